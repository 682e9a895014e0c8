"""Landings that name no gear or no species, split by the project's own shares."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import Any

import pandas as pd

from seasam.errors import SeasamError
from seasam.lineage import Figure, total
from seasam.sources.landings.rows import ALL
from seasam.sources.lookup import figure_of


def _shares(rows: pd.DataFrame | None, label: str, **key: str) -> dict[str, Figure]:
    if rows is None:
        return {}
    ours = rows[(rows[list(key)] == pd.Series(key)).all(axis=1) & (rows["value"] > 0) & (rows[label] != "")]
    figures = {getattr(row, label): figure_of(row) for row in ours.itertuples()}
    return {name: figure / total(figures.values()) for name, figure in figures.items()}


def _like_the_rest(cell: Any, landings: pd.DataFrame) -> dict[str, Figure]:
    """The shares of the species that the region's other landings name."""
    named = landings[(landings["region"] == cell.region) & (landings["species"] != ALL) & (landings["value"] > 0)]
    figures = {
        species: total(Figure(row.value, reported(row.ref)) for row in rows.itertuples())
        for species, rows in named.groupby("species")
    }
    return {name: figure / total(figures.values()) for name, figure in figures.items()}


def reported(ref: str) -> str:
    """The name of a cell before it is split."""
    return ref.replace("tickets:", "reported:", 1)


def _pieces(
    cell: Any, landings: pd.DataFrame, controls: pd.DataFrame | None, gears: pd.DataFrame | None
) -> Iterator[tuple[str, str, Figure]]:
    harvest = {"region": cell.region, "measure": "output", "kind": "fishing"}
    by_species = {cell.species: Figure(1.0)} if cell.species != ALL else _shares(controls, "species", **harvest)
    by_species = by_species or _like_the_rest(cell, landings)
    if not by_species:
        raise SeasamError(
            f"The published landings in {cell.region} name no species. Give the region's fishing output by species "
            "in the source 'control_totals', or use a table that has species."
        )
    for species, share in by_species.items():
        by_gear = {cell.gear: None} if cell.gear != ALL else _shares(gears, "gear", region=cell.region, species=species)
        if not by_gear:
            raise SeasamError(
                f"The landings of {species} in {cell.region} name no gear. Give its shares by gear in the "
                "source 'gear_shares', or use a table that has gears."
            )
        for gear, of_gear in by_gear.items():
            yield gear, species, share if of_gear is None else of_gear * share if cell.species == ALL else of_gear


def pieces_of(
    landings: pd.DataFrame, regions: Collection[str], controls: pd.DataFrame | None, gear_shares: pd.DataFrame | None
) -> pd.DataFrame:
    """Each ``cell`` of the landings as shares of cells that have a gear and a species, in the modeled regions."""
    pieces = [
        (cell.Index, cell.region, *piece)
        for cell in landings.itertuples()
        for piece in (
            _pieces(cell, landings, controls, gear_shares)
            if cell.region in regions
            else [(cell.gear, cell.species, Figure(1.0))]
        )
    ]
    return pd.DataFrame(pieces, columns=["cell", "region", "gear", "species", "share"])
