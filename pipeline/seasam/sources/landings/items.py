"""Ticket items: what each row weighs, earns and is."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.sources.landings import layouts
from seasam.sources.landings.headers import ColumnMap, Header, headers_in, layout_of
from seasam.sources.landings.layouts import CFEC, OTHER, TicketLayout
from seasam.sources.landings.placeholders import is_blank, is_placeholder, number_of
from seasam.sources.landings.rows import ALL, PARTIES, POUNDS_A_TON, Extract, Fate, each_code, labeled, mixed, set_fate
from seasam.sources.maps import split_codes
from seasam.tables.dates import parse_date, puts_day_first
from seasam.tables.numbers import NO_NUMBER
from seasam.tables.parts import Part


class _Items:
    def __init__(self, part: Part, layout: TicketLayout, cells: pd.DataFrame) -> None:
        self.part, self.layout, self.cells = part, layout, cells
        self.notes: list[str] = []

    def refuse(self, name: str, is_bad: np.ndarray, problem: str) -> None:
        if is_bad.any():
            row = self.cells.iloc[int(is_bad.argmax())]
            raise SeasamError(f"{self.part}, line {row['line']}: " + problem.replace("{}", str(row[name])))

    def among(self, name: str, codes: Sequence[str] | frozenset[str]) -> np.ndarray:
        if name not in self.cells:
            return np.zeros(len(self.cells), bool)
        return each_code(self.cells[name], lambda cell: cell.upper() in codes)

    def _days(self) -> np.ndarray:
        """Each date as YYYYMMDD, with zeros for what is unknown."""
        day_first = puts_day_first(self.cells["date"].array.categories)
        if day_first is None:
            self.notes.append("its dates could start with the day or the month, so only their years are used.")

        def number(cell: str) -> int:
            if cell.casefold() in ("", ".", *NO_NUMBER):
                return 0
            if cell.isascii() and cell.isdigit() and len(cell) <= 4:  # MMDD
                return int(cell) if parse_date("2000" + cell.zfill(4)) else -1
            day = parse_date(cell, bool(day_first))
            return -1 if day is None else day.year * 10_000 + (0 if day_first is None else day.month * 100 + day.day)

        days = each_code(self.cells["date"], number, np.int32)
        self.refuse("date", days < 0, "'{}' is not a date. Correct it, and check that no column has shifted.")
        return days

    def _whole_numbers(self, name: str, low: int, high: int) -> np.ndarray:
        allowed = {str(number): number for number in range(low, high + 1)} | {"": 0}
        numbers = each_code(self.cells[name], lambda cell: allowed.get(cell, -1), np.int16)
        self.refuse(
            name, numbers < 0, f"'{{}}' is not a {name} from {low} to {high}. Check that no column has shifted."
        )
        return numbers

    def when(self) -> dict[str, np.ndarray]:
        days = self._days() if "date" in self.cells else np.zeros(len(self.cells), np.int32)
        dated = (days // 10_000).astype(np.int16)
        years = self._whole_numbers("year", 1900, 2200) if "year" in self.cells else dated
        if "date" in self.cells:
            self.refuse("date", years == 0, "the date '{}' has no year. Export the year of landing too.")
        months = self._whole_numbers("month", 1, 12) if "month" in self.cells else days // 100 - dated * np.int32(100)
        return {"year": years, "month": months.astype(np.int8), "misdated": (dated != years) & (dated > 0), "day": days}

    def _landed(self) -> np.ndarray | None:
        if "landed_pounds" in self.cells:
            return self.cells["landed_pounds"].to_numpy()
        return self.cells["landed_tons"].to_numpy() * POUNDS_A_TON if "landed_tons" in self.cells else None

    def pounds(self) -> np.ndarray:
        if "pounds" in self.cells:
            return self.cells["pounds"].to_numpy()
        if "tons" in self.cells:
            return self.cells["tons"].to_numpy() * POUNDS_A_TON
        pounds = self._landed()
        if "whole_pounds" in self.cells:
            whole = self.cells["whole_pounds"].to_numpy()
            pounds = whole if pounds is None else np.where(np.nan_to_num(whole) == 0, pounds, whole)
        else:
            self.notes.append("it has no round weight, so pounds are as landed.")
        assert pounds is not None
        # A by-product is part of a fish that another item weighs whole.
        return np.where(self.among("delivery", layouts.BY_PRODUCTS) | self.among("ancillary", ["A"]), 0.0, pounds)

    def dollars(self) -> np.ndarray:
        if "dollars" in self.cells:
            return self.cells["dollars"].to_numpy()
        if "amount" in self.cells:
            self.notes.append("it has no CFEC value, so dollars are the amounts on the tickets, before settlement.")
            return self.cells["amount"].to_numpy()
        if (landed := self._landed()) is None:
            raise SeasamError(
                f"{self.part}: a price goes with landed pounds, which it lacks. Export those, or dollars."
            )
        return landed * self.cells["price"].to_numpy()

    def _not_commercial(self, commercial: Sequence[str]) -> np.ndarray:
        if "status" in self.cells:
            sold = [(code.lstrip("0") or "0" if code.isdigit() else code).upper() for code in commercial]
            if not sold and self.layout.not_commercial:
                known = (*self.layout.commercial, *self.layout.not_commercial)
                self.refuse(
                    "status",
                    ~self.among("status", known),
                    f"the status code '{{}}' is not one of {listing(known)}. Correct it, or list the statuses of "
                    "commercial landings with --commercial, or in a project under `tickets.commercial` in the config.",
                )
            return ~self.among("status", sold or self.layout.commercial)
        if self.layout is not CFEC or not {"disposition", "harvest"} <= set(self.cells):
            self.notes.append("it has no landing status, so hatchery, test and other special sales may be counted.")
        if self.layout is not CFEC:
            return np.zeros(len(self.cells), bool)
        special = [self.among(name, codes) for name, codes in layouts.NOT_COMMERCIAL.items()]
        in_database = self.among("database", [layouts.HATCHERY_DATABASE]) | ("database" not in self.cells)
        overage = self.among("disposition", [layouts.OVERAGE]) & ~self.among("harvest", [layouts.OVERAGE_THAT_IS_SOLD])
        return np.logical_or.reduce([*special, overage, self.among("harvest", layouts.HATCHERY_HARVESTS) & in_database])

    def fates(self, dollars: np.ndarray, commercial: Sequence[str]) -> np.ndarray:
        fates = np.zeros(len(self.cells), np.int8)
        not_commercial = self._not_commercial(commercial) | self.among("participation", [layouts.FARMED])
        set_fate(fates, not_commercial, Fate.NOT_COMMERCIAL)
        set_fate(fates, self.among("council", [layouts.OTHER_COAST]), Fate.FOREIGN)
        set_fate(fates, self.cells["withheld"].to_numpy() & np.isnan(dollars), Fate.WITHHELD)
        set_fate(fates, (dollars == 0) | np.isnan(dollars), Fate.NO_VALUE)
        return fates

    def party(self, name: str, placeholders: Sequence[str] | None) -> pd.Categorical:
        listed = None if placeholders is None else {number_of(each) for each in split_codes(",".join(placeholders))}
        cells = self.cells[name].array
        is_numbered, spellings = name == "vessel" and self.layout is CFEC, cells.categories.tolist()
        filled = [cell for cell in spellings if (cell.isdecimal() or not is_numbered) and not is_blank(cell)]
        fillers = [cell for cell in filled if is_placeholder(name, cell, listed)]
        if fillers and listed is None and not is_numbered:
            self.notes.append(
                f"{len(fillers)} of its {name} numbers look like placeholders, and count as no {name}. To say which "
                "are, use --placeholder, or in a project `tickets.placeholders` in the config."
            )
        numbers = {cell: number_of(cell) for cell in set(filled) - set(fillers)}
        return labeled([numbers.get(cell) for cell in spellings], cells.codes)

    def _coded(self, names: Sequence[str]) -> list[np.ndarray]:
        """Each column as integers that are the same in every file."""

        def coded(cells: pd.Series) -> np.ndarray:
            if cells.dtype != "category":
                return cells.to_numpy()
            spellings = cells.array.categories.str.upper().to_numpy(object)
            return pd.util.hash_array(spellings, categorize=False)[cells.array.codes]

        return [coded(self.cells[name]) for name in names if name in self.cells]

    def key(self) -> np.ndarray:
        names = ("database", "batch", "office", "ticket", "item", "vessel")
        return mixed(np.zeros(len(self.cells), np.uint64), self._coded(names))

    def identity(
        self, key: np.ndarray, when: dict[str, np.ndarray], amounts: Sequence[np.ndarray]
    ) -> dict[str, np.ndarray]:
        """A hash of the item's key, or, for a row with no item number, of all that is known of it."""
        tickets = self.cells["ticket"].to_numpy() if "ticket" in self.cells else np.zeros(len(self.cells), np.int8)
        itemized = (tickets != 0) & ~self.among("item", [""]) & ("item" in self.cells)
        hashes = mixed(key, [when["year"], when["day"]])
        if not itemized.all():
            whole = mixed(hashes.copy(), [when["month"], *(np.nan_to_num(each).view(np.uint64) for each in amounts)])
            for name in ("port", "gear", "species", "processor", "permit", "status"):
                mixed(whole, self._coded([name]))
            hashes = np.where(itemized, hashes, whole)
        return {"identity": hashes, "ticket": tickets, "itemized": itemized}


def read_items(part: Part, column_map: ColumnMap, threads: int) -> Extract:
    layout = layout_of(part)
    is_mapped = bool(headers_in(part, list(column_map.columns.values()))) or layout is OTHER
    header = Header(part, layout, column_map.columns if is_mapped else {})
    items = _Items(part, layout, header.scan(threads))
    if is_gearless := "gear" not in items.cells:
        items.cells["gear"] = labeled([ALL], np.zeros(len(items.cells), np.int8))
        items.notes.append("it has no gear column, so its landings are not split by gear.")
    with ThreadPoolExecutor(1) as beside:
        key = beside.submit(items.key)
        when, pounds, dollars = items.when(), items.pounds(), items.dollars()
        identity = beside.submit(lambda: items.identity(key.result(), when, (pounds, dollars)))
        rows = {
            **when,
            **{name: items.cells[name] for name in ("line", "port", "gear", "species")},
            **{name: items.party(name, column_map.placeholders) for name in PARTIES if name in items.cells},
            "fate": items.fates(dollars, column_map.commercial if is_mapped or not column_map.columns else ()),
            "gearless": np.full(len(pounds), is_gearless),
            "pounds": pounds,
            "dollars": dollars,
            **identity.result(),
        }
    return Extract(str(part), layout.name, pd.DataFrame(rows, copy=False), notes=[*header.notes, *items.notes])
