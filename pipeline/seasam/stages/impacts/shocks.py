"""Shocks as people write them: on the command line, or in a file."""

from __future__ import annotations

from pathlib import Path

from seasam.errors import SeasamError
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
    if cells := percent_cells(path):
        raise SeasamError(
            f"{path}: {cells[0]} is formatted as a percentage, which the workbook stores as hundredths. "
            "Enter a plain number such as -10, and 'percent' beside it in a column 'unit'."
        )
    decimal_comma = uses_decimal_comma(rows["amount"], read_grid(path).delimiter)
    if decimal_comma is None:
        raise SeasamError(
            f"{path}: an amount could hold a decimal mark or a thousands separator. "
            "Save the file with commas between fields and decimal points."
        )
    shocks = {}
    for row in rows.itertuples():
        place, signed = f"{path}, line {row.line}", row.amount.endswith("%")
        if signed and row.unit == "millions":
            raise SeasamError(f"{place}: the amount is in percent, but its unit is 'millions'. Correct one.")
        amount = _amount(row.amount, place, decimal_comma)
        shocks[place] = Shock(row.region, row.account, amount, signed or row.unit == "percent")
    return shocks
