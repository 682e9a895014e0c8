"""The size, jobs and residency of an area's fleets and plants."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import astuple, dataclass
from functools import cache

import numpy as np
import pandas as pd

from seasam.places import data
from seasam.places.data import NATION
from seasam.places.landings import landed_in
from seasam.places.species import gear_shares, gears
from seasam.places.statistics import Statistics

ALASKA = "02"
# West Coast plants' fish, labor and all other costs per dollar of sales in 2014 (NOAA's Economic Data Collection).
PLANT_FISH, PLANT_LABOR, PLANT_OTHER, PLANT_TAXES = 0.586617, 0.150184, 0.194666, 0.003834
# NOAA's impact model sends this share of the nation's landings to processors.
PROCESSED = 0.45
# It has plants sell this share within their state: in Alaska, and elsewhere.
SOLD_IN_STATE = (0.07, 0.55)
# Alaska's plants have no road by which to bring fish in, unless their payroll needs at least this much a dollar.
LEAST_FISH_PER_PAY = 1.5
# Above this multiple of the nation's pay, a plant's count of March employees has missed its season.
SEASONAL = 2.0
# BEA's count of a state's fishing jobs may move the assumed pay of each gear by this factor either way.
FURTHEST_FROM_ASSUMED_PAY = 1.75
# Alaskans' share of fishery labor income (Seung and Miller 2022), and assumed shares elsewhere.
RESIDENT_FISHERS, RESIDENT_PLANT_WORKERS, RESIDENT_PLANT_OWNERS = (0.599, 0.85), (0.305, 0.95), (0.288, 0.5)
CREW, OWNERS = ["Captain", "Crew"], ["Proprietary income", "Purchases of permits", "Leasing of permits"]


def in_alaska(areas: Iterable[str]) -> bool:
    return all(area.startswith(ALASKA) for area in areas)


@dataclass(frozen=True)
class Seafood:
    """Millions of dollars, and jobs. ``counted`` is the part of plants' pay that County Business Patterns shows."""

    landed: float = 0.0
    fleet_income: float = 0.0
    fleet_jobs: float = 0.0
    fish_bought: float = 0.0
    plant_pay: float = 0.0
    plant_jobs: float = 0.0
    counted: float = 0.0

    def __add__(self, other: Seafood) -> Seafood:
        return Seafood(*np.add(astuple(self), astuple(other)))

    def __sub__(self, other: Seafood) -> Seafood:
        return Seafood(*np.subtract(astuple(self), astuple(other)).clip(0))

    @property
    def wholesale(self) -> float:
        """Other costs and owners' income take the shares that they have in the survey."""
        return (self.fish_bought + self.plant_pay) / (PLANT_FISH + PLANT_LABOR)

    @property
    def plant_value_added(self) -> float:
        return self.wholesale * (1 - PLANT_OTHER + PLANT_TAXES) - self.fish_bought


@cache
def gear_incomes() -> pd.DataFrame:
    """``crew`` and ``value_added`` per dollar landed by each gear."""
    costs = data.published("vessel_costs").pivot(index="vessel_class", columns="category", values="value")
    costs = costs.loc[gears()["cost_class"]].set_axis(gears().index)
    value_added = costs[[*CREW, *OWNERS, "Landings taxes"]].sum(axis=1)
    return pd.DataFrame({"crew": costs[CREW].sum(axis=1), "value_added": value_added})


@cache
def _per_dollar(area: str) -> pd.DataFrame:
    """By species: value added per dollar, and jobs per million at the assumed pay of each gear."""
    shares = gear_shares(area)
    by_gear = gear_incomes().assign(jobs=gear_incomes()["crew"] / gears()["pay"] * 1000)
    return by_gear.loc[shares["gear"]].mul(shares["value"].to_numpy(), axis=0).groupby(shares["species"].values).sum()


@cache
def _plants() -> pd.DataFrame:
    rows = data.published("seafood_payrolls")
    return rows[(rows["naics"] == "3117") & (rows["employees"] > 0)].set_index(["area", "year"]).sort_index()


@cache
def _national_pay(year: int) -> tuple[float, float]:
    """Wages a job, and compensation per dollar of wages."""
    nation = _nation()
    income = nation.income(year).loc[NATION]
    return income["wages"] / nation.jobs(year).sum(axis=None), 1 + income["supplements"] / income["wages"]


@cache
def _nation() -> Statistics:
    return Statistics(NATION)


def _usual_plant_wage(year: int) -> float:
    rows = _plants().xs(near := data.nearest(_plants().index.unique("year"), year), level="year")
    return rows["payroll_kusd"].sum() / 1000 / rows["employees"].sum() * _national_pay(year)[0] / _national_pay(near)[0]


class Fishery:
    """The seafood industries of one state and its counties in a year."""

    def __init__(self, statistics: Statistics, year: int) -> None:
        self.statistics, self.year, self.state = statistics, year, statistics.state
        self._in_alaska, self.of = self.state.startswith(ALASKA), cache(self._of)
        self._usual_wage, self._supplemented = _usual_plant_wage(year), _national_pay(year)[1]
        known = data.nearest(data.published("state_totals")["year"].unique(), year)
        self.landed = cache(lambda area: landed_in(area, known)["value"])
        modeled = (self.landed(self.state) * _per_dollar(self.state)["jobs"]).sum()
        # BEA counts fishers where they live, and many of Alaska's live elsewhere.
        counted = statistics.fishing_jobs(year) / (RESIDENT_FISHERS[0] if self._in_alaska else 1)
        scale = counted / modeled if modeled and counted > 0 else 1.0
        self._job_scale = float(np.clip(scale, 1 / FURTHEST_FROM_ASSUMED_PAY, FURTHEST_FROM_ASSUMED_PAY))

    def jobs_per_million(self, area: str) -> pd.Series:
        """Fishing jobs per million dollars landed, by species."""
        return _per_dollar(area)["jobs"] * self._job_scale

    def plant_jobs(self, wholesale: float) -> float:
        """At the survey's share of labor, and the nation's pay."""
        return wholesale * PLANT_LABOR / self._supplemented / self._usual_wage

    def _counted_plants(self, county: str, landed: float) -> Seafood:
        years = _plants().loc[county]
        near = data.nearest(years.index, self.year)
        wages = years.at[near, "payroll_kusd"] / 1000 * _national_pay(self.year)[0] / _national_pay(near)[0]
        jobs, pay = float(years.at[near, "employees"]), wages * self._supplemented
        fish = pay * PLANT_FISH / PLANT_LABOR
        return Seafood(
            fish_bought=float(np.clip(landed, pay * LEAST_FISH_PER_PAY, fish)) if self._in_alaska else fish,
            plant_pay=pay,
            plant_jobs=wages / self._usual_wage if wages > jobs * self._usual_wage * SEASONAL else jobs,
            counted=pay,
        )

    def _unseen_plants(self, landed: float, room: float = np.inf) -> Seafood:
        """Where fewer than three plants are counted: a usual share of landings, if the county's GDP has room."""
        value_added = 1 - PLANT_FISH - PLANT_OTHER + PLANT_TAXES
        fish = min(landed * (1 if self._in_alaska else PROCESSED), max(room * PLANT_FISH / value_added, 0.05 * landed))
        pay = fish * PLANT_LABOR / PLANT_FISH
        return Seafood(fish_bought=fish, plant_pay=pay, plant_jobs=pay / self._supplemented / self._usual_wage)

    def _fleets(self, area: str) -> Seafood:
        landed = self.landed(area)
        income, jobs = (
            (landed * each).sum() for each in (_per_dollar(area)["value_added"], self.jobs_per_million(area))
        )
        return Seafood(landed.sum(), income, jobs)

    def active_counties(self) -> list[str]:
        """Those with landings or counted plants."""
        plants, coastal = _plants().index.unique("area"), data.areas()["coast"] != ""
        counties = self.statistics.counties
        return [each for each in counties if each in plants or (coastal.get(each, False) and len(self.landed(each)))]

    def _of(self, area: str) -> Seafood:
        fleets = self._fleets(area)
        if area == self.state:
            ashore = sum(map(self.of, self.active_counties()), Seafood())
            plants = Seafood(0, 0, 0, *astuple(ashore)[3:])
            return fleets + plants + self._unseen_plants(max(fleets.landed - ashore.landed, 0))
        if area in _plants().index:
            return fleets + self._counted_plants(area, fleets.landed)
        return fleets + self._unseen_plants(fleets.landed, self.statistics.gdp(self.year).at[area, 25])


def residency(areas: list[str], seafood: Seafood, income: pd.Series) -> list[tuple[str, str, float, str]]:
    """(parameter, activity, share, reason), where ``income`` is the areas' own lines of personal income."""
    elsewhere = int(not in_alaska(areas))
    staying = float(
        np.clip(1 + income["residence_adjustment"] / (income["earnings"] - income["social_insurance"]), 0.2, 1)
    )
    # BEA counts crew shares and owners' income as proprietors' income, so residents cannot have more than that.
    most = max(0.8 * income["proprietors_income"] / seafood.fleet_income, 0.05)
    fishers = min(RESIDENT_FISHERS[elsewhere] * (staying if elsewhere else 1), most)
    workers = data.published("alaska_workers").set_index("area")["value"].reindex(areas).dropna()
    why = "An assumed share, less net commuting by BEA's residence adjustment"
    if elsewhere:
        plants, of_plants, of_fishers = RESIDENT_PLANT_WORKERS[1] * staying, why, why
    else:
        plants = workers.mean() if len(workers) else RESIDENT_PLANT_WORKERS[0]
        of_plants = "Alaskans' share of processing wages in 2006 (Alaska Department of Labor), or Aleutians West's"
        of_fishers = "Alaskans' share of fishery labor income (Seung and Miller 2022)"
    if fishers == most:
        of_fishers = "Residents are taken to earn at most four fifths of BEA's proprietors' income from fishing"
    return [
        ("resident_labor", "fishing", fishers, of_fishers),
        ("resident_owners", "fishing", fishers, "Vessel owners are taken to live where their crews do"),
        ("resident_labor", "processing", plants, of_plants),
        ("resident_owners", "processing", RESIDENT_PLANT_OWNERS[elsewhere], "No public figure says who owns plants"),
    ]
