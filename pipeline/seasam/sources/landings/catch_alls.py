"""What went to a catch-all of the maps, in dollars by code."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from seasam.sources.landings.rows import ALL

CODES_SHOWN = 6


@dataclass(frozen=True)
class Match:
    """A code's ``label``. It is ``unlisted`` if only a `*` fits it, and ``residual`` if its label takes such codes."""

    label: str | None
    unlisted: bool = False
    residual: bool = False


class CatchAlls:
    def __init__(self) -> None:
        self._dollars: dict[tuple[str, str, bool], dict[str, float]] = defaultdict(lambda: defaultdict(float))

    def add(
        self, kind: str, matches: Sequence[tuple[str, Match]], of_rows: np.ndarray, where: np.ndarray, paid: np.ndarray
    ) -> None:
        """``of_rows`` has each row's position among the codes and their ``matches``."""
        caught = [at for at, (_, match) in enumerate(matches) if match.unlisted or match.residual]
        sums = np.bincount(of_rows[where], np.nan_to_num(paid[where]), len(matches)) if caught else np.zeros(0)
        for at in caught:
            code, match = matches[at]
            if sums[at]:
                self._dollars[kind, match.label or "", match.unlisted][code] += sums[at]

    def lines(self) -> Iterator[str]:
        for (kind, label, unlisted), codes in sorted(self._dollars.items()):
            ranked = sorted(codes, key=lambda code: (-codes[code], code))
            shown = ", ".join(f"'{code}' ${codes[code]:,.0f}" for code in ranked[:CODES_SHOWN])
            rest = f" and {len(ranked) - CODES_SHOWN} more" if len(ranked) > CODES_SHOWN else ""
            total = f"${sum(codes.values()):,.0f}"
            if label == ALL:
                yield f"{total} is of species that the publisher withheld and pooled. It is shown as '{ALL}'."
            elif unlisted:
                fate = f"went to the catch-all '{label}'" if label else "was left out"
                yield f"{total} {fate}, because the {kind} map does not list {shown}{rest}."
            else:
                yield f"{total} is of codes that the {kind} map lists under its catch-all '{label}': {shown}{rest}."
