"""The `fishery` section."""

from __future__ import annotations

from pydantic import ConfigDict

from seasam.strict import Name, Strict


class ProcessorReport(Strict):
    """Production reports in the manner of Alaska's COAR."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    source: str
    """The file's id in raw/sources.yaml."""
    areas: list[str] = []  # noqa: RUF012
    """The areas of processing that make up the region. Needed if the file has more than one."""


class _Survey(Strict):
    source: str
    """The file's id in raw/sources.yaml."""
    year: int | None = None
    """Which of several years in the file to use, if not the base year."""


class VesselSurvey(_Survey):
    classes: dict[str, str] = {}  # noqa: RUF012
    """The survey's class for each gear that it names otherwise."""


class PlantSurvey(_Survey):
    group: str | None = None
    """The group of plants to use. Needed if the file has more than one."""


class FisherySettings(Strict):
    processor_reports: dict[Name, ProcessorReport] = {}  # noqa: RUF012
    """Wholesale values by region, in place of the control totals' or a `markup`."""
    vessel_survey: VesselSurvey | None = None
    """Vessels' costs, in place of the source `fleet_costs`."""
    plant_survey: PlantSurvey | None = None
    """Plants' costs, in place of the source `plant_costs`."""

    @property
    def sources(self) -> list[str]:
        named = [*self.processor_reports.values(), self.vessel_survey, self.plant_survey]
        return list(dict.fromkeys(each.source for each in named if each))
