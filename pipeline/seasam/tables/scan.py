"""A table of millions of rows, with the same result as :func:`read_table`.

Arrow cuts blocks of plain lines into columns, and each distinct cell is converted once. A block with anything
unusual in it goes through the careful reader instead.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from seasam.errors import SeasamError
from seasam.tables.columns import Column, convert, day_first_of, decimal_comma_of, find_header, split_body, total_rows
from seasam.tables.faulty_cells import fault_in
from seasam.tables.grid import Grid, clean, text_grid
from seasam.tables.numbers import WITHHELD_NUMBER, is_withheld, parse_number
from seasam.tables.parts import Part
from seasam.tables.text import decode
from seasam.tables.totals import Total, check_totals

MOST_ROWS = 100_000_000
# What is left of eight bytes when a cell has only so many.
_MASKS = np.array([2 ** (8 * length) - 1 for length in range(9)], np.uint64)
_USUAL_NUMBER = r"^ *-?\$?(\d{1,15}|[1-9]\d{0,2}(,\d{3}){1,4})(\.\d+)? *$"


@dataclass
class _Block:
    """Some rows: text as codes into distinct cells, numbers as doubles, serials as integers."""

    lines: np.ndarray
    values: dict[str, np.ndarray] = field(default_factory=dict)
    distinct: dict[str, pa.Array] = field(default_factory=dict)
    withheld: np.ndarray | None = None
    totals: list[Total] = field(default_factory=list)


def _packed(cells: pa.Array) -> np.ndarray | None:
    """Cells of up to eight bytes as integers, which are told apart several times faster than text."""
    if not pa.types.is_binary(cells.type) or cells.offset or not len(cells):
        return None
    _, bounds, content = cells.buffers()
    starts = np.frombuffer(bounds, np.int32, len(cells) + 1)
    lengths = np.diff(starts)
    if (longest := int(lengths.max())) > 8:
        return None
    padded = np.zeros(starts[-1] + 8, np.uint8)
    padded[:-8] = np.frombuffer(content or b"", np.uint8, starts[-1])
    if starts[-1] == longest * len(cells):
        return np.ndarray(len(cells), "<u8", padded, strides=longest) & _MASKS[longest]
    return np.ndarray(starts[-1] + 1, "<u8", padded, strides=1)[starts[:-1]] & _MASKS.take(lengths)


def _factorized(packed: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    if (highest := packed.max()) == packed.min():
        return np.zeros(len(packed), np.uint8), packed[:1]
    codes, keys = pd.factorize(packed, size_hint=64 if highest < 2**32 else 8192)
    return codes.astype(np.min_scalar_type(len(keys))), keys


def _coded(cells: pa.Array) -> tuple[np.ndarray, pa.Array]:
    """Each cell's position among the distinct ones, and those as text."""
    if (packed := _packed(cells)) is not None:
        codes, keys = _factorized(packed)
        return codes, pa.array(keys.astype("<u8").view("S8")).cast(pa.string())
    cells = cells.cast(pa.string()) if pa.types.is_binary(cells.type) else cells
    coded = cells if pa.types.is_dictionary(cells.type) else cells.dictionary_encode()
    codes, distinct = coded.indices, coded.dictionary
    if not pa.types.is_string(distinct.type):
        distinct = pa.array(_cleaned(distinct), pa.string())
    if codes.null_count:
        codes, distinct = codes.cast(pa.int32()).fill_null(len(distinct)), pa.concat_arrays([distinct, pa.array([""])])
    return codes.to_numpy().astype(np.min_scalar_type(len(distinct))), distinct


def _cleaned(cells: pa.Array) -> list[str]:
    return [clean(cell) for cell in cells.to_pylist()]


def _serials(cells: pa.Array) -> np.ndarray:
    """Digits stand for themselves, other text for its hash, and an empty cell is 0."""
    if pa.types.is_integer(cells.type):
        return cells.cast(pa.int64()).fill_null(0).to_numpy()
    codes, distinct = _coded(cells)
    bare = pc.replace_substring_regex(pc.utf8_upper(distinct), r"\.0+$|[,\s\xa0]", "")
    is_digits = pc.match_substring_regex(bare, r"^\d{0,18}$")
    digits = pc.utf8_lpad(pc.if_else(is_digits, bare, ""), 1, "0").cast(pa.int64()).to_numpy()
    hashes = pd.util.hash_array(bare.to_numpy(zero_copy_only=False), categorize=False).view(np.int64)
    return np.where(is_digits.to_numpy(zero_copy_only=False), digits, hashes)[codes]


class _Scanner:
    def __init__(self, part: Part, columns: Sequence[Column], serials: Collection[str]) -> None:
        self.part, self.serials, head = part, serials, replace(part.head, path=Path(str(part)))
        start, self.positions = find_header(head, columns)
        self.columns = [column for column in columns if column.name in self.positions]
        self.numbers = [column for column in self.columns if column.type == "number"]
        self.header, self.delimiter = head.rows[start], head.delimiter
        self.below = Grid(head.path, head.lines[start + 1 :], head.rows[start + 1 :])
        # Numbers near the top that can be read one way only settle the decimal mark for every block.
        places = [self.positions[column.name] for column in self.numbers]
        sample = (row[at] for row in self.below.rows for at in places if at < len(row))
        telling = (cell for cell in sample if (parse_number(cell) is None) != (parse_number(cell, True) is None))
        self.example = next(telling, "")
        for line, at in sorted(head.repeats):
            if at in places and line > head.lines[start] and self._holds_number(line, at):
                problem = "a merged cell spreads one figure over several places. Unmerge it, and give each row its own."
                raise self.fault(line, self.numbers[places.index(at)], problem)

    def _holds_number(self, line: int, at: int) -> bool:
        row = self.below.rows[self.below.lines.index(line)] if line in self.below.lines else []
        return at < len(row) and parse_number(row[at]) is not None

    def header_of(self, column: Column) -> str:
        return self.header[self.positions[column.name]]

    def fault(self, line: int, column: Column, problem: object) -> SeasamError:
        return SeasamError(f"{self.part}, line {line}, column '{self.header_of(column)}': {problem}")

    def _decimal_comma(self, cells: Sequence[pa.Array]) -> bool:
        texts = (each for each in cells if pa.types.is_string(each.type) and not self.example)
        marked = (each.filter(pc.match_substring_regex(each, "[.,]")).to_pylist() for each in texts)
        return decimal_comma_of(self.part, [self.example, *(cell for each in marked for cell in each)], self.delimiter)

    def _add_numbers(self, block: _Block, column: Column, cells: pa.Array, decimal_comma: bool) -> None:
        if pa.types.is_string(cells.type):
            usual = pc.replace_substring(pc.replace_substring(cells, ".", "?"), ",", ".") if decimal_comma else cells
            is_usual = pc.match_substring_regex(usual, _USUAL_NUMBER)
            plain = pc.replace_substring_regex(pc.if_else(is_usual, usual, None), "[$, ]", "").cast(pa.float64())
        else:
            plain = cells.cast(pa.float64(), safe=False)
        values = plain.to_numpy(zero_copy_only=False, writable=True)
        block.values[column.name] = values
        if not len(odd := np.flatnonzero(~np.isfinite(values) | (values == WITHHELD_NUMBER))):
            return
        codes, spellings = _coded(cells.take(odd))
        distinct, converted = _cleaned(spellings), []
        for code, cell in enumerate(distinct):
            try:
                converted.append(convert(cell, column, decimal_comma))
            except ValueError as problem:
                raise self.fault(block.lines[odd[np.argmax(codes == code)]], column, problem) from None
        values[odd] = np.array(converted, float)[codes]
        if any(marks := [is_withheld(cell, decimal_comma) for cell in distinct]):
            block.withheld = np.zeros(len(values), bool) if block.withheld is None else block.withheld
            block.withheld[odd] |= np.array(marks)[codes]

    def block_of(self, cells: dict[str, pa.Array], lines: np.ndarray) -> _Block:
        block, decimal_comma = _Block(lines), self._decimal_comma([cells[each.name] for each in self.numbers])
        for column in self.columns:
            if column.type == "number":
                self._add_numbers(block, column, cells[column.name], decimal_comma)
            elif column.name in self.serials:
                block.values[column.name] = _serials(cells[column.name])
            else:
                block.values[column.name], block.distinct[column.name] = _coded(cells[column.name])
        return block

    def careful(self, grid: Grid) -> _Block:
        body = split_body(grid, self.header, self.columns, self.positions, coded=True)
        cells = {
            column.name: pa.array([row[at] for row in body.rows.values()], pa.string())
            for at, column in enumerate(self.columns)
        }
        for at, column in enumerate(self.columns):
            for line, row in body.rows.items() if column.name in self.serials else ():
                if problem := fault_in(row[at]):
                    raise self.fault(line, column, problem)
        block = self.block_of(cells, np.array(list(body.rows), np.int64))
        decimal_comma = self._decimal_comma([cells[column.name] for column in self.numbers])
        block.totals = total_rows(
            body, [replace(each, name=self.header_of(each)) for each in self.columns], decimal_comma
        )
        return block

    def _is_plain(self, block: _Block) -> bool:
        """False if a row may be empty, a total or a header, or a cell kept its quotes."""
        blanks = []
        for column in (column for column in self.columns if column.name in block.distinct):
            cells = block.distinct[column.name]
            if pc.utf8_is_digit(cells).false_count == 0:
                blanks.append(False)
                continue
            cells = pc.utf8_trim_whitespace(cells)
            blanks.append(pc.index(cells, "").as_py() >= 0)
            is_odd = pc.match_substring_regex(cells, '(?i)total|"').true_count > 0
            if is_odd or (blanks[-1] and column.required) or pc.index(cells, self.header_of(column)).as_py() >= 0:
                return False
        return not all(blanks)

    def _arrow(self, content: bytes, typed: bool) -> dict[str, pa.Array]:
        def type_of(column: Column) -> pa.DataType:
            if column.type == "number":
                is_point = self.delimiter == "," or bool(self.example)
                return pa.float64() if typed and is_point and not self._decimal_comma([]) else pa.string()
            return pa.binary() if column.name not in self.serials else pa.int64() if typed else pa.string()

        names = [str(at) for at in range(len(self.header))]
        types = {names[self.positions[column.name]]: type_of(column) for column in self.columns}
        table = csv.read_csv(
            pa.BufferReader(content),
            csv.ReadOptions(use_threads=False, column_names=names, block_size=len(content) + 1),
            csv.ParseOptions(delimiter=self.delimiter, quote_char=b'"' in content and '"', ignore_empty_lines=False),
            csv.ConvertOptions(column_types=types, include_columns=list(types), null_values=[""]),
        )
        columns = {name: table[names[at]] for name, at in self.positions.items()}
        return {
            name: each.chunk(0) if each.num_chunks == 1 else each.combine_chunks() for name, each in columns.items()
        }

    def text(self, content: bytes, first_line: int, line_count: int) -> _Block:
        # A zero byte would be lost in packing.
        for typed in (True, False) if b"\0" not in content else ():
            try:
                cells = self._arrow(content, typed)
                if any(len(each) != line_count for each in cells.values()):
                    break
                block = self.block_of(cells, np.arange(first_line, first_line + line_count, dtype=np.int32))
            except pa.ArrowException:
                continue
            except SeasamError:
                break
            if self._is_plain(block):
                return block
            break
        path = self.below.path
        grid = text_grid(path, decode(path, content), str(self.delimiter), first_line)
        usual_width = min(map(len, self.below.rows[:-1]), default=0)
        if grid.rows and not content.endswith(b"\n") and 1 < len(grid.rows[-1]) < usual_width:
            raise SeasamError(f"{path}, line {grid.lines[-1]}: the file ends in the middle of a row. Export it again.")
        return self.careful(grid)

    def parquet(self, batch: pa.RecordBatch, first_line: int) -> _Block:
        lines = np.arange(first_line, first_line + batch.num_rows, dtype=np.int32)
        cells = {name: batch[self.part.parquet.schema_arrow.names[at]] for name, at in self.positions.items()}
        for name in (column.name for column in self.numbers):
            kind = cells[name].type
            if not (pa.types.is_integer(kind) or pa.types.is_float64(kind)):
                cells[name] = cells[name].cast(pa.string())
        return self.block_of(cells, lines)

    def tasks(self) -> Iterator[Callable[[], _Block]]:
        if self.part.is_whole:
            yield partial(self.careful, self.below)
        elif self.part.is_parquet:
            for batch, line in self.part.batches(self.positions.values()):
                yield partial(self.parquet, batch, line)
        else:
            for content, line, count in self.part.line_blocks(self.below.lines[0]):
                yield partial(self.text, content, line, count)

    def joined(self, blocks: list[_Block], column: Column) -> pd.Categorical | np.ndarray:
        if column.name not in blocks[0].distinct:
            return np.concatenate([block.values.pop(column.name) for block in blocks])
        spellings = pa.concat_arrays([block.distinct[column.name] for block in blocks]).dictionary_encode()
        ends = np.cumsum([len(block.distinct[column.name]) for block in blocks])
        tables, cells = np.split(spellings.indices.to_numpy(), ends[:-1]), _cleaned(spellings.dictionary)
        day_first, converted = column.type == "date" and day_first_of(self.part, cells), []
        for code, cell in enumerate(cells):
            try:
                is_plain = column.width == 1 and cell.isascii() and cell.isdigit() and not column.choices
                converted.append(cell.lstrip("0") or "0" if is_plain else convert(cell, column, day_first))
            except ValueError as problem:
                block, table = next(pair for pair in zip(blocks, tables, strict=True) if code in pair[1])
                raise self.fault(
                    block.lines[np.argmax(table[block.values[column.name]] == code)], column, problem
                ) from None
        recoded = pd.Categorical(pd.to_datetime(converted) if column.type == "date" else pd.array(converted, "str"))
        codes = [
            recoded.codes[table].take(block.values.pop(column.name))
            for table, block in zip(tables, blocks, strict=True)
        ]
        return pd.Categorical.from_codes(np.concatenate(codes), dtype=recoded.dtype, validate=False)


def _run(tasks: Iterator[Callable[[], _Block]], threads: int) -> Iterator[_Block]:
    """The results in order, with only a few blocks of the file in memory."""
    with ThreadPoolExecutor(threads) as pool:
        waiting: deque[Future[_Block]] = deque()
        for task in tasks:
            waiting.append(pool.submit(task))
            if len(waiting) > 2 * threads:
                yield waiting.popleft().result()
        yield from (each.result() for each in waiting)


def scan_table(part: Part, columns: Sequence[Column], serials: Collection[str] = (), threads: int = 1) -> pd.DataFrame:
    """The declared columns that the file has, text as categories, with ``line`` and whether a number is ``withheld``.

    ``serials`` names columns, such as ticket numbers, that are only compared; they come back as integers.
    """
    scanner, blocks, count = _Scanner(part, columns, serials), [], 0
    for block in _run(scanner.tasks(), threads) if scanner.below.rows else ():
        blocks.append(block)
        if (count := count + len(block.lines)) > MOST_ROWS:
            raise SeasamError(f"{part}: over the limit of {MOST_ROWS:,} rows. Export only the years that you need.")
    if not count:
        raise SeasamError(f"{part}: there are no rows below the header. Export it again.")
    lines = np.concatenate([block.lines for block in blocks])
    withheld = np.concatenate([np.zeros(len(b.lines), bool) if b.withheld is None else b.withheld for b in blocks])
    with ThreadPoolExecutor(threads) as pool:
        joined = pool.map(partial(scanner.joined, blocks), scanner.columns)
        values = {column.name: cells for column, cells in zip(scanner.columns, joined, strict=True)}
    if not withheld.any():
        sums = {scanner.header_of(column): values[column.name] for column in scanner.numbers}
        check_totals(part, [total for block in blocks for total in block.totals], lines, sums)
    return pd.DataFrame({**values, "line": lines, "withheld": withheld}, copy=False)
