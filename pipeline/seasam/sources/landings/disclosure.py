"""The audit of a table as it will be printed, from the reader's side.

It takes nothing from the search that chose the figures to hide. Its equations come from the printed labels and
numbers, and its programs ask how far each secret can move while all of those stay as they are.
"""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.optimize import linprog

from seasam.sources.landings.secrets import Cases

LABELS = ["fleet", "gear", "species"]
TOTAL = "total"
_AT_ONCE, _TOLERANCE = 256, 1e-9


def members_of(figures: pd.DataFrame, cells: pd.DataFrame) -> np.ndarray:
    """Whether each figure holds each cell, by their labels."""
    sums, parts = figures[LABELS].to_numpy()[:, None], cells[LABELS].to_numpy()[None]
    return ((sums == parts) | (sums == TOTAL)).all(axis=2)


def room_for(cases: Cases, seen: np.ndarray) -> np.ndarray:
    """The share of each case's move, up to all of it, that leaves every sum in ``seen`` unchanged."""
    # A cell that is seen alone cannot change, and drops out of every other sum.
    is_open = ~seen[seen.sum(axis=1) == 1].any(axis=0)
    sums = np.unique(seen[:, is_open], axis=0).astype(float)
    room = np.where((cases.move[:, ~is_open] != 0).any(axis=1), 0.0, 1.0)
    for start in range(0, len(cases), _AT_ONCE) if sums.any() else ():
        batch = cases[start : start + _AT_ONCE]
        count, pinned = len(batch), batch.pinned[:, is_open]
        # The unknowns are the changes in each case's other cells, then each case's share.
        shifts = batch.move[:, is_open] @ sums.T
        of_shares = sparse.csr_array((shifts.ravel(), (np.arange(shifts.size), np.arange(count).repeat(len(sums)))))
        of_cells = sparse.kron(sparse.eye_array(count), sparse.csr_array(sums), format="csr")
        limits = np.column_stack([-batch.fall[:, is_open].ravel(), np.where(pinned, 0, np.inf).ravel()])
        found = linprog(
            np.concatenate([np.zeros(pinned.size), -np.ones(count)]),
            A_eq=sparse.hstack([of_cells, of_shares]),
            b_eq=np.zeros(shifts.size),
            bounds=np.vstack([limits, np.tile([0.0, 1.0], (count, 1))]),
            options={"primal_feasibility_tolerance": _TOLERANCE},
        )
        # A solve that fails proves nothing, and so leaves no room.
        room[start : start + count] *= found.x[-count:] if found.success else 0
    return room


def is_safe(printed: pd.DataFrame, cells: pd.DataFrame, known: pd.DataFrame, cases: dict[str, Cases]) -> bool:
    """Whether every case has its room, for a reader of ``printed`` who can also look up the ``known`` figures."""
    for measure, own in cases.items():
        shown = printed[printed[measure].notna()]
        members = members_of(shown, cells)
        if not np.allclose(members @ cells[measure].fillna(0).to_numpy(), shown[measure], rtol=1e-9, atol=1e-3):
            return False
        outside = known if measure == "dollars" else known[known["species"] != TOTAL]
        if (room_for(own, np.vstack([members, members_of(outside, cells)])) < 1 - 1e-6).any():
            return False
    return True
