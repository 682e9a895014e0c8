"""`seasam tickets`."""

from __future__ import annotations

import os
import sys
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
    table = groups[AMOUNTS].sum(skipna=False).round(4)
    table["note"] = ["thin" * rule.is_thin(read.parties[at] for at in groups.groups[key]) for key in table.index]
    return table.reset_index()


def _withheld(read: Tickets, rule: Rule, protection: float, public: pd.DataFrame) -> pd.DataFrame:
    """A slice of the table that the workflow shares, so that the two cannot be played against each other."""
    from seasam.sources.landings.rows import ALL
    from seasam.sources.landings.shareable import TOTAL, shareable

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
    _say(f"{title}, for {read.year}:")
    for fate in fates.to_dict("records"):
        amounts = (f"{fate[name]:,.0f} {name}" for name in ("rows", *AMOUNTS) if abs(fate.get(name, 0)) > 0)
        _say(f"  {fate['fate']}: {', '.join(amounts)}")


def _doubts(read: Tickets, contract: Path) -> list[str]:
    """The contract's bounds on the extract itself, applied without the slow import of Great Expectations."""
    from seasam.tables import read_yaml

    tables, doubts = {"checks": read.checks, "months": read.months}, []
    for rule in read_yaml(contract).get("rules", []) if contract.is_file() else []:
        try:
            rows, bounds = tables[rule["table"]], rule["arguments"]
            rows = rows.query(rule["where"]) if rule.get("where") else rows
            values = rows[bounds["column"]]
            broken = (values < bounds.get("min_value", values)) | (values > bounds.get("max_value", values))
        except Exception:  # Any other rule is left to `seasam check`.
            continue
        if broken.any():
            months = f" (month {', '.join(map(str, rows['month'][broken]))})" if "month" in rows else ""
            doubts.append(f"Warning: the rule '{rule.get('name')}' fails{months}. {rule.get('cure', '')}")
    return doubts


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
) -> None:
    """Sum landings by region, sector and species, and say what was left out and why."""
    from seasam.sources.landings.parties import Rule
    from seasam.sources.tickets import read_tickets
    from seasam.stages.publishing.settings import PublishingSettings
    from seasam.stages.tickets.landings import TicketProject, column_map_of, public_totals, refuse_unused_headers
    from seasam.stages.tickets.settings import TicketSettings
    from seasam.strict import parse

    folder = require_project(project) if project else Path() if CONFIG.is_file() else None
    if folder:
        name_project(folder, reads_run=False)
    own, columns = TicketProject(folder or BUNDLE), _column_map(column or [])
    given = {"columns": columns, "commercial": commercial}
    options = parse(
        TicketSettings, own.settings.tickets.model_dump() | {k: v for k, v in given.items() if v}, "Options"
    )
    chosen = {} if threshold is None else {"threshold": threshold}
    publishing = parse(PublishingSettings, own.settings.publishing.model_dump() | chosen, "Options")
    refuse_unused_headers(files, list(columns.values()))
    year, threads = year or (own.settings.year if folder else None), min(os.cpu_count() or 1, MOST_THREADS)
    read = read_tickets(files, own.maps, year, threads, column_map_of(options), options.closed_months)
    rule = Rule(publishing.threshold, publishing.count_processors and not harvesters_only)
    if publish:
        public = public_totals(own.source("control_totals") if read.year == own.settings.year else None)
        table = _withheld(read, rule, publishing.protection, public)
    else:
        table = _by_sector(read, rule)
    noted = (table["note"] != "").sum()
    shown = table if noted and format is Format.TABLE else table.drop(columns="note")
    print_table(shown, format, digits=0, title=f"Commercial landings in {read.year}")
    _account_for_rows(read, format, publish)
    for message in (*read.notes, *_doubts(read, own.folder / "config/contracts/tickets.yaml")):
        _say(message)
    if noted and publish:
        _say(f"{noted} of the {len(table)} rows are withheld.")
    elif noted:
        _say(
            f"{noted} of the {len(table)} rows rest on fewer than {rule.threshold} vessels or processors, "
            "and are confidential. Use --publish for a table to share."
        )
