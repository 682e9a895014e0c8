"""A stock's yearly series, in a table whose headers are the user's own."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.tables import Column, read_grid, read_table
from seasam.tables.columns import HEADER_SEARCH_ROWS
from seasam.tables.grid import Grid
from seasam.tables.numbers import parse_number

# A header takes the first role whose words it holds, so that "catch per unit effort" is neither catch nor effort.
ROLES = {
    "year": r"^(\w+ )?(year|yr)$",
    "stock": r"^(stock|series|species|area)( name| id)?$",
    "price": r"price",
    "income": r"income",
    "holdings": r"holdings",
    "index": r"index|[clw]pue|survey|catch rate|per unit effort|catch per (?!year)\w+",
    "quota": r"quota|tac",
    "other_catch": r"other catch|catch other",
    "effort": r"effort",
    "season": r"season",
    "catch": r"catch|catches|landings|removals|harvest",
}
_ERROR_WORDS = re.compile(r"\b(cv|se|sd|stdev|var|variance|lo|low|lower|hi|high|upper|log|ln)\b")


@dataclass(frozen=True)
class StockSeries:
    """``series`` and ``lines`` are by year. ``headers`` gives the file's header for each series."""

    series: pd.DataFrame
    lines: pd.Series
    headers: dict[str, str]
    unused: list[str]


def _words(header: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).casefold()))


def _role(header: str) -> str | None:
    words = _words(header)
    if _ERROR_WORDS.search(words):
        return None
    return next((role for role, pattern in ROLES.items() if re.search(rf"\b(?:{pattern})\d*\b", words)), None)


def _header_row(grid: Grid, named: Mapping[str, Sequence[str]]) -> int:
    wanted = {header for headers in named.values() for header in headers}
    rows = grid.rows[:HEADER_SEARCH_ROWS]
    return max(range(len(rows)), key=lambda at: sum(cell in wanted or _role(cell) is not None for cell in rows[at]))


def _headers(place: str, row: list[str], named: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """The header of each series. Several indices become ``index_`` and their headers' other words."""
    for role, headers in named.items():
        if role not in ROLES:
            raise SeasamError(f"{place}: '{role}' is not a series that the model knows. {suggest(role, ROLES)}")
        for absent in (header for header in headers if header not in row):
            raise SeasamError(f"{place}: the header has no column '{absent}'. {suggest(absent, row)}")
    taken = {header for headers in named.values() for header in headers}
    found: dict[str, str] = {}
    for role in ROLES:
        headers = list(named.get(role) or (cell for cell in row if cell not in taken and _role(cell) == role))
        if role == "index" and len(headers) > 1:
            found |= {"_".join(dict.fromkeys(["index", *_words(each).split()])): each for each in headers}
            continue
        headers = [each for each in headers if _words(each) == _words(role)] or headers
        if len(headers) > 1 and role != "stock":
            raise SeasamError(
                f"{place}: {listing(headers)} could each be the {role}. Rename all but one, or choose one."
            )
        if not headers and role in ("year", "catch"):
            raise SeasamError(
                f"{place}: the header has no column '{role}'. Add it, or rename one. It has {listing(row, limit=20)}."
            )
        if headers:
            found[role] = headers[0]
    return found


def _one_stock(path: Path, rows: pd.DataFrame, stock: str | None) -> pd.DataFrame:
    names = [name for name in rows["stock"].unique() if name] if "stock" in rows else []
    if stock is not None:
        if stock not in names:
            raise SeasamError(f"{path}: no row has the stock '{stock}'. {suggest(stock, names)}")
        return rows[rows["stock"] == stock]
    if len(names) > 1 and rows["year"].duplicated().any() and any(parse_number(name) is None for name in names):
        raise SeasamError(f"{path}: the file has several stocks, {listing(names)}. Choose one.")
    return rows


def _year(path: Path, cell: str, line: int) -> int:
    if (year := parse_number(cell)) is None or year % 1 or not 0 <= year < 1e6:
        raise SeasamError(f"{path}, line {line}: '{cell}' is not a year. Correct it, or remove the row.")
    return int(year)


def read_series(
    path: Path, columns: Mapping[str, Sequence[str]] | None = None, stock: str | None = None, sheet: str | None = None
) -> StockSeries:
    """Read one stock. ``columns`` gives the headers of any role that is not to be recognized from its words."""
    grid, named = read_grid(path, sheet), columns or {}
    top = _header_row(grid, named)
    header = [cell for cell in grid.rows[top] if cell]
    headers = _headers(f"{path}, line {grid.lines[top]}", header, named)
    declared = [
        Column(name, "text" if name in ("year", "stock") else "number", (each,), blank=name != "year")
        for name, each in headers.items()
    ]
    rows = _one_stock(path, read_table(path, declared, sheet=sheet), stock)
    table = rows.drop(columns=["year", "stock", "line"], errors="ignore")
    for (at, name), value in table.stack().loc[lambda values: values < 0].items():
        raise SeasamError(
            f"{path}, line {rows.at[at, 'line']}, column '{headers[name]}': {value:g} is negative. "
            "Correct it, or leave it empty if it is unknown."
        )
    years = pd.Index([_year(path, *each) for each in rows[["year", "line"]].to_numpy()], dtype="int64", name="year")
    lines = pd.Series(rows["line"].to_numpy(), years)
    for year in years[years.duplicated()]:
        first, second = lines[year].iloc[:2]
        raise SeasamError(f"{path}, lines {first} and {second}: the year {year} is repeated. Remove one.")
    return StockSeries(
        table.set_axis(years).sort_index(),
        lines.sort_index(),
        {name: headers[name] for name in table.columns},
        [each for each in header if each not in headers.values()],
    )
