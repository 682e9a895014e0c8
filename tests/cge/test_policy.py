"""Residency, seasons, closures and the parts of welfare, against closed forms; and questions of known direction."""

import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from economies import random_economy
from seasam import Residency, Scenario, SeasamError, calibrate, load_economy, solve
from seasam.cge.questions import policy_questions
from seasam.stages.cge.grid import read_grid
from support import ROOT, build, edit

PARTS = ["wages", "capital_income", "rent", "transfers", "consumer_prices", "migration"]
PAPER = {"residency": "average", "export_demand": "flat", "plant_capital": "shared"}
SHARES = st.floats(0, 1)


def solved(economy, trawl=None, models=range(1, 9), **changes):
    solutions = solve(economy, {"s": Scenario(**{"fleets": {"trawl": trawl or {}}} | changes)}, models)
    assert not solutions.failures
    return solutions


def trawl_of(solutions):
    return solutions.fleets().query("fleet == 'trawl'")


def notes(economy, trawl, **changes):
    return " ".join(solved(economy, trawl, **changes).notes()["note"])


def test_households_keep_the_share_of_capital_income_that_the_sam_gives_them(kodiak):
    sam, netted = kodiak.sam, kodiak.model_sam.table
    in_the_sam = sam.loc["Households", ["Capital", "Savings and investment"]].sum() / sam["Capital"].sum()
    assert netted.at["Households", "Capital"] / netted["Capital"].sum() == pytest.approx(in_the_sam, abs=0.02)


def test_a_fleet_s_income_leaves_at_its_own_rate_and_the_totals_hold(kodiak):
    own, at = calibrate(kodiak).values, kodiak.industries.index("Trawl fishing")
    assert own["wleak"][at] / (1 - own["sstr"]) == pytest.approx(0.401)
    assert own["rleak"][at] / (1 - own["ktrfed"] - own["ktrst"]) == pytest.approx(0.401, abs=0.01)
    assert own["wleak"] @ own["labor_income"] == pytest.approx(kodiak.model_sam.table.at["Rest of the world", "Labor"])
    average = calibrate(kodiak, Scenario(residency="average")).values
    for own_rate, rate in (("wleak", "wleakr"), ("rleak", "rleakr"), ("retained", "esrate")):
        np.testing.assert_allclose(average[own_rate], average[rate])


def test_workers_who_change_industries_do_not_change_homes(kodiak):
    solutions = solved(kodiak, {"stock": "-50%"}, [1, 2, 3, 4], rent_to="capital")
    np.testing.assert_allclose(
        solutions.values["YLL"], kodiak.model_sam.table.at["Households", "Labor"] * solutions.values["W"]
    )
    np.testing.assert_allclose(solutions.values["POP"], kodiak.population)


def test_only_residents_rent_reaches_households(kodiak):
    fleet = {"regime": "rationalized", "rent_to_labor": 1}
    nobody, quarter = (
        solved(kodiak, fleet | {"rent_outside": share}, [8], export_demand="flat") for share in (1, 0.75)
    )
    rent = trawl_of(quarter)["rent"].item()
    gained = quarter.welfare()["rent"][0] - nobody.welfare()["rent"][0]
    spent = kodiak.base["HEXP"][0] / kodiak.base["TYH"][0]
    assert gained == pytest.approx(0.25 * rent * (1 - kodiak.base["sstr"]) * spent, rel=1e-3)


@given(st.integers(0, 10_000), SHARES, SHARES, SHARES, st.integers(-60, 20), st.sampled_from([False, True, "+10%"]))
def test_under_any_residency_accounts_balance_and_the_parts_add_up(seed, labor, capital, outside, limit, binds):
    economy = random_economy(seed, 6, pure_exporter=False)
    economy = replace(
        economy,
        residency={"industry 0": Residency(labor, capital), "industry 3": Residency(capital=labor)},
        elasticities=replace(economy.elasticities, export_demand=5),
    )
    first = {"catch_limit": f"{limit:+}%", "limit_binds": binds, "rent_outside": outside, "rent_to_labor": labor}
    fleets = {"fleet_0": first, "fleet_1": {"vessels": "-10%", "regime": "rationalized"}}
    solutions = solve(economy, {"base": Scenario(), "s": Scenario(fleets=fleets, transfers=3)}, [2, 3, 5, 8])
    assert not solutions.failures
    for key in solutions.keys:
        sam = solutions.sam(*key)
        np.testing.assert_allclose(sam.sum(axis=0), sam.sum(axis=1), rtol=1e-8, atol=1e-8)
    np.testing.assert_allclose(solutions.sam("base", 3), economy.model_sam.table, atol=1e-8)
    welfare = solutions.welfare()
    np.testing.assert_allclose(welfare[PARTS].sum(axis=1), solutions.results("fleet_0")["welfare_change"], atol=1e-8)
    np.testing.assert_allclose(welfare.loc[:3, PARTS], 0, atol=1e-8)


def test_each_part_of_welfare_is_nil_where_its_cause_is_absent(kodiak):
    welfare = solved(kodiak, {"stock": "-30%"}).welfare().set_index("model")
    np.testing.assert_allclose([*welfare.loc[:4, "migration"], *welfare.loc[5:, "wages"]], 0, atol=1e-8)
    np.testing.assert_allclose(welfare["transfers"], 0, atol=1e-8)
    paid = solved(kodiak, transfers=6).welfare()["transfers"]
    np.testing.assert_allclose(paid, 6 * kodiak.base["HEXP"][0] / kodiak.base["TYH"][0])


def test_people_who_leave_take_their_transfers(kodiak):
    solutions, base = solved(kodiak, {"stock": "-50%"}), kodiak.base
    results, v = solutions.results("trawl"), solutions.values
    np.testing.assert_allclose(results["stayer_welfare_change"][:4], results["per_capita_welfare_change"][:4])
    income = v["YH"][:, 0] / v["POP"] + (base["FTR"] + base["STR"] + base["REMH"])[0] / kodiak.population
    per_dollar = (base["HEXP"][0] + v["EV"][:, 0]) / v["TYH"][:, 0]
    expected = 1e6 * (income * per_dollar - base["HEXP"][0] / kodiak.population)
    np.testing.assert_allclose(results["stayer_welfare_change"], expected)
    against = results.loc[results["stayer_welfare_change"] > 0, "model"].tolist()
    warning = solutions.notes().query("kind == 'warning'")["note"].str.cat()
    assert sorted(re.findall(r"\d", warning)) == list(map(str, against))
    assert "those who stay rises" in warning
    assert "lower consumer prices" in warning


def test_a_season_keeps_rent_at_its_base_year_share_and_a_quota_raises_it(kodiak):
    at = kodiak.industries.index("Trawl fishing")
    season, quota = (solved(kodiak, {"catch_limit": "-20%", "limit_as": kind}) for kind in (None, "quota"))
    v = calibrate(kodiak).values["v"][at]
    np.testing.assert_allclose(
        season.values["RENT"][:, at], (1 - v) * (season.values["PV"] * season.values["X"])[:, at]
    )
    np.testing.assert_allclose([trawl_of(each)["harvest_pct"] for each in (season, quota)], -20)
    assert (trawl_of(season)["season_pct"] < 0).all()
    assert (trawl_of(quota)["season_pct"] == 0).all()
    assert (trawl_of(quota)["rent"] > 2 * trawl_of(season)["rent"]).all()


def test_a_cut_in_the_catch_costs_the_fleet_jobs_and_plants_lose_theirs_in_proportion(kodiak):
    solutions, at = solved(kodiak, {"catch_limit": "-20%"}), kodiak.industries.index("Trawl fishing")
    plants = solutions.sectors().query("sector == 'Trawl processing'")
    assert (trawl_of(solutions)["jobs_change"] < 0).all()
    np.testing.assert_allclose(plants["jobs_change"] / (plants["jobs"] - plants["jobs_change"]), -0.2, atol=0.02)
    # Seafood sells at the world's price, so the dock price has little reason to move.
    np.testing.assert_allclose(solutions.values["PX"][:, at], 1, atol=0.03)


def test_in_model_8_a_season_has_a_closed_form(kodiak):
    row = trawl_of(solved(kodiak, {"catch_limit": "-20%"}, [8], **PAPER)).iloc[0]
    g = calibrate(kodiak).values["g"][kodiak.industries.index("Trawl fishing")]
    # The plants' costs set the price of fish, so effort falls with the catch, and the season makes up the rest.
    assert [row["effort_pct"], row["season_pct"]] == pytest.approx([-20, 100 * (0.8**g - 1)], abs=0.1)


def test_a_higher_limit_raises_the_catch_only_where_today_s_binds(kodiak):
    def harvest(**changes):
        return trawl_of(solved(kodiak, {"catch_limit": "+20%", **changes}))["harvest_pct"]

    np.testing.assert_allclose(harvest(), 0, atol=1e-8)
    for regime in ("open_access", "rationalized"):
        np.testing.assert_allclose(harvest(limit_binds=True, regime=regime), 20)
    as_catchability = trawl_of(solved(kodiak, {"catchability": "+5%"}))["harvest_pct"]
    np.testing.assert_allclose(harvest(limit_binds="+5%"), as_catchability)
    np.testing.assert_allclose(solved(kodiak, {"limit_binds": True}).results("trawl")["welfare_change"], 0, atol=1e-8)


def test_a_fishery_closes_with_its_plants(kodiak):
    closed, nearly = (solved(kodiak, {"catch_limit": limit}) for limit in (0, "-98%"))
    rows = closed.sectors().query("sector in ['Trawl fishing', 'Trawl processing']")
    assert (rows[["output", "jobs"]] == 0).all(axis=None)
    np.testing.assert_allclose(trawl_of(closed)["plant_jobs_change"], -kodiak.jobs["Trawl processing"])
    np.testing.assert_allclose(*(each.results("trawl")["welfare_change"] for each in (closed, nearly)), atol=1.5)
    assert "'Trawl processing' closes too" in " ".join(closed.notes()["note"])


def test_plants_that_two_fleets_share_cannot_lose_just_one(kodiak):
    merged = {"Trawl processing": "Non-trawl processing"}
    sam = kodiak.sam.rename(index=merged, columns=merged).groupby(level=0).sum().T.groupby(level=0).sum().T
    shared = replace(kodiak, sam=sam, residency=None)
    with pytest.raises(SeasamError, match="'Non-trawl processing' needs the catch of a closed fleet and of an open"):
        solved(shared, {"catch_limit": 0})
    assert solved(shared, fleets={name: {"catch_limit": 0} for name in kodiak.fleets})


def test_exports_follow_their_demand_curve(kodiak):
    v, at = solved(kodiak, {"stock": "-50%"}).values, kodiak.commodities.index("Transportation-C")
    np.testing.assert_allclose(
        v["E"][:, at] / kodiak.base["E"][at], v["PE"][:, at] ** -kodiak.elasticities.export_demand
    )
    assert (v["PE"][:, kodiak.commodities.index("Trawl processing-C")] == 1).all()


@pytest.mark.parametrize(
    ("trawl", "note"),
    [
        ({"catch_limit": "+20%"}, "changes nothing in Models 1, 2, 3, 4, 5, 6, 7 and 8.*add `limit_binds: true`"),
        ({"catch_limit": "0%"}, "changes nothing"),
        ({"catch_limit": 40_000_000}, "If it is in dollars, write 40;"),
        ({"catch_limit": 0.8}, "For 80% of the catch, write -20%"),
        ({"catch_limit": "-20%"}, "sets the length of the season"),
        ({"limit_as": "quota"}, "has no `catch_limit`"),
        ({"rent_outside": 0.8}, "40% of the rent of trawl is owned outside"),
        ({"catch_limit": "-20%", "limit_as": "quota"}, "is a quota, whose rent the fleet keeps"),
    ],
)
def test_notes(kodiak, trawl, note):
    assert solved(kodiak, trawl).notes()["note"].str.contains(note).any()


def test_a_plain_answer_has_no_warning_and_says_which_residency_it_used(kodiak):
    assert (solved(kodiak, {"stock": "-30%"}, [1, 4, 8]).notes()["kind"] == "method").all()
    assert "each fleet's and plant's own" in notes(kodiak, {})
    assert "average rates, as in the paper" in notes(kodiak, {}, residency="average")


def test_only_the_paper_s_region_and_year_are_solved_its_way():
    grid = read_grid(ROOT / "config/scenarios.yaml")
    assert {each.residency for each in grid.for_project("KIB", 2014).scenarios.values()} == {"average"}
    for other in (grid.for_project("AEB", 2014), grid.for_project("KIB", 2020)):
        assert {each.residency for each in other.scenarios.values()} == {"own"}
    study = grid.for_project("KIB", 2014).studies["trawl_limit_cut"]
    assert (study.scenario.residency, study.reference[1].residency) == ("own", "own")


def test_a_low_lease_rate_works(project):
    edit(project, "raw/quota.csv", "^lease_rate,non_trawl,,0.5", "lease_rate,non_trawl,,0.05")
    edit(project, "raw/quota.csv", "^sale_price,trawl,,1900", "lease_rate,trawl,,0.05")
    found = build(project, "results", rerun=["calibration"])["calibration"]["fishery_parameters"]
    assert found["g"].tolist() == pytest.approx([0.05 * 1.764, 0.05 * 1.408], abs=1e-4)
    assert (found["v"] == found["f"]).all()
    assert "adds no rent" in notes(load_economy(project), {"regime": "rationalized"})


def test_kodiak_answers_every_question_the_right_way(kodiak):
    answers = policy_questions(kodiak)
    assert len(answers) == 9 * 8
    assert answers[["right_sign", "plants_follow", "grows_with_shock"]].all(axis=None)


@pytest.mark.slow
@pytest.mark.parametrize("region", ["AWCA", "AEB", "LPB", "BBB", "DCA"])
def test_every_other_fishing_region_answers_the_right_way_or_says_why(project, region):
    edit(project, "config/config.yaml", "^region: KIB", f"region: {region}")
    build(project, "calibration", rerun=["calibration"])
    answers = policy_questions(load_economy(project))
    assert answers["failure"].eq("").all()
    assert answers["plants_follow"].all()
    # Where outsiders own the fishery, capital that may turn to any use lowers prices by more than residents lose.
    against = answers[~(answers["right_sign"] & answers["grows_with_shock"])]
    assert set(against["model"]) <= ({"LPB": {7}, "DCA": {3, 7}}.get(region, set()))
    assert against.query("not right_sign")["why"].ne("").all()


def test_the_questions_notice_a_wrong_sign_and_say_why(kodiak):
    flat = replace(kodiak, elasticities=replace(kodiak.elasticities, export_demand=None))
    row = policy_questions(flat, [7]).set_index("question").loc["closure"]
    assert (row["right_sign"], row["why"]) == (False, "people moving in")
    said = notes(flat, {"catch_limit": 0}, models=[7])
    assert re.search("In Model 7 total welfare rises, though .* largest cause is people moving in", said)
