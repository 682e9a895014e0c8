"""`seasam upgrade`: bring a project's unedited default files up to date."""

from __future__ import annotations

import shutil
from itertools import count
from pathlib import Path
from typing import Literal, NamedTuple

from seasam.project import BUNDLE, defaults
from seasam.project.defaults import CATALOG, ENTRY
from seasam.project.lock import acquire
from seasam.sources.catalog import checksum, entries_of
from seasam.sources.register import set_entry

KEPT = Path("upgrades")


class Step(NamedTuple):
    """What an upgrade does to a default. ``yours`` is edited and stays; ``yours, outdated`` has a newer default too."""

    file: str
    action: Literal["added", "updated", "yours", "yours, outdated"]


def steps(project: Path) -> list[Step]:
    then, now = defaults.received(project), defaults.packaged()
    own = defaults.digests(project, [name for name in now if not name.startswith(ENTRY)])
    found: dict[str, Step] = {}
    for name, digest in now.items():
        if name not in own:
            found |= {} if name in then else {name: Step(name, "added")}
        elif own[name] == then.get(name) != digest:
            found[name] = Step(name, "updated")
        elif own[name] != digest:
            found[name] = Step(name, "yours" if then.get(name) == digest else "yours, outdated")
    # An entry describes its file, and must not come to describe or pin a file of the user's.
    for source, entry in entries_of(BUNDLE / CATALOG).items():
        file = found.get(f"raw/{entry.file}")
        if file and file.action.startswith("yours") and ENTRY + source in found:
            del found[ENTRY + source]
    return list(found.values())


def due(project: Path) -> list[Step]:
    """The steps that change something. The schemas only help editors, and so are no correction."""
    return [
        step
        for step in steps(project)
        if step.action in ("added", "updated") and not step.file.startswith("config/schemas/")
    ]


def _copy(source: Path, copy: Path) -> None:
    copy.parent.mkdir(parents=True, exist_ok=True)
    (partial := copy.with_name(f".partial.{copy.name}")).write_bytes(source.read_bytes())
    partial.replace(copy)


def _update_catalog(project: Path, changed: set[str]) -> None:
    """List the new sources, describe the corrected ones anew, and pin each file that is the package's."""
    own = entries_of(project / CATALOG)
    for source, entry in entries_of(BUNDLE / CATALOG).items():
        if ENTRY + source in changed:
            own[source] = entry
    for source, entry in own.items():
        name = f"raw/{entry.file}"
        if (name in changed or ENTRY + source in changed) and (project / name).is_file():
            set_entry(project / CATALOG, source, entry.model_copy(update={"sha256": checksum(project / name)}))


def upgrade(project: Path) -> tuple[list[Step], Path | None]:
    """Returns the steps, and the folder with the ``old`` files and the ``new`` defaults of edited ones, if any."""
    with acquire(project):
        found = steps(project)
        if all(step.action == "yours" for step in found):
            return found, None
        then = defaults.received(project)
        changed = {step.file for step in found if step.action in ("added", "updated")}
        outdated = {step.file.partition("#")[0] for step in found if step.action == "yours, outdated"}
        kept = next(folder for number in count(1) if not (folder := project / KEPT / str(number)).exists())
        for name in {CATALOG, *(step.file.partition("#")[0] for step in found if step.action == "updated")}:
            (kept / "old" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(project / name, kept / "old" / name)
        for name in outdated:
            _copy(BUNDLE / name, kept / "new" / name)
        for name in changed:
            if not name.startswith(ENTRY):
                _copy(BUNDLE / name, project / name)
        _update_catalog(project, changed)
        # An entry that was held back with the user's file is not yet received.
        now, own = defaults.packaged(), defaults.digests(project, [])
        held = {name for name in now if name.startswith(ENTRY) and own.get(name) == then.get(name) != now[name]}
        defaults.record(project, then | {name: digest for name, digest in now.items() if name not in held})
        return found, kept
