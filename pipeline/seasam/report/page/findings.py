"""What the run found, in plain words. Every sentence is made from the results."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from seasam.audit.replication import scores
from seasam.report.page import economy
from seasam.report.page.run import Run
from seasam.report.page.words import described, joined, millions, number, plain, signed, span

# A change smaller than this has no direction.
NO_CHANGE = 1e-6
LIKELY = 95


class Finding(NamedTuple):
    headline: str
    detail: str
    section: str


def _models(rows: pd.DataFrame) -> str:
    models = sorted(rows["model"])
    in_a_row = len(models) > 2 and models[-1] - models[0] == len(models) - 1
    return f"Model{'s' * (len(models) > 1)} " + (f"{models[0]} to {models[-1]}" if in_a_row else joined(models))


def movement(rows: pd.DataFrame, measure: str, unit: str) -> str:
    """How a measure moves across the models: "falls by 24 to 61% in every model"."""

    def size(part: pd.DataFrame) -> str:
        values = part[measure].abs()
        return f"{span(values, int(values.max() < 3))}%" if unit == "%" else f"{span(values, 1, '$')} million"

    groups = {"rises": rows[rows[measure] > NO_CHANGE], "falls": rows[rows[measure] < -NO_CHANGE]}
    moving = {verb: part for verb, part in groups.items() if len(part)}
    everywhere = " in every model" if len(rows) > 1 else ""
    return (
        ", and ".join(
            f"{verb} by {size(part)}" + (everywhere if len(part) == len(rows) else f" in {_models(part)}")
            for verb, part in moving.items()
        )
        or "does not change"
    )


def _dependence(run: Run) -> Iterator[Finding]:
    size = economy.size(run)
    if size.seafood_output:
        jobs = f" and {size.seafood_jobs / size.jobs:.0%} of its jobs" if size.jobs else ""
        yield Finding(
            f"Seafood is {size.seafood_output / size.output:.0%} of the region's output{jobs}.",
            f"In {run.year} the fleets landed {millions(size.landings)} of fish. With processing, seafood came to "
            f"{millions(size.seafood_output)} of {millions(size.output)}.",
            "economy",
        )


def _scenario(run: Run) -> Iterator[Finding]:
    rows, fleet, changes = run.results(run.scenario), plain(run.fleet), run.changes[run.scenario]
    value = dict(run.stages["calibration"]["lineage"][["ref", "value"]].to_numpy())
    before = (1 - value[f"parameter:{run.fleet}.v"]) * value[f"base:{run.fleet}.value_added"]
    rationalized = changes.get("fleets", {}).get(run.fleet, {}).get("regime") == "rationalized"
    yield Finding(
        f"{'Under catch shares, the' if rationalized else 'The'} {fleet} fleet's rent would be "
        f"{span(rows['rent'], 1, '$')} million a year, against {millions(before)} in {run.year}.",
        f"This is the “{run.scenario}” scenario ({described(changes)}). Rent is what the fish earn above the cost of "
        f"catching them. Fishing effort {movement(rows, 'effort_pct', '%')}. "
        f"The harvest {movement(rows, 'harvest_pct', '%')}.",
        "results",
    )
    gains, losses = (rows["welfare_change"] > NO_CHANGE).sum(), (rows["welfare_change"] < -NO_CHANGE).sum()
    verdict = f"gain in {gains}" if gains >= losses else f"lose in {losses}"
    yield Finding(
        f"Households as a whole {verdict} of {len(rows)} models."
        if gains or losses
        else "Households are no better or worse off.",
        f"What their income buys each year {movement(rows, 'welfare_change', '$')}. "
        f"The region's value added {movement(rows, 'rva_change', '$')}.",
        "results",
    )
    for name in run.stages["results"]["results"]["scenario"].unique():
        changed = {key: value for key, value in run.changes[name].items() if key not in ("residency", "export_demand")}
        if changed == {"fleets": {run.fleet: {"regime": "rationalized", "harvest": "fixed"}}}:
            yield Finding(
                f"To keep today's harvest, {fleet} vessels must become "
                f"{span(run.results(name)['catchability_pct'])}% more efficient.",
                "Catch shares take effort out of the fishery. Unless each unit of what is left catches this much "
                "more, the most profitable harvest is below today's.",
                "results",
            )


def _uncertainty(run: Run) -> Iterator[Finding]:
    intervals = run.stages["uncertainty"]["intervals"]
    rows = intervals[
        (intervals["measure"] == "welfare_change") & (intervals["scenario"] == intervals["scenario"].iloc[0])
    ]
    chances = 100 * rows["probability_of_gain"].dropna()
    if len(chances):
        yield Finding(
            f"Allowing for doubt in the inputs, a gain for households is at least {LIKELY}% likely in "
            f"{(chances >= LIKELY).sum()} of {len(chances)} models.",
            f"Its chance is {span(chances)}%, by model. The “{rows['scenario'].iloc[0]}” scenario "
            f"was solved again for {rows[['solved', 'failed']].iloc[0].sum():,} "
            f"draws of {len(run.stages['uncertainty']['inputs'])} uncertain inputs, "
            "whose ranges are themselves assumed.",
            "uncertainty",
        )


def _impacts(run: Run) -> Iterator[Finding]:
    tables = run.stages["impacts"]
    shocks, summary = tables["example_shocks"], tables["example_summary"]
    if len(shocks):
        by_region = summary.pivot(index="region", columns="measure", values="total")
        shocked, everywhere = by_region.loc[shocks["region"].unique()].sum(), by_region.loc["All regions"]
        names = dict(run.stages["mrsam"]["regions"][["region", "name"]].to_numpy())
        direct, jobs, there = shocks["amount"].sum(), everywhere["employment"], shocked["employment"]
        kinds = tables["example"].merge(shocks[["region", "account"]])["kind"]
        seafood = len(kinds) and kinds.isin(["fishing", "processing"]).all()
        mixed = shocks["amount"].min() < 0 < shocks["amount"].max()
        spread = (
            f"{number(abs(there), 0)} of them are there, and the rest are where its suppliers, crews and owners are."
            if 0 <= there * jobs <= jobs * jobs
            else f"Jobs there change by {signed(there, 0)}."
        )
        yield Finding(
            f"A {'net ' * bool(mixed)}{'fall' if direct < 0 else 'rise'} of {millions(abs(direct))} in "
            f"{'seafood output' if seafood else 'sales'} in "
            f"{joined(names[each] for each in shocks['region'].unique())} "
            f"{'costs' if jobs < 0 else 'adds'} {number(abs(jobs), 0)} jobs in all.",
            f"{spread} Output changes by {millions(everywhere['output'])} in all regions together. "
            "This example holds prices fixed.",
            "impacts",
        )


def findings(run: Run) -> list[Finding]:
    parts = {"calibration": _dependence, "results": _scenario, "uncertainty": _uncertainty, "impacts": _impacts}
    return [finding for stage, part in parts.items() if stage in run.stages for finding in part(run)]


def cautions(run: Run, figures: pd.DataFrame) -> list[str]:
    """What a reader must know before leaning on the findings. ``figures`` are the source rows that the model uses."""
    said = []
    if run.standins:
        said.append(
            f"The {joined(run.standins)} are stand-ins built from public figures, not licensed or confidential data. "
            "Their totals are published; the detail within them is estimated."
        )
    fitted = run.replication[run.replication["role"] == "fitted"]
    if count := (figures["grade"] == "fitted").sum():
        evidence = " Agreement with those results is no evidence for the model." if len(fitted) else ""
        said.append(
            f"{count} of the model's inputs {'was' if count == 1 else 'were'} fitted to published results.{evidence}"
        )
    said += [f"Reproduced from {paper}: {score}." for paper, score in scores(run.replication).items()]
    passed = (run.contracts["status"] == "passed").sum()
    return [*said, f"{passed} of {len(run.contracts)} checks on the data and the solutions passed."]
