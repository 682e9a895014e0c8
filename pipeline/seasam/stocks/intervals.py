"""Standard errors and 95% intervals, and the verdict on what the data identify.

An interval comes from the information matrix by the delta method. It is then widened to take in every rival point
that the search found, because the likelihood is seldom symmetric in the stock's size, and the interval at the
search's cautious point.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from seasam.stocks.fit import (
    AT_LIMIT,
    DERIVED,
    DRAWS,
    ESTIMATED,
    FIXED,
    NOT_IDENTIFIED,
    NUMBERS,
    RATIOS,
    Draws,
    bounded,
)
from seasam.stocks.growth import Power, Schaefer
from seasam.stocks.kalman import Array
from seasam.stocks.model import MOST_TAKEN, Model, Run
from seasam.stocks.parameters import Parameter
from seasam.stocks.scoring import differentiated, information, nudged
from seasam.stocks.search import WIDEST, Peak, Z

LARGEST_SE = np.log(WIDEST) / (2 * Z)
# Where the stock's size is open, a quantity counts as known only if its interval spans less than this factor.
UNMOVED = 4.0


def _states(model: Model, run: Run) -> dict[str, tuple[Array, Array]]:
    """The logarithms of the stock and its ratios, and their variances given the parameters.

    ``f_fmsy`` is per unit of catch, since a year may have none.
    """
    filtered = run.filtered
    states = {
        "predicted": (filtered.predicted, filtered.predicted_variance),
        "updated": (filtered.updated, filtered.updated_variance),
        "smoothed": filtered.smoothed(),
    }
    logs = {
        name: (np.log(model.stock(mean)), variance if model.proportional else variance / model.stock(mean) ** 2)
        for name, (mean, variance) in states.items()
    }
    capacity, msy, stock_msy = (np.log(_derived(model, name, run)) for name in DERIVED)
    (stock, variance), (ahead, ahead_variance) = logs["smoothed"], logs["predicted"]
    return logs | {
        "b_bmsy": (stock - stock_msy, variance),
        "f_fmsy": (stock_msy - stock - msy, variance),
        "b_k": (stock - capacity, variance),
        "ahead": (ahead - stock_msy, ahead_variance),
    }


def _derived(model: Model, name: str, run: Run) -> Array:
    growth = model.stock_equation(run.values)
    stock, catch = growth.steady_state(0)
    return {"K": growth.capacity, "msy": catch, "stock_msy": stock}[name]


class Intervals:
    """Call under ``np.errstate(all="ignore")``: what is not identified may overflow, and is blanked."""

    _cautious: Intervals | None

    def __init__(self, model: Model, peak: Peak) -> None:
        self._model, self._peak, self._count = model, peak, len(model.free)
        self._near, self._rivals = model.run(nudged(peak.point)), model.run(peak.rivals)
        self._names = [each.name for each in model.free]
        low, high = np.array([each.bounds for each in model.free]).reshape(-1, 2).T
        point = peak.point[:, 0]
        at_low, at_high = point <= low + 1e-6, point >= high - 1e-6
        roots, axes = np.linalg.eigh(information(self._near, self._count)[0])
        self._root = axes / np.sqrt(np.maximum(roots, 1e-8))
        se = np.linalg.norm(self._root, axis=1)
        is_noise = np.array([each.kind == "noise" for each in model.free], dtype=bool)
        # An error of zero, and a stock that starts unfished, are limits that can be the truth.
        unfished = np.array([name == "depletion" for name in self._names], dtype=bool) & at_high
        self._held = unfished | (is_noise & at_low)
        self._stranded = (at_low | at_high) & ~self._held
        # A noise is judged by the standard error of its relative variance, since its logarithm has none near zero.
        self._vague = np.where(is_noise, se * np.exp(point) > 0.25, se > np.minimum(LARGEST_SE, (high - low) / (2 * Z)))
        self.overdrawn = bool(self._near.overdraft[:, 0].any())
        self._cautious = None if peak.cautious is None else Intervals(model, Peak(peak.cautious, peak.cautious, []))
        self._bands: pd.DataFrame = self._all_bands()
        width = (self._bands["smoothed_high"] / self._bands["smoothed_low"]).median()
        self.size_known = not (peak.open_sides or self.overdrawn) and bool(width < WIDEST)

    def _delta(self, values: Array) -> tuple[Array, Array]:
        value, slopes = differentiated(values, self._count)
        return value[..., 0], np.linalg.norm(slopes[..., 0, :] @ self._root, axis=-1)

    def _rests_on(self, values: Array) -> Array:
        value, slopes = differentiated(values, self._count)
        return ~(np.abs(slopes[0]) <= 1e-7 * np.abs(value[0]))

    def _numbers(self, kind: str, of: Callable[[Run], Array]) -> list[float]:
        value, se = self._delta(of(self._near))
        rivals = np.r_[of(self._rivals), self._cautious._numbers(kind, of)[2:] if self._cautious else []]
        if kind == "noise" and Z * se > value:
            low, high = np.sqrt(np.maximum(value**2 + 2 * Z * value * se * np.array([-1, 1]), 0))
        elif kind in ("positive", "noise"):
            low, high = value * np.exp(Z * se / value * np.array([-1, 1]))
        else:
            low, high = value - Z * se, value + Z * se
        return [float(each) for each in (value, se, np.nanmin(np.r_[low, rivals]), np.nanmax(np.r_[high, rivals]))]

    def _parameter(self, each: Parameter) -> tuple[list[float], str]:
        near = self._near.values[each.name]
        if each.name not in self._names:
            return [float(near[0]), np.nan, np.nan, np.nan], FIXED
        own, numbers = self._names.index(each.name), self._numbers(each.kind, lambda run: run.values[each.name])
        # A constant is as clear as the coordinates behind it, even where the user's units make its interval wide.
        behind = self._rests_on(near) if each.kind in ("positive", "intercept") else [own]
        tight = each.kind == "positive" and numbers[1] < numbers[0] * LARGEST_SE
        vague = self._stranded[own] or (not tight and (self._vague | self._stranded)[behind].any())
        if vague or (each.of_stock and not self.size_known):
            return numbers, NOT_IDENTIFIED
        if self._held[own]:
            return [numbers[0], np.nan, numbers[2], numbers[3 if each.kind == "noise" else 0]], AT_LIMIT
        return numbers, ESTIMATED

    def parameters(self) -> pd.DataFrame:
        rows = {each.name: (each.meaning, *self._parameter(each)) for each in self._model.parameters}
        for name in DERIVED:
            of = partial(_derived, self._model, name)
            near, numbers = of(self._near), self._numbers("positive", of)
            clear = numbers[3] < numbers[2] * WIDEST and not self._stranded[self._rests_on(near)].any()
            known = self.size_known or (name == "msy" and not self.overdrawn and numbers[3] < numbers[2] * UNMOVED)
            rows[name] = (DERIVED[name], numbers, ESTIMATED if clear and known else NOT_IDENTIFIED)
        return pd.DataFrame(
            [
                (meaning, *([np.nan] * 4 if status == NOT_IDENTIFIED else numbers), status)
                for meaning, numbers, status in rows.values()
            ],
            index=pd.Index(rows, name="parameter"),
            columns=["meaning", *NUMBERS, "status"],
        )

    def biomass(self) -> pd.DataFrame:
        """``*_sd`` is the filter's own, as in the paper's tables. The bands add the error in the parameters."""
        bands = self._bands.filter(regex="^(predicted|updated|smoothed)")
        return bounded(bands) if self.size_known else bands * np.nan

    def status(self) -> pd.DataFrame:
        """By year, the stock and the harvest rate over their reference points. These need not know its size."""
        ratios = []
        for name in RATIOS:
            band = self._bands.loc[self._model.series.index, [name, f"{name}_sd", f"{name}_low", f"{name}_high"]]
            span = band[f"{name}_high"] / band[f"{name}_low"]
            band.loc[~(span < (WIDEST if self.size_known else UNMOVED)) | self.overdrawn] = np.nan
            ratios.append(band.mul(self._model.series["catch"], axis=0) if name == "f_fmsy" else band)
        return pd.concat(ratios, axis=1)

    def draws(self, parameters: pd.DataFrame, last_year: int) -> Draws:
        """Draws that have the reported intervals, and the correlations of the information matrix."""
        model, near, states = self._model, self._near, _states(self._model, self._near)
        at, years = model.series.index.get_loc(last_year), self._bands.index
        msy, stock_msy = (np.log(_derived(model, name, near)) for name in ("msy", "stock_msy"))
        logs = np.array([msy, stock_msy, states["b_bmsy"][0][at], states["ahead"][0][-1]])
        own = np.sqrt([0, 0, states["b_bmsy"][1][at, 0], states["ahead"][1][-1, 0]])
        loadings = np.c_[differentiated(logs, self._count)[1][:, 0] @ self._root, own]
        loadings /= np.maximum(np.linalg.norm(loadings, axis=1, keepdims=True), 1e-300)
        normal = loadings @ np.random.default_rng(0).standard_normal((self._count + 1, DRAWS))
        middle, low, high = np.log(
            [
                *parameters.loc[["msy", "stock_msy"], ["estimate", "low", "high"]].to_numpy(),
                self._bands.loc[last_year, ["b_bmsy", "b_bmsy_low", "b_bmsy_high"]],
                self._bands.loc[years[-1], ["ahead", "ahead_low", "ahead_high"]],
            ]
        ).T[..., None]
        yields, stocks, last, ahead = np.exp(middle + normal / Z * np.where(normal < 0, middle - low, high - middle))
        stocks = np.maximum(stocks, yields / MOST_TAKEN)
        growth = (Schaefer if model.proportional else Power).yielding(yields, stocks)
        return Draws(growth, near.values["stock_sd"][0], model.proportional, last * stocks, ahead * stocks)

    def _all_bands(self) -> pd.DataFrame:
        years, columns = self._model.series.index, {}
        rivals = _states(self._model, self._rivals)
        for name, (logs, variances) in _states(self._model, self._near).items():
            (log, se), own = self._delta(logs), variances[:, 0]
            reach = (rivals[name][0] - log[:, None]) / Z
            below, above = (np.sqrt(own + np.fmax(se, np.nanmax(side, axis=1)) ** 2) for side in (-reach, reach))
            found = np.exp([log, log + np.log(own) / 2, log - Z * below, log + Z * above])
            for suffix, values in zip(("", "_sd", "_low", "_high"), found, strict=True):
                columns[name + suffix] = pd.Series(values, range(years[0], years[0] + len(values)))
        bands = pd.DataFrame(columns).rename_axis("year")
        if self._cautious:
            for end, widest in (("_low", np.fmin), ("_high", np.fmax)):
                bands.update(widest(bands.filter(like=end), self._cautious._bands.filter(like=end)))
        return bands
