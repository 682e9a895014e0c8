"""What keeps a project sound when runs fail, die or overlap. It works from the Snakefile, however that is started."""

from __future__ import annotations

import inspect
import shutil
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from seasam.audit.manifest import LARGEST_HASHED_AT_START, changed_inputs, read_manifest
from seasam.audit.stored import DATABASE, MANIFEST, NOT_CURRENT, DamagedError
from seasam.project.folder import require_project
from seasam.workflow import PARTIAL, PROGRESS, STARTED, lock, marked, remove
from seasam.workflow.plan import stopping_clearly

_NOTICE = """\
The files in this folder are not a finished result: the inputs have changed, or a run has not ended well.
Any that are here may be out of date. Run `seasam run`; this notice goes when it has finished.
"""


def _requested() -> list[str] | None:
    """The targets that Snakemake was given; None if it only lists or lints the rules.

    Snakemake tells the workflow only after it has read the Snakefile, so they are taken from its caller.
    """
    frame = inspect.currentframe()
    while frame := frame.f_back if frame else None:
        caller = frame.f_locals.get("self")
        if type(caller).__name__ == "DAGApi":
            return sorted(map(str, caller.dag_settings.targets))  # type: ignore[union-attr]
    return None


def _downstream(remade: Iterable[str], rules: Iterable[Any], stages: Sequence[str]) -> set[str]:
    """These files and all that is made from them, whether or not this run was asked for it."""
    steps = [
        ({str(path) for path in rule.input if not callable(path)}, set(map(str, rule.output)))
        for rule in rules
        if not rule.has_wildcards()
    ]
    steps += [({f"interim/{stage}"}, {f"interim/contracts/{stage}.json"}) for stage in stages]
    stale = set(remade)
    while more := {path for inputs, outputs in steps if inputs & stale for path in outputs} - stale:
        stale |= more
    return stale


def _retired(rules: Iterable[Any], stages: Sequence[str]) -> set[str]:
    """What an earlier run wrote and the settings no longer ask for."""
    passes = {path.as_posix() for path in Path("interim/contracts").glob("*.json") if path.stem not in stages}
    made = [Path(path) for rule in rules for path in rule.output]
    before = map(Path, read_manifest(Path())["outputs"] if MANIFEST.is_file() else ())
    return passes | {path.as_posix() for path in before if not any(map(path.is_relative_to, made))}


def _post_notice() -> None:
    NOT_CURRENT.parent.mkdir(exist_ok=True)
    NOT_CURRENT.write_text(_NOTICE, encoding="utf-8")


def _review_outputs() -> None:
    """Say so if the inputs have moved on, since bad settings stop a run before it can withdraw anything."""
    if not MANIFEST.is_file():
        return
    try:
        changed = changed_inputs(Path(), read_manifest(Path()), LARGEST_HASHED_AT_START)
    except DamagedError:
        MANIFEST.unlink()
        return
    if changed:
        _post_notice()
    else:
        NOT_CURRENT.unlink(missing_ok=True)


class Guard:
    """Takes the project's lock and clears what a dead run left. A dry run changes nothing."""

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        self.targets: list[str] = []
        requested = _requested()
        self._requested = requested or [] if workflow.is_main_process else lock.latest_run().get("targets", [])
        with stopping_clearly():
            require_project(Path())
            if workflow.is_main_process and requested is not None and not workflow.output_settings.dryrun:
                self._lock = lock.acquire(Path())
                lock.announce(requested)
                # Whoever wrote Snakemake's own locks held ours, and so is dead.
                shutil.rmtree(".snakemake/locks", ignore_errors=True)
                for path in [path for folder in ("interim", "outputs") for path in Path(folder).rglob(f"{PARTIAL}*")]:
                    remove(path)
                _review_outputs()

    def wanted(self, target: str) -> bool:
        """An optional target joins the run when it is asked for, and stays current once its stage has been built."""
        asked = any(target in Path(each).parts[-3:] for each in self._requested)
        if (found := asked or Path("interim", target).is_dir()) and target not in self.targets:
            self.targets.append(target)
        return found

    def withdraw(self, stages: Sequence[str]) -> None:
        """Before the first job, remove each result and passed contract that this run puts out of date."""
        if self._workflow.touch or not self._workflow.is_main_process:
            return
        jobs = [job for job in self._workflow.dag.needrun_jobs() if job.output]
        stale = _downstream((str(path) for job in jobs for path in job.output), self._workflow.rules, stages)
        with stopping_clearly():
            if MANIFEST.as_posix() in stale:
                stale |= _retired(self._workflow.rules, stages)
                _post_notice()
                remove(MANIFEST)
            if DATABASE.as_posix() in stale:
                # A viewer's unsaved changes would be replayed into the new database.
                remove(Path(f"{DATABASE}.wal"))
            for path in sorted(stale):
                if path.startswith(("outputs/", "interim/contracts/")) and ".." not in Path(path).parts:
                    remove(Path(path))
        sys.stderr.write(marked(PROGRESS, f"{STARTED} {len(jobs)} job{'s' * (len(jobs) != 1)}."))
