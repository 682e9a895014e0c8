import pytest

from seasam.stages.uncertainty.influence import influences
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
        ("armington, fishing", "elasticities", "armington,fishing,", "calibration"),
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
