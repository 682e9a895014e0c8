"""How far each result moves when the base year is imputed in another way."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import pandas as pd

from seasam.errors import SeasamError
from seasam.world.access import EmptiedError, open_access, open_access_each
from seasam.world.base import BaseYear
from seasam.world.imputation import IMPUTATIONS, USUAL, Choices
from seasam.world.model import World, invert
from seasam.world.optimum import planner_within
from seasam.world.outcome import Outcome, horizon
from seasam.world.policy import Measure
from seasam.world.results import price_paths, table_of
from seasam.world.study import NO_SUBSIDIES, OPEN_ACCESS, PLANNER
from seasam.world.subsidies import end_fuel_subsidies

Tables = dict[str, pd.DataFrame]
USED = "as_used"
# The ends of a range need fewer digits than a result. These shorten the paths; steady states are not affected.
# The planner's stocks settle sooner than those of open access.
OPEN_YEARS, PLANNED_YEARS, PATH_TOLERANCE = 0.4, 0.15, 1e-3
KEPT = ("summary", "price_paths")
HEADLINES = {
    ("stock_ratio", "steady_state"): "stock/capacity",
    ("stock_ratio", "steady_state_pct"): "stock %",
    ("harvest", "steady_state_pct"): "harvest %",
    ("present_value", "first_year_pct"): "welfare %",
}


def quick_outcomes(world: World, choices: Choices = USUAL) -> dict[str, Outcome]:
    """The paper's three scenarios, on shorter paths."""
    years = horizon(world, None)
    cases = [((), None), (end_fuel_subsidies(world, choices.tax), None)]
    usual, ended = open_access_each(world, cases, round(OPEN_YEARS * years))
    if choices.tax != USUAL.tax:
        return {OPEN_ACCESS: usual, NO_SUBSIDIES: ended}
    best = planner_within(world, round(PLANNED_YEARS * years), PATH_TOLERANCE)
    return {OPEN_ACCESS: usual, PLANNER: best, NO_SUBSIDIES: ended}


def _solved(world: World, choices: Choices, policies: Mapping[str, Sequence[Measure]]) -> tuple[Tables, dict[str, str]]:
    """The tables, and why a policy has none."""
    outcomes, failures = quick_outcomes(world, choices), {}
    for name, measures in policies.items() if choices.tax == USUAL.tax else ():
        try:
            outcomes[name] = open_access(world, measures, years=outcomes[OPEN_ACCESS].years)
        except SeasamError as problem:
            failures[name] = str(problem)
    return {"summary": table_of(outcomes, "summary"), "price_paths": price_paths(outcomes)}, failures


def _world_under(choices: Choices, usual: World, base_year: Callable[[Choices], BaseYear]) -> World:
    world = usual
    if replace(choices, growth=USUAL.growth, tax=USUAL.tax) != USUAL:
        world = invert(base_year(choices), usual.parameters, steps_per_year=usual.steps_per_year)
    # Growth plays no part in the inversion.
    return replace(world, stocks=world.stocks.assign(growth_rate=world.stocks["growth_rate"] * choices.growth))


def _ranges(summaries: pd.DataFrame) -> pd.DataFrame:
    long = summaries.melt(["imputation", "scenario", "measure"], var_name="column").dropna(subset="value")
    values = long.set_index("imputation").groupby(["scenario", "measure", "column"], sort=False)["value"]
    columns = {"value": "first", "low": "min", "high": "max", "low_under": "idxmin", "high_under": "idxmax"}
    return values.agg(**columns).reset_index()


def _headlines(ranges: pd.DataFrame) -> pd.DataFrame:
    rows = ranges.assign(headline=[HEADLINES.get(key) for key in zip(ranges["measure"], ranges["column"], strict=True)])
    rows = rows[rows["headline"].notna() & ~((rows["scenario"] == OPEN_ACCESS) & rows["column"].str.endswith("_pct"))]
    order = {name: at for at, name in enumerate([*ranges["scenario"].unique(), *HEADLINES.values()])}
    rows = rows.sort_values(["scenario", "headline"], key=lambda names: names.map(order))
    return rows[["scenario", "headline", "value", "low", "high"]]


def across_imputations(
    world: World,
    tables: Tables,
    base_year: Callable[[Choices], BaseYear],
    policies: Mapping[str, Sequence[Measure]],
) -> Tables:
    """Solve every other imputation, given the usual ``world`` and its ``tables``. One with no answer is listed."""
    found, unsolved = {USED: tables}, []
    for name, choices in IMPUTATIONS.items():
        try:
            other = _world_under(choices, world, base_year)
            try:
                found[name], failures = _solved(other, choices, policies)
            except EmptiedError:
                other = replace(other, steps_per_year=2 * world.steps_per_year)
                found[name], failures = _solved(other, choices, policies)
        except SeasamError as problem:
            failures = {"all": str(problem)}
        unsolved += [(name, scenario, reason) for scenario, reason in failures.items()]
    summary, paths = (
        pd.concat({name: own[table] for name, own in found.items()}, names=["imputation", None])
        .reset_index("imputation")
        .reset_index(drop=True)
        for table in KEPT
    )
    ranges = _ranges(summary)
    return {
        "ranges": ranges,
        "headlines": _headlines(ranges),
        "imputations": summary,
        "unsolved": pd.DataFrame(unsolved, columns=["imputation", "scenario", "reason"], dtype=str),
        "imputed_price_paths": paths,
    }
