"""The fish stocks that a path follows: those of config/stocks.yaml, and those whose parameters a scenario gives."""

from __future__ import annotations

import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from seasam.cge.nation.base import Nation
from seasam.cge.paths import Stock
from seasam.cge.scenario import Growth, Scenario
from seasam.errors import SeasamError, suggest
from seasam.stages.cge.region import Inputs
from seasam.stages.stocks.path import fit_of
from seasam.stages.stocks.series import read_series
from seasam.stages.stocks.settings import StockModels
from seasam.stocks import ControlRule, StockFit
from seasam.stocks.growth import Growth as Equation
from seasam.stocks.growth import PellaTomlinson
from seasam.stocks.model import MOST_TAKEN

# A 95% interval is this many standard deviations wide.
_WIDTH = 3.92


@dataclass(frozen=True)
class Followed:
    """A stock, the ``regions`` that land it as ``species``, and its fit or its stated parameters."""

    name: str
    species: str
    regions: list[str]
    source: StockFit | Growth


@dataclass
class Shelf:
    """The project's stocks, each fitted when it is first needed. ``models`` is None if it has none."""

    inputs: Inputs
    models: StockModels | None
    year: int
    seed: int
    _fits: dict[str, StockFit | str] = field(default_factory=dict)

    def _fit(self, name: str) -> StockFit | str:
        """Or why it cannot be followed."""
        known = self.models.stocks if self.models else {}
        if name not in known:
            raise SeasamError(f"`growth` names '{name}', which is no stock of the project. {suggest(name, known)}")
        if name not in self._fits:
            path = self.inputs.source_file(known[name].source)
            read = read_series(path, error_kind=known[name].errors_as)
            if not read.series["catch"].get(self.year, 0) > 0:
                self._fits[name] = f"its series has no catch for the base year, {self.year}"
            else:
                fit = fit_of(read, path, name, known[name], self.seed)
                self._fits[name] = fit if fit.identified else "its size is not identified"
        return self._fits[name]

    def _stated(self, nation: Nation, scenario: Scenario, own: Sequence[Scenario]) -> Iterator[Followed]:
        """Regions that take `growth` from the top of the file share one stock. Any other has its own."""
        sharing: dict[tuple[str, str], tuple[Growth | str, list[str]]] = {}
        for region, each in zip(nation.regions, own, strict=True):
            for species, change in each.species.items():
                if change.growth:
                    general = species in scenario.species and scenario.species[species].growth is change.growth
                    name = (
                        change.growth if isinstance(change.growth, str) else species + f" in {region}" * (not general)
                    )
                    sharing.setdefault((name, species), (change.growth, []))[1].append(region)
        for (name, species), (growth, regions) in sharing.items():
            source = self._fit(growth) if isinstance(growth, str) else growth
            if isinstance(source, str):
                raise SeasamError(
                    f"The stock '{name}' cannot be followed, since {source}. Give its parameters instead."
                )
            if sum(other == name for other, _ in sharing) > 1:
                raise SeasamError(f"Two species take their `growth` from '{name}'. Give each its own.")
            yield Followed(name, species, regions, source)

    def followed(self, nation: Nation, scenario: Scenario, own: Sequence[Scenario]) -> list[Followed]:
        """Those that the scenario states, and each of the project's whose fleets it changes. ``own`` is by region."""
        found, by_region = list(self._stated(nation, scenario, own)), dict(zip(nation.regions, own, strict=True))
        for name, model in self.models.stocks.items() if self.models else ():
            fished = model.fished_by
            if fished is None or fished.region not in by_region or any(each.name == name for each in found):
                continue
            economy, there = nation.regions[fished.region], by_region[fished.region]
            landing = {fleet for fleet, caught in (economy.landings or {}).items() if fished.species in caught}
            change = there.species.get(fished.species)
            touched = change or landing & set(there.fleets) or there.export_prices or there.import_prices
            settled = change and (change.growth is not None or change.stock or change.reference_stock)
            if landing and touched and not settled and not isinstance(fit := self._fit(name), str):
                found.append(Followed(name, fished.species, [fished.region], fit))
        for region, there in by_region.items():
            for species, change in there.species.items():
                if change.follows_a_rule and not any(
                    each.species == species and region in each.regions for each in found
                ):
                    raise SeasamError(
                        f"The limit of {species} in {region} follows its stock, and no stock is known there. "
                        "Give it `growth`: a stock of config/stocks.yaml, or parameters such as {r: 0.3, b_k: 0.4}."
                    )
        return found

    def stock(self, followed: Followed, years: int, draws: Sequence[int] | None) -> Stock:
        """At its central values, or in each of some ``draws``. A draw is the same in whatever block it is solved."""
        source, key = followed.source, zlib.crc32(followed.name.encode())
        streams = [np.random.default_rng([self.seed, key, draw]) for draw in draws or ()]
        even, normal = (
            np.array([each.random() for each in streams]),
            np.array([each.normal(size=years + 1) for each in streams]).T,
        )
        equation: Equation
        shocks, proportional = np.zeros((years, 1)), True
        if isinstance(source, Growth):
            r = source.r_range[0] + even * np.ptp(source.r_range) if streams and source.r_range else source.r
            equation, biomass = PellaTomlinson(r, source.biomass / source.b_k, source.shape), source.biomass
            catch = biomass * (source.harvest_rate or equation.rate(np.log(biomass))[0])
        else:
            band, catch = source.biomass.loc[self.year], source.series.at[self.year, "catch"]
            equation, biomass = source._stock_equation, band["smoothed"]
            if streams and (sample := source.draws) is not None:
                at = (even * len(sample.last_stock)).astype(int)

                def chosen(values: np.ndarray) -> np.ndarray:
                    return values[at] if np.ndim(values) else values

                drawn: dict[str, Any] = {name: chosen(each) for name, each in vars(sample.growth).items()}
                equation = replace(sample.growth, **drawn)
                spread = np.nan_to_num(np.log(band["smoothed_high"] / band["smoothed_low"])) / _WIDTH
                biomass = biomass * np.exp(spread * normal[0])
                shocks, proportional = chosen(sample.shock_sd) * normal[1:], sample.proportional
        rule = ControlRule(**self.models.control_rule.model_dump()) if self.models else ControlRule()
        stock_msy, msy = equation.steady_state(0)

        def grown(step: int, size: np.ndarray, taken: np.ndarray) -> np.ndarray:
            expected = equation.next_stock(size, taken)
            return np.asarray(expected * np.exp(shocks[step]) if proportional else expected + shocks[step])

        def quota(size: np.ndarray) -> np.ndarray:
            return np.asarray(rule.quota(size / stock_msy, msy))

        return Stock(followed.name, followed.species, followed.regions, biomass, catch, grown, quota, MOST_TAKEN)
