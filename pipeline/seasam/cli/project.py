"""Commands that make and run a project."""

from __future__ import annotations

import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer

from seasam.cli.outdated import name_region
from seasam.cli.output import Format, FormatOption, print_records, print_table
from seasam.errors import SeasamError, listing
from seasam.project.folder import CONFIG, create_project, require_project
from seasam.workflow.launch import run_workflow

ProjectArgument = Annotated[Path, typer.Argument(metavar="[DIR]", help="The project folder.")]
CoresOption = Annotated[int | None, typer.Option(min=1, help="How many cores to use.", show_default="all")]


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")],
    place: Annotated[
        list[str] | None,
        typer.Option(help="A port, county or state, by name or FIPS code. Repeat it to join several."),
    ] = None,
    year: Annotated[int | None, typer.Option(help="The place's base year, 2012 to 2022.", show_default="2022")] = None,
    sectors: Annotated[
        int | None, typer.Option(help="The place's sector detail: 16, 26, or BEA's 71.", show_default="16")
    ] = None,
) -> None:
    """Write a project folder for a US fishing place, or with the default data: Kodiak in 2014.

    Example: seasam init bedford --place "New Bedford, MA" --year 2019
    """
    if place:
        from seasam.places.data import YEARS
        from seasam.places.sectors import DEFAULT
        from seasam.stages.place.project import describe_place, write_place

        project = describe_place(place, YEARS[-1] if year is None else year, DEFAULT if sectors is None else sectors)
        write_place(folder, project)
        print(*project.summary(), sep="\n", file=sys.stderr)
    elif year is not None or sectors is not None:
        raise SeasamError("--year and --sectors need a --place. `seasam places` lists them.")
    else:
        create_project(folder)
    print(f"Wrote {folder}. Next: seasam run {shlex.quote(str(folder))}", file=sys.stderr)


def places(
    text: Annotated[str, typer.Argument(metavar="[TEXT]", help="Part of a name, a state, or a FIPS code.")] = "",
    year: Annotated[int | None, typer.Option(help="Only this year.")] = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """List the ports, counties and states that `init --place` knows, with their landings in millions of dollars.

    Example: seasam places newport
    """
    from seasam.places import gazetteer
    from seasam.places.data import YEARS

    if year is not None and year not in YEARS:
        raise SeasamError(f"--year {year}: the figures that ship are of {YEARS[0]} to {YEARS[-1]}.")
    found = gazetteer.search(text) or [gazetteer.find(text)]
    table = gazetteer.landings_table(found, YEARS if year is None else [year])
    if table.empty:
        print(f"No public landings are known for {listing(each.name for each in found)}.", file=sys.stderr)
    if format is Format.TABLE:
        latest = table.drop_duplicates(["place", "kind"], keep="last").astype({"year": str})
        print_table(latest, format, 1, "Landings in millions of dollars" + ", in the last year" * (year is None))
    else:
        print_table(table, format)


def run(
    context: typer.Context,
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[DIR] [TARGET]...", help="The project, then targets.")
    ] = None,
    cores: CoresOption = None,
) -> None:
    """Run the workflow. Arguments after -- go to Snakemake.

    Example: seasam run bedford all uncertainty
    """
    targets, folder = list(names or []), Path()
    # Inside a project, a first word that is no project itself is a target.
    if targets and ((Path(targets[0]) / CONFIG).is_file() or not CONFIG.is_file()):
        folder = Path(targets.pop(0))
    if closing := run_workflow(folder, targets, cores, context.obj):
        name_region(folder)
        print(closing, file=sys.stderr)


def upgrade(
    folder: ProjectArgument = Path(),
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only list what would change.")] = False,
    format: FormatOption = Format.TABLE,
) -> None:
    """Bring a project's unedited default files up to date, keep the old ones, and list those that you have edited.

    Example: seasam upgrade bedford --dry-run
    """
    from seasam.project import upgrade as upgrading

    name_region(require_project(folder), reads_run=False)
    steps, kept = (upgrading.steps(folder), None) if dry_run else upgrading.upgrade(folder)
    if steps or format is not Format.TABLE:
        print_records(steps, upgrading.Step._fields, format)
    if any(step.action == "yours, outdated" for step in steps) and kept:
        print(
            f"Your edited files are untouched. Compare them with the new defaults in {kept / 'new'}.", file=sys.stderr
        )
    if kept:
        print(f"The old files are in {kept / 'old'}. Next: `seasam run`, then `seasam diff`.", file=sys.stderr)
    else:
        print("Nothing was changed." if dry_run else "The project is up to date.", file=sys.stderr)
