"""A project's sources, read by the layouts that the stages declare."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from pydantic import TypeAdapter

from seasam.errors import SeasamError
from seasam.lineage import NODE_COLUMNS
from seasam.project import BUNDLE
from seasam.project.defaults import CATALOG, ENTRY, packaged, received
from seasam.sources.catalog import CATALOG_FILE, Source, checksum, entries_of, entry_in
from seasam.sources.layouts import GRADE, NOTE, PARAMETERS, Layout, accounts
from seasam.sources.layouts.accounts import OPTIONAL
from seasam.stages import gathered
from seasam.tables import read_table
from seasam.tables.columns import refuse_other_columns

LAYOUTS: dict[str, Layout] = accounts.LAYOUTS | gathered("layouts", "LAYOUTS")


def _shown(file: str) -> str:
    """Outputs must not depend on where the package is installed."""
    return file.replace(f"{BUNDLE.as_posix()}/raw/", "(packaged) raw/")


@dataclass(frozen=True)
class Catalog:
    """The sources of one raw/ folder, by id."""

    folder: Path
    sources: dict[str, Source]

    @classmethod
    def load(cls, folder: Path) -> Catalog:
        """With the package's default sources that are newer than the project, read from where they lie."""
        own, had = entries_of(folder / CATALOG_FILE), received(folder.parent)
        newer = [name.removeprefix(ENTRY) for name in packaged() if name.startswith(ENTRY) and name not in had]
        for source, entry in entries_of(BUNDLE / CATALOG).items() if newer else ():
            if source in newer and source not in own:
                own[source] = entry.model_copy(update={"file": (BUNDLE / "raw" / entry.file).as_posix()})
        return cls(folder, own)

    def path(self, source: str) -> Path:
        """The file that a source's rows depend on: for an optional one that is not listed, the catalog itself."""
        if source in OPTIONAL and source not in self.sources:
            return self.folder / CATALOG_FILE
        return self.folder / self.entry(source).file

    def entry(self, source: str) -> Source:
        return entry_in(self.folder, self.sources, source)

    def verified(self, source: str) -> Path:
        """The source's file, if it is still the one that the catalog describes."""
        path = self.path(source)
        if checksum(path) != self.entry(source).sha256:
            raise SeasamError(
                f"{path} has changed: its checksum is not the one under '{source}' in "
                f"{self.folder / CATALOG_FILE}. Restore the file or, if you meant the change, "
                "run `seasam sources --update`."
            )
        return path

    def table(self, source: str) -> pd.DataFrame:
        """A source's rows, each with its ``grade`` and the ``ref`` by which lineage names it."""
        layout = LAYOUTS[source]
        columns = [*layout.columns, GRADE, NOTE]
        if source in OPTIONAL and source not in self.sources:
            types = {column.name: "str" if column.type == "text" else "float64" for column in columns}
            types |= {"line": "int64", "ref": "str", "file": "str"}
            return pd.DataFrame(columns=list(types)).astype(types)
        if layout is PARAMETERS:
            # Its labels are optional, so under a wrong header a row would apply to everything.
            refuse_other_columns(self.verified(source), columns)
        rows = read_table(self.verified(source), columns, layout.key)
        rows["grade"] = rows["grade"].replace("", self.sources[source].grade)
        rows["ref"] = f"source:{source}:" + rows["line"].astype(str)
        rows["file"] = _shown(self.path(source).as_posix())
        return rows

    def listing(self) -> pd.DataFrame:
        entries = TypeAdapter(dict[str, Source]).dump_python(self.sources)
        rows = pd.DataFrame([{"source": source, **entry} for source, entry in entries.items()])
        return rows.astype({"year": str}).assign(file=rows["file"].map(_shown))


def source_nodes(source: str, rows: pd.DataFrame) -> pd.DataFrame:
    """The leaves of the lineage: one node for each row of a source."""
    labels = [", ".join(filter(None, key)) for key in rows[list(LAYOUTS[source].key)].to_numpy()]
    leaves = rows.assign(label=labels, formula="", inputs=[[] for _ in labels])
    return leaves[NODE_COLUMNS]
