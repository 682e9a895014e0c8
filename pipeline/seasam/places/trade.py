"""Who supplies whom, among a place, the rest of its state and the rest of the country."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import pandas as pd

from seasam.places.accounts import LEAST_SIZE, Accounts, Signs
from seasam.places.data import NATION, state_of

# Of the income that leaves a place, the share that stays in its state. Commuters live near; owners need not.
IN_STATE = {"fishery_labor": 0.5, "labor": 0.85, "fishery_proprietor": 0.5, "proprietor": 0.85, "property": 0.2}
# Most of those who come to work in Alaska's fisheries come from other states.
IN_ALASKA = {"fishery_labor": 0.2, "fishery_proprietor": 0.2, "labor": 0.5, "proprietor": 0.5}


def trade_table(accounts: Accounts, regions: Mapping[str, Signs], fishing: Sequence[str]) -> pd.DataFrame:
    """The share of each origin in each destination's purchases, which the MRSAM fits to the regions' accounts.

    A region buys from its own states as much as they supply themselves, and within either part by size.
    """
    states = {name: {state_of(area) for area, sign in signs.items() if sign > 0} for name, signs in regions.items()}
    size = pd.DataFrame({name: accounts.sizes(signs) for name, signs in regions.items()})
    local = [name for name in regions if NATION not in states[name]]
    own = {name: sum(map(accounts.own_shares, sorted(states[name]))) / len(states[name]) for name in local}
    rows = []
    for destination in regions:
        if destination in local:
            near = [name for name in local if states[name] & states[destination]]
            weights, far = (
                size.div(size[near].sum(axis=1), axis=0).mul(own[destination], axis=0),
                size.drop(columns=near),
            )
            weights[far.columns] = far.div(far.sum(axis=1), axis=0).mul(1 - own[destination], axis=0)
        else:
            weights = size.assign(**{name: size[name] * (1 - own[name]) for name in local})
        shares = weights.div(weights.sum(axis=1), axis=0).stack()
        rows += [(item, origin, destination, value) for (item, origin), value in shares.items()]
    people = pd.Series({name: accounts.income(signs)["population"] for name, signs in regions.items()})
    # A region with no fishery has no account that could pass a fishery's income on to its households.
    has_fishery = size.loc[accounts.chart.sectors_of("fishing")].sum() > LEAST_SIZE
    for destination in fishing:
        for kind, share in (IN_STATE | (IN_ALASKA if states[destination] == {"02000"} else {})).items():
            homes = (people[has_fishery] if kind.startswith("fishery") else people).drop(destination, errors="ignore")
            near = homes.index.isin([name for name in local if states[name] & states[destination]])
            weights = homes / homes.groupby(near).transform("sum") * [share if each else 1 - share for each in near]
            rows += [
                (accounts.chart.account(kind), origin, destination, each)
                for origin, each in (weights / weights.sum()).items()
            ]
    table = pd.DataFrame(rows, columns=["item", "origin", "destination", "value"])
    table = table[(table["origin"] != table["destination"]) | ~table["origin"].isin(fishing)]
    return table.assign(value=table["value"].map(lambda value: float(f"{value:.4g}")))
