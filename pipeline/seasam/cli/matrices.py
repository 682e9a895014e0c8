"""What the commands that take any table have in common."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from seasam.errors import SeasamError

if TYPE_CHECKING:
    from seasam.tables.matrix import Matrix

SheetOption = Annotated[str | None, typer.Option("--sheet", help="The sheet of a workbook.")]
RangeOption = Annotated[
    str | None, typer.Option("--range", metavar="B2:P16", help="The cells of the table, with or without its labels.")
]
WhereOption = Annotated[
    list[str] | None, typer.Option("--where", metavar="COLUMN=VALUE", help="Which table, of several in one file.")
]
YearOption = Annotated[str | None, typer.Option("--year", metavar="YEAR", help="Which year, of several in one file.")]
KeepOption = Annotated[
    list[str] | None, typer.Option("--keep", metavar="A,B", help="Accounts that only look like totals.")
]
IgnoreOption = Annotated[
    list[str] | None, typer.Option("--ignore", metavar="A,B", help="Rows and columns that are no accounts.")
]


def read(
    path: Path,
    sheet: str | None,
    cell_range: str | None,
    where: list[str] | None,
    year: str | None,
    keep: list[str] | None,
    ignore: list[str] | None,
) -> Matrix:
    from seasam.tables.matrix import read_matrix

    chosen = {} if year is None else {"year": year}
    for name, equals, value in (text.partition("=") for text in where or ()):
        if not equals:
            raise SeasamError(f"--where {name}: write a column, '=' and a value, such as year=2019.")
        chosen[name.strip()] = value.strip()
    matrix = read_matrix(path, sheet, cell_range, chosen, ignore or ())
    if not keep and not ignore:
        return matrix
    lines = matrix.whole.index.union(matrix.whole.columns, sort=False)
    return matrix.reread(
        keep=matrix.labels(keep or (), lines, "--keep"), ignore=matrix.labels(ignore or (), lines, "--ignore")
    )


def say(*messages: str) -> None:
    for message in messages:
        print(message, file=sys.stderr)


@contextmanager
def blaming(file: Path) -> Iterator[None]:
    """Name the file in an error of the mathematics, which knows of none."""
    try:
        yield
    except SeasamError as error:
        raise (error if str(file) in str(error) else SeasamError(f"{file}: {error}")) from None


def squared(matrix: Matrix) -> Matrix:
    """Give every account of a long SAM both a row and a column: such a file leaves the empty ones out."""
    if not matrix.long:
        return matrix
    accounts = matrix.table.index.union(matrix.table.columns, sort=False)
    return replace(matrix, table=matrix.table.reindex(index=accounts, columns=accounts, fill_value=0.0))


def split_amount(text: str, option: str) -> tuple[str, float, bool]:
    """The name and the number in NAME=AMOUNT, and whether the number is a share, written with %."""
    from seasam.tables.numbers import parse_number

    name, _, amount = text.rpartition("=")
    value = parse_number(amount)
    if not name.strip() or value is None:
        raise SeasamError(f"{option} {text}: write a name, '=' and an amount or a percentage, such as Fishing=-10%.")
    return name.strip(), value, "%" in amount
