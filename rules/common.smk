from pathlib import Path
from threading import Lock

from snakemake.exceptions import WorkflowError

from seasam.lineage import GRADES
from seasam.stages.job import run as run_job

ENVIRONMENT = "../environment.yml"

# Each file adds its own: the stages that have a contract, and the files that users receive.
STAGES = []
PUBLISHED = []
wanted = GUARD.wanted
# Great Expectations keeps one context for the whole process.
ONE_AT_A_TIME = Lock()


def run_here(name, *arguments):
    """Does a job in Snakemake's own process, for work that is less than a process's start-up.

    Models stay in processes of their own, where the number of threads, and so the last digit, is fixed.
    """
    with ONE_AT_A_TIME:
        if not run_job(name, *arguments):
            raise WorkflowError(f"{name} failed.")


def checked(*stages):
    """Makes a job wait for these stages' contracts.

    Never mark an input `ancient`: while it is being remade, Snakemake overlooks changes to the job's other inputs.
    """
    return [f"interim/contracts/{stage}.json" for stage in stages]


def weakest_grade(sources):
    PLAN.raw(*sources)
    return max((PLAN.catalog.sources[source].grade for source in sources), key=GRADES.index, default=None)
