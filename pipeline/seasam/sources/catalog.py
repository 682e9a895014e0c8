"""raw/sources.yaml: what each input is, and the checksum that pins it."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal

from seasam.errors import SeasamError, suggest
from seasam.strict import Strict, parse
from seasam.tables import read_yaml
from seasam.tables.text import read_bytes, read_text

CATALOG_FILE = "sources.yaml"


class Source(Strict):
    """One input file."""

    file: str
    title: str
    publisher: str
    table: str
    year: int | str
    unit: str
    grade: Literal["published", "licensed", "derived", "assumed", "fitted", "synthetic"]
    sha256: str
    citation: str = ""
    """The work as a bibliography would give it."""
    url: str = ""
    """Where it can be looked up: an address, or a DOI."""

    def written(self) -> dict[str, Any]:
        """The entry as the catalog holds it, without the optional fields that are empty."""
        return self.model_dump(exclude_defaults=True)


class _CatalogFile(Strict):
    sources: dict[str, Source]


def entries_of(path: Path) -> dict[str, Source]:
    return dict(_entries(path, checksum(path)))


@lru_cache(8)
def _entries(path: Path, _content: str) -> dict[str, Source]:
    return parse(_CatalogFile, read_yaml(path), str(path)).sources


def checksum(path: Path) -> str:
    read_bytes(path, 0)
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def entry_in(folder: Path, sources: Mapping[str, Source], source: str) -> Source:
    if source not in sources:
        raise SeasamError(
            f"{folder / CATALOG_FILE} lists no source '{source}'. Add it with `seasam sources --add FILE`. "
            + suggest(source, sources)
        )
    return sources[source]


def update_checksums(folder: Path) -> list[str]:
    """Pin every source as it is now, keeping the catalog's comments and layout. Returns those that moved."""
    path = folder / CATALOG_FILE
    text, changed = read_text(path), []
    for source, entry in entries_of(path).items():
        current = checksum(folder / entry.file)
        if current != entry.sha256:
            pattern = rf"(?ms)({heading(text, source)}.*?\bsha256:)[ \t]*[^\s,}}]*"
            text, count = re.subn(pattern, rf'\1 "{current}"', text, count=1)
            if not count:
                raise SeasamError(f"{path}: cannot find the sha256 of '{source}'. Set it to {current}.")
            changed.append(source)
    if changed:
        rewrite(path, text)
    return changed


def indent_of(text: str) -> str:
    first = re.search(r"(?m)^( +)[^\s#]", text)
    return first[1] if first else "  "


def heading(text: str, source: str) -> str:
    """A pattern for the line that opens an entry. Its depth tells an id such as `table` from the field."""
    return rf"""^{indent_of(text)}["']?{re.escape(source)}["']?:"""


def rewrite(path: Path, text: str) -> None:
    """Replace a catalog file whole or not at all."""
    partial = path.with_suffix(".partial")
    partial.write_text(text, encoding="utf-8", newline="")
    partial.replace(path)
