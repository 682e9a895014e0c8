"""The eight factor-market closures of Table A.1."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

# A return this small, where the base year's is 1, stands for none: capital is then in excess supply.
FREE_CAPITAL = 1e-12


@dataclass(frozen=True)
class Closure:
    """Whether labor can leave the region, and how far capital can move."""

    labor_moves: bool
    capital_moves: Literal["nowhere", "among fleets", "in the region", "anywhere"]

    def capital_markets(self, fleets: int, plants: int, specific: bool) -> list[list[int]]:
        """The pools that share a fixed stock and one return: each fleet, each plant, then all other industries.

        Where the fleets' capital stays in fishing, a ``specific`` plant is in no market: it uses as much of its
        capacity as it needs at the usual return, and the rest stands idle. A fixed, fully used stock would instead make
        plants bid up the price of fish so far that a fleet gained jobs from a cut in its catch.
        """
        boats, ashore = list(range(fleets)), list(range(fleets, fleets + plants + 1))
        others = ashore[-1:] if specific else ashore
        markets = {
            "nowhere": [*([pool] for pool in boats), others],
            "among fleets": [boats, others],
            "in the region": [boats + ashore],
            "anywhere": [],
        }
        return [market for market in markets[self.capital_moves] if market]

    def markets(self, fleets: int, plants: int, specific: bool) -> np.ndarray:
        """Which factor prices (columns: the wage, then the pools) share a fixed stock, in the row of the first."""
        members = np.zeros((fleets + plants + 2,) * 2)
        members[0, 0] = not self.labor_moves
        for market in self.capital_markets(fleets, plants, specific):
            members[1 + market[0], [1 + pool for pool in market]] = 1
        return members


CLOSURES = {
    1: Closure(False, "nowhere"),
    2: Closure(False, "among fleets"),
    3: Closure(False, "in the region"),
    4: Closure(False, "anywhere"),
    5: Closure(True, "nowhere"),
    6: Closure(True, "among fleets"),
    7: Closure(True, "in the region"),
    8: Closure(True, "anywhere"),
}
