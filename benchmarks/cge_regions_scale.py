"""How the time and memory of a twenty-year path grow with the number of regions.

python benchmarks/cge_regions_scale.py [PROJECT]      (with a project that has been run, its rebuilding example too)

The regions are random economies of Kodiak's 16 industries, whose sizes span a factor of 1,000.
"""

import resource
import sys
import time
import tracemalloc
from pathlib import Path

import numpy as np

from seasam.cge.nation.scenarios import by_region, without_policy
from seasam.cge.paths import Mobility, Stock, Walk
from seasam.cge.scenario import Scenario
from seasam.stages.cge.study import read_study
from seasam.stages.regions.finished import outlook_of
from seasam.stages.settings import read_settings

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from economies import random_nation

YEARS = 20
CUT = {"species": {"cod": {"catch_limit": {1: "-30%", 6: "base_rate"}, "limit_binds": "+50%"}}}
COD = Stock("cod", "cod", ["R0"], 400.0, 80.0, lambda _, stock, catch: stock + 0.3 * stock * (1 - stock / 1000) - catch)


def walked(nation, years):
    own = by_region(nation, Scenario(regions={"R0": CUT}, years=YEARS))
    walk = Walk(nation, [own, list(map(without_policy, own))], [1], Mobility(4.0, 0.07, 2.0, 0.2), [COD])
    for year in walk.through(years):
        assert not year.cleared.failures, year.cleared.failures


if sys.argv[1:]:
    project, began = Path(sys.argv[1]), time.process_time()
    study = read_study(project / "config/scenarios/pollock_rebuilding.yaml", {})
    outlook, ready = outlook_of(project, read_settings(project), study), time.process_time()
    outlook.central()
    solving = time.process_time() - ready
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    print(f"The example: {ready - began:.1f} s to set up, {solving:.1f} s to solve, {peak:.0f} MB in all\n")

print("| Regions | Time (s) | Ratio | Memory (MB) | Ratio |\n| --- | --- | --- | --- | --- |")
first = None
for count in (3, 10, 30):
    nation = random_nation(range(count), np.geomspace(1, 1000, count), industries=16)
    # The peak comes in the first year, and tracing it would slow the others.
    tracemalloc.start()
    walked(nation, 2)
    memory = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    began = time.process_time()
    walked(nation, YEARS)
    seconds = time.process_time() - began
    first = first or (seconds, memory)
    print(f"| {count} | {seconds:.1f} | {seconds / first[0]:.1f} | {memory:.1f} | {memory / first[1]:.1f} |")
