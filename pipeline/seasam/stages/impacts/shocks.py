"""Shocks and catches as people write them: on the command line, or in a file."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path

from seasam.errors import SeasamError
from seasam.impacts.catch import POUNDS, Catch
from seasam.impacts.shocks import Shock
from seasam.tables import Column, read_grid, read_table
from seasam.tables.numbers import parse_number, uses_decimal_comma
from seasam.tables.percent_cells import percent_cells

COLUMNS = (
    Column("region"),
    Column("account"),
    Column("amount"),
    Column("unit", optional=True, choices=("millions", "percent")),
)
UNIT_WORDS = {
    "tonnes": ("t", "mt", "tonne", "tonnes", "metric ton", "metric tons", "metric tonnes"),
    "pounds": ("lb", "lbs", "pound", "pounds"),
    "percent": ("%", "percent"),
    "millions": ("million", "millions", "$ million", "$million", "million dollars", "millions of dollars"),
}
_UNIT_OF = {word: unit for unit, words in UNIT_WORDS.items() for word in words}
_NUMBER_AND_WORD = re.compile(r"(.*\d[.)-]?)\s*([^\d)]*)", re.DOTALL)


def split_amount(text: str) -> tuple[str, str]:
    """The number, and whatever follows it."""
    found = _NUMBER_AND_WORD.fullmatch(text.strip().removesuffix("."))
    return (found[1], found[2]) if found else (text, "")


def unit_of(word: str, place: str) -> str:
    if (unit := _UNIT_OF.get(" ".join(word.casefold().split()))) is None:
        raise SeasamError(
            f"{place}: '{word}' is not a unit. Write t for metric tonnes, lb for pounds, % or million (of dollars)."
        )
    return unit


def parse_amount(text: str, place: str, unit: str = "", decimal_comma: bool = False) -> tuple[float, str]:
    """An amount and its unit, which is its own, or else ``unit``, or else millions of dollars."""
    number, word = split_amount(text)
    if (amount := parse_number(number, decimal_comma)) is None or "%" in number:
        raise SeasamError(
            f"{place}: '{text}' is not an amount. Write -10000t, -2000000lb, -10%, or millions of dollars as -12.5."
        )
    own = unit_of(word, place) if word else "millions" if "$" in number else ""
    if own and unit and own != unit:
        raise SeasamError(f"{place}: the amount is in {own}, but its unit is '{unit}'. Correct one.")
    return amount, own or unit or "millions"


def parse_price(text: str, place: str, decimal_comma: bool = False) -> float | None:
    """Dollars a pound, from ``0.45/lb`` or ``990/t``."""
    if not text.strip():
        return None
    number, _, word = text.replace(" per ", "/").partition("/")
    price, unit = parse_number(number, decimal_comma), _UNIT_OF.get(word.strip().casefold())
    if price is None or unit not in POUNDS:
        raise SeasamError(f"{place}: '{text}' is not a price. Write dollars and their weight, as 0.45/lb or 990/t.")
    return price / POUNDS[unit]


def parse_catch(text: str, processing: bool = True) -> Catch:
    """``[REGION:]SPECIES=AMOUNT[@PRICE]``."""
    label, _, given = text.rpartition("=")
    region, _, species = (part.strip() for part in label.rpartition(":"))
    if not species:
        raise SeasamError(
            f"--catch '{text}': write it as [REGION:]SPECIES=AMOUNT. `seasam impact --list` has the names."
        )
    place, (amount, _, price) = f"--catch '{text}'", given.partition("@")
    return Catch(species, *parse_amount(amount, place), region or None, parse_price(price, place), processing)


def number_style(path: Path, numbers: Iterable[str]) -> bool:
    """Whether a file of amounts has decimal commas. One whose numbers could be misread is refused."""
    if cells := percent_cells(path):
        raise SeasamError(
            f"{path}: {cells[0]} is formatted as a percentage, which the workbook stores as hundredths. "
            "Enter a plain number such as -10, and 'percent' beside it in a column 'unit'."
        )
    decimal_comma = uses_decimal_comma(numbers, read_grid(path).delimiter)
    if decimal_comma is None:
        raise SeasamError(
            f"{path}: an amount could hold a decimal mark or a thousands separator. "
            "Save the file with commas between fields and decimal points."
        )
    return decimal_comma


def _amount(text: str, place: str, decimal_comma: bool = False) -> float:
    amount = parse_number(text.strip().removesuffix("%"), decimal_comma)
    if amount is None or text.count("%") > 1:
        raise SeasamError(
            f"{place}: '{text}' is not an amount. Write millions of dollars as -12.5, or percent as -10%."
        )
    return amount


def parse_shock(text: str) -> Shock:
    """``REGION:ACCOUNT=AMOUNT``, where the amount may end in a percent sign."""
    label, _, amount = text.rpartition("=")
    region, _, account = (part.strip() for part in label.partition(":"))
    if not (region and account):
        raise SeasamError(f"--shock '{text}': write it as REGION:ACCOUNT=AMOUNT. `seasam impact --list` has the names.")
    return Shock(region, account, _amount(amount, f"--shock '{text}'"), amount.strip().endswith("%"))


def read_shocks(path: Path) -> dict[str, Shock]:
    """A file's shocks, by their place in it."""
    rows = read_table(path, COLUMNS)
    if rows.empty:
        raise SeasamError(f"{path} has no shocks. Add a row under its header.")
    decimal_comma, shocks = number_style(path, rows["amount"]), {}
    for row in rows.itertuples():
        place, signed = f"{path}, line {row.line}", row.amount.endswith("%")
        if signed and row.unit == "millions":
            raise SeasamError(f"{place}: the amount is in percent, but its unit is 'millions'. Correct one.")
        amount = _amount(row.amount, place, decimal_comma)
        shocks[place] = Shock(row.region, row.account, amount, signed or row.unit == "percent")
    return shocks
