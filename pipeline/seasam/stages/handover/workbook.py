"""outputs/seasam.xlsx: the published tables, a sheet each. Every cell is a number or plain text, never a formula."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import xlsxwriter  # type: ignore[import-untyped, unused-ignore]

from seasam.stages.handover.published import SHARED, Table, as_text

# A larger table would make the workbook slow to write and to open. It stays in its own file.
MOST_CELLS = 1_000_000
# A multi-regional SAM is mostly zeros, which are left blank from this size up.
SPARSE_FROM = 50_000
LONGEST_SHEET_NAME = 31
# Any fixed date keeps the file's bytes the same from run to run.
_CREATED = datetime(1980, 1, 1)
_SOURCE_COLUMNS = ["source", "file", "title", "publisher", "table", "year", "unit", "grade", "sha256"]
Cell = str | float | None


def _sheet_name(wanted: str, taken: Iterable[str]) -> str:
    plain, folded = re.sub(r"[\[\]:*?/\\']", " ", wanted).strip(), {name.casefold() for name in taken}
    ends = ("", *(f" {number}" for number in range(2, len(folded) + 3)))
    names = (plain[: LONGEST_SHEET_NAME - len(end)] + end for end in ends)
    return next(name for name in names if name.casefold() not in folded)


def _typed(table: Table, rows: Sequence[Sequence[str]]) -> list[list[Cell]]:
    is_number = [each.type != "string" for each in table.fields]
    blank = ("", "0.0") if len(rows) * len(is_number) >= SPARSE_FROM and len(is_number) > len(rows) else ("",)

    def typed(cell: str, number: bool) -> Cell:
        if not number:
            return as_text(cell) or None
        return None if cell in blank else value if math.isfinite(value := float(cell)) else cell

    return [list(map(typed, row, is_number)) for row in rows]


class _Writer:
    def __init__(self, book: Any) -> None:
        self._heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "bottom"})
        self._decimal = book.add_format({"num_format": "#,##0.000"})
        self._tiny = book.add_format({"num_format": "0.00E+00"})

    def fill(self, sheet: Any, header: Sequence[str], rows: Sequence[Sequence[Cell]], first_row: int = 0) -> None:
        for column, name in enumerate(header):
            cells = [row[column] for row in rows]
            longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
            sheet.set_column(
                column, column, min(max(longest, min(len(name), 26 if len(header) < 20 else 0), 12) + 2, 90)
            )
            sheet.write_string(first_row, column, name, self._heading)
            is_whole = all(cell.is_integer() for cell in cells if isinstance(cell, float))
            for row, cell in enumerate(cells, first_row + 1):
                if isinstance(cell, str):
                    sheet.write_string(row, column, cell)
                elif cell is not None:
                    style = self._tiny if 0 < abs(cell) < 5e-4 else self._decimal
                    sheet.write_number(row, column, cell, None if is_whole else style)
        sheet.freeze_panes(first_row + 1, 1)


def write_workbook(path: Path, title: str, tables: Sequence[Table], sources: Iterable[Mapping[str, Any]]) -> None:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": title, "created": _CREATED})
        writer, contents = _Writer(book), book.add_worksheet("Contents")
        listed: list[list[Cell]] = []
        columns: list[list[Cell]] = []
        for table in (each for each in tables if not each.name.startswith(SHARED)):
            name = "(in its file only)"
            if table.rows is not None and len(table.rows) * len(table.fields) <= MOST_CELLS:
                name = _sheet_name(table.sheet, [*book.sheetnames, "Columns", "Sources"])
                header = [as_text(each.name) for each in table.fields]
                writer.fill(book.add_worksheet(name), header, _typed(table, table.rows))
            listed.append([name, table.title, f"outputs/{table.name}"])
            alike: dict[tuple[str, str], list[str]] = {}
            for each in table.fields:
                alike.setdefault((each.unit, each.description or each.name), []).append(as_text(each.name))
            columns += [
                [table.name, "every other" if names[3:] else ", ".join(names), *about] for about, names in alike.items()
            ]
        writer.fill(book.add_worksheet("Columns"), ["table", "column", "unit", "meaning"], columns)
        rows = [[str(source[key]) for key in _SOURCE_COLUMNS] for source in sources]
        writer.fill(book.add_worksheet("Sources"), _SOURCE_COLUMNS, rows)
        listed += [["Columns", "Each column's unit and meaning", None], ["Sources", "The inputs", "raw/sources.yaml"]]
        contents.write_string(0, 0, title, book.add_format({"bold": True, "font_size": 14}))
        writer.fill(contents, ["sheet", "content", "file"], listed, first_row=2)
        contents.freeze_panes(0, 0)
        for row, (sheet, *_) in enumerate(listed, 3):
            if sheet in book.sheetnames:
                contents.write_url(row, 0, f"internal:'{sheet}'!A1", string=sheet)
    path.write_bytes(content.getvalue())
