"""rules/uncertainty.smk"""

from __future__ import annotations

from collections import defaultdict

import pandas as pd

from seasam.errors import SeasamError
from seasam.stages.cge import ranges
from seasam.stages.cge.replay import Replay
from seasam.stages.cge.studies import STAYERS, Model, Sample, blocks, summed_up
from seasam.stages.cge.study import Study
from seasam.stages.job import Job
from seasam.tables import read_stored, write_csv

PUBLISHED_AS_CSV = ("inputs", "intervals", "account_intervals", "drivers", "failures", "grid")


def _sample(job: Job, draws: int) -> tuple[Replay, Sample]:
    replay = Replay({path.name: job.stage(path.name) for path in job.inputs["stages"]})
    inputs = ranges.uncertain_inputs(job.source(ranges.SOURCE), replay.inputs)
    return replay, Sample.of(inputs, job.params["method"], draws, job.params["seed"])


def solve_chunk(job: Job) -> None:
    text, kind, first, stop = job.params["chunk"]
    study, model = Study.from_json(text), Model(job.stage("calibration"))
    ours = [block for block in blocks(stop) if block.start >= first]
    if kind == "grid":
        solved = pd.concat([model.grid(study, block) for block in ours])
    else:
        replay, sample = _sample(job, stop)
        solved = pd.concat([model.drawn(study, block, replay.run(sample.values(block))) for block in ours])
    job.store(**{kind: solved})
    what, count = ("grid points", study.points) if kind == "grid" else ("draws", study.draws)
    failed = (solved["failure"] != "").sum()
    job.say(f"Solved {what} {first + 1:,} to {stop:,} of {count:,} for {study.name}; {failed:,} solves failed.")


def gather_chunks(job: Job) -> None:
    studies, model = [Study.from_json(text) for text in job.params["studies"]], Model(job.stage("calibration"))
    _, sample = _sample(job, max(study.draws for study in studies))
    parts: dict[str, list[pd.DataFrame]] = defaultdict(list)
    for study in studies:
        own = [read_stored(path) for path in job.inputs["chunks"] if path.name.rsplit(".", 2)[0] == study.name]
        parts["grid"] += [chunk["grid"] for chunk in own if "grid" in chunk]
        if study.draws:
            drawn = pd.concat([chunk["draws"] for chunk in own if "draws" in chunk], ignore_index=True)
            if len(drawn) != study.draws * len(study.models) * (2 if study.reference else 1):
                raise SeasamError(f"Some draws of {study.name} are missing. Delete interim/chunks and run again.")
            for name, table in summed_up(study, model.central(study), drawn, sample).items():
                parts[name].append(table)
    draws, measures = pd.concat(parts["draws"], ignore_index=True), list(parts["draws"][0].columns[2:])
    grid = pd.concat([draws.drop(columns="draw")[:0], *parts.pop("grid")], ignore_index=True)
    values = pd.DataFrame(sample.values(range(len(sample.quantiles)))).rename_axis("draw").reset_index()
    job.store(
        **{name: pd.concat(tables, ignore_index=True) for name, tables in parts.items()},
        inputs=sample.inputs,
        input_draws=values.melt("draw", var_name="ref"),
        failures=draws.loc[draws["failure"] != "", ["scenario", "draw", "model", "failure"]],
        grid=grid[[*grid.columns.drop(measures), *measures]],
    )
    failed = (draws["failure"] != "").sum() + (grid["failure"] != "").sum()
    job.say(f"Summed up {len(draws) + len(grid):,} results over {len(sample.inputs)} inputs; {failed:,} failed.")


def publish_uncertainty(job: Job) -> None:
    from seasam.report.style import save
    from seasam.stages.uncertainty.charts import drivers_figure, interval_figure

    tables, folder = job.stage("uncertainty"), job.output["folder"]
    folder.mkdir()
    for name in PUBLISHED_AS_CSV:
        write_csv(tables[name], folder / f"{name}.csv")
    for name in ("draws", "input_draws"):
        tables[name].to_parquet(folder / f"{name}.parquet", index=False)
    for scenario in tables["intervals"]["scenario"].unique():
        stem = scenario.replace(" ", "_")
        save(interval_figure(tables["intervals"], scenario, "welfare_change"), folder / f"{stem}_welfare.png")
        save(interval_figure(tables["intervals"], scenario, STAYERS), folder / f"{stem}_stayers.png")
        save(drivers_figure(tables["drivers"], scenario, "welfare_change"), folder / f"{stem}_drivers.png")
    job.say("Wrote the intervals and the inputs that matter.")
