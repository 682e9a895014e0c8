"""The paper's three scenarios and any others, with the checks that every run must pass."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import pandas as pd

from seasam.errors import SeasamError
from seasam.world.access import open_access, open_access_each
from seasam.world.market import base_year_gaps
from seasam.world.model import World, share
from seasam.world.optimum import planner
from seasam.world.outcome import STEADY, Outcome
from seasam.world.policy import DOLLARS_PER_MILLION, Measure, high_seas_revenue
from seasam.world.results import compare, price_paths
from seasam.world.subsidies import end_fuel_subsidies, high_seas_cost, subsidy_per_tonne

OPEN_ACCESS, PLANNER, NO_SUBSIDIES = ("open_access", "planner", "no_fuel_subsidies")
# The optimal tax is also tried this much higher and lower.
TAX_CHANGE = 0.02
LABELS = {
    "stock_ratio": "Average stock to capacity ratio",
    "high_seas_stock_ratio": "Average ratio, high seas",
    "eez_stock_ratio": "Average ratio, EEZs",
    "weighted_stock_ratio": "World stock over world capacity",
    "harvest": "Harvest (tonnes)",
    "fishery_labor_share": "Share of fishery labor",
    "outside_labor_share": "Share of outside good labor",
    "fish_welfare": "Welfare from fish ($ million; difference in % of spending on fish)",
    "outside_welfare": "Welfare from the outside good ($ million)",
    "welfare": "Welfare ($ million)",
    "present_value": "Present value of welfare ($ million)",
    "present_value_after_subsidies": "Present value, less what fuel subsidies cost ($ million)",
}


def _paper_table(summary: pd.DataFrame, scenario: str) -> pd.DataFrame:
    """Open access beside one scenario, laid out as the paper's Tables 5 and 6."""
    rows = summary[summary["measure"].isin(LABELS)].set_index(["scenario", "measure"])
    levels = [rows.loc[name, ["first_year", "steady_state"]].add_prefix(f"{name}_") for name in (OPEN_ACCESS, scenario)]
    table = pd.concat([*levels, rows.loc[scenario, ["first_year_pct", "steady_state_pct"]]], axis=1)
    return table.loc[[name for name in LABELS if name in table.index]].rename(LABELS).reset_index()


def _checks(world: World, outcomes: Mapping[str, Outcome]) -> pd.DataFrame:
    best = outcomes[PLANNER]
    taxes = [((), best.tax * (1 + change)) for change in (0, TAX_CHANGE, -TAX_CHANGE)]
    taxed, higher, lower = open_access_each(world, taxes)
    rivals = {name: each for name, each in outcomes.items() if each is not best}
    rivals |= {"higher tax": higher, "lower tax": lower}
    rows = [("steps_per_year", "all", float(world.steps_per_year))]
    rows += [("base_year_gap", name, gap) for name, gap in base_year_gaps(world).items()]
    rows += [("residual", name, each.residual) for name, each in outcomes.items()]
    rows += [("optimal_tax_gap", "stock_ratio", (taxed.stock_ratio / best.stock_ratio - 1).abs().max(axis=None))]
    # In years of spending on fish, since rounding in world GDP would swamp a smaller unit.
    spending = world.budget.sum()
    rows += [
        ("planner_lead", name, (best.present_value - each.present_value) / spending) for name, each in rivals.items()
    ]
    for name, each in outcomes.items():
        ratios = each.stock_ratio.to_numpy()
        rows += [("lowest_stock_ratio", name, ratios.min()), ("highest_stock_ratio", name, ratios.max())]
    return pd.DataFrame(rows, columns=["check", "subject", "value"])


def _subsidies(world: World, outcome: Outcome) -> pd.DataFrame:
    columns = {
        "fuel_subsidy": world.countries["fuel_subsidy"],
        "high_seas_revenue": high_seas_revenue(world),
        "tax_pct": 100 * share(subsidy_per_tonne(world).to_numpy(), high_seas_cost(world)),
        "first_tax_revenue": outcome.tax_revenue.loc[0],
        "steady_tax_revenue": outcome.tax_revenue.loc[STEADY],
        "tax_per_tonne": subsidy_per_tonne(world) * DOLLARS_PER_MILLION,
    }
    return pd.DataFrame(columns).reset_index()


def study(world: World, policies: Mapping[str, Sequence[Measure]]) -> dict[str, pd.DataFrame]:
    # Users' policies go first, so that a mistake in one is found at once.
    own = {}
    for name, measures in policies.items():
        try:
            own[name] = open_access(world, measures)
        except SeasamError as problem:
            raise type(problem)(f"The policy '{name}': {problem}") from None
    usual, ended = open_access_each(world, [((), None), (end_fuel_subsidies(world), None)])
    outcomes = {OPEN_ACCESS: usual, PLANNER: planner(world), NO_SUBSIDIES: ended, **own}
    tables = compare(outcomes)
    return tables | {
        "price_paths": price_paths(outcomes),
        "table_5": _paper_table(tables["summary"], PLANNER),
        "table_6": _paper_table(tables["summary"], NO_SUBSIDIES),
        "subsidies": _subsidies(world, outcomes[NO_SUBSIDIES]),
        "fundamentals": world.fundamentals(),
        "checks": _checks(world, outcomes),
    }
