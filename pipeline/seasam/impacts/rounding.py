"""Numbers as they are shown: no finer than they are known. calculator/words.js rounds in the same way."""

from __future__ import annotations

import math

ESTIMATE, FACT = 2, 3
"""The significant digits of what the model estimates, and of what was entered or observed."""
# Two solvers differ in the last digit, and must still round an exact half the same way.
_NUDGE = 1 + 1e-9
_NOISE = 1e-9


def rounded(value: float, digits: int = ESTIMATE, decimals: int = 2, signed: bool = False) -> str:
    """At most ``digits`` significant digits and ``decimals`` decimals. What is smaller still reads as ``<0.01``."""
    size = abs(value) * _NUDGE
    if math.isnan(size):
        return ""
    if size < _NOISE:
        return "0"
    places = min(decimals, digits - 1 - math.floor(math.log10(size)))
    steps = math.floor(size * 10.0**places + 0.5)
    if not steps:
        return f"<{10.0**-decimals:.{decimals}f}"
    shown = max(0, places - (steps == 10**digits))
    return ("−" if value < 0 else "+" * signed) + f"{steps / 10.0**places:,.{shown}f}"


def dollars(millions: float, digits: int = ESTIMATE, signed: bool = False) -> str:
    """``$430,000``, ``−$3.1 million`` or ``$1.2 billion``."""
    size = float(rounded(abs(millions) * 1e6, digits, 0).replace(",", "").replace("<1", "0"))
    scale, word = (1e9, " billion") if size >= 1e9 else (1e6, " million") if size >= 1e6 else (1, "")
    sign = "" if not size else "−" if millions < 0 else "+" * signed
    return f"{sign}${rounded(size / scale, digits, 2 if word else 0)}{word}"


def exact(value: float, signed: bool = False) -> str:
    """A number that the user typed."""
    text = rounded(value, 8, 6, signed)
    return text.rstrip("0").rstrip(".") if "." in text else text


def series(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
