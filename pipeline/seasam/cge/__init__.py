"""The general equilibrium model of the Kodiak appendices, on any SAM."""

from seasam.cge.calibration import calibrate
from seasam.cge.economy import Economy, Elasticities
from seasam.cge.fishery import Fleet, QuotaSpecies
from seasam.cge.residency import Residency
from seasam.cge.scenario import FleetChange, Scenario
from seasam.cge.solutions import Solutions, solve
from seasam.public import guard

__all__ = [
    "Economy",
    "Elasticities",
    "Fleet",
    "FleetChange",
    "QuotaSpecies",
    "Residency",
    "Scenario",
    "Solutions",
    "calibrate",
    "solve",
]
guard(globals())
