"""One stock's results as flat tables, and the folder that holds them. The command and the target share both."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from seasam.errors import SeasamError
from seasam.stocks import CatchOnly, QuotaRules, StockFit, quota_rules
from seasam.tables import write_csv


def rules_or_reason(
    fit: StockFit, discount_rate: float, price_flexibility: float | None, seed: int
) -> tuple[QuotaRules | None, list[str]]:
    """An estimate is worth having even where no quota follows from it."""
    try:
        rules = quota_rules(fit, discount_rate, price_flexibility, seed)
    except SeasamError as reason:
        return None, [str(reason)]
    note = "The quota maximizes revenue, with no cost of fishing and no margin for error in the parameters."
    if rules.summary.at["price_slope", "value"] == 0:
        note += " At a constant price it goes to the steady state at once; a price flexibility makes it gentler."
    return rules, [note]


def fit_tables(fit: StockFit, rules: QuotaRules | None, notes: list[str]) -> dict[str, pd.DataFrame]:
    residuals = fit.residuals.melt(var_name="equation", value_name="residual", ignore_index=False).dropna()
    tables = {
        "parameters": fit.parameters.reset_index(),
        "residuals": residuals.reset_index(),
        "diagnostics": fit.diagnostics.reset_index(),
        "notes": pd.DataFrame({"note": [*fit.notes, *notes]}, dtype="str"),
    }
    if fit.biomass["smoothed"].notna().any():
        tables["biomass"] = fit.series[["catch"]].join(fit.biomass, how="right").reset_index()
    if rules is not None:
        tables |= {
            "quota": rules.summary.reset_index(),
            "quota_schedule": rules.schedule,
            "quota_comparison": rules.comparison,
        }
    return tables


def catch_only_tables(estimate: CatchOnly, catch: pd.Series) -> dict[str, pd.DataFrame]:
    note = "From catch and priors alone: depletion mostly repeats its prior, and there is no quota rule."
    return {
        "parameters": estimate.parameters.reset_index(),
        "biomass": catch.to_frame().join(estimate.biomass, how="right").reset_index(),
        "notes": pd.DataFrame({"note": [note]}),
    }


def write_results(folder: Path, title: str, unit: str, tables: Mapping[str, pd.DataFrame]) -> None:
    """Write the tables and their pictures."""
    from seasam.report.style import save
    from seasam.stages.stocks import charts as stock_charts

    figures = {}
    if "biomass" in tables:
        biomass = tables["biomass"].set_index("year")
        figures["biomass"] = stock_charts.biomass_chart(title, unit, biomass, biomass["catch"].dropna())
    if "residuals" in tables:
        residuals = tables["residuals"].pivot(index="year", columns="equation", values="residual")
        figures["residuals"] = stock_charts.residual_chart(title, residuals)
    if "quota" in tables:
        summary = tables["quota"].set_index("quantity")["value"]
        figures["quota"] = stock_charts.quota_chart(title, unit, tables["quota_schedule"], summary)
    if "path" in tables:
        figures["path"] = stock_charts.path_chart(title, unit, tables["path"])
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        write_csv(table, folder / f"{name}.csv")
    for name, figure in figures.items():
        save(figure, folder / f"{name}.png")
