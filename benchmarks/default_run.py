"""A clean default run against the first release's, timed in turn; then a run with nothing to do, and the solves.

python benchmarks/default_run.py [ROUNDS]

The release's code is taken from git, and runs on the libraries that are installed here.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

import seasam
from seasam.stages.cge.grid import read_grid

RELEASE, ROOT = "6752b79", Path(__file__).parents[1]


def seconds(code, *arguments):
    command, start = [sys.executable, "-m", "seasam", *map(str, arguments)], time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, env=os.environ | {"PYTHONPATH": str(code / "pipeline")})
    return time.perf_counter() - start


with tempfile.TemporaryDirectory() as temporary:
    released = Path(temporary, "release")
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, released], check=True)
    subprocess.run(["git", "-C", released, "checkout", "--quiet", RELEASE], check=True)
    times = {released: [], ROOT: []}
    for code in times:
        subprocess.run([sys.executable, "-m", "compileall", "-q", code / "pipeline"], check=True)
    for turn in range(int(sys.argv[1]) if sys.argv[1:] else 3):
        for code, found in times.items():
            folder = Path(temporary, f"{code.name} {turn}")
            seconds(code, "init", folder)
            found.append(seconds(code, "run", folder, "--cores", 2))
    idle = seconds(ROOT, "run", folder, "--cores", 2)
    economy, grid = seasam.load_economy(folder), read_grid(folder / "config/scenarios.yaml")
    solves = min(timeit.repeat(lambda: seasam.solve(economy, grid.scenarios), number=1, repeat=5))

before, clean = map(statistics.median, times.values())
ratios = ", ".join(f"{now / then:.2f}" for then, now in zip(*times.values(), strict=True))
print(f"Release {RELEASE}: {before:6.1f} s")
print(f"Clean run:       {clean:6.1f} s, {clean / before:.2f} of the release's (by round: {ratios})")
print(f"Nothing to do:   {idle:6.1f} s, {idle / clean:.1%} of a clean run")
print(f"The solves:      {solves:6.2f} s with calibration and checks, {solves / clean:.2%} of a clean run")
