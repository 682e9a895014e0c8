"""The accounts of the multi-regional ledger, and their labels in the gear-based and the species-based SAM."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from seasam.accounts.chart import Chart, commodity_of
from seasam.errors import SeasamError, listing
from seasam.roles import ROLE_OF_KIND

VERSIONS = ("gear", "species")
# The three forms that a region can take.
AT_SEA, FISHING, OTHER = "at_sea", "fishing", "other"
FACTORS = ("fishery_labor", "labor", "fishery_proprietor", "proprietor", "property", "tax")
INSTITUTIONS = ("household", "state_government")
# All regions share one account of each of these kinds.
EXOGENOUS = ("investment", "federal_government", "foreign", "domestic")
SEAFOOD = ("fishing", "processing", "raw_fish", "seafood")


def label_of(region: str, account: str) -> str:
    return f"{region}:{account}" if region else account


@dataclass(frozen=True)
class RegionalChart:
    """``forms`` gives each region's form, in order. Seafood industries are named as in the ``controls``."""

    chart: Chart
    forms: Mapping[str, str]
    controls: pd.DataFrame
    species: Sequence[str]
    gears: Sequence[str]
    processor_of: Mapping[str, str]
    """The at-sea harvesters, each with the industry that processes its catch."""

    @cached_property
    def _sectors(self) -> dict[str, str]:
        return {kind: self.chart.sectors_of(kind)[0] for kind in ("fishing", "processing")}

    @cached_property
    def _published(self) -> dict[tuple[str, str], str]:
        return self.controls.groupby(["kind", "species"])["account"].first().to_dict()

    def _published_name(self, kind: str, species: str) -> str:
        return self._published.get((kind, species), f"{species} {self._sectors[kind]}".strip())

    def _seafood(self, version: str, form: str) -> dict[tuple[str, str], str]:
        """A form's seafood accounts, by kind and by the gear or species that each holds."""
        fishing, processing = self._sectors.values()
        species = [""] if form == OTHER else self.species
        if version == "species" or form == OTHER:
            names = {(kind, each): self._published_name(kind, each) for kind in SEAFOOD[:2] for each in species}
        elif form == AT_SEA:
            names = {("fishing", each): each for each in self.processor_of}
            names |= {("processing", each): processor for each, processor in self.processor_of.items()}
        else:
            names = {("fishing", gear): gear for gear in self.gears}
            names |= {("processing", gear): self._published_name("processing", "") for gear in self.gears}
        names |= {("raw_fish", each): commodity_of(each or fishing) for each in species}
        return names | {("seafood", each): commodity_of(processing) for each in species}

    def layout(self, version: str) -> pd.DataFrame:
        """Every account of a version in order, the empty ones too."""
        common, rows = self.chart.accounts(), []
        order = ["fishing", "processing", "industry", "raw_fish", "seafood", "commodity", *FACTORS, *INSTITUTIONS]
        of_kind = common.groupby("kind")["account"].agg(list).to_dict()
        for region, form in self.forms.items():
            seafood = self._seafood(version, form)
            for kind in order:
                if kind in SEAFOOD:
                    names = list(dict.fromkeys(name for (each, _), name in seafood.items() if each == kind))
                elif form == AT_SEA and kind in ("industry", *INSTITUTIONS):
                    names = []
                else:
                    names = of_kind.get(kind, [])
                rows += [(label_of(region, name), region, name, kind) for name in names]
        rows += [(self.chart.account(kind), "", self.chart.account(kind), kind) for kind in EXOGENOUS]
        layout = pd.DataFrame(rows, columns=["label", "region", "account", "kind"])
        if clashes := layout.loc[layout["label"].duplicated(), "account"].unique().tolist():
            raise SeasamError(f"{listing(clashes)} names two accounts of the {version}-based SAM. Rename one.")
        return layout

    def ledger_accounts(self, regional: pd.DataFrame) -> pd.DataFrame:
        """The regions' own accounts with their ``key``, their traded ``item`` and their label in each version."""
        accounts = regional[regional["region"].isin(self.forms)].copy()
        accounts.loc[accounts["kind"].isin(EXOGENOUS), "region"] = ""
        accounts["key"] = list(map(label_of, accounts["region"], accounts["account"]))
        accounts["form"] = accounts["region"].map(self.forms).fillna("")
        accounts["role"] = [ROLE_OF_KIND[kind].value for kind in accounts["kind"]]
        # The sectors that the fleets replaced are empty.
        replaced = (accounts["form"] != OTHER) & accounts["kind"].isin(SEAFOOD) & (accounts["gear"] == "")
        accounts = accounts[~replaced].drop_duplicates("key", ignore_index=True)
        accounts["item"] = list(map(self._item, accounts.itertuples()))
        for version in VERSIONS:
            names = {form: self._seafood(version, form) for form in set(self.forms.values())}
            accounts[f"{version}_label"] = [
                label_of(each.region, names[each.form][each.kind, self._held_by(each, version)])
                if each.kind in SEAFOOD
                else each.key
                for each in accounts.itertuples()
            ]
        return accounts.drop(columns=["sam_account", "sector", "fleet"])

    @staticmethod
    def _held_by(account: Any, version: str) -> str:
        return account.gear if version == "gear" and account.role == "industry" else account.species

    def _item(self, account: Any) -> str:
        """The account's name in the trade table. Landings go to the region's own plants, so they have none."""
        if account.kind == "seafood":
            return self._sectors["processing"]
        if account.kind == "commodity" or (account.kind == "raw_fish" and account.form == OTHER):
            return account.sector
        return account.account if account.kind in FACTORS else ""


def processors(accounts: pd.DataFrame, outputs: pd.Series, version: str) -> pd.DataFrame:
    """For each harvesting label, the ``processor`` of its catch and the wholesale value of a dollar of it."""
    sized = accounts.assign(label=accounts[f"{version}_label"], output=accounts["key"].map(outputs).fillna(0.0))
    vessels, plants = (sized[sized["kind"] == kind] for kind in ("fishing", "processing"))
    # Where plants also buy fish from elsewhere, a dollar landed makes only its part of their sales.
    supplied = vessels["key"].map(commodity_of).map(outputs).where(vessels["form"] == FISHING)
    vessels = vessels.assign(output=vessels["output"].mask(supplied > vessels["output"] * (1 + 1e-9), supplied))
    pairs = vessels.merge(plants, on=["region", "gear", "species"], suffixes=("", "_plant")).groupby("label")
    sums = pairs.agg(processor=("label_plant", "first"), landed=("output", "sum"), wholesale=("output_plant", "sum"))
    return sums[sums["landed"] > 0].eval("wholesale_ratio = wholesale / landed")[["processor", "wholesale_ratio"]]
