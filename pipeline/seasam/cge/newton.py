"""Newton's method within bounds on a batch of cases, in steps where one leap fails.

An input at its floor may make a loss, and one at its ceiling a profit; anywhere between, it breaks even. Capital
whose return is at its floor may lie idle.
No case's path depends on the others in its batch.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from seasam.cge.arrays import Batch, ByCase, ByUnknown, diagonal
from seasam.cge.closures import FREE_CAPITAL
from seasam.cge.system import Point, System

TOLERANCE = 1e-12
MOST_ITERATIONS, MOST_PIVOTS, MOST_STAGES = 40, 12, 200
LONGEST_MOVE, SHORTEST_STEP, SHORTEST_STAGE = 3.0, 1e-3, 1e-5
# Industries that make the same good, or face fixed prices on all sides, have next to no slope of their own. One that
# shrinks with the residuals keeps their moves short and toward profit. The residuals may then rise for a while.
SLOPE_PER_RESIDUAL, TOLERATED_RISE = 0.3, 4.0
# A log price this far below the base year's is next to nothing.
FREE = 3.0


@dataclass
class _Search(Batch):
    """Each case that is still going: its best point so far, the ``size`` of its residuals, and the step to try."""

    case: ByCase
    point: ByUnknown
    move: ByUnknown
    step: ByCase
    size: ByCase
    floor: ByUnknown
    ceiling: ByUnknown
    target: ByUnknown


def solved_for(matrices: np.ndarray, sides: np.ndarray) -> np.ndarray:
    """By case, with a column for each side. A singular matrix gives NaN."""
    try:
        return np.linalg.solve(matrices, sides)
    except np.linalg.LinAlgError:
        if len(sides) == 1:
            return np.full_like(sides, np.nan)
        return np.concatenate([solved_for(matrices[[at]], sides[[at]]) for at in range(len(sides))])


def _bounds(system: System) -> tuple[ByUnknown, ByUnknown]:
    at, shape = system.layout, (len(system.level), system.layout.size)
    floor, ceiling = np.full(shape, -np.inf), np.full(shape, np.inf)
    floor[:, at.inputs], ceiling[:, at.inputs] = system.lowest_input, system.shock.highest_input
    floor[:, at.capital] = np.where(system.closure.priced[:, 1:], -np.inf, system.level + np.log(FREE_CAPITAL))
    return floor, ceiling


def response_matrices(system: System, solution: ByUnknown) -> tuple[np.ndarray, np.ndarray]:
    """The Jacobian at a solution, in which each unknown that is at a bound stays there, and which those are."""
    (floor, ceiling), matrices = _bounds(system), system.jacobian(system.evaluate(solution))
    held = (solution <= floor) | (solution >= ceiling)
    return np.where(held[..., None], np.eye(held.shape[1]), matrices), held


def _moves(system: System, state: Point, gaps: np.ndarray, down: np.ndarray, up: np.ndarray) -> np.ndarray:
    """The moves, from ``down`` to ``up``, that solve the linearized problem. Trial finds the bounds that hold."""
    matrices, inputs = system.jacobian(state), system.layout.inputs
    slope = (
        SLOPE_PER_RESIDUAL * abs(np.clip(gaps, down, up)).max(axis=1, keepdims=True) / np.maximum(1, -down[:, inputs])
    )
    diagonal(matrices)[:, inputs] -= slope * system.production.may_close
    moves, rows = np.empty_like(gaps), np.arange(len(gaps))
    low, high = (gaps < down) | (down == up), gaps > up
    for _ in range(MOST_PIVOTS):
        held = low | high
        linear = np.where(held[..., None], np.eye(gaps.shape[1]), matrices) if held.any() else matrices
        moves[rows] = move = solved_for(linear, np.where(low, down, np.where(high, up, -gaps))[..., None])[..., 0]
        left = gaps + (matrices @ move[..., None])[..., 0] if held.any() else gaps
        now_low = np.where(low, (left <= 0) | (down == up), ~held & (move < down))
        now_high = np.where(high, left >= 0, ~held & (move > up))
        again = ((now_low != low) | (now_high != high)).any(axis=1)
        if not again.any():
            break
        rows, matrices, gaps, down, up, low, high = (
            each[again] for each in (rows, matrices, gaps, down, up, now_low, now_high)
        )
    return moves


def _newton(system: System, start: np.ndarray, target: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Bring the residuals to ``target``. Returns the unknowns, and which cases got there."""
    found, solved, count = start.copy(), np.zeros(len(start), bool), len(start)
    floor, ceiling = _bounds(system)
    at = _Search(
        np.arange(count), start, np.zeros_like(start), np.ones(count), np.full(count, np.inf), floor, ceiling, target
    )
    for _ in range(MOST_ITERATIONS):
        trial = np.clip(at.point + at.step[:, None] * at.move, at.floor, at.ceiling)
        state = system.evaluate(trial)
        gaps, down, up = state.residuals - at.target, at.floor - trial, at.ceiling - trial
        unmet = np.clip(gaps, down, up)
        size, done = (unmet * unmet).sum(axis=1), abs(unmet).max(axis=1) <= TOLERANCE
        if done.any():
            # What is within rounding of a bound that holds is put on it.
            exact = np.where(gaps < down, at.floor, np.where(gaps > up, at.ceiling, trial))
            found[at.case[done]], solved[at.case[done]] = exact[done], True
        better = (
            size < at.size * np.where(system.production.may_close.any(axis=1), TOLERATED_RISE, 1 + TOLERANCE)
        ) & ~done
        at.step /= 2
        going = better | (~done & (at.step >= SHORTEST_STEP) & np.isfinite(at.size))
        if not going.any():
            break
        at.point = np.where(better[:, None], trial, at.point)
        if not going.all():
            system, at, state = system.taken(going), at.taken(going), state.taken(going)
            gaps, down, up, size, better = (each[going] for each in (gaps, down, up, size, better))
        if better.any():
            move = _moves(system.taken(better), state.taken(better), gaps[better], down[better], up[better])
            length, inputs = abs(move), system.layout.inputs
            length[:, inputs] /= np.maximum(1, (1 + at.point[:, inputs]) * system.production.may_close)[better]
            at.move[better] = move * np.minimum(1, LONGEST_MOVE / length.max(axis=1, keepdims=True))
            at.step[better], at.size[better] = 1, size[better]
    return found, solved


def base_point(system: System) -> np.ndarray:
    unknowns = np.repeat(system.level, system.layout.size, axis=1)
    unknowns[:, system.layout.inputs] = 0
    return unknowns


def _in_stages(system: System, start: np.ndarray, shocked: float) -> tuple[np.ndarray, np.ndarray]:
    """Follow the solution, in strides that adapt, as the shock grows from the share ``shocked`` to the whole.

    The residuals at ``start`` are let in by the same stages. At the base year, only a fleet that is shut leaves any.
    """
    unknowns, count = start.copy(), len(start)
    done, stride, trend = np.zeros(count), np.full(count, 0.25), np.zeros_like(start)
    jolt = system.partly_shocked(done + shocked).evaluate(start).residuals
    for _ in range(MOST_STAGES):
        going = (done < 1) & (stride >= SHORTEST_STAGE)
        if not going.any():
            break
        goal = np.minimum(1, done + stride)[going]
        ahead = (goal - done[going])[:, None]
        staged = system.taken(going).partly_shocked(shocked + (1 - shocked) * goal)
        reached, solved = _newton(staged, unknowns[going] + ahead * trend[going], (1 - goal)[:, None] * jolt[going])
        moved = np.flatnonzero(going)[solved]
        trend[going] = np.where(solved[:, None], (reached - unknowns[going]) / ahead, trend[going])
        unknowns[moved], done[moved] = reached[solved], goal[solved]
        stride[going] = ahead[:, 0] * np.where(solved, 2, 0.25)
    return unknowns, done


def solve_system(system: System, start: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
    """Each case's unknowns, and the share of its shock that they solve. Short of 1, it is the last point on the way."""
    base = base_point(system)
    unknowns, solved = _newton(system, base if start is None else start, np.zeros_like(base))
    done = np.ones(len(base))
    if not solved.all():
        unknowns[~solved], done[~solved] = _in_stages(system.taken(~solved), base[~solved], 0)
    # A path stalls at a cliff where a price has fallen to nothing. The maker of a free good must then shrink all at
    # once, which restores its price; free capital stays free and lies idle. The search starts again from each.
    for span, restart in ((system.layout.prices, 0.0), (system.layout.capital, np.log(FREE_CAPITAL))):
        free = np.zeros(base.shape, bool)
        free[:, span] = (unknowns < base - FREE)[:, span]
        if (stalled := (done < 1) & free.any(axis=1)).any():
            point = np.where(free, base + restart, unknowns)[stalled]
            reached, solved = _newton(system.taken(stalled), point, np.zeros_like(point))
            if not solved.all():
                reached[~solved], further = _in_stages(system.taken(stalled).taken(~solved), point[~solved], 1)
                solved[~solved] = further == 1
            beyond = np.flatnonzero(stalled)[solved]
            unknowns[beyond], done[beyond] = reached[solved], 1
    return unknowns, done
