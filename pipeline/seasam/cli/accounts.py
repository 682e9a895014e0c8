"""`seasam bea`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from seasam.cli.outdated import name_project
from seasam.cli.project import ProjectArgument


def bea(
    use: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The summary or detail use table, at producers' prices.")
    ] = None,
    folder: ProjectArgument = Path(),
    detail: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A benchmark year's detail use table, to split a summary one.")
    ] = None,
    make: Annotated[Path | None, typer.Option(metavar="FILE", help="The make table, to check the use table.")] = None,
    regional: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="SAGDP2, SAGDP3, SAGDP4, CAGDP1, CAGDP2, CAEMP25N or CAINC4. Repeatable."),
    ] = None,
    mostly_seafood: Annotated[
        bool,
        typer.Option("--mostly-seafood", help="The counties' forestry and nondurable goods are nearly all seafood."),
    ] = False,
) -> None:
    """Rebuild the stand-in accounts' sources from BEA's tables, for the project's regions and year.

    Any county or state will do, inland too. Tables that you do not give come from those that ship, carried forward.
    With no table at all, a project of one region also gets the rest of its state and of the country, and a calculator.

    Example: seasam bea myproject --use IOUse_Summary.xlsx --regional CAGDP2.zip --regional CAINC4.zip
    """
    from seasam.stages.place.bea import Downloads, write_bea_sources

    name_project(folder, reads_run=False)
    print(
        *write_bea_sources(folder, Downloads(use, detail, make, regional or []), mostly_seafood),
        sep="\n",
        file=sys.stderr,
    )
