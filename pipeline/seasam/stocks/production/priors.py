"""Lognormal priors, each given by its 95% range."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, suggest
from seasam.stocks.kalman import Array
from seasam.stocks.monte_carlo import RESILIENCE
from seasam.stocks.search import Z
from seasam.stocks.series import catchability

Range = tuple[float, float]
# The shape n of each curve. Pella and Tomlinson's is estimated.
SHAPES = {"schaefer": 2.0, "fox": 1.0, "pella": None}
# A fishery whose first three catches average less than this share of its largest is taken to be new.
NEW_FISHERY = 0.2
# At twice this harvest rate, yearly steps overshoot K for ever.
MOST_FMSY = 1.0
LEAST_STOCK_SD = 0.005


@dataclass(frozen=True)
class Prior:
    low: float
    high: float
    default: bool = True

    @property
    def mean(self) -> float:
        """Of the logarithm, as is ``sd``."""
        return float(np.log(self.low * self.high) / 2)

    @property
    def sd(self) -> float:
        return float(np.log(self.high / self.low) / (2 * Z))

    def standardized(self, log: Array) -> Array:
        return (log - self.mean) / self.sd


def _defaults(catch: pd.Series, shape: float | None) -> dict[str, Prior]:
    largest, is_new = catch.max(), catch.dropna().iloc[:3].mean() < NEW_FISHERY * catch.max()
    n = Prior(0.5, 4.0)
    # Fmsy is r / n, and its prior is the same for every curve.
    scale = (shape or np.exp(n.mean)) / 2
    return {
        "r": Prior(0.04 * scale, 1.0 * scale),
        "K": Prior(largest, 100 * largest),
        "n": n,
        "depletion": Prior(0.55, 1.45) if is_new else Prior(0.2, 1.45),
        "stock_sd": Prior(0.02, 0.5),
        "error_ratio": Prior(0.2, 20.0),
    }


def _given(name: str, value: Range | str) -> Prior:
    if isinstance(value, str):
        if name != "r" or (key := value.casefold().replace("_", " ")) not in RESILIENCE:
            classes = f" {suggest(value, RESILIENCE)}" if name == "r" else ""
            raise SeasamError(f"The prior of {name} is '{value}'. Give the two ends of its 95% range.{classes}")
        value = RESILIENCE[key]
    if np.shape(value) != (2,) or not 0 < value[0] < value[1] < np.inf:
        raise SeasamError(f"The prior of {name} must be a rising range above zero. If the value is known, fix it.")
    if name.endswith("depletion") and value[0] > 2:
        raise SeasamError(f"The prior of {name} starts at {value[0]:g} times K. Give shares, such as 0.4 to 0.8.")
    return Prior(float(value[0]), float(value[1]), default=False)


def check_fixed(fixed: Mapping[str, float], index_names: Sequence[str], breaks: Sequence[str]) -> None:
    errors = [f"{name}_sd" for name in index_names]
    known = ["r", "K", "n", "depletion", "initial", "initial_sd", "stock_sd", *map(catchability, index_names)]
    for name, value in fixed.items():
        if name not in (*known, *errors, *breaks):
            raise SeasamError(f"This model has no parameter '{name}' to fix. {suggest(name, [*known, *errors])}")
        if not (0 < value < np.inf or (value == 0 and name in errors)):
            raise SeasamError(f"{name} is fixed at {value:g}, but must be above zero and finite.")
    if "initial_sd" in fixed and "initial" not in fixed:
        raise SeasamError("initial_sd is the error of a known first stock. Fix initial too.")
    if {"K", "initial", "depletion"} <= set(fixed):
        raise SeasamError("K is initial over depletion. Fix two of the three at most.")
    if fixed.get("stock_sd", 1) < LEAST_STOCK_SD:
        raise SeasamError(f"Fix stock_sd at {LEAST_STOCK_SD} or more, or at 0 for a stock with no error.")
    if fixed.get("depletion", 1) > 2:
        raise SeasamError(f"depletion is fixed at {fixed['depletion']:g} times K. Give a share, such as 0.8.")


def priors_of(
    catch: pd.Series, index_names: Sequence[str], fixed: Mapping[str, float], given: Mapping[str, Range | str]
) -> dict[str, Prior]:
    """The defaults and the user's own, for all that is not fixed."""
    priors = _defaults(catch, fixed.get("n"))
    known = [*priors, "final_depletion", *map(catchability, index_names)]
    for name, value in given.items():
        if name not in known:
            raise SeasamError(f"This model takes no prior on '{name}'. {suggest(name, known)}")
        if name in fixed:
            raise SeasamError(f"{name} has a prior, but is fixed, by you or by the stock equation. Keep one.")
        priors[name] = _given(name, value)
    return {name: prior for name, prior in priors.items() if name not in fixed}
