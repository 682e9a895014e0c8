"""A process that does one job after another, so that a run imports its libraries once a core and not once a job."""

from __future__ import annotations

import gc
import os
import pickle
import sys
import threading
import traceback
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue
from types import ModuleType
from typing import IO, Any

from seasam.errors import SeasamError, listing
from seasam.project.lock import is_superseded
from seasam.project.outputs import PARTIAL, declared, deliver, remove

_AHEAD = [*(f"stages.{stage}.jobs" for stage in ("accounts", "tickets", "sam", "cge", "mrsam")), "report.style"]


@dataclass(frozen=True)
class Order:
    """A job as Snakemake describes it, in plain values. ``function`` is ``STAGE.NAME``, for stages/STAGE/jobs.py."""

    function: str
    inputs: Mapping[str, list[str]]
    outputs: Mapping[str, str]
    params: Mapping[str, Any]
    wildcards: Mapping[str, str]
    threads: int
    log: str

    @classmethod
    def of(cls, function: str, input: Any, output: Any, params: Any, wildcards: Any, threads: int, log: Any) -> Order:
        inputs = {name: list(map(str, [paths] if isinstance(paths, str) else paths)) for name, paths in input.items()}
        outputs = {name: str(path) for name, path in output.items()}
        given = {name: _plain(value) for name, value in params.items() if name != "job"}
        return cls(function, inputs, outputs, given, dict(wildcards.items()), int(threads), str(log[0]))

    @property
    def name(self) -> str:
        return self.function.partition(".")[2]


def _plain(value: Any) -> Any:
    """Snakemake's own kinds of list and text would bring all of it into the worker."""
    if isinstance(value, list | tuple):
        return (list if isinstance(value, list) else tuple)(map(_plain, value))
    return str(value) if isinstance(value, str) else value


def execute(order: Order) -> None:
    """Call the job's function. Its outputs are written under other names, and moved when all are whole."""
    from seasam.stages.job import Job

    final = {name: declared(path) for name, path in order.outputs.items()}
    partial = {name: path.with_name(f"{PARTIAL}{os.getpid()}.{path.name}") for name, path in final.items()}
    inputs = {name: list(map(declared, paths)) for name, paths in order.inputs.items()}
    job = Job(inputs, partial, order.params, order.wildcards, order.threads, Path(order.log))
    try:
        for path in (job.log, *partial.values()):
            path.parent.mkdir(parents=True, exist_ok=True)
            remove(path)
        getattr(import_module(f"seasam.stages.{order.function.partition('.')[0]}.jobs"), order.name)(job)
        if is_superseded():
            raise SeasamError(f"{order.name} belongs to a run that has been replaced by a later one. It wrote nothing.")
        for name, path in partial.items():
            deliver(order.name, path, Path(order.outputs[name]))
    except Exception:
        for path in partial.values():
            remove(path)
        with suppress(OSError):
            job.note(traceback.format_exc())
        raise


def explained(order: Order, error: Exception) -> str:
    if isinstance(error, SeasamError):
        return str(error)
    if isinstance(error, OSError):
        cure = "Check the free space and the permissions, and run again."
        return f"{order.name} could not write {listing(map(declared, order.outputs.values()), 2)}: {error}. {cure}"
    return f"{order.name} failed unexpectedly ({error!r}). See {order.log}."


def attempt(order: Order) -> str | None:
    """As :func:`execute`, but a failure becomes one message."""
    try:
        execute(order)
    except Exception as error:
        return explained(order, error)
    return None


def _listen(requests: IO[bytes], orders: SimpleQueue[Order]) -> None:
    """The pipe closes when Snakemake ends, however it ends, and the worker goes with it."""
    try:
        while True:
            orders.put(pickle.load(requests))
    finally:
        os._exit(0)


class _Deferred(ModuleType):
    """Stands for a module until something in it is used."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(import_module(self.__name__), name)


def _import_ahead(for_contracts: bool, orders: SimpleQueue[Order]) -> None:
    """Use the wait for a first order."""
    if for_contracts:
        # Great Expectations does without it, and no contract reads a database.
        sys.modules["sqlalchemy"] = None  # type: ignore[assignment]
        # These are a third of its import, and few expectations need them.
        sys.modules.update({name: _Deferred(name) for name in ("scipy.stats", "altair")})
        import_module("seasam.audit.contracts").great_expectations()
    # A job's tables are small, and on those Python's own strings are quicker than Arrow's.
    import_module("pandas").set_option("mode.string_storage", "python")
    for module in ["stages.audit.jobs"] if for_contracts else _AHEAD:
        if orders.empty():
            import_module(f"seasam.{module}")


def serve(for_contracts: bool) -> None:
    """Answer each order on standard input with its failure, or None."""
    # Imports and lineage make a great many objects and little garbage.
    gc.set_threshold(2_000_000)
    replies, orders = os.fdopen(os.dup(1), "wb", buffering=0), SimpleQueue[Order]()
    os.dup2(2, 1)
    threading.Thread(target=_listen, args=[os.fdopen(os.dup(0), "rb"), orders], daemon=True).start()
    if os.name == "nt":
        # On Windows, loading a library can block on standard input while another thread reads it.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    _import_ahead(for_contracts, orders)
    gc.freeze()
    while True:
        pickle.dump(attempt(orders.get()), replies)
