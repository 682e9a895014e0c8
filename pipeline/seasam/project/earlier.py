"""earlier_run/: the last finished outputs, kept whole while a later run replaces them."""

from __future__ import annotations

import shutil
from pathlib import Path

from filelock import FileLock

from seasam.audit.manifest import read_manifest
from seasam.audit.stored import DATABASE, MANIFEST, DamagedError
from seasam.errors import SeasamError
from seasam.project.outputs import OUTPUTS, discard, remove

EARLIER = Path("earlier_run")
# Snakemake deletes a job's outputs before the job can act, so they are copied here before any job starts.
SPARE = Path(".snakemake/seasam.spare")
_OWN_FILES = {
    ".gitignore": "*\n",
    "NOT_CURRENT.txt": "These are the outputs of an earlier run, kept when a later one began. Do not take them for "
    "today's results,\nwhich are in ../outputs. `seasam diff` compares the two. The next rebuild replaces them.\n",
}


def _recorded(run: Path) -> list[Path]:
    """A run's files, the manifest last."""
    try:
        names = map(Path, read_manifest(run)["outputs"] if (run / MANIFEST).is_file() else ())
    except DamagedError:
        return [DATABASE, MANIFEST]
    return [*(name for name in names if name.is_relative_to(OUTPUTS) and ".." not in name.parts), DATABASE, MANIFEST]


def _stamp(path: Path) -> tuple[int, int] | None:
    return (path.stat().st_size, path.stat().st_mtime_ns) if path.is_file() else None


def _copy(run: Path, to: Path) -> None:
    for name in _recorded(run):
        if _stamp(run / name) not in (None, _stamp(to / name)):
            (to / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(run / name, to / name)


def make_spare() -> None:
    """Copy the finished outputs in the working directory. A file that has gone since the last copy stays in it."""
    if (SPARE / MANIFEST).is_file() and (SPARE / MANIFEST).read_bytes() != MANIFEST.read_bytes():
        remove(SPARE)
    _copy(Path(), SPARE)


def keep_spare() -> None:
    """Make the spare copy the earlier run, since the outputs are about to change."""
    if not SPARE.is_dir():
        return
    with FileLock(f"{SPARE}.lock"):
        if (SPARE / MANIFEST).is_file():
            EARLIER.mkdir(exist_ok=True)
            for name, text in _OWN_FILES.items():
                (EARLIER / name).write_text(text, encoding="utf-8")
            discard([EARLIER / name for name in _recorded(EARLIER)], EARLIER)
            _copy(SPARE, EARLIER)
            (SPARE / MANIFEST).unlink()
        remove(SPARE)


def earlier_run(project: Path) -> Path:
    if not (project / EARLIER / MANIFEST).is_file():
        raise SeasamError(
            f"{project.resolve()} has no earlier run. One is kept from the second run on; "
            "to compare two projects, give both folders."
        )
    return project / EARLIER
