"""The landings, gear shares, costs and agency codes that scripts/extract_places.py ships."""

from __future__ import annotations

from typing import TYPE_CHECKING

import pandas as pd

from seasam.places import data
from seasam.places.species import gear_for, group_of

if TYPE_CHECKING:
    from extract_places import Files

NORTHEAST = ["09", "10", "23", "24", "25", "33", "34", "36", "44", "51"]
PACFIN_GEARS = {
    "Hook and line": "Hook and Line",
    "Net": "Gillnet",
    "Pot and trap": "Other Pot",
    "Trawl": "Trawl",
    "Troll": "Troll",
    "Shrimp trawl": "Trawl",
    "Dredge": "Dredge",
}
NORTHEAST_SPECIES = {
    "Lobster": "Lobster",
    "Herring": "Herring",
    "Sea Scallop": "Scallop",
    "Groundfish": "Groundfish",
    "Surfclam/Ocean Quahog": "Surfclam",
    "Jonah Crab": "Other crab",
    "Tilefish": "Snapper and grouper",
}
GEAR_OF_WORD = {
    "dredge": "Dredge",
    "gillnet": "Gillnet",
    "trawl": "Trawl",
    "pot": "Other Pot",
    "seine": "Seine",
    "troll": "Troll",
    "handgear": "Hook and Line",
    "longline": "Hook and Line",
    "hook and line": "Hook and Line",
}
SOUTHEAST_ALASKA = "02100 02105 02110 02130 02195 02198 02220 02230 02275 02282"
# CFEC's salmon areas. Trolling is licensed statewide and allowed only in the Southeast.
SALMON_AREAS = {
    "SOUTHEAST": SOUTHEAST_ALASKA,
    "STATEWIDE": SOUTHEAST_ALASKA,
    "PRINCE WILLIAM": "02261",
    "COOK INLET": "02122 02020",
    "KODIAK": "02150",
    "CHIGNIK": "02164",
    "PENINSULA": "02013",
    "BRISTOL BAY": "02060 02070 02164",
    "YUKON|KUSKOKWIM|NORTON|KOTZEBUE": "02050 02158 02180 02188 02185",
}
# PacFIN's port groups in Oregon and Washington.
PORT_GROUPS = {
    "CLO": "41007",
    "TLA": "41057",
    "NPA": "41041",
    "CBA": "41011 41019 41039",
    "BRA": "41015",
    "NPS": "53009 53029 53031 53055 53057 53061 53073",
    "SPS": "53033 53035 53045 53053 53067",
    "CWA": "53027 53049",
}


def _gear(words: str) -> str:
    return next((gear for word, gear in GEAR_OF_WORD.items() if word in words.casefold()), "Other Gear")


def _spread(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(area=rows["area"].str.split()).explode("area").dropna(subset="area")


def state_landings(files: Files) -> pd.DataFrame:
    rows = files.read("foss_landings_state_species", "year", "pounds", "dollars").query("dollars > 0")
    rows = rows.assign(name=rows["species"].str.replace("*", "").str.strip()).rename(columns={"state": "shore"})
    return rows.groupby(["shore", "year", "name"], as_index=False)[["pounds", "dollars"]].sum()


def ports(files: Files) -> pd.DataFrame:
    """NOAA's leading ports, with the counties that they lie in."""
    matched = files.counties("port_county").query("area != ''").groupby("port")["area"]
    own = data.labelled("port_areas").set_index("port")["areas"]
    areas = own.combine_first(matched.agg(lambda each: " ".join(sorted(set(each)))))
    rows = files.read("top_ports_2012_2019", "year", "million_lb", "million_usd")
    return rows.assign(areas=rows["port"].map(areas)).dropna().sort_values(["port", "year"])


def county_shares(files: Files) -> pd.DataFrame:
    """Each county's share of its state's landings of a species group, in California and Maine."""
    parts = []
    for name in ("california_port_species_2012_2019", "maine_port_species_2012_2024"):
        rows = files.counties(name, "year", "dollars").query("year <= 2022 and dollars > 0")
        rows = rows[rows["species"] != "Unidentified Catch"].assign(species=lambda each: each["species"].map(group_of))
        for year, each in rows.groupby("year"):
            table = each.pivot_table(index="area", columns="species", values="dollars", aggfunc="sum").fillna(0.0)
            known = table.drop(index="", errors="ignore")
            # What has no county is spread like all that has one.
            size = known.sum(axis=1) / known.sum(axis=None)
            shares = (known + size.to_frame().dot((table.sum() - known.sum()).to_frame().T)) / table.sum()
            parts.append(shares.stack().round(3).rename("value").reset_index().assign(year=year))
    return pd.concat(parts).query("value > 0")[["area", "year", "species", "value"]]


def port_group_mixes(files: Files) -> pd.DataFrame:
    """The mix of species in each county's port group, in Oregon and Washington."""
    rows = files.read("pacfin_port_group_species_2012_2019", "year", "dollars").query("dollars > 0")
    rows = rows[~rows["species"].str.contains("WITHHELD")]
    rows = _spread(rows.assign(area=rows["port_group"].map(PORT_GROUPS), species=rows["species"].map(group_of)))
    sums = rows.groupby(["area", "year", "species"])["dollars"].sum()
    return (sums / sums.groupby(["area", "year"]).transform("sum")).round(3).rename("value").reset_index()


def _west_coast_gears(files: Files) -> pd.DataFrame:
    rows = files.read("pacfin_gear_species_2012_2021", "dollars")
    rows = rows.assign(species=rows["species"].map(group_of), gear=rows["gear"].map(PACFIN_GEARS).fillna("Other Gear"))
    rows.loc[(rows["gear"] == "Gillnet") & rows["species"].isin(["Squid", "Herring"]), "gear"] = "Seine"
    rows.loc[(rows["gear"] == "Other Gear") & rows["species"].isin(["Clams", "Urchins and cucumbers"]), "gear"] = (
        "Hand and Dive"
    )
    area = rows["state"].map({"California": "06", "Oregon": "41", "Washington": "53"})
    return rows.assign(area=area, value=rows["dollars"], source="PacFIN report ALL002, 2012 to 2021")


def _northeast_gears(files: Files) -> pd.DataFrame:
    rows = files.read("northeast_gear_shares", "share")
    rows = rows.assign(species=rows["species"].map(NORTHEAST_SPECIES), gear=rows["gear"].map(_gear))
    source = "NOAA Fisheries' economic impact model, undated"
    return _spread(rows.assign(area=" ".join(NORTHEAST), value=rows["share"], source=source))


def _alaska_gears(files: Files) -> pd.DataFrame:
    permits = files.read("cfec_earnings_by_residency_2013", "earnings_usd", folder="fisheries/tables")
    words = permits["description"].str.split(", ", n=2, expand=True).fillna("")
    permits = permits.assign(species=words[0].map(group_of), gear=words[1].map(_gear), value=permits["earnings_usd"])
    salmon = permits["species"] == "Salmon"
    by_area = [permits[salmon & words[2].str.contains(name)].assign(area=own) for name, own in SALMON_AREAS.items()]
    statewide = permits[permits["species"].isin(["Salmon", "Herring", "Shrimp"])].assign(area="02")
    permits = _spread(pd.concat([*by_area, statewide])).assign(source="CFEC basic information table, 2013")
    gulf = files.read("GFSAFE008-2003-2020", "YEAR", "EXVES_VAL", folder="fisheries/as_saved")
    gulf = gulf.query("YEAR >= 2012 and EXVES_VAL > 0 and SUBAREA.str.startswith('All') and GEAR != 'All Gear'")
    gulf = gulf.assign(species=gulf["SPECIES"].map(group_of), gear=gulf["GEAR"].map(_gear), value=gulf["EXVES_VAL"])
    gulf = gulf[gulf["species"].isin(["Pacific cod", "Sablefish", "Rockfish"])]
    # The Southeast has no trawl fleet.
    southeast = _spread(gulf[gulf["gear"] == "Hook and Line"].assign(area=SOUTHEAST_ALASKA))
    gulf = pd.concat([gulf.assign(area="02"), southeast]).assign(source="Economic SAFE GFSAFE008, 2012 to 2020")
    return pd.concat([permits, gulf])


def gear_shares(files: Files) -> pd.DataFrame:
    """Each gear's share of a species group's value in a state or county. Shares under 2% are dropped."""
    rows = pd.concat([each(files) for each in (_west_coast_gears, _northeast_gears, _alaska_gears)], ignore_index=True)
    rows = rows.dropna(subset=["area", "species"]).query("value > 0")
    rows["gear"] = list(map(gear_for, rows["gear"], rows["species"]))
    sums = rows.groupby(["area", "species", "source", "gear"])["value"].sum()
    shares = sums / sums.groupby(["area", "species"]).transform("sum")
    return shares[shares >= 0.02].round(2).reset_index()


def vessel_costs(files: Files) -> pd.DataFrame:
    rows = files.read("iopac_vessel_cost_shares", "percent_of_revenue", folder="fisheries/tables")
    rows = rows[rows["vessel_class"].isin(data.labelled("gears")["cost_class"])]
    rows = rows.assign(value=(rows["percent_of_revenue"] / 100).round(3), surveyed=rows["basis"] == "survey")
    return rows[["vessel_class", "category", "value", "surveyed"]]


def lease_rates(files: Files) -> pd.DataFrame:
    """The mean over New England's groundfish stocks and quarters of the lease price over the price of fish."""
    rows = files.read("northeast_groundfish_lease_prices", "adjusted_usd_lb", "live_price_real_usd_lb", "deflator")
    rates = rows["adjusted_usd_lb"] / (rows["live_price_real_usd_lb"] * rows["deflator"])
    return pd.DataFrame({"fishery": ["Northeast groundfish"], "value": [round(rates.clip(upper=1).median(), 2)]})


def alaska_workers(files: Files, areas: pd.DataFrame) -> pd.DataFrame:
    """Alaskans' share of processing wages."""
    rows = files.read("processing_workers_nonresident_2006", "percent_wages_nonresident", folder="fisheries/tables")
    former = {"Wrangell-Petersburg": "02195 02275", "Skagway-Angoon": "02105 02230", "POW-Outer Ketchikan": "02198"}
    rows = rows[rows["wages_usd"] != ""]
    found = rows["area"].map(former).fillna(_alaska_area(rows["area"], areas))
    return _spread(pd.DataFrame({"area": found, "value": (1 - rows["percent_wages_nonresident"] / 100).round(2)}))


def _alaska_area(boroughs: pd.Series, areas: pd.DataFrame) -> pd.Series:
    def plain(names: pd.Series) -> pd.Series:
        kinds = r"(City and Borough|Municipality|Borough|Census Area)( of)?|, AK"
        return names.str.replace(kinds, "", regex=True).str.replace("&", "and").str.strip()

    alaska = areas[areas["state"] == "AK"]
    known = dict(zip(plain(alaska["name"]), alaska["area"], strict=True))
    return plain(boroughs).map(known | {"Chugach": "02261", "Copper River": "02261"})


def port_codes(files: Files, areas: pd.DataFrame) -> pd.DataFrame:
    """The ports on Alaska's and the West Coast's tickets. An ``area`` of two digits is a state's."""
    alaska = files.read("adfg_ports", folder="fisheries/codes")
    unmatched = {"ALI": "02150", "MOS": "02150", "PTB": "02150", "EKU": "02070", "MOL": "02013"}
    in_state = alaska["state"].map(lambda state: files.fips_of.get(state, "")[:2])
    alaska["area"] = _alaska_area(alaska["borough"], areas).fillna(alaska["port_code"].map(unmatched)).fillna(in_state)
    alaska["name"] = alaska["matched_community"]
    west = files.counties("west_coast_port_county").replace({"area": {"06065": "06073"}}).drop_duplicates("pcid")
    every = files.read("pacfin_port_codes_alpha", folder="fisheries/pacfin")
    agency = every["Agency Name"].map({"CDFG": "06", "CDFW": "06", "ODFW": "41", "WDFW": "53"}).fillna("")
    parts = [
        alaska.assign(system="codes", code=alaska["port_code"]),
        alaska.assign(system="codes", code=alaska["ifq_port_code"]),
        west[west["area"] != ""].assign(system="pacfin", code=west["pcid"], name=west["port"]),
        every.assign(system="pacfin", code=every["Pacfin Port Code"], area=agency, name=""),
    ]
    rows = pd.concat(parts)[["system", "code", "area", "name"]]
    return rows[rows["code"].str.fullmatch(r"[0-9A-Z]+")].drop_duplicates(["system", "code"])


def species_codes(files: Files) -> pd.DataFrame:
    alaska = files.read("adfg_species", folder="fisheries/codes")[["species_code", "common_name"]]
    west = files.read("pacfin_species_code_list_alphabetical", folder="fisheries/pacfin").iloc[:, :2]
    parts = [each.set_axis(["code", "name"], axis=1) for each in (alaska, west)]
    rows = pd.concat(parts, keys=["codes", "pacfin"], names=["system"]).reset_index("system")
    return rows[rows["code"].str.fullmatch(r"[0-9A-Z]+")].drop_duplicates(["system", "code"])


def tables(files: Files, areas: pd.DataFrame) -> dict[str, pd.DataFrame]:
    totals = files.read("foss_landings_state_totals_2012_2023", "year", "pounds", "dollars")
    return {
        "state_landings": state_landings(files),
        "state_totals": totals.rename(columns={"state": "shore"}).query("dollars > 0"),
        "ports": ports(files),
        "county_shares": county_shares(files),
        "port_group_mixes": port_group_mixes(files),
        "gear_shares": gear_shares(files),
        "vessel_costs": vessel_costs(files),
        "lease_rates": lease_rates(files),
        "alaska_workers": alaska_workers(files, areas),
        "port_codes": port_codes(files, areas),
        "species_codes": species_codes(files),
    }
