"""Which inputs a number responds to, and how strongly."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from seasam.cge.changes import amount_of, settings_of, with_setting
from seasam.cge.quantities import Cases, Variables
from seasam.errors import SeasamError
from seasam.recompute import Graph
from seasam.stages.cge.replay import Replay, Stages, Values, stored_stages
from seasam.stages.cge.result_nodes import ALL_JOBS, setting_row

# Small enough for a derivative, and large enough to stand clear of the solver's tolerance.
NUDGE = 1e-6
SMALLEST_ELASTICITY = 1e-5
# A number nearer zero than this is rounding, and has no elasticity.
ROUNDING = 1e-7
# Each input is a draw of every other, so memory grows with their square. A full IMPLAN export has 60,000 lines,
# and a file with more than MOST_LINES is therefore one input.
MOST_LINES, MOST_INPUTS = 1000, 4000
COLUMNS = ["ref", "label", "value", "grade"]


def _nudged(figures: pd.DataFrame) -> tuple[pd.DataFrame, dict[str, np.ndarray]]:
    """The inputs, and the figures' draws. The first has all as they are, and each other one input a little larger."""
    file = figures["label"].str.extract(r"^(.*?), (?:line|row) \d+")[0]
    whole = file.map(file.value_counts()) > MOST_LINES
    inputs = figures.assign(
        ref=figures["ref"].mask(whole, file),
        label=figures["label"].mask(whole, "Every line of the file together"),
        value=figures["value"].mask(whole),
    )
    place, refs = pd.factorize(inputs["ref"])
    if len(refs) > MOST_INPUTS:
        raise SeasamError(f"It rests on {len(refs):,} figures, and at most {MOST_INPUTS:,} can be ranked.")
    draws = figures["value"].to_numpy()[:, None] * (1 + NUDGE * np.eye(len(refs), len(refs) + 1, 1))[place]
    return inputs.drop_duplicates("ref"), dict(zip(figures["ref"], draws, strict=True))


def _with_elasticities(inputs: pd.DataFrame, outcomes: np.ndarray, nudge: float = NUDGE) -> pd.DataFrame:
    base = outcomes[0]
    return inputs[COLUMNS].assign(elasticity=(outcomes[1:] - base) / (nudge * base) if abs(base) > ROUNDING else 0.0)


class _Jobs:
    """The base year's jobs, which are no flow of the SAM and so have inputs that a replay lacks."""

    def __init__(self, stages: Stages, ref: str = ALL_JOBS) -> None:
        nodes = pd.concat(tables["lineage"] for tables in stages.values() if "lineage" in tables).drop_duplicates("ref")
        self._graph = Graph(nodes)
        self._order = self._graph.behind([ref] if ref in self._graph.values else [])
        self.inputs = nodes[nodes["ref"].isin(self._order) & nodes["grade"].notna() & (nodes["inputs"].map(len) == 0)]

    def run(self, draws: Mapping[str, np.ndarray]) -> Values:
        moved = dict(draws)
        self._graph.recompute(self._order, moved)
        return Values(self._graph.values, moved, max(map(len, draws.values())))


def _of_result(stages: Stages, ref: str) -> pd.DataFrame:
    from seasam.cge import measures
    from seasam.cge.draws import solve_scenarios, solve_years
    from seasam.cge.scenario import Scenario
    from seasam.stages.cge.draws import years_of
    from seasam.stages.cge.economy import economy_of

    name, model, measure, *industry = ref.removeprefix("result:").split(",", 3)
    calibration, replay = stages["calibration"], Replay({key: stages[key] for key in stages if key != "results"})
    changes = json.loads(stages["results"]["scenarios"].set_index("scenario").at[name, "changes"])
    economy, jobs = economy_of(calibration), _Jobs(stages) if measure == "jobs_change" else None

    def measured(cases: Cases, solved: Variables) -> np.ndarray:
        if industry:
            return measures.by_sector(cases, solved)["jobs_change"][:, economy.industries.index(industry[0])]
        return measures.headline(economy, cases, solved, calibration["region"]["fleet"].iloc[0])[measure]

    own = replay.inputs
    inputs, draws = _nudged(pd.concat([own, jobs.inputs], ignore_index=True).drop_duplicates("ref") if jobs else own)
    years = years_of(economy, calibration, replay.run({each: draws[each] for each in own["ref"]}))
    counts = jobs.run(draws) if jobs else {}
    for at, each in enumerate(economy.industries):
        years.flows.jobs[:, at] = counts.get(f"jobs:{each}", years.flows.jobs[:, at])
    cases, solved = solve_years(economy, years, Scenario(**changes), [int(model)])
    figures = _with_elasticities(inputs, measured(cases, solved.values))

    # A setting is moved toward zero, since it may stand at its limit. A closed fishery has no such neighbor.
    scenarios, rows = [changes], []
    for keys, setting in settings_of(changes).items():
        if (amount := amount_of(setting)) and setting != "-100%" and not isinstance(setting, int):
            less = amount * (1 - NUDGE)
            scenarios.append(with_setting(changes, keys, f"{less:+.15f}%" if isinstance(setting, str) else less))
            rows.append(setting_row(name, keys, setting))
    stated = pd.DataFrame([(*row[:3], row[-1]) for row in rows], columns=COLUMNS)
    cases, solved = solve_scenarios(economy, [Scenario(**each) for each in scenarios], [int(model)])
    ranked = _with_elasticities(stated, measured(cases, solved.values), -NUDGE)
    return pd.concat([ranked, figures]) if len(ranked) else figures


def _of_base_year(stages: Stages, ref: str) -> pd.DataFrame:
    source = _Jobs(stages, ref) if ref.startswith("jobs:") else Replay(stages)
    inputs, draws = _nudged(source.inputs)
    values: Mapping[str, np.ndarray] = source.run(draws) if draws else {}
    cells = source.sam_cells if isinstance(source, Replay) else {}
    totals = (f"sam:{row}" for row, _ in cells.values()), (f"sam:,{column}" for _, column in cells.values())
    terms = [ref] if ref in values else [cell for cell, *sides in zip(cells, *totals, strict=True) if ref in sides]
    if not terms:
        raise SeasamError(f"'{ref}' is no part of the model region's SAM, jobs or calibration.")
    return _with_elasticities(inputs, np.sum([values[each] for each in terms], axis=0))


def influences(project: Path, ref: str) -> pd.DataFrame:
    """The figures and scenario settings that move a ``result:``, ``parameter:``, ``jobs:`` or ``sam:`` ref.

    The strongest come first. ``elasticity`` is the percent change in the number for one percent more of the input,
    all others held. Each input gets its own SAM, calibration and solve. A number that is zero has no elasticities.
    """
    stages = stored_stages(project, *["results"] * ref.startswith(("result:", "jobs:")))
    inputs = (_of_result if ref.startswith("result:") else _of_base_year)(stages, ref)
    ranked = inputs[~(inputs["elasticity"].abs() < SMALLEST_ELASTICITY)]
    ranked = ranked.sort_values("elasticity", key=lambda each: each.abs().round(5), ascending=False, kind="stable")
    return ranked.reset_index(drop=True)
