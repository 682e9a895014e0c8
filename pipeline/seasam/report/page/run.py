"""What the report is about."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from seasam.cge.economy import Economy
from seasam.report.names import Names
from seasam.report.page.policy import without_method


@dataclass(frozen=True)
class Run:
    """A finished run: its ``stages``, the replication table, the contracts' outcomes and the published pictures.

    ``standins`` says what was built in place of a team's own files, and ``tickets`` are the sources of its landings.
    """

    region: str
    region_name: str
    year: int
    stages: Mapping[str, Mapping[str, pd.DataFrame]]
    replication: pd.DataFrame
    contracts: pd.DataFrame
    pictures: Sequence[Path]
    standins: Sequence[str]
    tickets: Sequence[str]
    economy: Economy
    names: Names

    def ours(self, stage: str, table: str) -> pd.DataFrame:
        """The model region's rows of a table."""
        rows = self.stages[stage][table]
        return rows[rows["region"] == self.region]

    def pictures_in(self, folder: str) -> list[Path]:
        return [path for path in self.pictures if path.parent == Path("outputs", folder)]

    @cached_property
    def accounts(self) -> pd.DataFrame:
        return self.stages["calibration"]["accounts"]

    @cached_property
    def fleet(self) -> str:
        """The fleet whose effort, harvest and rent the results give."""
        return self.stages["calibration"]["region"]["fleet"].iloc[0]

    @cached_property
    def changes(self) -> dict[str, dict[str, Any]]:
        """What each scenario changes."""
        return {row.scenario: json.loads(row.changes) for row in self.stages["results"]["scenarios"].itertuples()}

    @cached_property
    def first_scenario(self) -> str:
        return self.stages["results"]["results"]["scenario"].iloc[0]

    @cached_property
    def scenario(self) -> str:
        """What the findings are about: the grid's first policy, by the usual method if the run solved it so."""
        wanted, models = without_method(self.changes[self.first_scenario]), self.results(self.first_scenario)["model"]
        alike = (name for name, changes in self.changes.items() if changes == wanted)
        whole = (name for name in alike if self.results(name).dropna(subset="rent")["model"].tolist() == list(models))
        return next(whole, self.first_scenario)

    @cached_property
    def subject(self) -> str:
        """The fleet that the findings are about."""
        changed = self.changes[self.scenario].get("fleets") or [self.fleet]
        return self.fleet if self.fleet in changed else next(iter(changed))

    @cached_property
    def subject_jobs(self) -> float:
        return self.accounts.set_index("account").at[self.economy.fleets[self.subject].industry, "jobs"]

    def results(self, scenario: str, table: str = "results") -> pd.DataFrame:
        """A scenario's rows of a table, whether it is in the grid or in a file of its own."""
        solved = self.stages["results"]
        rows = solved[table if (solved["results"]["scenario"] == scenario).any() else f"scenario_{table}"]
        return rows[rows["scenario"] == scenario]

    @cached_property
    def outcomes(self) -> pd.DataFrame:
        """The main scenario by model: its results, its ``subject``'s as ``fleet_*``, and the parts of welfare."""
        results, fleets, parts = (
            self.results(self.scenario, table).set_index("model").drop(columns="scenario")
            for table in ("results", "fleets", "welfare")
        )
        own, others = (fleets[fleets["fleet"] == self.subject], fleets[fleets["fleet"] != self.subject])
        jobs = others[["jobs_change", "plant_jobs_change"]].sum(axis=1).groupby("model").sum()
        joined = results.join([own.add_prefix("fleet_"), parts.drop(columns="welfare_change").add_prefix("part_")])
        return joined.assign(other_seafood_jobs=jobs)
