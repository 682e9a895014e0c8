"""What the blocks share: where the unknowns lie, what a scenario moves, and the price of a bundle of two."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seasam.cge.arrays import Batch, ByFactor, ByGood, ByHousehold, ByIndustry

# A power this small gives the Cobb-Douglas limit to the last digit, with no branch.
NEARLY_ZERO = 1e-30


class Layout(NamedTuple):
    """The places of the unknowns, which are also those of the equations that settle them."""

    prices: slice
    inputs: slice
    factors: slice

    @property
    def size(self) -> int:
        return self.factors.stop

    @property
    def capital(self) -> slice:
        return slice(self.factors.start + 1, None)


@dataclass
class Shock(Batch):
    """All that a scenario moves, so that the solver can let it in by stages. Shares of rent are households'."""

    log_import_price: ByGood
    log_export_price: ByGood
    log_productivity: ByIndustry
    openness: ByIndustry
    net_of_tax: ByIndustry
    rent_as_labor: ByIndustry
    rent_as_capital: ByIndustry
    spent_of_transfers: ByHousehold
    log_factor_supply: ByFactor
    highest_input: ByIndustry
    # The log of the output, over the base year's, at which the season closes.
    log_closing_catch: ByIndustry


def two_way(
    first: np.ndarray, log_first: np.ndarray, log_second: np.ndarray, power: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The log price of a bundle of two, and the first one's share of its value.

    The larger term is taken out of the power mean, so that prices far apart neither overflow nor cancel.
    """
    power = power + NEARLY_ZERO
    gap = power * (log_first - log_second) * ((first > 0) & (first < 1))
    leads = (gap > 0) | (first == 1)
    smaller, fall = np.where(leads, 1 - first, first), np.expm1(-abs(gap))
    inner = smaller * fall
    of_smaller = (smaller + inner) / (1 + inner)
    index = np.where(leads, log_first, log_second) + np.log1p(inner) / power
    return index, np.where(leads, 1 - of_smaller, of_smaller)
