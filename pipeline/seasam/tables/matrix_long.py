"""A matrix written one cell a line."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from itertools import combinations

import numpy as np

from seasam.errors import SeasamError
from seasam.tables.faulty_cells import column_letters, fault_in
from seasam.tables.grid import Grid
from seasam.tables.matrix_cells import (
    Cells,
    Line,
    folded,
    is_number,
    is_text,
    label_of,
    refuse_too_many,
    same_spelling,
    to_numbers,
)
from seasam.tables.matrix_slices import are_years, one_slice

HEADER_SEARCH_ROWS = 50
_ROW = re.compile(
    r"(row|receiver|receiving|recipient)(account|code|label|name)?|institutionreceipts|prodna|prdava|fila|ligne|zeile"
)
_COLUMN = re.compile(
    r"(col|column|payer|paying)(account|code|label|name)?|institutionpayments|induse|prduse|columna|colonne|spalte"
)
_VALUE = re.compile(r"(value|amount|flow).*|obsvalue|valor|valeur|wert")
_DIRECTIONS = ({"from", "to"}, {"source", "target"}, {"origin", "destination"})


def _named_header(grid: Grid) -> tuple[int, list[int]] | None:
    for index, row in enumerate(grid.rows[:HEADER_SEARCH_ROWS]):
        names = {at: folded(cell) for at, cell in enumerate(row[:HEADER_SEARCH_ROWS]) if cell}
        rows, columns, values = (
            [at for at, name in names.items() if pattern.fullmatch(name)] for pattern in (_ROW, _COLUMN, _VALUE)
        )
        if len(names) == 3 and set(list(names.values())[:2]) in _DIRECTIONS:
            raise SeasamError(
                f"{grid.path}, line {grid.lines[index]}: the header does not say whether money or goods go that "
                "way. Name the two columns 'receiver' and 'payer', or 'row' and 'column'."
            )
        if len(names) == 3 and not values:
            values = [at for at in names if at not in rows + columns]
        if rows and columns and values:
            return index + 1, [rows[0], columns[0], values[0]]
    return None


def _unnamed_header(grid: Grid) -> tuple[int, list[int]] | None:
    """Three columns under any header or none, in which both labels repeat or draw on one list."""
    if any(any(row[3:]) for row in grid.rows):
        return None
    start = next((at for at, row in enumerate(grid.rows) if len(row) > 2 and is_number(row[2])), None)
    body = [row for row in grid.rows[start:] if len(row) > 2]
    if start is None or not all(row[0] and row[1] for row in body):
        return None
    first, second = {row[0] for row in body}, {row[1] for row in body}
    repeats = len(first) < len(body) and len(second) < len(body)
    if 4 * sum(map(is_text, second)) > len(second):
        return (start, [0, 1, 2]) if repeats or first & second else None
    return (start, [0, 1, 2]) if repeats and first == second and len(body) > 3 else None


def _unknown_header(grid: Grid) -> tuple[int, list[int]] | None:
    """Further columns, such as a year, under a header in any language. Two of them draw on one list of labels."""
    width = max(map(len, grid.rows))
    start = next((at + 1 for at, row in enumerate(grid.rows) if len(row) == width and all(map(is_text, row))), None)
    if start is None or not 3 < width <= 12:
        return None
    body = [row for row in grid.rows[start:] if len(row) == width]
    cells = [{row[at] for row in body} - {""} for at in range(width)]
    figures = [
        at for at in range(width) if cells[at] and not any(map(is_text, cells[at])) and not are_years([*cells[at]])
    ]
    labels = [at for at in range(width) if 1 < len(cells[at]) <= len(body) / 2 and any(map(is_text, cells[at]))]
    pairs = [[a, b] for a, b in combinations(labels, 2) if len(cells[a] & cells[b]) > 1]
    return (start, [*pairs[0], figures[0]]) if len(pairs) == len(figures) == 1 else None


def _one_spelling(receivers: list[str], payers: list[str]) -> tuple[list[str], list[str]]:
    """Labels that differ only in case or a final period are one account, unless each both receives and pays."""
    both, spellings = set(receivers) & set(payers), defaultdict(list)
    for label in dict.fromkeys(receivers + payers):
        spellings[unicodedata.normalize("NFKC", label).casefold().rstrip(".")].append(label)
    usual: dict[str, str] = {}
    for labels in spellings.values():
        whole = [label for label in labels if label in both]
        usual |= {label: label if len(whole) > 1 else (whole or labels)[0] for label in labels}
    return same_spelling([usual[label] for label in receivers], [usual[label] for label in payers])


def read_long(grid: Grid, where: Mapping[str, str]) -> Cells | None:
    """The cells of a long file, or None if the file is not one.

    Entries that other columns tell apart add up, unless those columns hold whole tables apart, as years do.
    """
    named = _named_header(grid)
    found = named or _unnamed_header(grid) or _unknown_header(grid)
    if found is None:
        return None
    start, positions = found
    entries: list[list[str]] = []
    places: list[Line] = []
    whole: list[list[str]] = []
    seen: dict[tuple[str, ...], int] = {}
    header = grid.rows[start - 1] if start else None
    for line, row in zip(grid.lines[start:], grid.rows[start:], strict=True):
        receiver, payer, value = (row[at] if at < len(row) else "" for at in positions)
        is_note = not value and not (receiver and payer)
        is_total = folded(receiver + payer) in ("total", "grandtotal")
        if is_note or is_total or row == header:
            continue
        if not (receiver and payer):
            raise SeasamError(f"{grid.path}, line {line}: a value needs both a row and a column. Add the label.")
        if fault := fault_in(receiver) or fault_in(payer):
            raise SeasamError(f"{grid.path}: {fault}")
        if header and any(row[len(header) :]):
            raise SeasamError(
                f"{grid.path}, line {line}: more fields than the header has. "
                "Put quotes around any text or number that holds the separator."
            )
        key = tuple(cell for at, cell in enumerate(row) if cell and at != positions[2])
        if seen.setdefault(key, line) != line:
            raise SeasamError(
                f"{grid.path}, lines {seen[key]} and {line}: row '{receiver}', column '{payer}' is given twice. "
                "Remove one, or add them up."
            )
        entries.append([label_of(receiver), label_of(payer), value])
        places.append(Line(receiver, place=f"line {line}"))
        whole.append(row)
    further = {
        name or f"column {column_letters(at)}": [row[at] if at < len(row) else "" for row in whole]
        for at, name in enumerate(header or ())
        if at not in positions
    }
    chosen, notes = one_slice(grid.path, further, [tuple(entry[:2]) for entry in entries], where, share=0.6)
    entries, places = [entries[at] for at in chosen], [places[at] for at in chosen]
    if not named:
        first, second = map(column_letters, positions[:2])
        notes.append(f"Read one cell a line, with its row in column {first} and its column in column {second}.")
    receivers, payers = _one_spelling([entry[0] for entry in entries], [entry[1] for entry in entries])
    rows = {label: at for at, label in enumerate(dict.fromkeys(receivers))}
    in_order = sorted(dict.fromkeys(payers), key=lambda label: rows.get(label, len(rows)))
    columns = {label: at for at, label in enumerate(in_order)}
    refuse_too_many(grid, max(len(rows), len(columns)))
    amounts = to_numbers(grid, [entry[2:] for entry in entries], places, [Line("value")])[:, 0]
    values = np.zeros((len(rows), len(columns)))
    if entries:
        np.add.at(values, ([rows[label] for label in receivers], [columns[label] for label in payers]), amounts)
    return Cells([Line(label) for label in rows], [Line(label) for label in columns], values, notes=tuple(notes))
