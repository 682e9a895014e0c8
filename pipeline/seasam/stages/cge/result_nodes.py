"""The lineage of the results: each rests on its scenario and the calibrated model, and jobs on the base year's too."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from seasam.cge.changes import amount_of, settings_of
from seasam.cge.scenario import Scenario
from seasam.lineage import NODE_COLUMNS

ALL_JOBS, SOLVED = "jobs:all", "solution of equations 1 to 47"
Row = tuple[str, str, float | None, str, list[str], str | None]


def setting_row(scenario: str, keys: tuple[str, ...], setting: Any) -> Row:
    amount, name = amount_of(setting), ", ".join(key for key in reversed(keys) if key != "fleets")
    label = f"{name}: {setting}" if amount is None else f"{name}, % change" if isinstance(setting, str) else name
    return f"scenario:{scenario},{'.'.join(keys)}", label, amount, "", [], "assumed"


def _scenario_rows(scenarios: Mapping[str, Scenario]) -> Iterator[Row]:
    for name, scenario in scenarios.items():
        settings = settings_of(scenario.model_dump(mode="json", exclude_defaults=True))
        rows = [setting_row(name, *each) for each in settings.items()]
        yield from rows
        yield f"scenario:{name}", f"The scenario {name}", None, "", [row[0] for row in rows], None


def _job_rows(jobs: pd.DataFrame) -> Iterator[Row]:
    totals = [
        (f"jobs:{name}", f"Base-year jobs in {name}", rows["jobs"].sum(), "sum($*)", rows["ref"].tolist(), None)
        for name, rows in jobs.groupby("industry", sort=False)
    ]
    yield from totals
    if totals:
        yield ALL_JOBS, "Base-year jobs", jobs["jobs"].sum(), "sum($*)", [row[0] for row in totals], None


def _result_rows(results: pd.DataFrame, sectors: pd.DataFrame) -> Iterator[Row]:
    long = results.drop(columns=["max_residual", "failure"], errors="ignore").melt(["scenario", "model"]).dropna()
    for scenario, model, measure, value in long.itertuples(index=False):
        key, jobs = f"{scenario},{model},{measure}", [ALL_JOBS] * (measure == "jobs_change")
        yield f"result:{key}", key, value, SOLVED, [f"scenario:{scenario}", *jobs, "model:calibrated"], None
    for scenario, model, sector, value in sectors[["scenario", "model", "sector", "jobs_change"]].dropna().to_numpy():
        key, inputs = f"{scenario},{model},jobs_change,{sector}", [f"scenario:{scenario}", f"jobs:{sector}"]
        yield f"result:{key}", key, value, SOLVED, [*inputs, "model:calibrated"], None


def result_nodes(
    calibration: Mapping[str, pd.DataFrame],
    scenarios: Mapping[str, Scenario],
    results: pd.DataFrame,
    sectors: pd.DataFrame,
) -> pd.DataFrame:
    """Of the ``results`` and the jobs by sector, those of ``scenarios`` that were solved."""
    cells, jobs = calibration["sam"], calibration["jobs"]
    used = [f"parameter:{name}.{symbol}" for name in calibration["fleets"]["fleet"] for symbol in "gfvd"]
    used += ["parameter:population", *calibration["residency"]["ref"]]
    used += {"parameter:export_demand"}.intersection(calibration["lineage"]["ref"])
    used += [*calibration["elasticities"]["ref"].unique(), *("sam:" + cells["receiver"] + "," + cells["payer"])]
    counted = sectors[sectors["scenario"].isin(scenarios) & sectors["sector"].isin(jobs["industry"])]
    rows = [
        ("model:calibrated", "The calibrated model", None, "Appendix C", used, None),
        *_scenario_rows(scenarios),
        *_job_rows(jobs),
        *_result_rows(results[results["scenario"].isin(scenarios)], counted),
    ]
    return pd.DataFrame(rows, columns=NODE_COLUMNS).astype({"value": float})
