"""The script of every rule: it calls the function named as the rule, in seasam.workflow.jobs."""

import gc
import sys

# Imports and lineage make a great many objects and little garbage.
gc.set_threshold(200_000)

from seasam.stages.job import run  # noqa: E402

job = snakemake
sys.exit(0 if run(job.rule, job.input, job.output, job.params, job.wildcards, job.threads, job.log) else 1)
