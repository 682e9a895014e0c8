"""The JSON schemas in config/schemas."""

from __future__ import annotations

from typing import Any

from seasam.stages.cge.grid import Grid
from seasam.stages.cge.study import ScenarioFile
from seasam.stages.settings import Settings


def schemas() -> dict[str, dict[str, Any]]:
    return {
        "config.json": Settings.model_json_schema(),
        "scenarios.json": Grid.model_json_schema(),
        "scenario.json": ScenarioFile.model_json_schema(),
    }
