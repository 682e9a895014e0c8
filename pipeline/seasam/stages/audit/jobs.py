"""rules/audit.smk"""

from __future__ import annotations

import json
from dataclasses import asdict
from pathlib import Path

import pandas as pd

from seasam.audit.contracts import require_passed, run_contract
from seasam.audit.database import joined_lineage, write_database
from seasam.audit.manifest import files_in, manifest
from seasam.audit.replication import replication_table
from seasam.audit.stored import NOT_CURRENT
from seasam.stages.job import Job
from seasam.tables import write_csv


def _write_json(path: Path, content: object) -> None:
    path.write_text(json.dumps(content, indent=2, ensure_ascii=False) + "\n", encoding="utf-8", newline="")


def check_stage(job: Job) -> None:
    stage = job.wildcards["stage"]
    outcomes = run_contract(job.inputs["contract"][0], job.stage(stage))
    for outcome in outcomes:
        job.note(f"{outcome.status}: {outcome.rule}")
    require_passed(outcomes)
    _write_json(job.output["passed"], [asdict(outcome) for outcome in outcomes])
    job.say(f"The {stage} contract holds ({len(outcomes)} rules).")


def gather_run(job: Job) -> None:
    stages = {path.name: job.stage(path.name) for path in job.inputs["stages"]}
    lineage = joined_lineage(stages)
    values = dict(zip(lineage["ref"], lineage["value"], strict=True))
    replication = replication_table(stages["catalog"]["statements"], values, job.params["region"])
    outcomes = [each for path in job.inputs["contracts"] for each in json.loads(path.read_text(encoding="utf-8"))]
    contracts = pd.DataFrame(outcomes)[["contract", "rule", "table", "status"]]
    write_csv(replication, job.output["replication"])
    write_database(job.output["database"], stages, {"replication": replication, "contracts": contracts})
    verdicts = replication["agrees"].value_counts()
    job.say(f"Of the published figures and signs, {verdicts.get('yes', 0)} agree and {verdicts.get('no', 0)} do not.")


def write_handover(job: Job) -> None:
    # Imported here, since the contracts run in Snakemake's own process, which has no need of these.
    from seasam.stages.handover.gams import gams_include
    from seasam.stages.handover.published import TABLE_SUFFIXES, as_text, data_package, read_published, undescribed
    from seasam.stages.handover.workbook import write_workbook

    region, year = job.params["region"], job.params["year"]
    files = (Path(file) for path in job.inputs["published"] for file in files_in(Path(), [path]))
    tables = {file: read_published(file, Path("outputs")) for file in files if file.suffix in TABLE_SUFFIXES}
    sources = job.stage("catalog")["sources"].to_dict("records")
    for column in undescribed(tables.values()):
        job.note(f"No description of {column}")
    _write_json(job.output["package"], data_package(tables.values(), sources, region, year))
    title = f"{region}, {year}: social accounts and model results"
    write_workbook(job.output["workbook"], title, list(tables.values()), sources)
    rows = tables[job.inputs["sam"][0]].rows or []
    accounts, cells = [as_text(row[0]) for row in rows], [list(map(float, row[1:])) for row in rows]
    include = gams_include(accounts, cells, f"The balanced SAM of {region} in {year}.")
    job.output["gams"].write_text(include, encoding="ascii", newline="")
    job.say(f"Wrote the workbook, the GAMS file and the description of {len(tables)} tables.")


def write_manifest(job: Job) -> None:
    _write_json(job.output["manifest"], manifest(job.inputs["inputs"], job.inputs["outputs"], job.params["choices"]))
    NOT_CURRENT.unlink(missing_ok=True)
    job.say("Wrote the manifest.")
