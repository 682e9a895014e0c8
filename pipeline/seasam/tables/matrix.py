"""A SAM or any other labeled table of numbers, square or long, as people publish them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.tables.grid import WORKBOOKS, Grid, read_grid, sheet_grids
from seasam.tables.matrix_cells import MOST_ACCOUNTS, Cells, Line, folded, label_of, refuse_too_many
from seasam.tables.matrix_layout import NoTableError, Window, read_wide
from seasam.tables.matrix_long import read_long
from seasam.tables.matrix_totals import Roles, find_roles
from seasam.tables.store import write_csv

__all__ = ["MOST_ACCOUNTS", "Matrix", "read_matrix", "write_matrix"]


@dataclass(frozen=True)
class Matrix:
    """A file's accounts, apart from the totals and notes that stood among them.

    ``table`` has text labels, zeros for blanks and NaN for withheld cells. ``row_totals`` and ``column_totals``
    are those that the file states, for some or all labels, or None. ``memoranda`` holds the rows that are no
    accounts, such as subtotals and employment. ``aliases`` gives the other names that head a row or column.
    ``rounded_away`` marks the cells written as 0 in a file that leaves its true zeros blank. ``cells`` is the file as
    it was read, and ``roles`` what its rows and its columns turned out to be.
    """

    path: Path
    table: pd.DataFrame
    row_totals: pd.Series | None
    column_totals: pd.Series | None
    memoranda: pd.DataFrame
    aliases: Mapping[str, tuple[str, ...]]
    set_aside: tuple[str, ...]
    long: bool
    rounded_away: pd.DataFrame | None
    cells: Cells
    roles: tuple[Roles, Roles]
    kept: Collection[str] = ()
    ignored: Collection[str] = ()

    @cached_property
    def whole(self) -> pd.DataFrame:
        """Every line, totals and all. One with no label of its own goes by its place."""
        rows, columns = (
            _every_label(*each) for each in zip((self.cells.rows, self.cells.columns), self.roles, strict=True)
        )
        return pd.DataFrame(self.cells.values, rows, columns, copy=False)

    def names(self, label: str) -> tuple[str, ...]:
        return (label, *self.aliases.get(label, ()))

    def stated(self, rows: Sequence[str], columns: Sequence[str]) -> pd.DataFrame:
        """Part of :attr:`whole`, every cell of which must be a number."""
        part = self.whole.loc[rows, columns]
        for row, column in ((part.index[i], part.columns[j]) for i, j in np.argwhere(part.isna().to_numpy())):
            fault = self.cells.faults.get((self.whole.index.get_loc(row), self.whole.columns.get_loc(column)))
            raise SeasamError(fault or f"{self.path}: row '{row}', column '{column}' is withheld. Put an estimate in.")
        return part

    def reread(self, cells: Cells | None = None, keep: Iterable[str] = (), ignore: Iterable[str] = ()) -> Matrix:
        """The same file, with other labels or with more known of which lines are accounts."""
        return _assemble(self.path, cells or self.cells, self.long, {*self.kept, *keep}, {*self.ignored, *ignore})

    def paired(self, pairs: Mapping[int, int], note: str) -> Matrix:
        """The same file, in which these rows give their labels to these columns, by position."""
        columns = list(self.cells.columns)
        for row, at in pairs.items():
            label = self.cells.rows[row].label
            columns[at] = Line(label, tuple(each for each in columns[at].names if each != label), columns[at].place)
        return self.reread(replace(self.cells, columns=columns, notes=(*self.cells.notes, note)))

    @cached_property
    def _by_spelling(self) -> dict[str, set[str]]:
        labels: dict[str, set[str]] = {}
        for label in (*self.whole.index, *self.whole.columns):
            for heading in (label, *self.aliases.get(label, ())):
                labels.setdefault(folded(heading), set()).add(label)
        return labels

    def find(self, name: str, labels: pd.Index) -> str | None:
        """The one label that a user means, by any of its headings and however it is spelled."""
        if name in labels:
            return name
        found = [label for label in self._by_spelling.get(folded(label_of(name)), ()) if label in labels]
        return found[0] if len(found) == 1 else None

    def label(self, name: str, labels: pd.Index, origin: object) -> str:
        """As :meth:`find`, but a failure blames ``origin``."""
        found = self.find(name, labels)
        if found is None:
            known = [each for label in labels for each in (label, *self.aliases.get(label, ()))]
            raise SeasamError(f"{origin}: {self.path} has no '{name}' that can be used here. {suggest(name, known)}")
        return found

    def labels(self, lists: Iterable[str], labels: pd.Index, origin: object) -> list[str]:
        """The labels in comma-separated lists. A label may itself hold commas; a group or a range gives several."""
        found = []
        for text in lists:
            parts = text.split(",")
            while parts:
                runs = (size for size in range(min(len(parts), 8), 1, -1) if self._spells(parts[:size], labels))
                size = next(runs, 1)
                if name := ",".join(parts[:size]).strip():
                    found += self._several(name, labels) or [self.label(name, labels, origin)]
                parts = parts[size:]
        return list(dict.fromkeys(found))

    def _several(self, name: str, labels: pd.Index) -> list[str]:
        """The labels under one heading, or from one label or number to another."""
        if self.find(name, labels):
            return []
        if group := self._by_spelling.get(folded(name), set()) & set(labels):
            return [label for label in labels if label in group]
        if numbers := number_range(name):
            coded = [label for label in labels if label.isdecimal() and int(label) in numbers]
            is_coded = {numbers[0], numbers[-1]} & set(map(int, coded)) or numbers[-1] > len(labels)
            return coded if is_coded else list(labels[max(numbers[0], 1) - 1 : numbers[-1]])
        for dash in re.finditer(r"\.\.|[-–:]", name):
            first, last = (self.find(end.strip(), labels) for end in (name[: dash.start()], name[dash.end() :]))
            if first and last:
                return list(labels[labels.get_loc(first) : labels.get_loc(last) + 1])
        return []

    def _spells(self, parts: list[str], labels: pd.Index) -> bool:
        found = self.find(",".join(parts).strip(), labels)
        return found is not None and any("," in each for each in (found, *self.aliases.get(found, ())))

    @property
    def unit(self) -> float:
        """The last decimal place that the file prints, or zero if its numbers are not rounded."""
        values = self.table.to_numpy()
        return _printed_unit(values[values != 0])

    @property
    def withheld(self) -> list[tuple[str, str]]:
        return [(self.table.index[i], self.table.columns[j]) for i, j in np.argwhere(self.table.isna().to_numpy())]

    def require_complete(self) -> None:
        if withheld := self.withheld:
            cells = "; ".join(f"row '{row}', column '{column}'" for row, column in withheld[:5])
            count = "1 cell is" if len(withheld) == 1 else f"{len(withheld)} cells are"
            raise SeasamError(f"{self.path}: {count} withheld ({cells}). Put an estimate in each.")

    def total_gaps(self) -> pd.DataFrame:
        """The stated totals that their cells miss by more than rounding explains, the widest gap first."""
        found = []
        for side, stated, cells in (("row", self.row_totals, self.table), ("column", self.column_totals, self.table.T)):
            if stated is not None:
                values = cells.loc[stated.index].to_numpy()
                sums = values.sum(axis=1)
                unit = _printed_unit(np.append(values[values != 0], stated))
                slack = unit * (np.count_nonzero(values, axis=1) + 1) + 1e-6 * abs(values).sum(axis=1)
                # Publishers fill an output row with zeros under final demand, and may print only the flows above it.
                is_blank = (stated == 0).to_numpy() & ~stated.index.isin(cells.columns)
                is_partial = cells.columns.isin(cells.index).all() and sums.sum() < 0.8 * stated.sum()
                missed = (abs(sums - stated.to_numpy()) > slack) & ~is_blank & (not is_partial)
                found += [
                    (side, *each) for each in zip(stated.index[missed], stated[missed], sums[missed], strict=True)
                ]
        found.sort(key=lambda each: -abs(each[2] - each[3]))
        return pd.DataFrame(found, columns=["side", "account", "stated", "cells"])

    def notes(self, check_totals: bool = True) -> list[str]:
        """What a user should be told about how the file was read."""
        notes = list(self.cells.notes)
        if self.set_aside:
            notes.append(f"Not counted as accounts: {listing(self.set_aside, 24)}.")
        if check_totals and len(gaps := self.total_gaps()):
            side, account, stated, cells = gaps.iloc[0]
            notes.append(
                f"Stated totals differ from their cells in {len(gaps)} of the rows and columns; most in {side} "
                f"'{account}', which states {stated:,.10g} and adds to {cells:,.10g}."
            )
        return notes


def number_range(text: str) -> range | None:
    ends = re.fullmatch(r"\s*(\d{1,9})\s*(?:[-–:]|\.\.)\s*(\d{1,9})\s*", text)
    return (ends and range(int(ends[1]), int(ends[2]) + 1)) or None


def _every_label(lines: Sequence[Line], roles: Roles) -> pd.Index:
    labels, taken = [line.label for line in lines], {lines[at].label for at in roles.accounts} | {""}
    for at in sorted(set(range(len(lines))) - set(roles.accounts), reverse=True):
        if labels[at] in taken:
            labels[at] = f"{labels[at]} ({lines[at].place})" if labels[at] else lines[at].place
        taken.add(labels[at])
    return pd.Index(labels, dtype="str")


def _printed_unit(values: np.ndarray) -> float:
    """The last decimal place that any of the numbers uses."""
    values = values[np.isfinite(values)]
    return next((10.0**-digits for digits in range(7) if (np.round(values, digits) == values).all()), 0.0)


def _labels(path: Path, lines: Sequence[Line], side: str) -> pd.Index:
    seen: dict[str, Line] = {}
    for line in lines:
        if not line.label:
            raise SeasamError(
                f"{path}, {line.place}: numbers without a label. Add the label, or put quotes around any text or "
                "number that holds the separator."
            )
        if seen.setdefault(line.label, line) is not line:
            raise SeasamError(
                f"{path}, {seen[line.label].place} and {line.place}: the {side} '{line.label}' is there twice. "
                "Rename one, or add them up."
            )
    return pd.Index(list(seen), dtype="str")


def _rounded_away(cells: Cells, rows: list[int], columns: list[int]) -> np.ndarray | None:
    if not cells.text or not any(not cells.text[row][column] for row in rows[:100] for column in columns):
        return None
    written = np.array([list(map(bool, row)) for row in cells.text]) & (cells.values == 0)
    for row, column in np.argwhere(written):
        written[row, column] = "0" in cells.text[row][column]
    return written[np.ix_(rows, columns)]


def _assemble(path: Path, cells: Cells, long: bool, keep: Collection[str] = (), ignore: Collection[str] = ()) -> Matrix:
    values, (rows, columns) = cells.values, find_roles(cells, keep, ignore)
    inside = set(rows.accounts), set(columns.accounts)
    for (row, column), fault in cells.faults.items():
        if row in inside[0] and column in inside[1]:
            raise SeasamError(fault)
    aliases: dict[str, tuple[str, ...]] = {}
    for line in (*cells.rows, *cells.columns):
        aliases[line.label] = tuple(dict.fromkeys((*aliases.get(line.label, ()), *line.aliases)))
    index = _labels(path, [cells.rows[at] for at in rows.accounts], "row")
    header = _labels(path, [cells.columns[at] for at in columns.accounts], "column")
    others = sorted(set(range(len(cells.rows))) - set(rows.accounts))
    noted = {cells.rows[at].label: at for at in others if cells.rows[at].label}
    aside = [
        line.label or line.place
        for lines, accounts in zip((cells.rows, cells.columns), inside, strict=True)
        for at, line in enumerate(lines)
        if at not in accounts
    ]

    def stated(places: Mapping[str, tuple[int, int]]) -> pd.Series | None:
        totals = {label: values[place] for label, place in places.items() if cells.is_stated(*place)}
        return pd.Series(totals, dtype=float) if totals else None

    rounded = _rounded_away(cells, rows.accounts, columns.accounts)
    last_row, last_column = rows.total, columns.total
    return Matrix(
        path,
        pd.DataFrame(values[np.ix_(rows.accounts, columns.accounts)], index, header),
        None if last_column is None else stated({cells.rows[at].label: (at, last_column) for at in rows.accounts}),
        None if last_row is None else stated({cells.columns[at].label: (last_row, at) for at in columns.accounts}),
        pd.DataFrame(values[list(noted.values())][:, columns.accounts], pd.Index(list(noted), dtype="str"), header),
        {label: names for label, names in aliases.items() if names},
        tuple(dict.fromkeys(aside)),
        long,
        None if rounded is None else pd.DataFrame(rounded, index, header),
        cells,
        (rows, columns),
        keep,
        ignore,
    )


def _cells_of(grid: Grid, window: Window | None, where: Mapping[str, str]) -> tuple[Cells, bool]:
    if window is not None and window.holds_labels(grid):
        grid, window = window.cut(grid), None
    long = None if window else read_long(grid, where)
    return long or read_wide(grid, window, where), long is not None


def _matrix_of(grid: Grid, window: Window | None, where: Mapping[str, str], ignore: Sequence[str]) -> Matrix:
    cells, long = _cells_of(grid, window, where)
    unwanted = {folded(name) for text in ignore for name in (text, *text.split(","))}
    ignored = {line.label for line in (*cells.rows, *cells.columns) if unwanted & set(map(folded, line.names))}
    matrix = _assemble(grid.path, cells, long, ignore=ignored)
    if matrix.table.empty:
        raise SeasamError(f"{grid.path}: the table has no cells. Export it again.")
    refuse_too_many(grid, max(matrix.table.shape))
    return matrix


def _holds_a_table(grid: Grid, window: Window | None) -> bool:
    """A faulty table counts too, so that another sheet is never read in its place."""
    try:
        _cells_of(grid, window, {})
    except SeasamError as error:
        return not isinstance(error, NoTableError)
    return True


def read_matrix(
    path: Path | str,
    sheet: str | None = None,
    cell_range: str | None = None,
    where: Mapping[str, str] | None = None,
    ignore: Sequence[str] = (),
) -> Matrix:
    """Read a SAM or table of at most ``MOST_ACCOUNTS`` rows and columns from CSV, Excel or Parquet.

    The file is either laid out as the table, under any titles, or has one cell a line: row, column, value.
    ``cell_range``, such as ``B2:P16``, may take in the labels or only the numbers. A workbook needs ``sheet``
    if more than one of its sheets holds a table. ``where`` chooses a year or region by its column, and
    ``ignore`` lists lines that are no accounts and need hold no numbers.
    """
    path, window = Path(path), None if cell_range is None else Window.parse(cell_range)
    sheets = {} if sheet is not None else sheet_grids(path)
    if len(sheets) > 1:
        sheets = {name: grid for name, grid in sheets.items() if _holds_a_table(grid, window)}
    if len(sheets) > 1:
        raise SeasamError(f"{path}: the sheets {listing(sheets, 40)} all hold tables. Name the sheet to read.")
    grid = next(iter(sheets.values())) if sheets else read_grid(path, sheet)
    if sheet is not None and grid.delimiter is not None:
        raise SeasamError(f"{path}: only a workbook has sheets. Leave the sheet's name out.")
    return _matrix_of(grid, window, where or {}, ignore)


def write_matrix(table: pd.DataFrame, path: Path) -> None:
    """Write a labeled table as CSV, or as Excel or Parquet if the name says so."""
    labeled, suffix = table.rename_axis(index="" if "account" in table.columns else "account"), path.suffix.lower()
    if suffix in WORKBOOKS and suffix != ".xlsx":
        raise SeasamError(f"{path}: cannot be written in that format. End the name in .csv, .xlsx or .parquet.")
    path.parent.mkdir(parents=True, exist_ok=True)
    if suffix == ".xlsx":
        as_text = {"options": {"strings_to_formulas": False, "strings_to_urls": False}}
        labeled.to_excel(path, engine="xlsxwriter", engine_kwargs=as_text)
    elif suffix == ".parquet":
        labeled.reset_index().to_parquet(path, index=False)
    else:
        write_csv(labeled, path, index=True)
