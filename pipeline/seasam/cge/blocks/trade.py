"""Trade: what buyers pay, what makers get, and the clearing of local markets (equations 1 to 4 and 39 to 43)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from seasam.cge.arrays import Batch, ByGood, Column, GoodByIndustry, Jacobian, diagonal
from seasam.cge.blocks.common import Layout, Shock, two_way

# The export price solves a concave equation whose slope is near 1, so this many steps leave only rounding.
EXPORT_PRICE_STEPS = 5


@dataclass
class Prices(Batch):
    """``local_of_use`` and ``local_of_supply`` are the shares of local sales in the value of each. The last two
    are the derivatives of the log price received, by the log local price and by log supply.
    """

    log_local: ByGood
    log_export: ByGood
    log_paid: ByGood
    log_received: ByGood
    paid: ByGood
    received: ByGood
    local_of_use: ByGood
    local_of_supply: ByGood
    received_by_local: ByGood
    received_by_supply: ByGood

    @property
    def d_paid(self) -> ByGood:
        return self.paid * self.local_of_use

    @property
    def d_received(self) -> ByGood:
        return self.received * self.received_by_local


@dataclass
class Trade(Batch):
    """The shares are the base year's. A good that is not ``sold_here`` has no local market, and keeps its price."""

    armington: ByGood
    transformation: ByGood
    local_of_use: ByGood
    local_of_supply: ByGood
    supply_per_use: ByGood
    sold_here: ByGood
    supply: ByGood
    export_slope: ByGood

    def prices(self, shock: Shock, log_local: ByGood, supply: ByGood) -> Prices:
        paid, of_use = two_way(self.local_of_use, log_local, shock.log_import_price, 1 - self.armington)
        export, slope, switching = shock.log_export_price, self.export_slope, self.transformation
        received, of_supply = two_way(self.local_of_supply, log_local, export, 1 + switching)
        if slope.any():
            grown = np.log(np.where(slope > 0, supply / self.supply, 1))
            for _ in range(EXPORT_PRICE_STEPS):
                gap = export - shock.log_export_price + slope * (grown + switching * (export - received))
                export = export - gap / (1 + slope * switching * of_supply)
                received, of_supply = two_way(self.local_of_supply, log_local, export, 1 + switching)
        by_supply = (of_supply - 1) * slope / (1 + slope * switching * of_supply)
        by_local = of_supply * (1 - switching * by_supply)
        return Prices(
            log_local, export, paid, received, np.exp(paid), np.exp(received), of_use, of_supply, by_local, by_supply
        )

    def d_log_received(self, prices: Prices, supply: ByGood, d_supply: GoodByIndustry) -> GoodByIndustry:
        """By each industry's input: more output lowers the export price."""
        return np.where(self.export_slope > 0, prices.received_by_supply / supply, 0)[..., None] * d_supply

    def residuals(self, prices: Prices, use: ByGood, supply: ByGood, level: Column) -> ByGood:
        """The log of local demand over local supply."""
        excess = np.log(self.supply_per_use * use / supply)
        excess -= self.transformation * (prices.log_local - prices.log_received) + self.armington * (
            prices.log_local - prices.log_paid
        )
        return np.where(self.sold_here, excess, prices.log_local - level)

    def weight(self, quantity: ByGood) -> ByGood:
        """The derivative of the residuals by use, or less that by supply."""
        return np.where(self.sold_here, 1 / quantity, 0)

    def add_derivatives(self, out: Jacobian, at: Layout, prices: Prices, own_price: ByGood) -> None:
        """``own_price`` is how much a good's log use falls with its log local price, at given spending and output."""
        switching = self.transformation * (1 - prices.received_by_local) + self.armington * (1 - prices.local_of_use)
        diagonal(out)[:, at.prices] += np.where(self.sold_here, -own_price - switching, 1)
