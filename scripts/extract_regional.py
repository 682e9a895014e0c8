"""BEA's state and borough figures for 2014, summed to the sectors of Table B.2."""

from __future__ import annotations

from pathlib import Path

import pandas as pd

from seasam.accounts.bea.national import FISHING, SEAFOOD, Benchmark
from southwest_industries import COUNTY_GDP, INCOME, JOBS, STATE_TABLES, Regional

YEAR = 2014
STATES = {"00000": "US", "02000": "AK", "06000": "CA", "41000": "OR", "53000": "WA"}
ALASKA = "02000"
BOROUGHS = ["02013", "02016", "02060", "02070", "02150", "02164"]
CLASSES = {
    "Low-income households": (["<25k"], 0, 3),
    "Medium-income households": (["25-50k", "50-75k"], 3, 6),
    "High-income households": (["75-150k", ">150k"], 6, 10),
}
EARNINGS, PROPERTY = ["hwsval", "hseval", "hfrval"], ["hintval", "hdivval", "hrntval"]


def figures(folder: Path) -> pd.Series:
    """The long copies of BEA's regional tables, in the form that seasam.sources.bea gives its downloads."""
    states = pd.read_csv(folder / "state_gdp_components_2012_2017.csv")
    states.columns = [*states.columns[:4], *STATE_TABLES.values()]
    states["fips"] = states["area"].map({state: fips for fips, state in STATES.items()})
    parts = [states.melt(["fips", "year", "line"], list(STATE_TABLES.values()), "table")]
    for table, name in ((COUNTY_GDP, "gdp_cagdp2"), (JOBS, "employment_caemp25n"), (INCOME, "income_cainc4")):
        rows = pd.read_csv(folder / f"borough_{name}.csv", dtype={"fips": str}).assign(table=table)
        parts.append(rows.assign(value=rows["value"] / rows["unit"].map({"Thousands of dollars": 1000}).fillna(1)))
    cells = pd.concat(parts).set_index(["table", "fips", "year", "line"])["value"]
    return cells.rename_axis(["table", "area", "year", "code"]).sort_index()


def regional(folder: Path, detail: Benchmark) -> Regional:
    """In Alaska, fishing's share of its GDP line and seafood's share of food are those of payroll."""
    payroll = pd.read_csv(folder / "cbp_boroughs_naics4_2017.csv", dtype={"naics": str})
    payroll = payroll.groupby("naics")["payroll_kusd"].sum()
    alaska = (
        payroll["1141"] / payroll[payroll.index.str.match("11[345]")].sum(),
        payroll["3117"] / payroll[payroll.index.str.match("31[12]")].sum(),
    )
    return Regional(figures(folder), YEAR, detail, {ALASKA: alaska}, mostly_seafood=True)


def industries(cut: Regional) -> pd.DataFrame:
    """Without the seafood sectors, which the control totals give."""
    table = cut.industries([*STATES, *BOROUGHS])
    return table[~table["sector"].isin(map(cut.benchmark.sector_of, (FISHING, SEAFOOD)))]


def income(cut: Regional) -> pd.DataFrame:
    return cut.income([*STATES, *BOROUGHS])


def household_classes(folder: Path) -> pd.DataFrame:
    """Money income by class and source: a state's own, or Alaska's per household times a borough's count."""
    cps = pd.read_csv(folder / "cps_income_by_class_2014.csv").query("variable != 'htotval'")
    item_of = dict.fromkeys(EARNINGS, "earnings") | dict.fromkeys(PROPERTY, "property_income")
    cps["item"] = cps["variable"].map(item_of).fillna("transfers")
    counts = pd.read_csv(folder / "cps_households_by_class_2014.csv").query("area == 'AK'")
    acs = pd.read_csv(folder / "acs_household_income_boroughs_2010_2014.csv", dtype={"fips": str})
    records = []
    for account, (brackets, first, last) in CLASSES.items():
        amounts = cps[cps["income_class"].isin(brackets)].groupby(["area", "item"])["value_musd"].sum()
        in_alaska = counts.loc[counts["income_class"].isin(brackets), "households_million"].sum() * 1e6
        for fips, state in STATES.items():
            records += [(fips, account, item, value) for item, value in amounts[state].items()]
        for fips in BOROUGHS:
            households, *percents = acs.loc[acs["fips"] == fips, "estimate"]
            scale = households * sum(percents[first:last]) / 100 / in_alaska
            records += [(fips, account, item, value * scale) for item, value in amounts["AK"].items()]
    table = pd.DataFrame(records, columns=["area", "account", "item", "value"]).round(3)
    return table.sort_values("area", kind="stable")
