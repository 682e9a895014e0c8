"""`seasam run`: Snakemake, with its output reduced to progress and one clear error."""

from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from seasam.errors import SeasamError, suggest
from seasam.project.folder import require_project
from seasam.workflow import PROBLEM, PROGRESS, SNAKEFILE, STARTED

LOG = Path("logs/snakemake.log")
TAIL_LINES = 12
TARGETS = ("all", "stocks", "world", "uncertainty")


@dataclass(frozen=True)
class Run:
    """Whether any job was started, and the lines of what went wrong."""

    started: bool
    problems: list[str]


def _is_writable(folder: str) -> bool:
    try:
        Path(folder).expanduser().mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=Path(folder).expanduser()).close()
    except (OSError, RuntimeError):
        return False
    return True


def _environment(folder: Path) -> dict[str, str]:
    environment = os.environ | {"PYTHONIOENCODING": "utf-8"}
    # Snakemake and matplotlib keep caches in the home folder, which a server may not have.
    if not _is_writable(environment.get("XDG_CACHE_HOME") or "~/.cache"):
        cache = str(folder.resolve() / ".snakemake" / "cache")
        environment |= {"XDG_CACHE_HOME": cache, "MPLCONFIGDIR": cache}
    return environment


def _command(folder: Path, targets: Sequence[str], cores: int | None, extra: Sequence[str]) -> list[str]:
    snakefile = "Snakefile" if (require_project(folder) / "Snakefile").is_file() else str(SNAKEFILE)
    command = [sys.executable, "-m", "seasam.workflow.engine", str(os.getpid()), *targets, "--snakefile", snakefile]
    return [*command, "--cores", str(cores or "all"), "--rerun-incomplete", "--force-use-threads", *extra]


def run_quietly(folder: Path, targets: Sequence[str], cores: int | None, extra: Sequence[str] = ()) -> Run:
    """Run Snakemake, showing only the jobs' progress. All that it says goes to the log."""
    from seasam.project.lock import acquire

    command, lines = _command(folder, targets, cores, extra), []
    # The workflow takes the lock itself. Trying it here spares a live run's log.
    acquire(folder).release()
    (folder / LOG).parent.mkdir(exist_ok=True)
    with (
        (folder / LOG).open("wb", buffering=0) as log,
        subprocess.Popen(
            command, cwd=folder, env=_environment(folder), stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        ) as snakemake,
    ):
        for written in snakemake.stdout or ():
            with suppress(OSError):  # On a full disk, the job's own message says more.
                log.write(written)
            lines.append(written.decode(errors="replace").rstrip())
            if lines[-1].startswith(PROGRESS):
                print(lines[-1].removeprefix(PROGRESS), file=sys.stderr, flush=True)
    started = any(line.startswith(PROGRESS + STARTED) for line in lines)
    if not snakemake.returncode:
        return Run(started, [])
    return Run(started, _problems(lines) or [*lines[-TAIL_LINES:], f"Snakemake stopped. See {folder / LOG}."])


def _problems(lines: Sequence[str]) -> list[str]:
    if unknown := re.search(r"No rule to produce (.+?)(?: \(if you use|$)", "\n".join(lines), re.MULTILINE):
        return [f"There is no target '{unknown[1]}'. {suggest(unknown[1], TARGETS)}"]
    # Jobs that run side by side can meet the same fault.
    return list(dict.fromkeys(line.removeprefix(PROBLEM) for line in lines if line.startswith(PROBLEM)))


def run_workflow(folder: Path, targets: Sequence[str], cores: int | None, extra: Sequence[str] = ()) -> None:
    """Run the workflow in a project. With ``extra`` arguments, Snakemake's own output is shown as it is."""
    if extra:
        command = _command(folder, targets, cores, extra)
        if subprocess.run(command, cwd=folder, env=_environment(folder), check=False).returncode:
            raise SeasamError("Snakemake stopped; its message is above.")
        return
    run = run_quietly(folder, targets, cores)
    if run.problems:
        raise SeasamError("\n".join(run.problems))
    print(f"{'Done' if run.started else 'Nothing to do'}. The results are in {folder / 'outputs'}.", file=sys.stderr)
