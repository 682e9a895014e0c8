"""What users read off a batch of solutions: for the region, and by fleet, sector and household."""

from __future__ import annotations

import numpy as np

from seasam.cge.arrays import Arrays
from seasam.cge.cases import unmade
from seasam.cge.economy import Economy
from seasam.cge.quantities import Cases, Variables
from seasam.errors import SeasamError, suggest

DOLLARS_PER_UNIT = 1e6
# The columns of results.csv that describe one fleet, and the region.
HEADLINE = (
    "effort_pct",
    "harvest_pct",
    "rent",
    "rva_change",
    "welfare_change",
    "per_capita_welfare_change",
    "catchability_pct",
)


def _percent(after: np.ndarray, before: np.ndarray | float) -> np.ndarray:
    return 100 * (after / before - 1)


def by_fleet(economy: Economy, cases: Cases, after: Variables) -> Arrays:
    """The shadow lease rate is what one more dollar of allowed catch would earn. A closed fishery has none."""
    found = {
        "effort_pct": _percent(after.EF, cases.L + cases.K),
        "harvest_pct": _percent(after.X, cases.X),
        "rent": after.RENT,
        "catchability_pct": _percent(after.d, cases.d),
        "shadow_lease_rate": np.where(cases.shut, np.nan, after.LEASE / after.PX),
        "landings_tax": cases.landings_tax * after.PX * after.X,
    }
    return {name: array[:, economy.fishing] for name, array in found.items()}


def by_sector(cases: Cases, after: Variables) -> Arrays:
    """Output is at base-year prices. Jobs move with labor, or with output in a sector that pays for none."""
    employs = cases.L > 0
    jobs = cases.jobs * np.where(employs, after.L, after.X) / np.where(employs, cases.L, cases.X)
    # A good that nobody may make has no local price, so neither has its maker.
    priceless = ((cases.Delta > 0) & unmade(cases)[:, None]).any(axis=2) if cases.shut.any() else False
    return {
        "output": after.X,
        "output_pct": _percent(after.X, cases.X),
        "jobs": jobs,
        "jobs_change": jobs - cases.jobs,
        "price_pct": np.where(priceless, np.nan, _percent(after.PX, 1)),
        "value_added": after.PV * after.X,
        "value_added_change": after.PV * after.X - cases.labor_income - cases.capital_income,
    }


def by_household(cases: Cases, after: Variables) -> Arrays:
    """Where people move, each class grows or shrinks with the population."""
    people = (after.POP / cases.population)[:, None]
    return {
        "income_change": after.TYH - cases.TYH,
        "welfare_change": after.EV,
        "per_capita_welfare_pct": _percent((cases.HEXP + after.EV) / people, cases.HEXP),
    }


def headline(economy: Economy, cases: Cases, after: Variables, fleet: str) -> Arrays:
    """The measures of ``HEADLINE``, then the fleet's shadow lease rate and the region's change in jobs."""
    if fleet not in economy.fleets:
        raise SeasamError(f"There is no fleet '{fleet}'. {suggest(fleet, economy.fleets)}")
    found = {
        name: array[:, list(economy.fleets).index(fleet)] for name, array in by_fleet(economy, cases, after).items()
    }
    sectors, spending, welfare = by_sector(cases, after), cases.HEXP.sum(axis=1), after.EV.sum(axis=1)
    found |= {
        "rva_change": sectors["value_added_change"].sum(axis=1),
        "welfare_change": welfare,
        "per_capita_welfare_change": DOLLARS_PER_UNIT
        * ((spending + welfare) / after.POP - spending / cases.population),
        "jobs_change": sectors["jobs_change"].sum(axis=1),
    }
    return {name: found[name] for name in (*HEADLINE, "shadow_lease_rate", "jobs_change")}
