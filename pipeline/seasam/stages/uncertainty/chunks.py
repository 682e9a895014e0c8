"""The studies of the `uncertainty` target, and their split into jobs."""

from __future__ import annotations

import math
from dataclasses import replace

from seasam.errors import SeasamError, suggest
from seasam.stages.cge.grid import Grid
from seasam.stages.cge.study import BLOCK, Study
from seasam.stages.uncertainty.settings import UncertaintySettings


def studies_to_sample(grid: Grid, settings: UncertaintySettings) -> list[Study]:
    known = {name: grid.study(name) for name in grid.scenarios} | grid.studies
    if settings.scenarios is None:
        first = replace(next(iter(known.values())), draws=settings.draws)
        return [first, *(study for study in grid.studies.values() if study.draws or study.points)]
    for name in settings.scenarios or [""]:
        if name not in known:
            raise SeasamError(
                f"config/config.yaml, at uncertainty.scenarios: there is no scenario '{name}'. {suggest(name, known)}"
            )
    return [
        replace(known[name], draws=known[name].draws or settings.draws) for name in dict.fromkeys(settings.scenarios)
    ]


def chunks(studies: list[Study], size: int) -> dict[str, tuple[str, str, int, int]]:
    """Each job by its name: a study as JSON, ``draws`` or ``grid``, and the numbers at which it starts and stops."""
    size = BLOCK * math.ceil(size / BLOCK)
    return {
        f"{study.name}.{kind}.{first}-{min(first + size, count)}": (
            study.to_json(),
            kind,
            first,
            min(first + size, count),
        )
        for study in studies
        for kind, count in (("draws", study.draws), ("grid", study.points))
        for first in range(0, count, size)
    }
