"""How often the price checks stop true landings, and catch kilograms and cents, on published tables.

python benchmarks/ticket_prices.py REFERENCE
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from seasam.project import BUNDLE
from seasam.sources.landings.prices import odd_prices, price_levels, priced_species, read_prices
from seasam.sources.landings.rows import POUNDS_A_TON, Extract
from seasam.tables import read_yaml

PRICES = read_prices(BUNDLE / "config/maps/prices.csv")
BOUNDS = {rule["table"]: rule["arguments"] for rule in read_yaml(BUNDLE / "config/contracts/tickets.yaml")["rules"]}


def stops(table, name):
    return not table["times_published"].between(BOUNDS[name]["min_value"], BOUNDS[name]["max_value"]).all()


def cases(rows):
    for year, of_year in rows.query("pounds > 0 and dollars > 0").dropna(subset="species").groupby("year"):
        places = of_year.astype({"species": "category"}).assign(fate=np.int8(0)).groupby("place")
        extracts = [Extract(place, "other", own) for place, own in places if own["dollars"].sum() >= 1e6]
        for _, priced in priced_species(extracts, PRICES, year).groupby("file"):
            large = priced.query("dollars > 0.01 * dollars.sum()")
            in_cents = 100 * large["dollars"] / large["pounds"] / large["published"]
            yield {
                "cases": 1,
                "stopped though true": stops(price_levels(priced), "price_levels")
                or stops(odd_prices(priced), "odd_prices"),
                "kilograms caught": stops(price_levels(priced.eval("pounds = pounds * 0.4536")), "price_levels"),
                "species with 1% of the value": len(large),
                "caught in cents": (in_cents > BOUNDS["odd_prices"]["max_value"]).sum(),
            }


def main():
    folder = Path(sys.argv[1], "data/us-counties")
    states = pd.read_csv(folder / "foss_landings_state_species.csv.gz").rename(columns={"state": "place"})
    states["species"] = states["species"].str.strip()
    ports = pd.read_csv(folder / "pacfin_port_group_species_2012_2019.csv.gz")
    ports = ports.assign(
        place=ports["port_group"], species=ports["species_code"], pounds=ports["tonnes"] * POUNDS_A_TON
    )
    for name, rows in {"FOSS, by state and year": states, "PacFIN, by port group and year": ports}.items():
        print(name, pd.DataFrame(cases(rows)).sum().to_dict())


main()
