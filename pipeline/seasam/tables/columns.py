"""A table with declared columns. Types are never guessed."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import Literal

import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.tables.dates import parse_date, puts_day_first
from seasam.tables.faulty_cells import fault_in
from seasam.tables.grid import Grid, read_grid, sheet_grids
from seasam.tables.numbers import NO_NUMBER, is_withheld, parse_number, uses_decimal_comma
from seasam.tables.totals import BARE_TOTAL, CODED_TOTAL, FOOTNOTE, TOTAL, Total, check_totals, last_digit

HEADER_SEARCH_ROWS = 50
_DTYPES = {"text": "str", "number": "float64", "date": "datetime64[s]"}


@dataclass(frozen=True)
class Column:
    """One column that a reader wants.

    ``optional`` lets the column be absent and ``blank`` lets its cells be empty: empty text is "", an
    empty or withheld number is NaN, and an empty date is NaT. A code of digits is padded with zeros to ``width``.
    """

    name: str
    type: Literal["text", "number", "date"] = "text"
    aliases: tuple[str, ...] = ()
    optional: bool = False
    blank: bool = False
    width: int = 0
    choices: tuple[str, ...] = ()

    @property
    def required(self) -> bool:
        return not (self.blank or self.optional)


@lru_cache(maxsize=20_000)
def folded(name: str) -> str:
    """A name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())


def best_header(grid: Grid, columns: Sequence[Column]) -> tuple[int, dict[str, list[int]]]:
    """The row that names the most columns, and every position of each."""

    spellings = {column.name: [folded(name) for name in (*column.aliases, column.name)] for column in columns}
    known = {each for names in spellings.values() for each in names}

    def positions(row: list[str]) -> dict[str, list[int]]:
        cells, found = list(map(folded, row)), {}
        for name, names in spellings.items() if not known.isdisjoint(cells) else ():
            if spelling := next((each for each in names if each in cells), None):
                found[name] = [at for at, cell in enumerate(cells) if cell == spelling]
        return found

    return max(enumerate(map(positions, grid.rows[:HEADER_SEARCH_ROWS])), key=lambda each: len(each[1]))


def find_header(grid: Grid, columns: Sequence[Column]) -> tuple[int, dict[str, int]]:
    """The header's index among the rows, below any titles, and the position of each column found."""
    index, found = best_header(grid, columns)
    place = f"{grid.path}, line {grid.lines[index]}"
    for column in columns:
        shown = column.aliases[0] if column.aliases else column.name
        if column.name not in found and not column.optional:
            raise SeasamError(
                f"{place}: the header has no column '{shown}'. Add it, or rename one. "
                f"It has {listing(filter(None, grid.rows[index]), limit=20)}."
            )
        if len(found.get(column.name, ())) > 1:
            twice = grid.rows[index][found[column.name][0]]
            raise SeasamError(f"{place}: the header has '{twice}' more than once. Remove one.")
    return index, {name: at[0] for name, at in found.items()}


def decimal_comma_of(origin: object, cells: Sequence[str], delimiter: str | None) -> bool:
    verdict = uses_decimal_comma(cells, delimiter)
    if verdict is None:
        example = next(cell for cell in cells if parse_number(cell) != parse_number(cell, True))
        raise SeasamError(
            f"{origin}: '{example}' could hold a decimal mark or a thousands separator. "
            "Save the file with commas between fields and decimal points."
        )
    return verdict


def day_first_of(origin: object, cells: Iterable[str]) -> bool:
    distinct = list(dict.fromkeys(cells))
    verdict = puts_day_first(distinct)
    if verdict is None:
        example = next(cell for cell in distinct if parse_date(cell) != parse_date(cell, True))
        raise SeasamError(f"{origin}: '{example}' could start with the day or the month. Write dates as YYYY-MM-DD.")
    return verdict


def convert(cell: str, column: Column, european: bool = False) -> str | float | date | None:
    """A cell's value. ``european`` is a decimal comma for a number, and the day first for a date."""
    if fault := fault_in(cell):
        raise ValueError(fault)
    withheld = column.type == "number" and is_withheld(cell, european)
    if not cell or withheld or (column.type != "text" and cell.casefold() in NO_NUMBER):
        if column.required:
            state = f"withheld ({cell})" if withheld else f"missing ({cell})" if cell else "empty"
            raise ValueError(f"the value is {state}. Fill it in.")
        return "" if column.type == "text" else float("nan") if column.type == "number" else None
    if column.type != "text":
        value = parse_number(cell, european) if column.type == "number" else parse_date(cell, european)
        if value is None:
            raise ValueError(f"'{cell}' is not a {column.type}. Correct it.")
        return value
    if column.choices:
        for choice in column.choices:
            if folded(choice) == folded(cell):
                return choice
        raise ValueError(f"'{cell}' is not allowed. {suggest(cell, column.choices)}")
    # A code that passed through a column of numbers may have gained a decimal or a separator.
    if column.width and (code := re.fullmatch(r"'?(\d+|\d{1,3}(?:,\d{3})+)(?:[.,]0{1,2})?", cell, re.ASCII)):
        return code[1].replace(",", "").lstrip("0").zfill(column.width)
    return cell


@dataclass(frozen=True)
class Body:
    """The cells of the declared columns in the rows of data, and in the total rows, by line."""

    rows: dict[int, list[str]]
    totals: dict[int, list[str]]


def split_body(
    grid: Grid, header: list[str], columns: Sequence[Column], positions: dict[str, int], coded: bool = False
) -> Body:
    """Sort the rows below a header into data and totals. Repeated headers and footnotes are dropped.

    In a ``coded`` table no label is a word such as Total, so that word marks a total whatever else the row holds.
    """
    body, places = Body({}, {}), [positions.get(column.name, -1) for column in columns]
    labels = [at for at, column in enumerate(columns) if column.type != "number" and column.name in positions]
    required = [at for at in labels if columns[at].required]
    figures = [at for at, column in enumerate(columns) if column.type == "number" and column.name in positions]
    numbered = list(zip(grid.lines, grid.rows, strict=True))
    while numbered and len(positions) > 1 and not any(numbered[-1][1][1:]) and FOOTNOTE.match(numbered[-1][1][0]):
        numbered.pop()
    for line, row in numbered:
        if row == header:
            continue
        if any(row[len(header) :]):
            raise SeasamError(
                f"{grid.path}, line {line}: more fields than the header has. "
                "Put quotes around any text or number that holds the separator."
            )
        cells = [row[at] if 0 <= at < len(row) else "" for at in places]
        filled = [cells[at] for at in labels if cells[at]]
        if coded and "total" in "".join(row).casefold() and any(map(CODED_TOTAL.fullmatch, row)):
            is_total = True
        elif len(filled) == len(labels) != 1:
            is_total = False
        elif not all(cells[at] for at in required):
            is_total = any(map(TOTAL.fullmatch, row)) or (not filled and line == numbered[-1][0] and bool(figures))
        else:
            # A row that could be data is taken for a total only if it says nothing else.
            is_total = bool(figures) and len(filled) == 1 and bool(BARE_TOTAL.fullmatch(filled[0]))
        (body.totals if is_total else body.rows)[line] = cells
    return body


def total_rows(body: Body, columns: Sequence[Column], decimal_comma: bool) -> list[Total]:
    def figures(cells: list[str]) -> dict[str, tuple[float, float]]:
        return {
            column.name: (value, last_digit(cell, decimal_comma))
            for column, cell in zip(columns, cells, strict=True)
            if column.type == "number"
            and not is_withheld(cell, decimal_comma)
            and (value := parse_number(cell, decimal_comma)) is not None
        }

    return [Total(line, figures(cells)) for line, cells in body.totals.items()]


def _sheet_with(path: Path, columns: Sequence[Column], member: str | None) -> Grid | None:
    """The one sheet of a workbook that has the columns."""
    needed, sheets = {column.name for column in columns if not column.optional}, sheet_grids(path, member)
    fitting = [name for name, grid in sheets.items() if needed <= set(best_header(grid, columns)[1])]
    if needed and len(fitting) > 1:
        raise SeasamError(f"{path}: the sheets {listing(fitting)} all have the columns. Keep only the one to read.")
    return sheets[fitting[0]] if fitting else None


def read_table(
    path: Path, columns: Sequence[Column], key: Sequence[str] = (), sheet: str | None = None, member: str | None = None
) -> pd.DataFrame:
    """Read the declared columns, and each row's ``line`` in the file. No two rows may share a ``key``.

    Total rows are checked and left out. ``attrs["withheld"]`` counts the withheld cells, if there are any.
    """
    grid = (None if sheet else _sheet_with(path, columns, member)) or read_grid(path, sheet, member=member)
    start, positions = find_header(grid, columns)
    below = Grid(path, grid.lines[start + 1 :], grid.rows[start + 1 :])
    body = split_body(below, grid.rows[start], columns, positions)
    cells = {column.name: [row[at] for row in body.rows.values()] for at, column in enumerate(columns)}
    numbers = [cell for column in columns if column.type == "number" for cell in cells[column.name]]
    decimal_comma, values = decimal_comma_of(path, numbers, grid.delimiter), {}
    for column in columns:
        origin, converted = f"column '{column.name}'", {}
        european = day_first_of(f"{path}, {origin}", cells[column.name]) if column.type == "date" else decimal_comma
        for cell in dict.fromkeys(cells[column.name]):
            try:
                converted[cell] = convert(cell, column, european)
            except ValueError as problem:
                line = list(body.rows)[cells[column.name].index(cell)]
                raise SeasamError(f"{path}, line {line}, {origin}: {problem}") from None
        values[column.name] = pd.Series([converted[cell] for cell in cells[column.name]], dtype=_DTYPES[column.type])
    table = pd.DataFrame({**values, "line": pd.Series(list(body.rows), dtype="int64")})
    if withheld := sum(is_withheld(cell, decimal_comma) for cell in numbers):
        table.attrs["withheld"] = withheld
    else:
        sums = {column.name: table[column.name].to_numpy() for column in columns if column.type == "number"}
        check_totals(path, total_rows(body, columns, decimal_comma), table["line"].to_numpy(), sums)
    if key:
        _refuse_repeats(path, table, list(key))
    return table


def _refuse_repeats(path: Path, table: pd.DataFrame, key: list[str]) -> None:
    repeated = table[table.duplicated(key, keep=False)]
    if len(repeated):
        same = repeated[repeated.groupby(key, sort=False, dropna=False).ngroup() == 0]
        raise SeasamError(
            f"{path}, lines {' and '.join(str(line) for line in same['line'][:2])}: "
            f"{listing(filter(None, same[key].iloc[0]))} is given twice. Remove one."
        )


def refuse_other_columns(path: Path, columns: Sequence[Column]) -> None:
    """Stop at a named column that is none of these."""
    grid = read_grid(path)
    start, positions = find_header(grid, columns)
    for at, title in enumerate(grid.rows[start]):
        if title and at not in positions.values() and not title.startswith("Unnamed"):
            cure = suggest(title, (column.name for column in columns))
            raise SeasamError(f"{path}, line {grid.lines[start]}: unknown column '{title}'. {cure}")
