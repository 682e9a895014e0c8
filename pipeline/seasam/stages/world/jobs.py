"""rules/world.smk"""

from __future__ import annotations

from collections.abc import Mapping

import pandas as pd

from seasam.lineage import NODE_COLUMNS, Figure, nodes
from seasam.stages.cge.economy import economy_of
from seasam.stages.job import Job, Tables
from seasam.stages.world import link as world_link
from seasam.stages.world.base_year import imputer_of, parameters_of, read_inputs
from seasam.stages.world.region import Region, summed_up, with_ranges
from seasam.stages.world.scenarios import cautions, solve_world, write_world
from seasam.stages.world.settings import WorldSettings
from seasam.tables import write_csv
from seasam.world.ranges import USED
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
    # The replication table judges a published figure by these.
    for row in tables["ranges"].to_dict("records") if "ranges" in tables else ():
        key = [row["scenario"], row["measure"], row["column"]]
        for end in ("low", "high"):
            ref, formula = f"world:{','.join(key)}:{end}", f"solution under the imputation {row[f'{end}_under']}"
            rows.append((ref, ", ".join([*key, f"{end} end of its range"]), row[end], formula, [MODEL], None))
    return pd.DataFrame(rows, columns=NODE_COLUMNS)


def solve_global_model(job: Job) -> None:
    settings, inputs = WorldSettings(**job.params["settings"]), read_inputs(job.source)
    if settings.fao_catch is None:
        imputer = imputer_of(inputs)
    else:
        from seasam.stages.world.fao import fao_imputer

        species = job.source_file(settings.fao_species) if settings.fao_species else None
        imputer = fao_imputer(job.source_file(settings.fao_catch), species, inputs, job.params["seed"], job.say)
    tables = solve_world(imputer, parameters_of(inputs["parameters"]), settings)
    job.store(**tables, lineage=_lineage(inputs, tables))
    scenarios, stocks = tables["summary"]["scenario"].nunique(), len(tables["base_stocks"])
    for line in (f"Solved {scenarios} scenarios of the world's {stocks} stocks.", *cautions(tables)):
        job.say(line)


def _link_lineage(
    changes: Mapping[str, Mapping[str, Figure]], results: pd.DataFrame, summary: pd.DataFrame
) -> pd.DataFrame:
    rows = []
    for moment, model, measure, value in results.drop(columns="max_residual").melt(["when", "model"]).to_numpy():
        inputs = ["model:calibrated", *(each.ref for each in changes[moment].values())]
        rows.append((moment, model, measure, value, "solution of equations 1 to 47", inputs))
    for row in summary[~summary["when"].isin(changes)].itertuples():
        formula = "discounted solutions of equations 1 to 47 at each year's world prices"
        rows.append((row.when, row.model, row.measure, row.value, formula, ["model:calibrated", MODEL]))
    solved = [
        (f"world_link:{when},{model},{measure}", f"{when}, Model {model}, {measure}", *rest, None)
        for when, model, measure, *rest in rows
    ]
    figures = nodes(each for own in changes.values() for each in own.values())
    return pd.concat([figures, pd.DataFrame(solved, columns=NODE_COLUMNS)])


def link_world(job: Job) -> None:
    calibration, world, scenario = job.stage("calibration"), job.stage("world"), job.params["scenario"]
    mapped = world_link.read_species_map(job.inputs["species"][0], world["prices"]["species"])
    weights = world_link.price_weights(calibration, mapped)
    changes = {moment: world_link.price_changes(weights, world["prices"], scenario, moment) for moment in MOMENTS}
    values = {moment: {good: each.value for good, each in own.items()} for moment, own in changes.items()}
    region = Region(economy_of(calibration), job.params["models"], job.params["fleet"])
    solutions = region.solved(values)
    results = solutions.results(region.fleet).rename(columns={"scenario": "when"})

    prices = world_link.price_path(weights, world["price_paths"].query("scenario == @scenario"))
    path, steady, others = region.along(prices), len(prices) - 1, {}
    if "imputed_price_paths" in world:
        imputed = world["imputed_price_paths"].query("scenario == @scenario")
        others = {name: world_link.price_path(weights, own) for name, own in imputed.groupby("imputation")}
        del others[USED]
    discount_factor = world["base_parameters"].set_index("name").at["discount_factor", "value"]
    summary = with_ranges(region, summed_up(path, discount_factor), others, discount_factor, job.say)
    tables = {
        "prices": pd.DataFrame(values).unstack().rename_axis(["when", "commodity"]).reset_index(name="price_pct"),
        "results": results,
        "fleets": solutions.fleets().rename(columns={"scenario": "when"}),
        "price_path": prices.drop(steady).stack().rename_axis(["year", "commodity"]).reset_index(name="price_pct"),
        "path": path[path["year"] < steady].copy(),
        "summary": summary,
    }
    lineage = _link_lineage(changes, results, summary)
    for table in tables.values():
        table.insert(0, "scenario", scenario)
    job.store(**tables, lineage=lineage)
    job.say(f"Solved the region at the world's fish prices in {scenario}, in each of {steady} years.")


def publish_world(job: Job) -> None:
    from seasam.report.style import save
    from seasam.stages.world.charts import region_chart

    linked, folder = job.stage("world_link"), job.output["folder"] / "link"
    write_world(job.stage("world"), folder.parent)
    folder.mkdir()
    for name in linked.keys() - {"lineage"}:
        write_csv(linked[name], folder / f"{name}.csv")
    save(region_chart(linked["path"]), folder.parent / "region_path.png")
    for (scenario, moment), rows in linked["prices"].groupby(["scenario", "when"]):
        text = world_link.scenario_text(dict(rows[["commodity", "price_pct"]].to_numpy()), scenario, moment)
        (folder / f"{moment}.yaml").write_text(text, encoding="utf-8", newline="")
    job.say("Wrote the global model's tables and pictures.")
