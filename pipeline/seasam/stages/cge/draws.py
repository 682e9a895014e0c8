"""The CGE model under other values of its inputs: every draw has its own SAM and its own calibration."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from seasam.cge.base_year import BaseYears
from seasam.cge.closures import CLOSURES
from seasam.cge.draws import drawn_years, solve_years, with_local_purchases
from seasam.cge.economy import APPLIES_TO, Economy
from seasam.cge.fishery import Fleet, QuotaSpecies
from seasam.cge.measures import headline
from seasam.cge.scenario import Scenario
from seasam.cge.solutions import checked_models
from seasam.errors import SeasamError, suggest
from seasam.stages.cge.economy import economy_of
from seasam.stages.cge.ranges import CATCHABILITY, LOCAL_PURCHASES

Tables = Mapping[str, pd.DataFrame]
Values = Mapping[str, np.ndarray]


def _drawn_fleet(name: str, fleet: Fleet, values: Values) -> Fleet:
    """The fleet with an array for each figure that it states, found under the refs that calibration gave them."""

    def drawn(symbol: str, stated: Any) -> Any:
        return None if stated is None else values.get(f"parameter:{name}.{symbol}", stated)

    species = [
        QuotaSpecies(
            each.name,
            drawn(f"{each.name}.revenue_under_quota", each.revenue),
            drawn(f"{each.name}.value_added_under_quota", each.value_added),
            drawn(f"{each.name}.q", each.lease_rate),
        )
        for each in fleet.quota_species
    ]
    return Fleet(
        fleet.industry,
        drawn("q", fleet.lease_rate),
        drawn("revenue_per_value_added", fleet.revenue_per_value_added),
        species,
        drawn("openness_cut", fleet.openness_cut),
        drawn("N", fleet.stock),
        drawn("g", fleet.stock_elasticity),
    )


def years_of(economy: Economy, calibration: Tables, values: Values) -> BaseYears:
    """A base year for each draw. What ``values`` does not give stays as it is in the calibration stage."""
    if not values:
        raise SeasamError("Give the values of at least one input.")
    count, sam = len(values[next(iter(values))]), calibration["sam"]
    accounts = list(economy.model_sam.position)
    cells = {(row, column): values.get(f"sam:{row},{column}") for row, column in product(accounts, accounts)}
    given = {cell: drawn for cell, drawn in cells.items() if drawn is not None}
    stored = {(row.receiver, row.payer): np.broadcast_to(row.value, count) for row in sam.itertuples()}
    years = drawn_years(economy, count, stored | given if given else None)
    for row in calibration["elasticities"].itertuples():
        accounts = economy.model_sam.accounts[APPLIES_TO[row.elasticity]]
        if row.ref in values and row.account in accounts:
            years.elasticities[row.elasticity][:, accounts.index(row.account)] = values[row.ref]
    for row in calibration["residency"].itertuples() if "residency" in calibration else ():
        if row.ref in values:
            shares = years.flows.resident_labor if row.factor == "labor" else years.flows.resident_owners
            shares[:, economy.industries.index(row.industry)] = values[row.ref]
    years.flows["population"][:] = values.get("parameter:population", economy.population)
    years.flows.export_demand[:] = values.get("parameter:export_demand", years.flows.export_demand)
    return replace(
        years,
        flows=with_local_purchases(economy, years.flows, values.get(LOCAL_PURCHASES, np.ones(count))),
        fleets={name: _drawn_fleet(name, each, values) for name, each in economy.fleets.items()},
        catchability_scale=values.get(CATCHABILITY, 1.0),
    )


def solve_draws(
    stages: Mapping[str, Tables], values: Values, scenario: Scenario | str, models: Iterable[int] = CLOSURES
) -> pd.DataFrame:
    """One row for each ``draw`` and ``model``: the measures of results.csv and more, or NaN and a ``failure``.

    ``values`` maps lineage refs to arrays by draw, as :meth:`Replay.run` returns them. ``stages`` needs the
    calibration and, for a scenario given by its name, the results.
    """
    if isinstance(scenario, str):
        solved_before = stages["results"]["scenarios"].set_index("scenario")["changes"]
        if scenario not in solved_before.index:
            raise SeasamError(f"There is no scenario '{scenario}'. {suggest(scenario, solved_before.index)}")
        scenario = Scenario.model_validate_json(solved_before[scenario])
    calibration, chosen = stages["calibration"], checked_models(models)
    economy = economy_of(calibration)
    cases, solved = solve_years(economy, years_of(economy, calibration, values), scenario, chosen)
    rows = np.arange(len(cases.model))
    return pd.DataFrame(
        {
            "draw": rows // len(chosen),
            "model": cases.model,
            **headline(economy, cases, solved.values, calibration["region"]["fleet"].iloc[0]),
            "max_residual": solved.max_residuals,
            "failure": [solved.failures.get(row, "") for row in rows.tolist()],
        }
    )
