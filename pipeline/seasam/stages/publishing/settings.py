"""The `publishing` section."""

from __future__ import annotations

from pydantic import Field

from seasam.strict import Strict


class PublishingSettings(Strict):
    enabled: bool = False
    """Also write outputs/shareable, with the thin cells withheld and only the files that cannot give them away."""
    threshold: int = Field(default=3, ge=1, le=50)
    """A cell is thin if it rests on fewer vessels, permit holders or processors. NOAA uses 3 and CFEC 4."""
    count_processors: bool = True
    """Set to false if your rule counts harvesters only."""
    protection: float = Field(default=0.25, gt=0, le=1)
    """What is published must leave a thin cell free to be at least this share higher, and this share lower."""
    release: list[str] = []  # noqa: RUF012
    """Outputs, such as outputs/cge/results.csv, that you have reviewed and share although they are refused."""
