"""Rebuild the tables in raw/stocks.

    python scripts/extract_stocks.py REFERENCE && seasam sources --update

REFERENCE holds data/stocks, and the text of Berck and Johns (1985) under papers/.
"""

import re
import sys
from pathlib import Path

import numpy as np
import pandas as pd

PAPER = "Berck and Johns (1985)"
# A tenth of a percent of Table 1's standard deviations, which allows for the rounding of s1 and s2.
TABLE_TOLERANCE = 5
# The control values are printed to as few as two digits.
CONTROL_TOLERANCE = 0.03


def halibut(data):
    """The paper's years. Effort is that which would take all removals at the commercial catch rate."""
    rows = pd.read_csv(data / "halibut_coastwide_1888_2014.csv", index_col="year").loc[1935:1982]
    removals = rows.filter(regex="_mlb$").sum(axis=1)
    effort = 1000 * removals / rows["commercial_wpue_lb_per_skate"]
    return pd.DataFrame({"catch": removals.round(3), "effort": effort.round(1)}).reset_index()


def pollock(data):
    """The surveys, with log standard errors from their CVs. The last year's catch is a forecast, and is left out."""
    rows = pd.read_csv(data / "goa_pollock_1970_2024.csv", index_col="year").iloc[:-1]
    names = ["bottom_trawl", "shelikof_acoustic", "summer_acoustic", "adfg_trawl"]
    surveys = (1e6 * rows[names]).round().add_prefix("index_")
    errors = (np.log1p(rows[[f"{name}_cv" for name in names]] ** 2) ** 0.5).round(3)
    errors = errors.set_axis("se_" + surveys.columns, axis=1)
    return pd.concat([rows["catch_t"].rename("catch").round(), surveys, errors], axis=1).reset_index()


def paper_figures(data, text):
    tables = pd.read_csv(data / "halibut_area2_berck_johns_estimates.csv").melt("year", var_name="name")
    rows = [
        (name.removesuffix("_t"), str(year), value, "Table 1" if name.startswith("predicted") else "Table 2")
        for year, name, value in tables.to_numpy()
    ]
    coefficients = re.findall(r"^ ?\$([a-z]+)\((\d)\) = (\S+)\$", text, re.MULTILINE)
    rows += [(letters + digit, "", float(value), "Table 3") for letters, digit, value in coefficients]
    controls = re.findall(r"^([ABghGHr])\t(\S+)$", text, re.MULTILINE)
    controls += [("periods", re.search(r"having (\d+) periods", text)[1])]
    rows += [(name, "", float(value), "Values for Optimization") for name, value in controls]
    return pd.DataFrame(rows, columns=["name", "year", "value", "note"])


def paper_results(figures, text):
    steps = figures[figures["name"] == "predicted_sd"].iloc[1:]
    rows = [
        (f"Table 1 standard deviation, {each.year}", f"predicted_sd.{each.year}", each.value, TABLE_TOLERANCE)
        for each in steps.itertuples()
    ]
    intercept, slope = re.search(r"u = (\S+) \+ (\S+)x", text).groups()
    for figure, name, printed in (
        ("Quota rule, intercept", "intercept", intercept),
        ("Quota rule, slope", "slope", slope),
        ("Rise in the stock under the rule", "steady_state", re.search(r"which gives ([\d,]+)", text)[1]),
        ("Value of information, dV/d(var)", "shock_cost", re.search(r"\{var\}\) = ([\d.]+)", text)[1]),
    ):
        value = float(printed.replace(",", ""))
        rows.append((figure, name, value, float(f"{abs(value) * CONTROL_TOLERANCE:.3g}")))
    table = pd.DataFrame(rows, columns=["figure", "quantity", "published", "tolerance"])
    # The process error is taken from the first step, so that step is no test.
    roles = ["fitted", *["predicted"] * (len(table) - 1)]
    table = table.assign(paper=PAPER, quantity="paper:berck_johns." + table["quantity"], role=roles)
    # Each standard deviation is one formula applied to the paper's own printed figures.
    table["kind"] = ["arithmetic" if "predicted_sd" in each else "" for each in table["quantity"]]
    return table[["paper", "figure", "quantity", "published", "tolerance", "role", "kind"]]


def main():
    data, papers = Path(sys.argv[1], "data", "stocks"), Path(sys.argv[1], "papers")
    text = (papers / "berck-johns-1985-halibut.txt").read_text(encoding="utf-8")
    figures = paper_figures(data, text)
    tables = {
        "halibut": halibut(data),
        "pollock": pollock(data),
        "berck_johns": figures,
        "berck_johns_results": paper_results(figures, text),
    }
    for name, table in tables.items():
        table.to_csv(f"raw/stocks/{name}.csv", index=False, lineterminator="\n", float_format="%.10g")


if __name__ == "__main__":
    main()
