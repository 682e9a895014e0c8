"""`seasam bea`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from seasam.cli.outdated import name_project
from seasam.cli.project import ProjectArgument


def bea(
    use: Annotated[Path, typer.Option(metavar="FILE", help="The summary or detail use table, at producers' prices.")],
    folder: ProjectArgument = Path(),
    detail: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A benchmark year's detail use table, to split a summary one.")
    ] = None,
    make: Annotated[Path | None, typer.Option(metavar="FILE", help="The make table, to check the use table.")] = None,
    regional: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="SAGDP2, SAGDP3, SAGDP4, SAGDP7, CAGDP2, CAEMP25N or CAINC4. Repeatable."),
    ] = None,
    mostly_seafood: Annotated[
        bool,
        typer.Option("--mostly-seafood", help="The counties' farming and nondurable goods are nearly all seafood."),
    ] = False,
) -> None:
    """Rebuild the stand-in accounts' sources from BEA's tables, for the project's region and year."""
    from seasam.stages.accounts.bea import write_bea_sources

    name_project(folder, reads_run=False)
    for path in write_bea_sources(folder, use, detail, make, regional or [], mostly_seafood):
        print(f"Wrote {path}, and listed it as {path.stem}.", file=sys.stderr)
