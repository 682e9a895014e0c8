"""A base year, ready to calibrate: the SAM in the paper's symbols, with elasticities and fleets."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from seasam.cge.base_year import BaseYears, Faults, base_flows
from seasam.cge.fishery import Fleet
from seasam.cge.netting import ModelSam, net_sam
from seasam.cge.residency import Residency
from seasam.cge.shutdown import plants_of
from seasam.errors import SeasamError, listing, suggest
from seasam.roles import Role

ByAccount = Mapping[str, float] | float
APPLIES_TO = {
    "substitution": Role.INDUSTRY,
    "armington": Role.COMMODITY,
    "transformation": Role.COMMODITY,
    "consumption": Role.HOUSEHOLD,
}


@dataclass(frozen=True)
class Elasticities:
    """Each is one number, or a number for every account that it applies to.

    ``substitution`` is between labor and capital, by industry; ``armington`` between imports and local goods and
    ``transformation`` between exports and local sales, by commodity; ``consumption`` among goods, by household.
    ``export_demand`` is one number: that of outside demand for each export that is not the fishery's. Without it, as
    in the paper, the region sells all that it likes at the outside price.
    """

    substitution: ByAccount
    armington: ByAccount
    transformation: ByAccount
    consumption: ByAccount
    export_demand: float | None = None


def _elasticity_array(name: str, given: ByAccount, accounts: Sequence[str]) -> np.ndarray:
    by_account = dict.fromkeys(accounts, given) if isinstance(given, int | float) else dict(given)
    if missing := [account for account in accounts if account not in by_account]:
        raise SeasamError(f"There is no {name} elasticity for {listing(missing)}. Give one.")
    return np.array([by_account[account] for account in accounts], float)


@dataclass(frozen=True, eq=False)
class Economy:
    """A balanced ``sam`` in millions (rows receive), each account's role, and what the SAM cannot tell.

    The roles are ``industry``, ``commodity``, ``labor``, ``capital``, ``tax``, ``household``,
    ``state_government``, ``federal_government``, ``investment`` and ``outside``. ``jobs`` are by industry.
    So is ``residency``; the industries that it leaves out share the rest of the SAM's leakage alike.
    ``landings`` gives, by fleet and species, the catch's ex-vessel and wholesale value. Only their shares matter.
    With a ``population`` of 0, as at sea, it needs no household.
    """

    sam: pd.DataFrame
    roles: Mapping[str, str]
    elasticities: Elasticities
    fleets: Mapping[str, Fleet]
    population: float
    jobs: Mapping[str, float] | None = None
    residency: Mapping[str, Residency] | None = None
    landings: Mapping[str, Mapping[str, tuple[float, float]]] | None = None

    @cached_property
    def model_sam(self) -> ModelSam:
        return net_sam(self.sam, self.roles, self.population != 0)

    @property
    def industries(self) -> list[str]:
        return self.model_sam.accounts[Role.INDUSTRY]

    @property
    def commodities(self) -> list[str]:
        return self.model_sam.accounts[Role.COMMODITY]

    @property
    def households(self) -> list[str]:
        return self.model_sam.accounts[Role.HOUSEHOLD]

    @cached_property
    def fishing(self) -> list[int]:
        """Each fleet's position among the industries."""
        for name, fleet in self.fleets.items():
            if fleet.industry not in self.industries:
                raise SeasamError(
                    f"The fleet '{name}' is '{fleet.industry}', which has no output in the SAM. "
                    + suggest(fleet.industry, self.industries)
                )
        positions = [self.industries.index(fleet.industry) for fleet in self.fleets.values()]
        if len(set(positions)) < len(positions):
            raise SeasamError("Two fleets name the same industry. Give each its own.")
        return positions

    @cached_property
    def plants(self) -> list[int]:
        """The positions of the industries that live on a fleet's catch."""
        return np.flatnonzero(plants_of(self.base_year.flows, self.fishing)[0].any(axis=0)).tolist()

    @cached_property
    def species(self) -> list[str]:
        return sorted({name for fleet in self.fleets for name in (self.landings or {}).get(fleet, ())})

    @cached_property
    def landed(self) -> np.ndarray:
        """Ex-vessel value and then wholesale value, each by fleet and species."""
        by_fleet = [(self.landings or {}).get(fleet, {}) for fleet in self.fleets]
        values = [[caught.get(name, (0, 0)) for name in self.species] for caught in by_fleet]
        return np.array(values, float).reshape(len(self.fleets), len(self.species), 2).transpose(2, 0, 1)

    def _resident_shares(self, factor: str) -> np.ndarray:
        shares = np.full((1, len(self.industries)), np.nan)
        for name, residency in (self.residency or {}).items():
            if name not in self.industries:
                raise SeasamError(f"`residency` names '{name}', which is no industry. {suggest(name, self.industries)}")
            if (given := getattr(residency, factor)) is not None:
                if not 0 <= float(given) <= 1:
                    raise SeasamError(f"Residents' share of {factor} in {name} is {float(given):g}. Give 0 to 1.")
                shares[0, self.industries.index(name)] = float(given)
        return shares

    @cached_property
    def base_year(self) -> BaseYears:
        """The base year as a batch of one draw."""
        accounts, faults = self.model_sam.accounts, Faults(1)
        flows = base_flows(self.model_sam.table.to_numpy()[..., None], accounts, faults)
        faults.raise_first()
        flows.population = np.array([float(self.population)])
        flows.jobs = np.array([[(self.jobs or {}).get(name, np.nan) for name in self.industries]], float)
        flows.resident_labor, flows.resident_owners = map(self._resident_shares, ("labor", "capital"))
        if (export_demand := self.elasticities.export_demand) is not None and not export_demand > 1:
            raise SeasamError(f"The elasticity of export demand is {export_demand:g}. Give a number above 1, or none.")
        flows.export_demand = np.array([export_demand or np.inf], float)
        elasticities = {
            name: _elasticity_array(name, getattr(self.elasticities, name), accounts[role])[None]
            for name, role in APPLIES_TO.items()
        }
        return BaseYears(flows, elasticities, self.fleets, faults.reasons)

    @cached_property
    def base(self) -> dict[str, np.ndarray]:
        """Base-year quantities, and every parameter that is a plain ratio of them."""
        return {name: array[0] for name, array in self.base_year.flows.items()}
