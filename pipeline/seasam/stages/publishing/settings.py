"""The `publishing` section."""

from __future__ import annotations

from typing import Any, Self

from pydantic import Field, model_validator

from seasam.strict import Strict

USUAL_P = 10.0


class Dominance(Strict):
    """When a few parties hold so much of a figure that it is withheld, however many others there are."""

    p: float | None = Field(default=None, ge=0, le=100)
    """The p% rule: all but the two largest must have p percent of the largest. By default 10; 0 turns it off."""
    n: int | None = Field(default=None, ge=1, le=10)
    """The (n, k) rule: the n largest may have no more than k percent."""
    k: float | None = Field(default=None, gt=0, lt=100)

    @model_validator(mode="after")
    def _both_or_neither(self) -> Self:
        if (self.n is None) != (self.k is None):
            raise ValueError("the (n, k) rule needs both n and k. Give the other.")
        if any(each is not None and 0 < each < 1 for each in (self.p, self.k)):
            raise ValueError("p and k are percentages. Write 10 for 10%.")
        return self


class PublishingSettings(Strict):
    enabled: bool = False
    """Also write outputs/shareable, with the thin cells withheld and only the files that cannot give them away."""
    threshold: int = Field(default=3, ge=1, le=50)
    """A cell is thin if it rests on fewer vessels, permit holders or processors. NOAA uses 3 and CFEC 4."""
    count_processors: bool = True
    """Set to false if your rule counts harvesters only."""
    dominance: Dominance = Dominance()
    protection: float = Field(default=0.25, gt=0, le=1)
    """What is published must leave a thin cell free to be at least this share higher, and this share lower."""
    release: list[str] = []  # noqa: RUF012
    """Outputs, such as outputs/cge/results.csv, that you have reviewed and share although they are refused."""

    @property
    def rule(self) -> dict[str, Any]:
        """The arguments of a `Rule`."""
        p, n, k = self.dominance.p, self.dominance.n, self.dominance.k
        # A threshold under 3 allows cells of two parties, which the p% rule never would.
        usual = USUAL_P if self.threshold >= 3 and n is None else 0.0
        counts = self.model_dump(include={"threshold", "count_processors"})
        return counts | {"p_percent": usual if p is None else p, "n_k": n and (n, k)}
