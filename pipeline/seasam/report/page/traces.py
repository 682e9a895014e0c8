"""The part of the lineage that the page can open, packed small."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from seasam.audit.database import Stages, joined_lineage
from seasam.audit.graph import Graph, Node, Origin
from seasam.audit.trace import Lineage, titled


def behind(lineage: Graph, refs: Sequence[str]) -> list[Node]:
    """These numbers and all that they rest on."""
    found = {ref: lineage[ref] for ref in refs}
    waiting = list(found.values())
    while waiting:
        new = {ref: lineage[ref] for ref in waiting.pop().inputs if ref not in found}
        found |= new
        waiting += new.values()
    return list(found.values())


def lineage_behind(stages: Stages, kinds: tuple[str, ...]) -> tuple[Lineage, list[str]]:
    """The refs that begin in one of these ways, and only as much of the lineage as they rest on: a small part of it."""
    nodes = joined_lineage(stages)
    inputs = dict(zip(nodes["ref"].tolist(), nodes["inputs"].tolist(), strict=True))
    refs = [ref for ref in inputs if ref.startswith(kinds)]
    found, waiting = set(refs), set(refs)
    while waiting:
        waiting = {each for ref in waiting for each in inputs[ref]} - found
        found |= waiting
    catalog = {name: stages["catalog"][name] for name in ("sources", "figures")}
    return Lineage.from_stages({"catalog": catalog | {"lineage": nodes[[ref in found for ref in inputs]]}}), refs


def trace_data(lineage: Lineage, refs: Sequence[str], named: Callable[[str], str]) -> dict[str, Any]:
    """``nodes`` are [label, value, grade, worked formula, inputs, origins]; the last two hold positions."""
    nodes = behind(lineage, refs)
    position = {node.ref: at for at, node in enumerate(nodes)}
    files: dict[tuple[str, ...], int] = {}

    def place(origin: Origin) -> list[Any]:
        file = (origin.file, origin.citation or origin.publisher, origin.table, origin.url, origin.sha256)
        return [files.setdefault(file, len(files)), origin.line, origin.note]

    packed = [
        [
            named(titled(node)),
            None if node.value is None or not math.isfinite(node.value) else float(f"{node.value:.10g}"),
            node.grade,
            "" if node.formula == "$1" else lineage.worked(node),
            [position[ref] for ref in node.inputs],
            list(map(place, lineage.origins(node))),
        ]
        for node in nodes
    ]
    return {"roots": {ref: position[ref] for ref in refs}, "nodes": packed, "files": list(files)}
