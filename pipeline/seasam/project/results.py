"""Writing a command's results where the user asks, at no cost to the user's own files."""

from __future__ import annotations

import csv
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from seasam.audit.manifest import files_in, hashes
from seasam.errors import SeasamError
from seasam.project.folder import CONFIG

# The hash and name of each file that a command has written to a folder.
RECORD = ".seasam-written"


def _project_of(file: Path) -> Path | None:
    """The project of which a file is an input."""
    homes = (folder.parent for folder in file.resolve().parents if folder.name in ("raw", "config"))
    return next((home for home in homes if (home / CONFIG).is_file()), None)


def refuse_overwriting(output: Path | None, inputs: Iterable[Path | None] = ()) -> None:
    """An output may be none of the command's inputs, by any name, and no input of a project."""
    if output is None or not output.is_file():
        return
    if any(each is not None and each.exists() and output.samefile(each) for each in inputs):
        raise SeasamError(f"{output} is the input, which would be lost. Write somewhere else.")
    if project := _project_of(output):
        raise SeasamError(f"{output} is an input of the project in {project}, and would be lost. Write somewhere else.")


def _header(path: Path) -> set[str]:
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        return set(next(csv.reader([file.readline(10_000).strip()]), []))


def _unrecorded_results(folder: Path, fresh: Path, names: Iterable[str]) -> set[str]:
    """Results from before records were kept: tables with no column but today's, and pictures beside such tables."""
    there = [name for name in names if (folder / name).is_file()]
    tables = {
        name for name in there if name.endswith(".csv") and set() < _header(folder / name) <= _header(fresh / name)
    }
    return tables | {name for name in there if tables and not name.endswith(".csv")}


@contextmanager
def results_folder(folder: Path, inputs: Iterable[Path | None] = ()) -> Iterator[Path]:
    """Gives an empty folder to fill. Its files then replace the last results in ``folder``, and nothing else there."""
    if folder.is_file():
        raise SeasamError(f"{folder} is a file, and the results need a folder. Choose another name.")
    read = [each for each in inputs if each is not None]
    with tempfile.TemporaryDirectory() as temporary:
        yield (fresh := Path(temporary))
        new, record = hashes(fresh, ["."]), folder / RECORD
        lines = record.read_text(encoding="utf-8").splitlines() if record.is_file() else []
        recorded = {name: digest for digest, _, name in (line.partition(" ") for line in lines) if ".." not in name}
        ours = {name for name, digest in hashes(folder, recorded).items() if recorded.get(name) == digest}
        replaceable = ours | _unrecorded_results(folder, fresh, new.keys() - recorded.keys())
        for name in files_in(folder, new):
            refuse_overwriting(folder / name, read)
            if name not in replaceable:
                raise SeasamError(
                    f"{folder / name} would be written over, and is not as seasam wrote it. "
                    "Move it, or choose another folder."
                )
        for file in (folder / name for name in ours - new.keys()):
            if not (_project_of(file) or any(each.exists() and file.samefile(each) for each in read)):
                file.unlink()
        for name in new:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(fresh / name, folder / name)
        record.write_text("".join(f"{digest} {name}\n" for name, digest in new.items()), encoding="utf-8")
