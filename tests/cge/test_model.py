from dataclasses import replace
from itertools import product
from typing import get_type_hints

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from economies import random_economy
from seasam import Residency, Scenario, SeasamError, calibrate, solve
from seasam.cge.arrays import Batch
from seasam.cge.cases import closed, shocked
from seasam.cge.closures import CLOSURES
from seasam.cge.equations import largest_residuals
from seasam.cge.quantities import Cases, Variables
from seasam.cge.reduction import reduced
from seasam.cge.solutions import replicate_base_year
from seasam.cge.symbols import VARIABLES

SEEDS = st.integers(0, 10_000)


def rationalized(fleet, **changes):
    return Scenario(fleets={fleet: {"regime": "rationalized", **changes}})


@given(SEEDS, st.integers(3, 8), st.integers(0, 2), st.integers(1, 3))
def test_a_zero_shock_returns_any_sam(seed, industries, fleets, households):
    checks = replicate_base_year(random_economy(seed, industries, fleets, households))
    assert (checks[["sam_gap", "walras_gap", "max_residual"]] < 1e-11).all(axis=None)


@given(SEEDS)
def test_netting_keeps_every_account_balanced_and_production_as_it_was(seed):
    economy = random_economy(seed)
    netted = economy.model_sam.table
    np.testing.assert_allclose(netted.sum(axis=0), netted.sum(axis=1), rtol=1e-12)
    np.testing.assert_allclose(netted[economy.industries], economy.sam.loc[netted.index, economy.industries])
    np.testing.assert_allclose(netted.loc[economy.commodities], economy.sam.loc[economy.commodities, netted.columns])


@given(SEEDS, st.integers(1, 3), st.booleans())
def test_after_a_shock_every_account_still_balances(seed, fleets, pure_exporter):
    # In Model 8 a pure exporter faces fixed prices on all sides, and any profit makes it grow without limit.
    models = range(1, 8) if pure_exporter else range(1, 9)
    economy = random_economy(seed, 6, fleets, pure_exporter=pure_exporter)
    solutions = solve(economy, {"s": rationalized("fleet_0", catchability="+10%")}, models)
    assert not solutions.failures
    for key in solutions.keys:
        sam = solutions.sam(*key)
        np.testing.assert_allclose(sam.sum(axis=0), sam.sum(axis=1), rtol=1e-8, atol=1e-8)


@given(SEEDS, st.sampled_from([{"harvest": "fixed"}, {"catch_limit": "-2%"}]), st.sampled_from([None, 3]))
@np.errstate(all="ignore")
def test_the_jacobian_is_exact(seed, second, export_demand):
    first = {"regime": "rationalized", "landings_tax": 0.1, "rent_outside": 0.7, "stock": "-30%"}
    scenario = Scenario(fleets={"fleet_0": first, "fleet_1": second}, migration_elasticity=0.5)
    economy = replace(random_economy(seed), residency={"industry 0": Residency(0.5, 0.3), "industry 2": Residency(0.9)})
    economy = replace(economy, elasticities=replace(economy.elasticities, export_demand=export_demand))
    system = reduced(economy, closed(shocked(economy, economy.base_year, [scenario], 1.3)[0], list(CLOSURES)))
    size = system.layout.size
    point = np.random.default_rng(seed).normal(scale=0.1, size=(8, size))
    differences = [
        (system.evaluate(point + step).residuals - system.evaluate(point - step).residuals) / 2e-6
        for step in 1e-6 * np.eye(size)
    ]
    exact, numeric = system.jacobian(system.evaluate(point)), np.stack(differences, axis=2)
    for (equations, rows), (unknowns, columns) in product(system.layout._asdict().items(), repeat=2):
        block = (slice(None), rows, columns)
        np.testing.assert_allclose(exact[block], numeric[block], atol=1e-7, err_msg=f"{equations} by {unknowns}")


def test_every_array_is_declared_and_has_the_shape_that_it_states():
    economy = random_economy(0, industries=5, fleets=1, households=2)
    solutions = solve(economy, {"s": rationalized("fleet_0")}, range(1, 8))
    with np.errstate(all="ignore"):
        system = reduced(economy, solutions.cases)
        factors = 3 + len(economy.plants)
        point = system.evaluate(np.zeros((7, 11 + factors)))
    sizes = {"one": 1, "industry": 5, "good": 6, "household": 2, "factor": factors, "unknown": 11 + factors}

    def check(arrays, kind):
        declared = get_type_hints(kind, include_extras=True)
        assert set(arrays) == set(declared)
        for name, each in arrays.items():
            if isinstance(each, Batch):
                check(vars(each), type(each))
            else:
                assert each.shape == (7, *map(sizes.get, declared[name].__metadata__[0])), name

    for arrays, kind in [
        (solutions.cases, Cases),
        (solutions.values, Variables),
        *((vars(each), type(each)) for each in (system, point)),
    ]:
        check(arrays, kind)


def test_the_order_of_accounts_does_not_matter():
    economy, scenarios = random_economy(1, pure_exporter=False), {"s": rationalized("fleet_1")}
    shuffled = replace(economy, sam=economy.sam.sample(frac=1, random_state=1).iloc[:, ::-1])
    first, second = (solve(each, scenarios).results("fleet_1").iloc[:, 2:] for each in (economy, shuffled))
    np.testing.assert_allclose(first, second, atol=1e-7)


def test_an_elasticity_of_one_is_the_limit_of_those_near_it(kodiak):
    def harvest(value):
        economy = replace(kodiak, elasticities=type(kodiak.elasticities)(value, value, value, value))
        return solve(economy, {"s": rationalized("trawl")}).results("trawl")["harvest_pct"].to_numpy()

    np.testing.assert_allclose(harvest(1.0), (harvest(0.9999) + harvest(1.0001)) / 2, atol=1e-6)


def test_doubling_all_outside_prices_and_money_doubles_prices_and_moves_no_quantity(kodiak):
    scenarios = {"s": rationalized("trawl", catchability="+20%")}
    base, doubled = (solve(kodiak, scenarios, price_level=level).values for level in (1, 2))
    for name in ("X", "L", "K", "D", "E", "M", "HC", "EF", "ID", "RGRP"):
        np.testing.assert_allclose(doubled[name], base[name], rtol=1e-8)
    for name in ("PD", "PQ", "PV", "W", "R", "RENT", "TYH", "GRP"):
        np.testing.assert_allclose(doubled[name], 2 * base[name], rtol=1e-8)


def test_model_8_at_a_fixed_harvest_has_a_closed_form(kodiak):
    solutions = solve(kodiak, {"s": rationalized("trawl", harvest="fixed")}, [8])
    (row,), trawl = solutions.results("trawl").itertuples(), calibrate(kodiak).fishery_parameters().iloc[0]
    assert (
        row.catchability_pct
        == pytest.approx(100 * ((trawl.v / trawl.f) ** trawl.f - 1))
        == pytest.approx(35.9, abs=0.05)
    )
    assert row.effort_pct == pytest.approx(100 * (trawl.f / trawl.v - 1))
    assert [row.rva_change, row.welfare_change, row.harvest_pct] == pytest.approx([0, 0, 0], abs=1e-9)
    for price in ("PD", "PQ", "PX", "W", "R"):
        np.testing.assert_allclose(solutions.values[price], 1, rtol=1e-11)


def test_the_stock_scales_catchability_and_moves_no_result(kodiak):
    scenarios = {"s": rationalized("trawl", catchability="+20%")}
    other = replace(kodiak, fleets={name: replace(fleet, stock=7.0) for name, fleet in kodiak.fleets.items()})
    np.testing.assert_allclose(
        *(solve(each, scenarios).results("trawl").iloc[:, 2:] for each in (kodiak, other)), atol=1e-9
    )


def test_the_equation_check_notices_any_wrong_variable(kodiak):
    trawl = {"catch_limit": "-60%", "limit_as": "quota", "landings_tax": 0.1, "rent_outside": 0.9}
    solutions = solve(
        kodiak, {"s": Scenario(fleets={"trawl": trawl, "non_trawl": {"vessels": "-50%"}}, residency="average")}, [3]
    )
    case, values = solutions.cases, solutions.values
    assert largest_residuals(kodiak, case, values) < 1e-10
    # Welfare and population are read off the solution; no equation of the paper has them.
    for name in set(VARIABLES) - {"EV", "POP"}:
        assert largest_residuals(kodiak, case, values | {name: values[name] * 1.001}) > 1e-6, name
    for model in {*CLOSURES} - {3}:
        assert largest_residuals(kodiak, case | {"model": np.array([model])}, values) > 1e-3


def test_welfare_is_the_equivalent_variation_of_the_ces_utility(kodiak):
    solutions = solve(kodiak, {"s": Scenario(fleets={"trawl": {"regime": "rationalized"}}, residency="average")}, [7])
    before, after, gamma = kodiak.base["HC"][:, 0], solutions.values["HC"][0, :, 0], 1.125

    def utility(bundle):
        return ((before / before.sum()) ** (1 / gamma) @ bundle ** (1 - 1 / gamma)) ** (gamma / (gamma - 1))

    (row,) = solutions.results("trawl").itertuples()
    assert row.welfare_change == pytest.approx((utility(after) / utility(before) - 1) * before.sum())
    people = 13101 * solutions.values["L"].sum() / solutions.cases["L"].sum()
    assert row.per_capita_welfare_change == pytest.approx(1e6 * (utility(after) / people - utility(before) / 13101))


def test_a_large_shock_is_reached_in_steps(kodiak):
    assert not solve(kodiak, {"s": rationalized("trawl", catchability="-90%")}).failures


def test_a_solve_that_fails_has_no_numbers_and_names_equations(kodiak, monkeypatch):
    monkeypatch.setattr("seasam.cge.newton.MOST_ITERATIONS", 1)
    solutions = solve(kodiak, {"none": Scenario(), "s": rationalized("trawl")}, [3])
    assert list(solutions.failures) == [("s", 3)]
    assert "equation 9 in Trawl fishing" in solutions.failures["s", 3]
    assert solutions.results("trawl")["rent"].isna().tolist() == [False, True]


def test_an_account_with_no_flows_is_left_out_and_listed():
    economy = random_economy(2, pure_exporter=False)
    labels = [*economy.sam.index, "idle"]
    padded = replace(
        economy,
        sam=economy.sam.reindex(index=labels, columns=labels, fill_value=0),
        roles={**economy.roles, "idle": "industry"},
    )
    assert padded.model_sam.idle == ["idle"]
    assert not solve(padded, {"s": rationalized("fleet_0")}).failures


def test_an_unbalanced_sam_is_refused():
    economy = random_economy(3)
    economy.sam.loc["good 0", "household 0"] += 0.01
    with pytest.raises(SeasamError, match="out of balance in 'good 0', 'household 0'"):
        calibrate(economy)
