"""A file of alternatives: a row for each change, with its years in a column ``year`` or across the top."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from seasam.errors import SeasamError, suggest
from seasam.impacts.alternatives import MOST_YEARS, NO_ACTION
from seasam.impacts.catch import POUNDS, Catch, Change, called, find_region
from seasam.impacts.model import ImpactModel
from seasam.impacts.shocks import Shock
from seasam.stages.impacts.shocks import number_style, parse_amount, parse_price, split_amount, unit_of
from seasam.tables import Column, read_grid, read_table
from seasam.tables.columns import best_header, folded
from seasam.tables.grid import sheet_grids

# A column of amounts may be named for its unit.
UNIT_COLUMNS = ("tonnes", "pounds", "percent", "millions")
COLUMNS = (
    Column("alternative"),
    Column("region", aliases=("region", "community", "port", "place"), optional=True),
    Column("species", aliases=("species", "account", "what"), blank=True),
    Column("year", aliases=("year", "years"), optional=True),
    Column("amount", aliases=("amount", "change"), optional=True),
    Column("unit", aliases=("unit", "units"), optional=True),
    Column("price", optional=True),
    Column("processing", optional=True, choices=("yes", "no", "true", "false")),
    Column("note", aliases=("note", "notes", "comment", "comments", "remarks", "description", "source"), optional=True),
    *(Column(unit, optional=True) for unit in UNIT_COLUMNS),
)
_YEAR = r"(?:year\s*)?(\d{1,4})(?:\.0)?"


def _years(text: str) -> range | None:
    found = re.fullmatch(rf"{_YEAR}(?:\s*(?:[-–—]|to)\s*{_YEAR})?", text, re.IGNORECASE)
    years = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
    return years if 0 < len(years) <= MOST_YEARS else None


def _year_columns(path: Path) -> list[str]:
    """A column that is not understood may hold a unit or a price, and is refused unless it is empty."""
    grids = list(sheet_grids(path).values()) or [read_grid(path)]
    grid = max(grids, key=lambda each: len(best_header(each, COLUMNS)[1]))
    at, found = best_header(grid, COLUMNS)
    used = {places[0] for places in found.values()}
    others = {place: title for place, title in enumerate(grid.rows[at]) if title and place not in used}
    for place, title in others.items() if {"alternative", "species"} <= set(found) else ():
        filled = any(place < len(row) and row[place] for row in grid.rows[at + 1 :])
        if filled and not _years(title) and not title.startswith("Unnamed") and folded(title) not in found:
            cure = suggest(title, (column.name for column in COLUMNS))
            raise SeasamError(f"{path}, line {grid.lines[at]}: unknown column '{title}'. Rename or remove it. {cure}")
    return list(dict.fromkeys(title for title in others.values() if _years(title)))


def change_of(
    model: ImpactModel, region: str, what: str, amount: float, unit: str, price: float | None, processing: bool
) -> Change:
    """A catch, unless the name is that of a plant, an industry or a kind of spending."""
    targets = model.priced()
    found = called(what, targets)
    if found.empty and not (unit in POUNDS or price):
        raise SeasamError(
            f"There is no species, industry or spending '{what}'. {suggest(what, targets['name'].unique())} "
            "`seasam impact --list` shows them all."
        )
    if found.empty or (found["kind"] == "fishing").any():
        return Catch(what, amount, unit, region or None, price, processing)
    if unit in POUNDS or price:
        raise SeasamError(f"'{what}' is no catch, so it has no weight or price. Give it in millions of dollars.")
    if not region:
        raise SeasamError(f"'{what}' needs a region. Give one.")
    return Shock(find_region(region, targets, model.regions), found["account"].iloc[0], amount, unit == "percent")


def _amounts(row: Any, across: list[str], place: str) -> Iterator[tuple[range, str, str]]:
    """The years, text and unit of each amount in a row."""
    unit = unit_of(row["unit"], place) if row["unit"] else ""
    down = [(row["amount"], unit), *((row[each], each) for each in UNIT_COLUMNS)]
    for text, own in (each for each in down if each[0]):
        if not (years := _years(row["year"])):
            raise SeasamError(f"{place}: the year is '{row['year']}'. Write it as 2027, or as 2027-2031.")
        yield years, text, own
    yield from ((_years(title) or range(0), row[title], unit) for title in across if row[title])


def read_alternatives(path: str | Path, model: ImpactModel) -> dict[str, dict[int, list[Change]]]:
    """The changes of each alternative by year, from a CSV file or a workbook."""
    path, across = Path(path), _year_columns(Path(path))
    rows = read_table(path, [*COLUMNS, *(Column(title, blank=True) for title in across)])
    if rows.empty:
        raise SeasamError(f"{path} has no alternatives. Add a row under its header.")
    cells = rows[["amount", *UNIT_COLUMNS, "price", *across]].to_numpy().ravel()
    decimal_comma = number_style(path, [split_amount(cell)[0] for cell in cells])
    alternatives: dict[str, dict[int, list[Change]]] = {}
    spellings: dict[str, str] = {}
    lines: dict[tuple[str, int, str], int] = {}
    for row in rows.to_dict("records"):
        place = f"{path}, line {row['line']}"
        name = spellings.setdefault(" ".join(row["alternative"].casefold().split()), row["alternative"])
        changes, amounts = alternatives.setdefault(name, {}), list(_amounts(row, across, place))
        if re.search(NO_ACTION, name, re.IGNORECASE) and not (amounts and row["species"]):
            continue
        if not (amounts and row["species"]):
            raise SeasamError(f"{place}: the row has no {'species' if amounts else 'amount'}. Fill it in.")
        price, follows = parse_price(row["price"], place, decimal_comma), row["processing"] not in ("no", "false")
        for years, text, unit in amounts:
            amount = parse_amount(text, place, unit, decimal_comma)
            try:
                change = change_of(model, row["region"], row["species"], *amount, price, follows)
                (entry,) = model.entries([change])
            except SeasamError as error:
                raise SeasamError(f"{place}: {error}") from None
            for year in years:
                if (key := (name, year, entry.name)) in lines:
                    raise SeasamError(f"{place}: {entry.name} is on line {lines[key]} too, for {year}. Keep one.")
                lines[key] = row["line"]
                changes.setdefault(year, []).append(change)
    return alternatives
