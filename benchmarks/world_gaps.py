"""How the global model's results move with what the paper leaves unsaid, and with where seasam departs from it.

python benchmarks/world_gaps.py
"""

from __future__ import annotations

from dataclasses import replace

import pandas as pd

from seasam.errors import SeasamError
from seasam.stages.world.base_year import catalog_of, imputed_base, parameters_of, read_inputs
from seasam.world import World, end_fuel_subsidies, invert, open_access, planner


def headline(world: World, match: str = "effort") -> dict[str, float]:
    usual, best, ended = open_access(world), planner(world), open_access(world, end_fuel_subsidies(world, match))
    ratio = [each.totals.at["steady", "stock_ratio"] for each in (usual, best, ended)]
    return {
        "open access": ratio[0],
        "planner": ratio[1],
        "planner welfare %": 100 * (best.present_value / usual.present_value - 1),
        "no subsidies stock %": 100 * (ratio[2] / ratio[0] - 1),
        "no subsidies welfare %": 100 * (ended.present_value / usual.present_value - 1),
        "tax raised": ended.tax_revenue.loc[0].sum(),
    }


def main() -> None:
    tables = read_inputs(catalog_of(None).table)
    base, parameters = imputed_base(tables), parameters_of(tables["parameters"])

    def faster(scale: float) -> World:
        return invert(replace(base, stocks=base.stocks.eval(f"growth_rate = growth_rate * {scale}")), parameters)

    def offshore(share: float) -> World:
        rows = tables["parameters"]
        rows = rows.assign(value=rows["value"].mask(rows["name"] == "high_seas_catch_share", share))
        return invert(imputed_base(tables | {"parameters": rows}), parameters)

    cases = {
        "default": lambda: headline(invert(base, parameters)),
        "tax matched to revenue": lambda: headline(invert(base, parameters), "revenue"),
        "one productivity a country": lambda: headline(invert(base, parameters, productivity="country")),
        "one step a year": lambda: headline(invert(base, parameters, steps_per_year=1)),
        "growth rates -5%": lambda: headline(faster(0.95)),
        "growth rates -10%": lambda: headline(faster(0.9)),
        "growth rates +10%": lambda: headline(faster(1.1)),
        "high-seas share 2.5%": lambda: headline(offshore(0.025)),
        "high-seas share 10%": lambda: headline(offshore(0.1)),
    }
    rows = {}
    for name, case in cases.items():
        try:
            rows[name] = case()
        except SeasamError as problem:
            print(f"{name}: {problem}")
    print(pd.DataFrame(rows).T.round(4).to_string())


if __name__ == "__main__":
    main()
