"""Entries that look like mistakes, and choices that move the answer. calculator/analysis.js makes the same remarks."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import pandas as pd

from seasam.impacts.catch import POUNDS, Entry, tonnes
from seasam.impacts.rounding import FACT, rounded, series
from seasam.impacts.shocks import ANGLER_TRIPS, SPENDING, Shock
from seasam.impacts.wording import say

# What is questioned: a rise of so many baselines; a weight so near the baseline that it may be a new catch limit;
# spending of such a share of a region's household income; a price so many times, or such a part of, the base year's.
THRESHOLDS = {"rise": 3, "level": 0.5, "spending": 0.1, "price": 4}


def questions(
    entries: Sequence[Entry], targets: pd.DataFrame, incomes: pd.Series, are_changes: bool = False
) -> Iterator[str]:
    """``incomes`` is each region's household income, and ``are_changes`` is true where no weight can be a level."""
    linked = {part.label for entry in entries for part in entry.linked}
    for entry in entries:
        rows = targets.loc[entry.labels]
        baseline, pounds = rows["baseline"].sum(skipna=False), rows["pounds"].sum(skipna=False)
        share = entry.volume / baseline
        if share > THRESHOLDS["rise"]:
            hint = say("in_millions" if entry.unit == "millions" else "check_unit")
            yield say("many_times", name=entry.name, times=rounded(share), hint=hint)
        elif share > THRESHOLDS["level"] and entry.unit in POUNDS and pounds > 0 and not are_changes:
            yield say("perhaps_a_level", name=entry.name, amount=tonnes(share * pounds), whole=tonnes(pounds))
        if (
            entry.kind in SPENDING
            and (of := abs(entry.amount) / incomes[rows["region"].iloc[0]]) > THRESHOLDS["spending"]
        ):
            yield say("large_spending", name=entry.name, share=rounded(100 * of))
        base = 1e6 * baseline / pounds
        if entry.price and max(entry.price / base, base / entry.price) > THRESHOLDS["price"]:
            yield say("odd_price", name=entry.name, price=rounded(entry.price, FACT, 3), base=rounded(base, FACT, 3))
        if entry.kind == "processing" and entry.amount and entry.labels[0] in linked:
            yield say("processing_twice", name=entry.name)


def notes(
    entries: Sequence[Entry], targets: pd.DataFrame, regions: Mapping[str, str], missing: Sequence[Shock]
) -> Iterator[str]:
    """``missing`` is the processing that does not follow its harvest."""
    idle = {f"{each.region}:{each.account}" for each in missing}
    for entry in entries:
        rows = targets.loc[entry.labels]
        if len(rows) > 1:
            shares = zip(rows["region"], 100 * rows["baseline"] / rows["baseline"].sum(), strict=True)
            told = [f"{regions[region]} {rounded(share, decimals=0)}%" for region, share in shares]
            yield say("spread", name=entry.name, shares=series(told))
        for row in rows[rows["borrowed"] & (entry.unit in POUNDS)].itertuples():
            yield say("borrowed_price", name=f"{row.name} in {regions[row.region]}")
        if entry.kind == "fishing" and not (rows["wholesale_ratio"] > 0).any():
            yield say("unprocessed", name=entry.name)
        elif entry.kind == "fishing" and not entry.linked and rows["processor"].isin(idle).any():
            yield say("unlinked", name=entry.name)
        if entry.price and rows["pounds"].notna().all():
            yield say("own_price")
        if entry.kind in SPENDING:
            yield say(entry.kind)
        if rows["account"].iloc[0] == ANGLER_TRIPS:
            yield say("angler_trips")
