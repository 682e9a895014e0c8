"""Which inputs a number responds to, and how strongly."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.project.folder import checked_stage
from seasam.stages.cge.replay import Replay
from seasam.tables import read_stored

# Small enough for a derivative, and large enough to stand clear of the solver's tolerance.
NUDGE = 1e-6
SMALLEST_ELASTICITY = 1e-5
# A number nearer zero than this is rounding, and has no elasticity.
ROUNDING = 1e-7


def _outcomes(project: Path, ref: str, replay: Replay, draws: dict[str, np.ndarray]) -> np.ndarray:
    values = replay.run(draws)
    if not ref.startswith("result:"):
        if ref not in values:
            raise SeasamError(f"'{ref}' is no part of the model region's SAM or calibration.")
        return values[ref]
    from seasam.stages.cge.draws import solve_draws

    scenario, model, measure = ref.removeprefix("result:").split(",")
    stages = {name: read_stored(checked_stage(project, name)) for name in ("calibration", "results")}
    return solve_draws(stages, values, scenario, [int(model)])[measure].to_numpy()


def influences(project: Path, ref: str) -> pd.DataFrame:
    """The source figures that move a ``result:``, ``parameter:`` or ``sam:`` ref, the strongest first.

    ``elasticity`` is the percent change in the number for one percent more of the input, all others held. Each
    input gets its own SAM, calibration and solve. A number that is zero has no elasticities.
    """
    replay = Replay.load(project)
    inputs = replay.inputs
    nudged = inputs["value"].to_numpy()[:, None] * (1 + NUDGE * np.eye(len(inputs), len(inputs) + 1, 1))
    base, *moved = _outcomes(project, ref, replay, dict(zip(inputs["ref"], nudged, strict=True)))
    inputs["elasticity"] = (np.array(moved) - base) / (NUDGE * base) if abs(base) > ROUNDING else 0.0
    ranked = inputs[~(inputs["elasticity"].abs() < SMALLEST_ELASTICITY)]
    ranked = ranked.sort_values("elasticity", key=lambda each: each.abs().round(5), ascending=False, kind="stable")
    return ranked[["ref", "label", "value", "grade", "elasticity"]].reset_index(drop=True)
