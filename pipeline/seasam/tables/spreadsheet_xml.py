"""SpreadsheetML, the XML that report sites export under the name .xls.

They leave `&` unescaped, which an XML parser refuses, so the tags are read one by one.
"""

from __future__ import annotations

import html
import re
from dataclasses import replace
from pathlib import Path

from seasam.errors import SeasamError
from seasam.tables.containers import content_of
from seasam.tables.faulty_cells import column_letters
from seasam.tables.grid import Grid, grid_of
from seasam.tables.text import read_text

MOST_COLUMNS = 16_384
_NAMESPACE = b"urn:schemas-microsoft-com:office:spreadsheet"
_TOKEN = re.compile(r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)|<(/?)(?:\w+:)?(\w+)([^<>]*)>|([^<]+)", re.DOTALL)


def _attribute(attributes: str, name: str) -> str:
    found = re.search(rf"""\b{name}=(["'])(.*?)\1""", attributes)
    return html.unescape(found[2]) if found else ""


def _count(attributes: str, name: str) -> int:
    digits = _attribute(attributes, name)
    return int(digits) if digits.isdecimal() and len(digits) < 10 else 0


class _Sheet:
    def __init__(self, path: Path) -> None:
        self.path, self.line, self.column, self.span = path, 0, 0, (0, 0)
        self.rows: dict[int, dict[int, str]] = {}
        self.repeats: set[tuple[int, int]] = set()

    def start_row(self, attributes: str) -> None:
        self.line, self.column, self.span = _count(attributes, "Index") or self.line + 1, -1, (0, 0)

    def start_cell(self, attributes: str) -> None:
        self.column = (_count(attributes, "Index") or self.column + self.span[0] + 2) - 1
        self.span = (_count(attributes, "MergeAcross"), _count(attributes, "MergeDown"))
        if max(self.column + self.span[0], (self.span[0] + 1) * self.span[1]) >= MOST_COLUMNS:
            raise SeasamError(f"{self.path}, line {self.line}: a cell lies outside any sheet. Export it again.")

    def fill(self, text: str, kind: str) -> None:
        if kind == "Error":
            text = f"{text.strip()} in cell {column_letters(self.column)}{self.line}"
        for line in range(self.line, self.line + self.span[1] + 1):
            for column in range(self.column, self.column + self.span[0] + 1):
                self.rows.setdefault(line, {})[column] = text
                if (line, column) != (self.line, self.column):
                    self.repeats.add((line, column))

    def grid(self) -> Grid:
        rows = ((line, [row.get(at, "") for at in range(max(row) + 1)]) for line, row in sorted(self.rows.items()))
        return replace(grid_of(self.path, rows), repeats=frozenset(self.repeats))


def xml_sheet_grids(path: Path, member: str | None = None) -> dict[str, Grid]:
    """Every sheet that has cells; none if this is no SpreadsheetML."""
    start = content_of(path, 2000, member).replace(b"\0", b"")
    if _NAMESPACE not in start or b"<?xml" not in start[:20]:
        return {}
    content = read_text(path, member=member)
    if "Workbook>" not in content[-200:]:
        raise SeasamError(f"{path}: the file ends in the middle of a sheet. Export it again.")
    sheets, sheet, kind, pieces = {}, _Sheet(path), "", list[str]()
    for literal, closes, tag, attributes, text in (token.groups("") for token in _TOKEN.finditer(content)):
        if not tag:
            pieces.append(literal or html.unescape(text))
        elif closes:
            if tag == "Data" and kind:
                sheet.fill("".join(pieces), kind)
        elif tag == "Worksheet":
            sheet = sheets[_attribute(attributes, "Name")] = _Sheet(path)
        elif tag == "Row":
            sheet.start_row(attributes)
        elif tag == "Cell":
            sheet.start_cell(attributes)
        elif tag == "Data":
            # A comment's text has no type.
            kind, pieces = _attribute(attributes, "Type"), []
    grids = {name: sheet.grid() for name, sheet in sheets.items()}
    return {name: grid for name, grid in grids.items() if grid.rows}
