"""Adding files to the catalog and taking them out, keeping its comments and layout."""

from __future__ import annotations

import os
import re
import shutil
import textwrap
from collections.abc import Mapping
from pathlib import Path

import yaml

from seasam.errors import SeasamError
from seasam.sources.catalog import (
    CATALOG_FILE,
    Source,
    checksum,
    entries_of,
    entry_in,
    heading,
    indent_of,
    rewrite,
)
from seasam.strict import parse
from seasam.tables.text import read_text


def id_of(file: Path) -> str:
    """``Tickets 2022.csv.gz`` gives ``tickets_2022``. An id begins with a letter, so that YAML reads it as text."""
    name = re.sub(r"[^a-z0-9]+", "_", Path(file.name.removesuffix(".gz")).stem.casefold()).strip("_")
    return name if name[:1].isalpha() and yaml.safe_load(name) == name else f"file_{name}"


def set_entry(path: Path, source: str, entry: Source | None) -> None:
    """Write, replace or remove one entry."""
    wanted = {name: each for name, each in (entries_of(path) | {source: entry}).items() if each is not None}
    text = read_text(path).rstrip() + "\n"
    indent = indent_of(text)
    block = yaml.safe_dump({source: entry.written()}, sort_keys=False, allow_unicode=True) if entry else ""
    block = textwrap.indent(block, indent)
    old = re.search(rf"(?m){heading(text, source)}.*\n(?:{indent} .*\n)*", text)
    text = text[: old.start()] + block + text[old.end() :] if old else text + block
    plain = {"sources": {name: each.written() for name, each in wanted.items()}}
    try:
        kept_layout = yaml.safe_load(text) == plain
    except yaml.YAMLError:
        kept_layout = False
    rewrite(path, text if kept_layout else yaml.safe_dump(plain, sort_keys=False, allow_unicode=True))


def add_source(folder: Path, file: Path, source: str | None, about: Mapping[str, object]) -> str:
    """List and pin a file, copying it into ``folder`` if it lies elsewhere. Returns its id.

    ``about`` holds the entry's ``publisher``, ``year``, ``grade``, ``citation`` and ``url``. Another file's entry is
    replaced only if ``source`` names it.
    """
    if source is not None and not re.fullmatch(r"[A-Za-z]\w*", source):
        raise SeasamError(f"'{source}' cannot be an id. Use letters, digits and underscores, beginning with a letter.")
    if file.is_dir():
        raise SeasamError(f"{file} is a folder. Add its files, or zip it if it holds IMPLAN's 26 GAMS files.")
    digest, listed = checksum(file), entries_of(folder / CATALOG_FILE)
    located, home = file.parent.resolve() / file.name, folder.resolve()
    inside = located.is_relative_to(home)
    name = Path(os.path.relpath(located, home)).as_posix() if inside else file.name
    if name == CATALOG_FILE:
        raise SeasamError(f"{file} has the catalog's own name. Rename it.")
    listed_as = next((each for each, entry in listed.items() if entry.file == name), None)
    chosen = source or listed_as or id_of(file)
    if listed_as not in (None, chosen):
        raise SeasamError(f"{folder / name} is already listed as '{listed_as}'. Use that id, or rename the file.")
    if source is None and listed_as is None and chosen in listed:
        raise SeasamError(
            f"The id '{chosen}' belongs to {folder / listed[chosen].file}. Give `--as {chosen}` to put {file} in its "
            "place, or `--as` and another id."
        )
    described = {"file": name, "title": file.name, "table": "none", "unit": "as in the file", "sha256": digest}
    entry = parse(Source, {**described, **about}, str(file))
    if not inside:
        if (folder / name).exists() and checksum(folder / name) != digest:
            raise SeasamError(
                f"{folder / name} is there already, and differs from {file}. Copy the file over it and add that, "
                "or rename it."
            )
        shutil.copyfile(file, folder / name)
    set_entry(folder / CATALOG_FILE, chosen, entry)
    return chosen


def remove_source(folder: Path, source: str) -> None:
    """Take a source out of the catalog. Its file stays."""
    entry_in(folder, entries_of(folder / CATALOG_FILE), source)
    set_entry(folder / CATALOG_FILE, source, None)
