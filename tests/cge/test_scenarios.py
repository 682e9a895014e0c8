"""What each key of a scenario does, against closed forms and equivalent scenarios."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from economies import random_economy
from hard_cases import outcome
from seasam import Scenario, SeasamError, calibrate, solve
from seasam.cge.equations import largest_residuals
from seasam.strict import parse

RATIONALIZED = {"regime": "rationalized", "catchability": "+20%"}


def solved(economy, trawl=None, models=range(1, 9), **changes):
    solutions = solve(economy, {"s": Scenario(fleets={"trawl": trawl} if trawl else {}, **changes)}, models)
    assert not solutions.failures
    return solutions


def trawl_of(solutions):
    return solutions.fleets().query("fleet == 'trawl'").reset_index()


def assert_same_economy(first, second):
    for name in ("X", "PQ", "W", "HEXP"):
        np.testing.assert_allclose(first.values[name], second.values[name], rtol=1e-9)


@pytest.fixture(scope="module")
def trawl(kodiak):
    return calibrate(kodiak).fishery_parameters().set_index("sector").loc["trawl"]


def test_a_catch_limit_binds_only_where_the_fleet_would_catch_more(kodiak):
    free, limited = (trawl_of(solved(kodiak, RATIONALIZED | extra)) for extra in ({}, {"catch_limit": "-15%"}))
    binds = free["harvest_pct"] > -15
    assert 0 < binds.sum() < 8
    np.testing.assert_allclose(limited["harvest_pct"], np.minimum(free["harvest_pct"], -15), atol=1e-8)
    assert (limited["shadow_lease_rate"] > 0).tolist() == binds.tolist()


def test_a_limit_may_be_a_level(kodiak):
    at = kodiak.industries.index("Trawl fishing")
    np.testing.assert_allclose(solved(kodiak, {"catch_limit": 30}).values["X"][:, at], 30)


def test_a_landings_tax_at_the_shadow_lease_rate_gives_the_same_catch(kodiak):
    # With the rent all owned outside, it matters to nobody in the region whether the tax takes it.
    fleet = RATIONALIZED | {"rent_outside": 1}
    limited = solved(kodiak, fleet | {"catch_limit": "-40%"}, [3])
    taxed = solved(kodiak, fleet | {"landings_tax": trawl_of(limited)["shadow_lease_rate"][0]}, [3])
    assert_same_economy(limited, taxed)
    assert trawl_of(taxed)["landings_tax"][0] == pytest.approx(
        trawl_of(limited)["rent"][0] - trawl_of(taxed)["rent"][0]
    )


def test_the_stock_acts_as_catchability_to_the_power_g(kodiak, trawl):
    as_catchability = f"{100 * (0.6**trawl.g - 1):+.12f}%"
    assert_same_economy(solved(kodiak, {"stock": "-40%"}), solved(kodiak, {"catchability": as_catchability}))


def test_removing_vessels_caps_effort_and_takes_their_capital_away(kodiak, trawl):
    solutions, at = solved(kodiak, {"vessels": "-42%"}), kodiak.industries.index("Trawl fishing")
    np.testing.assert_allclose(trawl_of(solutions)["harvest_pct"], 100 * (0.58**trawl.f - 1))
    capital = solutions.cases["K"][0]
    fleets = solutions.values["K"][:2, kodiak.fishing].sum(axis=1)
    np.testing.assert_allclose(fleets, capital[kodiak.fishing].sum() - 0.42 * capital[at])
    np.testing.assert_allclose(solutions.values["KTOT"][2], capital.sum() - 0.42 * capital[at])


def test_a_buyback_leaves_households_and_local_services_better_off_than_a_removal(kodiak):
    removal, buyback = (solved(kodiak, {"vessels": "-42%"}, transfers=paid) for paid in (0, 6))
    at = kodiak.industries.index("Retail Trade")
    assert (buyback.values["EV"] > removal.values["EV"]).all()
    assert (buyback.values["L"][:, at] > removal.values["L"][:, at]).all()
    paid = [each.sam("s", 1).at["Households", "Federal government"] for each in (buyback, removal)]
    assert paid[0] - paid[1] == pytest.approx(6)


def test_the_stated_share_of_rent_leaves_the_region(kodiak):
    fleet = RATIONALIZED | {"rent_outside": "60%", "rent_to_labor": 0.2}
    solutions, base = solved(kodiak, fleet, [3], residency="average"), kodiak.base
    v, sam = {name: array[0] for name, array in solutions.values.items()}, solutions.sam("s", 3)
    ours, theirs = trawl_of(solutions)["rent"][0], v["RENT"].sum() - trawl_of(solutions)["rent"][0]
    labor_share = solutions.cases["theta_L"][0, kodiak.industries.index("Non-trawl fishing")]
    wages, profits = v["W"] * v["LTOT"] + labor_share * theirs, v["R"] @ v["K"] + (1 - labor_share) * theirs
    leaked = sam.loc["Rest of the world", ["Labor", "Capital"]]
    expected = [base["wleakr"] * wages + 0.6 * 0.2 * ours, base["rleakr"] * profits + 0.6 * 0.8 * ours]
    assert leaked.tolist() == pytest.approx(expected)


def test_migration_follows_equation_33_and_runs_from_fixed_labor_to_mobile(kodiak):
    partial = solved(kodiak, RATIONALIZED, [1, 2, 3, 4], migration_elasticity=0.7)
    np.testing.assert_allclose(partial.values["LTOT"], partial.cases["L"].sum(axis=1) * partial.values["W"] ** 0.7)
    nearly_free = solved(kodiak, RATIONALIZED, [1, 2, 3, 4], migration_elasticity=1e6, residency="average")
    free = solved(kodiak, RATIONALIZED, [5, 6, 7, 8], residency="average")
    np.testing.assert_allclose(nearly_free.values["X"], free.values["X"], 1e-4)


def test_a_world_price_reaches_only_the_commodity_named(kodiak):
    v = solved(kodiak, export_prices={"Trawl processing-C": "-10%"}, import_prices="+5%", export_demand="flat").values
    at = kodiak.commodities.index("Trawl processing-C")
    assert v["PE"][0].tolist() == [0.9 if each == at else 1 for each in range(16)]
    assert (v["PM"] == 1.05).all()
    assert (v["E"][:, at] < kodiak.base["E"][at]).all()


def test_a_scenario_s_elasticity_is_that_of_an_economy_calibrated_with_it(kodiak):
    doubled = {name: 2 * value for name, value in kodiak.elasticities.armington.items()}
    other = replace(kodiak, elasticities=replace(kodiak.elasticities, armington=doubled, consumption=0.5))
    changes = {"armington": "+100%", "consumption": {"Households": 0.5}}
    assert_same_economy(solved(kodiak, RATIONALIZED, elasticities=changes), solved(other, RATIONALIZED))


def test_where_plants_can_import_fish_a_closure_is_the_limit_of_small_catches(kodiak):
    sam = kodiak.sam.copy()
    sam.loc["Trawl fishing-C", "Rest of the world"] = sam.loc["Rest of the world", "Trawl fishing-C"] = 40
    kodiak, elastic = replace(kodiak, sam=sam), {"elasticities": {"armington": {"Trawl fishing-C": 4}}}
    closed, nearly = (
        solved(kodiak, {"catch_limit": limit, "limit_as": "quota"}, **elastic) for limit in ("-100%", 1e-9)
    )
    np.testing.assert_allclose(closed.values["X"], nearly.values["X"], rtol=1e-5, atol=1e-8)
    row = closed.sectors().query("sector == 'Trawl fishing'")
    assert (row[["output", "jobs"]] == 0).all(axis=None)
    assert row["price_pct"].isna().all()


def test_an_exporter_that_makes_a_loss_shuts_down():
    economy = random_economy(4)
    solutions = solve(economy, {"s": Scenario(export_prices={"good 4": "-5%"})}, [8])
    assert solutions.values["X"][0, 4] == 0
    assert solutions.values["PV"][0, 4] < solutions.values["UC"][0, 4]
    # The check refuses a shutdown where there is a profit to be had.
    case, values = solutions.cases, solutions.values
    cheaper = case | {"Phi": case["Phi"] * np.array([1, 1, 1, 1, 2])}
    assert largest_residuals(economy, cheaper, values | {"UC": values["UC"] / np.array([1, 1, 1, 1, 2])}) > 0.1


def test_a_fleet_whose_fish_are_worth_less_than_its_materials_stops():
    economy = random_economy(4)
    economy = replace(economy, fleets={"far": replace(economy.fleets["fleet_0"], industry="industry 4")})
    solutions = solve(economy, {"s": Scenario(export_prices={"good 4": "-90%"})})
    assert not solutions.failures
    assert (solutions.values["X"][:, 4] == 0).all()


def test_capital_that_a_limit_leaves_no_use_for_lies_idle_and_earns_nothing(kodiak):
    # Where capital can replace labor, a fleet's whole stock would on its own make more effort than is allowed.
    solutions = solved(kodiak, {"catch_limit": "-70%", "limit_as": "quota", "substitution": 3}, [1])
    v, at = solutions.values, kodiak.industries.index("Trawl fishing")
    assert v["K"][0, at] < 0.5 * solutions.cases["K"][0, at]
    assert v["R"][0, at] == pytest.approx(0, abs=1e-11)
    assert v["RENT"][0, at] == pytest.approx((v["PV"] * v["X"])[0, at])


def test_an_industry_that_would_grow_for_ever_is_named(kodiak):
    scenario = Scenario(export_prices={"Agriculture and Mining-C": "+100%"}, export_demand="flat")
    solutions = solve(kodiak, {"s": scenario}, [8])
    assert "Agriculture and Mining grows without limit" in solutions.failures["s", 8]


def test_hard_cases_solve_or_have_no_equilibrium(kodiak):
    found = Counter(outcome(kodiak, seed)[2] for seed in range(40))
    assert found["solved"] + found["no equilibrium"] == 40
    assert found["solved"] >= 38


@given(st.integers(0, 10_000), st.floats(0, 0.3), st.floats(0, 1), st.floats(0, 1), st.integers(-60, 20))
def test_every_account_balances_under_any_mix_of_policies(seed, tax, outside, to_labor, limit):
    first = {"landings_tax": tax, "rent_outside": outside, "rent_to_labor": to_labor, "catch_limit": f"{limit:+}%"}
    fleets = {"fleet_0": first | RATIONALIZED, "fleet_1": {"vessels": "-10%", "stock": "-20%"}}
    scenario = Scenario(fleets=fleets, transfers=3, migration_elasticity=0.4, import_prices="+3%")
    solutions = solve(random_economy(seed, 6, pure_exporter=False), {"s": scenario}, [1, 4, 7])
    assert not solutions.failures
    for key in solutions.keys:
        sam = solutions.sam(*key)
        np.testing.assert_allclose(sam.sum(axis=0), sam.sum(axis=1), rtol=1e-8, atol=1e-8)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"fleets": {"trawl": {"catch_limit": -20}}}, "catch_limit: write a level above 0, or a change"),
        ({"fleets": {"trawl": {"catch_limit": "20%"}}}, "with its sign"),
        ({"fleets": {"trawl": {"landings_tax": 3}}}, "landings_tax: write a share from 0 to 1"),
        ({"fleets": {"trawl": {"landings_tax": 0.99}}}, "Taxes take all the revenue of 'Trawl fishing'"),
        ({"fleets": {"trawl": {"vessels": "+5%"}}}, "can only be removed"),
        ({"fleets": {"trawl": {"harvest": "fixed", "catch_limit": 9}}}, "cannot also have a catch limit"),
        ({"fleets": {"trawl": {"limit_binds": "-5%"}}}, "how much longer the season could be"),
        ({"fleets": {"trawls": {}}}, "Did you mean 'trawl'"),
        ({"export_prices": {"Trawl processing": "+1%"}}, "Did you mean 'Trawl processing-C'"),
        ({"fleets": {"trawl": {"catch_limit": "-101%"}}}, "cannot be below -100%"),
        ({"fleets": {"trawl": {"catch_limit": "-20"}}}, "with its sign"),
        ({"fleets": {"trawl": "rationalized"}}, "at fleets.trawl: write keys and their values"),
        ({"transfers": "+5%"}, "an amount in millions"),
        ({"elasticities": {"armington": 0}}, "must be above 0"),
    ],
)
def test_a_bad_scenario_is_refused(kodiak, changes, message):
    with pytest.raises(SeasamError, match=message):
        solve(kodiak, {"s": parse(Scenario, changes, "s.yaml")})


def test_a_number_that_yaml_reads_as_text_is_still_a_number():
    written = {"fleets": {"trawl": {"catch_limit": "4e1", "landings_tax": "0.03"}}, "transfers": "6"}
    assert Scenario(**written) == Scenario(fleets={"trawl": {"catch_limit": 40, "landings_tax": 0.03}}, transfers=6)
