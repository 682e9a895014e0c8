"""What users read off a batch of solutions: for the region, and by fleet, sector and household."""

from __future__ import annotations

import numpy as np

from seasam.cge.arrays import Arrays, share, times
from seasam.cge.economy import Economy
from seasam.cge.quantities import Cases, Variables
from seasam.cge.residency import reaching_after
from seasam.cge.shutdown import plants_of, unmade
from seasam.cge.welfare import per_head, stayers_spending, welfare_parts
from seasam.errors import SeasamError, suggest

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
# These came later, so in a file they follow the columns that were there before.
ADDED = ("stayer_welfare_change", "jobs_change")


def _percent(after: np.ndarray, before: np.ndarray | float) -> np.ndarray:
    return 100 * (after / before - 1)


def _jobs(cases: Cases, after: Variables) -> np.ndarray:
    """Jobs move with labor, or with output in a sector that pays for none."""
    employs = cases.L > 0
    return cases.jobs * np.where(employs, after.L, after.X) / np.where(employs, cases.L, cases.X)


def by_fleet(economy: Economy, cases: Cases, after: Variables) -> Arrays:
    """The shadow lease rate is what one more dollar of allowed catch would earn. A closed fishery has none."""
    new_jobs, plants = _jobs(cases, after) - cases.jobs, plants_of(cases, economy.fishing)
    found = {
        "effort_pct": _percent(after.EF, cases.L + cases.K),
        "harvest_pct": _percent(after.X, cases.X),
        "rent": after.RENT,
        "catchability_pct": _percent(after.d, cases.d),
        "shadow_lease_rate": np.where(cases.shut, np.nan, after.LEASE / after.PX),
        "landings_tax": cases.landings_tax * after.PX * after.X,
        "season_pct": _percent(after.SEASON, 1),
        "jobs_change": new_jobs,
    }
    return {name: array[:, economy.fishing] for name, array in found.items()} | {
        "plant_output_pct": _percent(
            times(plants, after.X), np.where(plants.any(axis=2), times(plants, cases.X), np.nan)
        ),
        "plant_jobs_change": np.where(plants > 0, plants * new_jobs[:, None], 0).sum(axis=2),
    }


def by_sector(cases: Cases, after: Variables) -> Arrays:
    """Output is at base-year prices."""
    jobs = _jobs(cases, after)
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
    """Where people move, each class grows or shrinks with the population. Its jobs go by its share of wages."""
    residents = share(reaching_after(cases).wages, 1 - cases.sstr[:, None])
    held = (residents * (_jobs(cases, after) - cases.jobs)).sum(axis=1)
    people = (after.POP / cases.population)[:, None]
    return {
        "income_change": after.TYH - cases.TYH,
        "welfare_change": after.EV,
        "per_capita_welfare_pct": _percent((cases.HEXP + after.EV) / people, cases.HEXP),
        "stayer_welfare_pct": _percent(stayers_spending(cases, after), cases.HEXP),
        "jobs_change": cases.ll * held[:, None],
    }


def by_part(cases: Cases, after: Variables) -> Arrays:
    """The parts of the change in welfare, and their sum."""
    return welfare_parts(cases, after) | {"welfare_change": after.EV.sum(axis=1)}


def headline(economy: Economy, cases: Cases, after: Variables, fleet: str) -> Arrays:
    """The measures of ``HEADLINE``, then the fleet's shadow lease rate, the change in jobs and stayers' welfare."""
    if fleet not in economy.fleets:
        raise SeasamError(f"There is no fleet '{fleet}'. {suggest(fleet, economy.fleets)}")
    found = {
        name: array[:, list(economy.fleets).index(fleet)] for name, array in by_fleet(economy, cases, after).items()
    }
    sectors, people = by_sector(cases, after), (after.POP / cases.population)[:, None]
    found |= {
        "rva_change": sectors["value_added_change"].sum(axis=1),
        "welfare_change": after.EV.sum(axis=1),
        "per_capita_welfare_change": per_head(cases, (cases.HEXP + after.EV) / people),
        "stayer_welfare_change": per_head(cases, stayers_spending(cases, after)),
        "jobs_change": sectors["jobs_change"].sum(axis=1),
    }
    return {name: found[name] for name in (*HEADLINE, "shadow_lease_rate", "jobs_change", "stayer_welfare_change")}
