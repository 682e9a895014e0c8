"""Each stock's capacity, size and growth rate."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy import optimize

from seasam.errors import SeasamError
from seasam.world.base import STOCK
from seasam.world.imputation.catch import THOUSAND, Tables
from seasam.world.imputation.choices import USUAL, Choices

MILLION = 1e6
# The estimates by area are mostly from catch alone, and six years old. They may move a stock by this factor at most.
WIDEST_STATUS = 1.5


def implied_growth_rate(first: float, last: float, capacity: float, catch: np.ndarray) -> float:
    """The logistic growth rate at which these yearly catches take a stock from ``first`` to ``last``."""

    def miss(rate: float) -> float:
        stock = first
        for taken in catch:
            stock = max(stock + rate * stock * (1 - stock / capacity) - taken, 0)
        return stock - last

    return optimize.brentq(miss, 0, 2, xtol=1e-14) if miss(0) < 0 < miss(2) else np.nan


def species_biology(tables: Tables) -> pd.DataFrame:
    """Each species' world ``capacity``, last stock ``ratio`` and ``growth_rate``."""
    history, by_species = tables["catch_history"], {}
    for name, rows in tables["stocks"].groupby("species"):
        sizes = rows[rows["measure"] == "stock"].set_index("year")["value"].sort_index() * MILLION
        capacity = rows.loc[rows["measure"] == "capacity", "value"].sum() * MILLION
        rate = np.nan
        if len(sizes) > 1 and capacity > 0:
            years = np.arange(sizes.index[0], sizes.index[-1])
            caught = history[history["species"] == name].set_index("year")["value"].reindex(years) * THOUSAND
            if caught.notna().all():
                rate = implied_growth_rate(sizes.iloc[0], sizes.iloc[-1], capacity, caught.to_numpy())
        if np.isnan(rate):
            raise SeasamError(
                f"{rows['file'].iloc[0]}: no growth rate takes '{name}' from its first stock to its last. "
                "Give its capacity, its stock in two years, and its catch in every year between them."
            )
        by_species[name] = (capacity, sizes.iloc[-1] / capacity, rate)
    return pd.DataFrame(by_species, ["capacity", "ratio", "growth_rate"]).T


def _against_species(cells: pd.DataFrame, status: pd.DataFrame, measure: str) -> pd.Series:
    """A measure in each cell's area over its mean for the species, and 1 where there is no estimate."""
    given = status[status["measure"] == measure].set_index(["area", "species"])["value"]
    value = cells.join(given, ["area", "species"])["value"]
    weight = cells["tonnes"].where(value.notna())
    sums = pd.DataFrame({"value": value * weight, "weight": weight}).groupby(cells["species"]).transform("sum")
    return (value * sums["weight"] / sums["value"]).fillna(1).clip(1 / WIDEST_STATUS, WIDEST_STATUS)


def published_stocks(
    cells: pd.DataFrame, biology: pd.DataFrame, tables: Tables, choices: Choices = USUAL
) -> pd.DataFrame:
    """Share each species' capacity among locations by the yield they can bear, and start zones at published means."""
    status = tables["stock_status"] if choices.regional_status else tables["stock_status"][:0]
    room = cells["tonnes"] * _against_species(cells, status, "msy_over_catch")
    parts = cells.assign(room=room, filled=room * _against_species(cells, status, "b_bmsy"))
    stocks = parts.groupby([*STOCK, "zone"])[["room", "filled"]].sum().reset_index().join(biology, "species")
    stocks["capacity"] *= stocks["room"] / stocks.groupby("species")["room"].transform("sum")
    stocks["ratio"] *= stocks["filled"] / stocks["room"]
    mean = (stocks["zone"] + "_stock_ratio").map(tables["parameters"].set_index("name")["value"])
    ratio = (stocks["ratio"] * mean / stocks.groupby("zone")["ratio"].transform("mean")).clip(upper=1)
    return stocks.assign(stock=ratio * stocks["capacity"])[[*STOCK, "zone", "capacity", "stock", "growth_rate"]]


def estimated_stocks(cells: pd.DataFrame, estimates: pd.DataFrame) -> pd.DataFrame:
    """Share estimates by area and species (capacity, stock, growth_rate) among locations by catch."""
    parts = cells.merge(estimates, on=["area", "species"])
    part = parts["tonnes"] / parts.groupby(["area", "species"])["tonnes"].transform("sum")
    parts = parts.assign(capacity=parts["capacity"] * part, stock=parts["stock"] * part)
    sums = (
        parts.eval("growth = growth_rate * capacity").groupby([*STOCK, "zone"])[["capacity", "stock", "growth"]].sum()
    )
    return sums.eval("growth_rate = growth / capacity").drop(columns="growth").reset_index()
