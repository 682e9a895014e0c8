"""The `uncertainty` section."""

from __future__ import annotations

from typing import Literal

from pydantic import Field

from seasam.stages.cge.study import MOST_CASES
from seasam.strict import Strict


class UncertaintySettings(Strict):
    scenarios: list[str] | None = None
    """The scenarios to sample. By default: the first of the grid, and each scenario file with `draws` or `vary`."""
    draws: int = Field(default=1024, ge=1, le=MOST_CASES)
    """The size of the sample for a scenario that does not give its own."""
    method: Literal["sobol", "monte_carlo"] = "sobol"
    """Scrambled Sobol points, which cover the ranges more evenly, or independent random ones."""
    chunk_size: int = Field(default=2560, ge=1)
    """The draws or grid points of one job, rounded up to a multiple of 256. No result depends on it."""


SECTIONS = {"uncertainty": UncertaintySettings}
