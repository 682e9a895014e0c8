"""What passes between regions, with its derivatives at the base year's shares.

The links are one vector a case, zero in the base year. For each region and traded good it has the log shift in the
import price and in export demand; for each region, the change in income from the others; and last the log wage and
return of the nation. What regions do in answer fills the same places: imports, export prices, income sent home, and
the use of labor and capital.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from seasam.cge.arrays import ByCase, ByUnknown, share
from seasam.cge.blocks.common import NEARLY_ZERO
from seasam.cge.closures import CLOSURES
from seasam.cge.nation.base import Nation
from seasam.cge.quantities import Cases
from seasam.cge.residency import pooled
from seasam.cge.system import System
from seasam.cge.welfare import spent

WAGE, RETURN = -2, -1


class SentHome(NamedTuple):
    """What each region's households get of a dollar of one region's incomes, by case, home and industry.

    ``before`` is what they got in the base year, by case and home.
    """

    wages: np.ndarray
    returns: np.ndarray
    rent: np.ndarray
    before: np.ndarray


def sent_home(cases: Cases, homes: np.ndarray) -> SentHome:
    crews, owners = homes[:, :, None]
    wages, returns = pooled(cases, cases.wleak * crews, cases.rleak * owners)
    unbooked = 1 - cases.rent_as_labor - cases.rent_as_capital
    rent = (
        cases.rent_as_labor * cases.rent_wleak * crews + (cases.rent_as_capital * cases.rent_rleak + unbooked) * owners
    )
    before = (cases.wleak * cases.labor_income * crews + cases.rleak * cases.capital_income * owners).sum(axis=2)
    return SentHome(*(array.swapaxes(0, 1) for array in (wages, returns, rent * cases.fishes, before)))


def mobile(nation: Nation, cases: Cases) -> np.ndarray:
    """By case, whether the nation has one market for labor, and whether it has one for capital."""
    moves = np.array([(each.labor_moves, each.capital_moves == "anywhere") for each in CLOSURES.values()])
    return (moves[cases.model - 1] | np.outer(cases.migration > 0, [True, False])) & (
        cases.conserved[:, None] & nation.is_whole
    )


@dataclass
class Markets:
    """The markets that join a batch of ``cases``, which are by region. ``origin`` is the elasticity among origins."""

    nation: Nation
    cases: list[Cases]
    origin: ByCase

    def __post_init__(self) -> None:
        count, goods = len(self.cases), len(self.nation.goods)
        self.size = count * (2 * goods + 1) + 2
        self.imports, self.exports = np.arange(2 * count * goods).reshape(2, count, goods)
        self.incomes = 2 * count * goods + np.arange(count)
        self.sent = [sent_home(each, homes) for each, homes in zip(self.cases, self.nation.homes, strict=True)]
        earned = np.sum([each.before for each in self.sent], axis=0)
        # Income from elsewhere is measured against the base year's, so that its error is as small as a price's.
        self.income_unit = earned + 1e-3 * earned.sum(axis=1, keepdims=True) + ~earned.any(axis=1, keepdims=True)
        self.stocks = np.sum([[each.labor_stock.sum(1), each.capital_stock.sum(1)] for each in self.cases], axis=0).T
        self.mobile = mobile(self.nation, self.cases[0])
        self.slope = self._by_good("eta")
        self.log_abroad = np.log([self._by_good("PWM", 1), self._by_good("PWE", 1)])
        # Where demand is flat, a good sells at the world's price whoever buys it.
        shipped = self.nation.shipments * (self.slope > 0)[:, :, None]
        self.of_imports = share(shipped, self._by_good("M")[:, None])
        self.of_exports = share(shipped, self._by_good("E")[:, :, None])

    def _by_good(self, symbol: str, otherwise: float = 0.0) -> np.ndarray:
        return self.nation.by_good([each[symbol] for each in self.cases], otherwise)

    def gaps(self, rows: np.ndarray, links: np.ndarray, answers: np.ndarray) -> np.ndarray:
        """The links that the regions' answers call for, less those that they were given."""
        origin, slope = self.origin[rows, None, None], self.slope[rows]
        (bought_abroad, sold_abroad), price = self.log_abroad[:, rows], answers[:, self.exports]
        power, of_exports = 1 - origin + NEARLY_ZERO, self.of_exports[rows]
        dearer = np.expm1(power[..., None] * (price[:, :, None] - bought_abroad[:, None]))
        index = np.log1p((self.of_imports[rows] * dearer).sum(axis=1)) / power
        wanted = (1 + answers[:, self.imports]) * np.exp(origin * (index + bought_abroad))
        demand = (of_exports * wanted[:, None]).sum(axis=2) * np.exp(-origin * price)
        demand += (1 - of_exports.sum(axis=2)) * np.exp(share(sold_abroad - price, slope))
        called = answers.copy()
        called[:, self.imports] = index
        called[:, self.exports] = (price - sold_abroad + slope * np.log(demand)) * (slope > 0)
        called[:, WAGE:] = (answers[:, WAGE:] - 1 + links[:, WAGE:]) * self.mobile[rows]
        return called - links

    def d_gaps(self, row: int, d_answers: np.ndarray) -> np.ndarray:
        """By the links, in one case, given the derivatives of the answers."""
        origin, slope, of_exports = self.origin[row], self.slope[row][..., None], self.of_exports[row]
        d_price, d_called = d_answers[self.exports], d_answers.copy()
        d_index = (self.of_imports[row].T @ d_price.swapaxes(0, 1)).swapaxes(0, 1)
        d_wanted = (d_answers[self.imports] + origin * d_index).swapaxes(0, 1)
        at_home = of_exports.sum(axis=1)[..., None]
        d_called[self.imports] = d_index
        d_called[self.exports] = slope * (of_exports.transpose(2, 0, 1) @ d_wanted).swapaxes(0, 1)
        d_called[self.exports] += at_home * (1 - slope * origin) * d_price
        identity = np.eye(self.size)
        d_called[WAGE:] = (d_answers[WAGE:] + identity[WAGE:]) * self.mobile[row, :, None]
        return d_called - identity


@dataclass
class Member:
    """The region ``at`` a position in the ``markets``, and its reduced ``system`` with no link moved."""

    markets: Markets
    at: int
    system: System

    def __post_init__(self) -> None:
        markets, self.cases = self.markets, self.markets.cases[self.at]
        self.own, common = markets.nation.places[self.at]
        goods = [*markets.imports[self.at, common], *markets.exports[self.at, common]]
        factors = [markets.size + WAGE, markets.size + RETURN]
        # The places of the links that it feels, and of those that it answers in.
        self.feels = np.array([*goods, markets.incomes[self.at], *factors])
        self.moves = np.array([*goods, *markets.incomes, *factors])

    @cached_property
    def _income_by_household(self) -> np.ndarray:
        return self.markets.income_unit[:, self.at, None] * share(self.cases.TYH, self.cases.TYH.sum(1, keepdims=True))

    def _shifts(self, felt: np.ndarray) -> np.ndarray:
        """Of import prices and of export demand, by case and commodity."""
        shifts = np.zeros((2, len(felt), self.cases.D.shape[1]))
        shifts[:, :, self.own] = felt[:, :-3].reshape(len(felt), 2, len(self.own)).swapaxes(0, 1)
        return shifts

    def under(self, rows: np.ndarray, felt: np.ndarray) -> System:
        """The system of some cases, given the links that it feels."""
        system = self.system if np.array_equal(rows, np.arange(len(self.cases.X))) else self.system.taken(rows)
        shock, (imports, exports) = system.shock, self._shifts(felt)
        income = (spent(self.cases) * self._income_by_household)[rows] * felt[:, -3, None]
        moved = replace(
            shock,
            log_import_price=shock.log_import_price + imports,
            log_export_price=shock.log_export_price + exports,
            spent_of_transfers=shock.spent_of_transfers + income,
            log_factor_supply=shock.log_factor_supply + system.closure.pull(felt[:, WAGE], felt[:, RETURN]),
        )
        return replace(system, shock=moved)

    def answer(self, rows: np.ndarray, system: System, felt: np.ndarray, unknowns: ByUnknown) -> np.ndarray:
        point, cases, own, sent = system.evaluate(unknowns), self.cases, self.own, self.markets.sent[self.at]
        now, prices = point.activity, point.prices
        dearer = prices.log_paid - np.log(cases.PWM[rows]) - self._shifts(felt)[0]
        imports = share(point.use, cases.Q[rows]) * np.exp(cases.nu[rows] * dearer) - 1
        incomes = (
            now.wage * now.labor,
            now.capital_return * now.capital,
            (now.value_added - now.unit_cost) * now.output,
        )
        home = sum((rates[rows] @ income[..., None])[..., 0] for rates, income in zip(sent, incomes, strict=False))
        used = np.stack([now.labor.sum(axis=1), now.capital.sum(axis=1)], axis=1) / self.markets.stocks[rows]
        home = (home - sent.before[rows]) / self.markets.income_unit[rows]
        return np.hstack([imports[:, own], prices.log_export[:, own], home, used])

    def linked(self, links: np.ndarray) -> Cases:
        """Its cases, with what the other regions do in the place of what it took as given."""
        felt, cases = links[:, self.feels], self.cases
        imports, exports = np.exp(self._shifts(felt))
        return cases | {
            "PWM": cases.PWM * imports,
            "PWE": cases.PWE * exports,
            "REMH": cases.REMH + self._income_by_household * felt[:, -3, None],
            "outside_wage": cases.outside_wage * np.exp(felt[:, WAGE]),
            "outside_return": cases.outside_return * np.exp(felt[:, RETURN]),
        }
