"""Solving a scenario file against a finished project, for `seasam solve` and for Python."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

import pandas as pd

from seasam.cge.solutions import checked_models
from seasam.errors import SeasamError
from seasam.project.folder import checked_stage
from seasam.stages.catalog import Catalog
from seasam.stages.cge import ranges
from seasam.stages.cge.grid import read_grid
from seasam.stages.cge.studies import Model, Sample, blocks, summed_up, tables_of
from seasam.stages.cge.study import read_study
from seasam.stages.settings import read_settings
from seasam.tables import read_stored


def reported_fleet(project: Path) -> str:
    """The fleet whose effort, harvest and rent stand in the ``results`` table."""
    return str(read_stored(checked_stage(project, "calibration"))["region"]["fleet"].iloc[0])


def solve_file(
    file: str | Path,
    project: str | Path = ".",
    *,
    models: Iterable[int] | None = None,
    draws: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> dict[str, pd.DataFrame]:
    """Solve a scenario file with the base year of a project that has been run, and return its tables by name.

    They are ``results``, ``fleets``, ``sectors``, ``households``, ``welfare`` and ``notes``; with `vary`, ``grid``;
    and with draws, ``intervals``, ``account_intervals``, ``drivers``, ``inputs`` and ``draws``. ``models`` and
    ``draws`` replace the file's own. ``progress`` is called with how many draws and grid points are done, and of
    how many. A file with `regions` or `years` has the tables of docs/regions.md.
    """
    folder = Path(project)
    model = Model(read_stored(checked_stage(folder, "calibration")))
    settings = read_settings(folder)
    study = read_study(Path(file), read_grid(folder / settings.cge.scenarios, with_files=False).scenarios)
    if draws is not None and draws < 0:
        raise SeasamError(f"The number of draws is {draws}. Give 0 or more.")
    study = replace(study, draws=study.draws if draws is None else draws)
    study = study if models is None else replace(study, models=checked_models(dict.fromkeys(models)))
    if study.scenario.is_wide:
        from seasam.stages.regions.finished import solve_wide

        return solve_wide(folder, settings, study, progress)
    central = model.central(study)
    tables = tables_of(central) | {"notes": model.notes([study])}

    def in_blocks(count: int, done_before: int, solve: Callable[[range], pd.DataFrame]) -> pd.DataFrame:
        parts = []
        for block in blocks(count):
            parts.append(solve(block))
            if progress:
                progress(done_before + block.stop, study.points + study.draws)
        return pd.concat(parts, ignore_index=True)

    if study.points:
        tables["grid"] = in_blocks(study.points, 0, lambda block: model.grid(study, block))
    if study.draws:
        from seasam.stages.cge.replay import Replay

        replay = Replay.load(folder)
        inputs = ranges.uncertain_inputs(Catalog.load(folder / "raw").table(ranges.SOURCE), replay.inputs)
        sample = Sample.of(inputs, settings.uncertainty.method, study.draws, settings.seed)
        drawn = in_blocks(
            study.draws, study.points, lambda block: model.drawn(study, block, replay.run(sample.values(block)))
        )
        tables |= summed_up(study, central, drawn, sample) | {"inputs": inputs}
    return tables
