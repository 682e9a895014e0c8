"""What keeps a project sound when runs fail, die or overlap. It works from the Snakefile, however that is started."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from seasam.audit.manifest import LARGEST_HASHED_AT_START, changed_inputs, read_manifest
from seasam.audit.stored import DATABASE, MANIFEST, NOT_CURRENT, DamagedError
from seasam.errors import SeasamError
from seasam.project import earlier, lock, outputs
from seasam.project.folder import RUN_SETTINGS, require_project
from seasam.project.marks import stopping_clearly
from seasam.workflow import internals
from seasam.workflow.pool import Pool

_NOTICE = f"""\
The files in this folder are not a finished result: the inputs have changed, or a run has not ended well.
Any that are here may be out of date. Run `seasam run`; this notice goes when it has finished.
Once a run has begun to replace them, the last finished outputs are whole in ../{earlier.EARLIER}.
"""
_NO_CONDA = (
    "seasam's jobs run in the Python environment that seasam is installed in, so there is nothing for conda to deploy. "
    "Leave out `--sdm conda`. To use conda, make an environment, install seasam in it with pip, and run from there."
)
_PASSES = Path("interim/contracts")


def _downstream(remade: Iterable[str], made_from: Mapping[str, Sequence[str]]) -> set[str]:
    """All that is made from these files, whether or not this run was asked for it."""
    stale = set(remade)
    while more := {path for path, inputs in made_from.items() if stale.intersection(inputs)} - stale:
        stale |= more
    return stale.difference(remade)


def _post_notice() -> None:
    NOT_CURRENT.parent.mkdir(exist_ok=True)
    NOT_CURRENT.write_text(_NOTICE, encoding="utf-8")


def _review_outputs() -> None:
    """Copy finished outputs, and say so if the inputs have moved on, since bad settings stop a run before any job."""
    if not MANIFEST.is_file():
        return
    try:
        changed = changed_inputs(Path(), read_manifest(Path()), LARGEST_HASHED_AT_START)
    except DamagedError:
        MANIFEST.unlink()
        return
    outputs.adopt_manifest()
    earlier.make_spare()
    if changed:
        _post_notice()
    else:
        NOT_CURRENT.unlink(missing_ok=True)


class Guard:
    """Takes the project's lock and clears what a dead run left. A dry run changes nothing."""

    def __init__(self, workflow: Any, config: Mapping[str, Any]) -> None:
        with stopping_clearly():
            targets = config.get("targets", [])
            self._begin(workflow, [targets] if isinstance(targets, str) else targets)

    def _begin(self, workflow: Any, targets: Sequence[str]) -> None:
        started = internals.invocation(workflow)
        require_project(Path())
        if started.uses_conda:
            raise SeasamError(_NO_CONDA)
        self.workers, self.checker = Pool(), Pool(for_contracts=True)
        self.leads_a_run = started.leads and started.runs_jobs
        self.requested = [*started.targets, *targets] if started.leads else lock.latest_run().get("targets", [])
        if self.leads_a_run:
            self._lock = lock.acquire(Path())
            lock.announce(self.requested)
            # Whoever wrote Snakemake's own locks held ours, and so is dead.
            internals.clear_locks()
            for folder in ("interim", "outputs"):
                for path in list(Path(folder).rglob(f"{outputs.PARTIAL}*")):
                    outputs.remove(path)
            _review_outputs()
            if NOT_CURRENT.is_file() or not MANIFEST.is_file():
                self.checker.warm_up()


def clear_the_way(
    remade: Sequence[str],
    made_from: Mapping[str, Sequence[str]],
    stages: Sequence[str],
    published: Sequence[str],
    settings: Mapping[str, Any],
) -> None:
    """Before a job, keep the last finished outputs, and remove each result and passed contract that it outdates.

    Each job does this for itself, since Snakemake calls no `onstart` handler of a workflow that is used as a module.
    """
    stale = _downstream(remade, made_from)
    if lock.is_superseded() or MANIFEST.as_posix() not in stale.union(remade):
        return
    earlier.keep_spare()
    _post_notice()
    MANIFEST.unlink(missing_ok=True)
    outputs.retire(published)
    for path in _PASSES.glob("[!.]*.json"):
        if path.stem not in stages:
            path.unlink(missing_ok=True)
    if DATABASE.as_posix() in stale.union(remade):
        # A viewer's unsaved changes would be replayed into the new database.
        Path(f"{DATABASE}.wal").unlink(missing_ok=True)
    outputs.withdraw(path for path in stale if path.startswith(("outputs/", f"{_PASSES.as_posix()}/")))
    RUN_SETTINGS.parent.mkdir(exist_ok=True)
    RUN_SETTINGS.write_text(json.dumps(settings), encoding="utf-8")
