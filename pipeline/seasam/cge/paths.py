"""Stepping regions through the years. In a year the closure holds; between years stocks, capital and people move."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from seasam.cge.arrays import share
from seasam.cge.base_year import BaseYears, Faults
from seasam.cge.cases import calibrated, closed, in_year
from seasam.cge.closures import CLOSURES
from seasam.cge.nation.base import Nation
from seasam.cge.nation.clearing import Cleared, Search, clear
from seasam.cge.quantities import Cases, Variables
from seasam.cge.residency import add_closure_shares, pooled
from seasam.cge.scenario import Scenario
from seasam.cge.species import BySpecies, landings, limit_in, stated
from seasam.cge.values import BASE_RATE, CONTROL_RULE
from seasam.errors import SeasamError

# However high its pay, a stock of labor or capital grows by no more than this in a year.
FASTEST_GROWTH = 1.25
# A fish stock is kept above this share of the base year's, so that it has a logarithm.
LEAST_STOCK = 1e-6
# One number, or one for each draw.
ByDraw = Any


@dataclass(frozen=True)
class Mobility:
    """The rows of raw/mobility.csv. With all but the first at 0, only fish stocks change from year to year."""

    origin_substitution: ByDraw = 1.0
    depreciation: ByDraw = 0.0
    investment_response: ByDraw = 0.0
    migration_response: ByDraw = 0.0


@dataclass(frozen=True)
class Stock:
    """A fish stock that some ``regions`` land as ``species``. Whoever else fishes it moves in step with them.

    ``biomass`` and ``catch`` are the base year's. ``grown`` gives next year's biomass from the number of the year,
    its biomass and its catch; ``control_rule`` a quota from the biomass; ``most_taken`` is the largest share that a
    limit can allow. Their arrays are by scenario, model and draw.
    """

    name: str
    species: str
    regions: Sequence[str]
    biomass: ByDraw
    catch: ByDraw
    grown: Callable[[int, np.ndarray, np.ndarray], np.ndarray]
    control_rule: Callable[[np.ndarray], np.ndarray] | None = None
    most_taken: float = 1.0


@dataclass(frozen=True)
class Year:
    """One year of every case. ``species`` and their ``landings`` are by region.

    ``stocks`` has each followed stock's biomass at the start of the year, its quota (NaN if it has none) and its catch.
    """

    cleared: Cleared
    species: list[BySpecies]
    landings: list[np.ndarray]
    stocks: dict[str, tuple[np.ndarray, np.ndarray, np.ndarray]]


def _in_all(arrays: Iterable[np.ndarray]) -> np.ndarray:
    """Of arrays by region, case and industry, a column by case."""
    return np.sum([each.sum(axis=1, keepdims=True) for each in arrays], axis=0)


def _next_stocks(
    nation: Nation, cases: Sequence[Cases], values: Sequence[Variables], rates: Mobility
) -> list[dict[str, np.ndarray]]:
    """By region, next year's labor and capital. What a whole nation has of each stays the same.

    Capital wears out, and is replaced where it earns as much as elsewhere. Labor grows where the wage is higher.
    Plants replace the capacity that they use, so what stood idle is in time built elsewhere.
    """
    worn, conserved = rates.depreciation, cases[0].conserved[:, None] & nation.is_whole
    moves = np.array([each.capital_moves for each in CLOSURES.values()])[cases[0].model - 1, None]
    spare = [p.specific & np.isin(moves, ["nowhere", "among fleets"]) for p in cases]
    pulls = []
    for p, v in zip(cases, values, strict=True):
        # The return on capital that nobody can use is only a placeholder.
        idle = (v.X == 0) & (p.outside_return[:, None] == v.R) & (moves != "anywhere")
        pulls.append((v.W[:, None] ** rates.migration_response, (v.R * ~idle) ** rates.investment_response))
    found: list[dict[str, np.ndarray]] = [{} for _ in cases]
    for at, (name, used, renewed) in enumerate((("labor_stock", "L", 1.0), ("capital_stock", "K", worn))):
        plants, stocks = [each & (used == "K") for each in spare], []
        for p, v, apart in zip(cases, values, plants, strict=True):
            # A stock takes on the residency of the industries that use it as fast as capital is renewed.
            in_use = share(v[used], p[name])
            employed = np.where(apart, 1, pooled(p, in_use, in_use)[at])
            stocks.append(p[name] + worn * np.where(employed > 0, share(v[used], employed) - p[name], 0))
        pulled = _in_all(each * pull[at] * ~apart for each, pull, apart in zip(stocks, pulls, plants, strict=True))
        on_offer = _in_all(
            np.where(apart, p[name] - v[used], each)
            for p, v, each, apart in zip(cases, values, stocks, plants, strict=True)
        )
        elsewhere = np.where(conserved, pulled / on_offer, 1)
        for own, each, pull, apart in zip(found, stocks, pulls, plants, strict=True):
            own[name] = each * np.where(apart, 1, np.minimum(1 + renewed * (pull[at] / elsewhere - 1), FASTEST_GROWTH))
    # Plants' usual return is the nation's of the year before. In Models 4 and 8 the markets find it within the year.
    mean = _in_all(v.R * v.K for v in values) / _in_all(v.K for v in values)
    usual = np.where(conserved & (moves != "anywhere"), mean, 1)[:, 0]
    return [own | {"outside_return": usual} for own in found]


@dataclass
class Walk:
    """Some ``scenarios``, each given by region, in every draw of the ``years`` by region, under each of the ``models``.

    Cases are in that order: by scenario, then draw, then model.
    """

    nation: Nation
    scenarios: Sequence[Sequence[Scenario]]
    models: Sequence[int]
    mobility: Mobility = field(default_factory=Mobility)
    stocks: Sequence[Stock] = ()
    first_year: int = 1
    years: Sequence[BaseYears] | None = None

    def __post_init__(self) -> None:
        self._economies, self._names = list(self.nation.regions.values()), list(self.nation.regions)
        self._years = self.years or [each.base_year for each in self._economies]
        self._shape = (len(self.scenarios), len(self.models), len(self._years[0]))
        self._own = list(zip(*self.scenarios, strict=True))

    def _by_case(self, array: ByDraw) -> np.ndarray:
        return np.broadcast_to(array, self._shape).swapaxes(1, 2).ravel()

    def _by_draw(self, array: np.ndarray) -> np.ndarray:
        return array.reshape(self._shape[0], self._shape[2], self._shape[1]).swapaxes(1, 2)

    def _calibrated(self) -> tuple[list[Cases], dict[int, str]]:
        found, reasons, count = [], dict[int, str](), len(self.models)
        for name, economy, years, own in zip(self._names, self._economies, self._years, self._own, strict=True):
            place = f"in {name}, " * self.nation.is_whole
            try:
                cases, faults = calibrated(economy, years, own)
            except SeasamError as error:
                raise SeasamError(f"{place}{error}") from None
            found.append(closed(cases, self.models))
            reasons |= {case * count + at: place + why for case, why in faults.reasons.items() for at in range(count)}
        return found, reasons

    def _places(self, stock: Stock) -> list[tuple[int, int]]:
        """Each region that fishes it, and the position of the species there."""
        regions = map(self._names.index, stock.regions)
        return [(at, self._economies[at].species.index(stock.species)) for at in regions]

    def _manage(self, stock: Stock, biomass: np.ndarray, species: Sequence[BySpecies], step: int) -> None:
        """Put the stock's size, and the limits that follow it, among the year's changes."""
        size, rate = self._by_case(biomass / stock.biomass), self._by_case(stock.catch / stock.biomass)
        for region, at in self._places(stock):
            changes = [each.species.get(stock.species) for each in self._own[region]]
            rules = np.array([str(each and limit_in(each, step, self.first_year)) for each in changes])
            rule, limit = self._by_case(rules[:, None, None]), species[region].limit[:, at]
            limit = np.where(rule == BASE_RATE, size, limit)
            if stock.control_rule and CONTROL_RULE in rules:
                limit = np.where(rule == CONTROL_RULE, self._by_case(stock.control_rule(biomass) / stock.catch), limit)
            most = stock.most_taken * size / rate
            # With no limit, the fleets still cannot take more than there is.
            species[region].limit[:, at] = np.where(np.isnan(limit) & (most < 1), most, np.minimum(limit, most))
            species[region].stock[:, at] = size

    def _weighted(self, stock: Stock, amounts: Sequence[np.ndarray]) -> np.ndarray:
        """The sum of its regions' ``amounts`` by species, in the unit of its catch."""
        places = self._places(stock)
        landed = sum(self._economies[region].landed[0, :, at].sum() for region, at in places)
        return stock.catch * self._by_draw(np.sum([amounts[region][:, at] for region, at in places], axis=0)) / landed

    def through(self, count: int) -> Iterator[Year]:
        """The first ``count`` years. A case that fails stays failed."""
        cases, failures = self._calibrated()
        rates = Mobility(*(self._by_case(each)[:, None] for each in vars(self.mobility).values()))
        each_scenario, biomass = self._shape[1] * self._shape[2], dict[str, np.ndarray]()
        search = Search(np.tile(np.arange(each_scenario), self._shape[0]))
        for step in range(count):
            species = [
                stated(economy, own, each_scenario, step, self.first_year)
                for economy, own in zip(self._economies, self._own, strict=True)
            ]
            for stock in self.stocks:
                region, at = self._places(stock)[0]
                start = stock.biomass * self._by_draw(species[region].stock[:, at])
                self._manage(stock, biomass.setdefault(stock.name, start), species, step)
            faults = Faults(len(search.group), failures)
            now = [in_year(*each, faults) for each in zip(self._economies, cases, species, strict=True)]
            for each in now:
                add_closure_shares(each)
            cleared = clear(self.nation, now, rates.origin_substitution[:, 0], faults.reasons, search)
            when = f"in {self.first_year + step}, " * (count > 1)
            failures = {at: when + why for at, why in cleared.failures.items()} | failures
            cleared.failures.update(failures)
            landed = [landings(*each) for each in zip(self._economies, now, cleared.values, species, strict=True)]
            allowed = [
                each.limit * economy.landed[0].sum(axis=0)
                for each, economy in zip(species, self._economies, strict=True)
            ]
            stocks = {}
            for stock in self.stocks:
                size, catch = biomass[stock.name], self._weighted(stock, landed)
                stocks[stock.name] = (
                    self._by_case(size),
                    self._by_case(self._weighted(stock, allowed)),
                    self._by_case(catch),
                )
                biomass[stock.name] = np.maximum(stock.grown(step, size, catch), LEAST_STOCK * stock.biomass)
            yield Year(cleared, species, landed, stocks)
            if step + 1 < count:
                moved = _next_stocks(self.nation, cleared.cases, cleared.values, rates)
                cases = [each | stocks_of for each, stocks_of in zip(cases, moved, strict=True)]
