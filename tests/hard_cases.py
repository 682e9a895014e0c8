"""Seeded hard cases for the CGE solver, and a proof that some have no equilibrium."""

import numpy as np

from seasam import Scenario, SeasamError, solve
from seasam.cge.closures import CLOSURES
from seasam.cge.economy import APPLIES_TO

KINDS = ("stock down 90%", "export price", "import price", "a sector driven to zero")
DEAREST = 1e24


def hard_case(economy, seed):
    """A kind of shock, a model and a scenario. Every elasticity is from 0.1 to 10, and a fifth are exactly 1."""
    random, kind = np.random.default_rng(seed), KINDS[seed % len(KINDS)]
    elasticities = {
        name: {each: 1.0 if random.random() < 0.2 else 10 ** random.uniform(-1, 1) for each in accounts}
        for name, accounts in ((name, economy.model_sam.accounts[role]) for name, role in APPLIES_TO.items())
    }
    fleets = {name: {"regime": str(random.choice(["open_access", "rationalized"]))} for name in economy.fleets}
    changes = {"fleets": fleets, "elasticities": elasticities, "export_demand": ("sloping", "flat")[seed // 4 % 2]}
    fleet, good = str(random.choice(list(fleets))), str(random.choice(economy.commodities))
    if kind == "stock down 90%":
        fleets[fleet]["stock"] = "-90%"
    elif kind == "a sector driven to zero":
        fleets[fleet]["catch_limit"] = 0
    else:
        change = str(random.choice(["-50%", "+100%"]))
        changes[kind.replace(" price", "_prices")] = {good: change} if random.random() < 0.75 else change
    return kind, int(random.integers(1, 9)), Scenario(**changes)


def _index(share, first, second, power):
    """The price of a bundle of two with unit prices in the base year."""
    safe = np.where(power == 0, 1, power)
    mean = (share * first**safe + (1 - share) * second**safe) ** (1 / safe)
    return np.where(power == 0, first**share * second ** (1 - share), mean)


def has_no_equilibrium(economy, case, model):
    """True if, at any prices below DEAREST, some industry would profit from exports alone, and so grow for ever.

    No industry with constant returns may profit. That caps its local price by its costs, and each cap lowers the
    others' costs in turn, until one leaves no price at all. Each industry must make one good.
    """
    p = {name: array[0] for name, array in case.items()}
    assert (p["Delta"].max(axis=1) == 1).all()
    if p["eta"].any():
        return False
    closure, own = CLOSURES[model], p["Delta"].argmax(axis=1)
    wage, rental = (1.0 if free else DEAREST for free in (closure.labor_moves, closure.capital_moves == "anywhere"))
    factors = _index(p["L"] / (p["L"] + p["K"]), wage, rental, 1 - p["sigma"]) * (p["L"] + p["K"]) / p["X"]
    local, power, cap = (p["D"] / p["Z"])[own], 1 + p["Lambda"][own], np.full(len(p["D"]), DEAREST)
    constant_returns = p["g"] == 0
    for _ in range(500):
        price = (factors + _index(p["D"] / p["Q"], cap, p["PWM"], 1 - p["nu"]) @ p["a"]) / (1 - p["itr"])
        left = (price**power - (1 - local) * p["PWE"][own] ** power) / local
        if (left[constant_returns] <= 0).any():
            return True
        lower = np.where(constant_returns, np.minimum(cap[own], abs(left) ** (1 / power)), cap[own])
        if (lower > cap[own] * (1 - 1e-6)).all():
            break
        cap[own] = lower
    return False


def outcome(economy, seed):
    """The kind, the model, what came of it, and the message of a failure."""
    kind, model, scenario = hard_case(economy, seed)
    try:
        solutions = solve(economy, {"hard": scenario}, [model])
    except SeasamError as error:
        return kind, model, "refused", str(error)
    if solutions.failures:
        proved = has_no_equilibrium(economy, solutions.cases, model)
        return kind, model, "no equilibrium" if proved else "not found", solutions.failures["hard", model]
    # Besides the solver's own check of the equations, the SAM after the shock must balance.
    sam = solutions.sam("hard", model).to_numpy()
    gap = abs(sam.sum(axis=0) - sam.sum(axis=1)).max() / abs(sam).sum()
    right = gap < 1e-9 and not has_no_equilibrium(economy, solutions.cases, model)
    return kind, model, "solved" if right else "wrong", ""
