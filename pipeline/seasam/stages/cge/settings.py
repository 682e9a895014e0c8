"""The `cge` section."""

from __future__ import annotations

from seasam.strict import Name, Strict


class CgeSettings(Strict):
    fleet: Name
    """The fleet whose effort, harvest, rent and catchability results.csv and the figures show."""
    scenarios: str = "config/scenarios.yaml"
    """The file that declares the grid and its figures."""
    household_classes: bool = False
    """Model each household account of config/maps/institutions.csv on its own, with its own welfare."""
