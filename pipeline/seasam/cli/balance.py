"""`seasam balance`."""

from __future__ import annotations

from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from seasam.cli.matrices import (
    IgnoreOption,
    KeepOption,
    RangeOption,
    SheetOption,
    WhereOption,
    YearOption,
    blaming,
    read,
    say,
    squared,
)
from seasam.cli.output import Format, FormatOption, print_table
from seasam.cli.threads import use_one_thread
from seasam.errors import SeasamError, listing
from seasam.project.results import refuse_overwriting

if TYPE_CHECKING:
    import pandas as pd

    from seasam.tables.matrix import Matrix

LINES_SHOWN = 10


class Show(StrEnum):
    GAPS = "gaps"
    SUSPECTS = "suspects"
    MOVES = "moves"
    ADJUSTMENTS = "adjustments"


TITLES = {
    Show.GAPS: "The widest gaps",
    Show.SUSPECTS: "Single cells that would explain the gaps",
    Show.MOVES: "The cells that moved most",
    Show.ADJUSTMENTS: "Totals that were changed",
}


def _known_totals(matrix: Matrix, targets: Path | None, stated: bool) -> tuple[pd.Series, pd.Series]:
    """Stated totals are only checks in a SAM, but in another table they are all there is to aim at."""
    import pandas as pd

    from seasam.tables.matrix_conditions import read_targets

    if targets is not None:
        if stated:
            raise SeasamError("--targets and --stated-totals each give the totals. Keep one.")
        return read_targets(targets, matrix)
    rows, columns, nothing = matrix.table.index, matrix.table.columns, pd.Series(dtype=float)
    lone = rows.symmetric_difference(columns)
    meant_as_sam = len(lone) <= 2 or (len(rows) == len(columns) and len(lone) < len(rows))
    named_targets = any("target" in label.casefold() for label in matrix.set_aside)
    if not (stated or named_targets) and (meant_as_sam or (matrix.row_totals is None and matrix.column_totals is None)):
        return nothing, nothing
    if matrix.row_totals is None and matrix.column_totals is None:
        raise SeasamError(f"{matrix.path} states no totals. Add a row and a column named Total, or use --targets.")
    if not len(lone) and (matrix.row_totals is None or matrix.column_totals is None):
        return (matrix.row_totals if matrix.column_totals is None else matrix.column_totals,) * 2
    return (
        nothing if matrix.row_totals is None else matrix.row_totals,
        nothing if matrix.column_totals is None else matrix.column_totals,
    )


def _is_sam_under_two_codes(matrix: Matrix) -> bool:
    """Whether each row nearly balances the column in its place."""
    table = matrix.table
    if len(table) != table.shape[1] or set(table.index) == set(table.columns):
        return False
    receipts, payments = table.sum(axis=1).to_numpy(), table.sum().to_numpy()
    return bool(len(table) > 2 and abs(receipts - payments).sum() < 0.05 * abs(payments).sum())


def _as_sam(matrix: Matrix) -> Matrix:
    from seasam.balancing.problem import square
    from seasam.balancing.rounding import restore_rounded

    matrix = squared(matrix)
    try:
        table = square(matrix.table)
    except SeasamError as error:
        raise SeasamError(f"{error} Correct the labels, or give a table that is no SAM its --targets.") from None
    if matrix.rounded_away is not None:
        table, mended = restore_rounded(table, matrix.rounded_away, matrix.unit)
        if mended:
            say(
                f"Rounding has turned one whole side of {listing(mended)} into zeros. The cells printed as 0 there "
                "start with equal shares of the other side; blank cells stay zero."
            )
    return replace(matrix, table=table)


def _gaps(table: pd.DataFrame, rows: pd.Series, columns: pd.Series, is_sam: bool) -> pd.DataFrame:
    import pandas as pd

    from seasam.balancing import account_gaps

    if is_sam:
        gaps = account_gaps(table).drop(columns="relative_gap")
        gaps["gap"] = gaps["receipts"] - gaps["payments"]
        if len(rows):
            gaps["target"] = gaps["account"].map(rows)
    else:
        sides = {
            side: pd.DataFrame({"cells": sums[totals.index], "target": totals})
            for side, sums, totals in (("row", table.sum(axis=1), rows), ("column", table.sum(), columns))
        }
        gaps = pd.concat(sides, names=["side", "account"]).reset_index().eval("gap = cells - target")
    return gaps.sort_values("gap", key=abs, ascending=False, kind="stable", ignore_index=True)


def _print(name: Show, table: pd.DataFrame, show: Show | None, format: Format) -> None:
    if show is name:
        print_table(table, format, title=TITLES[name])
    elif show is None and len(table):
        more = f" ({LINES_SHOWN} of {len(table):,})" if len(table) > LINES_SHOWN else ""
        print_table(table.head(LINES_SHOWN), format, title=TITLES[name] + more)


def balance(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A SAM or table: CSV, Excel or Parquet.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="OUT", help="Where to write it. Without this, only look.")
    ] = None,
    targets: Annotated[
        Path | None, typer.Option(help="Known totals: account and total, or account, row_total and column_total.")
    ] = None,
    stated_totals: Annotated[bool, typer.Option("--stated-totals", help="Aim at the totals in FILE.")] = False,
    trust: Annotated[
        str | None, typer.Option(metavar="rows|columns|mean", help="Which sum holds if the two sides' targets differ.")
    ] = None,
    method: Annotated[str, typer.Option(help="ras, gras, cross-entropy or coefficient-entropy.")] = "gras",
    fixed: Annotated[Path | None, typer.Option(help="Cells to hold: row, column and, if it is new, value.")] = None,
    blocks: Annotated[Path | None, typer.Option(help="Known sums: name, rows, columns, total.")] = None,
    reliability: Annotated[Path | None, typer.Option(help="How firm cells are: row, column, reliability.")] = None,
    sheet: SheetOption = None,
    cell_range: RangeOption = None,
    show: Annotated[Show | None, typer.Option(help="Print this one table, in full.")] = None,
    format: FormatOption = Format.TABLE,
    where: WhereOption = None,
    year: YearOption = None,
    keep: KeepOption = None,
    ignore: IgnoreOption = None,
) -> None:
    """Balance any SAM, or bring any table to known totals.

    Example: seasam balance sam.xlsx -o balanced.csv
    """
    use_one_thread()
    from seasam import balancing
    from seasam.tables import matrix_conditions as files
    from seasam.tables.io_industries import with_partners
    from seasam.tables.matrix import write_matrix

    if output is None and show in (Show.MOVES, Show.ADJUSTMENTS):
        raise SeasamError(f"There are no {show} without balancing. Add -o OUT.")
    refuse_overwriting(output, [file, targets, fixed, blocks, reliability])
    show = show or (None if format is Format.TABLE else Show.GAPS if output is None else Show.MOVES)
    matrix = read(file, sheet, cell_range, where, year, keep, ignore)
    if targets is None and not stated_totals and _is_sam_under_two_codes(matrix):
        with blaming(file):
            matrix = with_partners(matrix, is_sam=True)
    held = {} if fixed is None else files.read_fixed(fixed, matrix)
    for cell, value in held.items():
        matrix.table.at[cell] = value
    matrix.require_complete()
    rows, columns = _known_totals(matrix, targets, stated_totals)
    aims_at_stated = targets is None and not (rows.empty and columns.empty)
    say(*matrix.notes(check_totals=not aims_at_stated))
    given = matrix.table
    with blaming(file):
        is_square = set(given.index) == set(given.columns)
        is_sam = dict(rows) == dict(columns) and (is_square or rows.empty)
        matrix = _as_sam(matrix) if is_sam else matrix
    if is_square and not is_sam and ((rows - columns).abs() > 1e-9 * rows.abs()).any():
        say("Some accounts have different row and column totals, so the result meets those and is no balanced SAM.")
    elif is_sam and rows.empty and len(matrix.total_gaps()):
        say("The stated totals are only checks. Add --stated-totals to aim at them.")
    prior = matrix.table
    options: dict[str, Any] = {
        "fixed": list(held),
        "blocks": [balancing.Block(*each) for each in (files.read_blocks(blocks, matrix) if blocks else ())],
        "reliability": reliability and files.read_reliability(reliability, matrix),
        "method": method.casefold().replace("_", "-"),
    }
    checks = (matrix.row_totals, matrix.column_totals) if is_sam and rows.empty else (rows, columns)
    _print(Show.GAPS, _gaps(prior, rows, columns, is_sam), show, format)
    _print(Show.SUSPECTS, balancing.suspect_cells(prior, *checks, is_sam=is_sam), show, format)
    if output is None:
        return
    with blaming(file):
        if is_sam:
            result = balancing.balance_sam(prior, totals=rows, **options)
        else:
            result = balancing.balance_table(prior, rows, columns, trust=trust, **options)
    write_matrix(result.table[prior.index] if is_square else result.table, output)
    if show in (None, Show.MOVES):
        moves = balancing.movements(given, result.table).rename(columns={"receiver": "row", "payer": "column"})
        _print(Show.MOVES, moves[moves["change"] != 0], show, format)
    _print(Show.ADJUSTMENTS, result.adjustments, show, format)
    if len(result.adjustments):
        say(f"Changed {len(result.adjustments)} totals so that the two sides agree, trusting '{trust}'.")
    moved = result.table.sub(given, fill_value=0).abs().sum().sum() / (given.abs().sum().sum() or 1)
    say(
        f"Balanced by {result.method}, moving {moved:.3%} of the flows; the largest relative gap left is "
        f"{result.gap:.0e}. Wrote {output}."
    )
