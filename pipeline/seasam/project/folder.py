"""A project folder: making one, and finding its way around."""

from __future__ import annotations

import re
import shutil
from pathlib import Path

from seasam.audit.stored import refuse_newer
from seasam.errors import SeasamError, listing
from seasam.project import BUNDLE, defaults

CONFIG = Path("config/config.yaml")
REPORT = Path("outputs/report/index.html")
# The settings of the last run that began a job, with any that its command line gave.
RUN_SETTINGS = Path("interim/settings.json")
_SNAKEFILE = """\
from seasam.workflow import SNAKEFILE


include: SNAKEFILE


# Snakemake takes its default target from this file only.
rule default:
    input:
        rules.all.input,
"""
_OWN_FILES = {
    # The rules stay in the package, so an upgrade reaches every project.
    "Snakefile": _SNAKEFILE,
    ".gitignore": "/interim/\n/outputs/\n/logs/\n.snakemake/\n",
    ".gitattributes": "raw/** -text\n",
}


def create_project(folder: Path) -> None:
    """Write the default project. Nothing that is already there is overwritten."""
    if taken := [name for name in ("Snakefile", *defaults.COPIED) if (folder / name).exists()]:
        raise SeasamError(f"{folder} already has {listing(taken)}. Choose a new or empty folder.")
    try:
        for name in defaults.COPIED:
            for file in filter(Path.is_file, (BUNDLE / name).rglob("*")):
                copy = folder / file.relative_to(BUNDLE)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
        for name, text in _OWN_FILES.items():
            if not (folder / name).exists():
                (folder / name).write_text(text, encoding="utf-8")
        defaults.record(folder, defaults.packaged())
    except OSError as error:
        raise SeasamError(f"{folder}: cannot be written ({error.strerror}). Choose another folder.") from None


def require_project(folder: Path) -> Path:
    if not (folder / CONFIG).is_file():
        raise SeasamError(f"{folder.resolve()} is not a project: it has no {CONFIG}. Make one with `seasam init DIR`.")
    # Read apart from the settings, since a newer layout may have keys that this version would call mistakes.
    if stated := re.search(rb"(?m)^(?:\xef\xbb\xbf)?format_version\W+(\d+)", (folder / CONFIG).read_bytes()):
        refuse_newer(folder / CONFIG, int(stated[1]))
    return folder


def checked_stage(folder: Path, stage: str) -> Path:
    """The tables of a stage that has been built and has passed its contract."""
    tables, passed = (require_project(folder) / "interim" / stage, folder / "interim" / "contracts" / f"{stage}.json")
    if not (tables.is_dir() and passed.is_file()):
        raise SeasamError(f"{folder.resolve()} has no checked {stage} yet. Run `seasam run` there first.")
    return tables
