"""A team's tickets take the place of the public landings that `seasam init --place` wrote."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from seasam.errors import SeasamError, listing
from seasam.project.folder import CONFIG
from seasam.sources.catalog import CATALOG_FILE, Source, entries_of, rewrite
from seasam.tables.text import read_text

LANDINGS, PUBLIC_TITLE = "landings", "Public landings by species group"
_LISTED = re.compile(rf"(?m)^(tickets:\s+sources: *)\[{LANDINGS}\]")


def are_public(sources: Mapping[str, Source]) -> bool:
    return LANDINGS in sources and sources[LANDINGS].title == PUBLIC_TITLE


def refuse_counting_twice(sources: Mapping[str, Source], listed: Sequence[str]) -> None:
    if are_public(sources) and LANDINGS in listed and len(listed) > 1:
        raise SeasamError(
            f"{CONFIG}: `tickets.sources` has both the public landings and your own, which would count the catch "
            f"twice. Take out '{LANDINGS}'."
        )


def _are_tickets(path: Path) -> bool:
    from seasam.sources.landings.headers import has_ticket_fields
    from seasam.tables.parts import parts_of

    try:
        return any(map(has_ticket_fields, parts_of(path)))
    except SeasamError:
        return False


def put_in_place(folder: Path, added: Sequence[str]) -> str | None:
    """List in the config those of the ``added`` sources that are tickets, if it has only the public landings."""
    sources, config = entries_of(folder / "raw" / CATALOG_FILE), read_text(folder / CONFIG)
    if not (are_public(sources) and _LISTED.search(config)):
        return None
    if not (tickets := [each for each in added if _are_tickets(folder / "raw" / sources[each].file)]):
        return None
    rewrite(folder / CONFIG, _LISTED.sub(rf"\1[{', '.join(tickets)}]", config))
    return f"{listing(tickets)} now takes the place of the public landings, under `tickets.sources` in {CONFIG}."
