"""rules/regions.smk"""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import pandas as pd

from seasam.cge.closures import CLOSURES
from seasam.cge.nation.base import Nation
from seasam.cge.paths import Walk
from seasam.cge.scenario import Scenario
from seasam.errors import SeasamError
from seasam.stages.cge.study import Study
from seasam.stages.job import Job, Tables
from seasam.stages.regions.chunks import blocks
from seasam.stages.regions.nation import NO_REGIONS, alone, nation_of, nation_tables
from seasam.stages.regions.outlook import Outlook
from seasam.stages.regions.stocks import Shelf
from seasam.stages.regions.sums import joined, summed_up
from seasam.stages.stocks.settings import StockModels
from seasam.tables import read_stored, write_csv

# The tables of the stage that are for its contract and the report.
UNPUBLISHED = ("regions", "scenarios", "base_year")


def _base_year(nation: Nation) -> pd.DataFrame:
    """With no shock, under every closure: the largest change in an output, and savings less investment."""
    (year,) = Walk(nation, [[Scenario()] * len(nation.regions)], list(CLOSURES)).through(1)
    pairs = list(zip(year.cleared.cases, year.cleared.values, strict=True))
    checks = {
        "output_gap": np.max([abs(after.X / cases.X - 1).max(axis=1) for cases, after in pairs], axis=0),
        "walras_gap": np.max([abs(after.TSAV - after.ITOT) / after.GRP for _, after in pairs], axis=0),
    }
    return pd.DataFrame({"model": list(CLOSURES), **checks}).fillna(np.inf)


def gather_nation(job: Job) -> None:
    tables = nation_tables(job, job.params["fleets"]) if job.params["has_regions"] else alone(job.stage("calibration"))
    job.store(**tables, base_year=_base_year(nation_of(tables)))
    job.say(f"Calibrated the CGE model for {len(tables['regions'])} of the project's regions.")


def solve_outlook(job: Job) -> None:
    text, kind, first, stop = job.params["chunk"]
    study, stocks = Study.from_json(text), job.params["stocks"]
    tables = alone(job.stage("calibration")) if study.scenario.regions is None else job.stage("nation")
    if study.scenario.regions is not None and "trade" not in tables:
        raise SeasamError(f"{study.origin} {NO_REGIONS}")
    shelf = Shelf(job, StockModels.model_validate(stocks) if stocks else None, job.params["year"], job.params["seed"])
    outlook = Outlook(study, tables, shelf)
    if kind == "central":
        job.store(**(solved := outlook.central()))
        for note in solved["notes"].query("kind == 'warning'")["note"]:
            job.say(f"Scenario '{study.name}': {note}")
        for row in solved["results"].query("failure != ''").drop_duplicates("model").itertuples():
            job.say(f"Scenario '{study.name}', Model {row.model}: {row.failure}.")
        job.say(f"Solved {study.name}.")
    elif kind == "grid":
        job.store(grid=pd.concat(map(outlook.point, range(first, stop)), ignore_index=True))
        job.say(f"Solved grid points {first + 1:,} to {stop:,} of {study.points:,} for {study.name}.")
    else:
        sample = outlook.sample(job.params["method"])
        job.store(**joined([outlook.drawn(each, sample) for each in blocks(range(first, stop))]), inputs=sample.inputs)
        job.say(f"Solved draws {first + 1:,} to {stop:,} of {study.draws:,} for {study.name}.")


def gather_outlooks(job: Job) -> None:
    studies, nation, found = [Study.from_json(text) for text in job.params["studies"]], job.stage("nation"), []
    if not studies:
        raise SeasamError(
            "No scenario file has `regions` or `years`, so the target `regions` has nothing to solve. "
            "Add one to config/scenarios/, or remove interim/regions."
        )
    for study in studies:
        chunks: dict[str, list[Tables]] = defaultdict(list)
        for path in job.inputs["chunks"]:
            name, kind, _ = path.name.rsplit(".", 2)
            chunks[kind] += [read_stored(path)] if name == study.name else []
        tables = chunks["central"][0] | joined(chunks["grid"])
        if study.draws:
            tables |= summed_up(tables, joined(chunks["draws"]), study.scenario.discount_rate)
            tables["inputs"] = chunks["draws"][0]["inputs"].assign(scenario=study.name)
        found.append(tables)
    listed = [
        (each.name, each.scenario.model_dump_json(exclude_defaults=True), each.scenario.years or 0, each.draws)
        for each in studies
    ]
    tables = joined(found)
    job.store(
        **tables | {"draws": tables.get("draws", tables["results"].assign(draw=0)[:0])},
        regions=nation["regions"][["region", "name", "home"]],
        scenarios=pd.DataFrame(listed, columns=["scenario", "changes", "years", "draws"]),
        base_year=nation["base_year"],
    )
    job.say(f"Summed up {len(studies)} scenarios across regions and years.")


def publish_outlooks(job: Job) -> None:
    from seasam.report.style import save
    from seasam.stages.regions.charts import figures_of

    tables, folder = job.stage("regions"), job.output["folder"]
    folder.mkdir()
    for name, table in tables.items():
        if name == "draws":
            table.to_parquet(folder / "draws.parquet", index=False)
        elif name not in UNPUBLISHED:
            write_csv(table, folder / f"{name}.csv")
    for scenario in tables["scenarios"].itertuples():
        for stem, figure in figures_of(tables, scenario.scenario, bool(scenario.years)):
            save(figure, folder / f"{scenario.scenario.replace(' ', '_')}.{stem}.png")
    job.say("Wrote the tables and charts across regions and years.")
