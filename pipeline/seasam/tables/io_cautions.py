"""Signs that a table is not the domestic, symmetric table that multipliers need."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from seasam.errors import listing
from seasam.tables import matrix_words as words
from seasam.tables.io_output import SAME_TOTAL, Output
from seasam.tables.matrix import Matrix

_TURN = "Rows should sell and columns buy; if they do not, add --transpose."


def _named(matrix: Matrix, labels: pd.Index, kind: words.Words) -> list[str]:
    return [label for label in labels if kind.fit(matrix.names(label))]


def transposed_sam(matrix: Matrix) -> str | None:
    table = matrix.table
    labor, homes = (
        _named(matrix, table.index.intersection(table.columns), kind) for kind in (words.LABOR, words.HOUSEHOLDS)
    )
    if labor and homes and table.loc[labor, homes].sum().sum() > 2 * abs(table.loc[homes, labor].sum().sum()):
        return (
            f"The SAM looks transposed: '{homes[0]}' pays '{labor[0]}'. Rows should receive; if not, add --transpose."
        )
    return None


def transposed_table(matrix: Matrix, block: pd.Index) -> str | None:
    rows, columns = (each.difference(block, sort=False) for each in (matrix.whole.index, matrix.whole.columns))
    right = _named(matrix, rows, words.EARNINGS) + _named(matrix, columns, words.FINAL_DEMAND)
    across, down = _named(matrix, columns, words.EARNINGS), _named(matrix, rows, words.FINAL_DEMAND)
    if len(across + down) > len(right):
        sign = f"'{across[0]}' is a column" if across else f"'{down[0]}' is a row"
        return f"The table looks transposed: {sign}. {_TURN}"
    table = matrix.table
    below, beside = table.drop(block)[block].to_numpy(), table.drop(columns=block).loc[block].to_numpy()
    # Every industry pays wages and taxes, but few sell to every kind of final demand.
    if not right and min(below.size, beside.size) >= 15 and np.mean(below == 0) > np.mean(beside == 0) + 0.2:
        return f"The table looks transposed: its last rows have many gaps, as final demand does. {_TURN}"
    return None


def no_industries(matrix: Matrix, inside: pd.Index) -> str | None:
    if odd := [label for label in inside if words.NO_INDUSTRY.fit(matrix.names(label))]:
        return (
            f"{listing(odd)} has a row and a column, so it counts as an industry. If it is none, make it --exogenous."
        )
    return None


def _imports(matrix: Matrix, inside: pd.Index, output: Output) -> str | None:
    beside = matrix.table.loc[inside, ~matrix.table.columns.isin(matrix.table.index)]
    size = output.amounts.sum()
    negative = beside.columns[(beside.sum() < -0.02 * size) & ((beside > 0).mean() < 0.1)]
    columns = [label for label in (*_named(matrix, beside.columns, words.IMPORTS), *negative) if beside[label].any()]
    if columns:
        sign, cure = f"see the column '{columns[0]}'", f'Use the domestic table, or add --imports "{columns[0]}".'
    elif output.supply:
        sign, cure = f"the row '{output.supply}' is more than output", "Use the domestic table, or name the --imports."
    elif output.sales is not None and output.sales.sum() > (1 + SAME_TOTAL) * size:
        sign, cure = "sales add to more than output", "Use the domestic table."
    else:
        return None
    return f"The flows seem to include imports ({sign}), so the multipliers overstate local effects. {cure}"


def _unsymmetric(matrix: Matrix, output: Output) -> str | None:
    titles, sales = matrix.cells.titles, output.sales
    is_titled = any(words.PRODUCTS.fit([title]) and words.INDUSTRIES.fit([title]) for title in titles)
    if sales is None:
        apart = output.amounts.index[:0]
    else:
        slack = SAME_TOTAL * output.amounts.abs() + 1e-4 * output.amounts.sum()
        apart = sales.index[(sales - output.amounts).abs() > slack]
    cure = (
        "The multipliers take each industry to make its own commodity alone; add --make FILE for the symmetric table."
    )
    if len(apart) and (is_titled or (len(apart) > 1 and not output.supply)):
        return f"The table looks commodity by industry: the row and column totals of {listing(apart, 4)} differ. {cure}"
    if len(apart) and not output.supply:
        return f"The row and column totals of {listing(apart, 4)} differ."
    return f"By its title the table is commodity by industry. {cure}" if is_titled and sales is None else None


def cautions(matrix: Matrix, inside: pd.Index, output: Output, is_domestic: bool) -> Iterator[str]:
    yield from filter(None, (None if is_domestic else _imports(matrix, inside, output), _unsymmetric(matrix, output)))
