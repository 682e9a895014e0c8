"""The figures that replace IMPLAN's fishing and processing: products, cost shares and residency."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd

from seasam.accounts.chart import Chart, commodity_of, product_industry
from seasam.accounts.plants import share_fish_bills
from seasam.errors import SeasamError, listing
from seasam.lineage import Figure, nodes, total
from seasam.sources.lookup import Parameters, figure_of, place_of, refuse_unknown
from seasam.sources.surveys import NO_COST, REVENUE, account_of_category

SOURCES = (
    "sector_map",
    "control_totals",
    "fleet_costs",
    "plant_costs",
    "margins",
    "base_year",
    "residency",
    "assumptions",
)
Shares = dict[str, Figure]


@dataclass(frozen=True)
class Fishery:
    """The tables that the ledger's SQL reads, and the lineage of the figures in them."""

    tables: dict[str, pd.DataFrame]
    lineage: pd.DataFrame
    markups: pd.DataFrame
    """Each stated markup that was used."""


class _Builder:
    def __init__(
        self, region: str, chart: Chart, sources: Mapping[str, pd.DataFrame], categories: pd.DataFrame
    ) -> None:
        self.region, self.chart, self.sources, self.categories = region, chart, sources, categories
        self.parameters = Parameters([sources[name] for name in ("base_year", "residency", "assumptions")], region)
        self.labor, self.owners, self.tax = map(chart.account, ("fishery_labor", "fishery_proprietor", "tax"))
        self.figures: list[Figure] = []
        self.markups: list[tuple[str, float, str]] = []
        goods = chart.sectors_of("private", "state_government", "federal_government")
        refuse_unknown(
            categories,
            {
                "account": [*goods, self.labor, self.owners, self.tax, REVENUE, NO_COST],
                "good": sources["margins"]["good"],
            },
        )
        refuse_unknown(sources["margins"], {"sector": goods})

    def name(self, figure: Figure, label: str) -> Figure:
        self.figures.append(figure.named(f"step:{self.region}:{label}", f"{label} in {self.region}"))
        return self.figures[-1]

    def cost_shares(self, costs: pd.DataFrame) -> Shares:
        """A survey's shares of revenue by ledger account, margins taken out. Owners get what is left."""
        margins = list(self.sources["margins"].itertuples())
        parts: defaultdict[str, list[Figure]] = defaultdict(list)
        for row in costs.itertuples():
            _, account, good = account_of_category(self.categories, row.category, place_of(row)).values()
            if account in (REVENUE, NO_COST):
                continue
            taken = {each.sector: figure_of(each) for each in margins if each.good == good}
            for sector, margin in taken.items():
                parts[commodity_of(sector)].append(figure_of(row) * margin)
            rest = figure_of(row) * (1 - total(taken.values())) if taken else figure_of(row)
            parts[account if account in (self.labor, self.owners, self.tax) else commodity_of(account)].append(rest)
        return {account: total(each) for account, each in sorted(parts.items()) if account != self.owners}

    def fleet_shares(self, fleet: str, revenue: Mapping[str, Figure]) -> dict[str, Shares]:
        """Cost shares of a fleet's gears, scaled together to any value-added and labor share stated for it."""
        costs = self.sources["fleet_costs"]
        if missing := sorted(set(revenue) - set(costs["gear"])):
            raise SeasamError(
                f"{costs['file'].iloc[0]}: no costs for the gear {listing(missing)}. Add its rows, or name a survey "
                "under `fishery.vessel_survey` in the config."
            )
        shares = {gear: self.cost_shares(costs[costs["gear"] == gear]) for gear in revenue}
        bought = sorted({account for each in shares.values() for account in each} - {self.labor, self.tax})

        def average(*accounts: str) -> Figure:
            spent = (
                revenue[gear] * total(each.get(account, 0.0) for account in accounts) for gear, each in shares.items()
            )
            return total(spent) / total(revenue.values())

        def rescale(accounts: list[str], target: Figure, label: str) -> None:
            factor = self.name(target / average(*accounts), f"Scale on the {label} of {fleet}")
            for each in shares.values():
                each.update({account: each[account] * factor for account in accounts if account in each})

        if (value_added := self.parameters.find("value_added_share", fleet)) is not None:
            rescale(bought, 1 - value_added - average(self.tax), "purchases")
        if (labor := self.parameters.find("labor_share", fleet)) is not None:
            rescale([self.labor], labor * (value_added or 1 - average(*bought, self.tax)), "labor costs")
        return shares

    def traded_share(self, fleet: str) -> Figure:
        """Fleets are booked where they land, so none of their fish is traded unless a team has a figure for it."""
        return self.parameters.find("traded_share", fleet) or self.name(Figure(0.0), "Trade in raw fish")

    def published(self, measure: str, kind: str) -> Shares:
        rows = self.sources["control_totals"]
        rows = rows[(rows["region"] == self.region) & (rows["measure"] == measure) & (rows["kind"] == kind)]
        return {row.species: figure_of(row) for row in rows[rows["value"] != 0].itertuples() if row.species}

    def bought_share(self, landed: Shares) -> Figure:
        """What the plants buy for each dollar that is landed: all of it, unless their fish bill is stated."""
        stated = self.parameters.find("fish_bought")
        return self.name(stated / total(landed.values()) if stated else Figure(1.0), "Fish bought per dollar landed")

    def wholesale(self, landed: Shares, reported: Shares | None) -> Shares:
        """Each species' wholesale value: as reported or published, else what plants pay for it times a markup."""
        values = dict(self.published("output", "processing") if reported is None else reported)
        for species in (each for each in landed if each not in values):
            if markup := self.parameters.find("markup", species=species) or self.parameters.find("markup"):
                values[species] = landed[species] * markup
                self.markups.append((species, markup.value, markup.label))
        if missing := sorted(set(landed) - set(values)):
            raise SeasamError(
                f"{listing(missing)} is landed in {self.region}, but has no processing output there. Give its "
                "wholesale value in a report under `fishery.processor_reports` in the config or in "
                "raw/control_totals.csv, or give a `markup` in raw/base_year.csv."
            )
        return values

    def jobs(self, activity: str, values: Shares, counted: pd.DataFrame) -> Shares:
        """Jobs by species: as published, else at a stated rate, else the replaced sector's, shared out by value."""
        if published := self.published("employment", activity):
            return published
        rows = counted[counted["code"].isin(self.chart.sectors_of(activity))]
        per_million = total(map(figure_of, rows.itertuples())) / total(values.values())
        rate = partial(self.parameters.find, "jobs_per_million", activity)
        return {species: value * (rate(species=species) or rate() or per_million) for species, value in values.items()}

    def products(self, landings: pd.DataFrame, reported: Shares | None, counted: pd.DataFrame) -> list[dict[str, Any]]:
        """Landings by gear and species, each with its part of the species' wholesale value and jobs."""
        by_species = {
            species: total(map(figure_of, rows.itertuples())) for species, rows in landings.groupby("species")
        }
        bought = self.bought_share(by_species)
        wholesale = self.wholesale({species: value * bought for species, value in by_species.items()}, reported)
        jobs = {
            activity: self.jobs(activity, values, counted)
            for activity, values in (("fishing", by_species), ("processing", wholesale))
        }
        main_gear = landings.loc[landings["value"].idxmax()]
        most_local = self.parameters.find("seafood_sold_locally") or self.name(Figure(1.0), "No cap on local sales")
        products = []
        for species, value in wholesale.items():
            landed = {
                (row.fleet, row.gear): figure_of(row) for row in landings[landings["species"] == species].itertuples()
            }
            shares = {key: each / total(landed.values()) for key, each in landed.items()}
            # A species processed here but landed elsewhere goes with the largest gear.
            for (fleet, gear), share in (shares or {(main_gear["fleet"], main_gear["gear"]): Figure(1.0)}).items():
                about = f"{species} landed by {gear}"
                product: dict[str, Any] = {"fleet": fleet, "gear": gear, "species": species}
                product["landed"] = self.name(landed.get((fleet, gear), Figure(0.0)), f"Value of {about}")
                product["bought"] = self.name(product["landed"] * bought, f"Plants' purchases of {about}")
                product["wholesale"] = self.name(value * share, f"Wholesale value of {about}")
                for activity, of_species in jobs.items():
                    product[activity] = product_industry(gear, species, activity)
                    product[f"{activity}_jobs"] = self.name(
                        share * of_species.get(species, 0.0), f"Jobs in {activity} {about}"
                    )
                product["raw_fish"], product["seafood"] = (
                    commodity_of(product["fishing"]),
                    commodity_of(product["processing"]),
                )
                product["traded"], product["most_local"] = self.traded_share(fleet), most_local
                products.append(product)
        return products


def _table(records: list[dict[str, Any]]) -> pd.DataFrame:
    """Records as a table; a figure becomes its value and, in ``NAME_ref``, its ref."""
    return pd.DataFrame(
        {
            **{key: cell.value if isinstance(cell, Figure) else cell for key, cell in record.items()},
            **{f"{key}_ref": cell.ref for key, cell in record.items() if isinstance(cell, Figure)},
        }
        for record in records
    )


def describe_fishery(
    region: str,
    landings: pd.DataFrame,
    chart: Chart,
    sources: Mapping[str, pd.DataFrame],
    categories: pd.DataFrame,
    industry_jobs: pd.DataFrame,
    wholesale: Shares | None = None,
) -> Fishery:
    """Gather one region's fishery from its rows of ``landings``, the ``SOURCES`` and the cost-category map.

    ``wholesale`` is what its processors report, by species.
    """
    ours = landings[landings["region"] == region]
    if ours.empty:
        raise SeasamError(
            f"The tickets have no landings in {region}, only in {listing(landings['region'].unique())}. "
            "Check `region` in the config, and config/maps/ports.csv."
        )
    builder = _Builder(region, chart, sources, categories)
    products = builder.products(ours, wholesale, industry_jobs)
    fleet_costs = []
    for fleet, rows in ours.groupby("fleet"):
        revenue = {
            gear: builder.name(total(map(figure_of, each.itertuples())), f"Revenue of {gear}")
            for gear, each in rows.groupby("gear")
        }
        for gear, shares in builder.fleet_shares(fleet, revenue).items():
            fleet_costs += [
                {
                    "gear": gear,
                    "account": account,
                    "share": builder.name(share, f"Share of {account} in the revenue of {gear}"),
                }
                for account, share in shares.items()
            ]
    plant_shares = {
        account: builder.name(share, f"Share of {account} in the revenue of plants")
        for account, share in builder.cost_shares(sources["plant_costs"]).items()
    }
    wage_share, fish_bills = plant_shares.pop(builder.labor, Figure(0.0)), []
    for fleet in dict.fromkeys(each["fleet"] for each in products):
        fish_bills += share_fish_bills([each for each in products if each["fleet"] == fleet], wage_share, builder.name)
    residency = [
        {"activity": activity, "factor": factor, "share": builder.parameters(name, activity)}
        for activity in ("fishing", "processing")
        for factor, name in ((builder.labor, "resident_labor"), (builder.owners, "resident_owners"))
    ]
    # DuckDB needs a row to tell a table's types, and books nothing for a zero.
    nothing = builder.name(Figure(0.0), "No cost")
    tables = {
        "products": products,
        "fleet_costs": fleet_costs,
        "plant_costs": [{"account": key, "share": each} for key, each in (plant_shares or {"": nothing}).items()],
        "fish_bills": fish_bills or [{"raw_fish": "", "relieved": "", "bearer": "", "bill": nothing}],
        "residency": residency,
    }
    markups = pd.DataFrame(builder.markups, columns=["species", "markup", "stated_in"])
    return Fishery(
        {name: _table(records) for name, records in tables.items()},
        nodes(builder.figures),
        markups.astype({"species": "str", "markup": float, "stated_in": "str"}),
    )
