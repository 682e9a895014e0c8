"""Commands that make and run a project."""

from __future__ import annotations

import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer

from seasam.cli.outdated import name_region
from seasam.cli.output import Format, FormatOption, print_records
from seasam.project.folder import CONFIG, create_project, require_project
from seasam.workflow.launch import run_workflow

ProjectArgument = Annotated[Path, typer.Argument(metavar="[DIR]", help="The project folder.")]
CoresOption = Annotated[int | None, typer.Option(min=1, help="How many cores to use.", show_default="all")]


def init(folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")]) -> None:
    """Write a project folder with the default data."""
    create_project(folder)
    print(f"Wrote {folder}. Next: seasam run {shlex.quote(str(folder))}", file=sys.stderr)


def run(
    context: typer.Context,
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[DIR] [TARGET]...", help="The project, then targets.")
    ] = None,
    cores: CoresOption = None,
) -> None:
    """Run the workflow. Arguments after -- go to Snakemake."""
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
    """Bring a project's unedited default files up to date, keep the old ones, and list those that you have edited."""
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
