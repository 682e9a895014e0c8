"""Finding the lines of a table that are sums of others, by arithmetic alone.

A match is weighed in bits: a cell of 1,000 that is met to the unit could do so by chance once in 2¹⁰ tries. The more
combinations a search tries, the more bits it asks for.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

# The share of cells that must agree. The rest may be misprints.
AGREEING = 0.75
MISPRINT_BITS = 4
# Figures printed to five significant digits add up no better than this.
PRECISION = 1e-4
MOST_ENUMERATED, MOST_UNPAIRED, MOST_FITTED, MOST_CELLS_FITTED = 12, 40, 250, 400


def rounding_unit(values: np.ndarray) -> float:
    """The last decimal place that most of the numbers print, or zero if they are not rounded."""
    sample = values[:: max(1, len(values) // 200)]
    sample = sample[np.isfinite(sample) & (sample != 0)]
    fits = (10.0**-digits for digits in range(7) if np.mean(np.round(sample, digits) == sample) >= 0.7)
    return next(fits, 0.0) if len(sample) else 0.0


@dataclass(frozen=True, order=True)
class Match:
    """How well two lines agree: the ``share`` of their filled cells, the weight of that in ``bits``, and how many."""

    share: float = 0.0
    bits: float = 0.0
    cells: int = 0

    def holds(self, bits: float = 0.0) -> bool:
        return self.share >= AGREEING and self.bits >= bits


def _slack(stated: np.ndarray, unit: float, parts: int | np.ndarray) -> np.ndarray:
    # The parts were rounded too, and their errors grow as the root of their number.
    return unit * (0.5 + 0.7 * np.sqrt(parts)) + PRECISION * abs(stated)


def match(stated: np.ndarray, sums: np.ndarray, unit: float, parts: int = 1, within: float = 0.0) -> Match:
    """Compare a line with the sums of so many ``parts``, allowing for rounding and a share ``within``."""
    dust = 1e-10 * np.nanmax(abs(stated), initial=0)
    filled = np.isfinite(stated + sums) & (np.maximum(abs(stated), abs(sums)) > dust)
    stated, gaps = abs(stated[filled]), abs(stated - sums)[filled]
    agree = gaps <= np.minimum(_slack(stated, unit, parts), 0.25 * stated + unit) + within * stated + dust
    if not agree.any():
        return Match()
    bits = np.log2(np.maximum(stated / (unit + 2 * gaps + 1e-7 * stated + 1e-300), 1))[agree].sum()
    return Match(float(agree.mean()), float(bits - MISPRINT_BITS * (~agree).sum()), int(agree.sum()))


def _likely_subsets(target: np.ndarray, items: np.ndarray) -> Iterator[np.ndarray]:
    cells = np.argsort(-np.nan_to_num(abs(target), nan=-1), kind="stable")[: np.isfinite(target).sum()]
    scale = abs(target) + 1e-3 * np.nanmax(abs(target), initial=0) + 1e-300
    if len(items) > MOST_ENUMERATED and len(cells) >= len(items) / 2:
        from scipy.optimize import nnls

        cells = cells[:MOST_CELLS_FITTED]
        for _ in range(2):
            a, b = (items[:, cells] / scale[cells]).T, target[cells] / scale[cells]
            try:
                weights = nnls(a, b)[0]
            except RuntimeError:
                return
            yield np.flatnonzero(weights > 0.5)
            # Once more without the cells that fit worst, which may be misprints.
            cells = cells[np.argsort(abs(a @ weights - b))[: len(cells) - len(cells) // 8]]
    elif len(items) <= MOST_ENUMERATED + 4:
        cells = cells[:32]
        chosen = (np.arange(1, 2 ** len(items))[:, None] >> np.arange(len(items))) & 1
        misses = np.sqrt(np.minimum(abs(chosen @ items[:, cells] - target[cells]) / scale[cells], 1)).sum(axis=1)
        yield from map(np.flatnonzero, chosen[np.argsort(misses.round(5), kind="stable")[:4]])


def best_subset(target: np.ndarray, items: np.ndarray, unit: float, hidden: int = 0) -> tuple[list[int], Match]:
    """The rows of ``items`` whose sum is nearest the target. ``hidden`` more lines are already added up in them."""
    tried = (
        (each.tolist(), match(target, items[each].sum(axis=0), unit, len(each) + hidden))
        for each in _likely_subsets(target, items)
    )
    return max(tried, key=lambda each: each[1], default=([], Match()))


class _Search:
    def __init__(self, values: np.ndarray, corners: Mapping[int, int], apart: Collection[int], unit: float) -> None:
        self.stated, self.corners, self.apart, self.unit = values, corners, set(apart), unit
        self.values = np.nan_to_num(values) if np.isnan(values).any() else values
        self.sizes = np.array([abs(row).sum() for row in self.values])
        # A misprint or a blank corner spoils one of these three sums, and leaves the others.
        thirds = np.array_split(self.values, min(3, values.shape[1]), axis=1)
        self.digest = np.column_stack([each.sum(axis=1) for each in thirds])
        self.largest = max(corners, key=self.sizes.__getitem__, default=-1) if len(corners) > 2 else -1
        # A long list with no block of accounts has too many subsets to try.
        self.is_shapeless = not corners and len(values) > MOST_UNPAIRED
        self.parts: dict[int, list[int]] = {}

    def leaves(self) -> list[int]:
        return [int(at) for at in np.flatnonzero(self.sizes) if at not in self.parts]

    def _target(self, at: int) -> np.ndarray:
        target = self.stated[at].copy()
        # The largest paired line may be a total, whose column is left blank beside other totals.
        for each in {at, self.largest} & self.corners.keys():
            if not target[self.corners[each]] and (each == at or np.count_nonzero(target) > 1):
                target[self.corners[each]] = np.nan
        # With no industries known yet, a total may stop short where final demand begins.
        if len(self.corners) < 2 and (end := len(np.trim_zeros(target, "b"))) > max(2, len(target) / 2):
            target[end:] = np.nan
        return target

    def _accept(self, at: int, choices: Iterable[Sequence[int]], bits: float) -> bool:
        target = self._target(at)
        tried = [
            (match(target, self.values[list(parts)].sum(axis=0), self.unit, len(parts)), len(parts), list(parts))
            for parts in choices
            if len(parts) > 1
        ]
        found, _, parts = max(tried, default=(Match(), 0, []))
        if not found.holds(bits) or (found.cells < 2 and len(parts) < max(3, len(self.leaves()) - 1)):
            return False
        # A copy of one line is no sum: labor and capital may well earn the same.
        if match(target, self.values[max(parts, key=self.sizes.__getitem__)], self.unit).share >= found.share:
            return False
        self.parts[at] = parts
        return True

    def runs(self, targets: Collection[int], backward: bool) -> None:
        """Lines that add up the lines just before them."""
        order = self.leaves()[:: -1 if backward else 1]
        running = np.zeros((len(order) + 1, self.digest.shape[1]))
        bits, width = 8 + np.log2(len(order) + 1), self.values.shape[1] / self.digest.shape[1]
        before: list[int] = []
        for at in order:
            count, digest = len(before), self.digest[at]
            if at in targets and count > 1:
                gaps = abs(running[count] - running[: count - 1] - digest)
                near = (gaps <= _slack(digest, self.unit, width * np.arange(count, 1, -1)[:, None])) & (digest != 0)
                starts = np.flatnonzero(near.any(axis=1))
                starts = starts[np.argsort(gaps[starts].sum(axis=1), kind="stable")[:4]]
                if len(starts) and self._accept(at, (before[start:] for start in starts), bits):
                    continue
            if at not in self.apart:
                running[count + 1] = running[count] + digest
                before.append(at)

    def subset(self, at: int) -> None:
        """A line that adds up any others. Those with a partner on the other axis go in together or not at all."""
        others = [each for each in self.leaves() if each != at]
        block = [each for each in others if each in self.corners and each not in self.apart]
        groups = [[each] for each in others if each not in self.corners] + ([block] if block else [])
        if (
            not self._accept(at, [[each for each in others if each not in self.apart], block], 10)
            and not self.is_shapeless
        ):
            self._among(at, groups)

    def scattered(self, at: int) -> None:
        """A subtotal of some accounts that do not stand beside it."""
        others = np.array([each for each in self.leaves() if each != at and each in self.corners], int)
        ceiling = abs(self.values[at]) + _slack(self.values[at], self.unit, 1)
        smaller = others[(abs(self.values[others]) <= ceiling).mean(axis=1) >= 0.9]
        reach = abs(self.values[smaller]).sum(axis=0) + _slack(self.values[at], self.unit, len(smaller))
        if len(smaller) > 1 and np.mean(reach >= abs(self.values[at])) >= 0.9:
            self._among(at, [[int(each)] for each in smaller])

    def _among(self, at: int, groups: list[list[int]]) -> None:
        if 0 < len(groups) <= MOST_FITTED:
            items = np.array([self.values[group].sum(axis=0) for group in groups])
            chosen, _ = best_subset(self._target(at), items, self.unit, sum(map(len, groups)) - len(groups))
            self._accept(at, [[each for group in chosen for each in groups[group]]], 6 + min(len(groups), 24))

    def flattened(self, at: int) -> frozenset[int]:
        return frozenset().union(*map(self.flattened, self.parts[at])) if at in self.parts else frozenset([at])


def find_sums(
    values: np.ndarray, corners: Mapping[int, int], apart: Collection[int], kept: Collection[int], unit: float
) -> dict[int, frozenset[int]]:
    """Each row that is a sum, with the rows that it rests on in the end.

    ``corners`` gives the column of each row that has one of the same label. Rows ``apart`` are known to be no
    accounts, and rows ``kept`` are known to be no sums.
    """
    if not values.size:
        return {}
    search, targets = _Search(values, corners, apart, unit), set(range(len(values))) - set(kept)
    for backward in (False, True):
        search.runs(targets, backward)
    by_size = [at for at in sorted(search.leaves(), key=search.sizes.__getitem__) if at in targets]
    paired = [at for at in by_size if at in corners]
    lone = [at for at in by_size if at not in corners][-2 if search.is_shapeless else -MOST_UNPAIRED :]
    for at in paired if len(values) <= MOST_FITTED else ():
        search.scattered(at)
    # A grand total among the accounts spoils their sum until it is found, so it goes first.
    for at in (*paired[-2:], *lone, *paired[-2:]):
        if at not in search.parts:
            search.subset(at)
    for at in lone if corners and len(values) <= MOST_FITTED else ():
        if at not in search.parts:
            search.scattered(at)
    return {at: search.flattened(at) for at in search.parts}
