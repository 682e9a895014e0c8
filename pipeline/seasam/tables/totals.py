"""Total rows among the data: never counted, and used as checks."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from seasam.errors import SeasamError

TOTAL = re.compile(r"(?i)((grand|sub)[ -]?)?totals?\b.*|.* (sub-?)?totals?:?|sum:?")
BARE_TOTAL = re.compile(r"(?i)((grand|sub)[ -]?)?totals?:?")
CODED_TOTAL = re.compile(r"(?i)(\S+ |sub-?)?totals?:?")
# What tools and publishers write below a table.
FOOTNOTE = re.compile(
    r"(?i)#(?!\S+ in cell )|[*†`]|"
    r"(sources?|notes?|generated|exported|downloaded|printed)\b|\(?[\d,]+ (rows?|records?)\b"
)


@dataclass(frozen=True)
class Total:
    """A total row's figures by column, each with the unit of its last printed digit."""

    line: int
    figures: dict[str, tuple[float, float]]


def last_digit(cell: str, decimal_comma: bool) -> float:
    decimals = re.search(r",(\d+)" if decimal_comma else r"\.(\d+)", cell)
    return 10.0 ** -len(decimals[1] if decimals else "")


def _matches(printed: float, unit: float, parts: np.ndarray) -> bool:
    # The parts were rounded too, and their errors grow as the root of their number.
    gap, slack = printed - np.nansum(parts), unit * np.sqrt(len(parts)) + 1e-9 * abs(printed)
    return bool(len(parts) and abs(gap) <= slack)


def agrees(total: Total, after: int, lines: np.ndarray, numbers: Mapping[str, np.ndarray]) -> bool:
    """Whether a figure is the sum of the rows since line ``after``, of all rows above, or of all rows.

    One column is enough, because years and prices do not add up.
    """
    start, end = np.searchsorted(lines, [after, total.line])
    return not total.figures or any(
        _matches(printed, unit, numbers[name][span])
        for span in (slice(start, end), slice(end), slice(None))
        for name, (printed, unit) in total.figures.items()
    )


def check_totals(origin: object, totals: Sequence[Total], lines: np.ndarray, numbers: Mapping[str, np.ndarray]) -> None:
    after = 0
    for total in totals:
        if not agrees(total, after, lines, numbers):
            name, (printed, _) = list(total.figures.items())[-1]
            raise SeasamError(
                f"{origin}, line {total.line}: the total of '{name}' is {printed:,.12g}, but the rows add to "
                f"{np.nansum(numbers[name]):,.12g}. Look for rows that are missing or repeated, or remove the total."
            )
        after = total.line
