"""The sources of the uncertainty analysis."""

from __future__ import annotations

from seasam.lineage import GRADES
from seasam.sources.layouts.common import Layout
from seasam.tables import Column

LAYOUTS: dict[str, Layout] = {
    "uncertainty_ranges": Layout(
        (
            Column("source", blank=True),
            Column("name", blank=True),
            Column("subject", blank=True),
            Column("graded", blank=True, choices=GRADES),
            Column("distribution", choices=("uniform", "log_uniform", "triangular", "fixed")),
            Column("low", blank=True),
            Column("high", blank=True),
        ),
        ("source", "name", "subject", "graded"),
    )
}
