"""The world's fish prices, as the outside prices of the regional model."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from seasam.errors import SeasamError
from seasam.lineage import Figure, total
from seasam.sources.lookup import refuse_unknown
from seasam.tables import Column, read_table

Tables = Mapping[str, pd.DataFrame]
Weights = dict[str, dict[str, Figure]]


def read_species_map(path: Path, world_species: pd.Series) -> pd.DataFrame:
    rows = read_table(path, [Column("species"), Column("world_species")], ["species"]).assign(file=path.as_posix())
    refuse_unknown(rows, {"world_species": world_species})
    return rows


def _landed(fleet: str, calibration: Tables, mapped: pd.DataFrame) -> dict[str, Figure]:
    """Each world species' share of a fleet's revenue. A fleet with no species counts as one, of its own name."""
    nodes = calibration["lineage"]
    prefix, suffix = f"base:{fleet}.", ".revenue"
    revenues = {
        ref[len(prefix) : -len(suffix)]: Figure(value, ref)
        for ref, value in zip(nodes["ref"], nodes["value"], strict=True)
        if ref.startswith(prefix) and ref.removeprefix(prefix).endswith(suffix) and value
    } or {fleet: Figure(1.0)}
    groups, by_group = dict(zip(mapped["species"], mapped["world_species"], strict=True)), defaultdict(list)
    for species, revenue in revenues.items():
        if species not in groups:
            raise SeasamError(f"config/maps/world_species.csv has no row for '{species}'. Add one.")
        by_group[groups[species]].append(revenue)
    return {group: total(own) / total(revenues.values()) for group, own in by_group.items()}


def price_weights(calibration: Tables, mapped: pd.DataFrame) -> Weights:
    """How much of each world species' price change reaches the outside price of each fish commodity.

    The world's prices are ex-vessel. Plants elsewhere pass the change on by the share of raw fish in their
    output, which is taken to be the share in the region's own plants.
    """
    accounts, cells = calibration["accounts"].set_index("account"), calibration["sam"]
    cells = cells.assign(figure=list(map(Figure, cells["value"], "sam:" + cells["receiver"] + "," + cells["payer"])))
    goods = accounts[(accounts["role"] == "commodity") & accounts.index.isin(cells["payer"])]
    fished = goods[(goods["sector"] == "fishing") & (goods["fleet"] != "")]
    raw = {good: _landed(fleet, calibration, mapped) for good, fleet in fished["fleet"].items()}
    weights = dict(raw)
    for good in goods.index[goods["sector"] == "processing"]:
        makers = cells.loc[
            (cells["payer"] == good) & (cells["receiver"].map(accounts["role"]) == "industry"), "receiver"
        ]
        costs, fish = cells[cells["payer"].isin(makers)], defaultdict(list)
        for row in costs.itertuples():
            for species, part in raw.get(row.receiver, {}).items():
                fish[species].append(row.figure * part)
        if fish:
            weights[good] = {species: total(own) / total(costs["figure"]) for species, own in fish.items()}
    return weights


def price_changes(weights: Weights, prices: pd.DataFrame, scenario: str, moment: str) -> dict[str, Figure]:
    """The percent change in the outside price of each fish commodity, against open access at the same date."""
    world = {
        row["species"]: Figure(row[f"{moment}_pct"], f"world_price:{scenario},{row['species']},{moment}_pct")
        for row in prices[prices["scenario"] == scenario].to_dict("records")
    }
    for species in sorted({name for own in weights.values() for name in own}):
        if not math.isfinite(world[species].value):
            raise SeasamError(
                f"The closures cut some country off from '{species}', which then has no world price. "
                "Link another scenario, or use a high tax instead."
            )
    return {
        good: total(weight * world[species] for species, weight in own.items()).named(
            f"world_link:{moment},{good}", f"Change in the outside price of {good}, {moment} (%)"
        )
        for good, own in weights.items()
    }


def price_path(weights: Weights, world_path: pd.DataFrame) -> pd.DataFrame:
    """The same changes by commodity, with a row for each year from 0 and a last one for the steady state."""
    matrix = pd.DataFrame(weights).astype(float).fillna(0)
    by_species = world_path.groupby("species")["price_pct"].agg(list).reindex(matrix.index)
    if by_species.isna().any():
        return pd.DataFrame(columns=matrix.columns)
    return pd.DataFrame(np.array(list(by_species)).T @ matrix.to_numpy(), columns=matrix.columns)


def scenario_of(changes: Mapping[str, float]) -> dict[str, dict[str, str]]:
    """Imports move with exports: it is one world price, and a gap between the two would be a gift to trade."""
    return {
        key: {good: f"{change:+.8f}%" for good, change in changes.items()} for key in ("export_prices", "import_prices")
    }


def scenario_text(changes: Mapping[str, float], scenario: str, moment: str) -> str:
    about = f"# Fish prices of the world scenario {scenario} against open access: {moment.replace('_', ' ')}.\n"
    return about + yaml.safe_dump(scenario_of(changes), allow_unicode=True)
