"""What a reader of a scenario with `regions` or `years` must be told."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from seasam.cge.nation.base import Nation
from seasam.cge.notes import Note, notes_on
from seasam.cge.paths import Year
from seasam.cge.scenario import Growth, RegionChange, Scenario
from seasam.cge.values import BASE_RATE, CONTROL_RULE, NO_LIMIT
from seasam.errors import listing
from seasam.stages.cge.study import Study
from seasam.stages.job import Tables
from seasam.stages.regions.stocks import Followed

# A stock below this share of the base year's has collapsed, and a catch below this share of its quota is short of it.
COLLAPSED, FILLED = 0.05, 0.999
_LIMITS = {
    "0%": "the base-year catch",
    BASE_RATE: "the base year's share of the stock",
    CONTROL_RULE: "that of the control rule",
    NO_LIMIT: "none",
}


def _of_regions(study: Study, nation: Nation, own: Sequence[Scenario], first: Year) -> Iterator[Note]:
    """Each changed region's notes on the first year. In a path, that year's warnings need not hold for the others."""
    cases, said = slice(len(study.models)), set[str]()
    for at, (name, economy) in enumerate(nation.regions.items()):
        if name == nation.home or any(getattr(own[at], key) for key in RegionChange.model_fields):
            cleared = first.cleared
            for note in notes_on(economy, own[at], cleared.cases[at].taken(cases), cleared.values[at].taken(cases)):
                passing = study.scenario.years and ("changes nothing" in note.note or "on its face" in note.note)
                if not passing and note.note not in said:
                    said.add(note.note)
                    yield note._replace(note=f"{name}: " * nation.is_whole + note.note)


def _of_stock(stock: Followed, rows: pd.DataFrame) -> Iterator[Note]:
    source = "the scenario's parameters" if isinstance(stock.source, Growth) else "its estimated growth"
    yield Note(
        "method",
        f"The stock '{stock.name}' follows {source}. Its whole catch moves with that of {listing(stock.regions)}; "
        "what anyone else who fishes it gains or loses is not counted.",
    )
    for column, path in (("biomass", "With"), ("reference_biomass", "Without")):
        if len(low := rows[rows[column] < COLLAPSED * rows["reference_biomass"].iloc[0]]):
            yield Note(
                "warning",
                f"{path} the policy, '{stock.name}' collapses by {low['year'].min()}. The results rest on that.",
            )


def _of_years(
    study: Study, nation: Nation, own: Sequence[Scenario], followed: Sequence[Followed], stocks: pd.DataFrame
) -> Iterator[Note]:
    stocks = stocks[stocks["scenario"] == study.name]
    yield Note(
        "method",
        f"Changes are from the path without the policy, and are discounted at {100 * study.scenario.discount_rate:g}% "
        f"to the first year. Nothing after year {study.scenario.years} counts.",
    )
    known = {(each.species, region) for each in followed for region in each.regions}
    for region, scenario in zip(nation.regions, own, strict=True):
        for name, change in scenario.species.items():
            where = name + f" in {region}" * nation.is_whole
            if isinstance(usual := change.limit_otherwise, str):
                limit = _LIMITS.get(usual, usual)
                yield Note(
                    "method", f"Without the policy, the limit of {where} is {limit}. `reference_limit` changes that."
                )
            if (name, region) not in known and change.growth is None and not change.stock:
                yield Note(
                    "warning" if change.catch_limit is not None else "method",
                    f"The stock of {where} does not answer its catch, so a cut shows no benefit. Give it `growth`.",
                )
    for stock in followed:
        yield from _of_stock(stock, stocks[stocks["stock"] == stock.name])
    for name, rows in stocks[stocks["catch"] < FILLED * stocks["quota"]].groupby("stock", sort=False):
        first, *later = np.sort(rows["year"].unique())
        yield Note(
            "warning",
            f"The catch of '{name}' is short of its limit in {first}{f' and {len(later)} later years' * bool(later)}: "
            "its fleets or plants cannot take more at a profit. `limit_binds` says how far the season can grow.",
        )


def notes_of(
    study: Study, nation: Nation, own: Sequence[Scenario], followed: Sequence[Followed], first: Year, tables: Tables
) -> Iterator[Note]:
    """``own`` is the scenario by region."""
    if nation.is_whole:
        yield Note(
            "method",
            "Labor and capital that leave a region find work in the others. Seafood sells at the world's price. "
            "`net_benefit` adds taxes and saving to households' welfare, and is the figure for the nation.",
        )
        if study.scenario.national_supply == "unlimited":
            free = "With `national_supply: unlimited`, labor and capital that move have no other use after all"
            yield Note("warning", f"{free}, so `net_benefit` counts all their pay and is no measure of efficiency.")
    yield from _of_regions(study, nation, own, first)
    if study.scenario.years:
        yield from _of_years(study, nation, own, followed, tables["stocks"])
