"""Which columns of a file of tickets hold what, and in which units."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.sources.landings.layouts import CFEC, FIELDS, NUMBERS, OTHER, PACFIN, TicketLayout
from seasam.sources.landings.units import DOLLAR, POUND, TON, UNIT_OF_FIELD, Unit, unit_in
from seasam.tables.columns import Column, best_header, folded
from seasam.tables.parts import Part
from seasam.tables.scan import scan_table

# The first of each group that a file has is used. Round weight and CFEC's value come before their stand-bys.
WEIGHTS = ("pounds", "tons", "whole_pounds", "landed_pounds", "landed_tons")
VALUES = ("dollars", "price", "amount")
_USUAL_UNITS = {"pounds": POUND, "landed_pounds": POUND, "tons": TON, "dollars": DOLLAR}
# A file may lack these, unless one of its headers looks like them.
_MAY_LACK = {("year", "date"): r"year|\byr\b|date|\bday\b|season", ("gear",): r"gear|method"}
_NEEDED = (("port",), ("species",), WEIGHTS, VALUES)


@dataclass(frozen=True)
class ColumnMap:
    """A user's headers by field, the statuses that mean a commercial landing, and the numbers that mean no one."""

    columns: Mapping[str, str] = field(default_factory=dict)
    commercial: Sequence[str] = ()
    placeholders: Sequence[str] | None = None


def _columns(layout: TicketLayout, mapped: Mapping[str, str]) -> list[Column]:
    """A header that the user gave to one field is lost to the others."""
    taken, columns = {folded(header) for header in mapped.values()}, []
    for name in dict.fromkeys([*(each for each in FIELDS if each not in UNIT_OF_FIELD), *layout.aliases]):
        usual = (*layout.aliases.get(name, ()), *([name] if name in FIELDS else []))
        aliases = (mapped[name],) if name in mapped else tuple(each for each in usual if folded(each) not in taken)
        # The underscores keep a field's own name from being taken for a header.
        columns.append(Column(f"{name}_field", "number" if name in NUMBERS else "text", aliases, optional=True))
    return columns


def _found(part: Part, columns: Sequence[Column]) -> set[str]:
    return {name.removesuffix("_field") for name in best_header(part.head, columns)[1]}


def headers_in(part: Part, headers: Sequence[str]) -> set[str]:
    return set(best_header(part.head, [Column(header) for header in headers])[1])


def layout_of(part: Part) -> TicketLayout:
    # Plain labels such as "Port Name" are no sign of one agency.
    signs = ([each for names in layout.aliases.values() for each in names if "_" in each] for layout in (CFEC, PACFIN))
    cfec, pacfin = (len(headers_in(part, each)) for each in signs)
    if max(cfec, pacfin) >= 3:
        return CFEC if cfec >= pacfin else PACFIN
    return CFEC if headers_in(part, ["Date Landed"]) else OTHER


def looks_like_tickets(part: Part, column_map: ColumnMap) -> bool:
    return len(_found(part, _columns(layout_of(part), column_map.columns))) >= 3


def has_ticket_fields(part: Part) -> bool:
    """Stricter than :func:`looks_like_tickets`, for a file that might be anything."""
    return {"port", "gear", "species"} <= _found(part, _columns(layout_of(part), {}))


def _to_load(found: set[str], mapped: Mapping[str, str]) -> set[str]:
    weight, value = (
        min(found & set(each), key=lambda n: (n not in mapped, each.index(n))) for each in (WEIGHTS, VALUES)
    )
    unused = {*WEIGHTS, *VALUES} - {weight, value}
    if weight == "whole_pounds" or value == "price":
        unused -= {"landed_pounds", "landed_tons"}
    if "status" in found:
        unused |= {"disposition", "harvest"}
    if weight in ("pounds", "tons"):
        unused |= {"ancillary", "delivery"} if "status" in found else {"ancillary"}
    return found - unused


class Header:
    """A file's header, read by a layout and a user's map. ``notes`` says what had to be inferred."""

    def __init__(self, part: Part, layout: TicketLayout, mapped: Mapping[str, str]) -> None:
        self.part, self.layout, self.notes = part, layout, list[str]()
        self.units: dict[str, Unit] = {}
        self.mapped: dict[str, str] = {}
        for name, header in mapped.items():
            self._assign(name, header)
        self.start, _ = best_header(part.head, _columns(layout, self.mapped))
        self.place, self.names = f"{part}, line {part.head.lines[self.start]}", part.head.rows[self.start]
        for group in (WEIGHTS, VALUES):
            if not self._found() & set(group) and not self.mapped.keys() & set(group):
                self._find_by_unit(group[0])
        self._require()
        for title in (" ".join(filter(None, dict.fromkeys(row))) for row in part.head.rows[: self.start]):
            if not self.notes and re.search(r"(?i)thousand|million|\$ ?1?,?000|kilogram|\bkg\b|tonnes", title):
                self.notes.append(
                    f"its title says '{title}', which was not applied. If the columns are in such units, name them "
                    f"as one of {listing(UNIT_OF_FIELD)}."
                )

    def _found(self) -> set[str]:
        return _found(self.part, _columns(self.layout, self.mapped))

    def _assign(self, name: str, header: str) -> None:
        usual = _USUAL_UNITS.get(name)
        if unit := UNIT_OF_FIELD.get(name):
            name = unit.of
        elif usual and (stated := unit_in(header, usual)) and stated != usual and stated.of == usual.of:
            unit = stated
            self.notes.append(f"the column '{header}' is read as {unit.name}.")
        if name in self.mapped:
            raise SeasamError(
                f"The columns '{self.mapped[name]}' and '{header}' are both given as the {name}. Keep one."
            )
        self.mapped[name] = header
        if unit:
            self.units[name] = unit

    def _find_by_unit(self, name: str) -> None:
        free = (each for each in self.names if each not in self.mapped.values())
        fitting = {header: unit for header in free if (unit := unit_in(header)) and unit.of == name}
        if len(fitting) > 1:
            raise SeasamError(
                f"{self.place}: {listing(fitting)} could each hold the {name}. {self._cure(name, 'Name')}"
            )
        for header, unit in fitting.items():
            self.mapped[name], self.units[name] = header, unit
            self.notes.append(f"the column '{header}' is read as {unit.name}.")

    def _cure(self, name: str, verb: str) -> str:
        return (
            f"{verb} the column that holds the {name} with --column {name}=HEADER, "
            "or in a project under `tickets.columns` in the config."
        )

    def _require(self) -> None:
        found = self._found()
        words = " | ".join(self.names).casefold().replace("_", " ")
        hinted = [group for group, pattern in _MAY_LACK.items() if re.search(pattern, words)]
        for group in (*((name,) for name in self.mapped), *hinted, *_NEEDED):
            if not found & set(group):
                header = self.mapped.get(group[0]) or self.layout.aliases.get(group[0], group)[0]
                raise SeasamError(
                    f"{self.place}: the header has no column '{header}'. {self._cure(group[0], 'Add it, or name')} "
                    f"The header has {listing(filter(None, self.names), limit=20)}."
                )

    def scan(self, threads: int) -> pd.DataFrame:
        """The fields that are needed, in their usual units."""
        found = self._found()
        loaded, filled = _to_load(found, self.mapped), "year" if "year" in found else "date"
        chosen = [
            Column(column.name, column.type, column.aliases, blank=name != filled, width=int(name not in NUMBERS))
            for column in _columns(self.layout, self.mapped)
            if (name := column.name.removesuffix("_field")) in loaded
        ]
        cells = scan_table(self.part, chosen, ("ticket_field", "batch_field"), threads)
        cells = cells.rename(columns=lambda name: name.removesuffix("_field"))
        for name, unit in self.units.items():
            if name in cells:
                cells[name] *= unit.size / _USUAL_UNITS[name].size
        return cells
