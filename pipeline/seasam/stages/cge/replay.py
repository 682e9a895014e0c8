"""The SAM and the calibration under other values of the source figures, without running the workflow.

The ledger's recorded formulas are computed again, and balancing is redone in one linear step from the balanced
base. The result balances exactly and has the exact first derivatives of a real rebuild. It differs from one only
where a change is large enough to bring in a ledger step that the base year did not need.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from seasam.errors import SeasamError, listing
from seasam.project.folder import checked_stage
from seasam.recompute import Graph
from seasam.stages.cge.ranges import SCALES
from seasam.tables import read_stored

STAGES = ("catalog", "accounts", "tickets", "ledger", "balanced", "calibration")
Stages = Mapping[str, Mapping[str, pd.DataFrame]]


class Values(Mapping[str, np.ndarray]):
    """Every node's value in each draw. ``moved`` holds the nodes that the draws reach."""

    def __init__(self, base: Mapping[str, float], moved: dict[str, Any], draws: int) -> None:
        self._base, self.moved, self._draws = base, moved, draws

    def __getitem__(self, ref: str) -> np.ndarray:
        return np.broadcast_to(self.moved[ref] if ref in self.moved else self._base[ref], self._draws)

    def __iter__(self) -> Iterator[str]:
        return iter({**self._base, **self.moved})

    def __len__(self) -> int:
        return len(self._base.keys() | self.moved.keys())


def _sums(groups: np.ndarray, count: int) -> sparse.csr_array:
    return sparse.csr_array((np.ones(len(groups)), (groups, np.arange(len(groups)))), (count, len(groups)))


def stored_stages(project: Path, *more: str) -> Stages:
    """The stages of a finished project that a replay reads, and any ``more``."""
    optional = ("accounts", "tickets", "stock_link")
    names = [name for name in (*STAGES, "stock_link") if name not in optional or (project / "interim" / name).is_dir()]
    return {name: read_stored(checked_stage(project, name)) for name in (*names, *more)}


class Replay:
    """The model region of a finished run, from the tables of its ``STAGES``."""

    def __init__(self, stages: Stages) -> None:
        region = stages["calibration"]["region"]["region"].iloc[0]
        ours = {name: rows[rows["region"] == region] for name, rows in stages["balanced"].items() if "region" in rows}
        lineage = [tables["lineage"] for tables in stages.values() if "lineage" in tables]
        self._nodes = pd.concat(lineage, ignore_index=True).drop_duplicates("ref").set_index("ref", drop=False)
        self._graph = Graph(self._nodes)
        self._prepare_balancing(ours)
        calibration = stages["calibration"]
        self._before = self._graph.behind([*self._entry_refs, *(ref for refs in self._control_refs for ref in refs)])
        known = set(self._before)
        used = [*calibration["lineage"]["ref"], *calibration["elasticities"]["ref"]]
        self._after = [ref for ref in self._graph.behind(used) if ref not in known]

    @classmethod
    def load(cls, project: Path) -> Replay:
        return cls(stored_stages(project))

    def _prepare_balancing(self, balanced: Mapping[str, pd.DataFrame]) -> None:
        entries, accounts = balanced["entries"], balanced["accounts"].set_index("account")
        label, active = accounts["sam_account"], set(balanced["cells"]["payer"])
        entries = entries[entries["receiver"].map(label).isin(active) & entries["payer"].map(label).isin(active)]
        cell_of, cells = pd.MultiIndex.from_frame(entries[["receiver", "payer"]]).factorize()
        booked, by_cell = (entries["step"] != "balancing").to_numpy(), _sums(cell_of, len(cells))
        prior, final = by_cell @ (entries["value"].to_numpy() * booked), by_cell @ entries["value"].to_numpy()
        self._entry_refs, self._by_cell = entries.loc[booked, "ref"].tolist(), by_cell[:, booked]
        self._adjustments = dict(zip(entries.loc[~booked, "ref"], cell_of[~booked], strict=True))
        self._factor = np.divide(final, prior, out=np.ones(len(cells)), where=(final != prior) & (prior != 0))

        receivers, payers = cells.get_level_values(0), cells.get_level_values(1)
        rows, columns = (_sums(accounts.index.get_indexer(side), len(accounts)) for side in (receivers, payers))
        controls = [sparse.csr_array(receivers.isin(each)[None] * 1.0) for each in balanced["controls"]["accounts"]]
        self._conditions = sparse.vstack([rows - columns, *controls], format="csr")
        self._control_refs = [list(refs) for refs in balanced["controls"]["inputs"]]
        held = cells.isin(list(balanced["held"][["receiver", "payer"]].itertuples(index=False, name=None)))
        self._spread = sparse.diags_array(abs(final) * ~held) @ self._conditions.T
        hessian = (self._conditions @ self._spread).toarray()
        root = np.sqrt(np.where(hessian.diagonal() > 0, hessian.diagonal(), 1))
        self._inverse = np.linalg.pinv(hessian / root / root[:, None], 1e-12, hermitian=True) / root / root[:, None]

        sam_of, sam_cells = pd.MultiIndex.from_arrays([receivers.map(label), payers.map(label)]).factorize()
        self._by_sam_cell = _sums(sam_of, len(sam_cells))
        # A cell whose entries cancel in the base year is among these, since it need not cancel in a draw.
        self.sam_cells: dict[str, tuple[str, str]] = {f"sam:{row},{column}": (row, column) for row, column in sam_cells}

    @property
    def inputs(self) -> pd.DataFrame:
        """The figures that the model rests on: ``ref``, ``source``, ``label``, ``value`` and ``grade``."""
        leaves = self._nodes.loc[[ref for ref in (*self._before, *self._after) if not self._graph.inputs[ref]]]
        leaves = leaves[leaves["grade"].notna()].sort_index().reset_index(drop=True)
        source = leaves["ref"].str.removeprefix("source:").str.split(":").str[0]
        return leaves.assign(source=source)[["ref", "source", "label", "value", "grade"]]

    def run(self, draws: Mapping[str, np.ndarray]) -> Values:
        """Every node, given an array of values, one a draw, for some of the refs."""
        if unknown := [ref for ref in draws if ref not in self._graph.values and ref not in SCALES]:
            raise SeasamError(f"The model does not rest on {listing(unknown)}.")
        moved = {ref: np.asarray(values, float) for ref, values in draws.items()}
        count = max(map(len, moved.values()), default=1)
        values = Values(self._graph.values, moved, count)
        # A draw that divides by zero is left with NaN, for the solver to report.
        with np.errstate(all="ignore"):
            self._graph.recompute(self._before, moved)
            prior = self._by_cell @ np.array([values[ref] for ref in self._entry_refs])
            targets = np.zeros((self._conditions.shape[0], count))
            for at, refs in enumerate(self._control_refs, len(targets) - len(self._control_refs)):
                targets[at] = sum(values[ref] for ref in refs)
            cells = prior * self._factor[:, None]
            for _ in range(2):  # The second pass removes the rounding of the first.
                cells += self._spread @ (self._inverse @ (targets - self._conditions @ cells))
            moved |= {ref: cells[at] - prior[at] for ref, at in self._adjustments.items()}
            sam = self._by_sam_cell @ cells
            sam[abs(sam) < 1e-12 * (self._by_sam_cell @ abs(cells)).max(axis=0)] = 0
            moved |= dict(zip(self.sam_cells, sam, strict=True))
            self._graph.recompute(self._after, moved)
        return values
