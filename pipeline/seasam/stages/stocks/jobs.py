"""rules/stocks.smk"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import partial

import pandas as pd

from seasam.errors import SeasamError
from seasam.lineage import NODE_COLUMNS
from seasam.stages.cge.economy import economy_of
from seasam.stages.job import Job, Tables
from seasam.stages.stocks.lineage import estimate_nodes, paper_nodes
from seasam.stages.stocks.path import fit_of, stock_path
from seasam.stages.stocks.results import Outlook, fit_tables, rules_or_reason, status_line, write_results
from seasam.stages.stocks.series import read_series
from seasam.stages.stocks.settings import StockModel, StockModels
from seasam.stocks import ControlRule, QuotaRules, StockFit
from seasam.stocks.fit import ESTIMATED

LINK_COLUMNS = ["fleet", "stock", "stock_ref", "stock_elasticity", "stock_elasticity_ref"]
# The tables that a stock may lack, with the columns that the contract looks at.
OPTIONAL = {
    "biomass": ["smoothed", "smoothed_low", "catch"],
    "quota_schedule": ["dynamic_program"],
    "status": ["b_k"],
    "path": ["biomass", "max_residual"],
}


def _fitted(job: Job, name: str, model: StockModel) -> tuple[StockFit, Callable[[Tables], pd.DataFrame]]:
    """A stock's fit, and the function that gives the lineage of its results."""
    path, grade = job.source_file(model.source), job.catalog.sources[model.source].grade
    read = read_series(path, error_kind=model.errors_as)
    fit = fit_of(read, path, name, model, job.params["seed"])
    return fit, lambda results: estimate_nodes(name, fit, model.source, read.lines, grade, results)


def _outlook(models: StockModels, model: StockModel, seed: int) -> Outlook:
    rule = ControlRule(**models.control_rule.model_dump())
    return Outlook(
        models.discount_rate, model.price_flexibility, rule, model.catches, models.horizon, model.retrospective, seed
    )


def _refusal(taken: str, fit: StockFit, year: int) -> str | None:
    """Why the CGE model may not take this from the estimate."""
    if taken == "stock":
        if year not in fit.series.index:
            return f"its series runs from {fit.series.index[0]} to {fit.series.index[-1]}, and the base year is {year}"
        return "the stock's size is not identified" if math.isnan(fit.biomass.at[year, "smoothed"]) else None
    if "c2" not in fit.parameters.index:
        return "g is c2 of the catch equation, which needs a series of effort"
    c2 = fit.parameters.loc["c2"]
    if c2["status"] not in ("estimated", "fixed") or (c2["low"] <= 0 and c2["high"] >= 1):
        return "its stock elasticity c2 is not identified"
    return None if 0 < c2["estimate"] < 1 else f"its stock elasticity c2 is {c2['estimate']:.3g}, outside 0 to 1"


def link_stocks(job: Job) -> None:
    year, fleets, lineage = job.params["year"], dict[str, dict[str, object]](), []
    for name, given in job.params["stocks"].items():
        model = StockModel.model_validate(given)
        fit, nodes_of = _fitted(job, name, model)
        lineage.append(nodes_of({}))
        fleet, values = given["fished_by"]["fleet"], lineage[-1].set_index("ref")["value"]
        for taken in job.params["to_cge"][name]:
            if (why := _refusal(taken, fit, year)) is not None:
                raise SeasamError(
                    f"config/config.yaml, at stocks.to_cge.{name}: the fleet '{fleet}' cannot take its {taken} from "
                    f"this estimate, because {why}. Remove {taken} there, or give the stock better data."
                )
            ref = f"stock:{name}.biomass.{year}" if taken == "stock" else f"stock:{name}.c2"
            fleets.setdefault(fleet, {"fleet": fleet}).update({taken: values[ref], f"{taken}_ref": ref})
            job.say(f"The fleet {fleet} takes its {taken.replace('_', ' ')}, {values[ref]:,.6g}, from {name}.")
    types = {column: "float64" if f"{column}_ref" in LINK_COLUMNS else "str" for column in LINK_COLUMNS}
    job.store(fleets=pd.DataFrame(fleets.values(), columns=LINK_COLUMNS).astype(types), lineage=pd.concat(lineage))


def _path(job: Job, models: StockModels, name: str, fit: StockFit, rules: QuotaRules | None) -> pd.DataFrame | str:
    """The multi-year run, or why there is none."""
    fished, year, calibration = models.stocks[name].fished_by, job.params["year"], job.stage("calibration")
    if fished is None or fished.region != job.params["region"]:
        return f"no fleet of {job.params['region']} is said to fish it"
    values = calibration["lineage"].set_index("ref")["value"]
    revenue = values.get(f"base:{fished.fleet}.{fished.species}.revenue", 0)
    if revenue <= 0:
        return f"the SAM has no landings of '{fished.species}' by a fleet '{fished.fleet}'"
    if not fit.series["catch"].get(year, 0) > 0:
        return f"its series has no catch for the base year, {year}"
    if rules is None:
        return "it has no quota rule"
    limits: dict[str, Callable[[float], float]] = {"dynamic_program": rules.quota}
    limits |= {f"harvest_rate_{rate:g}": partial(operator.mul, rate) for rate in models.path.harvest_rates}
    share, years = min(revenue / values[f"base:{fished.fleet}.revenue"], 1), range(year, year + models.path.years)
    return stock_path(economy_of(calibration), fished.fleet, share, fit, limits, years, models.path.model)


def _path_nodes(name: str, path: pd.DataFrame) -> pd.DataFrame:
    long = path.drop(columns="max_residual").melt(["rule", "year"], var_name="measure")
    key = f"{name}," + long["rule"] + "," + long["year"].astype(str) + "," + long["measure"]
    long["inputs"] = [[f"stock:{name}", "model:calibrated"]] * len(long)
    how = "the CGE model and the stock equation, stepped together"
    return long.assign(ref="path:" + key, label=key, formula=how, grade=None)[NODE_COLUMNS]


def estimate_stocks(job: Job) -> None:
    models, listed = StockModels.model_validate(job.params["models"]), []
    parts: dict[str, list[pd.DataFrame]] = {}
    lineage = [paper_nodes(job.source(source)) for source in job.params["paper"]]
    for name, model in models.stocks.items():
        fit, nodes_of = _fitted(job, name, model)
        outlook = _outlook(models, model, job.params["seed"])
        rules, notes = rules_or_reason(fit, outlook)
        path = _path(job, models, name, fit, rules)
        if isinstance(path, str):
            tables = fit_tables(
                fit, rules, [*notes, f"There is no multi-year run with the CGE model: {path}."], outlook
            )
        else:
            slack = (path["catch"] < 0.999 * path["quota"]).groupby(path["rule"]).all()
            notes += [
                f"In the multi-year run the fleet never fills the quota of {rule}." for rule in slack.index[slack]
            ]
            tables = fit_tables(fit, rules, notes, outlook) | {"path": path}
            lineage.append(_path_nodes(name, path))
        lineage.append(nodes_of(tables))
        for kind, table in tables.items():
            parts.setdefault(kind, []).append(table.assign(name=name)[["name", *table.columns]])
        years, unit = fit.series.index, job.catalog.sources[model.source].unit.partition(";")[0]
        msy, verdict = fit.parameters.loc["msy", ["estimate", "status"]]
        checks = (
            fit.log_likelihood,
            fit.identified,
            msy / fit.series["catch"].max() if verdict == ESTIMATED else math.nan,
        )
        listed.append((name, model.title, unit, fit.growth, years[0], years[-1], *checks))
        job.say(
            f"Estimated {name}, {years[0]} to {years[-1]}"
            + (". " if fit.identified else "; its size is not identified. ")
            + status_line(fit)
        )
    columns = ["name", "title", "unit", "growth", "first_year", "last_year", "log_likelihood", "identified"]
    columns += ["msy_over_largest_catch"]
    empty = {kind: pd.DataFrame(columns=own, dtype=float).assign(name="") for kind, own in OPTIONAL.items()}
    job.store(
        stocks=pd.DataFrame(listed, columns=columns),
        lineage=pd.concat(lineage),
        **empty | {kind: pd.concat(tables, ignore_index=True) for kind, tables in parts.items()},
    )


def publish_stocks(job: Job) -> None:
    stage = job.stage("stocks")
    stocks, _ = stage.pop("stocks"), stage.pop("lineage")
    for stock in stocks.itertuples():
        own = {kind: table[table["name"] == stock.name].drop(columns="name") for kind, table in stage.items()}
        tables = {kind: table for kind, table in own.items() if len(table) or kind == "notes"}
        write_results(job.output["folder"] / stock.name, stock.title, stock.unit, tables)
    job.say(f"Wrote the tables and pictures of {len(stocks)} stock{'s' * (len(stocks) != 1)}.")
