"""A file that holds the same table for several years or regions."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path

from seasam.errors import SeasamError, listing, suggest
from seasam.tables import matrix_words as words
from seasam.tables.matrix_cells import folded

EVERY = "all"


def are_years(values: Sequence[str]) -> bool:
    return all(re.fullmatch(r"(19|20)\d\d([-/]\d\d(\d\d)?)?", each) for each in set(values))


def _column(path: Path, name: str, columns: Mapping[str, Sequence[str]]) -> str:
    found = [each for each in columns if folded(each) == folded(name)]
    if not found and name == "year":
        found = [each for each, values in columns.items() if are_years(values)]
    if not found:
        raise SeasamError(f"{path}: no column '{name}' to choose by. {suggest(name, columns)}")
    return found[0]


def one_slice(
    path: Path, columns: Mapping[str, Sequence[str]], keys: Sequence[Hashable], where: Mapping[str, str], share: float
) -> tuple[list[int], list[str]]:
    """The lines that ``where`` chooses, and a note of it. ``keys`` tells which lines give the same cells.

    It asks if a column of years or regions, or any column for at least this ``share`` of the keys, gives them again.
    """
    chosen, notes = list(range(len(keys))), []
    wanted = {_column(path, name, columns): value for name, value in where.items()}
    for name, value in wanted.items():
        values = columns[name]
        if matching := [at for at in chosen if values[at].casefold() == value.casefold()]:
            chosen = matching
            notes.append(f"Read the lines whose {name} is {value}.")
        elif value == EVERY:
            notes.append(f"Added up the lines of every {name}.")
        else:
            raise SeasamError(
                f"{path}: no line has the {name} '{value}'. {suggest(value, (values[at] for at in chosen))}"
            )
    for name, values in columns.items():
        counts = Counter(key for key, _ in {(keys[at], values[at]) for at in chosen})
        again, choices = sum(count > 1 for count in counts.values()), list(dict.fromkeys(values[at] for at in chosen))
        is_dimension = words.DIMENSION.fit([name]) or are_years(choices)
        is_broad = again >= max(2, share * len(counts)) and len(choices) <= len(chosen) / 2
        if name not in wanted and again and (is_dimension or is_broad):
            example = re.sub(r"(.* .*)", r'"\1"', f"{name}={choices[0]}")
            raise SeasamError(
                f"{path}: holds a table for each {name}: {listing(choices, 12)}. Which one? Keep it alone in the file, "
                f"or choose with --where {example}."
            )
    return chosen, notes
