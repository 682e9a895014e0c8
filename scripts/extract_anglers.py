"""Rebuild raw/impacts/angler_spending.csv: where a dollar of each kind of anglers' spending goes.

python scripts/extract_anglers.py REFERENCE && seasam sources --update
"""

from __future__ import annotations

import argparse
from pathlib import Path

import pandas as pd

MARGINS = {"transport_musd": "Transportation", "wholesale_musd": "Wholesale Trade", "retail_musd": "Retail Trade"}
# The sector that makes each and, for goods, the start of the BEA codes whose margins on sales to households apply.
CATEGORIES = {
    "Angler fuel": ("Other Manufacturing", "324110"),
    "Angler groceries": ("Other Food Processing", "311"),
    "Angler bait and ice": ("Other Food Processing", "311"),
    "Angler tackle": ("Other Manufacturing", "339920"),
    "Angler boats": ("Other Manufacturing", "336612"),
    "Angler lodging and meals": ("All Other Services", None),
    "Angler rentals and moorage": ("All Other Services", None),
    "Angler fares": ("Transportation", None),
}


def angler_spending(reference: Path) -> pd.DataFrame:
    table = pd.read_csv(reference / "data/us-accounts/bea_detail_margins_2012.csv", dtype={"commodity": str})
    households, rows = table[table["purchaser"] == "F01000"], []
    for category, (sector, code) in CATEGORIES.items():
        margins = pd.Series(dtype=float)
        if code:
            bought = households[households["commodity"].str.startswith(code)]
            margins = (bought[list(MARGINS)].sum() / bought["purchasers_musd"].sum()).round(4).rename(MARGINS)
        rows += [(category, *each) for each in [(sector, round(1 - margins.sum(), 4)), *margins.items()]]
    return pd.DataFrame(rows, columns=["category", "sector", "value"])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("reference", type=Path)
    shares = angler_spending(parser.parse_args().reference)
    shares.to_csv("raw/impacts/angler_spending.csv", index=False, lineterminator="\n")
