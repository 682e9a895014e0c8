"""Production: costs, output and the demand for factors (equations 5 to 16).

An industry's input is its bundle of labor and capital, which in a fleet is effort.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seasam.cge.arrays import (
    Batch,
    ByFactor,
    ByGood,
    ByIndustry,
    Column,
    GoodByIndustry,
    IndustryByFactor,
    IndustryByGood,
    Jacobian,
    across,
    diagonal,
    times,
)
from seasam.cge.blocks.common import Layout, Shock, two_way
from seasam.cge.blocks.trade import Prices


class Size(NamedTuple):
    """The part of an :class:`Activity` that no price moves."""

    scale: ByIndustry
    d_scale: ByIndustry
    output_per_scale: ByIndustry
    response: ByIndustry


@dataclass
class Activity(Batch):
    """What industries do at a point. ``scale`` is input over the base year's."""

    wage: Column
    capital_return: ByIndustry
    input_cost: ByIndustry
    labor_of_cost: ByIndustry
    scale: ByIndustry
    d_scale: ByIndustry
    # The elasticity of output to input, which is nil once the season closes early.
    response: ByIndustry
    output_per_scale: ByIndustry
    labor_per_scale: ByIndustry
    capital_per_scale: ByIndustry
    output: ByIndustry
    labor: ByIndustry
    capital: ByIndustry
    # These are per unit of output.
    price: ByIndustry
    value_added: ByIndustry
    unit_cost: ByIndustry
    break_even: ByIndustry


class Slopes(NamedTuple):
    """Derivatives of an :class:`Activity`: the first three by own input, and the others by log factor prices."""

    output: ByIndustry
    labor: ByIndustry
    capital: ByIndustry
    log_cost: IndustryByFactor
    labor_by_factor: IndustryByFactor
    capital_by_factor: IndustryByFactor


@dataclass
class Production(Batch):
    """Quantities are the base year's. ``response`` is the elasticity of output to input, and ``pool`` marks the
    factor price that is each industry's return. For one that ``may_close``, the unknown is the relative change in
    input itself and not its log, so that -1 is no output.
    """

    output: ByIndustry
    labor: ByIndustry
    capital: ByIndustry
    input: ByIndustry
    labor_of_cost: ByIndustry
    substitution: ByIndustry
    response: ByIndustry
    log_longest_season: ByIndustry
    is_open: ByIndustry
    may_close: ByIndustry
    makes: IndustryByGood
    uses: GoodByIndustry
    pool: IndustryByFactor

    def sized(self, shock: Shock, size: ByIndustry) -> Size:
        grown, in_full_season = np.exp(size), shock.log_productivity + self.log_longest_season + self.response * size
        return Size(
            scale=np.where(self.may_close, 1 + size, grown) * self.is_open,
            d_scale=np.where(self.may_close, 1, grown) * self.is_open,
            output_per_scale=self.output * np.exp(np.minimum(in_full_season, shock.log_closing_catch) - size),
            response=self.response * (in_full_season < shock.log_closing_catch),
        )

    def activity(self, shock: Shock, prices: Prices, size: Size, log_factor: ByFactor) -> Activity:
        log_wage, log_return = log_factor[:, :1], times(self.pool, log_factor)
        log_cost, labor_of_cost = two_way(self.labor_of_cost, log_wage, log_return, 1 - self.substitution)
        cost, scale, output = np.exp(log_cost), size.scale, size.output_per_scale
        labor = self.labor * np.exp(self.substitution * (log_cost - log_wage))
        capital = self.capital * np.exp(self.substitution * (log_cost - log_return))
        price, materials = times(self.makes, prices.received), across(prices.paid, self.uses)
        unit_cost = cost * self.input / output
        return Activity(
            wage=np.exp(log_wage),
            capital_return=np.exp(log_return),
            input_cost=cost,
            labor_of_cost=labor_of_cost,
            scale=scale,
            d_scale=size.d_scale,
            response=size.response,
            output_per_scale=output,
            labor_per_scale=labor,
            capital_per_scale=capital,
            output=output * scale,
            labor=labor * scale,
            capital=capital * scale,
            price=price,
            value_added=shock.net_of_tax * price - materials,
            unit_cost=unit_cost,
            break_even=materials + unit_cost / shock.openness,
        )

    @property
    def wage_only(self) -> np.ndarray:
        return np.eye(1, self.pool.shape[2])

    def slopes(self, now: Activity) -> Slopes:
        log_cost = self.pool + now.labor_of_cost[..., None] * (self.wage_only - self.pool)
        return Slopes(
            output=now.output_per_scale * now.d_scale * now.response,
            labor=now.labor_per_scale * now.d_scale,
            capital=now.capital_per_scale * now.d_scale,
            log_cost=log_cost,
            labor_by_factor=(now.labor * self.substitution)[..., None] * (log_cost - self.wage_only),
            capital_by_factor=(now.capital * self.substitution)[..., None] * (log_cost - self.pool),
        )

    def residuals(self, shock: Shock, now: Activity) -> ByIndustry:
        """The log of price over the one that breaks even: equation 9, 9' or 16."""
        return np.log(shock.net_of_tax * now.price / now.break_even)

    def add_derivatives(
        self, out: Jacobian, at: Layout, shock: Shock, prices: Prices, now: Activity, slopes: Slopes
    ) -> None:
        cost = now.unit_cost / shock.openness / now.break_even
        out[:, at.inputs, at.prices] = self.makes * (prices.d_received[:, None] / now.price[..., None])
        out[:, at.inputs, at.prices] -= self.uses.mT * (prices.d_paid[:, None] / now.break_even[..., None])
        diagonal(out)[:, at.inputs] = -cost * (1 - now.response)
        out[:, at.inputs, at.factors] = -cost[..., None] * slopes.log_cost

    def goods_used(self, now: Activity) -> ByGood:
        return times(self.uses, now.output)

    def goods_made(self, size: Size) -> ByGood:
        return across(size.output_per_scale * size.scale, self.makes)

    def d_made(self, slopes: Slopes) -> GoodByIndustry:
        return self.makes.mT * slopes.output[:, None]

    def d_used_less_made(self, slopes: Slopes, per_use: ByGood, per_supply: ByGood) -> GoodByIndustry:
        return (self.uses * per_use[..., None] - self.makes.mT * per_supply[..., None]) * slopes.output[:, None]
