"""Solving a scenario with `regions` or `years` against a project that has been run."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import pandas as pd

from seasam.errors import SeasamError
from seasam.project.defaults import located
from seasam.project.folder import checked_stage
from seasam.sources.maps import read_map
from seasam.stages.catalog import Catalog
from seasam.stages.cge.study import Study
from seasam.stages.job import Tables
from seasam.stages.regions.chunks import blocks, stock_models
from seasam.stages.regions.nation import NO_REGIONS, alone, nation_tables
from seasam.stages.regions.outlook import Outlook
from seasam.stages.regions.stocks import Shelf
from seasam.stages.regions.sums import joined, summed_up
from seasam.stages.settings import Settings
from seasam.tables import read_stored


class Finished:
    """A project's files and checked stages, read as a job reads its own."""

    def __init__(self, folder: Path) -> None:
        self._folder, self.catalog = folder, Catalog.load(folder / "raw")

    def source_file(self, source: str) -> Path:
        return self.catalog.verified(source)

    def source(self, source: str) -> pd.DataFrame:
        return self.catalog.table(source)

    def map(self, name: str) -> pd.DataFrame:
        return read_map(located(self._folder, f"config/maps/{name}.csv"), name)

    def stage(self, stage: str) -> Tables:
        return read_stored(checked_stage(self._folder, stage))


def outlook_of(folder: Path, settings: Settings, study: Study) -> Outlook:
    project, has_regions = Finished(folder), study.scenario.regions is not None
    if has_regions and not settings.mrsam.regions:
        raise SeasamError(f"{study.origin} {NO_REGIONS}")
    calibration = project.stage("calibration")
    if "landings" not in calibration:
        raise SeasamError(f"{folder.resolve()} was last run by an earlier release. Run `seasam run` there first.")
    tables = nation_tables(project, settings.fleets) if has_regions else alone(calibration)
    models = stock_models(folder / settings.stocks.models, [study])
    return Outlook(study, tables, Shelf(project, models, settings.year, settings.seed))


def solve_wide(folder: Path, settings: Settings, study: Study, progress: Callable[[int, int], None] | None) -> Tables:
    """Tables have a `region` column if the scenario has `regions`, and a `year` column if it has `years`."""
    outlook, tell = outlook_of(folder, settings, study), progress or (lambda *_: None)
    tables, grid, parts = outlook.central(), [], []
    for number in range(study.points):
        grid.append(outlook.point(number))
        tell(number + 1, study.points + study.draws)
    if grid:
        tables["grid"] = pd.concat(grid, ignore_index=True)
    if study.draws:
        sample = outlook.sample(settings.uncertainty.method)
        for block in blocks(range(study.draws)):
            parts.append(outlook.drawn(block, sample))
            tell(study.points + block.stop, study.points + study.draws)
        tables |= summed_up(tables, joined(parts), study.scenario.discount_rate) | {"inputs": sample.inputs}
    if study.scenario.years is None:
        del tables["stocks"]
    unused = ["region"] * (study.scenario.regions is None) + ["year"] * (study.scenario.years is None)
    return {name: table.drop(columns=unused, errors="ignore") for name, table in tables.items()}
