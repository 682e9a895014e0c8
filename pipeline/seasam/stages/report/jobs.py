"""rules/report.smk"""

from __future__ import annotations

import json

import pandas as pd

from seasam.report.names import Names
from seasam.report.page import Run, report_page
from seasam.stages import files_named
from seasam.stages.cge.economy import economy_of
from seasam.stages.job import Job
from seasam.tables import Column, read_table
from seasam.tables.store import StoredTables


def _account_names(job: Job) -> dict[str, str]:
    tables = (read_table(path, [Column("account"), Column("name")], ["account"]) for path in job.inputs["names"])
    return {row.account: row.name for table in tables for row in table.itertuples()}


def write_report(job: Job) -> None:
    region, names = job.params["region"], job.map("regions").set_index("region")["name"]
    outcomes = [each for path in job.inputs["checked"] for each in json.loads(path.read_text(encoding="utf-8"))]
    stages = {path.name: StoredTables(path) for path in job.inputs["stages"]}
    run = Run(
        region,
        names.get(region, region),
        job.params["year"],
        stages,
        pd.read_csv(job.inputs["replication"][0], dtype=str, keep_default_na=False)
        .replace({"computed": {"": None}})
        .astype({"computed": float}),
        pd.DataFrame(outcomes),
        sorted(file for file in job.files("folders") if file.suffix == ".png"),
        job.params["standins"],
        job.params["tickets"],
        economy_of(stages["calibration"]),
        Names(_account_names(job), names.to_dict()),
    )
    templates = files_named("report.html")
    sections = {name: templates[name].read_text(encoding="utf-8") for name in run.stages if name in templates}
    job.output["report"].write_text(report_page(run, sections), encoding="utf-8", newline="")
    job.say("Wrote the report.")
