"""The `accounts` section."""

from __future__ import annotations

from typing import Literal, Self

from pydantic import model_validator

from seasam.strict import Name, Strict

Unit = Literal["dollars", "thousands", "millions", "billions"]


class AccountsExport(Strict):
    """A region's IMPLAN export. Files are given by their ids in raw/sources.yaml."""

    sam: str
    """The SAM as CSV or GAMS, zipped or not."""
    industries: str | None = None
    """Industry Detail, Industry Summary or Region Overview, for jobs and to confirm the unit."""
    commodity_imports: str | None = None
    """The Commodity Imports table, which a CSV SAM needs."""
    commodity_exports: str | None = None
    """The Commodity Exports table, which a CSV SAM needs."""
    scheme: Literal[528, 536, 546] | None = None
    """The sector scheme, if the files do not show it."""
    unit: Unit | None = None
    """The unit of the SAM, if not dollars for CSV and millions for GAMS."""

    @property
    def files(self) -> dict[str, str]:
        return self.model_dump(exclude={"scheme", "unit"}, exclude_none=True)


class ReadyMadeSam(Strict):
    """A SAM that already has its fleets. Files are given by their ids in raw/sources.yaml."""

    sam: str
    """The SAM, square or long."""
    account_map: str
    """A table with the `kind` of each `account`."""
    unit: Unit = "millions"
    sheet: str | None = None
    range: str | None = None
    """The cells to read, such as B2:P16."""


class AccountsSettings(Strict):
    exports: dict[Name, AccountsExport] = {}  # noqa: RUF012
    """Exports by region. A region with none gets stand-in accounts built from public statistics."""
    ready_made: ReadyMadeSam | None = None
    """The SAM of `region`, which then goes straight to balancing and calibration."""

    @model_validator(mode="after")
    def _one_or_the_other(self) -> Self:
        if self.exports and self.ready_made:
            raise ValueError("a ready-made SAM takes the place of `exports`. Keep one.")
        return self
