"""`seasam world`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from seasam.cli.outdated import name_project
from seasam.cli.output import Format, FormatOption, print_table
from seasam.errors import SeasamError

_SHOWN = {
    "stock_ratio": ("steady_state", "stock/capacity"),
    "eez_stock_ratio": ("steady_state", "in EEZs"),
    "high_seas_stock_ratio": ("steady_state", "on high seas"),
    "harvest": ("steady_state_pct", "harvest %"),
    "present_value": ("first_year_pct", "welfare %"),
    "present_value_after_subsidies": ("first_year_pct", "after subsidies %"),
}


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def world(
    settings_file: Annotated[
        Path | None,
        typer.Argument(metavar="[POLICIES]", help="A YAML file of your own taxes and closed areas, under `policies`."),
    ] = None,
    out: Annotated[Path | None, typer.Option("--out", "-o", help="A folder for every table and picture.")] = None,
    data: Annotated[Path | None, typer.Option(help="A folder with your own base year, laid out as OUT/base.")] = None,
    fao: Annotated[Path | None, typer.Option(help="Your download of FAO's catch, to estimate stocks from.")] = None,
    fao_species: Annotated[Path | None, typer.Option(help="FAO's list of species, if the catch is by species.")] = None,
    format: FormatOption = Format.TABLE,
    ranges: Annotated[bool, typer.Option(help="Solve the other imputations too, for each result's range.")] = True,
) -> None:
    """Solve the global model of open access, the planner and the end of fuel subsidies.

    In a project it reads raw/world and the `world` settings. Anywhere else it reads the packaged totals.

    Example: seasam world policies.yaml -o results
    """
    import pandas as pd

    from seasam.project.folder import CONFIG
    from seasam.project.results import results_folder
    from seasam.stages.settings import Settings, read_settings
    from seasam.stages.world import base_year as world_data
    from seasam.stages.world.scenarios import cautions, solve_world, write_world
    from seasam.stages.world.settings import WorldSettings
    from seasam.strict import parse
    from seasam.tables import read_yaml
    from seasam.world import BaseYear

    if data and fao:
        raise SeasamError("--data and --fao each give the base year. Keep one.")
    if fao_species and not fao:
        raise SeasamError("--fao-species is of no use without --fao. Give both, or neither.")
    in_project = CONFIG.is_file() and Path("raw/sources.yaml").is_file()
    settings, seed = WorldSettings(), Settings.model_fields["seed"].default
    if in_project:
        name_project(Path(), reads_run=False)
        project = read_settings(Path())
        settings, seed = project.world, project.seed
    if settings_file:
        kept = settings.model_dump(exclude={"policies", "link"})
        settings = parse(WorldSettings, kept | read_yaml(settings_file), str(settings_file))

    if not ranges or not (out or format is Format.TABLE):
        settings = settings.model_copy(update={"ranges": False})

    base: BaseYear | world_data.Imputer
    if data:
        base, parameters = world_data.read_base(data)
    else:
        catalog = world_data.catalog_of(Path() if in_project else None)
        inputs = world_data.read_inputs(catalog.table)
        parameters = world_data.parameters_of(inputs["parameters"])
        if not fao and settings.fao_catch:
            fao = catalog.verified(settings.fao_catch)
            fao_species = catalog.verified(settings.fao_species) if settings.fao_species else None
        if fao:
            from seasam.stages.world.fao import fao_imputer

            base = fao_imputer(fao, fao_species, inputs, seed, _say)
        else:
            base = world_data.imputer_of(inputs)
        _say("Trade and the split of catch between zones are imputed, so every result is graded assumed.")
    tables = solve_world(base, parameters, settings)
    for line in cautions(tables):
        _say(line)
    if out:
        with results_folder(out, [settings_file, fao, fao_species, *(data.glob("*.csv") if data else ())]) as fresh:
            write_world(tables, fresh)
        _say(f"Wrote the tables and pictures to {out}.")

    summary = tables["summary"]
    if format is not Format.TABLE:
        print_table(summary, format)
        return
    rows = dict(list(summary.set_index("scenario").groupby("measure")))
    shown = pd.DataFrame({title: rows[name][column] for name, (column, title) in _SHOWN.items() if name in rows})
    start = rows["stock_ratio"]["first_year"].iloc[0]
    title = f"Steady states from a mean stock of {start:.3f} of capacity; discounted welfare. % is against open access."
    print_table(shown.reset_index(), format, digits=4, title=title)
    if "ranges" in tables:
        print()
        count = tables["imputations"]["imputation"].nunique()
        title = f"Each headline across {count} imputations of the base year."
        print_table(tables["headlines"], format, digits=4, title=title)
