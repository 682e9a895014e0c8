"""Pairing an industry's row with its column where the two are labeled differently."""

from __future__ import annotations

import os
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise, product

import numpy as np

from seasam.tables.matrix_cells import Cells, Line, folded
from seasam.tables.matrix_sums import match, rounding_unit
from seasam.tables.matrix_totals import Roles

_FOOTNOTE_MARK = re.compile(r"\s*(\(\w\)|\[\w\]|/?\d/|\d\)|[¹²³⁴⁵⁶⁷⁸⁹]+\)?)$")
_NUMBERED = re.compile(r"(\w*\d[\w.]*?)[.):]?\s+(?:[-–]\s+)?(\D.*)")

Pairs = dict[int, int]


def _spellings(line: Line) -> set[str]:
    """Every heading, bare of a footnote's mark; and of "03 Fishing", the code and the name."""
    names = {_FOOTNOTE_MARK.sub("", name) or name for name in line.names if name}
    names |= {part for name in names if (parts := _NUMBERED.fullmatch(name)) for part in parts.groups()}
    return set(map(folded, names))


def _unique_matches(rows: dict[int, set[str]], columns: dict[int, set[str]]) -> Pairs:
    counts = Counter(key for side in (rows, columns) for keys in side.values() for key in keys)
    place = {key: at for at, keys in columns.items() for key in keys if counts[key] == 2}
    found = {at: {place[key] for key in keys if key in place} for at, keys in rows.items()}
    taken = Counter(column for matches in found.values() for column in matches)
    return {at: min(matches) for at, matches in found.items() if len(matches) == 1 and taken[min(matches)] == 1}


def _prefixes(labels: Sequence[str]) -> list[str]:
    """Nothing, and the beginnings that the most labels share."""
    shared = map(os.path.commonprefix, pairwise(sorted(labels)))
    counts = Counter(each[:size] for each in shared for size in range(1, min(len(each), 12) + 1))
    return ["", *(prefix for prefix, _ in counts.most_common(10) if not prefix[-1].isdigit())]


def _stripped(lines: Mapping[int, Line]) -> list[dict[int, set[str]]]:
    """The lines' codes, without each of the likely prefixes."""
    codes = {at: [name for name in line.names if name and " " not in name] for at, line in lines.items()}
    return [
        {
            at: {folded(code[len(prefix) :]) for code in own if code.startswith(prefix)} - {""}
            for at, own in codes.items()
        }
        for prefix in _prefixes([code for own in codes.values() for code in own])
    ]


def by_label(cells: Cells, rows: Roles, columns: Roles) -> Pairs:
    """Pairs by any heading, or by codes that differ in a prefix, as ``TTL_03`` and ``D03`` do."""
    down, across = {at: cells.rows[at] for at in rows.accounts}, {at: cells.columns[at] for at in columns.accounts}
    named = _unique_matches(*({at: _spellings(line) for at, line in side.items()} for side in (down, across)))
    choices = [_unique_matches(*sides) for sides in product(_stripped(down), _stripped(across))]
    # Value added and final demand may be numbered alike too, but nothing flows between them.
    flowing = (each for each in choices if len(each) > 1 and cells.values[np.ix_([*each], [*each.values()])].any())
    coded = max(flowing, key=len, default={})
    agreeing = sum(coded.get(row) == column for row, column in named.items())
    if len(coded) <= len(named) and agreeing < 2:
        return named
    return {row: column for row, column in named.items() if column not in coded.values()} | coded


def balanced_places(cells: Cells, rows: Roles, columns: Roles) -> np.ndarray:
    """Whether the first, second and further rows sell what the column in the same place buys."""
    count, unit = min(len(rows.accounts), len(columns.accounts)), rounding_unit(cells.values)

    def totals(values: np.ndarray, own: Roles, other: Roles) -> list[np.ndarray]:
        lines = np.nan_to_num(values[:, other.accounts[:count]])
        stated = sorted(set(range(len(values))) - set(own.accounts))[-20:] + own.accounts[-3:]
        return [*np.cumsum(lines[own.accounts], axis=0)[-6:], *lines[stated]]

    def agreeing(inputs: np.ndarray, sales: np.ndarray) -> np.ndarray:
        return abs(inputs - sales) <= np.minimum(unit * np.sqrt(count), 0.05 * abs(sales)) + 0.002 * abs(sales)

    def weight(pair: tuple[np.ndarray, np.ndarray]) -> float:
        same = agreeing(*pair)
        return match(pair[0][same], pair[1][same], unit, within=0.002).bits if same[:2].all() else 0.0

    pairs = [(a, b) for a in totals(cells.values, rows, columns) for b in totals(cells.values.T, columns, rows)]
    best = max(pairs, key=weight)
    return agreeing(*best) if weight(best) >= 10 else np.zeros(count, bool)


def _subtotaled(roles: Roles) -> set[int]:
    """The sizes of the leading blocks that a subtotal closes."""
    leading = (parts for parts in roles.parts.values() if min(parts) <= roles.accounts[0])
    return {bisect_right(roles.accounts, max(parts)) for parts in leading}


def block_size(cells: Cells, rows: Roles, columns: Roles) -> int:
    """How many of the first rows and columns are industries, by the numbers alone; zero if they cannot tell."""
    values = np.nan_to_num(cells.values[np.ix_(rows.accounts, columns.accounts)])
    size = int(np.append(balanced_places(cells, rows, columns), False).argmin())
    closed = {each for each in _subtotaled(rows) & _subtotaled(columns) if each < max(values.shape)}
    if closed and (size < 2 or min(closed) <= size):
        return max(each for each in closed if each <= size) if size > 1 else min(closed)
    # Wages may equal households' spending, but only an industry both sells to final demand and pays for inputs.
    is_last = size == min(values.shape) and not (values[size - 1, size:].any() or values[size:, size - 1].any())
    while size > 1 and is_last and not (values[size - 1, size:].any() and values[size:, size - 1].any()):
        size -= 1
    return size if size > 1 else 0
