"""Scenarios, draws and closures as one batch of cases, in the paper's symbols."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from seasam.cge.base_year import BaseYears, Faults
from seasam.cge.calibration import Harvests, by_account, chosen_parameters, completed, with_changes
from seasam.cge.economy import Economy
from seasam.cge.quantities import Cases, Parameters
from seasam.cge.residency import add_closure_shares, add_rent_shares
from seasam.cge.scenario import Scenario
from seasam.cge.shutdown import add_shutdowns, stranded
from seasam.cge.species import BySpecies, by_fleet, fleet_change, stated
from seasam.cge.values import changed
from seasam.errors import SeasamError

# Where a scenario does not say how long a season could be: a little over a month made to last the year.
LONGEST_SEASON = 10.0
_NOMINAL = ("FTR", "STR", "REMH", "transfers", "FEDGDTOT", "STGDTOT", "ITOT")
# What an industry has where the scenario says nothing.
_UNCHANGED = {
    "fishes": False,
    "specific": False,
    "catchability": 1.0,
    "stock": 1.0,
    "fixed_harvest": False,
    "catch_limit": np.inf,
    "quota": False,
    "longest_season": 1.0,
    "vessels": np.inf,
    "landings_tax": 0.0,
    "rent_outside": np.nan,
}


class MisnamedError(SeasamError):
    """The scenario at ``order`` names an account or a fleet that the economy does not have."""

    def __init__(self, message: str, order: int = 0) -> None:
        super().__init__(message)
        self.order = order


def _shocks(economy: Economy, years: BaseYears, p: Parameters, scenario: Scenario) -> Cases:
    """What the scenario changes after the base year."""
    cases = Cases({name: np.full(p.X.shape, value) for name, value in _UNCHANGED.items()})
    cases.openness, cases.rent_to_labor = p.v.copy(), p.theta_L.copy()
    if scenario.species and not economy.species:
        raise SeasamError("`species` needs each fleet's landings by species, and this base year has none.")
    by_account("species", dict.fromkeys(scenario.species, 0), economy.species)
    cases.fishes[:, economy.fishing] = True
    cases.specific[:, economy.plants] = scenario.plant_capital == "specific"
    for name, at in zip(economy.fleets, economy.fishing, strict=True):
        if (change := fleet_change(economy, scenario, name)) is None:
            continue
        cases.fixed_harvest[:, at], cases.quota[:, at] = change.harvest == "fixed", change.has_quota
        if change.limit_binds:
            cases.longest_season[:, at] = (
                LONGEST_SEASON if change.limit_binds is True else changed(1.0, change.limit_binds)
            )
        for key in ("catchability", "stock", "catch_limit", "vessels", "landings_tax", "rent_to_labor", "rent_outside"):
            if (given := getattr(change, key)) is not None:
                cases[key][:, at] = changed(p.X[:, at] if key == "catch_limit" else 1.0, given)
        if change.regime == "rationalized":
            cases.openness[:, at] = p.f[:, at]
            cases.catchability[:, at] += (years.catchability_scale - 1) * (cases.catchability[:, at] - 1)
    for symbol, key in (("PWE", "export_prices"), ("PWM", "import_prices")):
        cases[symbol] = with_changes(np.ones(p.D.shape), by_account(key, getattr(scenario, key), economy.commodities))
    cases.transfers = with_changes(
        np.zeros(p.TYH.shape), by_account("transfers", scenario.transfers, economy.households)
    )
    if not isinstance(scenario.transfers, Mapping):
        cases.transfers *= p.TYH / p.TYH.sum(axis=1, keepdims=True)
    cases.conserved = np.full(len(p.X), scenario.national_supply == "fixed")
    cases.migration = np.full(len(p.X), scenario.migration_elasticity)
    return cases


def _refuse_impossible(economy: Economy, cases: Cases, faults: Faults) -> None:
    faults.refuse_accounts(
        cases.itr + cases.landings_tax >= 1, economy.industries, "Taxes take all the revenue of {}. Lower the tax."
    )
    faults.refuse_accounts(
        stranded(cases),
        economy.industries,
        "{} needs the catch of a closed fleet and of an open one in fixed proportions, so one cannot close alone. "
        "Give each fleet its own plants in the SAM, or close both.",
    )


@np.errstate(all="ignore")
def calibrated(
    economy: Economy, years: BaseYears, scenarios: Sequence[Scenario], price_level: float = 1.0
) -> tuple[Cases, Faults]:
    """Each scenario in each draw, with the changes that are the same in every year. :func:`in_year` adds the rest."""
    batches, faults, harvests = [], Faults(len(scenarios) * len(years)), Harvests()
    for order, scenario in enumerate(scenarios):
        own = Faults(len(years), years.faults)
        try:
            chosen = chosen_parameters(economy, years, scenario, own, harvests)
            batches.append(chosen | _shocks(economy, years, Parameters(years.flows | chosen), scenario))
        except SeasamError as error:
            raise MisnamedError(str(error), order) from None
        faults.reasons |= {order * len(years) + draw: reason for draw, reason in own.reasons.items()}
    flows = years.flows if len(scenarios) == 1 else years.flows.taken(np.tile(np.arange(len(years)), len(scenarios)))
    cases = Cases(completed(economy, flows | Cases.joined(batches), faults))
    cases.FTR = cases.FTR + cases.transfers
    cases.update({symbol: cases[symbol] * price_level for symbol in (*_NOMINAL, "PWE", "PWM")})
    cases.price_level = cases.outside_wage = cases.outside_return = np.full(faults.count, float(price_level))
    cases.labor_stock, cases.capital_stock = cases.L, cases.K * np.minimum(cases.vessels, 1)
    return cases, faults


@np.errstate(all="ignore")
def in_year(economy: Economy, given: Cases, species: BySpecies | None, faults: Faults) -> Cases:
    """The cases with one year's changes by species, and with what closes as a result."""
    cases = given | (by_fleet(economy, given, species) if species else {})
    # Where today's limit binds and no other is given, it stays in force.
    cases.catch_limit = np.where((cases.longest_season > 1) & np.isinf(cases.catch_limit), cases.X, cases.catch_limit)
    add_shutdowns(cases)
    add_rent_shares(cases)
    _refuse_impossible(economy, cases, faults)
    return cases


def shocked(
    economy: Economy, years: BaseYears, scenarios: Sequence[Scenario], price_level: float = 1.0
) -> tuple[Cases, Faults]:
    """Each scenario in each draw, calibrated and then changed, and why any of them cannot be solved.

    ``price_level`` multiplies every outside price and every fixed sum of money.
    """
    for order, scenario in enumerate(scenarios):
        if scenario.is_wide:
            cure = "Save it as a file of its own, for `seasam solve` or `solve_file`."
            raise MisnamedError(f"it has `regions` or `years`, and this solves one region in one year. {cure}", order)
    cases, faults = calibrated(economy, years, scenarios, price_level)
    species = stated(economy, scenarios, len(years)) if any(each.species for each in scenarios) else None
    return in_year(economy, cases, species, faults), faults


def closed(cases: Cases, models: Sequence[int]) -> Cases:
    """Every case under each of the ``models`` in turn."""
    under = (cases if len(models) == 1 else cases.repeated(len(models))) | {"model": np.tile(models, len(cases.X))}
    with np.errstate(all="ignore"):
        add_closure_shares(under)
    return under
