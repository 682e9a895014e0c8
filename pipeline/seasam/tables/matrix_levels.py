"""Labels on two levels, such as a region over its industries, or "Activity" and "Commodity" over the same names."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import combinations

from seasam.tables import matrix_words as words
from seasam.tables.matrix_cells import folded

Level = list[str]


def carried(level: Sequence[str]) -> Level:
    """A heading holds until the next one."""
    last = ""
    return [last := cell or last for cell in level]


def repeated(labels: Sequence[str]) -> set[str]:
    """Totals often repeat, and need no telling apart."""
    return {label for label, count in Counter(labels).items() if label and count > 1 and not words.TOTAL.fit([label])}


def _joined(outer: Level, inner: Level, twice: set[str]) -> Level:
    return [
        f"{a}: {b}" if a and b in twice else b or own for a, b, own in zip(carried(outer), inner, outer, strict=True)
    ]


def two_levels(side: Sequence[Level], top: Sequence[Level], to_beat: int) -> tuple[Level, Level, Level, Level] | None:
    """The rows' labels and groups and the columns', if two levels pair more lines than ``to_beat``."""
    best = None
    for row_groups, rows in combinations(side, 2):
        for column_groups, columns in combinations(top, 2) if repeated(rows) else ():
            twice = repeated(rows) | repeated(columns)
            down, across = _joined(row_groups, rows, twice), _joined(column_groups, columns, twice)
            shared = len(set(map(folded, down)) & set(map(folded, across)) - {""})
            if shared > to_beat and not repeated(down):
                to_beat, best = shared, (down, carried(row_groups), across, carried(column_groups))
    return best


def told_apart(labels: Level, levels: Sequence[Level]) -> Level:
    """Labels that repeat on one axis, joined to the first level that makes them differ."""
    twice = repeated(labels)
    for level in levels if twice else ():
        if level != labels and not repeated(joined := _joined(level, labels, twice)):
            return [new if old else old for old, new in zip(labels, joined, strict=True)]
    return labels
