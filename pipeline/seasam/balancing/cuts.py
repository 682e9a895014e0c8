"""A quick proof that a large table's totals cannot be met: some columns ask more than the rows that feed them have."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse


@dataclass(frozen=True)
class Cut:
    """Lines whose totals are ``shortfall`` apart. If that is zero, they meet only by wiping out ``vanishing`` cells."""

    rows: np.ndarray
    columns: np.ndarray
    shortfall: float
    vanishing: tuple[np.ndarray, np.ndarray] | None = None


def _starved(
    feeds: np.ndarray, negative: sparse.coo_array, have: np.ndarray, ask: np.ndarray, need: np.ndarray, tolerance: float
) -> Cut | None:
    """Try the neediest column, the two neediest, and so on."""
    order = np.argsort(-np.nan_to_num(need, nan=np.inf), kind="stable")
    count, ordered = len(order), feeds.take(order, axis=1)
    first = np.where(ordered.any(axis=1), ordered.argmax(axis=1), count)

    def running(places: np.ndarray, weights: np.ndarray | None = None) -> np.ndarray:
        return np.bincount(places, weights, count + 1).cumsum()[:count]

    # A negative cell outside those columns lets its row feed them without limit.
    opens, closes = first[negative.row], np.argsort(order)[negative.col]
    is_closed = running(opens[opens < closes]) == running(closes[opens < closes])
    size = running(first, abs(have)) + abs(ask[order]).cumsum()
    excess = np.where(is_closed, ask[order].cumsum() - running(first, have), -np.inf)
    if (beyond := excess > tolerance * size).any():
        last = int(np.where(beyond, excess / np.maximum(size, 1e-300), 0).argmax())
        return Cut(first <= last, np.isin(np.arange(count), order[: last + 1]), float(excess[last]))
    for last in np.flatnonzero(abs(excess[:-1]) <= 1e-14 * size[:-1])[:20] if have.all() and ask.all() else ():
        rows, columns = first <= last, np.isin(np.arange(count), order[: last + 1])
        down, across = np.nonzero(feeds[rows] & ~columns)
        if len(down):
            return Cut(rows, columns, 0.0, (np.flatnonzero(rows)[down], across))
    return None


def find_cut(
    positive: np.ndarray,
    negative: sparse.coo_array,
    totals: tuple[np.ndarray, np.ndarray],
    factors: tuple[np.ndarray, np.ndarray],
    tolerance: float,
) -> Cut | None:
    """The scaling ``factors`` of the rows and columns run away where a total cannot be met, which shows where to look.

    Whatever is returned is proven by the totals alone.
    """
    feeds, cuts = positive > 0, []
    if cut := _starved(feeds, negative, *totals, factors[1], tolerance):
        cuts.append(cut)
    if cut := _starved(np.ascontiguousarray(feeds.T), negative.T, totals[1], totals[0], factors[0], tolerance):
        cuts.append(Cut(cut.columns, cut.rows, cut.shortfall, cut.vanishing and (cut.vanishing[1], cut.vanishing[0])))
    # The two sides add to the same sum, so the other lines are as far apart, and may be fewer.
    cuts += [Cut(~cut.rows, ~cut.columns, cut.shortfall) for cut in cuts if cut.shortfall]
    return min(cuts, key=lambda cut: (not cut.shortfall, cut.rows.sum() + cut.columns.sum()), default=None)
