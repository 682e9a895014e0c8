"""The cells of workbooks and Parquet files."""

from __future__ import annotations

import io
import re
import zipfile
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

from seasam.errors import SeasamError, suggest
from seasam.tables.containers import ZIP, refuse_expansion
from seasam.tables.faulty_cells import column_position, faulty_cells

MOST_CELLS = 120_000_000
_DIMENSION = re.compile(rb'<(?:\w+:)?dimension ref="(?:\w+:)?([A-Z]+)(\d+)"')
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>')


def refuse_cells(path: Path, rows: int, columns: int) -> None:
    if rows * columns > MOST_CELLS:
        raise SeasamError(
            f"{path}: spans {rows:,} rows and {columns:,} columns, over the limit of {MOST_CELLS:,} cells. "
            "Delete stray cells outside the table."
        )


def _extent(corners: list[tuple[bytes, bytes]]) -> tuple[int, int]:
    letters = max((column for column, _ in corners), key=lambda column: (len(column), column), default=b"")
    columns = column_position(letters.decode()) + 1
    return max((int(row) for _, row in corners), default=0), columns


def _refuse_oversized(path: Path, content: bytes) -> None:
    """One stray cell in a far corner would make the reader ask for more memory than there is."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        refuse_expansion(path, sum(each.file_size for each in archive.infolist()), len(content))
        for name in archive.namelist():
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                with archive.open(name) as sheet:
                    rows, columns = _extent(_DIMENSION.findall(sheet.read(4096)))
                # The declared extent also counts cells that are only formatted.
                if not 1 < rows * columns <= MOST_CELLS:
                    refuse_cells(path, *_extent(_FILLED_CELL.findall(archive.read(name))))


def _unreadable(path: Path, error: Exception) -> SeasamError:
    return SeasamError(f"{path}: not a workbook that can be read ({error}). Save it again, with no password.")


@dataclass(frozen=True)
class Sheet:
    """A sheet's cells. ``repeats`` holds the line, from one, and column, from zero, of those that a merge filled."""

    rows: list[list[object]]
    repeats: frozenset[tuple[int, int]]


def _fill_merged(rows: list[list[object]], ranges: list[Any]) -> frozenset[tuple[int, int]]:
    """Give every cell of a merged range its value. A merge that only makes room, as for a title, is left alone."""
    if not ranges:
        return frozenset()
    counts = [len(row) - row.count("") for row in rows]
    used = [any(cell != "" for cell in column) for column in zip(*rows, strict=True)]
    filled = set()
    for (top, left), (bottom, right) in ranges:
        if top < len(rows) and left < len(used) and rows[top][left] != "":
            lines = [at for at in range(top, min(bottom + 1, len(rows))) if counts[at]]
            columns = [at for at in range(left, min(right + 1, len(used))) if used[at]]
            is_title = counts[top] == 1 and not any(used[:left])
            for line, column in product(lines, columns[:1] if is_title else columns):
                if rows[line][column] == "":
                    rows[line][column] = rows[top][left]
                    filled.add((line + 1, column))
    return frozenset(filled)


class Workbook:
    def __init__(self, path: Path, content: bytes) -> None:
        from python_calamine import CalamineError, CalamineWorkbook

        self._path, self._content = path, content
        try:
            if content.startswith(ZIP):
                _refuse_oversized(path, content)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        except (CalamineError, zipfile.BadZipFile) as error:
            raise _unreadable(path, error) from None
        self.sheet_names: list[str] = self._book.sheet_names

    def _read(self, name: str) -> Sheet:
        from python_calamine import CalamineError

        try:
            sheet, faults = self._book.get_sheet_by_name(name), faulty_cells(self._content, name)
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        except (CalamineError, zipfile.BadZipFile, ParseError, KeyError, ValueError) as error:
            raise _unreadable(self._path, error) from None
        if faults:
            height = max(len(rows), *(row + 1 for row, _ in faults))
            width = max(len(rows[0]) if rows else 0, *(column + 1 for _, column in faults))
            refuse_cells(self._path, height, width)
            rows = [row + [""] * (width - len(row)) for row in rows + [[]] * (height - len(rows))]
            for (row, column), mark in faults.items():
                rows[row][column] = mark
        return Sheet(rows, _fill_merged(rows, sheet.merged_cell_ranges or []))

    def sheet(self, name: str | None) -> Sheet:
        """A sheet; by default, the first that has cells."""
        if name is not None and name not in self.sheet_names:
            raise SeasamError(f"{self._path}: no sheet '{name}'. {suggest(name, self.sheet_names)}")
        sheets = map(self._read, [name] if name else self.sheet_names)
        return next((sheet for sheet in sheets if sheet.rows), Sheet([], frozenset()))


def parquet_rows(path: Path, content: bytes) -> list[list[object]]:
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(io.BytesIO(content))
        refuse_cells(path, file.metadata.num_rows, file.metadata.num_columns)
        table = file.read()
    except (pa.ArrowException, OSError) as error:
        raise SeasamError(f"{path}: not a Parquet file that can be read ({error}). Export it again.") from None
    return [table.column_names, *map(list, zip(*(column.to_pylist() for column in table.columns), strict=True))]
