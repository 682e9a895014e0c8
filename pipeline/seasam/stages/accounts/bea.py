"""`seasam bea`: a project's stand-in sources, rebuilt from BEA's tables for its region and year."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from seasam.accounts.bea import project
from seasam.accounts.bea.national import Benchmark, check_against_make, is_detail
from seasam.accounts.bea.regional import Regional, state_of
from seasam.accounts.chart import Chart
from seasam.errors import SeasamError
from seasam.project.folder import CONFIG, require_project
from seasam.sources.bea import read_io_table, read_regional
from seasam.sources.catalog import checksum
from seasam.sources.maps import read_map, split_codes
from seasam.sources.register import add_source
from seasam.stages.catalog import Catalog
from seasam.stages.settings import read_settings
from seasam.tables import write_csv

PUBLISHER = "U.S. Bureau of Economic Analysis, cut by seasam bea"


def _areas(folder: Path, regions: Sequence[str]) -> dict[str, dict[str, int]]:
    """Each region's FIPS areas: 1 for those in it, -1 for those taken out."""
    path = folder / "config/maps/regions.csv"
    listed, signs = read_map(path, "regions").set_index("region"), {}
    for region in regions:
        if region not in listed.index or not listed.at[region, "areas"]:
            raise SeasamError(
                f"{path}: no areas for '{region}'. Add a row with the FIPS codes of its counties or states."
            )
        signs[region] = {
            area: sign
            for column, sign in (("areas", 1), ("less_areas", -1))
            for area in split_codes(listed.at[region, column], 5)
        }
    return signs


def write_bea_sources(
    folder: Path, use: Path, detail: Path | None, make: Path | None, regional: Sequence[Path], mostly_seafood: bool
) -> list[Path]:
    """Write the tables to raw/bea/, and list them in place of the project's. Returns their paths."""
    settings = read_settings(require_project(folder))
    catalog = Catalog.load(folder / "raw")
    chart = Chart(catalog.table("sector_map"), read_map(folder / "config/maps/institutions.csv", "institutions"))
    cells = read_io_table(use, settings.year)
    if make is not None:
        check_against_make(cells, read_io_table(make, settings.year))
    detailed = cells if detail is None or is_detail(cells) else read_io_table(detail)
    benchmark = Benchmark.of(detailed, chart.sectors, folder / "config/maps/bea.csv")
    tables = {"national_use": benchmark.use_by_sector(cells)}
    for source in ("national_income", "household_classes"):
        catalog.entry(source)
    tables["national_income"] = project.national_income(catalog.table("national_income"), tables["national_use"])
    if regional:
        signs = _areas(folder, [each for each in settings.account_regions if each not in settings.accounts.exports])
        areas = list(dict.fromkeys(area for each in signs.values() for area in each))
        if not areas:
            raise SeasamError(f"{folder / CONFIG}: every region has an export, so none needs BEA's regional tables.")
        figures = read_regional(regional, {*areas, *map(state_of, areas)})
        cut = Regional(figures, settings.year, benchmark, mostly_seafood=mostly_seafood)
        tables |= {"regional_industries": cut.industries(areas), "regional_income": cut.income(areas)}
        tables["household_classes"] = project.household_classes(
            catalog.table("household_classes"), tables["regional_income"]
        )
        totals = [project.control_totals(region, each, chart, tables) for region, each in signs.items()]
        tables["control_totals"] = pd.concat(totals)
    paths = [catalog.folder / "bea" / f"{source}.csv" for source in tables]
    pinned = {
        catalog.path(source): entry.sha256 for source, entry in catalog.sources.items() if entry.publisher == PUBLISHER
    }
    for path in filter(Path.is_file, paths):
        if pinned.get(path) != checksum(path) or any(
            path.samefile(each) for each in (use, detail, make, *regional) if each
        ):
            raise SeasamError(f"{path} would be written over, and is not as `seasam bea` wrote it. Move it.")
    paths[0].parent.mkdir(exist_ok=True)
    for path, (source, table) in zip(paths, tables.items(), strict=True):
        write_csv(table, path)
        add_source(catalog.folder, path, source, {"publisher": PUBLISHER, "year": settings.year, "grade": "derived"})
    return paths
