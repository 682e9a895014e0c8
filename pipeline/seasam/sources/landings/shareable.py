"""The landings and their totals with the thin figures withheld, and enough others that none can be worked out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.sources.landings.disclosure import LABELS, TOTAL, is_safe
from seasam.sources.landings.estimates import estimated
from seasam.sources.landings.parties import MEASURES, Parties, Rule
from seasam.sources.landings.rows import ALL
from seasam.sources.landings.secrets import cases_of
from seasam.sources.landings.suppression import hidden_for

THIN, COMPLEMENT = "thin", "protects another"
# The labels of each kind of figure, and the cost of hiding one. Totals are kept where they can be.
_BY_GEAR = {("fleet", "gear", "species"): 1, ("fleet", "species"): 2, ("fleet", "gear"): 10, ("fleet",): 20}
_BY_SPECIES: dict[tuple[str, ...], int] = {("species",): 30, (): 100}


@dataclass(frozen=True)
class Shareable:
    """``figures`` has every cell and total, with NaN and a reason where ``withheld``.

    ``estimates`` has the cells again, with those that are withheld filled in from the public figures alone.
    ``proofs`` counts the cases that the audit found to have their room.
    """

    figures: pd.DataFrame
    estimates: pd.DataFrame
    regions_with_secrets: list[str]
    proofs: int


class _Region:
    """One region's table. Nothing is published across regions, so each is protected alone."""

    def __init__(
        self, cells: pd.DataFrame, parties: Sequence[Sequence[Parties]], kinds: dict[tuple[str, ...], int]
    ) -> None:
        self.cells, self.parties = cells.reset_index(drop=True), parties
        rows, sums, records = [], [], self.cells.to_dict("records")
        for labels, cost in kinds.items():
            keys = [tuple(record[label] for label in labels) for record in records]
            for key in dict.fromkeys(keys):
                rows.append(dict.fromkeys(LABELS, TOTAL) | dict(zip(labels, key, strict=True)) | {"cost": cost})
                sums.append([each == key for each in keys])
        self.table, self.sums = pd.DataFrame(rows), np.array(sums, float)
        self.amounts = {name: self.cells[name].fillna(0).clip(lower=0).to_numpy(float) for name in MEASURES}
        # Pounds are not summed over species: with known prices, such a sum is a second equation for the same cells.
        self.printed = {"dollars": np.ones(len(rows), bool), "pounds": (self.table["species"] != TOTAL).to_numpy()}

    def _known(self, public: pd.Series, protection: float, thin: np.ndarray) -> np.ndarray:
        """The figures that are public, and the totals that another source gives closely enough to matter."""
        is_total = (self.table[["fleet", "gear"]] == TOTAL).all(axis=1)
        given = self.table["species"].map({**public, TOTAL: public.sum()}).where(is_total).to_numpy(float)
        ours, is_private = self.sums @ self.amounts["dollars"], [not all(p.public for p in c) for c in self.parties]
        known = np.abs(given - ours) < protection * ours
        if is_total.all():
            # Another source's thin total cannot be taken back, but ours must not sharpen it.
            known &= ~thin
        return known | (self.sums @ is_private == 0)

    def _figures(self, hidden: np.ndarray, thin: np.ndarray) -> pd.DataFrame:
        table = self.table[LABELS].copy()
        for name in ("pounds", "dollars"):
            amounts = np.where(self.sums > 0, self.cells[name].to_numpy(), 0).sum(axis=1)
            table[name] = pd.Series(amounts).round(4).where(~hidden & self.printed[name])
        return table.assign(withheld=np.where(thin, THIN, np.where(hidden, COMPLEMENT, "")))

    def protected(self, rule: Rule, protection: float, public: pd.Series) -> tuple[pd.DataFrame, int] | None:
        """The figures to print and the number of proofs. None if what is known elsewhere leaves a secret no room."""
        thin = np.array([rule.is_thin(chain(*compress(self.parties, row))) for row in self.sums])
        known, hidden = self._known(public, protection, thin), thin.copy()
        cases = cases_of(self.amounts, self.parties, self.sums[thin] > 0, rule, protection)
        for name, cells in self.amounts.items():
            # Among figures of one kind, the smallest is hidden.
            costs, rows = (
                self.table["cost"].to_numpy() * (1 + self.sums @ cells / (cells.sum() or 1)),
                self.printed[name],
            )
            more = hidden_for(cases[name], self.sums[rows], hidden[rows], costs[rows], known[rows])
            if more is None:
                return None
            hidden[rows] = more
        figures = self._figures(hidden, thin)
        is_proved = is_safe(figures, self.cells, self.table[known], cases)
        return (figures, sum(map(len, cases.values()))) if is_proved else None


def _attempts(cells: pd.DataFrame, parties: Sequence[Parties]) -> Iterator[_Region]:
    """The whole table, and then, should a cell in it have nowhere to hide, the table by species alone."""
    yield _Region(cells, [[parties[at]] for at in cells.index], _BY_GEAR | _BY_SPECIES)
    groups = cells.groupby("species")
    by_species = groups[["pounds", "dollars"]].sum(skipna=False).reset_index().assign(fleet=TOTAL, gear=TOTAL)
    of_species = [[parties[at] for at in groups.groups[species]] for species in by_species["species"]]
    yield _Region(by_species, of_species, _BY_SPECIES)


def shareable(
    landings: pd.DataFrame, parties: Sequence[Parties], rule: Rule, protection: float, public: pd.DataFrame
) -> Shareable:
    """``public`` has the ``value`` in millions, by ``region`` and ``species``, that a reader can look up elsewhere."""
    if rule.count_processors and any(not each.public and "processors" not in each.stakes for each in parties):
        raise SeasamError(
            "The tickets name no processors, so no cell can be shown to rest on enough of them. Export the processor "
            "column or, if your rule counts harvesters only, pass --harvesters-only to `seasam tickets`, or set "
            "`publishing.count_processors: false` in a project's config."
        )
    if (landings[LABELS] == TOTAL).any(axis=None):
        raise SeasamError(f"A fleet, gear or species is named '{TOTAL}', which marks the sums. Rename it.")
    figures, estimates, with_secrets, proofs = [], [], [], 0
    for region, cells in landings.groupby("region"):
        own = public[public["region"] == region].set_index("species")["value"] * 1e6
        found = next(filter(None, (each.protected(rule, protection, own) for each in _attempts(cells, parties))), None)
        if found:
            printed, proofs = found[0], proofs + found[1]
            estimates.append(estimated(printed, own).assign(region=region))
        else:
            printed = pd.DataFrame([dict.fromkeys(LABELS, TOTAL) | {"withheld": COMPLEMENT}])
            estimates.append(own.rename("dollars").reset_index().assign(region=region, gear=ALL, estimated="yes"))
        figures.append(printed.assign(region=region))
        if (printed["withheld"] != "").any() or any(rule.is_thin([parties[at]]) for at in cells.index):
            with_secrets.append(region)
    shown = pd.concat(figures).reindex(columns=["region", *LABELS, "pounds", "dollars", "withheld"])
    filled = pd.concat(estimates)
    return Shareable(
        shown.sort_values(["region", *LABELS], ignore_index=True),
        filled.reindex(columns=["region", "gear", "species", "pounds", "dollars", "estimated"]).reset_index(drop=True),
        with_secrets,
        proofs,
    )
