"""The jobs of the `regions` target."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from seasam.errors import SeasamError
from seasam.stages.cge.study import Study
from seasam.stages.stocks.settings import StockModels
from seasam.strict import parse
from seasam.tables.documents import read_yaml

# Draws are solved this many at a time, so that no digit depends on how they are shared among jobs.
BLOCK = 16
# A job takes about this many solves of a year under a model.
SOLVES_A_JOB = 640


def blocks(draws: range) -> list[range]:
    return [range(first, min(first + BLOCK, draws.stop)) for first in range(draws.start, draws.stop, BLOCK)]


def region_chunks(studies: Sequence[Study]) -> dict[str, tuple[str, str, int, int]]:
    """Each job by its name: a study as JSON, ``central``, ``draws`` or ``grid``, and where it starts and stops."""
    found = {}
    for study in studies:
        size = BLOCK * max(1, SOLVES_A_JOB // (BLOCK * len(study.models) * (study.scenario.years or 1)))
        for kind, count in (("central", 1), ("draws", study.draws), ("grid", study.points)):
            for first in range(0, count, size):
                stop = min(first + size, count)
                found[f"{study.name}.{kind}.{first}-{stop}"] = (study.to_json(), kind, first, stop)
    return found


def stock_models(path: Path, studies: Sequence[Study], needed: bool = True) -> StockModels | None:
    """The project's stocks, if a path may follow one. A fault in their file stops only a run that ``needed`` them."""
    if not (any(each.scenario.years for each in studies) and path.is_file()):
        return None
    try:
        return parse(StockModels, read_yaml(path), str(path))
    except SeasamError:
        if needed:
            raise
        return None
