"""Estimates of a fish stock that nobody can count, and the quota that they imply. See docs/stocks.md."""

from __future__ import annotations

from seasam.public import guard
from seasam.stocks.control import ControlRule, projections
from seasam.stocks.estimation import fit_stock
from seasam.stocks.fit import StockFit
from seasam.stocks.monte_carlo import CatchOnly, catch_only
from seasam.stocks.quota import QuotaRules, quota_rules
from seasam.stocks.retrospective import retrospective_runs
from seasam.stocks.riccati import LinearRule, linear_quadratic

__all__ = [
    "CatchOnly",
    "ControlRule",
    "LinearRule",
    "QuotaRules",
    "StockFit",
    "catch_only",
    "fit_stock",
    "linear_quadratic",
    "projections",
    "quota_rules",
    "retrospective_runs",
]
guard(globals())
