"""Which files under outputs/ a run wrote. Only those are ever removed."""

from __future__ import annotations

import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from seasam.audit.manifest import read_manifest
from seasam.audit.stored import DATABASE, MANIFEST

OUTPUTS = Path("outputs")
# Begins the name of an output until it is whole.
PARTIAL = ".partial."
# Snakemake empties a folder that a rule declares, so a rule declares this list of the folder's files instead.
LISTING = ".listing"
# A file of names for each job. Names go in before their files appear, and outlast the manifest.
WRITTEN = Path("interim/written")


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path, ignore_errors=True)
    else:
        path.unlink(missing_ok=True)


def _lines(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines() if path.is_file() else []


def _write_lines(path: Path, lines: Iterable[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    (partial := path.with_name(PARTIAL + path.name)).write_text("".join(f"{line}\n" for line in lines), "utf-8")
    partial.replace(path)


def declared(path: str | Path) -> Path:
    """The file or folder that a rule's output stands for."""
    return Path(path).parent if Path(path).name == LISTING else Path(path)


def files_of(path: Path) -> list[Path]:
    """The files that a run published as this file or in this folder."""
    path = declared(path)
    return [path / name for name in _lines(path / LISTING)] if path.is_dir() else [path]


def note_written(job: str, files: Iterable[Path]) -> None:
    if names := {file.as_posix() for file in files if file.is_relative_to(OUTPUTS) and ".." not in file.parts}:
        _write_lines(WRITTEN / job, sorted(names.union(_lines(WRITTEN / job))))


def adopt_manifest() -> None:
    """The manifest vouches for outputs of which there is no other record, as after interim/ was deleted."""
    note_written("manifest", [MANIFEST, DATABASE, *map(Path, read_manifest(Path())["outputs"])])


def written(project: Path = Path()) -> set[Path]:
    return {Path(name) for record in (project / WRITTEN).glob("[!.]*") for name in _lines(record)}


def discard(files: Iterable[Path], top: Path = OUTPUTS) -> None:
    """Remove files, and the folders below ``top`` that this leaves empty."""
    for file in files:
        file.unlink(missing_ok=True)
        with suppress(OSError):
            for folder in file.relative_to(top).parents[:-1]:
                (top / folder).rmdir()


def withdraw(outputs: Iterable[str]) -> None:
    """Remove the run's own files from these declared outputs."""
    paths = [Path(each) for each in outputs]
    for path in paths:
        path.unlink(missing_ok=True)
    if folders := [path.parent for path in paths if path.name == LISTING]:
        # Folders stay, since a job beside this one may be about to write in them.
        for file in written():
            if any(map(file.is_relative_to, folders)):
                file.unlink(missing_ok=True)


def retire(published: Iterable[str]) -> None:
    """Remove what an earlier run wrote and this one is not asked for."""
    kept = [MANIFEST, *map(declared, published)]
    discard(sorted((file for file in written() if not any(map(file.is_relative_to, kept))), reverse=True))


def deliver(job: str, partial: Path, output: Path) -> None:
    """Move what a job wrote into its place. A published folder keeps whatever else a user has put in it."""
    if output.name != LISTING:
        note_written(job, [output])
        remove(output)
        partial.replace(output)
        return
    folder = output.parent
    names = sorted(file.relative_to(partial) for file in partial.rglob("*") if file.is_file())
    note_written(job, [output, *(folder / name for name in names)])
    discard(sorted((file for file in written() if file.is_relative_to(folder)), reverse=True), folder)
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (partial / name).replace(folder / name)
    _write_lines(output, (name.as_posix() for name in names))
    remove(partial)
