"""Printing a table in the format that the user asked for."""

from __future__ import annotations

import json
import sys
from collections.abc import Container, Iterable, Sequence
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from seasam.audit.trace import shown

if TYPE_CHECKING:
    import pandas as pd


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


FormatOption = Annotated[Format, typer.Option("--format", help="How to print the table.")]


def _shown(cell: object, digits: int) -> str:
    return f"{cell:z,.{digits}f}" if isinstance(cell, float) else str(cell)


def _draw(columns: Sequence[str], rows: Iterable[Sequence[str]], numeric: Container[str], title: str | None) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    drawn = Table(box=box.SIMPLE_HEAD, title=title and Text(title), title_justify="left", pad_edge=False)
    for name in columns:
        drawn.add_column(Text(str(name)), justify="right" if name in numeric else "left", overflow="fold")
    for row in rows:
        drawn.add_row(*map(Text, row))
    Console(width=None if sys.stdout.isatty() else 240).print(drawn)


def print_table(table: pd.DataFrame, format: Format, digits: int = 3, title: str | None = None) -> None:
    """CSV and JSON carry every digit; ``digits`` and ``title`` are for the table that people read."""
    if format is Format.CSV:
        from seasam.tables import csv_text

        sys.stdout.write(csv_text(table))
    elif format is Format.JSON:
        records = table.astype(object).where(table.notna(), None).to_dict("records")
        print(json.dumps(records, indent=2, ensure_ascii=False))
    else:
        cells = table.astype(object).where(table.notna(), "")
        rows = ([_shown(cell, digits) for cell in row] for row in cells.itertuples(index=False))
        _draw(table.columns, rows, table.select_dtypes("number").columns, title)


def print_records(rows: Sequence[Sequence[object]], columns: Sequence[str], format: Format) -> None:
    """As :func:`print_table`, for rows of mixed types and sizes. People see six significant digits."""
    if format is Format.CSV:
        import pandas as pd

        print_table(pd.DataFrame(rows, columns=list(columns), dtype=object), format)
    elif format is Format.JSON:
        print(json.dumps([dict(zip(columns, row, strict=True)) for row in rows], indent=2, ensure_ascii=False))
    else:
        numeric = {name for row in rows for name, cell in zip(columns, row, strict=True) if isinstance(cell, float)}
        texts = ([shown(cell) if isinstance(cell, float | None) else str(cell) for cell in row] for row in rows)
        _draw(columns, texts, numeric, None)
