"""config/config.yaml. Each setting is defined here once; the JSON schema is generated from these classes."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from pydantic import Field, create_model, model_validator

from seasam import FORMAT_VERSION
from seasam.audit.oddities import Accepted
from seasam.errors import listing, suggest
from seasam.project.folder import CONFIG
from seasam.stages import gathered
from seasam.stages.accounts.settings import AccountsSettings
from seasam.stages.cge.settings import CgeSettings
from seasam.stages.mrsam.settings import MrsamSettings
from seasam.stages.publishing.settings import PublishingSettings
from seasam.stages.sam.settings import FisherySettings
from seasam.stages.tickets.settings import TicketSettings
from seasam.strict import Name, Strict, parse
from seasam.tables import read_yaml


class _Shared(Strict):
    """The settings that several stages read, or that must agree with one another."""

    format_version: int = FORMAT_VERSION
    """The version of the project folder's layout. Leave it as it is."""
    region: Name
    """The region of the SAM and the CGE model, from config/maps/regions.csv."""
    year: int = Field(ge=1900, le=2200)
    """The base year. Tickets of other years are left out."""
    seed: int = Field(default=1, ge=0)
    """The seed of everything random."""
    fleets: dict[Name, list[str]] = Field(min_length=1)
    """The fishing sectors of the SAM, each with its gears from config/maps/gears.csv."""
    accounts: AccountsSettings = AccountsSettings()
    tickets: TicketSettings = TicketSettings()
    fishery: FisherySettings = FisherySettings()
    mrsam: MrsamSettings = MrsamSettings()
    cge: CgeSettings
    publishing: PublishingSettings = PublishingSettings()
    accept: list[Accepted] = []  # noqa: RUF012
    """Figures that a rule of plausibility refuses, and that are true."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.format_version > FORMAT_VERSION:
            raise ValueError(f"format version {self.format_version} is newer than this seasam reads. Upgrade seasam.")
        if self.cge.fleet not in self.fleets:
            raise ValueError(
                f"cge.fleet is '{self.cge.fleet}', which is no fleet. {suggest(self.cge.fleet, self.fleets)}"
            )
        gears = Counter(gear for gears in self.fleets.values() for gear in gears)
        if repeated := [gear for gear, count in gears.items() if count > 1]:
            raise ValueError(f"the gear {listing(repeated)} is listed twice under `fleets`. Keep one.")
        for key, named, used in (
            ("accounts.exports", self.accounts.exports, self.account_regions),
            ("fishery.processor_reports", self.fishery.processor_reports, self.regions),
        ):
            # Stand-ins would otherwise take the place of the team's files without a word.
            for region in (each for each in named if each not in used):
                raise ValueError(f"{key} names '{region}', which is not a region of this run. {suggest(region, used)}")
        survey = self.fishery.vessel_survey
        for gear in (each for each in (survey.classes if survey else ()) if each not in gears):
            raise ValueError(f"fishery.vessel_survey.classes names '{gear}', which is no gear. {suggest(gear, gears)}")
        if self.accounts.ready_made and self.fishery.sources:
            raise ValueError("a ready-made SAM has its own fishery. Remove the `fishery` section.")
        if self.accounts.ready_made and self.account_regions != [self.region]:
            raise ValueError("a ready-made SAM is of one region. Remove the `mrsam` section.")
        return self

    @property
    def fleet_of_gear(self) -> dict[str, str]:
        return {gear: fleet for fleet, gears in self.fleets.items() for gear in gears}

    @property
    def regions(self) -> list[str]:
        """The regions that get a ledger with their own fleets."""
        return list(dict.fromkeys([self.region, *self.mrsam.fishing_regions]))

    @property
    def account_regions(self) -> list[str]:
        """The regions whose accounts are read."""
        return list(dict.fromkeys([*self.regions, *self.mrsam.other_regions]))


if TYPE_CHECKING:

    class Settings(_Shared):
        def __getattr__(self, section: str) -> Any: ...

else:
    _SECTIONS = {name: (section, section()) for name, section in gathered("settings", "SECTIONS").items()}
    Settings = create_model("Settings", __base__=_Shared, __doc__="A seasam project.", **_SECTIONS)


def read_settings(project: Path) -> Settings:
    return parse(Settings, read_yaml(project / CONFIG), str(project / CONFIG))
