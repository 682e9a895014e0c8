"""A number's trace: the tree of steps between it and the source rows."""

from __future__ import annotations

import heapq
import math
import re
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from seasam.audit.graph import SUM, Graph, Node, Origin
from seasam.audit.stored import DATABASE, open_database, require_finished

if TYPE_CHECKING:
    from seasam.audit.database import Stages

BALANCING = "Balancing adjustment"
# A shortened tree lists this many terms of a sum or inputs of a formula, and gathers the others in one line.
TERMS_KEPT, INPUTS_KEPT = 3, 12
_PLAIN_SUM = re.compile(r"sum\(\$\*\)|\$\d+( \+ \$\d+)+")

_RESULT = re.compile(r"result:(?P<scenario>[^,]+),(?P<model>\d+),(?P<measure>\w+)(?:,(?P<industry>.+))?")
# Each measure of the results in words, and its unit.
MEASURES = {
    "stayer_welfare_change": ("Gain or loss per resident who stays", "$ a year"),
    "jobs_change": ("Change in jobs", ""),
    "welfare_change": ("Gain or loss to all households", "$ million a year"),
    "per_capita_welfare_change": ("Change in welfare per head", "$ a year"),
    "rva_change": ("Change in the region's value added", "$ million a year"),
    "effort_pct": ("Change in the fleet's effort", "%"),
    "harvest_pct": ("Change in the fleet's catch", "%"),
    "rent": ("The fleet's rent", "$ million a year"),
    "catchability_pct": ("Change in the fleet's catching efficiency", "%"),
}


@dataclass
class Step:
    """One number of a trace. ``formula`` is as stored, and ``worked`` has the inputs' values put in.

    A ``repeated`` step has its children elsewhere in the tree; a ``folded`` one has them in its own trace.
    A step with no ``ref`` only gathers others.
    """

    ref: str
    label: str
    value: float | None
    grade: str
    formula: str
    worked: str
    sources: list[Origin]
    repeated: bool = False
    folded: bool = False
    children: list[Step] = field(default_factory=list)

    def walk(self, depth: int = 0) -> Iterator[tuple[int, Step]]:
        """Each step with its depth, in reading order."""
        waiting = [(depth, self)]
        while waiting:
            depth, step = waiting.pop()
            yield depth, step
            waiting += [(depth + 1, child) for child in reversed(step.children)]

    def as_dict(self) -> dict[str, Any]:
        """The tree, ready for JSON."""
        nested = {"sources": list(map(vars, self.sources)), "children": [child.as_dict() for child in self.children]}
        return vars(self) | nested


def shown(value: float | None) -> str:
    """Six significant digits, or all the whole ones."""
    if value is None or math.isnan(value):
        return ""
    return f"{value:.0f}" if 1e6 <= abs(value) < 1e15 else f"{value:z.6g}"


def titled(node: Node) -> str:
    """A node's label, which for a result is put in words."""
    found = _RESULT.fullmatch(node.ref)
    if found is None or found["measure"] not in MEASURES:
        return node.label
    (name, unit), industry = MEASURES[found["measure"]], f" in {found['industry']}" if found["industry"] else ""
    return f"{name}{industry}{f', {unit}' if unit else ''} (scenario {found['scenario']}, Model {found['model']})"


def _is_sum(node: Node) -> bool:
    return _PLAIN_SUM.fullmatch(node.formula) is not None


def _is_balancing(node: Node) -> bool:
    return node.label.endswith("(balancing)")


def _is_aside(node: Node) -> bool:
    """What a shortened tree leaves folded: the terms it gathered, and how each balancing entry came about."""
    return _is_balancing(node) if node.ref else node.label != BALANCING


def _shares(node: Node, children: list[Node]) -> list[float]:
    """How much of a reader's attention passes to each child: all to a sum's largest term, alike to a formula's."""
    if not _is_sum(node):
        return [len(children) ** -0.25 for _ in children]
    sizes = [abs(child.value or 0) for child in children]
    largest = max((size for size, child in zip(sizes, children, strict=True) if child.ref), default=0) or 1
    return [1 if child.label == BALANCING else size / largest for size, child in zip(sizes, children, strict=True)]


class Lineage(Graph):
    """How every number of a run was computed, from the records that the computation wrote.

    >>> Lineage.load("my_project").trace("parameter:trawl.v").children
    """

    @classmethod
    def load(cls, project: str | Path = ".") -> Self:
        """The lineage of a project that has been run."""
        with open_database(require_finished(Path(project), DATABASE)) as database:
            return cls.from_database(database)

    @classmethod
    def from_stages(cls, stages: Stages) -> Self:
        """The lineage of these stages' tables, which must include the catalog's."""
        from seasam.audit.database import joined_lineage
        from seasam.lineage import graded

        nodes, catalog = graded(joined_lineage(stages))[list(Node._fields)], stages["catalog"]
        rows = nodes.astype(object).where(nodes.notna(), None).assign(inputs=nodes["inputs"].map(list)).to_numpy()
        return cls(rows, catalog["sources"].to_dict("records"), dict(catalog["figures"][["ref", "note"]].to_numpy()))

    def worked(self, node: Node) -> str:
        """A formula with its inputs' values in their places."""
        if _is_sum(node) and len(node.inputs) > 2 * TERMS_KEPT:
            return f"sum of {len(node.inputs)} terms"

        def value(ref: str) -> str:
            text = shown(self[ref].value)
            return f"({text})" if text.startswith("-") and node.formula != "$1" else text

        def put(match: re.Match[str]) -> str:
            if match[1] != "*":
                return value(node.inputs[int(match[1]) - 1])
            return (
                ", ".join(map(value, node.inputs)) if len(node.inputs) <= INPUTS_KEPT else f"{len(node.inputs)} terms"
            )

        if node.formula == SUM:
            return " + ".join(map(value, node.inputs))
        return re.sub(r"\$(\d+|\*)", put, node.formula)

    def _children(self, node: Node, shorten: bool, way: Set[str] = frozenset()) -> list[Node]:
        """A formula's inputs in its own order; a sum's largest first, with balancing last and apart.

        Where there is a ``way``, a long list is shortened to the inputs that lie on it.
        """
        children, apart = [self[ref] for ref in node.inputs], []
        if _is_sum(node):
            children.sort(key=lambda child: -abs(child.value or 0))
            if node.ref and (moves := list(filter(_is_balancing, children))):
                children = [child for child in children if not _is_balancing(child)]
                apart = [self.total("", BALANCING, moves)]
        kept = TERMS_KEPT if _is_sum(node) else INPUTS_KEPT
        if way and len(children) > TERMS_KEPT:
            children.sort(key=lambda child: child.ref not in way)
            kept = sum(child.ref in way for child in children)
        if shorten and len(children) > kept + 1:
            rest = self.total("", f"{len(children) - kept} more", children[kept:])
            children[kept:] = [rest if _is_sum(node) else rest._replace(value=None, formula="")]
        return children + apart

    def trace(self, ref: str, depth: int | None = None, size: int | None = None, toward: Iterable[str] = ()) -> Step:
        """The tree behind a number. What is shared is opened once.

        Parameters
        ----------
        ref
            ``sam:ROW,COLUMN``, ``sam:ACCOUNT``, ``parameter:...``, ``result:...`` or any ref of another trace.
        depth
            Fold everything below this many levels.
        size
            Stop at about this many steps, having opened those that weigh most and are quickest told.
        toward
            Open only the steps that lead most directly to these refs.
        """
        way = self.between(ref, ends, _is_balancing) if (ends := list(toward)) else set()
        worked: dict[str, str] = {}

        def step_of(node: Node) -> Step:
            if not node.ref or node.ref not in worked:
                worked[node.ref] = self.worked(node)
            return Step(
                node.ref, node.label, node.value, node.grade, node.formula, worked[node.ref], self.origins(node)
            )

        root, order = step_of(self[ref]), count(1)
        waiting, opened, steps = [(0.0, 0, 1.0, 0, self[ref], root)], set(), 1
        while waiting:
            _, _, weight, level, node, step = heapq.heappop(waiting)
            if node.ref in opened:
                step.repeated = True
                continue
            full = size is not None and level > 0 and (steps >= size or _is_aside(node))
            on_way = node.ref in way or (not node.ref and not way.isdisjoint(node.inputs))
            if level == depth or (not on_way if way else full):
                step.folded = len(node.inputs) > 0
                continue
            opened |= {node.ref} - {""}
            children = self._children(node, (bool(way) or size is not None) and (level > 0 or not _is_sum(node)), way)
            step.children = list(map(step_of, children))
            steps += len(children)
            for child, below, share in zip(children, step.children, _shares(node, children), strict=True):
                if child.inputs:
                    # With no limit on size, equal ranks open each shared step where it is nearest the top.
                    rank = 0.0 if size is None else self.extent(child, size) / (weight * share or math.ulp(1))
                    heapq.heappush(waiting, (rank, next(order), weight * share, level + 1, child, below))
        return root
