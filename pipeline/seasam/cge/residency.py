"""Whose income it is: the shares of each industry's pay, profits and rent that leave, are saved or reach households."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seasam.cge.arrays import ByIndustry, Column, share
from seasam.cge.closures import CLOSURES
from seasam.cge.quantities import Cases, Parameters
from seasam.lineage import Number


@dataclass(frozen=True)
class Residency:
    """The shares of an industry's ``labor`` and ``capital`` income, after tax, that go to the region's residents.

    Where one is not given, the industry is like the rest of the region.
    """

    labor: Number | None = None
    capital: Number | None = None


class Reaching(NamedTuple):
    """What households get of a dollar of each income. Both parts of rent are of a dollar of all rent."""

    wages: ByIndustry
    returns: ByIndustry
    labor_rent: ByIndustry
    capital_rent: ByIndustry


def _after_tax(p: Parameters) -> tuple[Column, Column]:
    return 1 - p.sstr[:, None], 1 - (p.ktrfed + p.ktrst)[:, None]


def _split(income: ByIndustry, residents: ByIndustry, after_tax: Column, leaving: Column, saved: Column) -> np.ndarray:
    """The shares of each industry's income that leave and that are saved, such that the SAM's totals hold.

    Industries of known residency claim first, and never more than the SAM has. All other income shares what is left.
    """
    rates = np.stack([leaving, saved, after_tax - leaving - saved])
    claims = np.nan_to_num(np.stack([1 - residents, 0 * residents, residents])) * after_tax
    totals, claimed = rates * income.sum(axis=1, keepdims=True), (claims * income).sum(axis=2, keepdims=True)
    granted = np.clip(share(totals, claimed), 0, 1)
    claims, room = claims * granted, totals - claimed * granted
    room = np.where(room.sum(axis=0) > 1e-12 * totals.sum(axis=0), room, rates)
    return (claims + (after_tax - claims.sum(axis=0)) * share(room, room.sum(axis=0)))[:2]


def add_base_shares(p: Parameters) -> None:
    """Each industry's own leakage and saving in the base year. With no residency known, they are the paper's."""
    of_labor, of_capital = _after_tax(p)
    p.wleak, _ = _split(p.labor_income, p.resident_labor, of_labor, p.wleakr[:, None], 0 * of_labor)
    p.rleak, p.retained = _split(p.capital_income, p.resident_owners, of_capital, p.rleakr[:, None], p.esrate[:, None])


def add_rent_shares(cases: Cases) -> None:
    """Where rent goes after the change.

    In a fleet of known residency, `rent_outside` takes the place of that share. In any other, rent leaks like all
    income, so only as much counts as income as leaves just the stated share outside.
    """
    stated, outside, (of_labor, of_capital) = ~np.isnan(cases.rent_outside), cases.rent_outside, _after_tax(cases)

    def shares(part: ByIndustry, own: ByIndustry, leak: ByIndustry, after_tax: Column) -> tuple[ByIndustry, ByIndustry]:
        counted = np.where(stated & ~own, share(1 - outside, 1 - leak), 1)
        return part * counted, np.where(stated & own, outside * after_tax, leak)

    crew, owners, to_labor = ~np.isnan(cases.resident_labor), ~np.isnan(cases.resident_owners), cases.rent_to_labor
    cases.rent_as_labor, cases.rent_wleak = shares(to_labor, crew, cases.wleak, of_labor)
    cases.rent_as_capital, cases.rent_rleak = shares(1 - to_labor, owners, cases.rleak, of_capital)
    cases.rent_retained = np.where(stated & owners, 0, cases.retained)


def pooled(cases: Cases, of_labor: np.ndarray, of_capital: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Rates by case and industry, averaged over each stock that the closure fixes. They may have more leading axes."""
    labor_moves = np.array([closure.labor_moves for closure in CLOSURES.values()])[cases.model - 1, None]
    capital_moves = np.array([closure.capital_moves for closure in CLOSURES.values()])[cases.model - 1, None]

    def averaged(rates: np.ndarray, stock: ByIndustry, pool: ByIndustry) -> np.ndarray:
        weights = stock * pool
        whole = weights.sum(axis=1, keepdims=True)
        return np.where(pool & (whole > 0), share((rates * weights).sum(axis=-1, keepdims=True), whole), rates)

    others = (capital_moves == "in the region") | (~cases.fishes & ~cases.specific & (capital_moves != "anywhere"))
    for pool in (others, cases.fishes & (capital_moves == "among fleets")):
        of_capital = averaged(of_capital, cases.capital_stock, pool)
    return averaged(of_labor, cases.labor_stock, ~labor_moves), of_capital


def add_closure_shares(cases: Cases) -> None:
    """Where pay and returns go under each case's closure.

    Workers and owners do not change homes when they change industries, so a stock that is fixed in the region has
    one residency, wherever it is used. What moves in or out of the region has that of its industry.
    """
    cases.pay_wleak, of_capital = pooled(cases, cases.wleak, np.stack([cases.rleak, cases.retained]))
    cases.pay_rleak, cases.pay_retained = of_capital


def reaching_before(p: Parameters) -> Reaching:
    of_labor, of_capital = _after_tax(p)
    wages, returns = of_labor - p.wleak, of_capital - p.rleak - p.retained
    return Reaching(wages, returns, p.theta_L * wages, p.theta_K * returns)


def reaching_after(cases: Cases) -> Reaching:
    of_labor, of_capital = _after_tax(cases)
    return Reaching(
        of_labor - cases.pay_wleak,
        of_capital - cases.pay_rleak - cases.pay_retained,
        cases.rent_as_labor * (of_labor - cases.rent_wleak),
        cases.rent_as_capital * (of_capital - cases.rent_rleak - cases.rent_retained),
    )
