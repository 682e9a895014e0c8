"""Running the package's .sql files."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from importlib.resources import files

import duckdb
import pandas as pd


def connect(tables: Mapping[str, pd.DataFrame], threads: int = 1) -> duckdb.DuckDBPyConnection:
    """An in-memory database holding ``tables``. On one thread, sums of doubles repeat to the last digit."""
    database = duckdb.connect(config={"threads": threads, "autoinstall_known_extensions": False})
    for name, table in tables.items():
        database.register(name, table)
    return database


@cache
def _empty() -> duckdb.DuckDBPyConnection:
    return connect({})


def query(tables: Mapping[str, pd.DataFrame], package: str, name: str) -> pd.DataFrame:
    """The result of SQL that creates nothing. Such queries share a database, which takes longer to open than they."""
    with _empty().cursor() as cursor:
        for label, table in tables.items():
            cursor.register(label, table)
        return run_sql(cursor, package, name).df()


def run_sql(database: duckdb.DuckDBPyConnection, package: str, name: str) -> duckdb.DuckDBPyConnection:
    """Run ``sql/NAME.sql`` of a package. Values reach the SQL as tables, never as pasted text."""
    return database.execute((files(package) / "sql" / f"{name}.sql").read_text(encoding="utf-8"))
