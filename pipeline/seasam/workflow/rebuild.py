"""`seasam verify --rebuild`: run a project again in an empty folder, from the inputs that its manifest lists."""

from __future__ import annotations

import json
import shutil
import tempfile
from pathlib import Path

from seasam.audit.manifest import Mismatch, changed_outputs, files_in, read_manifest
from seasam.errors import SeasamError
from seasam.project.defaults import RECORD
from seasam.workflow.launch import run_quietly

_WORKFLOW = ("Snakefile", "rules", "profiles", RECORD.name)


def rebuild(project: Path, cores: int | None) -> list[Mismatch]:
    """The project's outputs that differ from those of a fresh run."""
    recorded = read_manifest(project)
    with tempfile.TemporaryDirectory(prefix="seasam-rebuild-") as temporary:
        fresh = Path(temporary).resolve() / "project"
        for file in files_in(project, [*recorded["inputs"], *_WORKFLOW]):
            if Path(file).is_absolute():
                continue
            if not (copy := (fresh / file).resolve()).is_relative_to(fresh):
                raise SeasamError(f"{file} is outside the project. Move it in, or name it by its full path.")
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(project / file, copy)
        # The run may have been given settings on its command line.
        settings = fresh.with_name("settings.json")
        settings.write_text(json.dumps(recorded["settings"]), encoding="utf-8")
        run = run_quietly(fresh, recorded.get("targets", []), cores, ["--configfile", str(settings)])
        if run.problems:
            raise SeasamError("\n".join(["The rebuild failed:", *run.problems]))
        return changed_outputs(project, read_manifest(fresh) | {"others": recorded.get("others", [])})
