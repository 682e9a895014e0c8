"""BEA's make and use tables, and its regional tables, as they are downloaded."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from pathlib import Path

import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.tables import Column, read_grid, read_table, zip_members
from seasam.tables.grid import Grid, sheet_grids
from seasam.tables.numbers import parse_number

# Farms head both axes, in the summary and the detail tables.
_FIRST_CODES = {"111CA", "1111A0"}
_CODE = re.compile(r"(?!T0)[0-9A-Z]{2,6}|Used|Other")
_ZERO = ("", "...", "…", "---")
_PER_MILLION = {"thousands": 1000, "millions": 1, "number": 1}
_WHOLE_TABLE = re.compile(r"(SAGDP[2347]|CAGDP[12]|CAEMP25|CAINC4)N?_+ALL_AREAS.*\.csv$")
_REGIONAL = (
    Column("area", aliases=("GeoFIPS",), blank=True),
    Column("table", aliases=("TableName",), blank=True),
    Column("code", aliases=("LineCode",), blank=True),
    Column("unit", aliases=("Unit",), blank=True),
)


def _long_cells(grid: Grid) -> list[tuple[int, str, str, str]]:
    rows = zip(grid.lines[1:], grid.rows[1:], strict=True)
    return [(line, row[0], row[1], row[2]) for line, row in rows if len(row) > 2]


def _wide_cells(grid: Grid) -> list[tuple[int, str, str, str]]:
    starts = [at for at, row in enumerate(grid.rows) if _FIRST_CODES & set(row)]
    if len(starts) < 2:
        raise SeasamError(
            f"{grid.path}: BEA's codes do not head its rows and columns. Give the summary or detail table as BEA "
            "publishes it, or three columns: row, column and value."
        )
    header, first = grid.rows[starts[0]], grid.rows[starts[1]]
    side = next(at for at, cell in enumerate(first) if cell in _FIRST_CODES)
    left = next(at for at, cell in enumerate(header) if cell in _FIRST_CODES)
    return [
        (line, row[side], column, cell)
        for line, row in zip(grid.lines[starts[1] :], grid.rows[starts[1] :], strict=True)
        for column, cell in zip(header[left:], row[left:], strict=False)
    ]


def read_io_table(path: Path, year: int | None = None) -> pd.DataFrame:
    """A make or use table's cells, without its totals: ``row``, ``column`` and ``value`` in millions.

    A workbook has a sheet for each year. With no ``year``, the latest is read.
    """
    sheets = {name: grid for name, grid in sheet_grids(path).items() if re.fullmatch(r"\d{4}", name)}
    wanted = str(year or max(sheets, default=""))
    if sheets and wanted not in sheets:
        raise SeasamError(
            f"{path}: it has no sheet for {wanted}, only {listing(sheets, 40)}. Give the summary table of that year."
        )
    grid = sheets.get(wanted) or read_grid(path)
    cells = []
    for line, row, column, text in _wide_cells(grid) if max(map(len, grid.rows)) > 3 else _long_cells(grid):
        if text not in _ZERO and _CODE.fullmatch(row) and _CODE.fullmatch(column):
            if (value := parse_number(text)) is None:
                raise SeasamError(f"{path}, line {line}, column {column}: '{text}' is not a number. Correct it.")
            cells.append((row, column, value))
    table = pd.DataFrame(cells, columns=["row", "column", "value"]).astype({"row": "str", "column": "str"})
    if table.empty or table.duplicated(["row", "column"]).any():
        raise SeasamError(f"{path}: it has no cells under BEA's codes, or one twice. Download it again.")
    return table[table["value"] != 0].reset_index(drop=True).assign(file=path.as_posix())


def _tables_in(path: Path) -> Sequence[str | None]:
    """BEA's zips hold each table for all areas, and again state by state."""
    return [name for name in zip_members(path) if _WHOLE_TABLE.search(name)] or [None]


def _read_regional_file(path: Path, member: str | None, areas: Collection[str]) -> pd.DataFrame:
    top = read_grid(path, limit=20_000, member=member).rows
    header = next((row for row in top if "geofips" in map(str.casefold, row)), [])
    years = [name for name in header if re.fullmatch(r"\d{4}", name)]
    rows = read_table(path, [*_REGIONAL, *(Column(year, blank=True) for year in years)], member=member)
    rows = rows.assign(area=rows["area"].str.strip('" ').str.zfill(5), table=rows["table"].str.removesuffix("N"))
    rows = rows[rows["area"].isin(areas) & rows["code"].str.isdigit()]
    # Amounts per head, and rates, are of no use here.
    size = rows["unit"].str.casefold().str.split().str[0].map(_PER_MILLION)
    cells = rows.assign(size=size).dropna(subset="size").melt(["table", "area", "code", "size"], years, "year")
    # Any mark, such as (D) or (NA), is a figure that is not known.
    cells["value"] = cells["value"].map(parse_number).astype(float) / cells["size"]
    return cells.astype({"year": int, "code": int})


def read_regional(paths: Sequence[Path], areas: Collection[str]) -> pd.Series:
    """Figures in millions, jobs or persons, by ``table``, ``area``, ``year`` and line ``code``. Withheld is NaN."""
    key = ["table", "area", "year", "code"]
    cells = pd.concat(_read_regional_file(path, member, areas) for path in paths for member in _tables_in(path))
    cells = cells.drop_duplicates([*key, "value"])
    for row in cells[cells.duplicated(key)].itertuples():
        raise SeasamError(
            f"{listing(paths)} give two figures for line {row.code} of {row.table} in {row.area} in {row.year}. "
            "Keep one release of each table."
        )
    return cells.set_index(key)["value"].sort_index()
