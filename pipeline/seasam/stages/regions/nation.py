"""Every region's base year, from the multi-regional SAM, with the trade and the incomes that join them."""

from __future__ import annotations

import math
from collections.abc import Mapping

import pandas as pd

from seasam.accounts.chart import commodity_of, fleet_industry
from seasam.accounts.mrsam.chart import AT_SEA, FISHING
from seasam.cge.nation.base import Nation
from seasam.errors import SeasamError
from seasam.lineage import Figure, nodes
from seasam.roles import ROLE_OF_KIND, Role
from seasam.sources.lookup import Parameters
from seasam.stages.cge.economy import cells_of, economy_of, square_of
from seasam.stages.cge.region import PARAMETER_SOURCES, Inputs, gather_region, population_of
from seasam.stages.job import Tables

NO_REGIONS = (
    "has `regions`, and this project has no regions under `mrsam` in config/config.yaml. "
    "`seasam bea DIR` gives a project its surroundings."
)
OWN_TABLES = (
    "sam",
    "accounts",
    "elasticities",
    "region",
    "residency",
    "landings",
    "fleets",
    "quota_species",
    "lineage",
)
# The kinds of factor account whose payments say where an industry's workers and owners live.
HOMES = {
    ("labor", True): ["fishery_labor"],
    ("capital", True): ["fishery_proprietor"],
    ("labor", False): ["labor", "proprietor"],
    ("capital", False): ["property"],
}
_ACTIVITY = {"fishing": "fishing", "raw_fish": "fishing", "processing": "processing", "seafood": "processing"}
# A gap that is below this share of its account is the rounding of a sum.
_ROUNDING = 1e-14


def _labelled(mrsam: Tables) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The species-based SAM's accounts, and its cells with the region, account and kind of each side."""
    accounts = mrsam["accounts"].query("version == 'species'").set_index("label")
    cells = mrsam["cells"].query("version == 'species'")
    for side in ("receiver", "payer"):
        cells = cells.join(accounts[["region", "account", "kind"]].add_prefix(f"{side}_"), on=side)
    return accounts, cells


def _closed(sam: pd.DataFrame, role: pd.Series) -> pd.DataFrame:
    """Balanced to the last digit, since a billionth of a large region is more than most fisheries' effect on it.

    The region's part of the shared accounts, which balance only for the nation, is closed through saving.
    """
    sam, single = sam.copy(), dict(zip(role, role.index, strict=True))
    savings, outside = single[Role.INVESTMENT], single[Role.OUTSIDE]
    for account, own in role[role != Role.INVESTMENT].items():
        gap = math.fsum([*sam.loc[account], *-sam[account]])
        if abs(gap) > _ROUNDING * sam[account].abs().sum():
            if own == Role.COMMODITY:
                sam.loc[account, savings] -= gap
            else:
                through = {Role.INDUSTRY: single[Role.TAX], Role.LABOR: outside}.get(own, savings)
                sam.loc[through, account] += gap
    return sam


def _as_ledger(region: str, accounts: pd.DataFrame, cells: pd.DataFrame, names: pd.Series, fleet: str) -> Tables:
    """A region that only the multi-regional SAM has, in the tables of a balanced ledger.

    ``names`` gives each institution's account in a SAM. With a ``fleet``, all its fishing is that fleet's.
    """
    ours = accounts[accounts["region"].isin([region, ""])].copy()
    activity, is_good = ours["kind"].map(_ACTIVITY), ours["kind"].isin(["raw_fish", "seafood"])
    sales = cells[(cells["receiver_kind"] == "fishing") & (cells["receiver_region"] == region)]
    caught = sales.groupby("receiver")["payer_account"].first().str.removesuffix(commodity_of(""))
    processed = caught.set_axis(ours["processor"].reindex(caught.index))
    ours["role"] = ours["kind"].map(lambda kind: ROLE_OF_KIND[kind].value)
    ours["sam_account"] = ours["account"].map(names).fillna(ours["account"])
    ours["sector"] = activity.fillna(ours["account"].str.removesuffix(commodity_of("")))
    ours["fleet"], ours["species"] = "", ""
    if fleet:
        summed = activity.dropna().map(lambda each: fleet_industry(fleet, each))
        ours.loc[summed.index, "sam_account"] = summed.mask(is_good, summed.map(commodity_of))
        ours.loc[summed.index, "fleet"] = fleet
        ours["species"] = ours.index.map(caught.to_dict() | processed.to_dict()).fillna("")
    ours = ours.assign(account=ours.index, region=region, jobs_ref="").reset_index(drop=True)
    entries = cells[(cells["receiver_region"] == region) | (cells["payer_region"] == region)]
    entries = entries.assign(region=region, ref="mrsam:species:" + entries["receiver"] + "," + entries["payer"])
    label, role = ours.set_index("account")["sam_account"], ours.groupby("sam_account", sort=False)["role"].first()
    sides = [entries[side].map(label).fillna(role.index[role == Role.OUTSIDE][0]) for side in ("receiver", "payer")]
    sam = square_of(entries["value"].groupby(sides).sum().reset_index(), role.index.tolist())
    return {"accounts": ours, "entries": entries, "cells": cells_of(_closed(sam, role)).assign(region=region)}


def _homes(cells: pd.DataFrame) -> pd.DataFrame:
    """Each other region's share of the income that leaves a region, for seafood industries and for the others."""
    elsewhere = (cells["receiver_region"] != cells["payer_region"]) & (cells["receiver_region"] != "")
    leaving = cells[(elsewhere | cells["receiver_kind"].isin(["foreign", "domestic"])) & (cells["value"] > 0)]
    parts = []
    for (factor, seafood), kinds in HOMES.items():
        paid = leaving[leaving["payer_kind"].isin(kinds)].groupby(["payer_region", "receiver_region"])["value"].sum()
        shares = (
            (paid / paid.groupby(level=0).transform("sum")).rename_axis(["region", "home"]).reset_index(name="share")
        )
        parts.append(shares[shares["home"] != ""].assign(factor=factor, seafood=seafood))
    return pd.concat(parts, ignore_index=True)


def alone(calibration: Tables) -> Tables:
    """The project's own region, as a nation of one."""
    home = calibration["region"]["region"].iloc[0]
    own = {name: calibration[name].assign(region=home) for name in OWN_TABLES if name in calibration}
    return own | {"regions": pd.DataFrame({"region": [home], "name": home, "home": True})}


def nation_tables(job: Inputs, fleets: Mapping[str, list[str]]) -> Tables:
    """The calibration stage's tables for every region, with ``regions``, ``trade`` and ``homes``."""
    calibration, mrsam, balanced = job.stage("calibration"), job.stage("mrsam"), job.stage("balanced")
    (home, shown), (accounts, cells) = calibration["region"][["region", "fleet"]].iloc[0], _labelled(mrsam)
    regions = mrsam["regions"].assign(home=mrsam["regions"]["region"] == home)
    if not (regions["home"] & (regions["form"] == FISHING)).any():
        raise SeasamError(f"config/config.yaml: `regions` needs {home} among mrsam.fishing_regions. Add it there.")
    sources = [job.source(each) for each in (*PARAMETER_SOURCES, "export_demand") if each in job.catalog.sources]
    names, parts = job.map("institutions").set_index("account")["sam_account"], []
    for region, form in regions[["region", "form"]].to_numpy():
        if region == home:
            parts.append(alone(calibration))
            continue
        parameters, fleet, people = Parameters(sources, region), "", Figure(0.0)
        if form == AT_SEA:
            gear = job.source("at_sea_fleets")["gear"].iloc[0]
            fleet = next(name for name, gears in fleets.items() if gear in gears)
        else:
            try:
                people = population_of(job, parameters, region)
            except SeasamError:
                people = Figure(math.nan)  # Only the figures per resident need it.
        ledger = balanced if form == FISHING else _as_ledger(region, accounts, cells, names, fleet)
        try:
            tables, _, figures = gather_region(ledger, region, parameters, people, list(fleets), shown)
        except SeasamError as error:
            raise SeasamError(f"The CGE model cannot be calibrated for {region}. {error}") from None
        parts.append(alone(tables | {"lineage": nodes(figures)}))
    traded = cells[(cells["receiver_account"] == cells["payer_account"]) & (cells["receiver"] != cells["payer"])]
    traded = traded[(traded["receiver_kind"].map(ROLE_OF_KIND) == Role.COMMODITY) & (traded["value"] > 0)]
    trade = traded[["receiver_region", "payer_region", "payer_account", "value"]]
    return {
        name: pd.concat([each[name] for each in parts if name in each], ignore_index=True) for name in OWN_TABLES
    } | {
        "regions": regions,
        "trade": trade.set_axis(["origin", "destination", "commodity", "value"], axis=1),
        "homes": _homes(cells),
    }


def tables_by_region(tables: Tables) -> dict[str, Tables]:
    """Each region's tables, as the calibration stage has them."""

    def own(name: str, region: str) -> pd.DataFrame:
        rows = tables[name][tables[name]["region"] == region].reset_index(drop=True)
        return rows if name == "region" else rows.drop(columns="region")

    return {
        region: {name: own(name, region) for name in OWN_TABLES if name in tables}
        for region in tables["regions"]["region"]
    }


def nation_of(tables: Tables) -> Nation:
    economies = {region: economy_of(own) for region, own in tables_by_region(tables).items()}
    home = tables["regions"].query("home")["region"].iloc[0]
    if len(economies) == 1:
        return Nation(economies, home)
    homes: dict[str, dict[tuple[str, str], dict[str, float]]] = {"labor": {}, "capital": {}}
    industries = tables["accounts"][tables["accounts"]["role"] == Role.INDUSTRY]
    industries = industries.assign(seafood=industries["sector"].isin(["fishing", "processing"]))
    for row in industries.merge(tables["homes"], on=["region", "seafood"]).itertuples():
        homes[row.factor].setdefault((row.region, row.account), {})[row.home] = row.share
    trade = {(row.origin, row.destination, row.commodity): row.value for row in tables["trade"].itertuples()}
    return Nation(economies, home, trade, homes["labor"], homes["capital"])
