"""One scenario as each region meets it, and as it would be without its policy."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from seasam.cge.economy import APPLIES_TO
from seasam.cge.nation.base import Nation
from seasam.cge.scenario import FleetChange, RegionChange, Scenario, SpeciesChange
from seasam.errors import SeasamError, suggest


def _landed(nation: Nation, species: str) -> float:
    having = (each for each in nation.regions.values() if species in each.species)
    return sum(each.landed[0, :, each.species.index(species)].sum() for each in having)


def _as_change(limit: Any, landed: float) -> Any:
    """A level for the whole nation is the same change in every region."""
    if isinstance(limit, dict):
        return {year: _as_change(each, landed) for year, each in limit.items()}
    return f"{100 * (limit / landed - 1):+.14f}%" if isinstance(limit, float) else limit


def _set(changes: Any) -> dict[str, Any]:
    """The keys that differ from their defaults."""
    return {key: getattr(changes, key) for key in changes.model_dump(exclude_defaults=True)}


def _joined(general: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    return dict(general) | {
        name: general[name].model_copy(update=_set(each)) if name in general else each for name, each in own.items()
    }


def _refuse_unknown(key: str, names: Any, known: Any) -> None:
    for name in names:
        if name not in known:
            raise SeasamError(f"`{key}` names '{name}', which the model does not have. {suggest(name, known)}")


def by_region(nation: Nation, scenario: Scenario) -> list[Scenario]:
    """Outside `regions`, species and the method are those of every region, and other changes the home region's."""
    economies, found = nation.regions.values(), []
    _refuse_unknown("regions", scenario.regions or (), nation.regions)
    _refuse_unknown("species", scenario.species, sorted({name for each in economies for name in each.species}))
    tables = {name: table for name, table in _set(scenario.elasticities).items() if isinstance(table, dict)}
    for name, table in tables.items():
        known = [account for each in economies for account in each.model_sam.accounts[APPLIES_TO[name]]]
        _refuse_unknown(f"elasticities.{name}", table, known)
    everywhere = {
        name: change.model_copy(
            update={
                key: _as_change(getattr(change, key), _landed(nation, name))
                for key in ("catch_limit", "reference_limit")
            }
        )
        for name, change in scenario.species.items()
    }
    for region, economy in nation.regions.items():
        own = (scenario.regions or {}).get(region, RegionChange())
        general = scenario if region == nation.home else RegionChange()
        if (own.transfers or general.transfers) and not economy.households:
            raise SeasamError(f"{region} has no households to take `transfers`. Give them to another region.")
        changes = {key: getattr(general, key) for key in RegionChange.model_fields} | _set(own)
        changes["fleets"] = _joined(general.fleets, own.fleets)
        changes["species"] = _joined(
            {name: each for name, each in everywhere.items() if name in economy.species}, own.species
        )
        accounts = economy.model_sam.accounts
        ours = {
            name: {account: each for account, each in table.items() if account in accounts[APPLIES_TO[name]]}
            for name, table in tables.items()
        }
        changes["elasticities"] = scenario.elasticities.model_copy(update=ours)
        found.append(scenario.model_copy(update=changes | {"regions": None}))
    return found


def _unchanged(place: RegionChange) -> dict[str, Any]:
    """How limits work and how the base year is calibrated are no part of a policy."""
    fleets = {
        name: FleetChange(**change.model_dump(include={"limit_as", "limit_binds", "stock_elasticity", "substitution"}))
        for name, change in place.fleets.items()
    }
    species: dict[str, SpeciesChange] = {
        name: change.model_copy(
            update={"catch_limit": None, "stock": None, "price": None, "reference_limit": change.limit_otherwise}
        )
        for name, change in place.species.items()
    }
    return vars(RegionChange(fleets=fleets)) | {"species": species}


def without_policy(scenario: Scenario) -> Scenario:
    """The path that a policy's is measured against, for a scenario of one region."""
    return scenario.model_copy(update=_unchanged(scenario))
