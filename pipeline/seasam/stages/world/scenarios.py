"""What `seasam world` and the `world` target share: solving the scenarios, and writing the results."""

from __future__ import annotations

from pathlib import Path

from seasam.stages.world.base_year import Imputer, Tables, base_tables
from seasam.stages.world.settings import MOST_STEPS, WorldSettings
from seasam.tables import write_csv
from seasam.world import BaseYear, Measure, Parameters, invert
from seasam.world.access import EmptiedError
from seasam.world.imputation import USUAL
from seasam.world.ranges import across_imputations
from seasam.world.study import NO_SUBSIDIES, study

BASE_PREFIX = "base_"
# These only serve other jobs.
UNPUBLISHED = ("lineage", "imputed_price_paths")


def solve_world(data: BaseYear | Imputer, parameters: Parameters, settings: WorldSettings) -> Tables:
    """A base year that is imputed also gets the range of each result."""
    base = data if isinstance(data, BaseYear) else data(USUAL)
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
    if settings.ranges and not isinstance(data, BaseYear):
        tables |= across_imputations(world, tables, data, policies)
    return tables | {BASE_PREFIX + name: table for name, table in base_tables(world).items()}


def cautions(tables: Tables) -> list[str]:
    """What a reader of the results must know."""
    paid, raised = tables["subsidies"][["fuel_subsidy", "first_tax_revenue"]].sum()
    lines = []
    if raised < 0.95 * paid:
        lines.append(
            f"The tax in {NO_SUBSIDIES} takes back ${raised:,.0f} million of ${paid:,.0f} million in subsidies. "
            "No tax on the high seas alone raises the rest."
        )
    for row in tables["unsolved"].itertuples() if "unsolved" in tables else ():
        which = "" if row.scenario == "all" else f" for '{row.scenario}'"
        lines.append(f"The ranges leave out {row.imputation}, which has no answer{which}: {row.reason}")
    return lines


def write_world(tables: Tables, folder: Path) -> None:
    from seasam.report.style import save
    from seasam.stages.world.charts import world_figures

    (folder / "base").mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        if name not in UNPUBLISHED:
            place = folder / "base" if name.startswith(BASE_PREFIX) else folder
            write_csv(table, place / f"{name.removeprefix(BASE_PREFIX)}.csv")
    for name, figure in world_figures(tables).items():
        save(figure, folder / f"{name}.png")
