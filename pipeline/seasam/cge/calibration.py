"""Every parameter of Appendix A, such that the base year solves the model with all prices at 1."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seasam.cge.base_year import BaseYears, Faults
from seasam.cge.economy import APPLIES_TO, Economy
from seasam.cge.fishery import harvest_parameters
from seasam.cge.quantities import Parameters
from seasam.cge.residency import add_base_shares
from seasam.cge.scenario import FleetChange, Scenario
from seasam.cge.shutdown import made_of_imported_fish, seafood
from seasam.cge.symbols import PARAMETERS, long_form
from seasam.cge.values import changed
from seasam.errors import SeasamError, suggest
from seasam.lineage import Figure

Changes = list[tuple[int | slice, float | str]]
NO_CHANGE = FleetChange()
_SYMBOL_OF = {"substitution": "sigma", "armington": "nu", "transformation": "Lambda", "consumption": "gamma"}


@dataclass(frozen=True)
class Calibration:
    """The ``values`` of the paper's symbols, and each fleet's ``harvest`` parameters with their lineage.

    Non-fishing industries are fleets with f = v = 1 and g = 0, so that one array covers all industries.
    """

    economy: Economy
    values: dict[str, np.ndarray]
    harvest: dict[str, dict[str, Figure]]

    def fishery_parameters(self) -> pd.DataFrame:
        """``sector``, ``q``, ``g``, ``f``, ``v`` and ``d``, one row a fleet."""
        rows = [[name, *(found[symbol].value for symbol in "qgfvd")] for name, found in self.harvest.items()]
        return pd.DataFrame(rows, columns=["sector", *"qgfvd"])

    def parameters(self) -> pd.DataFrame:
        """Every parameter in long form: ``parameter``, ``account``, ``other_account``, ``value``."""
        return long_form(self.economy, PARAMETERS, {name: self.values[name][None] for name in PARAMETERS}, "parameter")


def _weights(first: np.ndarray, second: np.ndarray, power: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Two weights that add to 1, in the ratio (first / second) ** power.

    Both are kept because 1 less a weight near 1 has no digits left. A side that is zero has no weight.
    """
    both = (first > 0) & (second > 0)
    log_ratio = power * np.log(np.where(both, first, 1) / np.where(both, second, 1))
    return (
        np.where(both, np.exp(-np.logaddexp(0, -log_ratio)), first > 0),
        np.where(both, np.exp(-np.logaddexp(0, log_ratio)), first <= 0),
    )


def _shift(
    weights: tuple[np.ndarray, np.ndarray], sides: tuple[np.ndarray, np.ndarray], exponent: np.ndarray
) -> np.ndarray:
    """The shift with which a CES or CET function of the two sides gives their sum."""
    both = (sides[0] > 0) & (sides[1] > 0)
    logs = np.log(np.where(both, np.array(sides) / np.where(both, sum(sides), 1), 1))
    safe = np.where(exponent == 0, 1, exponent)
    mean = np.log((np.array(weights) * np.exp(safe * logs)).sum(axis=0)) / safe
    return np.exp(-np.where(exponent == 0, (np.array(weights) * logs).sum(axis=0), mean))


def by_account(key: str, given: Mapping[str, float | str] | float | str | None, accounts: Sequence[str]) -> Changes:
    """A scenario's entry for all accounts, or by account, as changes by position."""
    if not isinstance(given, Mapping):
        return [] if given is None else [(slice(None), given)]
    for name in given:
        if name not in accounts:
            raise SeasamError(f"`{key}` names '{name}', which the model does not have. {suggest(name, accounts)}")
    return [(accounts.index(name), change) for name, change in given.items()]


def with_changes(base: np.ndarray, changes: Changes) -> np.ndarray:
    result = base.copy() if changes else base
    for at, change in changes:
        result[:, at] = changed(result[:, at], change)
    return result


# By fleet and change in its stock elasticity: its harvest parameters, and the draws that have none.
Harvests = dict[tuple[str, float | str | None], tuple[dict[str, np.ndarray], dict[int, str]]]


def chosen_parameters(
    economy: Economy, years: BaseYears, scenario: Scenario, faults: Faults, harvests: Harvests
) -> Parameters:
    """The elasticities, harvest parameters and split of base-year rent under a scenario, by draw.

    Scenarios of the same ``years`` share their ``harvests``, which this fills in.
    """
    by_account("fleets", dict.fromkeys(scenario.fleets, 0), list(economy.fleets))
    flows, p = years.flows, Parameters()
    fleets = [
        (name, at, scenario.fleets.get(name, NO_CHANGE))
        for name, at in zip(economy.fleets, economy.fishing, strict=True)
    ]
    for name, symbol in _SYMBOL_OF.items():
        accounts = economy.model_sam.accounts[APPLIES_TO[name]]
        changes = by_account(f"elasticities.{name}", getattr(scenario.elasticities, name), accounts)
        if name == "substitution":
            changes += [(at, change.substitution) for _, at, change in fleets if change.substitution is not None]
        p[symbol] = with_changes(years.elasticities[name], changes)

    value_added = flows.labor_income + flows.capital_income
    p.update({symbol: np.full(value_added.shape, float(symbol != "g")) for symbol in "fgvdN"})
    for name, at, change in fleets:
        if (key := (name, change.stock_elasticity)) not in harvests:
            own, amounts = Faults(faults.count), (flows.X[:, at], value_added[:, at])
            harvests[key] = harvest_parameters(name, years.fleets[name], *amounts, own.refuse, key[1]), own.reasons
        found, reasons = harvests[key]
        faults.reasons = reasons | faults.reasons
        for symbol in "fgvdN":
            p[symbol][:, at] = found[symbol]
    p.theta_L = flows.labor_income / value_added * (scenario.rent_to == "factors")
    p.eta = np.zeros(flows.E.shape)
    if scenario.export_demand == "sloping":
        # The catch limits what plants can sell at the world's price. As far as they import fish, demand must.
        sloping = np.where(seafood(flows, economy.fishing), made_of_imported_fish(flows, economy.fishing), 1)
        p.eta += (flows.E > 0) * sloping / flows.export_demand[:, None]
    for symbol in ("resident_labor", "resident_owners"):
        p[symbol] = flows[symbol] if scenario.residency == "own" else np.full(value_added.shape, np.nan)
    return p


def completed(economy: Economy, given: Mapping[str, np.ndarray], faults: Faults) -> Parameters:
    """Base-year flows and chosen parameters, with the share and shift parameters that follow from them."""
    p = Parameters(given)
    for name, symbol in _SYMBOL_OF.items():
        accounts = economy.model_sam.accounts[APPLIES_TO[name]]
        faults.refuse_accounts(
            ~(np.isfinite(p[symbol]) & (p[symbol] > 0)), accounts, f"The {name} elasticity of {{}} must be above 0."
        )
        # So near 1, the paper's formulas lose their digits and the Cobb-Douglas limit is the better one.
        p[symbol] = np.where(abs(p[symbol] - 1) < 1e-6, 1.0, p[symbol])

    # A factor's quantity is its income less its part of the rent (Appendix C.3).
    value_added = p.labor_income + p.capital_income
    p.theta_K, rent = 1 - p.theta_L, (1 - p.v) * value_added
    p.L, p.K = p.labor_income - p.theta_L * rent, p.capital_income - p.theta_K * rent
    faults.refuse_accounts(
        p.K < 0,
        economy.industries,
        "With rent paid to capital, the rent of {} is more than its capital income. "
        "Split rent between the factors, or check its cost shares.",
    )
    add_base_shares(p)
    p.alpha, p.alpha_labor = weights = _weights(p.K, p.L, 1 / p.sigma)
    p.Psi = _shift(weights, (p.K, p.L), 1 - 1 / p.sigma)
    p.Phi = p.Psi * p.X / value_added
    p.rho, p.theta = 1 / p.nu - 1, 1 / p.Lambda + 1
    p.delta, p.delta_local = weights = _weights(p.M, p.D, 1 / p.nu)
    p.AC = _shift(weights, (p.M, p.D), -p.rho)
    p.phi, p.phi_local = weights = _weights(p.E, p.D, -1 / p.Lambda)
    p.AT = _shift(weights, (p.E, p.D), p.theta)
    return p


def calibrate(economy: Economy, scenario: Scenario | None = None) -> Calibration:
    """Calibrate to the base year, with any elasticities and split of rent that ``scenario`` gives."""
    scenario, years, faults = scenario or Scenario(), economy.base_year, Faults(1)
    with np.errstate(all="ignore"):
        values = completed(economy, years.flows | chosen_parameters(economy, years, scenario, faults, {}), faults)
    faults.raise_first()
    base, harvest = economy.base, {}
    for (name, fleet), at in zip(economy.fleets.items(), economy.fishing, strict=True):
        revenue = Figure(base["X"][at], f"base:{name}.revenue")
        value_added = Figure(base["labor_income"][at] + base["capital_income"][at], f"base:{name}.value_added")
        change = scenario.fleets.get(name, NO_CHANGE).stock_elasticity
        harvest[name] = harvest_parameters(name, fleet, revenue, value_added, faults.refuse, change)
    return Calibration(economy, {name: array[0] for name, array in values.items()}, harvest)
