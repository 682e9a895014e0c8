"""The change in households' welfare: its exact parts, and what it means to those who stay."""

from __future__ import annotations

import numpy as np

from seasam.cge.arrays import Arrays, ByCase, ByHousehold, ByIndustry
from seasam.cge.quantities import Cases, Variables
from seasam.cge.residency import reaching_after, reaching_before

DOLLARS_PER_UNIT = 1e6
# Each part of the change, as a loss and as a gain.
_IN_WORDS = {
    "wages": ("lower wages", "higher wages"),
    "capital_income": ("less capital income", "more capital income"),
    "rent": ("less rent", "more rent"),
    "transfers": ("smaller transfers", "larger transfers"),
    "consumer_prices": ("higher consumer prices", "lower consumer prices"),
    "migration": ("people moving away", "people moving in"),
}


def spent(cases: Cases) -> ByHousehold:
    """The share of each household's income that it spends."""
    return 1 - cases.trfed - cases.trst - cases.MPS


def welfare_parts(cases: Cases, after: Variables) -> Arrays:
    """Millions that add to the equivalent variation. Each income counts by as much of it as households spend.

    ``migration`` is the base-year pay of residents who come or go, and ``wages`` the change in pay of those now here.
    """
    then, now, rent = reaching_before(cases), reaching_after(cases), (1 - cases.v) * (cases.L + cases.K) / cases.v

    def of_labor(income: ByIndustry) -> ByCase:
        return (spent(cases) * cases.ll).sum(axis=1) * income.sum(axis=1)

    def of_capital(income: ByIndustry) -> ByCase:
        return (spent(cases) * cases.ee).sum(axis=1) * income.sum(axis=1)

    earned = of_labor(then.wages * cases.labor_income) + of_capital(then.returns * cases.capital_income)
    transfers = (spent(cases) * (cases.FTR + cases.STR + cases.REMH)).sum(axis=1)
    return {
        "wages": (after.W - 1) * of_labor(now.wages * after.L),
        "capital_income": of_capital(now.returns * after.R * after.K - then.returns * cases.K),
        "rent": of_labor(now.labor_rent * after.RENT - then.labor_rent * rent)
        + of_capital(now.capital_rent * after.RENT - then.capital_rent * rent),
        "transfers": transfers - (cases.HEXP.sum(axis=1) - earned),
        "consumer_prices": (cases.HEXP + after.EV - after.HEXP).sum(axis=1),
        "migration": of_labor(now.wages * after.L - then.wages * cases.L),
    }


def largest_parts(cases: Cases, after: Variables, gains: ByCase) -> list[str]:
    """In words, each case's largest gain where ``gains`` is true, and elsewhere its largest loss."""
    parts = welfare_parts(cases, after)
    largest = (np.array(list(parts.values())) * np.where(gains, 1, -1)).argmax(axis=0)
    return [_IN_WORDS[list(parts)[at]][int(gain)] for at, gain in zip(largest, gains, strict=True)]


def stayers_spending(cases: Cases, after: Variables) -> ByHousehold:
    """Real spending, scaled to the base year's population, if people take their transfers with them when they move."""
    people = (after.POP / cases.population)[:, None]
    carried = (people - 1) * spent(cases) * (cases.FTR + cases.STR + cases.REMH - cases.transfers)
    return (cases.HEXP + after.EV) * (1 + carried / after.HEXP) / people


def per_head(cases: Cases, spending: np.ndarray) -> ByCase:
    """The change in dollars a resident, from real spending by household at the base year's population."""
    return DOLLARS_PER_UNIT * (spending - cases.HEXP).sum(axis=1) / cases.population
