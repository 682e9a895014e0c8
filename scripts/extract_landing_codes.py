"""Rebuild the `pacfin` columns of the ticket maps from PacFIN's code lists, and the published prices.

    python scripts/extract_landing_codes.py REFERENCE [--maps config/maps]

REFERENCE holds data/fisheries/pacfin and data/us-counties.

Species go by complex, else by management group; California and unspecified halibut are flatfish. Gears go by gear
group: crab pots are Crabbers whatever they catch, any pot is for crab, and gill nets and seines are Salmon Gillnet for
salmon. Ports of Washington, Oregon and California, and any unlisted code, are WOC, and at-sea processors AT-SEA.
"""

from __future__ import annotations

import argparse
from pathlib import Path

import pandas as pd

# PacFIN files California halibut under no complex. NOAA's tables, and so our names, have it as a flatfish.
OWN_GROUP = {"PCOD": "Pcod", "PLCK": "Pollock", "SABL": "Sablefish", "PHLB": "Halibut"}
OWN_GROUP |= dict.fromkeys(["CHLB", "CHL1", "UHLB"], "Flatfish")
# By complex, else by management group. The code of a complex stands for the complex too.
GROUP_OF = {"KCRB": "Kcrab", "TCRB": "Tcrab", "ROCK": "Rockfish", "FLAT": "Flatfish", "CRAB": "Ocrab", "SAMN": "Salmon"}
CRABS, GROUNDFISH = "Kcrab, Tcrab, Ocrab", "Pcod, Pollock, Sablefish, Rockfish, Flatfish"
WEST_COAST = ("WDFW", "ODFW", "CDFW")
ALASKA = {"4K": "KIB", "4O": "AWCA", "4R": "AWCA", "4L": "LPB"}
ALASKA |= dict.fromkeys(["1A", "1B", "1C", "1D", "2E", "2H", "3W", "3X", "3Y", "3Z", "SE", "AYK"], "RAK")

FULL_YEARS = [*range(2012, 2020), 2022]
NAMED, CODED = 150, 60
# ADF&G's codes for the species that FOSS prices in Alaska by round weight, each with its group in species.csv.
ADFG = {
    "COD, PACIFIC": ("110", "Pcod"),
    "FLOUNDER, ARROWTOOTH": ("121", "Flatfish"),
    "SOLE, FLATHEAD": ("122", "Flatfish"),
    "SOLE, ROCK": ("123", "Flatfish"),
    "SOLE, REX": ("125", "Flatfish"),
    "SOLE, YELLOWFIN": ("127", "Flatfish"),
    "ROCKFISH, PACIFIC OCEAN PERCH": ("141", "Rockfish"),
    "MACKEREL, ATKA": ("193", "OtherSpp"),
    "HALIBUT, PACIFIC": ("200", "Halibut"),
    "HERRING, PACIFIC": ("230", "OtherSpp"),
    "POLLOCK, WALLEYE": ("270", "Pollock"),
    "SALMON, CHINOOK": ("410", "Salmon"),
    "SALMON, SOCKEYE": ("420", "Salmon"),
    "SALMON, COHO": ("430", "Salmon"),
    "SALMON, PINK": ("440", "Salmon"),
    "SALMON, CHUM": ("450", "Salmon"),
    "SABLEFISH": ("710", "Sablefish"),
    "CRAB, DUNGENESS": ("910", "Ocrab"),
    "CRAB, KING **": ("920-923", "Kcrab"),
    "CRAB, SOUTHERN TANNER": ("931", "Tcrab"),
    "CRAB, SNOW": ("932", "Tcrab"),
}
# No one species; another fish on the other coast; and eels, whose young fetch hundreds of times the adults' price.
UNPRICED = (
    "WITHHELD FOR CONFIDENTIALITY",
    "VERTEBRATES, JAWED",
    "CRUSTACEANS **",
    "FLATFISHES **",
    "POLLOCK",
    "EEL, AMERICAN",
)


def _text(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, dtype=str, keep_default_na=False)


def _joined(codes: object) -> str:
    return ", ".join(sorted(set(codes)))


def species_codes(lists: Path) -> dict[str, str]:
    rows = _text(lists / "pacfin_species_code_list_alphabetical.csv").drop_duplicates("SPECIES_CODE")

    def group(row: pd.Series) -> str:
        keys = [row["SPECIES_CODE"], *row["COMPLEX"].split(", "), row["MANAGEMENT_GROUP_CODE"]]
        return OWN_GROUP.get(keys[0]) or next((GROUP_OF[key] for key in keys if key in GROUP_OF), "OtherSpp")

    return rows.groupby(rows.apply(group, axis=1))["SPECIES_CODE"].agg(_joined).to_dict()


def gear_codes(lists: Path) -> dict[tuple[str, str], str]:
    """By class of vessel, and the species to which the map's row is limited."""
    rows = _text(lists / "pacfin_gear_code_list.csv").set_index("GEAR_CODE")
    group = rows["GEAR_GROUP_CODE"].where(rows["GEAR_TYPE"] != "2", rows.index)
    pots, words = set(rows.index[group == "POT"]), rows["GEAR_DESCRIPTION"]
    for_all = {
        "Trawl": set(rows.index[group.isin(["TWL", "TWS"])]),
        "Hook and Line": set(rows.index[group == "HKL"]),
        "Groundfish Pot": {"FPT"},
        "Crabbers": {code for code in pots if "CRAB" in words[code]},
    }
    for_all["Other Gear"] = set(rows.index) - set().union(*for_all.values())
    codes = {(gear, ""): each for gear, each in for_all.items()} | {
        ("Crabbers", CRABS): pots,
        ("Groundfish Pot", GROUNDFISH): {"POT", "OPT"},
        ("Salmon Gillnet", "Salmon"): rows.index[(group == "NET") & words.str.contains("GILL|SEINE|SET NET|ALL NET")],
    }
    return {key: _joined(each) for key, each in codes.items()}


def port_codes(lists: Path) -> dict[str, str]:
    def region(row: pd.Series) -> str:
        code, name, _, agency = row
        if agency in WEST_COAST:
            return "WOC"
        return "AT-SEA" if agency == "AFSC" or name.startswith(("CP-", "CP/")) else ALASKA.get(code, "")

    rows = _text(lists / "pacfin_port_codes_alpha.csv")
    codes = rows.groupby(rows.apply(region, axis=1))["Pacfin Port Code"].agg(_joined).to_dict()
    return codes | {"WOC": codes["WOC"] + ", *"}


def _prices(rows: pd.DataFrame, key: str, count: int) -> pd.DataFrame:
    rows = rows.query("pounds > 0 and dollars > 0")
    sums = rows.groupby([key, "year"])[["pounds", "dollars"]].sum().query("dollars >= 20000")
    largest = sums.groupby(key)["dollars"].sum().nlargest(count).index.sort_values()
    return (sums["dollars"] / sums["pounds"]).unstack().loc[largest]


def prices(folder: Path) -> pd.DataFrame:
    foss = pd.read_csv(folder / "foss_landings_state_species.csv.gz").assign(
        names=lambda rows: rows["species"].str.strip()
    )
    alaska = _prices(foss[(foss["state"] == "ALASKA") & foss["names"].isin(ADFG)], "names", len(ADFG))
    alaska = alaska.join(pd.DataFrame.from_dict(ADFG, "index", columns=["codes", "species"])).reset_index(drop=True)
    national = _prices(foss[foss["year"].isin(FULL_YEARS) & ~foss["names"].isin(UNPRICED)], "names", NAMED)
    pacfin = pd.read_csv(folder / "pacfin_port_group_species_2012_2019.csv.gz").dropna(subset="species_code")
    pacfin = _prices(
        pacfin.assign(pounds=pacfin["tonnes"] / 0.00045359237, pacfin=pacfin["species_code"]), "pacfin", CODED
    )
    table = pd.concat(
        [
            alaska.assign(source="NOAA FOSS, Alaska"),
            pacfin.reset_index().assign(source="PacFIN report ALL005"),
            national.reset_index().assign(source="NOAA FOSS, all states"),
        ]
    )
    years = sorted(name for name in table if isinstance(name, int))
    return table[["names", "codes", "pacfin", "species", *years, "source"]].rename(columns=str)


def maps(reference: Path, folder: Path) -> dict[str, str]:
    """The text of each map."""
    lists = reference / "data/fisheries/pacfin"
    ports, species, gears = (_text(folder / f"{name}.csv") for name in ("ports", "species", "gears"))
    by_gear = gear_codes(lists)
    tables = {
        "ports": ports.assign(pacfin=ports["region"].map(port_codes(lists))),
        "species": species.assign(pacfin=species["species"].map(species_codes(lists))),
        "gears": gears.assign(pacfin=[by_gear[key] for key in zip(gears["gear"], gears["species"], strict=True)]),
        "prices": prices(reference / "data/us-counties"),
    }
    return {name: table.to_csv(index=False, lineterminator="\n", float_format="%.3g") for name, table in tables.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("reference", type=Path)
    parser.add_argument("--maps", type=Path, default=Path("config/maps"))
    arguments = parser.parse_args()
    for name, text in maps(arguments.reference, arguments.maps).items():
        (arguments.maps / f"{name}.csv").write_text(text, encoding="utf-8", newline="")


if __name__ == "__main__":
    main()
