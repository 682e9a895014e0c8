"""The pictures of the global model: the paths of the paper's Figures 5 and B.2, and stocks by location."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seasam.report.style import INK, MUTED, RULE, chart

_NAMES = {"open_access": "Open access", "planner": "Planner", "no_fuel_subsidies": "No fuel subsidies"}
_ZONES = {"eez": "Exclusive economic zones", "high_seas": "High seas"}
# Told apart by dash and marker too, for readers who do not see the colors.
_LOOKS = [
    ("#b5482a", "-", "o"),
    ("#123c5c", "--", "s"),
    ("#5da2cc", "-.", "D"),
    ("#3f8f5b", ":", "^"),
    ("#8a5fa8", (0, (5, 1, 1, 1, 1, 1)), "v"),
    ("#c9972b", (0, (8, 3)), "P"),
]
YEARS_DRAWN = 100


def _looks(table: pd.DataFrame) -> dict[str, tuple[str, object, str]]:
    return dict(zip(table["scenario"].unique(), cycle(_LOOKS)))


def _path_chart(paths: pd.DataFrame, column: str, title: str, unit: str) -> tuple[Figure, Axes]:
    figure, axes = chart(title, unit)
    for scenario, (color, dash, _) in _looks(paths).items():
        rows = paths[(paths["scenario"] == scenario) & (paths["year"] <= YEARS_DRAWN)]
        axes.plot(rows["year"], rows[column], color=color, linestyle=dash, label=_NAMES.get(scenario, scenario))
    axes.set_xlabel("Years from the base year")
    axes.margins(x=0)
    axes.set_position((0.1, 0.13, 0.875, 0.7))
    axes.legend(ncols=5, loc="lower left", bbox_to_anchor=(-0.1, 1.01))
    return figure, axes


def _locations(locations: pd.DataFrame) -> Figure:
    counts = locations.groupby("zone")["location"].nunique()
    height = 1.7 + 0.19 * counts.sum() + 0.3 * len(counts)
    figure = Figure(figsize=(8.6, height), dpi=130, layout="constrained")
    panels = figure.subplots(len(counts), squeeze=False, sharex=True, height_ratios=list(counts + 1))[:, 0]
    title = "Stocks by location: the base year, and each steady state"
    figure.suptitle(title, x=0.015, ha="left", fontsize=12, fontweight="bold")
    for axes, (zone, rows) in zip(panels, locations.groupby("zone"), strict=True):
        start = rows.groupby("location")["first_stock_ratio"].first()
        steady = rows.pivot(index="location", columns="scenario", values="steady_stock_ratio")
        places = range(len(start))
        axes.hlines(places, 0, 1, color=RULE, linewidth=0.6)
        axes.plot(start, places, "|", color=INK, markersize=9, label="Base year")
        for scenario, (color, _, marker) in _looks(locations).items():
            look = {"color": color, "markersize": 5, "fillstyle": "none", "label": _NAMES.get(scenario, scenario)}
            axes.plot(steady[scenario], places, marker, clip_on=False, **look)
        axes.set_yticks(places, start.index, fontsize=8)
        axes.set(xlim=(0, 1), ylim=(len(start) - 0.3, -0.7))
        axes.set_title(_ZONES[zone], loc="left", fontsize=10, color=MUTED)
    panels[-1].set_xlabel("Stock over capacity, mean of species")
    figure.legend(*panels[0].get_legend_handles_labels(), ncols=5, loc="outside lower center")
    return figure


def region_chart(path: pd.DataFrame) -> Figure:
    scenario = path["scenario"].iloc[0]
    title = f"The region's value added at world fish prices: {_NAMES.get(scenario, scenario)} against open access"
    figure, axes = chart(title.replace("$", r"\$"), "Millions of dollars a year")
    years = path[path["year"] <= YEARS_DRAWN].groupby("year")["rva_change"].agg(["min", "median", "max"])
    color = _LOOKS[1][0]
    axes.axhline(0, color=MUTED, linewidth=0.8)
    axes.fill_between(years.index, years["min"], years["max"], color=color, alpha=0.2, lw=0, label="All models")
    axes.plot(years["median"], color=color, label="Their median")
    axes.set_xlabel("Years from the base year")
    axes.margins(x=0)
    axes.set_position((0.1, 0.13, 0.875, 0.7))
    axes.legend(ncols=2, loc="lower left", bbox_to_anchor=(-0.1, 1.01))
    return figure


def world_figures(tables: Mapping[str, pd.DataFrame]) -> dict[str, Figure]:
    paths = tables["paths"]
    stocks, axes = _path_chart(paths, "stock_ratio", "The world's fish stocks", "Stock over capacity, mean of stocks")
    axes.set_ylim(bottom=0)
    welfare, _ = _path_chart(paths, "welfare_pct", "World welfare against open access", "Percent")
    return {"stock_paths": stocks, "welfare_paths": welfare, "stocks_by_location": _locations(tables["locations"])}
