"""The unit that a header states: "Weight (kg)", "Value ($1,000)", "MILLION_LBS"."""

from __future__ import annotations

import re
from dataclasses import dataclass

from seasam.sources.landings.rows import POUNDS_A_TON


@dataclass(frozen=True)
class Unit:
    """So many ``pounds`` or ``dollars``."""

    of: str
    size: float
    name: str


POUND, DOLLAR = Unit("pounds", 1.0, "pounds"), Unit("dollars", 1.0, "dollars")
KILOGRAM, TON = Unit("pounds", POUNDS_A_TON / 1000, "kilograms"), Unit("pounds", POUNDS_A_TON, "metric tons")
# The fields of a column map that only state a unit.
UNIT_OF_FIELD = {
    "kilograms": KILOGRAM,
    "tonnes": TON,
    "thousand_pounds": Unit("pounds", 1e3, "thousands of pounds"),
    "thousand_dollars": Unit("dollars", 1e3, "thousands of dollars"),
}
_BASES = {
    r"kgs?|kilos?|kilogram(me)?s?": KILOGRAM,
    r"short tons?": Unit("pounds", 2000.0, "short tons"),
    r"m?tons?|tonnes?|mt|(?<=\w )t$": TON,
    r"lbs?|pounds?": POUND,
    r"cents": Unit("dollars", 0.01, "cents"),
    r"usd|dollars?|value|revenues?|earnings": DOLLAR,
}
_MULTIPLES = {
    r"millions?|mill?|mn|1?000 ?000s?|usd m|m usd": (1e6, "millions"),
    r"thousands?|thous|1?000s?|k": (1e3, "thousands"),
}


def unit_in(header: str, usual: Unit | None = None) -> Unit | None:
    """``usual`` is the unit of a header that states none, or only a multiple. A price has no unit here."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z0-9])|(?<=\d)(?=[A-Za-z]{2})", " ", header).casefold()
    words = " ".join(re.findall(r"[a-z0-9]+", spaced.replace(",", "").replace("$", " usd ")))
    if re.search(r"\b(per|price|ppp)\b", words) or "/" in header:
        return usual
    base = next((unit for pattern, unit in _BASES.items() if re.search(rf"\b({pattern})\b", words)), usual)
    multiple = next((each for pattern, each in _MULTIPLES.items() if re.search(rf"\b({pattern})\b", words)), None)
    return Unit(base.of, base.size * multiple[0], f"{multiple[1]} of {base.name}") if base and multiple else base
