"""What the public totals leave open, and the other answers that would be as reasonable."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

# The catch totals are rounded to thousands of tonnes, so they are no evidence of a fishery below half of that.
LEAST_TONNES = 500.0


@dataclass(frozen=True)
class Choices:
    high_seas_yield: float = 1.0
    """The catch of an hour's fishing on the high seas, over that of an hour in an EEZ."""
    smallest_fishery: float = LEAST_TONNES
    regional_status: bool = True
    """Whether a species is more depleted in some FAO areas than in others."""
    growth: float = 1.0
    """A factor on every growth rate."""
    local_markets: bool = True
    """Whether prices differ by country, and shrimp goes where customs saw it go."""
    tax: Literal["paper", "revenue"] = "paper"
    """The ``match`` of :func:`end_fuel_subsidies`."""


USUAL = Choices()
# Each changes one rule. A result's range is its least and greatest value over these and the usual choices.
IMPUTATIONS = {
    "less_on_high_seas": Choices(high_seas_yield=0.5),
    "more_on_high_seas": Choices(high_seas_yield=2.0),
    "large_fisheries_only": Choices(smallest_fishery=10 * LEAST_TONNES),
    "same_status_everywhere": Choices(regional_status=False),
    "slower_growth": Choices(growth=0.95),
    "faster_growth": Choices(growth=1.05),
    "one_world_price": Choices(local_markets=False),
    "tax_on_cost": Choices(tax="revenue"),
}
