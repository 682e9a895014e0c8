"""The planner (Kang 2025, section 4.3).

The planner's allocation is the market's under a tax λ on each tonne caught, so the unknowns are the stocks and
their taxes. With u the ratio of stock to capacity M, Δ the length of a step, and W the wages paid to fish a stock,

    u(t+1) + Δ H(t) / M = u(t) + Δ γ u(t) (1 − u(t))
    λ(t−1) = β^Δ [λ(t) (1 + Δ γ (1 − 2 u(t))) + Δ ξ W(t) / (M u(t))]

The second is equation C.9, in which the terms in λ ∂H/∂x cancel. Both are solved in logarithms.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.linalg import lapack, lu_factor, lu_solve
from scipy.sparse.linalg import LinearOperator, gmres

from seasam.errors import SeasamError
from seasam.world.market import Market, clear, require_base_year
from seasam.world.model import World, share
from seasam.world.newton import NUDGE, TOLERANCE, jacobian, newton
from seasam.world.outcome import Outcome, horizon, stock_name

MOST_STEPS, MOST_PRODUCTS = 60, 60
# Markets are cleared for this many steps at a time, so that the arrays stay in the processor's cache.
STEPS_AT_ONCE = 32
# In millions of dollars a tonne, and far too small to matter. It gives a stock that nobody fishes a logarithm.
LEAST_RENT = 1e-25


class _Step:
    """The terms of the two conditions, at these stocks and taxes."""

    def __init__(self, world: World, ratio: np.ndarray, tax: np.ndarray) -> None:
        length, growth = 1 / world.steps_per_year, world.growth_rate / world.steps_per_year
        self.market: Market = clear(world, ratio, tax=tax)
        self.taken = length * self.market.harvest / world.capacity
        self.grown = ratio + growth * ratio * (1 - ratio)
        self.slope = 1 + growth * (1 - 2 * ratio)
        wages = world.by_stock @ self.market.wages
        self.saving = length * world.parameters.stock_elasticity * wages / (world.capacity * ratio) + LEAST_RENT
        self.worth = tax * self.slope + self.saving
        self.earlier_tax = world.parameters.discount_factor**length * self.worth


def _require_solved(world: World, gaps: np.ndarray, what: str, tolerance: float = TOLERANCE) -> float:
    """``gaps`` has a row for each stock."""
    worst = np.nan_to_num(abs(gaps), nan=np.inf).max(axis=1)
    if worst.max() > tolerance:
        raise SeasamError(
            f"The planner's {what} did not converge: the stock of {stock_name(world, int(worst.argmax()))} is still "
            f"off by {worst.max():.1e}. Check its growth rate and capacity against its catch, or raise steps_per_year."
        )
    return float(worst.max())


def _steady_state(world: World) -> tuple[np.ndarray, np.ndarray, float]:
    """The search starts a little above half of capacity, where growth falls with the stock and λ is positive."""
    count, length = len(world.stocks), 1 / world.steps_per_year

    def residuals(logs: np.ndarray) -> np.ndarray:
        ratio, tax = np.exp(logs[:count]), np.exp(logs[count:])
        step = _Step(world, ratio, tax)
        # Divided so that each is a gap in a year's growth or return, not in one step's stock.
        stock = np.log((ratio + step.taken) / step.grown) / (length * world.growth_rate)
        return np.vstack([stock, np.log(tax / step.earlier_tax) / (length * world.growth_rate)])

    factors, last_gap = None, 0.0

    def direction(logs: np.ndarray, gaps: np.ndarray) -> np.ndarray:
        """The Jacobian is most of the work, so one is kept for as long as it more than halves the gaps."""
        nonlocal factors, last_gap
        if (gap := float(np.linalg.norm(gaps))) > 0.4 * last_gap:
            factors = lu_factor(jacobian(residuals, logs, gaps), check_finite=False)
        last_gap = gap
        return -lu_solve(factors, gaps, check_finite=False)

    fished = world.by_stock @ np.ones((len(world.fisheries), 1)) > 0
    ratio = np.where(fished, 0.6, 1.0)
    tax = np.full_like(ratio, LEAST_RENT)
    impatience = world.parameters.discount_factor**-length
    for _ in range(30):
        step = _Step(world, ratio, tax)
        tax = (tax + step.saving / (impatience - step.slope)) / 2
    logs, gaps = newton(residuals, np.log(np.vstack([ratio, tax])), direction, MOST_STEPS)
    residual = _require_solved(world, np.hstack(np.split(gaps, 2)), "steady state")
    return np.minimum(np.exp(logs[:count]), 1), np.exp(logs[count:]), residual


class _Path:
    """The unknowns are log λ(t) and log u(t+1), by stock, then step. After the last step, λ is the steady state's."""

    def __init__(self, world: World, last_tax: np.ndarray, tolerance: float) -> None:
        self.world, self.last_tax, self.tolerance = world, last_tax, tolerance

    def unpack(self, logs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The stocks at the start of each step, the taxes, and the stocks at its end."""
        after = np.exp(logs[..., 1])
        return np.hstack([self.world.start, after[:, :-1]]), np.exp(logs[..., 0]), after

    def residuals(self, logs: np.ndarray) -> np.ndarray:
        ratio, tax, after = self.unpack(logs)
        gaps, earlier_tax = np.empty_like(logs), np.empty_like(tax)
        for first in range(0, tax.shape[1], STEPS_AT_ONCE):
            part = slice(first, first + STEPS_AT_ONCE)
            step = _Step(self.world, ratio[:, part], tax[:, part])
            gaps[:, part, 0], earlier_tax[:, part] = (after[:, part] + step.taken) / step.grown, step.earlier_tax
        gaps[..., 1] = tax / np.hstack([earlier_tax[:, 1:], self.last_tax])
        return np.log(gaps, out=gaps)

    def _alone(self, logs: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
        """Solve the linearized path with each stock on its own, which makes a matrix of five diagonals."""
        world, given = self.world, self.world.parameters
        ratio, tax, after = self.unpack(logs)
        step = _Step(world, ratio, tax)
        market, xi = step.market, given.stock_elasticity
        within = share(market.revenue, (world.by_seller @ market.revenue)[world.seller_of])
        whole = (world.by_stock @ market.revenue) / world.budget.sum()
        demand = given.location_elasticity + (given.exporter_elasticity - given.location_elasticity) * within
        demand = share(world.by_stock @ (demand * market.tonnes), market.harvest) * (1 - whole) + whole
        costly = share(world.by_stock @ market.wages, world.by_stock @ market.revenue)
        # The elasticities of the harvest with respect to the stock and to its tax.
        by_stock, by_tax = demand * xi * costly, -demand * (1 - costly)
        taken, saved = step.taken / (after + step.taken), step.saving / step.worth
        crowding = 2 * world.growth_rate / world.steps_per_year * ratio * tax / step.worth

        # LAPACK's band storage: row 4 is the diagonal, and the top two are its workspace.
        band = np.zeros((7, *logs.shape))
        band[4, ..., 0], band[3, ..., 1], band[5, ..., 0] = taken * by_tax, 1 - taken, 1
        band[5, :, :-1, 1] = (taken * by_stock - ratio * step.slope / step.grown)[:, 1:]
        band[4, :, :-1, 1] = (crowding - saved * (by_stock - xi - 1))[:, 1:]
        band[3, :, 1:, 0] = (saved - 1 - saved * by_tax)[:, 1:]
        factors, pivots, _ = lapack.dgbtrf(band.reshape(7, -1), 2, 2)
        return lambda gaps: lapack.dgbtrs(factors, 2, 2, gaps, pivots)[0]

    def direction(self, logs: np.ndarray, gaps: np.ndarray) -> np.ndarray:
        """Newton's step by GMRES, which has only to make up for what stocks do to each other's markets."""
        alone = self._alone(logs)

        def product(vector: np.ndarray) -> np.ndarray:
            change = alone(vector).reshape(logs.shape)
            nudge = NUDGE / max(abs(change).max(), 1e-300)
            return (self.residuals(logs + nudge * change) - gaps).ravel() / nudge

        gap = abs(gaps).max()
        accuracy = float(np.clip(max(gap, 0.1 * self.tolerance / gap), 1e-4, 0.05))
        operator = LinearOperator((logs.size, logs.size), product, dtype=float)
        solution, _ = gmres(operator, -gaps.ravel(), rtol=accuracy, restart=MOST_PRODUCTS, maxiter=1)
        return alone(solution).reshape(logs.shape)


def planner(world: World, *, years: int | None = None) -> Outcome:
    """The path and steady state that maximize discounted world welfare. Its ``tax`` is the optimal tax."""
    return planner_within(world, years, TOLERANCE)


def planner_within(world: World, years: int | None, tolerance: float) -> Outcome:
    require_base_year(world)
    steps = horizon(world, years) * world.steps_per_year
    steady, steady_tax, steady_gap = _steady_state(world)
    path = _Path(world, steady_tax, tolerance)
    remaining = np.exp(-world.growth_rate * np.arange(1, steps + 1) / world.steps_per_year)
    guess = np.stack(np.broadcast_arrays(steady_tax, steady + (world.start - steady) * remaining), axis=-1)
    logs, gaps = newton(path.residuals, np.log(guess), path.direction, MOST_STEPS, tolerance)
    gap = _require_solved(world, gaps.reshape(len(steady), -1), "path", tolerance)
    ratio, tax, _ = path.unpack(logs)
    ratios, taxes = np.hstack([np.minimum(ratio, 1), steady]), np.hstack([tax, steady_tax])
    return Outcome(world, max(gap, steady_gap), ratios, None, taxes)
