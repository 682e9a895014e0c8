"""rules/place.smk"""

from __future__ import annotations

import numpy as np
import pandas as pd

from seasam.cge.scenario import Scenario
from seasam.errors import listing
from seasam.places.fleets import UNDER_CATCH_SHARES
from seasam.places.landings import SHARED
from seasam.stages.cge import ranges
from seasam.stages.cge.replay import Stages
from seasam.stages.job import Job
from seasam.stages.place.reliance import Reliance, ranking
from seasam.tables import write_csv

# The range of landings that are only a share of what the leading ports leave, as multiples.
GUESSED_LANDINGS = (1 / 3, 3)


def _fleets(stages: Stages, quota: pd.DataFrame) -> pd.DataFrame:
    """Each fleet's revenue, and how much of it is under catch shares already."""
    calibration, rows = stages["calibration"], []
    for fleet in calibration["fleets"].itertuples():
        revenue = calibration["sam"].loc[calibration["sam"]["receiver"] == fleet.industry, "value"].sum()
        held = calibration["quota_species"][calibration["quota_species"]["fleet"] == fleet.fleet]
        listed = quota[(quota["name"] == "share_under_quota") & (quota["subject"] == fleet.fleet)]
        programs = listed.loc[listed["species"].isin(held["name"]), "note"]
        share = held["revenue"].sum() / revenue
        rows.append((fleet.fleet, revenue, share, share > UNDER_CATCH_SHARES, "; ".join(sorted(set(programs) - {""}))))
    return pd.DataFrame(rows, columns=["fleet", "revenue", "share_under_quota", "under_catch_shares", "programs"])


def _policies(stages: Stages, fleets: pd.DataFrame) -> list[str]:
    """The scenarios that offer catch shares to a fleet that has them."""
    held = set(fleets.loc[fleets["under_catch_shares"], "fleet"])
    return [
        row.scenario
        for row in stages["results"]["scenarios"].itertuples()
        for fleet, change in Scenario.model_validate_json(row.changes).fleets.items()
        if fleet in held and change.regime == "rationalized"
    ]


def rank_inputs(job: Job) -> None:
    stages = {path.name: job.stage(path.name) for path in job.inputs["stages"]}
    reliance, fleets = Reliance(stages), _fleets(stages, job.source("quota"))
    uncertain = ranges.uncertain_inputs(job.source(ranges.SOURCE), reliance.inputs)
    if stages["catalog"]["sources"]["table"].str.contains(SHARED, regex=False).any():
        guessed = uncertain["ref"].str.startswith("reported:")
        uncertain.loc[guessed, ["low", "high"]] = np.outer(uncertain.loc[guessed, "value"], GUESSED_LANDINGS)
    swings = reliance.swings(uncertain, job.params["seed"])
    ranked = ranking(swings)
    job.store(ranking=ranked, swings=swings, fleets=fleets)
    if offered := _policies(stages, fleets):
        job.say(f"{listing(dict.fromkeys(offered))}: most of that fleet's catch is under catch shares already.")
    if len(ranked):
        job.say(f"Of the borrowed and assumed inputs, replace first: {', '.join(ranked['input'][:3]).casefold()}.")


def publish_ranking(job: Job) -> None:
    write_csv(job.stage("place")["ranking"], job.output["table"])
