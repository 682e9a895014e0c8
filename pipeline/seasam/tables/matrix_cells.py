"""The cells and labels of a matrix file, before anything is known of what they mean."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from seasam.errors import SeasamError
from seasam.tables.columns import decimal_comma_of
from seasam.tables.faulty_cells import fault_in
from seasam.tables.grid import Grid
from seasam.tables.numbers import WITHHELD, parse_number

MOST_ACCOUNTS = 10_000
# Accountants' zeros, BEA's dots, and rules drawn with dashes across a table.
_NOTHING = re.compile(r"[$€£]?\s*[-–—]|-{2,}.*|\.{3,}|…+")


@dataclass(frozen=True)
class Line:
    """A row or column: its label, whatever else heads it, and where it is in the file."""

    label: str
    aliases: tuple[str, ...] = ()
    place: str = ""

    @property
    def names(self) -> tuple[str, ...]:
        return (self.label, *self.aliases)


@dataclass(frozen=True)
class Cells:
    """``faults`` says what is wrong with each cell that is no number, ``titles`` holds the text above the table, and
    ``notes`` the choices made in reading it.
    """

    rows: list[Line]
    columns: list[Line]
    values: np.ndarray
    text: Sequence[Sequence[str]] = ()
    faults: Mapping[tuple[int, int], str] = field(default_factory=dict)
    titles: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def transposed(self) -> Cells:
        faults = {(column, row): fault for (row, column), fault in self.faults.items()}
        text = list(zip(*self.text, strict=True))
        return Cells(self.columns, self.rows, self.values.T, text, faults, self.titles, self.notes)

    def is_stated(self, row: int, column: int) -> bool:
        written = self.text[row][column] if self.text else self.values[row, column]
        return bool(written) and written not in ("...", "…") and not np.isnan(self.values[row, column])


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


def read_numbers(
    grid: Grid, body: Sequence[Sequence[str]], rows: Sequence[Line], columns: Sequence[Line]
) -> tuple[np.ndarray, dict[tuple[int, int], str]]:
    """The cells as numbers, zero where blank and NaN where withheld or faulty; and what is wrong with the faulty."""
    marked = [cell for row in body for cell in row if "," in cell or "." in cell]
    decimal_comma, faults = decimal_comma_of(grid.path, marked, grid.delimiter), {}

    def convert(cell: str, row: int, column: int) -> float:
        if is_blank(cell):
            return 0.0
        value = np.nan if cell.casefold() in WITHHELD else parse_number(cell, decimal_comma)
        if value is None:
            fault = fault_in(cell) or (
                f"'{cell}' is not a number. Correct it, or give the range of cells that holds the table."
            )
            faults[row, column] = f"{grid.path}, {rows[row].place}, column '{columns[column].label}': {fault}"
        return np.nan if value is None else value

    values = np.zeros((len(rows), len(columns)))
    for row, cells in enumerate(body):
        plain = None if decimal_comma else _plain_numbers(cells)
        values[row] = plain if plain is not None else [convert(cell, row, at) for at, cell in enumerate(cells)]
    return values, faults


def to_numbers(grid: Grid, body: Sequence[Sequence[str]], rows: Sequence[Line], columns: Sequence[Line]) -> np.ndarray:
    """As :func:`read_numbers`, where every cell is needed."""
    values, faults = read_numbers(grid, body, rows, columns)
    for fault in faults.values():
        raise SeasamError(fault)
    return values
