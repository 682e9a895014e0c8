"""The `tickets` section."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field, field_validator

from seasam.errors import suggest
from seasam.sources.landings.layouts import FIELDS
from seasam.sources.maps import split_codes
from seasam.strict import Strict


class TicketSettings(Strict):
    sources: list[str] = []  # noqa: RUF012
    """Fish tickets or published landings, as ids in raw/sources.yaml. With none, seeded stand-ins are used."""
    columns: dict[str, str] = {}  # noqa: RUF012
    """For a layout of your own: the header of each field, such as `dollars: Amount Paid`."""
    commercial: list[str | int] = []  # noqa: RUF012
    """The statuses that mean a commercial landing. By default CFEC's C, or PacFIN's C, D and E."""
    placeholders: list[str | int] | None = None
    """The vessel, permit and processor numbers or ranges that stand for no one, in place of the usual ones."""
    closed_months: list[Annotated[int, Field(ge=1, le=12)]] = []  # noqa: RUF012
    """Months in which there really are no landings, so that the contract does not take them for missing."""

    @field_validator("sources")
    @classmethod
    def _each_once(cls, sources: list[str]) -> list[str]:
        if len(set(sources)) < len(sources):
            raise ValueError("a file is listed twice, and would be counted twice. Keep one.")
        return sources

    @field_validator("placeholders")
    @classmethod
    def _ranges(cls, numbers: list[str | int] | None) -> list[str | int] | None:
        split_codes(",".join(map(str, numbers or [])))
        return numbers

    @field_validator("columns")
    @classmethod
    def _known_fields(cls, columns: dict[str, str]) -> dict[str, str]:
        for name in columns.keys() - set(FIELDS):
            raise ValueError(f"there is no field '{name}'. {suggest(name, FIELDS)}")
        if len({header.casefold() for header in columns.values()}) < len(columns):
            raise ValueError("two fields have the same header. Give each its own.")
        return columns
