"""The files that seasam writes: Parquet between jobs, CSV for people."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

import pandas as pd
import pyarrow.parquet

from seasam.tables.numbers import parse_number

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_stored(folder: Path, tables: Mapping[str, pd.DataFrame]) -> None:
    """Write a stage's tables, one Parquet file each."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        table.to_parquet(folder / f"{name}.parquet", index=False)


def read_stored(folder: Path) -> dict[str, pd.DataFrame]:
    return {path.stem: _read_parquet(path) for path in sorted(folder.glob("*.parquet"))}


class StoredTables(Mapping[str, pd.DataFrame]):
    """A stage's tables, each read when it is first asked for."""

    def __init__(self, folder: Path) -> None:
        self._paths = {path.stem: path for path in sorted(folder.glob("*.parquet"))}
        self._read = cache(_read_parquet)

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self._read(self._paths[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self._paths)

    def __len__(self) -> int:
        return len(self._paths)


def _read_parquet(path: Path) -> pd.DataFrame:
    """As pandas would, less its search for a partitioned data set, which takes longer than reading a small table."""
    with pyarrow.parquet.ParquetFile(path) as file:
        return file.read(use_threads=False).to_pandas(use_threads=False)


def _inert(cell: object) -> object:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) and parse_number(cell) is None:
        return "'" + cell
    return cell


def csv_text(table: pd.DataFrame, index: bool = False) -> str:
    """A table as CSV, with every digit of its numbers."""
    text_columns = table.select_dtypes(exclude=["number", "bool"]).columns
    safe = table.copy()
    for name in text_columns:
        if safe[name].dtype != "str" or safe[name].str.startswith(_FORMULA_STARTS).any():
            safe[name] = safe[name].map(_inert)
    return safe.rename(index=_inert, columns=_inert).to_csv(index=index, lineterminator="\n")


def write_csv(table: pd.DataFrame, path: Path, index: bool = False) -> None:
    path.write_text(csv_text(table, index), encoding="utf-8", newline="")


def write_json(content: object, path: Path) -> None:
    path.write_text(json.dumps(content, indent=2, ensure_ascii=False) + "\n", encoding="utf-8", newline="")
