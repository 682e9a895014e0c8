"""Running one Snakemake job: its inputs, its log, and outputs that appear whole or not at all."""

from __future__ import annotations

import os
import sys
import traceback
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any

import pandas as pd

from seasam.accounts.chart import Chart
from seasam.errors import SeasamError, listing
from seasam.project.lock import is_superseded
from seasam.sources.catalog import Catalog
from seasam.sources.maps import read_map
from seasam.tables import read_stored, write_stored
from seasam.workflow import PARTIAL, PROBLEM, PROGRESS, marked, remove

Tables = dict[str, pd.DataFrame]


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
        return read_map(self._declared(Path(f"config/maps/{name}.csv")), name)

    def chart(self) -> Chart:
        return Chart(self.source("sector_map"), self.map("institutions"))

    def stage(self, stage: str) -> Tables:
        return read_stored(self._declared(Path("interim") / stage))

    def store(self, **tables: pd.DataFrame) -> None:
        """Write the tables of the output named ``stage``."""
        write_stored(self.output["stage"], tables)

    def say(self, message: str) -> None:
        """Write a line to the log and to the user."""
        self.note(message)
        sys.stderr.write(marked(PROGRESS, message))

    def note(self, message: str) -> None:
        with self.log.open("a", encoding="utf-8") as log:
            log.write(message + "\n")


def execute(rule: str, input: Any, output: Any, params: Any, wildcards: Any, threads: int, log: Any) -> None:
    """Call the function named as the rule. The arguments are Snakemake's.

    Outputs are written under other names and then moved.
    """
    final = {name: Path(path) for name, path in output.items()}
    partial = {name: path.with_name(f"{PARTIAL}{os.getpid()}.{path.name}") for name, path in final.items()}
    inputs = {name: list(map(Path, [paths] if isinstance(paths, str) else paths)) for name, paths in input.items()}
    job = Job(inputs, partial, dict(params.items()), dict(wildcards.items()), threads, Path(log[0]))
    try:
        for path in (job.log, *partial.values()):
            path.parent.mkdir(parents=True, exist_ok=True)
            remove(path)
        getattr(import_module(f"seasam.workflow.jobs.{job.params['job'].split('@')[0]}"), rule)(job)
        if is_superseded():
            raise SeasamError(f"{rule} belongs to a run that has been replaced by a later one, so it wrote nothing.")
        for name, path in partial.items():
            remove(final[name])
            path.replace(final[name])
    except Exception:
        for path in partial.values():
            remove(path)
        with suppress(OSError):
            job.note(traceback.format_exc())
        raise


def _explained(error: Exception, rule: str, output: Any, log: str) -> str:
    if isinstance(error, SeasamError):
        return str(error)
    if isinstance(error, OSError):
        cure = "Check the free space and the permissions, and run again."
        return f"{rule} could not write {listing(output, limit=2)}: {error}. {cure}"
    return f"{rule} failed unexpectedly ({error!r}). See {log}."


def run(rule: str, input: Any, output: Any, params: Any, wildcards: Any, threads: int, log: Any) -> bool:
    """As :func:`execute`, but a failure becomes one message and False."""
    try:
        execute(rule, input, output, params, wildcards, threads, log)
    except Exception as error:
        sys.stderr.write(marked(PROBLEM, _explained(error, rule, output, log[0])))
        return False
    return True
