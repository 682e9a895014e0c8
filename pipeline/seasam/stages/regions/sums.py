"""Summing up: a path's present values, and the spread of results over the draws."""

from __future__ import annotations

import numpy as np
import pandas as pd

from seasam.cge import sampling
from seasam.cge.nation.results import ADDITIVE, NATION, present_values
from seasam.stages.job import Tables

DISCOUNTED = ("welfare_change", "income_change", "rva_change", "net_benefit")
SPREAD = (*ADDITIVE, "stayer_welfare_change", "net_benefit")
# A hundred dollars, in millions, which is about the solver's rounding in a region the size of the nation.
NEGLIGIBLE = 1e-4
_TAIL = (1 - sampling.COVERAGE) / 2
_QUANTILES = {"low": _TAIL, "median": 0.5, "high": 1 - _TAIL}


def joined(parts: list[Tables]) -> Tables:
    names = dict.fromkeys(name for each in parts for name in each)
    return {name: pd.concat([each[name] for each in parts if name in each], ignore_index=True) for name in names}


def present_value_table(results: pd.DataFrame, rate: float) -> pd.DataFrame:
    """A path that failed in any year has no present value."""
    keys = [name for name in ("scenario", "draw", "model", "region") if name in results]
    years, parts = np.sort(results["year"].unique()), []
    groups = results.groupby(keys, sort=False)
    order, heads = np.lexsort([results["year"], groups.ngroup()]), groups["failure"].last().reset_index()
    for measure in results.columns.intersection(DISCOUNTED, sort=False):
        value, payback = present_values(results[measure].to_numpy()[order].reshape(-1, len(years)), rate, NEGLIGIBLE)
        found = heads[keys].assign(
            measure=measure, discount_rate=rate, present_value=value, payback_year=years[0] + payback
        )
        found["failure"] = heads["failure"]
        parts.append(found[heads["region"] == NATION] if measure == "net_benefit" else found)
    return pd.concat(parts).sort_index(kind="stable").reset_index(drop=True).astype({"payback_year": "Int64"})


def _spread(drawn: pd.DataFrame, central: pd.DataFrame, keys: list[str], value: str) -> pd.DataFrame:
    """The columns of ``intervals``, for each row of ``central`` that has a number."""
    groups = drawn.assign(gain=(drawn[value] > NEGLIGIBLE).where(drawn[value].notna()).astype(float)).groupby(keys)
    columns = {name: groups[value].quantile(share) for name, share in _QUANTILES.items()}
    columns |= {"mean": groups[value].mean(), "probability_of_gain": groups["gain"].mean()}
    columns |= {"solved": groups[value].count(), "failed": groups.size() - groups[value].count()}
    known = central.dropna(subset=value)[[*keys, value]].rename(columns={value: "central"})
    return known.join(pd.DataFrame(columns), on=keys).reset_index(drop=True)


def _long(table: pd.DataFrame, keys: list[str], measures: pd.Index) -> pd.DataFrame:
    return table.melt(keys, measures, var_name="measure", ignore_index=False).sort_index(kind="stable")


def summed_up(central: Tables, drawn: Tables, rate: float) -> Tables:
    """``intervals`` by region and year, and for a path those of its stocks, its present values and its payback."""
    keys, measures = (
        ["scenario", "model", "region", "year"],
        central["results"].columns.intersection(SPREAD, sort=False),
    )
    of_draws, of_center = (_long(each["results"], keys, measures) for each in (drawn, central))
    tables = {"intervals": _spread(of_draws, of_center, [*keys, "measure"], "value"), "draws": drawn["results"]}
    if "present_values" not in central:
        return tables
    keys, measures = ["scenario", "model", "stock", "year"], central["stocks"].select_dtypes(float).columns
    of_draws, of_center = (_long(each["stocks"], keys, measures) for each in (drawn, central))
    tables["stock_intervals"] = _spread(of_draws, of_center, [*keys, "measure"], "value").drop(
        columns="probability_of_gain"
    )

    keys, values = ["scenario", "model", "region", "measure"], present_value_table(drawn["results"], rate)
    solved = values.dropna(subset="present_value")
    # A plan that does not pay back within the path does so later than any that does.
    years = solved["payback_year"].astype(float).fillna(np.inf).groupby([solved[key] for key in keys])
    payback = pd.DataFrame(
        {f"payback_{name}": years.agg(np.quantile, share, method="inverted_cdf") for name, share in _QUANTILES.items()}
    )
    spread = _spread(values, central["present_values"], keys, "present_value")
    spread = spread.join(central["present_values"].set_index(keys)["payback_year"], on=keys)
    return tables | {"present_value_intervals": spread.join(payback.replace(np.inf, np.nan).astype("Int64"), on=keys)}
