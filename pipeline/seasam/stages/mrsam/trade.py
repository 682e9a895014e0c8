"""Fitting the trade table to what each region's accounts say that it buys and sells."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seasam.accounts.mrsam.chart import OTHER
from seasam.balancing import balance_table
from seasam.errors import SeasamError, listing
from seasam.sources.lookup import place_of, refuse_unknown

SIDES = ["imports", "exports", "own supply", "all exports", "all payments"]
_MOST_PASSES, _SETTLED = 10, 0.005


@dataclass(frozen=True)
class Trade:
    """The fitted ``flows``, the sides of each market that they replace, and each commodity's national ``gaps``."""

    flows: pd.DataFrame
    linked: pd.DataFrame
    gaps: pd.DataFrame


class _Market:
    """One item. A held region's imports and exports are met exactly, and the other regions take up the rest."""

    def __init__(self, item: str, is_commodity: bool, rows: pd.DataFrame, sums: pd.DataFrame, held: pd.Series) -> None:
        self.item, self.is_commodity, self.rows, self.sums, self.held = item, is_commodity, rows, sums, held
        self.prior = self._table(rows, "origin", "destination", held.index)
        sides = self._table(sums, "region", "side", pd.Index(SIDES))
        sets_own_share = np.diag(self.prior) > 0
        own = (sides["own supply"] - sides["all exports"]).clip(lower=0) * sets_own_share
        self._size(sides, own)
        if not is_commodity and own.any():
            self._leak_only_earnings(sides, own)

    def _leak_only_earnings(self, sides: pd.DataFrame, own: pd.Series) -> None:
        """What others send home to a region cannot leak from it. How much that is depends on what does leak."""
        earned = own
        for _ in range(_MOST_PASSES):
            sent = self.fitted().reindex_like(self.prior).fillna(0.0)
            arriving = (sent.sum(axis=1) - np.diag(sent)) / sides["all payments"].replace(0, np.inf)
            before, earned = earned, own * (1 - arriving).clip(lower=0)
            self._size(sides, earned)
            if ((earned - before).abs() <= _SETTLED * own).all():
                return

    def _size(self, sides: pd.DataFrame, own: pd.Series) -> None:
        self.bought, self.sold = sides["imports"] + own, sides["exports"] + own
        if not self.is_commodity:
            # Income that the table gives no home stays with the balancing account, if it is not a held region's.
            self.bought, self.sold = self.bought[self.held | self.prior.any()], self.sold[self.held]
        self.demand, self.supply = self.bought.sum(), self.sold.sum()

    def _table(self, rows: pd.DataFrame, down: str, across: str, columns: pd.Index) -> pd.DataFrame:
        table = rows.pivot(index=down, columns=across, values="value")
        return table.reindex(index=self.held.index, columns=columns).fillna(0.0).astype(float)

    def fitted(self) -> pd.DataFrame:
        sold, bought = self.sold.copy(), self.bought[self.bought != 0]
        if self.is_commodity:
            # The nation's supply must meet its demand. Balancing later shares out what this scaling opens.
            room, offered = self.demand - sold[self.held].sum(), sold[~self.held].sum()
            sold[~self.held] *= max(room, 0) / offered if offered else 0
        prior = self.prior.drop(index=sold.index[sold == 0])[bought.index]
        sold = sold[sold != 0]
        if lacking := bought.index[~prior.any()].tolist():
            raise SeasamError(f"no row has the destination {listing(lacking)} and an origin with some to sell")
        if lacking := sold.index[~prior.loc[sold.index].any(axis=1)].tolist():
            raise SeasamError(f"no row has the origin {listing(lacking)} and a destination that buys some")
        return balance_table(prior / prior.sum() * bought, sold.to_dict(), bought.to_dict()).table

    def flows(self) -> Iterator[tuple[object, ...]]:
        fitted, refs = self.fitted(), self.sums.groupby("region")["ref"].agg(list).to_dict()
        for row in self.rows.itertuples():
            if row.origin in fitted.index and row.destination in fitted.columns:
                value, about = fitted.at[row.origin, row.destination], f"from {row.origin} to {row.destination}"
                sums = [ref for region in dict.fromkeys([row.origin, row.destination]) for ref in refs.get(region, [])]
                ref, formula = f"step:mrsam:{self.item} {about}", f"RAS scales the share by {value / row.value:.12g}"
                label = f"{self.item} {about}"
                yield self.item, row.origin, row.destination, value, ref, label, formula, [row.ref, *sums]


def fit_trade(table: pd.DataFrame, markets: pd.DataFrame, accounts: pd.DataFrame, regions: pd.Series) -> Trade:
    """``regions`` are all that the table may name; rows about those outside the model are not used."""
    file = table["file"].iloc[0] if len(table) else "The trade table"
    items = accounts[accounts["item"] != ""].drop_duplicates("item").set_index("item")["role"] == "commodity"
    refuse_unknown(table, {"item": items.index, "origin": regions, "destination": regions})
    for row in table[table["value"] < 0].itertuples():
        raise SeasamError(f"{place_of(row)}: a flow cannot be negative. Correct it.")
    held = accounts[accounts["region"] != ""].drop_duplicates("region").set_index("region")["form"] != OTHER
    used = table[table["origin"].isin(held.index) & table["destination"].isin(held.index) & (table["value"] > 0)]
    used = used[(used["origin"] != used["destination"]) | ~used["origin"].map(held).astype(bool)]
    flows: list[tuple[object, ...]] = []
    linked, gaps = [], []
    for item, is_commodity in items.items():
        try:
            market = _Market(item, is_commodity, used[used["item"] == item], markets[markets["item"] == item], held)
            if not (market.bought.any() or market.sold.any()):
                continue
            flows += market.flows()
        except SeasamError as error:
            raise SeasamError(
                f"{file} cannot place the trade in '{item}': {str(error).rstrip('.')}. Add rows for it."
            ) from None
        linked += [(item, region, "imports") for region in market.bought.index]
        linked += [(item, region, "exports") for region in market.sold.index]
        if is_commodity:
            gaps.append((item, market.supply, market.demand))
    return Trade(
        pd.DataFrame(flows, columns=["item", "origin", "destination", "value", "ref", "label", "formula", "inputs"]),
        pd.DataFrame(linked, columns=["item", "region", "side"]),
        pd.DataFrame(gaps, columns=["item", "supply", "demand"]),
    )
