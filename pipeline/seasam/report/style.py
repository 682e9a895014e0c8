"""One look for every chart."""

from __future__ import annotations

import textwrap
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

INK, MUTED, RULE = "#1c2733", "#5b6875", "#dde3e9"
# From light to dark, so that bars in a sequence read in order, in grey too.
SEQUENCE = ("#a9cfe6", "#5da2cc", "#246fa3", "#123c5c")
# The letters that fit across a chart. A longer title is set smaller.
TITLE_WIDTH, READING_WIDTH = 84, 118

matplotlib.rcParams.update(
    {
        "font.size": 10,
        "text.color": INK,
        "text.parse_math": False,  # Labels are users' text, and may hold dollar signs.
        "axes.labelcolor": MUTED,
        "axes.edgecolor": RULE,
        "axes.titley": 1.0,
        "text.hinting": "no_hinting",
        "axes.axisbelow": True,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.spines.left": False,
        "grid.color": RULE,
        "xtick.color": MUTED,
        "ytick.color": MUTED,
        "ytick.left": False,
        "legend.frameon": False,
        "svg.hashsalt": "seasam",
    }
)


def chart(title: str, unit: str, reading: str = "") -> tuple[Figure, Axes]:
    """``reading`` says how to read the chart. It is printed under the title, and the picture's file keeps both."""
    figure = Figure(figsize=(8.6, 5.2 if reading else 4.5), dpi=130)
    axes = figure.add_axes((0.085, 0.16, 0.9, 0.6 if reading else 0.67))
    size = 12 * min(1, TITLE_WIDTH / len(title or " "))
    figure.text(0.015, 0.96 if reading else 0.95, title, fontsize=size, fontweight="bold", va="center")
    if reading:
        figure.text(0.015, 0.925, textwrap.fill(reading, READING_WIDTH), fontsize=9.5, color=MUTED, va="top")
        figure.set_label(f"{title}\n{reading}")
    axes.set_ylabel(unit)
    axes.grid(axis="y")
    return figure, axes


def save(figure: Figure, path: Path) -> None:
    title, _, reading = str(figure.get_label()).rpartition("\n")
    # Without the library's name and version, the same picture is the same bytes.
    metadata = {"Software": None, "Title": title or None, "Description": reading or None}
    figure.savefig(path, format="png", metadata=metadata, pil_kwargs={"compress_level": 4})
