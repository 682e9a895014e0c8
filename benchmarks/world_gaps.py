"""How the global model's results move with each imputation, and with where seasam departs from the paper.

python benchmarks/world_gaps.py
"""

from __future__ import annotations

import time

import pandas as pd

from seasam.stages.world.base_year import catalog_of, imputer_of, parameters_of, read_inputs
from seasam.world import World, compare, end_fuel_subsidies, invert, open_access, planner
from seasam.world.imputation import USUAL
from seasam.world.ranges import across_imputations
from seasam.world.study import NO_SUBSIDIES, OPEN_ACCESS, PLANNER, study

SHOWN = {
    "open access": (OPEN_ACCESS, "stock_ratio", "steady_state"),
    "planner": (PLANNER, "stock_ratio", "steady_state"),
    "planner welfare %": (PLANNER, "present_value", "first_year_pct"),
    "no subsidies stock %": (NO_SUBSIDIES, "stock_ratio", "steady_state_pct"),
    "no subsidies welfare %": (NO_SUBSIDIES, "present_value", "first_year_pct"),
}


def headline(summary: pd.DataFrame) -> dict[str, float]:
    values = summary.set_index(["scenario", "measure"]).stack()
    return {title: values.get(key) for title, key in SHOWN.items()}


def solved(world: World) -> pd.DataFrame:
    usual, ended = open_access(world), open_access(world, end_fuel_subsidies(world))
    return compare({OPEN_ACCESS: usual, PLANNER: planner(world), NO_SUBSIDIES: ended})["summary"]


def main() -> None:
    inputs = read_inputs(catalog_of(None).table)
    imputer, parameters = imputer_of(inputs), parameters_of(inputs["parameters"])
    world = invert(imputer(USUAL), parameters)
    start = time.process_time()
    tables = study(world, {})
    middle = time.process_time()
    others = across_imputations(world, tables, imputer, {})["imputations"]
    print(f"The ranges take {(time.process_time() - middle) / (middle - start):.1f} times the CPU of the results.")

    summaries = dict(list(others.groupby("imputation", sort=False)))
    summaries["one productivity a country"] = solved(invert(world.base, parameters, productivity="country"))
    summaries["one step a year"] = solved(invert(world.base, parameters, steps_per_year=1))
    at_effort = open_access(world, end_fuel_subsidies(world, "effort"))
    summaries["tax at base-year effort"] = compare({OPEN_ACCESS: open_access(world), NO_SUBSIDIES: at_effort})[
        "summary"
    ]
    print(pd.DataFrame({name: headline(each) for name, each in summaries.items()}, dtype=float).T.round(4).to_string())


if __name__ == "__main__":
    main()
