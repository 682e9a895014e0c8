"""How well withheld cells are filled, years carried forward and ports' species estimated, by hiding known figures."""

import numpy as np
import pandas as pd

from seasam.places import data, gazetteer
from seasam.places.landings import port_landings, state_species
from seasam.places.statistics import COUNTY_GDP, GDP_SUBTOTALS, JOBS, Statistics, shipped

COUNTIES = [each.areas[0] for each in gazetteer.places() if each.kind == "county"]
STATES = sorted(set(map(data.state_of, COUNTIES)))
LINES = {COUNTY_GDP: data.industries()["county_line"].unique(), JOBS: data.industries()["job_line"].unique()}


def report(name: str, errors: pd.Series) -> None:
    print(f"{name}: median {errors.median():.1%}, ninth decile {errors.quantile(0.9):.1%}, of {len(errors)}")


def estimated(figures, table: str, year: int) -> pd.Series:
    states = (Statistics(state, figures) for state in STATES)
    return pd.concat(each.gdp(year) if table == COUNTY_GDP else each.jobs(year) for each in states).stack()


def hidden_cells(table: str, year: int, every_year: bool) -> None:
    """Four disclosed lines of each coastal county are hidden, and with them all its subtotals."""
    rows = shipped()[table].copy()
    ours = rows.index.isin(COUNTIES, level="area")
    known = rows.loc[ours & rows.index.isin(LINES[table], level="code"), year].loc[lambda each: each > 0]
    hidden = known.sample(frac=1, random_state=1).groupby("area").head(4)
    gone = rows.index.isin(hidden.index) | (ours & rows.index.isin([*GDP_SUBTOTALS, 2000], level="code"))
    rows.loc[gone, rows.columns if every_year else year] = np.nan
    found = estimated({**shipped(), table: rows}, table, year).reindex(hidden.index)
    report(f"{table} {year}, cells hidden in {'every' if every_year else 'that'} year", (found / hidden - 1).abs())


def carried(table: str, last: int, year: int) -> None:
    """The share of a county's GDP or jobs that is put in the wrong line, among its disclosed lines."""
    rows = shipped()[table]
    known = rows.loc[
        rows.index.isin(COUNTIES, level="area") & rows.index.isin(LINES[table], level="code"), year
    ].dropna()
    found = estimated({**shipped(), table: rows.loc[:, :last]}, table, year).reindex(known.index)
    shares = [each / each.groupby(level=0).transform("sum") for each in (found, known)]
    report(f"{table} carried from {last} to {year}", (shares[0] - shares[1]).abs().groupby(level=0).sum() / 2)


def species_mixes(year: int) -> None:
    """Oregon's and Washington's ports without PacFIN's mixes: the share of value put under the wrong species."""
    errors = {"leaning by price": [], "the state's mix alone": []}
    for shore in ("OREGON", "WASHINGTON"):
        true, found = (port_landings(shore, year, own_mixes) for own_mixes in (True, False))
        plain = pd.DataFrame([state_species(shore, year)["value"]] * len(true), true.index)
        for name, table in zip(errors, (found, plain), strict=True):
            shares = [each.div(each.sum(axis=1), axis=0) for each in (table, true)]
            errors[name].append((shares[0] - shares[1]).abs().sum(axis=1) / 2)
    for name, each in errors.items():
        report(f"Species in {year}, {name}", pd.concat(each))


if __name__ == "__main__":
    for table in LINES:
        for every_year in (False, True):
            hidden_cells(table, 2017, every_year)
    carried(COUNTY_GDP, 2014, 2018)
    carried(JOBS, 2018, 2022)
    species_mixes(2019)
