"""Rebuild the tables in raw/world that are cut from larger public files.

    python scripts/extract_world.py REFERENCE [--raw raw/world] && seasam sources --update

REFERENCE holds data/global and the text of Kang (2025) under papers/. FAO's catch is licensed for non-commercial
use, so only two-way totals of it are kept, in whole thousands of tonnes.
"""

from __future__ import annotations

import argparse
import re
from pathlib import Path

import pandas as pd

FIRST_YEAR, BASE_YEAR, PRICE_YEAR, EARLIER_SUBSIDY_YEAR = 1980, 2018, 2012, 2003
# Former states, by the region that took over most of their fleets.
SUCCESSORS = {"SUN": "RUS"}
# Species that are fished beyond the shelf, by FAO's code. The list is model-labelled.
OCEANIC = {
    "tunas and billfishes": "SKJ YFT BET ALB BFT SBF PBF SWO BUM BLM MLS BIL SFA SAI WAH",
    "flying squids": "GIS SQA OFJ",
    "sharks and other open-water fish": "BSH SMA FAL PTH THR DOL OIL SAP",
    "straddling mackerels": "MAC MAS CJM",
    "deep-water fish": "TOP TOA REB RED GHL ALF ORY",
}
# Krill has no price of its own. Most of it becomes meal, so it takes that of unidentified fish, the cheapest group.
UNIDENTIFIED, SHRIMPS = 39, 45
# Below these, a row says too little to be worth keeping: megawatt-hours, and tonnes of assessed catch.
LEAST_EFFORT, LEAST_ASSESSED = 100, 10_000


def read(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, keep_default_na=False, na_values=[""], dtype={"loc_id": str})


def paper_tables(text: str, species: pd.DataFrame) -> dict[str, pd.DataFrame]:
    stocks = []
    for code, name in species[["species", "name"]].to_numpy():
        capacity, first, last = re.search(rf"(?m)^{name}\t([\d.]+)\t([\d.]+)\t([\d.]+)\t", text).groups()
        stocks += [(code, "capacity", BASE_YEAR, capacity), (code, "stock", FIRST_YEAR, first)]
        stocks += [(code, "stock", BASE_YEAR, last)]
    subsidies = [
        (country, year, amount.replace(",", ""))
        for country, *amounts in sorted(re.findall(r"(?m)^([A-Z]{3})\t([\d,]+)\t([\d,]+)\t[\d.]+\t[\d.]+$", text))
        for year, amount in zip((EARLIER_SUBSIDY_YEAR, BASE_YEAR), amounts, strict=True)
    ]
    return {
        "stocks": pd.DataFrame(stocks, columns=["species", "measure", "year", "value"]),
        "fuel_subsidies": pd.DataFrame(subsidies, columns=["country", "year", "value"]),
    }


def thousands(rows: pd.DataFrame, keys: list[str], column: str) -> pd.DataFrame:
    sums = (rows.groupby(keys)[column].sum() / 1000).round().astype(int)
    return sums[sums > 0].rename("value").reset_index()


def two_way_totals(catch: pd.DataFrame) -> pd.DataFrame:
    pairs = (["country", "species"], ["country", "area"], ["area", "species"])
    return pd.concat(thousands(catch, keys, "tonnes").astype(str) for keys in pairs)[
        ["country", "area", "species", "value"]
    ]


def catch_tables(folder: Path, region: pd.Series, group: dict[int, str]) -> dict[str, pd.DataFrame]:
    catch = read(folder / "fao_catch_country_area_group.csv.gz").rename(columns={"fao_area": "area"})
    catch = catch.assign(country=catch["iso3"].map(region), species=catch["isscaap"].map(group))
    catch = catch.dropna(subset="species")
    base = catch[catch["year"] == BASE_YEAR].dropna(subset="country")
    prices = read(folder / "exvessel_price_group.csv").query("year == @PRICE_YEAR")
    priced = base.merge(prices[["isscaap", "price_usd_per_t"]]).eval("worth = tonnes * price_usd_per_t")
    sums = priced.groupby("species")[["worth", "tonnes"]].sum()
    return {
        "catch": two_way_totals(base),
        "catch_history": thousands(catch.query("@FIRST_YEAR <= year <= @BASE_YEAR"), ["species", "year"], "tonnes"),
        "prices": (sums["worth"] / sums["tonnes"]).round().rename("value").reset_index(),
    }


def catch_by_species(folder: Path, region: pd.Series, group: dict[int, str]) -> pd.DataFrame:
    catch = read(folder / "fao_catch_country_area_species_2018.csv").merge(read(folder / "fao_species.csv"))
    catch = catch.rename(columns={"fao_area": "area", "species": "code"})
    catch = catch.assign(country=catch["iso3"].map(region), species=catch["isscaap"].map(group))
    return catch.dropna(subset=["country", "species"])


def relative_prices(folder: Path, catch: pd.DataFrame) -> pd.DataFrame:
    """What each country's mix within a group of species is worth a tonne, over the group's world price."""
    groups = read(folder / "exvessel_price_group.csv").query("year == @PRICE_YEAR").set_index("isscaap")
    groups = groups["price_usd_per_t"].dropna()
    own = read(folder / "exvessel_price_commodity.csv").query("year == @PRICE_YEAR")
    own = own.groupby("price_commodity")["price_usd_per_t"].mean()
    of_group = catch["isscaap"].map(groups)
    price = catch["price_commodity"].map(own).fillna(of_group).fillna(groups[UNIDENTIFIED])
    catch = catch.assign(worth=price * catch["tonnes"], of_group=of_group * catch["tonnes"])
    world = catch.dropna(subset="of_group").groupby("species")[["of_group", "tonnes"]].sum().eval("of_group / tonnes")
    sums = catch.groupby(["country", "species"])[["worth", "tonnes"]].sum().query("tonnes >= 500")
    return sums.eval("worth / tonnes").div(world, level="species").round(2).rename("value").reset_index()


def eez_effort(effort: pd.DataFrame, catch: pd.DataFrame, region: pd.Series, areas: pd.DataFrame) -> pd.DataFrame:
    """EEZs are not split by FAO area, so a flag's effort in one goes to the areas where both it and the owner fish."""
    caught = catch.groupby(["iso3", "area"])["tonnes"].sum()
    owner = effort["territory_iso3"].where(effort["territory_iso3"].isin(catch["iso3"]), effort["sovereign_iso3"])
    effort = effort.assign(owner=owner, host=owner.map(region), row=range(len(effort)))
    coasts = areas.assign(host=areas["coasts"].str.split()).explode("host").dropna(subset="host")
    parts = effort.merge(coasts[["area", "host"]]).join(caught.rename("flag_catch"), ["flag_iso3", "area"])
    own = parts.join(caught, ["owner", "area"])["tonnes"].fillna(0).where(parts["owner"].isin(catch["iso3"]), 1)
    weight = own * parts["flag_catch"]
    parts["kwh"] = parts["fishing_kwh"] * weight / weight.groupby(parts["row"]).transform("sum")
    return thousands(parts, ["country", "area", "host"], "kwh").query("value >= @LEAST_EFFORT")


def stock_status(folder: Path, group: dict[int, str], areas: pd.DataFrame) -> pd.DataFrame:
    """B/Bmsy weighted by MSY, and MSY over the catch. A stock of several areas counts equally in each."""
    stocks = read(folder / "costello_2016_stocks_2012.csv").dropna(subset=["fao_areas", "b_bmsy", "msy_t", "catch_t"])
    listed = stocks["fao_areas"].str.findall(r"\d+")
    stocks[["msy_t", "catch_t"]] = stocks[["msy_t", "catch_t"]].div(listed.str.len(), axis=0)
    stocks = stocks.assign(area=listed, species=stocks["isscaap"].map(group)).explode("area").astype({"area": int})
    stocks = stocks[stocks["area"].isin(areas["area"])].eval("filled = b_bmsy * msy_t")
    sums = stocks.groupby(["area", "species"])[["filled", "msy_t", "catch_t"]].sum().query("catch_t >= @LEAST_ASSESSED")
    status = pd.DataFrame({"b_bmsy": sums.eval("filled / msy_t"), "msy_over_catch": sums.eval("msy_t / catch_t")})
    return status.round(2).rename_axis(columns="measure").stack().rename("value").reset_index()


def observed_trade(folder: Path, region: pd.Series, group: dict[int, str]) -> pd.DataFrame:
    trade = read(folder / "trade_shrimp_2018.csv").query("exporter != importer")
    trade = trade.assign(country=trade["exporter"].map(region), partner=trade["importer"].map(region))
    return thousands(trade.assign(species=group[SHRIMPS]), ["country", "partner", "species"], "thousand_usd")


def distances(folder: Path, countries: pd.DataFrame) -> pd.DataFrame:
    """Between two regions, the mean distance between their members, weighted by GDP."""
    pairs = read(folder / "country_distances.csv.gz").replace({"ROM": "ROU", "ZAR": "COD", "TMP": "TLS", "PAL": "PSE"})
    known = countries.set_index("iso3")
    pairs = pairs.assign(
        country=pairs["iso_o"].map(known["country"]),
        partner=pairs["iso_d"].map(known["country"]),
        weight=pairs["iso_o"].map(known["gdp"]) * pairs["iso_d"].map(known["gdp"]),
    ).dropna(subset=["country", "partner", "weight", "distw"])
    sums = pairs.query("country < partner").eval("far = distw * weight").groupby(["country", "partner"])
    return (sums["far"].sum() / sums["weight"].sum()).round(-1).rename("value").reset_index()


def tables(reference: Path, species: pd.DataFrame, areas: pd.DataFrame) -> dict[str, pd.DataFrame]:
    folder = reference / "data" / "global"
    countries = read(folder / "countries_2018.csv")
    countries["country"] = countries["region30"].fillna(countries["iso3"].map(SUCCESSORS))
    countries["gdp"] = (countries["gdp_usd"].fillna(countries["pwt_gdp_usd"]) / 1e6).round()
    countries = countries.dropna(subset="country").rename(columns={"pwt_employment": "employment"})
    region = countries.set_index("iso3")["country"]

    effort = read(folder / "effort_flag_by_zone_2016_2019.csv").query("year == @BASE_YEAR")
    effort = effort.assign(country=effort["flag_iso3"].map(region))
    far = effort["loc_id"].str.startswith("HS-")
    high_seas = effort[far].assign(area=effort["loc_id"][far].str.removeprefix("HS-"))
    group = {int(code): row.species for row in species.itertuples() for code in row.isscaap.split()}
    catch = catch_by_species(folder, region, group)
    food = read(folder / "fao_food_balance_2010_2019.csv").query("year == @BASE_YEAR")
    food = food.rename(columns={"food_exports": "exports", "food_imports": "imports", "group": "food_group"})
    food = food[food["food_group"].isin(species["food_group"].str.split("; ").explode())]
    food = food.assign(country=food["iso3"].map(region)).melt(
        ["country", "food_group"], ["production", "exports", "imports"], "measure"
    )
    economies = countries.groupby("country")[["gdp", "employment"]].sum().stack().rename("value")
    text = (reference / "papers" / "kang-2025-global-fisheries.txt").read_text(encoding="utf-8")
    return {
        **paper_tables(text, species),
        **catch_tables(folder, region, group),
        "oceanic_catch": two_way_totals(catch[catch["code"].isin(" ".join(OCEANIC.values()).split())]),
        "relative_prices": relative_prices(folder, catch),
        "eez_effort": eez_effort(effort[~far], catch, region, areas),
        "stock_status": stock_status(folder, group, areas),
        "observed_trade": observed_trade(folder, region, group),
        "members": countries[["iso3", "m49", "country"]].astype({"m49": "Int64"}),
        "isscaap": read(folder / "isscaap_groups.csv")[["isscaap", "isscaap_group"]],
        "economies": economies.rename_axis(["country", "measure"]).reset_index(),
        "high_seas_effort": thousands(high_seas, ["country", "area"], "fishing_kwh"),
        "food_balance": thousands(food, ["country", "food_group", "measure"], "value"),
        "distances": distances(folder, countries),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("reference", type=Path)
    parser.add_argument("--raw", type=Path, default=Path("raw/world"))
    arguments = parser.parse_args()
    species, areas = (read(arguments.raw / f"{name}.csv") for name in ("species", "areas"))
    for name, table in tables(arguments.reference, species, areas).items():
        table.to_csv(arguments.raw / f"{name}.csv", index=False, lineterminator="\n", float_format="%.10g")


if __name__ == "__main__":
    main()
