"""The ledger: a long table of entries, of which every SAM is a sum."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

from seasam.accounts.chart import Chart
from seasam.accounts.fishery import Fishery
from seasam.accounts.formulas import split_formulas
from seasam.lineage import NODE_COLUMNS, Figure, nodes, total
from seasam.sources.lookup import figure_of
from seasam.tables.sql import connect, query, run_sql

ENTRY_COLUMNS = ["region", "entry", "step", "receiver", "payer", "value", "meaning", "formula", "inputs", "ref"]
# Entries that cancel leave rounding behind. Below this share of them, a cell is zero.
CANCELLED = 1e-13


@dataclass(frozen=True)
class Ledger:
    """One region's ``entries``, its chart of ``accounts`` with jobs, and the ``lineage`` of other figures."""

    entries: pd.DataFrame
    accounts: pd.DataFrame
    lineage: pd.DataFrame


def _jobs(region: str, industry_jobs: pd.DataFrame, products: pd.DataFrame) -> dict[str, Figure]:
    jobs = {
        account: total(map(figure_of, rows.itertuples())).named(f"jobs:{region}:{account}", f"Jobs in {account}")
        for account, rows in industry_jobs.groupby("code")
    }
    for activity in ("fishing", "processing"):
        for account, value, ref in products[[activity, f"{activity}_jobs", f"{activity}_jobs_ref"]].to_numpy():
            jobs[account] = Figure(value, ref)
    return jobs


def build_ledger(
    region: str,
    flows: pd.DataFrame,
    industry_jobs: pd.DataFrame,
    fishery: Fishery,
    chart: Chart,
    controls: pd.DataFrame,
) -> Ledger:
    """Book a region's accounts, labelled by :meth:`Chart.labelled`, and replace their seafood sectors."""
    products = fishery.tables["products"]
    accounts = chart.accounts(products.sort_values(["fleet", "gear", "species"]))
    tables = {
        "this_region": pd.DataFrame({"region": [region]}),
        "accounts": accounts,
        "flows": flows,
        "controls": controls[controls["region"] == region],
    }
    with connect(tables | fishery.tables) as database:
        for step in ("arithmetic", "open_ledger", "replace_fishery", "settle_trade", "settle_incomes"):
            run_sql(database, __package__, step)
        entries = database.execute("FROM ledger ORDER BY entry").df().assign(region=region)
    entries[["formula", "inputs"]], subtotals = split_formulas(entries["formula"], region)

    replaced = chart.sectors_of("fishing", "processing")
    jobs = _jobs(region, industry_jobs[~industry_jobs["code"].isin(replaced)], products)
    accounts.insert(0, "region", region)
    accounts["jobs"] = accounts["account"].map({account: each.value for account, each in jobs.items()}).fillna(0.0)
    accounts["jobs_ref"] = accounts["account"].map({account: each.ref for account, each in jobs.items()}).fillna("")
    return Ledger(entries[ENTRY_COLUMNS], accounts, pd.concat([fishery.lineage, subtotals, nodes(jobs.values())]))


def entry_nodes(entries: pd.DataFrame) -> pd.DataFrame:
    """Ledger entries as lineage nodes."""
    why = (entries["step"] + ": " + entries["meaning"]).str.removesuffix(": ")
    labels = entries["payer"] + " pays " + entries["receiver"] + " (" + why + ")"
    return entries.assign(label=labels, grade=None)[NODE_COLUMNS]


def sum_ledger(entries: pd.DataFrame, labels: pd.Series) -> pd.DataFrame:
    """A square table of one region's entries. ``labels`` maps each ledger account to its row and column.

    Accounts with no flow are left out; the others keep the order of ``labels``.
    """
    named = labels.rename("label").rename_axis("account").reset_index()
    tables = {"ledger": entries[["entry", "receiver", "payer", "value"]], "labels": named}
    cells = query(tables, __package__, "sum_ledger")
    cells = cells[cells["value"].abs() > CANCELLED * cells["gross"]]
    active = set(cells["receiver"]) | set(cells["payer"])
    order = [label for label in labels.unique() if label in active]
    square = cells.pivot(index="receiver", columns="payer", values="value").reindex(index=order, columns=order)
    return square.fillna(0.0).rename_axis(index=None, columns=None)
