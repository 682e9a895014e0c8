"""Outcomes side by side."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.world.base import STOCK
from seasam.world.outcome import STEADY, Outcome

PRESENT_VALUES = ("present_value", "present_value_after_subsidies")
MOMENTS = {"first_year": 0, "steady_state": STEADY}


def _percent(outcome: Outcome, reference: Outcome) -> pd.DataFrame:
    """The paper divides welfare from fish by its level, which depends on the unit of fish. Spending does not."""
    scale = reference.totals.assign(fish_welfare=reference.world.budget.sum())
    gaps = outcome.totals.to_numpy() - reference.totals.loc[outcome.totals.index].to_numpy()
    sizes = scale.loc[outcome.totals.index].to_numpy()
    return pd.DataFrame(100 * gaps / np.where(sizes != 0, sizes, np.nan), outcome.totals.index, scale.columns)


def _summary(outcome: Outcome, reference: Outcome) -> pd.DataFrame:
    levels, changes = outcome.totals, _percent(outcome, reference)
    rows = list(np.array([each.loc[year] for each in (levels, changes) for year in MOMENTS.values()]).T)
    for name in PRESENT_VALUES:
        value = getattr(outcome, name)
        rows.append(np.array([value, np.nan, 100 * (value / getattr(reference, name) - 1), np.nan]))
    measures = pd.Index([*levels.columns, *PRESENT_VALUES], name="measure")
    return pd.DataFrame(rows, measures, [*MOMENTS, *(f"{name}_pct" for name in MOMENTS)]).reset_index()


def _paths(outcome: Outcome, reference: Outcome) -> pd.DataFrame:
    table = outcome.totals.assign(welfare_pct=_percent(outcome, reference)["welfare"])
    return table.drop(STEADY).reset_index().astype({"year": int})


def _by_stock(outcome: Outcome, _: Outcome) -> pd.DataFrame:
    table = outcome.world.stocks.set_index(STOCK)[["zone"]]
    for name, values in (("stock_ratio", outcome.stock_ratio), ("harvest", outcome.harvest), ("tax", outcome.tax)):
        table = table.assign(**{f"first_{name}": values.iloc[0], f"steady_{name}": values.iloc[-1]})
    return table.reset_index()


def _by_location(outcome: Outcome, reference: Outcome) -> pd.DataFrame:
    how = {"first_stock_ratio": "mean", "steady_stock_ratio": "mean", "first_harvest": "sum", "steady_harvest": "sum"}
    return _by_stock(outcome, reference).groupby(["zone", "location"]).agg(how).reset_index()


def _prices(outcome: Outcome, reference: Outcome) -> pd.DataFrame:
    prices, usual = outcome.prices, reference.prices
    columns = {name: prices.loc[year] for name, year in MOMENTS.items()}
    columns |= {f"{name}_pct": 100 * (prices.loc[year] / usual.loc[year] - 1) for name, year in MOMENTS.items()}
    return pd.DataFrame(columns).reset_index()


_MAKERS = {"summary": _summary, "paths": _paths, "locations": _by_location, "stocks": _by_stock, "prices": _prices}


def price_paths(outcomes: Mapping[str, Outcome]) -> pd.DataFrame:
    """Each species' price in every year, and last in the steady state, whose ``year`` is missing.

    Past the end of a path that is shorter than the first outcome's, its last year stands.
    """
    usual = next(iter(outcomes.values())).prices
    prices = np.stack([each.prices.reindex(usual.index).ffill().to_numpy() for each in outcomes.values()])
    years = pd.array([*usual.index[:-1], None], "Int64")
    rows = pd.MultiIndex.from_product([list(outcomes), years, usual.columns], names=["scenario", "year", "species"])
    return rows.to_frame(index=False).assign(price=prices.ravel(), price_pct=100 * (prices / prices[0] - 1).ravel())


def table_of(outcomes: Mapping[str, Outcome], table: str) -> pd.DataFrame:
    reference = next(iter(outcomes.values()))
    parts = {name: _MAKERS[table](each, reference) for name, each in outcomes.items()}
    return pd.concat(parts, names=["scenario", None]).reset_index("scenario").reset_index(drop=True)


def compare(outcomes: Mapping[str, Outcome]) -> dict[str, pd.DataFrame]:
    """The tables ``summary``, ``paths``, ``locations``, ``stocks`` and ``prices``, each with a column ``scenario``.

    A column that ends in ``_pct`` is the percent difference from the first outcome at the same date.
    """
    if len({outcome.years for outcome in outcomes.values()}) != 1:
        raise SeasamError("Give one outcome or more to compare, all with paths of the same length.")
    return {table: table_of(outcomes, table) for table in _MAKERS}
