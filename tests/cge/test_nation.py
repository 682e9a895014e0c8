"""The model across regions, species and years, on small random economies."""

from dataclasses import replace

import numpy as np
import pytest

from economies import random_nation
from seasam import Scenario, SeasamError, solve
from seasam.cge.nation.base import Nation
from seasam.cge.nation.equations import national_residuals
from seasam.cge.nation.links import sent_home
from seasam.cge.nation.results import NATION, blocks_of, present_values
from seasam.cge.nation.scenarios import by_region
from seasam.cge.paths import Mobility, Stock, Walk
from seasam.cge.quantities import Variables

MODELS = list(range(1, 9))
SHARES = {"fleets": {"fleet_0": {"regime": "rationalized", "catchability": "+20%"}}}
MOVING = Mobility(4.0, 0.2, 2.0, 0.4)


@pytest.fixture(scope="module")
def nation():
    return random_nation([1, 2, 3], [1, 3, 20])


@pytest.fixture(scope="module")
def alone(nation):
    return Nation({"R0": nation.regions["R0"]}, "R0")


def walked(nation, changes, models=MODELS, mobility=MOVING, stocks=()):
    scenario = Scenario(**changes)
    path = list(Walk(nation, [by_region(nation, scenario)], models, mobility, stocks).through(scenario.years or 1))
    assert path[-1].cleared.failures == {}
    return path


def results(nation, year):
    return {each.region: each.columns for each in blocks_of(nation, year, "fleet_0") if each.table == "results"}


def assert_same(found, expected, tolerance, symbols=tuple(Variables.__annotations__)):
    for symbol in symbols:
        size = max(abs(expected[symbol]).max(), 1)
        np.testing.assert_allclose(found[symbol], expected[symbol], rtol=0, atol=tolerance * size, err_msg=symbol)


def test_with_no_shock_every_region_and_year_is_the_base_year(nation):
    for year in walked(nation, {"years": 3}):
        for economy, after in zip(nation.regions.values(), year.cleared.values, strict=True):
            np.testing.assert_allclose(after.X, np.tile(economy.base["X"], (8, 1)), rtol=1e-12)
            np.testing.assert_allclose(after.EV, 0, atol=1e-9)


def test_walras_law_holds_in_every_region_and_the_nation_keeps_its_labor(nation):
    labor = sum(each.L.sum(axis=1) for each in walked(nation, {})[0].cleared.values)
    for year in walked(nation, SHARES | {"years": 3, "import_prices": "+5%"}):
        for after in year.cleared.values:
            np.testing.assert_allclose(after.TSAV, after.ITOT, rtol=1e-9)
        np.testing.assert_allclose(sum(each.LTOT for each in year.cleared.values), labor, rtol=1e-10)
    assert (abs(year.cleared.values[0].LTOT / year.cleared.cases[0].L.sum(axis=1) - 1) > 1e-4).all()


def test_one_region_in_one_year_is_the_one_region_model(alone):
    changes = SHARES | {"species": {"cod": {"catch_limit": "-20%", "price": "+5%"}}}
    assert_same(
        walked(alone, changes)[0].cleared.values[0],
        solve(alone.regions["R0"], {"it": Scenario(**changes)}).values,
        1e-9,
    )


def test_identical_regions_under_the_same_shock_give_the_same_answer():
    twins = random_nation([4, 4], [1, 1])
    first, second = walked(twins, {"regions": {"R0": SHARES, "R1": SHARES}, "years": 2})[-1].cleared.values
    assert_same(first, second, 1e-9)
    assert abs(first.EV).min() > 1e-3


def test_a_small_region_in_a_large_nation_approaches_the_one_region_model(alone):
    expected = solve(alone.regions["R0"], {"it": Scenario(**SHARES)}).values.EV.sum(axis=1)
    found = [
        walked(random_nation([1, 2], [1, size]), SHARES)[0].cleared.values[0].EV.sum(axis=1) for size in (1e3, 1e5)
    ]
    gaps = [abs(each / expected - 1).max() for each in found]
    assert gaps[1] < min(gaps[0] / 50, 1e-3)


def test_at_fixed_prices_effects_are_those_of_the_multipliers():
    nation = random_nation([1, 2, 3], [1, 3, 5], fleets=0, households=1, pure_exporter=False, secondary=0)
    changes = {"transfers": 5.0, "national_supply": "unlimited", "elasticities": {"transformation": 1e3}}
    cleared = walked(nation, changes, [8])[0].cleared
    found = np.concatenate(
        [after.X[0] - cases.X[0] for cases, after in zip(cleared.cases, cleared.values, strict=True)]
    )

    # The multi-regional SAM's own rounds of spending, with governments and saving exogenous.
    bases, names = [each.base for each in nation.regions.values()], list(nation.regions)
    goods, (n, m) = nation.regions["R0"].commodities, bases[0]["Delta"].shape
    demand, income, expected = np.zeros((3, m)), np.array([5.0, 0, 0]), np.zeros((3, n))
    for _ in range(200):
        demand += [base["HC"][:, 0] / base["TYH"] * each for base, each in zip(bases, income, strict=True)]
        made = demand * [base["D"] / base["Q"] for base in bases]
        for (origin, destination, good), value in nation.trade.items():
            to, at = names.index(destination), goods.index(good)
            made[names.index(origin), at] += demand[to, at] * value / bases[to]["Q"][at]
        output, income = np.array([base["Delta"] @ each for base, each in zip(bases, made, strict=True)]), np.zeros(3)
        for at, base in enumerate(bases):
            wages, profits = (base[each] / base["X"] @ output[at] for each in ("labor_income", "capital_income"))
            income[at] += wages * (1 - base["wleakr"] - base["sstr"])
            income[at] += profits * (1 - base["rleakr"] - base["ktrfed"] - base["ktrst"] - base["esrate"])
            for home, part in nation.labor_homes[names[at], "industry 0"].items():
                income[names.index(home)] += part * (wages * base["wleakr"] + profits * base["rleakr"])
        expected, demand = (
            expected + output,
            np.array([base["a"] @ each for base, each in zip(bases, output, strict=True)]),
        )
    np.testing.assert_allclose(found, expected.ravel(), rtol=1e-2)


def test_rent_that_leaves_one_region_is_the_others_gain(nation):
    kept, sent = (
        results(nation, walked(nation, {"fleets": {"fleet_0": {"regime": "rationalized", "rent_outside": share}}})[0])
        for share in (0, 1)
    )
    assert (sent["R0"]["welfare_change"] < kept["R0"]["welfare_change"]).all()
    # R2 is 20 of the nation's 24 parts, and so has that share of the owners.
    moved = sent["R2"]["earned_elsewhere_change"] - kept["R2"]["earned_elsewhere_change"]
    np.testing.assert_allclose(moved, sent["R0"]["rent"] * 20 / 24, rtol=0.1)


def test_a_transfer_is_no_net_benefit_but_for_its_effect_on_prices(nation):
    changes = {"transfers": 1.0, "export_demand": "flat", "plant_capital": "shared"}
    whole = results(nation, walked(nation, changes, [1])[0])[NATION]
    assert whole["welfare_change"] > 0.5
    assert abs(whole["net_benefit"]) < 0.1


@pytest.mark.parametrize(
    ("symbol", "equation"),
    [("E", "market for exports"), ("PM", "cost of imports"), ("RENT", "income sent home"), ("LTOT", "nation's labor")],
)
def test_the_check_between_regions_notices_a_wrong_value(nation, symbol, equation):
    given, cleared = walked(nation, {}, [8])[0].cleared.cases, walked(nation, {}, [8])[0].cleared
    wrong = [cleared.values[0] | {symbol: cleared.values[0][symbol] * 1.001}, *cleared.values[1:]]
    sent = list(map(sent_home, given, nation.homes))
    for values, fails in ((cleared.values, False), (wrong, True)):
        gaps = national_residuals(nation, given, cleared.cases, values, np.array([4.0]), sent)
        assert any(gap[0] > 1e-8 for name, gap in gaps.items() if equation in name) == fails


@pytest.mark.parametrize("key", ["catch_limit", "stock"])
def test_a_species_moves_each_fleet_by_its_share_of_the_revenue(alone, key):
    by_species, by_fleet = {"species": {"cod": {key: "-50%"}}}, {"fleets": {"fleet_0": {key: "-30%"}}}
    found, expected = (solve(alone.regions["R0"], {"it": Scenario(**each)}).values for each in (by_species, by_fleet))
    assert_same(found, expected, 1e-10)


def test_a_species_changes_in_every_region_or_in_one(nation):
    cut = {"species": {"cod": {"catch_limit": "-50%"}}}
    everywhere, one = (walked(nation, changes, [1])[0].landings for changes in (cut, {"regions": {"R1": cut}}))
    np.testing.assert_allclose(np.vstack(everywhere)[:, 0], [30, 90, 600], rtol=1e-9)
    np.testing.assert_allclose(np.vstack(one)[:, 0], [60, 90, 1200], rtol=0.01)
    level = walked(nation, {"species": {"cod": {"catch_limit": 720}}}, [1])[0].landings
    np.testing.assert_allclose(np.vstack(level), np.vstack(everywhere), rtol=1e-9)


def test_a_schedule_is_followed_and_a_stock_reaches_its_steady_state(alone):
    r, capacity, biomass, catch = 0.6, 1000.0, 800.0, 160.0
    stock = Stock("cod", "cod", ["R0"], biomass, catch, lambda _, b, c: b + r * b * (1 - b / capacity) - c)
    changes = {"species": {"cod": {"catch_limit": {1: "-30%", 3: "base_rate"}, "limit_binds": True}}, "years": 45}
    path = np.array([year.stocks["cod"] for year in walked(alone, changes, [1], stocks=[stock])])[..., 0]
    np.testing.assert_allclose(path[:2, 2], 0.7 * catch)
    np.testing.assert_allclose(path[2:, 2], 0.2 * path[2:, 0])
    np.testing.assert_allclose(path[-1, 0], capacity * (1 - 0.2 / r), rtol=1e-8)


@pytest.mark.slow
@pytest.mark.parametrize(("regions", "plant_capital"), [(2, "shared"), (2, "specific"), (1, "specific")])
def test_capital_and_people_move_until_the_shortest_run_is_the_longest(regions, plant_capital):
    nation = random_nation([1, 2], [1, 5])
    nation = nation if regions == 2 else Nation({"R0": nation.regions["R0"]}, "R0")
    changes = SHARES | {"plant_capital": plant_capital}
    (expected,) = walked(nation, changes, [8])
    # A whole region's capital settles slowly, and one fleet's would overshoot at that speed.
    for model, mobility in ((1, Mobility(4.0, 0.4, 3.0, 1.0)), (3, Mobility(4.0, 0.7, 4.5, 1.2))):
        last = walked(nation, changes | {"years": 200}, [model], mobility)[-1]
        for found, wanted in zip(last.cleared.values, expected.cleared.values, strict=True):
            assert_same(found, wanted, 1e-6, ["X", "EV", "W", "R", "POP"])


def test_a_year_with_no_solution_fails_from_then_on_and_alone(nation):
    economy = nation.regions["R0"]
    taxed = Scenario(fleets={"fleet_0": {"landings_tax": 1}}, years=2)
    scenarios = [by_region(nation, each) for each in (taxed, Scenario(years=2))]
    last = list(Walk(nation, scenarios, [1], MOVING).through(2))[-1].cleared
    assert list(last.failures) == [0]
    assert "Taxes take all" in last.failures[0]
    assert np.isnan(last.values[1].X[0]).all()
    np.testing.assert_allclose(last.values[0].X[1], economy.base["X"])


def test_present_values_and_payback():
    flows = np.array([[-10, -10, 11, 11, 11], [-10, 1, 1, 1, 1], [5, -20, 30, 0, 0]], float)
    values, payback = present_values(flows, 0.1, 0)
    assert values[0] == pytest.approx(-10 - 10 / 1.1 + 11 * (1 - 1.1**-3) / 0.1 / 1.1)
    np.testing.assert_array_equal(payback, [4, np.nan, 2])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"species": {"kod": {"stock": "-5%"}}}, "names 'kod'.*Did you mean 'cod'"),
        ({"species": {"cod": {"catch_limit": ["-5%", "0%"]}}}, "Add `years`"),
        ({"species": {"cod": {"catch_limit": "control rule"}}, "years": 2}, "Did you mean 'control_rule'"),
        ({"species": {"cod": {"catch_limit": {"first": "-5%"}}}, "years": 2}, "year in which it begins"),
        ({"species": {"cod": {"growth": {"r": 0.3, "b_k": 1}}}, "years": 2}, "harvest_rate above 0"),
        ({"years": 2}, "file of its own"),
    ],
)
def test_a_mistake_is_explained(alone, changes, message):
    with pytest.raises(SeasamError, match=message):
        solve(alone.regions["R0"], {"it": Scenario(**changes)})


def test_species_need_landings(alone):
    with pytest.raises(SeasamError, match="landings by species"):
        solve(replace(alone.regions["R0"], landings=None), {"it": Scenario(species={"cod": {"stock": "-5%"}})})
