"""Trade: what buyers pay, what makers get, and the clearing of local markets (equations 1 to 4 and 39 to 43)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from seasam.cge.arrays import Batch, ByGood, Column, Jacobian, diagonal
from seasam.cge.blocks.common import Layout, Shock, two_way


@dataclass
class Prices(Batch):
    """``local_of_use`` and ``local_of_supply`` are the shares of local sales in the value of each."""

    log_local: ByGood
    log_paid: ByGood
    log_received: ByGood
    paid: ByGood
    received: ByGood
    local_of_use: ByGood
    local_of_supply: ByGood

    @property
    def d_paid(self) -> ByGood:
        return self.paid * self.local_of_use

    @property
    def d_received(self) -> ByGood:
        return self.received * self.local_of_supply


@dataclass
class Trade(Batch):
    """The shares are the base year's. A good that is not ``sold_here`` has no local market, and keeps its price."""

    armington: ByGood
    transformation: ByGood
    local_of_use: ByGood
    local_of_supply: ByGood
    supply_per_use: ByGood
    sold_here: ByGood

    def prices(self, shock: Shock, log_local: ByGood) -> Prices:
        paid, of_use = two_way(self.local_of_use, log_local, shock.log_import_price, 1 - self.armington)
        received, of_supply = two_way(self.local_of_supply, log_local, shock.log_export_price, 1 + self.transformation)
        return Prices(log_local, paid, received, np.exp(paid), np.exp(received), of_use, of_supply)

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
        switching = self.transformation * (1 - prices.local_of_supply) + self.armington * (1 - prices.local_of_use)
        diagonal(out)[:, at.prices] += np.where(self.sold_here, -own_price - switching, 1)
