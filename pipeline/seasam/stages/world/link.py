"""The world's fish prices, as the outside prices of the regional model."""

from __future__ import annotations

import math
from collections.abc import Mapping
from pathlib import Path

import pandas as pd
import yaml

from seasam.errors import SeasamError
from seasam.lineage import Figure, total
from seasam.sources.lookup import refuse_unknown
from seasam.tables import Column, read_table

Tables = Mapping[str, pd.DataFrame]


def read_species_map(path: Path, world_species: pd.Series) -> pd.DataFrame:
    rows = read_table(path, [Column("species"), Column("world_species")], ["species"]).assign(file=path.as_posix())
    refuse_unknown(rows, {"world_species": world_species})
    return rows


def _raw_fish(fleet: str, calibration: Tables, mapped: pd.DataFrame, world: Mapping[str, Figure]) -> Figure:
    """The mean of its species' changes, weighted by revenue. A fleet with no species counts as one, of its own name."""
    nodes = calibration["lineage"]
    prefix, suffix = f"base:{fleet}.", ".revenue"
    revenues = {
        ref[len(prefix) : -len(suffix)]: Figure(value, ref)
        for ref, value in zip(nodes["ref"], nodes["value"], strict=True)
        if ref.startswith(prefix) and ref.removeprefix(prefix).endswith(suffix) and value
    } or {fleet: Figure(1.0)}
    groups = dict(zip(mapped["species"], mapped["world_species"], strict=True))
    for species in revenues:
        if species not in groups:
            raise SeasamError(f"config/maps/world_species.csv has no row for '{species}'. Add one.")
        if not math.isfinite(world[groups[species]].value):
            raise SeasamError(
                f"The closures cut some country off from '{groups[species]}', which then has no world price. "
                "Link another scenario, or use a high tax instead."
            )
    return total(revenue * world[groups[name]] for name, revenue in revenues.items()) / total(revenues.values())


def price_changes(
    calibration: Tables, prices: pd.DataFrame, mapped: pd.DataFrame, scenario: str, moment: str
) -> dict[str, Figure]:
    """The percent change in the outside price of each fish commodity, against open access at the same date.

    The world's prices are ex-vessel. Plants elsewhere pass the change on by the share of raw fish in their
    output, which is taken to be the share in the region's own plants.
    """
    world = {
        row["species"]: Figure(row[f"{moment}_pct"], f"world_price:{scenario},{row['species']},{moment}_pct")
        for row in prices[prices["scenario"] == scenario].to_dict("records")
    }
    accounts, cells = calibration["accounts"].set_index("account"), calibration["sam"]
    cells = cells.assign(figure=list(map(Figure, cells["value"], "sam:" + cells["receiver"] + "," + cells["payer"])))
    goods = accounts[(accounts["role"] == "commodity") & accounts.index.isin(cells["payer"])]
    fished = goods[(goods["sector"] == "fishing") & (goods["fleet"] != "")]
    raw = {good: _raw_fish(fleet, calibration, mapped, world) for good, fleet in fished["fleet"].items()}
    changes = dict(raw)
    for good in goods.index[goods["sector"] == "processing"]:
        makers = cells.loc[
            (cells["payer"] == good) & (cells["receiver"].map(accounts["role"]) == "industry"), "receiver"
        ]
        costs = cells[cells["payer"].isin(makers)]
        fish = [row.figure * raw[row.receiver] for row in costs.itertuples() if row.receiver in raw]
        if fish:
            changes[good] = total(fish) / total(costs["figure"])
    return {
        good: change.named(f"world_link:{moment},{good}", f"Change in the outside price of {good}, {moment} (%)")
        for good, change in changes.items()
    }


def scenario_of(changes: Mapping[str, float]) -> dict[str, dict[str, str]]:
    """Imports move with exports: it is one world price, and a gap between the two would be a gift to trade."""
    return {
        key: {good: f"{change:+.8f}%" for good, change in changes.items()} for key in ("export_prices", "import_prices")
    }


def scenario_text(changes: Mapping[str, float], scenario: str, moment: str) -> str:
    about = f"# Fish prices of the world scenario {scenario} against open access: {moment.replace('_', ' ')}.\n"
    return about + yaml.safe_dump(scenario_of(changes), allow_unicode=True)
