"""One region's base year for the CGE model, gathered from its balanced ledger and the parameters."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple, Protocol

import pandas as pd

from seasam.cge.calibration import Calibration, calibrate
from seasam.lineage import Figure, total
from seasam.sources.lookup import Figures, Parameters
from seasam.sources.maps import split_codes
from seasam.stages.catalog import Catalog
from seasam.stages.cge.economy import economy_of, elasticity_table, fleet_tables, gather_fleet, gather_residency
from seasam.stages.job import Tables
from seasam.stages.sam.jobs import of_region, sam_accounts

PARAMETER_SOURCES = ("elasticities", "quota", "base_year", "residency", "assumptions")


class Inputs(Protocol):
    """A project's files, as a job or a command reads them."""

    @property
    def catalog(self) -> Catalog: ...
    def source_file(self, source: str) -> Path: ...
    def source(self, source: str) -> pd.DataFrame: ...
    def map(self, name: str) -> pd.DataFrame: ...
    def stage(self, stage: str) -> Tables: ...


class Region(NamedTuple):
    """The ``tables`` that :func:`economy_of` reads, and the ``figures`` whose lineage they have."""

    tables: Tables
    calibration: Calibration
    figures: list[Figure]


def population_of(job: Inputs, parameters: Parameters, region: str) -> Figure:
    """The stated population, else BEA's."""
    found, listed = parameters.find("population"), of_region(job.map("regions"), region)
    if found is None and not (listed["areas"].any() and "regional_income" in job.catalog.sources):
        found = parameters("population")
    if found is None:
        people = Figures(job.source("regional_income"), "area", "item")
        added, less = (
            [people(area, "population") for area in split_codes(listed[part].iloc[0], 5)]
            for part in ("areas", "less_areas")
        )
        found = total(added) - total(less) if less else total(added)
    return found.named("parameter:population", f"Population of {region}")


def _species_revenues(entries: pd.DataFrame, accounts: pd.DataFrame) -> list[Figure]:
    fishing = accounts.loc[accounts["kind"] == "fishing", ["account", "fleet", "species"]]
    sales = entries.merge(
        fishing[(fishing["fleet"] != "") & (fishing["species"] != "")], left_on="receiver", right_on="account"
    )
    return [
        total(Figure(*each) for each in rows[["value", "ref"]].to_numpy()).named(
            f"base:{fleet}.{species}.revenue", f"Base-year revenue of {fleet}.{species}"
        )
        for (fleet, species), rows in sales.groupby(["fleet", "species"])
    ]


def _landings(entries: pd.DataFrame, accounts: pd.DataFrame) -> pd.DataFrame:
    """The ex-vessel and wholesale value of each fleet's catch, by species."""
    kinds = {"fishing": "exvessel", "processing": "wholesale"}
    ours = accounts[accounts["kind"].isin(kinds) & (accounts["fleet"] != "") & (accounts["species"] != "")]
    sales = ours["account"].map(entries.groupby("receiver")["value"].sum()).astype(float).fillna(0.0)
    values = pd.DataFrame({column: sales * (ours["kind"] == kind) for kind, column in kinds.items()})
    return values.groupby([ours["fleet"], ours["species"]]).sum().query("exvessel > 0").reset_index()


def gather_region(
    balanced: Tables,
    region: str,
    parameters: Parameters,
    population: Figure,
    names: Sequence[str],
    fleet: str,
    link: pd.DataFrame | None = None,
) -> Region:
    """``names`` are the project's fleets, and ``fleet`` the one that results show."""
    accounts = sam_accounts(balanced, region)
    entries, detail = of_region(balanced["entries"], region), of_region(balanced["accounts"], region)
    fishing = detail[(detail["kind"] == "fishing") & detail["sam_account"].isin(accounts["account"])]
    gathered = {
        name: gather_fleet(name, parameters, entries, detail, link) for name in names if name in set(fishing["fleet"])
    }
    fleets = {name: each for name, (each, _) in gathered.items()}
    residency = gather_residency(parameters, detail[detail["sam_account"].isin(accounts["account"])])
    stated = parameters.find("export_demand")
    demand = [] if stated is None else [stated.named("parameter:export_demand", "Elasticity of export demand")]
    tables = {
        "sam": of_region(balanced["cells"], region)[["receiver", "payer", "value"]],
        "accounts": accounts,
        "elasticities": elasticity_table(accounts, parameters),
        "region": pd.DataFrame({"region": [region], "population": [population.value], "fleet": fleet}).assign(
            export_demand=demand[0].value if demand else float("nan")
        ),
        "residency": pd.DataFrame(
            [(*key, each.value, each.ref) for key, each in residency.items()],
            columns=["industry", "factor", "value", "ref"],
        ),
        "jobs": detail.loc[
            detail["sam_account"].isin(accounts["account"]) & (detail["jobs_ref"] != ""),
            ["sam_account", "jobs", "jobs_ref"],
        ].set_axis(["industry", "jobs", "ref"], axis=1),
        "landings": _landings(entries, detail),
        **fleet_tables(fleets),
    }
    calibration = calibrate(economy_of(tables, fleets))
    figures = [
        population,
        *demand,
        *residency.values(),
        *_species_revenues(entries, detail),
        *(each for _, base in gathered.values() for each in base),
    ]
    figures += [figure for found in calibration.harvest.values() for figure in found.values()]
    return Region(tables, calibration, figures)
