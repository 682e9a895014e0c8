"""A solved economy: its path and its steady state."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.world.base import HIGH_SEAS, STOCK, ZONES
from seasam.world.market import Market, clear
from seasam.world.model import World, share
from seasam.world.policy import DOLLARS_PER_MILLION, Wedges
from seasam.world.subsidies import subsidy_per_tonne

STEADY = "steady"
# The paper's horizon. It is lengthened if the years beyond it would weigh more than this in welfare.
USUAL_YEARS, TAIL_WEIGHT = 200, 0.005


def horizon(world: World, years: int | None) -> int:
    if years is None:
        return max(USUAL_YEARS, math.ceil(math.log(TAIL_WEIGHT, world.parameters.discount_factor)))
    if years < 2:
        raise SeasamError(f"A path needs two years or more, not {years}.")
    return years


def stock_name(world: World, at: int) -> str:
    return listing(world.stocks.loc[at, STOCK])


@dataclass(frozen=True, eq=False)
class Outcome:
    """The result of :func:`open_access` or :func:`planner`. There is one only if the solve converged.

    Its tables have a row for each year from 0 and a last one, ``steady``, for the steady state. Stocks are those
    at the start of the year. ``residual`` is the largest relative gap left in any equation.
    """

    world: World
    residual: float
    _ratio: np.ndarray
    _wedges: Wedges | None
    _tax: np.ndarray | None

    @cached_property
    def _market(self) -> Market:
        return clear(self.world, self._ratio, self._wedges, self._tax)

    @cached_property
    def _base(self) -> Market:
        return clear(self.world, self.world.start)

    @property
    def years(self) -> int:
        return (self._ratio.shape[1] - 1) // self.world.steps_per_year

    def _yearly(self, rates: np.ndarray, columns: pd.Index | list[str], opening: bool = False) -> pd.DataFrame:
        steps = rates[:, :-1].reshape(len(rates), self.years, -1)
        values = np.hstack([steps[..., 0] if opening else steps.mean(axis=2), rates[:, -1:]])
        return pd.DataFrame(values.T, pd.Index([*range(self.years), STEADY], name="year"), columns)

    @property
    def _stocks(self) -> pd.MultiIndex:
        return pd.MultiIndex.from_frame(self.world.stocks[STOCK])

    @property
    def stock_ratio(self) -> pd.DataFrame:
        """Stock over capacity, by location and species."""
        return self._yearly(self._ratio, self._stocks, opening=True)

    @property
    def harvest(self) -> pd.DataFrame:
        """Tonnes, by location and species."""
        return self._yearly(self._market.harvest, self._stocks)

    @property
    def tax(self) -> pd.DataFrame:
        """Dollars a tonne, by stock, with a row for every step. The planner's is the optimal tax."""
        tax = np.zeros_like(self._ratio) if self._tax is None else self._tax
        times = [*(np.arange(tax.shape[1] - 1) / self.world.steps_per_year), STEADY]
        return pd.DataFrame(tax.T * DOLLARS_PER_MILLION, pd.Index(times, name="year"), self._stocks)

    @property
    def tax_revenue(self) -> pd.DataFrame:
        """Millions of dollars, by the country whose fleet pays."""
        paid = (self._market.price - self._market.cost) * self._market.tonnes
        return self._yearly(self.world.by_country @ paid, self.world.countries.index)

    @property
    def prices(self) -> pd.DataFrame:
        """World prices by species, 1 in the base year and infinite where a buyer is cut off.

        Each is the geometric mean of the importers' price indices, weighted by their base-year spending.
        """
        weights = self._base.spending / self._base.spending.sum(axis=1, keepdims=True)
        with np.errstate(divide="ignore"):
            change = np.log(np.where(weights > 0, share(self._market.basket, self._base.basket), 1))
        logs = (weights * change).sum(axis=1) / (1 - self.world.parameters.exporter_elasticity)
        return self._yearly(np.exp(logs), self.world.species)

    @cached_property
    def _totals(self) -> dict[str, np.ndarray]:
        world, market, countries = self.world, self._market, self.world.countries
        labor = (world.by_country @ market.wages / countries[["wage"]].to_numpy()).sum(axis=0)
        # Fish are counted in units that make their base-year utility what was spent on them, so welfare starts at GDP.
        fish = world.budget @ (1 + self._base.log_price_index - market.log_price_index)
        outside = countries["gdp"].sum() - market.wages.sum(axis=0)
        subsidized = (
            subsidy_per_tonne(world).to_numpy()[world.country_of] * (world.fisheries["zone"] == HIGH_SEAS).to_numpy()
        )
        return {
            "harvest": market.tonnes.sum(axis=0),
            "fishery_labor_share": labor / countries["employment"].sum(),
            "outside_labor_share": 1 - labor / countries["employment"].sum(),
            "tax_revenue": ((market.price - market.cost) * market.tonnes).sum(axis=0),
            "subsidy_cost": subsidized @ market.tonnes,
            "fish_welfare": fish,
            "outside_welfare": outside,
            "welfare": fish + outside,
        }

    @cached_property
    def totals(self) -> pd.DataFrame:
        """World totals. A stock ratio is the plain mean over stocks, as in the paper; money is in millions."""
        zones = self.world.stocks["zone"].to_numpy()
        means = {"stock_ratio": self._ratio.mean(axis=0)}
        means |= {f"{zone}_stock_ratio": self._ratio[zones == zone].mean(axis=0) for zone in ZONES if zone in zones}
        means["weighted_stock_ratio"] = self.world.capacity[:, 0] @ self._ratio / self.world.capacity.sum()
        stocks = self._yearly(np.array(list(means.values())), list(means), opening=True)
        return stocks.join(self._yearly(np.array(list(self._totals.values())), list(self._totals)))

    def _discounted(self, rates: np.ndarray) -> float:
        """After the path's end, the steady state goes on for ever."""
        steps = self.world.steps_per_year
        discount = self.world.parameters.discount_factor ** (1 / steps)
        weights = discount ** np.arange(len(rates))
        weights[-1] /= 1 - discount
        return float(weights @ rates / steps)

    @property
    def present_value(self) -> float:
        """Discounted welfare in millions of dollars. As in the paper, it takes fleets' own costs for the whole cost."""
        return self._discounted(self._totals["welfare"])

    @property
    def present_value_after_subsidies(self) -> float:
        """The same, less what subsidies cost at the rates that the paper's tax takes back."""
        return self.present_value - self._discounted(self._totals["subsidy_cost"])
