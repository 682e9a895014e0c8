"""Figures D.1 to D.17: results by model, for each comparison of scenarios."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.transforms import offset_copy

from seasam.cge.closures import CLOSURES
from seasam.report.style import INK, MUTED, SEQUENCE, chart
from seasam.report.words import NO_CHANGE, rough_span, signs_of


class Measure(NamedTuple):
    """``subject`` opens a sentence about it, with ``verbs`` for up and down; ``rounding`` is a unit of `rough`."""

    name: str
    unit: str
    subject: str
    verbs: tuple[str, str]
    rounding: str


_MOVES, _GAINS, _MILLIONS = ("rises", "falls"), ("gain", "lose"), "$ million"
MEASURES = {
    "effort_pct": Measure("Change in the fleet's effort", "Percent", "Fishing effort", _MOVES, "%"),
    "harvest_pct": Measure("Change in the fleet's catch", "Percent", "The catch", _MOVES, "%"),
    "rent": Measure("The fleet's yearly rent", _MILLIONS, "The fleet's rent", _MOVES, _MILLIONS),
    "rva_change": Measure("Change in the region's value added", _MILLIONS, "Value added", _MOVES, _MILLIONS),
    "welfare_change": Measure("Yearly gain or loss to all households", _MILLIONS, "Households", _GAINS, _MILLIONS),
    "per_capita_welfare_change": Measure("Change in welfare per head", "Dollars", "Welfare per head", _MOVES, "$"),
    "catchability_pct": Measure("Change in catching efficiency", "Percent", "Catching efficiency", _MOVES, "%"),
    "stayer_welfare_change": Measure(
        "Yearly gain or loss per resident who stays", "Dollars", "Residents who stay", _GAINS, "$"
    ),
    "jobs_change": Measure("Change in the region's jobs", "Jobs", "The number of jobs", _MOVES, ""),
}
# One spread must be this many times the other to be called the larger.
CLEARLY_MORE = 1.25
_CAPITAL = {
    "nowhere": "stays in\neach fleet",
    "among fleets": "moves\namong fleets",
    "in the region": "moves in\nthe region",
    "anywhere": "can leave",
}


def label_closures(axes: Axes, models: Iterable[int]) -> None:
    closures = {model: CLOSURES[model] for model in models}
    ticks = [
        f"Model {model}\n{'can leave' if each.labor_moves else 'stay'}\n{_CAPITAL[each.capital_moves]}"
        for model, each in closures.items()
    ]
    # Plain text takes a third of the time of ticks.
    axes.set_xticks([])
    below = offset_copy(axes.get_xaxis_transform(), axes.get_figure(root=True), y=-6, units="points")
    for place, text in enumerate(ticks):
        axes.text(place, 0, text, transform=below, ha="center", va="top", fontsize=8.5, color=MUTED)
    axes.annotate(
        "\nWorkers\nCapital",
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


def finding(table: pd.DataFrame, measure: str) -> str:
    """What a table by model and scenario shows: the direction, and which of the two decides more."""
    about, values = MEASURES[measure], table.stack()
    signs, (up, down) = signs_of(values), about.verbs
    if measure == "rent":
        said = f"{about.subject} is {rough_span(values, about.rounding)}"
    elif not signs.any():
        return f"{about.subject} {'do' if up == 'gain' else 'does'} not change"
    elif signs.nunique() == 1:
        by = "" if up == "gain" else " by"
        said = f"{about.subject} {up if signs.iloc[0] > 0 else down}{by} {rough_span(values.abs(), about.rounding)}"
    else:
        rises, falls = (signs > 0).sum(), (signs < 0).sum()
        said = f"{about.subject} {up if rises >= falls else down} in {max(rises, falls)} of {len(values)} cases"
    by_scenario, by_model = ((table.max(axis=axis) - table.min(axis=axis)).mean() for axis in (1, 0))
    if min(table.shape) == 1 or max(by_scenario, by_model) < NO_CHANGE:
        return said
    if max(by_scenario, by_model) < CLEARLY_MORE * min(by_scenario, by_model):
        return f"{said}; scenario and model matter alike"
    return f"{said}; the choice of {'scenario' if by_scenario > by_model else 'model'} matters most"


def comparison_figure(
    results: pd.DataFrame, number: str, measure: str, subject: str, legend: Mapping[str, str]
) -> Figure:
    """Grouped bars of one measure: a group a model, a bar for each scenario in ``legend``."""
    table = results.pivot(index="model", columns="scenario", values=measure)[list(legend)].round(8)
    zero = "" if measure == "rent" else " A bar below zero is a fall from the base year."
    reading = (
        f"Figure {number}. {MEASURES[measure].name} {subject}. Each group is one model, and each shade one scenario."
    )
    figure, axes = chart(finding(table, measure), MEASURES[measure].unit, reading + zero)
    # Left to itself, matplotlib measures every tick twice more to place these.
    axes.yaxis.set_label_coords(-0.06, 0.5)
    axes.xaxis.set_label_coords(0.5, -0.15)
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
        edges = zip(places + offset - 0.47 * width, places + offset + 0.47 * width, table[scenario], strict=True)
        # One collection is far quicker than a patch for each bar.
        bars = [[(left, 0), (left, top), (right, top), (right, 0)] for left, right, top in edges]
        name = label.replace("(baseline)", "(main case)")
        axes.add_collection(PolyCollection(bars, facecolor=shades[order], linewidth=0, label=name))
        for place, value in zip(places + offset, table[scenario], strict=True):
            # Plain text draws in half the time of `bar_label`'s annotations.
            text, side = f"{value:z.{digits}f}".replace("-", "−"), "top" if value < 0 else "bottom"
            axes.text(place, value, text, va=side, transform=beside[side], **style)
    axes.axhline(0, color=INK, linewidth=0.8)
    low, high = min(table.min().min(), 0), max(table.max().max(), 0)
    room = 0.14 * (high - low) or 1
    axes.set(xlim=(-0.55, len(table) - 0.45), ylim=(low - room * (low < 0), high + room))
    axes.locator_params(axis="y", nbins=6)
    label_closures(axes, table.index)
    axes.legend(ncols=len(legend), loc="lower left", bbox_to_anchor=(-0.085, 1.01))
    return figure
