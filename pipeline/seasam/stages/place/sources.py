"""How the catalog describes the sources that are estimated for a place."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import pandas as pd

from seasam.places.accounts import Accounts, Signs
from seasam.places.trade import trade_table
from seasam.project import BUNDLE
from seasam.sources.catalog import CATALOG_FILE, entries_of
from seasam.stages.place.own_tickets import PUBLIC_TITLE

BEA, MILLIONS = "U.S. Bureau of Economic Analysis", "millions of dollars"
KODIAK = "Web appendices of the Kodiak Island Borough CGE study"
# Title, publisher, table, unit and grade.
ENTRIES = {
    "national_use": (
        "National use table, summed to the model's sectors",
        BEA,
        "Input-Output Accounts, summary use table, split by the detail table",
        MILLIONS,
        "derived",
    ),
    "national_income": (
        "National incomes, taxes and transfers, at 2014's rates",
        BEA,
        "National Income and Product Accounts; CAINC4",
        MILLIONS,
        "assumed",
    ),
    "regional_industries": (
        "Value added and jobs by sector, less seafood, with withheld cells and missing years estimated",
        f"{BEA}; U.S. Census Bureau",
        "CAGDP1, CAGDP2, CAEMP25N, CAINC4 and SAGDP2N to SAGDP4N; County Business Patterns",
        f"{MILLIONS}; jobs",
        "derived",
    ),
    "regional_income": ("Personal income and population", BEA, "CAINC4", f"{MILLIONS}; persons", "published"),
    "household_classes": (
        "Personal income by household class and source",
        f"{BEA}; U.S. Census Bureau",
        "CAINC4; American Community Survey, table S1901; the Current Population Survey as WiNDC tabulates it",
        MILLIONS,
        "assumed",
    ),
    "control_totals": (
        "Output, jobs, value added and incomes of each region",
        f"seasam, from {BEA}, U.S. Census Bureau and NOAA Fisheries figures",
        "The sums of regional_industries and regional_income; FOSS landings; County Business Patterns",
        f"{MILLIONS}; jobs",
        "assumed",
    ),
    "trade": (
        "Who supplies each region's commodities, labor and capital",
        "seasam, by size and the U.S. Environmental Protection Agency's state purchase shares",
        "stateior, two-region trade ratios of 2012",
        "share of the destination's purchases",
        "assumed",
    ),
    "landings": (PUBLIC_TITLE, "NOAA Fisheries", "FOSS", "pounds; dollars", "assumed"),
    "gear_shares": (
        "Each gear's share of a species group's landings",
        "PacFIN, CFEC and NOAA Fisheries, as each row's note says",
        "As each row's note says",
        "share of ex-vessel value",
        "assumed",
    ),
    "fleet_costs": (
        "Cost shares of the nearest West Coast vessel classes, in 2006",
        "Leonard and Watson (2011), NOAA Technical Memorandum NMFS-NWFSC-111",
        "Table 11",
        "share of revenue",
        "assumed",
    ),
    "plant_costs": (
        "Cost shares of West Coast processors in 2014",
        "NOAA Northwest Fisheries Science Center, Economic Data Collection",
        "FISHEyE, processors, all production",
        "share of revenue",
        "assumed",
    ),
    "base_year": (
        "The size of the plants, and jobs per million dollars",
        f"seasam, from U.S. Census Bureau, {BEA} and NOAA Fisheries figures",
        "County Business Patterns, NAICS 3117; SAEMP25N, line 102; FOSS",
        "as each row's note says",
        "assumed",
    ),
    "residency": (
        "Shares of fishery income that go to residents",
        f"seasam, from {BEA} and Alaska Department of Labor figures",
        "CAINC4, residence adjustment and proprietors' income; seafood processing workforce, 2006",
        "share",
        "assumed",
    ),
    "quota": (
        "Borrowed lease rates, and the catch that is under catch shares",
        f"{KODIAK}; Lee and Demarest (2023), Fisheries Research 260; the programs are model-labelled",
        "Appendix C.1; quarterly lease prices",
        "share of ex-vessel revenue",
        "assumed",
    ),
    "example_shocks": ("A tenth less of the main species, landed and processed", "seasam", "none", MILLIONS, "assumed"),
}


# Where a source cites what one of the default project's does.
CITED_AS = {
    "national_use": "national_use",
    "national_income": "national_income",
    "regional_industries": "regional_industries",
    "regional_income": "regional_income",
    "household_classes": "household_classes",
    "landings": "landing_prices",
    "fleet_costs": "fleet_costs",
    "plant_costs": "plant_costs",
    "base_year": "regional_industries",
}
CITATIONS = {
    "trade": ("U.S. Environmental Protection Agency. The R package stateior.", "https://github.com/USEPA/stateior"),
    "quota": (
        "Lee, M., and C. Demarest. 2023. Groundfish Quota Prices. Fisheries Research 260: 106605. "
        "The authors of the Kodiak appendices are unknown.",
        "https://doi.org/10.1016/j.fishres.2022.106605",
    ),
}


def described(source: str, year: int) -> dict[str, object]:
    citation, url = CITATIONS.get(source, ("", ""))
    if source in CITED_AS:
        like = entries_of(BUNDLE / "raw" / CATALOG_FILE)[CITED_AS[source]]
        citation, url = like.citation, like.url
    about = dict(zip(("title", "publisher", "table", "unit", "grade"), ENTRIES[source], strict=True))
    return about | {"year": year, "citation": citation, "url": url}


def account_sources(
    accounts: Accounts, regions: Mapping[str, Signs], fishing: Sequence[str], known_income: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """The sources of the stand-in accounts of some ``regions``, and the trade among them if they make up the nation."""
    tables = {
        "national_use": accounts.use,
        "national_income": accounts.national_income(known_income),
        "regional_industries": accounts.regional_industries(),
        "regional_income": accounts.regional_income(),
        "household_classes": accounts.household_classes(),
        "control_totals": pd.concat(
            accounts.control_totals(region, signs, region not in fishing) for region, signs in regions.items()
        ),
    }
    return tables | ({"trade": trade_table(accounts, regions, fishing)} if set(regions) - set(fishing) else {})
