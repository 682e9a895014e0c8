"""What closes with a fishery, and how its buyers are then supplied."""

from __future__ import annotations

import numpy as np

from seasam.cge.arrays import ByGood, ByIndustry, GoodByIndustry, share
from seasam.cge.quantities import Cases, Flows

# An industry that spends this share of its revenue on a fleet's catch is one of that fleet's plants.
PLANTS_SPEND = 0.05


def made_by(flows: Flows, industries: ByIndustry) -> ByGood:
    return ((flows.Delta > 0) & industries[..., None]).any(axis=1)


def _main_products(flows: Flows, industries: ByIndustry) -> ByGood:
    return ((flows.Delta > 0.5) & industries[..., None]).any(axis=1)


def _fleets(flows: Flows, fishing: list[int]) -> ByIndustry:
    return np.isin(np.arange(flows.X.shape[1]), fishing)[None]


def lives_on(flows: Flows, fishes: ByIndustry) -> GoodByIndustry:
    """Each plant, with the catch that it needs."""
    catch = _main_products(flows, fishes)
    return (flows.a >= PLANTS_SPEND) & catch[..., None] & ~fishes[:, None]


def seafood(flows: Flows, fishing: list[int]) -> ByGood:
    """The main products of the fleets and their plants."""
    fishes = _fleets(flows, fishing)
    return _main_products(flows, fishes | lives_on(flows, fishes).any(axis=1))


def made_of_imported_fish(flows: Flows, fishing: list[int]) -> ByGood:
    """Of each plant's product, the share whose fish came from elsewhere."""
    bills = flows.a * lives_on(flows, _fleets(flows, fishing))
    imported = share((bills * share(flows.M, flows.Q)[..., None]).sum(axis=1), bills.sum(axis=1))
    return (imported[..., None] * (flows.Delta > 0.5)).max(axis=1)


def plants_of(flows: Flows, fishing: list[int]) -> np.ndarray:
    """By case, fleet and industry: the share of a plant's fish that is the fleet's."""
    fishes = _fleets(flows, fishing)
    bought = flows.Delta[:, fishing] @ (flows.a * lives_on(flows, fishes))
    return bought / np.maximum(bought.sum(axis=1, keepdims=True), 1e-300)


def unmade(cases: Cases) -> ByGood:
    """The commodities that were sold locally, and whose every maker is shut."""
    if not cases.shut.any():
        return np.zeros(cases.D.shape, bool)
    return (cases.D > 0) & ~made_by(cases, ~cases.shut)


def add_shutdowns(cases: Cases) -> None:
    """Close the plants that have no other source of fish. Any other buyer of what is no longer made imports it.

    A catch that was imported before, with an Armington elasticity above 1, goes on being imported at that function's
    price. Elsewhere the function has no finite price, and imports take the local good's place one for one.
    """
    cases.shut = cases.catch_limit == 0
    cases.replaced = np.zeros(cases.D.shape, bool)
    if cases.shut.any():
        importable = unmade(cases) & (cases.M > 0) & (cases.nu > 1)
        cases.shut = cases.shut | (lives_on(cases, cases.fishes) & (unmade(cases) & ~importable)[..., None]).any(axis=1)
        cases.replaced, cases.eta = unmade(cases) & ~importable, cases.eta * made_by(cases, ~cases.shut)


def stranded(cases: Cases) -> ByIndustry:
    """The plants that one fleet's closure would shut, though they also live on a fleet that is open."""
    if not cases.shut.any():
        return cases.shut
    return cases.shut & (lives_on(cases, cases.fishes) & made_by(cases, ~cases.shut)[..., None]).any(axis=1)
