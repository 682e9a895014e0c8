"""A CSV file, workbook or Parquet file as rows of text."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, time
from itertools import chain
from pathlib import Path

from seasam.errors import SeasamError
from seasam.tables.containers import OLD_WORKBOOK, PARQUET, ZIP, content_of
from seasam.tables.text import decode
from seasam.tables.workbooks import Sheet, Workbook, parquet_rows

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
# A line put after the last. A quote that is never closed swallows it.
_END = "\ue000"


@dataclass(frozen=True)
class Grid:
    """The rows of a file that are not empty, as trimmed text, each with its line number.

    ``repeats`` holds the line and column of each cell that only repeats a merged one.
    """

    path: Path
    lines: list[int]
    rows: list[list[str]]
    delimiter: str | None = None
    repeats: frozenset[tuple[int, int]] = frozenset()


def clean(cell: object) -> str:
    if not isinstance(cell, str):
        if cell is None or cell != cell:
            return ""
        if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15:
            return str(int(cell))
        cell = str(cell.date() if isinstance(cell, datetime) and cell.time() == time() else cell)
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", re.sub("[\u200b\ufeff]", "", cell)).replace("\xa0", " ")
    text = cell.strip()
    if not text.isprintable():
        # A label that wraps in its cell is still one line of a message, a formula or a legend.
        text = " ".join(re.sub(r"[\x00-\x1f]", " ", text).split())
    # A spreadsheet's way to keep a code's leading zeros.
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def grid_of(path: Path, numbered: Iterable[tuple[int, Sequence[object]]], delimiter: str | None = None) -> Grid:
    cleaned = ((line, [clean(cell) for cell in row]) for line, row in numbered)
    kept = [(line, row) for line, row in cleaned if any(row)]
    return Grid(path, [line for line, _ in kept], [row for _, row in kept], delimiter)


def _delimiter(text: str) -> str:
    """The separator that cuts the most lines into the same number of fields."""
    if declared := re.match(r'"?sep=(.)"?\s', text):
        return declared[1]

    def fit(delimiter: str) -> tuple[int, int]:
        sample = csv.reader(io.StringIO(text[:100_000], newline=""), delimiter=delimiter)
        widths = Counter(len(row) for row in sample if len(row) > 1)
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    return max("\t;|,", key=fit)


def text_grid(path: Path, text: str, delimiter: str, first_line: int = 1, whole: bool = True) -> Grid:
    """``whole`` is false for a text that was cut short, whose last row is then dropped."""
    source = chain(io.StringIO(text, newline=""), [_END])
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True)
    numbered: list[tuple[int, list[str]]] = []
    line = first_line

    def unclosed(at: int) -> SeasamError:
        return SeasamError(f"{path}, line {at}: a quote is opened and never closed. Close it, or remove it.")

    try:
        for row in reader:
            spans_lines = reader.line_num + first_line > line + 1
            # A second stray quote closes the first, and whole rows end up inside one cell.
            if whole and spans_lines and len(row) > 2 and any(cell.count(delimiter) >= len(row) - 1 for cell in row):
                widths = (each.count(delimiter) for cell in row for each in cell.splitlines()[1:])
                if len(row) - 1 in widths:
                    raise unclosed(line)
            numbered.append((line, row))
            line = reader.line_num + first_line
    except csv.Error:
        raise unclosed(line) from None
    line, last = numbered.pop()
    if whole and last != [_END]:
        raise unclosed(line)
    return grid_of(path, numbered if whole or len(numbered) < 2 else numbered[:-1], delimiter)


def _sheet_grid(path: Path, sheet: Sheet) -> Grid:
    return replace(grid_of(path, enumerate(sheet.rows, 1)), repeats=sheet.repeats)


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, OLD_WORKBOOK))


def read_grid(path: Path, sheet: str | None = None, limit: int = -1, member: str | None = None) -> Grid:
    """Read a file's cells. ``limit`` cuts a text file after so many bytes; ``member`` is a file in a zip archive."""
    start = content_of(path, 16, member)
    if is_workbook(start):
        grid = _sheet_grid(path, Workbook(path, content_of(path, -1, member)).sheet(sheet))
    elif start.startswith(PARQUET):
        grid = grid_of(path, enumerate(parquet_rows(path, content_of(path, -1, member)), 1))
    elif start.lower().startswith((b"%pdf", b"<!doctype", b"<html", b"<?xml", b"<table")):
        raise SeasamError(f"{path}: a web page or a document, not a table. Download it again, or save it as CSV.")
    else:
        content = content_of(path, limit, member)
        whole = len(content) != limit
        text = decode(path, content, whole)
        grid = text_grid(path, text, _delimiter(text), whole=whole)
    if not grid.rows:
        raise SeasamError(f"{path}: the file is empty. Export it again.")
    return grid


def sheet_grids(path: Path, member: str | None = None) -> dict[str, Grid]:
    """Every sheet of a workbook that has cells; none if this is no workbook."""
    if not is_workbook(content_of(path, len(ZIP), member)):
        return {}
    book = Workbook(path, content_of(path, -1, member))
    grids = {name: _sheet_grid(path, book.sheet(name)) for name in book.sheet_names}
    return {name: grid for name, grid in grids.items() if grid.rows}
