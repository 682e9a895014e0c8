"""A row of a parameter table is either used or refused, never passed over."""

import pytest

from seasam import Scenario, SeasamError, solve
from seasam.sources.catalog import Source, checksum
from seasam.sources.lookup import Parameters
from seasam.sources.parameter_checks import Known, check_parameters
from seasam.stages.catalog import Catalog
from support import edit, seasam

KNOWN = Known(["KIB", "AEB"], ["KIB"], ["trawl", "non_trawl"], ["Halibut"])
HEADER = "name,region,subject,species,value,only_in"


@pytest.fixture
def table(tmp_path):
    def read(source, *rows, header=HEADER):
        path = tmp_path / "table.csv"
        path.write_text("\n".join([header, *rows]) + "\n")
        about = dict.fromkeys(["title", "publisher", "table", "year", "unit"], "x")
        entry = Source(file=path.name, grade="assumed", sha256=checksum(path), **about)
        return Catalog(tmp_path, {source: entry}).table(source)

    return read


@pytest.mark.parametrize(
    ("source", "row", "message"),
    [
        ("residency", "resident_labor,KIB,Processing,,0.5,", "unknown subject 'Processing'. Did you mean 'processing'"),
        ("base_year", "value_added_share,,non-trawl,,0.5,", "Did you mean 'non_trawl'"),
        ("base_year", "population,,trawl,,500,", "population takes none"),
        ("base_year", "markup,,,Hallibut,2,", "Did you mean 'Halibut'"),
        ("quota", "lease_rate,Kodiak,trawl,,0.5,", "unknown region 'Kodiak'"),
        ("quota", "lease_rate,,trawl,,0.5,AEB Kodiak", "unknown only_in 'Kodiak'"),
        ("quota", "traded_share,,trawl,,0.1,", "traded_share is not read from here"),
    ],
)
def test_a_row_that_nothing_would_read_is_refused(table, source, row, message):
    with pytest.raises(SeasamError, match=f"line 2: .*{message}"):
        check_parameters(source, table(source, row), KNOWN)


def test_another_region_may_have_other_fleets(table):
    rows = table("quota", "lease_rate,AEB,seine,,0.5,", "lease_rate,,trawl,,0.3,KIB")
    check_parameters("quota", rows, KNOWN)
    assert Parameters([rows], "KIB")("lease_rate", "trawl").value == 0.3


def test_a_label_under_another_header_is_refused(table):
    with pytest.raises(SeasamError, match="line 1: unknown column 'fleet'"):
        table("base_year", "value_added_share,non_trawl,0.71", header="name,fleet,value")


def test_a_region_s_row_does_not_silently_beat_a_subject_s(table):
    parameters = Parameters([table("base_year", "labor_share,KIB,,,0.48,", "labor_share,,trawl,,0.3,")], "KIB")
    assert parameters("labor_share", "non_trawl").value == 0.48
    with pytest.raises(SeasamError, match=r"line 2 gives labor_share for all of KIB, and .*line 3"):
        parameters("labor_share", "trawl")


def test_catch_shares_cannot_lower_rent(kodiak):
    scenario = Scenario(fleets={"trawl": {"regime": "rationalized", "stock_elasticity": 0.08}})
    solutions = solve(kodiak, {"odd": scenario})
    assert solutions.results("trawl")["harvest_pct"].abs().max() < 1e-6
    assert "adds no rent" in solutions.notes()["note"].str.cat()


def test_an_answer_from_before_a_change_says_so(project):
    edit(project, "raw/quota.csv", ",1900,", ",1000,")
    for command in (["solve", "config/scenarios/scarcer_fish.yaml"], ["impact", "--shock", "KIB:H-Pollock=-1"]):
        assert "raw/quota.csv" in seasam(*command, cwd=project).stderr
