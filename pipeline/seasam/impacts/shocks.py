"""What an analyst asks for, checked against the accounts."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from seasam.errors import SeasamError, listing, suggest

SEAFOOD_INDUSTRIES = ("fishing", "processing")
CHARTER, ANGLER, RELIEF = SPENDING = ("charter", "angler", "relief")
ANGLER_TRIPS, RELIEF_PAYMENTS = "Angler trips", "Relief payments"
# A cut of a whole published total is allowed, although tickets add up to that total only to the cent.
ROUNDING = 1e-6


@dataclass(frozen=True)
class Shock:
    """A change in an industry's output, in a category of charters' or anglers' spending, or in relief payments.

    ``amount`` is in millions of dollars of the year analyzed or, with ``percent``, in percent of the baseline.
    """

    region: str
    account: str
    amount: float
    percent: bool = False


class Part(NamedTuple):
    """What a change does to one account. ``volume`` is the ``amount`` at the base year's price, which jobs follow."""

    label: str
    amount: float
    volume: float


def require_region(region: str, targets: pd.DataFrame) -> None:
    if region not in (regions := targets["region"].unique()):
        raise SeasamError(f"There is no region '{region}'. {suggest(region, regions)}")


def part_of(shock: Shock, targets: pd.DataFrame) -> Part:
    require_region(shock.region, targets)
    label = f"{shock.region}:{shock.account}"
    if label not in targets.index:
        known = targets.loc[(targets["region"] == shock.region) & (targets["baseline"] != 0), "account"]
        raise SeasamError(
            f"{shock.region} has no industry or charter category '{shock.account}'. {suggest(shock.account, known)} "
            "`seasam impact --list` shows them all."
        )
    if not math.isfinite(shock.amount):
        raise SeasamError(f"The amount for {label} is not a number.")
    baseline = targets.at[label, "baseline"]
    if baseline == 0:
        active = targets.loc[(targets["account"] == shock.account) & (targets["baseline"] > 0), "region"]
        raise SeasamError(
            f"{label} has no output in the base year, so nothing says what it would buy. "
            + (f"It has some in {listing(active)}." if len(active) else "Choose another industry.")
        )
    if shock.percent and math.isnan(baseline):
        raise SeasamError(f"Spending has no baseline. Give {label} in millions of dollars, not in percent.")
    amount = shock.amount / 100 * baseline if shock.percent else shock.amount
    return Part(label, amount, amount)


def _refuse_deep_cut(name: str, amount: float, baseline: float) -> None:
    if -amount > baseline * (1 + ROUNDING):
        raise SeasamError(
            f"The cut of {-amount:,.6g} in {name} is larger than its baseline of {baseline:,.6g} million dollars. "
            "Make it smaller; amounts are in millions."
        )


def resolve(parts: Iterable[Part], targets: pd.DataFrame) -> pd.DataFrame:
    """The rows of ``targets`` that change, with their ``amount`` and ``volume``. Repeats add up."""
    given = pd.DataFrame(list(parts), columns=Part._fields).astype({"amount": float, "volume": float})
    sums = given.groupby("label", sort=False).sum()
    chosen = targets.loc[list(sums.index)].assign(amount=sums["amount"], volume=sums["volume"])
    for each in chosen.itertuples():
        _refuse_deep_cut(each.Index, each.volume, each.baseline)
    # Species and gears are two ways to divide one catch, so their cuts add up.
    wholes = targets[targets["version"] != "gear"].groupby(["region", "kind"])["baseline"].sum()
    seafood = chosen[chosen["kind"].isin(SEAFOOD_INDUSTRIES)]
    for (region, kind), amount in seafood.groupby(["region", "kind"])["volume"].sum().items():
        _refuse_deep_cut(f"all {kind} in {region}", amount, wholes[region, kind])
    return chosen


def missing_processing(shocks: pd.DataFrame) -> list[Shock]:
    """The processing shocks in proportion to any harvest shocks that came without one."""
    plants, amounts = shocks[shocks["kind"] == "processing"], dict[str, float]()
    for each in shocks[(shocks["kind"] == "fishing") & (shocks["amount"] != 0)].itertuples():
        in_other_version = (plants["region"] == each.region) & (plants["version"] != each.version)
        if each.processor and each.processor not in plants.index and not in_other_version.any():
            amounts[each.processor] = amounts.get(each.processor, 0.0) + each.amount * each.wholesale_ratio
    return [
        Shock(label.partition(":")[0], label.partition(":")[2], amount) for label, amount in amounts.items() if amount
    ]
