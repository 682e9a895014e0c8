import math
import re

import pandas as pd
import pytest

from seasam import SeasamError
from seasam.audit.replication import replication_table, scores
from support import ROOT

VALUES = {"a": 1.0, "b": 5.0, "c": 3.0, "parameter:g": 0.58, "w": 2.0, "w:low": 1.0, "w:high": 4.0}


def table(*rows, region="PORT", year=2014):
    statements = pd.DataFrame(rows, columns=["quantity", "published", "tolerance"]).assign(
        paper="P", figure="F", role="predicted", kind="", region="PORT", year="2014", file="stated.csv", line=2
    )
    return replication_table(statements, VALUES, region, year)


@pytest.mark.parametrize(
    ("quantity", "published", "tolerance", "kind", "agrees"),
    [
        ("c - a", "positive", math.nan, "sign", "yes"),
        # The same ends, with a middle that is out of line.
        ("a ; b ; c", "rising", math.nan, "sign", "no"),
        ("a ; c ; b", "rising", math.nan, "sign", "yes"),
        ("b ; c ; a", "falling", math.nan, "sign", "yes"),
        ("c", "2 to 6", 0.1, "result", "yes"),
        ("c", "3.2 to 3.4", 0.31, "result", "yes"),
        ("c", "3.2 to 4", 0.31, "result", "no"),
        ("a - c", "small", 1.9, "size", "no"),
        ("a - c", "large", 1.9, "size", "yes"),
        ("a - c", "large", math.nan, "size", ""),
        ("parameter:g", "0.6", math.nan, "arithmetic", "yes"),
        ("parameter:g", "0.60", math.nan, "arithmetic", "no"),
        ("w", "4.05", 0.1, "range", "yes"),
        ("w", "4.2", 0.1, "range", "no"),
    ],
)
def test_a_statement_is_judged(quantity, published, tolerance, kind, agrees):
    assert table((quantity, published, tolerance))[["kind", "agrees"]].to_numpy().tolist() == [[kind, agrees]]


def test_a_trend_needs_several_quantities():
    with pytest.raises(SeasamError, match=r"stated\.csv, line 2: 'rising'"):
        table(("a", "rising", math.nan))


def test_kinds_are_counted_apart():
    rows = table(("a", "1", 0.1), ("b", "1", 0.1), ("parameter:g", "0.58", 0.1), ("a", "positive", math.nan))
    assert scores(rows) == {
        "P": "1 of 2 model results, 1 of 1 signs and trends, 1 of 1 figures that are only arithmetic"
    }


@pytest.mark.parametrize("other", [{"region": "BAY"}, {"year": 2015}])
def test_another_region_or_year_is_not_scored(other):
    assert table(("a", "1", 0.1), **other).empty


@pytest.fixture(scope="module")
def default(default_run):
    return pd.read_csv(default_run / "outputs/replication.csv", dtype=str, keep_default_na=False)


def test_every_prediction_has_a_verdict(default):
    predicted = default.query("role == 'predicted'")
    assert set(predicted["agrees"]) == {"yes", "no"}
    counts = predicted.query("paper.str.contains('Kodiak')")["kind"].value_counts()
    assert counts[["arithmetic", "result"]].tolist() == [19, 9]


def test_the_papers_of_the_default_region_are_scored_nowhere_else(stage):
    statements = stage("catalog")["statements"].query("paper.str.contains('Kodiak|MRSAM')")
    assert set(zip(statements["region"], statements["year"], strict=True)) == {("KIB", "2014")}


@pytest.mark.parametrize("file", ["README.md", "docs/measurements.md", "outputs/report/index.html"])
def test_the_score_is_stated_one_way(default, default_run, file):
    text = ((default_run if file.startswith("outputs") else ROOT) / file).read_text(encoding="utf-8")
    for score in scores(default.query("paper.str.contains('Kodiak|MRSAM')")).values():
        assert score in re.sub(r"\s+", " ", text)
