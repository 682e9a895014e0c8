"""rules/cge.smk"""

from __future__ import annotations

import pandas as pd

from seasam.accounts.chart import commodity_of, fleet_industry
from seasam.cge.scenario import Scenario
from seasam.cge.solutions import Solutions, replicate_base_year, solve
from seasam.errors import SeasamError, listing
from seasam.lineage import NODE_COLUMNS, nodes
from seasam.roles import Role
from seasam.sources.lookup import Parameters, refuse_unknown
from seasam.sources.parameter_checks import Known, check_parameters
from seasam.stages.cge.economy import (
    cells_of,
    economy_of,
    square_of,
)
from seasam.stages.cge.region import PARAMETER_SOURCES, gather_region, population_of
from seasam.stages.cge.result_nodes import result_nodes
from seasam.stages.cge.studies import DETAILS, Model, tables_of
from seasam.stages.cge.study import Study
from seasam.stages.job import Job, Tables
from seasam.stages.sam.jobs import of_region
from seasam.tables import write_csv


def _with_household_classes(balanced: Tables, region: str) -> tuple[Tables, pd.DataFrame]:
    """The balanced tables with each household of the ledger as an account of the SAM, and the new cells' lineage."""
    entries, accounts = of_region(balanced["entries"], region), of_region(balanced["accounts"], region)
    kept, homes = of_region(balanced["cells"], region), accounts["role"] == Role.HOUSEHOLD
    active = accounts.loc[accounts["sam_account"].isin(kept["payer"]), "account"]
    entries = entries[entries["receiver"].isin(active) & entries["payer"].isin(active)]
    accounts = accounts.assign(sam_account=accounts["sam_account"].mask(homes, accounts["account"]))
    label = accounts.set_index("account")["sam_account"]
    by_cell = entries.groupby([entries["receiver"].map(label), entries["payer"].map(label)])
    cells = by_cell.agg(value=("value", "sum"), inputs=("ref", list)).reset_index()
    new = cells[cells[["receiver", "payer"]].isin(set(accounts.loc[homes, "account"])).any(axis=1)]
    kept = kept[(kept[["receiver_role", "payer_role"]] != Role.HOUSEHOLD).all(axis=1)]
    lineage = new.assign(
        ref="sam:" + new["receiver"] + "," + new["payer"],
        label=new["payer"] + " pays " + new["receiver"],
        formula="sum($*)",
        grade=None,
    )
    # Entries that cancel leave only rounding.
    cells = pd.concat([kept, new[new["value"].abs() > 1e-12 * kept["value"].abs().max()].assign(region=region)])
    return balanced | {"accounts": accounts, "cells": cells}, lineage[NODE_COLUMNS]


def calibrate_model(job: Job) -> None:
    balanced, region, names = job.stage("balanced"), job.params["region"], job.params["fleets"]
    balanced, class_nodes = _with_household_classes(balanced, region) if job.params["classes"] else (balanced, None)
    sources = job.sources(*PARAMETER_SOURCES, *job.params["optional"])
    link = job.stage("stock_link")["fleets"] if job.inputs["stock_link"] else None
    detail = of_region(balanced["accounts"], region)
    fleet_sectors = [fleet_industry(name, activity) for name in names for activity in ("fishing", "processing")]
    subjects = [
        *detail["sam_account"],
        *detail["sector"],
        *fleet_sectors,
        *map(commodity_of, fleet_sectors),
        "fishing",
        "processing",
    ]
    refuse_unknown(sources["elasticities"], {"subject": subjects})
    known = Known([*job.map("regions")["region"], region], [region], names, job.map("species")["species"].tolist())
    for source in ("elasticities", "quota", *job.params["optional"]):
        check_parameters(source, sources[source], known)
    parameters = Parameters(sources.values(), region)

    population = population_of(job, parameters, region)
    tables, calibration, figures = gather_region(
        balanced, region, parameters, population, names, job.params["fleet"], link
    )
    economy = calibration.economy
    households = tables["sam"]["receiver"].isin(economy.households)
    tables["region"]["income_per_head"] = tables["sam"]["value"][households].sum() * 1e6 / population.value
    job.store(
        **tables,
        fishery_parameters=calibration.fishery_parameters(),
        parameters=calibration.parameters(),
        model_sam=cells_of(economy.model_sam.table),
        netting=economy.model_sam.netting,
        base_year=replicate_base_year(economy),
        lineage=pd.concat([nodes(figures), class_nodes]),
    )
    sectors = detail.loc[detail["kind"] == "industry", "sam_account"]
    idle = [name for name in names if name not in economy.fleets] + [
        name for name in sectors if name not in economy.industries
    ]
    if idle:
        job.say(f"Left out of the model, having no output in {region}: {listing(idle)}.")
    for name, found in calibration.harvest.items():
        if found["v"].value == found["f"].value:
            job.say(
                f"At a lease rate of {found['q'].value:.3g}, {name} already earns all the rent that catch shares would "
                "give it, so its base-year rent is held to that. Check its quota species and `openness_cut`."
            )
    job.say(f"Calibrated {len(economy.industries)} industries, {len(economy.fleets)} of them fleets.")


def _setting_nodes(solutions: Solutions) -> pd.DataFrame:
    """The g, σ and d that each scenario gave each fleet."""
    cases, rows = solutions.cases, []
    given = {"g": cases.g, "sigma": cases.sigma, "d": cases.d * cases.catchability}
    for scenario, case in {key[0]: at for at, key in enumerate(solutions.keys)}.items():
        for fleet, at in zip(solutions.economy.fleets, solutions.economy.fishing, strict=True):
            rows += [
                (
                    f"setting:{scenario},{fleet}.{symbol}",
                    f"{symbol} of {fleet} in {scenario}",
                    values[case, at],
                    "as the scenario sets it",
                    ["model:calibrated"],
                    None,
                )
                for symbol, values in given.items()
            ]
    return pd.DataFrame(rows, columns=NODE_COLUMNS)


def _solve_files(job: Job, model: Model, studies: list[Study]) -> Tables:
    """The tables of the scenario files. One that has no solution under a closure stays in them as failed."""
    # With no file, the base year gives the tables their columns.
    wide = pd.concat([model.central(each) for each in studies or [Study("", Scenario(), [1])]], ignore_index=True)
    tables = tables_of(wide if studies else wide[:0]) | {"notes": model.notes(studies)}
    for row in tables["results"].query("failure != ''").itertuples():
        job.say(f"Scenario '{row.scenario}', Model {row.model}: {row.failure}.")
    return {f"scenario_{name}": table for name, table in tables.items()}


def solve_grid(job: Job) -> None:
    stage, fleet = job.stage("calibration"), job.params["fleet"]
    model, studies = Model(stage), [Study.from_json(text) for text in job.params["studies"]]
    economy, scenarios = model.economy, {name: Scenario(**each) for name, each in job.params["scenarios"].items()}
    solutions = solve(economy, scenarios, job.params["models"])
    if solutions.failures:
        raise SeasamError(
            "\n".join(f"Scenario '{name}', Model {model}: {why}." for (name, model), why in solutions.failures.items())
        )
    results, of_files = solutions.results(fleet), _solve_files(job, model, studies)
    details = {name: getattr(solutions, name)() for name in DETAILS}
    for row in pd.concat([details["notes"], of_files["scenario_notes"]]).query("kind == 'warning'").itertuples():
        job.say(f"Scenario '{row.scenario}': {row.note}")
    scenarios |= {study.name: study.scenario for study in studies}

    traced = (
        pd.concat([own, of_files[f"scenario_{name}"]])
        for name, own in (("results", results), ("sectors", details["sectors"]))
    )
    job.store(
        results=results,
        **details,
        **of_files,
        scenarios=pd.DataFrame(
            [(name, each.model_dump_json(exclude_defaults=True)) for name, each in scenarios.items()],
            columns=["scenario", "changes"],
        ),
        variables=solutions.variables(),
        checks=results[["scenario", "model", "max_residual"]].assign(walras_gap=solutions.walras_gaps()),
        lineage=pd.concat([result_nodes(stage, scenarios, *traced), _setting_nodes(solutions)]),
    )
    if averaged := [name for name, each in scenarios.items() if each.residency == "average"]:
        job.say(
            f"{len(averaged)} scenarios, from '{averaged[0]}' on, use the paper's average residency. "
            "All others use each fleet's and plant's own; see outputs/cge/notes.csv."
        )
    if waiting := job.params["waiting"]:
        job.say(f"The target `regions` solves {listing(waiting)}, which go beyond one region or one year.")
    job.say(f"Solved {len(results)} cases; the largest residual is {results['max_residual'].max():.0e}.")


def publish_results(job: Job) -> None:
    calibration, solved = job.stage("calibration"), job.stage("results")
    write_csv(calibration["fishery_parameters"], job.output["fishery_parameters"])
    write_csv(calibration["parameters"], job.output["parameters"])
    order = economy_of(calibration).model_sam.table.index.tolist()
    write_csv(square_of(calibration["model_sam"], order).rename_axis("account"), job.output["model_sam"], index=True)
    write_csv(solved["results"], job.output["results"])
    solved["variables"].to_parquet(job.output["variables"], index=False)
    job.output["scenarios"].mkdir()
    for name in ("results", *DETAILS):
        write_csv(solved[f"scenario_{name}"], job.output["scenarios"] / f"{name}.csv")
    for name in DETAILS:
        write_csv(solved[name], job.output[name])
    job.say("Wrote the parameters and results.")


def draw_figures(job: Job) -> None:
    from seasam.report.style import save
    from seasam.stages.cge.charts import comparison_figure

    results, folder = job.stage("results")["results"], job.output["figures"]
    folder.mkdir()
    wanted = [(each, measure) for each in job.params["figures"] for measure in each["measures"]]
    for number, (each, measure) in enumerate(wanted, 1):
        figure = comparison_figure(results, f"D.{number}", measure, each["subject"], each["scenarios"])
        save(figure, folder / f"D{number:02d}_{measure}.png")
    job.say(f"Drew {len(wanted)} figures.")
