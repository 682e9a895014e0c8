"""The stock equations: next year's stock from this year's stock and catch."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

# A float or an array of trial values.
Values = Any


@dataclass(frozen=True)
class Power:
    """The paper's equation: next stock = s1 (stock - catch) ** s2."""

    s1: Values
    s2: Values

    @classmethod
    def yielding(cls, msy: Values, stock_msy: Values) -> Power:
        s2 = 1 - msy / stock_msy
        return cls(stock_msy / (stock_msy - msy) ** s2, s2)

    def next_stock(self, stock: Values, catch: Values) -> Values:
        return self.s1 * np.maximum(stock - catch, 0) ** self.s2

    def slopes(self, stock: Values, catch: Values) -> tuple[Values, Values]:
        """The derivatives in stock and in catch."""
        slope = self.s1 * self.s2 * (stock - catch) ** (self.s2 - 1)
        return slope, -slope

    def curvature(self, stock: float, catch: float) -> Values:
        """The second derivatives in stock and catch, as a matrix."""
        return self.slopes(stock, catch)[0] * (self.s2 - 1) / (stock - catch) * np.array([[1, -1], [-1, 1]])

    @property
    def capacity(self) -> Values:
        return self.s1 ** (1 / (1 - self.s2))

    def steady_state(self, discount_rate: float) -> tuple[Values, Values]:
        """The stock and catch at which a fish left in the sea earns the discount rate. At zero, this is MSY."""
        escapement = (self.s1 * self.s2 / (1 + discount_rate)) ** (1 / (1 - self.s2))
        stock = self.s1 * escapement**self.s2
        return stock, stock - escapement


@dataclass(frozen=True)
class Schaefer:
    """Next stock = stock + r stock (1 - stock / K) - catch."""

    r: Values
    capacity: Values

    @classmethod
    def yielding(cls, msy: Values, stock_msy: Values) -> Schaefer:
        return cls(2 * msy / stock_msy, 2 * stock_msy)

    def next_stock(self, stock: Values, catch: Values) -> Values:
        return np.maximum(stock + self.r * stock * (1 - stock / self.capacity) - catch, 0)

    def slopes(self, stock: Values, catch: Values) -> tuple[Values, Values]:
        return 1 + self.r * (1 - 2 * stock / self.capacity), -1.0

    def curvature(self, stock: float, catch: float) -> Values:
        return np.diag([-2 * self.r / self.capacity, 0])

    def steady_state(self, discount_rate: float) -> tuple[Values, Values]:
        stock = self.capacity * (1 - discount_rate / self.r) / 2
        return stock, self.r * stock * (1 - stock / self.capacity)


@dataclass(frozen=True)
class PellaTomlinson:
    """Next stock = stock + r stock (1 - (stock / K) ** (n - 1)) / (n - 1) - catch.

    A ``shape`` n of 2 is Schaefer's curve, and its limit at 1 is Fox's.
    """

    r: Values
    capacity: Values
    shape: Values

    @property
    def _bend(self) -> Values:
        return np.where(self.shape == 1, 1e-12, self.shape - 1)

    def rate(self, log_stock: Values) -> tuple[Values, Values]:
        """Growth as a share of the stock, and its derivative in the stock's logarithm."""
        crowding = np.expm1(self._bend * (log_stock - np.log(self.capacity)))
        return -self.r / self._bend * crowding, -self.r * (crowding + 1)

    def next_stock(self, stock: Values, catch: Values) -> Values:
        return np.maximum(stock + stock * self.rate(np.log(np.maximum(stock, 1e-300)))[0] - catch, 0)

    def slopes(self, stock: Values, catch: Values) -> tuple[Values, Values]:
        return 1 + sum(self.rate(np.log(stock))), -1.0

    def curvature(self, stock: float, catch: float) -> Values:
        return np.diag([self.shape * self.rate(np.log(stock))[1] / stock, 0])

    def steady_state(self, discount_rate: float) -> tuple[Values, Values]:
        impatience = self._bend * discount_rate / self.r
        if np.any(impatience >= 1):
            return 0.0, 0.0
        stock = self.capacity * np.exp((np.log1p(-impatience) - np.log1p(self._bend)) / self._bend)
        return stock, stock * self.rate(np.log(stock))[0]


Growth = Power | Schaefer | PellaTomlinson
