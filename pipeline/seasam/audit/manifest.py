"""outputs/manifest.json: what went into a run and what came out, and whether the files still match it."""

from __future__ import annotations

import hashlib
import json
import math
import platform
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Literal, NamedTuple

from seasam import FORMAT_VERSION, __version__
from seasam.audit.stored import (
    DATABASE,
    MANIFEST,
    NOT_CURRENT,
    DamagedError,
    open_database,
    quoted,
    refuse_newer,
    require_finished,
)

PACKAGES = ("snakemake", "duckdb", "great-expectations", "numpy", "scipy", "pandas", "pyarrow", "matplotlib")
# A quick look passes over larger inputs. The jobs that read them, and `seasam verify`, do not.
LARGEST_HASHED_AT_START = 50_000_000
_SECTIONS = ("versions", "settings", "inputs", "outputs", "database")
_APART = {path.as_posix() for path in (MANIFEST, NOT_CURRENT, DATABASE)}
Manifest = dict[str, Any]


class Mismatch(NamedTuple):
    """A file, or a table of the database, that is not as it was recorded."""

    name: str
    state: Literal["changed", "missing", "added"]


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def files_in(project: Path, paths: Iterable[str | Path]) -> list[str]:
    """The files among and under these paths, less those that editors and file browsers leave behind."""
    found = (
        Path(path) / file.relative_to(project / path)
        for path in paths
        for file in ((project / path).rglob("*") if (project / path).is_dir() else [project / path])
        if file.is_file()
    )
    return sorted(
        {
            file.as_posix()
            for file in found
            if not (file.name.startswith((".", "~")) or file.name.endswith(("~", ".wal")))
        }
    )


def hashes(project: Path, paths: Iterable[str | Path]) -> dict[str, str]:
    return {file: _checksum(project / file) for file in files_in(project, paths)}


def table_hashes(path: Path) -> dict[str, str]:
    """DuckDB never writes the same bytes twice, so its tables are hashed: their columns, then their rows."""
    digests = {}
    with open_database(path) as database:
        listed = "SELECT table_schema, table_name FROM information_schema.tables ORDER BY ALL"
        for schema, name in database.execute(listed).fetchall():
            rows = database.execute(f"SELECT whole_row::VARCHAR FROM {quoted(schema, name)} AS whole_row")
            digest = hashlib.sha256()
            while batch := rows.fetchmany(10_000):
                digest.update("".join(f"{row}\n" for (row,) in batch).encode())
            digests[f"{schema}.{name}"] = digest.hexdigest()
    return digests


def versions() -> dict[str, str]:
    from importlib.metadata import version

    return {"python": platform.python_version(), "seasam": __version__, **{name: version(name) for name in PACKAGES}}


def _output_hashes(project: Path, paths: Iterable[str | Path]) -> dict[str, str]:
    return hashes(project, set(files_in(project, paths)) - _APART)


def manifest(
    inputs: Iterable[Path], outputs: Iterable[Path], tables: Mapping[str, str], choices: Mapping[str, Any]
) -> Manifest:
    """The manifest of the working directory. ``choices`` are the run's settings, scenarios and optional targets."""
    written = _output_hashes(Path(), outputs)
    return {
        "format_version": FORMAT_VERSION,
        "versions": versions(),
        **choices,
        "inputs": hashes(Path(), inputs),
        "outputs": written,
        "database": tables,
        # Files that users keep under outputs/. They are no part of the run.
        "others": sorted(set(files_in(Path(), ["outputs"])) - {*written, *_APART}),
    }


def read_manifest(project: Path) -> Manifest:
    path = require_finished(project, MANIFEST)
    try:
        recorded = json.loads(path.read_bytes())
        refuse_newer(path, recorded["format_version"])
        return recorded | {section: dict(recorded[section]) for section in _SECTIONS}
    except (ValueError, KeyError, TypeError):
        raise DamagedError(path, "it is not a manifest") from None


def mismatches(recorded: Mapping[str, str], found: Mapping[str, str]) -> list[Mismatch]:
    return [
        Mismatch(name, "missing" if name not in found else "changed" if name in recorded else "added")
        for name in sorted({*recorded, *found})
        if recorded.get(name) != found.get(name)
    ]


def changed_inputs(project: Path, recorded: Manifest, largest: float = math.inf) -> list[Mismatch]:
    """Files over ``largest`` bytes are taken on trust."""
    inputs = recorded["inputs"]
    found = {
        file: inputs.get(file, "") if (project / file).stat().st_size > largest else _checksum(project / file)
        for file in files_in(project, [*inputs, "config"])
    }
    return mismatches(inputs, found)


def _changed_tables(path: Path, recorded: Mapping[str, str]) -> list[Mismatch]:
    if not path.is_file():
        return [Mismatch(DATABASE.as_posix(), "missing")]
    try:
        found = table_hashes(path)
    except DamagedError:
        return [Mismatch(DATABASE.as_posix(), "changed")]
    return [Mismatch(f"{DATABASE.as_posix()}, table {name}", state) for name, state in mismatches(recorded, found)]


def changed_outputs(project: Path, recorded: Manifest) -> list[Mismatch]:
    files = mismatches(recorded["outputs"], _output_hashes(project, ["outputs"]))
    files = [each for each in files if each.name not in recorded.get("others", ())]
    return files + _changed_tables(project / DATABASE, recorded["database"])


def verify(project: str | Path = ".") -> list[Mismatch]:
    """The inputs and outputs of a project that are no longer as its manifest records them."""
    recorded = read_manifest(Path(project))
    return changed_inputs(Path(project), recorded) + changed_outputs(Path(project), recorded)
