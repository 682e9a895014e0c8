"""Telling the user which project an answer is about, and when its inputs have moved on from its run."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

import yaml

from seasam.audit import manifest
from seasam.audit.stored import MANIFEST
from seasam.errors import SeasamError, listing
from seasam.project.folder import CONFIG, RUN_SETTINGS


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def _place(settings: Any) -> str | None:
    known = isinstance(settings, dict) and "region" in settings and "year" in settings
    return f"{settings['region']}, {settings['year']}" if known else None


def _configured(folder: Path) -> str | None:
    """None for a config that cannot be read, which the command that needs it explains."""
    try:
        return _place(yaml.safe_load((folder / CONFIG).read_bytes()))
    except (OSError, yaml.YAMLError):
        return None


def _of_run(folder: Path) -> str | None:
    try:
        if (folder / MANIFEST).is_file():
            return _place(manifest.read_manifest(folder)["settings"])
        return _place(json.loads((folder / RUN_SETTINGS).read_bytes()))
    except (OSError, ValueError, SeasamError):
        return None


def name_region(folder: Path, reads_run: bool = True, label: str = "Project") -> None:
    """A run may have been given another region or year than the config's, on its command line."""
    configured, of_run = _configured(folder), _of_run(folder)
    if place := (of_run or configured) if reads_run else configured:
        other = f"{CONFIG} says {configured}" if reads_run else f"its last run was of {of_run}"
        _say(f"{label}: {place}" + (f" ({other})." if of_run and configured and of_run != configured else "."))


def name_project(folder: Path, reads_run: bool = True, apart_from: Path | None = None, label: str = "Project") -> None:
    """``reads_run`` is false for a command that reads only inputs. ``apart_from`` is a file that it reads anew."""
    name_region(folder, reads_run, label)
    if not (folder / MANIFEST).is_file():
        if reads_run:
            _say(f"Warning: the last run in {folder.resolve()} did not finish, so this may be out of date.")
        return
    try:
        changed = manifest.changed_inputs(folder, manifest.read_manifest(folder), manifest.LARGEST_HASHED_AT_START)
    except SeasamError:
        if reads_run:
            raise
        return
    fresh = apart_from and apart_from.resolve()
    if moved := [folder / each.name for each in changed if (folder / each.name).resolve() != fresh]:
        what = "this is" if reads_run else "its outputs are"
        _say(f"Warning: {listing(moved, limit=3)} changed after the last run, so {what} out of date. Run `seasam run`.")
