"""Solving a batch of cases, and letting no solution out unchecked."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from seasam.cge.arrays import ByCase, ByIndustry, ByUnknown
from seasam.cge.economy import Economy
from seasam.cge.equations import largest_residuals, worst_equations
from seasam.cge.newton import solve_system
from seasam.cge.quantities import Cases, Variables
from seasam.cge.reduction import dispensable, reduced
from seasam.cge.variables import expand

LARGEST_RESIDUAL = 1e-8
# Cases are solved in slices with about this many Jacobian entries, which keeps the work within the cache.
ENTRIES_AT_ONCE = 300_000
# Where a path stalls, an input this many times its base-year size is running away, and a fleet with this share
# of its price left for labor and capital is fading.
RUNAWAY, FADING = 100.0, 1e-3


@dataclass(frozen=True)
class Solved:
    """The ``values`` of the variables by case. A case that failed has only NaN, and its reason in ``failures``."""

    values: Variables
    unknowns: np.ndarray
    max_residuals: np.ndarray
    failures: dict[int, str]


class _Found(Variables):
    """The variables, with how the search for them went."""

    residual: ByCase  # the largest, by the check in levels
    unknowns: ByUnknown
    done: ByCase  # the share of the shock that was solved
    scale: ByIndustry  # input over the base year's


def _attempt(economy: Economy, cases: Cases, start: np.ndarray | None = None) -> _Found:
    system = reduced(economy, cases)
    unknowns, done = solve_system(system, start)
    found = _Found(expand(cases, system, unknowns), unknowns=unknowns, done=done)
    found.residual, found.scale = largest_residuals(economy, cases, found), found.EF / system.production.input
    return found


def _with_fleets_stopped(economy: Economy, cases: Cases, found: _Found) -> _Found:
    """Try the failures again without the fleets that were fading away. The check decides if they would stop."""
    failed = found.residual > LARGEST_RESIDUAL
    while failed.any():
        fading = (found.PV < FADING * found.PX) & (cases.g > 0) & dispensable(cases) & ~cases.shut & failed[:, None]
        if not (again := fading.any(axis=1)).any():
            break
        cases = cases | {"shut": cases.shut | fading}
        retried = _attempt(economy, cases.taken(again))
        found = _Found({name: array.copy() for name, array in found.items()})
        for name, array in retried.items():
            found[name][again] = array
        failed = found.residual > LARGEST_RESIDUAL
    return found


def _why(economy: Economy, case: Cases, found: _Found) -> str:
    if found.residual[0] <= LARGEST_RESIDUAL:
        return "the equations hold only with negative spending"
    worst = worst_equations(economy, case, found)[:3]
    reason, done, scale = "no solution was found", found.done[0], found.scale[0]
    if 0 < done < 1:
        reason += f" beyond {np.floor(1000 * done) / 10:g}% of the shock"
    if done < 1 and scale.max() > RUNAWAY:
        reason += f", where {economy.industries[scale.argmax()]} grows without limit under this closure"
    places = ", ".join(f"{place} (off by {gap:.2g})" for gap, place in worst if gap > LARGEST_RESIDUAL)
    return f"{reason}; furthest from holding are {places}"


def _solve_slice(economy: Economy, cases: Cases, start: np.ndarray | None) -> tuple[_Found, dict[int, str]]:
    found = _with_fleets_stopped(economy, cases, _attempt(economy, cases, start))
    negative = (found.HEXP <= 0).any(axis=1) | (found.Q < -LARGEST_RESIDUAL).any(axis=1)
    failed = np.flatnonzero((found.residual > LARGEST_RESIDUAL) | negative).tolist()
    return found, {at: _why(economy, cases.taken(slice(at, at + 1)), found.taken(slice(at, at + 1))) for at in failed}


def solve_cases(
    economy: Economy, cases: Cases, faults: Mapping[int, str] | None = None, start: np.ndarray | None = None
) -> Solved:
    """Solve and check every case that has no fault, from ``start`` if a guess at the unknowns is known."""
    count, unknowns = len(cases.X), len(economy.industries) + len(economy.commodities)
    at_once, parts = max(1, ENTRIES_AT_ONCE // unknowns**2), []
    failures: dict[int, str] = {}
    faulty = np.isin(np.arange(count), list(faults or {}))
    # NaN stops the search of a case at its first step.
    cases = cases | {"X": np.where(faulty[:, None], np.nan, cases.X)}
    # Trial points may overflow; the line search rejects them.
    with np.errstate(all="ignore"):
        for first in range(0, count, at_once):
            span = slice(first, first + at_once)
            part, reasons = _solve_slice(economy, cases.taken(span), None if start is None else start[span])
            parts.append(part)
            failures |= {first + at: reason for at, reason in reasons.items()}
    found, failures = _Found.joined(parts), dict(sorted((failures | dict(faults or {})).items()))
    if failures:
        blank = np.where(np.isin(np.arange(count), list(failures)), np.nan, 1)
        found.update({name: (array.T * blank).T for name, array in found.items() if name != "residual"})
    values = Variables({name: found[name] for name in Variables.__annotations__})
    return Solved(values, found.unknowns, np.where(faulty, np.nan, found.residual), failures)
