"""The figures in a team's processor reports and cost surveys, as leaves of the lineage."""

from __future__ import annotations

from collections.abc import Iterable

import pandas as pd

from seasam.errors import listing
from seasam.lineage import NODE_COLUMNS, Figure
from seasam.sources.lookup import figure_of
from seasam.sources.processors import KEPT, read_production
from seasam.sources.surveys import read_survey
from seasam.stages.job import Job, Tables


class FisheryFiles:
    """Reads what the `fishery` settings name. Only sums over plants and vessels are kept."""

    def __init__(self, job: Job) -> None:
        self._job, self._settings = job, job.params["fishery"]
        self._leaves: list[pd.DataFrame] = []
        self._fates = [pd.DataFrame({"region": "", "fate": "", "row_count": 0, "dollars": 0.0}, index=[])]

    def _as_leaves(self, rows: pd.DataFrame, source: str) -> pd.DataFrame:
        leaves = rows.assign(inputs=[[] for _ in rows.index], grade=self._job.params["grades"][source])
        self._leaves.append(leaves[NODE_COLUMNS])
        return rows

    def _shares(self, setting: str, groups: dict[str, str | None], key: str) -> pd.DataFrame:
        chosen, job = self._settings[setting], self._job
        path = job.source_file(chosen["source"])
        survey = read_survey(path, job.map("cost_categories"), chosen["year"] or job.params["year"])
        rows = pd.concat(
            [survey.shares(group, f"fishery.{setting}.{key}").assign(gear=name) for name, group in groups.items()],
            ignore_index=True,
        )
        if unused := survey.unused(groups.values()):
            job.say(f"Not used from {path}: {listing(unused)}.")
        rows["ref"] = f"survey:{chosen['source']}:" + rows["gear"] + ", " + rows["category"]
        rows["label"] = rows["category"] + " as a share of the revenue of " + rows["gear"]
        rows["formula"] = "sum over " + rows["count"].astype(str) + f" rows of {path.as_posix()}, over revenue"
        return self._as_leaves(rows, chosen["source"])

    def costs(self, gears: Iterable[str]) -> Tables:
        """Tables in place of the sources ``fleet_costs`` and ``plant_costs``, where there are surveys."""
        tables = {}
        if vessels := self._settings["vessel_survey"]:
            classes = {gear: vessels["classes"].get(gear, gear) for gear in sorted(set(gears))}
            tables["fleet_costs"] = self._shares("vessel_survey", classes, "classes")
        if plants := self._settings["plant_survey"]:
            tables["plant_costs"] = self._shares("plant_survey", {"plants": plants["group"]}, "group")
        return tables

    def wholesale(self, region: str) -> dict[str, Figure] | None:
        """A region's wholesale value by species, if it has a processor report."""
        if (report := self._settings["processor_reports"].get(region)) is None:
            return None
        job, path = self._job, self._job.source_file(report["source"])
        rows, fates = read_production(path, job.map("species"), job.params["year"], report["areas"])
        rows["ref"] = f"processors:{region}:" + rows["species"]
        rows["label"] = "Reported wholesale value of " + rows["species"] + f" in {region}"
        rows["formula"] = "sum over " + rows["row_count"].astype(str) + f" rows of {path.as_posix()}"
        self._fates.append(fates.assign(region=region))
        left_out = [f"{each.row_count:,} ({each.fate})" for each in fates.itertuples() if each.fate != KEPT]
        job.say(f"Summed {rows['row_count'].sum():,} rows of {path}, leaving out {', '.join(left_out) or 'none'}.")
        leaves = self._as_leaves(rows, report["source"])
        return {row.species: figure_of(row) for row in leaves.itertuples() if row.value}

    @property
    def lineage(self) -> list[pd.DataFrame]:
        return self._leaves

    @property
    def fates(self) -> pd.DataFrame:
        """The rows and dollars of the processor reports that were kept, and left out by reason."""
        return pd.concat(self._fates, ignore_index=True)
