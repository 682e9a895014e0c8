"""Taxes and closed areas."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.world.base import HIGH_SEAS, ZONES
from seasam.world.model import World

DOLLARS_PER_MILLION = 1e6


@dataclass(frozen=True)
class Measure:
    """A lasting tax or closure. An empty selection means all; measures that overlap add up."""

    countries: Sequence[str] = ()
    """The fleets that it binds."""
    locations: Sequence[str] = ()
    """Locations, or the zones ``eez`` and ``high_seas``."""
    species: Sequence[str] = ()
    percent: float = 0.0
    """A tax on the cost of fishing. A subsidy is negative."""
    per_tonne: float = 0.0
    """A tax in dollars on each tonne caught."""
    closed: bool = False


@dataclass(frozen=True)
class Wedges:
    """By fishery, as columns: the price in the water is cost × ``factor`` + ``charge``, where ``open``."""

    factor: np.ndarray
    charge: np.ndarray
    open: np.ndarray


def _bound(world: World, measure: Measure) -> np.ndarray:
    """Which fisheries a measure binds."""
    bound = np.ones(len(world.fisheries), bool)
    for given, columns, known in (
        (measure.countries, ["country"], list(world.countries.index)),
        (measure.locations, ["location", "zone"], [*ZONES, *world.stocks["location"].unique()]),
        (measure.species, ["species"], list(world.stocks["species"].unique())),
    ):
        names = [given] if isinstance(given, str) else list(given)
        for name in names:
            if name not in known:
                raise SeasamError(f"The world has no {columns[0]} '{name}'. {suggest(name, known)}")
        if names:
            bound &= np.any([world.fisheries[column].isin(names).to_numpy() for column in columns], axis=0)
    if not bound.any():
        chosen = [name for names in (measure.countries, measure.locations, measure.species) for name in names]
        raise SeasamError(f"The base year has no fishing that matches {listing(chosen)} together. Widen the measure.")
    return bound


def wedges_of(world: World, measures: Iterable[Measure]) -> Wedges:
    factor, charge = np.ones((len(world.fisheries), 1)), np.zeros((len(world.fisheries), 1))
    is_open = np.ones(factor.shape, bool)
    for measure in measures:
        if not (np.isfinite(measure.percent) and 0 <= measure.per_tonne < np.inf):
            raise SeasamError("A tax must be a number, and per_tonne not negative. Give a subsidy as a percent.")
        bound = _bound(world, measure)
        factor[bound] += measure.percent / 100
        charge[bound] += measure.per_tonne / DOLLARS_PER_MILLION
        is_open[bound] &= not measure.closed
    if (factor <= 0).any():
        raise SeasamError("Subsidies of 100 percent or more would make fishing free. Lower them.")
    selling = (world.by_seller @ is_open).reshape(len(world.species), -1, 1)
    unserved = (world.budget > 0) & ~(world.exporter_weight @ selling).any(axis=(0, 2))
    if unserved.any():
        raise SeasamError(
            f"The closures leave {listing(world.countries.index[unserved])} with no fish at all, "
            "for which the model has no answer. Leave a fishery open, or use a high tax."
        )
    return Wedges(factor, charge, is_open)


def high_seas_revenue(world: World) -> pd.Series:
    """By country, in the base year."""
    offshore = world.fisheries[world.fisheries["zone"] == HIGH_SEAS]
    return offshore.groupby("country")["value"].sum().reindex(world.countries.index, fill_value=0.0)
