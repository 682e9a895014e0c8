"""A table's non-zero cells, and the linear conditions on them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

from seasam.balancing.blame import conflicting, name_cells, require_circular_flow, unreachable, vanishing
from seasam.balancing.scaling import Scaled, scale
from seasam.errors import SeasamError, listing, suggest


@dataclass(frozen=True)
class Block:
    """A known sum over some rows and columns; ``None`` means all of them."""

    name: str
    total: float
    rows: Collection[str] | None = None
    columns: Collection[str] | None = None


def positions(labels: pd.Index, wanted: Iterable[str] | None, use: str) -> np.ndarray:
    if wanted is None:
        return np.arange(len(labels))
    names = [wanted] if isinstance(wanted, str) else list(wanted)
    found = labels.get_indexer(names) if names else np.zeros(0, int)
    if unknown := [name for name, at in zip(names, found, strict=True) if at < 0]:
        raise SeasamError(
            f"{use} names {listing(unknown)}, which the table does not have. {suggest(unknown[0], labels)}"
        )
    return found


def _reliabilities(
    table: pd.DataFrame, given: pd.DataFrame | None, rows: np.ndarray, columns: np.ndarray
) -> np.ndarray:
    if given is None:
        return np.ones(len(rows))
    positions(table.index, given.index, "The reliability table")
    positions(table.columns, given.columns, "The reliability table")
    values = given.reindex(index=table.index, columns=table.columns).fillna(1.0).to_numpy(float)[rows, columns]
    if (wrong := values <= 0).any():
        cells = name_cells(table.index[rows[wrong]], table.columns[columns[wrong]])
        raise SeasamError(f"A reliability must be above zero, but is not in {cells}. An ordinary cell has 1.")
    return values


class Conditions:
    def __init__(
        self, table: pd.DataFrame, fixed: Sequence[tuple[str, str]], reliability: pd.DataFrame | None = None
    ) -> None:
        self.table, values = table, table.to_numpy(float)
        self.rows, self.columns = np.nonzero(values)
        self.cells = values[self.rows, self.columns]
        self.reliability = _reliabilities(table, reliability, self.rows, self.columns)
        is_fixed = np.zeros(values.shape, bool)
        is_fixed[
            positions(table.index, [row for row, _ in fixed], "A fixed cell"),
            positions(table.columns, [column for _, column in fixed], "A fixed cell"),
        ] = True
        self.free = ~is_fixed[self.rows, self.columns] & np.isfinite(self.reliability)
        ones, each = np.ones(len(self.cells)), np.arange(len(self.cells))
        self.by_row = sparse.csr_array((ones, (self.rows, each)), (values.shape[0], len(each)))
        self.by_column = sparse.csr_array((ones, (self.columns, each)), (values.shape[1], len(each)))
        self.weights: list[sparse.csr_array] = [self.by_row[:0]]
        self.targets: list[float] = []
        self.names: list[str] = []

    def _require_sums(self, sums: sparse.csr_array, totals: np.ndarray, names: list[str]) -> None:
        if not np.isfinite(totals).all():
            raise SeasamError(f"The total of {listing(np.array(names)[~np.isfinite(totals)])} is not a number.")
        self.weights.append(sums)
        self.targets.extend(totals)
        self.names.extend(names)
        # A total that leaves nothing over empties free cells that all have one sign; scaling would only approach that.
        left = totals - sums @ np.where(self.free, 0, self.cells)
        for at in np.flatnonzero(abs(left) <= 1e-14 * abs(totals)):
            inside = sums.indices[sums.indptr[at] : sums.indptr[at + 1]]
            inside = inside[self.free[inside]]
            if (self.cells[inside] >= 0).all() or (self.cells[inside] <= 0).all():
                self.cells[inside] = 0

    def require_totals(self, totals: pd.Series, side: str) -> None:
        labels, sums = (self.table.index, self.by_row) if side == "row" else (self.table.columns, self.by_column)
        chosen = sums[positions(labels, totals.index, f"A {side} total")]
        self._require_sums(chosen, totals.to_numpy(float), [f"{side} {label}" for label in totals.index])

    def require_blocks(self, blocks: Sequence[Block]) -> None:
        for block in blocks:
            inside = np.isin(self.rows, positions(self.table.index, block.rows, block.name))
            inside &= np.isin(self.columns, positions(self.table.columns, block.columns, block.name))
            self._require_sums(sparse.csr_array(inside[None].astype(float)), np.array([block.total]), [block.name])

    def require_balance(self, accounts: pd.Index) -> None:
        """Make the receipts of these accounts equal their payments."""
        require_circular_flow(self.table.index, self.rows, self.columns, self.cells)
        self.weights.append((self.by_row - self.by_column)[self.table.index.get_indexer(accounts)])
        self.targets.extend(np.zeros(len(accounts)))
        self.names.extend(f"account {label}" for label in accounts)

    def _refusal(self, blamed: Iterable[int], shortfall: float = 0.0) -> SeasamError:
        return unreachable((self.names[at] for at in blamed), shortfall)

    def _refuse_vanishing(self, cells: np.ndarray) -> None:
        if len(cells):
            raise vanishing(self.table.index[self.rows[cells]], self.table.columns[self.columns[cells]])

    def solve(self, tolerance: float) -> tuple[pd.DataFrame, Scaled]:
        every, totals = sparse.vstack(self.weights, format="csr"), np.array(self.targets, float)
        free = self.free & (self.cells != 0)
        kept = np.where(free, 0, self.cells)
        prior, targets, held = self.cells[free], totals - every @ kept, abs(every) @ abs(kept) + abs(totals)
        weights = every if free.all() else every[:, free]
        reach, count = weights @ np.sign(prior), abs(weights) @ np.ones(len(prior))
        if (hopeless := (abs(targets) > tolerance * held / 2) & (reach == -np.sign(targets) * count)).any():
            raise self._refusal(np.flatnonzero(hopeless))
        scaled = scale(prior, weights, targets, held, tolerance, self.reliability[free])
        if not scaled.gaps.max(initial=0) <= tolerance:
            blamed, shortfall = conflicting(prior, weights, targets)
            if not blamed:
                self._refuse_vanishing(np.flatnonzero(free)[scaled.vanishing])
            worst = np.argsort(-scaled.gaps, kind="stable")[: np.count_nonzero(~(scaled.gaps <= tolerance))]
            raise self._refusal(blamed or worst, shortfall)
        self._refuse_vanishing(np.flatnonzero(free)[scaled.vanishing])
        kept[free] = scaled.cells
        values = np.zeros(self.table.shape)
        values[self.rows, self.columns] = kept
        return pd.DataFrame(values, self.table.index, self.table.columns, copy=False), scaled
