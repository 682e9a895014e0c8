"""The one shape that every layout is brought to, and quick operations on its coded columns."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

import numpy as np
import pandas as pd

POUNDS_A_TON = 1000 / 0.45359237
# The label of a dimension that a published table does not split.
ALL = "all"
# The year of a row in a table that has none.
UNDATED = 0
# Amounts are summed in whole ten-thousandths, so that totals do not depend on the order of the rows.
EXACT = 10_000
PARTIES = ("vessel", "permit", "processor")
_MULTIPLIER, _PIECE = np.uint64(0x9E3779B97F4A7C15), 1 << 15


class Fate(IntEnum):
    """What becomes of a row. The first reason that applies is the one given."""

    KEPT = 0
    NOT_COMMERCIAL = 1
    ANOTHER_YEAR = 2
    FOREIGN = 3
    TOTAL = 4
    WITHHELD = 5
    NO_VALUE = 6
    NO_REGION = 7
    REPEAT = 8


FATES = (
    "kept",
    "not commercial",
    "another year",
    "caught off another coast",
    "total of other rows",
    "withheld by the publisher",
    "commercial, with no value",
    "port in no region",
    "repeat of an earlier row",
)


@dataclass
class Extract:
    """One table of tickets or of published landings.

    ``rows`` has ``line``, ``year``, ``fate``, the codes ``port``, ``gear`` and ``species``, ``pounds`` and ``dollars``.
    Tickets add ``month``, ``day``, ``misdated``, ``ticket``, ``identity``, ``itemized``, ``gearless`` and any of the
    ``PARTIES``. ``group_of`` has the species group of each code.
    """

    name: str
    layout: str
    rows: pd.DataFrame
    published: bool = False
    notes: list[str] = field(default_factory=list)
    group_of: dict[str, str | None] = field(default_factory=dict)


def each_code(cells: pd.Series, function: Callable[[str], Any], dtype: Any = bool) -> np.ndarray:
    """A function of every cell, evaluated once for each distinct one."""
    results = np.array([function(cell) for cell in cells.array.categories.tolist()], dtype)
    if len(results) == 1 or (results == results[0]).all():
        return np.full(len(cells), results[0], dtype)
    return results.take(cells.array.codes)


def labeled(labels: Sequence[str | None], codes: np.ndarray) -> pd.Categorical:
    """The label at each code."""
    distinct = pd.Categorical(pd.array(labels, "str"))
    return pd.Categorical.from_codes(distinct.codes.take(codes), dtype=distinct.dtype, validate=False)


def mixed(hashes: np.ndarray, columns: Sequence[np.ndarray]) -> np.ndarray:
    """Stir columns of integers into the hashes, in place, in pieces that stay in the processor's cache."""
    for start in range(0, len(hashes), _PIECE):
        piece = hashes[start : start + _PIECE]
        for values in columns:
            np.bitwise_xor(piece, values[start : start + _PIECE], out=piece, dtype=np.uint64, casting="unsafe")
            piece *= _MULTIPLIER
            piece ^= piece >> np.uint64(32)
    return hashes


def set_fate(fates: np.ndarray, where: np.ndarray, fate: Fate) -> None:
    if where.any():
        fates[where & ((fates == Fate.KEPT) | (fates > fate))] = fate
