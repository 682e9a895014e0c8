"""Estimating withheld cells so that they add up to what is published."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

ROUNDS = 200
# A total that rounding has already used up leaves its withheld cells this share of their prior.
_LEAST = 1e-6


def _rescale(cells: np.ndarray, room: np.ndarray, axis: int) -> np.ndarray:
    held = cells.sum(axis=axis)
    ratio = np.divide(room, held, out=np.ones_like(held), where=(held > 0) & ~np.isnan(room))
    return cells * np.expand_dims(np.where(ratio > 0, ratio, _LEAST), axis)


def fill(
    known: np.ndarray,
    prior: np.ndarray,
    row_totals: np.ndarray,
    column_totals: np.ndarray,
    subtotals: Sequence[tuple[np.ndarray, np.ndarray]] = (),
) -> np.ndarray:
    """``known`` with each NaN replaced by its ``prior``, scaled to every total that is not NaN itself.

    ``subtotals`` pairs a mask of columns with each row's sum over them. Where the totals disagree, the rows' hold.
    """
    hidden, shown = np.isnan(known), np.nan_to_num(known)
    start = np.where(hidden, np.maximum(prior, 1e-9), 0.0)
    rows, columns = row_totals - shown.sum(axis=1), column_totals - shown.sum(axis=0)
    groups = [(mask, total - shown[:, mask].sum(axis=1)) for mask, total in subtotals]
    cells = start
    for number in range(ROUNDS):
        before = cells
        cells = _rescale(cells, columns, 0) if number < 0.8 * ROUNDS else cells.copy()
        for mask, room in groups:
            cells[:, mask] = _rescale(cells[:, mask], room, 1)
        cells = _rescale(np.maximum(cells, start * _LEAST), rows, 1)
        if np.abs(cells - before).sum() <= 1e-10 * cells.sum():
            break
    return shown + cells


def fit(prior: np.ndarray, row_totals: np.ndarray, column_totals: np.ndarray) -> np.ndarray:
    """The table nearest ``prior`` with these row totals, and with columns in these proportions."""
    columns = column_totals * row_totals.sum() / (column_totals.sum() or 1)
    return fill(np.full(prior.shape, np.nan), prior, row_totals, columns) * (row_totals > 0)[:, None]
