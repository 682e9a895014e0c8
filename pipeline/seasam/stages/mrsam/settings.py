"""The `mrsam` section."""

from __future__ import annotations

from collections import Counter
from typing import Any, Self

from pydantic import model_validator

from seasam.errors import listing
from seasam.strict import Name, Strict


class MrsamSettings(Strict):
    at_sea_region: Name | None = None
    """The region of the vessels that process at sea, which has no households and imports all that it uses."""
    fishing_regions: list[Name] = []  # noqa: RUF012
    """The regions whose fleets come from the tickets."""
    other_regions: list[Name] = []  # noqa: RUF012
    """The regions with one fishing and one processing industry."""

    @model_validator(mode="before")
    @classmethod
    def _allow_an_empty_section(cls, given: Any) -> Any:
        return {} if given is None else given

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if repeated := [region for region, count in Counter(self.regions).items() if count > 1]:
            raise ValueError(f"the region {listing(repeated)} is listed twice. Keep one.")
        if self.regions and not (self.fishing_regions and self.other_regions):
            raise ValueError(
                "fishing_regions and other_regions each need a region. Add one, or remove the `mrsam` section."
            )
        return self

    @property
    def regions(self) -> list[str]:
        """In the order of the multi-regional SAM. With none, it is not built."""
        return [*filter(None, [self.at_sea_region]), *self.fishing_regions, *self.other_regions]
