"""rules/handover.smk"""

from __future__ import annotations

from pathlib import Path

from seasam.stages.handover.gams import gams_include
from seasam.stages.handover.published import TABLE_SUFFIXES, as_text, data_package, read_published, undescribed
from seasam.stages.handover.workbook import write_workbook
from seasam.stages.job import Job
from seasam.tables import write_json


def write_handover(job: Job) -> None:
    region, year = job.params["region"], job.params["year"]
    files = job.files("published")
    tables = {file: read_published(file, Path("outputs")) for file in files if file.suffix in TABLE_SUFFIXES}
    sources = job.stage("catalog")["sources"].to_dict("records")
    for column in undescribed(tables.values()):
        job.note(f"No description of {column}")
    write_json(data_package(tables.values(), sources, region, year), job.output["package"])
    title = f"{region}, {year}: social accounts and model results"
    write_workbook(job.output["workbook"], title, list(tables.values()), sources)
    rows = tables[job.inputs["sam"][0]].rows or []
    accounts, cells = [as_text(row[0]) for row in rows], [list(map(float, row[1:])) for row in rows]
    include = gams_include(accounts, cells, f"The balanced SAM of {region} in {year}.")
    job.output["gams"].write_text(include, encoding="ascii", newline="")
    job.say(f"Wrote the workbook, the GAMS file and the description of {len(tables)} tables.")
