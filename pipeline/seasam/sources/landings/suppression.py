"""Choosing the figures to hide, by linear programming.

A table is a set of ``figures``, each a row of 0s and 1s that sums some of the cells. For each case, the cheapest other
table with the case's move is found, and every figure that differs in it is hidden.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from seasam.sources.landings.secrets import Cases

# Changes smaller than this share of a case's move are the solver's noise.
_NOISE = 1e-9
# Cases are solved side by side in one program, since setting one up takes longer than solving it.
_MOST_AT_ONCE = 128


def _changed(cases: Cases, figures: np.ndarray, costs: np.ndarray, fixed: np.ndarray) -> np.ndarray | None:
    """For each case, which figures differ in its cheapest table. None if the ``fixed`` ones forbid a case."""
    count, size = figures.shape
    # A case's unknowns are each cell's change, then each figure's rise and fall.
    one = sparse.csr_array(np.hstack([figures, -np.eye(count), np.eye(count)]))
    slack = np.tile(np.where(fixed, 0, np.inf), (len(cases), 2))
    least = np.hstack([np.where(cases.pinned, cases.move, -cases.fall), np.zeros_like(slack)])
    most = np.hstack([np.where(cases.pinned, cases.move, np.inf), slack])
    found = linprog(
        np.tile(np.concatenate([np.zeros(size), costs, costs]), len(cases)),
        A_eq=sparse.kron(sparse.eye_array(len(cases)), one, format="csr"),
        b_eq=np.zeros(len(cases) * count),
        bounds=np.column_stack([least.ravel(), most.ravel()]),
        options={"primal_feasibility_tolerance": _NOISE},
    )
    return np.abs(found.x.reshape(len(cases), -1)[:, :size] @ figures.T) > _NOISE if found.success else None


def hidden_for(
    cases: Cases, figures: np.ndarray, hidden: np.ndarray, costs: np.ndarray, fixed: np.ndarray
) -> np.ndarray | None:
    """``hidden`` and the further figures that the cases need. None if the ``fixed`` figures leave one no room."""
    hidden, waiting, at_once = hidden.copy(), np.arange(len(cases)), 4
    while len(waiting) and len(seen := np.flatnonzero(~hidden | fixed)):
        batch, waiting = waiting[:at_once], waiting[at_once:]
        changed = _changed(cases[batch], figures[seen], costs[seen], fixed[seen])
        if changed is None:
            return None
        needy = np.flatnonzero((changed & ~hidden[seen]).any(axis=1))
        if len(needy):
            # What is hidden for the first may serve the others too.
            hidden[seen[changed[needy[0]]]] = True
            waiting = np.concatenate([batch[needy[1:]], waiting])
        at_once = 4 if len(needy) > 1 else min(2 * at_once, _MOST_AT_ONCE)
    return hidden
