"""The pictures of a stock estimate, its quota rules and its path with the economy."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from seasam.report.style import INK, MUTED, SEQUENCE, chart

ACCENT = "#c2571a"
HEADROOM = 3.5
RULES = {
    "dynamic_program": ("Dynamic program", SEQUENCE[3], "-"),
    "linear_quadratic": ("Linear-quadratic rule", ACCENT, "--"),
}
OTHER_STYLES = ((ACCENT, "--"), (SEQUENCE[1], "-."), (MUTED, ":"), (INK, "--"), (SEQUENCE[0], "-"))
PATH_PANELS = {
    "biomass": "Stock",
    "catch": "Catch",
    "rent": "The fleet's rent, $ million",
    "rva_change": "Change in regional value added, $ million",
}


def finish(panels: Iterable[Axes], years: bool = True) -> None:
    for axes in panels:
        axes.yaxis.set_major_formatter(lambda value, _: f"{value:z,.10g}")
        if years:
            axes.xaxis.set_major_locator(MaxNLocator(integer=True, nbins="auto", steps=[1, 2, 5, 10]))
            axes.xaxis.set_major_formatter("{x:.0f}")
        else:
            axes.xaxis.set_major_formatter(lambda value, _: f"{value:z,.10g}")


def _single(title: str, unit: str) -> tuple[Figure, Axes]:
    figure, axes = chart(title, unit)
    axes.set_position((0.135, 0.12, 0.825, 0.71))
    return figure, axes


def _legend(figure: Figure, axes: Axes) -> None:
    figure.legend(*axes.get_legend_handles_labels(), loc="upper left", bbox_to_anchor=(0.005, 0.925), ncols=6)


def panel_title(axes: Axes, text: str) -> None:
    axes.set_title(text, loc="left", fontsize=10)


def limit_height(axes: Axes, highest: float) -> None:
    """From zero to the top of the bands, but not so far above the highest estimate that its line lies flat."""
    axes.set_ylim(0, min(axes.get_ylim()[1], HEADROOM * highest))


def grid_of_panels(
    title: str, rows: int, columns: int, height: float | None = None, share: bool = True
) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(8.6, height or 1.4 + 2 * rows), dpi=130, layout="constrained")
    figure.suptitle(title, x=0.015, ha="left", fontsize=12, fontweight="bold")
    panels = list(figure.subplots(rows, columns, sharex=share, squeeze=False).flat)
    for axes in panels:
        axes.grid(axis="y")
    return figure, panels


def biomass_chart(title: str, unit: str, biomass: pd.DataFrame, catch: pd.Series) -> Figure:
    """A fit's table by year, or a catch-only estimate's."""
    figure, axes = _single(f"{title}: stock and catch", unit)
    filtered = "smoothed" in biomass
    line, low, high = ("smoothed", "smoothed_low", "smoothed_high") if filtered else ("estimate", "low", "high")
    axes.plot(biomass[line], color=SEQUENCE[3], lw=2, label="Smoothed" if filtered else "Median", zorder=3)
    axes.fill_between(biomass.index, biomass[low], biomass[high], color=SEQUENCE[0], alpha=0.5, lw=0, label="95% band")
    if filtered:
        axes.plot(biomass["updated"], "o", color=SEQUENCE[2], ms=3.5, mfc="white", label="Updated", zorder=4)
        axes.plot(biomass["predicted"], color=ACCENT, lw=1, ls="--", label="Predicted a year ahead")
    axes.bar(catch.index, catch, color=MUTED, width=0.7, label="Catch")
    limit_height(axes, max(biomass[line].max(), catch.max()))
    _legend(figure, axes)
    finish([axes])
    return figure


def residual_chart(title: str, residuals: pd.DataFrame) -> Figure:
    figure, panels = grid_of_panels(f"{title}: prediction errors, in standard deviations", residuals.shape[1], 1)
    for axes, name in zip(panels, residuals.columns, strict=True):
        axes.axhspan(-1.96, 1.96, color=SEQUENCE[0], alpha=0.3, lw=0)
        axes.axhline(0, color=MUTED, lw=0.8)
        axes.bar(residuals.index, residuals[name].fillna(0), color=SEQUENCE[2], width=0.6)
        axes.set_title(f"{name} (95% should fall in the band)", loc="left", fontsize=10)
    finish(panels)
    return figure


def quota_chart(title: str, unit: str, schedule: pd.DataFrame, summary: pd.Series) -> Figure:
    figure, axes = _single(f"{title}: the control rule and the revenue optimum", f"Quota, {unit}" if unit else "Quota")
    for name, label, color, style, width in (
        ("control_rule", "Control rule", SEQUENCE[3], "-", 2.5),
        ("dynamic_program", "Optimum (not advice)", ACCENT, "-", 1.5),
        ("linear_quadratic", "Linear rule", MUTED, "--", 1.2),
    ):
        axes.plot(schedule["stock"], schedule[name], color=color, ls=style, lw=width, label=label)
    axes.axvline(summary["next_stock"], color=INK, lw=0.8, ls=":", label="Next year")
    axes.plot(summary["target_stock"], summary["target_catch"], "D", color=ACCENT, mfc="white", label="Steady state")
    axes.axhline(0, color=MUTED, lw=0.8)
    top = max(3 * schedule["control_rule"].max(), 1.1 * summary["next_quota"])
    axes.set_ylim(-0.05 * top, top)
    axes.set_xlabel(f"Stock, {unit}" if unit else "Stock")
    _legend(figure, axes)
    finish([axes], years=False)
    return figure


def path_chart(title: str, unit: str, path: pd.DataFrame) -> Figure:
    figure, panels = grid_of_panels(f"{title}: the stock and the region under each quota rule", 2, 2)
    for axes, (measure, label) in zip(panels, PATH_PANELS.items(), strict=True):
        others = cycle(OTHER_STYLES)
        for name, rows in path.groupby("rule", sort=False):
            text, color, style = RULES.get(name) or (name.replace("_", " ").capitalize(), *next(others))
            axes.plot(rows["year"], rows[measure], color=color, ls=style, lw=2, label=text)
        weighed = measure in ("biomass", "catch")
        axes.set_title(f"{label}, {unit}" if weighed else label, loc="left", fontsize=10)
        if weighed:
            axes.set_ylim(0, 1.1 * path[measure].max() or None)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    finish(panels)
    return figure
