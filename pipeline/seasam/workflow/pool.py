"""The workers of a run. Snakemake decides how many jobs run at once, and each takes an idle worker or a new one."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
from threading import Lock

from seasam.workflow.worker import Order

# The last digits of a matrix product depend on how many threads share it.
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
_SERVE = "import sys; from seasam.workflow.worker import serve; serve(len(sys.argv) > 1)"


class Pool:
    """Great Expectations takes seconds to import, so the pool ``for_contracts`` is kept apart from the other."""

    def __init__(self, for_contracts: bool = False) -> None:
        self._arguments, self._lock, self._warm = ["contracts"] * for_contracts, Lock(), False
        self._idle: list[subprocess.Popen[bytes]] = []

    def _started(self) -> subprocess.Popen[bytes]:
        # -P keeps a user's own .py files in the project from being imported in place of a library.
        command = [sys.executable, "-P", "-c", _SERVE, *self._arguments]
        return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=os.environ | _ONE_THREAD)

    def warm_up(self, count: int = 1) -> None:
        with self._lock:
            if not self._warm:
                self._warm = True
                self._idle += [self._started() for _ in range(count)]

    def attempt(self, order: Order) -> str | None:
        with self._lock:
            self._warm = True
            worker = self._idle.pop() if self._idle else self._started()
        assert worker.stdin and worker.stdout
        try:
            pickle.dump(order, worker.stdin)
            worker.stdin.flush()
            failure = pickle.load(worker.stdout)
        except (EOFError, OSError):
            cure = "If memory ran out, use fewer --cores; else see Snakemake's log."
            return f"{order.name} was stopped (exit status {worker.wait()}). {cure}"
        self._idle.append(worker)
        return failure
