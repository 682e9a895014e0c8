"""The cells and labels of a matrix file, before anything is known of what they mean."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seasam.errors import SeasamError
from seasam.tables.columns import decimal_comma_of
from seasam.tables.faulty_cells import fault_in
from seasam.tables.grid import Grid
from seasam.tables.numbers import WITHHELD, parse_number

MOST_ACCOUNTS = 10_000
# Accountants' zeros, and rules drawn with dashes across a table.
_NOTHING = re.compile(r"[$€£]?\s*[-–—]|-{2,}.*")


@dataclass(frozen=True)
class Line:
    """A row or column: its label, whatever else heads it, and where it is in the file."""

    label: str
    aliases: tuple[str, ...] = ()
    place: str = ""


@dataclass(frozen=True)
class Cells:
    rows: list[Line]
    columns: list[Line]
    values: np.ndarray
    text: Sequence[Sequence[str]] = ()

    def is_stated(self, row: int, column: int) -> bool:
        written = self.text[row][column] if self.text else self.values[row, column]
        return bool(written) and not np.isnan(self.values[row, column])


def is_blank(cell: str) -> bool:
    return not cell or _NOTHING.fullmatch(cell) is not None


def is_number(cell: str) -> bool:
    return bool(cell) and (parse_number(cell) is not None or parse_number(cell, decimal_comma=True) is not None)


def is_text(cell: str) -> bool:
    return not (is_blank(cell) or cell.casefold() in WITHHELD or is_number(cell) or fault_in(cell))


def label_of(cell: str) -> str:
    """A label on one line, without the apostrophe that keeps a spreadsheet from running it."""
    return re.sub(r"\s*[\r\n]\s*", " ", re.sub(r"^'(?=[=+\-@])", "", cell))


def folded(label: str) -> str:
    """What is left of a label when case, punctuation and leading zeros are ignored."""
    return re.sub(r"[\W_]+", "", label.casefold()).lstrip("0") or label


def same_spelling(rows: Sequence[str], columns: Sequence[str]) -> tuple[list[str], list[str]]:
    """Give one spelling to a row and a column that are plainly the same account, and have no exact partner."""
    shared = set(rows) & set(columns)
    lone_rows, lone_columns = ([label for label in dict.fromkeys(a) if label not in shared] for a in (rows, columns))
    row_counts, column_counts = Counter(map(folded, lone_rows)), Counter(map(folded, lone_columns))
    partner = {folded(label): label for label in lone_rows}
    spelling = {}
    for column in lone_columns:
        if row_counts[folded(column)] == column_counts[folded(column)] == 1:
            row = partner[folded(column)]
            spelling[row] = spelling[column] = max(row, column, key=len) if column.isdigit() else row
    return [spelling.get(label, label) for label in rows], [spelling.get(label, label) for label in columns]


def refuse_too_many(grid: Grid, count: int) -> None:
    if count > MOST_ACCOUNTS:
        raise SeasamError(
            f"{grid.path}: {count:,} rows or columns, and the limit is {MOST_ACCOUNTS:,}. Add up some accounts first."
        )


def _plain_numbers(row: Sequence[str]) -> np.ndarray | None:
    """The quick way, for a row that a program wrote."""
    try:
        values = np.array([float(cell) if cell else 0.0 for cell in row])
    except ValueError:
        return None
    return values if np.isfinite(values).all() and -9999 not in values and "_" not in "".join(row) else None


def to_numbers(grid: Grid, body: Sequence[Sequence[str]], rows: Sequence[Line], columns: Sequence[Line]) -> np.ndarray:
    """The cells as numbers: zero where blank, NaN where withheld."""
    marked = [cell for row in body for cell in row if "," in cell or "." in cell]
    decimal_comma = decimal_comma_of(grid.path, marked, grid.delimiter)

    def convert(cell: str, row: Line, column: Line) -> float:
        if is_blank(cell):
            return 0.0
        if fault := fault_in(cell):
            raise SeasamError(f"{grid.path}: {fault}")
        value = np.nan if cell.casefold() in WITHHELD else parse_number(cell, decimal_comma)
        if value is None:
            raise SeasamError(
                f"{grid.path}, {row.place}, column '{column.label}': '{cell}' is not a number. "
                "Correct it, or give the range of cells that holds the table."
            )
        return value

    values = np.zeros((len(rows), len(columns)))
    for at, (cells, row) in enumerate(zip(body, rows, strict=True)):
        plain = None if decimal_comma else _plain_numbers(cells)
        values[at] = plain if plain is not None else [convert(a, row, b) for a, b in zip(cells, columns, strict=True)]
    return values
