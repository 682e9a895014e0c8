"""GRAS on a large table whose totals are all known, by sweeps with Anderson acceleration.

The table is only ever multiplied by vectors, and scaled once at the end. Acceleration matters where regions are
weakly linked: plain sweeps then pass a gap from one region to the next a sliver at a time.
"""

from __future__ import annotations

from collections import deque

import numpy as np
from scipy import sparse

from seasam.balancing.cuts import Cut, find_cut
from seasam.balancing.scaling import MARGIN

MOST_SWEEPS = 200
# After so many sweeps, a gap that has stopped closing is looked into.
CHECKS = (4, 8, 16, 32, 64, 128, MOST_SWEEPS)
MEMORY = 30
LONGEST_JUMP = 1.0
# Factors this far apart may be wiping out cells, which Newton's method can tell and sweeps cannot.
WIDEST_SPREAD = 1e6


def _factors(positive: np.ndarray, negative: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """The f for which positive × f − negative / f meets each target."""
    root = np.sqrt(targets**2 + 4 * positive * negative)
    factors = np.where(targets >= 0, (targets + root) / (2 * positive), 2 * negative / (root - targets))
    return np.where((positive + negative == 0) & (targets == 0), 1.0, factors)


def _relative(sums: np.ndarray, gross: np.ndarray, targets: np.ndarray) -> float:
    size = (gross + abs(targets)) / 2
    return float(np.where(size == 0, 0, abs(sums - targets) / size).max())


def _extrapolated(history: deque[tuple[np.ndarray, np.ndarray]]) -> np.ndarray:
    """The mix of recent sweeps whose residuals cancel best."""
    images, residuals = (np.array(each) for each in zip(*history, strict=True))
    differences = np.diff(residuals, axis=0)
    norms = np.maximum(np.linalg.norm(differences, axis=1), 1e-300)
    mix = np.linalg.lstsq(differences.T / norms, residuals[-1], rcond=1e-12)[0] / norms
    jump = -mix @ np.diff(images, axis=0)
    return images[-1] + jump * min(1.0, LONGEST_JUMP / max(abs(jump).max(), 1e-300))


@np.errstate(all="ignore")
def sweep(
    prior: np.ndarray, row_totals: np.ndarray, column_totals: np.ndarray, tolerance: float
) -> tuple[np.ndarray, int, float] | Cut | None:
    """The scaled table, the sweeps taken and the largest relative gap; or why there is none.

    None means that the problem needs more care.
    """
    positive, negative = prior, sparse.coo_array(prior.shape)
    if prior.min() < 0:
        positive, places = np.maximum(prior, 0), np.nonzero(prior < 0)
        negative = sparse.coo_array((-prior[places], places), prior.shape)
    logs, best = np.zeros(prior.shape[1]), np.inf
    history: deque[tuple[np.ndarray, np.ndarray]] = deque(maxlen=MEMORY)
    gaps: list[float] = []

    def cut(rows: np.ndarray, columns: np.ndarray) -> Cut | None:
        return find_cut(positive, negative, (row_totals, column_totals), (rows, columns), tolerance)

    for count in range(1, MOST_SWEEPS + 1):
        columns = np.exp(logs)
        rows = _factors(positive @ columns, negative @ (1 / columns), row_totals)
        above, below = rows @ positive, negative.T @ (1 / rows)
        gap = _relative(above * columns - below / columns, above * columns + below / columns, column_totals)
        if gap <= tolerance * MARGIN:
            break
        image = np.log(_factors(above, below, column_totals))
        if not np.isfinite(image).all():
            return cut(rows, image)
        gaps.append(gap)
        is_stuck = count in CHECKS and (count > 32 or gap > gaps[count // 2 - 1] / 4)
        if is_stuck and (found := cut(rows, image)):
            return found
        if gap > 100 * best:
            history.clear()
        best = min(best, gap) if history else gap
        history.append((image, image - logs))
        logs = _extrapolated(history) if len(history) > 1 else image
    else:
        return None
    if not rows.max() / rows.min() * columns.max() / columns.min() < WIDEST_SPREAD:
        return cut(rows, columns)
    table = positive * rows[:, None]
    table *= columns
    gross = table.sum(axis=1), table.sum(axis=0)
    negative.data = negative.data / rows[negative.row] / columns[negative.col]
    table[negative.row, negative.col] = -negative.data
    gap = max(
        _relative(above - negative.sum(axis=axis), above + negative.sum(axis=axis), totals)
        for above, axis, totals in zip(gross, (1, 0), (row_totals, column_totals), strict=True)
    )
    return (table, count, gap) if gap <= tolerance else None
