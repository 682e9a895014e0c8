"""Many scenarios in one base year, or one scenario in many. A case that cannot be calibrated fails alone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from seasam.cge.base_year import BaseYears, Faults, base_flows
from seasam.cge.batch import Solved, solve_cases
from seasam.cge.cases import closed, shocked
from seasam.cge.economy import Economy
from seasam.cge.netting import net_draws
from seasam.cge.quantities import Cases, Flows
from seasam.cge.scenario import Scenario
from seasam.cge.shutdown import seafood

# Some trade is always left, since a good with none has other equations.
MOST_TRADE_REPLACED = 0.9


def drawn_years(economy: Economy, count: int, cells: Mapping[tuple[str, str], np.ndarray] | None = None) -> BaseYears:
    """``count`` copies of the base year, each with its own SAM if ``cells`` gives every cell by draw."""
    own, faults = economy.base_year, Faults(count)
    flows = own.flows.repeated(count)
    if cells is not None:
        with np.errstate(all="ignore"):
            flows.update(base_flows(net_draws(economy.model_sam, cells), economy.model_sam.accounts, faults))
    elasticities = {name: array.repeat(count, 0) for name, array in own.elasticities.items()}
    return replace(own, flows=flows, elasticities=elasticities, faults=faults.reasons)


def with_local_purchases(economy: Economy, flows: Flows, scale: np.ndarray) -> Flows:
    """The local purchase shares of goods traded both ways, times ``scale``. Exports and imports give way alike."""
    both_ways = (flows.E > 0) & (flows.M > 0) & ~seafood(flows, economy.fishing)
    gained = np.minimum((scale[:, None] - 1) * flows.D, MOST_TRADE_REPLACED * np.minimum(flows.E, flows.M)) * both_ways
    return flows | {"D": flows.D + gained, "E": flows.E - gained, "M": flows.M - gained}


def _under(
    economy: Economy, prepared: Cases, faults: Faults, models: Sequence[int], start: np.ndarray | None = None
) -> tuple[Cases, Solved]:
    reasons = {case * len(models) + at: why for case, why in faults.reasons.items() for at in range(len(models))}
    cases = closed(prepared, models)
    return cases, solve_cases(economy, cases, reasons, start)


def solve_scenarios(
    economy: Economy, scenarios: Sequence[Scenario], models: Sequence[int], strict: bool = False
) -> tuple[Cases, Solved]:
    """The cases, a scenario's models together, and their solutions. If ``strict``, an impossible one is an error."""
    prepared, faults = shocked(economy, economy.base_year, scenarios)
    if strict:
        faults.raise_first()
    return _under(economy, prepared, faults, models)


def solve_years(economy: Economy, years: BaseYears, scenario: Scenario, models: Sequence[int]) -> tuple[Cases, Solved]:
    """The cases, a draw's models together, and their solutions. Each search starts where the economy's own ends."""
    start = np.nan_to_num(solve_scenarios(economy, [scenario], models)[1].unknowns)
    return _under(economy, *shocked(economy, years, [scenario]), models, np.tile(start, (len(years), 1)))
