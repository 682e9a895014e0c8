"""Finding the labels and the block of numbers on a sheet."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import groupby

from seasam.errors import SeasamError
from seasam.tables.faulty_cells import column_letters, column_position, fault_in
from seasam.tables.grid import Grid
from seasam.tables.matrix_cells import (
    Cells,
    Line,
    folded,
    is_blank,
    is_number,
    is_text,
    label_of,
    read_numbers,
    refuse_too_many,
    same_spelling,
)
from seasam.tables.matrix_levels import carried, repeated, told_apart, two_levels
from seasam.tables.matrix_slices import one_slice

SAMPLE_ROWS = 60
_CODE_HEADINGS = ("code", "sic", "naics", "id")
_NOTE = re.compile(r"(sources?|notes?|footnotes?)\b|[*†]|[(\[]?\w[)\]/] |.{60}|.* .* .*\.$", re.IGNORECASE)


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
        left, right = sorted(map(column_position, (match[1], match[3])))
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
        return replace(grid, lines=[line for line, _ in inside], rows=[row for _, row in inside])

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


def _is_code_row(
    row: list[str], first: list[str], below: list[list[str]], stubs: list[int], numbers: list[int]
) -> bool:
    """Whether a row under the names numbers the columns, or gives them the codes that the rows have."""
    cells, names = [row[at] for at in numbers if row[at]], {folded(first[at]) for at in numbers if first[at]}
    if not any(is_text(first[at]) for at in numbers) or any(folded(row[at]) in names for at in stubs):
        return False
    if len(cells) > 4 and cells[0].isdecimal() and cells == [str(int(cells[0]) + at) for at in range(len(cells))]:
        return True
    known = max(
        len(set(cells) & {each[at] for each in below}) for at in (*stubs, numbers[0]) if at in stubs or not row[at]
    )
    return len(set(cells)) == len(cells) and known >= max(2, len(cells) / 2)


def _is_wordy(row: list[str], numbers: list[int]) -> bool:
    sample = numbers[:: max(1, len(numbers) // SAMPLE_ROWS)]
    words = sum(is_text(row[at]) for at in sample)
    return 2 * words > len(sample) or (words > 1 and not any(is_number(row[at]) for at in sample))


def _header_rows(rows: list[list[str]], stubs: list[int], numbers: list[int]) -> range:
    """The first row that spans the table, with the rows of further labels around it."""
    spanning = (index for index, row in enumerate(rows) if 2 * sum(bool(row[at]) for at in numbers) > len(numbers))
    first = last = next(spanning, len(rows))
    for row in rows[first + 1 :]:
        filled = [row[at] for at in numbers if not is_blank(row[at])]
        unlabeled = not any(row[at] for at in stubs) and len(set(filled)) == len(numbers)
        if not (
            unlabeled or _is_wordy(row, numbers) or _is_code_row(row, rows[last], rows[last + 2 :], stubs, numbers)
        ):
            break
        last += 1
    # Headings of groups stand over the first column of each.
    if 0 < first < len(rows) and sum(bool(rows[first - 1][at]) for at in numbers) > 1:
        first -= 1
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


def _refuse_stacked(grid: Grid, rows: list[list[str]], start: int, numbers: list[int]) -> None:
    """Name the range of each table, if further headers stand among the rows."""
    tables: list[list[int]] = [[]]
    for at in range(start, len(rows)):
        is_header = _is_wordy(rows[at], numbers)
        if is_header and any(not _is_wordy(rows[each], numbers) for each in tables[-1][-1:]):
            tables.append([])
        if is_header or (
            not any(is_text(rows[at][each]) for each in numbers[:3])
            and any(is_number(rows[at][each]) for each in numbers[1:])
        ):
            tables[-1].append(at)
    if len(tables) > 1:
        ranges = []
        for table in tables:
            right = max(at for each in table for at, cell in enumerate(rows[each]) if cell)
            title = next((cell for each in table[:3] for cell in rows[each][:1] if len(cell) > 12), "")
            cells = f"A{grid.lines[table[0]]}:{column_letters(right)}{grid.lines[table[-1]]}"
            ranges.append(f"\n  {cells}  {' '.join(title.split())[:90]}".rstrip())
        raise SeasamError(f"{grid.path}: holds {len(tables)} tables. Choose one with --range:{''.join(ranges[:20])}")


@dataclass(frozen=True)
class _Frame:
    """A sheet's parts: the rows ``above`` the ``body``, of which the last are ``headers``, and the columns' places."""

    above: list[list[str]]
    headers: list[list[str]]
    body: list[list[str]]
    lines: list[int]
    stubs: list[int]
    numbers: list[int]

    def best_labels(self) -> tuple[list[str], int]:
        """Those that pair the most rows with columns, then that do not repeat, then that are nearest the numbers."""

        def merit(pair: tuple[list[str], int]) -> tuple[int, int, int]:
            header, stub = pair
            distinct = len({row[stub] for row in self.body}), len({header[at] for at in self.numbers})
            return _shared(header, self.body, stub, self.numbers), *distinct

        return max(((header, stub) for header in reversed(self.headers) for stub in reversed(self.stubs)), key=merit)

    def labeled(self) -> tuple[list[Line], list[Line]]:
        header, stub = self.best_labels()
        side = {at: [label_of(row[at]) for row in self.body] for at in self.stubs}
        top = [[label_of(row[at]) for at in self.numbers] for row in self.headers]
        wordy = [at for at in reversed(self.stubs) if any(map(is_text, side[at]))]
        known = {folded(cell) for cell in side[stub] if cell}
        rows = [next(filter(None, cells), "") for cells in zip(*(side[at] for at in (stub, *wordy)), strict=True)]
        columns = [
            label_of(
                header[at]
                if folded(header[at]) in known
                else next(filter(None, (row[at] for row in reversed(self.above))), "")
            )
            for at in self.numbers
        ]
        row_levels = [side[at] for at in wordy]
        if levels := two_levels(list(side.values()), top, _shared(header, self.body, stub, self.numbers)):
            rows, columns, row_levels, top = levels[0], levels[2], [*row_levels, levels[1]], [*top, levels[3]]
        rows, columns = same_spelling(told_apart(rows, list(side.values())), told_apart(columns, top))
        return (
            [
                _line(label, [each[at] for each in row_levels], f"line {self.lines[at]}")
                for at, label in enumerate(rows)
            ],
            [
                _line(label, [each[at] for each in top], f"column {column_letters(self.numbers[at])}")
                for at, label in enumerate(columns)
            ],
        )


def _frame(grid: Grid, window: Window | None, where: Mapping[str, str]) -> tuple[_Frame, list[str]]:
    rows = _padded(grid)
    used = [at for at in range(len(rows[0])) if any(row[at] for row in rows)]
    refuse_too_many(grid, max(len(rows), len(used)) - SAMPLE_ROWS)
    stubs, numbers = _number_columns(rows, used)
    heading = _header_rows(rows, stubs, numbers)
    if not numbers or heading.stop >= len(rows):
        raise _no_table(grid)
    headers = rows[heading.start : heading.stop]
    # A row of units, or a title merged across the table, labels nothing.
    idle = [row for row in headers if len(numbers) > 1 and len({row[at] for at in numbers}) == 1]
    idle = idle if len(idle) < len(headers) else []
    below = [at for at in range(heading.stop, len(rows)) if rows[at] not in headers]
    body, above = [rows[at] for at in below], [row for row in rows[: heading.stop] if row not in idle]
    headers = [row for row in headers if row not in idle]
    if _is_code_column(headers, body, numbers):
        stubs, numbers = [*stubs, numbers[0]], numbers[1:]
    frame = _Frame(above, headers, body, [grid.lines[at] for at in below], stubs, numbers)
    header, stub = frame.best_labels()
    if all(is_number(header[at]) for at in (stub, *numbers)) and _shared(header, body, stub, numbers) < len(body):
        raise _no_table(grid)
    labels = [row[stub] for row in body]
    if window is None and repeated(labels):
        _refuse_stacked(grid, rows, heading.start, numbers)
    if not where and (not repeated(labels) or _has_levels(frame)):
        return frame, []
    further = {
        headers[-1][at] or f"column {column_letters(at)}": carried([row[at] for row in body])
        for at in stubs
        if at != stub
    }
    filled = [label or at for at, label in enumerate(labels)]
    chosen, notes = one_slice(grid.path, further, filled, where, share=1.0)
    return replace(frame, body=[body[at] for at in chosen], lines=[frame.lines[at] for at in chosen]), notes


def _has_levels(frame: _Frame) -> bool:
    return any(
        repeated([header[at] for at in frame.numbers]) & {row[at] for row in frame.body for at in frame.stubs}
        for header in frame.headers
    )


def read_wide(grid: Grid, window: Window | None, where: Mapping[str, str]) -> Cells:
    """The labeled block of a sheet. ``window`` picks numbers out of it, and leaves the labels to be found."""
    frame, notes = _frame(grid, window, where)
    rows, columns = frame.labeled()
    accounts = {line.label for line in columns} - {""}
    is_square = 2 * len(accounts & {line.label for line in rows}) > len(accounts)
    stub, kept, cells, lines = frame.best_labels()[1], [], [], []
    places = [at for at in frame.numbers if window is None or window.left <= at <= window.right]
    columns = list(map(dict(zip(frame.numbers, columns, strict=True)).__getitem__, places))
    for row, number, line in zip(frame.body, frame.lines, rows, strict=True):
        # A heading that is merged across the table fills its row.
        text = (
            [cell if cell != row[stub] or (number, at) not in grid.repeats else "" for at, cell in enumerate(row)]
            if grid.repeats
            else row
        )
        empty = line.label not in accounts and all(is_blank(text[at]) for at in frame.numbers)
        is_caption = empty and (is_square or not row[stub] or _NOTE.match(line.label) or text != row)
        if not is_caption and (window is None or window.top <= number <= window.bottom):
            kept.append(line)
            lines.append(number)
            cells.append([text[at] for at in places])
    if not kept or not columns:
        raise _no_table(grid)
    for fault in filter(None, (fault_in(line.label) for line in (*kept, *columns))):
        raise SeasamError(f"{grid.path}: {fault}")
    values, faults = read_numbers(grid, cells, kept, columns)
    row_of, column_of = ({each: at for at, each in enumerate(side)} for side in (lines, places))
    for number, at in sorted(grid.repeats):
        if number in row_of and at in column_of and values[cell := (row_of[number], column_of[at])]:
            faults[cell] = f"{grid.path}: a number is merged into cell {column_letters(at)}{number}. Unmerge it."
    if any(cell.startswith(("...", "…")) for row in cells[:SAMPLE_ROWS] for cell in row):
        notes.append("Read '...' as no value, and so as zero.")
    titles = tuple(row[at] for row in frame.above for at in frame.stubs if row[at])
    return Cells(kept, columns, values, cells, faults, titles, tuple(notes))
