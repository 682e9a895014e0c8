"""What users read off one year of a nation: by region and in all, and by fleet, sector, household and species."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from seasam.cge import measures
from seasam.cge.arrays import Arrays, ByCase, share
from seasam.cge.economy import Economy
from seasam.cge.nation.base import Nation
from seasam.cge.paths import Year
from seasam.cge.quantities import Cases, Variables
from seasam.cge.welfare import per_head, spent, stayers_spending

NATION = "Nation"
ADDITIVE = ("welfare_change", "jobs_change", "income_change", "earned_elsewhere_change", "rva_change", "rent_change")
OF_THE_FLEET = ("effort_pct", "harvest_pct", "rent")


class Block(NamedTuple):
    """A region's rows of a ``table``. The ``columns`` are by case and account; with no ``accounts`` there is one."""

    table: str
    region: str
    accounts: list[str] | None
    columns: Arrays


def beyond_households(cases: Cases, after: Variables) -> ByCase:
    """What a region adds to the nation's net benefit, beside its households' welfare.

    That is the new income that households do not spend, since it is taxed or saved, less what governments and
    investors lose by higher prices. It means nothing until it is summed over all regions.
    """
    before = (cases.labor_income + cases.capital_income + cases.itr * cases.X).sum(axis=1)
    buyers = ((cases.FEDGDTOT, cases.fedgles), (cases.STGDTOT, cases.stgles), (cases.ITOT, cases.invrat))
    cheaper = sum(budget * np.expm1(-(shares * np.log(after.PQ)).sum(axis=1)) for budget, shares in buyers)
    return after.GRP - before - (after.HEXP - cases.HEXP).sum(axis=1) + cheaper


def _of_region(economy: Economy, cases: Cases, after: Variables, earned: ByCase, fleet: str) -> Iterator[Block]:
    sectors, fleets = measures.by_sector(cases, after), measures.by_fleet(economy, cases, after)
    rent_before = (cases.labor_income + cases.capital_income) * (1 - cases.v)
    found = {
        "welfare_change": after.EV.sum(axis=1),
        "jobs_change": sectors["jobs_change"].sum(axis=1),
        "income_change": (after.TYH - cases.TYH).sum(axis=1),
        "earned_elsewhere_change": earned,
        "rva_change": sectors["value_added_change"].sum(axis=1),
        "rent_change": (after.RENT - rent_before)[:, economy.fishing].sum(axis=1),
        "stayer_welfare_change": per_head(cases, stayers_spending(cases, after)),
        "population_change": after.POP - cases.population,
    }
    for name in OF_THE_FLEET:
        found[name] = fleets[name][:, list(economy.fleets).index(fleet)] if fleet in economy.fleets else np.nan * earned
    parts = measures.by_part(cases, after)
    sent = earned * share((spent(cases) * cases.TYH).sum(axis=1), cases.TYH.sum(axis=1))
    parts = {"earned_elsewhere": sent} | parts | {"transfers": parts["transfers"] - sent}
    yield Block("results", "", None, found)
    yield Block("welfare", "", None, parts)
    yield Block("fleets", "", list(economy.fleets), fleets)
    yield Block("sectors", "", economy.industries, sectors)
    yield Block("households", "", economy.households, measures.by_household(cases, after))


@np.errstate(all="ignore")
def blocks_of(nation: Nation, year: Year, fleet: str) -> list[Block]:
    """Changes from the base year. ``fleet`` is the one whose effort, harvest and rent stand in ``results``."""
    cleared, blocks = year.cleared, list[Block]()
    for at, (name, economy) in enumerate(nation.regions.items()):
        own = _of_region(economy, cleared.cases[at], cleared.values[at], cleared.earned_elsewhere[:, at], fleet)
        blocks += [each._replace(region=name) for each in own]
        landed, before = year.landings[at], economy.landed[0].sum(axis=0)
        blocks.append(Block("species", name, economy.species, {"landings": landed, "landings_change": landed - before}))
    # A sum over no accounts is 0, even in a case that failed.
    failed = 0 * cleared.max_residuals
    blocks = [
        each._replace(columns={name: (array.T + failed).T for name, array in each.columns.items()}) for each in blocks
    ]
    if nation.is_whole:
        results, parts = ([each.columns for each in blocks if each.table == table] for table in ("results", "welfare"))
        whole = {name: np.sum([each[name] for each in results], axis=0) for name in ADDITIVE}
        others = sum(map(beyond_households, cleared.cases, cleared.values))
        blocks.append(Block("results", NATION, None, whole | {"net_benefit": whole["welfare_change"] + others}))
        blocks.append(
            Block("welfare", NATION, None, {name: np.sum([each[name] for each in parts], 0) for name in parts[0]})
        )
    return blocks


def present_values(flows: np.ndarray, rate: float, negligible: float) -> tuple[np.ndarray, np.ndarray]:
    """Of flows whose last axis is the year, the first undiscounted: the sum, and the number of the year of payback.

    That is the first year from which the discounted sum stays above zero. It is NaN if the sum ends at or below it.
    """
    sums = np.cumsum(flows / (1 + rate) ** np.arange(flows.shape[-1]), axis=-1)
    ahead = np.logical_and.accumulate(sums[..., ::-1] > negligible, axis=-1).sum(axis=-1)
    return sums[..., -1], np.where(ahead > 0, flows.shape[-1] - ahead, np.nan)
