"""`seasam bea`: a project's stand-in sources, rebuilt for its regions and year from BEA's tables."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from seasam.accounts.bea.national import Benchmark, check_against_make, is_detail
from seasam.accounts.chart import Chart
from seasam.errors import SeasamError, listing
from seasam.places import data
from seasam.places.accounts import Accounts, Signs
from seasam.places.statistics import COUNTY_GDP, INCOME, JOBS, STATE_GDP, Figures, shipped, with_downloads
from seasam.project import BUNDLE
from seasam.project.folder import CONFIG, require_project
from seasam.sources.bea import read_io_table, read_regional
from seasam.sources.catalog import CATALOG_FILE, Source, checksum, rewrite
from seasam.sources.maps import read_map, split_codes
from seasam.sources.register import set_entry
from seasam.stages.catalog import LAYOUTS, Catalog
from seasam.stages.place.project import shipped_tables
from seasam.stages.place.regions import Region, region_map, surroundings
from seasam.stages.place.sources import ENTRIES, account_sources, described
from seasam.stages.settings import Settings, read_settings
from seasam.tables import csv_text, write_csv
from seasam.tables.text import read_text

REGIONS = Path("config/maps/regions.csv")
_SEAFOOD = ["fishing", "processing", "fishery_labor", "fishery_proprietor"]
_MRSAM = """
# The multi-regional SAMs and the impact calculator. Remove this section to model one region only.
mrsam:
  fishing_regions: [{region}]
  other_regions: [{others}]
"""


@dataclass(frozen=True)
class Downloads:
    use: Path | None = None
    detail: Path | None = None
    make: Path | None = None
    regional: Sequence[Path] = ()

    @property
    def paths(self) -> list[Path]:
        return list(filter(None, (self.use, self.detail, self.make, *self.regional)))


def _signs(path: Path, regions: Sequence[str], needed: Sequence[str]) -> dict[str, Signs]:
    listed, signs = read_map(path, "regions").set_index("region"), dict[str, Signs]()
    for region in regions:
        if region in listed.index and listed.at[region, "areas"]:
            try:
                codes = [split_codes(listed.at[region, column], 5) for column in ("areas", "less_areas")]
            except ValueError as problem:
                raise SeasamError(f"{path}, line {listed.at[region, 'line']}: {problem}. Correct it.") from None
            signs[region] = dict.fromkeys(codes[0], 1) | dict.fromkeys(codes[1], -1)
            if unknown := [area for area in signs[region] if area not in data.areas().index]:
                raise SeasamError(
                    f"{path}, line {listed.at[region, 'line']}: BEA's tables have no area {listing(unknown)}. Give "
                    "five digits, with 000 for a whole state, and BEA's own code for a combined area."
                )
        elif region in needed:
            raise SeasamError(
                f"{path}: no areas for '{region}'. Add a row with the FIPS codes of its counties or states."
            )
    return signs


def _national(folder: Path, given: Downloads, chart: Chart, year: int) -> tuple[Benchmark, pd.DataFrame]:
    cells = read_io_table(given.use, year) if given.use else shipped_tables(year)[0]
    if given.make:
        check_against_make(cells, read_io_table(given.make, year))
    if is_detail(cells):
        detailed = cells
    else:
        detailed = read_io_table(given.detail) if given.detail else shipped_tables(data.YEARS[0])[1]
    benchmark = Benchmark.of(detailed, chart.sectors, folder / "config/maps/bea.csv")
    return benchmark, benchmark.use_by_sector(cells)


def _figures(paths: Sequence[Path], areas: Sequence[str]) -> Figures | None:
    if not paths:
        return None
    everywhere = data.areas().index
    downloads = read_regional(paths, {*everywhere[everywhere.str[:2].isin([each[:2] for each in areas])], data.NATION})
    if downloads.empty:
        raise SeasamError(f"{listing(paths)}: no row is of the project's states. Download those of {listing(areas)}.")
    return with_downloads(downloads)


def _carried(figures: Figures, areas: Sequence[str], year: int) -> list[str]:
    """A line on each table that lacks the year."""
    notes = []
    for table in (COUNTY_GDP, STATE_GDP, JOBS, INCOME):
        ours = figures[table][figures[table].index.isin(set(areas) - {data.NATION}, level="area")]
        if len(years := ours.columns[ours.notna().any()]) and year not in years:
            notes.append(f"{table} has no {year}, so {data.nearest(years, year)} is carried to it, and graded assumed.")
    return notes


def _plain(catalog: Catalog, source: str) -> pd.DataFrame:
    return catalog.table(source)[[*(column.name for column in LAYOUTS[source].columns), "grade", "note"]]


def _with_known_seafood(catalog: Catalog, built: pd.DataFrame, year: int) -> pd.DataFrame:
    """Published seafood totals of the base year are better than any estimate, and so they stay."""
    if "control_totals" not in catalog.sources or str(catalog.sources["control_totals"].year) != str(year):
        return built
    old = _plain(catalog, "control_totals")
    kept = old[(old["binding"] != "no") & (old["kind"].isin(_SEAFOOD) | ~old["region"].isin(built["region"]))]
    key = ["region", "measure", "kind"]
    return pd.concat([kept, built[~built.set_index(key).index.isin(kept.set_index(key).index)]])


def _parameters(catalog: Catalog, accounts: Accounts, fishing: Mapping[str, Signs]) -> dict[str, pd.DataFrame]:
    """Without another year's population, and with jobs for regions whose fishery no public figure sizes."""
    old, entry = _plain(catalog, "base_year"), catalog.sources.get("base_year")
    rows = old[(old["name"] != "population") | (entry is not None and str(entry.year) == str(accounts.year))]
    stated = pd.concat([old, _plain(catalog, "assumptions")]).query("name == 'jobs_per_million'")["region"]
    for region, signs in fishing.items():
        if not (stated.isin([region, ""]).any() or any(accounts.seafood(area).landed for area in signs)):
            fishery = accounts.fishery(next(iter(signs)))
            rates = {"fishing": fishery.jobs_per_million(fishery.state).median(), "processing": fishery.plant_jobs(1)}
            added = pd.Series(rates, name="value").round(3).rename_axis("subject").reset_index()
            note = "At the usual pay, since no public figure counts these jobs"
            rows = pd.concat([rows, added.assign(name="jobs_per_million", region=region, grade="assumed", note=note)])
    return {} if rows.equals(old) else {"base_year": rows}


def _needs_trade(catalog: Catalog, settings: Settings, regions: Sequence[str]) -> bool:
    """A trade table that has every region is the team's own, unless it is one of these estimates."""
    if settings.mrsam.at_sea_region:
        return False
    if "trade" not in catalog.sources or catalog.sources["trade"].publisher == ENTRIES["trade"][1]:
        return True
    return not set(regions) <= set(catalog.table("trade")["destination"])


def _write(catalog: Catalog, tables: Mapping[str, pd.DataFrame], year: int, given: Downloads) -> list[str]:
    paths = {source: catalog.folder / "bea" / f"{source}.csv" for source in tables}
    pinned = {catalog.path(source): entry.sha256 for source, entry in catalog.sources.items()}
    for source, path in paths.items():
        # A file that a user added has its name for a title. The rows of base_year are carried over, whoever's they are.
        entry = catalog.sources.get(source)
        ours = entry and (source == "base_year" or entry.title != path.name or "seasam bea" in entry.publisher)
        if path.is_file() and (pinned.get(path) != checksum(path) or not ours or any(map(path.samefile, given.paths))):
            raise SeasamError(f"{path} would be written over, and is not as `seasam bea` wrote it. Move it.")
    (catalog.folder / "bea").mkdir(exist_ok=True)
    for source, path in paths.items():
        write_csv(tables[source], path)
        about = described(source, year)
        if source == "base_year" and source in catalog.sources:
            about = catalog.sources[source].model_dump()
        about |= {"file": f"bea/{path.name}", "sha256": checksum(path)}
        set_entry(catalog.folder / CATALOG_FILE, source, Source.model_validate(about))
    return [f"Wrote {path}, and listed it as {source}." for source, path in paths.items()]


def _new_regions(folder: Path, settings: Settings, signs: Signs) -> dict[str, Region]:
    """The surroundings, under names that the map does not yet give to other areas."""
    listed = read_map(folder / REGIONS, "regions")["region"]
    known, regions = _signs(folder / REGIONS, list(listed[listed.str.match("RUS|REST_OF")]), []), {}
    if any(sign < 0 for sign in signs.values()):
        raise SeasamError(f"{folder / REGIONS}: list the areas of {settings.region} without `less_areas`.")
    for label, region in surroundings(list(signs)).items():
        while label in set(listed) and known.get(label) != region.signs:
            label = "REST_OF_US" if label == "RUS" else f"{label}_2"
        regions[label] = region
    return regions


def _add_regions(folder: Path, settings: Settings, regions: Mapping[str, Region]) -> str:
    old, new = read_map(folder / REGIONS, "regions"), region_map(regions)
    rewrite(folder / REGIONS, csv_text(pd.concat([old[new.columns], new[~new["region"].isin(old["region"])]])))
    config = re.sub(r"(?m)^mrsam:.*\n(?: .*\n)*", "", read_text(folder / CONFIG).rstrip() + "\n")
    rewrite(folder / CONFIG, config + _MRSAM.format(region=settings.region, others=", ".join(regions)))
    return f"Added {listing(regions)} to {folder / REGIONS}, and an `mrsam` section to {folder / CONFIG}."


def write_bea_sources(folder: Path, given: Downloads, mostly_seafood: bool = False) -> list[str]:
    """Write the tables to raw/bea/, and list them in place of the project's. Returns what to tell the user."""
    settings, catalog = read_settings(require_project(folder)), Catalog.load(folder / "raw")
    chart = Chart(catalog.table("sector_map"), read_map(folder / "config/maps/institutions.csv", "institutions"))
    benchmark, use = _national(folder, given, chart, settings.year)
    income = (catalog if "national_income" in catalog.sources else Catalog.load(BUNDLE / "raw")).table(
        "national_income"
    )
    if given.paths and not given.regional:
        nation = Accounts([data.NATION], settings.year, chart, benchmark, use)
        return _write(
            catalog, {"national_use": use, "national_income": nation.national_income(income)}, settings.year, given
        )

    surround = not (given.paths or settings.mrsam.regions or settings.accounts.ready_made)
    standins = [each for each in settings.account_regions if each not in settings.accounts.exports]
    signs = _signs(folder / REGIONS, settings.account_regions, [settings.region] if surround else standins)
    added = _new_regions(folder, settings, signs[settings.region]) if surround else {}
    signs |= {label: region.signs for label, region in added.items()}
    if not (standins or added):
        raise SeasamError(f"{folder / CONFIG}: every region has an export, so none needs BEA's regional tables.")
    areas = list(dict.fromkeys([*(area for each in signs.values() for area in each), data.NATION]))
    figures = _figures(given.regional, areas)
    accounts = Accounts(areas, settings.year, chart, benchmark, use, figures, mostly_seafood)
    fishing = {region: signs[region] for region in settings.regions if region in signs}
    tables = account_sources(accounts, signs, list(fishing), income)
    if not (set(settings.account_regions) <= set(signs) and _needs_trade(catalog, settings, list(signs))):
        tables.pop("trade", None)
    totals = tables["control_totals"]
    tables["control_totals"] = _with_known_seafood(
        catalog, totals[totals["region"].isin([*standins, *added])], settings.year
    )
    tables |= _parameters(catalog, accounts, {region: each for region, each in fishing.items() if region in standins})
    notes = [*_carried(figures or shipped(), areas, settings.year), *_write(catalog, tables, settings.year, given)]
    return notes + ([_add_regions(folder, settings, added)] if added else [])
