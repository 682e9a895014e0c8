"""Species groups and gears."""

from __future__ import annotations

import re
from functools import cache

import pandas as pd

from seasam.places import data

OTHER_SPECIES, OTHER_GEAR = "Other species", "Other Gear"
# A gear for one kind of fish, and the general gear that it is a case of.
_CASES = {
    "Shrimp Trawl": "Trawl",
    "Scallop Dredge": "Dredge",
    "Lobster Trap": "Other Pot",
    "Crab Pot": "Other Pot",
    "Menhaden Seine": "Seine",
}


@cache
def _patterns() -> list[tuple[re.Pattern[str], str]]:
    rows = data.labelled("species").itertuples()
    listed = [(name.strip(), row.species) for row in rows for name in row.names.split(";")]
    listed.sort(key=lambda each: len(each[0]), reverse=True)
    return [(re.compile(".*".join(map(re.escape, name.split("*"))), re.IGNORECASE), group) for name, group in listed]


@cache
def group_of(name: str) -> str:
    """The group with the longest pattern that fits a publisher's name, as in a project's species map."""
    return next(group for pattern, group in _patterns() if pattern.fullmatch(name.strip()))


@cache
def gears() -> pd.DataFrame:
    return data.labelled("gears").astype({"pay": float}).set_index("gear")


def gear_for(gear: str, species: str) -> str:
    """A trawl that catches shrimp is a shrimp trawl."""
    cases = (case for case, general in _CASES.items() if general == gear)
    return next((case for case in cases if species in gears().at[case, "species"].split(", ")), gear)


@cache
def gear_shares(area: str) -> pd.DataFrame:
    """``species``, ``gear``, ``value`` and ``source``: the county's shares, else its state's, else the usual gear."""
    rows, usual = data.published("gear_shares"), data.labelled("species")[["species", "gear"]]
    layers = pd.concat([rows[rows["area"] == each] for each in (area, area[:2])] + [usual.assign(area="", value=1.0)])
    chosen = layers[layers["area"] == layers.groupby("species")["area"].transform("first")].fillna({"source": ""})
    shares = chosen["value"] / chosen.groupby("species")["value"].transform("sum")
    return chosen.assign(value=shares)[["species", "gear", "value", "source"]].reset_index(drop=True)
