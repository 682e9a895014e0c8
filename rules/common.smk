from pathlib import Path

from seasam.lineage import GRADES

SETTINGS = PLAN.settings
# Each file adds its own: the stages that have a contract, and the files that users receive.
STAGES, PUBLISHED = PLAN.stages, PLAN.published
wanted = PLAN.wanted


def checked(*stages):
    """Makes a job wait for these stages' contracts.

    Never mark an input `ancient`: while it is being remade, Snakemake overlooks changes to the job's other inputs.
    """
    return [f"interim/contracts/{stage}.json" for stage in stages]


def in_catalog(*sources):
    """The files of those sources that the project lists."""
    return PLAN.raw(*(source for source in sources if source in PLAN.catalog.sources))


def accepted_in(wildcards):
    return ACCEPTED[wildcards.stage]


def weakest_grade(sources):
    PLAN.raw(*sources)
    return max((PLAN.catalog.sources[source].grade for source in sources), key=GRADES.index, default=None)
