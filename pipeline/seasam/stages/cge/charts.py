"""Figures D.1 to D.17: results by closure, for each comparison of scenarios; and how sure they are."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from textwrap import shorten

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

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
}
SHOWN_INPUTS = 10
_CAPITAL = {
    "nowhere": "fixed by fleet",
    "among fleets": "among fleets",
    "in the region": "in the region",
    "anywhere": "free",
}


def _label_closures(axes: Axes, models: Iterable[int]) -> None:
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
    table = results.pivot(index="model", columns="scenario", values=measure)[list(legend)].round(8)
    places, width = np.arange(len(table)), 0.8 / len(legend)
    shades = LinearSegmentedColormap.from_list("sequence", SEQUENCE)(np.linspace(0, 1, len(legend)))
    digits = 0 if table.abs().max().max() >= 30 else 1
    for order, (scenario, label) in enumerate(legend.items()):
        offset = (order - (len(legend) - 1) / 2) * width
        bars = axes.bar(places + offset, table[scenario], width * 0.94, color=shades[order], label=label)
        texts = [f"{value:z.{digits}f}".replace("-", "−") for value in table[scenario]]
        axes.bar_label(
            bars, texts, fontsize=6.5, color=MUTED, padding=2, rotation=90 if digits and len(legend) > 2 else 0
        )
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.margins(x=0.02, y=0.12)
    _label_closures(axes, table.index)
    axes.legend(ncols=len(legend), loc="lower left", bbox_to_anchor=(-0.085, 1.01))
    return figure


def interval_figure(intervals: pd.DataFrame, scenario: str, measure: str) -> Figure:
    """One measure's interval under each closure, with the probability of a gain and any failures."""
    name, unit = MEASURES[measure]
    rows = intervals[(intervals["scenario"] == scenario) & (intervals["measure"] == measure)]
    figure, axes = chart(f"{name}: {scenario}", unit)
    axes.set_position((0.1, 0.16, 0.885, 0.67))
    places = np.arange(len(rows))
    axes.vlines(places, rows["low"], rows["high"], SEQUENCE[1], linewidth=12, label="Middle 95% of the draws")
    axes.plot(places, rows["central"], "o", color=SEQUENCE[3], markersize=5, label="With the inputs as given")
    for place, row in zip(places, rows.itertuples(), strict=True):
        notes = [f"Gain in {row.probability_of_gain:.0%}"] * (row.solved > 0) + [f"{row.failed:,} failed"] * (
            row.failed > 0
        )
        top = (place, row.high if row.solved else 0)
        note = axes.annotate("\n".join(notes), top, (0, 4), textcoords="offset points", ha="center", fontsize=8)
        note.set(color=MUTED, bbox={"color": "white", "pad": 1})
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.margins(y=0.16)
    axes.set_xlim(-0.5, len(rows) - 0.5)
    _label_closures(axes, rows["model"])
    axes.legend(ncols=2, loc="lower left", bbox_to_anchor=(-0.085, 1.01))
    return figure


def drivers_figure(drivers: pd.DataFrame, scenario: str, measure: str) -> Figure:
    """The share of one measure's variance that is due to each of the inputs that matter most, by closure."""
    rows = drivers[(drivers["scenario"] == scenario) & (drivers["measure"] == measure)]
    figure, axes = chart(f"What moves the {MEASURES[measure][0].lower()}: {scenario}", "")
    axes.set_position((0.45, 0.08, 0.535, 0.75))
    axes.grid(False)
    figure.text(0.015, 0.88, "Percent of the variance that each input causes on its own", color=MUTED, va="center")
    shares = 100 * rows.pivot(index="input", columns="model", values="variance_share").fillna(0)
    if shares.empty:
        axes.set_axis_off()
        figure.text(0.5, 0.5, "The result does not vary, or there are too few draws to tell.", ha="center")
        return figure
    shares = shares.loc[shares.max(axis=1).nlargest(SHOWN_INPUTS).index]
    shades = LinearSegmentedColormap.from_list("shares", ["white", *SEQUENCE])
    axes.imshow(shares, shades, aspect="auto", vmin=0, vmax=100)
    for (row, column), share in np.ndenumerate(shares.to_numpy()):
        color = "white" if share > 55 else INK if share >= 0.5 else MUTED
        axes.text(column, row, f"{share:.0f}", ha="center", va="center", fontsize=8.5, color=color)
    axes.set_xticks(range(shares.shape[1]), [f"Model {model}" for model in shares.columns], fontsize=8.5)
    axes.set_yticks(range(len(shares)), [shorten(name, 60, placeholder="…") for name in shares.index], fontsize=8.5)
    axes.tick_params(length=0, pad=6)
    return figure
