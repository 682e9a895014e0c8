"""The maps by which a place's project reads fish tickets."""

from __future__ import annotations

import re
from collections.abc import Sequence

import pandas as pd

from seasam.places import data, gazetteer
from seasam.places.landings import shores_of
from seasam.places.seafood import in_alaska
from seasam.places.species import OTHER_SPECIES, gears, group_of

SYSTEMS = ("codes", "pacfin")


def species_map(areas: Sequence[str]) -> pd.DataFrame:
    """Alaska's and PacFIN's codes, and NOAA's names for the minor species of the areas' coasts."""
    table, codes = data.labelled("species").set_index("species"), data.published("species_codes")
    listed = codes.groupby([codes["name"].map(group_of), "system"])["code"].agg(", ".join).unstack()
    table = table.join(listed).fillna("")
    landings = data.published("state_landings")
    names = landings.loc[landings["shore"].isin([shore for area in areas for shore in shores_of(area)]), "name"]
    minor = sorted(name for name in set(names) if group_of(name) == OTHER_SPECIES and ";" not in name)
    table.loc[OTHER_SPECIES, "names"] = "; ".join([table.at[OTHER_SPECIES, "names"], *minor])
    # A label counts as a name, and the label Pollock is Alaska's.
    if in_alaska(areas):
        table.loc["Groundfish", "names"] = table.at["Groundfish", "names"].replace("; Pollock;", ";")
        table.loc["Pollock", "names"] += "; Pollock"
    return table.reset_index()[["species", *SYSTEMS, "names"]]


def gear_map() -> pd.DataFrame:
    return gears().reset_index()[["gear", "codes", "species", "pacfin", "names"]]


def _spellings(name: str, state: str) -> list[str]:
    return [name, f"{name}, {state}", f"{name} {state}"]


def port_map(region: str, areas: Sequence[str]) -> pd.DataFrame:
    """The region's ports, and then all other known ports, whose tickets are left out."""
    prefixes = tuple(area[:2] if data.is_state(area) else area for area in areas)
    states, codes = {data.areas().at[area, "state"] for area in areas}, data.published("port_codes")
    inside = codes["area"].str.startswith(prefixes)
    names: dict[bool, list[str]] = {True: [], False: []}
    for place in gazetteer.places():
        if place.kind != "state" and place.state in states:
            ours = any(area.startswith(prefixes) for area in place.areas)
            towns = re.split(r"\s*[-/]\s*", place.short_name) if place.kind == "port" else []
            names[ours] += [each for town in (place.short_name, *towns) for each in _spellings(town, place.state)]
    in_states = codes["area"].str[:2].isin([area[:2] for area in areas]) & (codes["name"] != "")
    for ours, name in zip(inside[in_states], codes.loc[in_states, "name"], strict=True):
        names[ours] += name.split("/")
    whole = [area for area in areas if data.is_state(area)]
    names[True] += [each for area in whole for each in (*shores_of(area), f"*, {data.areas().at[area, 'state']}")]
    # A port that is named with a state is none of ours unless it is listed above.
    names[False] += [f"*, {state}" for state in sorted(set(data.areas()["state"]) - {""})]
    first = pd.Series([*names[True], *names[False]], [True] * len(names[True]) + [False] * len(names[False]))
    first, rows = first[~first.str.casefold().duplicated()], []
    for ours in (True, False):
        own = first[first.index == ours]
        listed = {
            system: ", ".join(codes.loc[(inside == ours) & (codes["system"] == system), "code"]) for system in SYSTEMS
        }
        rows.append({"region": region if ours else "", **listed, "names": "; ".join(own)})
    return pd.DataFrame(rows)
