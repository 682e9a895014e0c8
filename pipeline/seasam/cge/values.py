"""The values that a scenario's keys take: changes, levels, shares and schedules."""

from __future__ import annotations

import re
from typing import Annotated, Any

from pydantic import BeforeValidator

from seasam.errors import suggest

_NUMBER = r"\d+(\.\d+)?(e[+-]?\d+)?"
# Limits that follow the stock: by the harvest control rule, or as the share of it that the base year took.
CONTROL_RULE, BASE_RATE = RULES = ("control_rule", "base_rate")
NO_LIMIT = "unlimited"
# In a schedule, a year from this one up is of the calendar, and a lower one is counted from the path's start.
CALENDAR = 1000


def _tidy(given: Any) -> str:
    return str(given).replace(" ", "").replace("\N{NO-BREAK SPACE}", "").replace("−", "-")


def _unquoted(given: Any) -> Any:
    """YAML reads `"40"` and `4e1` as text. A sign is kept as text, since it may be a change that lacks its %."""
    return float(given) if isinstance(given, str) and re.fullmatch(_NUMBER, given.strip()) else given


def _is_number(given: Any) -> bool:
    return hasattr(given, "__float__") and not isinstance(given, bool)


def _percent(given: Any, may_end: bool = False) -> str:
    text = _tidy(given)
    if not re.fullmatch(rf"[+-]{_NUMBER}%|0%", text):
        raise ValueError(f"write a change as a percentage with its sign, such as +20% or -10%, not {given!r}")
    if may_end and float(text[:-1]) < -100:
        raise ValueError(f"a change of {text} takes more than there is; it cannot be below -100%")
    if not may_end and float(text[:-1]) <= -100:
        raise ValueError(f"a change of {text} leaves nothing; it must be above -100%")
    return text


def _level_or_percent(given: Any, may_end: bool = False) -> float | str:
    if isinstance(given := _unquoted(given), str):
        return _percent(given, may_end)
    if not _is_number(given) or not 0 <= given < float("inf"):
        raise ValueError(f"write a level above 0, or a change such as +20% or -10%, not {given!r}")
    if given == 0 and not may_end:
        raise ValueError("a level must be above 0. For no change, write 0%")
    return float(given)


def _cut(given: Any) -> str:
    if float(_percent(given)[:-1]) > 0:
        raise ValueError(f"vessels can only be removed, so write 0% or a cut such as -20%, not {given!r}")
    return _percent(given)


def _binding(given: Any) -> bool | str:
    if not isinstance(given, bool) and not re.fullmatch(rf"\+{_NUMBER}%", _tidy(given)):
        raise ValueError(f"write true, false, or how much longer the season could be, such as +50%, not {given!r}")
    return given if isinstance(given, bool) else _tidy(given)


def _share(given: Any) -> float:
    is_percent = isinstance(given, str) and re.fullmatch(rf"{_NUMBER}%", _tidy(given))
    share = float(_tidy(given)[:-1]) / 100 if is_percent else _unquoted(given)
    if not _is_number(share) or not 0 <= share <= 1:
        raise ValueError(f"write a share from 0 to 1, or from 0% to 100% with no sign, not {given!r}")
    return float(share)


def _each(read: Any) -> BeforeValidator:
    """Reads one value for all accounts, or a value by account, so that a fault gives one message."""

    def read_all(given: Any) -> Any:
        return {str(name): read(each) for name, each in given.items()} if isinstance(given, dict) else read(given)

    return BeforeValidator(read_all)


def _amount(given: Any) -> float:
    given = _unquoted(given)
    if not _is_number(given) or not abs(given) < float("inf"):
        raise ValueError(f"write an amount in millions of dollars, such as 6 or -1.5, not {given!r}")
    return float(given)


def _limit_or_rule(given: Any) -> float | str:
    if not (isinstance(given, str) and given[:1].isalpha()):
        return _level_or_percent(given, may_end=True)
    if given not in (*RULES, NO_LIMIT):
        raise ValueError(f"write a change, a level or a rule, not {given!r}. {suggest(given, [*RULES, NO_LIMIT])}")
    return given


def _by_year(read: Any) -> BeforeValidator:
    """Reads one value for every year, a list with a value a year, or values by the year in which each begins."""

    def read_all(given: Any) -> Any:
        if not isinstance(given, list | dict):
            return read(given)
        by_year = dict(enumerate(given, 1)) if isinstance(given, list) else given
        if not by_year or not all(re.fullmatch(r"[1-9]\d*", str(year)) for year in by_year):
            raise ValueError("write each value after the year in which it begins, such as {1: -30%, 6: 0%}")
        return {int(year): read(each) for year, each in by_year.items()}

    return BeforeValidator(read_all, json_schema_input_type=float | str | list[float | str] | dict[int, float | str])


Percent = Annotated[str, BeforeValidator(lambda given: _percent(given))]
LevelOrPercent = Annotated[float | str, BeforeValidator(lambda given: _level_or_percent(given))]
Limit = Annotated[float | str, BeforeValidator(lambda given: _level_or_percent(given, may_end=True))]
Share = Annotated[float, BeforeValidator(_share, json_schema_input_type=float | str)]
Cut = Annotated[str, BeforeValidator(_cut)]
Binding = Annotated[bool | str, BeforeValidator(_binding)]
Transfers = Annotated[float | dict[str, float], _each(_amount)]
LimitSchedule = Annotated[float | str | dict[int, float | str], _by_year(_limit_or_rule)]
ChangeSchedule = Annotated[str | dict[int, str], _by_year(_percent)]
PriceChanges = Annotated[str | dict[str, str], _each(_percent)]
ElasticityChange = Annotated[float | str | dict[str, float | str], _each(_level_or_percent)]


def changed(base: Any, change: float | str | None) -> Any:
    """A number replaces ``base``; a percentage moves it."""
    if isinstance(change, str):
        return base * (1 + float(change[:-1]) / 100)
    return base if change is None else change


def step_of(year: int, first_year: int) -> int:
    """How many years after the path's first a schedule's year is."""
    return year - (first_year if year >= CALENDAR else 1)


def in_force(schedule: Any, step: int, first_year: int) -> Any:
    """A schedule's value, ``step`` years after the first. None before it begins."""
    if not isinstance(schedule, dict):
        return schedule
    begun = [year for year in schedule if step_of(year, first_year) <= step]
    return schedule[max(begun, key=lambda year: step_of(year, first_year))] if begun else None


def entries_of(schedule: Any) -> list[Any]:
    return [schedule[year] for year in sorted(schedule)] if isinstance(schedule, dict) else [schedule]
