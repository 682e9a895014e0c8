"""Each industry's output, from whichever lines of an input-output table prove it."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.tables import matrix_words as words
from seasam.tables.matrix import Matrix
from seasam.tables.matrix_sums import best_subset, match, rounding_unit
from seasam.tables.matrix_totals import Roles

# Sums that differ by more than this share are not one total, rounded.
SAME_TOTAL = 0.05
# The two sides of a published table balance to within this share.
BALANCED = 0.002
# Value added is at least this share of any economy's output.
LEAST_VALUE_ADDED = 0.25


@dataclass(frozen=True)
class Output:
    """``source`` says where the amounts came from. ``supply`` is a larger total that the table also states."""

    amounts: pd.Series
    source: str
    supply: str | None = None
    sales: pd.Series | None = None


class _Side:
    """The rows that are no industries, under the industries' columns; or the columns, beside their rows."""

    def __init__(
        self, matrix: Matrix, whole: pd.DataFrame, roles: Roles, block: pd.Index, inside: pd.Index, out: Collection[str]
    ) -> None:
        self.names, cells = matrix.names, whole[inside]
        self.within: np.ndarray = cells.loc[block].to_numpy().sum(axis=0)
        self.count = len(block)
        lone = cells.drop([*block, *out], errors="ignore").fillna(0.0)
        self.lines: dict[str, np.ndarray] = {
            label: line for label, line in zip(lone.index, lone.to_numpy(), strict=True) if line.any()
        }
        self.parts = {whole.index[at]: set(whole.index[list(parts)]) for at, parts in roles.parts.items()}
        self.stated = None if roles.total is None else whole.index[roles.total]
        members = set(block)
        self.totals = sorted(
            (label for label in self.lines if len(self.parts.get(label, set()) & members) > 0 and self.exceeds(label)),
            key=lambda label: self.lines[label].sum(),
        )
        accounts = set(whole.index[roles.accounts])
        self.leaves = [
            label
            for label in self.lines
            if label not in self.parts
            and not self.named(label, words.JOBS)
            and (label in accounts or (self.named(label, words.EARNINGS) and not self._is_itemized(accounts)))
        ]

    def _is_itemized(self, accounts: set[str]) -> bool:
        return any(self.named(label, words.EARNINGS) for label in self.lines if label in accounts)

    def named(self, label: str, *kinds: words.Words) -> bool:
        return any(kind.fit(self.names(label)) for kind in kinds)

    def exceeds(self, label: str) -> bool:
        """Whether a line is large enough to be output. Totals that the industries' own flows exhaust are not."""
        line = self.lines[label]
        return bool(line.sum() > (1 + SAME_TOTAL) * self.within.sum() and np.mean(line >= self.within) >= 0.8)

    def plus(self, labels: Iterable[str]) -> np.ndarray:
        return sum((self.lines[label] for label in labels), self.within)


class _Reading:
    def __init__(
        self, matrix: Matrix, block: pd.Index, inside: pd.Index, inputs: Collection[str], jobs: Collection[str]
    ) -> None:
        self.matrix, self.inside, self.inputs = matrix, inside, set(inputs)
        self.unit = rounding_unit(matrix.cells.values)
        self.rows = _Side(matrix, matrix.whole, matrix.roles[0], block, inside, {*jobs, *matrix.ignored})
        self.columns = columns = _Side(matrix, matrix.whole.T, matrix.roles[1], block, inside, matrix.ignored)
        stated = [each for each in columns.lines if each == columns.stated or columns.named(each, words.OUTPUT)]
        self.sales_totals = list(dict.fromkeys(filter(columns.exceeds, stated + columns.totals[::-1])))
        self.sales = [columns.lines[each] for each in self.sales_totals]
        self.sales += [columns.plus(columns.leaves)] if columns.leaves else []

    def _same(self, line: np.ndarray, other: np.ndarray) -> bool:
        return match(line, other, self.unit, self.rows.count, BALANCED).holds(3)

    def _balances(self, label: str) -> bool:
        others = [*self.sales, *(line for each, line in self.columns.lines.items() if self.columns.exceeds(each))]
        return any(self._same(self.rows.lines[label], other) for other in others)

    def _is_earnings(self, label: str) -> bool:
        return label in self.inputs or self.rows.named(label, words.EARNINGS)

    def _is_input(self, label: str) -> bool:
        return self._is_earnings(label) or self.rows.named(label, words.IMPORTS)

    def _output(self, amounts: np.ndarray, source: str, supply: str | None = None) -> Output:
        sales = pd.Series(self.sales[0], self.inside) if self.sales else None
        return Output(pd.Series(amounts, self.inside), source, supply, sales)

    def row(self, label: str) -> Output:
        rows, amounts = self.rows, self.matrix.stated([label], list(self.inside)).to_numpy()[0]
        proofs = ["adds up each industry's inputs"] * (label in rows.totals)
        proofs += ["equals each industry's sales"] * (label in rows.lines and self._balances(label))
        larger = (each for each in rows.totals if rows.lines[each].sum() > 1.001 * amounts.sum())
        source = f"the row '{label}'" + (f", which {' and '.join(proofs)}" if proofs else "")
        return self._output(amounts, source, next(larger, None))

    def _added(self, labels: Sequence[str], proof: str) -> Output:
        self.matrix.stated(labels, list(self.inside))
        return self._output(self.rows.plus(labels), f"each industry's purchases plus {listing(labels, 16)}{proof}")

    def _ask(self, candidates: Sequence[str], other: str = "") -> SeasamError:
        return SeasamError(
            f"Two readings fit: output could be the row {' or '.join(map(repr, candidates[:6]))}{other}. Name its row "
            "with --output-row. If no row holds it, name the rows of value added with --value-added, and any that "
            "are not money with --ignore."
        )

    def _distinct(self, labels: Sequence[str]) -> list[str]:
        lines = self.rows.lines
        return [a for at, a in enumerate(labels) if not any(self._same(lines[a], lines[b]) for b in labels[:at])]

    def _by_name(self) -> Output | None:
        rows = self.rows
        named = [each for each in rows.lines if rows.named(each, words.OUTPUT, words.PRODUCTION)]
        named = self._distinct([each for each in named if each not in self.inputs])
        if len(named) > 1:
            proven = [each for each in named if self._balances(each)] or [each for each in named if each in rows.totals]
            if len(proven) != 1:
                raise self._ask(named)
            named = proven
        if named and named[0] not in rows.totals and not self._balances(named[0]):
            rival = self._by_balance()
            if rival is not None and not self._same(rival.amounts.to_numpy(), rows.lines[named[0]]):
                raise self._ask(named, f", or {rival.source}")
        return self.row(named[0]) if named else None

    def _could_be_value_added(self, step: np.ndarray, total: np.ndarray) -> bool:
        shares = step[total > 0] / total[total > 0]
        return bool(step.sum() >= LEAST_VALUE_ADDED * total.sum() and np.mean(shares >= 0.1) >= 0.8)

    def _top(self, label: str) -> Output:
        """The largest total is output, unless it is supply: output with competing imports on top."""
        rows, line = self.rows, self.rows.lines[label]
        below = [each for each in rows.totals if rows.lines[each].sum() < 0.999 * line.sum()][-1:]
        for lower in below:
            added, under = rows.parts.get(label, set()) - rows.parts[lower], rows.lines[lower]
            if any(map(self._is_earnings, added)):
                break
            is_imports = any(rows.named(each, words.IMPORTS) for each in added)
            could_be_imports = is_imports or not self._could_be_value_added(line - under, line)
            if could_be_imports and self._could_be_value_added(under - rows.within, under):
                raise self._ask([lower, label], ", if what that adds are imported inputs and not competing imports")
        return self.row(label)

    def _by_balance(self) -> Output | None:
        """What an industry sells is what it pays out."""
        rows = self.rows
        if balanced := [each for each in rows.lines if rows.exceeds(each) and self._balances(each)]:
            return self._top(max(balanced, key=lambda each: (each in rows.totals, rows.lines[each].sum())))
        every = [each for each in rows.lines if each not in rows.totals and not rows.named(each, words.JOBS)]
        for sales in self.sales:
            choices = [rows.leaves] * bool(rows.leaves)
            for labels in (rows.leaves, every) if rows.leaves else ():
                items = np.array([rows.lines[each] for each in labels])
                choices.append([labels[at] for at in best_subset(sales - rows.within, items, self.unit, rows.count)[0]])
            fits = [(match(sales, rows.plus(each), self.unit, rows.count), each) for each in choices if each]
            # The nearer of two sums that rounding would both explain.
            for _, labels in sorted(fits, key=lambda each: each[0], reverse=True):
                if self._same(sales, rows.plus(labels)):
                    return self._added(labels, ", which add up to its sales")
        return None

    def _money(self, labels: Iterable[str]) -> list[str]:
        return [each for each in labels if each in self.inputs or not self.rows.named(each, words.NOT_MONEY)]

    def _by_total(self) -> Output | None:
        rows = self.rows
        if not rows.totals:
            stated = rows.stated or ""
            return self.row(stated) if stated in rows.lines and rows.exceeds(stated) else None
        top = rows.totals[-1]
        parts, size = [each for each in rows.lines if each in rows.parts[top]], rows.lines[top].sum()
        distinct = self._distinct([*parts, *rows.leaves])
        rest = self._money(each for each in rows.leaves if each not in parts and each in distinct)
        sold = [abs(sales.sum() - size) <= 0.02 * size for sales in self.sales]
        if any(map(self._is_earnings, parts)) or any(sold) or not (rest or sold):
            return self._top(top)
        if any(map(self._is_earnings, rest)):
            return None
        raise self._ask([top], f", or that may be a subtotal, with {listing(rest) or 'value added'} still to add")

    def _with_whole_value_added(self, leaves: list[str]) -> list[str]:
        """A table may print value added and only some of its parts."""
        rows = self.rows
        for whole in (each for each in rows.lines if each not in rows.parts and rows.named(each, words.VALUE_ADDED)):
            parts = [each for each in leaves if each != whole and self._is_earnings(each)]
            if parts and not {whole, *parts} <= self.inputs and (rows.plus([whole]) >= rows.plus(parts)).all():
                return [*(each for each in leaves if each != whole and each not in parts), whole]
        return leaves

    def _by_adding(self) -> Output:
        rows, columns = self.rows, self.columns
        leaves = self._money(rows.leaves)
        if not leaves:
            return self._by_sales()
        subtotaled = set().union(*rows.parts.values())
        for label in leaves:
            smaller = [each for each in leaves if each != label and (rows.lines[each] <= rows.lines[label]).all()]
            could_hold_all = np.mean(rows.lines[label] >= rows.plus(smaller) - self.unit) >= 0.8
            if could_hold_all and label not in subtotaled and not self._is_input(label):
                raise self._ask([label], ", or that row may be an input to add to the others")
        # A subtotal of one row is a copy of it.
        if copies := [each for each in leaves if each not in self._distinct(leaves) and each not in self.inputs]:
            raise SeasamError(
                f"The row '{copies[0]}' repeats another. If both count, name them with --value-added; if one is a "
                "subtotal, leave it out with --ignore."
            )
        leaves = self._with_whole_value_added(leaves)
        inputs = rows.plus(leaves)
        if not self.sales:
            return self._added(leaves, ". Nothing in the table confirms this: --ignore any row that is not money")
        gaps = min((abs(inputs - sales) / np.maximum(abs(sales), 1e-300) for sales in self.sales), key=np.sum)
        if (apart := gaps > SAME_TOTAL).any():
            if columns.stated in self.sales_totals:
                return self._by_sales()
            raise SeasamError(
                f"The inputs and the sales of {listing(self.inside[apart])} add to different sums, so their output is "
                "not known. Correct them, name the --output-row, or --ignore the lines that are not money."
            )
        return self._added(leaves, f", which miss its sales by up to {gaps.max():.1%}")

    def _by_sales(self) -> Output:
        columns = self.columns
        if self.sales_totals:
            label = self.sales_totals[0]
            return self._output(
                self.matrix.stated(list(self.inside), [label]).to_numpy()[:, 0], f"the column '{label}'"
            )
        if not columns.leaves:
            raise SeasamError(
                f"Nothing leaks from the accounts {listing(self.inside, 16)}, so the table is not productive. In a "
                "SAM, name the --exogenous accounts, such as government, investment and trade. In a table of "
                "industries, add or name the --output-row, or say that it holds --coefficients."
            )
        for label in columns.leaves:
            others = columns.plus(each for each in columns.leaves if each != label)
            if (columns.lines[label] >= others).all() and not columns.named(label, words.FINAL_DEMAND):
                raise SeasamError(
                    f"Two readings fit: the column '{label}' could be output, or final demand. If it is output, name "
                    "it with --output-row; if not, head it 'Final demand'."
                )
        return self._output(self.sales[-1], f"each industry's sales to industries and to {listing(columns.leaves, 16)}")

    def output(self) -> Output:
        return self._by_name() or self._by_balance() or self._by_total() or self._by_adding()


def industry_output(
    matrix: Matrix,
    inside: pd.Index,
    named: str | None = None,
    inputs: Collection[str] = (),
    jobs: Collection[str] = (),
) -> Output:
    """The output of the industries ``inside``, or a question where two readings fit.

    ``named`` is its row, or else its column. ``inputs`` are rows known to be money, and ``jobs`` rows known not to be.
    """
    table = matrix.table
    block = table.index[table.index.isin(table.columns)]
    if named is not None and named not in matrix.whole.index:
        return Output(matrix.stated(list(inside), [named])[named], f"the column '{named}'")
    # In a SAM, the accounts that are no industries are what the industries pay for.
    is_closed = len(block) == len(table.index) > len(inside)
    reading = _Reading(matrix, inside if is_closed else block, inside, [*inputs, *block], jobs)
    return reading.output() if named is None else reading.row(named)
