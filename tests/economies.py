"""Seeded random economies of any size."""

from dataclasses import replace
from itertools import permutations

import numpy as np
import pandas as pd

from seasam import Economy, Elasticities, Fleet, QuotaSpecies
from seasam.cge.nation.base import Nation

SINGLE_ROLES = ["labor", "capital", "tax", "state_government", "federal_government", "investment", "outside"]


def random_economy(seed, industries=5, fleets=2, households=2, pure_exporter=True, secondary=0.03):
    """A balanced SAM with secondary products, one-sided trade, and the transfers that the model nets."""
    random = np.random.default_rng(seed)
    makers, goods = [f"industry {n}" for n in range(industries)], [f"good {n}" for n in range(industries + 1)]
    homes = [f"household {n}" for n in range(households)]
    roles = dict.fromkeys(makers, "industry") | dict.fromkeys(goods, "commodity") | dict.fromkeys(homes, "household")
    roles |= {role: role for role in SINGLE_ROLES}
    sam = pd.DataFrame(0.0, list(roles), list(roles))
    governments = ["state_government", "federal_government"]

    def spend(payer, amount, receivers, weights=1.0):
        shares = random.uniform(0.5, 1.5, len(receivers)) * weights
        sam.loc[receivers, payer] += amount * shares / shares.sum()

    # The last good is only imported, and the one before it is the pure exporter's.
    bought = [*goods[:-2], goods[-1]] if pure_exporter else goods
    for at, maker in enumerate(makers):
        output = random.uniform(50, 150)
        sam.loc[maker, goods[at]] = (1 - secondary) * output
        sam.loc[maker, goods[max(at - 1, 0)]] += secondary * output
        spend(maker, 0.35 * output, bought)
        spend(maker, 0.65 * output, ["labor", "capital", "tax"], np.array([5, 5, 0.5]))
    size = sam.loc[makers].to_numpy().sum()
    sam.loc["labor", "outside"] = 0.01 * size
    for payer in [*governments, "investment", "outside", homes[0]]:
        spend(payer, 0.01 * size, homes)
    sam.loc["state_government", "federal_government"] = 0.02 * size
    for factor in ("labor", "capital"):
        spend(factor, 0.7 * sam.loc[factor].sum(), homes)
        spend(factor, 0.3 * sam.loc[factor].sum(), [*governments, "investment", "outside"])
    spend("tax", sam.loc["tax"].sum(), governments)
    for home in homes:
        left = sam.loc[home].sum() - sam[home].sum()
        spend(home, 0.8 * left, bought)
        spend(home, 0.2 * left, [*governments, "investment", "outside"])
    for payer in [*governments, "investment"]:
        spend(payer, 0.05 * size, bought)
    for good in goods:
        supply, demand = sam[good].sum(), sam.loc[good].sum()
        local = random.uniform(0.3, 0.7) * min(supply, demand)
        sam.loc[good, "outside"], sam.loc["outside", good] = supply - local, demand - local
    for account in [*governments, "outside"]:
        sam.loc["investment", account] += sam.loc[account].sum() - sam[account].sum()

    def drawn(accounts):
        return {account: random.choice([1.0, random.uniform(0.4, 3)], p=[0.25, 0.75]) for account in accounts}

    quota = [QuotaSpecies("cod", 5.0, 3.0, 0.3)]
    own = {f"fleet_{n}": Fleet(makers[n], random.uniform(0.2, 0.4), None, quota, 0.05) for n in range(fleets)}
    return Economy(sam, roles, Elasticities(drawn(makers), drawn(goods), drawn(goods), drawn(homes)), own, 1000)


def random_nation(seeds, sizes, industries=8, **options):
    """Regions that sell part of their exports to each other, and where the income that leaves them goes by size."""
    regions = {}
    for number, (seed, size) in enumerate(zip(seeds, sizes, strict=True)):
        drawn = random_economy(seed, industries, **options)
        quota = [QuotaSpecies("cod", 5.0 * size, 3.0 * size, 0.3)]
        fleets = {name: replace(fleet, quota_species=quota) for name, fleet in drawn.fleets.items()}
        landings = {
            name: {"cod": (cod * size, 2 * cod * size), "hake": ((100 - cod) * size, (100 - cod) * size)}
            for name, cod in zip(fleets, (60, 0), strict=False)
        }
        regions[f"R{number}"] = replace(
            drawn,
            sam=drawn.sam * size,
            elasticities=replace(drawn.elasticities, export_demand=4.0),
            fleets=fleets,
            population=1000 * size,
            jobs=dict.fromkeys(drawn.industries, 100 * size),
            landings={name: {each: pair for each, pair in own.items() if pair[0]} for name, own in landings.items()},
        )
    goods, trade, homes = regions["R0"].commodities, {}, {}
    exports, imports = (np.array([each.base[symbol] for each in regions.values()]) for symbol in "EM")
    whole = np.maximum(exports.sum(axis=0), imports.sum(axis=0))
    for (at, origin), (to, destination) in permutations(enumerate(regions), 2):
        flows = 0.5 * exports[at] * imports[to] / whole
        trade |= {(origin, destination, good): flow for good, flow in zip(goods, flows, strict=True)}
        for industry in regions[origin].industries:
            homes.setdefault((origin, industry), {})[destination] = sizes[to] / sum(sizes)
    return Nation(regions, "R0", trade, homes, homes)
