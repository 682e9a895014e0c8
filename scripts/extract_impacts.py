"""Rebuild the tables in raw/impacts/ that are cut from larger public files.

    python scripts/extract_impacts.py REFERENCE && seasam sources --update

REFERENCE is the folder that extract_sources.py reads. Run that script first.
"""

from __future__ import annotations

import argparse
from pathlib import Path

import pandas as pd

from extract_trade import trade_table
from memorandum_tables import regional_table

FIRST_YEAR = 2014
PAPER = "MRSAM memorandum"
NON_SEAFOOD = "NON-SEAFOOD TOTAL"
SHOCKED = ("H-Pollock", "P-Pollock")
RESIDENCY = ("LAB FISH", "PROPR FISH")
# Table 8's rows that are compared, with the name of each in the lineage.
COMPARED = {
    **{account: account for account in (*SHOCKED, *RESIDENCY, "LAB OTHER", "PROPR OTHER", "OPI", "INDT")},
    NON_SEAFOOD: "non-seafood",
    **dict.fromkeys(["TOTAL VALUE ADDED", "TOTAL HOUSEHOLD INCOME", "SLGOVTSPEND"], "all"),
}
# The project for which the memorandum's example is scored.
SCORED_IN = "KIB"
# What counts as agreement, as a share of the published figure; to it is added half of the last printed digit.
IN_ALL, IN_A_REGION, PRINTED = 0.15, 0.25, 0.005
# A shock printed to 0.005 leaves jobs uncertain by this share.
SHOCK_ROUNDING = 0.0004


def statements(impacts: pd.DataFrame) -> pd.DataFrame:
    """``impacts`` holds the size of each fall; Table 8 prints no signs."""
    everywhere = impacts.query("account == @NON_SEAFOOD").groupby(["measure", "account"], sort=False)["value"].sum()
    compared = pd.concat([everywhere.reset_index().assign(region="all"), impacts.query("account in @COMPARED")])
    rows = []
    for each in compared.itertuples():
        if each.value == 0 and (each.account != NON_SEAFOOD or each.region == "AT-SEA"):
            continue
        tolerance = each.value * (IN_ALL if each.region == "all" else IN_A_REGION) + PRINTED
        given = each.account in RESIDENCY or (each.account in SHOCKED and each.measure == "output")
        rows.append(
            {
                "paper": PAPER,
                "figure": f"Table 8 {each.measure.replace('_', ' ')}: {each.account} in "
                + ("all regions" if each.region == "all" else each.region),
                "region": SCORED_IN,
                "quantity": f"impact:{each.measure}:{each.region}:{COMPARED[each.account]}",
                "published": 0 - each.value,
                "tolerance": each.value * SHOCK_ROUNDING if each.account in SHOCKED else tolerance,
                "role": "input" if given else "predicted",
                # The shocked industries' jobs are the shock times Table 7's jobs per dollar.
                "kind": "arithmetic" if each.account in SHOCKED else "",
            }
        )
    return pd.DataFrame(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("reference", type=Path)
    reference, raw = parser.parse_args().reference, Path("raw")
    accounts = reference / "data" / "us-accounts"
    impacts = regional_table(reference / "papers/seung-miller-2022-mrsam.txt", 8)
    deflators = pd.read_csv(accounts / "gdp_deflator_annual.csv").query("year >= @FIRST_YEAR")
    shocks = impacts.query("measure == 'output' and account in @SHOCKED and value > 0")
    tables = {
        "trade": trade_table(accounts, raw, Path("config/maps/regions.csv"), impacts.query("account in @RESIDENCY")),
        "deflators": deflators.assign(value=deflators["deflator_2017_100"])[["year", "value"]],
        "example_shocks": shocks.assign(value=-shocks["value"])[["region", "account", "value"]],
        "published_impacts": statements(impacts),
    }
    for name, table in tables.items():
        table.to_csv(raw / "impacts" / f"{name}.csv", index=False, lineterminator="\n", float_format="%.6g")


if __name__ == "__main__":
    main()
