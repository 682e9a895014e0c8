"""Figures D.1 to D.17: results by closure, for each comparison of scenarios."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.transforms import offset_copy

from seasam.cge.closures import CLOSURES
from seasam.report.style import INK, MUTED, SEQUENCE, chart

MEASURES = {
    "effort_pct": ("Change in effort", "Percent"),
    "harvest_pct": ("Change in harvest", "Percent"),
    "rent": ("Rent", "$ million"),
    "rva_change": ("Change in regional value added", "$ million"),
    "welfare_change": ("Change in welfare", "$ million"),
    "per_capita_welfare_change": ("Change in welfare per head", "$"),
    "catchability_pct": ("Change in catchability", "Percent"),
    "stayer_welfare_change": ("Change in welfare per resident who stays", "$"),
    "jobs_change": ("Change in jobs", "Jobs"),
}
_CAPITAL = {
    "nowhere": "fixed by fleet",
    "among fleets": "among fleets",
    "in the region": "in the region",
    "anywhere": "free",
}


def label_closures(axes: Axes, models: Iterable[int]) -> None:
    closures = {model: CLOSURES[model] for model in models}
    ticks = [
        f"Model {model}\n{'mobile' if each.labor_moves else 'fixed'}\n{_CAPITAL[each.capital_moves]}"
        for model, each in closures.items()
    ]
    axes.set_xticks(np.arange(len(closures)), ticks, fontsize=8.5)
    axes.tick_params(axis="x", length=0, pad=6)
    axes.annotate(
        "\nLabor\nCapital",
        (0, 0),
        (-6, -6),
        "axes fraction",
        "offset points",
        fontsize=8.5,
        ha="right",
        va="top",
        fontweight="bold",
        color=MUTED,
    )


def comparison_figure(
    results: pd.DataFrame, number: str, measure: str, subject: str, legend: Mapping[str, str]
) -> Figure:
    """Grouped bars of one measure: a group a closure, a bar for each scenario in ``legend``."""
    name, unit = MEASURES[measure]
    figure, axes = chart(f"Figure {number}. {name} {subject}", unit)
    # Left to itself, matplotlib measures every tick twice more to place these.
    axes.yaxis.set_label_coords(-0.06, 0.5)
    axes.xaxis.set_label_coords(0.5, -0.15)
    table = results.pivot(index="model", columns="scenario", values=measure)[list(legend)].round(8)
    places, width = np.arange(len(table)), 0.8 / len(legend)
    shades = LinearSegmentedColormap.from_list("sequence", SEQUENCE)(np.linspace(0, 1, len(legend)))
    digits = 0 if table.abs().max().max() >= 30 else 1
    style: dict[str, Any] = {
        "ha": "center",
        "fontsize": 6.5,
        "color": MUTED,
        "rotation": 90 if digits and len(legend) > 2 else 0,
    }
    beside = {
        side: offset_copy(axes.transData, figure, y=y, units="points") for side, y in (("top", -2), ("bottom", 2))
    }
    for order, (scenario, label) in enumerate(legend.items()):
        offset = (order - (len(legend) - 1) / 2) * width
        axes.bar(places + offset, table[scenario], width * 0.94, color=shades[order], label=label)
        for place, value in zip(places + offset, table[scenario], strict=True):
            # Plain text draws in half the time of `bar_label`'s annotations.
            text, side = f"{value:z.{digits}f}".replace("-", "−"), "top" if value < 0 else "bottom"
            axes.text(place, value, text, va=side, transform=beside[side], **style)
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.margins(x=0.02, y=0.12)
    label_closures(axes, table.index)
    axes.legend(ncols=len(legend), loc="lower left", bbox_to_anchor=(-0.085, 1.01))
    return figure
