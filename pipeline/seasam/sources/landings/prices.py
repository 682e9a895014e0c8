"""Prices on tickets against published ones, which show a wrong unit where the tickets agree with themselves."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from seasam.sources.landings.rows import Extract, Fate
from seasam.sources.maps import split_codes
from seasam.tables import Column, read_grid, read_table

# A species is listed beyond this factor, if it has this share of the value. The contract sets the bounds.
LISTED_FACTOR, LISTED_SHARE = 4, 0.002
# A level is judged on prices of at most so many years away, which cover so much of the value.
NEAREST_YEARS, LEAST_COVER = 3, 0.5
# A file with less of the value may hold one short season.
LEAST_FILE_SHARE = 0.1
_KEYS = ("names", "codes", "pacfin", "species")


def read_prices(path: Path) -> pd.DataFrame:
    """config/maps/prices.csv, which has a column of dollars a pound for each year."""
    header = next((row for row in read_grid(path, limit=4096).rows if "names" in map(str.casefold, row)), [])
    years = [Column(cell, "number", blank=True) for cell in header if re.fullmatch(r"\d{4}", cell)]
    return read_table(path, [Column("names", blank=True), *(Column(key, optional=True) for key in _KEYS[1:]), *years])


def _words(name: str) -> str:
    """The same for "SCALLOP, SEA" and "Sea scallop"."""
    return " ".join(sorted(re.findall(r"\w+", name.upper())))


def _published(prices: pd.DataFrame, year: int) -> dict[tuple[str, str], tuple[float, int, str]]:
    """By column and code: the price of the nearest year, how far that year is, and the row's species group."""
    years = [name for name in prices if name.isdigit()]
    years.sort(key=lambda each: abs(int(each) - year))
    found: dict[tuple[str, str], tuple[float, int, str]] = {}
    for (names, codes, pacfin, group), row in zip(
        prices[list(_KEYS)].to_numpy(), prices[years].to_numpy(), strict=True
    ):
        for at in np.flatnonzero(row > 0)[:1]:
            keys = {"names": map(_words, names.split(";")), "codes": split_codes(codes), "pacfin": split_codes(pacfin)}
            price = (row[at], abs(int(years[at]) - year), group)
            found |= {(column, key): price for column, each in keys.items() for key in each if key}
    return found


def priced_species(extracts: Sequence[Extract], prices: pd.DataFrame | None, year: int) -> pd.DataFrame:
    """The weighed ``pounds`` and ``dollars`` of each ``species`` code in each ``file``, and its ``published`` price."""
    published, records = {} if prices is None else _published(prices, year), []
    for extract in (each for each in extracts if published and not each.published):
        rows, codes = extract.rows, extract.rows["species"].array
        weighed = (rows["fate"].to_numpy() == Fate.KEPT) & ~np.isnan(rows["pounds"].to_numpy())
        index, size = np.where(weighed, codes.codes, np.intp(len(codes.categories))), len(codes.categories)
        sums = (np.bincount(index, rows[name].to_numpy(), size)[:size] for name in ("pounds", "dollars"))
        for code, pounds, dollars in zip(codes.categories, *sums, strict=True):
            coded = published.get(("codes", code.upper()))
            # Other agencies give ADF&G's numbers to other species, which the project's map then shows.
            if coded and extract.layout != "CFEC" and coded[2] not in ("", extract.group_of.get(code)):
                coded = None
            found = published.get(("pacfin", code.upper())) or coded or published.get(("names", _words(code)))
            if pounds > 0 and dollars > 0:
                records.append((extract.name, code, pounds, dollars, *(found or (np.nan, np.nan))[:2]))
    columns = {"file": "str", "species": "str"} | dict.fromkeys(["pounds", "dollars", "published", "years_off"], float)
    return pd.DataFrame(records, columns=list(columns)).astype(columns)


def odd_prices(priced: pd.DataFrame) -> pd.DataFrame:
    """The species whose price is far from the published one."""
    price = priced["dollars"] / priced["pounds"]
    times, at_stake = price / priced["published"], np.fmax(priced["dollars"], priced["pounds"] * priced["published"])
    is_odd = (np.abs(np.log(times)) > np.log(LISTED_FACTOR)) & (at_stake > LISTED_SHARE * priced["dollars"].sum())
    return priced[["file", "species"]].assign(price=price, published=priced["published"], times_published=times)[is_odd]


def _level(priced: pd.DataFrame) -> float | None:
    """The median, over dollars, of the price as a multiple of the published one. It is rounded, to show no sale."""
    known = priced[priced["years_off"] <= NEAREST_YEARS]
    if not known["dollars"].sum() > LEAST_COVER * priced["dollars"].sum():
        return None
    times = known["dollars"] / known["pounds"] / known["published"]
    return round(float(np.quantile(times, 0.5, weights=known["dollars"], method="inverted_cdf")), 1)


def price_levels(priced: pd.DataFrame) -> pd.DataFrame:
    """The level of all prices, and of each large file's, where enough of them have a published one."""
    large = LEAST_FILE_SHARE * priced["dollars"].sum()
    files = {file: rows for file, rows in priced.groupby("file") if large <= rows["dollars"].sum()}
    scopes = {"all tickets": priced} | (files if priced["file"].nunique() > 1 else {})
    levels = [(scope, level) for scope, rows in scopes.items() if (level := _level(rows)) is not None]
    return pd.DataFrame(levels, columns=["scope", "times_published"]).astype({"scope": "str", "times_published": float})
