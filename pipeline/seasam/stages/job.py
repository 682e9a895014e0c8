"""What a stage's function gets: its inputs, its settings, its log and the places for its outputs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

from seasam.accounts.chart import Chart
from seasam.project.defaults import located
from seasam.project.marks import PROGRESS, tell
from seasam.project.outputs import files_of
from seasam.sources.maps import read_map
from seasam.stages.catalog import Catalog
from seasam.tables import read_stored, write_stored

Tables = dict[str, pd.DataFrame]
Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Job:
    """A job's view of the project. It can read only what its rule declares, so reruns cannot miss a change."""

    inputs: Mapping[str, list[Path]]
    output: Mapping[str, Path]
    params: Mapping[str, Any]
    wildcards: Mapping[str, str]
    threads: int
    log: Path

    def _declared(self, path: Path) -> Path:
        if not any(path in paths for paths in self.inputs.values()):
            raise RuntimeError(f"The rule does not declare the input {path}.")
        return path

    @cached_property
    def catalog(self) -> Catalog:
        return Catalog.load(Path("raw"))

    def source_file(self, source: str) -> Path:
        return self._declared(self.catalog.verified(source))

    def source(self, source: str) -> pd.DataFrame:
        self._declared(self.catalog.path(source))
        return self.catalog.table(source)

    def sources(self, *sources: str) -> Tables:
        return {source: self.source(source) for source in sources}

    def map(self, name: str) -> pd.DataFrame:
        return read_map(self._declared(located(Path(), f"config/maps/{name}.csv")), name)

    def chart(self) -> Chart:
        return Chart(self.source("sector_map"), self.map("institutions"))

    def stage(self, stage: str) -> Tables:
        return read_stored(self._declared(Path("interim") / stage))

    def files(self, name: str) -> list[Path]:
        """The published files of an input. Users' own files in its folders are not among them."""
        return [file for path in self.inputs[name] for file in files_of(path)]

    def each(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """Results in order, worked on the rule's threads. That pays where the time goes in SQL, outside Python."""
        with ThreadPoolExecutor(self.threads) as pool:
            yield from pool.map(function, items)

    def store(self, **tables: pd.DataFrame) -> None:
        """Write the tables of the output named ``stage``."""
        write_stored(self.output["stage"], tables)

    def say(self, message: str) -> None:
        """Write a line to the log and to the user."""
        self.note(message)
        tell(PROGRESS, message)

    def note(self, message: str) -> None:
        with self.log.open("a", encoding="utf-8") as log:
            log.write(message + "\n")
