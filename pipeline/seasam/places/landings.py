"""Landings by county and species group, from NOAA's figures for states and leading ports."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from seasam.places import data
from seasam.places.filling import fit
from seasam.places.species import OTHER_SPECIES, group_of

LAST_PORT_YEAR, RECENT_YEARS = 2019, 3
# Millions of dollars. Below this, a county's estimate is noise.
LEAST = 0.05
# How far a port's mix may lean toward dear or cheap species, as a power of their price.
STRONGEST_LEAN = 2.0
WITHHELD = "WITHHELD FOR CONFIDENTIALITY"
BY_SPECIES = "The county's shares of its state's species, times NOAA's state figures"
BY_PORT = "NOAA's total for the county's leading ports, with a mix of species estimated from the state's"
CARRIED = "The shares of the state's species that the county's leading ports had in the nearest years"
SHARED = "No port is listed. A share, by fishing and processing firms, of what the state's leading ports leave"


@dataclass(frozen=True)
class Landings:
    """One shore's year: ``state`` and ``counties`` by species in millions of dollars, and each county's ``basis``."""

    state: pd.Series
    dollars_a_pound: pd.Series
    counties: pd.DataFrame
    basis: dict[str, str]


@cache
def shores_of(state: str) -> list[str]:
    """The names under which NOAA lists a state's landings. Florida has two."""
    areas = data.areas()
    ours = areas.loc[areas.index.str.startswith(state[:2]) & areas["on_shore"], "shore"]
    return sorted(set(ours) & set(data.published("state_totals")["shore"]))


@cache
def _species_years(shore: str) -> pd.DataFrame:
    rows = data.published("state_landings")
    rows = rows[rows["shore"] == shore]
    # What NOAA withholds is spread over the species that it shows.
    rows = rows[rows["name"] != WITHHELD]
    return rows.groupby(["year", rows["name"].map(group_of).rename("species")])[["dollars", "pounds"]].sum()


@cache
def state_species(shore: str, year: int) -> pd.DataFrame:
    """``value`` and ``price`` by species, scaled to NOAA's total. A missing year lies between its neighbors."""
    totals, rows = data.published("state_totals"), _species_years(shore)
    total = totals.loc[(totals["shore"] == shore) & (totals["year"] == year), "dollars"].sum() / 1e6
    dollars = rows["dollars"].unstack(fill_value=0.0)
    years = dollars.index.union([year])
    mix, price = (
        table.reindex(years).interpolate("index", limit_direction="both").loc[year]
        for table in (
            dollars.div(dollars.sum(axis=1), axis=0),
            (rows["dollars"] / rows["pounds"].where(rows["pounds"] > 0)).unstack(),
        )
    )
    table = pd.DataFrame({"value": mix * total, "price": price.fillna(1.0).clip(0.02, 40)})
    return table[mix > 0]


def _firms(counties: pd.Index) -> pd.Series:
    """Fishing and processing firms with employees. The Census Bureau does not show fewer than three."""
    rows = data.published("seafood_payrolls")
    counts = rows[rows["area"].isin(counties)].groupby("area")["establishments"].sum() / rows["year"].nunique()
    return counts.reindex(counties).fillna(0.0).clip(lower=0.7)


def _ranges(counties: pd.Index, species: pd.Index) -> pd.DataFrame:
    weights = np.ones((len(counties), len(species)))
    for row in data.labelled("landing_ranges").itertuples():
        here = [area.startswith(tuple(row.areas.split())) for area in counties.tolist()]
        named = [row.species == "*" or each in row.species.split("; ") for each in species.tolist()]
        weights[np.outer(here, named).astype(bool)] = float(row.weight)
    return pd.DataFrame(weights, counties, species)


def _port_totals(counties: pd.Index, year: int) -> pd.DataFrame:
    """Dollars and pounds of the listed ports by county. Counties that share a port share it by their firms."""
    rows, firms = data.published("ports"), _firms(counties)
    rows = rows[rows["year"] == year]
    rows = rows.assign(area=rows["areas"].str.split()).explode("area")
    rows = rows[rows["area"].isin(counties)].assign(firms=lambda each: each["area"].map(firms).astype(float))
    share = rows["firms"] / rows.groupby("port")["firms"].transform("sum")
    sums = rows[["million_usd", "million_lb"]].mul(share, axis=0).groupby(rows["area"].astype("str")).sum()
    return sums[sums["million_usd"] > 0]


def leaning_fit(prior: np.ndarray, dollars: np.ndarray, pounds: np.ndarray, state: pd.DataFrame) -> np.ndarray:
    """Ports by species. Each port leans toward the species whose prices explain its weight, if ``pounds`` has it.

    The last row is the rest of the state.
    """
    value, price = state["value"].to_numpy(), state["price"].to_numpy()
    rows = np.append(dollars, max(value.sum() - dollars.sum(), 0.01 * value.sum()))
    prior, lean = np.vstack([prior, np.ones(len(value))]) * value, np.zeros(len(rows))
    weighed, cells = np.append(pounds > 0, False), prior
    for _ in range(60):
        cells = cells * value / cells.sum(axis=0).clip(1e-12)
        cells *= (rows / cells.sum(axis=1))[:, None]
        too_heavy = np.log((cells / price).sum(axis=1)[weighed] / pounds[pounds > 0])
        step = np.zeros(len(rows))
        step[weighed] = np.clip(lean[weighed] + 0.25 * too_heavy, -STRONGEST_LEAN, STRONGEST_LEAN) - lean[weighed]
        cells, lean = cells * price ** step[:, None], lean + step
    return fit(cells, rows, value)


@cache
def _on_shore(shore: str) -> pd.Index:
    areas, ported = data.areas(), " ".join(data.published("ports")["areas"].unique()).split()
    return areas.index[(areas["shore"] == shore) & (areas["on_shore"] | areas.index.isin(ported))]


@cache
def port_landings(shore: str, year: int, own_mixes: bool = True) -> pd.DataFrame:
    """By species, for the counties that have a listed port in a year."""
    state = state_species(shore, year)
    ports = _port_totals(_on_shore(shore), year)
    if ports.empty:
        return pd.DataFrame(0.0, [], state.index)
    mixes = data.published("port_group_mixes")
    mixes = mixes[(mixes["year"] == year) & mixes["area"].isin(ports.index) & own_mixes]
    mixes = mixes.pivot(index="area", columns="species", values="value").reindex(columns=state.index).fillna(0.0)
    prior = _ranges(ports.index, state.index)
    prior.loc[mixes.index] = (mixes / (state["value"] / state["value"].sum()) + 0.01).to_numpy()
    pounds = ports["million_lb"].mask(ports.index.isin(mixes.index), 0.0)
    cells = leaning_fit(prior.to_numpy(), ports["million_usd"].to_numpy(), pounds.to_numpy(), state)
    return pd.DataFrame(cells[:-1], ports.index, state.index)


def _carried(by_year: dict[int, pd.DataFrame], year: int) -> pd.DataFrame:
    """Each county's mean shares in the few years nearest to one that it lacks."""
    shares = pd.concat([by_year[each] for each in sorted(by_year, key=lambda each: (abs(each - year), -each))])
    return shares.fillna(0.0).groupby(level=0).head(RECENT_YEARS).groupby(level=0).mean()


@cache
def _port_shares(shore: str, year: int) -> pd.DataFrame:
    landed = port_landings(shore, year)
    return landed / np.maximum(state_species(shore, year)["value"], landed.sum())


def _from_ports(shore: str, year: int, state: pd.Series) -> tuple[pd.DataFrame, dict[str, str]]:
    counties, totals = _on_shore(shore), data.published("state_totals")
    years = totals.loc[(totals["shore"] == shore) & (totals["year"] <= LAST_PORT_YEAR), "year"]
    listed = port_landings(shore, year)
    carried = _carried({each: _port_shares(shore, each) for each in years}, year).drop(index=listed.index)
    left = (state - listed.sum()).clip(lower=0)
    carried = carried.reindex(columns=state.index).fillna(0.0) * state
    # A port that has dropped off the list cannot have more than the listed ones leave.
    carried *= (left / carried.sum()).clip(upper=1).fillna(0.0)
    weights = _ranges(counties, state.index).mul(_firms(counties), axis=0)
    shared = (weights / weights.sum()).fillna(0.0) * (left - carried.sum()).clip(lower=0)
    parts = {BY_PORT: listed, CARRIED: carried, SHARED: shared.drop(index=[*listed.index, *carried.index])}
    return pd.concat(parts.values()), {area: basis for basis, part in parts.items() for area in part.index}


def _from_shares(rows: pd.DataFrame, year: int, state: pd.Series) -> tuple[pd.DataFrame, dict[str, str]]:
    years = [year] if year in set(rows["year"]) else sorted(set(rows["year"]))[-RECENT_YEARS:]
    shares = rows[rows["year"].isin(years)].groupby(["area", "species"])["value"].sum().unstack()
    shares = shares.reindex(columns=state.index).fillna(0.0)
    # A species that the state's own figures do not name goes where its other species do.
    shares.loc[:, shares.sum() == 0] = shares[[OTHER_SPECIES]].to_numpy().repeat((shares.sum() == 0).sum(), axis=1)
    return shares / shares.sum() * state, dict.fromkeys(shares.index, BY_SPECIES)


@cache
def landings_of(shore: str, year: int) -> Landings:
    state, shares = state_species(shore, year), data.published("county_shares")
    shares = shares[shares["area"].map(data.areas()["shore"]) == shore]
    if not state["value"].any():
        return Landings(state["value"], state["price"], pd.DataFrame(0.0, [], state.index), {})
    counties, basis = (
        _from_shares(shares, year, state["value"]) if len(shares) else _from_ports(shore, year, state["value"])
    )
    counties = counties[counties.sum(axis=1) >= LEAST].sort_index()
    return Landings(state["value"], state["price"], counties, {area: basis[area] for area in counties.index})


@cache
def landed_in(area: str, year: int) -> pd.DataFrame:
    """A county's or state's ``value`` in millions of dollars and ``pounds``, by species."""
    parts = [pd.DataFrame({"value": [], "pounds": []}, dtype=float)]
    for each in (landings_of(shore, year) for shore in shores_of(area)):
        if data.is_state(area) or area in each.basis:
            value = each.state if data.is_state(area) else each.counties.loc[area]
            parts.append(pd.DataFrame({"value": value, "pounds": value * 1e6 / each.dollars_a_pound}))
    summed = pd.concat(parts).groupby(level=0).sum()
    return summed[summed["value"] > 0].rename_axis("species")


def basis_of(area: str, year: int) -> str:
    if data.is_state(area):
        return "NOAA's state total, in the proportions of its table by species"
    return next(filter(None, (landings_of(shore, year).basis.get(area) for shore in shores_of(area))), "")
