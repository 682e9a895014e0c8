"""A change in catch as a council states it, and the changes in harvest and processing that it comes to."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.impacts.rounding import FACT, exact, rounded, series
from seasam.impacts.shocks import ROUNDING, Part, Shock, part_of, require_region
from seasam.impacts.wording import say

POUNDS = {"tonnes": 1000 / 0.45359237, "pounds": 1.0}
UNITS = (*POUNDS, "millions", "percent")
EVERYWHERE = "wherever it is landed"


@dataclass(frozen=True)
class Catch:
    """A change in the catch of a species, or of a gear.

    ``unit`` is ``tonnes``, ``pounds``, ``percent`` or ``millions`` of dollars. ``region`` may join several with ``+``;
    with none, the change is shared among all that land the species. ``price`` is in dollars a pound of the year
    analyzed, and is the base year's by default. Processing changes in proportion, unless ``processing`` is false.
    """

    species: str
    amount: float
    unit: str = "tonnes"
    region: str | None = None
    price: float | None = None
    processing: bool = True


Change = Shock | Catch


@dataclass(frozen=True)
class Entry:
    """A change, checked against the accounts. ``linked`` is the processing that follows a catch."""

    change: Change
    kind: str
    name: str
    parts: list[Part]
    linked: list[Part]

    @property
    def unit(self) -> str:
        return self.change.unit if isinstance(self.change, Catch) else "percent" if self.change.percent else "millions"

    @property
    def price(self) -> float | None:
        return self.change.price if isinstance(self.change, Catch) else None

    @property
    def labels(self) -> list[str]:
        return [part.label for part in self.parts]

    @property
    def amount(self) -> float:
        return sum(part.amount for part in self.parts)

    @property
    def volume(self) -> float:
        return sum(part.volume for part in self.parts)


def _folded(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold())


@cache
def _spellings(account: str, species: str, name: str) -> set[str]:
    return set(map(_folded, (account, species, name, name.removesuffix(" harvest"))))


def find_region(text: str, targets: pd.DataFrame, regions: Mapping[str, str]) -> str:
    """A region by its code, its name, or a start of its name that no other shares."""
    wanted = _folded(text)
    named = [code for code, name in regions.items() if wanted in (_folded(code), _folded(name))]
    found = named or [code for code, name in regions.items() if wanted and _folded(name).startswith(wanted)]
    if text not in regions and len(found) > 1:
        raise SeasamError(f"'{text}' could be {listing(regions[code] for code in found)}. Choose one.")
    code = text if text in regions or not found else found[0]
    require_region(code, targets)
    return code


def called(name: str, targets: pd.DataFrame) -> pd.DataFrame:
    """The targets that go by a name: their account's, their species', or their plain one with or without "harvest"."""
    wanted, names = (
        _folded(name),
        zip(*(targets[each].tolist() for each in ("account", "species", "name")), strict=True),
    )
    matches = [bool(wanted) and wanted in _spellings(*each) for each in names]
    return targets[(targets["baseline"] != 0) & np.array(matches, dtype=bool)]


def harvests(species: str, region: str | None, targets: pd.DataFrame, regions: Mapping[str, str]) -> pd.DataFrame:
    """The harvesting accounts that a catch names."""
    fleets = targets[(targets["kind"] == "fishing") & (targets["baseline"] > 0)]
    found = called(species, fleets)
    if found.empty:
        known = [*fleets["species"].unique(), *fleets["name"].str.removesuffix(" harvest").unique()]
        holding = [each for each in known if _folded(species) in _folded(each)]
        raise SeasamError(
            f"No species or gear '{species}' is landed. {suggest(species, filter(None, holding or known))} "
            "`seasam impact --list` shows them all."
        )
    # A name that a species and a gear share means the species, or the same fish would count twice.
    if (found["version"] != "gear").any():
        found = found[found["version"] != "gear"]
    if region is None:
        return found
    wanted = [find_region(each.strip(), targets, regions) for each in region.split("+")]
    for code in (code for code in wanted if code not in set(found["region"])):
        pooled = fleets[(fleets["region"] == code) & (fleets["version"] == "either")]["account"].tolist()
        cure = f" Its accounts hold all species as {listing(pooled)}: name that, with a price." if pooled else ""
        raise SeasamError(f"{code} has no landings of '{species}', but {listing(found['region'])} have some.{cure}")
    return found[found["region"].isin(wanted)]


def _share(catch: Catch, name: str, landed: pd.DataFrame) -> float:
    """The change as a share of the baseline, which is the same in each region."""
    dollars, pounds = landed["baseline"].sum(), landed["pounds"].sum(skipna=False)
    if catch.unit == "millions":
        if catch.price is not None:
            raise SeasamError(say("price_of_dollars", name=name))
        return catch.amount / dollars
    if catch.unit == "percent":
        if catch.price is not None and math.isnan(pounds):
            raise SeasamError(say("price_of_percent", name=name))
        return catch.amount / 100
    weight = catch.amount * POUNDS[catch.unit]
    if math.isnan(pounds):
        if catch.price is None:
            raise SeasamError(say("no_weight", name=name))
        return weight * catch.price / 1e6 / dollars
    if -weight > pounds * (1 + ROUNDING):
        whole = f"{rounded(math.floor(pounds / POUNDS[catch.unit]), 12, 0)} {catch.unit}"
        raise SeasamError(say("cut_by_weight", name=name, cut=f"{exact(-catch.amount)} {catch.unit}", whole=whole))
    return weight / pounds


def _catch_entry(catch: Catch, targets: pd.DataFrame, regions: Mapping[str, str]) -> Entry:
    if catch.unit not in UNITS:
        raise SeasamError(f"There is no unit '{catch.unit}'. {suggest(catch.unit, UNITS)}")
    landed = harvests(catch.species, catch.region, targets, regions)
    place = f"in {series([regions[each] for each in landed['region']])}" if catch.region else EVERYWHERE
    name = f"{landed['name'].iloc[0]} {place}"
    if not math.isfinite(catch.amount):
        raise SeasamError(f"{name}: the amount is not a number.")
    if catch.price is not None and not 0 < catch.price < math.inf:
        raise SeasamError(f"{name}: the price is {catch.price:g}, but must be above 0.")
    volumes = _share(catch, name, landed) * landed["baseline"]
    repriced = catch.price is not None and landed["pounds"].notna().all()
    amounts = volumes * (catch.price / landed["price"] if repriced else 1)
    parts = list(map(Part, landed.index, amounts, volumes))
    linked = [
        Part(each.processor, part.amount * each.wholesale_ratio, part.volume * each.wholesale_ratio)
        for part, each in zip(parts, landed.itertuples(), strict=True)
        if catch.processing and each.processor and each.wholesale_ratio > 0
    ]
    return Entry(catch, "fishing", name, parts, linked)


def entry_of(change: Change, targets: pd.DataFrame, regions: Mapping[str, str]) -> Entry:
    """``targets`` has baselines and prices in the dollars of the year analyzed."""
    if isinstance(change, Catch):
        return _catch_entry(change, targets, regions)
    part = part_of(change, targets)
    target = targets.loc[part.label]
    return Entry(change, target["kind"], f"{target['name']} in {regions[change.region]}", [part], [])


def tonnes(pounds: float) -> str:
    return f"{rounded(pounds / POUNDS['tonnes'], FACT)} tonnes"
