"""Which inputs are uncertain, and over what range."""

from __future__ import annotations

import math
from typing import Any

import pandas as pd

from seasam.errors import SeasamError, suggest
from seasam.sources.lookup import PARAMETER_RANGES, place_of
from seasam.stages.catalog import LAYOUTS
from seasam.tables.numbers import parse_number

SOURCE = "uncertainty_ranges"
COLUMNS = ["ref", "input", "grade", "distribution", "low", "value", "high"]
# Inputs that are no figure of a source. Each multiplies something in the model, and is 1 as the model stands.
CATCHABILITY, LOCAL_PURCHASES = SCALES = ("model:catchability", "model:local_purchase_share")


def _matches(rule: Any, inputs: pd.DataFrame, complete: bool) -> pd.Series:
    found = pd.Series(True, inputs.index)
    for column, wanted in (("source", rule.source), ("grade", rule.graded)):
        found &= (inputs[column] == wanted) | (wanted == "")
    for part in filter(None, (rule.name, rule.subject)):
        found &= (", " + inputs["label"] + ", ").str.contains(f", {part}, ", regex=False)
    # A row for a whole source or kind of parameter may find none in this project. Anything else is a slip.
    general = not rule.subject and rule.source in ("", *LAYOUTS) and rule.name in ("", *PARAMETER_RANGES)
    if complete and not (general or found.any()):
        known = {*inputs["source"], *(part for label in inputs["label"] for part in label.split(", "))}
        stray = [part for part in (rule.source, rule.name, rule.subject) if part and part not in known]
        cure = suggest(stray[0], sorted(known)) if stray else "Correct the row or remove it."
        raise SeasamError(f"{place_of(rule)}: the model has no input that this row describes. {cure}")
    return found


def _end(rule: Any, side: str, value: float) -> float:
    text = getattr(rule, side).replace("−", "-").replace(" ", "")
    digits = text.removesuffix("%")
    number = parse_number(digits if "." in digits else digits.replace(",", "."))
    is_change = digits != text
    if number is None or not math.isfinite(number) or (is_change and number and text[0] not in "+-" and side == "low"):
        raise SeasamError(f"{place_of(rule)}: {side} is '{text}'. Write a level such as 0.4, or a change such as -20%.")
    return value + abs(value) * number / 100 if is_change else number


def _range(rule: Any, figure: Any) -> tuple[float, float]:
    low, high = (_end(rule, side, figure.value) for side in ("low", "high"))
    about = f"{place_of(rule)}: for '{figure.label}', which is {figure.value:g}, the range is {low:g} to {high:g}."
    if not low <= figure.value <= high:
        raise SeasamError(f"{about} It must hold the figure itself.")
    possible = (0 if figure.ref in SCALES else -math.inf, math.inf)
    floor, ceiling = PARAMETER_RANGES.get(figure.label.split(", ")[0], possible)
    if rule.distribution == "log_uniform" and low <= 0 and low < high:
        raise SeasamError(f"{about} A log_uniform range must be above 0.")
    return max(low, floor), min(high, ceiling)


def uncertain_inputs(rules: pd.DataFrame, inputs: pd.DataFrame, complete: bool = True) -> pd.DataFrame:
    """The inputs that have a range, each under the last rule that describes it, cut to its possible values.

    If they are ``complete``, a rule that describes none of them is an error.
    """
    chosen: dict[str, tuple[Any, Any]] = {}
    scales = pd.DataFrame([(ref, *ref.split(":"), 1.0, "assumed") for ref in SCALES], columns=inputs.columns)
    inputs = pd.concat([inputs, scales], ignore_index=True)
    for rule in rules.itertuples():
        chosen |= {figure.ref: (rule, figure) for figure in inputs[_matches(rule, inputs, complete)].itertuples()}
    rows = []
    # In the order of their labels, so that a seed gives the same draws when the rows of a source are moved.
    for rule, figure in sorted(chosen.values(), key=lambda pair: (pair[1].source, pair[1].label)):
        if rule.distribution != "fixed":
            low, high = _range(rule, figure)
            name = f"{figure.source}: {figure.label}"
            rows += [(figure.ref, name, figure.grade, rule.distribution, low, figure.value, high)] * (low < high)
    if not rows:
        raise SeasamError(f"The source '{SOURCE}' gives no input a range, so there is nothing to draw. Add a row.")
    return pd.DataFrame(rows, columns=COLUMNS)
