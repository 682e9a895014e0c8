"""rules/impacts.smk: the impact model, its example and the calculator."""

from __future__ import annotations

import pandas as pd

from seasam.accounts.chart import commodity_of
from seasam.errors import SeasamError, listing
from seasam.impacts.model import ALL_REGIONS, RANGES, ImpactModel, Impacts
from seasam.impacts.multiregional import COMMODITIES, RegionalSystem
from seasam.impacts.shocks import ANGLER_TRIPS, SEAFOOD_INDUSTRIES, Shock
from seasam.lineage import NODE_COLUMNS
from seasam.sources.lookup import place_of, refuse_unknown
from seasam.sources.maps import read_map
from seasam.stages.impacts.calculator import calculator_page
from seasam.stages.impacts.geography import map_tables
from seasam.stages.impacts.landings import landing_prices, plain_names
from seasam.stages.impacts.provenance import paragraphs, source_table
from seasam.stages.impacts.stored import background_of, model_of
from seasam.stages.job import Job, Tables
from seasam.tables import Column, read_table, write_csv

ACCOUNT_COLUMNS = ["version", "label", "region", "account", "kind", "jobs", "processor", "wholesale_ratio"]


def _charter_shares(job: Job) -> pd.DataFrame:
    """Where a dollar of each category goes, with the trade and transport margins taken out of goods."""
    chart, margins = job.chart(), job.source("margins")
    categories = read_map(job.inputs["charter"][0], "cost_categories")
    sectors = chart.sectors["sector"].tolist()
    refuse_unknown(categories, {"account": [*sectors, *chart.institutions["account"]], "good": margins["good"]})
    rows = []
    for each in categories.itertuples():
        taken = margins[margins["good"] == each.good]
        account = commodity_of(each.account) if each.account in sectors else each.account
        rows.append((each.category, account, 1 - taken["value"].sum()))
        rows += [(each.category, commodity_of(margin.sector), margin.value) for margin in taken.itertuples()]
    return pd.DataFrame(rows, columns=["category", "account", "share"])


def _angler_shares(job: Job) -> pd.DataFrame:
    """Where a dollar of each category goes, and a dollar of a whole trip."""
    spending, trips, sectors = job.source("angler_spending"), job.source("angler_trips"), job.chart().sectors["sector"]
    if unknown := sorted(set(spending["sector"]) - set(sectors)):
        job.say(f"Anglers' spending is left out until {job.source_file('angler_spending')} drops {listing(unknown)}.")
        spending, trips = spending[:0], trips[:0]
    refuse_unknown(trips, {"category": spending["category"]})
    parts = spending.assign(account=spending["sector"].map(commodity_of), share=spending["value"])
    whole = parts.merge(trips[["category", "value"]].rename(columns={"value": "weight"}))
    whole = (whole["share"] * whole["weight"]).groupby(whole["account"]).sum().rename("share").reset_index()
    return pd.concat([whole.assign(category=ANGLER_TRIPS), parts])[["category", "account", "share"]]


def _ranges(job: Job) -> pd.DataFrame:
    rows = job.source("impact_ranges")
    refuse_unknown(rows, {"effect": list(RANGES)})
    if missing := [each for each in RANGES if each not in set(rows["effect"])]:
        raise SeasamError(f"{job.source_file('impact_ranges')}: no row for {listing(missing)}. Add one.")
    return rows[["effect", "value"]]


def _deflators(job: Job) -> pd.DataFrame:
    rows, base_year = job.source("deflators"), job.params["year"]
    for row in rows[~rows["year"].str.fullmatch(r"\d{4}") | (rows["value"] <= 0)].itertuples():
        raise SeasamError(f"{place_of(row)}: this needs a year and a price index above 0. Correct it.")
    index = rows.astype({"year": int}).set_index("year")["value"].sort_index()
    if base_year not in index:
        raise SeasamError(f"{job.source_file('deflators')}: no row for the base year, {base_year}. Add one.")
    return (index / index[base_year]).rename("deflator").reset_index()


def _base_year_gaps(model: ImpactModel) -> pd.DataFrame:
    """The unadjusted model must give back every account's total from the base year's injections."""
    gaps = []
    for version, accounts in model.accounts.items():
        system = RegionalSystem(model.sams[version], accounts, adjusted=False)
        solved = system.counted(system.closed.solve(system.rerouted.injections))
        expected = accounts["baseline"].mask(accounts["kind"].isin(COMMODITIES), system.rerouted.totals)
        gap = (solved - expected).abs() / accounts["baseline"].replace(0, 1)
        gaps.append(pd.DataFrame({"version": version, "account": gap.index, "relative_gap": gap.to_numpy()}))
    return pd.concat(gaps)


def _result_nodes(impacts: Impacts, shock_refs: list[str]) -> pd.DataFrame:
    """The example's results by account and in the sums that the memorandum prints."""
    table, summary = impacts.table, impacts.summary.replace({"region": {ALL_REGIONS: "all"}})
    others = table[table["kind"] == "industry"].assign(account="non-seafood")
    rows = pd.concat([table, others, others.assign(region="all"), summary.assign(account="all")])
    sums = rows.groupby(["measure", "region", "account"], sort=False)["total"].sum().rename("value").reset_index()
    return sums.assign(
        ref="impact:" + sums["measure"] + ":" + sums["region"] + ":" + sums["account"],
        label="The example's change in " + sums["measure"] + " (" + sums["account"] + ") in " + sums["region"],
        formula="the adjusted demand-driven model",
        inputs=[[*shock_refs, "mrsam:species", "mrsam:gear"]] * len(sums),
        grade=None,
    )[NODE_COLUMNS]


def _model_tables(job: Job, mrsam: Tables) -> Tables:
    landings = landing_prices(mrsam, job.stage("tickets")["landings"])
    given = read_table(job.inputs["names"][0], [Column("account"), Column("name")], ["account"])
    return {
        "project": pd.DataFrame([{"region": job.params["region"], "year": job.params["year"]}]),
        "charter": _charter_shares(job),
        "anglers": _angler_shares(job),
        "deflators": _deflators(job),
        "ranges": _ranges(job),
        "landings": landings,
        "names": plain_names(dict(zip(given["account"], given["name"], strict=True)), mrsam["accounts"], landings),
    }


def solve_impacts(job: Job) -> None:
    mrsam, sources = job.stage("mrsam"), source_table(job)
    own = _model_tables(job, mrsam)
    model, given = model_of(mrsam | own), job.source("example_shocks")
    shocks = [Shock(row.region, row.account, row.value) for row in given.itertuples()]
    try:
        example = model.run(shocks)
    except SeasamError as error:
        job.say(f"The example in {job.source_file('example_shocks')} does not fit these accounts. {error}")
        example = model.run([])
    seafood = example.table[(example.table["measure"] == "output") & example.table["kind"].isin(SEAFOOD_INDUSTRIES)]
    seafood = seafood.merge(example.shocks[["region", "account", "amount"]], how="left").fillna({"amount": 0.0})
    job.store(
        **own,
        **map_tables(mrsam["regions"], job.map("regions")),
        sources=sources,
        paragraphs=paragraphs(job, mrsam["regions"], sources, model.ranges),
        angler_sums=own["anglers"].groupby("category", as_index=False)["share"].sum(),
        example_shocks=example.shocks,
        example=example.table,
        example_summary=example.summary,
        base_year=_base_year_gaps(model),
        seafood=seafood[["region", "account"]].assign(unasked=seafood["total"] - seafood["amount"]),
        lineage=_result_nodes(example, given["ref"].tolist()).iloc[: None if len(example.shocks) else 0],
    )
    job.say("Solved the multi-regional impact model.")


def publish_impacts(job: Job) -> None:
    tables = job.stage("mrsam") | job.stage("impacts")
    model = model_of(tables)
    for version, sam in model.sams.items():
        write_csv(sam.rename_axis("account"), job.output[version], index=True)
    write_csv(tables["accounts"][ACCOUNT_COLUMNS], job.output["accounts"])
    page = calculator_page(model, background_of(tables), tables["example_shocks"])
    job.output["calculator"].write_text(page, encoding="utf-8", newline="")
    job.say("Wrote the two multi-regional SAMs and the impact calculator.")
