"""Solving a scenario that has `regions` or `years`, into tables by region and year."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from seasam.cge.nation.results import Block, blocks_of
from seasam.cge.nation.scenarios import by_region, without_policy
from seasam.cge.paths import Walk, Year
from seasam.cge.scenario import Scenario
from seasam.cge.values import CALENDAR, step_of
from seasam.errors import SeasamError
from seasam.stages.cge import ranges
from seasam.stages.cge.studies import LEVELS, Sample
from seasam.stages.cge.study import Study
from seasam.stages.job import Tables
from seasam.stages.regions import inputs
from seasam.stages.regions.nation import nation_of, tables_by_region
from seasam.stages.regions.notes import notes_of
from seasam.stages.regions.stocks import Shelf
from seasam.stages.regions.sums import present_value_table

ACCOUNT_OF = {"fleets": "fleet", "sectors": "sector", "households": "household", "species": "species"}
NO_STOCKS = pd.DataFrame(
    {"scenario": "", "model": 0, "year": 0, "stock": ""}
    | dict.fromkeys(["biomass", "quota", "catch", "reference_biomass", "reference_catch"], 0.0),
    index=[0],
)[:0]


class Outlook:
    """A ``study`` on the nation of some ``tables``.

    Its changes are from the path without the policy, which is the base year unless a fish stock moves on its own.
    """

    def __init__(self, study: Study, tables: Tables, shelf: Shelf) -> None:
        self.study, self._tables, self._shelf = study, tables, shelf
        self.nation, self._fleet = nation_of(tables), tables["region"]["fleet"].iloc[0]
        self._mobility, self._years = (
            inputs.mobility_figures(shelf.inputs.source(inputs.SOURCE)),
            study.scenario.years or 1,
        )
        try:
            own = by_region(self.nation, study.scenario)
            self._refuse_stray_years(own)
            self._followed = shelf.followed(self.nation, study.scenario, own) if study.scenario.years else []
            otherwise = [without_policy(each) for each in own]
            self._scenarios = {study.name: own}
            if study.reference:
                supply = {"national_supply": study.scenario.national_supply}
                others = zip(
                    by_region(self.nation, study.reference[1].model_copy(update=supply)), otherwise, strict=True
                )
                self._scenarios[study.reference[0]] = [
                    each.model_copy(update={"species": usual.species | each.species}) for each, usual in others
                ]
        except SeasamError as error:
            raise SeasamError(f"{study.origin}: {error}") from None
        changes = [change for each in own for change in each.species.values()]
        if self._followed or any(each.reference_stock or each.reference_limit is not None for each in changes):
            self._scenarios[""] = otherwise

    def _refuse_stray_years(self, own: list[Scenario]) -> None:
        first = self._shelf.year
        for name, change in (item for each in own for item in each.species.items()):
            for year in (year for schedule in vars(change).values() if isinstance(schedule, dict) for year in schedule):
                if not 0 <= step_of(year, first) < self._years:
                    span = f"{first} to {first + self._years - 1}" if year >= CALENDAR else f"year 1 to {self._years}"
                    raise SeasamError(f"a schedule of {name} has the year {year}, and the path runs from {span}.")

    @cached_property
    def _redrawn(self) -> inputs.Redrawn:
        sources = self._shelf.inputs.stage("catalog")["lineage"]
        return inputs.Redrawn(self.nation, tables_by_region(self._tables), sources)

    def sample(self, method: str) -> Sample:
        used = list(self._mobility) if self.study.scenario.years else ["origin_substitution"]
        found = self._redrawn.inputs(
            self._shelf.inputs.source(ranges.SOURCE), [self._mobility[each].ref for each in used]
        )
        return Sample.of(found, method, self.study.draws, self._shelf.seed)

    def _walk(self, draws: range | None, values: Mapping[str, np.ndarray]) -> Iterator[Year]:
        walk = Walk(
            self.nation,
            list(self._scenarios.values()),
            self.study.models,
            inputs.mobility(self._mobility, self.study.scenario, values),
            [self._shelf.stock(each, self._years, draws) for each in self._followed],
            self._shelf.year,
            self._redrawn.years(values) if draws else None,
        )
        try:
            yield from walk.through(self._years)
        except SeasamError as error:
            raise SeasamError(f"{self.study.origin}: {error}") from None

    def _comparisons(self) -> Iterator[tuple[str, int | None, bool]]:
        """Each name in the tables, the scenario that is taken from the study's own, and whether levels are too."""
        names = list(self._scenarios)
        yield self.study.name, names.index("") if "" in names else None, False
        if self.study.reference:
            yield f"{self.study.name} minus {names[1]}", 1, True

    def _rows(self, year: Year, wanted: list[Block]) -> Iterator[tuple[str, dict[str, np.ndarray]]]:
        """By table, columns in which `case` counts the draws and models."""
        cleared, count = year.cleared, len(self._scenarios)
        cases = len(cleared.max_residuals) // count

        def by_scenario(array: np.ndarray) -> np.ndarray:
            return array.reshape(count, -1)

        reasons = by_scenario(np.array([cleared.failures.get(at, "") for at in range(count * cases)], object))
        residuals = by_scenario(cleared.max_residuals)
        rows: dict[str, Any]
        for name, other, of_levels in self._comparisons():
            for block in wanted:
                width = 1 if block.accounts is None else len(block.accounts)
                rows = {"scenario": name, "case": np.arange(cases).repeat(width), "region": block.region}
                if block.accounts is not None:
                    rows[ACCOUNT_OF[block.table]] = np.tile(np.array(block.accounts, object), cases)
                for measure, array in block.columns.items():
                    is_level = measure in (*LEVELS, "landings") and not of_levels
                    values = array.reshape(count, cases * width)
                    rows[measure] = values[0] if other is None or is_level else values[0] - values[other]
                if block.table == "results":
                    theirs = reasons[other or 0]
                    label = f"{list(self._scenarios)[other or 0] or 'without the policy'}: "
                    rows["max_residual"] = np.maximum(residuals[0], residuals[other or 0])
                    rows["failure"] = np.where((reasons[0] == "") & (theirs != ""), label + theirs, reasons[0])
                yield block.table, {key: np.broadcast_to(each, cases * width) for key, each in rows.items()}
            for stock, arrays in self._stocks(year).items():
                biomass, quota, catch = map(by_scenario, arrays)
                rows = {"scenario": name, "case": np.arange(cases), "stock": stock}
                rows |= {"biomass": biomass[0], "quota": quota[0], "catch": catch[0]}
                rows |= {"reference_biomass": biomass[other or 0], "reference_catch": catch[other or 0]}
                yield "stocks", {key: np.broadcast_to(each, cases) for key, each in rows.items()}

    def _stocks(self, year: Year) -> dict[str, tuple[np.ndarray, ...]]:
        """Those that are followed, and those that the scenario projects, over their base-year size and catch."""
        found: dict[str, tuple[np.ndarray, ...]] = dict(year.stocks)
        followed = {(each.species, region) for each in self._followed for region in each.regions}
        for at, (region, economy) in enumerate(self.nation.regions.items()):
            for name in self._scenarios[self.study.name][at].species:
                if (name, region) not in followed:
                    column, species = economy.species.index(name), year.species[at]
                    catch = year.landings[at][:, column] / economy.landed[0, :, column].sum()
                    label = name + f" in {region}" * self.nation.is_whole
                    found[label] = (species.stock[:, column], species.limit[:, column], catch)
        return found

    def _solved(self, draws: range | None, values: Mapping[str, np.ndarray]) -> tuple[Tables, Year]:
        """The tables, and the first year. Draws have only ``results`` and ``stocks``."""
        parts: dict[str, list[dict[str, np.ndarray]]] = defaultdict(list)
        first, models = None, np.array(self.study.models)
        for number, year in enumerate(self._walk(draws, values), self._shelf.year):
            first = first or year
            wanted = [
                each for each in blocks_of(self.nation, year, self._fleet) if not draws or each.table == "results"
            ]
            for table, rows in self._rows(year, wanted):
                parts[table].append(rows | {"year": np.full(len(rows["case"]), number)})
        tables = {"stocks": NO_STOCKS.assign(**{"draw": 0} if draws else {})}
        for table, pieces in parts.items():
            names = dict.fromkeys(name for each in pieces for name in each)
            joined = pd.DataFrame(
                {name: np.concatenate([each.get(name, np.nan * each["case"]) for each in pieces]) for name in names}
            )
            joined = joined.iloc[np.lexsort([joined["case"], joined["scenario"] != self.study.name])]
            draw, model = np.divmod(joined.pop("case").to_numpy(), len(models))
            joined = joined.assign(model=models[model], **{"draw": draws.start + draw} if draws else {})
            first_columns = [name for name in ("scenario", "draw", "model", "region", "year") if name in joined]
            last = [name for name in ("max_residual", "failure") if name in joined]
            columns = [*first_columns, *joined.columns.drop(first_columns + last), *last]
            tables[table] = joined[columns].reset_index(drop=True).infer_objects()
        assert first is not None
        return tables, first

    def central(self) -> Tables:
        """With every input at its own value."""
        tables, first = self._solved(None, {})
        notes = notes_of(self.study, self.nation, self._scenarios[self.study.name], self._followed, first, tables)
        tables["notes"] = pd.DataFrame(
            [(self.study.name, *each) for each in notes], columns=["scenario", "kind", "note"]
        )
        if self.study.scenario.years:
            tables["present_values"] = present_value_table(tables["results"], self.study.scenario.discount_rate)
        return tables

    def drawn(self, draws: range, sample: Sample) -> Tables:
        return self._solved(draws, sample.values(draws))[0]

    def point(self, number: int) -> pd.DataFrame:
        """One point of the factorial grid: a path's present values, or else its results."""
        point = self.study.point(number)
        study = replace(self.study, scenario=self.study.at(point), reference=None)
        tables = Outlook(study, self._tables, self._shelf).central()
        found = tables.get("present_values", tables["results"])
        labels = {".".join(keys): "null" if at is None else str(at) for keys, at in point.items()}
        return found.assign(**labels)[["scenario", *labels, *found.columns[1:]]]
