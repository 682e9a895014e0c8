"""The `world` section."""

from __future__ import annotations

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from seasam.errors import suggest
from seasam.strict import Name, Strict

BUILT_IN = ("open_access", "planner", "no_fuel_subsidies")
MOST_STEPS = 24


def _listed(given: Any) -> Any:
    return given if isinstance(given, list) else [given]


Names = Annotated[list[str], BeforeValidator(_listed, json_schema_input_type=str | list[str])]


class MeasureSettings(Strict):
    """A lasting tax or closure. An empty selection means all; measures that overlap add up."""

    countries: Names = Field(default=[])
    """The fleets that it binds."""
    locations: Names = Field(default=[])
    """Locations, or the zones `eez` and `high_seas`."""
    species: Names = Field(default=[])
    percent: float = Field(default=0, gt=-100)
    """A tax on the cost of fishing. A subsidy is negative."""
    per_tonne: float = Field(default=0, ge=0)
    """A tax in dollars on each tonne caught."""
    closed: bool = False

    @model_validator(mode="after")
    def _does_something(self) -> Self:
        if not self.model_fields_set & {"percent", "per_tonne", "closed"}:
            raise ValueError("this measure does nothing. Give it percent, per_tonne or closed.")
        return self


Policy = Annotated[
    list[MeasureSettings], BeforeValidator(_listed, json_schema_input_type=MeasureSettings | list[MeasureSettings])
]


class WorldSettings(Strict):
    policies: dict[Name, Policy] = Field(default={})
    """Your own scenarios, each one measure or a list of them."""
    steps_per_year: int | None = Field(default=None, ge=1, le=MOST_STEPS)
    """The paper takes 1. By default, the fewest that keep open access from swinging between years."""
    ranges: bool = True
    """Whether to solve the other imputations of the base year too, for the range of each result."""
    fao_catch: str | None = None
    """Your download of FAO's catch, as an id in raw/sources.yaml. Stocks are then estimated from it."""
    fao_species: str | None = None
    """FAO's list of species, as an id in raw/sources.yaml, if the catch is by species and not by ISSCAAP group."""
    link: Name = BUILT_IN[2]
    """The scenario whose fish prices are handed to the regional model."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for name in self.policies.keys() & BUILT_IN:
            raise ValueError(f"'{name}' is a built-in scenario. Give your policy another name.")
        if self.link not in (known := [*BUILT_IN[1:], *self.policies]):
            raise ValueError(f"link is '{self.link}', which is no scenario to hand on. {suggest(self.link, known)}")
        if self.fao_species and not self.fao_catch:
            raise ValueError("fao_species is of no use without fao_catch. Set both, or neither.")
        return self


SECTIONS = {"world": WorldSettings}
