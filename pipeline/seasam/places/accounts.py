"""The sources of the stand-in accounts and of the trade between regions, for any set of counties and states."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import pandas as pd

from seasam.accounts.bea.national import COMPONENTS, Benchmark
from seasam.accounts.chart import Chart
from seasam.errors import SeasamError
from seasam.places import data
from seasam.places.data import NATION, is_state, state_of
from seasam.places.industries import (
    HOLDS_FISHING,
    HOLDS_PROCESSING,
    NONDURABLES,
    Industries,
    by_sector,
    sector_weights,
    without_seafood,
)
from seasam.places.seafood import Fishery, Seafood
from seasam.places.statistics import INCOME, Figures, Statistics

INCOME_ITEMS = ["personal_income", "population", "earnings", "social_insurance", "net_earnings"]
INCOME_SOURCES = {"earnings": "net_earnings", "property_income": "property_income", "transfers": "transfers"}
# In millions. Every region is given this much of each sector, so that trade can always be placed.
LEAST_SIZE = 1e-3
# Each region's areas: 1 for those in it, -1 for those taken out.
Signs = Mapping[str, int]


class State:
    """A state's statistics, fishery and industries in a year."""

    def __init__(self, statistics: Statistics, year: int) -> None:
        self.statistics, self.income = statistics, statistics.income(year)
        self.fishery, self.year = Fishery(statistics, year), year

    @cached_property
    def industries(self) -> Industries:
        known = {area: self.fishery.of(area) for area in self.fishery.active_counties()}
        held = [(each.fleet_income, each.plant_value_added) for each in known.values()]
        seafood = pd.DataFrame(held, list(known), [HOLDS_FISHING, HOLDS_PROCESSING], dtype=float)
        return Industries(self.statistics, self.year, seafood)


@cache
def _shipped_statistics(state: str) -> Statistics:
    return Statistics(state)


@cache
def _shipped_state(state: str, year: int) -> State:
    return State(_shipped_statistics(state), year)


def _carved(table: pd.DataFrame, seafood: Seafood) -> pd.DataFrame:
    return without_seafood(table, seafood.fleet_income, seafood.plant_value_added, seafood.plant_jobs)


@dataclass(frozen=True)
class Accounts:
    """The figures of some ``areas`` in a ``year``. ``use`` is the national use table by sector, as a long table.

    With ``mostly_seafood``, the counties' forestry and nondurable goods are taken to be all seafood.
    """

    areas: Sequence[str]
    year: int
    chart: Chart
    benchmark: Benchmark
    use: pd.DataFrame
    figures: Figures | None = None
    mostly_seafood: bool = False

    @cached_property
    def _states(self) -> dict[str, State]:
        codes = dict.fromkeys([*map(state_of, self.areas), NATION])
        if self.figures is None:
            states = {code: _shipped_state(code, self.year) for code in codes}
        else:
            states = {code: State(Statistics(code, self.figures), self.year) for code in codes}
        for area in self.areas:
            if not is_state(area) and area not in states[state_of(area)].statistics.counties:
                raise SeasamError(f"BEA's tables have no county {area}. Correct it in config/maps/regions.csv.")
        return states

    @cached_property
    def _square(self) -> pd.DataFrame:
        return self.use.pivot(index="row", columns="column", values="value").fillna(0.0)

    def _sector(self, kind: str) -> str:
        return self.chart.sectors_of(kind)[0]

    def seafood(self, area: str) -> Seafood:
        return self._states[state_of(area)].fishery.of(area)

    def fishery(self, area: str) -> Fishery:
        return self._states[state_of(area)].fishery

    def income(self, signs: Signs) -> pd.Series:
        return sum(self._states[state_of(area)].income.loc[area] * sign for area, sign in signs.items())

    def _county(self, county: str) -> pd.DataFrame:
        table = _carved(self._states[state_of(county)].industries.of([county]), self.seafood(county))
        if self.mostly_seafood:
            table.loc[(data.industries()["county_line"] == NONDURABLES) | (table.index == HOLDS_FISHING)] = 0.0
        return table

    @cached_property
    def _industries(self) -> dict[str, pd.DataFrame]:
        """Without seafood. A state is the sum of its listed counties and its rest, so that no rest is negative."""
        found = {area: self._county(area) for area in self.areas if not is_state(area)}
        rest_of_nation, ashore = self._states[NATION].industries.of([NATION]), Seafood()
        for code, state in self._states.items():
            if code != NATION:
                own = [area for area in found if state_of(area) == code]
                rest = state.industries.of(state.statistics.counties.difference(own))
                left = self.seafood(code) - sum(map(self.seafood, own), Seafood())
                found[code] = sum((found[area] for area in own), _carved(rest, left))
                rest_of_nation -= sum((state.industries.of([area]) for area in own), rest)
                ashore += self.seafood(code)
        fishing, processing = (
            self._square.loc[COMPONENTS, self._sector(each)].sum() for each in ("fishing", "processing")
        )
        left_over = max(fishing - ashore.fleet_income, 0), max(processing - ashore.plant_value_added, 0)
        found[NATION] = sum(
            (found[code] for code in self._states if code != NATION), without_seafood(rest_of_nation, *left_over)
        )
        return found

    @cached_property
    def _weights(self) -> dict[str, pd.DataFrame]:
        return sector_weights(self.benchmark)

    def sectors(self, signs: Signs) -> pd.DataFrame:
        """Value added by component, and jobs, in the non-seafood sectors."""
        return by_sector(sum(self._industries[area] * sign for area, sign in signs.items()), self._weights)

    def _grades(self, area: str) -> pd.Series:
        statistics = self._states[state_of(area)].statistics
        if is_state(area):
            known = pd.Series(self.year in statistics.sheets("SAGDP2"), data.industries().index)
        else:
            known = statistics.disclosed(self.year).loc[area]
        estimated = (~known).astype(float) @ self._weights["surplus"] > 0
        return estimated.map({True: "assumed", False: "derived"})

    def regional_industries(self) -> pd.DataFrame:
        parts = []
        for area in self.areas:
            table = (
                self.sectors({area: 1}).round(4).stack().rename_axis(["sector", "item"]).rename("value").reset_index()
            )
            parts.append(table.assign(area=area, grade=table["sector"].map(self._grades(area))))
        return pd.concat(parts)[["area", "sector", "item", "value", "grade"]]

    def regional_income(self) -> pd.DataFrame:
        rows = []
        for area in self.areas:
            known = self._states[state_of(area)].statistics.sheet(INCOME, self.year).loc[area].notna().any()
            income = self.income({area: 1})[list(dict.fromkeys([*INCOME_ITEMS, *INCOME_SOURCES.values()]))]
            rows += [
                (area, item, round(value, 3), "published" if known else "assumed") for item, value in income.items()
            ]
        return pd.DataFrame(rows, columns=["area", "item", "value", "grade"])

    def household_classes(self) -> pd.DataFrame:
        """BEA's income from each source, shared by the area's households in a class and the state's income of each."""
        counts, each, rows = data.published("households"), data.published("class_incomes"), []
        counts, accounts = (
            counts[counts["year"] == data.nearest(counts["year"].unique(), min(self.year, 2021))],
            self.chart.of_kind("household"),
        )
        if len(accounts) != 3:
            raise SeasamError(
                f"{self.chart.institutions['file'].iloc[0]}: the public figures have three classes of household, and "
                f"this has {len(accounts)}. Keep three, or give the source household_classes yourself."
            )
        for area in self.areas:
            prefixes = ["" if area == NATION else area[:2] if is_state(area) else area, area[:2]]
            ours = next(found for prefix in prefixes if len(found := counts[counts["area"].str.startswith(prefix)]))
            rates = each[each["area"] == state_of(area)].pivot(index="level", columns="item", values="value")
            amounts = rates.mul(ours[["low", "medium", "high"]].sum(), axis=0).loc[["low", "medium", "high"]]
            income = self.income({area: 1})
            for item, line in INCOME_SOURCES.items():
                shared = amounts[item] / amounts[item].sum() * abs(income[line])
                rows += [
                    (area, account, item, round(value, 3)) for account, value in zip(accounts, shared, strict=True)
                ]
        return pd.DataFrame(rows, columns=["area", "account", "item", "value"])

    def _seafood_totals(self, signs: Signs) -> pd.Series:
        """Output and jobs of fishing and processing. The nation's output is that of its use table."""
        total = pd.Series(0.0, ["fishing", "processing", "fishing jobs", "processing jobs"])
        for area, sign in signs.items():
            if area == NATION:
                fishing, processing = (self._square[self._sector(each)].sum() for each in ("fishing", "processing"))
                jobs = self.fishery(area).statistics.fishing_jobs(self.year), self.fishery(area).plant_jobs(processing)
                total += sign * pd.Series([fishing, processing, *jobs], total.index)
            else:
                own = self.seafood(area)
                total += sign * pd.Series([own.landed, own.wholesale, own.fleet_jobs, own.plant_jobs], total.index)
        return total.clip(lower=0)

    def control_totals(self, region: str, signs: Signs, with_fishery_factors: bool) -> pd.DataFrame:
        """A region's size. These totals bind nothing."""
        ours, seafood, income = self.sectors(signs), self._seafood_totals(signs), self.income(signs)
        use = self._square
        per_dollar = use.sum() / use.loc[COMPONENTS].sum()
        paid, output = ours.sum(), (ours[COMPONENTS].sum(axis=1) * per_dollar[ours.index]).sum()
        fishing, processing = (
            use[self._sector(each)] / use[self._sector(each)].sum() * seafood[each]
            for each in ("fishing", "processing")
        )
        fishers = fishing[COMPONENTS].sum() - fishing["compensation"]
        proprietors = min(
            max(income["proprietors_income"] - fishers, 0.25 * income["proprietors_income"], 0), 0.6 * paid["surplus"]
        )
        by_ratios, of_owners = "Value added at national ratios", "BEA's proprietors' income, less that of fishers"
        rows = [
            ("output", "fishing", seafood["fishing"], "Landings"),
            ("output", "processing", seafood["processing"], "From County Business Patterns and landings"),
            ("output", "industry", output, by_ratios),
            ("employment", "fishing", seafood["fishing jobs"], "Crews' income over their pay"),
            ("employment", "processing", seafood["processing jobs"], "From County Business Patterns and landings"),
            ("employment", "industry", paid["jobs"], ""),
            ("value_added", "labor", paid["compensation"], ""),
            ("value_added", "proprietor", proprietors, of_owners),
            ("value_added", "property", paid["surplus"] - proprietors, "The rest of the surplus"),
            ("value_added", "tax", paid["taxes"] + processing["taxes"], ""),
            ("household_income", "household", income["personal_income"], "Personal income"),
            ("government_revenue", "state_government", 0.0, "Not known, so governments pay one another nothing"),
        ]
        if with_fishery_factors:
            rows.append(
                ("value_added", "fishery_labor", fishing["compensation"] + processing["compensation"], by_ratios)
            )
            rows.append(("value_added", "fishery_proprietor", fishers, by_ratios))
        table = pd.DataFrame(rows, columns=["measure", "kind", "value", "note"]).round(4)
        names = {kind: self._sector(kind) for kind in ("fishing", "processing")}
        account = table["kind"].map(names).fillna(table["kind"])
        table = table.assign(region=region, account=account, species="", binding="no", grade="assumed")
        return table[["region", "measure", "account", "kind", "species", "value", "binding", "grade", "note"]]

    def national_income(self, known: pd.DataFrame) -> pd.DataFrame:
        """Another year's rates of tax and saving, at this year's size of GDP, personal income and transfers."""
        value, ours = known.set_index("item")["value"], self.income({NATION: 1})
        scale = pd.Series(self._square.loc[COMPONENTS].sum(axis=None) / value["gross_domestic_product"], value.index)
        benefits = ["federal_benefits", "state_benefits"]
        scale[benefits] = ours["transfers"] / value[benefits].sum()
        scale["personal_income"] = ours["personal_income"] / value["personal_income"]
        scale["consumption"] = self._square["households"].sum() / value["consumption"]
        note = known["note"].str.removesuffix(", scaled to the year") + ", scaled to the year"
        return known[["item"]].assign(note=note, value=(value * scale).round().to_numpy(), grade="assumed")

    def own_shares(self, state: str) -> pd.Series:
        """The share of a state's domestic purchases from each sector that it supplies itself."""
        rows, size = data.published("own_shares"), self._industries[NATION][COMPONENTS].sum(axis=1)
        shares = rows[rows["area"] == state].set_index("industry")["value"].reindex(size.index).fillna(0.5)
        by_industry = self._weights["surplus"].mul(size, axis=0)
        seafood = {self._sector("fishing"): shares[HOLDS_FISHING], self._sector("processing"): shares[HOLDS_PROCESSING]}
        return pd.concat([pd.Series(seafood), shares @ by_industry / by_industry.sum()]).clip(0.1, 0.9)

    def sizes(self, signs: Signs) -> pd.Series:
        """A measure of each sector's size, to compare regions by."""
        seafood = self._seafood_totals(signs)[["fishing", "processing"]].rename(self._sector)
        return pd.concat([seafood, self.sectors(signs)[COMPONENTS].sum(axis=1)]).clip(lower=LEAST_SIZE)
