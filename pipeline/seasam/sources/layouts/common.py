"""The parts that layouts share."""

from __future__ import annotations

from dataclasses import dataclass

from seasam.lineage import GRADES
from seasam.tables import Column

VALUE = Column("value", "number")
# Any source may carry these two. A row's own grade overrides the catalog's.
GRADE = Column("grade", optional=True, choices=GRADES)
NOTE = Column("note", optional=True)
AREA = Column("area", width=5)


@dataclass(frozen=True)
class Layout:
    columns: tuple[Column, ...]
    key: tuple[str, ...]


def figures(*labels: Column | str) -> Layout:
    """One figure a row, found by its labels."""
    columns = [Column(label) if isinstance(label, str) else label for label in labels]
    return Layout((*columns, VALUE), tuple(column.name for column in columns))


_NAMED = figures("name", *(Column(name, optional=True) for name in ("region", "subject", "species")))
# `only_in` lists the regions to which a row with no region is confined.
PARAMETERS = Layout((*_NAMED.columns, Column("only_in", optional=True)), _NAMED.key)
# What a paper states, for the replication table.
STATEMENTS = Layout(
    (
        Column("paper"),
        Column("figure"),
        Column("region", optional=True),
        Column("quantity"),
        Column("published"),
        Column("tolerance", "number", blank=True),
        Column("role", choices=("input", "fitted", "predicted")),
        Column("kind", optional=True, choices=("arithmetic",)),
    ),
    ("paper", "figure"),
)
