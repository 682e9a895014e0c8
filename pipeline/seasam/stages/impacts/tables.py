"""Results as tables with every digit: the memorandum's Tables A to E, the CSV file and the workbooks."""

from __future__ import annotations

import io
import math
from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from seasam.impacts.alternatives import AMOUNTS, Comparison
from seasam.impacts.model import ALL_REGIONS, BY_REGION, BY_ROUND, KINDS_OF_MEASURE, Impacts
from seasam.impacts.wording import MEASURE_NAMES

HEADING_COLOR = "#123c5c"
UNITS = "Money is in millions of dollars, and employment in jobs."
COUNTED_ONCE = f"Under '{ALL_REGIONS}', value added that one region passes to another counts once."
LONGEST = 110
MONEY, PERCENT = "#,##0.00", "0.000"
RECORD_COLUMNS = [
    *("record", "alternative", "year", "discount_rate", "region", "region_name", "measure", "account", "name", "unit"),
    *("dollar_year", "deflator", "baseline", *AMOUNTS, "percent"),
    *("entered", "entered_unit", "baseline_tonnes", "tonnes", "price"),
]

Sheet = tuple[str, Sequence[str], pd.DataFrame, str]
"""A title, notes, a table and the format of its numbers."""


def by_region(impacts: Impacts, column: str) -> pd.DataFrame:
    """Regions down and measures across."""
    summary = impacts.summary
    wide = summary.pivot(index="region", columns="measure", values=column)
    return wide.loc[summary["region"].unique(), list(KINDS_OF_MEASURE)].rename_axis(columns=None).reset_index()


def by_account(impacts: Impacts, column: str) -> pd.DataFrame:
    """Accounts down and regions across, as in the memorandum. A cell is empty where a region has no such account."""
    table = impacts.table
    order = table.assign(
        measure_at=table["measure"].map(list(KINDS_OF_MEASURE).index),
        kind_at=table["kind"].map({"fishing": 0, "processing": 1}).fillna(2),
    ).sort_values(["measure_at", "kind_at"], kind="stable")[["measure", "account"]]
    wide = table.pivot(index=["measure", "account"], columns="region", values=column)[table["region"].unique()]
    return order.drop_duplicates().join(wide, on=["measure", "account"])


def records(comparison: Comparison, base_year: int | None) -> pd.DataFrame:
    """One table that stands alone: each ``change``, and each region's results by ``year``, on ``average`` and as a
    ``present_value``."""
    changes = comparison.changes.rename(columns={"amount": "total", "unit": "entered_unit"})
    changes.loc[changes["linked"], ["entered", "entered_unit"]] = (math.nan, "follows the catch")
    results = {"year": comparison.by_year, "average": comparison.average, "present_value": comparison.present_values}
    if len(comparison.years) == 1:
        results = {"year": comparison.by_year}
    named = [each.assign(record=record, name=each["measure"].map(MEASURE_NAMES)) for record, each in results.items()]
    table = pd.concat([changes.assign(record="change"), *named], ignore_index=True).reindex(columns=RECORD_COLUMNS)
    return table.assign(
        region_name=table["region"].map(comparison.model.regions).fillna(ALL_REGIONS),
        unit=["jobs" if measure == "employment" else "$ million" for measure in table["measure"]],
        dollar_year=comparison.dollar_year or (base_year if comparison.deflator == 1 else None),
        deflator=comparison.deflator,
    ).astype({"year": "Int64", "dollar_year": "Int64"})


def comparison_sheets(comparison: Comparison, prices: str) -> dict[str, Sheet]:
    table, notes = records(comparison, None).drop(columns=["dollar_year", "deflator"]), [f"Money is in {prices}."]
    community, by_year = comparison.model.regions[comparison.community], table[table["record"] == "year"]
    home, keys = by_year[by_year["region"] == comparison.community], ["name", "unit", "year"]
    sides = home.pivot(index=keys, columns="alternative", values="total")[list(comparison.entries)]
    order = home[keys].drop_duplicates().sort_values("name", key=lambda names: names.factorize()[0], kind="stable")
    sides = sides.loc[pd.MultiIndex.from_frame(order)].reset_index(allow_duplicates=True)
    sheets: dict[str, Sheet] = {"Side by side": (f"{community}: change from no action", notes, sides, MONEY)}
    for record, (name, title) in {
        "change": ("Changes", "What each alternative changes. Prices are in dollars a pound"),
        "year": ("By year", "Change from no action by year, with its range"),
        "average": ("Average year", "Change from no action in an average year, with its range"),
        "present_value": ("Present values", "Present values, discounted to the first year at a rate in percent"),
    }.items():
        if len(rows := table[table["record"] == record].drop(columns="record").dropna(axis=1, how="all")):
            sheets[name] = (title, notes, rows, MONEY)
    return sheets


def impact_sheets(impacts: Impacts) -> dict[str, Sheet]:
    money, percent, prices = MONEY, PERCENT, f"The deflator is {impacts.deflator:.6g}."
    advice = [
        f"{each.region}:{each.account} has no shock, though its harvest does. In proportion it is {each.amount:.6g}."
        for each in impacts.missing_processing
    ]
    effects = impacts.summary[["region", "measure", *BY_ROUND, *BY_REGION, "total"]]
    return {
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


def write_workbook(sheets: Mapping[str, Sheet], path: Path) -> None:
    import xlsxwriter  # type: ignore[import-untyped,unused-ignore]

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        title_style, wrapped = book.add_format({"bold": True, "font_size": 13}), book.add_format({"text_wrap": True})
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
                sheet.set_column(
                    across, across, min(LONGEST, max(len(heading), 13, *(() if numeric else map(len, cells))) + 2)
                )
                for down, cell in enumerate(cells, top + 1):
                    # Writing by type keeps a label such as =1+1 from becoming a formula.
                    if not numeric:
                        sheet.write_string(down, across, cell, wrapped if len(cell) > LONGEST else None)
                    elif pd.notna(cell):
                        sheet.write_number(down, across, cell, None if heading == "year" else number_style)
            sheet.freeze_panes(top + 1, 0)
    path.write_bytes(content.getvalue())
