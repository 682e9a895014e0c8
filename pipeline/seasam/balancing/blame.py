"""Why a table cannot be balanced."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import pandas as pd
from scipy import sparse

from seasam.errors import SeasamError, listing

CELLS_A_ROUND = 20_000
MOST_ROUNDS = 30


def name_cells(rows: pd.Index, columns: pd.Index, limit: int = 4) -> str:
    named = [f"row '{row}', column '{column}'" for row, column in zip(rows[:limit], columns[:limit], strict=True)]
    return "; ".join(named) + (f" and {len(rows) - limit} more" if len(rows) > limit else "")


def unreachable(conditions: Iterable[str], shortfall: float = 0.0) -> SeasamError:
    miss = f"; they are {shortfall:,.6g} apart" if shortfall else ""
    return SeasamError(
        "The table cannot be balanced: its zeros, signs and fixed cells leave no way to meet "
        f"{listing(conditions)} together{miss}. Look for a missing cell or a wrong total there."
    )


def vanishing(rows: pd.Index, columns: pd.Index) -> SeasamError:
    return SeasamError(
        f"The table can be balanced only by scaling cells to nothing: {name_cells(rows, columns)}. Look for a missing "
        "cell or a wrong total in those accounts, or set the cells to zero if that is meant."
    )


def _evenly(positions: np.ndarray) -> np.ndarray:
    return positions[:: len(positions) // CELLS_A_ROUND + 1]


def conflicting(prior: np.ndarray, weights: sparse.csr_array, targets: np.ndarray) -> tuple[list[int], float]:
    """A small set of conditions that no table with the prior's signs and zeros can meet, and by how much.

    This is a Farkas certificate of least weight: a combination of conditions that asks for a positive amount
    from cells that can only give a negative one. In a large table, cells join the search as they spoil it.
    """
    from scipy.optimize import linprog

    signed = (weights @ sparse.diags_array(np.sign(prior))).T.tocsr()
    asked = targets / max(abs(targets).max(initial=0), 1e-300)
    chosen = _evenly(np.arange(len(prior)))
    for _ in range(MOST_ROUNDS):
        result = linprog(
            np.ones(2 * len(targets)),
            A_ub=sparse.hstack([signed[chosen], -signed[chosen]]),
            b_ub=np.zeros(len(chosen)),
            A_eq=np.concatenate([asked, -asked])[None],
            b_eq=[1],
        )
        if not result.success:
            break
        weight = np.subtract(*np.split(result.x, 2))
        weight /= abs(weight).max()
        spoilers = np.flatnonzero(signed @ weight > 1e-6)
        if not len(spoilers):
            return np.flatnonzero(abs(weight) > 1e-6).tolist(), float(weight @ targets)
        chosen = np.union1d(chosen, _evenly(spoilers))
    return [], 0.0


def require_circular_flow(accounts: pd.Index, rows: np.ndarray, columns: np.ndarray, cells: np.ndarray) -> None:
    """Refuse a SAM in which some money can never come back to its payer: only a zero would balance it."""
    from scipy.sparse.csgraph import connected_components

    flowing = (cells != 0) & (rows != columns)
    rows, columns, positive = rows[flowing], columns[flowing], cells[flowing] > 0
    receivers, payers = np.where(positive, rows, columns), np.where(positive, columns, rows)
    receives, pays = (np.bincount(each, minlength=len(accounts)) > 0 for each in (receivers, payers))
    if (one_sided := receives != pays).any():
        raise SeasamError(
            f"The SAM cannot be balanced: {listing(accounts[one_sided])} has receipts and no payments, or "
            "payments and no receipts. Add the missing side, or remove the account."
        )
    graph = sparse.csr_array((np.ones(len(payers)), (payers, receivers)), (len(accounts), len(accounts)))
    _, circuit = connected_components(graph, connection="strong")
    if (one_way := circuit[payers] != circuit[receivers]).any():
        ends = np.union1d(circuit[payers[one_way]], circuit[receivers[one_way]])
        smallest = ends[np.bincount(circuit)[ends].argmin()]
        raise SeasamError(
            f"The SAM cannot be balanced: money moves only one way between {listing(accounts[circuit == smallest])} "
            f"and the other accounts ({name_cells(accounts[rows[one_way]], accounts[columns[one_way]])}). "
            "Add the flow that returns it."
        )
