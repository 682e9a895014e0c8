"""The vessels, permit holders and processors behind a figure. Their numbers go no further than this."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from seasam.sources.landings.rows import EXACT

MEASURES = ("dollars", "pounds")
NOBODY = -1
_LARGEST_TALLY = 8_000_000


@dataclass(frozen=True)
class Stakes:
    """Anonymous ``tokens`` of parties, and their ``amounts``, a row a measure. ``NOBODY`` has the unattributed rest."""

    tokens: np.ndarray
    amounts: np.ndarray

    @property
    def named(self) -> np.ndarray:
        return self.tokens != NOBODY

    @property
    def leader(self) -> int | None:
        """The party with more dollars than any other."""
        dollars = self.amounts[0, self.named]
        largest = self.tokens[self.named][dollars == dollars.max(initial=0)]
        return int(largest[0]) if len(largest) == 1 else None

    @classmethod
    def merged(cls, parts: list[Stakes]) -> Stakes:
        if len(parts) == 1:
            return parts[0]
        tokens, at = np.unique(np.concatenate([each.tokens for each in parts]), return_inverse=True)
        amounts = np.hstack([each.amounts for each in parts])
        return cls(tokens, np.array([np.bincount(at, row, len(tokens)) for row in amounts]))


@dataclass(frozen=True)
class Parties:
    """``stakes`` by kind. ``harvesters`` are the ``vessels``, and the permit holders who landed without one.

    A kind that no file names is absent. A ``public`` figure comes from a published table.
    """

    stakes: Mapping[str, Stakes]
    public: bool = False
    vessels: int = 0

    @property
    def counts(self) -> dict[str, int]:
        return {"vessels": self.vessels} | {kind: int(each.named.sum()) for kind, each in self.stakes.items()}


@dataclass(frozen=True)
class Rule:
    """A figure is thin if it rests on fewer than ``threshold`` of any kind of party, or if a few dominate it.

    They do if all but the two largest have under ``p_percent`` of the largest's amount, since the second could then
    estimate the first that closely; or if, for ``n_k``, the n largest have over k percent.
    """

    threshold: int
    count_processors: bool = True
    p_percent: float = 0.0
    n_k: tuple[int, float] | None = None

    @property
    def kinds(self) -> tuple[str, ...]:
        return ("harvesters", "permits", *(["processors"] if self.count_processors else []))

    def _dominant(self, stakes: Stakes) -> set[int] | None:
        """The parties that dominate. What is unattributed hides nobody, and may itself be one party's."""
        found, tokens = [], stakes.tokens[stakes.named]
        for amounts in stakes.amounts:
            named, unattributed = amounts[stakes.named], amounts[~stakes.named].sum()
            ranked = np.append(np.sort(named)[::-1], 0)
            if 100 * ranked[2:].sum() < self.p_percent * ranked[0]:
                found.append(tokens[named == ranked[0]])
            if 100 * ranked[1:].sum() < self.p_percent * unattributed:
                found.append(tokens[:0])
            if self.n_k and 100 * (top := ranked[: self.n_k[0]]).sum() > self.n_k[1] * named.sum():
                found.append(tokens[named >= top[top > 0].min()])
        return set(np.concatenate(found).tolist()) if found else None

    def stakes_in(self, cells: Iterable[Parties]) -> dict[str, Stakes]:
        """The stakes in the sum of these cells, by kind. What is public already hides nobody."""
        private = [cell.stakes for cell in cells if not cell.public]
        kinds = (kind for kind in self.kinds if private and kind in private[0])
        return {kind: Stakes.merged([cell[kind] for cell in private]) for kind in kinds}

    def exposed(self, cells: Iterable[Parties]) -> dict[str, frozenset[int]]:
        """For each kind by which the sum of these cells is thin, the parties that it would expose."""
        found = {}
        for kind, stakes in self.stakes_in(cells).items():
            if stakes.named.sum() < self.threshold:
                found[kind] = frozenset(stakes.tokens[stakes.named].tolist())
            elif (dominant := self._dominant(stakes)) is not None:
                found[kind] = frozenset(dominant)
        return found

    def is_thin(self, cells: Iterable[Parties]) -> bool:
        return bool(self.exposed(cells))

    def __str__(self) -> str:
        parties = "vessels or processors" if self.count_processors else "vessels"
        dominance = ", or mostly on one or two," if self.p_percent or self.n_k else ""
        return f"fewer than {self.threshold} {parties}{dominance}"


def _stakes(groups: np.ndarray, size: int, members: np.ndarray, amounts: list[np.ndarray]) -> list[Stakes]:
    """The stakes in each group. A group of -1 is none."""
    width = int(members.max(initial=0)) + 2
    pairs = np.multiply(groups, width, dtype=np.intp)
    pairs += members
    pairs += width + 1
    if (size + 1) * width <= _LARGEST_TALLY:
        seen = np.zeros((size + 1) * width, bool)
        seen[pairs] = True
        keys = np.flatnonzero(seen)
        sums = np.array([np.bincount(pairs, each)[keys] for each in amounts])
    else:
        at, keys = pd.factorize(pairs, sort=True)
        sums = np.array([np.bincount(at, each) for each in amounts])
    ends = np.searchsorted(keys, np.arange(1, size + 2) * width)
    spans = (slice(start, end) for start, end in pairwise(ends))
    return [Stakes(keys[span] % width - 1, sums[:, span].clip(0) / EXACT) for span in spans]


def parties_by(rows: pd.DataFrame, groups: np.ndarray, size: int, exact: Mapping[str, np.ndarray]) -> list[Parties]:
    """The parties of each of ``size`` groups of rows. ``exact`` has the rows' amounts in whole ten-thousandths."""
    at = np.flatnonzero(groups >= 0) if np.count_nonzero(groups >= 0) < len(groups) // 4 else slice(None)
    groups, published, amounts = groups[at], rows["published"].to_numpy()[at], [exact[name][at] for name in MEASURES]
    codes = {f"{name}s": rows[name].array.codes[at] for name in ("permit", "processor") if name in rows}
    codes["harvesters"], fleet = rows["vessel"].array.codes[at], len(rows["vessel"].array.categories)
    if "permits" in codes:
        ashore = (codes["harvesters"] < 0) & (codes["permits"] >= 0)
        codes["harvesters"] = np.where(ashore, codes["permits"] + np.int32(fleet), codes["harvesters"])
    stakes = {kind: _stakes(groups, size, members, amounts) for kind, members in codes.items()}
    is_private = np.ones(size + 1, bool)
    if published.any():
        is_private[:] = False
        is_private[groups[~published]] = True
    return [
        Parties(
            {kind: each[group] for kind, each in stakes.items()},
            not is_private[group],
            int((harvesters.named & (harvesters.tokens < fleet)).sum()),
        )
        for group, harvesters in enumerate(stakes["harvesters"])
    ]
