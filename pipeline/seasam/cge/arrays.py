"""Named arrays for a batch of cases. Every array has the case as its first axis, and its type names the others."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Self

import numpy as np

Arrays = dict[str, np.ndarray]
Chosen = np.ndarray | slice

ByCase = Annotated[np.ndarray, ()]
# One number a case, as a column that broadcasts against the accounts.
Column = Annotated[np.ndarray, ("one",)]
ByIndustry = Annotated[np.ndarray, ("industry",)]
ByGood = Annotated[np.ndarray, ("good",)]
ByHousehold = Annotated[np.ndarray, ("household",)]
# The wage, then the return to each fleet's capital, then that to all other capital.
ByFactor = Annotated[np.ndarray, ("factor",)]
ByUnknown = Annotated[np.ndarray, ("unknown",)]
IndustryByGood = Annotated[np.ndarray, ("industry", "good")]
GoodByIndustry = Annotated[np.ndarray, ("good", "industry")]
GoodByHousehold = Annotated[np.ndarray, ("good", "household")]
IndustryByFactor = Annotated[np.ndarray, ("industry", "factor")]
FactorByFactor = Annotated[np.ndarray, ("factor", "factor")]
# Labor's income and capital's.
IncomeByUnknown = Annotated[np.ndarray, ("income", "unknown")]
HouseholdByUnknown = Annotated[np.ndarray, ("household", "unknown")]
Jacobian = Annotated[np.ndarray, ("unknown", "unknown")]


def _places(chosen: Chosen) -> Chosen | None:
    """None if every case is chosen."""
    if isinstance(chosen, np.ndarray) and chosen.dtype == bool:
        return None if chosen.all() else np.flatnonzero(chosen)
    return chosen


class Batch:
    """The base of dataclasses whose fields are arrays, or other batches."""

    def taken(self, chosen: Chosen) -> Self:
        if (places := _places(chosen)) is None:
            return self
        return type(self)(
            *(each.taken(places) if isinstance(each, Batch) else each[places] for each in vars(self).values())
        )


class Symbols(dict[str, np.ndarray]):
    """Arrays under the paper's symbols, which subclasses declare. Users also know them as dictionaries."""

    if not TYPE_CHECKING:
        __setattr__ = dict.__setitem__

        def __getattr__(self, symbol):
            try:
                return self[symbol]
            except KeyError:
                raise AttributeError(symbol) from None

    def __or__(self, other: Mapping[str, np.ndarray]) -> Self:  # type: ignore[override]
        return type(self)({**self, **other})

    def taken(self, chosen: Chosen | int) -> Self:
        places = chosen if isinstance(chosen, int) else _places(chosen)
        return self if places is None else type(self)({name: array[places] for name, array in self.items()})

    def repeated(self, times: int) -> Self:
        return type(self)({name: array.repeat(times, 0) for name, array in self.items()})

    @classmethod
    def joined(cls, batches: Sequence[Mapping[str, np.ndarray]]) -> Self:
        if len(batches) == 1:
            return cls(batches[0])
        return cls({name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]})


def share(part: np.ndarray | float, whole: np.ndarray | float) -> np.ndarray:
    """``part / whole``, and zero where there is no whole."""
    return np.divide(part, whole, out=np.zeros(np.broadcast(part, whole).shape), where=np.not_equal(whole, 0))


def times(matrix: np.ndarray, vector: np.ndarray) -> np.ndarray:
    return (matrix @ vector[..., None])[..., 0]


def across(vector: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    return (vector[:, None] @ matrix)[:, 0]


def diagonal(matrices: np.ndarray) -> np.ndarray:
    """A view that can be written to."""
    return matrices.reshape(len(matrices), -1)[:, :: matrices.shape[1] + 1]
