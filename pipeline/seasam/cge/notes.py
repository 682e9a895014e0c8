"""What a reader of one scenario's results must be told: the choices that moved them, and what looks amiss."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from seasam.cge.economy import Economy
from seasam.cge.quantities import Cases, Variables
from seasam.cge.sampling import NO_CHANGE
from seasam.cge.scenario import FleetChange, Scenario
from seasam.cge.species import fleet_change
from seasam.cge.values import entries_of
from seasam.cge.welfare import largest_parts, stayers_spending
from seasam.errors import listing

# Growth to this many times the base year solves the equations, but is no longer a picture of the region.
IMPLAUSIBLE_GROWTH = 11
# A limit this many times the catch was hardly meant in millions; one below this share of it may be a fraction.
LIKE_DOLLARS, LIKE_A_FRACTION = 20, 0.1


class Note(NamedTuple):
    kind: Literal["method", "warning"]
    note: str


def _models(cases: Cases, chosen: np.ndarray) -> str:
    *first, last = map(str, cases.model[chosen])
    return f"Models {', '.join(first)} and {last}" if first else f"Model {last}"


def _method(scenario: Scenario, case: Cases) -> Iterator[Note]:
    if np.isnan([case.resident_labor, case.resident_owners]).all():
        why = "as in the paper" if scenario.residency == "average" else "since no industry's own residency is known"
        yield Note("method", f"Residency: all income leaves the region at its average rates, {why}.")
    else:
        yield Note("method", "Residency: each fleet's and plant's own. `residency: average` gives the paper's.")
    if case.eta.any():
        sloping = f"Demand for exports other than seafood has an elasticity of {case.export_demand:g}."
        if ((case.eta > NO_CHANGE) & (case.eta < 1 / case.export_demand - NO_CHANGE)).any():
            sloping += " That for seafood slopes as far as plants import their fish."
        yield Note("method", f"{sloping} `export_demand: flat` gives the paper's.")
    else:
        yield Note("method", "Demand for exports is unlimited at the outside price, as in the paper.")
    if case.specific.any():
        own = "In Models 1, 2, 5 and 6 plants' capacity follows the catch, and what is idle has no other use."
        yield Note("method", f"{own} `plant_capital: shared` gives the paper's.")


def _species(economy: Economy, scenario: Scenario) -> Iterator[Note]:
    revenue = economy.landed[0]
    for name, change in scenario.species.items():
        landed = revenue[:, economy.species.index(name)]
        shares = zip(economy.fleets, landed / np.maximum(revenue.sum(axis=1), 1e-300), strict=True)
        parts = " and ".join(f"{share:.1%} of the revenue of {fleet}" for fleet, share in shares if share)
        held = " Their other species are held to the base-year catch." * (change.limit_otherwise is not None)
        yield Note("method", f"{name} is {parts}, and moves each fleet by that share.{held}")
        for limit in entries_of(change.catch_limit):
            if isinstance(limit, float):
                yield from _mistyped(name, limit, landed.sum())


def _mistyped(name: str, limit: float, catch: float) -> Iterator[Note]:
    about = f"The catch limit of {name} is read as ${limit:,.10g} million, against a catch of ${catch:,.1f} million."
    if limit > LIKE_DOLLARS * catch:
        yield Note("warning", f"{about} If it is in dollars, write {limit / 1e6:g}; if it is a weight, write a change.")
    elif 0 < limit < min(1, LIKE_A_FRACTION * catch):
        yield Note("warning", f"{about} For {limit:.0%} of the catch, write {limit - 1:+.0%}.")


def _limit(name: str, at: int, change: FleetChange, cases: Cases, after: Variables) -> Iterator[Note]:
    limit, catch = cases.catch_limit[0, at], cases.X[0, at]
    if isinstance(change.catch_limit, float):
        yield from _mistyped(name, limit, catch)
    if change.limit_as and np.isinf(limit):
        yield Note("warning", f"`limit_as` changes nothing, since {name} has no `catch_limit`.")
    if not 0 < limit < np.inf:
        return
    solved = np.isfinite(after.X[:, at])
    slack = solved & (after.X[:, at] < limit * (1 - NO_CHANGE))
    if change.limit_binds:
        if slack.any():
            yield Note(
                "method", f"Even in its longest season, {name} is short of its limit in {_models(cases, slack)}."
            )
    elif slack.any():
        cure = " If today's limit is what holds the catch back, add `limit_binds: true`." * bool(limit >= catch)
        idle = (
            f"The catch limit of {name} changes nothing in {_models(cases, slack)}: the fleet would catch less anyway."
        )
        yield Note("warning" if (slack == solved).all() else "method", idle + cure)
    elif limit == catch and np.allclose([after.SEASON[solved, at] - 1, after.LEASE[solved, at]], 0, atol=NO_CHANGE):
        yield Note("warning", f"The catch limit of {name} changes nothing: the fleet would catch just that anyway.")
    if (solved & ~slack).any():
        as_quota = "is a quota, whose rent the fleet keeps. `limit_as: season` has it competed away"
        as_season = "sets the length of the season, and creates no rent. `limit_as: quota` lets the fleet keep one"
        yield Note("method", f"The catch limit of {name} {as_quota if change.has_quota else as_season}.")


def _rent_outside(name: str, at: int, case: Cases) -> Note:
    leaving = [
        (case.wleak[at], case.resident_labor[at], 1 - case.sstr),
        (case.rleak[at], case.resident_owners[at], 1 - case.ktrfed - case.ktrst),
    ]
    labor, capital = (leak / (1 if np.isnan(known) else after_tax) for leak, known, after_tax in leaving)
    today = case.theta_L[at] * labor + case.theta_K[at] * capital
    return Note(
        "method", f"In the base year {today:.0%} of the rent of {name} is owned outside; `rent_outside` replaces that."
    )


def _closures(economy: Economy, case: Cases) -> Iterator[Note]:
    if (plants := case.shut & ~case.fishes).any():
        yield Note(
            "method", f"With no other source of fish, {listing(np.array(economy.industries)[plants])} closes too."
        )
    if (goods := case.replaced & (case.HC.any(axis=1) | case.a[:, ~case.shut].any(axis=1))).any():
        yield Note("method", f"Local buyers import {listing(np.array(economy.commodities)[goods])} instead.")


def _expected_sign(case: Cases) -> int:
    """1 if every change is good for the region on its face, -1 if every one is bad, and otherwise 0."""
    if (case.openness != case.v).any() or case.fixed_harvest.any() or not np.isnan(case.rent_outside).all():
        return 0
    limit = np.where(np.isinf(case.catch_limit), 0, case.catch_limit - case.X)
    changes = [
        case.stock - 1,
        case.catchability - 1,
        np.where(case.longest_season > 1, limit, np.minimum(limit, 0)),
        np.minimum(case.vessels, 1) - 1,
        -case.landings_tax,
        case.PWE - case.price_level,
        case.price_level - case.PWM,
        case.transfers,
    ]
    signs = set(np.sign(np.concatenate(changes)).astype(int).tolist()) - {0}
    return signs.pop() if len(signs) == 1 and (case.rent_to_labor == case.theta_L).all() else 0


def _surprises(economy: Economy, cases: Cases, after: Variables) -> Iterator[Note]:
    expected = _expected_sign(cases.taken(0))
    in_all = expected * after.EV.sum(axis=1) < -NO_CHANGE
    for_stayers = (expected * (stayers_spending(cases, after) - cases.HEXP).sum(axis=1) < -NO_CHANGE) & ~in_all
    reasons = np.array(largest_parts(cases, after, np.full(len(in_all), expected < 0)))
    moves = "rises, though every change is a loss" if expected < 0 else "falls, though every change is a gain"
    for measure, against in (("total welfare", in_all), ("the welfare of those who stay", for_stayers)):
        for reason in dict.fromkeys(reasons[against]):
            yield Note(
                "warning",
                f"In {_models(cases, against & (reasons == reason))} {measure} {moves} on its face. "
                f"The largest cause is {reason}; the table `welfare` has all the parts.",
            )
    growth = np.nan_to_num(after.X / cases.X)
    if growth.max() > IMPLAUSIBLE_GROWTH:
        case, at = np.unravel_index(growth.argmax(), growth.shape)
        grown = f"{economy.industries[at]} grows by {growth.max() - 1:,.0%}"
        yield Note("warning", f"In Model {cases.model[case]}, {grown}: that closure puts too few limits on this shock.")


def notes_on(economy: Economy, scenario: Scenario, cases: Cases, after: Variables) -> list[Note]:
    """``cases`` are the one scenario under each of its closures."""
    case = cases.taken(0)
    notes = [*_method(scenario, case), *_species(economy, scenario)]
    for name, at in zip(economy.fleets, economy.fishing, strict=True):
        if (change := fleet_change(economy, scenario, name)) is None:
            continue
        notes += _limit(name, at, change, cases, after)
        if change.rent_outside is not None:
            notes.append(_rent_outside(name, at, case))
        if change.regime == "rationalized" and case.v[at] <= case.f[at]:
            same = f"Rationalizing {name} adds no rent: at its lease rate, it earns all there is in the base year."
            notes.append(Note("warning", same))
    return [*notes, *_closures(economy, case), *_surprises(economy, cases, after)]
