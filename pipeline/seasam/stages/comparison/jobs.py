"""rules/comparison.smk"""

from __future__ import annotations

import pandas as pd

from seasam.lineage import NODE_COLUMNS
from seasam.stages.cge.economy import economy_of
from seasam.stages.comparison.models import CUT_PERCENT, MEASURES, SHOCK, Comparison
from seasam.stages.job import Job
from seasam.tables import write_csv


def _national_jobs(job: Job) -> pd.DataFrame:
    """The source rows of jobs by sector in the largest area, if the project has them."""
    if not job.inputs["industries"]:
        return pd.DataFrame(columns=["sector", "value", "ref"])
    jobs = job.source("regional_industries").query("item == 'jobs'")
    return jobs[jobs["area"] == jobs.groupby("area")["value"].sum().idxmax()]


def _lineage(table: pd.DataFrame, fleet: str, quotient_refs: list[str]) -> pd.DataFrame:
    cells = table.melt("model", MEASURES, "measure").dropna()
    return cells.assign(
        ref="comparison:" + cells["model"].str.replace(",", "") + "," + cells["measure"],
        label="Change in " + cells["measure"] + f" after a {CUT_PERCENT}% cut in the catch of {fleet}",
        formula=cells["model"],
        inputs=[["model:calibrated", *(quotient_refs if "quotient" in name else [])] for name in cells["model"]],
        grade=None,
    )[NODE_COLUMNS]


def compare_models(job: Job) -> None:
    economy, fleet, national = economy_of(job.stage("calibration")), job.params["fleet"], _national_jobs(job)
    wider = dict(zip(national["sector"], national["value"], strict=True)) or None
    table = Comparison(economy, fleet).table(job.params["models"], wider).reset_index()
    for each in table[table["failure"] != ""].itertuples():
        job.say(f"The comparison is empty for {each.model}: {each.failure}.")
    solved, landed = table[table["failure"] == ""], economy.sam[economy.fleets[fleet].industry].sum()
    job.store(
        comparison=table.drop(columns="failure"),
        checks=solved[["model"]].assign(share_of_cut=solved["catch"] / (SHOCK * landed)),
        lineage=_lineage(table, fleet, national["ref"].tolist()),
    )


def publish_comparison(job: Job) -> None:
    table = job.stage("comparison")["comparison"]
    write_csv(table, job.output["table"])
    job.say(f"Compared a {CUT_PERCENT}% cut in catch across {len(table)} models.")
