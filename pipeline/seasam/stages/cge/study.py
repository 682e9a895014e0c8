"""A scenario file: one scenario, with the closures, the sample and the grid in which to study it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, reduce
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, TypeAdapter

from seasam.cge.scenario import METHOD, Scenario
from seasam.errors import SeasamError, suggest
from seasam.strict import parse
from seasam.tables.documents import read_yaml


def _once_each(models: list[int]) -> list[int]:
    if len(set(models)) < len(models):
        raise ValueError("a model is listed twice. Keep one.")
    return models


Models = Annotated[list[Literal[1, 2, 3, 4, 5, 6, 7, 8]], Field(min_length=1), AfterValidator(_once_each)]
Factor = tuple[tuple[str, ...], list[Any]]
# Draws and grid points are solved this many at a time.
BLOCK = 256
# The most draws, and the most grid points, of one scenario: their results are held in memory.
MOST_CASES = 100_000


def overlaid(base: Any, changes: Any) -> Any:
    if isinstance(base, dict) and isinstance(changes, dict):
        return base | {key: overlaid(base.get(key), value) for key, value in changes.items()}
    return changes


def changes_of(scenario: Scenario) -> dict[str, Any]:
    return scenario.model_dump(include=set(Scenario.model_fields), exclude_defaults=True)


class ScenarioFile(Scenario):
    """A scenario of your own. The file's name is the scenario's."""

    like: str | None = None
    """A scenario of config/scenarios.yaml to start from."""
    compare_to: str | None = None
    """A scenario of config/scenarios.yaml. The differences from it are reported too."""
    models: Models = Field(default=[1, 2, 3, 4, 5, 6, 7, 8])
    """The closures of Table A.1."""
    draws: int = Field(default=0, ge=0)
    """How many draws of the uncertain inputs to solve, for intervals."""
    vary: dict[str, Any] = Field(default={})
    """Keys of a scenario, each with a list of values. Every combination is solved."""


@dataclass(frozen=True)
class Study:
    """A named scenario, any ``reference`` to compare it with, and how to solve it."""

    name: str
    scenario: Scenario
    models: list[int]
    draws: int = 0
    reference: tuple[str, Scenario] | None = None
    factors: tuple[Factor, ...] = ()
    origin: str = ""

    def __post_init__(self) -> None:
        for count, what in ((self.draws, "draws"), (self.points, "grid points")):
            if count > MOST_CASES:
                raise SeasamError(
                    f"{self.origin or self.name}: {count:,} {what}, and the limit is {MOST_CASES:,}. Ask for fewer."
                )

    def to_json(self) -> str:
        """As a job's parameter, which Snakemake compares between runs."""
        return _adapter().dump_json(self).decode()

    @staticmethod
    def from_json(text: str) -> Study:
        return _adapter().validate_json(text)

    @property
    def points(self) -> int:
        """How many scenarios its factorial grid has."""
        return math.prod(len(values) for _, values in self.factors) if self.factors else 0

    def point(self, number: int) -> dict[tuple[str, ...], Any]:
        """The value of each factor at one point of the grid. The last factor changes fastest."""
        chosen = []
        for keys, values in reversed(self.factors):
            number, at = divmod(number, len(values))
            chosen.append((keys, values[at]))
        return dict(reversed(chosen))

    def at(self, point: Mapping[tuple[str, ...], Any]) -> Scenario:
        nested = (reduce(lambda inner, key: {key: inner}, reversed(keys), value) for keys, value in point.items())
        return parse(Scenario, reduce(overlaid, nested, changes_of(self.scenario)), f"{self.origin}, under `vary`")


@cache
def _adapter() -> TypeAdapter[Study]:
    return TypeAdapter(Study)


def _factors(given: Any, keys: tuple[str, ...], path: Path) -> Iterator[Factor]:
    if isinstance(given, dict):
        for key, inner in given.items():
            yield from _factors(inner, (*keys, str(key)), path)
    elif isinstance(given, list) and given:
        yield keys, given
    else:
        raise SeasamError(f"{path}, at vary.{'.'.join(keys)}: give a list of values, such as [-10%, +10%].")


def read_study(path: Path, known: Mapping[str, Scenario]) -> Study:
    """Read a scenario file. ``known`` are the scenarios that it may name."""
    given = read_yaml(path)
    for key in ("like", "compare_to"):
        if given.get(key) is not None and str(given[key]) not in known:
            raise SeasamError(f"{path}, at {key}: there is no scenario '{given[key]}'. {suggest(given[key], known)}")
    inherited = changes_of(known[given["like"]]) if given.get("like") else {}
    file = parse(ScenarioFile, overlaid(inherited, given), str(path))
    # A difference is to be that of two policies, and not of two methods.
    method = file.model_dump(include=METHOD)
    study = Study(
        path.stem,
        Scenario(**changes_of(file)),
        list(file.models),
        file.draws,
        (file.compare_to, Scenario(**method | changes_of(known[file.compare_to]))) if file.compare_to else None,
        tuple(_factors(file.vary, (), path)),
        str(path),
    )
    for keys, values in study.factors:
        for value in values:
            study.at({keys: value})
    return study
