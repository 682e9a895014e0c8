"""Solving scenarios under closures, and what comes back."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import product

import numpy as np
import pandas as pd

from seasam.cge import measures
from seasam.cge.arrays import Arrays
from seasam.cge.batch import solve_cases
from seasam.cge.cases import MisnamedError, closed, shocked
from seasam.cge.closures import CLOSURES
from seasam.cge.economy import Economy
from seasam.cge.notes import Note, notes_on
from seasam.cge.quantities import Cases, Variables
from seasam.cge.scenario import Scenario
from seasam.cge.symbols import VARIABLES, long_form
from seasam.cge.variables import implied_sam
from seasam.errors import SeasamError


@dataclass(frozen=True)
class Solutions:
    """Solves, keyed by (scenario, model). One that failed has only NaN, and its reason in ``failures``."""

    economy: Economy
    keys: list[tuple[str, int]]
    cases: Cases
    values: Variables
    max_residuals: np.ndarray
    failures: dict[tuple[str, int], str]
    scenarios: Mapping[str, Scenario] = field(default_factory=dict)

    def _keyed(self, table: pd.DataFrame) -> pd.DataFrame:
        keys = pd.DataFrame(self.keys, columns=["scenario", "model"])
        repeated = keys.loc[keys.index.repeat(len(table) // len(keys))].reset_index(drop=True)
        return pd.concat([repeated, table], axis=1)

    def results(self, fleet: str) -> pd.DataFrame:
        """One row a solve, with the columns of outputs/cge/results.csv. The fishery's are those of ``fleet``."""
        found = measures.headline(self.economy, self.cases, self.values, fleet)
        table = {name: found[name] for name in measures.HEADLINE} | {"max_residual": self.max_residuals}
        return self._keyed(pd.DataFrame(table | {name: found[name] for name in measures.ADDED}))

    def welfare(self) -> pd.DataFrame:
        """Each solve's change in welfare, split exactly into incomes, consumer prices and migration."""
        return self._keyed(pd.DataFrame(measures.by_part(self.cases, self.values)))

    def _by_account(self, title: str, accounts: Iterable[str], found: Arrays) -> pd.DataFrame:
        columns = {name: array.ravel() for name, array in found.items()}
        return self._keyed(pd.DataFrame({title: list(accounts) * len(self.keys), **columns}))

    def fleets(self) -> pd.DataFrame:
        """Each fleet's effort, harvest, rent, season, jobs and more in each solve, with its plants' output and jobs."""
        return self._by_account("fleet", self.economy.fleets, measures.by_fleet(self.economy, self.cases, self.values))

    def sectors(self) -> pd.DataFrame:
        """Each industry's output, jobs, price and value added in each solve."""
        return self._by_account("sector", self.economy.industries, measures.by_sector(self.cases, self.values))

    def households(self) -> pd.DataFrame:
        """Each household's income and welfare in each solve."""
        return self._by_account("household", self.economy.households, measures.by_household(self.cases, self.values))

    def notes(self) -> pd.DataFrame:
        """By ``scenario``, each ``note`` on a choice of ``method`` that moved its results, and each ``warning``."""
        rows, each = [], len(self.keys) // max(len(self.scenarios), 1)
        for order, (name, scenario) in enumerate(self.scenarios.items()):
            own = slice(order * each, (order + 1) * each)
            found = notes_on(self.economy, scenario, self.cases.taken(own), self.values.taken(own))
            rows += [(name, *note) for note in found]
        return pd.DataFrame(rows, columns=["scenario", *Note._fields])

    def variables(self) -> pd.DataFrame:
        """Every variable of every solve: ``scenario``, ``model``, ``variable``, its accounts and ``value``."""
        return self._keyed(long_form(self.economy, VARIABLES, self.values, "variable"))

    def sam(self, scenario: str, model: int) -> pd.DataFrame:
        """The SAM after the shock, at the new prices."""
        at = self.keys.index((scenario, model))
        return implied_sam(self.economy, self.cases.taken(at), self.values.taken(at))

    def walras_gaps(self) -> np.ndarray:
        """Savings less investment, over gross regional product. No equation of the solver asks for zero."""
        return abs(self.values.TSAV - self.values.ITOT) / self.values.GRP


def checked_models(models: Iterable[int]) -> list[int]:
    chosen = list(models)
    if not chosen or not set(chosen) <= set(CLOSURES):
        raise SeasamError(f"Give at least one model, from 1 to {len(CLOSURES)}; found {chosen}.")
    return [int(model) for model in chosen]


def solve(
    economy: Economy, scenarios: Mapping[str, Scenario], models: Iterable[int] = CLOSURES, *, price_level: float = 1.0
) -> Solutions:
    """Solve every scenario under each of the ``models`` of Table A.1, and check each solution.

    ``price_level`` multiplies all outside prices and fixed sums of money, which moves no quantity.
    """
    chosen = checked_models(models)
    if not scenarios:
        raise SeasamError("Give at least one scenario.")
    try:
        prepared, faults = shocked(economy, economy.base_year, list(scenarios.values()), price_level)
    except MisnamedError as error:
        raise SeasamError(f"Scenario '{list(scenarios)[error.order]}': {error}") from None
    for at, reason in faults.reasons.items():
        raise SeasamError(f"Scenario '{list(scenarios)[at]}': {reason}")
    keys, cases = list(product(scenarios, chosen)), closed(prepared, chosen)
    solved = solve_cases(economy, cases)
    failures = {keys[at]: reason for at, reason in solved.failures.items()}
    return Solutions(economy, keys, cases, solved.values, solved.max_residuals, failures, dict(scenarios))


def replicate_base_year(economy: Economy) -> pd.DataFrame:
    """Solve with no shock under every closure: the largest gap from the SAM, relative to each cell's accounts."""
    solutions, sam = solve(economy, {"base": Scenario()}), economy.model_sam.table.to_numpy()
    size = abs(sam).sum(axis=0) + abs(sam).sum(axis=1)
    scale = np.minimum.outer(*[np.where(size > 0, size, size.max())] * 2)
    gaps = [float((abs(solutions.sam(*key).to_numpy() - sam) / scale).max()) for key in solutions.keys]
    checks = {"sam_gap": gaps, "walras_gap": solutions.walras_gaps(), "max_residual": solutions.max_residuals}
    return pd.DataFrame({"model": list(CLOSURES), **checks})
