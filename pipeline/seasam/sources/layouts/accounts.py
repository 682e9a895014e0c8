"""The sources of the SAM and the CGE model."""

from __future__ import annotations

from seasam.roles import ROLE_OF_KIND
from seasam.sources.layouts.common import AREA, PARAMETERS, STATEMENTS, VALUE, Layout, figures
from seasam.tables import Column

MEASURES = ("output", "employment", "value_added", "household_income", "government_revenue")
SECTOR_KINDS = ("fishing", "processing", "private", "state_government", "federal_government")
# How far a sector's output travels, for the stand-ins' two-way trade. A blank counts as `local`.
DELIVERIES = ("shipped", "local", "in_place")
# What only the stand-ins need.
STANDIN_ACCOUNT_SOURCES = (
    "control_totals",
    "national_use",
    "national_income",
    "regional_industries",
    "regional_income",
    "household_classes",
)
STANDIN_TICKET_SOURCES = ("control_totals", "gear_shares", "landing_prices")
# A project may do without these. One that the catalog does not list is a table with no rows.
OPTIONAL = frozenset(
    {*STANDIN_ACCOUNT_SOURCES, *STANDIN_TICKET_SOURCES, "base_year", "residency", "quota", "published_results"}
)

LAYOUTS = {
    "control_totals": Layout(
        (
            Column("region"),
            Column("measure", choices=MEASURES),
            Column("account"),
            Column("kind", choices=(*ROLE_OF_KIND, "total")),
            Column("species", blank=True),
            VALUE,
            # A total that is not binding only sizes the stand-in accounts.
            Column("binding", optional=True, choices=("yes", "no")),
        ),
        ("region", "measure", "account"),
    ),
    "sector_map": Layout(
        (
            Column("sector"),
            Column("kind", choices=SECTOR_KINDS),
            *(Column(f"codes_{scheme}", optional=True) for scheme in (536, 546, 528, "bea")),
            Column("delivery", optional=True, choices=DELIVERIES),
        ),
        ("sector",),
    ),
    "national_use": figures("row", "column"),
    "national_income": figures("item"),
    "regional_industries": figures(AREA, "sector", "item"),
    "regional_income": figures(AREA, "item"),
    "household_classes": figures(AREA, "account", "item"),
    "gear_shares": figures("region", "species", "gear"),
    "landing_prices": figures("species"),
    "fleet_costs": figures("gear", "category"),
    "plant_costs": figures("category"),
    "margins": figures("good", "sector"),
    "elasticities": PARAMETERS,
    "quota": PARAMETERS,
    "base_year": PARAMETERS,
    "residency": PARAMETERS,
    "assumptions": PARAMETERS,
    "published_results": STATEMENTS,
}
