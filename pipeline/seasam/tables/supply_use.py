"""A symmetric table from a supply table and a use table, and a domestic one from a total one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.tables import matrix_words as words
from seasam.tables.matrix import Matrix
from seasam.tables.matrix_cells import Cells, Line

OUTPUT_ROW = "Output"


def local_shares(made: pd.Series, imports: pd.Series) -> pd.Series:
    """What is made here, as a share of the supply. Every buyer is taken to import in that proportion."""
    imported = (imports if imports.sum() >= 0 else -imports).clip(lower=0)
    return (made / (made + imported)).fillna(1.0)


def imports_of(matrix: Matrix, names: Sequence[str], products: Sequence[str]) -> pd.Series:
    """Imports by product, from the columns so named, or else from the rows."""
    whole = matrix.whole
    try:
        columns = matrix.labels(names, whole.columns, "--imports")
    except SeasamError:
        if not set(products) <= set(whole.columns):
            raise
        return matrix.stated(matrix.labels(names, whole.index, "--imports"), products).sum()
    return matrix.stated(products, columns).sum(axis=1)


@dataclass(frozen=True)
class _Supply:
    """What each industry makes, under the use table's labels, with products as rows."""

    table: pd.DataFrame
    products: dict[str, str]
    miss: float


def _aligned(supply: Matrix, table: pd.DataFrame, use: Matrix) -> _Supply:
    def known(labels: pd.Index, theirs: pd.Index) -> dict[str, str]:
        found = {
            label: next(filter(None, (use.find(name, theirs) for name in supply.names(label))), None)
            for label in labels
            if not words.IMPORTS.fit(supply.names(label)) or label in use.table.index
        }
        return {label: other for label, other in found.items() if other}

    products, industries = known(table.index, use.table.index), known(table.columns, use.table.columns)
    made = table.loc[list(products), list(industries)].rename(index=products, columns=industries)
    made = made.groupby(level=0, sort=False).sum().T.groupby(level=0, sort=False).sum().T
    if not made.to_numpy().any():
        return _Supply(made, products, np.inf)
    stated = np.vstack([use.whole[made.columns].fillna(0.0), use.table[made.columns].sum()])
    miss = abs(stated - made.sum().to_numpy()).sum(axis=1).min() / made.abs().sum().sum()
    # Half of a table can fit as well as the whole, where it has only the labels to go by.
    return _Supply(made, products, miss + 1e-3 / made.size)


def symmetric(use: Matrix, supply: Matrix, imports: Sequence[str], say: Callable[[str], None]) -> Matrix:
    """The industry-by-industry table, in which each industry keeps its share of the market for every product.

    With use U and supply V, both product by industry, the flows are D U, where D is V' over each product's output.
    """
    use.require_complete()
    supply.require_complete()
    upright, turned = _aligned(supply, supply.table, use), _aligned(supply, supply.table.T, use)
    best = turned if turned.miss < upright.miss else upright
    if not np.isfinite(best.miss):
        raise SeasamError(f"{supply.path} shares no products and industries with {use.path}. Use the same codes.")
    made = best.table.loc[:, best.table.any()]
    output, supplied = made.sum(), made.sum(axis=1)
    say(
        f"Built an industry-by-industry table of {made.shape[1]} industries from {len(made)} products, which are the "
        f"{'rows' if best is upright else 'columns'} of {supply.path}. Each industry keeps its share of every market."
    )
    if best.miss > 0.01:
        say(f"The industries' output differs between the two tables by {best.miss:.1%}. The supply table's is used.")
    own = supply.table if best is upright else supply.table.T
    if lost := [label for label in own.index[own.any(axis=1)] if label not in best.products]:
        say(f"In {supply.path} but not in the use table, and left out: {listing(lost)}.")
    shares = made.div(supplied.where(supplied != 0), axis=0).fillna(0.0)
    if imports:
        try:
            imported = imports_of(use, imports, list(made.index))
        except SeasamError:
            imported = imports_of(supply, imports, list(best.products)).groupby(best.products).sum()
        shares = shares.mul(local_shares(supplied, imported), axis=0)
        say("Took imports out of each product's uses, in proportion to its supply.")
    else:
        say(
            "If the use table includes imports, the multipliers overstate local effects: name their column with "
            "--imports. Both tables should be at the same prices."
        )
    columns = [*made.columns, *use.table.columns.difference(made.columns, sort=False)]
    flows = shares.T @ use.table.loc[made.index, columns]
    others = use.whole.loc[~use.whole.index.isin([*made.index, *made.columns]), columns]
    others = others[[not words.OUTPUT.fit(use.names(label)) for label in others.index]]
    values = np.vstack([flows, others, output.reindex(columns, fill_value=0.0)])
    names = {line.label: line for line in use.cells.columns}
    rows = [*(names[each] for each in made.columns), *(Line(each, use.names(each)[1:]) for each in others.index)]
    cells = Cells([*rows, Line(OUTPUT_ROW)], [names[each] for each in columns], values)
    return use.reread(cells, keep=[*made.columns])
