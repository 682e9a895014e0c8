"""Fitting a stock: the entry point, which chooses between the paper's model and the surplus-production model."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Literal

import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.stocks.fit import StockFit
from seasam.stocks.likelihood import clarity, fit_likelihood, measures_elasticity
from seasam.stocks.measurements import PAPER
from seasam.stocks.production import SHAPES, Range, fit_production
from seasam.stocks.series import checked, index_details, indices

_OF_THE_PAPER = re.compile(r"(c|e|h|s|sl)\d|(catch|effort|season|price)_(sd|break)")


def _repeated_catch_rates(series: pd.DataFrame) -> list[str]:
    """Indices that are only catch over effort, and would count the same evidence twice."""
    if "effort" not in series:
        return []
    rate = (series["catch"] / series["effort"]).where(series["effort"] > 0)
    ratios = {name: rate / series[name] for name in indices(series)}
    return [name for name, ratio in ratios.items() if ratio.count() > 2 and ratio.std() < 0.02 * ratio.mean()]


def _without_priors(
    growth: str | None, equations: list[str] | None, fixed: Mapping[str, float], priors: object
) -> str | None:
    """Which of the user's choices calls for maximum likelihood."""
    if priors is False:
        return "a fit without priors"
    if growth == "power":
        return "the power equation"
    for name in (each for each in equations or () if each in PAPER):
        return f"the {name} equation"
    for name in filter(_OF_THE_PAPER.fullmatch, fixed):
        return f"a fixed {name}"
    return "a stock_sd of zero" if fixed.get("stock_sd") == 0 else None


def _indices_alone(series: pd.DataFrame, equations: list[str] | None) -> bool:
    if equations is not None:
        return not set(equations) & set(PAPER)
    return not {"effort", "season", "price"} & set(series.columns)


def _by_likelihood(
    series: pd.DataFrame,
    growth: str | None,
    equations: list[str] | None,
    fixed: dict[str, float],
    break_year: int | None,
) -> StockFit:
    of_schaefer = _indices_alone(series, equations) or bool({"r", "depletion"} & set(fixed))
    fit = fit_likelihood(series, growth or ("schaefer" if of_schaefer else "power"), equations, fixed, break_year)
    if growth is None and not fixed and fit.growth == "power" and not fit.identified and not measures_elasticity(fit):
        other = fit_likelihood(series, "schaefer", equations, {}, break_year)
        if clarity(other) > clarity(fit):
            return _noted(other, "The data do not identify the paper's stock equation, so Schaefer's is used.")
    if details := index_details(series):
        return _noted(fit, f"Maximum likelihood does not use {listing(details)}.")
    return fit


def _noted(fit: StockFit, *notes: str) -> StockFit:
    return replace(fit, notes=(*notes, *fit.notes))


def fit_stock(
    series: pd.DataFrame,
    growth: str | None = None,
    equations: Iterable[str] | None = None,
    fixed: Mapping[str, float] | None = None,
    break_year: int | None = None,
    priors: Mapping[str, Range | str] | Literal[False] | None = None,
    seed: int = 1,
) -> StockFit:
    """Estimate a stock: by a surplus-production model with priors, or by Berck and Johns's (1985) maximum likelihood.

    Parameters
    ----------
    series
        By year: ``catch``, and any of ``effort``, ``index`` (or several ``index_*``), ``season``, ``price``,
        ``quota``, ``other_catch``, ``income`` and ``holdings``. NaN is a gap. An index may have ``se_INDEX``, the
        standard error of its logarithm, and ``timing_INDEX``, the share of the year gone when it is taken.
    growth
        "schaefer", "fox", "pella" (Pella and Tomlinson's, with the shape ``n``), or "power" for the paper's stock
        equation. The default is "schaefer" if there is an index, or if "power" is not identified.
    equations
        Some of "catch", "effort", "season", "price" and "index". The first four are the paper's.
    fixed
        Parameters that are known, by name. With ``initial``, ``initial_sd`` is the error in the first year's stock.
    break_year
        The first year of a new catchability, in the catch equation and in each index that spans it.
    priors
        95% ranges that replace the defaults, by name; ``r`` may be a class of resilience. False gives maximum
        likelihood.
    seed
        The seed of the posterior's draws.
    """
    given, series, fixed, notes = series, checked(series), dict(fixed or {}), []
    chosen = None if equations is None else list(equations)
    if growth not in (None, "power", *SHAPES):
        raise SeasamError(f"There is no stock equation '{growth}'. {suggest(growth, ['power', *SHAPES])}")
    early = (given.set_index("year") if "year" in given else given)[indices(given)].dropna(how="all").index
    if len(early := early[early < series.index[0]]):
        notes.append(
            f"The indices of {listing(map(int, sorted(early)))} come before the first catch, and are not used."
        )
    if chosen is None and (repeated := _repeated_catch_rates(series)):
        series = series.drop(columns="effort") if "quota" not in series else series.drop(columns=repeated)
        notes.append(f"{listing(repeated)} is catch over effort, so only one of the two is used.")
    only_with_priors = bool(priors) or growth in ("fox", "pella") or bool({"n", "K"} & set(fixed))
    if reason := _without_priors(growth, chosen, fixed, priors):
        if only_with_priors:
            raise SeasamError(
                f"Priors, the Fox and Pella-Tomlinson shapes and a fixed K do not go with {reason}, which is "
                "estimated by maximum likelihood. Leave out one or the other."
            )
        return _noted(_by_likelihood(series, growth, chosen, fixed, break_year), *notes)
    # The paper's model comes first where there are series that it alone can use.
    has_more = chosen is None and ("season" in series or {"effort", "price"} <= set(series.columns))
    only_effort = growth is None and "effort" in series and not indices(series) and not {"r", "depletion"} & set(fixed)
    if (has_more or only_effort) and not only_with_priors and not index_details(series):
        fit = _by_likelihood(series, growth, chosen, fixed, break_year)
        if fit.identified or measures_elasticity(fit) or not ("effort" in series or indices(series)):
            return _noted(fit, *notes)
        notes.append("The data do not identify the paper's model, so Schaefer's is used, with priors.")
    growth = growth or ("pella" if "n" in {*fixed, *(priors or ())} else "schaefer")
    return _noted(fit_production(series, growth, chosen, fixed, break_year, priors or {}, seed), *notes)
