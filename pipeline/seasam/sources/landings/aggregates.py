"""Published landings, as their publishers' sites save them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.sources.landings.rows import ALL, POUNDS_A_TON, UNDATED, Extract, Fate, set_fate
from seasam.tables.columns import HEADER_SEARCH_ROWS, Column, best_header, folded
from seasam.tables.parts import Part
from seasam.tables.scan import scan_table

# What is left of a total for all gears once the listed ones are taken out.
UNLISTED_GEAR = "Other Gear"
_BY_AREA = "its places are where the fish was caught, not where it was landed."


@dataclass(frozen=True)
class Table:
    """A published table's headers. ``nesting`` lists, outermost first, the labels that also hold totals."""

    name: str
    year: str
    places: tuple[str, ...]
    species: str = ""
    gear: str = ""
    weight: str = ""
    pounds_a_unit: float = 1.0
    value: str = ""
    dollars_a_unit: float = 1.0
    nesting: tuple[str, ...] = ()
    flag: str = ""
    note: str = ""

    @property
    def columns(self) -> list[Column]:
        labels = dict.fromkeys(filter(None, (*self.places, self.species, self.gear, *self.nesting, self.flag)))
        return [
            Column(self.year, width=4, optional=not self.nesting),
            *(Column(label, blank=True) for label in labels),
            *(Column(name, "number", blank=True) for name in (self.weight, self.value) if name),
        ]


def _safe(places: tuple[str, ...], species: str, *others: str, weight: str = "", value: str = "") -> Table:
    gear, nesting = "GEAR" if "GEAR" in others else "", (species, *places, *others)
    return Table("SAFE", "YEAR", places, species, gear, weight, POUNDS_A_TON, value, nesting=nesting, note=_BY_AREA)


_TARGET, _FISHERY = "GROUNDFISH_TARGET_SPECIES", "Fishery Description"
TABLES = (
    Table("seasam", "year", ("region",), "species", "gear", "pounds", 1, "dollars", flag="estimated"),
    *(
        Table("FOSS", "Year", places, "NMFS Name", "", weight, pounds, "Dollars", flag=flag)
        for places in (("State",), ("Region Name",), ("Region",), ())
        for weight, pounds in (("Pounds", 1.0), ("Metric Tons", POUNDS_A_TON), ("", 1.0))
        for flag in ("Collection", "")
    ),
    Table("FOSS ports", "Year", ("Port",), "", "", "Millions of Pounds", 1e6, "Millions of Dollars", 1e6),
    Table("CFEC BIT", "Year", (_FISHERY,), weight="Total Pounds", value="Total Earnings", note=_BY_AREA),
    Table("SAFE crab", "YEAR", ("FISHERY_CODE",), "FISHERY_NAME", "", "HPY_SOLDLB", 1, "HPY_EXV_NOM", note=_BY_AREA),
    _safe(("FMP_AREA", "HARVEST_SECTOR"), "SPECIES_GROUP", weight="RETAINED_CATCH_MT", value="EXVESSEL_VALUE"),
    _safe(("FMP_AREA",), "SPECIES_GROUP", weight="CATCH_MT"),
    *(_safe(("FMP_AREA", part), "SPECIES", "GEAR", value="EXVES_VAL") for part in ("SUBAREA", "SECTOR")),
    *(_safe(("FMP_AREA", part), "SPECIES", "GEAR", _TARGET, weight="RETCATCH_MT") for part in ("SUBAREA", "SECTOR")),
)


def published_table(part: Part) -> Table | None:
    cells = {folded(cell) for row in part.head.rows[:HEADER_SEARCH_ROWS] for cell in row}
    for table in TABLES:
        needed = {column.name for column in table.columns if not column.optional}
        if cells.issuperset(map(folded, needed)) and needed <= set(best_header(part.head, table.columns)[1]):
            return table
    return None


def _take_out_parts(rows: pd.DataFrame, table: Table, fates: np.ndarray) -> None:
    """Leave in each total only what its parts do not cover, so that the rows add up to the grand total.

    Totals are taken from the inside out, along the nesting alone: totals that cross would share a withheld cell.
    """
    labels, amounts = list(table.nesting), [name for name in (table.weight, table.value) if name]
    is_total = rows[labels].apply(lambda cells: cells.str.casefold().str.startswith("all "))
    # A label with one value, such as the area of a table for that area, splits nothing.
    labels = [label for label in labels if rows[label].nunique() > 1]
    counted = ~is_total[labels].any(axis=1)
    for depth in reversed(range(len(labels))):
        keys = [table.year, *labels[:depth]]
        is_next = is_total[labels[depth:]].all(axis=1) & ~is_total[labels[:depth]].any(axis=1)
        parts = rows[counted].groupby(keys)[amounts].agg(["sum", "count"])
        parts = parts.reindex(rows[is_next].set_index(keys).index).fillna(0)
        rest = rows.loc[is_next, amounts] - parts.xs("sum", axis=1, level=1).to_numpy()
        # Each printed part may be off by half a unit.
        has_rest = rest[amounts[-1]] > parts[amounts[-1], "count"].to_numpy() / 2
        rows.loc[rest.index[has_rest], amounts] = rest[has_rest].clip(lower=0)
        counted[rest.index[has_rest]] = True
        if table.gear and labels[depth] == table.gear:
            has_parts = parts[amounts[-1], "count"].to_numpy() > 0
            rows.loc[rest.index[has_parts], table.gear] = UNLISTED_GEAR
    set_fate(fates, ~counted.to_numpy(), Fate.TOTAL)
    for label in table.nesting:
        rows.loc[rows[label].str.casefold().str.startswith("all "), label] = ""


def _codes(rows: pd.DataFrame, table: Table) -> dict[str, pd.Series]:
    if table.places == (_FISHERY,):
        words = rows[_FISHERY].str.split(r"\s*,\s*", regex=True)
        # A community quota group's name may follow the area.
        area = words.map(lambda each: each[-2] if len(each) > 3 and each[-2].endswith(("CDQ", "ACA")) else each[-1])
        return {"port": area, "gear": words.str[1].fillna(""), "species": words.str[0]}
    place = pd.Series([", ".join(filter(None, row)) for row in rows[list(table.places)].to_numpy()], rows.index)
    labels = {"gear": table.gear, "species": table.species}
    return {"port": place, **{name: rows[each] if each else pd.Series("", rows.index) for name, each in labels.items()}}


def _refuse_repeats(part: Part, rows: pd.DataFrame, table: Table) -> None:
    repeats = rows.loc[rows.duplicated(rows.columns.drop("line")) & (rows[table.value or table.weight] > 0), "line"]
    if len(repeats):
        raise SeasamError(f"{part}, line {repeats.iloc[0]}: repeats an earlier row. Remove it.")


def read_aggregate(part: Part, table: Table) -> Extract:
    rows = scan_table(part, table.columns)
    rows = rows.astype(dict.fromkeys(rows.select_dtypes("category").columns, "str"))
    if table.year not in rows:
        rows[table.year] = f"{UNDATED:04d}"
    for line, year in rows.loc[~rows[table.year].str.fullmatch("[0-9]{4}"), ["line", table.year]].head(1).to_numpy():
        raise SeasamError(f"{part}, line {line}: '{year}' is not a year. Correct it.")
    _refuse_repeats(part, rows, table)
    fates, flags = np.zeros(len(rows), np.int8), rows[table.flag].str.casefold() if table.flag else None
    is_blank = rows[table.value or table.weight].isna().to_numpy()
    if table.nesting:
        _take_out_parts(rows, table, fates)
    if flags is not None:
        set_fate(fates, (flags == "recreational").to_numpy(), Fate.NOT_COMMERCIAL)
    set_fate(fates, is_blank, Fate.WITHHELD)
    set_fate(fates, (rows[table.value or table.weight] == 0).to_numpy(), Fate.NO_VALUE)
    shaped = {
        "line": rows["line"],
        "year": rows[table.year].astype(np.int16),
        "fate": fates,
        **{
            name: codes.replace("", ALL).astype("str").astype("category") for name, codes in _codes(rows, table).items()
        },
        "pounds": rows[table.weight] * table.pounds_a_unit if table.weight else np.nan,
        "dollars": rows[table.value] * table.dollars_a_unit if table.value else np.nan,
    }
    return Extract(str(part), table.name, pd.DataFrame(shaped), True, list(filter(None, [table.note])))
