"""Numbers and names as a reader would say them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from seasam.cge.closures import CLOSURES
from seasam.impacts.rounding import rounded

FILTERS = (
    "number",
    "signed",
    "figure",
    "millions",
    "plain",
    "closure",
    "described",
    "joined",
    "rough",
    "rough_span",
    "sentence",
    "tally",
    "movement",
)
# A change smaller than this has no direction.
NO_CHANGE = 1e-6
WORKERS = {False: "Workers stay in the region", True: "Workers can leave or arrive"}
CAPITAL = {
    "nowhere": "Each fleet keeps its capital",
    "among fleets": "Capital can move among fleets",
    "in the region": "Capital can move to any local industry",
    "anywhere": "Capital can leave or arrive",
}


def _missing(value: Any) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))


def number(value: float | None, digits: int = 1, sign: str = "-") -> str:
    return "–" if _missing(value) else f"{value:{sign}z,.{digits}f}".replace("-", "−")


def signed(value: float | None, digits: int = 1) -> str:
    return number(value, digits, "+" if value is not None and round(value, digits) else "-")


def figure(value: float | None) -> str:
    """Four significant digits, whatever the size."""
    if value is None or _missing(value):
        return "–"
    return number(value, 0) if abs(value) >= 1000 or abs(value) < 1e-9 else f"{value:.4g}".replace("-", "−")


def millions(value: float, digits: int | None = None) -> str:
    size = abs(value)
    amount = (
        f"${size / 1000:,.2f} billion"
        if size >= 1000
        else f"${size:,.{int(size < 100) if digits is None else digits}f} million"
    )
    return amount if value >= 0 else f"−{amount}"


def plain(name: str) -> str:
    """An identifier as words: ``non_trawl`` is "non-trawl" and ``open_access`` is "open access"."""
    return name.replace("non_", "non-").replace("_", " ")


def closure(model: int) -> str:
    """What a model assumes."""
    rules = CLOSURES[model]
    return f"{WORKERS[rules.labor_moves]}; {CAPITAL[rules.capital_moves].lower()}"


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def joined(parts: Iterable[object]) -> str:
    *first, last = map(str, parts)
    return f"{', '.join(first)} and {last}" if first else last


def where(chosen: Iterable[int], models: Iterable[int], otherwise: str = "") -> str:
    """Some of the models, by what they alone assume if there is such a thing; if not, as ``otherwise`` or by number."""
    listed, rules = sorted(chosen), {model: CLOSURES[model] for model in models}
    first = rules[listed[0]]
    kinds = {
        WORKERS[first.labor_moves]: [model for model, each in rules.items() if each.labor_moves == first.labor_moves],
        CAPITAL[first.capital_moves]: [
            model for model, each in rules.items() if each.capital_moves == first.capital_moves
        ],
    }
    for assumed, alike in kinds.items():
        if sorted(alike) == listed:
            return f"where {assumed.lower()}"
    if otherwise:
        return otherwise
    in_a_row = len(listed) > 2 and listed[-1] - listed[0] == len(listed) - 1
    return f"in Model{'s' * (len(listed) > 1)} " + (f"{listed[0]} to {listed[-1]}" if in_a_row else joined(listed))


def rough(value: float, unit: str = "", sign: bool = False) -> str:
    """An estimate in ``$``, ``$ million``, ``%`` or a count, no finer than it is known."""
    if _missing(value):
        return "–"
    digits, decimals = {"": (3, 0), "$": (2, 0), "%": (2, 1), "$ million": (2, 2)}[unit]
    # A part of a job or of a dollar is none.
    size = "0" if abs(value) < (NO_CHANGE if decimals else 0.5) else rounded(abs(value), digits, decimals)
    amount = unit[:1] * (unit != "%") + size.removeprefix("<") + unit.removeprefix("$")
    if size.startswith("<"):
        return f"{'a fall of ' if value < 0 else ''}under {amount}"
    return ("" if size == "0" else "−" if value < 0 else "+" * sign) + amount


def rough_span(values: Iterable[float], unit: str = "", sign: bool = False) -> str:
    """The range of some estimates, or the one number that they all round to."""
    known = [value for value in values if not _missing(value)] or [math.nan]
    low, high = (rough(end(known), unit, sign) for end in (min, max))
    return low if low == high else f"{low.removesuffix(unit.removeprefix('$'))} to {high}"


def movement(
    by_model: pd.Series, unit: str = "", verbs: tuple[str, str] = ("rises by", "falls by"), noun: str = ""
) -> str:
    """How something moves across the models: "falls by 24 to 61% in every model"."""
    sides = zip(verbs, (by_model[by_model > NO_CHANGE], by_model[by_model < -NO_CHANGE]), strict=True)
    moving = sorted(((verb, part) for verb, part in sides if len(part)), key=lambda side: -len(side[1]))
    parts: list[str] = []
    for verb, part in moving:
        if len(part) == len(by_model):
            scope = " in every model" * (len(part) > 1)
        elif 2 * len(part) > len(by_model):
            scope = f" in {len(part)} of {len(by_model)} models"
        else:
            is_rest = parts and sum(len(each) for _, each in moving) == len(by_model)
            rest = f"in the other {len(part) if len(part) > 1 else 'one'}" if is_rest else ""
            scope = f" {where(part.index, by_model.index, rest)}"
        parts.append(f"{verb} {rough_span(part.abs(), unit)}{noun * (not parts)}{scope}")
    return ", and ".join(parts) or "does not change"


def more_or_fewer(values: pd.Series, noun: str) -> str:
    """A range of counts: "45 to 56 fewer jobs", or "between 164 fewer and 119 more jobs"."""
    low, high = round(values.min()), round(values.max())
    if low < 0 < high:
        return f"between {rough(-low)} fewer and {rough(high)} more {noun}"
    if not low and not high:
        return f"as many {noun} as before"
    amount = rough_span(values.abs()) if low and high else f"up to {rough(values.abs().max())}"
    return f"{amount} {'more' if high > 0 else 'fewer'} {noun.removesuffix('s') if max(high, -low) == 1 else noun}"


def signs_of(values: pd.Series) -> pd.Series:
    return (values > NO_CHANGE).astype(int) - (values < -NO_CHANGE)


def tally(by_model: pd.Series, verbs: tuple[str, str] = ("gain", "lose")) -> str:
    """The commoner direction, and how common: "gain in 7 of 8 models"."""
    counts = [(signs_of(by_model) == sign).sum() for sign in (1, -1)]
    if not any(counts):
        return f"neither {verbs[0]} nor {verbs[1]}"
    verb, count = verbs[int(counts[1] > counts[0])], max(counts)
    if count < len(by_model):
        return f"{verb} in {count} of {len(by_model)} models"
    return f"{verb} in every model" if count > 1 else verb


def _setting(key: str, value: Any) -> str:
    if key == "regime":
        return plain(value)
    if isinstance(value, Mapping):
        return f"{plain(key)}: " + ", ".join(_setting(*each) for each in value.items())
    return f"{plain(key)} {str(value).replace('-', '−', 1) if str(value).startswith('-') else value}"


def described(changes: Mapping[str, Any]) -> str:
    """A scenario's changes in a phrase: "trawl: rationalized, catchability +20%"."""
    parts = [_setting(*each) for each in changes.get("fleets", {}).items()]
    parts += [_setting(key, value) for key, value in changes.items() if key != "fleets"]
    return "; ".join(parts) or "no change"
