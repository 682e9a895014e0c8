"""How much of the tickets an output can give away, read off the workflow's own rules."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from enum import IntEnum
from functools import cache

from seasam.project import BUNDLE

TICKETS, LEDGER, CATALOG = "interim/tickets", "interim/ledger", "interim/catalog"
# Regions are booked and balanced one by one, and these folders take only the configured one from those two stages.
BY_REGION = (LEDGER, "interim/balanced")
OF_ONE_REGION = ("outputs/sam/", "interim/calibration/")
_HARMLESS = ("raw/", "config/", "interim/contracts/")


class Reach(IntEnum):
    NOTHING = 0
    REGION = 1
    MODELED_REGIONS = 2
    EVERY_ROW = 3


def reach_of(
    outputs: Iterable[object], made_from: Mapping[str, Sequence[str]], ticket_files: Collection[str]
) -> dict[str, int]:
    """Each output's reach. One whose making cannot be followed is taken to reach every row."""

    @cache
    def reach(path: str) -> Reach:
        if path == TICKETS or path in ticket_files:
            return Reach.EVERY_ROW
        if path == CATALOG or path.removeprefix(f"{BUNDLE.as_posix()}/").startswith(_HARMLESS):
            return Reach.NOTHING
        if path not in made_from:
            return Reach.EVERY_ROW
        if path == LEDGER:
            return Reach.MODELED_REGIONS
        narrowed = BY_REGION if f"{path}/".startswith(OF_ONE_REGION) else ()
        reaches = (
            Reach.REGION if each in narrowed and reach(each) == Reach.MODELED_REGIONS else reach(each)
            for each in made_from[path]
        )
        return max(reaches, default=Reach.NOTHING)

    return {str(path): int(reach(str(path))) for path in outputs}
