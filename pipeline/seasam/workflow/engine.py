"""Snakemake as `seasam run` starts it: ``python -m seasam.workflow.engine LAUNCHER_PID ARGUMENTS...``."""

from __future__ import annotations

import gc
import os
import runpy
import sys
import threading
import time


def _die_with(launcher: int) -> None:
    """Otherwise a killed `seasam run` would leave Snakemake at work, unseen and holding the lock."""
    while os.getppid() == launcher:
        time.sleep(0.1)
    os._exit(1)


if __name__ == "__main__":
    launcher = int(sys.argv.pop(1))
    if os.name == "posix":
        threading.Thread(target=_die_with, args=[launcher], daemon=True).start()

    # Imports make a great many objects and little garbage.
    gc.set_threshold(200_000)
    try:
        runpy.run_module("snakemake", run_name="__main__", alter_sys=True)
    except SystemExit as stop:
        # Snakemake has finished, but a timer of its own and the collector would keep the user waiting two seconds.
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(1 if stop.code else 0)
