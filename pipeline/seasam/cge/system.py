"""The model reduced to the equations that cannot be substituted away, joined from its blocks.

The unknowns are logarithms, zero in the base year: each commodity's local price, each industry's input (effort
in a fleet), the wage, and the return in each pool of capital. The equations are local market clearing, the
input condition (9, 9' or 16) and the closure.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from seasam.cge.arrays import Batch, ByCase, ByFactor, ByGood, ByIndustry, ByUnknown, Column, Jacobian
from seasam.cge.blocks.closure import FactorMarkets
from seasam.cge.blocks.common import Layout, Shock
from seasam.cge.blocks.fleets import Fleets
from seasam.cge.blocks.incomes import Incomes, Spending
from seasam.cge.blocks.production import Activity, Production
from seasam.cge.blocks.trade import Prices, Trade


@dataclass
class Point(Batch):
    """The economy at some values of the unknowns."""

    prices: Prices
    activity: Activity
    spending: Spending
    use: ByGood
    supply: ByGood
    factor_demand: ByFactor
    residuals: ByUnknown


@dataclass
class System(Batch):
    """``unshocked`` is the base year's ``shock``, and ``level`` the log of the price level."""

    trade: Trade
    production: Production
    fleets: Fleets
    incomes: Incomes
    closure: FactorMarkets
    shock: Shock
    unshocked: Shock
    lowest_input: ByIndustry
    level: Column

    @property
    def layout(self) -> Layout:
        (goods, industries), factors = self.production.uses.shape[1:], self.production.pool.shape[2]
        both = goods + industries
        return Layout(slice(0, goods), slice(goods, both), slice(both, both + factors))

    def partly_shocked(self, share: ByCase) -> System:
        parts = (
            np.where(before == after, after, after + (1 - share[:, None]) * (before - after))
            for before, after in zip(vars(self.unshocked).values(), vars(self.shock).values(), strict=True)
        )
        return replace(self, shock=Shock(*parts))

    def evaluate(self, unknowns: ByUnknown) -> Point:
        shock, production = self.shock, self.production
        log_local, size, log_factor = (unknowns[:, block] for block in self.layout)
        sized = production.sized(shock, size)
        supply = production.goods_made(sized)
        prices = self.trade.prices(shock, log_local, supply)
        now = production.activity(shock, prices, sized, log_factor)
        spent = self.incomes.spending(shock, prices, now, self.fleets.rent(shock, now))
        use = spent.demand + production.goods_used(now)
        factor_demand = self.closure.demand(production, now)
        residuals = [
            self.trade.residuals(prices, use, supply, self.level),
            production.residuals(shock, now),
            self.closure.residuals(shock, factor_demand, log_factor, self.level),
        ]
        return Point(prices, now, spent, use, supply, factor_demand, np.concatenate(residuals, axis=1))

    def jacobian(self, point: Point) -> Jacobian:
        """The blocks' derivatives, chained in the order of :meth:`evaluate`."""
        at, shock, production, incomes = self.layout, self.shock, self.production, self.incomes
        prices, now, spent = point.prices, point.activity, point.spending
        out, slopes = np.zeros((len(self.level), at.size, at.size)), production.slopes(now)
        d_rent = self.fleets.d_rent(at, shock, production, prices, now, slopes)
        if sloping := self.trade.export_slope.any():
            d_log_received = self.trade.d_log_received(prices, point.supply, production.d_made(slopes))
            d_price = production.makes * prices.received[:, None] @ d_log_received
            d_rent[:, :, at.inputs] += self.fleets.of_rent(shock) * (shock.net_of_tax * now.output)[:, None] @ d_price
        d_spending = incomes.d_spending(at, prices, spent, incomes.d_incomes(at, production, now, slopes, d_rent))

        per_use, per_supply = self.trade.weight(point.use), self.trade.weight(point.supply)
        np.matmul(spent.basket * (per_use / prices.paid)[..., None], d_spending, out=out[:, at.prices])
        out[:, at.prices, at.inputs] += production.d_used_less_made(slopes, per_use, per_supply)
        own_price = incomes.own_price_effect(prices, spent) * per_use * prices.local_of_use
        self.trade.add_derivatives(out, at, prices, own_price)
        production.add_derivatives(out, at, shock, prices, now, slopes)
        self.closure.add_derivatives(out, at, production, point.factor_demand, slopes)
        if sloping:
            out[:, at.prices, at.inputs] += (self.trade.transformation * self.trade.sold_here)[
                ..., None
            ] * d_log_received
            out[:, at.inputs, at.inputs] += d_price / now.price[..., None]
        return out
