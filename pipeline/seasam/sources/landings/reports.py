"""PacFIN's public reports: a row a species, with a group of columns for each port or gear."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.sources.landings.rows import ALL, POUNDS_A_TON, UNDATED, Extract, Fate
from seasam.tables.columns import HEADER_SEARCH_ROWS, Column, convert, decimal_comma_of, folded
from seasam.tables.grid import Grid, read_grid
from seasam.tables.parts import Part
from seasam.tables.totals import FOOTNOTE

BY_AGENCY, BY_PORT = "PacFIN report", "PacFIN report by port"
# Headers without case or punctuation: those of the CSV export, then those of the workbook.
_LABELS = {
    "year": ("landingyear", "pacfinyear", "year"),
    "agency": ("agencycode", "agency"),
    "port": ("pacfinportcode", "pacfingroupportcode"),
    "gear": ("pacfingearcode", "pacfingroupgearcode"),
    "group": ("managementgroupcode", "managementgroup"),
    "complex": ("complex",),
    "name": ("pacfinspeciescommonname", "commonname"),
    "species": ("pacfinspeciescode", "speciescode"),
}
_MEASURES = {
    "flag": ("confidentialflag", "confidential"),
    "dollars": ("exvesselrevenue", "revenue"),
    "round_tons": ("roundweightmtons", "roundweightmt"),
    "round_pounds": ("roundweightlbs",),
    "landed_tons": ("landedweightmtons", "landedweightmt"),
    "landed_pounds": ("landedweightlbs",),
}
_POUNDS = {"round_tons": POUNDS_A_TON, "round_pounds": 1.0, "landed_tons": POUNDS_A_TON, "landed_pounds": 1.0}
_GEAR_GROUPS = {
    "DRG": "dredge",
    "HKL": "hookline",
    "NET": "net",
    "POT": "pottrap",
    "TLS": "troll",
    "TWL": "trawl",
    "TWS": "shrimptrawl",
    "NTW": "nontrawl",
    "MSC": "othergear",
}
_GEAR_CODES = {name.upper(): code for code, word in _GEAR_GROUPS.items() for name in (code, word, word + "s")}
_ALL_COLUMNS = "TOTAL"
_TOTAL = re.compile(r"(?i)(.*?)\s*\b(sub)?totals?")


@dataclass(frozen=True)
class ReportHeader:
    """The header's row, the position of each label, and that of each measure in each group of columns."""

    row: int
    labels: dict[str, int]
    groups: dict[str, dict[str, int]]


def _groups(cells: list[str], above: list[str]) -> dict[str, dict[str, int]]:
    """A group's name is a prefix of its headers, or stands over the first of them."""
    groups: dict[str, dict[str, int]] = {}
    has_two_levels, over = any(cells.count(name) > 1 for name in _MEASURES["dollars"]), ""
    for at, cell in enumerate(cells):
        over = folded(above[at]) or over if has_two_levels and at < len(above) else over
        for measure, names in _MEASURES.items():
            if name := next((each for each in names if cell.endswith(each)), None):
                groups.setdefault((cell.removesuffix(name) or over).upper(), {}).setdefault(measure, at)
    return {name: group for name, group in groups.items() if {"flag", "dollars"} <= set(group)}


def report_header(part: Part) -> ReportHeader | None:
    rows = part.head.rows[:HEADER_SEARCH_ROWS]
    for at, row in enumerate(rows):
        if "confidential" in "".join(row).casefold():
            cells = list(map(folded, row))
            labels = {key: cells.index(name) for key, names in _LABELS.items() for name in names[::-1] if name in cells}
            groups = _groups(cells, rows[at - 1] if at else [])
            if groups and "species" in labels and labels.keys() & {"agency", "port", "group"}:
                return ReportHeader(at, labels, groups)
    return None


def _body(part: Part, grid: Grid, header: ReportHeader) -> Iterator[tuple[int, list[str]]]:
    names = grid.rows[header.row]
    width = max(at for group in header.groups.values() for at in (group["dollars"], group["flag"])) + 1
    for line, row in zip(grid.lines[header.row + 1 :], grid.rows[header.row + 1 :], strict=True):
        is_note = len(set(filter(None, row))) == 1 and not row[0].isdigit()
        if row == names or is_note or (len(row) < width - 1 and FOOTNOTE.match(row[0])):
            continue
        if any(row[len(names) :]):
            raise SeasamError(f"{part}, line {line}: more fields than the header has. Export it again.")
        if grid.delimiter and len(row) < width - 1:
            raise SeasamError(f"{part}, line {line}: the row is cut short. Export it again.")
        yield line, row + [""] * (len(names) - len(row))


def _figures(part: Part, header: ReportHeader) -> Iterator[dict[str, Any]]:
    """Each group of each row, unless it is empty."""
    grid = part.cells or read_grid(part.path, member=part.member)
    body, number = list(_body(part, grid, header)), Column("figure", "number", blank=True)
    amounts = (at for group in header.groups.values() for name, at in group.items() if name != "flag")
    comma = decimal_comma_of(part, [row[at] for at in amounts for _, row in body], grid.delimiter)

    def read(line: int, row: list[str], at: int, column: Column = number) -> Any:
        try:
            return convert("" if row[at] == "-" else row[at], column, comma)
        except ValueError as problem:
            raise SeasamError(f"{part}, line {line}, column '{grid.rows[header.row][at]}': {problem}") from None

    texts = {name: Column(name, blank=True, width=int(name == "year")) for name in header.labels}
    for line, row in body:
        labels = {name: read(line, row, at, texts[name]) for name, at in header.labels.items()}
        for name, group in header.groups.items():
            weight = next((each for each in _POUNDS if each in group), None)
            pounds = read(line, row, group[weight]) * _POUNDS[weight] if weight else np.nan
            dollars = read(line, row, group["dollars"])
            if row[group["flag"]] or not np.isnan([pounds, dollars]).all():
                is_withheld = bool(row[group["flag"]]) and not abs(dollars) > 0 and not pounds > 0
                figures = {"pounds": pounds, "dollars": dollars, "withheld": is_withheld}
                yield labels | figures | {"line": line, "column": name}


def _unmatched_totals(parts: pd.DataFrame, totals: pd.DataFrame, key: list[str]) -> list[int]:
    """The lines of the totals that differ from their parts by more than rounding."""
    sums = parts.groupby(key)["dollars"].agg(["sum", "size"])
    both = totals.join(sums, on=key).fillna({"sum": 0, "size": 0})
    return both.loc[(both["dollars"] - both["sum"]).abs() > both["size"], "line"].tolist()


def read_report(part: Part, header: ReportHeader) -> Extract:
    rows = pd.DataFrame(list(_figures(part, header)))
    if rows.empty:
        raise SeasamError(f"{part}: there are no rows below the header. Export it again.")
    rows = rows.assign(**{name: str(UNDATED) if name == "year" else "" for name in _LABELS if name not in rows})
    # The species that are withheld are pooled in one row, which is labeled as a subtotal.
    says_withheld = rows["name"].str.upper().str.startswith("WITHHELD") | rows["group"].str.startswith("XXXX")
    is_pool = says_withheld & (rows["species"] == "")
    says_total = rows[["year", "agency", "group", "complex"]].apply(lambda cells: cells.str.fullmatch(_TOTAL))
    is_total = (says_total.any(axis=1) | rows["name"].str.startswith("__")) & ~is_pool
    rows["year"] = rows["year"].where(~says_total["year"], rows["year"].str.extract(r"(\d{4})")[0]).ffill()
    if "year" in header.labels and (undated := ~rows["year"].str.fullmatch("[0-9]{4}")).any():
        line, year = rows.loc[undated, ["line", "year"]].iloc[0]
        raise SeasamError(f"{part}, line {line}: '{year}' is not a year. Correct it.")
    is_sum = (rows["column"] == _ALL_COLUMNS) & (len(header.groups) > 1)
    species = rows[~is_total & ~is_sum]
    for line in species.loc[species.duplicated(rows.columns.drop("line")) & (species["dollars"] > 0), "line"][:1]:
        raise SeasamError(f"{part}, line {line}: repeats an earlier row. Remove it.")
    of_agency = rows[says_total["agency"] & ~is_sum]
    of_agency = of_agency.assign(agency=of_agency["agency"].str.extract(_TOTAL)[0])
    unmatched = _unmatched_totals(species, rows[is_sum & ~is_total], ["line"])
    unmatched += _unmatched_totals(
        species, of_agency[of_agency["agency"].isin(species["agency"])], ["year", "agency", "column"]
    )
    if unmatched:
        raise SeasamError(
            f"{part}, line {min(unmatched)}: the total revenue is not the sum of its parts. "
            "Look for rows or columns that are missing, or remove the total."
        )
    named = rows["column"].where(rows["column"] != _ALL_COLUMNS, "")
    is_by_gear = any(name in _GEAR_CODES for name in header.groups)
    gears = named.replace(_GEAR_CODES) if is_by_gear else rows["gear"]
    ports = rows["port"] if is_by_gear or "port" in header.labels else named
    is_by_port = (ports != "").any()
    codes = {"port": ports if is_by_port else rows["agency"], "gear": gears, "species": rows["species"]}
    fates = np.select(
        [is_total | is_sum, rows["withheld"], ~(rows["dollars"].abs() > 0)],
        [Fate.TOTAL, Fate.WITHHELD, Fate.NO_VALUE],
        Fate.KEPT,
    )
    shaped = rows[["line", "pounds", "dollars"]].assign(
        year=rows["year"].astype(np.int16),
        fate=fates.astype(np.int8),
        **{name: cells.replace("", ALL).astype("str").astype("category") for name, cells in codes.items()},
    )
    is_round = any(name.startswith("round") for group in header.groups.values() for name in group)
    notes = [] if is_round else ["it has no round weight, so pounds are as landed."]
    return Extract(str(part), BY_PORT if is_by_port else BY_AGENCY, shaped, True, notes)
