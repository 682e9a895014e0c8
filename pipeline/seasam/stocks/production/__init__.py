"""The state-space surplus-production model, with priors."""

from __future__ import annotations

from seasam.stocks.production.priors import SHAPES, Range
from seasam.stocks.production.summary import fit_production

__all__ = ["SHAPES", "Range", "fit_production"]
