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

from seasam.audit.stored import MANIFEST, NOT_CURRENT
from seasam.errors import SeasamError, suggest
from seasam.project.folder import REPORT, RUN_SETTINGS, require_project
from seasam.project.marks import PROBLEM, PROGRESS
from seasam.workflow import SNAKEFILE, internals

LOG = Path("logs/snakemake.log")
TAIL_LINES = 12


@dataclass(frozen=True)
class Run:
    """Whether any job was started, and the lines of what went wrong."""

    started: bool
    problems: list[str]


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def _job_began(folder: Path) -> int | None:
    return (folder / RUN_SETTINGS).stat().st_mtime_ns if (folder / RUN_SETTINGS).is_file() else None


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
    return [
        *command,
        "--cores",
        str(cores or "all"),
        "--rerun-incomplete",
        "--force-use-threads",
        "--scheduler",
        "greedy",
        *extra,
    ]


def run_quietly(folder: Path, targets: Sequence[str], cores: int | None, extra: Sequence[str] = ()) -> Run:
    """Run Snakemake, showing only the jobs' progress. All that it says goes to the log."""
    from seasam.project.lock import acquire

    command, lines = _command(folder, targets, cores, extra), []
    steps, done, before = 0, 0, _job_began(folder)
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
                count = f"[{min(done + 1, steps):{len(str(steps))}}/{steps}] " if steps else ""
                _say(count + lines[-1].removeprefix(PROGRESS))
            elif finished := internals.STEPS_DONE.fullmatch(lines[-1]):
                done = int(finished[1])
            elif not steps and (planned := internals.STEPS_IN_ALL.fullmatch(lines[-1])):
                steps = int(planned[1])
                _say(f"Running {steps} step{'s' * (steps != 1)}.")
    # With --quiet, Snakemake gives no count.
    started = _job_began(folder) != before or steps > 0
    if not snakemake.returncode:
        return Run(started, [])
    return Run(started, _problems(lines) or [*lines[-TAIL_LINES:], f"Snakemake stopped. See {folder / LOG}."])


def _targets() -> list[str]:
    texts = (path.read_text(encoding="utf-8") for path in sorted(SNAKEFILE.parent.glob("rules/*.smk")))
    return ["all", *dict.fromkeys(name for text in texts for name in re.findall(r'wanted\("(\w+)"\)', text))]


def _problems(lines: Sequence[str]) -> list[str]:
    if unknown := internals.UNKNOWN_TARGET.search("\n".join(lines)):
        return [f"There is no target '{unknown[1]}'. {suggest(unknown[1], _targets())}"]
    # Jobs that run side by side can meet the same fault.
    return list(dict.fromkeys(line.removeprefix(PROBLEM) for line in lines if line.startswith(PROBLEM)))


def run_workflow(folder: Path, targets: Sequence[str], cores: int | None, extra: Sequence[str] = ()) -> str | None:
    """Run the workflow and return the closing line, or show Snakemake's own answer if ``extra`` asks a question."""
    if extra and not internals.runs_jobs(extra):
        command = _command(folder, targets, cores, extra)
        if subprocess.run(command, cwd=folder, env=_environment(folder), check=False).returncode:
            raise SeasamError("Snakemake stopped; its message is above.")
        return None
    run = run_quietly(folder, targets, cores, extra)
    if run.problems:
        from seasam.project.earlier import EARLIER

        if (folder / EARLIER / MANIFEST).is_file() and not (folder / MANIFEST).is_file():
            _say(f"The last finished outputs are kept in {folder / EARLIER}.")
        raise SeasamError("\n".join(run.problems))
    if (folder / MANIFEST).is_file() and not (folder / NOT_CURRENT).is_file():
        report = f"The report is {folder / REPORT}"
    else:
        report = f"A run with no target also brings the report up to date: {folder / REPORT}"
    return f"{'Done' if run.started else 'Nothing to do'}. {report}"
