"""The model's observations and priors, as arrays.

A few parameters are sampled: r, K, the shape and the errors. Given those, everything else that is observed or believed
is linear in the *states*: the log stock at the start of each year and of the next, and then the log catchabilities.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.stocks.growth import PellaTomlinson
from seasam.stocks.kalman import Array
from seasam.stocks.likelihood import refuse_infeasible
from seasam.stocks.measurements import FEWEST_OBSERVATIONS
from seasam.stocks.parameters import Named
from seasam.stocks.production.priors import MOST_FMSY, SHAPES, Prior, Range, check_fixed, priors_of
from seasam.stocks.series import catchability, indices, removals

CATCH_RATE = "index_catch_rate"
# The standard deviation with which a fixed catchability is held.
HELD = 1e-4


@dataclass(frozen=True)
class Row:
    """The weighted sum of some states is ``target``, plus log K if ``of_capacity``.

    Its error has the standard deviation ``sd``, and beyond that the one of the parameter ``error``.
    """

    weights: dict[int, float] = field(repr=False)
    target: float
    sd: float = 0.0
    error: str | None = None
    of_capacity: bool = False


def _observations(series: pd.DataFrame, equations: list[str] | None) -> tuple[pd.DataFrame, list[str]]:
    """A row for each value of each index, and notes on how they were taken."""
    notes, names = [], indices(series)
    for name in (each for each in equations or () if each not in ("index", *names)):
        raise SeasamError(f"There is no equation '{name}'. {suggest(name, ['index', *names])}")
    if equations is None and "effort" in series:
        rate = (series["catch"] / series["effort"]).where((series["effort"] > 0) & (series["catch"] > 0))
        name = CATCH_RATE if names else "index"
        series, names = series.assign(**{name: rate, f"timing_{name}": 0.5}), [*names, name]
        notes.append(f"Catch over effort is taken as '{name}', in proportion to the stock in the middle of the year.")
    elif equations is not None and "index" not in equations:
        names = [name for name in names if name in equations]
    if not names:
        raise SeasamError(
            "Nothing here measures the stock. Add effort, an index or season length, or estimate from catch and priors."
        )
    tables = []
    for name in names:
        columns = {name: "observed", f"se_{name}": "se", f"timing_{name}": "timing"}
        own = series.reindex(columns=list(columns)).rename(columns=columns).dropna(subset="observed")
        if len(own) < 2:
            notes.append(f"'{name}' has fewer than two values, so it shows no change and is not used.")
            continue
        if 0 < own["se"].count() < len(own):
            notes.append(
                f"'{name}' has no standard error for {listing(own.index[own['se'].isna()])}. Its largest is used."
            )
        tables.append(
            own.fillna({"se": own["se"].max(), "timing": own["timing"].median()}).fillna(0).assign(index=name)
        )
    if (seen := sum(map(len, tables))) < FEWEST_OBSERVATIONS:
        raise SeasamError(f"Too few years: the indices have {seen} values. Give at least {FEWEST_OBSERVATIONS}.")
    return pd.concat(tables).reset_index(), notes


class Production:
    """One stock's model. Sampled parameters are logarithms, a column for each name in ``sampled``."""

    def __init__(
        self,
        series: pd.DataFrame,
        growth: str,
        equations: list[str] | None,
        fixed: Mapping[str, float],
        break_year: int | None,
        priors: Mapping[str, Range | str],
    ) -> None:
        self.series, self.break_year, self.years = series, break_year, len(series)
        self.catch, self.catch_variance = (each.to_numpy() for each in removals(series))
        self.observations, self.notes = _observations(series, equations)
        spans = self.observations.groupby("index", sort=False)["year"].agg(["min", "max"])
        self.indices = list(spans.index)
        self.breaks = [f"{name}_break" for name, first, last in spans.itertuples() if first < (break_year or 0) <= last]
        if break_year is not None and not self.breaks:
            raise SeasamError(f"No index has years both before {break_year} and from it on. Move the break.")
        constants = [*map(catchability, self.indices), *self.breaks]
        self.position = {name: self.years + 1 + at for at, name in enumerate(constants)}
        self.fixed = self._all_fixed(growth, fixed)
        self.priors = priors_of(series["catch"], self.indices, self.fixed, priors)
        self.errors = [f"{name}_sd" for name in self.indices]
        self.sampled = [name for name in ("K", "r", "n", "stock_sd", *self.errors) if name not in self.fixed]
        self.rows = [*self._observed_rows(), *self._believed_rows()]
        self.design = np.zeros((len(self.rows), self.years + 1 + len(constants)))
        for at, row in enumerate(self.rows):
            self.design[at, list(row.weights)] = list(row.weights.values())

    def _all_fixed(self, growth: str, given: Mapping[str, float]) -> dict[str, float]:
        check_fixed(given, self.indices, self.breaks)
        refuse_infeasible(self.series, given)
        fixed, shape = dict(given), SHAPES[growth]
        if shape is not None and fixed.setdefault("n", shape) != shape:
            raise SeasamError(f"The {growth} curve has an n of {shape:g}. For another, choose the growth 'pella'.")
        if {"initial", "depletion"} <= set(fixed):
            fixed["K"] = fixed["initial"] / fixed["depletion"]
        if fixed.get("K", np.inf) <= self.catch.max():
            raise SeasamError(f"K is fixed at {fixed['K']:g}, below the largest catch. Give both in the same unit.")
        if fixed.get("r", 0) > MOST_FMSY * fixed.get("n", 2):
            raise SeasamError(f"r is fixed at {fixed['r']:g}, at which yearly steps never settle. Give a lower one.")
        for name, se in self.observations.groupby("index")["se"]:
            if fixed.get(f"{name}_sd") == 0 and se.min() == 0:
                raise SeasamError(
                    f"{name}_sd is fixed at 0, but must be above zero where a year has no standard error."
                )
        return fixed

    def _observed_rows(self) -> list[Row]:
        rows = []
        for year, observed, se, timing, index in self.observations.itertuples(index=False):
            at = year - self.series.index[0]
            weights = {at: 1 - timing, at + 1: timing, self.position[catchability(index)]: 1.0}
            if f"{index}_break" in self.breaks and year >= self.break_year:
                weights[self.position[f"{index}_break"]] = 1.0
            rows.append(Row(weights, np.log(observed), se, f"{index}_sd"))
        return rows

    def _believed_rows(self) -> list[Row]:
        """The priors and fixed values that bear on the states. A fixed first stock still has a year's shock."""
        fixed, rows = self.fixed, []
        for name, at in {"depletion": 0, "final_depletion": self.years - 1, **self.position}.items():
            if prior := self.priors.get(name):
                rows.append(Row({at: 1.0}, prior.mean, prior.sd, of_capacity=name not in self.position))
            elif name in fixed and name in self.position:
                rows.append(Row({at: 1.0}, np.log(fixed[name]), HELD))
        if "initial_sd" in fixed:
            rows.append(Row({0: 1.0}, np.log(fixed["initial"]), fixed["initial_sd"] / fixed["initial"]))
        elif "initial" in fixed:
            rows.append(Row({0: 1.0}, np.log(fixed["initial"]), error="stock_sd"))
        elif "depletion" in fixed:
            rows.append(Row({0: 1.0}, np.log(fixed["depletion"]), error="stock_sd", of_capacity=True))
        return rows

    def values(self, points: Array) -> Named:
        held = {name: np.full(len(points), value) for name, value in self.fixed.items()}
        return held | dict(zip(self.sampled, np.exp(points.T), strict=True))

    def growth(self, known: Named) -> PellaTomlinson:
        """With a row for each point, so that it applies to points by years."""
        return PellaTomlinson(*(known[name][:, None] for name in ("r", "K", "n")))

    def targets(self, known: Named) -> tuple[Array, Array]:
        """The target and the variance of every row, by point."""
        target, sd, of_capacity = np.array([(row.target, row.sd, row.of_capacity) for row in self.rows]).T
        none = np.zeros_like(known["K"])
        added = np.array([known[row.error] if row.error else none for row in self.rows]).T
        return target + np.log(known["K"])[:, None] * of_capacity, sd**2 + added**2

    def prior_of(self, name: str) -> Prior:
        """An index's error has its prior as a multiple of the stock's."""
        return self.priors["error_ratio" if name in self.errors else name]

    def from_prior(self, normal: Array) -> Array:
        """The points that have these standard normal scores under the priors."""
        priors = [self.prior_of(name) for name in self.sampled]
        points = np.array([each.mean for each in priors]) + normal * [each.sd for each in priors]
        is_error = np.array([name in self.errors for name in self.sampled], dtype=bool)
        return points + np.log(self.values(points)["stock_sd"])[:, None] * is_error
