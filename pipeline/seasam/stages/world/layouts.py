"""The sources of the global model."""

from __future__ import annotations

from seasam.sources.layouts.common import STATEMENTS, Layout, figures
from seasam.tables import Column

_YEAR = Column("year")
_TWO_WAY_TOTALS = figures(*(Column(name, blank=True) for name in ("country", "area", "species")))

LAYOUTS: dict[str, Layout] = {
    "world_parameters": figures("name"),
    "world_members": Layout((Column("iso3"), Column("m49", width=3), Column("country")), ("iso3",)),
    "world_areas": Layout((Column("area"), Column("high_seas", blank=True), Column("coasts", blank=True)), ("area",)),
    "world_species": Layout(
        (
            *(Column(name) for name in ("species", "name", "isscaap", "food_group")),
            Column("offshore", choices=("yes", "no")),
            Column("resilience", choices=("High", "Medium", "Low", "Very low")),
        ),
        ("species",),
    ),
    "world_isscaap": Layout((Column("isscaap"), Column("isscaap_group")), ("isscaap",)),
    "world_stocks": figures("species", Column("measure", choices=("capacity", "stock")), _YEAR),
    "world_fuel_subsidies": figures("country", _YEAR),
    "world_catch": _TWO_WAY_TOTALS,
    "world_oceanic_catch": _TWO_WAY_TOTALS,
    "world_catch_history": figures("species", _YEAR),
    "world_prices": figures("species"),
    "world_relative_prices": figures("country", "species"),
    "world_high_seas_effort": figures("country", "area"),
    "world_eez_effort": figures("country", "area", "host"),
    "world_stock_status": figures("area", "species", Column("measure", choices=("b_bmsy", "msy_over_catch"))),
    "world_observed_trade": figures("country", "partner", "species"),
    "world_food_balance": figures(
        "country", "food_group", Column("measure", choices=("production", "exports", "imports"))
    ),
    "world_distances": figures("country", "partner"),
    "world_economies": figures("country", Column("measure", choices=("gdp", "employment"))),
    "world_published_results": STATEMENTS,
}
INPUTS = [source for source, layout in LAYOUTS.items() if layout is not STATEMENTS]
