"""One run at a time in a project. The system drops the lock when its holder dies, so it cannot go stale."""

from __future__ import annotations

import json
import os
import uuid
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from filelock import BaseFileLock, FileLock, Timeout

from seasam.errors import SeasamError

LOCK = Path(".snakemake/seasam.lock")
# The id and targets of the latest run, for its jobs, which are processes of their own.
LATEST_RUN = Path(".snakemake/seasam.run")
RUN_ID = "SEASAM_RUN"
# Long enough for a killed run to be gone.
PATIENCE_SECONDS = 2


def acquire(project: Path) -> BaseFileLock:
    lock = FileLock((project / LOCK).resolve(), is_singleton=True, thread_local=False)
    try:
        lock.acquire(PATIENCE_SECONDS)
    except Timeout:
        raise SeasamError(
            f"Another run is at work in {project.resolve()}. Wait for it to finish, or stop it, and try again."
        ) from None
    return lock


def announce(targets: Iterable[str]) -> None:
    os.environ[RUN_ID] = uuid.uuid4().hex
    LATEST_RUN.write_text(json.dumps({"id": os.environ[RUN_ID], "targets": list(targets)}), encoding="utf-8")


def latest_run() -> dict[str, Any]:
    try:
        return json.loads(LATEST_RUN.read_bytes())
    except (OSError, ValueError):
        return {}


def is_superseded() -> bool:
    """Whether this job has outlived its run, and another has begun."""
    return RUN_ID in os.environ and latest_run().get("id") != os.environ[RUN_ID]
