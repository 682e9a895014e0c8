"""From a table in a user's file to its fixed-price model."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from seasam.balancing import account_gaps
from seasam.errors import SeasamError, listing
from seasam.impacts.multipliers import FixedPriceModel, close_model, io_model, regional_model, sam_model
from seasam.roles import Role
from seasam.tables import Column, read_table
from seasam.tables.matrix import Matrix

BUILT_SAM = Path("outputs/sam/sam.csv")
# Sums that differ by more than this share are not one total, rounded.
SAME_TOTAL = 0.05
_USUAL_ROWS = {
    "income": r"compensation (of )?employees|employee compensation|wages( and salaries)?|labou?r income",
    "value_added": r"(total |gross )?value added( at basic prices)?|gva",
    "employment": r"(total )?(employment|jobs)( total)?",
}


def built_sam() -> Path:
    if not BUILT_SAM.is_file():
        raise SeasamError(f"There is no {BUILT_SAM} here. Name a file, or run this in a project after `seasam run`.")
    return BUILT_SAM


def read_roles(matrix: Matrix, path: Path | None) -> pd.DataFrame | None:
    """Each account's ``role`` and ``jobs``, from ``path`` or from the list that stands beside a built SAM."""
    beside = matrix.path.with_name("accounts.csv")
    if path is None and not (matrix.path.name == BUILT_SAM.name and beside.is_file()):
        return None
    columns = [Column("account"), Column("role", choices=tuple(Role)), Column("jobs", "number", optional=True)]
    try:
        lines = read_table(path or beside, columns, key=["account"])
        labels = [
            matrix.label(each.account, matrix.table.index, f"{path}, line {each.line}") for each in lines.itertuples()
        ]
    except SeasamError:
        if path is None:
            return None
        raise
    return lines.set_axis(labels)


@dataclass(frozen=True)
class Choices:
    """What the user said of the table. Lists are as typed: labels between commas."""

    exogenous: Sequence[str] = ()
    industries: Sequence[str] = ()
    rows: Mapping[str, Sequence[str]] = field(default_factory=dict)
    households: Sequence[str] = ()
    household_income: float | None = None
    kind: str | None = None
    are_coefficients: bool = False


def _measures(matrix: Matrix, inside: pd.Index, choices: Choices, say: Callable[[str], None]) -> dict[str, pd.Series]:
    """The rows that the user named, or else the one row outside the model that has the usual name."""
    rows = pd.concat([matrix.table, matrix.memoranda.drop(matrix.table.index, errors="ignore")])
    measures = {}
    for measure, usual in _USUAL_ROWS.items():
        chosen = matrix.labels(choices.rows.get(measure, ()), rows.index, f"--{measure.replace('_', '-')}")
        if not chosen:
            chosen = [
                label
                for label in rows.index.difference(inside, sort=False)
                for name in (label, *matrix.aliases.get(label, ()))
                if re.fullmatch(usual, name.casefold().replace("_", " "))
            ]
            if len(chosen := list(dict.fromkeys(chosen))) != 1:
                continue
            say(f"Took {measure} from the row '{chosen[0]}'.")
        measures[measure] = rows.loc[chosen, inside].sum(skipna=False)
    return measures


def _refuse_misspelled(table: pd.DataFrame, inside: pd.Index) -> None:
    """A row and a column in one place, under different labels, would drop out of the model unnoticed."""
    end = max(table.index.get_indexer(inside), default=0)
    for at, (row, column) in enumerate(zip(table.index[: end + 2], table.columns, strict=False)):
        lone = row not in table.columns and column not in table.index
        if lone and (at < end or difflib.SequenceMatcher(None, row, column).ratio() > 0.8):
            raise SeasamError(
                f"The row '{row}' and the column '{column}' are in the same place but have different labels. "
                "Give them one, or name as --exogenous the accounts after them."
            )


def _industry_outputs(matrix: Matrix, inside: pd.Index) -> pd.Series:
    """Output as the file states it, or else as its columns or rows add up."""
    table, intermediate = matrix.table, matrix.table.loc[inside, inside]
    for stated, within in ((matrix.column_totals, intermediate.sum()), (matrix.row_totals, intermediate.sum(axis=1))):
        # Totals that the flows among the industries exhaust are not their output.
        if stated is not None and abs(stated.reindex(inside).sum() - within.sum()) > SAME_TOTAL * within.abs().sum():
            return stated.reindex(inside).fillna(0.0)
    inputs = table[inside].sum() if len(table.index) > len(inside) else None
    sales = table.loc[inside].sum(axis=1) if len(table.columns) > len(inside) else None
    if inputs is None and sales is None:
        raise SeasamError(
            f"Nothing leaks from the accounts {listing(inside, 16)}, so the table is not productive. In a SAM, name "
            "the --exogenous accounts, such as government, investment and trade. To a table of industries add a row "
            "named Output, or say that it holds --coefficients."
        )
    if inputs is not None and sales is not None and (apart := (inputs - sales).abs() > SAME_TOTAL * sales.abs()).any():
        raise SeasamError(
            f"The inputs and the sales of {listing(inside[apart])} add to different sums, so their output is not "
            "known. Correct them, or add a row named Output."
        )
    return sales if inputs is None else inputs


def _warn_unbalanced(sam: pd.DataFrame, inside: pd.Index, say: Callable[[str], None]) -> None:
    gaps = account_gaps(sam).query("relative_gap > 0.005").sort_values("relative_gap", ascending=False)
    if len(gaps := gaps[gaps["account"].isin(inside)]):
        say(f"Receipts and payments differ in {listing(gaps['account'], 4)}. See `seasam balance`.")


def model_of(
    matrix: Matrix, roles: pd.DataFrame | None, choices: Choices, say: Callable[[str], None]
) -> tuple[FixedPriceModel, str]:
    """The model, and its name. An account is endogenous if it has a row and a column and is not named exogenous."""
    matrix.require_complete()
    table = matrix.table
    outside = matrix.labels(choices.exogenous, table.index.union(table.columns, sort=False), "--exogenous")
    inside = table.index[table.index.isin(table.columns) & ~table.index.isin(outside)]
    if inside.empty:
        raise SeasamError("No account is endogenous. Check that rows and columns have the same labels.")
    lone = table.index.symmetric_difference(table.columns)
    if len(table.index) == len(table.columns) and len(lone) == 2 and lone.isin(outside).all():
        # One exogenous account may go by two names, such as imports and exports.
        accounts = table.index.union(table.columns, sort=False)
        table = table.reindex(index=accounts, columns=accounts, fill_value=0.0)
    is_sam = set(table.index) == set(table.columns) and bool(outside or roles is not None)
    if choices.household_income is not None and not choices.households:
        raise SeasamError("--household-income is for a closed model. Name the column of --households too.")
    if choices.kind and (roles is None or outside):
        raise SeasamError("--model chooses the exogenous accounts by their roles. Give --accounts, and no --exogenous.")
    if is_sam and not choices.are_coefficients:
        _warn_unbalanced(table, inside, say)
    if roles is not None:
        if choices.industries or choices.households or choices.are_coefficients or any(choices.rows.values()):
            raise SeasamError(
                "The accounts' roles already say what each is. Use only --model or --exogenous with them."
            )
        kind = choices.kind or "sam"
        names = {"open": "Open input-output model", "closed": "Closed input-output model", "sam": "SAM model"}
        return regional_model(table, dict(roles["role"]), roles["jobs"], kind, outside or None), names[kind]
    measures = _measures(matrix, inside, choices, say)
    industries = matrix.labels(choices.industries, inside, "--industries")
    if is_sam and not (choices.households or choices.are_coefficients):
        if not industries:
            say("Output adds up every endogenous account. To count only the industries, name them with --industries.")
        return sam_model(table, outside, industries or None, measures), "SAM model"
    if industries:
        raise SeasamError("--industries is for a SAM. In this table every endogenous account is an industry.")
    _refuse_misspelled(table, inside)
    outputs = pd.Series(1.0, inside) if choices.are_coefficients else _industry_outputs(matrix, inside)
    if matrix.row_totals is not None and not choices.are_coefficients:
        apart = (matrix.row_totals.reindex(inside) - outputs).abs() > SAME_TOTAL * outputs.abs()
        if apart.any() and len(table.columns) > len(inside):
            say(f"The row and column totals of {listing(inside[apart], 4)} differ. The column's is taken as output.")
    model = io_model(table.loc[inside, inside], outputs, measures)
    if not choices.households:
        return model, "Open input-output model (Type I)"
    spenders = matrix.labels(choices.households, table.columns.difference(inside, sort=False), "--households")
    income = 1.0 if choices.are_coefficients else choices.household_income
    closed = close_model(model, table.loc[inside, spenders].sum(axis=1), income, " and ".join(spenders))
    if income is None:
        say(
            f"Household spending is divided by the income that industries pay, {closed.outputs.iloc[-1]:,.10g}. "
            "If households have other income too, give the whole with --household-income."
        )
    return closed, "Closed input-output model (Type II)"
