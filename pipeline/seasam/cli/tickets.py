"""`seasam tickets`."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from seasam.cli.outdated import name_project
from seasam.cli.output import Format, FormatOption, print_table
from seasam.errors import SeasamError
from seasam.project import BUNDLE
from seasam.project.folder import CONFIG, require_project

if TYPE_CHECKING:
    import pandas as pd

    from seasam.sources.landings.parties import Rule
    from seasam.sources.tickets import Tickets
    from seasam.stages.publishing.settings import PublishingSettings
    from seasam.stages.tickets.landings import TicketProject

KEY, AMOUNTS = ["region", "sector", "species"], ["pounds", "dollars"]
MOST_THREADS = 8


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def _column_map(pairs: list[str]) -> dict[str, str]:
    for pair in pairs:
        if not all(pair.partition("=")):
            raise SeasamError(f"--column {pair}: expected FIELD=HEADER, as in --column dollars=AMOUNT_PAID.")
    return {name.strip(): header for name, _, header in (pair.partition("=") for pair in pairs)}


def _by_sector(read: Tickets, rule: Rule) -> pd.DataFrame:
    groups = read.landings.rename(columns={"fleet": "sector"}).groupby(KEY)
    table = groups[AMOUNTS].sum(min_count=1).round(4)
    table["note"] = ["thin" * rule.is_thin(read.parties[at] for at in groups.groups[key]) for key in table.index]
    return table.reset_index()


def _withheld(read: Tickets, rule: Rule, protection: float, public: pd.DataFrame) -> pd.DataFrame:
    """A slice of the table that the workflow shares, so that the two cannot be played against each other."""
    from seasam.sources.landings.disclosure import TOTAL
    from seasam.sources.landings.rows import ALL
    from seasam.sources.landings.shareable import shareable

    figures = shareable(read.landings, read.parties, rule, protection, public).figures
    is_total = figures[["fleet", "gear", "species"]] == TOTAL
    depth = (~is_total["fleet"]).astype(int) + ~is_total["species"]
    rows = figures[is_total["gear"] & (depth == depth.groupby(figures["region"]).transform("max"))]
    rows = rows.rename(columns={"fleet": "sector"}).replace({"sector": {TOTAL: ALL}, "species": {TOTAL: ALL}})
    return rows.assign(note=["withheld" * bool(reason) for reason in rows["withheld"]])[[*KEY, *AMOUNTS, "note"]]


def _account_for_rows(read: Tickets, format: Format, publish: bool) -> None:
    # In a published table, the sum of what was kept would undo the withholding.
    fates = read.fates.rename(columns={"row_count": "rows"}).drop(columns=AMOUNTS if publish else [])
    title = f"What became of the {fates['rows'].sum():,} rows"
    if format is Format.TABLE:
        print_table(fates.astype({"rows": float}), format, digits=0, title=title)
        return
    _say(f"{title}, for {read.year}:" if read.year else f"{title}:")
    for fate in fates.to_dict("records"):
        amounts = (f"{fate[name]:,.0f} {name}" for name in ("rows", *AMOUNTS) if abs(fate.get(name, 0)) > 0)
        _say(f"  {fate['fate']}: {', '.join(amounts)}")


def _warnings(read: Tickets, own: TicketProject, public: pd.DataFrame, publish: bool) -> Iterator[str]:
    """What the workflow's contract would say of these files. To ``publish``, it is said without the figures."""
    from seasam.audit.contracts import preview
    from seasam.project.defaults import located
    from seasam.sources.landings.rows import ALL
    from seasam.stages.tickets.landings import against_published

    landings, contract = read.landings, located(own.folder, "config/contracts/tickets.yaml")
    # A region whose table names no species is compared once the workflow has split it.
    regions = set(own.settings.regions) - set(landings.loc[landings["species"] == ALL, "region"])
    tables = read.signs | {"fates": read.fates, "published": against_published(landings, public, regions)}
    if landings["dollars"].notna().any():
        tables["landings"] = landings
    for outcome in preview(contract, tables, own.settings.accept) if contract.is_file() else ():
        if outcome.status == "accepted":
            yield f"Accepted against the rule '{outcome.rule}': {outcome.detail}"
        elif outcome.status != "passed":
            verdict = "fails" if outcome.status == "failed" else f"could not run ({outcome.detail})"
            cure = outcome.cure
            if own.maps.installed:
                # There is no config here to edit.
                sentences = re.split(r"(?<=\.)\s", cure.partition("\nIf the figure is true")[0])
                cure = " ".join(each for each in sentences if not re.search("config|this rule", each))
            rows = () if publish else (f"  {row}" for row in outcome.rows)
            yield "\n".join([f"Warning: the rule '{outcome.rule}' {verdict}. {cure}", *rows])


def _publishing(usual: PublishingSettings, threshold: int | None, dominance: str | None) -> PublishingSettings:
    from seasam.strict import parse

    chosen: dict[str, object] = {} if threshold is None else {"threshold": threshold}
    if dominance is not None:
        numbers = [each.strip(" %()") for each in dominance.split(",")]
        if len(numbers) > 2:
            raise SeasamError(f"--dominance {dominance}: expected P, as in 10, or N,K, as in 2,90.")
        chosen["dominance"] = dict(zip("nk" if numbers[1:] else "p", numbers, strict=True))
    return parse(type(usual), usual.model_dump() | chosen, "Options")


def tickets(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Fish tickets, or published landings.")],
    project: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Use this project's maps, fleets and year.", show_default="the one here, if any"
        ),
    ] = None,
    year: Annotated[
        int | None,
        typer.Option(min=1900, max=2200, help="The year to sum.", show_default="the project's or the file's"),
    ] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="FIELD=HEADER", help="Read a field from this column.")
    ] = None,
    commercial: Annotated[
        list[str] | None, typer.Option(metavar="STATUS", help="A status that means a commercial landing.")
    ] = None,
    publish: Annotated[
        bool, typer.Option("--publish", help="Withhold thin cells, and others that protect them.")
    ] = False,
    threshold: Annotated[
        int | None,
        typer.Option(help="The fewest vessels and processors in a cell.", show_default="the project's, or 3"),
    ] = None,
    harvesters_only: Annotated[bool, typer.Option("--harvesters-only", help="Do not count processors.")] = False,
    format: FormatOption = Format.TABLE,
    dominance: Annotated[
        str | None,
        typer.Option(
            metavar="P|N,K",
            help="Also withhold a cell by the p% rule, or if its N largest have over K percent. 0 is no rule.",
            show_default="the project's, or 10",
        ),
    ] = None,
    placeholder: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NUMBER",
            help="A vessel, permit or processor number, or a range, that stands for no one.",
            show_default="runs of nines, and vessels 98000-99999",
        ),
    ] = None,
) -> None:
    """Sum landings by region, sector and species, and say what was left out and why.

    Example: seasam tickets extract.csv --year 2016 --publish
    """
    from seasam.sources.landings.parties import Rule
    from seasam.sources.tickets import in_year, read_tickets
    from seasam.stages.tickets.landings import TicketProject, column_map_of, public_totals, refuse_unused_headers
    from seasam.stages.tickets.settings import TicketSettings
    from seasam.strict import parse

    folder = require_project(project) if project else Path() if CONFIG.is_file() else None
    if folder:
        name_project(folder, reads_run=False)
    own, columns = TicketProject(folder or BUNDLE), _column_map(column or [])
    given = {"columns": columns, "commercial": commercial, "placeholders": placeholder}
    options = parse(
        TicketSettings, own.settings.tickets.model_dump() | {k: v for k, v in given.items() if v}, "Options"
    )
    publishing = _publishing(own.settings.publishing, threshold, dominance)
    refuse_unused_headers(files, list(columns.values()))
    year, threads = year or (own.settings.year if folder else None), min(os.cpu_count() or 1, MOST_THREADS)
    read = read_tickets(files, own.maps, year, threads, column_map_of(options), options.closed_months)
    rule = replace(Rule(**publishing.rule), count_processors=publishing.count_processors and not harvesters_only)
    # The packaged control totals are public, and so are known to a reader, but they are no check on a stranger's file.
    has_totals = read.year == own.settings.year and (folder or publish)
    public = public_totals(own.source("control_totals") if has_totals else None)
    table = _withheld(read, rule, publishing.protection, public) if publish else _by_sector(read, rule)
    noted = (table["note"] != "").sum()
    shown = table if noted and format is Format.TABLE else table.drop(columns="note")
    print_table(shown, format, digits=0, title=f"Commercial landings{in_year(read.year)}")
    _account_for_rows(read, format, publish)
    is_secret = publish and not all(each.public for each in read.parties)
    details = read.details
    if is_secret and details:
        details = ["Some value went to a catch-all of the maps, or has no pounds. Run without --publish to see it."]
    for message in (*read.notes, *details, *_warnings(read, own, public if folder else public[:0], is_secret)):
        _say(message)
    if noted and publish:
        _say(f"{noted} of the {len(table)} rows are withheld.")
    elif noted:
        _say(
            f"{noted} of the {len(table)} rows rest on {rule} and are confidential. Use --publish for a table to share."
        )
