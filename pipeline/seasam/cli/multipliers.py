"""`seasam multipliers` and `seasam base`."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from seasam.cli.matrices import RangeOption, SheetOption, blaming, say, split_amount, squared
from seasam.cli.output import Format, FormatOption, print_table
from seasam.errors import SeasamError, listing

if TYPE_CHECKING:
    import pandas as pd

    from seasam.tables.matrix import Matrix

FileArgument = Annotated[
    Path | None, typer.Argument(metavar="[FILE]", help="CSV, Excel or Parquet.", show_default="the project's SAM")
]
AccountsOption = Annotated[
    Path | None, typer.Option("--accounts", help="A SAM's account, role and jobs, as in outputs/sam/accounts.csv.")
]


def _labels(help: str, metavar: str = "A,B") -> Any:
    return typer.Option(metavar=metavar, help=help)


def _with_sheet_outputs(matrix: Matrix, sheet: str | None) -> Matrix:
    """A range that holds only the flows takes its industries' output from the rest of the sheet."""
    from seasam.tables.matrix import read_matrix

    if matrix.column_totals is None and matrix.row_totals is None and matrix.table.shape[0] == matrix.table.shape[1]:
        with suppress(SeasamError):
            totals = read_matrix(matrix.path, sheet).column_totals
            if totals is not None and matrix.table.columns.isin(totals.index).all():
                return replace(matrix, column_totals=totals[matrix.table.columns])
    return matrix


def _shocks(matrix: Matrix, texts: list[str], base: pd.Series, option: str) -> dict[str, float]:
    shocks: dict[str, float] = {}
    for name, amount, is_share in (split_amount(text, option) for text in texts):
        label = matrix.label(name, base.index, option)
        if label in shocks:
            raise SeasamError(f"{option} names '{label}' twice. Keep one.")
        shocks[label] = amount * base[label] if is_share else amount
    return shocks


def _named(table: pd.DataFrame, matrix: Matrix) -> pd.DataFrame:
    """Accounts that go by a code get their name too."""
    names = [max(matrix.aliases.get(label, ()), key=len, default="") for label in table.index]
    return (table.assign(name=names) if any(names) else table).reset_index()


def multipliers(
    file: FileArgument = None,
    exogenous: Annotated[list[str] | None, _labels("The accounts of a SAM that stay outside the model.")] = None,
    industries: Annotated[list[str] | None, _labels("The accounts of a SAM that count as output.")] = None,
    income: Annotated[list[str] | None, _labels("The rows of income paid to households.", "ROWS")] = None,
    value_added: Annotated[list[str] | None, _labels("The rows of value added.", "ROWS")] = None,
    employment: Annotated[list[str] | None, _labels("The rows of jobs.", "ROWS")] = None,
    households: Annotated[list[str] | None, _labels("Close the model with this spending: Type II.", "COLUMNS")] = None,
    household_income: Annotated[float | None, typer.Option(help="What that spending is a share of.")] = None,
    coefficients: Annotated[bool, typer.Option("--coefficients", help="FILE holds shares of output.")] = False,
    accounts: AccountsOption = None,
    model: Annotated[str | None, typer.Option(metavar="open|closed|sam", help="For a SAM with roles.")] = None,
    demand: Annotated[list[str] | None, _labels("Change final demand, and print the impact.", "A=AMOUNT")] = None,
    supply: Annotated[list[str] | None, _labels("Change output itself: the mixed model.", "A=AMOUNT")] = None,
    ratios: Annotated[bool, typer.Option("--ratios", help="Divide each effect by the direct effect.")] = False,
    inverse: Annotated[bool, typer.Option("--inverse", help="Print the whole multiplier matrix.")] = False,
    sheet: SheetOption = None,
    cell_range: RangeOption = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Multipliers of any SAM or input-output table, or the impact of a change in demand or supply."""
    from seasam.stages.impacts.any_table import Choices, built_sam, model_of, read_roles
    from seasam.tables.matrix import read_matrix

    if ratios + inverse + bool(demand or supply) > 1:
        raise SeasamError("--ratios, --inverse and a change in --demand or --supply each print a table. Choose one.")
    path = file or built_sam()
    matrix = read_matrix(path, sheet, cell_range)
    matrix = squared(matrix) if exogenous or accounts else matrix
    say(*matrix.notes())
    matrix = _with_sheet_outputs(matrix, sheet) if cell_range and not exogenous else matrix
    rows = {"income": income or (), "value_added": value_added or (), "employment": employment or ()}
    choices = Choices(exogenous or (), industries or (), rows, households or (), household_income, model, coefficients)
    roles = read_roles(matrix, accounts)
    with blaming(path):
        built, title = model_of(matrix, roles, choices, say)
        if len(idle := built.outputs.index[built.outputs == 0]):
            say(f"No output, and so no purchases: {listing(idle)}.")
        if inverse:
            table = built.system.inverse().rename_axis("account").reset_index(allow_duplicates=True)
        elif demand or supply:
            final = built.outputs - built.coefficients @ built.outputs
            impact = built.impact(
                _shocks(matrix, demand or [], final, "--demand"),
                _shocks(matrix, supply or [], built.outputs, "--supply"),
            )
            totals = ", ".join(f"{name} {impact[name].sum():z,.3f}" for name in built.per_unit)
            table, title = _named(impact, matrix), f"{title}{', supply-determined' if supply else ''}. In all: {totals}"
        else:
            table = _named(built.multipliers(ratios), matrix)
    print_table(table, format, digits=4, title=title)


def _activity(matrix: Matrix, roles: pd.DataFrame | None, measure: list[str], industries: list[str]) -> pd.Series:
    """A column of a list of industries; in a SAM, jobs or the sum of some rows."""
    table = matrix.table
    if roles is None and not table.index.isin(table.columns).any():
        columns = matrix.labels(measure, table.columns, "--measure") or list(table.columns[:1])
        say(f"The region's activity is the column {listing(columns)}.")
        activity = table[columns].sum(axis=1)
        return activity[matrix.labels(industries, table.index, "--industries") or table.index]
    chosen = matrix.labels(industries, table.columns, "--industries")
    if roles is not None:
        chosen = chosen or list(roles.index[roles["role"] == "industry"])
        if not measure and roles["jobs"].gt(0).any():
            return roles["jobs"].reindex(chosen).fillna(0.0)
    elif set(table.index) != set(table.columns):
        chosen = chosen or list(table.index[table.index.isin(table.columns)])
    if not (measure and chosen):
        raise SeasamError("Name the rows that --measure activity, such as wages, and in a SAM its --industries.")
    rows = table.combine_first(matrix.memoranda)
    return rows.loc[matrix.labels(measure, rows.index, "--measure"), chosen].sum(skipna=False)


def _reference(matrix: Matrix, name: str, industries: pd.Index) -> pd.Series:
    from seasam.tables.matrix import read_matrix

    if matrix.find(name, matrix.table.columns) or not Path(name).is_file():
        return matrix.table[matrix.label(name, matrix.table.columns, "--reference")]
    wider = read_matrix(name)
    wider.require_complete()
    if wider.table.shape[1] != 1:
        raise SeasamError(f"{name}: more than one column of numbers. Keep the industries and their activity.")
    return wider.table.iloc[:, 0].rename(lambda label: matrix.find(label, industries) or label)


def base(
    file: FileArgument = None,
    basic: Annotated[list[str] | None, _labels("The industries assigned to the base.")] = None,
    reference: Annotated[
        str | None, typer.Option(metavar="COLUMN|FILE", help="The wider economy, for location quotients.")
    ] = None,
    measure: Annotated[list[str] | None, _labels("The region's column; in a SAM, the rows of payroll.")] = None,
    industries: Annotated[list[str] | None, _labels("The accounts of a SAM that are industries.")] = None,
    accounts: AccountsOption = None,
    sheet: SheetOption = None,
    cell_range: RangeOption = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """The economic base multiplier, by assignment or by location quotient."""
    from seasam.impacts.base import economic_base
    from seasam.stages.impacts.any_table import built_sam, read_roles
    from seasam.tables.matrix import read_matrix

    if not basic and reference is None:
        raise SeasamError("Name the --basic industries, or a --reference economy for location quotients, or both.")
    matrix = read_matrix(file or built_sam(), sheet, cell_range)
    matrix.require_complete()
    say(*matrix.notes())
    roles = read_roles(matrix, accounts)
    with blaming(matrix.path):
        activity = _activity(matrix, roles, measure or [], industries or [])
        wider = None if reference is None else _reference(matrix, reference, activity.index)
        result = economic_base(activity, matrix.labels(basic or (), activity.index, "--basic"), wider)
    table = result.table if format is Format.TABLE else result.table.assign(multiplier=result.multiplier)
    print_table(table.reset_index(), format, title=f"Economic base multiplier: {result.multiplier:.4f}")
