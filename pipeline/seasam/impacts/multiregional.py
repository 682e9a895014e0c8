"""One multi-regional SAM as a fixed-price system: equations 9 and 10 of Seung and Miller (2022)."""

from __future__ import annotations

from functools import cached_property

import numpy as np
import pandas as pd

from seasam.impacts.leontief import Leontief
from seasam.impacts.rerouting import reroute

INDUSTRIES = ("fishing", "processing", "industry")
SEAFOOD_COMMODITIES = ("raw_fish", "seafood")
COMMODITIES = (*SEAFOOD_COMMODITIES, "commodity")
FACTORS = ("fishery_labor", "labor", "fishery_proprietor", "proprietor", "property", "tax")
INSTITUTIONS = ("household", "state_government")


class RegionalSystem:
    """``accounts`` gives the ``region``, ``kind`` and ``exports`` of each endogenous account of ``sam``, by label.

    In the ``adjusted`` system nobody's purchases of fish or seafood call forth any more of it.
    """

    def __init__(self, sam: pd.DataFrame, accounts: pd.DataFrame, adjusted: bool) -> None:
        self.accounts, self.rerouted = accounts, reroute(sam, accounts)
        self.coefficients = self.rerouted.coefficients
        if adjusted:
            self.coefficients = self._without(SEAFOOD_COMMODITIES, None, self.coefficients)
        self._within: dict[str, Leontief] = {}

    def _without(self, rows: tuple[str, ...] | None, columns: tuple[str, ...] | None, a: pd.DataFrame) -> pd.DataFrame:
        kinds = self.accounts["kind"]
        down, across = (kinds.isin(each) if each else np.ones(len(kinds), bool) for each in (rows, columns))
        return a.mask(np.outer(down, across), 0.0)

    @cached_property
    def closed(self) -> Leontief:
        return Leontief(self.coefficients)

    @cached_property
    def _open(self) -> Leontief:
        """Households and governments receive income, but spend none."""
        return Leontief(self._without(None, INSTITUTIONS, self.coefficients))

    @cached_property
    def _first_round(self) -> Leontief:
        """Industries pay their factors, but order nothing either."""
        return Leontief(self._without(COMMODITIES, INDUSTRIES, self._open.coefficients))

    def _alone(self, region: str) -> Leontief:
        if region not in self._within:
            inside = self.accounts["region"] == region
            self._within[region] = Leontief(self.coefficients.loc[inside, inside])
        return self._within[region]

    def counted(self, changes: pd.Series) -> pd.Series:
        """A solution with the pay that was sent home, which Tables 7 and 8 count in both regions' value added."""
        return changes + self.rerouted.sent_home @ changes

    def effects(self, demand: pd.Series) -> pd.DataFrame:
        """Each account's change, split by round and by region. Each region's shocks are traced on their own."""
        regions = self.accounts["region"]
        direct, before_spending, total = (
            self.counted(each.solve(demand)) for each in (self._first_round, self._open, self.closed)
        )
        own, at_home = pd.Series(0.0, regions.index), pd.Series(0.0, regions.index)
        for region, ours in demand.groupby(regions[demand.index]):
            inside = regions == region
            own[inside] = self._alone(region).solve(ours)
            at_home[inside] = self.counted(self.closed.solve(ours))[inside]
        return pd.DataFrame(
            {
                "direct": direct,
                "indirect": before_spending - direct,
                "induced": total - before_spending,
                "own_region": own,
                "spillover": total - at_home,
                "feedback": at_home - own,
                "total": total,
            }
        )
