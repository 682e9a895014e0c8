"""From a table in a user's file to its fixed-price model."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from seasam.balancing import account_gaps
from seasam.errors import SeasamError, listing
from seasam.impacts.multipliers import FixedPriceModel, close_model, io_model, regional_model, sam_model
from seasam.roles import Role
from seasam.tables import Column, read_table
from seasam.tables import matrix_words as words
from seasam.tables.io_cautions import cautions, no_industries, transposed_sam, transposed_table
from seasam.tables.io_industries import check_partners, shared_labels, with_partners
from seasam.tables.io_output import industry_output
from seasam.tables.matrix import Matrix
from seasam.tables.supply_use import OUTPUT_ROW, imports_of, local_shares, symmetric

BUILT_SAM = Path("outputs/sam/sam.csv")
# An industry with less than this share of all output is a publisher's stand-in for zero.
NEGLIGIBLE = 1e-12
_USUAL_ROWS = {"income": words.INCOME, "value_added": words.VALUE_ADDED, "employment": words.JOBS}

Say = Callable[[str], None]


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
    output_row: str | None = None
    imports: Sequence[str] = ()
    supply_table: Matrix | None = None


def _named_rows(matrix: Matrix, choices: Choices, measure: str) -> list[str]:
    return matrix.labels(choices.rows.get(measure, ()), matrix.whole.index, f"--{measure.replace('_', '-')}")


def _output_line(matrix: Matrix, choices: Choices) -> str | None:
    if choices.output_row is None:
        return None
    whole = matrix.whole
    found = matrix.find(choices.output_row, whole.index) or matrix.find(choices.output_row, whole.columns)
    return found or matrix.label(choices.output_row, whole.index, "--output-row")


def prepared(matrix: Matrix, choices: Choices, say: Say) -> tuple[Matrix, Choices]:
    """The table with its rows and columns paired, in the light of what the user said of it."""
    if choices.supply_table is not None:
        if choices.exogenous or choices.are_coefficients or choices.output_row:
            raise SeasamError("--make goes with a use table in money. Leave out --exogenous and the like.")
        for note in matrix.notes():
            say(note)
        built = symmetric(matrix, choices.supply_table, choices.imports, say)
        return built, replace(choices, output_row=OUTPUT_ROW, imports=())
    apart = [*filter(None, [_output_line(matrix, choices)]), *_named_rows(matrix, choices, "employment")]
    if any(label in matrix.table.index or label in matrix.table.columns for label in apart):
        matrix = matrix.reread(ignore=apart)
    matrix = with_partners(matrix, () if choices.exogenous else choices.industries, bool(choices.exogenous))
    for note in matrix.notes():
        say(note)
    return matrix, choices


def _measures(matrix: Matrix, inside: pd.Index, choices: Choices, say: Say) -> dict[str, pd.Series]:
    """The rows that the user named, or else the one row outside the model that has the usual name."""
    measures = {}
    for measure, usual in _USUAL_ROWS.items():
        if not (chosen := _named_rows(matrix, choices, measure)):
            others = matrix.whole.index.difference([*inside, *matrix.ignored], sort=False)
            if len(chosen := [label for label in others if usual.fit(matrix.names(label))]) != 1:
                continue
            say(f"Took {measure} from the row '{chosen[0]}'.")
        measures[measure] = matrix.stated(chosen, list(inside)).sum()
    return measures


def _span(labels: pd.Index) -> str:
    return listing(labels) if len(labels) <= 8 else f"{len(labels):,}, from '{labels[0]}' to '{labels[-1]}'"


def _flows(matrix: Matrix, inside: pd.Index, choices: Choices, say: Say) -> tuple[pd.DataFrame, pd.Series]:
    """The industries' rows and their output, with an account of where that came from."""
    table, is_built = matrix.table, choices.supply_table is not None
    say(f"Industries: {_span(inside)}.")
    for caution in filter(None, (transposed_table(matrix, shared_labels(matrix)), no_industries(matrix, inside))):
        say(caution)
    if choices.are_coefficients:
        if choices.imports or choices.output_row:
            raise SeasamError("--imports and --output-row are for a table in money, not of --coefficients.")
        return table.loc[inside], pd.Series(1.0, inside)
    inputs = _named_rows(matrix, choices, "income") + _named_rows(matrix, choices, "value_added")
    output = industry_output(matrix, inside, _output_line(matrix, choices), inputs)
    flows, amounts = table.loc[inside].copy(), output.amounts
    if not is_built:
        say(f"Output is {output.source}.")
        rows, columns = (labels.difference(inside, sort=False) for labels in (table.index, table.columns))
        sides = [f"the {side} {listing(each)}" for side, each in (("rows", rows), ("columns", columns)) if len(each)]
        if sides:
            say(f"Outside the model: {'; '.join(sides)}.")
        for caution in cautions(matrix, inside, output, is_domestic=bool(choices.imports)):
            say(caution)
    if choices.imports:
        flows = flows.mul(local_shares(amounts, imports_of(matrix, choices.imports, list(inside))), axis=0)
        say("Took imports out of each product's uses, in proportion to its supply.")
    idle = inside[amounts.abs() + flows[inside].abs().sum() < NEGLIGIBLE * amounts.sum()]
    flows[idle] = 0.0
    return flows, amounts.mask(inside.isin(idle), 0.0)


def _warn_unbalanced(sam: pd.DataFrame, inside: pd.Index, say: Say) -> None:
    gaps = account_gaps(sam).query("relative_gap > 0.005").sort_values("relative_gap", ascending=False)
    if len(gaps := gaps[gaps["account"].isin(inside)]):
        say(f"Receipts and payments differ in {listing(gaps['account'], 4)}. See `seasam balance`.")


def model_of(matrix: Matrix, roles: pd.DataFrame | None, choices: Choices, say: Say) -> tuple[FixedPriceModel, str]:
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
        if caution := transposed_sam(matrix):
            say(caution)
    if is_sam and (choices.output_row or choices.imports):
        raise SeasamError("--output-row and --imports are for an input-output table. A SAM's columns are its output.")
    if roles is not None:
        if choices.industries or choices.households or choices.are_coefficients or any(choices.rows.values()):
            raise SeasamError(
                "The accounts' roles already say what each is. Use only --model or --exogenous with them."
            )
        kind = choices.kind or "sam"
        names = {"open": "Open input-output model", "closed": "Closed input-output model", "sam": "SAM model"}
        return regional_model(table, dict(roles["role"]), roles["jobs"], kind, outside or None), names[kind]
    industries = matrix.labels(choices.industries, inside, "--industries")
    if is_sam and not (choices.households or choices.are_coefficients):
        say(f"Endogenous accounts: {_span(inside)}. Each one's total is the sum of its column.")
        if industries:
            say(f"Industries: {_span(pd.Index(industries))}.")
        else:
            say("Output adds up every endogenous account. To count only the industries, name them with --industries.")
        return sam_model(table, outside, industries or None, _measures(matrix, inside, choices, say)), "SAM model"
    if industries:
        inside = inside[inside.isin(industries)]
    elif choices.supply_table is None:
        check_partners(matrix, inside, say)
    flows, outputs = _flows(matrix, inside, choices, say)
    model = io_model(flows[inside], outputs, _measures(matrix, inside, choices, say))
    if not choices.households:
        return model, "Open input-output model (Type I)"
    spenders = matrix.labels(choices.households, flows.columns.difference(inside, sort=False), "--households")
    income = 1.0 if choices.are_coefficients else choices.household_income
    closed = close_model(model, flows[spenders].sum(axis=1), income, " and ".join(spenders))
    if income is None:
        say(
            f"Household spending is divided by the income that industries pay, {closed.outputs.iloc[-1]:,.10g}. "
            "If households have other income too, give the whole with --household-income."
        )
    return closed, "Closed input-output model (Type II)"
