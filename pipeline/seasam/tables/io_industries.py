"""Which rows and columns of a table are the same accounts."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.tables.matrix import Matrix, number_range
from seasam.tables.matrix_pairs import Pairs, balanced_places, block_size, by_label


def shared_labels(matrix: Matrix) -> pd.Index:
    return matrix.table.index[matrix.table.index.isin(matrix.table.columns)]


def _with_pairs(matrix: Matrix, pairs: Pairs, how: str) -> Matrix:
    rows, columns = matrix.cells.rows, matrix.cells.columns
    pairs = {row: column for row, column in pairs.items() if rows[row].label != columns[column].label}
    if not pairs:
        return matrix
    ends = dict.fromkeys((min(pairs), max(pairs)))
    examples = " to ".join(f"'{rows[at].label}' with '{columns[pairs[at]].label}'" for at in ends)
    count = f"{len(pairs)} rows with columns" if len(pairs) > 1 else "a row with a column"
    return matrix.paired(pairs, f"Paired {count} {how}: {'from ' * (len(ends) > 1)}{examples}.")


def _in_order(matrix: Matrix, size: int, how: str) -> Matrix:
    rows, columns = matrix.table.index[:size], matrix.table.columns[:size]
    for row, column in zip(rows, columns, strict=True):
        if row != column and (row in matrix.table.columns or column in matrix.table.index):
            raise SeasamError(
                f"Rows and columns have different labels, and '{row}' and '{column}' show that they are not in the "
                "same order either. Give each industry one label."
            )
    places = zip(matrix.roles[0].accounts[:size], matrix.roles[1].accounts[:size], strict=True)
    return _with_pairs(matrix, dict(places), f"by their order, {how}")


def _size_by_shape(matrix: Matrix) -> int:
    """A square table is all accounts. In another, value added and final demand meet in an empty corner."""
    filled = matrix.table.to_numpy() != 0
    height, width = filled.shape
    if height == width and filled[-1, -1]:
        return height
    sizes = [
        size
        for size in range(max(2, min(height, width) - 30), min(height, width))
        if not filled[size:, size:].any() and filled[size:, size - 1].any() and filled[size - 1, size:].any()
    ]
    return sizes[0] if len(sizes) == 1 else 0


def _fills_gaps(table: pd.DataFrame, size: int) -> bool:
    """Whether the first lines end in a pair, and the unpaired among them trade as industries do."""
    lone = np.flatnonzero(table.index[:size] != table.columns[:size])
    return size - 1 not in lone and all(table.iloc[at, at] or table.iloc[at, size:].any() for at in lone)


def with_partners(matrix: Matrix, industries: Sequence[str] = (), is_sam: bool = False) -> Matrix:
    """The table, with one label for the row and the column of each account."""
    table, shared = matrix.table, shared_labels(matrix)
    if len(shared) == min(table.shape):
        return matrix
    rows, columns = matrix.cells.rows, matrix.cells.columns
    pairs = {
        row: column
        for row, column in by_label(matrix.cells, *matrix.roles).items()
        if rows[row].label not in shared and columns[column].label not in shared
    }
    # Beside many pairs, two lines that share a heading are more likely imports and exports than one industry.
    if len(shared) > len(pairs):
        order = dict(zip(*(roles.accounts for roles in matrix.roles), strict=False))
        last = matrix.roles[0].accounts[min(table.index.get_loc(shared[-1]) + 1, len(table) - 1)]
        pairs = {
            row: column for row, column in pairs.items() if row < last or (row == last and order.get(row) == column)
        }
    matrix = _with_pairs(matrix, pairs, "by their codes or names")
    table, shared = matrix.table, shared_labels(matrix)
    asked = max((numbers[-1] for text in industries if (numbers := number_range(text))), default=0)
    if len(shared) < asked <= min(table.shape) and not any(label.isdecimal() for label in shared):
        return _in_order(matrix, asked, "as --industries says")
    if len(shared) == min(table.shape) or matrix.long:
        return matrix
    is_few = 2 * len(shared) < min(table.shape) and len(shared) < 10
    if is_sam:
        return _in_order(matrix, len(table), "as in a SAM") if is_few and len(table) == table.shape[1] else matrix
    if len(shared) > 1 and (table.index.get_indexer(shared) != table.columns.get_indexer(shared)).any():
        return matrix
    size = block_size(matrix.cells, *matrix.roles)
    if size > len(shared) and (2 * len(shared) < size or _fills_gaps(table, size)):
        return _in_order(matrix, size, "which their totals confirm")
    if len(shared) < 2 and (size := _size_by_shape(matrix)) > len(shared) + 1:
        return _in_order(matrix, size, "which nothing confirms")
    if not len(shared):
        raise SeasamError(
            "No account is endogenous: no row has the label of a column. If the industries come first and in the "
            "same order on both sides, say how many there are, as in --industries 1-20."
        )
    return matrix


def check_partners(matrix: Matrix, inside: pd.Index, say: Callable[[str], None]) -> None:
    """A row and a column in one place, under different labels, would drop out of the model unnoticed."""
    table = matrix.table
    end = max(table.index.get_indexer(inside), default=0)
    is_aligned = np.mean(table.index.get_indexer(inside) == table.columns.get_indexer(inside)) > 0.5
    for at, (row, column) in enumerate(zip(table.index[: end + 2], table.columns, strict=False)):
        if row in table.columns or column in table.index:
            continue
        is_inner = is_aligned and at < end and table.index[0] in inside and table.iloc[at, at + 1 :].any()
        if is_inner or difflib.SequenceMatcher(None, row, column).ratio() > 0.8:
            raise SeasamError(
                f"The row '{row}' and the column '{column}' are in the same place but have different labels. "
                "If they are one industry, give them one; if not, name the --industries."
            )
        if at > end and at + 1 < max(table.shape) and balanced_places(matrix.cells, *matrix.roles)[at]:
            say(
                f"The row '{row}' and the column '{column}' have the same total. If they are one more industry, add "
                f"--industries 1-{at + 1}."
            )
