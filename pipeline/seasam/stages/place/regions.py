"""A place, the rest of its states and the rest of the country, as the regions of a project."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from seasam.errors import SeasamError
from seasam.places import data
from seasam.places.accounts import Signs
from seasam.places.data import NATION, is_state, state_of
from seasam.places.gazetteer import Place, name_of

REST_OF_NATION = "RUS"


@dataclass(frozen=True)
class Region:
    name: str
    signs: Signs


def _joined(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def region_of(places: Sequence[Place]) -> tuple[str, Region]:
    """The places joined, with an id made of the first one's name. A county within a named state counts once."""
    named = dict.fromkeys(area for place in places for area in place.areas)
    areas = [area for area in named if is_state(area) or state_of(area) not in named]
    ports = [each.short_name for each in places if each.kind == "port"]
    counties = _joined([name_of(area) for area in areas])
    name = counties if all(port in counties for port in ports) else f"{_joined(ports)} ({counties})"
    short = re.sub(
        r" (County|Parish|Census Area|City and Borough|Borough|Municipality)|\(.*|\+.*", "", places[0].short_name
    )
    label = re.sub(r"[^A-Z]+", "_", short.upper().replace("'", "")).strip("_")
    return label + "_AREA" * (len({place.areas for place in places}) > 1), Region(name, dict.fromkeys(areas, 1))


def surroundings(areas: Sequence[str]) -> dict[str, Region]:
    """The rest of the states that the areas lie in, if any is left, and the rest of the country."""
    if NATION in areas:
        raise SeasamError("A region that is the whole nation has no rest. Give its counties or states.")
    states, everywhere = list(dict.fromkeys(map(state_of, areas))), data.areas().index
    left = {state: everywhere[everywhere.str.startswith(state[:2])].difference([state, *areas]) for state in states}
    partial = [state for state in states if state not in areas and len(left[state])]
    regions = {}
    if partial:
        label = "_".join(["REST_OF", *data.areas().loc[partial, "state"]])
        signs = dict.fromkeys(partial, 1) | {area: -1 for area in areas if state_of(area) in partial}
        regions[label] = Region(f"Rest of {_joined([name_of(state) for state in partial])}", signs)
    return regions | {REST_OF_NATION: Region("Rest of the United States", {NATION: 1} | dict.fromkeys(states, -1))}


def region_map(regions: Mapping[str, Region]) -> pd.DataFrame:
    """The rows of config/maps/regions.csv."""
    rows = []
    for label, region in regions.items():
        added, taken = ([area for area, sign in region.signs.items() if sign == wanted] for wanted in (1, -1))
        taxed = "yes" if data.areas().loc[added, "income_tax"].any() else "no"
        rows.append((label, region.name, " ".join(added), " ".join(taken), taxed))
    return pd.DataFrame(rows, columns=["region", "name", "areas", "less_areas", "state_income_tax"])
