"""BEA's national accounts for 2014, summed to the sectors of Table B.2."""

from __future__ import annotations

from pathlib import Path

import pandas as pd

from seasam.accounts.bea.national import Benchmark
from seasam.sources.bea import read_io_table
from seasam.stages.catalog import Catalog

ROOT = Path(__file__).parents[1]
NIPA_LINES = {
    "gross_domestic_product": ("1.1.5", 1),
    "net_operating_surplus": ("1.10", 9),
    "proprietors_income": ("1.10", 13),
    "rental_income": ("1.10", 14),
    "depreciation": ("1.10", 21),
    "personal_income": ("2.1", 1),
    "personal_taxes": ("2.1", 26),
    "consumption": ("2.1", 29),
    "federal_personal_taxes": ("3.2", 3),
    "federal_production_taxes": ("3.2", 4),
    "federal_corporate_taxes": ("3.2", 7),
    "federal_benefits": ("3.2", 27),
    "federal_grants": ("3.2", 30),
    "state_income_taxes": ("3.3", 4),
    "state_other_personal_taxes": ("3.3", 5),
    "state_production_taxes": ("3.3", 6),
    "state_corporate_taxes": ("3.3", 10),
    "state_expenditure": ("3.3", 22),
    "state_benefits": ("3.3", 25),
}


def summary_map(folder: Path) -> pd.DataFrame:
    """config/maps/bea.csv: each summary code with the shortest beginnings that tell its detail codes from others."""
    summary_of = pd.read_csv(folder / "xwalk_bea_detail_summary.csv", dtype=str).set_index("bea_detail")["bea_summary"]

    def beginning(code: str) -> str:
        starts = (code[:length] for length in range(2, len(code) + 1))
        return next(start for start in starts if summary_of[summary_of.index.str.startswith(start)].nunique() == 1)

    starts = summary_of.index.to_series().map(beginning).groupby(summary_of.rename("summary"))
    return starts.agg(lambda each: " ".join(each.unique())).rename("detail").reset_index()


def benchmark(folder: Path) -> Benchmark:
    sectors = Catalog.load(ROOT / "raw").table("sector_map")
    return Benchmark.of(read_io_table(folder / "bea_detail_use_2012.csv"), sectors, ROOT / "config/maps/bea.csv")


def use_table(folder: Path, detail: Benchmark) -> pd.DataFrame:
    return detail.use_by_sector(read_io_table(folder / "bea_summary_use_2014.csv"))


def income_items(folder: Path) -> pd.DataFrame:
    nipa = pd.read_csv(folder / "nipa_2014.csv", dtype={"table": str}).set_index(["table", "line"])
    return pd.DataFrame(
        [
            (item, f"NIPA table {table} line {line}", round(nipa.loc[(table, line), "value_busd"] * 1000))
            for item, (table, line) in NIPA_LINES.items()
        ],
        columns=["item", "note", "value"],
    )
