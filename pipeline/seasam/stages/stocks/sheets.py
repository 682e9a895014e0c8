"""One of a user's files as columns by year, whether it is laid out wide or long."""

from __future__ import annotations

import calendar
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.stages.stocks.headers import DETAILS, LABEL, VALUE, role_of, words
from seasam.tables import Column, read_grid, read_table
from seasam.tables.columns import HEADER_SEARCH_ROWS, folded
from seasam.tables.dates import parse_date, puts_day_first
from seasam.tables.grid import Grid
from seasam.tables.numbers import NO_NUMBER, parse_number

Holds = Literal["series", "indices", "errors"]
Named = Mapping[str, Sequence[str]]
_MONTHS = [name.casefold() for name in calendar.month_abbr[1:]]


@dataclass(frozen=True)
class Found:
    """A column of numbers by year. A column of times holds the share of the year gone."""

    path: Path
    origin: str
    header: str
    role: str | None
    values: pd.Series
    lines: pd.Series
    given: bool = False


@dataclass
class Sheet:
    """``origin`` tells apart two sheets of one workbook, and ``place`` is the header's, for messages."""

    origin: str
    place: str
    headers: list[str]
    columns: list[Found] = field(default_factory=list)
    has_stocks: bool = False
    is_long: bool = False


def _number(cell: str) -> float | None:
    value = parse_number(cell)
    return parse_number(cell, decimal_comma=True) if value is None else value


def _filled(cells: Sequence[str]) -> list[str]:
    return [cell for cell in cells if cell and cell.casefold() not in NO_NUMBER]


def _is_numeric(cells: Sequence[str]) -> bool:
    filled = _filled(cells)
    return 2 * sum(_number(cell) is not None for cell in filled) > len(filled)


def _header_row(grid: Grid, given: Mapping[str, str]) -> int:
    def score(row: list[str]) -> tuple[bool, int]:
        roles = [given.get(cell) or role_of(cell) for cell in row]
        return "year" in roles and sum(map(bool, row)) > 1, sum(role not in (None, "aside") for role in roles)

    rows = grid.rows[:HEADER_SEARCH_ROWS]
    return max(range(len(rows)), key=lambda at: score(rows[at]))


def _moments(cells: Sequence[str]) -> list[float]:
    """Dates and decimal years as decimal years, and NaN for anything else."""
    day_first, found = bool(puts_day_first(cells)), []
    for cell in cells:
        number = parse_number(cell, decimal_comma=bool(re.fullmatch(r"\d{4},\d+", cell)))
        if number is not None and 1000 <= number < 3000:
            found.append(number)
        elif day := parse_date(cell, day_first):
            found.append(day.year + (day.timetuple().tm_yday - 0.5) / (365 + calendar.isleap(day.year)))
        else:
            found.append(np.nan)
    return found


def _timings(header: str, cells: pd.Series, years: pd.Series) -> pd.Series:
    """The share of the year gone, from dates, decimal years, months, days of the year or shares. NaN if unclear."""
    numbers, text = cells.map(_number).astype(float), words(header).split()
    months = cells.map(lambda cell: _MONTHS.index(cell[:3].casefold()) + 1 if cell[:3].casefold() in _MONTHS else None)
    dated = pd.Series(_moments(list(cells)), cells.index) - years
    if dated.notna().any():
        shares = dated if puts_day_first(cells) is not None else dated * np.nan
    elif "month" in text or months.notna().any():
        shares = (months.astype(float).fillna(numbers) - 0.5) / 12
    elif {"doy", "julian", "yday"} & set(text) or ("day" in text and numbers.max() > 31):
        shares = (numbers - 0.5) / 366
    else:
        shares = numbers
    return shares if shares.dropna().between(0, 1).all() else shares * np.nan


def _years(path: Path, cells: pd.Series, lines: pd.Series, dated: bool) -> pd.Series:
    """Decimal years. A column of whole years may count from any origin."""
    if dated and puts_day_first(cells) is None:
        raise SeasamError(f"{path}: its dates could start with the day or the month. Write them as YYYY-MM-DD.")
    numbers = cells.map(_number).astype(float)
    moments = pd.Series(_moments(list(cells)), cells.index, dtype=float)
    # 1999-00 is a season, and no date.
    years = moments if dated else numbers.where((numbers % 1 == 0) & numbers.between(0, 1e6), moments)
    for at in years.index[years.isna()]:
        raise SeasamError(f"{path}, line {lines[at]}: '{cells[at]}' is not a year. Correct it, or remove the row.")
    return years


def _year_header(place: str, roles: Mapping[str, str | None], given: Mapping[str, str]) -> str:
    years = [each for each, role in roles.items() if role == "year"]
    years = [each for each in years if each in given] or [each for each in years if words(each) == "year"] or years
    years = years or [each for each, role in roles.items() if role == "time" and "month" not in words(each)][:1]
    if len(years) > 1:
        raise SeasamError(f"{place}: {listing(years)} could each be the year. Choose one with --column year=HEADER.")
    if not years:
        raise SeasamError(
            f"{place}: the header has no column 'year'. Add it, or rename one. It has {listing(roles, limit=20)}."
        )
    return years[0]


def _one_stock(path: Path, rows: pd.DataFrame, headers: list[str], year: str, stock: str | None) -> pd.DataFrame:
    names = [name for header in headers for name in rows[header].unique() if name]
    if stock is not None and headers:
        if stock not in names:
            raise SeasamError(f"{path}: no row has the stock '{stock}'. {suggest(stock, names)}")
        return rows[(rows[headers] == stock).any(axis=1)]
    for header in headers:
        own = [name for name in rows[header].unique() if name]
        if len(own) > 1 and rows[year].duplicated().any() and any(parse_number(name) is None for name in own):
            raise SeasamError(f"{path}: the file has several stocks, {listing(own)}. Choose one with --stock.")
    return rows


class _Reader:
    def __init__(self, path: Path, holds: Holds, named: Named, sheet: str | None) -> None:
        self.path, self.holds, self.sheet = path, holds, sheet
        self.given = {header: role for role, headers in named.items() for header in headers}
        grid = read_grid(path, sheet)
        top = _header_row(grid, self.given)
        self.place, body = f"{path}, line {grid.lines[top]}", grid.rows[top + 1 :]
        self.cells = {
            header: [row[at] for row in body if at < len(row) and row[at] != header]
            for at, header in enumerate(grid.rows[top])
            if folded(header)
        }
        self.roles = {header: self.given.get(header) or role_of(header) for header in self.cells}
        self.year = _year_header(self.place, self.roles, self.given)
        others = [each for each in self.cells if each != self.year]
        texts = [each for each in others if _filled(self.cells[each]) and not _is_numeric(self.cells[each])]
        self.times = [each for each in others if self.roles[each] == "time"]
        self.labels = [each for each in texts if self._labels_series(each)]
        self.stocks = [each for each in others if self.roles[each] == "stock" and each not in self.labels]
        taken = {*self.times, *self.labels, *self.stocks}
        self.numbers = [each for each in others if each not in taken and self._is_read(each, each in texts)]
        self.unread = [each for each in others if each not in {*taken, *self.numbers, *texts}]

    def _labels_series(self, header: str) -> bool:
        """Whether a column of text says which series each row is of."""
        years = _filled(self.cells[self.year])
        if header in self.times or self.given.get(header) == "stock":
            return False
        if self.roles[header] == "stock":
            names_series = any(
                (self.given.get(cell) or role_of(cell)) in ("catch", "index") for cell in set(self.cells[header])
            )
            return "series" in words(header) and (names_series or self.holds != "series")
        return bool(LABEL.search(words(header))) and (len(set(years)) < len(years) or self.holds != "series")

    def _is_read(self, header: str, is_text: bool) -> bool:
        """A column that may be used is read strictly, so that a slip in it is named."""
        role = self.roles[header]
        if header in self.given or role in ("catch", "effort"):
            return True
        if is_text or role in ("aside", "year"):
            return role == "index" and any(_number(cell) is not None for cell in self.cells[header])
        may_be_used = role is not None or self.holds != "series" or bool(self.labels)
        return may_be_used or all(_number(cell) is not None for cell in _filled(self.cells[header]))

    def rows(self, stock: str | None) -> tuple[pd.DataFrame, pd.Series]:
        """The rows of one stock, by header, and their lines."""
        texts = [*self.labels, *self.stocks, *self.times]
        headers = [self.year, *texts, *self.numbers]
        # read_table has a column "line" of its own.
        declared = [
            Column(each + " " * (each == "line"), "number" if each in self.numbers else "text", blank=each != self.year)
            for each in headers
        ]
        table = read_table(self.path, declared, sheet=self.sheet)
        if table.empty:
            raise SeasamError(f"{self.place}: no rows follow the header. Export the file again.")
        rows = table[[each.name for each in declared]].set_axis(headers, axis=1)
        rows = _one_stock(self.path, rows, self.stocks, self.year, stock)
        return rows, table["line"][rows.index]

    def header_in(self, label: str, header: str) -> tuple[str, str | None]:
        """The name and role of a long table's column within one label's rows."""
        role = self.roles[header]
        is_value = role not in DETAILS and (role in ("index", "catch") or VALUE.match(words(header)))
        if not label:
            return header, role
        if (not is_value and len(self.numbers) > 1) or role in DETAILS:
            return f"{label} {header}", role or "aside"
        if role == "catch" and role_of(label) != "catch":
            return f"{label} {header}", role
        own = self.given.get(label) or role_of(label)
        return label, own if role != "index" or own in ("catch", *DETAILS) else role


def _labels(cells: pd.DataFrame) -> pd.Series:
    """Each row's series in a long table. Labels that differ only in case or punctuation take the first spelling."""
    labels = pd.Series([" ".join(dict.fromkeys(filter(None, row))) for row in cells.to_numpy()], cells.index)
    return labels.groupby(labels.map(words)).transform("first")


def _looks_like_times(values: pd.Series, years: pd.Series) -> bool:
    """Whether numbers are dates of their own rows' years, whatever their header says."""
    known = values.dropna()
    moments = pd.Series(_moments([f"{value:.12g}" for value in known]), known.index, dtype=float)
    return len(known) > 2 and bool((moments - years[known.index]).between(-1, 2).all())


def read_sheet(path: Path, holds: Holds, named: Named, stock: str | None, sheet: str | None) -> Sheet:
    reader = _Reader(path, holds, named, sheet)
    rows, lines = reader.rows(stock)
    moments = _years(path, rows[reader.year], lines, reader.roles[reader.year] == "time")
    years, found = (moments // 1).astype("int64"), Sheet(f"{path} {sheet} {holds}", reader.place, list(reader.cells))
    found.has_stocks, found.is_long = bool(reader.stocks), bool(reader.labels)

    def add(header: str, role: str | None, values: pd.Series, at: pd.Index) -> None:
        at = at[values[at].notna()] if reader.labels else at
        for year in years[at][years[at].duplicated()]:
            first, second = lines[at][years[at] == year].iloc[:2]
            raise SeasamError(f"{path}, lines {first} and {second}: the year {year} is repeated. Remove one.")
        own, places = (each[at].set_axis(pd.Index(years[at], name="year")) for each in (values, lines))
        found.columns.append(
            Found(path, found.origin, header, reader.given.get(header, role), own, places, header in reader.given)
        )

    columns = {header: rows[header] for header in reader.numbers}
    for header, values in columns.items():
        if header not in reader.given and _looks_like_times(values, years):
            reader.roles[header] = "time"
            columns[header] = _timings(header, values.map("{:.12g}".format), years)
    columns |= {header: _timings(header, rows[header], years) for header in reader.times}
    if (moments % 1).any():
        columns[reader.year], reader.roles[reader.year] = moments % 1, "time"
    labels = _labels(rows[reader.labels])
    for header, values in columns.items():
        by_year = values.groupby(years)
        # A catch that is written again beside each index is one series.
        repeated = (by_year.nunique() <= 1).all() and (by_year.count() > 1).any()
        if reader.labels and repeated and reader.roles[header] in ("catch", "effort", "price", "quota"):
            add(header, reader.roles[header], values, years[values.notna()].drop_duplicates().index)
            continue
        for label, own in values.groupby(labels, sort=False):
            if own.notna().any() or not reader.labels:
                add(*reader.header_in(label, header), values, own.index)
    for header in reader.unread:
        found.columns.append(Found(path, found.origin, header, "aside", pd.Series(dtype=float), pd.Series(dtype=int)))
    return found
