"""The CGE model's economy: gathered from the sources and the balanced SAM, stored, and loaded again."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from seasam.accounts.chart import commodity_of
from seasam.cge.economy import APPLIES_TO, Economy, Elasticities
from seasam.cge.fishery import Fleet, QuotaSpecies, lease_rate_from_sale
from seasam.cge.residency import Residency
from seasam.errors import SeasamError, listing
from seasam.lineage import Figure, total
from seasam.project.folder import checked_stage
from seasam.roles import Role
from seasam.sources.lookup import Parameters, figure_of
from seasam.tables import read_stored

FACTORS = (Role.LABOR, Role.CAPITAL)


def square_of(cells: pd.DataFrame, order: Sequence[str]) -> pd.DataFrame:
    table = cells.pivot(index="receiver", columns="payer", values="value").reindex(index=order, columns=order)
    return table.fillna(0.0).rename_axis(index=None, columns=None)


def cells_of(square: pd.DataFrame) -> pd.DataFrame:
    cells = square.rename_axis(index="receiver", columns="payer").stack()
    return cells[cells != 0].rename("value").reset_index()


def elasticity_table(accounts: pd.DataFrame, parameters: Parameters) -> pd.DataFrame:
    """Each SAM account's elasticities: the row for its own name, else for its sector, else the general one."""
    rows = []
    for name, role in APPLIES_TO.items():
        for each in accounts[accounts["role"] == role].itertuples():
            found = parameters(name, each.account, each.account.removesuffix(commodity_of("")), each.sector)
            rows.append((name, each.account, found.value, found.ref))
    return pd.DataFrame(rows, columns=["elasticity", "account", "value", "ref"])


def _lease_rate(parameters: Parameters, fleet: str, species: str = "") -> Figure | None:
    def find(name: str) -> Figure | None:
        return parameters.find(name, fleet, species=species)

    given = {name: found for name in ("lease_rate", "lease_price", "sale_price") if (found := find(name)) is not None}
    if len(given) > 1:
        places = " and ".join(found.label for found in given.values())
        raise SeasamError(f"{places} each set the lease rate of {species or fleet}. Keep one.")
    for name, found in given.items():
        if name == "lease_rate":
            return found
        price = parameters("exvessel_price", fleet, species=species)
        rate = (
            found / price
            if name == "lease_price"
            else lease_rate_from_sale(found, price, parameters("discount_rate", fleet))
        )
        return Figure(rate.value, label=found.label, operator=rate.operator, operands=rate.operands)
    return None


def _linked(link: pd.DataFrame | None, fleet: str, column: str) -> Figure | None:
    """What the stock estimates say of a fleet, where they feed the model."""
    for row in [] if link is None else link[link["fleet"] == fleet].dropna(subset=column).to_dict("records"):
        return Figure(float(row[column]), row[f"{column}_ref"])
    return None


def gather_fleet(
    name: str, parameters: Parameters, entries: pd.DataFrame, accounts: pd.DataFrame, link: pd.DataFrame | None = None
) -> tuple[Fleet, list[Figure]]:
    """A fleet's quota figures, and the lineage of its revenue and value added in one region's balanced ledger."""
    ours = accounts[(accounts["kind"] == "fishing") & (accounts["fleet"] == name)]
    industries, by_species = ours["sam_account"].unique(), ours["species"].fillna("").ne("").any()
    if len(industries) > 1:
        raise SeasamError(f"The fleet '{name}' has the industries {listing(industries)}. Give each its own fleet.")
    factors = accounts.loc[accounts["role"].isin(FACTORS), "account"]

    def earned(chosen: pd.DataFrame, key: str) -> list[Figure]:
        sales = entries[entries["receiver"].isin(chosen["account"])]
        incomes = entries[entries["payer"].isin(chosen["account"]) & entries["receiver"].isin(factors)]
        return [
            total(map(figure_of, rows.itertuples())).named(
                f"base:{key}.{symbol}", f"Base-year {symbol.replace('_', ' ')} of {key}"
            )
            for symbol, rows in (("revenue", sales), ("value_added", incomes))
        ]

    figures, quota_species = earned(ours, name), []
    for species in parameters.species_of(name):
        revenue, value_added = earned(ours[ours["species"] == species], f"{name}.{species}") if by_species else figures
        lease_rate = _lease_rate(parameters, name, species)
        share = parameters.find("share_under_quota", name, species=species)
        if lease_rate is None and share is None:
            parameters("lease_rate", name, species=species)
        if share is None and not by_species:
            raise SeasamError(
                f"{(lease_rate or Figure(0)).label}: the SAM does not tell {species} from the rest of the catch of "
                f"{name}. Add a row share_under_quota for it, with its share of the fleet's revenue, or remove this."
            )
        if share is not None:
            revenue, value_added = revenue * share, value_added * share
        if revenue.value > 0:
            quota_species.append(QuotaSpecies(species, revenue, value_added, lease_rate))
    fleet = Fleet(
        industries[0],
        _lease_rate(parameters, name) or parameters("lease_rate", name),
        parameters.find("revenue_per_value_added", name),
        quota_species,
        parameters("openness_cut", name),
        _linked(link, name, "stock") or parameters("stock", name),
        _linked(link, name, "stock_elasticity"),
    )
    return fleet, figures


def gather_residency(parameters: Parameters, accounts: pd.DataFrame) -> dict[tuple[str, str], Figure]:
    """Residents' shares of the income of each fishing and processing industry of the SAM, by industry and factor."""
    ours = accounts.loc[accounts["kind"].isin(["fishing", "processing"]), ["sam_account", "kind"]].drop_duplicates()
    return {
        (industry, factor): found.named(
            f"parameter:{industry}.{name}", f"Residents' share of the {factor} income of {industry}"
        )
        for industry, activity in ours.to_numpy()
        for factor, name in (("labor", "resident_labor"), ("capital", "resident_owners"))
        if (found := parameters.find(name, activity)) is not None
    }


def _stored_residency(tables: Mapping[str, pd.DataFrame]) -> dict[str, Residency] | None:
    """A project that an earlier release calibrated has none until it is run again."""
    if "residency" not in tables:
        return None
    by_industry = tables["residency"].groupby("industry")
    return {name: Residency(**dict(zip(rows["factor"], rows["value"], strict=True))) for name, rows in by_industry}


def _stored_landings(tables: Mapping[str, pd.DataFrame]) -> dict[str, dict[str, tuple[float, float]]]:
    found: dict[str, dict[str, tuple[float, float]]] = {}
    for row in tables["landings"].itertuples() if "landings" in tables else ():
        found.setdefault(row.fleet, {})[row.species] = (row.exvessel, row.wholesale)
    return found


def fleet_tables(fleets: Mapping[str, Fleet]) -> dict[str, pd.DataFrame]:
    def plain(record: Any, *leave_out: str) -> dict[str, Any]:
        kept = {key: value for key, value in vars(record).items() if key not in leave_out}
        numbers = {
            key: math.nan if value is None else float(value)
            for key, value in kept.items()
            if not isinstance(value, str)
        }
        return kept | numbers

    species = [{"fleet": name, **plain(each)} for name, fleet in fleets.items() for each in fleet.quota_species]
    return {
        "fleets": pd.DataFrame([{"fleet": name, **plain(fleet, "quota_species")} for name, fleet in fleets.items()]),
        "quota_species": pd.DataFrame(species, columns=["fleet", "name", "revenue", "value_added", "lease_rate"]),
    }


def _stored_fleets(tables: Mapping[str, pd.DataFrame]) -> dict[str, Fleet]:
    def records(table: pd.DataFrame) -> list[dict[str, Any]]:
        return [{key: value for key, value in row.items() if pd.notna(value)} for row in table.to_dict("records")]

    species = tables["quota_species"]
    fleets = {}
    for record in records(tables["fleets"]):
        name = record.pop("fleet")
        own = records(species[species["fleet"] == name].drop(columns="fleet"))
        fleets[name] = Fleet(**record, quota_species=[QuotaSpecies(**each) for each in own])
    return fleets


def economy_of(tables: Mapping[str, pd.DataFrame], fleets: Mapping[str, Fleet] | None = None) -> Economy:
    """The economy in the calibration stage's tables."""
    accounts, by_name = tables["accounts"], tables["elasticities"].groupby("elasticity")
    export_demand = tables["region"].iloc[0].get("export_demand")
    return Economy(
        square_of(tables["sam"], accounts["account"].tolist()),
        dict(zip(accounts["account"], accounts["role"], strict=True)),
        Elasticities(
            **{"consumption": dict[str, float]()}
            | {name: dict(zip(rows["account"], rows["value"], strict=True)) for name, rows in by_name},
            export_demand=None if pd.isna(export_demand) else float(export_demand),
        ),
        _stored_fleets(tables) if fleets is None else fleets,
        float(tables["region"]["population"].iloc[0]),
        dict(zip(accounts["account"], accounts["jobs"], strict=True)) if accounts["jobs"].any() else None,
        _stored_residency(tables),
        _stored_landings(tables),
    )


def load_economy(project: str | Path = ".") -> Economy:
    """The base year of a project that has been run."""
    return economy_of(read_stored(checked_stage(Path(project), "calibration")))
