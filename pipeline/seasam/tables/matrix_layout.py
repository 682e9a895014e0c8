"""Finding the labels and the block of numbers on a sheet."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import groupby

from seasam.errors import SeasamError
from seasam.tables.faulty_cells import column_letters
from seasam.tables.grid import Grid
from seasam.tables.matrix_cells import (
    Cells,
    Line,
    folded,
    is_blank,
    is_number,
    is_text,
    label_of,
    refuse_too_many,
    same_spelling,
    to_numbers,
)

SAMPLE_ROWS = 60
_CODE_HEADINGS = ("code", "sic", "naics", "id")
_NOTE = re.compile(r"(sources?|notes?|footnotes?)\b|[*†]|.{60}|.* .* .*\.$", re.IGNORECASE)


class NoTableError(SeasamError):
    """The sheet holds no table at all, rather than a faulty one."""


@dataclass(frozen=True)
class Window:
    """A range of cells: its first and last line, counted from one, and column, counted from zero."""

    top: int
    bottom: int
    left: int
    right: int

    @classmethod
    def parse(cls, text: str) -> Window:
        match = re.fullmatch(r"([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})", re.sub(r"[$\s]", "", text.upper()))
        if match is None:
            raise SeasamError(f"'{text}' is not a range of cells. Write it as a spreadsheet does, such as B2:P16.")
        top, bottom = sorted((int(match[2]), int(match[4])))
        left, right = sorted(
            sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1
            for letters in (match[1], match[3])
        )
        return cls(top, bottom, left, right)

    def cut(self, grid: Grid) -> Grid:
        """The grid with all else blanked, so that cells keep their addresses."""
        inside = [
            (line, [""] * self.left + row[self.left : self.right + 1])
            for line, row in zip(grid.lines, grid.rows, strict=True)
            if self.top <= line <= self.bottom and any(row[self.left : self.right + 1])
        ]
        if not inside:
            raise NoTableError(f"{grid.path}: the range is empty. Check the range and the sheet.")
        return Grid(grid.path, [line for line, _ in inside], [row for _, row in inside], grid.delimiter)

    def holds_labels(self, grid: Grid) -> bool:
        rows = [row[self.left :] for row in self.cut(grid).rows]
        top, side = rows[0][1:], [row[0] for row in rows[1:]]
        numbered = not rows[0][0] and all(top) and sorted(top) == sorted(side) and len(set(top)) == len(top)
        above = any(line < self.top for line in grid.lines)
        return numbered or not (self.left and above) or any(map(is_text, [*rows[0], *side]))


def _no_table(grid: Grid) -> NoTableError:
    return NoTableError(
        f"{grid.path}: found no table of numbers with labels above and to its left. "
        "Add the labels, or give the sheet and the range of cells."
    )


def _number_columns(rows: list[list[str]], used: list[int]) -> tuple[list[int], list[int]]:
    """The columns that may hold labels, and those that hold numbers. Notes to the right are neither."""
    step = max(1, len(rows) // SAMPLE_ROWS)
    sample = [row for row in rows[1::step] if any(map(is_number, row))]
    wordy = {at for at in used if 2 * sum(is_text(row[at]) for row in sample) > len(sample)} | set(used[:1])
    runs = [list(run) for is_wordy, run in groupby(used, wordy.__contains__) if not is_wordy]
    if not sample or not runs:
        return used, []
    first = max(reversed(runs), key=len)[0]
    return [at for at in used if at < first], [at for at in used if first <= at <= runs[-1][-1]]


def _header_rows(rows: list[list[str]], stubs: list[int], numbers: list[int]) -> range:
    """The first row that spans the table, and the rows of further labels under it."""
    spanning = (index for index, row in enumerate(rows) if 2 * sum(bool(row[at]) for at in numbers) > len(numbers))
    first = last = next(spanning, len(rows))
    for row in rows[first + 1 :]:
        filled = [row[at] for at in numbers if not is_blank(row[at])]
        unlabeled = not any(row[at] for at in stubs) and len(set(filled)) == len(numbers)
        if not (unlabeled or 2 * sum(map(is_text, filled)) > len(numbers)):
            break
        last += 1
    return range(first, last + 1)


def _shared(header: list[str], body: list[list[str]], stub: int, numbers: list[int]) -> int:
    side = {folded(row[stub]) for row in body}
    return len({header[at] for at in numbers if header[at] and folded(header[at]) in side})


def _is_code_column(headers: list[list[str]], body: list[list[str]], numbers: list[int]) -> bool:
    """Whether the first column of numbers holds the accounts' codes."""
    if len(numbers) < 2:
        return False
    codes = {row[numbers[0]] for row in body}
    return any(
        folded(header[numbers[0]]) in _CODE_HEADINGS
        or (
            not is_number(header[numbers[0]])
            and len(codes) > 1
            and _shared(header, body, numbers[0], numbers[1:]) >= max(2, 0.7 * len(codes))
        )
        for header in headers
    )


def _line(label: str, headings: list[str], place: str) -> Line:
    others = dict.fromkeys(label_of(cell) for cell in headings if cell)
    return Line(label, tuple(other for other in others if other != label), place)


def _are_codes(cells: list[str], header: list[str]) -> bool:
    return len(set(cells)) == len(cells) and set(cells) <= set(header[1:])


def _padded(grid: Grid) -> list[list[str]]:
    width = max(map(len, grid.rows))
    rows = [row if len(row) == width else row + [""] * (width - len(row)) for row in grid.rows]
    # pandas stores a frame's index after its columns.
    first, last = ([row[at] for row in rows[1:]] for at in (0, -1))
    labels_last = rows[0][-1].startswith("__index") or (last and all(map(is_text, last)))
    if grid.path.suffix.lower() == ".parquet" and set(last) <= set(rows[0]):
        labels_last = True
    if labels_last and not any(map(is_text, first)) and rows[0][0] and not _are_codes(first, rows[0]):
        return [[row[-1], *row[:-1]] for row in rows]
    if len(grid.rows[0]) == width - 1 and rows[0][0] and rows[0][0] in first:
        # R writes no corner cell.
        rows[0] = ["", *grid.rows[0]]
    return rows


def read_wide(grid: Grid, window: Window | None = None) -> Cells:
    """The labeled block of a sheet. ``window`` picks numbers out of it, and leaves the labels to be found."""
    rows = _padded(grid)
    used = [at for at in range(len(rows[0])) if any(row[at] for row in rows)]
    refuse_too_many(grid, max(len(rows), len(used)) - SAMPLE_ROWS)
    stubs, numbers = _number_columns(rows, used)
    heading = _header_rows(rows, stubs, numbers)
    headers, body, lines = rows[heading.start : heading.stop], rows[heading.stop :], grid.lines[heading.stop :]
    if not numbers or not body:
        raise _no_table(grid)
    if _is_code_column(headers, body, numbers):
        stubs, numbers = [*stubs, numbers[0]], numbers[1:]
    # Of several labels, take those that pair the most rows with columns, then those that do not repeat, then
    # those nearest the numbers.
    pairs = [(header, stub) for header in reversed(headers) for stub in reversed(stubs)]
    header, stub = max(
        pairs, key=lambda pair: (_shared(pair[0], body, pair[1], numbers), len({row[pair[1]] for row in body}))
    )
    if all(is_number(header[at]) for at in (stub, *numbers)) and _shared(header, body, stub, numbers) < len(body):
        raise _no_table(grid)
    wordy = [at for at in reversed(stubs) if any(is_text(row[at]) for row in body)]
    known = {folded(row[stub]) for row in body if row[stub]}
    above = list(reversed(rows[: heading.stop]))
    row_labels, column_labels = same_spelling(
        [label_of(next(filter(None, (row[at] for at in (stub, *wordy))), "")) for row in body],
        [
            label_of(header[at] if folded(header[at]) in known else next(filter(None, (row[at] for row in above)), ""))
            for at in numbers
        ],
    )
    columns = {
        at: _line(label, [row[at] for row in headers], f"column {column_letters(at)}")
        for at, label in zip(numbers, column_labels, strict=True)
        if window is None or window.left <= at <= window.right
    }
    accounts = set(column_labels) - {""}
    is_square = 2 * len(accounts & set(row_labels)) > len(accounts)
    kept, cells = [], []
    for row, line, label in zip(body, lines, row_labels, strict=True):
        empty = label not in accounts and all(is_blank(row[at]) for at in numbers)
        is_caption = empty and (is_square or not row[stub] or _NOTE.match(label))
        if not is_caption and row not in headers and (window is None or window.top <= line <= window.bottom):
            kept.append(_line(label, [row[at] for at in wordy], f"line {line}"))
            cells.append([row[at] for at in columns])
    if not kept or not columns:
        raise _no_table(grid)
    return Cells(kept, list(columns.values()), to_numbers(grid, cells, kept, list(columns.values())), cells)
