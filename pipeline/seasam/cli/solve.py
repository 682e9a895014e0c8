"""`seasam solve`"""

from __future__ import annotations

import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from seasam.cli.outdated import name_project
from seasam.cli.output import Format, FormatOption, print_table
from seasam.cli.project import ProjectArgument
from seasam.cli.threads import use_one_thread
from seasam.errors import SeasamError

if TYPE_CHECKING:
    import pandas as pd

SHOWN_DRIVERS = 3
LEFT_OUT_OF_A_GRID = ["effort_pct", "per_capita_welfare_change", "catchability_pct", "shadow_lease_rate"]
LEADING = ["stayer_welfare_change", "welfare_change", "jobs_change"]


class Table(StrEnum):
    RESULTS = "results"
    FLEETS = "fleets"
    SECTORS = "sectors"
    HOUSEHOLDS = "households"
    WELFARE = "welfare"
    NOTES = "notes"
    SPECIES = "species"
    STOCKS = "stocks"
    PRESENT_VALUES = "present_values"
    PRESENT_VALUE_INTERVALS = "present_value_intervals"
    STOCK_INTERVALS = "stock_intervals"
    GRID = "grid"
    INTERVALS = "intervals"
    ACCOUNT_INTERVALS = "account_intervals"
    DRIVERS = "drivers"
    INPUTS = "inputs"
    DRAWS = "draws"


NEEDS = {
    Table.GRID: "`vary`",
    Table.SPECIES: "`regions` or `years`",
    Table.STOCKS: "`years`",
    Table.PRESENT_VALUES: "`years`",
    Table.PRESENT_VALUE_INTERVALS: "`years` and `draws`",
    Table.STOCK_INTERVALS: "`years` and `draws`",
}


def _models(text: str | None) -> list[int] | None:
    if text is None:
        return None
    try:
        return [int(part) for part in text.replace(",", " ").split()]
    except ValueError:
        raise SeasamError(f"--models is '{text}'. Give numbers from 1 to 8, such as 1,3,8.") from None


def _show_progress(done: int, count: int) -> None:
    if sys.stderr.isatty():
        print(f"Solved {done:,} of {count:,}", end="\r" if done < count else "\r\x1b[K", file=sys.stderr, flush=True)


def _print_for_people(name: Table, table: pd.DataFrame) -> None:
    """One narrow table a scenario, so that it fits a terminal."""
    if "scenario" not in table:
        print_table(table, Format.TABLE)
        return
    for scenario, found in table.groupby("scenario", sort=False):
        rows, title = found.drop(columns=["scenario", "max_residual", "ref"], errors="ignore"), str(scenario)
        if name is Table.RESULTS:
            rows = rows[[*LEADING, *rows.columns.drop([*LEADING, "failure"])]]
        if name in (Table.RESULTS, Table.WELFARE):
            by_model = rows.set_index("model").T.add_prefix("Model ")
            rows = by_model.rename_axis("measure").reset_index()
            title += ": the parts of welfare_change" * (name is Table.WELFARE)
        elif name in (Table.INTERVALS, Table.ACCOUNT_INTERVALS):
            keys = [key for key in ("measure", "account") if key in rows]
            rows = rows.iloc[rows.groupby(keys, sort=False).ngroup().argsort(kind="stable")]
            if name is Table.INTERVALS:
                place = rows["measure"].map({measure: at for at, measure in enumerate(LEADING)}).fillna(len(LEADING))
                rows = rows.iloc[place.argsort(kind="stable")]
            rows = rows[[*keys, "model", "central", "low", "high", "probability_of_gain", "failed"]]
            title += ": the middle 95% of the draws"
        elif name is Table.GRID:
            rows = rows.drop(columns=LEFT_OUT_OF_A_GRID).rename(columns=lambda key: key.removeprefix("fleets."))
            rows = rows.drop(columns="failure") if (rows["failure"] == "").all() else rows
        elif name is Table.DRIVERS:
            rows = rows.groupby(["model", "measure"], sort=False).head(SHOWN_DRIVERS)
        print_table(rows, Format.TABLE, 2, title)


def _print_wide(name: Table, table: pd.DataFrame, brief: bool) -> None:
    """The tables of a scenario with regions or years. Unless one was asked for, only welfare is shown in full."""
    for scenario, found in table.groupby("scenario", sort=False) if "scenario" in table else [("", table)]:
        rows = found.drop(columns=["scenario", "max_residual", "failure", "median", "mean", "solved"], errors="ignore")
        if name is Table.RESULTS and brief:
            by_model = rows.set_index(["region", "model"])
            for measure in ("welfare_change", "jobs_change", "net_benefit"):
                wide = by_model[measure].unstack(sort=False).add_prefix("Model ").dropna(how="all")
                print_table(wide.rename_axis(columns=None).reset_index(), Format.TABLE, 2, f"{scenario}: {measure}")
            continue
        if brief and "measure" in rows:
            rows = rows[rows["measure"].isin(["welfare_change", "net_benefit"])]
        print_table(rows, Format.TABLE, 2, str(scenario))
    print("Money is in millions of base-year dollars, and stayers' welfare in dollars a resident.", file=sys.stderr)


def _say_whose_results(shown: Table, fleets: pd.DataFrame, folder: Path) -> None:
    from seasam.stages.cge.scenario_files import reported_fleet

    if shown in (Table.RESULTS, Table.GRID, Table.INTERVALS, Table.DRIVERS) and fleets["fleet"].nunique() > 1:
        fleet = reported_fleet(folder)
        print(f"Effort, harvest and rent are those of '{fleet}'. `--table fleets` has every fleet.", file=sys.stderr)
    if shown in (Table.RESULTS, Table.GRID, Table.INTERVALS):
        print("Stayer and per capita welfare are in dollars a resident, and other money in millions.", file=sys.stderr)


def solve(
    file: Annotated[Path, typer.Argument(metavar="SCENARIO.yaml", help="The scenario file.")],
    folder: ProjectArgument = Path(),
    models: Annotated[str | None, typer.Option(help="The closures, such as 1,3,8.", show_default="the file's")] = None,
    draws: Annotated[
        int | None, typer.Option(min=0, help="Draws of the uncertain inputs.", show_default="the file's")
    ] = None,
    table: Annotated[
        Table | None, typer.Option(metavar="NAME", help=f"The table to print: {', '.join(Table)}.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FOLDER", help="Also write every table there, as CSV.")
    ] = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Solve your own scenario with the CGE model of a project that has been run.

    Example: seasam solve config/scenarios/scarcer_fish.yaml --models 1,8
    """
    use_one_thread()
    from seasam.project.results import results_folder
    from seasam.stages.cge.scenario_files import solve_file
    from seasam.tables import write_csv

    if output and output.is_file():
        raise SeasamError(f"{output} is a file, and --output takes a folder. For one table, use `--format csv`.")
    tables = solve_file(file, folder, models=_models(models), draws=draws, progress=_show_progress)
    name_project(folder, apart_from=file)
    is_wide = Table.SPECIES in tables
    firsts = (Table.PRESENT_VALUE_INTERVALS, Table.INTERVALS, Table.GRID, Table.PRESENT_VALUES, Table.RESULTS)
    shown = table or next(name for name in firsts if name in tables)
    if shown not in tables:
        cure = "Add `draws` to it, or give --draws." if "draws" not in tables else f"It gives {', '.join(tables)}."
        cure = f"Add {NEEDS[shown]} to it." if shown in NEEDS else cure
        raise SeasamError(f"{file} gives no table '{shown}'. {cure}")
    if output:
        with results_folder(output, [file]) as fresh:
            for name, rows in tables.items():
                write_csv(rows, fresh / f"{name}.csv")
    if format is Format.TABLE and is_wide:
        _print_wide(shown, tables[shown], brief=table is None)
    elif format is Format.TABLE:
        _print_for_people(shown, tables[shown])
        if table is None and shown is Table.RESULTS:
            _print_for_people(Table.WELFARE, tables["welfare"])
        _say_whose_results(shown, tables["fleets"], folder)
    else:
        print_table(tables[shown], format)
    for row in tables["notes"].sort_values("kind", kind="stable").itertuples() if shown is not Table.NOTES else ():
        print("Warning: " * (row.kind == "warning") + row.note, file=sys.stderr)
    for name, what in (("draws", "in the sample"), ("grid", "in the grid")):
        if name in tables and len(failed := tables[name].query("failure != ''")):
            count, first = f"{len(failed):,} of {len(tables[name]):,}", failed["failure"].iloc[0].rstrip(".")
            print(f"{count} results {what} failed; see --table {name}. The first: {first}.", file=sys.stderr)
    if len(failed := tables["results"].query("failure != ''").drop_duplicates("model")):
        raise SeasamError("\n".join(f"{file}, Model {row.model}: {row.failure}." for row in failed.itertuples()))
