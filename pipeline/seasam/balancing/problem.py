"""Stating a balancing problem on labeled tables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, zip_longest

import numpy as np
import pandas as pd

from seasam.balancing.blame import unreachable, vanishing
from seasam.balancing.conditions import Block, Conditions, positions
from seasam.balancing.cuts import Cut
from seasam.balancing.sweeps import sweep
from seasam.balancing.totals import adjustments, reconciled
from seasam.errors import SeasamError, listing, suggest

__all__ = ["METHODS", "TOLERANCE", "Balanced", "Block", "balance_sam", "balance_table", "check_cells", "square"]

TOLERANCE = 1e-9
METHODS = ("ras", "gras", "cross-entropy", "coefficient-entropy")
FEWEST_CELLS_SWEPT = 40_000


@dataclass(frozen=True)
class Balanced:
    """The balanced ``table``, with the largest relative ``gap`` left in any condition.

    ``adjustments`` lists the totals that a declared rule changed: ``side``, ``account``, ``stated`` and ``used``.
    """

    table: pd.DataFrame
    method: str
    steps: int
    gap: float
    adjustments: pd.DataFrame = field(
        default_factory=lambda: pd.DataFrame(columns=["side", "account", "stated", "used"])
    )


@dataclass(frozen=True)
class _Problem:
    table: pd.DataFrame
    row_totals: pd.Series
    column_totals: pd.Series
    is_sam: bool
    fixed: Sequence[tuple[str, str]]
    blocks: Sequence[Block]
    reliability: pd.DataFrame | None
    tolerance: float

    def _refusal(self, cut: Cut) -> SeasamError:
        rows, columns = self.table.index, self.table.columns
        if cut.vanishing:
            return vanishing(rows[cut.vanishing[0]], columns[cut.vanishing[1]])
        sides = [f"row {label}" for label in rows[cut.rows]], [f"column {label}" for label in columns[cut.columns]]
        return unreachable(filter(None, chain.from_iterable(zip_longest(*sides))), cut.shortfall)

    def _swept(self) -> tuple[pd.DataFrame, int, float] | None:
        """Sweeps solve a large table with only totals to meet. With more, they still show if the totals cannot be."""
        table = self.table
        if table.size < FEWEST_CELLS_SWEPT or (len(self.row_totals), len(self.column_totals)) != table.shape:
            return None
        rows, columns = self.row_totals[table.index].to_numpy(), self.column_totals[table.columns].to_numpy()
        free = table.to_numpy(float)
        if self.fixed:
            held = np.zeros_like(free)
            down, across = zip(*self.fixed, strict=True)
            cells = positions(table.index, down, "A fixed cell"), positions(table.columns, across, "A fixed cell")
            held[cells] = free[cells]
            free, left = free - held, (rows - held.sum(axis=1), columns - held.sum(axis=0))
            # What rounding leaves of a total that its fixed cells meet is no demand on the others.
            rows, columns = (a * (abs(a) > self.tolerance * abs(b)) for a, b in zip(left, (rows, columns), strict=True))
        swept = sweep(free, rows, columns, self.tolerance)
        if isinstance(swept, Cut):
            raise self._refusal(swept)
        if swept is None or self.fixed or self.blocks or self.reliability is not None:
            return None
        return pd.DataFrame(swept[0], table.index, table.columns, copy=False), swept[1], swept[2]

    def scaled(self) -> tuple[pd.DataFrame, int, float]:
        if (swept := self._swept()) is not None:
            return swept
        conditions = Conditions(self.table, self.fixed, self.reliability)
        conditions.require_totals(self.row_totals, "row")
        conditions.require_totals(self.column_totals, "column")
        conditions.require_blocks(self.blocks)
        if self.is_sam:
            conditions.require_balance(self.table.index.difference(self.row_totals.index, sort=False))
        table, scaled = conditions.solve(self.tolerance)
        return table, scaled.steps, float(scaled.gaps.max(initial=0))

    def on_coefficients(self, flows: pd.DataFrame) -> _Problem:
        """The problem in which every column's shares count alike. Unknown totals are those of ``flows``."""
        gross, sums = flows.abs().sum(), flows.sum()
        weights = (gross.mean() / gross.where(gross > 0)).fillna(1.0)
        given = pd.DataFrame() if self.reliability is None else self.reliability
        reliability = given.reindex(index=flows.index, columns=flows.columns).astype(float).fillna(1.0) * weights
        totals = self.column_totals.combine_first(sums)[flows.columns]
        rows = totals if self.is_sam else self.row_totals
        return replace(self, row_totals=rows, column_totals=totals, reliability=reliability)

    def solve(self, method: str) -> Balanced:
        if method not in METHODS:
            raise SeasamError(f"There is no method '{method}'. {suggest(method, METHODS)}")
        if not 0 < self.tolerance < 1:
            raise SeasamError(f"The tolerance is {self.tolerance}. Give one between 0 and 1.")
        table, steps, gap = self.scaled()
        if method == "coefficient-entropy":
            try:
                table, steps, gap = self.on_coefficients(table).scaled()
            except SeasamError:
                raise SeasamError(
                    "The gaps are too wide to close by column shares without scaling cells to nothing. "
                    "The method 'gras' can balance this table."
                ) from None
        elif self.reliability is not None:
            method = "cross-entropy"
        elif method != "cross-entropy":
            method = "GRAS" if self.table.to_numpy(float).min(initial=0) < 0 else "RAS"
        return Balanced(table, method, steps, gap)


def check_cells(table: pd.DataFrame) -> None:
    for axis, labels in (("row", table.index), ("column", table.columns)):
        if labels.has_duplicates:
            raise SeasamError(f"The {axis} {listing(labels[labels.duplicated()])} is there twice. Keep one.")
    values = table.to_numpy(float)
    if not np.isfinite(values).all():
        row, column = np.argwhere(~np.isfinite(values))[0]
        raise SeasamError(f"The cell in row '{table.index[row]}', column '{table.columns[column]}' is not a number.")


def square(sam: pd.DataFrame) -> pd.DataFrame:
    """A SAM with its columns in the order of its rows."""
    check_cells(sam)
    if lone := sam.index.symmetric_difference(sam.columns, sort=False).tolist():
        raise SeasamError(f"A SAM needs a row and a column for every account, but {listing(lone)} has only one.")
    return sam[sam.index]


def _totals(given: Mapping[str, float] | None, labels: pd.Index, side: str) -> pd.Series:
    totals = pd.Series(given if isinstance(given, pd.Series) else dict(given or {}), dtype=float)
    positions(labels, totals.index, f"A {side} total")
    if totals.index.has_duplicates:
        raise SeasamError(f"The {side} total of {listing(totals.index[totals.index.duplicated()])} is given twice.")
    if not np.isfinite(totals).all():
        raise SeasamError(f"The {side} total of {listing(totals.index[~np.isfinite(totals)])} is not a number.")
    return totals


def balance_sam(
    sam: pd.DataFrame,
    *,
    totals: Mapping[str, float] | None = None,
    fixed: Iterable[tuple[str, str]] = (),
    blocks: Sequence[Block] = (),
    reliability: pd.DataFrame | None = None,
    method: str = "gras",
    tolerance: float = TOLERANCE,
) -> Balanced:
    """Make every account's receipts equal its payments, moving cells as little as that needs.

    ``totals`` gives the accounts whose size is known, ``fixed`` the (row, column) cells that may not move, and
    ``blocks`` any other known sums. ``reliability`` covers any of the cells: one of reliability 2 moves half as
    far, in logarithms, as an ordinary one would. ``method`` is ``ras``, ``gras`` or ``cross-entropy``, which are
    one problem under three names, or ``coefficient-entropy``, which keeps column shares instead of flows.

    Raises :class:`SeasamError`, naming the accounts, if it cannot be done.
    """
    table = square(sam)
    known = _totals(totals, table.index, "row")
    return _Problem(table, known, known, True, list(fixed), blocks, reliability, tolerance).solve(method)


def balance_table(
    table: pd.DataFrame,
    row_totals: Mapping[str, float],
    column_totals: Mapping[str, float],
    *,
    fixed: Iterable[tuple[str, str]] = (),
    blocks: Sequence[Block] = (),
    reliability: pd.DataFrame | None = None,
    method: str = "gras",
    trust: str | None = None,
    tolerance: float = TOLERANCE,
) -> Balanced:
    """Bring a table to the totals that are known of its rows and columns.

    If all are known and the two sides add to different sums, ``trust`` must say which sum holds: ``rows``,
    ``columns`` or their ``mean``. The other options are those of :func:`balance_sam`.
    """
    check_cells(table)
    stated = used = _totals(row_totals, table.index, "row"), _totals(column_totals, table.columns, "column")
    if tuple(map(len, stated)) == table.shape:
        used = reconciled(*stated, trust, tolerance)
    result = _Problem(table, *used, False, list(fixed), blocks, reliability, tolerance).solve(method)
    if used[0] is stated[0]:
        return result
    if trust is not None:
        return replace(result, adjustments=adjustments(stated, used))
    # A gap within the tolerance needs no rule, but is still a gap.
    slack = abs(stated[0].sum() - stated[1].sum()) / (stated[0].abs().sum() + stated[1].abs().sum())
    return replace(result, gap=result.gap + float(slack))
