"""Spending that is no industry's output: by charter businesses, by private anglers, and relief to households."""

from __future__ import annotations

import pandas as pd

from seasam.impacts.shocks import ANGLER, CHARTER, RELIEF, RELIEF_PAYMENTS

FISHERY_INCOME = ("fishery_labor", "fishery_proprietor")
COLUMNS = ["region", "category", "kind", "receiver", "share"]


def _relief(sam: pd.DataFrame, accounts: pd.DataFrame) -> pd.DataFrame:
    """Each class of households gets its share of the region's fishery income or, if there is none, of all income."""
    households = accounts[accounts["kind"] == "household"]
    earned = sam.loc[households.index, accounts.index[accounts["kind"].isin(FISHERY_INCOME)]].sum(axis=1).clip(lower=0)
    weights = earned.where(earned.groupby(households["region"]).transform("sum") > 0, households["baseline"])
    shares = weights / weights.groupby(households["region"]).transform("sum")
    return households.assign(category=RELIEF_PAYMENTS, kind=RELIEF, receiver=households.index, share=shares.fillna(0.0))


def spending_shares(
    sam: pd.DataFrame, accounts: pd.DataFrame, charter: pd.DataFrame, anglers: pd.DataFrame | None
) -> pd.DataFrame:
    """The ``share`` of each ``category`` that goes to a ``receiver``, in each region that has households."""
    ashore = accounts.loc[accounts["kind"] == "household", ["region"]].drop_duplicates()
    given = [each.assign(kind=kind) for kind, each in {CHARTER: charter, ANGLER: anglers}.items() if each is not None]
    purchases = ashore.merge(pd.concat(given), how="cross")
    purchases["receiver"] = purchases["region"] + ":" + purchases["account"]
    return pd.concat([purchases[COLUMNS], _relief(sam, accounts)[COLUMNS]], ignore_index=True)
