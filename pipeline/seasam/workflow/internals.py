"""All that seasam needs of Snakemake beyond its documented interface. If any of it changes, a run stops and says so."""

from __future__ import annotations

import re
import shutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from seasam.errors import SeasamError

# With any of these options, Snakemake reports on the workflow or tidies up, and runs no job.
_RUNS_NOTHING = (
    "dryrun touch lint list_rules list_target_rules print_compilation dag rulegraph filegraph d3dag summary "
    "detailed_summary list_changes list_input_changes list_params_changes list_untracked unlock cleanup_metadata "
    "archive containerize generate_unit_tests delete_all_output delete_temp_output"
)
# Lines of its log, for the count of steps.
STEPS_IN_ALL, STEPS_DONE = re.compile(r"total +(\d+)"), re.compile(r"(\d+) of \d+ steps .*done")
UNKNOWN_TARGET = re.compile(r"No rule to produce (.+?)(?: \(if you use|$)", re.MULTILINE)


@dataclass(frozen=True)
class Invocation:
    """How Snakemake was started. One that ``leads`` is no job on a cluster or in a subprocess."""

    targets: list[str]
    leads: bool
    runs_jobs: bool
    uses_conda: bool


@contextmanager
def _relied_on() -> Iterator[None]:
    try:
        yield
    except (AttributeError, ImportError, TypeError) as error:
        from importlib.metadata import version

        raise SeasamError(
            f"Snakemake {version('snakemake')} has changed something that seasam relies on ({error}). "
            "Install the version in seasam's requirements.lock, or upgrade seasam."
        ) from None


def _parsed(arguments: Sequence[str]) -> tuple[list[str], bool]:
    """The targets on a command line, and whether it runs jobs."""
    with _relied_on():
        from snakemake.cli import get_argument_parser

        given = get_argument_parser().parse_args(list(arguments))
        looks = [getattr(given, option) for option in _RUNS_NOTHING.split()]
        return list(given.targets), not (any(looks) or (given.report and not given.report_after_run))


def runs_jobs(arguments: Sequence[str]) -> bool:
    return _parsed(arguments)[1]


def invocation(workflow: Any) -> Invocation:
    """Snakemake tells a workflow its targets only after reading the Snakefile, so they come from the command line."""
    program = Path(sys.argv[0])
    from_a_shell = "snakemake" in (program.stem, program.parent.name)
    targets, runs = _parsed(sys.argv[1:]) if from_a_shell else ([], True)
    with _relied_on():
        conda = any(method.name == "CONDA" for method in workflow.deployment_settings.deployment_method)
        return Invocation(targets, workflow.is_main_process, runs and not workflow.output_settings.dryrun, conda)


def clear_locks() -> None:
    """Remove the locks that a killed Snakemake left. Should they move, it refuses to run and asks for --unlock."""
    shutil.rmtree(".snakemake/locks", ignore_errors=True)
