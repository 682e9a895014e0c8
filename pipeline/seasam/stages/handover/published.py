"""The tables under outputs/, read back and described, and the Frictionless data package that lists them."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

import pyarrow.parquet
import pyarrow.types
import yaml

from seasam import FORMAT_VERSION
from seasam.stages import files_named

TABLE_SUFFIXES = (".csv", ".parquet")
# The folder of what may be handed out, mostly copies of the other tables.
SHARED = "shareable/"
# A leading zero marks a code.
_INTEGER = re.compile(r"-?(0|[1-9]\d*)")
_NUMBER = re.compile(r"-?((0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?|inf)")
# The CSV writer puts an apostrophe before text that a spreadsheet would run.
_DISARMED = re.compile(r"^'(?=[-=+@\t\r])")


@dataclass(frozen=True)
class Field:
    """A column. ``type`` is a Frictionless type; an undescribed column has no ``description``."""

    name: str
    type: str
    unit: str
    description: str


@dataclass(frozen=True)
class Table:
    """A published table. ``name`` is its path under outputs/, and ``rows`` are as written; None for Parquet."""

    path: Path
    name: str
    title: str
    sheet: str
    fields: list[Field]
    rows: list[list[str]] | None


def as_text(cell: str) -> str:
    return _DISARMED.sub("", cell)


@cache
def _descriptions() -> dict[str, Any]:
    files = [Path(__file__).parents[1] / "columns.yaml", *files_named("columns.yaml").values()]
    return yaml.safe_load("".join(path.read_text(encoding="utf-8") for path in files))


def _csv_type(cells: Iterable[str], unit: str) -> str:
    filled = set(cells) - {""}
    if unit == "text" or not (unit or filled):
        return "string"
    if filled and all(map(_INTEGER.fullmatch, filled)):
        return "integer"
    return "number" if all(map(_NUMBER.fullmatch, filled)) else "string"


def _parquet_type(stored: Any) -> str:
    tests = {"integer": pyarrow.types.is_integer, "number": pyarrow.types.is_floating}
    tests |= {"boolean": pyarrow.types.is_boolean, "array": pyarrow.types.is_list}
    return next((name for name, test in tests.items() if test(stored)), "string")


def read_published(path: Path, outputs: Path) -> Table:
    name = path.relative_to(outputs).as_posix()
    matching = (each for pattern, each in _descriptions().items() if fnmatchcase(name.removeprefix(SHARED), pattern))
    about: dict[str, Any] = next(matching, {})
    columns = about.get("columns", {})

    def described(column: str) -> Sequence[str]:
        return columns.get(column) or columns.get("*") or ("", "")

    if path.suffix == ".parquet":
        rows, types = None, [(each.name, _parquet_type(each.type)) for each in pyarrow.parquet.read_schema(path)]
    else:
        with path.open(encoding="utf-8", newline="") as file:
            header, *rows = list(csv.reader(file)) or [[]]
        types = [(each, _csv_type((row[at] for row in rows), described(each)[0])) for at, each in enumerate(header)]
    fields = [Field(column, kind, *described(column)) for column, kind in types]
    sheet = about.get("sheet") or name.removesuffix(path.suffix).replace("/", " ").replace("_", " ")
    return Table(path, name, about.get("title", ""), sheet, fields, rows)


def undescribed(tables: Iterable[Table]) -> list[str]:
    return [f"{table.name}: {each.name}" for table in tables for each in table.fields if not each.description]


def _filled(**properties: Any) -> dict[str, Any]:
    return {key: value for key, value in properties.items() if value != ""}


def _resource(table: Table) -> dict[str, Any]:
    fields = [
        _filled(name=each.name, type=each.type, description=each.description, unit=each.unit.removeprefix("text"))
        for each in table.fields
    ]
    is_csv = table.rows is not None
    return _filled(
        name=re.sub(r"[^a-z0-9_]+", "-", table.name.removesuffix(".csv").lower()),
        title=table.title,
        path=table.name,
        type="table",
        format=table.path.suffix[1:],
        encoding="utf-8" if is_csv else "",
        dialect={"delimiter": ",", "skipInitialSpace": False} if is_csv else "",
        schema={"fields": fields},
    )


def data_package(tables: Iterable[Table], sources: Iterable[Mapping[str, Any]], region: str, year: int) -> Any:
    return {
        "name": re.sub(r"[^a-z0-9_]+", "-", f"seasam {region} {year}".lower()),
        "title": f"Social accounts and model results for {region}",
        "description": f"The base year is {year}. In a square table, rows receive and columns pay.",
        "format_version": FORMAT_VERSION,
        "sources": [{key: each[key] for key in ("title", "publisher", "table", "grade", "sha256")} for each in sources],
        "resources": [_resource(table) for table in tables],
    }
