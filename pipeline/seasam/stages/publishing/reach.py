"""How much of the tickets an output can give away, read off the workflow's own rules."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from enum import IntEnum
from functools import cache
from typing import Any

TICKETS, LEDGER, CATALOG = "interim/tickets", "interim/ledger", "interim/catalog"
# Regions are booked and balanced one by one, and these folders are of the configured one.
OF_ONE_REGION = ("outputs/sam/", "interim/calibration/")
_HARMLESS = ("raw/", "config/", "interim/contracts/")


class Reach(IntEnum):
    NOTHING = 0
    REGION = 1
    MODELED_REGIONS = 2
    EVERY_ROW = 3


def reach_of(outputs: Iterable[object], rules: Iterable[Any], ticket_files: Collection[str]) -> dict[str, int]:
    """Each output's reach. One whose making cannot be followed is taken to reach every row."""
    maker = {str(path): rule for rule in rules if not rule.has_wildcards() for path in rule.output}

    @cache
    def reach(path: str) -> Reach:
        if path == TICKETS or path in ticket_files:
            return Reach.EVERY_ROW
        if path == CATALOG or path.startswith(_HARMLESS):
            return Reach.NOTHING
        if path not in maker or any(map(callable, maker[path].input)):
            return Reach.EVERY_ROW
        widest = max((reach(str(each)) for each in maker[path].input), default=Reach.NOTHING)
        if path == LEDGER:
            return Reach.MODELED_REGIONS
        return Reach.REGION if widest == Reach.MODELED_REGIONS and f"{path}/".startswith(OF_ONE_REGION) else widest

    return {str(path): int(reach(str(path))) for path in outputs}
