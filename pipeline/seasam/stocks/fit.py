"""A fitted stock, however it was estimated."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.stocks.growth import Growth, Values
from seasam.stocks.kalman import Array

ESTIMATED, FIXED, ASSUMED, AT_LIMIT = "estimated", "fixed", "assumed", "at limit"
MOSTLY_PRIOR, NOT_IDENTIFIED = "mostly prior", "not identified"
NUMBERS = ["estimate", "standard_error", "low", "high"]
DERIVED = {"K": "Unfished stock", "msy": "Maximum sustainable yield", "stock_msy": "Stock that yields it"}
RATIOS = {
    "b_bmsy": "Stock over Bmsy, at the start of {}",
    "f_fmsy": "Harvest rate over Fmsy, in {}",
    "b_k": "Stock over K, at the start of {}",
}
DRAWS = 2000
QUANTILES = (0.5, 0.025, 0.975)
SIGNIFICANT = 0.01
# A year's band that spans more than this factor says nothing.
WIDEST_BAND = 1000.0


@dataclass(frozen=True)
class Draws:
    """Equally likely stocks. ``last_stock`` starts the last year with a known catch, and ``next_stock`` the future."""

    growth: Growth
    shock_sd: Values
    proportional: bool
    last_stock: Array
    next_stock: Array


@dataclass(frozen=True)
class StockFit:
    """A fitted stock, in the unit of its catch. What the data do not identify is NaN, and ``notes`` says why.

    ``parameters`` has an estimate, standard error, 95% interval and status for each parameter. ``biomass`` has the
    predicted, updated and smoothed stock at the start of each year, and the prediction for the year after the data.
    ``status`` has B/Bmsy, F/Fmsy and B/K by year. ``residuals`` are one-year-ahead errors in standard deviations, and
    ``diagnostics`` tests them. With priors, ``priors`` says how far the data moved each, and ``indices`` sets each
    observation beside its fitted value.
    """

    series: pd.DataFrame
    growth: str
    parameters: pd.DataFrame
    biomass: pd.DataFrame
    residuals: pd.DataFrame
    diagnostics: pd.DataFrame
    log_likelihood: float
    notes: tuple[str, ...]
    _stock_equation: Growth
    status: pd.DataFrame = field(default_factory=pd.DataFrame)
    priors: pd.DataFrame = field(default_factory=pd.DataFrame)
    indices: pd.DataFrame = field(default_factory=pd.DataFrame)
    draws: Draws | None = field(default=None, repr=False)
    _refit: Callable[[pd.DataFrame], StockFit] | None = field(default=None, repr=False)

    @property
    def identified(self) -> bool:
        """Whether the stock's size and its yield are both known well enough for a quota rule."""
        return bool(self.parameters.loc[["msy", "stock_msy"], "estimate"].notna().all())

    def next_stock(self, stock: float, catch: float) -> float:
        """The stock equation, without its error."""
        if not self.identified:
            raise SeasamError("The stock equation is not identified by these series.")
        return float(self._stock_equation.next_stock(stock, catch))


def last_fished_year(series: pd.DataFrame) -> int:
    """The last year whose catch is known, which is the year of the status."""
    return int(series["catch"].dropna().index[-1])


def with_status(parameters: pd.DataFrame, status: pd.DataFrame, series: pd.DataFrame) -> pd.DataFrame:
    """A maximum-likelihood fit's parameters, and the last year's ratios."""
    year, table = last_fished_year(series), parameters.copy()
    for name, meaning in RATIOS.items():
        numbers = status.loc[year, [name, f"{name}_sd", f"{name}_low", f"{name}_high"]].tolist()
        table.loc[name] = [meaning.format(year), *numbers, NOT_IDENTIFIED if np.isnan(numbers[0]) else ESTIMATED]
    return table


def bounded(biomass: pd.DataFrame) -> pd.DataFrame:
    """Without the bands of years that no observation holds in, and without the filter's stock in those years."""
    table = biomass.copy()
    for name in ("predicted", "updated", "smoothed"):
        open_ended = ~(table[f"{name}_high"] < WIDEST_BAND * table[f"{name}_low"])
        table.loc[open_ended, [f"{name}_sd", f"{name}_low", f"{name}_high", *[name] * (name != "smoothed")]] = np.nan
    return table


def general_notes(series: pd.DataFrame, parameters: pd.DataFrame, diagnostics: pd.DataFrame) -> Iterator[str]:
    catch, status = series["catch"], parameters["status"]
    if catch.isna().any():
        yield f"The catch of {listing(catch.index[catch.isna()])} is unknown. It is interpolated, with its error."
    if (status == NOT_IDENTIFIED).any():
        yield f"Not identified, so given no number: {listing(status.index[status == NOT_IDENTIFIED], limit=30)}."
    for name in status.index[(status == AT_LIMIT) & status.index.str.endswith("_sd")]:
        yield f"{name} is indistinguishable from zero: the fit puts all the noise in the other equations."
    if status.get("depletion") == AT_LIMIT:
        yield "The stock is taken to start unfished. The data would put it above K, which is not allowed."
    for name, tests in diagnostics.iterrows():
        for test, fault in (("independence_p", "run in streaks"), ("normality_p", "are not normal")):
            if tests[test] < SIGNIFICANT:
                yield f"The errors in {name} {fault} (p = {tests[test]:.1g}), so the intervals may be too narrow."
