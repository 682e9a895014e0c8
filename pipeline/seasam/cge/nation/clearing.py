"""Finding the links at which the markets between regions clear.

For given links, each region is solved by the one-region solver. The links then take a Newton step, whose matrix is
built from each region's response once and kept up to date by Broyden's method. So the work grows with the number of
regions, and only that one matrix grows faster.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from seasam.cge.arrays import ByCase
from seasam.cge.batch import LARGEST_RESIDUAL, solve_cases
from seasam.cge.nation.base import Nation
from seasam.cge.nation.equations import national_residuals
from seasam.cge.nation.links import Markets, Member
from seasam.cge.newton import base_point, response_matrices, solve_system, solved_for
from seasam.cge.quantities import Cases, Variables
from seasam.cge.reduction import reduced

TOLERANCE, NUDGE, LONGEST_MOVE = 1e-11, 1e-6, 0.5
ROUNDS, STEPS_A_ROUND = 4, 12
# Responses are taken for as many cases at once as have about this many input coefficients in all.
ENTRIES_AT_ONCE = 1_000_000


@dataclass(frozen=True)
class Cleared:
    """By region, the ``cases`` with their links and the ``values`` of their variables, as for one region.

    ``earned_elsewhere`` is the change in households' income from other regions, by case and region. A case that
    failed has only NaN in every region, and its reason in ``failures``.
    """

    cases: list[Cases]
    values: list[Variables]
    earned_elsewhere: np.ndarray
    max_residuals: ByCase
    failures: dict[int, str]


@dataclass
class _Slopes:
    """The inverse of the gaps' derivatives, and by region the move of its unknowns with the links that it feels."""

    inverse: np.ndarray
    moves: list[np.ndarray]


@dataclass
class Search:
    """Where a search stands, for the next year's to start from. Cases of one ``group`` share their slopes."""

    group: np.ndarray
    links: np.ndarray | None = None
    unknowns: list[np.ndarray] = field(default_factory=list)
    slopes: dict[int, _Slopes] = field(default_factory=dict)


def _responses(member: Member, rows: np.ndarray, links: np.ndarray, unknowns: np.ndarray) -> list[np.ndarray]:
    """The derivatives of a region's unknowns and of its answer by the links that it feels, by differences."""
    felt, count = links[rows][:, member.feels], len(member.feels)
    nudges = NUDGE * np.eye(count + 1, count, -1)
    many, nudged = rows.repeat(count + 1), (felt[:, None] + nudges).reshape(-1, count)
    system, at = member.under(many, nudged), unknowns[many]

    def slope(values: np.ndarray) -> np.ndarray:
        by_case = values.reshape(len(rows), count + 1, -1)
        return np.nan_to_num((by_case[:, 1:] - by_case[:, :1]).mT / NUDGE, posinf=0, neginf=0)

    matrices, held = response_matrices(member.under(rows, felt), unknowns[rows])
    moves = np.nan_to_num(solved_for(matrices, -slope(system.evaluate(at).residuals) * ~held[..., None]))
    return [moves, slope(member.answer(many, system, nudged, at + (nudges @ moves.mT).reshape(at.shape)))]


def _add_slopes(members: list[Member], search: Search, links: np.ndarray, rows: np.ndarray) -> None:
    """For the groups of these cases that have none, at the first case of each."""
    markets, (groups, firsts) = members[0].markets, np.unique(search.group[rows], return_index=True)
    new = rows[firsts[~np.isin(groups, list(search.slopes))]]
    at_once = max(1, ENTRIES_AT_ONCE // max(len(each.feels) * each.cases.a[0].size for each in members))
    for some in (new[first : first + at_once] for first in range(0, len(new), at_once)):
        found = [_responses(each, some, links, search.unknowns[each.at]) for each in members]
        for at, row in enumerate(some):
            d_answers = np.zeros((markets.size, markets.size))
            for each, (_, answers) in zip(members, found, strict=True):
                d_answers[np.ix_(each.moves, each.feels)] += answers[at]
            inverse = solved_for(markets.d_gaps(row, d_answers)[None], np.eye(markets.size)[None])[0]
            search.slopes[search.group[row]] = _Slopes(inverse, [moves[at] for moves, _ in found])


def _gaps(members: list[Member], search: Search, links: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Solve every region for its links. A case in which one has no solution gets NaN."""
    answers = np.zeros((len(rows), links.shape[1]))
    for each in members:
        felt = links[rows][:, each.feels]
        system = each.under(rows, felt)
        unknowns, done = solve_system(system, search.unknowns[each.at][rows])
        search.unknowns[each.at][rows] = unknowns
        answers[:, each.moves] += np.where(done[:, None] == 1, each.answer(rows, system, felt, unknowns), np.nan)
    return members[0].markets.gaps(rows, links[rows], answers)


def _round(members: list[Member], search: Search, links: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Take some of Broyden's steps, and return the cases that need more."""
    updates: list[tuple[np.ndarray, np.ndarray]] = []
    last_step, last_move = np.zeros((2, *links.shape))
    for number in range(STEPS_A_ROUND):
        gaps = _gaps(members, search, links, rows)
        going = abs(gaps).max(axis=1) > TOLERANCE
        rows, gaps = rows[going], gaps[going]
        if not len(rows):
            break
        _add_slopes(members, search, links, rows)
        groups = [(search.slopes[group], search.group[rows] == group) for group in np.unique(search.group[rows])]
        step = np.empty_like(gaps)
        for slopes, own in groups:
            step[own] = -gaps[own] @ slopes.inverse.T
        for correction, move in updates:
            step += correction[rows] * (move[rows] * step).sum(axis=1, keepdims=True)
        if number:
            seen, correction = last_step[rows] - step, np.zeros_like(links)
            correction[rows] = (last_move[rows] - seen) / (last_move[rows] * seen).sum(axis=1, keepdims=True)
            step += correction[rows] * (last_move[rows] * step).sum(axis=1, keepdims=True)
            updates.append((correction, last_move.copy()))
        move = step * np.minimum(1, LONGEST_MOVE / abs(step).max(axis=1, keepdims=True))
        last_step[rows], last_move[rows] = step, move
        links[rows] += move
        for each in members:
            for slopes, own in groups:
                search.unknowns[each.at][rows[own]] += move[own][:, each.feels] @ slopes.moves[each.at].T
    return rows


def _members(nation: Nation, cases: list[Cases], origin: ByCase) -> list[Member]:
    markets = Markets(nation, cases, origin)
    return [Member(markets, at, reduced(each, cases[at])) for at, each in enumerate(nation.regions.values())]


def _search(members: list[Member], search: Search, rows: np.ndarray) -> np.ndarray:
    if search.links is None:
        search.links = np.zeros((len(search.group), members[0].markets.size))
        search.unknowns = [base_point(each.system) for each in members]
    for _ in range(ROUNDS):
        if not len(rows) or not len(rows := _round(members, search, search.links, rows)):
            break
        # A case that is slow to clear gets slopes of its own.
        search.group[rows] = search.group.max() + 1 + np.arange(len(rows))
        search.slopes = {group: slopes for group, slopes in search.slopes.items() if group in search.group}
    return search.links


@np.errstate(all="ignore")
def clear(nation: Nation, cases: list[Cases], origin: ByCase, faults: Mapping[int, str], search: Search) -> Cleared:
    """Solve and check every case that has no fault. ``cases`` are by region, in the same order in each."""
    economies, count = list(nation.regions.values()), len(origin)
    members, rows = _members(nation, cases, origin), np.setdiff1d(np.arange(count), list(faults))
    for _ in range(2):
        links = _search(members, search, rows if nation.is_whole else rows[:0])
        linked = [each.linked(links) for each in members]
        solved = [
            solve_cases(economy, own, faults, start)
            for economy, own, start in zip(economies, linked, search.unknowns, strict=True)
        ]
        search.unknowns = [np.nan_to_num(each.unknowns) for each in solved]
        # Only the full solver finds that a fleet would stop. The markets are then cleared again without it.
        stopped = [each.fishes & ~each.shut & (found.values.X == 0) for each, found in zip(cases, solved, strict=True)]
        if not (nation.is_whole and any(each.any() for each in stopped)):
            break
        cases = [each | {"shut": each.shut | gone} for each, gone in zip(cases, stopped, strict=True)]
        members = _members(nation, cases, origin)

    failures, values = dict(faults), [each.values for each in solved]
    for name, each in zip(nation.regions, solved, strict=True):
        failures = {at: f"in {name}, " * nation.is_whole + why for at, why in each.failures.items()} | failures
    gaps = national_residuals(nation, cases, linked, values, origin, members[0].markets.sent)
    between = np.max(list(gaps.values()), axis=0)
    for at in np.flatnonzero(between > LARGEST_RESIDUAL).tolist():
        worst = max(gaps, key=lambda name: gaps[name][at])
        failures.setdefault(at, f"the regions did not come to terms; {worst} is off by {between[at]:.2g}")
    blank = np.where(np.isin(np.arange(count), list(failures)), np.nan, 1)
    if failures:
        values = [Variables({name: (array.T * blank).T for name, array in each.items()}) for each in values]
    earned = np.stack([(after.REMH - before.REMH).sum(axis=1) for before, after in zip(cases, linked, strict=True)], 1)
    residuals = np.max([between, *(each.max_residuals for each in solved)], axis=0) * blank
    return Cleared(linked, values, earned * blank[:, None], residuals, dict(sorted(failures.items())))
