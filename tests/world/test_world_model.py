from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize

from seasam.errors import SeasamError
from seasam.world import Measure, Parameters, access, compare, end_fuel_subsidies, invert, open_access, optimum, planner
from seasam.world.market import base_year_gaps
from worlds import TABLE_4, random_paper

PAPER = random_paper(1)
BASE = PAPER.base_year()
WORLD = invert(BASE, TABLE_4, steps_per_year=1)
elasticities = st.floats(1.5, 12)


def changed(table, **columns):
    return replace(BASE, **{table: getattr(BASE, table).assign(**columns)})


def reference_path(paper, years, tax=lambda price: 0.0):
    x, stocks, welfare = paper.x0, [], []
    for _ in range(years):
        labor = paper.market_labor(x, tax(paper.prices(x)))
        stocks.append((x / paper.M).ravel())
        welfare.append(paper.welfare(x, labor))
        x = x + paper.growth(x) - paper.harvest(x, labor)
    return np.array(stocks), np.array(welfare)


@pytest.mark.parametrize("productivity", ["fishery", "country"])
def test_the_inverted_model_follows_the_economy_that_made_its_base_year(productivity):
    outcome = open_access(invert(BASE, TABLE_4, steps_per_year=1, productivity=productivity), years=40)
    stocks, welfare = reference_path(PAPER, 40)
    np.testing.assert_allclose(outcome.stock_ratio[:-1], stocks, rtol=1e-10)
    np.testing.assert_allclose(np.diff(outcome.totals["welfare"][:-1]), np.diff(welfare), atol=1e-8)


def test_inversion_recovers_productivity_and_commuting_costs():
    found = invert(BASE, TABLE_4, productivity="country").fundamentals().groupby("parameter")["value"]
    np.testing.assert_allclose(found.get_group("fishing_productivity").to_numpy().reshape(3, -1)[:, 0], PAPER.z)
    np.testing.assert_allclose(found.get_group("outside_productivity"), PAPER.w)
    # Costs are known only up to a factor for each stock and one for each seller.
    logs = np.log(found.get_group("commuting_cost").to_numpy().reshape(PAPER.tau.shape) / PAPER.tau)
    np.testing.assert_allclose(np.diff(np.diff(logs, axis=0), axis=1), 0, atol=1e-12)


def test_taxes_act_as_in_equation_23():
    measures = [Measure(["c00"], percent=30), Measure(locations=["high_seas"], species=["s01"], per_tonne=400)]
    on_cost, on_tonnes = np.zeros((2, *PAPER.iceberg.shape))
    on_cost[0], on_tonnes[:, :, 3, 1] = 0.3, 400e-6
    stocks, welfare = reference_path(PAPER, 30, lambda price: price * on_cost + PAPER.iceberg * on_tonnes)
    outcome = open_access(WORLD, measures, years=30)
    np.testing.assert_allclose(outcome.stock_ratio[:-1], stocks, rtol=1e-10)
    gain = outcome.totals["welfare"] - open_access(WORLD, years=30).totals["welfare"]
    np.testing.assert_allclose(gain[:-1], welfare - reference_path(PAPER, 30)[1], atol=1e-8)


def test_one_stock_has_the_textbook_steady_states():
    paper = random_paper(3, 1, 1, 1)
    world = invert(paper.base_year(), TABLE_4)
    b, M, gamma, cost = paper.b_j[0], paper.M.item(), paper.gamma.item(), (paper.w / paper.z).item()
    free = optimize.brentq(lambda u: gamma * M * u * (1 - u) - b / cost * u**0.79, 0.18, 1)

    def golden_rule(u):
        harvest, unit_cost = gamma * M * u * (1 - u), cost * u**-0.79
        return gamma * (1 - 2 * u) + 0.79 * unit_cost * harvest / (M * u) / (b / harvest - unit_cost) - (1 / 0.97 - 1)

    best = optimize.brentq(golden_rule, free + 1e-6, 0.999)
    assert open_access(world, years=2).stock_ratio.loc["steady"].item() == pytest.approx(free, rel=1e-9)
    assert planner(world, years=2).stock_ratio.loc["steady"].item() == pytest.approx(best, rel=1e-9)


def test_the_planner_agrees_with_direct_optimization_of_labor():
    paper, years = random_paper(2, 2, 2, 1), 6
    best = planner(invert(paper.base_year(), TABLE_4, steps_per_year=1), years=years)
    salvage = best.tax.loc["steady"].to_numpy().reshape(paper.M.shape) / 1e6

    def run(logs):
        x, value, stocks = paper.x0, 0, []
        for year, labor in enumerate(np.exp(logs).reshape(years, *paper.iceberg.shape)):
            stocks.append((x / paper.M).ravel())
            value += 0.97**year * paper.welfare(x, labor)
            x = x + paper.growth(x) - paper.harvest(x, labor)
        return value + 0.97 ** (years - 1) * (salvage * x).sum(), stocks

    start = np.tile(np.log(paper.market_labor(paper.x0) / 2).ravel(), years)
    found = optimize.minimize(lambda logs: -run(logs)[0], start, jac="3-point", options={"gtol": 1e-6})
    np.testing.assert_allclose(best.stock_ratio[:-1], run(found.x)[1], rtol=1e-6)


@settings(max_examples=15)
@given(st.integers(0, 999), elasticities, elasticities, elasticities, st.floats(0.5, 1.2), st.floats(0.85, 0.97))
def test_any_sparse_world_is_reproduced_and_its_planner_cannot_be_beaten(seed, nu, eta, kappa, xi, beta):
    parameters, rng = Parameters(nu, eta, kappa, xi, beta), np.random.default_rng(seed)
    base = random_paper(seed, *rng.integers(1, 4, 3), parameters, fastest=0.6).base_year()
    catch = base.catch[(rng.random(len(base.catch)) < 0.7) | (base.catch.index == 0)]
    catch = catch.assign(tonnes=catch["tonnes"] * rng.uniform(0.6, 0.9, len(catch)))
    trade = base.trade[(rng.random(len(base.trade)) < 0.6) | (base.trade["exporter"] == base.trade["importer"])]
    landed = trade.join(catch.groupby(["country", "species"])["value"].sum().rename("sum"), ["exporter", "species"])
    sold = trade["value"] / trade.groupby(["exporter", "species"])["value"].transform("sum") * landed["sum"].fillna(0)
    world = invert(replace(base, catch=catch, trade=trade.assign(value=sold)), parameters)
    assert base_year_gaps(world).max() < 1e-9

    years = int(np.log(0.01) / np.log(beta))
    best = planner(world, years=years)
    taxed = open_access(world, tax=best.tax, years=years)
    np.testing.assert_allclose(taxed.stock_ratio, best.stock_ratio, rtol=1e-7)
    np.testing.assert_allclose(taxed.harvest, best.harvest, rtol=1e-6)
    for tax in (None, best.tax * rng.uniform(0.9, 1.1, best.tax.shape[1])):
        rival = open_access(world, tax=tax, years=years)
        assert rival.present_value < best.present_value
        assert 0 < rival.stock_ratio.min(axis=None) <= rival.stock_ratio.max(axis=None) <= 1


def test_a_closed_area_is_not_fished_and_fills_up():
    outcome = open_access(WORLD, [Measure(locations=["l03"], closed=True)], years=20)
    assert not outcome.harvest["l03"].any(axis=None)
    np.testing.assert_allclose(outcome.stock_ratio.loc["steady"]["l03"], 1)
    dear = open_access(WORLD, [Measure(locations=["l03"], percent=1e5)], years=20)
    np.testing.assert_allclose(outcome.totals["welfare"], dear.totals["welfare"], rtol=1e-12)


def test_the_subsidy_tax_is_on_tonnes_and_raises_the_subsidy():
    measures = end_fuel_subsidies(WORLD)
    assert all(each.per_tonne > 0 and each.percent == 0 for each in measures)
    # With the subsidy taxed back, what it costs is what the tax raises.
    outcome = open_access(WORLD, measures, years=5)
    np.testing.assert_allclose(outcome.tax_revenue.loc[0], BASE.countries["fuel_subsidy"], rtol=1e-6)
    np.testing.assert_allclose(outcome.totals["subsidy_cost"], outcome.totals["tax_revenue"])


def test_a_tax_on_cost_matches_effort_or_revenue():
    assert [each.percent for each in end_fuel_subsidies(WORLD, "effort")] == pytest.approx([2, 2, 2])
    raised = open_access(WORLD, end_fuel_subsidies(WORLD, "revenue"), years=2).tax_revenue.loc[0]
    np.testing.assert_allclose(raised, BASE.countries["fuel_subsidy"], rtol=1e-6)


@pytest.mark.parametrize(("match", "rate"), [("paper", "per_tonne"), ("revenue", "percent")])
def test_a_subsidy_that_no_tax_can_raise_gets_the_rate_that_raises_most(match, rate):
    world = invert(changed("countries", fuel_subsidy=[1000.0, 0, 0]), TABLE_4, steps_per_year=1)
    [found] = end_fuel_subsidies(world, match)
    tried = [replace(found, **{rate: getattr(found, rate) * scale}) for scale in (0.98, 1, 1.02)]
    raised = [open_access(world, [each], years=2).tax_revenue.loc[0, "c00"] for each in tried]
    assert raised[0] < raised[1] > raised[2]


def test_a_sliver_of_the_high_seas_gets_the_monopolists_tax_however_large_the_subsidy():
    sliver = np.where(BASE.catch["location"] == "l03", 1e-7, 1)
    catch = BASE.catch.assign(tonnes=BASE.catch["tonnes"] * sliver, value=BASE.catch["value"] * sliver)
    kept = (
        catch.groupby(["country", "species"])["value"].sum() / BASE.catch.groupby(["country", "species"])["value"].sum()
    )
    trade = BASE.trade.assign(
        value=BASE.trade["value"] * BASE.trade.join(kept.rename("k"), ["exporter", "species"])["k"]
    )
    world = invert(replace(BASE, catch=catch, trade=trade), TABLE_4)
    # Revenue t (1 + t)^−κ is greatest at t = 1 / (κ − 1).
    assert [each.percent for each in end_fuel_subsidies(world, "revenue")] == pytest.approx([100 / 7.08] * 3, rel=1e-4)


def test_more_steps_keep_the_steady_state_and_calm_a_swinging_stock():
    base = changed("stocks", growth_rate=0.65, capacity=BASE.stocks.eval("capacity * growth_rate / 0.65"))
    base.stocks["stock"] = base.stocks["capacity"] * (BASE.stocks["stock"] / BASE.stocks["capacity"])
    swinging, calm = (open_access(invert(base, TABLE_4, steps_per_year=steps), years=80) for steps in (1, None))
    np.testing.assert_allclose(swinging.stock_ratio.loc["steady"], calm.stock_ratio.loc["steady"], rtol=1e-9)
    assert (swinging.stock_ratio.loc[79] - swinging.stock_ratio.loc[78]).abs().max() > 0.01
    np.testing.assert_allclose(calm.stock_ratio.loc[79], calm.stock_ratio.loc["steady"], rtol=1e-3)


def test_the_order_of_rows_changes_nothing():
    shuffled = replace(BASE, **{name: table.sample(frac=1, random_state=1) for name, table in vars(BASE).items()})
    first, second = (compare({"a": open_access(invert(each, TABLE_4), years=5)}) for each in (BASE, shuffled))
    for name in first:
        pd.testing.assert_frame_equal(first[name], second[name])


@pytest.mark.parametrize(("years", "message"), [(200, "take the whole stock of 'l0"), (2, "no steady state")])
def test_a_collapse_is_reported(years, message):
    with pytest.raises(SeasamError, match=message):
        open_access(invert(changed("stocks", growth_rate=0.05), TABLE_4), years=years)


@pytest.mark.parametrize(("module", "solve"), [(optimum, planner), (access, open_access)])
def test_a_solve_that_stops_short_says_so(module, solve, monkeypatch):
    monkeypatch.setattr(module, "MOST_STEPS", 1)
    with pytest.raises(SeasamError, match="did not converge: the stock of 'l0"):
        solve(WORLD, years=5)


@pytest.mark.parametrize(
    ("base", "message"),
    [
        (changed("stocks", stock=BASE.stocks["capacity"] * 2), "'l00', 's00': the stock is above capacity"),
        (changed("stocks", growth_rate=np.nan), "growth_rate must be above zero"),
        (changed("stocks", zone="coast"), "zone must be one of"),
        (changed("catch", tonnes=0.0), "both tonnes and value"),
        (changed("trade", value=BASE.trade["value"] * 1.01), "'c00' sells .* but its catch is worth"),
        (changed("countries", country=["c00", "c01", "c2"]), "has no 'c02'. Did you mean 'c2'"),
        (changed("countries", gdp=1.0), "worth more than its GDP"),
        (replace(BASE, stocks=BASE.stocks[1:]), "no row for this stock"),
        (replace(BASE, catch=pd.concat([BASE.catch, BASE.catch])), "given twice"),
    ],
)
def test_a_bad_base_year_is_refused(base, message):
    with pytest.raises(SeasamError, match=message):
        invert(base, TABLE_4)


@pytest.mark.parametrize(
    ("measure", "message"),
    [
        (Measure(locations=["high seas"], percent=5), "Did you mean 'high_seas'"),
        (Measure(closed=True), "no fish at all"),
        (Measure(percent=-100), "make fishing free"),
        (Measure(per_tonne=-1), "not negative"),
    ],
)
def test_a_bad_measure_is_refused(measure, message):
    with pytest.raises(SeasamError, match=message):
        open_access(WORLD, [measure])
