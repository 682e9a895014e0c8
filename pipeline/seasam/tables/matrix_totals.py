"""Telling a table's totals, subtotals, checks and memorandum lines from its accounts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

import numpy as np

from seasam.tables import matrix_words as words
from seasam.tables.matrix_cells import Cells, Line
from seasam.tables.matrix_sums import AGREEING, find_sums, match, rounding_unit

# How far a total may miss its cells if its name says what it is, or if it is half of a whole SAM.
NAMED_SLACK, UNBALANCED_SLACK = 0.02, 0.15


@dataclass(frozen=True)
class Roles:
    """Positions along one axis: the accounts, the grand total if there is one, and the parts of every sum."""

    accounts: list[int]
    total: int | None
    parts: dict[int, frozenset[int]]


def _agrees(stated: np.ndarray, sums: np.ndarray, slack: float = NAMED_SLACK) -> bool:
    """Whether a line is these sums wherever it is filled, but for rounding and the odd misprint."""
    filled = (stated != 0) & np.isfinite(stated + sums)
    return bool(filled.any() and np.mean(abs(stated - sums)[filled] <= slack * abs(stated[filled])) >= AGREEING)


@dataclass
class _Axis:
    """The rows of ``values``, and what is known of them so far."""

    lines: Sequence[Line]
    values: np.ndarray
    partner: dict[int, int]
    kept: set[int]
    aside: set[int]
    totals: set[int] = field(default_factory=set)
    grand: list[int] = field(default_factory=list)
    parts: dict[int, frozenset[int]] = field(default_factory=dict)

    @property
    def accounts(self) -> list[int]:
        out = self.aside | self.totals | set(self.parts)
        return [at for at in range(len(self.lines)) if at not in out]

    @property
    def paired(self) -> list[int]:
        return [at for at in self.accounts if at in self.partner]

    def sum_of(self, lines: Sequence[int]) -> np.ndarray:
        return sum((np.nan_to_num(self.values[at]) for at in lines), np.zeros(self.values.shape[1]))

    def read_names(self) -> None:
        """Set apart what is called a total, jobs, or nothing at all."""
        accounts: list[int] = []
        closed, before = False, set(self.aside)
        for at, line in enumerate(self.lines):
            names, paired = line.names, at in self.partner
            if at in self.kept or at in before:
                accounts += [at] * (at in self.kept)
                continue
            bare, says_total = words.BARE_TOTAL.fit(names), words.TOTAL.fit(names)
            output = bool(accounts) and words.OUTPUT.fit(names)
            stray = not line.label and (accounts[-1:] != [at - 1] or not self.values[at].any())
            hinted = says_total or not line.label or words.AGGREGATE.fit(names)
            if stray or (not paired and not bare and (closed or words.JOBS.fit(names))):
                self.aside.add(at)
            elif (
                bare
                or ((says_total or output) and (at == len(self.lines) - 1 or not paired))
                or (hinted and any(_agrees(self.values[at], sums) for sums in self._runs(accounts)))
            ):
                self.totals.add(at)
                closed = closed or output
                if output or (bare and not line.label.casefold().startswith("sub")):
                    self.grand.append(at)
            else:
                accounts.append(at)
        if not accounts or len(accounts) == 1 < len(self.totals):
            self.aside, self.totals, self.grand = before, set(), []

    def _runs(self, accounts: list[int]) -> np.ndarray:
        return np.cumsum(self.values[accounts[::-1]], axis=0)[1:]

    def add_up(self, other: _Axis, unit: float) -> None:
        """Find sums in the accounts' own columns: publishers leave totals blank under the others."""
        core = sorted(at for at in other.partner if at not in other.totals)
        if len(core) < 2:
            core = [at for at in range(len(other.lines)) if at not in other.totals | other.aside]
        place = {at: index for index, at in enumerate(core)}
        corners = {at: place[across] for at, across in self.partner.items() if across in place}
        values = self.values if len(core) == self.values.shape[1] else self.values[:, core]
        self.parts = find_sums(values, corners, self.totals, self.kept, unit)

    def roles(self) -> Roles:
        accounts = self.accounts
        if not accounts:
            return Roles(list(range(len(self.lines))), None, {})
        sums = self.sum_of(accounts if self.totals or self.parts else [])
        # A total that disagrees with its cells is still the total, if its name and its place say so.
        outside = [at for at in self.grand if not accounts[0] < at < accounts[-1]]
        targets = [at for at in outside if "target" in self.lines[at].label.casefold()]
        candidates = sorted({*self.totals, *self.parts} - self.aside)
        agreeing = [at for at in candidates if _agrees(self.values[at], sums)]
        closing = [at for at in agreeing if at > accounts[-1]]
        return Roles(accounts, max(targets or closing or outside or agreeing, default=None), self.parts)


def _in_proportion(values: np.ndarray) -> bool:
    singular = np.linalg.svd(np.nan_to_num(values), compute_uv=False)
    return len(singular) > 1 and singular[1] < 1e-4 * singular[0]


def _unconfirmed(rows: _Axis, columns: _Axis) -> set[int]:
    """Rows that add up by chance. A true subtotal of accounts adds up the same ones in its column."""
    doubtful = set()
    for row, column in rows.partner.items():
        if row in rows.totals or not (row in rows.parts or column in columns.parts):
            continue
        down = {rows.partner[at] for at in rows.parts.get(row, ()) if at in rows.partner}
        across = {at for at in columns.parts.get(column, ()) if at in columns.partner}
        every = {rows.partner[at] for at in rows.paired if at != row and rows.values[at].any()}
        is_grand = len(every) > 2 and max(len(down & every), len(across & every)) >= 0.9 * len(every)
        alike = bool(down and across) and len(down & across) >= AGREEING * min(len(down), len(across))
        if not (down or across):
            alike = len(rows.parts.get(row, ())) == len(columns.parts.get(column, ()))
        # Groups of households that were split by fixed shares add up on both axes.
        if not is_grand and (not alike or _in_proportion(rows.values[sorted(rows.parts[row])[:20]])):
            doubtful.add(row)
    return doubtful


def _set_apart_loose_total(rows: _Axis, columns: _Axis, unit: float) -> None:
    """An unbalanced SAM's totals miss their cells, but no account takes half of every row and of every column."""
    paired = rows.paired
    if len(paired) < 3:
        return
    row = max(paired, key=lambda at: np.nansum(rows.values[at]))
    others = [at for at in paired if at != row]
    across = [rows.partner[at] for at in others]
    sides = ((rows, row, others, across), (columns, rows.partner[row], across, others))
    lines = [(axis.values[at, cells], axis.sum_of(parts)[cells]) for axis, at, parts, cells in sides]
    is_near = len(paired) > 4 and all(match(*each, unit, within=UNBALANCED_SLACK).holds(16) for each in lines)
    # Small numbers prove little on one axis, but enough if they are exact on both.
    is_exact = all(np.allclose(*each) for each in lines) and sum(match(*each, unit).bits for each in lines) >= 7
    if (is_exact or is_near) and row not in rows.kept:
        for axis, at, _, _ in sides:
            axis.totals.add(at)
            axis.grand.append(at)


def _set_apart_checks(rows: _Axis, columns: _Axis, unit: float) -> None:
    """Beside a SAM, drop the lines that repeat the other axis's sums or the gaps, and whatever follows its total."""
    down = rows.paired
    across = [rows.partner[at] for at in down]
    if len(down) < 3 or (len(down), len(across)) == (len(rows.lines), len(columns.lines)):
        return
    payments, receipts = rows.sum_of(down)[across], columns.sum_of(across)[down]
    gaps, size = abs(receipts - payments), abs(payments).sum()
    if size < 5 * unit * len(down):
        return
    is_sam, dropped, strangers = gaps.sum() <= NAMED_SLACK * size, [], 0
    for axis, cells, own, opposite in ((rows, across, payments, receipts), (columns, down, receipts, payments)):
        others = sorted(set(range(len(axis.lines))) - set(axis.paired) - axis.kept)
        totals = [at for at in others if _agrees(axis.values[at, cells], own)]
        repeats = [at for at in others if match(axis.values[at, cells], opposite, unit, len(cells)).holds(12)]
        residuals = [
            at
            for at in others
            if (abs(abs(axis.values[at, cells]) - gaps) <= min(unit, gaps.mean() / 4) + 1e-9 * size).all()
        ]
        checks = {*repeats, *residuals} - set(totals[:1])
        is_sam = is_sam or bool(repeats) or (bool(residuals) and gaps.sum() > len(cells) * unit + 1e-6 * size)
        end = min((at for at in (*totals, *checks) if at > max(axis.paired)), default=len(axis.lines))
        lone = [at for at in axis.accounts if at in others and at not in checks and at not in totals]
        strangers += bool(lone)
        dropped.append((axis, checks | {at for at in lone if at > end}))
    # Further lines on both axes are the value added and final demand of an input-output table.
    if is_sam and strangers < 2:
        for axis, lines in dropped:
            axis.aside |= lines


def _partners(rows: Sequence[Line], columns: Sequence[Line]) -> dict[int, int]:
    counts = Counter(line.label for line in (*rows, *columns))
    place = {line.label: at for at, line in enumerate(columns) if line.label and counts[line.label] == 2}
    return {at: place[line.label] for at, line in enumerate(rows) if line.label in place}


def find_roles(cells: Cells, keep: Collection[str] = (), ignore: Collection[str] = ()) -> tuple[Roles, Roles]:
    """Sort the rows and the columns. The labels in ``keep`` are accounts, and those in ``ignore`` are not."""
    partner, unit = _partners(cells.rows, cells.columns), rounding_unit(cells.values)

    def axis(lines: Sequence[Line], values: np.ndarray, partner: dict[int, int]) -> _Axis:
        kept, aside = ({at for at, line in enumerate(lines) if line.label in labels} for labels in (keep, ignore))
        return _Axis(lines, values, partner, kept, aside)

    rows = axis(cells.rows, cells.values, partner)
    columns = axis(cells.columns, cells.values.T, {column: row for row, column in sorted(partner.items())})
    rows.read_names()
    columns.read_names()
    for _ in range(3):
        rows.add_up(columns, unit)
        columns.add_up(rows, unit)
        if not (doubtful := _unconfirmed(rows, columns)):
            break
        for row in doubtful:
            for each, at in ((rows, row), (columns, partner[row])):
                each.kept.add(at)
                each.parts.pop(at, None)
    for row, column in partner.items():
        if row in rows.parts or column in columns.parts:
            rows.totals.add(row)
            columns.totals.add(column)
    for row, column in partner.items():
        # An empty line between two subtotals, such as "Not selected", is part of their furniture.
        if not rows.values[row].any() and {row - 1, row + 1} <= {*rows.totals, *rows.parts} - rows.kept:
            rows.aside.add(row)
            columns.aside.add(column)
    for each, other in ((rows, columns), (columns, rows)):
        # An account whose other side has gone by its name is no longer one of a pair.
        gone = other.totals | other.aside
        each.partner = {at: across for at, across in each.partner.items() if across not in gone}
    _set_apart_loose_total(rows, columns, unit)
    _set_apart_checks(rows, columns, unit)
    return rows.roles(), columns.roles()
