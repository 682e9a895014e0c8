"""The states given the sampled parameters: their mode, and Laplace's approximation to the integral over them.

The curvature is tridiagonal in the years, with a border for the catchabilities. The blocks of all points are laid end
to end, so that one call of LAPACK solves them all.
"""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.linalg import lapack

from seasam.stocks.growth import PellaTomlinson
from seasam.stocks.kalman import Array
from seasam.stocks.model import MOST_TAKEN
from seasam.stocks.production.model import Production

MOST_STEPS, TOLERANCE, LONGEST_STEP = 30, 0.05, 1.5
# A point that is this far below the best in log likelihood is given up.
HOPELESS = 25.0
# Below this share of the stock left after a year, the logarithm goes on as a line, so that a search can come back.
LEAST_LEFT = 0.02
# A harvest rate above the first is penalized, with the second as the standard deviation of its logarithm.
HIGH_RATE, HIGH_RATE_SD = MOST_TAKEN - 0.05, 0.03


def stepped(growth: PellaTomlinson, log_stock: Array, catch: Array) -> tuple[Array, Array]:
    """Next year's log stock before its shock, and the derivative in this year's."""
    (rate, rate_slope), taken = growth.rate(log_stock), catch * np.exp(-log_stock)
    left = 1 + rate - taken
    kept = np.maximum(left, LEAST_LEFT)
    return log_stock + np.log(kept) + (left - kept) / LEAST_LEFT, 1 + (rate_slope + taken) / kept


def shock_variances(model: Production, shock_sd: Array, next_log_stock: Array) -> Array:
    """An unknown catch adds its variance to the stock's."""
    if not model.catch_variance.any():
        return shock_sd**2
    return shock_sd**2 + np.minimum(model.catch_variance * np.exp(-2 * next_log_stock), 1)


@dataclass(frozen=True)
class _Given:
    """What stays the same during a search. Every array has a row for each point."""

    curve: Array
    shock_sd: Array
    targets: Array
    precisions: Array
    drifts: Array

    def __getitem__(self, rows: NDArray[np.bool_]) -> _Given:
        return _Given(*(getattr(self, each.name)[rows] for each in fields(self)))


class States:
    """Call under ``np.errstate(all="ignore")``: a hopeless point may overflow, and gets no weight."""

    def __init__(self, model: Production) -> None:
        self._model, self._count = model, model.years + 1
        years, constants = model.design[:, : self._count], model.design[:, self._count :]
        self._diagonal, self._beside = years**2, years[:, :-1] * years[:, 1:]
        self._border = constants.T[:, :, None] * years
        self._corner = (constants[:, :, None] * constants[:, None]).reshape(len(years), -1)
        self._constants_from_rows = np.linalg.pinv(constants)
        self._least = np.log(np.maximum(model.catch, 1e-300) / HIGH_RATE)
        self._outline = self._smoothed_indices()

    def _smoothed_indices(self) -> Array:
        """The log of a rough course of the stock over K, which comes down from 0.8 to the indices' first year."""
        design, count = self._model.design[: len(self._model.observations)], self._count
        changes = np.diff(np.eye(count, design.shape[1]), axis=0)
        targets = np.r_[np.log(self._model.observations["observed"]), np.zeros(count - 1)]
        course = np.linalg.lstsq(np.vstack([design, changes]), targets)[0][:count]
        course = pd.Series(course - course.max())
        course[1 : int(self._model.observations["year"].min() - self._model.series.index[0])] = np.nan
        if course.isna().any():
            course[0], course[1:] = 0.0, course[1:] - 0.3
        return np.log(0.8) + course.interpolate().to_numpy()

    def _given(self, points: Array) -> _Given:
        known = self._model.values(points)
        targets, variances = self._model.targets(known)
        curve = np.c_[known["r"], known["K"], known["n"]]
        return _Given(curve, known["stock_sd"][:, None], targets, 1 / variances, np.zeros((len(points), 1)))

    def _start(self, given: _Given) -> Array:
        logs = np.maximum(np.log(given.curve[:, 1:2]) + self._outline, np.r_[self._least, self._least[-1]] + 0.4)
        rest = given.targets - logs @ self._model.design[:, : self._count].T
        return np.c_[logs, rest @ self._constants_from_rows.T]

    def _expanded(self, given: _Given, states: Array) -> tuple[Array, Array, Array, Array]:
        """The log density, the Gauss-Newton step, the gain that it promises, and the curvature's log determinant."""
        model, count = self._model, self._count
        now, following = states[:, : count - 1], states[:, 1:count]
        expected, slope = stepped(PellaTomlinson(*given.curve.T[..., None]), now, model.catch)
        weight = np.broadcast_to(1 / shock_variances(model, given.shock_sd, following), now.shape)
        shock, miss = following - expected - given.drifts, given.targets - states @ model.design.T
        overdraft = np.maximum(self._least - now, 0) / HIGH_RATE_SD
        pull, score = weight * shock, (given.precisions * miss) @ model.design
        density = (np.log(weight) - pull * shock - overdraft**2).sum(axis=1)
        density += (np.log(given.precisions) - given.precisions * miss**2).sum(axis=1)
        score[:, : count - 1] += pull * slope + overdraft / HIGH_RATE_SD
        score[:, 1:count] -= pull
        slope = np.nan_to_num(slope).clip(-1e3, 1e3)
        diagonal, beside = given.precisions @ self._diagonal, np.zeros((len(states), count))
        # The ridge keeps rounding from making a block indefinite, which would spoil all that follow it.
        diagonal[:, :-1] += weight * slope**2 * (1 + 1e-10) + (overdraft > 0) / HIGH_RATE_SD**2
        diagonal[:, 1:] += weight
        beside[:, :-1] = given.precisions @ self._beside - weight * slope
        pivots, multipliers, _ = lapack.dpttrf(diagonal.ravel(), beside.ravel()[:-1])
        border, score = given.precisions @ self._border, np.nan_to_num(score).clip(-1e30, 1e30)
        right = np.concatenate([border, score[None, :, :count]])
        solved = lapack.dpttrs(pivots, multipliers, right.reshape(len(right), -1).T)[0].T.reshape(right.shape)
        crossed = border.transpose(1, 0, 2) @ solved.transpose(1, 2, 0)
        corner = (given.precisions @ self._corner).reshape(-1, len(border), len(border)) - crossed[..., :-1]
        corner += 1e-8 * np.eye(len(border))
        constants = np.linalg.solve(corner, score[:, count:, None] - crossed[..., -1:])[..., 0]
        step = np.c_[solved[-1] - np.einsum("cpy,pc->py", solved[:-1], constants), constants]
        sharpness = np.log(pivots).reshape(-1, count).sum(axis=1) + np.linalg.slogdet(corner)[1]
        return np.nan_to_num(density / 2, nan=-np.inf), step, (step * score).sum(axis=1) / 2, sharpness

    def _climbed(self, given: _Given, trials: Array, hopeless: float) -> tuple[Array, Array]:
        active = np.arange(len(trials))
        states, steps = trials.copy(), np.zeros_like(trials)
        densities, heights, gains = (np.full(len(trials), -np.inf) for _ in range(3))
        for turn in range(MOST_STEPS):
            density, step, gain, sharpness = self._expanded(given, trials)
            rose = density > densities[active]
            better = active[rose]
            states[better], densities[better], gains[better] = trials[rose], density[rose], gain[rose]
            heights[better] = (density + np.minimum(gain, TOLERANCE) - sharpness / 2)[rose]
            steps[active] *= 0.3
            steps[better] = (step / np.maximum(np.abs(step).max(axis=1, keepdims=True) / LONGEST_STEP, 1))[rose]
            going = (gains[active] > TOLERANCE) & (np.abs(steps[active]).max(axis=1) > 1e-3)
            if turn > 1:
                going &= (heights + 3 * gains)[active] > np.nanmax(heights) - hopeless
            if not going.any():
                break
            active, given = active[going], given[going]
            trials = states[active] + steps[active]
        return states, heights

    def modes(self, points: Array) -> tuple[Array, Array]:
        """The likeliest states at each point, and the point's log likelihood with the states integrated out."""
        given = self._given(points)
        states, heights = self._climbed(given, self._start(given), HOPELESS)
        free = len(self._model.rows) + self._model.years - states.shape[1]
        return states, np.nan_to_num(heights, nan=-np.inf, neginf=-np.inf) - free * np.log(2 * np.pi) / 2

    def drawn(self, points: Array, modes: Array, rng: np.random.Generator) -> Array:
        """One draw of the states at each point: their mode when every datum and shock is given a random error.

        This is exact for a linear model. Unlike a normal draw about the mode, it keeps to the curve of growth.
        """
        given, count = self._given(points), self._count
        targets = given.targets + rng.standard_normal(given.targets.shape) / np.sqrt(given.precisions)
        sds = np.sqrt(shock_variances(self._model, given.shock_sd, modes[:, 1:count]))
        given = replace(given, targets=targets, drifts=sds * rng.standard_normal((len(points), count - 1)))
        return self._climbed(given, modes, np.inf)[0]
