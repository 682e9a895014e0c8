"""Changes by species, as changes to the fleets that land them.

A fleet has one harvest function, so each species counts by its share of the fleet's base-year revenue.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from seasam.cge.arrays import Arrays, share
from seasam.cge.economy import Economy
from seasam.cge.quantities import Cases, Variables
from seasam.cge.scenario import FleetChange, Scenario, SpeciesChange
from seasam.cge.shutdown import plants_of
from seasam.cge.values import NO_LIMIT, RULES, changed, in_force
from seasam.errors import SeasamError


class BySpecies(NamedTuple):
    """By case and species, each over the base year's. A ``limit`` of NaN is none."""

    limit: np.ndarray
    stock: np.ndarray
    price: np.ndarray


def limit_in(change: SpeciesChange, step: int, first_year: int) -> float | str | None:
    """Until its schedule begins, a species has the limit that it would have had anyway."""
    own = in_force(change.catch_limit, step, first_year)
    return in_force(change.limit_otherwise, step, first_year) if own is None else own


def stated(economy: Economy, scenarios: Sequence[Scenario], each: int, step: int = 0, first_year: int = 1) -> BySpecies:
    """What the scenarios state for one year, for ``each`` cases of each. Limits that follow a rule are left out."""
    found = BySpecies(*(np.full((len(scenarios), len(economy.species)), value) for value in (np.nan, 1.0, 1.0)))
    for row, scenario in enumerate(scenarios):
        for name, change in scenario.species.items():
            at, limit = economy.species.index(name), limit_in(change, step, first_year)
            if limit is not None and limit not in (*RULES, NO_LIMIT):
                landed = economy.landed[0, :, at].sum()
                found.limit[row, at] = changed(landed, limit) / landed
            stock = in_force(change.stock, step, first_year) or in_force(change.reference_stock, step, first_year)
            found.stock[row, at] = changed(1.0, stock)
            found.price[row, at] = changed(1.0, in_force(change.price, step, first_year))
    return BySpecies(*(array.repeat(each, axis=0) for array in found))


def fleet_change(economy: Economy, scenario: Scenario, fleet: str) -> FleetChange | None:
    """A fleet's own changes, and how the limits work of the species that it lands."""
    own, lands = scenario.fleets.get(fleet), (economy.landings or {}).get(fleet, ())
    for name, change in scenario.species.items():
        if name in lands and change.limit_otherwise is not None:
            own = own or FleetChange()
            if own.harvest == "fixed":
                raise SeasamError(f"'{fleet}' has a fixed harvest, and lands {name}, which has a limit. Remove one.")
            how = {key: getattr(own, key) or getattr(change, key) for key in ("limit_as", "limit_binds")}
            own = own.model_copy(update=how)
    return own


def _shares(economy: Economy) -> np.ndarray:
    return share(economy.landed, economy.landed.sum(axis=2, keepdims=True))


def by_fleet(economy: Economy, cases: Cases, species: BySpecies) -> Arrays:
    """The fleets' stocks and limits, and the export prices of their catch and of their plants' products.

    In a fleet that has a limit on one species, the others are held to their base-year catch.
    """
    (exvessel, wholesale), fleets, flows = _shares(economy), economy.fishing, economy.base_year.flows
    stock, limit = cases.stock.copy(), cases.catch_limit.copy()
    stock[:, fleets] *= 1 + (species.stock - 1) @ exvessel.T
    allowed = cases.X[:, fleets] * (np.nan_to_num(species.limit, nan=1) @ exvessel.T)
    limited = ~np.isnan(species.limit) @ (exvessel > 0).T
    limit[:, fleets] = np.minimum(limit[:, fleets], np.where(limited, allowed, np.inf))
    main_product = flows.Delta[0] > 0.5
    of_price = exvessel.T @ main_product[fleets] + wholesale.T @ plants_of(flows, fleets)[0] @ main_product
    return {"stock": stock, "catch_limit": limit, "PWE": cases.PWE * (1 + (species.price - 1) @ of_price)}


def landings(economy: Economy, cases: Cases, after: Variables, species: BySpecies) -> np.ndarray:
    """Each species' landings at base-year prices, by case.

    A fleet with limits takes its other species first. One with none catches more of what has grown more plentiful.
    """
    exvessel, fleets = _shares(economy)[0], economy.fishing
    harvest, has_limit = (after.X / cases.X)[:, fleets, None], ~np.isnan(species.limit)[:, None] & (exvessel > 0)

    def spread(amount: np.ndarray, weights: np.ndarray) -> np.ndarray:
        return amount * share(weights, weights.sum(axis=2, keepdims=True))

    others = exvessel * ~has_limit
    of_others = np.minimum(harvest, others.sum(axis=2, keepdims=True))
    held = spread(of_others, others) + spread(harvest - of_others, exvessel * np.nan_to_num(species.limit)[:, None])
    free = spread(harvest, exvessel * species.stock[:, None] ** cases.g[:, fleets, None])
    revenue = economy.landed[0].sum(axis=1, keepdims=True)
    return (np.where(has_limit.any(axis=2, keepdims=True), held, free) * revenue).sum(axis=1)
