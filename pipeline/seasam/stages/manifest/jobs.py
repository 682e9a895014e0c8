"""rules/manifest.smk"""

from __future__ import annotations

from seasam.audit.manifest import manifest
from seasam.audit.stored import NOT_CURRENT
from seasam.stages.job import Job
from seasam.tables import write_json


def write_manifest(job: Job) -> None:
    write_json(manifest(job.inputs["inputs"], job.files("outputs"), job.params["choices"]), job.output["manifest"])
    NOT_CURRENT.unlink(missing_ok=True)
    job.say("Wrote the manifest.")
