"""A project's tickets, read outside a job: for `seasam tickets`, and for the rows behind a total."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.project import BUNDLE
from seasam.project.defaults import located
from seasam.sources.landings.headers import headers_in
from seasam.sources.landings.prices import read_prices
from seasam.sources.maps import read_map
from seasam.sources.tickets import ColumnMap, TicketMaps, Tickets, read_tickets
from seasam.stages.catalog import Catalog
from seasam.stages.settings import Settings, read_settings
from seasam.stages.tickets.settings import TicketSettings
from seasam.tables.parts import parts_of

STANDIN = Path("interim/standin_tickets/tickets.csv")
PRICES = "config/maps/prices.csv"


def column_map_of(settings: TicketSettings) -> ColumnMap:
    placeholders = None if settings.placeholders is None else list(map(str, settings.placeholders))
    return ColumnMap(settings.columns, list(map(str, settings.commercial)), placeholders)


def refuse_unused_headers(paths: Sequence[Path], headers: Sequence[str]) -> None:
    """A mistyped header would otherwise leave the agency's own column in use."""
    if headers and not any(headers_in(part, headers) for path in paths for part in parts_of(path)):
        raise SeasamError(f"{listing(paths)}: no column {listing(headers)}. Correct the column map.")


def public_totals(controls: pd.DataFrame | None) -> pd.DataFrame:
    """The ``value`` of landings that the control totals give by ``region`` and ``species``."""
    if controls is None:
        return pd.DataFrame({"region": [], "species": [], "value": []}).astype({"region": "str", "species": "str"})
    rows = controls.query("measure == 'output' and kind == 'fishing' and species != ''")
    return rows.groupby(["region", "species"], as_index=False)["value"].sum()


def against_published(landings: pd.DataFrame, totals: pd.DataFrame, regions: Collection[str]) -> pd.DataFrame:
    published, keys = totals[totals["region"].isin(regions)], ["region", "species"]
    if published.empty:
        return totals[keys].iloc[:0].assign(tickets=0.0, published=0.0, gap_share=0.0)
    sides = {
        "tickets": landings[landings["region"].isin(published["region"])].groupby(keys)["value"].sum(),
        "published": published.set_index(keys)["value"],
    }
    both = pd.DataFrame(sides).fillna(0.0).reset_index()
    regional = both.groupby("region")["published"].transform("sum")
    return both.assign(gap_share=(both["tickets"] - both["published"]).abs() / regional)


@dataclass(frozen=True)
class TicketProject:
    """A project folder, or the packaged default one."""

    folder: Path

    @cached_property
    def settings(self) -> Settings:
        return read_settings(self.folder)

    @cached_property
    def catalog(self) -> Catalog:
        return Catalog.load(self.folder / "raw")

    @cached_property
    def maps(self) -> TicketMaps:
        ports, species, gears = (
            read_map(located(self.folder, f"config/maps/{name}.csv"), name) for name in ("ports", "species", "gears")
        )
        prices = read_prices(located(self.folder, PRICES))
        return TicketMaps(ports, species, gears, self.settings.fleet_of_gear, prices, self.folder == BUNDLE)

    def source(self, source: str) -> pd.DataFrame | None:
        return self.catalog.table(source) if source in self.catalog.sources else None

    def tickets(self) -> Tickets:
        """What the workflow reads."""
        own = self.settings.tickets
        paths = [self.catalog.verified(source) for source in own.sources] or [self.folder / STANDIN]
        column_map = column_map_of(own) if own.sources else None
        return read_tickets(paths, self.maps, self.settings.year, column_map=column_map, keep_places=False)
