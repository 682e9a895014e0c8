"""Random landings, and attacks on their published table. The attacks share no code with the product."""

from itertools import combinations

import numpy as np
import pandas as pd
from scipy.optimize import linprog

from seasam.sources.landings.parties import Parties, Rule, Stakes
from seasam.sources.landings.shareable import shareable
from seasam.stages.tickets.landings import public_totals

LABELS = ["fleet", "gear", "species"]
FLEET = {"a": "mobile"}
USUAL = Rule(3, p_percent=10)


def stakes(paid):
    dollars = np.array(list(paid.values()), float)
    return Stakes(np.array(list(paid)), np.array([dollars, 2 * dollars]))


def evenly(dollars, vessels):
    return dict.fromkeys(vessels, dollars / len(vessels))


def protected(cells, public=None, protection=0.25, rule=USUAL):
    """``cells`` has each vessel's dollars by gear and species. Every fish fetches 50 cents, from ten plants."""
    totals = {key: sum(paid.values()) for key, paid in cells.items()}
    rows = [
        ("R", FLEET.get(gear, "fixed"), gear, kind, 2.0 * paid, 1.0 * paid) for (gear, kind), paid in totals.items()
    ]
    landings = pd.DataFrame(rows, columns=["region", *LABELS, "pounds", "dollars"])
    parties = [
        Parties({"harvesters": stakes(paid), "processors": stakes(evenly(totals[key], range(10)))})
        for key, paid in cells.items()
    ]
    known = [("R", species, paid / 1e6) for species, paid in (public or {}).items()]
    elsewhere = pd.DataFrame(known, columns=["region", "species", "value"]) if public else public_totals(None)
    return shareable(landings, parties, rule, protection, elsewhere)


def random_cells(seed, gears="abc", species="wxyz", vessels=8):
    """Few vessels, so that one is often alone in several cells."""
    random = np.random.default_rng(seed)
    return {
        (gear, kind): {
            int(vessel): float(round(size * random.lognormal(0, 0.7)) + 1)
            for size in [random.lognormal(7, 1.5)]
            for vessel in random.choice(vessels, random.choice([1, 1, 2, 3, 5, 6, 6, 7]), False)
        }
        for gear in gears
        for kind in species
        if random.random() < 0.85
    }


def bounds(figures, cells, wanted, insider=None, column="dollars"):
    """The least and the most that the others can have landed in the wanted cells, and what they did."""
    shown, scale = figures.dropna(subset=column), 2 if column == "pounds" else 1
    labels = np.array([(FLEET.get(gear, "fixed"), gear, kind) for gear, kind in cells])
    sums = [((labels == row) | (row == "total")).all(axis=1) for row in shown[LABELS].to_numpy()]
    own = np.array([paid.get(insider, 0) for paid in cells.values()]) * scale
    limits = [
        (least, least if set(paid) == {insider} else None) for least, paid in zip(own, cells.values(), strict=True)
    ]
    target = np.array([key in wanted for key in cells], float)
    known = {"A_eq": np.array(sums, float).reshape(-1, len(cells)), "b_eq": shown[column], "bounds": limits}
    least, most = linprog(target, **known), linprog(-target, **known)
    truth = scale * sum(sum(cells[key].values()) for key in wanted)
    return least.fun - target @ own, (-most.fun if most.success else np.inf) - target @ own, truth - target @ own


def breaches(figures, cells, column="dollars", room=0.2499):
    """Every set of cells of one or two vessels that an outsider, or a vessel, can narrow down."""
    thin = [key for key, paid in cells.items() if len(paid) < 3]
    everyone = sorted({vessel for paid in cells.values() for vessel in paid})
    for size in range(1, len(thin) + 1):
        for wanted in combinations(thin, size):
            vessels = {vessel for key in wanted for vessel in cells[key]}
            insiders = everyone if size == 1 or len(vessels) == 1 else vessels
            for insider in (None, *insiders) if len(vessels) < 3 else ():
                least, most, truth = bounds(figures, cells, wanted, insider, column)
                if truth > 0 and min(truth - least, most - truth) < room * truth:
                    yield wanted, insider
