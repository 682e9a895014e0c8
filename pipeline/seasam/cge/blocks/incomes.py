"""Incomes, and the final demand that they pay for (equations 17 to 24, 27, 30 and 38)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from seasam.cge.arrays import (
    Batch,
    ByGood,
    ByHousehold,
    ByIndustry,
    Column,
    GoodByHousehold,
    HouseholdByUnknown,
    IncomeByUnknown,
    across,
    times,
)
from seasam.cge.blocks.common import NEARLY_ZERO, Layout, Shock
from seasam.cge.blocks.production import Activity, Production, Slopes
from seasam.cge.blocks.trade import Prices


@dataclass
class Spending(Batch):
    """``basket`` holds the shares of each household's spending, and ``demand`` the quantities of all final buyers."""

    labor_income: Column
    capital_income: Column
    by_household: ByHousehold
    price_index: ByHousehold
    basket: GoodByHousehold
    demand: ByGood


@dataclass
class Incomes(Batch):
    """What households get of each industry's wages and returns, what each spends of a dollar that all get from a
    factor, and the fixed ``budgets`` of all other buyers.
    """

    of_wages: ByIndustry
    of_returns: ByIndustry
    spent_of_labor: ByHousehold
    spent_of_capital: ByHousehold
    substitution: ByHousehold
    basket: GoodByHousehold
    budgets: ByGood

    def spending(self, shock: Shock, prices: Prices, now: Activity, rent: tuple[ByIndustry, ByIndustry]) -> Spending:
        labor = (self.of_wages * now.wage * now.labor + rent[0]).sum(axis=1, keepdims=True)
        capital = (self.of_returns * now.capital_return * now.capital + rent[1]).sum(axis=1, keepdims=True)
        spent = self.spent_of_labor * labor + self.spent_of_capital * capital + shock.spent_of_transfers
        power, center = 1 - self.substitution + NEARLY_ZERO, across(prices.log_paid, self.basket)
        spread = power[:, None] * (prices.log_paid[..., None] - center[:, None])
        inner = (self.basket * np.expm1(spread)).sum(axis=1)
        index, basket = np.exp(center + np.log1p(inner) / power), self.basket * np.exp(spread) / (1 + inner[:, None])
        return Spending(labor, capital, spent, index, basket, (times(basket, spent) + self.budgets) / prices.paid)

    def d_incomes(
        self, at: Layout, production: Production, now: Activity, slopes: Slopes, d_rent: IncomeByUnknown
    ) -> IncomeByUnknown:
        """Adds the pay of labor and capital to ``d_rent``."""
        wages, returns = self.of_wages * now.wage, self.of_returns * now.capital_return
        pay = (wages * now.labor).sum(axis=1, keepdims=True)
        d_rent[:, 0, at.inputs] += wages * slopes.labor
        d_rent[:, 1, at.inputs] += returns * slopes.capital
        d_rent[:, 0, at.factors] += across(wages, slopes.labor_by_factor) + pay * production.wage_only
        d_rent[:, 1, at.factors] += across(returns, slopes.capital_by_factor) + across(
            returns * now.capital, production.pool
        )
        return d_rent

    def d_spending(self, at: Layout, prices: Prices, spent: Spending, d_incomes: IncomeByUnknown) -> HouseholdByUnknown:
        """Spending moves with incomes. The move of the price index shifts every share alike, and so counts here too."""
        out = np.stack([self.spent_of_labor, self.spent_of_capital], axis=2) @ d_incomes
        by_index = ((self.substitution - 1) * spent.by_household)[..., None]
        out[:, :, at.prices] += by_index * spent.basket.mT * prices.local_of_use[:, None]
        return out

    def own_price_effect(self, prices: Prices, spent: Spending) -> ByGood:
        """The fall in final demand with the log of the price paid, apart from what ``d_spending`` holds."""
        return (times(spent.basket, self.substitution * spent.by_household) + self.budgets) / prices.paid
