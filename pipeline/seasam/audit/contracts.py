"""Data contracts: Great Expectations suites, kept as YAML, run on a stage's tables."""

from __future__ import annotations

import gc
import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from seasam.audit.oddities import Accepted, how_to_accept, reasons
from seasam.errors import SeasamError, suggest
from seasam.strict import Name, Strict, parse
from seasam.tables import read_yaml

ROWS_SHOWN = 3
_BOUNDS = {"min_value", "max_value", "strict_min", "strict_max"}
_BULKY = ["inputs", "ref", "formula", "note", "sha256"]


class Rule(Strict):
    """One expectation about one table."""

    name: str
    """What must hold, in plain words."""
    table: str
    where: str | None = None
    """A pandas query that picks the rows to check."""
    may_be_empty: bool = False
    """Unless this is set, a rule that finds no rows could not run."""
    expect: str
    """A Great Expectations type, less its leading ``expect_``."""
    arguments: dict[str, Any] = {}  # noqa: RUF012
    cure: str = ""
    oddity: Name | None = None
    """Marks a rule of plausibility, which true data may break. The config's `accept` names it by this."""
    labels: list[str] = []  # noqa: RUF012
    """The columns that tell one row's oddity from another's."""


class Contract(Strict):
    rules: list[Rule]


@dataclass(frozen=True)
class Outcome:
    contract: str
    rule: str
    table: str
    status: Literal["passed", "accepted", "failed", "could not run", "not reached"]
    detail: str = ""
    cure: str = ""
    rows: list[str] = field(default_factory=list)

    def message(self) -> str:
        if not self.table:
            return self.detail
        lines = [f"{self.contract}: the rule '{self.rule}' {self.status} on table '{self.table}': {self.detail}"]
        return "\n".join([*lines, *(f"  {row}" for row in self.rows), *filter(None, [self.cure])])


def _described(rows: pd.DataFrame) -> list[str]:
    def shown(value: object) -> str:
        return f"{value:.6g}" if isinstance(value, float) else str(value)

    return [
        ", ".join(f"{name}={shown(value)}" for name, value in row.items() if shown(value))
        for row in rows.drop(columns=_BULKY, errors="ignore").head(ROWS_SHOWN).to_dict("records")
    ]


def great_expectations() -> Any:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    gc.disable()  # The import makes a great many objects and no garbage, and is a third quicker so.
    try:
        return import_module("great_expectations")
    finally:
        gc.enable()


class _Validator:
    def __init__(self) -> None:
        gx = great_expectations()
        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = {"globally": False}
        asset = context.data_sources.add_pandas("stage").add_dataframe_asset("table")
        self._batches = asset.add_batch_definition_whole_dataframe("all")
        self._types = {
            name.casefold(): getattr(gx.expectations, name)
            for name in dir(gx.expectations)
            if name.startswith("Expect")
        }

    def failure(self, rule: Rule, rows: pd.DataFrame) -> tuple[str, pd.DataFrame] | None:
        """What was found and the first failing rows, or None if the rule holds."""
        if rows.empty:
            return None
        rows = rows.reset_index(drop=True)
        kind = self._types.get("expect" + rule.expect.removeprefix("expect_").replace("_", ""))
        if kind is None:
            raise ValueError(f"Great Expectations has no type '{rule.expect}'.")
        column = rule.arguments.get("column")
        if column is not None and column not in rows:
            raise ValueError(f"no column '{column}'. {suggest(column, rows.columns)}")
        # Great Expectations passes over missing values, but a NaN is no number in any range.
        if column is not None and rule.expect.endswith("_between") and rows[column].isna().any():
            return f"{column} is missing", rows[rows[column].isna()]
        batch = self._batches.get_batch({"dataframe": rows})
        checked = batch.validate(kind(**rule.arguments), result_format="SUMMARY")
        if checked.success:
            return None
        found = checked.result
        if not found:
            causes = [checked.exception_info, *checked.exception_info.values()]
            raise ValueError(next((each["exception_message"] for each in causes if "exception_message" in each), ""))
        if "unexpected_count" in found:
            failing = rows.loc[found.get("partial_unexpected_index_list") or []]
            return f"{found['unexpected_count']} of {len(rows)} rows break it", failing
        return f"found {found.get('observed_value')}", rows.iloc[: len(rows) if rule.labels else 0]


class _QuickValidator(_Validator):
    """Judges bounds and sets itself, and imports Great Expectations only for a rule of another type."""

    def __init__(self) -> None:
        self._is_ready = False

    def failure(self, rule: Rule, rows: pd.DataFrame) -> tuple[str, pd.DataFrame] | None:
        given = dict(rule.arguments)
        values = rows.get(given.pop("column", None))
        if rows.empty:
            return None
        if values is not None and rule.expect == "column_values_to_be_in_set" and set(given) == {"value_set"}:
            holds = values.isin(given["value_set"]) | values.isna()
        elif values is not None and rule.expect == "column_values_to_be_between" and set(given) <= _BOUNDS:
            above = values.gt if given.get("strict_min") else values.ge
            below = values.lt if given.get("strict_max") else values.le
            holds = above(given.get("min_value", -math.inf)) & below(given.get("max_value", math.inf))
        else:
            if not self._is_ready:
                super().__init__()
                self._is_ready = True
            return super().failure(rule, rows)
        return None if holds.all() else (f"{(~holds).sum()} of {len(rows)} rows break it", rows[~holds])


def _failed(contract: str, rule: Rule, detail: str, rows: pd.DataFrame) -> Outcome:
    cure = [rule.cure]
    if rule.oddity:
        labels = {column: str(rows[column].iloc[0]) for column in rule.labels if len(rows) and column in rows}
        cure.append(how_to_accept(rule.oddity, labels))
    return Outcome(contract, rule.name, rule.table, "failed", detail, "\n".join(filter(None, cure)), _described(rows))


def _uncovered(rows: pd.DataFrame, accepted: Sequence[Accepted]) -> pd.DataFrame:
    for each in accepted:
        try:
            rows = rows[~each.covers(rows)]
        except ValueError as problem:
            raise SeasamError(f"config/config.yaml, at accept: the `where` of {each.oddity} has {problem}") from None
    return rows


def _outcome(
    validator: _Validator, contract: str, rule: Rule, tables: Mapping[str, pd.DataFrame], accepted: Sequence[Accepted]
) -> Outcome:
    about = (contract, rule.name, rule.table)
    try:
        if rule.table not in tables:
            raise ValueError(f"this stage has no such table. {suggest(rule.table, tables)}")
        rows = tables[rule.table].query(rule.where) if rule.where else tables[rule.table]
        if rows.empty and not rule.may_be_empty:
            raise ValueError("there are no rows to check. If that may be, set `may_be_empty: true`.")
        failure = validator.failure(rule, rows)
        left = validator.failure(rule, _uncovered(rows, accepted)) if failure and accepted else failure
    except SeasamError as error:
        return Outcome(*about, "could not run", str(error))
    except Exception as error:  # A user's rule can fail in any way that pandas or the expectation can.
        return Outcome(*about, "could not run", " ".join(str(error).split()), "Correct the rule.")
    if left:
        return _failed(contract, rule, *left)
    return Outcome(*about, "accepted", reasons(accepted)) if failure else Outcome(*about, "passed")


def _name(path: Path) -> str:
    """A contract goes by one name, whether it is the project's or the package's."""
    return f"config/contracts/{path.name}" if path.parent.match("config/contracts") else path.as_posix()


def rules_of(path: Path) -> list[Rule]:
    return parse(Contract, read_yaml(path), _name(path)).rules


def run_contract(path: Path, tables: Mapping[str, pd.DataFrame], accepted: Sequence[Accepted] = ()) -> list[Outcome]:
    """Run every rule. One that cannot be evaluated is told apart from one that the data breaks."""
    rules, validator = rules_of(path), _Validator()
    return [
        _outcome(validator, _name(path), rule, tables, [each for each in accepted if each.oddity == rule.oddity])
        for rule in rules
    ]


def preview(path: Path, tables: Mapping[str, pd.DataFrame], accepted: Sequence[Accepted] = ()) -> list[Outcome]:
    """The outcomes of the rules on these tables, for a command that cannot wait for Great Expectations."""
    validator = _QuickValidator()
    return [
        _outcome(validator, _name(path), rule, tables, [each for each in accepted if each.oddity == rule.oddity])
        for rule in rules_of(path)
        if rule.table in tables
    ]


def accepted_by_stage(contracts: Mapping[str, str], accepted: Sequence[Accepted]) -> dict[str, list[Accepted]]:
    """Each stage's part of `accept`, so that a new entry reruns only its own stage's contract."""
    named = {stage: {rule.oddity for rule in rules_of(Path(path))} for stage, path in contracts.items() if accepted}
    known = sorted({oddity for each in named.values() for oddity in each if oddity})
    for each in accepted:
        if each.oddity not in known:
            raise SeasamError(
                f"config/config.yaml, at accept: no rule of this run has the oddity '{each.oddity}'. "
                + (suggest(each.oddity, known) if known else "Run `seasam upgrade` for the rules that have one.")
            )
    return {stage: [each for each in accepted if each.oddity in named[stage]] for stage in contracts}


def require_passed(outcomes: list[Outcome]) -> None:
    if broken := [outcome.message() for outcome in outcomes if outcome.status not in ("passed", "accepted")]:
        raise SeasamError("\n".join(broken))
