"""Names for the codes that sources, accounts and parameters go by."""

from __future__ import annotations

import re
from collections.abc import Mapping

_CODES = {
    "NON-SEAFOOD TOTAL": "Output of the other industries",
    "TOTAL HOUSEHOLD INCOME": "Household income",
    "SLGOVTSPEND": "State and local spending",
    "armington": "ease of switching to imports",
    "transformation": "ease of switching to exports",
    "export_demand": "outside buyers' response to prices",
    "exvessel_price": "ex-vessel price",
    "flegg_delta": "two-way trade",
    "labor_share": "labor's share of the fleets' value added",
    "openness_cut": "rent under limited entry",
    "resident_labor": "residents' share of pay",
    "resident_owners": "residents' share of ownership",
    "sale_price": "price of quota",
}
# These are ordinary words elsewhere, and codes only at the head of an uncertain input's name.
_INPUTS = {
    "elasticities: substitution": "ease of trading labor for capital",
    "elasticities: consumption": "ease of switching among consumer goods",
    "model: catchability": "rise in catching efficiency",
}


class Names:
    """Puts names in place of the codes in a text. ``accounts`` and ``regions`` hold the project's own."""

    def __init__(self, accounts: Mapping[str, str] | None = None, regions: Mapping[str, str] | None = None) -> None:
        accounts = accounts or {}
        species = {code[2:]: name.removesuffix(" harvest") for code, name in accounts.items() if code.startswith("H-")}
        self._names = {
            code: name for code, name in {**_CODES, **species, **accounts, **(regions or {})}.items() if name
        }
        codes = "|".join(map(re.escape, sorted(self._names, key=len, reverse=True)))
        self._pattern = re.compile(
            rf"(?<![\w/.-])(?:{codes})(?![\w.]\w|\w)|(?<=/)(?:{codes})(?= )|-C\b|\b[a-z]+(?:_[a-z]+)+\b(?![./])"
        )

    def _name(self, found: re.Match[str]) -> str:
        code = found[0]
        return self._names.get(code) or (
            " (product)" if code == "-C" else code.replace("non_", "non-").replace("_", " ")
        )

    def __call__(self, text: str) -> str:
        return self._pattern.sub(self._name, text)

    def of_input(self, name: str) -> str:
        """An uncertain input, whose name is ``source: label``."""
        head, comma, rest = name.partition(", ")
        # The model's inputs are for its own region or for all, and BEA's areas go by number.
        rest = re.sub(r"^[A-Z][A-Z0-9_]+(?=,|$)", "this region", rest)
        head = re.sub(r": (\d{5})$", r": area \1", head)
        named = self(_INPUTS.get(head, head.partition(": ")[2] or head) + comma + rest)
        return named[:1].upper() + named[1:]
