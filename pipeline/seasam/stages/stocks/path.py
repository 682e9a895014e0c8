"""The CGE model and a stock equation, stepped together from the base year."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import pandas as pd

from seasam.cge.economy import Economy
from seasam.cge.scenario import Scenario
from seasam.cge.solutions import solve
from seasam.errors import SeasamError
from seasam.stocks import StockFit
from seasam.stocks.model import MOST_TAKEN

MEASURES = ["harvest_pct", "effort_pct", "rent", "rva_change", "welfare_change", "max_residual"]


def stock_path(
    economy: Economy,
    fleet: str,
    share: float,
    fit: StockFit,
    rules: Mapping[str, Callable[[float], float]],
    years: range,
    model: int,
) -> pd.DataFrame:
    """Each rule's stock, quota and catch by year, with the region's results. The first year is the base year.

    The stock gives ``share`` of the fleet's base-year revenue, and the fleet's other species stay as they were. So
    the fleet's N and limit move by that share of the stock's own changes, and all of a change in its harvest falls on
    this stock. Whoever else fishes the stock moves in step with the fleet.
    """
    base_stock, base_catch = fit.biomass.at[years[0], "smoothed"], fit.series.at[years[0], "catch"]

    def change(value: float, base: float) -> str:
        return f"{100 * share * (value / base - 1):+.10f}%"

    stocks, rows = dict.fromkeys(rules, base_stock), []
    for year in years:
        quotas = {name: min(rule(stocks[name]), MOST_TAKEN * stocks[name]) for name, rule in rules.items()}
        changes = {
            name: {"stock": change(stocks[name], base_stock), "catch_limit": change(quota, base_catch)}
            for name, quota in quotas.items()
        }
        scenarios = {name: Scenario.model_validate({"fleets": {fleet: each}}) for name, each in changes.items()}
        solutions = solve(economy, scenarios, [model])
        for (name, _), why in solutions.failures.items():
            raise SeasamError(f"In {year} under the rule '{name}', {why}. Try another model, or fewer years.")
        for name, result in solutions.results(fleet).set_index("scenario")[MEASURES].iterrows():
            catch = max(base_catch * (1 + result["harvest_pct"] / 100 / share), 0)
            rows.append({"rule": name, "year": year, "biomass": stocks[name], "quota": quotas[name], "catch": catch})
            rows[-1] |= result.to_dict()
            stocks[name] = fit.next_stock(stocks[name], catch)
    return pd.DataFrame(rows).sort_values("rule", key=lambda names: names.map(list(rules).index), kind="stable")
