"""Build some counties in one process, up to the impact model and with every contract, and measure each.

python benchmarks/places/build.py OUT.csv 25005:2019 02220:2017
"""

import sys
import tempfile
import time
from contextlib import redirect_stderr
from io import StringIO
from pathlib import Path

import pandas as pd

from seasam.audit.contracts import preview
from seasam.errors import SeasamError
from seasam.stages.place.project import describe_place, write_place

sys.path.insert(0, str(Path(__file__).parents[2] / "tests"))
from place_checks import measures, wrong_answers
from support import build


def outcome(area: str, year: int) -> dict:
    """``stopped`` is the product's own refusal; ``crashed`` is a fault."""
    row = {"fips": area, "year": year, "status": "passed", "reason": ""}
    try:
        with tempfile.TemporaryDirectory() as folder, redirect_stderr(StringIO()):
            project = describe_place([area], year)
            write_place(Path(folder), project)
            row["place"] = project.name
            stages = build(Path(folder), "results", "impacts", contracts=preview)
            row |= measures(stages)
            if wrong := wrong_answers(stages):
                row |= {"status": "wrong direction", "reason": "; ".join(wrong)}
    except Exception as error:
        row |= {"status": "stopped" if isinstance(error, SeasamError) else "crashed", "reason": str(error)}
    return row


def main(output: str, cases: list[str]) -> None:
    rows = []
    for area, year in (case.split(":") for case in cases):
        began = time.process_time()
        rows.append(outcome(area, int(year)) | {"cpu_seconds": time.process_time() - began})
        pd.DataFrame(rows).to_csv(output, index=False, float_format="%.5g")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
