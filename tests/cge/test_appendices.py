"""The default run against the figures that the Kodiak appendices print."""

import pandas as pd
import pytest

from seasam import SeasamError
from seasam.cge.fishery import lease_rate_from_sale
from support import build, edit


@pytest.fixture(scope="module")
def results(default_run):
    return pd.read_csv(default_run / "outputs/cge/results.csv", index_col=["scenario", "model"])


def test_a_quota_price_is_an_annuity_due():
    assert lease_rate_from_sale(1900, 375, 0.07).value == pytest.approx(0.33146, abs=5e-6)


def test_table_b3(default_run):
    found = pd.read_csv(default_run / "outputs/cge/fishery_parameters.csv", index_col="sector")
    assert list(found.columns) == ["q", "g", "f", "v", "d"]
    assert found.loc["trawl", ["g", "f", "v"]].tolist() == pytest.approx([0.585, 0.415, 0.869], abs=0.005)
    assert found.loc["non_trawl", ["g", "f", "v"]].tolist() == pytest.approx([0.704, 0.296, 0.739], abs=0.005)


def test_all_eighty_solves_satisfy_the_equations(results):
    assert results.index.levshape == (10, 8)
    assert (results["max_residual"] <= 1e-8).sum() == 80


def test_a_fixed_harvest(results):
    fixed = results.loc["fixed_harvest"]
    assert fixed["catchability_pct"].tolist() == pytest.approx([13, 31, 35.2, 35.5] * 2, abs=1.5)
    assert fixed["rent"].tolist() == pytest.approx([16.35] * 8, abs=0.3)


def test_rent_and_harvest_by_catchability(results):
    extremes = results.loc[["catchability_0", "catchability_30"]]
    assert extremes.xs(1, level="model")["rent"].tolist() == pytest.approx([14.2, 19.0], abs=0.5)
    assert extremes.xs(3, level="model")["harvest_pct"].tolist() == pytest.approx([-38.8, -6.1], abs=2)
    assert (results.loc["baseline", "harvest_pct"] > 0).tolist() == [True, False, False, False] * 2


def test_the_replication_table_has_every_statement_and_shows_the_gaps(default_run, results):
    table = pd.read_csv(default_run / "outputs/replication.csv", index_col="figure").query(
        "paper.str.contains('Kodiak')"
    )
    assert len(table) == len(pd.read_csv(default_run / "raw/published_results.csv"))
    row = table.loc["D.2 Rent at +0% catchability, Model 1"]
    assert (row["published"], row["computed"], row["role"]) == (
        "14.2",
        results.at[("catchability_0", 1), "rent"],
        "predicted",
    )
    assert set(table.query("kind == 'result'")["agrees"]) == {"yes"}
    assert table.at["C.2 Halibut stock elasticity", "agrees"] == "no"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "^lease_rate,non_trawl,,0.5",
            "lease_rate,non_trawl,,0.75",
            r"non_trawl, 0.75 \(raw/quota.csv, line 6\), implies g = 1.056.*below 0.71",
        ),
        (
            "^sale_price,trawl,,1900",
            "sale_price,trawl,,4000",
            r"trawl, 0.6978 \(raw/quota.csv, line 3\), implies g = 1.231",
        ),
        ("Halibut,0.446", "Halibut,0.9", "lease rate of Halibut, 0.9"),
        ("Halibut,0.446", "Halibut,44.6", r"quota.csv, line 7: lease_rate is 44.6, but must be between 0 and 1"),
        ("Halibut", "Hallibut", "unknown species 'Hallibut'. Did you mean 'Halibut'"),
        ("^discount_rate", "discount", "no parameter 'discount'. Did you mean 'discount_rate'"),
        ("^discount_rate.*\n", "", "no row gives discount_rate"),
    ],
)
def test_bad_quota_figures_stop_calibration(project, old, new, message):
    edit(project, "raw/quota.csv", old, new)
    with pytest.raises(SeasamError, match=message):
        build(project, "calibration", rerun=["calibration"])
