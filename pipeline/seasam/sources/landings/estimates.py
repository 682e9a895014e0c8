"""Withheld cells filled in. Only what is printed or public comes in here, so the estimates add nothing to it."""

from __future__ import annotations

import numpy as np
import pandas as pd

from seasam.sources.landings.disclosure import LABELS, TOTAL, members_of
from seasam.sources.landings.rows import ALL

_SWEEPS = 2000


def _fit(cells: np.ndarray, figures: np.ndarray, values: np.ndarray) -> None:
    """Scale the cells to show these figures, by proportional fitting."""
    for _ in range(_SWEEPS):
        before = cells.copy()
        for row, value in zip(figures, values, strict=True):
            cells[row] *= value / (cells[row].sum() or 1.0)
        if np.allclose(cells, before, rtol=1e-12, atol=0):
            break


def estimated(printed: pd.DataFrame, public: pd.Series) -> pd.DataFrame:
    """The most even cells that agree with a region's ``printed`` figures and its ``public`` dollars by species."""
    depth = (printed[LABELS] != TOTAL).sum(axis=1)
    cells = printed[depth == depth.max()].copy()
    blank, members = cells["dollars"].isna().to_numpy(), members_of(printed, cells)
    is_total, is_ours = (printed[["fleet", "gear"]] == TOTAL).all(axis=1), printed["dollars"].notna().to_numpy()
    values = printed["dollars"].fillna(printed["species"].map(public).where(is_total).astype(float)).to_numpy()
    left = values - members @ cells["dollars"].fillna(0).to_numpy()
    used, filled = (left > 0) & members[:, blank].any(axis=1), np.ones(blank.sum())
    # Our own totals are exact, and so have the last word.
    for rows in (used, used & is_ours):
        _fit(filled, members[rows][:, blank], left[rows])
    cells.loc[blank, "dollars"] = np.where(members[used][:, blank].any(axis=0), filled.round(2), np.nan)
    cells = cells.assign(gear=cells["gear"].replace(TOTAL, ALL), estimated=np.where(blank, "yes", "no"))
    return cells.loc[cells["dollars"] > 0, ["gear", "species", "pounds", "dollars", "estimated"]]
