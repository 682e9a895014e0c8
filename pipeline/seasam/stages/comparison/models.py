"""One cut in a fleet's catch, put through every model of the same SAM."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import pandas as pd

from seasam.accounts.chart import fleet_industry
from seasam.cge.economy import Economy
from seasam.cge.scenario import FleetChange, Scenario
from seasam.cge.solutions import solve
from seasam.errors import SeasamError, suggest
from seasam.impacts.base import economic_base
from seasam.impacts.budgets import Budgets, ResidentShares
from seasam.impacts.feam import feam_impact
from seasam.impacts.multipliers import FixedPriceModel, exports_apart, regional_model
from seasam.roles import Role
from seasam.strict import parse

CUT_PERCENT = 10
SHOCK = -CUT_PERCENT / 100
MEASURES = ["catch", "processing", "output", "employment", "factor_income", "household_income"]
Row = dict[str, float | str]


@dataclass(frozen=True, eq=False)
class Comparison:
    """``fleet`` loses the catch. Its plants lose the same share of their output, where a model must be told so."""

    economy: Economy
    fleet: str

    def _with(self, *roles: Role) -> list[str]:
        return [account for account in self.economy.sam.index if self.economy.roles[account] in roles]

    @cached_property
    def _industries(self) -> list[str]:
        return self._with(Role.INDUSTRY)

    @cached_property
    def _fishery(self) -> list[str]:
        plants = [fleet_industry(name, "processing") for name in self.economy.fleets]
        fleets = [each.industry for each in self.economy.fleets.values()]
        return [name for name in self._industries if name in fleets + plants]

    @cached_property
    def _cut(self) -> pd.Series:
        """The direct change in the output of the fleet and then, if it has any, of its plants."""
        names = [self.economy.fleets[self.fleet].industry, fleet_industry(self.fleet, "processing")]
        return SHOCK * self.economy.sam[[name for name in names if name in self._industries]].sum()

    @cached_property
    def _factor_income(self) -> pd.Series:
        return self.economy.sam.loc[self._with(Role.LABOR, Role.CAPITAL), self._industries].sum()

    @cached_property
    def _jobs(self) -> pd.Series:
        return pd.Series(self.economy.jobs or {}, dtype=float).reindex(self._industries)

    def _direct(self, output: pd.Series) -> Row:
        return {"catch": output[self._cut.index[0]], "processing": output[self._cut.index[1:]].sum()}

    @cached_property
    def _exports_apart(self) -> pd.DataFrame:
        return exports_apart(self.economy.sam, self.economy.roles)

    def _model(self, kind: str) -> FixedPriceModel:
        model = regional_model(self._exports_apart, self.economy.roles, self.economy.jobs, kind)
        paid = (self._factor_income / model.outputs).reindex(model.outputs.index).fillna(0.0)
        return replace(model, per_unit=model.per_unit.assign(factor_income=paid))

    def _row(self, impact: pd.DataFrame) -> Row:
        return self._direct(impact["change"]) | dict(impact.filter(MEASURES).sum())

    def _exporters(self) -> list[str]:
        """The fishery, and every industry that sells mostly outside the region or to the federal government."""
        sam, goods = self.economy.sam, self._with(Role.COMMODITY)
        sold_outside = sam[self._with(Role.OUTSIDE, Role.FEDERAL_GOVERNMENT)].sum(axis=1)
        made = sam.loc[self._industries, goods]
        share = (sold_outside[goods] / made.sum()).where(made.sum() > 0, 0).clip(upper=1)
        exports = made @ share + sold_outside[self._industries]
        return [name for name in self._industries if name in self._fishery or 2 * exports[name] > sam[name].sum()]

    def economic_base(self, wider_jobs: Mapping[str, float] | None) -> Iterator[tuple[str, Row]]:
        def change(activity: pd.Series, basic: list[str], wider: Mapping[str, float] | None = None) -> float:
            return SHOCK * activity[self._cut.index].sum() * economic_base(activity, basic, wider).multiplier

        row, has_jobs = self._direct(self._cut), self._jobs.sum() > 0
        by_assignment = {"factor_income": change(self._factor_income.clip(lower=0), self._exporters())}
        if has_jobs:
            by_assignment["employment"] = change(self._jobs, self._exporters())
        yield "Economic base, by assignment", row | by_assignment
        if has_jobs and wider_jobs is not None and set(self._industries) <= {*wider_jobs, *self._fishery}:
            by_quotient = change(self._jobs, self._fishery, wider_jobs)
            yield "Economic base, by location quotient", row | {"employment": by_quotient}

    def demand_driven(self, kind: str) -> Row:
        """Final demand for the fleet's fish and its plants' products falls, by as much as yields the cut."""
        model, sales = self._model(kind), self.economy.sam.loc[self._cut.index].sum()
        final = model.outputs - model.coefficients @ model.outputs
        goods = [name for name in self._with(Role.COMMODITY) if sales[name]]
        fishing, pulled = self._cut.index[0], model.system.solve(final[[*self._cut.index, *goods]])
        if not pulled[fishing] > 1e-6 * model.outputs[fishing]:
            # All the fish goes to other industries, so the demand that falls can only be the fleet's own.
            pulled = model.system.solve({fishing: 1.0})
        change = pulled * self._cut[fishing] / pulled[fishing]
        return self._row(model.per_unit.mul(change, axis=0).assign(change=change))

    def mixed(self, with_plants: bool) -> Row:
        cut = self._cut if with_plants else self._cut[:1]
        return self._row(self._model("sam").impact(supply=cut.reindex(self._fishery, fill_value=0.0)))

    def _budgets(self) -> Budgets:
        """One vessel and one plant with the SAM's columns as budgets. Weight is in dollars landed; no cost is fixed."""
        sam, households, goods = self.economy.sam, self._with(Role.HOUSEHOLD), self._with(Role.COMMODITY)
        labor, capital = self._with(Role.LABOR), self._with(Role.CAPITAL)
        boats, plants = sam[self._cut.index[0]], sam[self._cut.index[1:]].sum(axis=1)
        landed, fishery_goods = boats.sum(), [name for name in goods if sam.loc[self._fishery, name].any()]
        bought = [name for name in goods if name not in fishery_goods]

        def costs(column: pd.Series, raw_fish: float) -> dict[str, float]:
            rest = column.drop([*bought, *labor, *capital]).sum() - raw_fish
            return {**dict(column[bought] / landed), "taxes, imports and other fish": rest / landed}

        def kept(column: pd.Series, factors: list[str]) -> float:
            reaching = (sam.loc[households, factors].sum() / sam[factors].sum()).fillna(0.0)
            return min(max(reaching @ column[factors] / (column[factors].sum() or 1), 0), 1)

        fish = {"landings": landed, "price": 1, "product_yield": 1, "wholesale_price": plants.sum() / landed}
        fish |= {"processing_wages": plants[labor].sum() / landed, "processing_costs": costs(plants, landed)}
        whole = {"number": 1, "shares": {"fish": 1}}
        shares = [kept(boats, labor), kept(boats, capital), *[kept(plants, labor)] * 2, kept(plants, capital)]
        spending = sam.loc[goods, households].sum(axis=1).clip(lower=0)
        budgets = {
            "resources": {"fish": fish},
            "vessels": {
                "fleet": whole | {"crew_share": boats[labor].sum() / landed, "variable_costs": costs(boats, 0)}
            },
            "processors": {"plants": whole} if plants.any() else {},
            # A commodity's multiplier already allows for the part of it that is imported.
            "categories": {name: {"local_share": 0} for name in costs(boats, 0)}
            | {name: {"local_share": 1, "sectors": {name: 1}} for name in bought},
            "resident_shares": dict(zip(ResidentShares.model_fields, shares, strict=True)),
            "household_spending": dict(spending / spending.sum()),
            "average_wage": sam.loc[labor, self._industries].sum().sum() / self._jobs.sum()
            if self._jobs.any()
            else None,
        }
        return parse(Budgets, budgets, "The FEAM budgets made from the SAM")

    def feam(self) -> Row:
        budgets, multipliers = self._budgets(), self._model("sam").multipliers()["household_income"]
        impact = feam_impact(budgets, budgets.with_landings({"fish": self._cut.iloc[0]}), multipliers)
        effects = {"household_income": impact["income"].sum(), "employment": impact["jobs"].sum(min_count=1)}
        return self._direct(self._cut) | effects

    def equilibrium(self, models: Iterable[int]) -> Iterator[tuple[str, Row]]:
        scenario = Scenario(fleets={self.fleet: FleetChange(catch_limit=f"-{CUT_PERCENT}%")})
        solutions = solve(self.economy, {"cut": scenario}, models)
        incomes = solutions.households().groupby("model")["income_change"].sum()
        for model, sectors in solutions.sectors().set_index("sector").groupby("model"):
            if failure := solutions.failures.get(("cut", model)):
                yield f"CGE, Model {model}", {"failure": failure}
                continue
            output = sectors["output"] - sectors["output"] / (1 + sectors["output_pct"] / 100)
            row = {
                "output": output.sum(),
                "employment": sectors["jobs_change"].sum(min_count=1),
                "factor_income": sectors["value_added_change"].sum(),
                "household_income": incomes[model],
            }
            yield f"CGE, Model {model}", self._direct(output) | row

    def table(self, models: Iterable[int], wider_jobs: Mapping[str, float] | None = None) -> pd.DataFrame:
        """The changes, in millions and in jobs, by model. A measure that a model does not have is empty."""
        if self.fleet not in self.economy.fleets:
            raise SeasamError(f"There is no fleet '{self.fleet}'. {suggest(self.fleet, self.economy.fleets)}")
        rows = {
            **dict(self.economic_base(wider_jobs)),
            "Input-output, open": self.demand_driven("open"),
            "Input-output, closed": self.demand_driven("closed"),
            "SAM": self.demand_driven("sam"),
            "Mixed, catch alone": self.mixed(with_plants=False),
            "Mixed, catch and plants": self.mixed(with_plants=True),
            "FEAM": self.feam(),
            **dict(self.equilibrium(models)),
        }
        table = pd.DataFrame(list(rows.values()), pd.Index(list(rows), name="model"), [*MEASURES, "failure"])
        return table.astype(dict.fromkeys(MEASURES, float) | {"failure": "str"}).fillna({"failure": ""})
