"""The adjusted demand-driven model of Seung and Miller (2022), with charter spending and deflators."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import pandas as pd

from seasam.errors import SeasamError
from seasam.impacts.multiregional import FACTORS, INDUSTRIES, RegionalSystem
from seasam.impacts.rerouting import reroute
from seasam.impacts.shocks import CHARTER, SEAFOOD_INDUSTRIES, Shock, missing_processing, resolve

KINDS_OF_MEASURE = {
    "output": INDUSTRIES,
    "employment": INDUSTRIES,
    "value_added": FACTORS,
    "household_income": ("household",),
    "government_revenue": ("state_government",),
}
BY_ROUND = ["direct", "indirect", "induced"]
BY_REGION = ["own_region", "spillover", "feedback"]
CHANGES = [*BY_ROUND, *BY_REGION, "total"]
ALL_REGIONS = "All regions"


@dataclass(frozen=True)
class Impacts:
    """The result of some shocks. Money is in millions of dollars of the year analyzed, and employment in jobs."""

    table: pd.DataFrame
    """One row for each region, measure and account, with no subtotals."""
    summary: pd.DataFrame
    """One row for each region and measure. "All regions" counts income that crosses a border once."""
    shocks: pd.DataFrame
    """Each shock's ``region``, ``account``, ``baseline`` and ``amount`` in dollars."""
    deflator: float
    missing_processing: list[Shock]
    """The processing shocks that would be in proportion to any harvest shocks that came alone."""


def _percent(change: pd.Series, baseline: pd.Series) -> pd.Series:
    return (100 * change / baseline.where(baseline != 0)).where(change != 0, 0.0)


class ImpactModel:
    """Answers any number of scenarios; each system that they need is factorized once.

    ``sams`` holds the square ``gear`` and ``species`` SAMs. ``accounts`` describes their labels, in the columns of
    outputs/mrsam/accounts.csv. ``charter`` gives the ``share`` of each spending ``category`` that goes to an
    ``account``, and ``deflators`` each year's prices relative to the base year's.
    """

    def __init__(
        self,
        sams: Mapping[str, pd.DataFrame],
        accounts: pd.DataFrame,
        charter: pd.DataFrame,
        deflators: Mapping[int, float],
    ) -> None:
        self.sams, self.charter, self.deflators = dict(sams), charter, dict(deflators)
        self.accounts = {version: self._described(version, accounts) for version in ("species", "gear")}
        self._systems: dict[tuple[str, bool], RegionalSystem] = {}
        self._targets = self._list_targets()

    def _described(self, version: str, accounts: pd.DataFrame) -> pd.DataFrame:
        ours = accounts[(accounts["version"] == version) & (accounts["region"].fillna("") != "")].set_index("label")
        sam, factors = self.sams[version], ours.index[ours["kind"].isin(FACTORS)]
        outside = accounts.query("version == @version and kind in ['foreign', 'domestic']")["label"]
        ours = ours.assign(baseline=sam[ours.index].sum(), exports=sam.loc[ours.index, outside].sum(axis=1))
        # A factor account's total includes what it passes on to the same account of another region.
        return ours.assign(kept=reroute(sam, ours).kept(factors).reindex(ours.index, fill_value=1.0))

    def _list_targets(self) -> pd.DataFrame:
        industries = pd.concat(each[each["kind"].isin(INDUSTRIES)] for each in self.accounts.values())
        industries.loc[industries.index.duplicated(keep=False), "version"] = "either"
        ashore = self.accounts["species"].query("kind == 'household'")[["region"]].drop_duplicates()
        spending = ashore.merge(pd.DataFrame({"account": self.charter["category"].unique()}), how="cross")
        spending = spending.set_index(spending["region"] + ":" + spending["account"])
        spending = spending.assign(kind=CHARTER, version="species", baseline=math.nan)
        if clashes := spending.loc[spending.index.isin(industries.index), "account"].unique().tolist():
            raise SeasamError(f"'{clashes[0]}' is both an industry and a charter category. Rename the category.")
        return pd.concat([industries[~industries.index.duplicated()], spending])

    def targets(self, *, year: int | None = None, deflator: float | None = None) -> pd.DataFrame:
        """Everything that can be shocked, by label, with its baseline output. Charter spending has none."""
        active = self._targets.loc[self._targets["baseline"] != 0, ["region", "account", "kind", "version", "baseline"]]
        return active.assign(baseline=active["baseline"] * self._deflator(year, deflator))

    def _system(self, version: str, adjusted: bool) -> RegionalSystem:
        if (version, adjusted) not in self._systems:
            self._systems[version, adjusted] = RegionalSystem(self.sams[version], self.accounts[version], adjusted)
        return self._systems[version, adjusted]

    def _deflator(self, year: int | None, deflator: float | None) -> float:
        if year is not None and deflator is not None:
            raise SeasamError("Give a year or a deflator, not both.")
        if year is not None:
            if year not in self.deflators:
                raise SeasamError(
                    f"There is no deflator for {year}, only for {min(self.deflators)} to {max(self.deflators)}. "
                    "Give a deflator instead: that year's prices over the base year's."
                )
            return self.deflators[year]
        if deflator is not None and not 0 < deflator < math.inf:
            raise SeasamError(f"The deflator is {deflator:g}, but must be above 0. The base year's is 1.")
        return 1.0 if deflator is None else deflator

    def _charter_demand(self, spending: pd.DataFrame) -> pd.Series:
        parts = spending.rename(columns={"account": "category"}).merge(self.charter, on="category")
        demand = (parts["amount"] * parts["share"]).groupby(parts["region"] + ":" + parts["account"]).sum()
        # What goes to a shared account, such as the price of a permit, only changes hands.
        return demand[demand.index.isin(self.accounts["species"].index)]

    def _changes(self, shocks: pd.DataFrame, view: str, labels: pd.Index) -> pd.DataFrame:
        spending, industries = shocks[shocks["kind"] == CHARTER], shocks[shocks["kind"] != CHARTER]
        versions = industries["version"].replace("either", view)
        demands = [(version, True, each) for version, each in industries["amount"].groupby(versions)]
        if len(spending):
            demands.append(("species", False, self._charter_demand(spending)))
        changes = pd.DataFrame(0.0, labels, CHANGES)
        for version, adjusted, demand in demands:
            changes += self._system(version, adjusted).effects(demand).reindex(labels, fill_value=0.0)
        return changes

    def _reported(self, shocks: pd.DataFrame) -> tuple[str, pd.DataFrame]:
        """Seafood is listed by species unless all shocks are by gear. Among species, a gear's baseline would repeat."""
        by_gear = shocks.index[shocks["version"] == "gear"]
        if len(by_gear) and not (shocks["version"] == "species").any():
            return "gear", self.accounts["gear"].assign(listed=True)
        both = [self.accounts["species"].assign(listed=True), self.accounts["gear"].loc[by_gear].assign(listed=False)]
        return "species", pd.concat(both)

    def run(self, shocks: Iterable[Shock], *, year: int | None = None, deflator: float | None = None) -> Impacts:
        """The impacts of ``shocks`` in the prices of ``year``, or at a ``deflator``, or else of the base year."""
        prices = self._deflator(year, deflator)
        chosen = resolve(shocks, self._targets.assign(baseline=self._targets["baseline"] * prices))
        view, accounts = self._reported(chosen)
        accounts = accounts.join(self._changes(chosen, view, accounts.index))
        accounts["baseline"] *= prices
        parts = []
        for measure, kinds in KINDS_OF_MEASURE.items():
            rows = accounts[accounts["kind"].isin(kinds)].assign(measure=measure)
            if measure == "employment":
                per_dollar = (rows["jobs"] / rows["baseline"].where(rows["baseline"] != 0)).fillna(0.0)
                rows[CHANGES], rows["baseline"] = rows[CHANGES].mul(per_dollar, axis=0) + 0.0, rows["jobs"]
            parts.append(rows.assign(percent=_percent(rows["total"], rows["baseline"])))
        rows = pd.concat(parts, ignore_index=True)
        rows["baseline"] = rows["baseline"].where(rows["listed"])
        order = {region: at for at, region in enumerate(accounts["region"].unique())}
        rows = rows.sort_values("region", key=lambda regions: regions.map(order), kind="stable", ignore_index=True)
        return Impacts(
            rows[["region", "measure", "account", "kind", "baseline", *CHANGES, "percent"]],
            _summary(rows),
            chosen[["region", "account", "baseline", "amount"]].reset_index(drop=True),
            prices,
            missing_processing(chosen[chosen["kind"].isin(SEAFOOD_INDUSTRIES)]),
        )


def _summary(rows: pd.DataFrame) -> pd.DataFrame:
    amounts = ["baseline", *CHANGES]
    once = rows[amounts].mul(rows["kept"], axis=0).assign(region=ALL_REGIONS, measure=rows["measure"])
    sums = pd.concat([rows, once]).groupby(["region", "measure"], sort=False)[amounts].sum()
    every = pd.MultiIndex.from_product([sums.index.unique("region"), KINDS_OF_MEASURE], names=sums.index.names)
    sums = sums.reindex(every, fill_value=0.0).reset_index()
    return sums.assign(percent=_percent(sums["total"], sums["baseline"]))
