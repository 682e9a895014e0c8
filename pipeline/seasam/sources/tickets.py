"""Fish tickets, or published landings in their place, summed by region, vessel class and species."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from seasam.errors import SeasamError, listing
from seasam.sources.landings import checks
from seasam.sources.landings.aggregates import published_table, read_aggregate
from seasam.sources.landings.catch_alls import CatchAlls
from seasam.sources.landings.codes import TicketMaps, label
from seasam.sources.landings.headers import ColumnMap, looks_like_tickets
from seasam.sources.landings.items import read_items
from seasam.sources.landings.parties import MEASURES, Parties, parties_by
from seasam.sources.landings.prices import odd_prices, price_levels, priced_species
from seasam.sources.landings.reports import read_report, report_header
from seasam.sources.landings.rows import ALL, EXACT, FATES, PARTIES, UNDATED, Extract, Fate, set_fate
from seasam.tables.parts import Part, parts_of

__all__ = ["CELL", "ColumnMap", "TicketMaps", "Tickets", "read_tickets"]

CELL = ["region", "gear", "species"]
LARGEST_AMOUNT = 1e12
_DEFAULTS = dict.fromkeys(["month", "day", "ticket"], np.int8(0)) | {
    "identity": np.uint64(0),
    "misdated": np.False_,
    "itemized": np.False_,
    "gearless": np.False_,
}


@dataclass(frozen=True)
class Tickets:
    """``landings`` by region, gear, fleet and species; ``fates`` accounts for every row.

    ``parties`` and ``parties_of_fates`` follow the rows of those two tables. ``signs`` has the tables that the contract
    judges the extract by. ``notes`` hold no amounts; ``details`` do, and are as confidential as the tickets. ``asides``
    names what the tables show of parts of cells. ``rows`` has the ``file``, ``line``, ``pounds`` and ``dollars`` of
    every row, and the row of ``landings`` that it went to (``cell``; -1 for none).
    """

    year: int
    landings: pd.DataFrame
    fates: pd.DataFrame
    signs: dict[str, pd.DataFrame]
    notes: list[str]
    details: list[str]
    asides: list[str]
    parties: list[Parties]
    parties_of_fates: list[Parties]
    rows: pd.DataFrame


def _read(part: Part, column_map: ColumnMap, threads: int) -> Extract:
    if header := report_header(part):
        return read_report(part, header)
    table = published_table(part)
    return read_aggregate(part, table) if table else read_items(part, column_map, threads)


def _extracts(paths: Sequence[Path], column_map: ColumnMap, threads: int, notes: list[str]) -> list[Extract]:
    extracts = []
    for number, path in enumerate(paths):
        if path.resolve() in (each.resolve() for each in paths[:number]):
            raise SeasamError(f"{path} is given twice, and would be counted twice. Keep one.")
        parts = parts_of(path)
        landings = (
            each
            for each in parts
            if report_header(each) or published_table(each) or looks_like_tickets(each, column_map)
        )
        tables = (list(landings) if parts[1:] else []) or parts[:1]
        notes += [f"{each}: holds no landings, and was passed over." for each in parts if each not in tables]
        extracts += [_read(part, column_map, threads) for part in tables]
    return extracts


def _refuse_huge(extract: Extract) -> None:
    for name in ("pounds", "dollars"):
        amounts = extract.rows[name].to_numpy()
        if np.fmax.reduce(amounts) > LARGEST_AMOUNT or np.fmin.reduce(amounts) < -LARGEST_AMOUNT:
            huge = np.abs(amounts) > LARGEST_AMOUNT
            line, amount = extract.rows["line"].iloc[huge.argmax()], amounts[huge.argmax()]
            raise SeasamError(f"{extract.name}, line {line}: {amount:g} {name} is beyond any landing. Correct it.")


def _refuse_overlap(extracts: Sequence[Extract]) -> None:
    """Published figures cannot be told from the same fish in another file."""
    if not any(each.published for each in extracts):
        return
    earlier: list[tuple[Extract, pd.DataFrame]] = []
    for extract in extracts:
        kept = extract.rows.loc[extract.rows["fate"] == Fate.KEPT, ["region", "group"]].drop_duplicates().astype("str")
        for other, theirs in earlier:
            both = kept.merge(theirs, on="region").query("group_x == group_y or group_x == @ALL or group_y == @ALL")
            if len(both) and (extract.published or other.published):
                region, group = both.iloc[0][["region", "group_x"]]
                raise SeasamError(
                    f"{other.name} and {extract.name} both have {'landings' if group == ALL else group} in {region}, "
                    "which would be counted twice. Use one of them, or remove those rows from the other."
                )
        earlier.append((extract, kept))


def _joined(extracts: Sequence[Extract]) -> pd.DataFrame:
    """All the rows, a column at a time to spare memory. The extracts are emptied."""
    lengths, joined = [len(each.rows) for each in extracts], {}
    parties = [name for name in PARTIES if name == "vessel" or any(name in each.rows for each in extracts)]
    for name in ("region", "ticket_gear", "group", "species", *parties):
        none = pd.CategoricalDtype(pd.Index([], dtype="str"))
        columns = [
            each.rows.pop(name).array if name in each.rows else pd.Categorical.from_codes(np.full(size, -1), dtype=none)
            for each, size in zip(extracts, lengths, strict=True)
        ]
        joined[name] = union_categoricals(columns, sort_categories=True) if columns[1:] else columns[0]
    for name in ("line", "year", "fate", "pounds", "dollars", *_DEFAULTS):
        columns = [
            each.rows.pop(name).to_numpy() if name in each.rows else np.full(size, _DEFAULTS[name])
            for each, size in zip(extracts, lengths, strict=True)
        ]
        joined[name] = np.concatenate(columns) if columns[1:] else columns[0]
    joined["file"] = np.repeat(np.arange(len(extracts), dtype=np.int16), lengths)
    joined["published"] = np.repeat([each.published for each in extracts], lengths)
    return pd.DataFrame(joined, copy=False)


def _classes(rows: pd.DataFrame, sold: np.ndarray, dollars: np.ndarray) -> np.ndarray:
    """Each row's gear: that which earned its vessel most in all ports together, or with no vessel its own."""
    vessels, gears = rows["vessel"].array, rows["ticket_gear"].array
    # Every vessel has a row, after one for no vessel; every gear a column, after one for what was not sold.
    shape = (len(vessels.categories) + 1, len(gears.categories) + 1)
    # A gear that is inferred from the species says nothing of the vessel's other landings.
    is_gearless = rows["gearless"].to_numpy()
    pairs = np.multiply(np.where(is_gearless, -1, vessels.codes), shape[1], dtype=np.intp)
    pairs += (gears.codes + 1) * sold + np.int32(shape[1])
    seen = np.zeros(shape, bool)
    seen.ravel()[pairs] = True
    seen[0] = seen[:, 0] = False
    best = np.where(seen, np.bincount(pairs, dollars, seen.size).reshape(shape), -np.inf).argmax(axis=1)
    classes = np.where(best[:, None] > 0, best[:, None], np.arange(shape[1])) - 1
    return classes.astype(gears.codes.dtype).take(pairs)


def _cells(rows: pd.DataFrame, fates: np.ndarray, dollars: np.ndarray) -> tuple[np.ndarray, pd.DataFrame]:
    """Each row's cell, and the cells that have rows."""
    labels = pd.MultiIndex.from_product([rows[name].array.categories for name in ("region", "ticket_gear", "group")])
    cells = np.multiply(rows["region"].array.codes, len(labels.levels[1]), dtype=np.int32)
    cells += _classes(rows, (fates == Fate.KEPT) | (fates == Fate.NO_REGION), dollars)
    cells *= len(labels.levels[2])
    cells += rows["group"].array.codes
    cells[fates != Fate.KEPT] = -1
    used = np.zeros(len(labels) + 1, bool)
    used[cells] = True
    number = np.append(np.cumsum(used[:-1]) - 1, -1).astype(np.int32)
    return number.take(cells), labels[used[:-1]].to_frame(index=False, name=CELL)


def _exact(amounts: np.ndarray) -> np.ndarray:
    exact = amounts * EXACT
    exact[np.isnan(exact)] = 0
    return np.rint(exact, out=exact)


def _sums(
    rows: pd.DataFrame, fates: np.ndarray, cells: np.ndarray, size: int, exact: dict[str, np.ndarray]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """By cell and by fate. An amount that no row has is NaN, and ``unweighed`` has the dollars with no pounds."""
    groups, length = np.where(cells < 0, np.add(fates, size, dtype=np.intp), cells), size + len(FATES)
    sums: dict[str, np.ndarray] = {"row_count": np.bincount(groups, minlength=length)}
    for name in MEASURES:
        blank = np.flatnonzero(np.isnan(rows[name].to_numpy()))
        has_none = np.bincount(groups[blank], minlength=length) == sums["row_count"]
        sums[name] = np.where(has_none, np.nan, np.bincount(groups, exact[name], length))
        if name == "pounds":
            sums["unweighed"] = np.bincount(groups[blank], exact["dollars"][blank], length) / EXACT
    table = pd.DataFrame(sums)
    by_fate = table.groupby(np.arange(-size, len(FATES)).clip(0)).sum(min_count=1).rename_axis("fate")
    for each in (table, by_fate):
        each[list(MEASURES)] /= EXACT
    return table[:size], by_fate.loc[by_fate["row_count"] > 0, ["row_count", "pounds", "dollars"]]


def _busiest_year(extracts: Sequence[Extract]) -> int:
    """The year with the most tickets, or the latest in a published series."""
    counts = checks.rows_by_year(np.concatenate([each.rows["year"].to_numpy() for each in extracts]))
    counts[UNDATED] = 0
    return len(counts) - 1 if all(each.published for each in extracts) else int(counts.argmax())


def _keep_year(extract: Extract, year: int) -> None:
    if year and extract.rows["year"].iloc[0] == UNDATED:
        extract.rows["year"] = np.int16(year)
        extract.notes.append(f"it has no year or date, so all its rows are taken to be of {year}.")
    fates = extract.rows["fate"].to_numpy(copy=True)
    set_fate(fates, extract.rows["year"].to_numpy() != year, Fate.ANOTHER_YEAR)
    extract.rows["fate"] = fates


def _no_landings(paths: Sequence[Path], rows: pd.DataFrame, by_fate: pd.DataFrame, year: int) -> SeasamError:
    left_out = "; ".join(f"{count:,} {FATES[fate]}" for fate, count in by_fate["row_count"].items())
    years = np.unique(rows["year"])
    span = f"{years[0]} to {years[-1]}" if len(years) > 1 else years[0]
    cure = f"Check the year: the rows are of {span}." if year not in years else "Check the file and the port map."
    return SeasamError(f"{listing(paths)}: no commercial landings{in_year(year)} (rows: {left_out}). {cure}")


def in_year(year: int) -> str:
    return "" if year == UNDATED else f" in {year}"


def _landings(cells: pd.DataFrame, sums: pd.DataFrame, parties: list[Parties], maps: TicketMaps) -> pd.DataFrame:
    fleet_of_gear = {ALL: ALL, **maps.fleet_of_gear}
    if strays := sorted(set(cells["gear"]) - set(fleet_of_gear)):
        raise SeasamError(f"The gear {listing(strays)} is in no fleet. List it under `fleets` in the config.")
    cells.insert(2, "fleet", cells["gear"].map(fleet_of_gear))
    return cells.join(sums[["pounds", "dollars", "row_count"]]).assign(
        vessels=[each.vessels for each in parties],
        value=sums["dollars"] / 1e6,
        ref="tickets:" + cells["region"] + ":" + cells["gear"] + ":" + cells["species"],
        price=(sums["dollars"] - sums["unweighed"]) / sums["pounds"],
    )


def read_tickets(
    paths: Sequence[Path],
    maps: TicketMaps,
    year: int | None,
    threads: int = 1,
    column_map: ColumnMap | None = None,
    closed_months: Collection[int] = (),
    keep_places: bool = True,
) -> Tickets:
    """Sum one year's commercial landings; by default, those of the year that the files are mostly about."""
    notes, catch_alls = list[str](), CatchAlls()
    extracts = _extracts(paths, column_map or ColumnMap(), threads, notes)
    year, files = year or _busiest_year(extracts), checks.files_of(extracts)
    for extract in extracts:
        _refuse_huge(extract)
        _keep_year(extract, year)
        label(extract, maps, keep_places, catch_alls)
        notes += [f"{extract.name}: {note}" for note in extract.notes]
    _refuse_overlap(extracts)
    priced, ports = priced_species(extracts, maps.prices, year), checks.left_out_ports(extracts)
    rows = _joined(extracts)
    del extracts, extract
    # NumPy lets other threads run, so passes over the rows that do not depend on each other go side by side.
    with ThreadPoolExecutor(threads) as pool:
        amounts = pool.submit(lambda: {name: _exact(rows[name].to_numpy()) for name in MEASURES})
        repeats, measures = checks.find_repeats(rows)
        fates, exact = rows["fate"].to_numpy(copy=True), amounts.result()
        fates[repeats] = Fate.REPEAT
        copies = pool.submit(checks.copies_of, rows, fates, files["file"])
        months, shape = (
            pool.submit(checks.months_of, rows, year, closed_months),
            pool.submit(checks.shape_of, rows, year),
        )
        # The rows that are kept are judged cell by cell.
        of_fates = pool.submit(parties_by, rows, np.where(fates == Fate.KEPT, np.int8(-1), fates), len(FATES), exact)
        cells, labels = _cells(rows, fates, exact["dollars"])
        sums = pool.submit(_sums, rows, fates, cells, len(labels), exact)
        parties, (by_cell, by_fate) = parties_by(rows, cells, len(labels), exact), sums.result()
    if labels.empty:
        raise _no_landings(paths, rows, by_fate, year)
    sold = by_fate["dollars"].reindex([Fate.KEPT, Fate.NO_REGION]).sum()
    measures["identical_share"] = measures.pop("identical_dollars") / (sold or 1)
    signs = {
        "files": files,
        "months": months.result(),
        "checks": pd.DataFrame([measures | shape.result()]),
        "copies": copies.result(),
        "ports": ports,
        "odd_prices": odd_prices(priced),
        "price_levels": price_levels(priced),
    }
    details, unweighed = list(catch_alls.lines()), by_cell["unweighed"]
    if unweighed.sum():
        details.append(f"${unweighed.sum():,.0f} is in rows with no pounds. It is counted, so the pounds fall short.")
    if len(priced) and signs["price_levels"].empty:
        notes.append("Too few of the species have a published price near this year to check the unit of weight.")
    is_private = [not each.public for each in parties]
    asides = {
        "rows that repeat others": len(repeats) or measures["identical_share"],
        "rows with no pounds": unweighed[is_private].any(),
        "species with odd prices": len(signs["odd_prices"]),
    }
    return Tickets(
        year,
        _landings(labels, by_cell, parties, maps),
        by_fate.rename(index=FATES.__getitem__).reset_index(),
        signs,
        notes,
        details,
        [name for name, is_shown in asides.items() if is_shown],
        parties,
        [of_fates.result()[fate] for fate in by_fate.index],
        rows[["file", "line", "pounds", "dollars"]].assign(cell=cells),
    )
