"""A workbook's error cells and formulas with no saved value, which its reader would hand over as blanks.

Each gets a text that is no number and holds its address. So it stops whoever uses the cell, and no one else.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from seasam.tables.containers import OLD_WORKBOOK

UNSAVED = "#FORMULA"
_MARK = re.compile(r"(#\S+) in cell ([A-Z]+\d+)")
_SUSPECT = re.compile(rb"""\bt=["']e["']|<(\w+:)?f[ >/]""")
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
_ODS_TABLE, _ODS_OFFICE = _ODS % "table", _ODS % "office"

Fault = tuple[int, int, str]


def column_letters(position: int) -> str:
    return (column_letters(position // 26 - 1) if position >= 26 else "") + chr(ord("A") + position % 26)


def column_position(letters: str) -> int:
    return sum((ord(letter) - ord("@")) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def fault_in(cell: str) -> str | None:
    """What is wrong with a marked cell, and the cure; None for any other."""
    if not cell.startswith("#") or not (mark := _MARK.fullmatch(cell)):
        return None
    if mark[1] == UNSAVED:
        return f"cell {mark[2]} is a formula with no saved value. Recalculate the workbook in a spreadsheet; save it."
    return f"cell {mark[2]} holds the error {mark[1]}. Correct it."


def _sheet_part(book: zipfile.ZipFile, sheet: str) -> str | None:
    listed = ElementTree.fromstring(book.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    ids = {value for each in listed if each.get("name") == sheet for key, value in each.items() if key.endswith("}id")}
    for link in ElementTree.fromstring(book.read("xl/_rels/workbook.xml.rels")):
        if link.get("Id") in ids:
            return "xl/" + link.get("Target", "").lstrip("/").removeprefix("xl/")
    return None


def _xlsx_faults(book: zipfile.ZipFile, sheet: str) -> Iterator[Fault]:
    part = _sheet_part(book, sheet)
    if part is None or not _SUSPECT.search(content := book.read(part)):
        return
    zeros, calculated, line = [], False, 0
    for _, row in ElementTree.iterparse(io.BytesIO(content)):
        if row.tag.rpartition("}")[2] != "row":
            continue
        line, column = int(row.get("r", line + 1)), -1
        for cell in row:
            column = column_position(cell.get("r", "").rstrip("0123456789")) if cell.get("r") else column + 1
            parts = {each.tag.rpartition("}")[2]: each.text for each in cell}
            if cell.get("t") == "e":
                yield line - 1, column, parts.get("v") or "#ERROR"
            elif "f" in parts:
                if not parts.get("v") and cell.get("t") not in ("str", "inlineStr"):
                    yield line - 1, column, UNSAVED
                elif parts.get("v") == "0":
                    zeros.append((line - 1, column, UNSAVED))
                else:
                    calculated = True
        row.clear()
    # Programs that cannot calculate save 0 for every formula, and ask the spreadsheet to do it on opening.
    if not calculated and re.search(rb'fullCalcOnLoad="(1|true)"', book.read("xl/workbook.xml")):
        yield from zeros


def _ods_faults(book: zipfile.ZipFile, sheet: str) -> Iterator[Fault]:
    if b":formula=" not in (content := book.read("content.xml")):
        return
    for table in ElementTree.fromstring(content).iter(f"{_ODS_TABLE}table"):
        line = 0
        for row in table.iter(f"{_ODS_TABLE}table-row") if table.get(f"{_ODS_TABLE}name") == sheet else ():
            column = 0
            for cell in row:
                if any(key.endswith("}value-type") and kind == "error" for key, kind in cell.items()):
                    yield line, column, "#" + "".join("".join(cell.itertext()).split()).lstrip("#")
                elif cell.get(f"{_ODS_TABLE}formula") and not cell.get(f"{_ODS_OFFICE}value-type") and not len(cell):
                    yield line, column, UNSAVED
                column += int(cell.get(f"{_ODS_TABLE}number-columns-repeated", 1))
            line += int(row.get(f"{_ODS_TABLE}number-rows-repeated", 1))


def _xls_faults(content: bytes, sheet: str) -> Iterator[Fault]:
    import xlrd

    try:
        cells = xlrd.open_workbook(file_contents=content, on_demand=True, logfile=io.StringIO()).sheet_by_name(sheet)
    except (xlrd.XLRDError, xlrd.compdoc.CompDocError) as error:
        raise ValueError(error) from None
    for line in range(cells.nrows):
        for column, kind in enumerate(cells.row_types(line)):
            if kind == xlrd.XL_CELL_ERROR:
                yield line, column, xlrd.error_text_from_code.get(cells.cell_value(line, column), "#ERROR")


def _faults(content: bytes, sheet: str) -> Iterator[Fault]:
    if content.startswith(OLD_WORKBOOK):
        yield from _xls_faults(content, sheet)
        return
    with zipfile.ZipFile(io.BytesIO(content)) as book:
        if "xl/workbook.xml" in book.namelist():
            yield from _xlsx_faults(book, sheet)
        elif "content.xml" in book.namelist():
            yield from _ods_faults(book, sheet)


def faulty_cells(content: bytes, sheet: str) -> dict[tuple[int, int], str]:
    """The mark for each faulty cell of a sheet, by its row and column, counted from zero."""
    return {
        (row, column): f"{error} in cell {column_letters(column)}{row + 1}"
        for row, column, error in _faults(content, sheet)
    }
