"""Fleets: the rent that is left when effort has been paid (equation C.4), and whose income it is."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from seasam.cge.arrays import Batch, ByIndustry, IncomeByUnknown
from seasam.cge.blocks.common import Layout, Shock
from seasam.cge.blocks.production import Activity, Production, Slopes
from seasam.cge.blocks.trade import Prices


@dataclass
class Fleets(Batch):
    fishes: ByIndustry

    def rent(self, shock: Shock, now: Activity) -> tuple[ByIndustry, ByIndustry]:
        """What households get of it as labor's income, and as capital's."""
        rent = self.fishes * (now.value_added - now.unit_cost) * now.output
        return shock.rent_as_labor * rent, shock.rent_as_capital * rent

    def of_rent(self, shock: Shock) -> np.ndarray:
        """By income and industry."""
        return np.stack([shock.rent_as_labor, shock.rent_as_capital], axis=1) * self.fishes[:, None]

    def d_rent(
        self, at: Layout, shock: Shock, production: Production, prices: Prices, now: Activity, slopes: Slopes
    ) -> IncomeByUnknown:
        """Of all fleets together."""
        of_rent = self.of_rent(shock)
        of_output, out = of_rent * now.output[:, None], np.empty((len(of_rent), 2, at.size))
        out[:, :, at.prices] = (of_output * shock.net_of_tax[:, None]) @ production.makes * prices.d_received[:, None]
        out[:, :, at.prices] -= of_output @ production.uses.mT * prices.d_paid[:, None]
        margin = now.value_added * slopes.output - now.input_cost * production.input * now.d_scale
        out[:, :, at.inputs] = of_rent * margin[:, None]
        out[:, :, at.factors] = -(of_output * now.unit_cost[:, None]) @ slopes.log_cost
        return out
