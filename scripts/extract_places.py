"""Cut the tables in pipeline/seasam/places/data from the public files in ../shared/data.

    python scripts/extract_places.py ../shared/data

Federal statistics keep their published figures, with withheld cells empty. Files that state no terms give only shares.
"""

from __future__ import annotations

import sys
from pathlib import Path

import pandas as pd

import extract_place_fisheries as fisheries
from seasam.places import data, gazetteer
from seasam.places.statistics import COUNTY_GDP, GDP_SUBTOTALS, INCOME, INCOME_LINES, JOBS, STATE_JOBS, TOTAL_GDP

YEARS = [str(year) for year in range(2012, 2024)]
# Valdez-Cordova was split in 2020. Its parts stay together, so that the area has every year.
JOINED = {"02063": "02261", "02066": "02261"}
RENAMED = {"02270": "02158", "46113": "46102"}
CLASSES = {"low": (["<25k"], 0, 3), "medium": (["25-50k", "50-75k"], 3, 6), "high": (["75-150k", ">150k"], 6, 10)}
SOURCE_OF = dict.fromkeys(["hwsval", "hseval", "hfrval"], "earnings")
SOURCE_OF |= dict.fromkeys(["hintval", "hdivval", "hrntval"], "property_income")
PRIVATE = "not bea_summary.str.match('G|HS')"
NO_WAGE_TAX = ["AK", "FL", "NV", "NH", "SD", "TN", "TX", "WA", "WY"]


class Files:
    """The public files, read as text, with counties under BEA's codes."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.area_of = JOINED | RENAMED | dict(self.read("xwalk_county_bea_area")[["fips", "bea_fips"]].to_numpy())
        self.states = self.read("states")
        self.fips_of = dict(zip(self.states["state"], self.states["state_fips"] + "000", strict=True)) | {"US": "00000"}

    def read(self, name: str, *numbers: str, folder: str = "us-counties") -> pd.DataFrame:
        (path,) = (self.root / folder).glob(f"{name}.csv*")
        rows = pd.read_csv(path, dtype=str, keep_default_na=False)
        return rows.assign(**{each: pd.to_numeric(rows[each], errors="coerce") for each in numbers})

    def counties(self, name: str, *numbers: str) -> pd.DataFrame:
        rows = self.read(name, *numbers)
        return rows.assign(area=rows["fips"].map(self.area_of).fillna(rows["fips"]))


def _bea_table(rows: pd.DataFrame, table: str, lines: set[int], per_thousand: int = 1) -> pd.DataFrame:
    rows = rows.astype({"line": int}).rename(columns={"fips": "area", "line": "code"})
    rows = rows[rows["code"].isin(lines)].set_index(["area", "code"]).reindex(columns=YEARS)
    rows = rows.apply(pd.to_numeric, errors="coerce") * per_thousand
    if table == TOTAL_GDP:
        rows = rows.where(rows != 0)
    if set(JOINED) <= set(rows.index.get_level_values("area")):
        parts = rows.loc["02063"] + rows.loc["02066"]
        rows.loc["02261"] = rows.loc["02261"].fillna(parts).to_numpy()
        rows = rows.drop(index=list(JOINED))
    return rows.dropna(how="all").round().astype("Int64").reset_index().assign(table=table)


def bea(files: Files) -> pd.DataFrame:
    """Thousands of dollars, jobs or persons."""
    lines = data.industries()
    states = files.read("state_gdp_components_2012_2021")
    state_jobs = files.read("state_income_jobs_taxes_2012_2021").query("table == 'SAEMP25N'")
    of_states = {1, *lines["state_line"], *lines["county_line"]}
    tables = [
        _bea_table(files.read("county_gdp_cagdp2_2012_2018"), COUNTY_GDP, {1, *lines["county_line"], *GDP_SUBTOTALS}),
        _bea_table(files.read("county_gdp_total_cagdp1_2012_2023"), TOTAL_GDP, {3}),
        _bea_table(files.read("county_income_cainc4_2012_2023"), INCOME, set(INCOME_LINES)),
        _bea_table(files.read("county_jobs_caemp25n_2012_2022"), JOBS, {10, 2000, *lines["job_line"]}),
        _bea_table(state_jobs, STATE_JOBS, {102}),
        *(
            _bea_table(states[states["table"] == f"{table}N"], table, of_states, per_thousand)
            for table, per_thousand in (("SAGDP2", 1000), ("SAGDP3", 1), ("SAGDP4", 1))
        ),
    ]
    return pd.concat(tables)[["table", "area", "code", *YEARS]].sort_values(["table", "area", "code"])


def areas(files: Files, figures: pd.DataFrame) -> pd.DataFrame:
    """Every county and state, with the coast of each coastal one, and the name under which NOAA lists its landings."""
    rows = files.read("bea_areas").rename(columns={"fips": "area"})
    rows = rows[rows["area"].isin(figures.loc[figures["table"] == INCOME, "area"])]
    state = files.states.set_index("state_fips").reindex(rows["area"].str[:2]).set_axis(rows.index).fillna("")
    enow = files.counties("coastal_counties_enow").sort_values("shore").groupby("area").last()
    coast = rows["area"].map(enow["region"]).fillna("")
    shore = state["name"].str.upper()
    shore = shore.mask(shore == "FLORIDA", coast.map({"Gulf of Mexico": "FLORIDA-WEST", "Southeast": "FLORIDA-EAST"}))
    # NOAA's figures for New York are marine, and those for Pennsylvania are of Lake Erie.
    apart = ((shore == "NEW YORK") & (coast == "Great Lakes")) | ((shore == "PENNSYLVANIA") & (coast != "Great Lakes"))
    return pd.DataFrame(
        {
            "area": rows["area"],
            "name": rows["name"].str.rstrip("* "),
            "state": state["state"],
            "coast": coast,
            "shore": shore.where(~apart).fillna(""),
            "on_shore": rows["area"].map(enow["shore"]) == "1",
            "income_tax": ~state["state"].isin(NO_WAGE_TAX),
        }
    )


def payrolls(files: Files) -> pd.DataFrame:
    """County Business Patterns by BEA's summary industry: the mean of the years in which each cell is shown."""
    rows = files.counties("county_cbp_naics4_2017_2021", "employees", "payroll_kusd").query("employees > 0")
    codes = files.read("xwalk_naics2017_bea2017").query(PRIVATE)
    summary = codes.groupby(codes["naics2017"].str[:4])["bea_summary"].agg(lambda each: each.mode()[0])
    means = rows.groupby(["fips", "area", "naics"], as_index=False)[["employees", "payroll_kusd"]].mean()
    means["industry"] = means["naics"].map(summary).mask(means["naics"].str.startswith("23"), "23")
    summed = means.groupby(["area", "industry"])[["employees", "payroll_kusd"]].sum()
    return summed.round().astype(int).reset_index()


def seafood_payrolls(files: Files) -> pd.DataFrame:
    counts = ["establishments", "employees", "payroll_kusd"]
    rows = files.counties("county_cbp_naics4_2017_2021", "year", *counts).query("naics in ['1141', '3117']")
    return rows.groupby(["area", "naics", "year"], as_index=False)[counts].sum()


def households(files: Files) -> pd.DataFrame:
    """Households in each of three classes of income."""
    rows = files.counties("county_household_income_acs_2012_2023", "year", "households").query("year <= 2022")
    percents = rows.filter(like="pct_").apply(pd.to_numeric, errors="coerce")
    counts = {name: percents.iloc[:, a:b].sum(axis=1) * rows["households"] / 100 for name, (_, a, b) in CLASSES.items()}
    summed = pd.DataFrame(counts).groupby([rows["area"], rows["year"]]).sum().round().astype(int)
    return summed[summed.min(axis=1) > 0].reset_index()


def class_incomes(files: Files) -> pd.DataFrame:
    """A household's income by class and source, relative to the mean of all income, in 2014 to 2017."""
    class_of = {bracket: name for name, (brackets, _, _) in CLASSES.items() for bracket in brackets}
    rows = files.read("cps_income_by_class_2014_2017", "value_musd").query("variable != 'htotval'")
    counts = files.read("cps_households_by_class_2014_2017", "households_million")
    counts = pd.concat([counts, counts.assign(area="US")])
    rows, counts = (
        each.assign(area=each["area"].map(files.fips_of), level=each["income_class"].map(class_of))
        for each in (rows, counts)
    )
    rows["item"] = rows["variable"].map(SOURCE_OF).fillna("transfers")
    each = rows.groupby(["area", "level", "item"])["value_musd"].sum()
    each /= counts.groupby(["area", "level"])["households_million"].sum()
    mean = rows.groupby("area")["value_musd"].sum() / counts.groupby("area")["households_million"].sum()
    return (each / mean).round(3).clip(lower=0.001).rename("value").reset_index()


def own_shares(files: Files) -> pd.DataFrame:
    rows = files.read("stateio_trade_ratios_2012", "SoI2SoI")
    shares = {"area": rows["area"].map(files.fips_of), "industry": rows["bea_summary"]}
    return pd.DataFrame(shares).assign(value=rows["SoI2SoI"].round(2)).dropna()


def implan_codes(files: Files) -> pd.DataFrame:
    """The summary industry of each private sector of IMPLAN's 546, by way of NAICS."""
    summary = files.read("xwalk_naics2017_bea2017").query(PRIVATE)
    rows = files.read("xwalk_implan546_naics2017", "implan546", folder="us-accounts").merge(summary)
    found = rows.groupby("implan546")["bea_summary"].agg(lambda each: each.mode()[0])
    return found.rename("industry").rename_axis("code").reset_index()


def tables(root: Path) -> dict[str, pd.DataFrame]:
    files = Files(root)
    figures = bea(files)
    named = areas(files, figures)
    deflators = files.read("gdp_deflator_annual", "year", "deflator_2017_100", folder="us-accounts")
    return {
        "bea": figures,
        "areas": named,
        "payrolls": payrolls(files),
        "seafood_payrolls": seafood_payrolls(files),
        "households": households(files),
        "class_incomes": class_incomes(files),
        "own_shares": own_shares(files),
        "implan_codes": implan_codes(files),
        "summary_use": files.read("bea_summary_use_2012_2024", "year", "value_musd").rename(columns=_value),
        "detail_use": files.read("bea_detail_use_2017", "value_musd").rename(columns=_value),
        "deflators": deflators.query("year >= 2012")[["year", "deflator_2017_100"]].set_axis(["year", "value"], axis=1),
        **fisheries.tables(files, named),
    }


def _value(name: str) -> str:
    return name.removesuffix("_musd")


def write(name: str, table: pd.DataFrame) -> None:
    path, integers = data.FOLDER / f"{name}.parquet", list(table.select_dtypes("integer"))
    table.to_parquet(
        path,
        index=False,
        compression="zstd",
        compression_level=15,
        use_dictionary=[each for each in table if each not in integers],
        column_encoding=dict.fromkeys(integers, "BYTE_STREAM_SPLIT"),
    )
    print(f"{path.name}: {len(table):,} rows, {path.stat().st_size / 1e3:,.0f} kB")


def main(root: Path) -> None:
    for name, table in tables(root).items():
        write(name, table)
    write(gazetteer.INDEX, gazetteer.index_of_landings())


if __name__ == "__main__":
    main(Path(sys.argv[1]))
