"""The closure: one condition for labor, and one for each pool of capital (Table A.1)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from seasam.cge.arrays import Batch, ByCase, ByFactor, Column, FactorByFactor, Jacobian, across, times
from seasam.cge.blocks.common import Layout, Shock
from seasam.cge.blocks.production import Activity, Production, Slopes


@dataclass
class FactorMarkets(Batch):
    """Each condition weighs quantities and log prices. One that is ``priced`` has no stock to clear."""

    quantity_weights: FactorByFactor
    price_weights: FactorByFactor
    priced: ByFactor

    def demand(self, production: Production, now: Activity) -> ByFactor:
        by_factor = across(now.capital, production.pool)
        by_factor[:, 0] = now.labor.sum(axis=1)
        return times(self.quantity_weights, by_factor) + self.priced

    def pull(self, log_wage: ByCase, log_return: ByCase) -> ByFactor:
        """What the prices of factors elsewhere add to the log supply in each condition."""
        weights = self.price_weights
        return weights[..., 0] * log_wage[:, None] + weights[..., 1:].sum(axis=2) * log_return[:, None]

    def residuals(self, shock: Shock, demand: ByFactor, log_factor: ByFactor, level: Column) -> ByFactor:
        return np.log(demand) - shock.log_factor_supply + times(self.price_weights, log_factor - level)

    def add_derivatives(
        self, out: Jacobian, at: Layout, production: Production, demand: ByFactor, slopes: Slopes
    ) -> None:
        weights, wage, pool = self.quantity_weights / demand[..., None], production.wage_only, production.pool
        by_input = slopes.labor[..., None] * wage + slopes.capital[..., None] * pool
        by_factor = wage.T * slopes.labor_by_factor.sum(axis=1, keepdims=True) + pool.mT @ slopes.capital_by_factor
        out[:, at.factors, at.inputs] = weights @ by_input.mT
        out[:, at.factors, at.factors] = weights @ by_factor + self.price_weights
