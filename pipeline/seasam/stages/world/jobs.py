"""rules/world.smk"""

from __future__ import annotations

import pandas as pd

from seasam.cge.scenario import Scenario
from seasam.cge.solutions import solve
from seasam.errors import SeasamError
from seasam.lineage import NODE_COLUMNS, nodes
from seasam.stages.cge.economy import economy_of
from seasam.stages.job import Job, Tables
from seasam.stages.world import link as world_link
from seasam.stages.world.base_year import imputed_base, parameters_of, read_inputs
from seasam.stages.world.scenarios import solve_world, write_world
from seasam.stages.world.settings import WorldSettings
from seasam.tables import write_csv
from seasam.world.results import MOMENTS

MODEL = "world:model"


def _lineage(inputs: Tables, tables: Tables) -> pd.DataFrame:
    """Every result rests on the whole model, and the model on every figure that it was given."""
    used = [ref for rows in inputs.values() if "value" in rows for ref in rows["ref"]]
    formula = "inversion on a base year whose trade, zones and growth rates are imputed (docs/world.md)"
    rows: list[tuple[object, ...]] = [(MODEL, "The calibrated global model", float("nan"), formula, used, "assumed")]
    for kind, table, subject in (("world", "summary", "measure"), ("world_price", "prices", "species")):
        long = tables[table].melt(["scenario", subject], var_name="column").dropna(subset="value")
        for *key, value in long.itertuples(index=False):
            ref = f"{kind}:{','.join(key)}"
            rows.append((ref, ", ".join(key), value, "solution of the global model", [MODEL], None))
    return pd.DataFrame(rows, columns=NODE_COLUMNS)


def solve_global_model(job: Job) -> None:
    settings, inputs = WorldSettings(**job.params["settings"]), read_inputs(job.source)
    if settings.fao_catch is None:
        base = imputed_base(inputs)
    else:
        from seasam.stages.world.fao import fao_base

        species = job.source_file(settings.fao_species) if settings.fao_species else None
        base = fao_base(job.source_file(settings.fao_catch), species, inputs, job.params["seed"], job.say)
    tables = solve_world(base, parameters_of(inputs["parameters"]), settings)
    job.store(**tables, lineage=_lineage(inputs, tables))
    job.say(f"Solved {tables['summary']['scenario'].nunique()} scenarios of the world's {len(base.stocks)} stocks.")


def link_world(job: Job) -> None:
    calibration, prices, scenario = job.stage("calibration"), job.stage("world")["prices"], job.params["scenario"]
    mapped = world_link.read_species_map(job.inputs["species"][0], prices["species"])
    changes = {moment: world_link.price_changes(calibration, prices, mapped, scenario, moment) for moment in MOMENTS}
    scenarios = {
        moment: Scenario.model_validate(world_link.scenario_of({good: each.value for good, each in own.items()}))
        for moment, own in changes.items()
    }
    solutions = solve(economy_of(calibration), scenarios, job.params["models"])
    for (moment, model), why in solutions.failures.items():
        raise SeasamError(f"The world's prices in '{scenario}' ({moment}), Model {model}: {why}.")
    results = solutions.results(job.params["fleet"])
    solved = [
        (
            f"world_link:{moment},{model},{measure}",
            f"{moment}, Model {model}, {measure}",
            value,
            "solution of equations 1 to 47",
            ["model:calibrated", *(each.ref for each in changes[moment].values())],
            None,
        )
        for moment, model, measure, value in results.drop(columns="max_residual").melt(["scenario", "model"]).to_numpy()
    ]
    figures = [(moment, good, figure) for moment, own in changes.items() for good, figure in own.items()]
    tables = {
        "prices": pd.DataFrame(
            [(*key, each.value) for *key, each in figures], columns=["when", "commodity", "price_pct"]
        ),
        "results": results.rename(columns={"scenario": "when"}),
        "fleets": solutions.fleets().rename(columns={"scenario": "when"}),
    }
    for table in tables.values():
        table.insert(0, "scenario", scenario)
    lineage = pd.concat([nodes(each for *_, each in figures), pd.DataFrame(solved, columns=NODE_COLUMNS)])
    job.store(**tables, lineage=lineage)
    job.say(f"Solved the region at the world's fish prices in {scenario}.")


def publish_world(job: Job) -> None:
    linked, folder = job.stage("world_link"), job.output["folder"] / "link"
    write_world(job.stage("world"), folder.parent)
    folder.mkdir()
    for name in ("prices", "results", "fleets"):
        write_csv(linked[name], folder / f"{name}.csv")
    for (scenario, moment), rows in linked["prices"].groupby(["scenario", "when"]):
        text = world_link.scenario_text(dict(rows[["commodity", "price_pct"]].to_numpy()), scenario, moment)
        (folder / f"{moment}.yaml").write_text(text, encoding="utf-8", newline="")
    job.say("Wrote the global model's tables and pictures.")
