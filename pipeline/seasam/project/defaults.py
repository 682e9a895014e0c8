"""The default files that a project began with, and how they stand to the package's."""

from __future__ import annotations

import hashlib
import json
from functools import cache
from pathlib import Path

from seasam.audit.manifest import files_in
from seasam.errors import SeasamError
from seasam.project import BUNDLE

COPIED = ("config", "raw", "profiles")
CATALOG = "raw/sources.yaml"
# The hash of each default as the project got it. An entry of the catalog counts as a file, named ENTRY and its id.
RECORD, ENTRY = Path(".defaults.json"), f"{CATALOG}#"
# For projects from before they kept that record.
_FIRST_RELEASE = Path(__file__).with_name("first_release.json")


def _digest(content: bytes) -> str:
    """Line ends and a byte-order mark are no edit: git and editors on Windows change them unasked."""
    return hashlib.sha256(content.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n")).hexdigest()[:16]


def digests(project: Path, files: list[str]) -> dict[str, str]:
    from seasam.sources.catalog import entries_of

    found = {name: _digest((project / name).read_bytes()) for name in files_in(project, files) if name != CATALOG}
    for source, entry in entries_of(project / CATALOG).items():
        described = entry.model_dump(exclude={"sha256"}, exclude_defaults=True)
        found[ENTRY + source] = _digest(json.dumps(described, sort_keys=True).encode())
    return found


@cache
def packaged() -> dict[str, str]:
    return digests(BUNDLE, list(COPIED))


def received(project: Path) -> dict[str, str]:
    if project.resolve() == BUNDLE:
        return packaged()
    path = project / RECORD if (project / RECORD).is_file() else _FIRST_RELEASE
    try:
        return dict(json.loads(path.read_bytes()))
    except (ValueError, TypeError):
        raise SeasamError(f"{path} is damaged. Restore it, or delete it and run `seasam upgrade`.") from None


def record(project: Path, got: dict[str, str]) -> None:
    (project / RECORD).write_text(json.dumps(got, indent=1, sort_keys=True) + "\n", encoding="utf-8", newline="")


def located(project: Path, name: str) -> Path:
    """A project's file; or the package's, if that default is newer than the project. One that was deleted is missed."""
    if not (project / name).exists() and (BUNDLE / name).is_file() and name not in received(project):
        return BUNDLE / name
    return project / name
