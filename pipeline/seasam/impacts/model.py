"""The adjusted demand-driven model of Seung and Miller (2022), with catches, spending and deflators."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.impacts import remarks
from seasam.impacts.catch import Change, Entry, entry_of, find_region, harvests
from seasam.impacts.multiregional import FACTORS, INDUSTRIES, RegionalSystem
from seasam.impacts.rerouting import reroute
from seasam.impacts.shocks import CHARTER, RELIEF, SEAFOOD_INDUSTRIES, SPENDING, Shock, missing_processing, resolve
from seasam.impacts.spending import spending_shares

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
# For a model that is given none. A project has its own, in raw/impacts/ranges.csv.
RANGES = {"direct": 0.25, "secondary": 0.25, "secondary_in_region": 0.5}


@dataclass(frozen=True)
class Impacts:
    """The result of some shocks. Money is in millions of dollars of the year analyzed, and employment in jobs."""

    table: pd.DataFrame
    """One row for each region, measure and account, with no subtotals."""
    summary: pd.DataFrame
    """One row for each region and measure, with the ``low`` and ``high`` end of its range.

    "All regions" counts income that crosses a border once.
    """
    shocks: pd.DataFrame
    """Each shock's ``region``, ``account``, ``baseline`` and ``amount`` in dollars."""
    deflator: float
    missing_processing: list[Shock]
    """The processing shocks that would be in proportion to any harvest shocks that came alone."""
    resold: float = 0.0
    """The part of the change in output that is there twice: as fish landed, and again in the plants' sales."""
    questions: list[str] = field(default_factory=list)
    """Entries that look like mistakes."""
    notes: list[str] = field(default_factory=list)
    """Choices that were made for you, and that move the answer."""


def percent_of(change: pd.Series, baseline: pd.Series) -> np.ndarray:
    changes, levels = change.to_numpy(), baseline.to_numpy()
    return np.where(changes == 0, 0.0, 100 * changes / np.where(levels == 0, np.nan, levels))


class ImpactModel:
    """Answers any number of scenarios; each system that they need is factorized once.

    ``sams`` holds the square ``gear`` and ``species`` SAMs. ``accounts`` describes their labels, in the columns of
    outputs/mrsam/accounts.csv. ``charter`` gives the ``share`` of each spending ``category`` that goes to an
    ``account``, and ``deflators`` each year's prices relative to the base year's.

    The rest is optional. ``anglers`` is laid out as ``charter``. ``landings`` gives each harvester's ``label`` its
    ``species``, its ``price`` in dollars a pound and whether that is ``borrowed`` from other regions. ``regions`` and
    ``names`` hold plain names, ``ranges`` the shares by which effects may be off, and ``home`` the project's region.
    """

    def __init__(
        self,
        sams: Mapping[str, pd.DataFrame],
        accounts: pd.DataFrame,
        charter: pd.DataFrame,
        deflators: Mapping[int, float],
        *,
        anglers: pd.DataFrame | None = None,
        landings: pd.DataFrame | None = None,
        regions: Mapping[str, str] | None = None,
        names: Mapping[str, str] | None = None,
        ranges: Mapping[str, float] | None = None,
        home: str | None = None,
    ) -> None:
        self.sams, self.charter, self.deflators = dict(sams), charter, dict(deflators)
        self.accounts = {version: self._described(version, accounts) for version in ("species", "gear")}
        self.regions = {code: (regions or {}).get(code, code) for code in self.accounts["species"]["region"].unique()}
        self.names, self.home = dict(names or {}), home
        self.ranges = dict(ranges or RANGES)
        self.spending = spending_shares(self.sams["species"], self.accounts["species"], charter, anglers)
        self._systems: dict[tuple[str, bool], RegionalSystem] = {}
        self._targets = self._with_landings(self._list_targets(), landings)

    def _described(self, version: str, accounts: pd.DataFrame) -> pd.DataFrame:
        ours = accounts[(accounts["version"] == version) & (accounts["region"].fillna("") != "")].set_index("label")
        sam, factors = self.sams[version], ours.index[ours["kind"].isin(FACTORS)]
        outside = accounts.query("version == @version and kind in ['foreign', 'domestic']")["label"]
        ours = ours.assign(baseline=sam[ours.index].sum(), exports=sam.loc[ours.index, outside].sum(axis=1))
        # A factor account's total includes what it passes on to the same account of another region.
        kept = reroute(sam, ours).kept(factors).reindex(ours.index, fill_value=1.0)
        fish_bill = sam.loc[ours.index[ours["kind"] == "raw_fish"], ours.index].sum() / ours["baseline"]
        described = ours.assign(kept=kept, fish_bill=fish_bill.fillna(0.0))
        return described.fillna({"processor": "", "wholesale_ratio": 0.0})

    def _list_targets(self) -> pd.DataFrame:
        industries = pd.concat(each[each["kind"].isin(INDUSTRIES)] for each in self.accounts.values())
        industries.loc[industries.index.duplicated(keep=False), "version"] = "either"
        spending = self.spending.rename(columns={"category": "account"})[
            ["region", "account", "kind"]
        ].drop_duplicates()
        spending = spending.set_index(spending["region"] + ":" + spending["account"])
        spending = spending.assign(version="species", baseline=math.nan)
        targets = pd.concat([industries[~industries.index.duplicated()], spending])
        if clashes := targets.loc[targets.index.duplicated(), "account"].tolist():
            raise SeasamError(f"'{clashes[0]}' is a charter category and something else too. Rename the category.")
        return targets

    def _with_landings(self, targets: pd.DataFrame, landings: pd.DataFrame | None) -> pd.DataFrame:
        known = pd.DataFrame(columns=["label", "species", "price", "borrowed"]) if landings is None else landings
        known = known.set_index("label").reindex(targets.index)
        names, price = targets["account"].map(lambda each: self.names.get(each, each)), known["price"].astype(float)
        unsaid = (targets["kind"] == "fishing") & ~names.str.contains("harvest|catch|vessel|fishing", case=False)
        return targets.assign(
            name=names.mask(unsaid, names + " harvest"),
            species=known["species"].fillna("").astype(str),
            price=price,
            borrowed=known["borrowed"].eq(True),
            pounds=1e6 * targets["baseline"] / price,
        )

    def priced(self, deflator: float = 1.0) -> pd.DataFrame:
        """All that is known of each target, in the dollars of a deflator."""
        if deflator == 1:
            return self._targets.copy(deep=False)
        return self._targets.assign(**{name: self._targets[name] * deflator for name in ("baseline", "price")})

    def targets(self, *, year: int | None = None, deflator: float | None = None) -> pd.DataFrame:
        """Everything that can be shocked, by label, with its baseline output. Spending has none.

        A harvest also has its ``species``, its weight in ``pounds`` and its ``price`` a pound.
        """
        columns = ["region", "account", "kind", "version", "baseline", "name", "species", "pounds", "price"]
        return self.priced(self.deflator_of(year, deflator)).query("baseline != 0")[columns]

    def _system(self, version: str, adjusted: bool) -> RegionalSystem:
        if (version, adjusted) not in self._systems:
            self._systems[version, adjusted] = RegionalSystem(self.sams[version], self.accounts[version], adjusted)
        return self._systems[version, adjusted]

    def deflator_of(self, year: int | None, deflator: float | None) -> float:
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

    def _demand(self, spending: pd.DataFrame) -> pd.Series:
        parts = spending[["region", "account", "amount"]].merge(
            self.spending, left_on=["region", "account"], right_on=["region", "category"]
        )
        demand = (parts["amount"] * parts["share"]).groupby(parts["receiver"]).sum()
        # What goes to a shared account, such as the price of a permit, only changes hands.
        return demand[demand.index.isin(self.accounts["species"].index)]

    def _changes(self, shocks: pd.DataFrame, view: str, labels: pd.Index) -> pd.DataFrame:
        spending, industries = shocks[shocks["kind"].isin(SPENDING)], shocks[~shocks["kind"].isin(SPENDING)]
        versions = industries["version"].replace("either", view)
        demands = [(version, True, each) for version, each in industries["amount"].groupby(versions)]
        # Only charters follow the memorandum in calling forth more fish.
        demands += [("species", kind != CHARTER, self._demand(each)) for kind, each in spending.groupby("kind")]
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

    def _rows(self, chosen: pd.DataFrame, prices: float) -> pd.DataFrame:
        view, accounts = self._reported(chosen)
        labels, kinds, jobs = accounts.index, accounts["kind"].to_numpy(), accounts["jobs"].to_numpy()
        changes, baseline = self._changes(chosen, view, labels).to_numpy(), prices * accounts["baseline"].to_numpy()
        amount, volume = chosen[["amount", "volume"]].reindex(labels, fill_value=0.0).to_numpy().T
        relief = chosen[chosen["kind"] == RELIEF]
        entered = amount + (self._demand(relief).reindex(labels, fill_value=0.0).to_numpy() if len(relief) else 0)
        # A seafood industry's own jobs follow its volume, whatever the price.
        worked = changes - np.outer(amount - volume, np.isin(CHANGES, ["direct", "own_region", "total"]))
        per_dollar = np.divide(jobs, baseline, out=np.zeros(len(jobs)), where=baseline != 0)
        in_dollars = np.column_stack([baseline, entered, changes])
        in_jobs = np.column_stack([jobs, 0 * jobs, worked * per_dollar[:, None] + 0.0])
        regions, places = accounts["region"].to_numpy(), []
        for region, (measure, wanted) in itertools.product(self.regions, KINDS_OF_MEASURE.items()):
            places += [(measure, at) for at in np.flatnonzero(regions == region) if kinds[at] in wanted]
        measures, positions = map(np.array, zip(*places, strict=True))
        figures = np.where((measures == "employment")[:, None], in_jobs[positions], in_dollars[positions])
        named = accounts[["region", "account", "kind", "kept", "listed"]].iloc[positions].reset_index(drop=True)
        rows = pd.concat([named, pd.DataFrame(figures, columns=["baseline", "entered", *CHANGES])], axis=1)
        percent = percent_of(rows["total"], rows["baseline"])
        return rows.assign(measure=measures, percent=percent, baseline=rows["baseline"].where(rows["listed"]))

    def entries(self, changes: Iterable[Change], deflator: float = 1.0) -> list[Entry]:
        """Each change, checked on its own."""
        targets = self.priced(deflator)
        return [entry_of(change, targets, self.regions) for change in changes]

    def solve(self, entries: list[Entry], deflator: float, are_changes: bool = False) -> Impacts:
        targets = self.priced(deflator)
        chosen = resolve((part for entry in entries for part in (*entry.parts, *entry.linked)), targets)
        rows, missing = (
            self._rows(chosen, deflator),
            missing_processing(chosen[chosen["kind"].isin(SEAFOOD_INDUSTRIES)]),
        )
        summary = _summary(rows, self.ranges)
        incomes = summary[summary["measure"] == "household_income"].set_index("region")["baseline"]
        return Impacts(
            rows[["region", "measure", "account", "kind", "baseline", *CHANGES, "percent"]],
            summary,
            chosen[["region", "account", "baseline", "amount"]].reset_index(drop=True),
            deflator,
            missing,
            _resold(chosen),
            list(dict.fromkeys(remarks.questions(entries, targets, incomes, are_changes))),
            list(dict.fromkeys(remarks.notes(entries, targets, self.regions, missing))),
        )

    def run(self, shocks: Iterable[Change], *, year: int | None = None, deflator: float | None = None) -> Impacts:
        """The impacts of shocks and catches in the prices of ``year``, or at a ``deflator``, or of the base year."""
        prices = self.deflator_of(year, deflator)
        return self.solve(self.entries(shocks, prices), prices)

    def contribution(
        self, region: str, species: str | None = None, *, year: int | None = None, deflator: float | None = None
    ) -> Impacts:
        """What a region's harvesting and processing support, or those of one species: all that would go without them.

        Jobs and incomes count once. Take ``resold`` from output to count the fish once too.
        """
        targets = self._targets
        if species:
            landed = harvests(species, region, targets, self.regions)
            parts = zip(landed["processor"], landed["baseline"] * landed["wholesale_ratio"], strict=True)
            amounts = [*landed["baseline"].items(), *((label, amount) for label, amount in parts if amount)]
        else:
            codes = [find_region(each.strip(), targets, self.regions) for each in region.split("+")]
            seafood = (
                targets["kind"].isin(SEAFOOD_INDUSTRIES) & (targets["version"] != "gear") & (targets["baseline"] > 0)
            )
            amounts = list(targets.loc[seafood & targets["region"].isin(codes), "baseline"].items())
        prices = self.deflator_of(year, deflator)
        shocks = [Shock(targets.at[at, "region"], targets.at[at, "account"], amount * prices) for at, amount in amounts]
        return self.run(shocks, deflator=prices)


def _resold(chosen: pd.DataFrame) -> float:
    """Plants' purchases of fish, as far as the harvest changes with them."""
    landed = chosen.loc[chosen["kind"] == "fishing", "amount"].sum()
    bought = (chosen["amount"] * chosen["fish_bill"])[chosen["kind"] == "processing"].sum()
    return float(min(landed, bought, key=abs)) if landed * bought > 0 else 0.0


def _summary(rows: pd.DataFrame, ranges: Mapping[str, float]) -> pd.DataFrame:
    direct, entered, total = (rows[name].to_numpy() for name in ("direct", "entered", "total"))
    # Sizes are added account by account, so that a loss and a gain that cancel leave a wide range.
    sizes = [abs(direct - entered), abs(total - direct)]
    figures = np.nan_to_num(np.column_stack([rows[["baseline", *CHANGES]].to_numpy(), *sizes]))
    region_at, regions = pd.factorize(rows["region"])
    measure_at = pd.Index(KINDS_OF_MEASURE).get_indexer(rows["measure"])
    sums = np.zeros((len(regions) + 1, len(KINDS_OF_MEASURE), figures.shape[1]))
    np.add.at(sums, (region_at, measure_at), figures)
    np.add.at(sums[-1], measure_at, figures * rows[["kept"]].to_numpy())
    secondary = np.array([ranges["secondary_in_region"]] * len(regions) + [ranges["secondary"]])
    margin = (ranges["direct"] * sums[..., -2] + secondary[:, None] * sums[..., -1]).ravel()
    every = pd.MultiIndex.from_product([[*regions, ALL_REGIONS], KINDS_OF_MEASURE], names=["region", "measure"])
    table = pd.DataFrame(sums[..., :-2].reshape(len(every), -1), every, ["baseline", *CHANGES]).reset_index()
    totals = table["total"]
    return table.assign(percent=percent_of(totals, table["baseline"]), low=totals - margin, high=totals + margin)
