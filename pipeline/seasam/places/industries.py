"""Value added and jobs in BEA's 71 industries, by county, with the seafood industries taken out."""

from __future__ import annotations

from functools import cache

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from seasam.accounts.bea.national import COMPONENTS, FISHING, SEAFOOD, Benchmark
from seasam.places import data
from seasam.places.filling import fit
from seasam.places.statistics import UNSEEN, Statistics

ITEMS = [*COMPONENTS, "jobs"]
HOLDS_FISHING, HOLDS_PROCESSING, NONDURABLES = "113FF", "311FT", 25
# The lines whose industries the employment table tells apart.
_SPLIT_BY_JOBS = (3, 83)


@cache
def _national_wages() -> pd.Series:
    sums = data.published("payrolls").groupby("industry")[["payroll_kusd", "employees"]].sum()
    wages = (sums["payroll_kusd"] / sums["employees"]).reindex(data.industries().index)
    return wages.fillna(wages.median())


def _shares(table: pd.DataFrame) -> pd.DataFrame:
    return (table / table.sum()).fillna(0.0)


def _value_added(statistics: Statistics, year: int, seafood: pd.DataFrame) -> pd.DataFrame:
    """Each county's GDP lines, split so that industries add up to the state's."""
    industries, gdp, jobs = data.industries(), statistics.gdp(year), statistics.jobs(year)
    state, seen, parts = statistics.state_industries(year)["gdp"].clip(lower=1e-6), statistics.payroll_shares(), []
    for line, members in industries.groupby("county_line"):
        size, names = gdp[line].clip(lower=0), members.index
        if line in _SPLIT_BY_JOBS:
            prior = _shares(jobs[members["job_line"]].set_axis(names, axis=1) + 1e-3) * state[names]
        else:
            unseen = np.outer(size / (size.sum() or 1), np.where(seen[names].any(), UNSEEN, 1))
            prior = (seen[names] + unseen) * state[names]
        # What is known of the fishery is evidence on the industry that holds it.
        prior = np.maximum(prior, seafood.reindex(index=prior.index, columns=names).fillna(0.0))
        parts.append(pd.DataFrame(fit(prior.to_numpy(), size.to_numpy(), state[names].to_numpy()), gdp.index, names))
    return pd.concat(parts, axis=1)[industries.index]


def _to_total(rates: np.ndarray, amounts: np.ndarray, total: float) -> np.ndarray:
    """Rates between 0 and 1 with their odds all scaled alike, by a factor of at most 5, to give a total."""

    def scaled(shift: float) -> np.ndarray:
        return rates * np.exp(shift) / (1 + rates * np.expm1(shift))

    def gap(shift: float) -> float:
        return float(scaled(shift) @ amounts - total)

    most = np.log(5)
    return scaled(-most if gap(-most) >= 0 else most if gap(most) <= 0 else brentq(gap, -most, most))


class Industries:
    """A state's counties in a year. ``seafood`` has their seafood value added under the industries that hold it."""

    def __init__(self, statistics: Statistics, year: int, seafood: pd.DataFrame) -> None:
        self._gdp, self._jobs = _value_added(statistics, year, seafood), statistics.jobs(year)
        income, state = statistics.income(year), statistics.state_industries(year)
        self._paid, gdp = income["wages"] + income["supplements"], state["gdp"].where(state["gdp"] > 0)
        self._tax_rates = (state["taxes"] / gdp).fillna(0.0).clip(-0.5, 0.6)
        self._pay_rates = (state["compensation"] / gdp / (1 - self._tax_rates)).fillna(0.5).clip(0.001, 0.97)

    def of(self, counties: list[str] | pd.Index) -> pd.DataFrame:
        """The ``ITEMS`` by industry. Pay adds up to BEA's wages and supplements, and jobs follow pay within a line."""
        line, gdp = data.industries()["job_line"], self._gdp.loc[counties].sum()
        taxes = gdp * self._tax_rates
        rates = _to_total(self._pay_rates.to_numpy(), (gdp - taxes).to_numpy(), self._paid[counties].sum())
        pay = (gdp - taxes) * rates
        workers = pay / _national_wages()
        jobs = (workers / workers.groupby(line).transform("sum")).fillna(0.0) * line.map(self._jobs.loc[counties].sum())
        return pd.DataFrame({"compensation": pay, "taxes": taxes, "surplus": gdp - taxes - pay, "jobs": jobs})


def without_seafood(table: pd.DataFrame, fishing: float, processing: float, plant_jobs: float = 0.0) -> pd.DataFrame:
    """Take seafood's value added out of the industries in which BEA counted it, as far as they go.

    Processing comes out of food, and then out of other nondurable goods, which BEA's county table does not tell apart.
    """
    gdp, industries = table[COMPONENTS].sum(axis=1).clip(lower=1e-12), data.industries()
    others = industries.index[industries["county_line"] == NONDURABLES].drop(HOLDS_PROCESSING)
    taken = pd.Series(0.0, table.index)
    taken[HOLDS_FISHING], taken[HOLDS_PROCESSING] = fishing / gdp[HOLDS_FISHING], processing / gdp[HOLDS_PROCESSING]
    taken[others] = max(processing - gdp[HOLDS_PROCESSING], 0) / gdp[others].sum()
    left = table.mul(1 - taken.clip(upper=1), axis=0)
    # Plants that have more jobs than their value added suggests leave fewer to the rest of manufacturing.
    factories = industries.index[industries["job_line"] == industries.at[HOLDS_PROCESSING, "job_line"]]
    if plant_jobs and (now := left.loc[factories, "jobs"].sum()) > 0:
        left.loc[factories, "jobs"] *= np.clip((table.loc[factories, "jobs"].sum() - plant_jobs) / now, 0.5, 1.5)
    return left


def sector_weights(benchmark: Benchmark) -> dict[str, pd.DataFrame]:
    """For each item, the share of each summary industry (rows) that lies in each non-seafood sector (columns)."""
    cells = benchmark.cells
    cells = cells[cells["sector_row"].isin(COMPONENTS) & ~cells["column"].isin([FISHING, SEAFOOD])]
    sums = cells.pivot_table("weight", ["summary_column", "sector_column"], "sector_row", "sum").fillna(0.0)
    sums = sums.add(1e-6 * sums.sum(axis=1), axis=0).assign(jobs=lambda each: each["compensation"])
    shares = sums / sums.groupby("summary_column").transform("sum")
    return {item: shares[item].unstack().reindex(data.industries().index).fillna(0.0) for item in ITEMS}


def by_sector(table: pd.DataFrame, weights: dict[str, pd.DataFrame]) -> pd.DataFrame:
    return pd.DataFrame({item: table[item] @ weights[item] for item in ITEMS}).rename_axis("sector")
