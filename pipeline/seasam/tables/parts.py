"""The tables inside one file: a zip archive's members and a workbook's sheets, read a block at a time."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from seasam.errors import SeasamError
from seasam.tables.containers import PARQUET, byte_blocks, content_of, zip_members
from seasam.tables.grid import Grid, grid_of, read_grid, sheet_grids
from seasam.tables.spreadsheet_xml import xml_sheet_grids
from seasam.tables.text import encoding_of, read_bytes

SAMPLE_BYTES, BATCH_ROWS = 1 << 16, 1 << 19
LONGEST_ROW = 1 << 24
# How far to look back from a block's end for a line break that is outside quotes.
_LINES_IN_A_CELL = 200
_LINE_END = re.compile(rb"\r\n?|\n")


def _cut(content: bytes) -> int:
    """Where the last whole row ends."""
    end = last = content.rfind(b"\n") + 1
    if b'"' in content:
        quotes = content.count(b'"', 0, end)
        for _ in range(_LINES_IN_A_CELL):
            if quotes % 2 == 0 and end:
                return end
            earlier = content.rfind(b"\n", 0, max(end - 1, 0)) + 1
            quotes, end = quotes - content.count(b'"', earlier, end), earlier
    return last


@dataclass(frozen=True)
class Part:
    """One table. ``cells`` holds a sheet, which can only be read whole."""

    path: Path
    member: str | None = None
    sheet: str | None = None
    cells: Grid | None = None

    def __str__(self) -> str:
        inside = ", ".join(filter(None, (self.member, self.sheet and f"sheet {self.sheet}")))
        return self.path.as_posix() + (f" ({inside})" if inside else "")

    @property
    def is_whole(self) -> bool:
        return self.cells is not None

    @cached_property
    def is_parquet(self) -> bool:
        return content_of(self.path, len(PARQUET), self.member) == PARQUET

    @cached_property
    def parquet(self) -> Any:
        import pyarrow as pa
        import pyarrow.parquet as pq

        is_packed = read_bytes(self.path, len(PARQUET)) != PARQUET
        try:
            return pq.ParquetFile(io.BytesIO(content_of(self.path, -1, self.member)) if is_packed else self.path)
        except (pa.ArrowException, OSError) as error:
            raise SeasamError(f"{self}: not a Parquet file that can be read ({error}). Export it again.") from None

    @cached_property
    def head(self) -> Grid:
        """The first rows, enough to tell the layout."""
        if self.cells is not None:
            return self.cells
        if self.is_parquet:
            # Only the names, and a mark that rows follow: no column is loaded unless it is asked for.
            rows = [self.parquet.schema_arrow.names, ["…"] * bool(self.parquet.metadata.num_rows)]
            return grid_of(self.path, enumerate(rows, 1))
        return read_grid(self.path, limit=SAMPLE_BYTES, member=self.member)

    def batches(self, positions: Iterable[int]) -> Iterator[tuple[Any, int]]:
        """Batches of a Parquet file's columns, each with its first row's line, the names being line 1."""
        import pyarrow as pa

        line, names = 2, list({self.parquet.schema_arrow.names[at] for at in positions})
        try:
            for batch in self.parquet.iter_batches(BATCH_ROWS, columns=names):
                yield batch, line
                line += batch.num_rows
        except (pa.ArrowException, OSError) as error:
            raise SeasamError(f"{self}, line {line}: the file is damaged ({error}). Export it again.") from None

    def _narrow_blocks(self) -> Iterator[bytes]:
        """The content in an encoding in which a line break is one byte."""
        blocks = byte_blocks(self.path, self.member)
        first = next(blocks, b"")
        encoding, blocks = encoding_of(first[:200]), chain([first], blocks)
        if encoding.startswith(("utf-16", "utf-32")):
            blocks = (text.encode() for text in codecs.iterdecode(blocks, encoding))
        has_only_returns = b"\n" not in first or first.count(b"\r", 0, 9999) > 3 * first.count(b"\n", 0, 9999)
        try:
            yield from (block.replace(b"\r", b"\n") for block in blocks) if has_only_returns else blocks
        except UnicodeError:
            raise SeasamError(f"{self}: not text in a known encoding. Save it as UTF-8.") from None

    def line_blocks(self, first_line: int) -> Iterator[tuple[bytes, int, int]]:
        """Blocks of whole rows from ``first_line`` on, each with its first line and its number of lines."""
        line, rest = 1, b""
        for block in self._narrow_blocks():
            if line < first_line:
                block, rest, start = rest + block, b"", 0
                while line < first_line and (found := _LINE_END.search(block, start)):
                    start, line = found.end(), line + 1
                block = block[start:]
            if b'"' in rest or b'"' in block or b"\n" not in block:
                block, rest = rest + block, b""
            end = _cut(block)
            content, rest = b"".join((rest, memoryview(block)[:end])), block[end:]
            if len(rest) > LONGEST_ROW:
                raise SeasamError(
                    f"{self}, line {line}: longer than any row of a table. Check that it is the right file."
                )
            if content:
                count = int(np.count_nonzero(np.frombuffer(content, np.uint8) == ord("\n")))
                yield content, line, count
                line += count
        if rest.strip(b" \r\x1a"):
            yield rest, line, 1


def parts_of(path: Path) -> list[Part]:
    """Every table in a file."""
    members: list[str | None] = [*zip_members(path)]
    parts = []
    for member in members if len(members) > 1 else [None]:
        sheets = sheet_grids(path, member) or xml_sheet_grids(path, member)
        named = len(sheets) > 1
        parts += [Part(path, member, name if named else None, grid) for name, grid in sheets.items()] or [
            Part(path, member)
        ]
    return parts
