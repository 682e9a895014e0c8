"""Who catches what, and where."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd
from scipy import optimize

from seasam.errors import SeasamError
from seasam.world.base import EEZ, HIGH_SEAS
from seasam.world.imputation.choices import LEAST_TONNES, USUAL, Choices
from seasam.world.model import share

Tables = Mapping[str, pd.DataFrame]
CELL = ["country", "area", "species"]
FLEET, SELLER = ["country", "area"], ["country", "species"]
THOUSAND = 1e3
SWEEPS, WIDEST_LOG_ODDS = 200, 20.0


def spread_catch(totals: pd.DataFrame) -> pd.Series:
    """Tonnes by country, area and species, by proportional fitting to the three two-way totals.

    The totals are rounded, and so do not quite agree. Those by country and species are met last.
    """
    labels = [pd.Index(sorted(set(totals[name]) - {""}), name=name) for name in CELL]
    shape, margins = [len(each) for each in labels], {}
    for axis in (0, 2, 1):
        rows = totals[totals[CELL[axis]] == ""]
        margins[axis] = np.zeros([1 if at == axis else size for at, size in enumerate(shape)])
        at = tuple(np.maximum(each.get_indexer(rows[each.name]), 0) for each in labels)
        margins[axis][at] = rows["value"] * THOUSAND
    cube = np.ones(shape)
    for _ in range(SWEEPS):
        for axis, margin in margins.items():
            cube *= share(margin, cube.sum(axis=axis, keepdims=True))
    # Rounding may have dropped a species from every area that some country fishes. It goes to that country's main one.
    lost = margins[1] * (cube.sum(axis=1, keepdims=True) == 0)
    cube += lost * (margins[2] == margins[2].max(axis=1, keepdims=True)) * (margins[2] > 0)
    cube *= share(margins[1], cube.sum(axis=1, keepdims=True))
    cells = pd.Series(cube.ravel(), pd.MultiIndex.from_product(labels))
    return cells[cells > 0]


def _oceanic_totals(tables: Tables) -> pd.DataFrame:
    species = tables["species"]
    inshore = species.loc[species["offshore"] == "no", "species"]
    return tables["oceanic_catch"][~tables["oceanic_catch"]["species"].isin(inshore)]


def catch_cube(tables: Tables) -> pd.DataFrame:
    """``tonnes`` by country, area and species, and the part of them that is ``oceanic``.

    The two kinds are spread apart, or a fleet that crosses an ocean for tuna would be given its shrimp as well.
    """
    whole = tables["catch"].set_index(CELL)["value"]
    oceanic = _oceanic_totals(tables).set_index(CELL)["value"].reindex(whole.index, fill_value=0).clip(upper=whole)
    parts = {"oceanic": oceanic, "coastal": whole - oceanic}
    spread = {name: spread_catch(part[part > 0].reset_index()) for name, part in parts.items() if part.any()}
    cube = pd.concat(spread, axis=1).reindex(columns=list(parts)).fillna(0).sort_index()
    return pd.DataFrame({"tonnes": cube.sum(axis=1), "oceanic": cube["oceanic"]}).reset_index()


def oceanic_part(catch: pd.DataFrame, tables: Tables) -> pd.DataFrame:
    """Add ``oceanic`` to a catch that is known by country, area and species."""
    cube = catch_cube(tables).set_index(CELL)
    part = (cube["oceanic"] / cube["tonnes"]).reindex(pd.MultiIndex.from_frame(catch[CELL]), fill_value=0)
    return catch.assign(oceanic=catch["tonnes"] * part.to_numpy())


def _of_fleet(catch: pd.DataFrame, effort: pd.DataFrame) -> np.ndarray:
    by_fleet = effort.groupby(FLEET)["value"].sum()
    return by_fleet.reindex(pd.MultiIndex.from_frame(catch[FLEET]), fill_value=0).to_numpy()


def _least_effort(catch: pd.DataFrame, column: str, tables: Tables) -> np.ndarray:
    """What each fleet's catch takes at the world's tracked effort a tonne. One that shows less has untracked boats."""
    world = tables["catch"].query("area == ''")["value"].sum() * THOUSAND
    tracked = tables["high_seas_effort"]["value"].sum() + tables["eez_effort"]["value"].sum()
    return catch.groupby(FLEET)[column].transform("sum").to_numpy() * tracked / world


def _high_seas_tonnes(catch: pd.DataFrame, at_home: np.ndarray, tables: Tables, choices: Choices) -> np.ndarray:
    """A fleet's oceanic catch is taken where its effort is. Untracked boats stay at home."""
    has_sea = (catch["area"].map(tables["areas"].set_index("area")["high_seas"]) != "").to_numpy()
    far, near = _of_fleet(catch, tables["high_seas_effort"]) * has_sea, _of_fleet(catch, tables["eez_effort"])
    near = np.maximum(near, at_home * _least_effort(catch, "oceanic", tables) - far)

    def tonnes(odds: float) -> np.ndarray:
        return catch["oceanic"].to_numpy() * share(odds * far, odds * far + near)

    odds, given = 1.0, tables["parameters"].set_index("name")["value"].get("high_seas_catch_share")
    if given is not None:
        # The share is met as far as the oceanic catch of tracked fleets allows.
        logs = (-WIDEST_LOG_ODDS, WIDEST_LOG_ODDS)
        wanted = np.clip(given * catch["tonnes"].sum(), *(tonnes(np.exp(log)).sum() for log in logs))
        odds = np.exp(optimize.brentq(lambda log: tonnes(np.exp(log)).sum() - wanted, *logs))
    return tonnes(odds * choices.high_seas_yield)


def _in_zones(rest: pd.DataFrame, at_home: np.ndarray, tables: Tables) -> pd.DataFrame:
    """Share each cell among the EEZs of its area, by the fleet's effort in those whose owners catch the species."""
    rest = rest.assign(cell=range(len(rest)), at_home=at_home)
    hosts = rest.loc[at_home & (rest["tonnes"] > 0), [*CELL, "tonnes"]]
    hosts = hosts.rename(columns={"country": "host", "tonnes": "own_catch"})
    tracked = np.maximum(_of_fleet(rest, tables["eez_effort"]), _least_effort(rest, "tonnes", tables))
    visits = rest.assign(tracked=tracked).merge(hosts, on=["area", "species"]).query("host != country")
    visits = visits.merge(tables["eez_effort"][[*FLEET, "host", "value"]], how="left").fillna({"value": 0})
    seen = visits.groupby("cell")["value"].transform("sum") > 0
    pull = visits["value"].where(seen | visits["at_home"], visits["own_catch"])
    whole = visits["tracked"].where(visits["at_home"], pull.groupby(visits["cell"]).transform("sum"))
    visits = visits.assign(location=visits["host"], tonnes=visits["tonnes"] * share(pull.values, whole.values))

    # With no host, the fish come from the high seas; in a sea that has none, from the fleet's own zone.
    sea = rest["area"].map(tables["areas"].set_index("area")["high_seas"])
    left = rest["tonnes"] - rest["cell"].map(visits.groupby("cell")["tonnes"].sum()).fillna(0)
    return pd.concat([visits, rest.assign(location=rest["country"].where(at_home | (sea == ""), sea), tonnes=left)])


def _without_slivers(cells: pd.DataFrame, smallest: float) -> pd.DataFrame:
    """A fishery that is too small to be known gives its tonnes to the country's others of that species.

    The paper's mean counts every stock alike, so one made of rounding would count as much as Peru's anchovy.
    """
    size = cells.groupby([*SELLER, "location"])["tonnes"].transform("sum")
    seller = [cells[name] for name in SELLER]
    kept = cells["tonnes"] * ((size >= smallest) | (size == size.groupby(seller).transform("max")))
    landed = cells["tonnes"].groupby(seller).transform("sum")
    cells = cells.assign(tonnes=(kept * landed / kept.groupby(seller).transform("sum")).round())
    return cells[(cells["tonnes"] > 0) & (landed >= LEAST_TONNES)]


def located_catch(catch: pd.DataFrame, tables: Tables, choices: Choices = USUAL) -> pd.DataFrame:
    """Move the catch of each FAO area to EEZs and the high seas, keeping its ``area``."""
    areas = tables["areas"].set_index("area")
    coasts = areas["coasts"].str.split().explode().dropna()
    at_home = pd.MultiIndex.from_frame(catch[FLEET]).isin(list(zip(coasts, coasts.index, strict=True)))
    far = _high_seas_tonnes(catch, at_home, tables, choices)
    parts = [
        catch.assign(location=catch["area"].map(areas["high_seas"]), tonnes=far),
        _in_zones(catch.assign(tonnes=catch["tonnes"] - far), at_home, tables),
    ]
    cells = pd.concat(parts).groupby([*CELL, "location"])["tonnes"].sum().reset_index()
    cells = _without_slivers(cells[cells["tonnes"] > 0], choices.smallest_fishery)
    if cells.empty:
        raise SeasamError(f"No country catches {LEAST_TONNES:.0f} tonnes of a species. Check the unit of the catch.")
    return cells.assign(zone=np.where(cells["location"].isin(areas["high_seas"]), HIGH_SEAS, EEZ))
