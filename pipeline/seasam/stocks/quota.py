"""Quota rules for a fitted stock, compared by simulation."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.stocks.control import ControlRule
from seasam.stocks.fit import StockFit
from seasam.stocks.harvesting import Fishery, Rule, dynamic_program, linearized, simulate
from seasam.stocks.kalman import Array

PATHS, YEARS, SHOWN_STOCKS = 2000, 150, 201


@dataclass(frozen=True)
class QuotaRules:
    """The rules that maximize the present value of revenue.

    ``schedule`` has each rule's quota by stock; the linear one may be negative. ``summary`` has the linear rule, next
    year's quotas and the value of information. ``comparison`` has each rule's results in simulation.
    """

    schedule: pd.DataFrame
    summary: pd.DataFrame
    comparison: pd.DataFrame

    def quota(self, stock: float) -> float:
        """The dynamic program's quota."""
        return float(np.interp(stock, self.schedule["stock"], self.schedule["dynamic_program"]))


def _demand(fit: StockFit, price_flexibility: float | None) -> tuple[float, float]:
    """The price at no catch, and its fall per unit: a line through the last year's catch and price."""
    series = fit.series
    priced = series[series["price"] > 0].dropna(subset="catch") if "price" in series else series.iloc[:0]
    last = (priced if len(priced) else series.assign(price=1.0).dropna(subset="catch")).iloc[-1]
    if price_flexibility is not None:
        slope = price_flexibility * last["price"] / (last["catch"] or series["catch"].mean())
    else:
        # A slope that is absent, not identified or upward leaves the price constant.
        slope = abs(np.fmin(fit.parameters["estimate"].get("h2", 0.0), 0.0))
    return float(last["price"] + slope * last["catch"]), float(slope)


def _compared(fishery: Fishery, rules: dict[str, Rule], stock: float, error_sd: float, seed: int) -> pd.DataFrame:
    """Every rule meets the same shocks, so that differences between rules are sharp."""
    normal = np.random.default_rng(seed).standard_normal((YEARS, 2, PATHS))
    discounts, rows = (1 + fishery.discount_rate) ** -np.arange(YEARS), []
    for information, sd in (("known", 0.0), ("estimated", error_sd)):
        paths = {name: simulate(fishery, rule, stock, sd, normal) for name, rule in rules.items()}
        values = {name: discounts @ fishery.revenue(catches) for name, (_, catches) in paths.items()}
        for name, (stocks, catches) in paths.items():
            gap = values[name] - values["dynamic_program"]
            rows.append(
                {
                    "rule": name,
                    "information": information,
                    "present_value": values[name].mean(),
                    "gap": gap.mean(),
                    "gap_standard_error": gap.std() / np.sqrt(PATHS),
                    "mean_stock": stocks.mean(),
                    "mean_catch": catches.mean(),
                    "closed_share": (catches == 0).mean(),
                }
            )
    return pd.DataFrame(rows)


def quota_rules(
    fit: StockFit,
    discount_rate: float,
    price_flexibility: float | None = None,
    seed: int = 1,
    control_rule: ControlRule | None = None,
) -> QuotaRules:
    """The linear-quadratic rule and the stochastic dynamic program for a fitted stock.

    ``price_flexibility`` is the percent fall in price for one percent more catch. Without it the price equation gives
    the slope, and without that the price is constant. With no prices, values are in the unit of the catch.
    ``control_rule`` is set beside them.
    """
    if not fit.identified:
        raise SeasamError("The stock's size or yield is not identified, so there is no quota rule.")
    if not 0 < discount_rate < 1:
        raise SeasamError(f"The discount rate is {discount_rate:g}. Give a share between 0 and 1, such as 0.05.")
    if price_flexibility is not None and not 0 <= price_flexibility < 1:
        raise SeasamError(f"The price flexibility is {price_flexibility:g}. Give a number from 0 to below 1.")
    growth, shock_sd = fit._stock_equation, fit.parameters.at["stock_sd", "estimate"]
    if np.isnan(shock_sd):
        raise SeasamError("The stock's yearly error is not identified, so there is no quota rule. Fix stock_sd.")
    fishery = Fishery(growth, shock_sd, fit.growth != "power", *_demand(fit, price_flexibility), discount_rate)
    (target, steady_catch), linear = fishery.best_steady_state(), linearized(fishery)
    slope, error_cost = linear.slope.item(), linear.error_cost.item()
    stock, sd = fit.biomass[["predicted", "predicted_sd"]].iloc[-1]
    if np.isnan(sd):
        raise SeasamError("The indices end too long ago to tell next year's stock, so there is no quota rule.")
    largest = 2 * max(stock, target, fit.biomass["smoothed"].max())
    grid, quotas, _ = dynamic_program(fishery, 2 * largest)
    last_catch = fit.series["catch"].dropna().iloc[-1]
    control, (msy, stock_msy) = control_rule or ControlRule(), fit.parameters.loc[["msy", "stock_msy"], "estimate"]
    rules: dict[str, Rule] = {
        "dynamic_program": lambda seen: np.interp(seen, grid, quotas),
        "linear_quadratic": lambda seen: steady_catch + slope * (seen - target),
        "last_catch": lambda seen: np.full_like(seen, last_catch),
        "control_rule": lambda seen: control.quota(seen / stock_msy, msy),
    }
    comparison = _compared(fishery, rules, stock, sd / stock, seed)
    known, estimated = comparison.loc[comparison["rule"] == "dynamic_program", "present_value"]
    band: Array = fit.biomass[["predicted", "predicted_low", "predicted_high"]].iloc[-1].to_numpy()
    best, low, high = rules["dynamic_program"](band)
    summary = {
        "discount_rate": ("Discount rate", discount_rate),
        "price_slope": ("Fall in price for each unit caught", fishery.price_slope),
        "target_stock": ("Stock at the best steady state", target),
        "target_catch": ("Catch at the best steady state", steady_catch),
        "intercept": ("Linear rule: quota at a stock of zero", steady_catch - slope * target),
        "slope": ("Linear rule: quota for each unit of stock", slope),
        "next_stock": ("Next year's predicted stock", stock),
        "next_quota": ("Next year's catch at the revenue optimum, which is not advice", best),
        "next_quota_low": ("That catch at the low end of the stock's band", low),
        "next_quota_high": ("That catch at the high end of the stock's band", high),
        "next_quota_linear": (
            "That catch, by the linear rule cut off at zero",
            max(rules["linear_quadratic"](stock), 0),
        ),
        "error_cost": ("Present value lost per unit of variance in the estimate", error_cost),
        "information_value": ("Value of knowing the stock exactly, by the linear rule", error_cost * sd**2),
        "information_value_simulated": ("Value of knowing the stock exactly, by simulation", known - estimated),
    }
    shown = np.linspace(0, largest, SHOWN_STOCKS)
    return QuotaRules(
        pd.DataFrame({"stock": shown, **{name: rules[name](shown) for name in rules if name != "last_catch"}}),
        pd.DataFrame(summary.values(), pd.Index(summary, name="quantity"), ["meaning", "value"]),
        comparison,
    )
