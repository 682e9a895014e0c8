import pandas as pd
import pytest

from seasam.cge import Scenario, solve
from seasam.stages.uncertainty.influence import MOST_LINES, NUDGE, _nudged, influences
from support import build, edit

RENT = "result:baseline,3,rent"


@pytest.fixture(scope="module")
def ranked(default_run):
    return influences(default_run, RENT).set_index("label")


def test_a_parameter_has_the_elasticities_of_its_closed_form(default_run):
    # g = ratio × price × r / (1 + r) / ex-vessel price
    found = influences(default_run, "parameter:trawl.g").set_index("label")["elasticity"].to_dict()
    expected = {"sale_price, trawl": 1, "exvessel_price, trawl": -1, "revenue_per_value_added, trawl": 1}
    assert found == pytest.approx(expected | {"discount_rate": 1 / 1.07}, abs=1e-5)


@pytest.mark.parametrize(
    ("label", "file", "row", "first"),
    [
        ("sale_price, trawl", "quota", "sale_price,trawl,,", "calibration"),
        ("substitution, fishing", "elasticities", "substitution,fishing,", "calibration"),
        ("KIB, output, H-Pollock", "control_totals", "KIB,output,H-Pollock,fishing,Pollock,", "standin_tickets"),
    ],
)
def test_an_elasticity_predicts_a_real_rerun(ranked, project, stage, label, file, row, first):
    def rent(results):
        return results["lineage"].set_index("ref").at[RENT, "value"]

    edit(project, f"raw/{file}.csv", f"^{row}[\\d.]+", f"{row}{ranked.at[label, 'value'] * 1.001}")
    edit(project, "config/config.yaml", r"(?s)^mrsam:.*?(?=^\w|\Z)|\Z", "")
    rerun = [first, "standin_accounts"] if first == "standin_tickets" else [first]
    after = rent(build(project, "results", rerun=rerun)["results"])
    assert (after / rent(stage("results")) - 1) / 0.001 == pytest.approx(ranked.at[label, "elasticity"], rel=0.005)


def test_a_result_that_is_zero_has_no_ranking(default_run):
    assert influences(default_run, "result:fixed_harvest,8,welfare_change").empty


def test_a_scenario_s_own_value_is_ranked_as_solving_again_would(default_run, kodiak):
    def lost(rise):
        changes = {"trawl": {"regime": "rationalized", "catchability": f"+{rise}%"}}
        return solve(kodiak, {"it": Scenario(fleets=changes)}, [3]).fleets().set_index("fleet").jobs_change["trawl"]

    found = influences(default_run, "result:catch_shares,3,jobs_change,Trawl fishing").set_index("ref")["elasticity"]
    expected = (lost(20.01) - lost(19.99)) / lost(20) / 0.001
    assert found["scenario:catch_shares,fleets.trawl.catchability"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("ref", ["jobs:Trawl fishing", "result:baseline,3,jobs_change,Trawl fishing"])
def test_jobs_are_proportional_to_the_counts_of_jobs(default_run, ref):
    found = influences(default_run, ref)
    assert found.loc[found["label"].str.contains("employment"), "elasticity"].sum() == pytest.approx(1, abs=1e-3)


def test_a_file_of_many_lines_is_one_input():
    lines = [(f"export:R:sam:{at}", f"raw/sam.csv, line {at}", 2.0, "licensed") for at in range(MOST_LINES + 1)]
    figures = pd.DataFrame([*lines, ("source:quota:2", "lease_rate", 0.3, "assumed")])
    inputs, draws = _nudged(figures.set_axis(["ref", "label", "value", "grade"], axis=1))
    assert inputs["ref"].tolist() == ["raw/sam.csv", "source:quota:2"]
    assert draws["export:R:sam:7"].tolist() == [2, 2 * (1 + NUDGE), 2]
    assert draws["source:quota:2"].tolist() == [0.3, 0.3, 0.3 * (1 + NUDGE)]
