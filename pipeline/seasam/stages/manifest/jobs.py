"""rules/manifest.smk"""

from __future__ import annotations

import json

from seasam.audit.manifest import manifest
from seasam.audit.stored import NOT_CURRENT
from seasam.stages.job import Job
from seasam.tables import write_json


def write_manifest(job: Job) -> None:
    tables = json.loads(job.inputs["tables"][0].read_bytes())
    recorded = manifest(job.inputs["inputs"], job.files("outputs"), tables, job.params["choices"])
    write_json(recorded, job.output["manifest"])
    NOT_CURRENT.unlink(missing_ok=True)
    job.say("Wrote the manifest.")
