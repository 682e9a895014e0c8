"""The sources of the multi-regional SAM and the impact models."""

from __future__ import annotations

from seasam.sources.layouts.common import STATEMENTS, VALUE, Layout, figures
from seasam.tables import Column

LAYOUTS: dict[str, Layout] = {
    "trade": figures("item", "origin", "destination"),
    "at_sea_fleets": Layout(
        (Column("harvester"), Column("processor"), Column("gear"), Column("species", blank=True), VALUE),
        ("harvester", "species"),
    ),
    "deflators": figures("year"),
    "angler_spending": figures("category", "sector"),
    "angler_trips": figures("category"),
    "impact_ranges": figures("effect"),
    "example_shocks": figures("region", "account"),
    "published_impacts": STATEMENTS,
}
