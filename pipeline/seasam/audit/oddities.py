"""The `accept` section: figures that a plausibility rule refuses, and that the team knows to be true."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import pandas as pd
from pydantic import ConfigDict, Field

from seasam.errors import suggest
from seasam.strict import Name, Strict


class Accepted(Strict):
    """A true oddity. The run goes on, says so, and shows the reason in the report."""

    model_config = ConfigDict(coerce_numbers_to_str=True, str_strip_whitespace=True)

    oddity: Name
    """The `oddity` of a rule in config/contracts/, as the failure names it."""
    where: dict[str, str] = {}  # noqa: RUF012
    """The labels of the rows that are meant, such as {species: Geoduck}. With none, all rows are."""
    reason: str = Field(min_length=10)
    """Why the figure is right."""

    def covers(self, rows: pd.DataFrame) -> pd.Series:
        chosen = pd.Series(True, rows.index)
        for column, label in self.where.items():
            if column not in rows:
                raise ValueError(f"no column '{column}'. {suggest(column, rows.columns)}")
            chosen &= rows[column].astype(str) == label
        return chosen


def how_to_accept(oddity: str, labels: Mapping[str, str]) -> str:
    """The lines to paste. They lack the reason, so that pasting alone accepts nothing."""
    quoted = ", ".join(_pair(column, label) for column, label in labels.items())
    where = f", where: {{{quoted}}}" if labels else ""
    return (
        "If the figure is true, say why in config/config.yaml:\n"
        f"  accept:\n    - {{oddity: {oddity}{where}, reason: WHY}}"
    )


def _pair(column: str, label: str) -> str:
    return "{}: '{}'".format(column, label.replace("'", "''"))


def reasons(accepted: Sequence[Accepted]) -> str:
    return "; ".join(dict.fromkeys(each.reason for each in accepted))
