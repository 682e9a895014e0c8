"""BEA's county and state tables for one state, with withheld cells filled and missing years carried forward."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache, cached_property

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.places import data
from seasam.places.data import NATION
from seasam.places.filling import fill

COUNTY_GDP, TOTAL_GDP, JOBS, STATE_JOBS, INCOME = "CAGDP2", "CAGDP1", "CAEMP25", "SAEMP25", "CAINC4"
STATE_GDP, STATE_PARTS = "SAGDP2", {"compensation": "SAGDP4", "taxes": "SAGDP3"}
ALL_INDUSTRIES, CURRENT_DOLLARS, ALL_JOBS, FISHING_JOBS, POPULATION = 1, 3, 10, 102, 20
INCOME_LINES = {
    10: "personal_income",
    POPULATION: "population",
    35: "earnings",
    36: "social_insurance",
    42: "residence_adjustment",
    45: "net_earnings",
    46: "property_income",
    47: "transfers",
    50: "wages",
    60: "supplements",
    70: "proprietors_income",
}
GDP_SUBTOTALS = {
    12: [13, 25],
    50: [51, 56],
    59: [60, 64, 65],
    68: [69, 70],
    75: [76, 79],
    87: [3, 6],
    88: [34, 35],
    89: [10, 36],
    90: [13, 25, 45],
    91: [3, 6, 11, 13, 25],
}
JOB_SUBTOTALS = {2000: [2001, 2002, 2010]}
# County Business Patterns leaves out cells of one or two firms, so every county gets this much of the state's pattern.
UNSEEN = 0.15
# Each table by area and line, with a column for each year, in millions of dollars, jobs or persons.
Figures = Mapping[str, pd.DataFrame]


@cache
def shipped() -> Figures:
    tables = {}
    for table, rows in data.published("bea").groupby("table"):
        wide = rows.drop(columns="table").set_index(["area", "code"]).astype(float).rename(columns=int)
        counted = table in (JOBS, STATE_JOBS) or (table == INCOME) & (rows["code"].to_numpy() == POPULATION)
        tables[table] = wide.div(np.where(counted, 1, np.full(len(wide), 1000)), axis=0).dropna(axis=1, how="all")
    return tables


def with_downloads(downloads: pd.Series) -> Figures:
    """The shipped figures, with each area's year replaced where :func:`seasam.sources.bea.read_regional` has it."""
    tables = dict(shipped())
    for table in set(tables) & set(downloads.index.get_level_values("table")):
        new = downloads[table].unstack("year")
        old = tables[table].reindex(tables[table].index.union(new.index))
        for year in new:
            given = new[year].dropna().index.get_level_values("area")
            kept = old[year].mask(old.index.isin(given, level="area")) if year in old else np.nan
            old[year] = new[year].reindex(old.index).fillna(kept)
        tables[table] = old.sort_index(axis=1)
    return tables


@cache
def national_value_added(year: int) -> pd.Series:
    """By summary industry, in the nearest year that ships."""
    use = data.published("summary_use")
    rows = use[(use["year"] == data.nearest(use["year"].unique(), year)) & use["row"].str.startswith("V")]
    return rows.groupby("column")["value"].sum().reindex(data.industries().index)


def _lines(column: str) -> list[int]:
    return list(data.industries()[column].unique())


def _filled(
    known: pd.DataFrame, prior: pd.DataFrame, totals: pd.Series, state: pd.Series, subtotals: Mapping[int, list[int]]
) -> pd.DataFrame:
    lines = prior.columns
    known = known.reindex(index=prior.index, columns=[*lines, *subtotals])
    groups = [(lines.isin(parts), known[line].to_numpy()) for line, parts in subtotals.items()]
    cells = fill(known[lines].to_numpy(), prior.to_numpy(), totals.to_numpy(), state.reindex(lines).to_numpy(), groups)
    return pd.DataFrame(cells, prior.index, lines)


class Statistics:
    """One ``state``, or the nation. Tables have a row for each of its counties, or a single one for the nation."""

    def __init__(self, state: str, figures: Figures | None = None) -> None:
        self.state, self._figures = state, figures or shipped()
        listed = self._figures[INCOME].index.unique("area")
        if state not in listed:
            raise SeasamError(f"BEA's tables have no state with the FIPS code {state[:2]}. Correct the code.")
        within = listed[listed.str.startswith(state[:2]) & (listed != state)]
        self.counties = pd.Index([NATION] if state == NATION else within)
        self.sheets, self.gdp, self.jobs = cache(self._sheets), cache(self._gdp), cache(self._jobs)
        self.state_industries = cache(self._state_industries)

    def _sheets(self, table: str) -> dict[int, pd.DataFrame]:
        """For each year that a table has, the lines of the counties, the state and the nation."""
        rows, areas = self._figures[table], list(dict.fromkeys([*self.counties, self.state, NATION]))
        wide = rows[rows.index.isin(areas, level="area")].unstack("code").reindex(areas)
        sheets = {year: wide[year] for year in rows.columns}
        return {year: each for year, each in sheets.items() if each.drop(index=NATION).count().any() or len(areas) == 1}

    def sheet(self, table: str, year: int) -> pd.DataFrame:
        sheets = self.sheets(table)
        return sheets[year] if year in sheets else next(iter(sheets.values())) * np.nan

    def _by_nearness(self, table: str, year: int) -> Iterable[tuple[int, pd.DataFrame]]:
        return sorted(self.sheets(table).items(), key=lambda each: (abs(each[0] - year), -each[0]))

    def _nearest_shares(self, table: str, year: int, total: int) -> pd.DataFrame:
        """Each line's share of its area's total, in the nearest year that discloses it."""
        found = self.sheet(table, year) * np.nan
        for _, each in self._by_nearness(table, year):
            found = found.fillna(each.div(each[total].where(each[total] > 0), axis=0))
        return found

    def _carried(self, table: str, year: int, steady: int | None = None) -> pd.DataFrame:
        """Each area's lines in the nearest year that has them, grown with the nation's GDP but for a ``steady`` one."""
        found = self.sheet(table, year)
        for other, each in self._by_nearness(table, year):
            if found.notna().all(axis=None):
                break
            grown = each * national_value_added(year).sum() / national_value_added(other).sum()
            if steady is not None:
                grown[steady] = each[steady]
            found = found.fillna(grown)
        return found

    def income(self, year: int) -> pd.DataFrame:
        """Personal income and population, of the state and the nation too."""
        return self._carried(INCOME, year, POPULATION).reindex(columns=list(INCOME_LINES)).rename(columns=INCOME_LINES)

    def total_gdp(self, year: int) -> pd.Series:
        """The total of the table by industry where there is one, so that the lines add up to it."""
        return self.sheet(COUNTY_GDP, year)[ALL_INDUSTRIES].fillna(self._carried(TOTAL_GDP, year)[CURRENT_DOLLARS])

    def fishing_jobs(self, year: int) -> float:
        """The state's jobs in fishing, hunting and trapping, in the nearest year that discloses them; else NaN."""
        counts = (each.at[self.state, FISHING_JOBS] for _, each in self._by_nearness(STATE_JOBS, year))
        return next(filter(pd.notna, counts), np.nan)

    @cached_property
    def payrolls(self) -> dict[str, pd.DataFrame]:
        """``employees`` and ``payroll_kusd`` by county and summary industry."""
        rows = data.published("payrolls")
        rows = rows[rows["area"].isin(self.counties)].set_index(["area", "industry"])
        wanted = {"index": self.counties, "columns": data.industries().index}
        return {name: rows[name].unstack().reindex(**wanted).fillna(0.0).astype(float) for name in rows}

    def payroll_shares(self) -> pd.DataFrame:
        """Each county's share of the state's payroll in each industry."""
        payroll = self.payrolls["payroll_kusd"]
        return (payroll / payroll.sum()).fillna(0.0)

    def _jobs(self, year: int) -> pd.DataFrame:
        """Jobs by county and line. After the table's last year, they follow population."""
        lines, known = _lines("job_line"), self.sheet(JOBS, year)
        if year not in self.sheets(JOBS):
            last = data.nearest(list(self.sheets(JOBS)), year)
            growth = self.income(year)["population"] / self.income(last)["population"]
            return self.jobs(last).mul(growth[self.counties], axis=0)
        shares = self._nearest_shares(JOBS, year, ALL_JOBS)[lines]
        totals = known[ALL_JOBS].fillna(self._carried(JOBS, year, ALL_JOBS)[ALL_JOBS])[self.counties].fillna(0.0)
        seen = self.payrolls["employees"].T.groupby(data.industries()["job_line"]).sum().T
        typical = shares.loc[self.state].fillna(shares.loc[NATION])
        guess = seen[lines] + np.outer(totals, typical * np.where(seen[lines].sum() > 0, UNSEEN, 1))
        prior = shares.loc[self.counties].mul(totals, axis=0).fillna(guess)
        return _filled(known, prior, totals, known.loc[self.state], JOB_SUBTOTALS)

    def _state_industries(self, year: int) -> pd.DataFrame:
        """The state's ``gdp``, ``compensation`` and ``taxes`` by summary industry."""
        industries, national = data.industries(), national_value_added(year)
        if year not in self.sheets(STATE_GDP):
            last = data.nearest(list(self.sheets(STATE_GDP)), year)
            grown = self.state_industries(last).mul(national / national_value_added(last), axis=0)
            return grown * self.total_gdp(year)[self.state] / grown["gdp"].sum()
        lines, known = _lines("state_line"), self.sheet(STATE_GDP, year)
        groups = industries.groupby("county_line")["state_line"].unique()
        subtotals = {line: list(parts) for line, parts in groups.items() if line not in lines}
        shares = self._nearest_shares(STATE_GDP, year, ALL_INDUSTRIES)[lines]
        total = known.loc[[self.state], ALL_INDUSTRIES]
        prior = shares.loc[[self.state]].fillna(shares.loc[NATION].fillna(0.0)) * total.item()
        gdp = _filled(known, prior, total, pd.Series(dtype=float), subtotals).iloc[0]
        by_line = {"gdp": gdp}
        for name, table in STATE_PARTS.items():
            rates = known[lines] * np.nan
            for other, each in self._by_nearness(table, year):
                whole = self.sheet(STATE_GDP, other)[lines]
                rates = rates.fillna(each[lines] / whole.where(whole > 0))
            by_line[name] = gdp * rates.loc[self.state].fillna(rates.loc[NATION]).fillna(0.0)
        within = national / national.groupby(industries["state_line"]).transform("sum")
        table = pd.DataFrame(by_line).loc[industries["state_line"]].set_axis(industries.index).mul(within, axis=0)
        return self._split_as_the_nation_does(table, year)

    @staticmethod
    def _split_as_the_nation_does(table: pd.DataFrame, year: int) -> pd.DataFrame:
        """Industries that share a state line, such as housing and other real estate, differ in what they pay."""
        use, line = data.published("summary_use"), data.industries()["state_line"]
        rows = use[(use["year"] == data.nearest(use["year"].unique(), year)) & (use["row"] == "V001")]
        paid = rows.set_index("column")["value"].reindex(table.index).fillna(0.0).clip(lower=1)
        within = paid / paid.groupby(line).transform("sum")
        return table.assign(compensation=table["compensation"].groupby(line).transform("sum") * within)

    def _job_weights(self, year: int) -> pd.DataFrame:
        """Each county's jobs under each GDP line. Durable and nondurable goods have the same."""
        job_lines = data.industries().groupby("county_line")["job_line"].unique()
        return pd.DataFrame({line: self.jobs(year)[parts].sum(axis=1) for line, parts in job_lines.items()})

    def _gdp_from_jobs(self, year: int, state: pd.Series) -> pd.DataFrame:
        jobs, line = self._job_weights(year), data.industries()["county_line"]
        shares = (jobs / jobs.sum()).fillna(0.0)
        seen = (self.payroll_shares() * self.state_industries(year)["gdp"].clip(lower=0)).T.groupby(line).sum().T
        goods = GDP_SUBTOTALS[12]
        mix = seen[goods] + UNSEEN * shares[goods] * state[goods]
        guess = shares * state
        guess[goods] = mix.div(mix.sum(axis=1), axis=0).fillna(0.0).mul(guess[goods].sum(axis=1), axis=0)
        return guess

    def _gdp(self, year: int) -> pd.DataFrame:
        """GDP by county and line. After the table's last year, a line follows the county's jobs in it."""
        lines, known, totals = _lines("county_line"), self.sheet(COUNTY_GDP, year), self.total_gdp(year)
        totals = totals[self.counties].fillna(0.0)
        state = self.state_industries(year)["gdp"].groupby(data.industries()["county_line"]).sum()[lines]
        state = known.loc[self.state, lines].fillna(state * totals.sum() / state.sum())
        if year in self.sheets(COUNTY_GDP):
            shares = self._nearest_shares(COUNTY_GDP, year, ALL_INDUSTRIES).loc[self.counties, lines]
            prior = shares.mul(totals, axis=0).fillna(self._gdp_from_jobs(year, state))
        else:
            last = data.nearest(list(self.sheets(COUNTY_GDP)), year)
            # A handful of jobs can double by chance.
            growth = (self._job_weights(year) + 20) / (self._job_weights(last) + 20)
            prior = self.gdp(last) * growth[lines]
        return _filled(known, prior[lines], totals, state, GDP_SUBTOTALS)

    def disclosed(self, year: int) -> pd.DataFrame:
        """Whether BEA gives both the GDP and the jobs behind each county's summary industries."""
        industries, shown = data.industries(), []
        for table, column in ((COUNTY_GDP, "county_line"), (JOBS, "job_line")):
            sheet = self.sheet(table, year).reindex(index=self.counties, columns=industries[column])
            shown.append(sheet.notna().set_axis(industries.index, axis=1))
        return shown[0] & shown[1]
