"""rules/sam.smk"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import pandas as pd

from seasam import balancing
from seasam.accounts import fishery, ledger
from seasam.accounts.controls import control_blocks, held_cells
from seasam.accounts.plausibility import fishery_size, pay_per_job
from seasam.accounts.ready_made import ready_made_ledger
from seasam.errors import SeasamError
from seasam.lineage import NODE_COLUMNS
from seasam.sources.lookup import place_of
from seasam.stages.cge.economy import cells_of, square_of
from seasam.stages.job import Job, Tables
from seasam.stages.sam.fishery_files import FisheryFiles
from seasam.tables import write_csv
from seasam.tables.matrix import read_matrix

_NO_PRODUCTS = pd.DataFrame(
    {"fleet": "", "gear": "", "species": "", "landed": 0.0, "bought": 0.0, "wholesale": 0.0}, index=[]
)
_NO_MARKUPS = pd.DataFrame({"species": "", "markup": 0.0, "stated_in": ""}, index=[])
_NO_SUMMARY = pd.DataFrame({"file": "", "output": 0.0, "fishing_output": 0.0}, index=[])


def of_region(table: pd.DataFrame, region: str) -> pd.DataFrame:
    return table[table["region"] == region]


def _joined(by_region: dict[str, Tables]) -> Tables:
    parts = defaultdict(list)
    for region, tables in by_region.items():
        for name, table in tables.items():
            labelled = (
                table
                if name == "lineage"
                else table.assign(region=region)[["region", *table.columns.drop("region", errors="ignore")]]
            )
            parts[name].append(labelled)
    return {name: pd.concat(tables) for name, tables in parts.items()}


def _summed(entries: pd.DataFrame, accounts: pd.DataFrame, by: str) -> pd.DataFrame:
    return ledger.sum_ledger(entries, pd.Series(accounts[by].to_numpy(), accounts["account"]))


def _sam_cells(sam: pd.DataFrame, accounts: pd.DataFrame) -> pd.DataFrame:
    role = accounts.drop_duplicates("sam_account").set_index("sam_account")["role"]
    cells = cells_of(sam)
    return cells.assign(receiver_role=cells["receiver"].map(role), payer_role=cells["payer"].map(role))


def _ledger_tables(
    book: ledger.Ledger,
    controls: pd.DataFrame,
    products: pd.DataFrame = _NO_PRODUCTS,
    markups: pd.DataFrame = _NO_MARKUPS,
    summary: pd.DataFrame = _NO_SUMMARY,
) -> Tables:
    detail, sam = (_summed(book.entries, book.accounts, by) for by in ("account", "sam_account"))
    label, opened = book.accounts.set_index("account")["sam_account"], book.entries.query("step == 'regional accounts'")
    as_read = opened["value"].groupby([opened[end].map(label) for end in ("receiver", "payer")]).sum().rename("as_read")
    return {
        "entries": book.entries,
        "accounts": book.accounts,
        "products": products[list(_NO_PRODUCTS)].eval("margin = wholesale - bought"),
        "markups": markups,
        "sizes": fishery_size(products, summary),
        "pay": pay_per_job(book, measured=not summary["file"].str.startswith("interim/").any()),
        "cells": _sam_cells(sam, book.accounts).join(as_read, on=["receiver", "payer"]).fillna({"as_read": 0.0}),
        "gaps": balancing.account_gaps(detail),
        "controls": control_blocks(controls, book.accounts, detail).drop(columns=["accounts", "inputs"]),
        "lineage": pd.concat([book.lineage, ledger.entry_nodes(book.entries)]),
    }


def _controls(job: Job) -> pd.DataFrame:
    """A ready-made SAM is its own authority."""
    controls = job.source("control_totals")
    return controls.iloc[:0] if job.params["ready_made"] else controls


def _open_ready_made(job: Job) -> ledger.Ledger:
    given = job.params["ready_made"]
    matrix = read_matrix(job.source_file(given["sam"]), given["sheet"], given["range"])
    for note in matrix.notes():
        job.say(f"{matrix.path}: {note}")
    grades = [job.params["grades"][given[part]] for part in ("sam", "account_map")]
    account_map = job.source_file(given["account_map"])
    (region,), sectors = job.params["regions"], job.source("sector_map")["sector"]
    return ready_made_ledger(region, matrix, given["unit"], account_map, job.params["fleets"], sectors, grades)


def _without_stated_shares(job: Job, sources: Tables) -> Tables:
    """A team's own survey stands as it is, and is not scaled to shares that were stated for want of one."""
    kept = {}
    for source in ("base_year", "residency", "assumptions"):
        rows = sources[source]
        stated = rows["name"].isin(["value_added_share", "labor_share"])
        for row in rows[stated & rows["region"].isin(["", *job.params["regions"]])].itertuples():
            job.say(f"The vessel survey takes the place of {row.name} in {place_of(row)}.")
        kept[source] = rows[~stated]
    return kept


def _replace_fisheries(job: Job, files: FisheryFiles) -> Iterator[Tables]:
    chart, exports, regions = job.chart(), job.stage("accounts"), job.params["regions"]
    landings, categories = job.stage("tickets")["landings"], job.map("cost_categories")
    gears = landings.loc[landings["region"].isin(regions), "gear"]
    sources = job.sources(*fishery.SOURCES) | (files.costs(gears) if len(gears) else {})
    if job.params["fishery"]["vessel_survey"]:
        sources |= _without_stated_shares(job, sources)
    wholesale = {region: files.wholesale(region) for region in regions}

    def booked(region: str) -> Tables:
        flows, jobs = of_region(exports["flows"], region), of_region(exports["jobs"], region)
        described = fishery.describe_fishery(region, landings, chart, sources, categories, jobs, wholesale[region])
        book = ledger.build_ledger(region, flows, jobs, described, chart, sources["control_totals"])
        products, summary = described.tables["products"], of_region(exports["summary"], region)
        if (traded := (products["traded"] * products["landed"]).sum()) and region == regions[0]:
            job.say(
                f"`traded_share` books ${traded:,.1f} million of {region}'s raw fish as both exports and imports, "
                "which loosens the plants from the catch. Unless it is measured, remove it or run `seasam upgrade`."
            )
        return _ledger_tables(book, sources["control_totals"], products, described.markups, summary)

    return job.each(booked, regions)


def build_ledger(job: Job) -> None:
    files, by_region = FisheryFiles(job), {}
    if job.params["ready_made"]:
        books = iter([_ledger_tables(_open_ready_made(job), _controls(job))])
    else:
        books = _replace_fisheries(job, files)
    for region, book in zip(job.params["regions"], books, strict=True):
        by_region[region] = book
        job.say(f"Booked {len(book['entries']):,} ledger entries for {region}.")
    tables = _joined(by_region)
    job.store(**tables | {"lineage": pd.concat([*files.lineage, tables["lineage"]]), "processor_fates": files.fates})


def _adjustments(entries: pd.DataFrame, moved: pd.DataFrame, method: str, controls: pd.DataFrame) -> pd.DataFrame:
    """Balancing as ledger entries, one for each cell that moved."""
    moved = moved[moved["change"] != 0].sort_values(["receiver", "payer"], ignore_index=True)
    region, numbers = entries["region"].iloc[0], entries["entry"].max() + 1 + moved.index
    refs = entries.groupby(["receiver", "payer"])["ref"].agg(list)
    control_of = {account: each.inputs for each in controls.itertuples() for account in each.accounts}
    return moved.assign(
        region=region,
        entry=numbers,
        step="balancing",
        value=moved["change"],
        meaning="",
        formula=[f"{method} scales the cell by {factor:.12g}" for factor in moved["after"] / moved["before"]],
        inputs=[
            refs[cell] + control_of.get(cell[0], []) for cell in zip(moved["receiver"], moved["payer"], strict=True)
        ],
        ref=[f"entry:{region}:{number}" for number in numbers],
    )[ledger.ENTRY_COLUMNS]


def _cell_nodes(entries: pd.DataFrame, accounts: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    label = accounts.set_index("account")["sam_account"]
    refs = entries.groupby([entries["receiver"].map(label), entries["payer"].map(label)])["ref"].agg(list)
    return cells.assign(
        ref="sam:" + cells["receiver"] + "," + cells["payer"],
        label=cells["payer"] + " pays " + cells["receiver"],
        formula="sum($*)",
        inputs=[refs[cell] for cell in zip(cells["receiver"], cells["payer"], strict=True)],
        grade=None,
    )[NODE_COLUMNS]


def _balanced(entries: pd.DataFrame, accounts: pd.DataFrame, controls: pd.DataFrame, is_main: bool) -> Tables:
    prior = _summed(entries, accounts, "account")
    targets, held = control_blocks(controls, accounts, prior), held_cells(accounts, prior)
    blocks = [
        balancing.Block(f"the control total {each.control}", each.published, each.accounts)
        for each in targets.itertuples()
    ]
    result = balancing.balance_sam(prior, fixed=held, blocks=blocks)
    added = _adjustments(entries, balancing.movements(prior, result.table), result.method, targets)
    together = pd.concat([entries, added], ignore_index=True)

    # What is checked and published is summed from the ledger again, not taken from the solver.
    detail, sam = (_summed(together, accounts, by) for by in ("account", "sam_account"))
    moves, cells = (balancing.movements(_summed(entries, accounts, "sam_account"), sam), _sam_cells(sam, accounts))
    payments = sam.abs().sum(axis=0)
    moves["share_of_payer"] = moves["change"].abs() / moves["payer"].map(payments)
    summary = {
        "method": result.method,
        "steps": result.steps,
        "share_moved": moves["change"].abs().sum() / moves["before"].abs().sum(),
        "largest_held_move": max((abs(detail.at[cell] - prior.at[cell]) for cell in held), default=0.0),
    }
    return {
        "entries": together,
        "accounts": accounts,
        "cells": cells,
        "gaps": pd.concat(map(balancing.account_gaps, (detail, sam))).drop_duplicates("account"),
        "controls": control_blocks(controls, accounts, detail),
        "held": pd.DataFrame(held, columns=["receiver", "payer"]),
        "movements": moves,
        "summary": pd.DataFrame([summary]),
        "lineage": pd.concat([ledger.entry_nodes(added), _cell_nodes(together, accounts, cells) if is_main else None]),
    }


def balance_ledger(job: Job) -> None:
    booked, controls, by_region = job.stage("ledger"), _controls(job), {}
    for region, entries in booked["entries"].groupby("region", sort=False):
        try:
            accounts = of_region(booked["accounts"], region)
            by_region[region] = _balanced(entries, accounts, controls, region == job.params["region"])
        except SeasamError as error:
            raise SeasamError(f"{region}: {error}") from None
        summary = by_region[region]["summary"].iloc[0]
        job.say(f"Balanced {region} by {summary['method']}, moving {summary['share_moved']:.2%} of its flows.")
    job.store(**_joined(by_region))


def sam_accounts(balanced: Tables, region: str) -> pd.DataFrame:
    """The accounts of a region's SAM, in order, with their roles and jobs."""
    by_label = of_region(balanced["accounts"], region).groupby("sam_account", sort=False)
    accounts = by_label.agg({"role": "first", "sector": "first", "fleet": "first", "jobs": "sum"})
    return (
        accounts[accounts.index.isin(of_region(balanced["cells"], region)["payer"])]
        .rename_axis("account")
        .reset_index()
    )


def publish_sam(job: Job) -> None:
    balanced, region = job.stage("balanced"), job.params["region"]
    accounts = sam_accounts(balanced, region)
    sam = square_of(of_region(balanced["cells"], region), accounts["account"].tolist())
    write_csv(sam.rename_axis("account"), job.output["sam"], index=True)
    write_csv(accounts[["account", "role", "jobs"]], job.output["accounts"])
    write_csv(of_region(balanced["movements"], region).drop(columns="region"), job.output["movements"])
    job.say(f"Wrote the SAM of {region}, with {len(sam)} accounts.")
