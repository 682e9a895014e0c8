"""The measurement equations: the paper's four, and any number of indices."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, suggest
from seasam.stocks.kalman import Array, Linearized
from seasam.stocks.parameters import Named, Parameter, noise
from seasam.stocks.series import catchability, indices

FEWEST_OBSERVATIONS = 5
# For each of the paper's equations: its constant, what each other coefficient multiplies, and the series it needs.
PAPER = {
    "catch": ("c1", {"c2": "stock", "c3": "effort"}, ["effort"]),
    "effort": ("e1", {"e2": "stock", "e3": "price", "e4": "quota"}, ["effort", "quota"]),
    "season": ("sl1", {"sl2": "stock", "sl3": "effort", "sl4": "quota"}, ["season"]),
    "price": ("h1", {"h2": "supply", "h3": "income", "h4": "holdings"}, ["price"]),
}
LINEAR = ("season", "price")
# A linear equation's coefficient of stock is searched for per this share of the first year's stock.
STOCK_SPREAD = 0.25


@dataclass(frozen=True)
class Equation:
    """A product of powers, or a sum if ``linear``. With ``logged``, the error multiplies rather than adds.

    ``regressors`` are named by their coefficients and are logarithms in a product. ``on_stock`` is the coefficient of
    stock; an index has none, being proportional to it.
    """

    name: str
    constant: str
    on_stock: str | None
    regressors: pd.DataFrame
    observed: pd.Series
    linear: bool
    logged: bool

    @property
    def target(self) -> pd.Series:
        """The observations as the filter sees them."""
        return np.log(self.observed) if self.logged else self.observed

    @property
    def spread(self) -> float:
        return float(self.observed.std() or self.observed.mean() or 1)

    def _stock_coefficient(self, known: Named) -> Array | float:
        return known[self.on_stock] if self.on_stock else float(not self.linear)

    def _slope(self, name: str) -> Parameter:
        if name.endswith("_break"):
            return Parameter(
                name, f"Factor on {self.name} from the break", "positive", (-4, 4), lambda at, _: np.exp(at)
            )
        series, of_stock = PAPER[self.name][1][name], name == self.on_stock
        if not self.linear:
            bounds = (0.02, 4) if self.name == "catch" else (-5, 5)
            return Parameter(name, f"Elasticity of {self.name} to {series}", "signed", bounds, of_stock=of_stock)
        unit = STOCK_SPREAD if of_stock else float(self.regressors[name].std())

        def value(at: Array, known: Named) -> Array:
            return at * self.spread / (unit * known["initial"] if of_stock else unit)

        return Parameter(name, f"Slope of {self.name} in {series}", "signed", (-100, 100), value, of_stock)

    def _coefficient(self, name: str, known: Named) -> Array:
        return np.log(known[name]) if name.endswith("_break") else known[name]

    def parameters(self) -> list[Parameter]:
        """The constant is searched for at the regressors' means and the first year's stock, where it is clearest."""
        means, mean = self.regressors.mean().to_dict(), float(self.observed.mean())

        def constant(at: Array, known: Named) -> Array:
            rest = sum(self._coefficient(name, known) * each for name, each in means.items())
            if self.linear:
                return mean + at * self.spread - rest - self._stock_coefficient(known) * known["initial"]
            return mean * np.exp(at - rest - self._stock_coefficient(known) * np.log(known["initial"]))

        unit = 1.0 if self.logged else self.spread if self.linear else mean
        meaning = f"Constant of {self.name}" if self.name in PAPER else f"Catchability of {self.name}"
        return [
            *map(self._slope, filter(None, [self.on_stock, *self.regressors.columns])),
            Parameter(
                self.constant,
                meaning,
                "intercept" if self.linear else "positive",
                (-100, 100) if self.linear else (-12, 12),
                constant,
                self.name != "price",
            ),
            noise(f"{self.name}_sd", f"Error in {self.name}{' (log)' * self.logged}", lambda _: unit),
        ]

    def prepared(self, known: Named) -> Callable[[Any, Array], Linearized]:
        """The equation as a function of the year's position, or several, and the stock."""
        base = np.zeros((len(self.observed), 1)) + (
            known[self.constant] if self.linear else np.log(known[self.constant])
        )
        for name, values in zip(self.regressors.columns, self.regressors.to_numpy().T, strict=True):
            base = base + values[:, None] * self._coefficient(name, known)
        variance = known[f"{self.name}_sd"] ** 2
        coefficient = self._stock_coefficient(known) + np.zeros_like(variance)

        def at(year: Any, stock: Array) -> Linearized:
            if self.linear:
                return base[year] + coefficient * stock, coefficient, variance
            log = base[year] + coefficient * np.log(stock)
            if self.logged:
                return log, coefficient / stock, variance
            level = np.exp(log)
            return level, coefficient * level / stock, variance

        return at


def _equation(name: str, series: pd.DataFrame, proportional: bool, break_year: int | None) -> Equation:
    constant, terms, needed = PAPER.get(name, (catchability(name), {}, [name]))
    for absent in (each for each in needed if each not in series and each != "quota"):
        raise SeasamError(f"The {name} equation needs a series '{absent}'. Add it, or leave the equation out.")
    linear, observed = name in LINEAR, series[name]
    regressors = pd.DataFrame({key: series[each] for key, each in terms.items() if each in series}, series.index)
    if not linear:
        # A closed year says nothing of the stock.
        observed, regressors = observed.where(observed > 0), np.log(regressors.where(regressors > 0))
    used = observed.notna() & regressors.notna().all(axis=1)
    if break_year is not None and (name == "catch" or name not in PAPER):
        regressors[f"{name}_break"] = (series.index >= break_year).astype(float)
    if used.sum() < FEWEST_OBSERVATIONS:
        raise SeasamError(
            f"Too few years: only {used.sum()} have all that the {name} equation needs. "
            f"Give at least {FEWEST_OBSERVATIONS}, or leave the equation out."
        )
    regressors = regressors.where(used, axis=0)
    # A regressor that never moves is part of the constant.
    regressors = regressors.loc[:, regressors.nunique() > 1]
    on_stock = next((key for key, each in terms.items() if each == "stock"), None)
    logged = name not in PAPER or (proportional and not linear)
    return Equation(name, constant, on_stock, regressors, observed.where(used), linear, logged)


def equations_of(
    series: pd.DataFrame, names: Iterable[str] | None, proportional: bool, break_year: int | None
) -> list[Equation]:
    """The equations named, or else all that the series allow. The name "index" stands for every index."""
    known = [*PAPER, *indices(series)]
    if names is None:
        names = [name for name in known if name not in PAPER or set(PAPER[name][2]) <= set(series.columns)]
    chosen = {each for name in names for each in ((indices(series) or [name]) if name == "index" else [name])}
    for name in sorted(chosen - {*known, "index"}):
        raise SeasamError(f"There is no equation '{name}'. {suggest(name, known)}")
    if not chosen - {"price"}:
        raise SeasamError(
            "Nothing here measures the stock. Add effort, an index or season length, or estimate from catch and priors."
        )
    series = series.assign(supply=series["catch"] + series.get("other_catch", 0))
    equations = [
        _equation(name, series, proportional, break_year) for name in dict.fromkeys([*known, "index"]) if name in chosen
    ]
    if break_year is not None and not any(f"{each.name}_break" in each.regressors for each in equations):
        raise SeasamError(f"No catch rate or index has years both before {break_year} and from it on. Move the break.")
    return equations
