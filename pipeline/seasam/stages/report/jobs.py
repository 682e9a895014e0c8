"""rules/report.smk"""

from __future__ import annotations

import json

import pandas as pd

from seasam.report.page import Run, report_page
from seasam.stages import files_named
from seasam.stages.job import Job


def write_report(job: Job) -> None:
    region, names = job.params["region"], job.map("regions").set_index("region")["name"]
    outcomes = [each for path in job.inputs["checked"] for each in json.loads(path.read_text(encoding="utf-8"))]
    run = Run(
        region,
        names.get(region, region),
        job.params["year"],
        {path.name: job.stage(path.name) for path in job.inputs["stages"]},
        pd.read_csv(job.inputs["replication"][0], dtype=str, keep_default_na=False)
        .replace({"computed": {"": None}})
        .astype({"computed": float}),
        pd.DataFrame(outcomes),
        sorted(file for file in job.files("folders") if file.suffix == ".png"),
        job.params["standins"],
    )
    templates = files_named("report.html")
    sections = {name: templates[name].read_text(encoding="utf-8") for name in run.stages if name in templates}
    job.output["report"].write_text(report_page(run, sections), encoding="utf-8", newline="")
    job.say("Wrote the report.")
