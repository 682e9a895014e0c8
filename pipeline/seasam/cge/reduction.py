"""From cases in the paper's symbols to the shares and logarithms that the solver works on."""

from __future__ import annotations

from functools import cache

import numpy as np

from seasam.cge.arrays import ByFactor, IndustryByFactor, share
from seasam.cge.blocks.closure import FactorMarkets
from seasam.cge.blocks.common import Shock
from seasam.cge.blocks.fleets import Fleets
from seasam.cge.blocks.incomes import Incomes
from seasam.cge.blocks.production import Production
from seasam.cge.blocks.trade import Trade
from seasam.cge.closures import CLOSURES
from seasam.cge.economy import Economy
from seasam.cge.quantities import Cases
from seasam.cge.residency import Reaching, reaching_after, reaching_before
from seasam.cge.shutdown import unmade
from seasam.cge.system import System
from seasam.cge.welfare import spent


@cache
def _markets(fleets: int, plants: int) -> np.ndarray:
    """By whether plants' capital is specific, and by closure."""
    return np.array([[each.markets(fleets, plants, own) for each in CLOSURES.values()] for own in (False, True)])


def _factor_markets(economy: Economy, cases: Cases) -> tuple[FactorMarkets, IndustryByFactor, ByFactor, ByFactor]:
    """The closure, each industry's pool of capital, and the log supply in each market before and after the change."""
    specific = cases.specific.any(axis=1)
    plants = economy.plants if specific.any() else []
    apart = [*economy.fishing, *plants]
    # Which factor price is each industry's return to capital: column 0 is the wage, the last the other industries'.
    pools = np.full(len(economy.industries), len(apart) + 1)
    pools[apart] = 1 + np.arange(len(apart))
    pool = np.eye(len(apart) + 2)[pools]
    members = _markets(len(economy.fishing), len(plants))[specific.astype(int), cases.model - 1]

    def by_market(labor: np.ndarray, capital: np.ndarray) -> np.ndarray:
        stocks = (capital[:, None] @ pool)[:, 0]
        stocks[:, 0] = labor.sum(axis=1)
        return (members * stocks[:, None]).sum(axis=2)

    # A market that nobody buys in has no price to find, so it keeps the outside one.
    members *= (by_market(cases.L, cases.K * ~cases.shut) > 0)[..., None]
    priced = ~members.any(axis=2)
    prices = np.eye(len(apart) + 2) - members.mT
    prices[:, 0, 0] -= cases.migration * members[:, 0, 0]
    closure = FactorMarkets(members, prices, priced)
    before = np.log(by_market(cases.L, cases.K) + priced)
    after = np.log(by_market(cases.labor_stock, cases.capital_stock) + priced)
    after += closure.pull(*(np.log(price / cases.price_level) for price in (cases.outside_wage, cases.outside_return)))
    return closure, np.broadcast_to(pool, (len(members), *pool.shape)), before, after


def effort_ceilings(cases: Cases) -> tuple[np.ndarray, np.ndarray]:
    """The log of the most effort, over the base year's, that a quota allows and that the vessels allow."""
    productivity = cases.catchability * cases.stock**cases.g
    quota = np.where(cases.quota, cases.catch_limit, np.inf)
    return np.log(quota / (cases.X * productivity)) / cases.f, np.log(cases.vessels)


def dispensable(cases: Cases) -> np.ndarray:
    """The industries that can shut down. The only maker of a good cannot, if its price would soar."""
    makes = (cases.Delta > 0) & ~cases.shut[..., None]
    return ~(makes & ((makes.sum(axis=1) == 1) & ((cases.D > 0) | (cases.eta > 0)))[:, None]).any(axis=2)


def _trade(cases: Cases) -> Trade:
    sold_here = (cases.D > 0) & ~unmade(cases)
    return Trade(
        armington=cases.nu,
        transformation=cases.Lambda,
        local_of_use=share(cases.D, cases.Q) * sold_here,
        local_of_supply=share(cases.D, cases.Z) * sold_here,
        supply_per_use=share(cases.Z, cases.Q),
        sold_here=sold_here,
        supply=cases.Z,
        export_slope=cases.eta,
    )


def _production(cases: Cases, pool: IndustryByFactor) -> Production:
    return Production(
        output=cases.X,
        labor=cases.L,
        capital=cases.K,
        input=cases.L + cases.K,
        labor_of_cost=cases.L / (cases.L + cases.K),
        substitution=cases.sigma,
        response=np.where(cases.fixed_harvest, 0, cases.f),
        log_longest_season=np.where(cases.shut, 0, np.log(cases.longest_season)),
        is_open=~cases.shut,
        may_close=dispensable(cases) & ~cases.fishes & ~cases.shut,
        makes=cases.Delta,
        uses=cases.a,
        pool=pool,
    )


def _incomes(cases: Cases, reaching: Reaching) -> Incomes:
    budgets = cases.fedgles * cases.FEDGDTOT[:, None] + cases.stgles * cases.STGDTOT[:, None]
    return Incomes(
        of_wages=reaching.wages,
        of_returns=reaching.returns,
        spent_of_labor=spent(cases) * cases.ll,
        spent_of_capital=spent(cases) * cases.ee,
        substitution=cases.gamma,
        basket=cases.beta,
        budgets=budgets + cases.invrat * cases.ITOT[:, None],
    )


def _shock(cases: Cases, reaching: Reaching, log_factor_supply: ByFactor) -> Shock:
    gone, has_season = unmade(cases) & ~cases.replaced, (~cases.quota | (cases.longest_season > 1)) & ~cases.shut
    # Imports that must stand in for a local good altogether make a dearer composite.
    without_local = np.log(np.where(gone, share(cases.M, cases.Q), 1)) / np.where(gone, 1 - cases.nu, 1)
    return Shock(
        log_import_price=np.log(cases.PWM) + without_local,
        log_export_price=np.log(cases.PWE),
        log_productivity=np.where(cases.fixed_harvest, 0, np.log(cases.catchability) + cases.g * np.log(cases.stock)),
        openness=cases.openness,
        net_of_tax=1 - cases.itr - cases.landings_tax,
        rent_as_labor=reaching.labor_rent,
        rent_as_capital=reaching.capital_rent,
        spent_of_transfers=spent(cases) * (cases.FTR + cases.STR + cases.REMH),
        log_factor_supply=log_factor_supply,
        highest_input=np.where(cases.shut, 0, np.minimum(*effort_ceilings(cases))),
        log_closing_catch=np.where(has_season, np.log(cases.catch_limit / cases.X), np.inf),
    )


def _unshocked(cases: Cases, shock: Shock, level: np.ndarray, log_factor_supply: ByFactor) -> Shock:
    reaching, binds = reaching_before(cases), (cases.longest_season > 1) & ~cases.shut
    return Shock(
        log_import_price=np.broadcast_to(level, cases.D.shape),
        log_export_price=np.broadcast_to(level, cases.D.shape),
        log_productivity=0 * shock.log_productivity,
        openness=cases.v,
        net_of_tax=1 - cases.itr,
        rent_as_labor=reaching.labor_rent,
        rent_as_capital=reaching.capital_rent,
        spent_of_transfers=shock.spent_of_transfers - spent(cases) * cases.transfers,
        log_factor_supply=log_factor_supply,
        highest_input=np.maximum(shock.highest_input, 0),
        log_closing_catch=np.where(binds, 0, np.maximum(shock.log_closing_catch, 0)),
    )


def reduced(economy: Economy, cases: Cases) -> System:
    closure, pool, supply_before, supply_after = _factor_markets(economy, cases)
    reaching, level = reaching_after(cases), np.log(cases.price_level)[:, None]
    production, shock = _production(cases, pool), _shock(cases, reaching, supply_after)
    unshocked = _unshocked(cases, shock, level, supply_before)
    lowest = np.where(cases.shut, 0, np.where(production.may_close, -1, -np.inf))
    fleets, incomes = Fleets(cases.fishes), _incomes(cases, reaching)
    return System(_trade(cases), production, fleets, incomes, closure, shock, unshocked, lowest, level)
