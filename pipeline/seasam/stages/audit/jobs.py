"""rules/audit.smk"""

from __future__ import annotations

import json
from dataclasses import asdict

import pandas as pd

from seasam.audit.contracts import require_passed, run_contract
from seasam.audit.database import write_database
from seasam.audit.manifest import table_hashes
from seasam.audit.oddities import Accepted
from seasam.audit.replication import replication_table, scores
from seasam.stages.job import Job
from seasam.tables import write_csv, write_json


def check_stage(job: Job) -> None:
    stage = job.wildcards["stage"]
    outcomes = run_contract(
        job.inputs["contract"][0], job.stage(stage), [Accepted(**each) for each in job.params["accept"]]
    )
    for outcome in outcomes:
        job.note(f"{outcome.status}: {outcome.rule}")
    require_passed(outcomes)
    for outcome in (each for each in outcomes if each.status == "accepted"):
        job.say(f"The rule '{outcome.rule}' is broken, and the config accepts that: {outcome.detail}")
    write_json([asdict(outcome) for outcome in outcomes], job.output["passed"])
    job.say(f"The {stage} contract holds ({len(outcomes)} rules).")


def score_replication(job: Job) -> None:
    lineages = (path / "lineage.parquet" for path in job.inputs["stages"])
    nodes = pd.concat(pd.read_parquet(path, columns=["ref", "value"]) for path in lineages if path.is_file())
    values = nodes.drop_duplicates("ref").set_index("ref")["value"].to_dict()
    replication = replication_table(
        job.stage("catalog")["statements"], values, job.params["region"], job.params["year"]
    )
    job.store(replication=replication)
    write_csv(replication, job.output["replication"])
    said = [f"Reproduced from {paper}: {score}." for paper, score in scores(replication).items()]
    job.say(" ".join(said) or "No paper's figures are of this region and year.")


def gather_run(job: Job) -> None:
    stages = {path.name: job.stage(path.name) for path in job.inputs["stages"]}
    outcomes = [each for path in job.inputs["contracts"] for each in json.loads(path.read_text(encoding="utf-8"))]
    contracts = pd.DataFrame(outcomes)[["contract", "rule", "table", "status", "detail"]]
    write_database(job.output["database"], stages, job.stage("replication") | {"contracts": contracts})
    # Hashed here, beside other jobs, and not in the last one.
    write_json(table_hashes(job.output["database"]), job.output["hashes"])
    job.say("Wrote the database.")
