"""The tables that ship in data/. docs/places.md credits each; scripts/extract_places.py cuts the Parquet ones."""

from __future__ import annotations

from functools import cache
from pathlib import Path

import pandas as pd

FOLDER = Path(__file__).with_name("data")
NATION = "00000"
YEARS = range(2012, 2023)


@cache
def published(name: str) -> pd.DataFrame:
    """A table cut from a publisher's. It is shared, so do not change it."""
    return pd.read_parquet(FOLDER / f"{name}.parquet")


@cache
def labelled(name: str) -> pd.DataFrame:
    """One of the project's own, model-labelled tables, as text."""
    return pd.read_csv(FOLDER / f"{name}.csv", dtype=str, keep_default_na=False)


@cache
def industries() -> pd.DataFrame:
    """BEA's 71 summary industries, each with its line in the state, county and employment tables."""
    lines = dict.fromkeys(["state_line", "county_line", "job_line"], int)
    return labelled("industries").astype(lines).set_index("industry")


@cache
def areas() -> pd.DataFrame:
    return published("areas").set_index("area")


def state_of(area: str) -> str:
    return area[:2] + "000"


def is_state(area: str) -> bool:
    return area.endswith("000")


def nearest(years: pd.Index | pd.Series | list[int], year: int) -> int:
    """The later one, of two that are equally near."""
    return min(map(int, years), key=lambda each: (abs(each - year), -each))
