"""What a column of a stock's table holds, going by the words of its header."""

from __future__ import annotations

import re
from collections.abc import Iterable

_UNITS_OF_EFFORT = r"days?|hours?|hrs?|trips?|hooks?|skates?|tows?|hauls?|sets?|pots?|traps?|lifts?"
# A header takes the first role whose words it holds, so that "catch per unit effort" is neither catch nor effort, and
# "survey date" no survey.
ROLES = {
    "year": r"^(\w+ )?(year|yr)$|^time c$",
    "stock": r"^(stock|series|species|area)( name| id)?$",
    "lower": r"lo|low|lower|lwr|lc[lib]|ll95|l95|q ?0?25|p ?0?25|2 5|min",
    "upper": r"hi|high|upper|upr|uc[lib]|ul95|u95|q ?975|p ?975|97 5|max",
    "error": r"cvs?|[rp]?se|sd|sem|sigma|std ?(dev|err|error)|stdev|var|variance|error|deviation|coef\w* of variation",
    "price": r"price",
    "income": r"income",
    "holdings": r"holdings",
    "rate": rf"[clw]pue|catch rate|per unit effort|catch per (?!year)\w+|per (\w+ )?({_UNITS_OF_EFFORT})",
    "other_catch": r"other catch|catch other",
    "effort": r"effort|(days?|hours?) (fished|fishing|at sea|absent)|(fishing|boat|vessel|sea|trawl|kw) (days|hours)",
    "time": r"time|timing|date|month|doy|julian|yday|day of year|(?<!per )day",
    "index": r"index|indices|survey|relative (abundance|biomass)|^obs i",
    "season": r"season",
    "quota": r"quota|tac",
    "catch": r"catch|catches|landings|removals|harvest|^obs c$",
    "work": rf"^((number|no|n|total) (of )?)?({_UNITS_OF_EFFORT})$",
}
# Words that make a column a fact about a survey or a catch, rather than the thing itself.
_ASIDE = re.compile(
    r"\b(log|ln|ci|cl|conf\w*|limit|bound|stations|samples?|sample size|tows|hauls|days|depth|temp\w*|lat\w*|lon|"
    r"longitude|id|code|flag|recruit\w*|sst|vessels?|fitted|predicted|residuals?)\b|^(n|no) |^n$| n$|^unnamed"
)
DETAILS = ("error", "lower", "upper", "time")
# What `--column` may name.
NAMEABLE = [role for role in ROLES if role not in ("rate", "work")]
VALUE = re.compile(r"(value|obs|observed|observation|estimate|est|amount|mean|biomass|abundance)\b")
LABEL = re.compile(r"\b(series|name|type|kind|variable|quantity|metric|measure|fleet|gear|source|index|survey|data)\b")


def words(header: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).replace("/", " per ")
    return " ".join(re.findall(r"[^\W_]+", spaced.casefold()))


def role_of(header: str) -> str | None:
    """One of ``ROLES``; "aside" for what is surely none of them; None if the words do not tell."""
    text = words(header)
    found = [role for role, pattern in ROLES.items() if re.search(rf"\b(?:{pattern})\d*\b", text)]
    # "Upper Bay CPUE" and "high seas catch" are no limits.
    if re.search(r"\b(upper|lower|high|low) (?!(95|90|ci|cl|conf|limit|bound|[clw]pue|index|survey))\w", text):
        found = [role for role in found if role not in ("lower", "upper")]
    role = found[0] if found else None
    if role == "rate":
        if re.search(r"\b(date|time|timing|month)\b", text):
            return "time"
        return "aside" if re.search(r"\b(log|ln|ci|cl|fitted|predicted)\b", text) else "index"
    if role == "effort" and "survey" in text.split():
        return "aside"
    return "aside" if role in (None, "index", "catch") and _ASIDE.search(text) else role


def owners(detail: str, role: str, indices: Iterable[str]) -> list[str]:
    """The indices that a column of errors, limits or dates may be about: those that share the most of its words."""
    own = set(re.sub(rf"\b(?:{ROLES[role]}|log|ln|95|ci|cl|std|standard|of)(\d*)\b", r"\1", words(detail)).split())

    def likeness(index: str) -> tuple[int, int]:
        theirs = set(words(index).split())
        shared = len(own & (theirs | set(re.findall(r"\d+$", index))))
        return shared, -len(theirs - own) if shared else 0

    scores = {index: likeness(index) for index in indices}
    best = max(scores.values(), default=(0, 0))
    # Words that no index has are of something else, unless they only say that it is an index.
    if not best[0] and own and role != "time" and role_of(" ".join(sorted(own))) != "index":
        return []
    return [index for index, score in scores.items() if score == best]
