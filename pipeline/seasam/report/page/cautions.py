"""What a reader must know before leaning on the findings, from the run's own grades and gaps."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from seasam.audit.graph import Graph
from seasam.audit.replication import scores
from seasam.report.page.run import Run
from seasam.report.page.traces import behind
from seasam.report.words import joined, millions, plain, sentence

WEAK = ("assumed", "fitted", "synthetic")
# A source this many years from the base year is mentioned, as is a gap above this share.
STALE_YEARS, NOTABLE = 5, 0.01
LISTED = 3
# What each source tells the model.
TOPICS = {
    "fleet_costs": "vessels' costs",
    "plant_costs": "plants' costs",
    "residency": "where crews and owners live",
    "export_demand": "demand for exports",
    "quota": "the terms of quota",
    "base_year": "the fishery's size",
    "regional_industries": "some industries' size",
    "control_totals": "the region's totals",
    "household_classes": "households' incomes",
    "national_income": "tax rates",
    "national_use": "industries' purchases",
    "margins": "trade margins",
    "gear_shares": "the split of landings by gear",
    "elasticities": "responses to prices",
}
_MISSED_LANDINGS = ("withheld by the publisher", "commercial, with no value", "port in no region")


class Caution(NamedTuple):
    lead: str
    text: str


def _some(items: list[str]) -> str:
    return joined(items if len(items) <= LISTED + 1 else [*items[:LISTED], f"{len(items) - LISTED} more"])


def _confidential(run: Run) -> Iterator[Caution]:
    if "tickets" in run.stages and (thin := run.ours("tickets", "confidentiality")["thin"].sum()):
        text = (
            f"{thin} of the totals of landings in this report rest on too few vessels or processors to be made public."
        )
        yield Caution("Not for publication.", text)


def _warnings(run: Run) -> Iterator[Caution]:
    fleets = run.stages.get("place", {}).get("fleets")
    offered = "regime" in run.changes[run.scenario].get("fleets", {}).get(run.subject, {})
    if offered and fleets is not None and run.subject in set(fleets.loc[fleets["under_catch_shares"], "fleet"]):
        text = (
            f"Most of the {plain(run.subject)} fleet's catch is under catch shares already, so this is no real choice."
        )
        yield Caution("The question does not fit the fleet.", text)
    notes = run.results(run.scenario, "notes")
    # The findings give the parts of welfare themselves.
    warnings = notes.loc[(notes["kind"] == "warning") & ~notes["note"].str.contains("`welfare`"), "note"]
    if len(warnings):
        yield Caution("The model warns:", " ".join(warnings[:LISTED]).replace("`", ""))


def _estimates(run: Run, sources: pd.DataFrame) -> Iterator[Caution]:
    said = []
    if "regional accounts" in run.standins:
        said.append("The region's accounts are estimated from public totals and national patterns of purchases.")
    if "fish tickets" in run.standins:
        said.append("No fish tickets were used: published landings are split among the fleets by estimated shares.")
    elif rough := [each for each in sources.loc[list(run.tickets)].itertuples() if each.grade in (*WEAK, "derived")]:
        said.append(f"Landings are estimates, from {_some([f'“{each.title}”' for each in rough])}.")
    if said:
        yield Caution("Some data are stand-ins.", " ".join(said))


def _borrowed(run: Run, lineage: Graph, used: pd.DataFrame, sources: pd.DataFrame) -> Iterator[Caution]:
    """The fishery's costs and its lease rate, unless they are the team's own."""
    general = used.loc[used["source"].isin(["fleet_costs", "plant_costs"]) & (used["grade"] != "licensed"), "source"]
    said = [
        f"{sentence(TOPICS[each.Index])} come from “{each.title}”."
        for each in sources.loc[sorted(set(general))].itertuples()
    ]
    rate = lineage[f"parameter:{run.subject}.q"]
    prices = used[used["ref"].isin([node.ref for node in behind(lineage, [rate.ref])])]
    prices = prices[prices["label"].str.match("lease_rate|lease_price|sale_price") & (prices["grade"] != "licensed")]
    for each in prices.head(1).itertuples():
        if each.note or each.grade in WEAK:
            note = re.sub(r"^Borrowed: |,? dollars a \w+| \([^()]*\)$", "", each.note)
            said.append(
                f"The fleet's rent follows from quota that leases for {rate.value:.0%} of the catch's value, "
                + (f"a rate based on: {note.rstrip('.')}." if note else f"a rate that is {each.grade}.")
            )
    if said:
        yield Caution("Check that these figures fit this fishery.", " ".join(said))


def _grades(run: Run, used: pd.DataFrame, sources: pd.DataFrame) -> Iterator[Caution]:
    assumed, fitted, said = used[used["grade"].isin(["assumed", "synthetic"])], (used["grade"] == "fitted").sum(), []
    if len(assumed):
        topics = [topic for source, topic in TOPICS.items() if source in set(assumed["source"])][:LISTED]
        among = f", including some for {joined(topics)}" if topics else ""
        said.append(f"The results rest on {len(assumed):,} assumed figure{'s' * (len(assumed) > 1)}{among}.")
    if fitted:
        verb = "was" if fitted == 1 else "were"
        said.append(
            f"Of the inputs, {fitted} {verb} fitted to published results, so agreeing with those proves nothing."
        )
    dated = sources.loc[sorted(set(used["source"]) & TOPICS.keys() - {"elasticities"})]
    years = pd.to_numeric(dated["year"], errors="coerce")
    if stale := [f"{TOPICS[name]} ({year:.0f})" for name, year in years[abs(years - run.year) > STALE_YEARS].items()]:
        said.append(f"The figures for {_some(stale)} are more than {STALE_YEARS} years from {run.year}.")
    if said:
        yield Caution("Not every input was observed.", " ".join(said))


def _gaps(run: Run) -> Iterator[Caution]:
    said = []
    if not run.subject_jobs:
        said.append("The accounts count no jobs in this fleet, so none are given.")
    if not run.economy.residency:
        said.append("Where crews and owners live is not known, so their income leaves at the region's average rate.")
    elif "residency" in run.changes[run.scenario]:
        said.append("As in the paper, crews' and owners' income leaves at the region's average rate, not at their own.")
    if "tickets" in run.stages:
        fates = run.stages["tickets"]["fates"].set_index("fate")
        missed, kept = fates[fates.index.isin(_MISSED_LANDINGS)], fates.loc["kept"]
        if missed["dollars"].sum() > NOTABLE * kept["dollars"]:
            said.append(f"Landings of {millions(missed['dollars'].sum() / 1e6)} in the files belong to no region here.")
        if (blank := missed.loc[~(missed["dollars"] > 0), "row_count"].sum()) > NOTABLE * kept["row_count"]:
            said.append(f"{blank:,} rows of landings were left out, being withheld or without a value.")
    if (moved := run.ours("balanced", "summary")["share_moved"].iloc[0]) > NOTABLE:
        said.append(f"The sources disagree: balancing them moved {moved:.1%} of all flows.")
    if accepted := [f"“{rule}”" for rule in run.contracts.loc[run.contracts["status"] == "accepted", "rule"]]:
        said.append(f"These checks failed, and were accepted with a reason: {_some(accepted)}.")
    if said:
        yield Caution("There are gaps.", " ".join(said))


def _method(run: Run) -> Iterator[Caution]:
    yield Caution(
        "The model has limits.",
        f"It shows the economy of {run.year} once it has adjusted. It leaves out the years of adjusting, "
        "any response of the fish stocks, safety, bycatch and effects outside the region.",
    )
    statements = run.stages["catalog"]["statements"]
    papers = set(statements.loc[statements["quantity"].str.startswith("result:"), "paper"])
    matched = [
        f"From the {paper} it reproduces {score}."
        for paper, score in scores(run.replication).items()
        if paper in papers
    ]
    passed = (run.contracts["status"] == "passed").sum()
    yield Caution(
        "Checks are not proof.",
        f"{passed} of {len(run.contracts)} checks passed, which shows that the figures add up and are plausible. "
        + (" ".join(matched) or "This run was compared with no published result for the region."),
    )


def cautions(run: Run, lineage: Graph, used: pd.DataFrame) -> list[Caution]:
    """``used`` are the source rows that the results rest on."""
    sources = run.stages["catalog"]["sources"].set_index("source")
    return [
        *_confidential(run),
        *_warnings(run),
        *_estimates(run, sources),
        *_borrowed(run, lineage, used, sources),
        *_grades(run, used, sources),
        *_gaps(run),
        *_method(run),
    ]
