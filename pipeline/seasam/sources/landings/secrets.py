"""What a published table must not give away, and to whom.

A sum is secret if it is thin, whether or not the table has a place for it. Its readers are an outsider, and every
party, who knows its own landings. Each pair of the two is a case: the reader must be unable to rule out that the
others' part of every cell in the sum is higher by the protection, or that it is lower.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from seasam.sources.landings.parties import MEASURES, Parties, Rule

# Beyond so many sets of parties, all the thin cells move as one. That is stricter, and covers every set.
MOST_SETS = 1000
# No cell is asked to fall by more than so many times a secret's move, which keeps the programs well scaled.
_FARTHEST = 100.0


@dataclass(frozen=True)
class Cases:
    """A row a case and a column a cell, in units of the case's whole move. The outsider's plainest cases come first.

    A cell that is ``pinned`` must change by just its ``move``. Any other is free to rise, and to ``fall`` so far.
    """

    move: np.ndarray
    pinned: np.ndarray
    fall: np.ndarray

    def __len__(self) -> int:
        return len(self.move)

    def __getitem__(self, rows: slice | np.ndarray) -> Cases:
        return Cases(self.move[rows], self.pinned[rows], self.fall[rows])


@dataclass(frozen=True)
class _Reader:
    """The ``sums`` to keep from a reader who has ``own`` amounts by measure and cell, and knows some cells ``whole``.

    A ``pooled`` reader stands for all parties that no thin cell exposes, with the largest amount of any in each cell.
    """

    sums: np.ndarray
    own: np.ndarray
    whole: np.ndarray
    pooled: bool = False


def _party_sets(exposed: set[frozenset[int]], largest: int) -> set[frozenset[int]]:
    """Every union of these sets that is still too few parties and has room for no other."""
    sets, newest, full = set(exposed), set(exposed), set()
    while newest:
        grown = set()
        for each in newest:
            unions = {each | other for other in exposed if len(each | other) <= largest} - {each}
            grown |= unions
            full |= set() if unions else {each}
        newest = grown - sets
        sets |= newest
        if len(sets) > MOST_SETS:
            return {frozenset().union(*exposed)}
    return full


def _readers(parties: Sequence[Sequence[Parties]], thin: np.ndarray, rule: Rule) -> Iterator[_Reader]:
    exposed, stakes, size = list(map(rule.exposed, parties)), list(map(rule.stakes_in, parties)), len(parties)
    everyone = {kind: {cell[kind] for cell in exposed if kind in cell} for kind in rule.kinds}

    def cells_of(kind: str, members: frozenset[int]) -> list[bool]:
        return [kind in cell and cell[kind] <= members for cell in exposed]

    def distinct(sums: Sequence[Sequence[bool]]) -> np.ndarray:
        return np.unique(np.array(sums, bool).reshape(-1, size), axis=0)

    of_one = [cells_of(kind, members) for kind, sets in everyone.items() for members in sets if len(members) <= 1]
    # Cells that one party leads can add up to a sum that it dominates, whoever else is in them.
    for kind in rule.kinds if rule.p_percent or rule.n_k else ():
        leaders = [stakes[at][kind].leader if kind in cell else None for at, cell in enumerate(exposed)]
        of_one += [[each == leader for each in leaders] for leader in set(leaders) - {None}]
    plain, nothing = distinct([*thin, *of_one]), (np.zeros((len(MEASURES), size)), np.zeros(size, bool))
    yield _Reader(plain, *nothing)
    for kind, sets in everyone.items():
        of_sets = {members: cells_of(kind, members) for members in _party_sets(sets, rule.threshold - 1)}
        yield _Reader(distinct(list(of_sets.values())), *nothing)
        insiders = sorted(frozenset().union(*sets))
        own = np.zeros((len(insiders) + 1, len(MEASURES), size))
        whole = np.zeros((len(insiders), size), bool)
        for at, cell in ((at, each[kind]) for at, each in enumerate(stakes) if kind in each):
            inside = np.isin(cell.tokens, insiders)
            positions = np.searchsorted(insiders, cell.tokens[inside])
            own[positions, :, at], whole[positions, at] = cell.amounts[:, inside].T, len(cell.tokens) == 1
            own[-1, :, at] = cell.amounts[:, ~inside & cell.named].max(axis=1, initial=0)
        yield _Reader(plain, own[-1], nothing[1], pooled=True)
        for at, insider in enumerate(insiders):
            shared = [cells for members, cells in of_sets.items() if insider in members]
            yield _Reader(distinct([*plain, *shared]), own[at], whole[at])


def cases_of(
    amounts: dict[str, np.ndarray], parties: Sequence[Sequence[Parties]], thin: np.ndarray, rule: Rule, room: float
) -> dict[str, Cases]:
    """By measure, for cells with these ``amounts`` and ``parties``, and the ``thin`` figures that sum them."""
    readers, found = list(_readers(parties, thin, rule)), {}
    for measure, name in enumerate(MEASURES):
        cells, blocks = amounts[name], []
        for number, reader in enumerate(readers):
            # Less than a cent, or a hundredth of a pound, is what rounding left.
            rest = np.where(reader.whole | (cells - reader.own[measure] < 0.005), 0, cells - reader.own[measure])
            step = room * (cells if reader.pooled else rest)
            for move in (reader.sums * step, -(reader.sums * np.minimum(step, rest))):
                scale = np.abs(move).sum(axis=1, keepdims=True)
                pinned, divisor = reader.sums | reader.whole, np.where(scale > 0, scale, 1)
                fall = np.where(pinned, 0, np.minimum(rest / divisor, _FARTHEST))
                order = np.hstack([np.full_like(scale, number > 0), -scale])
                blocks.append(np.hstack([order, move / divisor, pinned, fall])[scale[:, 0] > 0])
        # Sorting also makes the result the same however the parties are numbered.
        move, pinned, fall = np.hsplit(np.unique(np.vstack(blocks), axis=0)[:, 2:], 3)
        found[name] = Cases(move, pinned > 0, fall)
    return found
