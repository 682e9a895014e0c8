"""`seasam init --place`: the default project, with a place's own sources, maps and config."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pandas as pd
import yaml

from seasam.accounts.bea.national import Benchmark
from seasam.accounts.chart import Chart
from seasam.cge.fishery import lease_rate_from_sale
from seasam.errors import SeasamError
from seasam.places import data, ticket_maps
from seasam.places.accounts import Accounts
from seasam.places.fleets import Fleets
from seasam.places.gazetteer import Place, find, landings_table
from seasam.places.landings import SHARED, landed_in
from seasam.places.sectors import DEFAULT, Detail
from seasam.project import BUNDLE
from seasam.project.folder import CONFIG, create_project
from seasam.sources.catalog import CATALOG_FILE, checksum, entries_of
from seasam.sources.maps import read_map
from seasam.stages.place import templates
from seasam.stages.place.regions import region_map, region_of, surroundings
from seasam.stages.place.sources import ENTRIES, account_sources, described
from seasam.tables import write_csv

# The default sources that are about Southwest Alaska alone.
DROPPED = ("published_results", "published_impacts", "at_sea_fleets", "landing_prices")
WIDER_RANGES = [
    {"source": "quota", "name": "lease_rate", "low": "-60%", "high": "+30%", "note": "Borrowed from another fishery"},
    {
        "source": "fleet_costs",
        "graded": "assumed",
        "low": "-35%",
        "high": "+35%",
        "note": "Borrowed from another fleet",
    },
    {"source": "base_year", "name": "fish_bought", "low": "-50%", "high": "+50%", "note": "Estimated from payrolls"},
    {
        "source": "base_year",
        "name": "markup",
        "low": "-5%",
        "high": "+25%",
        "note": "Any lower, and plants make a loss",
    },
]


def _default(name: str) -> pd.DataFrame:
    return pd.read_csv(BUNDLE / name, dtype=str, keep_default_na=False)


def _elasticities() -> pd.DataFrame:
    """Kodiak imports no fish. Where plants do, its elasticity would let a small fleet set its own price."""
    table, world = _default("raw/elasticities.csv").assign(grade=""), _default("raw/world/parameters.csv")
    between_ports = world.set_index("name").at["location_elasticity", "value"]
    note = "Fish from the next port is much the same. Kang's (2025) elasticity among fishing locations"
    fish = (table["name"] == "armington") & (table["subject"] == "fishing")
    table.loc[fish, ["value", "note", "grade"]] = [between_ports, note, "assumed"]
    return table


def shipped_tables(year: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The summary use table of a year, and the detail one, as :func:`seasam.sources.bea.read_io_table` gives them."""
    summary = data.published("summary_use")
    if year not in set(summary["year"]):
        raise SeasamError(f"No use table of {year} ships with seasam. Download it from BEA, and give it with --use.")
    tables = summary[summary["year"] == year].drop(columns="year"), data.published("detail_use")
    use, detail = (each.astype({"value": float}).assign(file="the use table that ships") for each in tables)
    return use, detail


@cache
def _sectors(level: int) -> tuple[Detail, Chart, Benchmark]:
    detail = Detail(level, _default("raw/sector_map.csv"), _default("config/maps/bea.csv"))
    sectors = detail.sector_map().assign(file="raw/sector_map.csv")
    chart = Chart(sectors, read_map(BUNDLE / "config/maps/institutions.csv", "institutions"))
    return detail, chart, Benchmark.of(shipped_tables(data.YEARS[0])[1], sectors, BUNDLE / "config/maps/bea.csv")


@cache
def _national_use(level: int, year: int) -> pd.DataFrame:
    return _sectors(level)[2].use_by_sector(shipped_tables(year)[0])


def _published_lease_rates() -> dict[str, float]:
    rows = _default("raw/quota.csv").astype({"value": float})
    first = rows.groupby("name")["value"].first()
    pollock = lease_rate_from_sale(first["sale_price"], first["exvessel_price"], first["discount_rate"])
    return {"Pollock": pollock.value, "Sablefish": rows.loc[rows["species"] == "Sablefish", "value"].iloc[0]}


def _require_landings(places: Sequence[Place], year: int) -> None:
    if year not in data.YEARS:
        raise SeasamError(
            f"--year {year}: the figures that ship are of {data.YEARS[0]} to {data.YEARS[-1]}. For a later year, make "
            "the project for the last of these, and see `seasam bea --help`."
        )
    if all(landed_in(area, year).empty for place in places for area in place.areas):
        years = sorted(set(landings_table(places)["year"]))
        cure = (
            f"There are some for {', '.join(map(str, years))}"
            if years
            else "Join it to a neighbor with a second --place"
        )
        raise SeasamError(f"No public landings are known for {places[0].name} in {year}. {cure}.")


@dataclass(frozen=True)
class PlaceProject:
    """What differs from the default project: ``sources`` by id, and other ``files`` by path."""

    name: str
    fleets: Fleets
    sources: Mapping[str, pd.DataFrame]
    files: Mapping[str, pd.DataFrame | str]

    def summary(self) -> list[str]:
        """The choices that move the answer."""
        fleets, own = self.fleets, self.fleets.seafood
        main = ", ".join(
            f"{name.casefold()} {value / own.landed:.0%}" for name, value in fleets.by_species["value"][:4].items()
        )
        named = [
            f"{each} (under catch shares)" if fleets.under_catch_shares(each) else each for each in fleets.gears_of
        ]
        return [
            f"{self.name}, {fleets.accounts.year}, as the region {fleets.region}.",
            f"Landings: ${own.landed:,.1f} million ({main}). {fleets.basis()}.",
            f"Fleets: {', '.join(named)}; about {own.fleet_jobs:,.0f} jobs.",
            f"Plants: about {own.plant_jobs:,.0f} jobs, buying ${own.fish_bought:,.1f} million of fish. "
            f"The Census Bureau shows {own.counted / own.plant_pay:.0%} of their pay.",
            *(
                ["These landings are a rough guess. Put in your tickets before you rely on any result."]
                * (SHARED in fleets.basis())
            ),
        ]


def _example(fleets: Fleets, chart: Chart) -> pd.DataFrame:
    """The calculator's first shock: a tenth less of the main species, landed and processed."""
    own, (species, landed) = fleets.seafood, next(iter(fleets.by_species["value"].items()))
    amounts = {"fishing": landed, "processing": landed * own.wholesale / max(own.landed, own.fish_bought)}
    rows = [
        (fleets.region, f"{species} {chart.sectors_of(kind)[0]}", round(-0.1 * amount, 6))
        for kind, amount in amounts.items()
    ]
    return pd.DataFrame(rows, columns=["region", "account", "value"])


def _general_rows(name: str) -> pd.DataFrame:
    rows = _default(name)
    return rows[(rows["region"] == "") & (rows["only_in"] == "")]


def describe_place(texts: Sequence[str], year: int, level: int = DEFAULT) -> PlaceProject:
    places = [find(text) for text in texts]
    _require_landings(places, year)
    (label, place), (detail, chart, benchmark) = region_of(places), _sectors(level)
    # A label counts as a port's name, and Beaufort is not in Beaufort County.
    if label.replace("_", " ") in ticket_maps.port_map(label, list(place.signs))["names"].iloc[-1].upper().split("; "):
        label += "_AREA"
    others = surroundings(list(place.signs))
    regions = {label: place, **others}
    areas = list(dict.fromkeys(area for each in regions.values() for area in each.signs))
    accounts = Accounts(areas, year, chart, benchmark, _national_use(level, year))
    fleets, income = Fleets(label, list(place.signs), accounts), _default("raw/national_income.csv")
    signs = {name: each.signs for name, each in regions.items()}
    sources = account_sources(accounts, signs, [label], income.astype({"value": float})) | {
        "landings": fleets.landings(),
        "gear_shares": fleets.gear_shares(),
        "fleet_costs": fleets.fleet_costs(),
        "plant_costs": fleets.plant_costs(_default("raw/plant_costs.csv")),
        "base_year": fleets.base_year(),
        "residency": fleets.residency(),
        "quota": fleets.quota(_published_lease_rates()),
        "example_shocks": _example(fleets, chart),
        "assumptions": _general_rows("raw/assumptions.csv"),
        "deflators": data.published("deflators"),
        "sector_map": detail.sector_map(),
        "margins": detail.purchases(_default("raw/margins.csv"), "sector"),
        "angler_spending": detail.purchases(_default("raw/impacts/angler_spending.csv"), "sector"),
        "elasticities": detail.elasticities(_elasticities()),
        "uncertainty_ranges": pd.concat(
            [_default("raw/uncertainty/ranges.csv"), pd.DataFrame(WIDER_RANGES).assign(distribution="triangular")]
        ),
    }
    names = _default("config/maps/account_names.csv")
    maps = {
        "regions": region_map(regions),
        "ports": ticket_maps.port_map(label, fleets.areas),
        "species": ticket_maps.species_map(fleets.areas),
        "gears": ticket_maps.gear_map(),
        "world_species": data.labelled("species")[["species", "world_species"]],
        "account_names": names[~names["account"].str.match("[HP]-")],
        **{
            name: detail.purchases(_default(f"config/maps/{name}.csv"), "account")
            for name in ("cost_categories", "charter_categories")
        },
    }
    files: dict[str, pd.DataFrame | str] = {f"config/maps/{name}.csv": table for name, table in maps.items()}
    files[CONFIG.as_posix()] = templates.config_text(place.name, label, year, fleets.gears_of, list(others))
    files |= templates.scenario_files(fleets.largest, fleets.under_catch_shares(fleets.largest))
    return PlaceProject(place.name, fleets, sources, files)


def _write_sources(raw: Path, project: PlaceProject) -> None:
    entries = {source: entry.written() for source, entry in entries_of(BUNDLE / "raw" / CATALOG_FILE).items()}
    for source in DROPPED:
        (raw / entries.pop(source)["file"]).unlink()
    year = project.fleets.accounts.year
    for source, table in project.sources.items():
        entry = entries.setdefault(source, {"file": f"public_{source}.csv"})
        write_csv(table, raw / entry["file"])
        entry |= described(source, year) if source in ENTRIES else {}
        entry["sha256"] = checksum(raw / entry["file"])
    entries["landings"]["table"] = f"FOSS. {project.fleets.basis()}"
    if all(map(data.is_state, project.fleets.areas)):
        entries["landings"]["grade"] = "derived"
    entries["deflators"]["year"] = "{} to {}".format(*project.sources["deflators"]["year"].agg(["min", "max"]))
    heading = "".join((BUNDLE / "raw" / CATALOG_FILE).read_text(encoding="utf-8").partition("sources:\n")[0])
    listed = yaml.safe_dump({"sources": entries}, sort_keys=False, allow_unicode=True, width=1000)
    (raw / CATALOG_FILE).write_text(heading + listed, encoding="utf-8", newline="")


def write_place(folder: Path, project: PlaceProject) -> None:
    create_project(folder)
    for file in (folder / "config/scenarios").glob("*.yaml"):
        file.unlink()
    _write_sources(folder / "raw", project)
    for name, content in project.files.items():
        if isinstance(content, str):
            (folder / name).write_text(content, encoding="utf-8", newline="")
        else:
            write_csv(content, folder / name)
