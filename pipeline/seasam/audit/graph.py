"""The lineage as a graph: what each number rests on, what rests on it, and where its leaves were read."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import fsum, inf
from pathlib import Path
from typing import Any, NamedTuple, Self

from seasam.errors import SeasamError, suggest

# As in seasam.lineage, which cannot be imported without pandas.
GRADES = ("published", "licensed", "derived", "assumed", "fitted", "synthetic")
SUM = "sum($*)"
_MATRIX = re.compile(r"sam:|mrsam:\w+:")
_PLACE = re.compile(r", (?:line|row) (\d+)")
EXAMPLES = "sam:ROW,COLUMN, sam:ACCOUNT, parameter:FLEET.v, jobs:INDUSTRY or result:SCENARIO,MODEL,MEASURE"


class Node(NamedTuple):
    """One row of the ``lineage`` table."""

    ref: str
    label: str
    value: float | None
    formula: str
    inputs: Sequence[str]
    grade: str


@dataclass(frozen=True)
class Origin:
    """Where a figure was read. ``line`` is None for a total over a whole file."""

    source: str
    file: str
    line: int | None
    sha256: str
    publisher: str
    table: str
    grade: str
    note: str = ""
    citation: str = ""
    url: str = ""


def kind_of(ref: str) -> str:
    return ref.partition(":")[0]


def _reached(starts: Iterable[str], onward: Callable[[str], Iterable[str]], enough: float = inf) -> list[str]:
    """Everything that can be reached, nearest first."""
    found = list(starts)
    seen = set(found)
    for ref in found:
        if len(found) >= enough:
            break
        for each in onward(ref):
            if each not in seen:
                seen.add(each)
                found.append(each)
    return found


def _file_origin(source: Mapping[str, Any]) -> Origin:
    file = (Path("raw") / source["file"]).as_posix()
    origin = Origin(source["source"], file, None, *(source[key] for key in ("sha256", "publisher", "table", "grade")))
    # The database of an earlier release has neither.
    return replace(origin, citation=source.get("citation", ""), url=source.get("url", ""))


class Graph:
    """``nodes`` are rows of ``lineage``; ``sources`` and ``notes`` are the catalog's, the latter by ref."""

    def __init__(
        self, nodes: Iterable[Sequence[Any]], sources: Iterable[Mapping[str, Any]], notes: Mapping[str, str]
    ) -> None:
        self._nodes = {row[0]: Node._make(row) for row in nodes}
        self._files = {source["source"]: _file_origin(source) for source in sources}
        self._notes = notes

    @classmethod
    def from_database(cls, database: Any) -> Self:
        nodes = database.execute("SELECT ref, label, value, formula, inputs, grade FROM lineage").fetchall()
        notes = dict(database.execute("SELECT ref, note FROM catalog.figures WHERE note != ''").fetchall())
        listed = database.execute("FROM catalog.sources")
        names = [column[0] for column in listed.description]
        return cls(nodes, [dict(zip(names, row, strict=True)) for row in listed.fetchall()], notes)

    def __iter__(self) -> Iterator[Node]:
        return iter(self._nodes.values())

    def __getitem__(self, ref: str) -> Node:
        """A stored node, an account's total, or an empty cell."""
        return self._nodes.get(ref) or self._in_matrix(ref) or self._unknown(ref)

    def _cells(self, prefix: str) -> dict[tuple[str, str], Node]:
        cells: dict[tuple[str, str], Node] = {}
        for node in self:
            if node.ref.startswith(prefix):
                name = node.ref.removeprefix(prefix)
                # An account's own name may hold a comma.
                splits = [(name[: comma.start()], name[comma.end() :]) for comma in re.finditer(",", name)]
                splits.sort(key=lambda cell: (f"{cell[1]} pays {cell[0]}" not in node.label, cell[1].startswith(" ")))
                cells |= dict.fromkeys(splits[:1], node)
        return cells

    def _in_matrix(self, ref: str) -> Node | None:
        matrix = _MATRIX.match(ref)
        if matrix is None or not (cells := self._cells(matrix[0])):
            return None
        name, accounts = ref[matrix.end() :], dict.fromkeys(account for cell in cells for account in cell)
        for side, account, label in ((0, name.removesuffix(","), "Receipts"), (1, name.removeprefix(","), "Payments")):
            if account in accounts:
                return self.total(
                    ref, f"{label} of {account}", [node for cell, node in cells.items() if cell[side] == account]
                )
        splits = [(name[: comma.start()].strip(), name[comma.end() :].strip()) for comma in re.finditer(",", name)]
        for row, column in splits:
            if row in accounts and column in accounts:
                return cells.get((row, column)) or self.total(ref, f"{column} pays nothing to {row}", [])
        wrong = next((part for cell in splits for part in cell if part and part not in accounts), name)
        raise SeasamError(f"{matrix[0].rstrip(':')} has no account '{wrong}'. {suggest(wrong, accounts)}")

    def _unknown(self, ref: str) -> Node:
        alike = [each for each in self._nodes if kind_of(each) == kind_of(ref)]
        cure = suggest(ref, alike) if alike else f"Give one such as {EXAMPLES}."
        raise SeasamError(f"This run has no number '{ref}'. {cure}")

    def total(self, ref: str, label: str, terms: Sequence[Node]) -> Node:
        """A sum that is not stored, with the weakest grade of its terms."""
        weakest = max((term.grade for term in terms), key=GRADES.index, default="derived")
        return Node(ref, label, fsum(term.value or 0 for term in terms), SUM, [term.ref for term in terms], weakest)

    def origins(self, node: Node) -> list[Origin]:
        """Where a leaf was read: a row of a source, or the files that its own record names."""
        if len(node.inputs):
            return []
        if kind_of(node.ref) == "source":
            source, _, line = node.ref.removeprefix("source:").rpartition(":")
            if source in self._files and line.isdigit():
                note = self._notes.get(node.ref, "")
                return [replace(self._files[source], line=int(line), grade=node.grade, note=note)]
        record, place = f"{node.label},{node.formula},", _PLACE.search(node.label)
        return [
            replace(origin, line=int(place[1]) if place else None, grade=node.grade)
            for origin in self._files.values()
            if f"{origin.file}," in record
        ]

    def origins_of(self, ref: str) -> list[Origin]:
        """As :meth:`origins`, and none for a ref that an earlier release did not record."""
        return self.origins(self._nodes[ref]) if ref in self._nodes else []

    def behind(self, ref: str) -> list[Node]:
        """A number and everything that it rests on, nearest first."""
        node = self[ref]
        return [node, *map(self._nodes.__getitem__, _reached(node.inputs, lambda each: self._nodes[each].inputs))]

    def between(self, ref: str, ends: Iterable[str], avoid: Callable[[Node], bool]) -> set[str]:
        """The numbers on a shortest way from ``ref`` down to each of the ``ends``, through none that is avoided."""
        above: dict[str, str] = {}

        def onward(parent: str) -> list[str]:
            below = [each for each in self[parent].inputs if not avoid(self._nodes[each])]
            above.update({each: parent for each in below if each not in above})
            return below

        _reached([ref], onward)
        return set(_reached([end for end in ends if end in above], lambda each: [above[each]] if each in above else []))

    def extent(self, node: Node, enough: int) -> int:
        """How many numbers a node rests on, counted no further than ``enough``."""
        return min(len(_reached(node.inputs, lambda each: self._nodes[each].inputs, enough)), enough)

    def sources(self, ref: str) -> list[Origin]:
        """Every source row that a number rests on, by file and line."""
        found = {origin for node in self.behind(ref) for origin in self.origins(node)}
        return sorted(found, key=lambda origin: (origin.file, origin.line or 0, origin.grade))

    def rows_of(self, name: str) -> list[str] | None:
        """The leaves read from a source, named by id or by file, with ``:LINE`` for one row. None if it is none."""
        file, line = re.fullmatch(r"(?s)(?:source:|\./)?(.*?)(?::(\d+))?", name).groups()  # type: ignore[union-attr]
        named = {
            each.source for each in self._files.values() if file == each.source or each.file in (file, f"raw/{file}")
        }
        if not named:
            return None
        rows = [
            node.ref
            for node in self
            if any(each.source in named and line in (None, str(each.line)) for each in self.origins(node))
        ]
        if not rows:
            what = f"no figure on line {line}" if line else "no figures of its own in the lineage"
            raise SeasamError(f"{self._files[min(named)].file} has {what}. `seasam diff` shows what a change moves.")
        return rows

    @cached_property
    def _users(self) -> dict[str, list[str]]:
        users = defaultdict(list)
        for node in self:
            for each in node.inputs:
                users[each].append(node.ref)
        return users

    def dependents(self, name: str) -> list[Node]:
        """Every number that rests on a source, on one of its rows or on any other number, nearest first."""
        starts = self.rows_of(name)
        if starts is None:
            if ":" not in name:
                files = [each.file if "." in name else each.source for each in self._files.values()]
                raise SeasamError(f"This run has no source '{name}'. {suggest(name, files)}")
            node = self[name]
            starts = [node.ref] if node.ref in self._nodes else list(node.inputs)
        return [self._nodes[ref] for ref in _reached(starts, lambda each: self._users.get(each, ()))[len(starts) :]]
