"""rules/mrsam.smk: the two multi-regional SAMs."""

from __future__ import annotations

import pandas as pd

from seasam import balancing
from seasam.accounts.chart import Chart
from seasam.accounts.mrsam.at_sea import AtSea, describe_at_sea
from seasam.accounts.mrsam.chart import AT_SEA, FACTORS, FISHING, OTHER, VERSIONS, RegionalChart, processors
from seasam.accounts.mrsam.checks import control_checks, control_totals, regional_agreement, require_fishery_factors
from seasam.accounts.mrsam.ledger import JointLedger
from seasam.errors import SeasamError
from seasam.lineage import NODE_COLUMNS
from seasam.sources.lookup import refuse_unknown
from seasam.stages.cge.economy import square_of
from seasam.stages.job import Job, Tables
from seasam.stages.mrsam.trade import fit_trade


def _other_accounts(chart: Chart, jobs: pd.DataFrame, region: str) -> pd.DataFrame:
    accounts, counted = chart.accounts(), jobs[jobs["region"] == region].groupby("code")["value"].sum()
    return accounts.assign(region=region, jobs=accounts["account"].map(counted).fillna(0.0))


def _at_sea(
    job: Job, region: str, chart: Chart, controls: pd.DataFrame, landed_by: pd.Series
) -> tuple[AtSea, dict[str, str]]:
    fleets = job.source("at_sea_fleets")
    if fleets.empty:
        raise SeasamError(f"{job.source_file('at_sea_fleets')} has no rows. Add the fleets of {region}.")
    refuse_unknown(fleets, {"gear": landed_by, "species": controls["species"]})
    processor_of = dict(zip(fleets["harvester"], fleets["processor"], strict=True))
    return describe_at_sea(region, chart, controls, fleets), processor_of


def _balance(ledger: JointLedger, accounts: pd.DataFrame, controls: pd.DataFrame) -> Tables:
    """Only the other regions move, so each fishing region stays the SAM that it has on its own."""
    cells, by_key = ledger.cells(), accounts.set_index("key")
    receivers, payers = (by_key.loc[cells[side]].reset_index() for side in ("receiver", "payer"))
    active = accounts[accounts["key"].isin([*cells["receiver"], *cells["payer"]])]
    prior = square_of(cells, active["key"].tolist())
    is_held = receivers["form"].isin([AT_SEA, FISHING]) | payers["form"].isin([AT_SEA, FISHING])
    # Where people live is no matter for balancing either.
    is_held |= receivers["kind"].isin(FACTORS) & payers["kind"].isin(FACTORS)
    targets = control_totals(controls, active[active["form"] == OTHER].assign(label=active["key"]))
    result = balancing.balance_sam(
        prior,
        fixed=list(zip(cells.loc[is_held, "receiver"], cells.loc[is_held, "payer"], strict=True)),
        blocks=[
            balancing.Block(f"the control total {each.control} of {each.region}", each.published, each.labels)
            for each in targets.itertuples()
        ],
    )
    free = cells[~is_held].rename(columns={"value": "before"})
    rows, columns = (prior.index.get_indexer(free[side]) for side in ("receiver", "payer"))
    free["after"] = result.table.loc[prior.index, prior.index].to_numpy()[rows, columns]
    free["change"] = free["after"] - free["before"]
    moved, refs = free[free["change"] != 0], {key: each.inputs for each in targets.itertuples() for key in each.labels}
    ledger.add(
        moved.assign(
            step="balancing",
            value=moved["change"],
            formula=[f"{result.method} scales the cell by {each:.12g}" for each in moved["after"] / moved["before"]],
            inputs=[[*each.inputs, *refs.get(each.receiver, [])] for each in moved.itertuples()],
        )
    )
    share = free["change"].abs().sum() / free["before"].abs().sum()
    return {
        "movements": moved.drop(columns="inputs").sort_values("change", key=abs, ascending=False, kind="stable"),
        "summary": pd.DataFrame([{"method": result.method, "steps": result.steps, "share_moved": share}]),
    }


def _gaps(sam: pd.DataFrame, domestic: str) -> pd.DataFrame:
    """Once trade has its partners, the domestic account may net to nothing. Its gap is set against its gross flows."""
    gaps = balancing.account_gaps(sam)
    if gross := sam[domestic].abs().sum():
        gaps.loc[gaps["account"] == domestic, "relative_gap"] = (
            abs(sam.loc[domestic].sum() - sam[domestic].sum()) / gross
        )
    return gaps


def _cell_nodes(cells: pd.DataFrame) -> pd.DataFrame:
    """A node for each cell, and one for each whole SAM, on which the models' results rest."""
    each = cells.assign(
        ref="mrsam:" + cells["version"] + ":" + cells["receiver"] + "," + cells["payer"],
        label=cells["payer"] + " pays " + cells["receiver"],
    )
    whole = each.groupby("version").agg(value=("value", "sum"), inputs=("ref", list)).reset_index()
    whole = whole.assign(ref="mrsam:" + whole["version"], label="All flows of the " + whole["version"] + "-based SAM")
    return pd.concat([each, whole]).assign(formula="sum($*)", grade=None)[NODE_COLUMNS]


def build_mrsam(job: Job) -> None:
    settings, chart, controls = job.params["mrsam"], job.chart(), job.source("control_totals")
    balanced, exports, regions = job.stage("balanced"), job.stage("accounts"), job.map("regions")
    fishing, others = settings["fishing_regions"], settings["other_regions"]
    forms = dict.fromkeys(fishing, FISHING) | dict.fromkeys(others, OTHER)
    ashore = balanced["accounts"][balanced["accounts"]["region"].isin(fishing)].drop(columns="jobs_ref")
    regional = [ashore, *(_other_accounts(chart, exports["jobs"], region) for region in others)]
    at_sea, processor_of = None, dict[str, str]()
    if region := settings["at_sea_region"]:
        at_sea, processor_of = _at_sea(job, region, chart, controls, ashore["gear"])
        forms, regional = {region: AT_SEA} | forms, [at_sea.accounts, *regional]
    require_fishery_factors(controls, others)

    own = pd.concat(regional, ignore_index=True)
    species = [each for each in dict.fromkeys([*controls["species"], *own["species"]]) if each]
    joint = RegionalChart(chart, forms, controls, species, job.params["gears"], processor_of)
    accounts, booked = joint.ledger_accounts(own), balanced["entries"].query("region in @fishing")
    flows = exports["flows"].query("region in @others")
    ledger = JointLedger(accounts, booked, flows, controls, at_sea.tables if at_sea else {})
    trade = fit_trade(job.source("trade"), ledger.markets(), accounts, regions["region"])
    ledger.link(trade.flows, trade.linked)
    report = _balance(ledger, accounts, controls)

    # What is checked and published is summed from the ledger again, not taken from the solver.
    cells, layouts, gaps, checks, agreement = ledger.summed(), [], [], [], []
    detail, kind = ledger.cells(), accounts.set_index("key")["kind"]
    # Fish that is both exported and imported is no more fish.
    is_export = (detail["receiver"].map(kind) == "raw_fish") & (detail["payer"].map(kind) == "domestic")
    outputs = detail[~is_export].groupby("receiver")["value"].sum()
    for version in VERSIONS:
        layout, ours = joint.layout(version), cells[cells["version"] == version]
        sam, jobs = square_of(ours, layout["label"].tolist()), accounts.groupby(f"{version}_label")["jobs"].sum()
        paired = layout.join(processors(accounts, outputs, version), on="label").fillna({"processor": ""})
        layouts.append(paired.assign(version=version, jobs=layout["label"].map(jobs).fillna(0.0)))
        gaps.append(_gaps(sam, chart.account("domestic")).assign(version=version))
        checks.append(control_checks(controls, layout, sam, forms).assign(version=version))
        agreement.append(regional_agreement(booked, accounts, ours, version).assign(version=version))
    named = regions.set_index("region")["name"]
    job.store(
        regions=pd.DataFrame([(each, named.get(each, each), form) for each, form in forms.items()]).set_axis(
            ["region", "name", "form"], axis=1
        ),
        accounts=pd.concat(layouts),
        cells=cells.drop(columns="inputs"),
        entries=ledger.entries(),
        trade=trade.flows[["item", "origin", "destination", "value"]],
        national_gaps=trade.gaps,
        gaps=pd.concat(gaps),
        controls=pd.concat(checks),
        agreement=pd.concat(agreement),
        lineage=pd.concat([at_sea.lineage if at_sea else None, ledger.lineage(), _cell_nodes(cells)]),
        **report,
    )
    moved = report["summary"]["share_moved"].iloc[0]
    job.say(f"Joined {len(forms)} regions. Balancing moved {moved:.2%} of the flows of {', '.join(others)}.")
