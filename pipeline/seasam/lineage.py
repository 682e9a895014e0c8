"""Numbers that remember how they were computed.

Arithmetic on :class:`Figure` objects builds the formula as it runs, so a record cannot drift from the
code. :meth:`Figure.named` turns a result into a node; :func:`nodes` lists the nodes behind some figures.
In a stored formula, ``$1`` is the first of the node's ``inputs``.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

# From the firmest to the weakest. A computed number takes the weakest grade among its inputs.
GRADES = ("published", "licensed", "derived", "assumed", "fitted", "synthetic")
NODE_COLUMNS = ["ref", "label", "value", "formula", "inputs", "grade"]
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "**": 3}


@dataclass(frozen=True, slots=True, eq=False)
class Figure:
    """A number, with the operation and operands that gave it. A ``ref`` makes it a node."""

    value: float
    ref: str = ""
    label: str = ""
    operator: str = ""
    operands: tuple[Figure, ...] = ()

    def named(self, ref: str, label: str) -> Figure:
        return Figure(self.value, ref, label, "=", (self,))

    def __float__(self) -> float:
        return float(self.value)

    def __add__(self, other: Number) -> Figure:
        return _apply("+", self.value + float(other), self, other)

    def __radd__(self, other: float) -> Figure:
        return _apply("+", other + self.value, other, self)

    def __sub__(self, other: Number) -> Figure:
        return _apply("-", self.value - float(other), self, other)

    def __rsub__(self, other: float) -> Figure:
        return _apply("-", other - self.value, other, self)

    def __mul__(self, other: Number) -> Figure:
        return _apply("*", self.value * float(other), self, other)

    def __rmul__(self, other: float) -> Figure:
        return _apply("*", other * self.value, other, self)

    def __truediv__(self, other: Number) -> Figure:
        return _apply("/", self.value / float(other), self, other)

    def __rtruediv__(self, other: float) -> Figure:
        return _apply("/", other / self.value, other, self)

    def __pow__(self, other: Number) -> Figure:
        return _apply("**", math.pow(self.value, float(other)), self, other)


Number = Figure | float


def as_figure(number: Number) -> Figure:
    return number if isinstance(number, Figure) else Figure(float(number))


def _apply(operator: str, value: float, *operands: Number) -> Figure:
    return Figure(value, operator=operator, operands=tuple(as_figure(operand) for operand in operands))


def total(numbers: Iterable[Number]) -> Figure:
    terms = list(numbers)
    if len(terms) < 2:
        return as_figure(terms[0] if terms else 0.0)
    return _apply("+", math.fsum(float(term) for term in terms), *terms)


def smallest(*numbers: Number) -> Figure:
    return _apply("min", min(float(number) for number in numbers), *numbers)


def largest(*numbers: Number) -> Figure:
    return _apply("max", max(float(number) for number in numbers), *numbers)


def _render(figure: Figure, inputs: dict[str, tuple[int, Figure]], binding: float = 0) -> str:
    if figure.ref:
        return f"${inputs.setdefault(figure.ref, (len(inputs) + 1, figure))[0]}"
    if not figure.operator:
        return f"{figure.value:.12g}"
    if figure.operator not in _BINDING:
        return f"{figure.operator}({', '.join(_render(operand, inputs) for operand in figure.operands)})"
    own = _BINDING[figure.operator]
    first, *rest = figure.operands
    parts = [_render(first, inputs, own + (figure.operator == "**"))]
    parts += [_render(operand, inputs, own + 0.5) for operand in rest]
    text = f" {figure.operator} ".join(parts)
    return f"({text})" if own < binding else text


def nodes(figures: Iterable[Figure]) -> pd.DataFrame:
    """Every computed node that these figures rest on. Nodes that other stages wrote are only referred to."""
    records: dict[str, tuple[object, ...]] = {}
    waiting = list(figures)
    while waiting:
        figure = waiting.pop()
        if figure.operator == "=" and figure.ref not in records:
            inputs: dict[str, tuple[int, Figure]] = {}
            formula = _render(figure.operands[0], inputs)
            records[figure.ref] = (figure.ref, figure.label, figure.value, formula, list(inputs), None)
            waiting.extend(each for _, each in inputs.values())
        elif not figure.ref:
            waiting.extend(figure.operands)
    return pd.DataFrame([records[ref] for ref in sorted(records)], columns=NODE_COLUMNS)


def graded(all_nodes: pd.DataFrame) -> pd.DataFrame:
    """Fill in each computed node's grade from its inputs. Every input must be among the nodes."""
    refs, order = all_nodes["ref"].tolist(), {grade: at for at, grade in enumerate(GRADES)}
    rank = {ref: order[grade] for ref, grade in zip(refs, all_nodes["grade"].tolist(), strict=True) if grade in order}
    inputs = dict(zip(refs, map(list, all_nodes["inputs"].tolist()), strict=True))
    waiting = refs[::-1]
    while waiting:
        ref = waiting[-1]
        if ref not in rank:
            if ungraded := [each for each in inputs[ref] if each not in rank]:
                if len(waiting) > len(refs) * 100:
                    raise ValueError(f"The lineage runs in a circle through {ref}.")
                waiting += ungraded
                continue
            rank[ref] = max([order["derived"], *map(rank.__getitem__, inputs[ref])])
        waiting.pop()
    return all_nodes.assign(grade=[GRADES[rank[ref]] for ref in refs])
