"""The global model of open access to fisheries, after Kang (2025). See docs/world.md."""

from seasam.public import guard
from seasam.world.access import open_access
from seasam.world.base import BaseYear, Parameters
from seasam.world.estimation import (
    consumer_prices,
    estimate_exporter_elasticity,
    estimate_species_elasticity,
    event_study,
    subsidy_regression,
)
from seasam.world.indirect import estimate_location_elasticity
from seasam.world.model import World, invert
from seasam.world.optimum import planner
from seasam.world.outcome import Outcome
from seasam.world.policy import Measure
from seasam.world.regression import Estimate
from seasam.world.results import compare
from seasam.world.subsidies import end_fuel_subsidies

__all__ = [
    "BaseYear",
    "Estimate",
    "Measure",
    "Outcome",
    "Parameters",
    "World",
    "compare",
    "consumer_prices",
    "end_fuel_subsidies",
    "estimate_exporter_elasticity",
    "estimate_location_elasticity",
    "estimate_species_elasticity",
    "event_study",
    "invert",
    "open_access",
    "planner",
    "subsidy_regression",
]
guard(globals())
