"""The global model's base year from a user's download of FAO's catch, with catch-only estimates of the stocks."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.stages.world.base_year import Imputer, Tables
from seasam.stocks import catch_only
from seasam.stocks.monte_carlo import FEWEST_YEARS
from seasam.tables import Column, read_table
from seasam.world import BaseYear, imputation
from seasam.world.imputation import CELL, Choices
from seasam.world.imputation.choices import LEAST_TONNES

Say = Callable[[str], None]
# The first aliases are the headings of FAO's Capture_Quantity.csv and CL_FI_SPECIES_GROUPS.csv.
_CATCH = [
    Column("country", aliases=("COUNTRY.UN_CODE", "iso3"), width=3),
    Column("area", aliases=("AREA.CODE", "fao_area"), width=2),
    Column("year", "number", aliases=("PERIOD",)),
    Column("tonnes", "number", aliases=("VALUE",), blank=True),
    Column("measure", optional=True),
]
_GROUP = Column("isscaap", aliases=("isscaap", "ISSCAAP_Group_En"), blank=True)
_SPECIES = Column("species", aliases=("SPECIES.ALPHA_3_CODE", "3A_Code"))
# FAO counts whales and seals by the head, under another measure.
_LIVE_WEIGHT = ("", "Q_tlw")
# The prior for a stock's last ratio to capacity is its species' published one, give or take this.
RATIO_RANGE = 0.2


def _read(path: Path, species_list: Path | None) -> pd.DataFrame:
    kind = _GROUP if species_list is None else _SPECIES
    try:
        rows = read_table(path, [*_CATCH, kind])
    except SeasamError as problem:
        if f"no column '{_GROUP.name}'" not in str(problem):
            raise
        raise SeasamError(f"{problem} If the catch is by species, give FAO's list of species too.") from None
    rows = rows[rows["measure"].isin(_LIVE_WEIGHT)]
    for row in rows[(rows["tonnes"] < 0) | (rows["year"] % 1 != 0)].itertuples():
        raise SeasamError(f"{path}, line {row.line}: the catch is negative or the year is not whole. Correct it.")
    for row in rows[rows.duplicated(["country", "area", kind.name, "year"])].itertuples():
        raise SeasamError(f"{path}, line {row.line}: this catch is on an earlier line too. Remove one.")
    if species_list is not None:
        groups = read_table(species_list, [_SPECIES, _GROUP], ["species"]).set_index("species")["isscaap"]
        for row in rows[~rows["species"].isin(groups.index)].itertuples():
            raise SeasamError(f"{path}, line {row.line}: {species_list} has no species '{row.species}'. Add it.")
        rows = rows.assign(isscaap=rows["species"].map(groups))
    return rows[rows["tonnes"] > 0].astype({"year": int})


def _labelled(rows: pd.DataFrame, tables: Tables) -> pd.DataFrame:
    """The model's country, area and species of each row, or NaN where it has none."""
    members, names = tables["members"], tables["isscaap"]
    country = {code: row.country for row in members.itertuples() for code in (row.iso3, row.m49)}
    species = {code: row.species for row in tables["species"].itertuples() for code in row.isscaap.split()}
    species |= {row.isscaap_group.casefold(): species.get(row.isscaap) for row in names.itertuples()}
    return rows.assign(
        country=rows["country"].str.upper().map(country),
        area=rows["area"].where(rows["area"].isin(tables["areas"]["area"])),
        species=rows["isscaap"].str.casefold().map(species),
    )


def _estimates(catch: pd.DataFrame, tables: Tables, year: int, seed: int) -> pd.DataFrame:
    """One stock for each area and species. Summing over countries bridges the breaks where states split or join."""
    published = tables["stocks"].sort_values("year").groupby(["measure", "species"])["value"].last()
    ratios, resilience = (
        published["stock"] / published["capacity"],
        tables["species"].set_index("species")["resilience"],
    )
    rows = []
    for (area, species), own in catch.groupby(["area", "species"]):
        series = own.groupby("year")["tonnes"].sum()
        series = series.reindex(range(min(series.index[0], year + 1 - FEWEST_YEARS), year + 1), fill_value=0)
        end = (max(ratios[species] - RATIO_RANGE, 0.01), min(ratios[species] + RATIO_RANGE, 1))
        try:
            found = catch_only(series, resilience[species], end=end, seed=seed)
        except SeasamError as problem:
            raise SeasamError(f"The stock of '{species}' in area {area}: {problem}") from None
        rows.append((area, species, found.K, found.K * min(found.depletion, 1), found.r))
    return pd.DataFrame(rows, columns=["area", "species", "capacity", "stock", "growth_rate"])


def fao_imputer(path: Path, species_list: Path | None, tables: Tables, seed: int, say: Say) -> Imputer:
    year = int(tables["stocks"]["year"].max())
    rows = _labelled(_read(path, species_list).query("year <= @year"), tables)
    latest = rows[rows["year"] == year]
    cube = latest.dropna(subset=CELL).groupby(CELL)["tonnes"].sum().reset_index()
    if cube.empty:
        wrong = [name for name in CELL if latest[name].isna().all()]
        cause = f"no known {listing(wrong)} in" if len(latest) and wrong else "no marine catch of"
        raise SeasamError(f"{path} has {cause} {year}, the base year. Compare its codes with the tables in raw/world.")
    if (years := rows["year"].nunique()) < FEWEST_YEARS:
        raise SeasamError(f"{path} has only {years} of the years up to {year}. Give at least {FEWEST_YEARS}.")
    for column, reason in (
        ("area", "inland or in no known area"),
        ("species", "of other groups"),
        ("country", "of no known country"),
    ):
        if tonnes := latest.loc[latest[column].isna(), "tonnes"].sum():
            say(f"Left out {tonnes:,.0f} tonnes of {year} that are {reason}.")
        latest = latest.dropna(subset=column)
    landed = cube.groupby(["country", "species"])["tonnes"].sum()
    if tonnes := landed[landed < LEAST_TONNES].sum():
        say(f"Left out {tonnes:,.0f} tonnes where a country catches under {LEAST_TONNES:.0f} of a species.")
    cube = imputation.oceanic_part(cube, tables)
    fished = rows.merge(cube[["area", "species"]].drop_duplicates())
    say(f"Estimating {fished.groupby(['area', 'species']).ngroups} stocks from their catch.")
    estimates, markets = _estimates(fished, tables, year, seed), imputation.Markets(tables)

    def base_year(choices: Choices) -> BaseYear:
        cells = imputation.located_catch(cube, tables, choices)
        return markets.assemble(cells, imputation.estimated_stocks(cells, estimates), choices)

    return base_year
