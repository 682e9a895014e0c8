"""Time and memory of a clean default run, of a run with nothing to do, and of the 80 solves.

python benchmarks/default_run.py
"""

import resource
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

import seasam
from seasam.stages.cge.grid import read_grid


def seconds(*arguments):
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", *map(str, arguments)], check=True, capture_output=True)
    return time.perf_counter() - start


with tempfile.TemporaryDirectory() as folder:
    seconds("seasam", "init", folder)
    clean = seconds("seasam", "run", folder, "--cores", 2)
    # Two jobs run at a time beside Snakemake, so three times the largest process bounds the whole run.
    largest = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    idle = seconds("seasam", "run", folder, "--cores", 2)
    economy, grid = seasam.load_economy(folder), read_grid(Path(folder, "config/scenarios.yaml"))
    solves = min(timeit.repeat(lambda: seasam.solve(economy, grid.scenarios), number=1, repeat=5))

print(f"Clean run:      {clean:6.1f} s; largest process {largest:.0f} MB")
print(f"Nothing to do:  {idle:6.1f} s, {idle / clean:.1%} of a clean run")
print(f"The 80 solves:  {solves:6.2f} s with calibration and checks, {solves / clean:.2%} of a clean run")
