"""Finding a port, county or state by its name or FIPS code."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property

import pandas as pd

from seasam.errors import SeasamError
from seasam.places import data
from seasam.places.landings import landed_in, shores_of

INDEX = "landings_index"
_KINDS_OF_COUNTY = r"\b(county|parish|city and borough|borough|census area|municipality|independent city)( of)?\b"
_SPELLINGS = {"saint": "st", "fort": "ft", "&": "and"}
# Names and codes that BEA's and NOAA's tables do not use.
_ALSO = {"02063": "02261", "02066": "02261", "15009": "15901", "02270": "02158"}
_TOWNS = {"Dutch Harbor, AK": "Unalaska", "Point Judith, RI": "Narragansett", "Los Angeles, CA": "San Pedro"}


@dataclass(frozen=True)
class Place:
    """``areas`` are FIPS codes. A port stands for the county, or the few counties, that it lies in."""

    name: str
    kind: str
    areas: tuple[str, ...]

    @cached_property
    def state(self) -> str:
        return str(data.areas().at[self.areas[0], "state"])

    @property
    def short_name(self) -> str:
        return self.name.rpartition(",")[0] or self.name


def name_of(area: str) -> str:
    """BEA's name, with the word for a county that it leaves out."""
    name, state = (data.areas().at[area, column] for column in ("name", "state"))
    if data.is_state(area) or state == "AK" or re.search(r"[+(]", name) or "," not in name:
        return str(name)
    return f"{name.rpartition(',')[0]} {'Parish' if state == 'LA' else 'County'}, {state}"


@cache
def _states() -> dict[str, str]:
    areas = data.areas()
    states = areas[areas.index.str.endswith("000") & (areas["state"] != "")]
    return dict(zip(states["name"].str.casefold(), states["state"], strict=True))


def _words(text: str) -> str:
    words = re.sub(r"[^a-z0-9&]+", " ", re.sub(r"['\u2019]", "", text.casefold())).split()
    return " ".join(_SPELLINGS.get(word, word) for word in words)


def _plain(text: str) -> str:
    return " ".join(re.sub(_KINDS_OF_COUNTY, " ", _words(text)).split())


@cache
def places() -> list[Place]:
    """Every port, coastal county and coastal state."""
    areas, ports = data.areas(), data.published("ports").drop_duplicates("port")
    found = [Place(row.port, "port", tuple(row.areas.split())) for row in ports.itertuples()]
    known = {area for each in found for area in each.areas} | set(data.published("county_shares")["area"])
    counties = areas.index[areas["on_shore"] | areas.index.isin(known)]
    states = [each for each in dict.fromkeys(map(data.state_of, counties)) if shores_of(each)]
    found += [Place(name_of(area), "county", (area,)) for area in counties if data.state_of(area) in states]
    return found + [Place(name_of(area), "state", (area,)) for area in states]


def _names(place: Place) -> set[str]:
    """NOAA joins neighboring ports in one name, and BEA a few counties."""
    parts = re.split(r"[-/+,]", place.short_name) if place.kind == "port" or "+" in place.name else []
    return set(filter(None, map(_plain, [place.short_name, *parts, _TOWNS.get(place.name, "")])))


def _split_state(text: str) -> tuple[str, str]:
    words = _words(text)
    endings = {**_states(), **{code.casefold(): code for code in _states().values()}}
    for ending in sorted(endings, key=len, reverse=True):
        if words.endswith(f" {ending}"):
            return words.removesuffix(f" {ending}"), endings[ending]
    return words, ""


def _state_named(text: str) -> str:
    words = _words(text).removeprefix("the ").removeprefix("state of ").removesuffix(" state")
    return _states().get(words) or (words.upper() if words.upper() in _states().values() else "")


def _fips(text: str) -> str:
    code = text.strip()
    if not re.fullmatch(r"[0-9]{1,5}", code):
        return ""
    return code.zfill(2) + "000" if len(code) <= 2 else _ALSO.get(code.zfill(5), code.zfill(5))


def _candidates(text: str) -> tuple[str, list[Place]]:
    name, state = _split_state(text)
    wants_county = bool(re.search(_KINDS_OF_COUNTY, name))
    ours = [each for each in places() if state in ("", each.state) and (each.kind == "county" or not wants_county)]
    return _plain(name), ours


def search(text: str) -> list[Place]:
    """The places whose names hold the text, those in a state that it names, or those in an area that it codes."""
    if code := _fips(text):
        return [each for each in places() if code in (*each.areas, data.state_of(each.areas[0]))]
    state, (name, candidates) = _state_named(text), _candidates(text)
    if state and len(name) == 2:
        return [each for each in candidates if each.state == state]
    return [each for each in candidates if each.state == state or any(name in own for own in _names(each))]


def _described(found: Iterable[Place]) -> str:
    return "".join(f'\n  --place "{each.name}"  ({each.kind}; {" ".join(each.areas)})' for each in found)


def find(text: str) -> Place:
    """The one place that a name or code means. Of a port and its county that share a name, the port."""
    if code := _fips(text):
        found = [each for each in places() if each.areas == (code,) and each.kind != "port"]
    elif state := _state_named(text):
        found = [each for each in places() if (each.kind, each.state) == ("state", state)]
    else:
        name, candidates = _candidates(text)
        found = [each for each in places() if each.kind == "port" and _words(each.name) == _words(text)]
        found = found or [each for each in candidates if name in _names(each)]
        found = found or [
            each for each in candidates if name and any(f" {name} " in f" {own} " for own in _names(each))
        ]
    if len({each.areas for each in found}) > 1:
        raise SeasamError(f"'{text}' could mean several places. Choose one:{_described(found)}")
    if found:
        return found[0]
    by_name = {f"{own} {each.state.casefold()}": each for each in places() for own in sorted(_names(each))}
    near = [] if code else difflib.get_close_matches(" ".join(_split_state(text)).casefold().strip(), by_name, 4, 0.72)
    hint = f" The nearest names are:{_described(dict.fromkeys(by_name[each] for each in near))}\n" if near else " "
    raise SeasamError(
        f"'{text}' is not a leading port, coastal county or coastal state.{hint}For a smaller port, give its county; "
        "`seasam places TEXT` searches. For an inland county, see `seasam bea --help`."
    )


def index_of_landings() -> pd.DataFrame:
    """Every county's and state's total in every year. It ships as ``INDEX``, since it takes a while to estimate."""
    areas = [each.areas[0] for each in places() if each.kind != "port"]
    rows = [(area, year, landed_in(area, year)["value"].sum()) for area in areas for year in data.YEARS]
    return pd.DataFrame(rows, columns=["area", "year", "value"]).query("value > 0").round(4)


def landings_table(found: Iterable[Place], years: Iterable[int] = data.YEARS) -> pd.DataFrame:
    """Each place's years, with its landings in millions of dollars. A port has NOAA's figure where there is one."""
    listed = data.published("ports").set_index(["port", "year"])["million_usd"].to_dict()
    rows, totals = [], data.published(INDEX).set_index(["area", "year"])["value"].to_dict()

    def landed(place: Place, year: int) -> float:
        return float(sum(totals.get((area, year), 0.0) for area in place.areas))

    for place in found:
        own = {year: value for (port, year), value in listed.items() if (port, "port") == (place.name, place.kind)}
        for year in years:
            value = landed(place, year)
            if own and value:
                other = data.nearest(list(own), year)
                value *= own[other] / (landed(place, other) or value)
            if value:
                rows.append((place.name, place.kind, " ".join(place.areas), year, round(value, 3)))
    return pd.DataFrame(rows, columns=["place", "kind", "fips", "year", "landings"])
