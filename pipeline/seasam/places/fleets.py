"""A place's fleets: their gears, landings, costs, quota and jobs, as the sources that the ledger and the model read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from seasam.places import data
from seasam.places.accounts import Accounts
from seasam.places.landings import basis_of, landed_in
from seasam.places.seafood import PLANT_LABOR, SOLD_IN_STATE, Seafood, in_alaska, residency
from seasam.places.species import OTHER_SPECIES, gear_shares, gears

# A gear is a fleet of its own if it lands this share, and a species keeps its name if it does.
OWN_FLEET, OWN_SPECIES, MOST_FLEETS = 0.1, 0.002, 3
# A fleet counts as under catch shares if more than this share of its revenue is.
UNDER_CATCH_SHARES = 0.5
OTHER_FLEET, WEST_COAST = "other_gear", ("06", "41", "53")
_PARAMETER = ["name", "region", "subject", "species", "value", "grade", "note"]


@dataclass(frozen=True)
class Fleets:
    """The fishery of a ``region`` made of ``areas``."""

    region: str
    areas: Sequence[str]
    accounts: Accounts

    @cached_property
    def seafood(self) -> Seafood:
        return sum(map(self.accounts.seafood, self.areas), Seafood())

    @cached_property
    def _landed(self) -> pd.DataFrame:
        """``value`` and ``pounds`` by area and species."""
        rows = pd.concat(
            {area: landed_in(area, self.accounts.year) for area in self.areas}, names=["area"]
        ).reset_index()
        share = rows.groupby("species")["value"].transform("sum") / rows["value"].sum()
        return rows.assign(species=rows["species"].where(share >= OWN_SPECIES, OTHER_SPECIES))

    @cached_property
    def by_species(self) -> pd.DataFrame:
        return self._landed.groupby("species")[["value", "pounds"]].sum().sort_values("value", ascending=False)

    def _weighted(self, tables: dict[str, pd.DataFrame], *key: str) -> pd.Series:
        """The areas' ``value`` by species, weighted by their landings of it, or equally where none is landed."""
        rows, landed = pd.concat(tables, names=["area"]).reset_index("area"), self._landed.groupby(["area", "species"])
        rows = rows.join(landed["value"].sum().rename("weight"), on=["area", "species"]).fillna({"weight": 1e-9})
        whole = rows.drop_duplicates(["area", "species"]).groupby("species")["weight"].sum()
        rows["value"] *= rows["weight"] / rows["species"].map(whole)
        return rows.groupby(["species", *key])["value"].sum()

    @cached_property
    def _gear_shares(self) -> pd.Series:
        shares = self._weighted({area: gear_shares(area) for area in self.areas}, "gear")
        shares = shares[shares >= 0.01]
        return (shares / shares.groupby("species").transform("sum")).round(12)

    @cached_property
    def _by_gear(self) -> pd.Series:
        """Millions of dollars by species and gear."""
        return self._gear_shares.mul(self.by_species["value"], level="species").dropna()

    @cached_property
    def gears_of(self) -> dict[str, list[str]]:
        """The fleets, largest first. Every gear is in one, so that any ticket has a fleet."""
        shares = self._by_gear.groupby("gear").sum().sort_values(ascending=False) / self._by_gear.sum()
        own = list(shares.index[shares >= min(OWN_FLEET, shares.max())][:MOST_FLEETS])
        fleets = {gear.casefold().replace(" ", "_"): [gear] for gear in own}
        rest = [gear for gear in gears().index if gear not in own]
        joins = OTHER_FLEET if shares[own].sum() < 0.99 or OTHER_FLEET in fleets else list(fleets)[-1]
        return fleets | {joins: fleets.get(joins, []) + rest}

    @property
    def largest(self) -> str:
        return next(iter(self.gears_of))

    def landings(self) -> pd.DataFrame:
        """In the layout of seasam's own summaries. The source ``gear_shares`` splits them."""
        rows = self.by_species.reset_index()
        table = rows.assign(year=self.accounts.year, region=self.region, gear="all", estimated="yes")
        table = table.assign(pounds=rows["pounds"].round().clip(lower=1), dollars=(rows["value"] * 1e6).round(2))
        return table.loc[table["dollars"] > 0, ["year", "region", "species", "gear", "pounds", "dollars", "estimated"]]

    def basis(self) -> str:
        return "; ".join(dict.fromkeys(filter(None, (basis_of(area, self.accounts.year) for area in self.areas))))

    def gear_shares(self) -> pd.DataFrame:
        sources = pd.concat(map(gear_shares, self.areas)).groupby("species")["source"].max()
        rows = self._gear_shares.reset_index()
        source = rows["species"].map(sources)
        grade = source.str.startswith(("PacFIN", "CFEC", "Economic SAFE")).map({True: "derived", False: "assumed"})
        rows = rows.assign(region=self.region, grade=grade, note=source.replace("", "The usual gear"))
        return rows[["region", "species", "gear", "value", "grade", "note"]]

    def fleet_costs(self) -> pd.DataFrame:
        """West Coast vessels' costs. They are borrowed elsewhere, and there too for classes that were not surveyed."""
        rows = (
            gears().reset_index().merge(data.published("vessel_costs"), left_on="cost_class", right_on="vessel_class")
        )
        own = rows["surveyed"] & all(area.startswith(WEST_COAST) for area in self.areas)
        own &= ~rows["gear"].str.contains("Dredge")
        rows = rows.assign(grade=own.map({True: "derived", False: "assumed"}), note="West Coast: " + rows["cost_class"])
        return rows[["gear", "category", "value", "grade", "note"]]

    def plant_costs(self, survey: pd.DataFrame) -> pd.DataFrame:
        rows = survey.assign(grade="assumed", note="West Coast plants in 2014").astype({"value": float})
        if abs((share := self.seafood.plant_pay / self.seafood.wholesale) - PLANT_LABOR) > 1e-6:
            own = [round(share, 6), "Payroll in County Business Patterns, with supplements, over sales"]
            rows.loc[rows["category"] == "Labor", ["value", "note"]] = own
        return rows

    def base_year(self) -> pd.DataFrame:
        own, counted = self.seafood, self.seafood.counted / self.seafood.plant_pay
        how = f"County Business Patterns shows {counted:.0%} of plants' pay; the rest follows landings"
        rates = {area: self.accounts.fishery(area).jobs_per_million(area) for area in self.areas}
        rates = self._weighted(
            {area: each.rename("value").rename_axis("species").reset_index() for area, each in rates.items()}
        )
        crews = "Crews' share over an assumed pay, scaled toward BEA's count of the state's fishing jobs"
        elsewhere = not in_alaska(self.areas)
        rows = [
            ("fish_bought", "", "", own.fish_bought, f"Millions of dollars. {how}"),
            ("markup", "", "", own.wholesale / own.fish_bought, "Plants' sales over their fish bill, by their costs"),
            (
                "seafood_sold_locally",
                "",
                "",
                SOLD_IN_STATE[elsewhere],
                "NOAA's impact model's share for a state",
            ),
            ("jobs_per_million", "processing", "", own.plant_jobs / own.wholesale, f"Of sales. {how}"),
            *(("jobs_per_million", "fishing", species, rate, crews) for species, rate in rates.items()),
        ]
        return self._parameters(rows)

    def _parameters(self, rows: Sequence[tuple[str, str, str, float, str]]) -> pd.DataFrame:
        table = pd.DataFrame(rows, columns=["name", "subject", "species", "value", "note"])
        return table.assign(region=self.region, grade="assumed", value=table["value"].round(6))[_PARAMETER]

    def residency(self) -> pd.DataFrame:
        income = self.accounts.income(dict.fromkeys(self.areas, 1))
        shares = residency(list(self.areas), self.seafood, income)
        return self._parameters([(name, subject, "", round(share, 3), why) for name, subject, share, why in shares])

    @cached_property
    def _under_quota(self) -> pd.DataFrame:
        """Each fleet's ``value`` of each species, with the part that is ``held`` under a ``program``."""
        rows = self._by_gear.rename("value").reset_index().assign(held=0.0, program="")
        for each in data.labelled("catch_shares").itertuples():
            inside = self._landed[self._landed["area"].str.startswith(tuple(each.areas.split()))]
            part = inside.loc[inside["species"] == each.species, "value"].sum()
            if part and int(each.since) <= self.accounts.year:
                covered = (rows["species"] == each.species) & ((rows["gear"] == each.gear) | (not each.gear))
                rows.loc[covered, "held"] = (
                    rows["value"] * float(each.share) * part / self.by_species.at[each.species, "value"]
                )
                rows.loc[covered, "program"] = each.program
        rows["fleet"] = rows["gear"].map({gear: fleet for fleet, own in self.gears_of.items() for gear in own})
        return rows.groupby(["fleet", "species"]).agg({"value": "sum", "held": "sum", "program": "max"}).reset_index()

    def under_catch_shares(self, fleet: str) -> bool:
        ours = self._under_quota[self._under_quota["fleet"] == fleet]
        return bool(ours["held"].sum() > UNDER_CATCH_SHARES * ours["value"].sum())

    def _lease_rate(self, fleet: str, published: dict[str, float]) -> tuple[float, str]:
        coasts = {data.areas().at[area, "shore"] for area in self.areas}
        if self.gears_of[fleet][0] == "Hook and Line":
            return published["Sablefish"], "Central Gulf of Alaska sablefish in 2014 (Kodiak appendix C.1)"
        if coasts & {"ALASKA", "WASHINGTON", "OREGON", "CALIFORNIA", "HAWAII"}:
            return published["Pollock"], "Bering Sea pollock in 2012 (Kodiak appendix C.1)"
        return data.published("lease_rates")[
            "value"
        ].item(), "the median for Northeast groundfish (Lee and Demarest 2023)"

    def quota(self, published: dict[str, float]) -> pd.DataFrame:
        """``published`` has the lease rates of Alaska's Pollock and Sablefish."""
        rows = []
        for fleet in self.gears_of:
            rate, whose = self._lease_rate(fleet, published)
            rows.append(("lease_rate", fleet, "", round(rate, 3), f"Borrowed: {whose}"))
            if self.under_catch_shares(fleet):
                rows.append(("openness_cut", fleet, "", 0.0, "Its rent is that of its catch shares"))
        for each in self._under_quota.query("held > 0").itertuples():
            rows.append(("share_under_quota", each.fleet, each.species, min(each.held / each.value, 1), each.program))
        return self._parameters(rows)
