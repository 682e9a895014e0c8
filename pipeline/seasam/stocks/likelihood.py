"""Berck and Johns's estimate by maximum likelihood, and what is assumed where the data do not identify it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from scipy import stats

from seasam.errors import SeasamError
from seasam.stocks.diagnostics import diagnose
from seasam.stocks.fit import ASSUMED, StockFit, general_notes, last_fished_year, with_status
from seasam.stocks.intervals import Intervals
from seasam.stocks.measurements import equations_of
from seasam.stocks.model import Model
from seasam.stocks.search import REACH, WIDEST, find_peak
from seasam.stocks.series import catchability, indices

# Tried in turn when the full model is not identified: catch proportional to stock, then to effort as well.
FALLBACKS = ({"c2": 1.0}, {"c2": 1.0, "c3": 1.0})


def refuse_infeasible(series: pd.DataFrame, fixed: Mapping[str, float]) -> None:
    """Catch cannot exceed a stock that the user has declared."""
    catch = series["catch"]
    declared = {"initial": pd.Series(fixed["initial"], catch.index[:1])} if "initial" in fixed else {}
    for index in indices(series):
        if fixed.get(q := catchability(index), 0) > 0:
            declared[q] = series[index].dropna() / fixed[q]
    for name, stock in declared.items():
        # One survey may be low by chance.
        if (excess := catch[stock.index] / stock).median() >= 1:
            year = excess.idxmax()
            raise SeasamError(
                f"The catch of {year}, {catch[year]:g}, is above any feasible stock: with {name} fixed at "
                f"{fixed[name]:g}, that year's stock is {stock[year]:g}. Give both in the same unit."
            )


def _fit(model: Model) -> StockFit:
    peak = find_peak(model)
    run, years = model.run(peak.point), model.series.index
    if not np.isfinite(run.log_likelihood[0]):
        raise SeasamError("The filter breaks down at the fixed values. Check them against the series' units.")
    with np.errstate(all="ignore"):
        intervals = Intervals(model, peak)
        status, biomass = intervals.status(), intervals.biomass()
        parameters = with_status(intervals.parameters(), status, model.series)
        known = parameters.loc[["msy", "stock_msy", "b_bmsy"], "estimate"].notna().all()
        draws = intervals.draws(parameters, last_fished_year(model.series)) if known else None
    residuals = pd.DataFrame(run.filtered.residuals[..., 0], years, [each.name for each in model.equations])
    diagnostics, notes = diagnose(residuals), []
    if not intervals.size_known:
        if intervals.overdrawn:
            why = f"the catch of {years[run.overdraft[:, 0].argmax()]} is above any stock that fits the other series"
        elif peak.open_sides:
            why = f"a stock {REACH:g} times {' or '.join(peak.open_sides)} fits about as well"
        else:
            why = f"its band spans more than a factor of {WIDEST:g}"
        notes.append(
            f"The stock's size is not identified: {why}. "
            "Fix something that is known from elsewhere, such as initial, depletion, r or a survey's q."
        )
    elif parameters.loc[["msy", "stock_msy"], "estimate"].isna().any():
        notes.append(
            "The series do not show where the yield peaks. Fix s2, r or depletion if it is known from elsewhere."
        )
    return StockFit(
        model.series,
        model.growth,
        parameters,
        biomass,
        residuals,
        diagnostics,
        float(run.log_likelihood[0]),
        (*notes, *general_notes(model.series, parameters, diagnostics)),
        model.stock_equation({name: float(value[0]) for name, value in run.values.items()}),
        status.drop(columns=status.filter(regex="_sd$").columns),
        draws=draws,
    )


def _with_assumptions(full: StockFit, narrower: StockFit, assumed: Mapping[str, float]) -> StockFit:
    chance = stats.chi2.sf(2 * (full.log_likelihood - narrower.log_likelihood), len(assumed))
    note = (
        f"The data do not identify the full model, so {' and '.join(assumed)} = 1 is assumed: catch is proportional "
        f"to {' and to '.join({'c2': 'stock', 'c3': 'effort'}[name] for name in assumed)}."
    )
    if chance < 0.05:
        note += f" The data speak against this (p = {chance:.1g}), and every figure rests on it."
    parameters = narrower.parameters.copy()
    parameters.loc[list(assumed), "status"] = ASSUMED
    return replace(narrower, parameters=parameters, notes=(note, *narrower.notes))


def measures_elasticity(fit: StockFit) -> bool:
    """What the data do say of c2 is not given up for an assumption, even to gain a quota rule."""
    return bool("c2" in fit.parameters.index and fit.parameters.at["c2", "high"] - fit.parameters.at["c2", "low"] < 1)


def clarity(fit: StockFit) -> tuple[bool, bool]:
    return fit.identified, bool(fit.biomass["smoothed"].notna().any())


def _refit(
    series: pd.DataFrame, growth: str, equations: list[str] | None, fixed: Mapping[str, float], break_year: int | None
) -> StockFit:
    return _fit(Model(series, growth, equations_of(series, equations, growth == "schaefer", break_year), fixed))


def fit_likelihood(
    series: pd.DataFrame, growth: str, equations: list[str] | None, fixed: dict[str, float], break_year: int | None
) -> StockFit:
    """The fit of checked series, with an elasticity held at 1 if that is what it takes to identify the stock."""
    measurements = equations_of(series, equations, growth == "schaefer", break_year)
    model = Model(series, growth, measurements, fixed)
    refuse_infeasible(series, fixed)
    if (seen := int(np.isfinite(model.observed).sum())) < len(model.free) + 3:
        raise SeasamError(f"Too few years: {seen} observations cannot give {len(model.free)} parameters. Add some.")
    full = fit = _fit(model)
    held = fixed
    for fallback in FALLBACKS:
        assumed = {each.name: fallback[each.name] for each in model.free if each.name in fallback}
        if assumed and not fit.identified and not measures_elasticity(full):
            narrower = _fit(Model(series, growth, measurements, fixed | assumed))
            if clarity(narrower) > clarity(fit):
                fit, held = _with_assumptions(full, narrower, assumed), fixed | assumed
    return replace(fit, _refit=partial(_refit, growth=growth, equations=equations, fixed=held, break_year=break_year))
