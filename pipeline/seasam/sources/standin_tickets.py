"""Seeded stand-ins for confidential fish tickets, in the CFEC layout, that add up to published landings."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, timedelta
from functools import cache
from itertools import count

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.lineage import Figure
from seasam.sources.lookup import Figures, figure_of, place_of
from seasam.sources.maps import by_code, gear_codes
from seasam.sources.tickets import TicketMaps

HEADER = [
    "ADFG_B_BATCH_YEAR",
    "ADFG_H_SEQ_TICKET_NUMBER",
    "ADFG_I_ITEM_NUMBER",
    "ADFG_H_DATE_LANDED",
    "CFEC_CORRECTED_ADFG",
    "ADFG_H_PORT_CODE",
    "ADFG_H_PROCESSOR_CODE",
    "ADFG_H_GEAR_CODE",
    "ADFG_I_SPECIES_CODE",
    "ADFG_I_DELIVERY_CODE",
    "ADFG_I_DISPOSITION_CODE",
    "ADFG_I_POUNDS",
    "CFEC_WHOLE_POUNDS",
    "CFEC_VALUE",
    "CFEC_LANDING_STATUS",
]
WHOLE_FISH, SOLD, DISCARDED = "01", "60", "99"
# These shape the rows and leave every total as it is.
TRIPS, FEWEST_VESSELS, PLANTS, ODD_ROW_EVERY = 8, 5, 6, 25

Landings = dict[tuple[str, str, str], Figure]


def published_landings(controls: pd.DataFrame, gear_shares: pd.DataFrame) -> Landings:
    """Millions of dollars by region, gear and species, for the regions that have gear shares."""
    harvest = controls.query("measure == 'output' and kind == 'fishing' and value > 0")
    landings = {}
    for row in harvest[harvest["region"].isin(gear_shares["region"])].itertuples():
        shares = gear_shares[(gear_shares["region"] == row.region) & (gear_shares["species"] == row.species)]
        if abs(shares["value"].sum() - 1) > 1e-6:
            raise SeasamError(
                f"{gear_shares['file'].iloc[0]}: the shares of {row.species} in {row.region} add to "
                f"{shares['value'].sum():g}. Make them add to 1, to split the landings in {place_of(row)}."
            )
        for share in shares[shares["value"] > 0].itertuples():
            landings[row.region, share.gear, row.species] = (figure_of(row) * figure_of(share)).named(
                f"landings:{row.region}:{share.gear}:{row.species}",
                f"Published landings of {row.species} in {row.region}, share of {share.gear}",
            )
    return landings


def _codes(rows: pd.DataFrame, **labels: str) -> list[str]:
    chosen = rows[np.logical_and.reduce([rows[column] == label for column, label in labels.items()])]
    # Ports with numbers are IPHC's, on halibut tickets only.
    return [code for code in chosen["code"] if not ("region" in labels and code.isdigit())]


def _split_cents(cents: int, weights: np.ndarray) -> np.ndarray:
    return np.diff(np.round(cents * np.cumsum([0, *weights]) / weights.sum())).astype(int)


def _items(
    landings: Landings, maps: TicketMaps, revenue_per_vessel: float, random: np.random.Generator
) -> Iterator[tuple[str, str, str, str, str, str, int]]:
    """(species, vessel, port, plant, gear code, species code, cents) of each sale."""
    ports, species_codes, gears = by_code(maps.ports), by_code(maps.species, 3), gear_codes(maps.gears)
    regions, vessel_numbers = list(dict.fromkeys(key[0] for key in landings)), count(1)
    for region, gear in dict.fromkeys(key[:2] for key in landings):
        catch = {key[2]: figure.value for key, figure in landings.items() if key[:2] == (region, gear)}
        size = max(FEWEST_VESSELS, round(sum(catch.values()) / revenue_per_vessel))
        vessels = [f"{next(vessel_numbers):05d}" for _ in range(size)]
        for species, millions in catch.items():
            choices = (
                _codes(ports, region=region),
                _codes(gears, gear=gear, species=species) or _codes(gears, gear=gear, species=""),
                _codes(species_codes, species=species),
            )
            if not all(choices):
                raise SeasamError(
                    f"config/maps has no port, gear or species code for {species} landed by {gear} in {region}. "
                    "Add the missing one."
                )
            port_codes, (gear_code, *_), (species_code, *_) = choices
            sales = _split_cents(round(millions * 1e8), random.lognormal(size=size * TRIPS))
            for number, cents in enumerate(sales):
                odd = number % ODD_ROW_EVERY == ODD_ROW_EVERY - 1
                vessel = "" if odd else vessels[number % size]
                port = random.choice(port_codes) if odd else port_codes[0]
                plant = f"F{regions.index(region) * PLANTS + random.integers(PLANTS) + 1:05d}"
                if cents:
                    yield species, vessel, port, plant, gear_code, species_code, cents


def standin_tickets(
    landings: Landings, prices: Figures, maps: TicketMaps, revenue_per_vessel: float, year: int, seed: int
) -> pd.DataFrame:
    """Ticket rows as text. Some have no vessel and some are discards, as in a real extract."""
    random = np.random.default_rng(seed)
    days = [(date(year, 1, 1) + timedelta(day)).strftime("%Y%m%d") for day in range(365)]
    rows, price_of = [], cache(lambda species: prices(species).value)
    for number, (species, *codes, cents) in enumerate(_items(landings, maps, revenue_per_vessel, random), 1):
        landed = days[random.integers(365)]
        pounds = max(1, round(cents / 100 / price_of(species)))
        items = [(SOLD, pounds, cents, "C")]
        if number % ODD_ROW_EVERY == 1:
            items.append((DISCARDED, 1 + pounds // ODD_ROW_EVERY, 0, "N"))
        rows += [
            [year, f"{number:08d}", item, landed, *codes, WHOLE_FISH, fate, weight, weight, f"{paid / 100:.2f}", status]
            for item, (fate, weight, paid, status) in enumerate(items, 1)
        ]
    return pd.DataFrame(rows, columns=HEADER).astype(str)
