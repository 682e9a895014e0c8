import re

import duckdb
import numpy as np
import pandas as pd
import pytest

from seasam import SeasamError
from support import ROOT, build, edit


@pytest.fixture(scope="module")
def sam(default_run):
    return pd.read_csv(default_run / "outputs/sam/sam.csv", index_col=0)


@pytest.fixture(scope="module")
def roles(default_run):
    return pd.read_csv(default_run / "outputs/sam/accounts.csv", index_col=0)["role"]


def test_the_sam_has_sixteen_industries_and_balances(sam, roles):
    assert list(sam.index) == list(sam.columns) == list(roles.index)
    assert (roles == "industry").sum() == (roles == "commodity").sum() == 16
    np.testing.assert_allclose(sam.sum(axis=0), sam.sum(axis=1), rtol=1e-9)


def test_the_sam_holds_table_7(sam, roles):
    totals = sam.sum(axis=1)
    fishing, processing = (totals.filter(regex=f"rawl {activity}$").sum() for activity in ("fishing", "processing"))
    assert [fishing, processing] == pytest.approx([141.95, 324.58], abs=1e-6)
    assert totals[roles == "industry"].sum() - fishing - processing == pytest.approx(1084.99, abs=1e-6)
    assert totals[roles.isin(["labor", "capital", "tax"])].sum() == pytest.approx(1007.22, abs=1e-6)
    assert totals[["Households", "State and local government"]].tolist() == pytest.approx([667.26, 286.55], abs=1e-6)
    assert totals[["Trawl fishing", "Non-trawl fishing"]].tolist() == pytest.approx([52.35, 89.6], abs=1e-3)


def test_each_plant_buys_its_own_fleet_s_landings(sam):
    assert sam.at["Trawl fishing-C", "Trawl processing"] == pytest.approx(sam.loc["Trawl fishing"].sum())
    assert sam.at["Trawl fishing-C", "Non-trawl processing"] == sam.at["Non-trawl fishing-C", "Trawl processing"] == 0


def test_every_cell_is_the_sum_of_its_entries(sam, stage):
    balanced = {name: table.query("region == 'KIB'") for name, table in stage("balanced").items() if "region" in table}
    label, entries = balanced["accounts"].set_index("account")["sam_account"], balanced["entries"]
    summed = entries.groupby([entries["receiver"].map(label), entries["payer"].map(label)])["value"].sum().unstack()
    np.testing.assert_allclose(summed.fillna(0), sam.reindex_like(summed).fillna(0), atol=1e-10)
    assert {"Fishing", "Seafood Processing"} <= set(summed.index) - set(sam.index)


def test_every_recorded_formula_gives_its_value_and_leads_to_a_source(default_run):
    with duckdb.connect(default_run / "outputs/seasam.duckdb", read_only=True) as database:
        lineage = database.execute("FROM lineage").df()
    value, evaluated = dict(zip(lineage["ref"], lineage["value"], strict=True)), 0
    for node in lineage.itertuples():
        inputs = [value[ref] for ref in node.inputs]
        if re.fullmatch(r"(\$\d+|\$\*|min|max|sum|[-+*/(), .\de])+", node.formula):
            code = re.sub(
                r"\$(\d+)", lambda found: f"inputs[{int(found[1]) - 1}]", node.formula.replace("$*", "inputs")
            )
            # The stand-in export has nine decimals.
            assert eval(code, {"inputs": inputs}) == pytest.approx(
                node.value, rel=1e-12, abs=1e-6 if "industries" in node.ref else 1e-8
            ), node
            evaluated += 1
    assert evaluated > 3000
    assert lineage.set_index("ref").at["sam:Labor,Trawl fishing", "grade"] == "fitted"


def test_all_six_boroughs_meet_their_control_totals(stage):
    balanced = stage("balanced")
    households = balanced["cells"].query("receiver == 'Households'").groupby("region")["value"].sum()
    published = {"AWCA": 274.28, "AEB": 139.78, "LPB": 101.98, "BBB": 59.82, "DCA": 233.13, "KIB": 667.26}
    assert households[list(published)].to_dict() == pytest.approx(published)


def test_balancing_is_not_allowed_to_hide_a_wrong_build(project):
    edit(project, "config/config.yaml", r"^mrsam:\n(  .*\n)+", "")
    # The stand-in then leaves the other industries far too little tax, and only balancing could restore it.
    edit(project, "raw/assumptions.csv", "^seafood_tax_rate,,,0.015", "seafood_tax_rate,,,0.06")
    build(project, "ledger", rerun=["standin_accounts"])
    with pytest.raises(
        SeasamError, match=r"balanced\.yaml: the rule 'No cell of any weight moved[\s\S]*Indirect business"
    ):
        build(project, "balanced", rerun=["balanced"], contracts=True)


def test_a_control_total_that_cannot_be_met_is_named(project):
    edit(project, "raw/control_totals.csv", "^(KIB,value_added,LAB FISH,fishery_labor,),.*", r"\1,10")
    with pytest.raises(SeasamError, match=r"KIB: The table cannot be balanced.*LAB FISH"):
        build(project, "balanced", rerun=["balanced"])


def test_an_unmapped_cost_category_is_named(project):
    edit(project, "raw/plant_costs.csv", "^Electricity", "Electric power")
    with pytest.raises(
        SeasamError, match=r"plant_costs\.csv, line \d+: the cost category 'Electric power'.*'Electricity'"
    ):
        build(project, "ledger", rerun=["ledger"])


def test_no_borough_trades_raw_fish(stage):
    cells = stage("balanced")["cells"]
    ends = cells["receiver"] + " " + cells["payer"]
    assert not (ends.str.contains("fishing-C") & ends.str.contains("Rest of the world")).any()


def test_local_shares_are_flegg_s_quotients(stage):
    flows = stage("accounts")["flows"].query("region == 'AWCA'")
    use = pd.read_csv(ROOT / "raw/national_use.csv").pivot(index="row", columns="column", values="value").fillna(0)
    sectors = pd.read_csv(ROOT / "raw/sector_map.csv")["sector"]
    here, nation = flows.groupby("payer")["value"].sum()[sectors], use[sectors].sum()
    quotients, size = here / here.sum() / (nation / nation.sum()), np.log2(1 + here.sum() / nation.sum())
    for sector, delta in {"Other Manufacturing": 0.08, "All Other Services": 0.04, "Retail Trade": 0}.items():
        local = flows.query("receiver == @sector + '-C'")["value"].sum()
        domestic = flows.query("receiver == 'Domestic trade' and commodity == @sector + '-C'")["value"].sum()
        assert local / (local + domestic) == pytest.approx(quotients[sector] * size**delta, rel=1e-6)


def test_kodiak_both_buys_and_sells_what_it_makes(sam, roles):
    goods = ["Transportation-C", "All Other Services-C", "Other Manufacturing-C"]
    made, exported = sam.loc[roles == "industry", goods].sum(), sam.loc[goods, "Rest of the world"]
    local = (made - exported) / (made - exported + sam.loc["Rest of the world", goods])
    assert (exported > 0.2 * made).all()
    assert local["Other Manufacturing-C"] < local["All Other Services-C"] < 0.9


def test_the_plugs_are_small(sam, stage):
    entries = stage("balanced")["entries"].query("region == 'KIB'")
    sent = entries.query("receiver == 'Domestic trade' and payer == 'LAB OTHER'").groupby("step")["value"].sum()
    # BEA's net outflow is 2.2% of earnings after social insurance. The rest is what Table 7's households cannot hold.
    measured = 455.55 * (1 - 60.811 / 612.921) * (1 - 540.143 / (612.921 - 60.811))
    assert sent.drop(["income above the household total leaves", "balancing"]).sum() == pytest.approx(
        measured, rel=0.01
    )
    assert sent.sum() < 0.08 * 455.55
    state = sam.loc["State and local government"]
    assert state["Savings and investment"] < 0.16 * state.sum()


def test_every_plant_pays_its_jobs_and_none_is_run_at_a_loss(stage):
    ledger = stage("ledger")
    plants = ledger["pay"].query("account.str.endswith('processing') and jobs >= 1").groupby("region")["dollars_a_job"]
    assert (plants.max() / plants.min()).max() < 1.05
    owners = ledger["entries"].query("receiver == 'PROPR FISH'").groupby(["region", "payer"])["value"].sum()
    assert owners.min() > -1e-9


def test_fishery_income_is_taxed_once_in_the_region_where_it_is_earned(stage):
    entries = stage("ledger")["entries"].query("region == 'KIB'")
    earned = entries.query("receiver == 'PROPR FISH' and payer != 'Domestic trade'")["value"].sum()
    taxed = entries.query("receiver == 'Federal government' and payer == 'PROPR FISH'")["value"].sum()
    assert taxed / earned == pytest.approx(60.811 / 612.921)
