"""Commands that make and run a project."""

from __future__ import annotations

import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer

from seasam.project.folder import CONFIG, create_project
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
    run_workflow(folder, targets, cores, context.obj)
