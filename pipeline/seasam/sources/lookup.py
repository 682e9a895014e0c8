"""Finding a figure in a source's rows."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.lineage import Figure

# The parameters that each table may hold, with the range of each.
_SHARE, _POSITIVE = (0.0, 1.0), (1e-9, float("inf"))
PARAMETER_RANGES = {
    **dict.fromkeys(["substitution", "consumption", "armington", "transformation"], _POSITIVE),
    **dict.fromkeys(["sale_price", "lease_price", "exvessel_price"], _POSITIVE),
    **dict.fromkeys(["population", "stock", "revenue_per_vessel", "fish_bought", "jobs_per_million"], _POSITIVE),
    **dict.fromkeys(["discount_rate", "lease_rate", "share_under_quota", "openness_cut"], _SHARE),
    **dict.fromkeys(["value_added_share", "labor_share", "traded_share", "seafood_tax_rate"], _SHARE),
    **dict.fromkeys(["resident_labor", "resident_owners", "flegg_delta", "local_service_weight"], _SHARE),
    **dict.fromkeys(["investment_response", "migration_response"], (0.0, float("inf"))),
    "origin_substitution": _POSITIVE,
    **dict.fromkeys(["depreciation", "seafood_sold_locally"], _SHARE),
    **dict.fromkeys(["revenue_per_value_added", "export_demand", "markup"], (1.0, float("inf"))),
}
_QUOTA = ("lease_rate", "lease_price", "sale_price", "exvessel_price", "share_under_quota")


def figure_of(row: Any) -> Figure:
    """The figure in a row with ``value`` and ``ref``."""
    return Figure(float(row.value), row.ref)


def place_of(row: Any) -> str:
    return f"{row.file}, line {row.line}"


class Figures:
    """A table's figures by key. A missing one is an error that names the file."""

    def __init__(self, rows: pd.DataFrame, *key: str) -> None:
        self._origin = rows["file"].iloc[0] if len(rows) else "A source with no rows"
        self._key = key
        self._figures = {tuple(getattr(row, name) for name in key): figure_of(row) for row in rows.itertuples()}

    def __call__(self, *key: str) -> Figure:
        if key not in self._figures:
            wanted = ", ".join(f"{name} '{label}'" for name, label in zip(self._key, key, strict=True))
            raise SeasamError(f"{self._origin}: no row for {wanted}. Add one.")
        return self._figures[key]

    def get(self, *key: str) -> Figure:
        """The figure, or zero where the table leaves zeros out."""
        return self._figures.get(key, Figure(0.0))


class Parameters:
    """Named parameters of one region.

    A row with no region or subject applies wherever none has one, but never outside the regions in its ``only_in``.
    """

    def __init__(self, tables: Iterable[pd.DataFrame], region: str) -> None:
        rows = pd.concat(list(tables), ignore_index=True)
        self._files = list(rows["file"].unique()) or ["raw/base_year.csv"]
        self._region = region
        self._rows: dict[tuple[str, str, str, str], Any] = {}
        for row in rows.itertuples():
            if row.name not in PARAMETER_RANGES:
                raise SeasamError(f"{place_of(row)}: no parameter '{row.name}'. {suggest(row.name, PARAMETER_RANGES)}")
            low, high = PARAMETER_RANGES[row.name]
            if not low <= row.value <= high:
                bounds = f"between {low:g} and {high:g}" if high < float("inf") else f"above {round(low):g}"
                raise SeasamError(f"{place_of(row)}: {row.name} is {row.value:g}, but must be {bounds}.")
            if row.only_in and region not in re.split(r"[,;\s]+", row.only_in):
                continue
            earlier = self._rows.setdefault((row.name, row.region, row.subject, row.species), row)
            if earlier is not row:
                raise SeasamError(f"{place_of(row)} repeats {place_of(earlier)}. Remove one.")

    def _row(self, name: str, subjects: Sequence[str], species: str) -> Any:
        keys = [(name, region, each, species) for region in (self._region, "") for each in (*subjects, "")]
        found: list[Any] = [self._rows[key] for key in keys if key in self._rows]
        first, *others = found or [None]
        for other in others:
            if other.subject and not first.subject:
                raise SeasamError(
                    f"{place_of(first)} gives {name} for all of {first.region}, and {place_of(other)} for "
                    f"'{other.subject}' everywhere. Give the second a region, or remove one."
                )
        return first

    def find(self, name: str, *subjects: str, species: str = "") -> Figure | None:
        """The first match among the region's own rows, then among the general ones."""
        row = self._row(name, subjects, species)
        return None if row is None else Figure(float(row.value), row.ref, place_of(row))

    def __call__(self, name: str, *subjects: str, species: str = "") -> Figure:
        found = self.find(name, *subjects, species=species)
        if found is None:
            about = f" for {listing([*subjects[:1], *filter(None, [species])])}" if subjects else ""
            raise SeasamError(f"{' or '.join(self._files)}: no row gives {name}{about} in {self._region}. Add one.")
        return found

    def species_of(self, subject: str) -> list[str]:
        """The species that have quota figures of their own under a subject."""
        ours = (key for key in self._rows if key[1] in (self._region, "") and key[2] in (subject, ""))
        return sorted({key[3] for key in ours if key[3] and key[0] in _QUOTA})


def refuse_unknown(rows: pd.DataFrame, known: Mapping[str, Iterable[str]]) -> None:
    """Stop at a label that nothing else knows, which would otherwise be silently ignored."""
    for column, labels in known.items():
        allowed = set(labels)
        for row in rows[~rows[column].isin([*allowed, ""])].itertuples():
            label = getattr(row, column)
            raise SeasamError(f"{place_of(row)}: unknown {column} '{label}'. {suggest(label, sorted(allowed))}")
