"""What `seasam world` and the `world` target share: solving the scenarios, and writing the results."""

from __future__ import annotations

from pathlib import Path

from seasam.stages.world.base_year import Tables, base_tables
from seasam.stages.world.settings import MOST_STEPS, WorldSettings
from seasam.tables import write_csv
from seasam.world import BaseYear, Measure, Parameters, invert
from seasam.world.access import EmptiedError
from seasam.world.study import study

BASE_PREFIX = "base_"


def solve_world(base: BaseYear, parameters: Parameters, settings: WorldSettings) -> Tables:
    world = invert(base, parameters, steps_per_year=settings.steps_per_year)
    policies = {name: [Measure(**each.model_dump()) for each in own] for name, own in settings.policies.items()}
    while True:
        try:
            tables = study(world, policies)
            break
        except EmptiedError:
            # A closure can send fleets to a stock faster than the base year's steps allow for.
            if settings.steps_per_year or 2 * world.steps_per_year > MOST_STEPS:
                raise
            world = invert(base, parameters, steps_per_year=2 * world.steps_per_year)
    return tables | {BASE_PREFIX + name: table for name, table in base_tables(world).items()}


def write_world(tables: Tables, folder: Path) -> None:
    from seasam.report.style import save
    from seasam.stages.world.charts import world_figures

    (folder / "base").mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        if name != "lineage":
            place = folder / "base" if name.startswith(BASE_PREFIX) else folder
            write_csv(table, place / f"{name.removeprefix(BASE_PREFIX)}.csv")
    for name, figure in world_figures(tables).items():
        save(figure, folder / f"{name}.png")
