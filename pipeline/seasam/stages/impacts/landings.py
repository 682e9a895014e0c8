"""The species, price and plain name of each harvester, which turn a weight into dollars."""

from __future__ import annotations

from collections.abc import Mapping

import pandas as pd

from seasam.accounts.chart import commodity_of
from seasam.stages.job import Tables


def _prices(tickets: pd.DataFrame, keys: list[str]) -> pd.Series:
    sums = tickets[(tickets["pounds"] > 0) & (tickets["dollars"] > 0)].groupby(keys)[["dollars", "pounds"]].sum()
    return sums["dollars"] / sums["pounds"]


def landing_prices(mrsam: Tables, tickets: pd.DataFrame) -> pd.DataFrame:
    """A fleet with no tickets, such as one at sea, borrows its species' price from the regions that have them."""
    accounts, cells = mrsam["accounts"], mrsam["cells"]
    pooled = mrsam["regions"].query("form == 'other'")["region"]
    fleets = accounts[(accounts["kind"] == "fishing") & ~accounts["region"].isin(pooled)]
    tickets = tickets[tickets["region"].isin(fleets["region"])]
    # A harvester's species is that of the raw fish that it sells.
    fish = accounts.query("version == 'species' and kind == 'raw_fish'").set_index("label")["account"]
    sales = cells[(cells["version"] == "species") & cells["payer"].isin(fish.index)].sort_values("value")
    sold = dict(zip(sales["receiver"], sales["payer"].map(fish).str.removesuffix(commodity_of("")), strict=True))
    own = {"species": _prices(tickets, ["region", "species"]), "gear": _prices(tickets, ["region", "gear"])}
    overall, rows = _prices(tickets, ["species"]), []
    for each in fleets.itertuples():
        species = sold.get(each.label, "") if each.version == "species" else ""
        price = own[each.version].get((each.region, species or each.account))
        borrowed = price is None and species in overall.index
        rows.append((each.label, species, overall[species] if borrowed else price, borrowed))
    table = pd.DataFrame(rows, columns=["label", "species", "price", "borrowed"]).astype({"price": float})
    return table.sort_values("species", ascending=False, kind="stable").drop_duplicates("label").sort_index()


def plain_names(given: Mapping[str, str], accounts: pd.DataFrame, landings: pd.DataFrame) -> pd.DataFrame:
    """The project's own names. A species' accounts that have none are called its harvest and its processing."""
    names = {}
    for each in accounts.query("version == 'species'").merge(landings[landings["species"] != ""]).itertuples():
        names[each.account] = f"{each.species} harvest"
        if each.processor:
            names[each.processor.partition(":")[2]] = f"{each.species} processing"
    return pd.DataFrame((names | dict(given)).items(), columns=["account", "name"], dtype="str")
