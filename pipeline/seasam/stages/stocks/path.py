"""A fitted stock in the CGE model's paths."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from seasam.cge.economy import Economy
from seasam.cge.measures import headline
from seasam.cge.nation.base import Nation
from seasam.cge.paths import Stock, Walk
from seasam.cge.scenario import Scenario
from seasam.errors import SeasamError
from seasam.stages.stocks.series import StockSeries, with_timings
from seasam.stages.stocks.settings import StockModel
from seasam.stocks import StockFit, fit_stock
from seasam.stocks.model import MOST_TAKEN

MEASURES = ["harvest_pct", "effort_pct", "rent", "rva_change", "welfare_change"]


def fit_of(read: StockSeries, path: Path, name: str, model: StockModel, seed: int) -> StockFit:
    try:
        series = with_timings(read, model.timing)
        fit = fit_stock(series, model.growth, model.equations, model.fixed, model.break_year, model.priors, seed)
    except SeasamError as error:
        raise SeasamError(f"{path}, as the stock '{name}': {error}") from None
    return replace(fit, notes=(*read.remarks, *fit.notes))


def stock_path(
    economy: Economy,
    fleet: str,
    share: float,
    fit: StockFit,
    rules: Mapping[str, Callable[[float], float]],
    years: range,
    model: int,
) -> pd.DataFrame:
    """Each rule's stock, quota and catch by year, with the region's changes from the base year, which is the first.

    The stock gives ``share`` of the fleet's base-year revenue. This is the path in which no other fleet lands it, and
    neither capital nor people move from one year to the next.
    """
    landed = {"stock": (share, share), "others": (1 - share, 1 - share)}
    alone = replace(economy, landings={fleet: landed})
    managed = Scenario.model_validate({"species": {"stock": {"catch_limit": "control_rule"}}, "years": len(years)})

    def quotas(biomass: np.ndarray) -> np.ndarray:
        return np.array([[[rule(each)]] for rule, each in zip(rules.values(), biomass.ravel().tolist(), strict=True)])

    def grown(_: int, biomass: np.ndarray, catch: np.ndarray) -> np.ndarray:
        return np.vectorize(fit.next_stock)(biomass, catch)

    base = fit.biomass.at[years[0], "smoothed"], fit.series.at[years[0], "catch"]
    stock = Stock("stock", "stock", [""], *base, grown, quotas, MOST_TAKEN)
    walk = Walk(Nation({"": alone}, ""), [[managed]] * len(rules), [model], stocks=[stock], first_year=years[0])
    parts = []
    for year, state in zip(years, walk.through(len(years)), strict=True):
        cleared = state.cleared
        for at, why in cleared.failures.items():
            raise SeasamError(f"Under the rule '{list(rules)[at]}', {why}. Try another model, or fewer years.")
        found = headline(alone, cleared.cases[0], cleared.values[0], fleet)
        columns = dict(zip(("biomass", "quota", "catch"), state.stocks["stock"], strict=True))
        columns |= {name: found[name] for name in MEASURES} | {"max_residual": cleared.max_residuals}
        parts.append(pd.DataFrame({"rule": list(rules), "year": year, **columns}))
    return pd.concat(parts).sort_index(kind="stable").reset_index(drop=True)
