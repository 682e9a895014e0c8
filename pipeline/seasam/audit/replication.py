"""What the papers state, beside what seasam computes, and the one way in which that is scored."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from itertools import pairwise
from typing import Any

import pandas as pd

from seasam.errors import SeasamError
from seasam.sources.lookup import place_of
from seasam.tables.numbers import parse_number

COLUMNS = ["paper", "figure", "published", "computed", "role", "tolerance", "agrees", "kind", "low", "high"]
# Smaller than this, a computed change has no sign.
ROUNDING = 1e-8
SIGNS: dict[str, Callable[[float], bool]] = {
    "positive": lambda value: value > ROUNDING,
    "negative": lambda value: value < -ROUNDING,
    "not negative": lambda value: value >= -ROUNDING,
    "zero": lambda value: abs(value) <= ROUNDING,
}
# A trend holds only if each step does, so its figure is the step that is least in its direction.
TRENDS = {"rising": ("positive", min), "falling": ("negative", max)}
# Whether each of the papers' words for a size means within the tolerance, or beyond it.
WITHIN = {"very small": True, "small": True, "moderate": False, "large": False}
# Each kind of statement as the score names it, from the best evidence to the least.
KINDS = {
    "result": "model results",
    "range": "figures within the range of imputations",
    "sign": "signs and trends",
    "size": "sizes stated in words",
    "arithmetic": "figures that are only arithmetic",
}
# What follows from the inputs with no model solved.
_ARITHMETIC = ("parameter:", "setting:", "base:")


def _computed(quantity: str, values: Mapping[str, float]) -> float | None:
    """A ref, ``A - B`` or ``A / B``; None if this run has no such ref."""
    first, *rest = re.split(r" ([-/]) ", quantity)
    if any(ref not in values for ref in [first, *rest[1::2]]):
        return None
    result = values[first]
    for operator, ref in zip(rest[::2], rest[1::2], strict=True):
        result = result - values[ref] if operator == "-" else result / (values[ref] or math.nan)
    return result


def _near(published: str, low: float, high: float, tolerance: float) -> bool:
    """A published range is met from inside it, or from near its middle. Near one end is not enough."""
    ends = [end for end in map(parse_number, published.split(" to ")) if end is not None]
    if not ends:
        raise ValueError(f"'{published}' has a tolerance, but is neither a number nor a range such as '1 to 2'")
    middle = sum(ends) / len(ends)
    return low - tolerance <= middle <= high + tolerance or min(ends) <= low <= max(ends)


def _tolerance(statement: Any) -> float:
    """A predicted number with none stated must match to its last printed digit."""
    number = re.fullmatch(r"-?\d+(\.\d+)?", statement.published)
    if math.isnan(statement.tolerance) and statement.role == "predicted" and number:
        return 10.0 ** int(Decimal(statement.published).as_tuple().exponent) / 2
    return statement.tolerance


def _judged(statement: Any, points: list[float], values: Mapping[str, float]) -> dict[str, Any]:
    published, tolerance, computed = statement.published, _tolerance(statement), points[0]
    if (published in TRENDS) != (len(points) > 1):
        raise ValueError("'rising' and 'falling', and nothing else, take several quantities with ' ; ' between them")
    low, high = (values.get(f"{statement.quantity}:{end}", math.nan) for end in ("low", "high"))
    if published in TRENDS:
        published, least = TRENDS[published]
        computed = least(after - before for before, after in pairwise(points))
    if published in SIGNS:
        kind, agrees, low, high = "sign", SIGNS[published](computed), math.nan, math.nan
    elif published in WITHIN:
        kind, agrees = "size", abs(computed) <= tolerance if WITHIN[published] else abs(computed) > tolerance
    elif math.isnan(low + high):
        kind = statement.kind or ("arithmetic" if statement.quantity.startswith(_ARITHMETIC) else "result")
        agrees = not math.isnan(tolerance) and _near(published, computed, computed, tolerance)
    else:
        kind, agrees = "range", not math.isnan(tolerance) and _near(published, low, high, tolerance)
    verdict = "" if kind != "sign" and math.isnan(tolerance) else "yes" if agrees else "no"
    return {"computed": computed, "tolerance": tolerance, "agrees": verdict, "kind": kind, "low": low, "high": high}


def replication_table(
    statements: pd.DataFrame, values: Mapping[str, float], region: str, year: int | None = None
) -> pd.DataFrame:
    """The statements about this region in this year, or about none, whose quantities this run has computed."""
    ours = statements["region"] == region
    if year is not None:
        ours &= statements["year"] == str(year)
    rows = []
    for each in statements[ours | (statements["region"] == "")].itertuples():
        points = [_computed(quantity, values) for quantity in each.quantity.split(" ; ")]
        if None not in points:
            try:
                judged = _judged(each, [point for point in points if point is not None], values)
            except ValueError as problem:
                raise SeasamError(f"{place_of(each)}: {problem}. Correct it.") from None
            rows.append(
                {"paper": each.paper, "figure": each.figure, "published": each.published, "role": each.role} | judged
            )
    return pd.DataFrame(rows, columns=COLUMNS)


def scores(replication: pd.DataFrame) -> dict[str, str]:
    """Each paper's score. Only predictions count, and no two kinds are added together."""
    said = {}
    for paper, rows in replication[replication["role"] == "predicted"].groupby("paper", sort=False):
        judged = rows[rows["agrees"] != ""]
        parts = [
            f"{(verdicts == 'yes').sum()} of {len(verdicts)} {name}"
            for kind, name in KINDS.items()
            if len(verdicts := judged.loc[judged["kind"] == kind, "agrees"])
        ]
        parts += [f"{len(rows) - len(judged)} with no verdict"] * (len(rows) > len(judged))
        said[str(paper)] = ", ".join(parts)
    return said
