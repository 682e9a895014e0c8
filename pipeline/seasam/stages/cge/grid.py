"""config/scenarios.yaml: the scenarios to solve, the closures, and the figures to draw."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, PrivateAttr, field_validator, model_validator

from seasam.cge.scenario import Scenario
from seasam.errors import SeasamError, suggest
from seasam.project import BUNDLE
from seasam.stages.cge.study import Models, Study, changes_of, overlaid, read_study
from seasam.strict import Name, Strict, parse
from seasam.tables.documents import read_yaml

Measure = Literal[
    "effort_pct",
    "harvest_pct",
    "rent",
    "rva_change",
    "welfare_change",
    "per_capita_welfare_change",
    "catchability_pct",
    "stayer_welfare_change",
    "jobs_change",
]
AS_IN_THE_PAPER = {"residency": "average", "export_demand": "flat", "plant_capital": "shared"}


class GridScenario(Scenario):
    like: str | None = None
    """An earlier scenario to start from."""

    @model_validator(mode="after")
    def _is_of_one_region_and_year(self) -> Self:
        if self.is_wide:
            raise ValueError("a scenario with `regions` or `years` needs a file of its own, listed under `files`")
        return self


class Comparison(Strict):
    """One figure for each measure, with a bar for each scenario."""

    subject: str
    """The end of each figure's title."""
    scenarios: dict[str, str] = Field(min_length=1)
    """Each scenario's label in the legend."""
    measures: list[Measure]


class Replication(Strict):
    """In a project for this region and year, these scenarios take the paper's residency, exports and capital."""

    region: str
    year: int
    scenarios: list[str]


class Grid(Strict):
    """Every scenario is solved under every model."""

    models: Models = Field(default=[1, 2, 3, 4, 5, 6, 7, 8])
    """The closures of Table A.1."""
    scenarios: dict[Name, GridScenario] = Field(min_length=1)
    replication: Replication | None = None
    figures: list[Comparison] = []  # noqa: RUF012
    files: list[str] = []  # noqa: RUF012
    """Scenario files that the workflow also solves, relative to this file. A * stands for any text."""
    _studies: dict[str, Study] = PrivateAttr(default_factory=dict)

    @property
    def studies(self) -> dict[str, Study]:
        """The scenario files of one region in one year, by name."""
        return {name: each for name, each in self._studies.items() if not each.scenario.is_wide}

    @property
    def wider(self) -> dict[str, Study]:
        """Those with `regions` or `years`."""
        return {name: each for name, each in self._studies.items() if each.scenario.is_wide}

    def for_project(self, region: str, year: int) -> Self:
        """The grid as that project solves it. Scenario files start from the grid as it is written."""
        if self.replication is None or (self.replication.region, self.replication.year) != (region, year):
            return self
        averaged = {
            name: each.model_copy(
                update={key: AS_IN_THE_PAPER[key] for key in AS_IN_THE_PAPER.keys() - each.model_fields_set}
            )
            for name, each in self.scenarios.items()
            if name in self.replication.scenarios
        }
        return self.model_copy(update={"scenarios": self.scenarios | averaged})

    def study(self, name: str) -> Study:
        scenario = Scenario(**changes_of(self.scenarios[name]))
        return Study(name, scenario, list(self.models), origin=f"Scenario '{name}'")

    @field_validator("scenarios", mode="before")
    @classmethod
    def _inherit(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        merged: dict[str, Any] = {}
        for name, changes in given.items():
            like = changes.get("like") if isinstance(changes, dict) else None
            if like is not None and like not in merged:
                raise ValueError(f"'{name}' is like '{like}', which is not above it. {suggest(like, merged)}")
            merged[name] = overlaid(merged.get(like or "", {}), changes or {})
        return merged

    @model_validator(mode="after")
    def _figures_show_solved_scenarios(self) -> Self:
        for name in (name for comparison in self.figures for name in comparison.scenarios):
            if name not in self.scenarios:
                raise ValueError(f"a figure shows '{name}', which is no scenario. {suggest(name, self.scenarios)}")
        return self


def _files(folder: Path, pattern: str) -> list[Path]:
    if "*" not in pattern or Path(pattern).is_absolute():
        return [folder / pattern]
    return sorted(file for file in folder.glob(pattern) if file.is_file() and not file.name.startswith((".", "~")))


def read_grid(path: Path, with_files: bool = True) -> Grid:
    given = read_yaml(path)
    if "replication" not in given:
        # A file from before this key goes on replicating the paper.
        given["replication"] = read_yaml(BUNDLE / "config/scenarios.yaml")["replication"]
    grid = parse(Grid, given, str(path))
    listed = (file for pattern in grid.files for file in _files(path.parent, pattern)) if with_files else ()
    for file in dict.fromkeys(listed):
        if file.stem in grid.scenarios or file.stem in grid._studies:
            raise SeasamError(f"{file}: {path} already has a scenario '{file.stem}'. Rename the file.")
        if not re.fullmatch(r"\w[\w .+-]*", file.stem):
            raise SeasamError(f"{file}: its name becomes the scenario's, so use only letters, digits, _, - and spaces.")
        grid._studies[file.stem] = read_study(file, grid.scenarios)
    return grid
