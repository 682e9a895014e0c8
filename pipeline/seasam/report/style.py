"""One look for every chart."""

from __future__ import annotations

from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

INK, MUTED, RULE = "#1c2733", "#5b6875", "#dde3e9"
# From light to dark, so that bars in a sequence read in order, in grey too.
SEQUENCE = ("#a9cfe6", "#5da2cc", "#246fa3", "#123c5c")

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


def chart(title: str, unit: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(8.6, 4.5), dpi=130)
    axes = figure.add_axes((0.085, 0.16, 0.9, 0.67))
    figure.text(0.015, 0.95, title, fontsize=12, fontweight="bold", va="center")
    axes.set_ylabel(unit)
    axes.grid(axis="y")
    return figure, axes


def save(figure: Figure, path: Path) -> None:
    # Without the library's name and version, the same picture is the same bytes.
    figure.savefig(path, format="png", metadata={"Software": None}, pil_kwargs={"compress_level": 4})
