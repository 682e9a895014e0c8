"""How sure the results are, and which inputs move them."""

from __future__ import annotations

from textwrap import shorten

import numpy as np
import pandas as pd
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from seasam.report.names import Names
from seasam.report.style import INK, MUTED, SEQUENCE, chart
from seasam.report.words import NO_CHANGE, plain
from seasam.stages.cge.charts import MEASURES, Measure, label_closures

SHOWN_INPUTS = 10


def _how_sure(rows: pd.DataFrame, about: Measure) -> str:
    counts = (rows["low"] > NO_CHANGE).sum(), (rows["high"] < -NO_CHANGE).sum()
    clear = [f"{verb} in {count}" for verb, count in zip(about.verbs, counts, strict=True) if count]
    models = f"{len(rows)} model{'s' * (len(rows) > 1)}"
    if not clear:
        return f"No model shows clearly whether {about.subject.lower()} {' or '.join(about.verbs)}"
    return f"{about.subject} clearly {' and '.join(clear)} of {models}" + "; the rest are in doubt" * int(
        sum(counts) < len(rows)
    )


def interval_figure(intervals: pd.DataFrame, scenario: str, measure: str) -> Figure:
    """One measure's interval in each model, with the probability of a gain and any failures."""
    about = MEASURES[measure]
    rows = intervals[(intervals["scenario"] == scenario) & (intervals["measure"] == measure)]
    reading = (
        f"{about.name}, in the scenario {plain(scenario)}. Each bar holds 95% of the draws of the uncertain inputs; "
        "where it crosses zero, the direction is in doubt."
    )
    figure, axes = chart(_how_sure(rows, about), about.unit, reading)
    axes.set_position((0.1, 0.16, 0.885, 0.6))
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
    label_closures(axes, rows["model"])
    axes.legend(ncols=2, loc="lower left", bbox_to_anchor=(-0.085, 1.01))
    return figure


def drivers_figure(drivers: pd.DataFrame, scenario: str, measure: str) -> Figure:
    """The share of one measure's variance that is due to each of the inputs that matter most, by model."""
    rows = drivers[(drivers["scenario"] == scenario) & (drivers["measure"] == measure)]
    shares = 100 * rows.pivot(index="input", columns="model", values="variance_share").fillna(0)
    named = Names().of_input
    title = (
        "No input stands out" if shares.empty else f"The largest source of doubt: {named(shares.mean(axis=1).idxmax())}"
    )
    reading = (
        f"{MEASURES[measure].name}, in the scenario {plain(scenario)}. Each number is the percent of the variance "
        "that one input causes on its own; darker is more."
    )
    figure, axes = chart(title, "", reading)
    axes.set_position((0.45, 0.07, 0.535, 0.75))
    axes.grid(False)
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
    axes.set_yticks(
        range(len(shares)), [shorten(named(name), 60, placeholder="…") for name in shares.index], fontsize=8.5
    )
    axes.tick_params(length=0, pad=6)
    return figure
