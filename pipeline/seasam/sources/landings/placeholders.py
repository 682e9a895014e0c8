"""The numbers that stand on a ticket where no vessel, permit or processor is known."""

from __future__ import annotations

import re
from collections.abc import Collection

_WORDS = (
    r"0*|X+|NA|NAN|NULL|NIL|TBD|UNK|NO(NE|VESSEL|BOAT|PERMIT|DEALER|PROCESSOR|NUMBER|DATA)|MISSING.*|UNKNOWN.*"
    r"|UNIDENTIFIED.*|UNSPECIFIED|UNLICENSED|NOT(AVAILABLE|APPLICABLE|KNOWN|REPORTED|GIVEN)|SHORE|SETNET(SITE)?"
)
_NO_NUMBER = re.compile(_WORDS)
# Agencies fill the field with nines or zeros. ADF&G keeps vessel numbers from 98000 up for set-net sites and the like,
# and they stay on its tickets whatever the columns are renamed.
_FILLER = r"[A-Z]{0,2}(0*9{3,}[89]|9{4,}\d|0{4,})"
_USUAL = {"vessel": re.compile(rf"{_FILLER}|9[89]\d{{3}}"), "": re.compile(_FILLER)}
_PUNCTUATION, _PADDING = re.compile(r"[\W_]+"), re.compile(r"^([A-Z]*)0+(?=\d)")


def _bare(cell: str) -> str:
    return cell if cell.isdigit() else _PUNCTUATION.sub("", cell.upper())


def number_of(cell: str) -> str:
    """One spelling for a party's number: codes gain zeros when they are lengthened, and hyphens when typed."""
    return cell.lstrip("0") if cell.isdigit() else _PADDING.sub(r"\1", _bare(cell))


def is_blank(cell: str) -> bool:
    return bool(_NO_NUMBER.fullmatch(_bare(cell))) or (cell.startswith("-") and cell[1:].isdigit())


def is_placeholder(kind: str, cell: str, listed: Collection[str] | None) -> bool:
    """``listed`` are a user's own placeholders, which take the place of the usual ones."""
    if listed is not None:
        return number_of(cell) in listed
    return bool(_USUAL.get(kind, _USUAL[""]).fullmatch(_bare(cell)))
