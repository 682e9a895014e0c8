"""A multi-regional SAM set against the control totals and against each region's own SAM."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import pandas as pd

from seasam.accounts.mrsam.chart import FISHING
from seasam.errors import SeasamError


def require_fishery_factors(controls: pd.DataFrame, regions: Sequence[str]) -> None:
    for region in regions:
        given = set(controls.loc[(controls["region"] == region) & (controls["measure"] == "value_added"), "kind"])
        for kind in sorted({"fishery_labor", "fishery_proprietor"} - given):
            raise SeasamError(
                f"{controls['file'].iloc[0]}: no row for region '{region}', measure 'value_added' and kind "
                f"'{kind}'. Add one."
            )


def control_totals(controls: pd.DataFrame, accounts: pd.DataFrame) -> pd.DataFrame:
    """The published totals of money, each with the ``labels`` of the accounts whose receipts it sums."""
    members = accounts.groupby(["region", "kind"])["label"].agg(list).to_dict()
    chosen = controls[controls["region"].isin(accounts["region"]) & (controls["measure"] != "employment")]
    chosen, rows = chosen[chosen["binding"] != "no"], []
    for (region, kind), each in chosen[chosen["kind"] != "total"].groupby(["region", "kind"], sort=False):
        labels, name = members.get((region, kind), []), kind if len(each) > 1 else each["account"].iloc[0]
        if labels or each["value"].any():
            rows.append((region, kind, name, each["value"].sum(), labels, each["ref"].tolist()))
    return pd.DataFrame(rows, columns=["region", "kind", "control", "published", "labels", "inputs"])


def control_checks(
    controls: pd.DataFrame, layout: pd.DataFrame, sam: pd.DataFrame, forms: Mapping[str, str]
) -> pd.DataFrame:
    """Each total beside what the SAM holds. Landings ashore come from the tickets, which have their own contract."""
    totals, receipts = control_totals(controls, layout), sam.sum(axis=1).to_dict()
    totals = totals[(totals["kind"] != "fishing") | (totals["region"].map(forms) != FISHING)]
    booked = pd.Series([sum(map(receipts.get, labels)) for labels in totals["labels"]], totals.index)
    gap = (booked - totals["published"]).abs() / totals["published"].abs().replace(0, 1)
    return totals[["region", "control", "published"]].assign(booked=booked, relative_gap=gap)


def regional_agreement(booked: pd.DataFrame, accounts: pd.DataFrame, cells: pd.DataFrame, version: str) -> pd.DataFrame:
    """How far each fishing region's cells are from its own ledger's, once other regions count as domestic trade."""
    domestic, rows = accounts.loc[accounts["kind"] == "domestic", "key"].iloc[0], []
    for region, entries in booked.groupby("region", sort=False):
        label = accounts[accounts["region"].isin([region, ""])].set_index("account")[f"{version}_label"]
        own = entries.groupby([entries["receiver"].map(label), entries["payer"].map(label)])["value"].sum()
        sides = [cells[side].where(cells[side].isin(label), domestic) for side in ("receiver", "payer")]
        both = pd.concat({"own": own, "joint": cells.groupby(sides)["value"].sum()}, axis=1).fillna(0.0)
        # Flows among the shared accounts are pooled over all regions.
        inside = [any(side.startswith(f"{region}:") for side in cell) for cell in both.index]
        rows.append((region, sum(inside), (both["joint"] - both["own"])[inside].abs().max()))
    return pd.DataFrame(rows, columns=["region", "cells", "largest_difference"])
