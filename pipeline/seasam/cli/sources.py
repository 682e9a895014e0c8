"""`seasam sources`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from seasam.cli.outdated import name_project
from seasam.cli.output import Format, FormatOption, print_table
from seasam.cli.project import ProjectArgument
from seasam.errors import SeasamError
from seasam.project.folder import CONFIG, require_project


def sources(
    folder: ProjectArgument = Path(),
    update: Annotated[bool, typer.Option("--update", help="Pin every file's checksum as it is now.")] = False,
    add: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="List and pin a file, copying it into raw/. Repeatable.")
    ] = None,
    source: Annotated[
        str | None, typer.Option("--as", metavar="ID", help="The added file's id.", show_default="its name")
    ] = None,
    grade: Annotated[
        str, typer.Option(help="The added files' grade: published, licensed, derived, assumed, fitted or synthetic.")
    ] = "licensed",
    publisher: Annotated[str, typer.Option(help="Who made the added files.")] = "not stated",
    remove: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Stop listing a source; its file stays. Repeatable.")
    ] = None,
    format: FormatOption = Format.TABLE,
    year: Annotated[
        int | None, typer.Option(help="The year of the added files' data.", show_default="the base year")
    ] = None,
    citation: Annotated[str, typer.Option(help="How to cite the added files.", show_default=False)] = "",
    url: Annotated[str, typer.Option(help="Their address or DOI.", show_default=False)] = "",
) -> None:
    """List the inputs in raw/sources.yaml, add or remove one, or accept changes to them.

    Example: seasam sources --add "Detail IxC SAM.zip" --publisher IMPLAN --year 2016
    """
    from seasam.sources.catalog import checksum, update_checksums
    from seasam.sources.register import add_source, remove_source
    from seasam.stages.catalog import Catalog
    from seasam.stages.place.own_tickets import put_in_place
    from seasam.tables import read_yaml

    raw = require_project(folder) / "raw"
    name_project(folder, reads_run=False)
    if source is not None and len(add or []) != 1:
        raise SeasamError("--as names one file. Give exactly one --add with it.")
    for name in remove or []:
        remove_source(raw, name)
        print(f"Removed {name}.", file=sys.stderr)
    added = []
    for file in add or []:
        dated = year or read_yaml(folder / CONFIG).get("year", "not stated")
        about = {"publisher": publisher, "grade": grade, "year": dated, "citation": citation, "url": url}
        added.append(add_source(raw, file, source, about))
        print(f"Added {file} as {added[-1]}.", file=sys.stderr)
    if source is None and added and (replaced := put_in_place(folder, added)):
        print(replaced, file=sys.stderr)
    if add and year is None:
        print(f"The year is recorded as {dated}. If it is another, add again with --year.", file=sys.stderr)
    if update:
        changed = update_checksums(raw)
        print(f"Pinned {', '.join(changed)}." if changed else "Every checksum is current.", file=sys.stderr)
    if update or add or remove:
        return

    catalog = Catalog.load(raw)

    def state(source: str) -> str:
        if not catalog.path(source).is_file():
            return "missing"
        return "pinned" if checksum(catalog.path(source)) == catalog.entry(source).sha256 else "changed"

    listing = catalog.listing()
    listing["state"] = list(map(state, listing["source"]))
    print_table(listing[["source", "file", "year", "grade", "state"]] if format is Format.TABLE else listing, format)
