"""The memorandum's Tables A to E, and the workbook that holds them."""

from __future__ import annotations

import io
import math
from pathlib import Path

import pandas as pd

from seasam.impacts.model import ALL_REGIONS, BY_REGION, BY_ROUND, Impacts

MEASURE_NAMES = {
    "output": "Output",
    "employment": "Employment",
    "value_added": "Value added",
    "household_income": "Household income",
    "government_revenue": "Government revenue",
}
HEADING_COLOR = "#123c5c"
UNITS = "Money is in millions of dollars, and employment in jobs."
COUNTED_ONCE = f"Under '{ALL_REGIONS}', value added that one region passes to another counts once."


def by_region(impacts: Impacts, column: str) -> pd.DataFrame:
    """Regions down and measures across."""
    summary = impacts.summary
    wide = summary.pivot(index="region", columns="measure", values=column)
    return wide.loc[summary["region"].unique(), list(MEASURE_NAMES)].rename_axis(columns=None).reset_index()


def by_account(impacts: Impacts, column: str) -> pd.DataFrame:
    """Accounts down and regions across, as in the memorandum. A cell is empty where a region has no such account."""
    table = impacts.table
    order = table.assign(
        measure_at=table["measure"].map(list(MEASURE_NAMES).index),
        kind_at=table["kind"].map({"fishing": 0, "processing": 1}).fillna(2),
    ).sort_values(["measure_at", "kind_at"], kind="stable")[["measure", "account"]]
    wide = table.pivot(index=["measure", "account"], columns="region", values=column)[table["region"].unique()]
    return order.drop_duplicates().join(wide, on=["measure", "account"])


def by_effect(impacts: Impacts, effects: list[str]) -> pd.DataFrame:
    everywhere = impacts.summary[impacts.summary["region"] == ALL_REGIONS]
    return everywhere[["measure", *effects, "total"]]


def write_workbook(impacts: Impacts, path: Path) -> None:
    import xlsxwriter  # type: ignore[import-untyped,unused-ignore]

    money, percent, prices = "#,##0.00", "0.000", f"The deflator is {impacts.deflator:.6g}."
    advice = [
        f"{each.region}:{each.account} has no shock, though its harvest does. In proportion it is {each.amount:.6g}."
        for each in impacts.missing_processing
    ]
    effects = impacts.summary[["region", "measure", *BY_ROUND, *BY_REGION, "total"]]
    sheets = {
        "Scenario": ("Shocks", [UNITS, prices, *advice], impacts.shocks, money),
        "A Baseline": ("Table A. Baseline", [UNITS, prices], by_account(impacts, "baseline"), money),
        "B Change": ("Table B. Change by region", [UNITS, COUNTED_ONCE], by_region(impacts, "total"), money),
        "C Percent": ("Table C. Percent change by region", [prices], by_region(impacts, "percent"), percent),
        "D Change in detail": ("Table D. Change by account", [UNITS], by_account(impacts, "total"), money),
        "E Percent in detail": (
            "Table E. Percent change by account",
            [prices],
            by_account(impacts, "percent"),
            percent,
        ),
        "Effects": ("Change by round of spending and by place", [UNITS, COUNTED_ONCE], effects, money),
        "All rows": ("Every result, with no subtotals", [UNITS], impacts.table.drop(columns="kind"), money),
    }
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        title_style = book.add_format({"bold": True, "font_size": 13})
        for name, (title, notes, table, number_format) in sheets.items():
            sheet, top = book.add_worksheet(name), len(notes) + 2
            number_style = book.add_format({"num_format": number_format})
            for line, text in enumerate([title, *notes]):
                sheet.write_string(line, 0, text, None if line else title_style)
            for across, (heading, cells) in enumerate(table.items()):
                numeric = pd.api.types.is_numeric_dtype(cells)
                style = {
                    "bold": True,
                    "font_color": "white",
                    "bg_color": HEADING_COLOR,
                    "align": ["left", "right"][numeric],
                }
                sheet.write_string(top, across, heading, book.add_format(style))
                sheet.set_column(across, across, max(len(heading), 13, *(() if numeric else map(len, cells))) + 2)
                for down, cell in enumerate(cells, top + 1):
                    # Writing by type keeps a label such as =1+1 from becoming a formula.
                    if not numeric:
                        sheet.write_string(down, across, cell)
                    elif not math.isnan(cell):
                        sheet.write_number(down, across, cell, number_style)
            sheet.freeze_panes(top + 1, 0)
    path.write_bytes(content.getvalue())
