"""BEA's state and borough figures, summed to the sectors of the default project, whose seafood Table 7 gives."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import pandas as pd

from seasam.accounts.bea.national import COMPONENTS, FISHING, HOMES, SEAFOOD, Benchmark
from seasam.errors import SeasamError, listing

STATE_TABLES = {"gdp": "SAGDP2", "compensation": "SAGDP4", "taxes": "SAGDP3", "surplus": "SAGDP7"}
COUNTY_GDP, JOBS, INCOME = "CAGDP2", "CAEMP25", "CAINC4"

# Lines of the GDP tables that lie in one sector: how its detail codes begin, and its lines in the employment table.
WHOLE_LINES = {
    6: ("21", [200]),
    10: ("22", [300]),
    11: ("23", [400]),
    34: ("42", [600]),
    35: ("44", [700]),
    36: ("48", [800]),
    45: ("51", [900]),
    50: ("52", [1000, 1100]),
    59: ("54", [1200, 1300, 1400]),
    68: ("62", [1500, 1600]),
    75: ("72", [1700, 1800]),
    82: ("81", [1900]),
}
GOVERNMENT_LINES = {84: ("S006", [2001]), 85: ("S005", [2002]), 86: ("GSLG", [2010])}
FARM_FISH, FARMS, FORESTRY_FISH, ALL_MANUFACTURING, DURABLES, NONDURABLES, FOOD = 3, 4, 5, 12, 13, 25, 26
FINANCE, REAL_ESTATE, GOVERNMENT, ALL_INDUSTRIES = 50, 57, 83, 1
FARM_JOBS, FORESTRY_FISH_JOBS, MANUFACTURING_JOBS, POPULATION = 70, 100, 500, 20
COUNTY_LINES = [*WHOLE_LINES, FARM_FISH, DURABLES, NONDURABLES, GOVERNMENT]
INCOME_LINES = {
    10: "personal_income",
    POPULATION: "population",
    35: "earnings",
    36: "social_insurance",
    45: "net_earnings",
    46: "property_income",
    47: "transfers",
}


class Piece(NamedTuple):
    """Part of a GDP ``line``, with the beginning of its detail ``code``, value added by component, and jobs."""

    line: int
    code: str
    parts: pd.Series
    jobs: float


def state_of(area: str) -> str:
    return area[:2] + "000"


@dataclass(frozen=True)
class Regional:
    """``figures`` as :func:`seasam.sources.bea.read_regional` gives them, for one ``year``.

    ``seafood_shares`` gives a state's own share of fishing in its line and of seafood in food, in place of the
    nation's. With ``mostly_seafood``, the counties' farm and nondurable lines are taken to be nearly all seafood.
    """

    figures: pd.Series
    year: int
    benchmark: Benchmark
    seafood_shares: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    mostly_seafood: bool = False

    def _lines(self, table: str, area: str) -> pd.Series:
        if (table, area, self.year) not in self.figures.index:
            raise SeasamError(
                f"The regional tables have no {table} for the area {area} in {self.year}. Download it from BEA, and "
                "give it with --regional."
            )
        return self.figures[table, area, self.year]

    def _state_pieces(self, state: str) -> list[Piece]:
        lines = pd.DataFrame({name: self._lines(table, state) for name, table in STATE_TABLES.items()})
        share = self.benchmark.share_of_summary
        fishing, seafood = self.seafood_shares.get(state) or (share(FISHING, "113FF"), share(SEAFOOD, "311FT"))
        parts, gdp, jobs = lines[COMPONENTS], lines["gdp"], self._lines(JOBS, state)
        homes = self.benchmark.value_added(HOMES)
        owned = homes / homes.sum() * share(HOMES, "HS", "ORE") * gdp[REAL_ESTATE]
        pieces = [
            Piece(line, code, parts.loc[line] - (owned if line == FINANCE else 0), jobs[job_lines].sum(skipna=False))
            for line, (code, job_lines) in (WHOLE_LINES | GOVERNMENT_LINES).items()
        ]
        farm_mix = parts.loc[FARMS] / parts.loc[FARMS].sum()
        farming = gdp[FARMS] + (1 - fishing) * gdp[FORESTRY_FISH]
        pieces += [
            Piece(FARM_FISH, "11", farming * farm_mix, jobs[FARM_JOBS] + (1 - fishing) * jobs[FORESTRY_FISH_JOBS]),
            Piece(FARM_FISH, FISHING, fishing * gdp[FORESTRY_FISH] * farm_mix, fishing * jobs[FORESTRY_FISH_JOBS]),
            Piece(FINANCE, HOMES, owned, 0.0),
        ]
        for line, code, components in [
            (DURABLES, "33", parts.loc[DURABLES]),
            (NONDURABLES, "32", parts.loc[NONDURABLES] - parts.loc[FOOD]),
            (NONDURABLES, "311", parts.loc[FOOD] * (1 - seafood)),
            (NONDURABLES, SEAFOOD, parts.loc[FOOD] * seafood),
        ]:
            share_of_pay = components["compensation"] / parts.loc[ALL_MANUFACTURING, "compensation"]
            pieces.append(Piece(line, code, components, jobs[MANUFACTURING_JOBS] * share_of_pay))
        if unknown := sorted({each.line for each in pieces if each.parts.isna().any() or pd.isna(each.jobs)}):
            raise SeasamError(
                f"BEA withholds value added or jobs of the state {state} in {self.year}, under the GDP lines "
                f"{listing(unknown)}. Put estimates in the files."
            )
        return pieces

    def _county_gdp(self, county: str, peers: Sequence[str]) -> tuple[pd.Series, set[int]]:
        """A county's GDP lines. Withheld ones share what the others leave, as in the nearest year that has them."""
        now = self._lines(COUNTY_GDP, county)
        lines, whole = now.reindex(COUNTY_LINES), now[ALL_INDUSTRIES]

        def shares(areas: Sequence[str]) -> pd.DataFrame:
            table = self.figures[COUNTY_GDP].unstack("code")
            table = table[table.index.isin(areas, level="area")]
            return table.div(table[ALL_INDUSTRIES], axis=0).reindex(columns=COUNTY_LINES)

        own = shares([county]).loc[county]
        nearest = own.loc[sorted(own.index, key=lambda year: abs(year - self.year))].bfill().iloc[0]
        # A line that is never disclosed takes its share in the other counties, or else in the state.
        state = self._lines(STATE_TABLES["gdp"], state_of(county))
        withheld = lines.index[lines.isna()]
        guess = nearest[withheld].fillna(shares(peers).mean()).fillna(state / state[ALL_INDUSTRIES])
        return lines.fillna(guess * (whole - lines.sum()) / (guess.sum() or 1)), set(withheld)

    def _county_pieces(self, county: str, of_state: list[Piece], gdp: pd.Series) -> list[Piece]:
        """The state's pieces, each scaled to the county. Government is split by jobs."""
        jobs = self._lines(JOBS, county)
        people = self._lines(INCOME, county)[POPULATION] / self._lines(INCOME, state_of(county))[POPULATION]
        line_total = pd.Series([each.parts.sum() for each in of_state]).groupby([each.line for each in of_state]).sum()
        government = {
            each.line: each.parts.sum() * jobs[GOVERNMENT_LINES[each.line][1]].sum() / each.jobs
            for each in of_state
            if each.line in GOVERNMENT_LINES
        }
        pieces: list[Piece] = []
        for line, code, parts, state_jobs in of_state:
            if line in GOVERNMENT_LINES:
                scale = gdp[GOVERNMENT] * government[line] / sum(government.values()) / parts.sum()
            elif not (self.mostly_seafood and line in (FARM_FISH, NONDURABLES)):
                scale = gdp[line] / line_total[line]
            elif code in (FISHING, SEAFOOD):
                scale = (gdp[line] - sum(each.parts.sum() for each in pieces if each.line == line)) / parts.sum()
            else:
                # Other farming and food are the state's amount per head. There are no other nondurables.
                scale = 0 if code == "32" else min(people, gdp[line] / parts.sum())
            job_lines = (WHOLE_LINES | GOVERNMENT_LINES).get(line, ("", []))[1]
            counted = job_lines and code != HOMES and jobs[job_lines].notna().all()
            pieces.append(Piece(line, code, parts * scale, jobs[job_lines].sum() if counted else state_jobs * scale))
        return pieces

    def industries(self, areas: Sequence[str]) -> pd.DataFrame:
        """Value added by component and jobs, by ``area``, ``sector`` and ``item``. Filled gaps are graded assumed."""
        of_state = {state: self._state_pieces(state) for state in dict.fromkeys(map(state_of, areas))}
        counties, records = [area for area in areas if area not in of_state], []
        for area in areas:
            pieces, withheld = of_state[state_of(area)], set[int]()
            if area in counties:
                gdp, withheld = self._county_gdp(area, counties)
                pieces = self._county_pieces(area, pieces, gdp)
            records += [
                (area, self.benchmark.sector_of(code), item, value, line in withheld and bool(parts.any()))
                for line, code, parts, jobs in pieces
                for item, value in [*parts.items(), ("jobs", jobs)]
            ]
        table = pd.DataFrame(records, columns=["area", "sector", "item", "value", "withheld"])
        for row in table[table["value"].isna()].itertuples():
            raise SeasamError(
                f"BEA withholds too much of {row.area} to give {row.item} of {row.sector}. Put in estimates."
            )
        table = table.groupby(["area", "sector", "item"]).agg({"value": "sum", "withheld": "any"}).round(3)
        table["grade"] = table.pop("withheld").map({True: "assumed", False: "derived"})
        return table.reset_index()

    def income(self, areas: Sequence[str]) -> pd.DataFrame:
        rows = [(area, item, self._lines(INCOME, area)[line]) for area in areas for line, item in INCOME_LINES.items()]
        return pd.DataFrame(rows, columns=["area", "item", "value"])
