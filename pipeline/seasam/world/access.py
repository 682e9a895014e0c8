"""Open access: fleets take the stocks as given, so the path is a sequence of static equilibria."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import fields

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.world.base import STOCK
from seasam.world.market import clear, require_base_year
from seasam.world.model import World
from seasam.world.newton import LONGEST_STEP, TOLERANCE, jacobian
from seasam.world.outcome import Outcome, horizon, stock_name
from seasam.world.policy import DOLLARS_PER_MILLION, Measure, Wedges, wedges_of

MOST_STEPS = 200
# Below this share of capacity, a stock is gone.
GONE = 1e-9
# The Jacobian is most of the work, and is kept until a stock has moved by this share.
STALE_SLOPES = 0.02


class EmptiedError(SeasamError):
    """A step's harvest was more than the stock. Shorter steps may avoid it."""


def advance(world: World, ratio: np.ndarray, harvest: np.ndarray, year: float) -> np.ndarray:
    """Equation 9, over one step."""
    after = ratio + (world.growth_rate * ratio * (1 - ratio) - harvest / world.capacity) / world.steps_per_year
    if not after.min() > 0:
        emptied = stock_name(world, int(after.min(axis=1).argmin()))
        raise EmptiedError(
            f"Fleets take the whole stock of {emptied} in year {int(year)}, and the "
            f"model has no answer beyond that. If the stock was swinging, raise steps_per_year from "
            f"{world.steps_per_year}. Otherwise the fishery collapses: check the growth rates against the catch."
        )
    return after


def _steady_state(world: World, ratio: np.ndarray, wedges: Wedges, tax: np.ndarray | None) -> tuple[np.ndarray, float]:
    """Where the stocks settle from ``ratio``, by implicit steps in time that lengthen into Newton's.

    There is also a lower, unstable steady state, which Newton's method alone could land on.
    """

    def drift(logs: np.ndarray) -> np.ndarray:
        ratios = np.exp(logs)
        return 1 - ratios - clear(world, ratios, wedges, tax).harvest / (world.growth_rate * world.capacity * ratios)

    logs, span = np.log(ratio), 1.0
    slopes, sloped_at = np.empty(0), logs + np.inf
    with np.errstate(all="ignore"):
        for _ in range(MOST_STEPS):
            gaps = drift(logs)
            if abs(gaps).max() <= TOLERANCE:
                return np.minimum(np.exp(logs), 1), float(abs(gaps).max())
            if not logs.min() > np.log(GONE):
                raise SeasamError(
                    f"Open access has no steady state: the stock of {stock_name(world, int(logs.argmin()))} runs "
                    "out. Check the growth rates and capacities against the catch."
                )
            if abs(logs - sloped_at).max() > STALE_SLOPES:
                slopes, sloped_at = jacobian(drift, logs, gaps), logs
            while True:
                step = np.linalg.solve(np.diag(1 / (span * world.growth_rate[:, 0])) - slopes, gaps)
                # A step against the drift has jumped to the far side of a steady state that repels.
                if span < 1e-6 or (abs(step).max() <= LONGEST_STEP / 2 and (step * gaps * world.capacity).sum() > 0):
                    break
                span /= 4
            logs, span = logs + step, span * 8
    raise SeasamError(
        f"The steady state of open access did not converge: the stock of {stock_name(world, int(abs(gaps).argmax()))} "
        f"is still off by {abs(gaps).max():.1e}. Check its growth rate and capacity against its catch."
    )


def _schedule(world: World, tax: pd.DataFrame, steps: int) -> np.ndarray:
    stocks = pd.MultiIndex.from_frame(world.stocks[STOCK])
    values = tax.reindex(columns=stocks).to_numpy(float).T / DOLLARS_PER_MILLION
    if values.shape[1] != steps + 1 or not (values >= 0).all():
        raise SeasamError(
            f"The tax needs a column for each stock and {steps + 1} rows, the last for the steady state, "
            "with no negative or missing value. Start from the `tax` of an outcome."
        )
    return values


def open_access(
    world: World, measures: Iterable[Measure] = (), *, tax: pd.DataFrame | None = None, years: int | None = None
) -> Outcome:
    """The competitive path and steady state (Kang 2025, section 4.2), under any taxes and closures.

    ``tax`` is a schedule in the form of :attr:`Outcome.tax`. The path lasts 200 years by default, and longer
    when the future is discounted so little that welfare needs it.
    """
    return open_access_each(world, [(measures, tax)], years)[0]


def open_access_each(
    world: World, cases: Sequence[tuple[Iterable[Measure], pd.DataFrame | None]], years: int | None = None
) -> list[Outcome]:
    """Several pairs of measures and tax, stepped forward together, which costs little more than one."""
    require_base_year(world)
    steps, wedges = horizon(world, years) * world.steps_per_year, [wedges_of(world, each) for each, _ in cases]
    schedules = [None if tax is None else _schedule(world, tax, steps) for _, tax in cases]
    together = Wedges(*(np.hstack([getattr(each, part.name) for each in wedges]) for part in fields(Wedges)))
    taxes, paths = np.zeros((2, steps + 1, len(world.stocks), len(cases)))
    for case, schedule in enumerate(schedules):
        taxes[..., case] = 0 if schedule is None else schedule.T
    paths[0] = world.start
    for step in range(steps):
        harvest = clear(world, paths[step], together, taxes[step]).harvest
        paths[step + 1] = advance(world, paths[step], harvest, step / world.steps_per_year)
    outcomes = []
    for case, (own, schedule) in enumerate(zip(wedges, schedules, strict=True)):
        path = paths[..., case].T.copy()
        path[:, -1:], residual = _steady_state(world, path[:, -1:], own, taxes[-1][:, [case]])
        outcomes.append(Outcome(world, residual, path, own, schedule))
    return outcomes
