"""`seasam multipliers` and `seasam base`."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from seasam.cli.matrices import (
    IgnoreOption,
    KeepOption,
    RangeOption,
    SheetOption,
    WhereOption,
    YearOption,
    blaming,
    read,
    say,
    split_amount,
    squared,
)
from seasam.cli.outdated import name_project
from seasam.cli.output import Format, FormatOption, print_table
from seasam.errors import SeasamError, listing

if TYPE_CHECKING:
    import pandas as pd

    from seasam.impacts.multipliers import FixedPriceModel
    from seasam.tables.matrix import Matrix

FileArgument = Annotated[
    Path | None, typer.Argument(metavar="[FILE]", help="CSV, Excel or Parquet.", show_default="the project's SAM")
]
AccountsOption = Annotated[
    Path | None, typer.Option("--accounts", help="A SAM's account, role and jobs, as in outputs/sam/accounts.csv.")
]


def _labels(help: str, metavar: str = "A,B") -> Any:
    return typer.Option(metavar=metavar, help=help)


def _around(flows: Matrix, whole: Matrix) -> tuple[Matrix, list[str]]:
    """A range that holds only the flows names the industries, whose output is in the rest of the sheet."""
    rows, columns = flows.table.index, flows.table.columns
    if not (rows.isin(whole.table.index).all() and columns.isin(whole.table.columns).all()):
        return flows, []
    if set(rows) != set(columns):
        pairs = zip(whole.whole.index.get_indexer(rows), whole.whole.columns.get_indexer(columns), strict=True)
        whole = whole.paired(dict(pairs), "Paired the range's rows with its columns by their order.")
    return whole, list(rows)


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
    own = {line.label: line.aliases for line in matrix.cells.rows}
    names = [max(own.get(label) or matrix.aliases.get(label, ()), key=len, default="") for label in table.index]
    return (table.assign(name=names) if any(names) else table).reset_index()


def _table_of(model: FixedPriceModel) -> pd.DataFrame:
    """The flows, with a row for each measure and one for output, so that the command can read them again."""
    import pandas as pd

    measures = model.per_unit.drop(columns="output").assign(Output=1.0).T
    table = pd.concat([model.coefficients, measures]) * model.outputs
    return table.rename_axis("account").reset_index(allow_duplicates=True)


def multipliers(
    file: FileArgument = None,
    exogenous: Annotated[list[str] | None, _labels("The accounts of a SAM that stay outside the model.")] = None,
    industries: Annotated[
        list[str] | None, _labels("The industries: labels, a heading, or a range such as 1-528.")
    ] = None,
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
    output_row: Annotated[str | None, _labels("The row that holds output.", "ROW")] = None,
    transpose: Annotated[bool, typer.Option("--transpose", help="In FILE, rows buy and columns sell.")] = False,
    imports: Annotated[list[str] | None, _labels("Take these imports out of the flows.", "COLUMNS")] = None,
    make: Annotated[Path | None, typer.Option(help="A supply or make table. FILE is then the use table.")] = None,
    make_sheet: Annotated[str | None, typer.Option(help="Its sheet.")] = None,
    make_range: Annotated[str | None, typer.Option(help="Its range of cells.")] = None,
    flows: Annotated[bool, typer.Option("--flows", help="Print the table that the model rests on.")] = False,
    where: WhereOption = None,
    year: YearOption = None,
    keep: KeepOption = None,
    ignore: IgnoreOption = None,
) -> None:
    """Multipliers of any SAM or input-output table, or the impact of a change in demand or supply.

    Example: seasam multipliers table.xlsx --sheet 2019 --output-row "Total output"
    """
    from seasam.stages.impacts.any_table import Choices, built_sam, model_of, prepared, read_roles
    from seasam.tables.matrix import read_matrix

    if ratios + inverse + flows + bool(demand or supply) > 1:
        raise SeasamError(
            "--ratios, --inverse, --flows and a change in --demand or --supply each print a table. Choose one."
        )
    path = file or built_sam()
    if file is None:
        name_project(Path())
    matrix = read(path, sheet, cell_range, where, year, keep, ignore)
    made = read_matrix(make or path, make_sheet, make_range) if make or make_sheet or make_range else None
    is_bare = matrix.whole.shape == (len(matrix.table),) * 2 and not (exogenous or accounts or coefficients or made)
    if cell_range and is_bare and (matrix.table.index.isin(matrix.table.columns).mean() in (0, 1)):
        with suppress(SeasamError):
            matrix, block = _around(matrix, read(path, sheet, None, where, year, keep, ignore))
            industries = industries or block
    matrix = matrix.reread(matrix.cells.transposed()) if transpose else matrix
    rows = {"income": income or (), "value_added": value_added or (), "employment": employment or ()}
    choices = Choices(
        exogenous or (),
        industries or (),
        rows,
        households or (),
        household_income,
        model,
        coefficients,
        output_row,
        imports or (),
        made,
    )
    with blaming(path):
        matrix, choices = prepared(matrix, choices, say)
    matrix = squared(matrix) if exogenous or accounts else matrix
    roles = read_roles(matrix, accounts)
    with blaming(path):
        built, title = model_of(matrix, roles, choices, say)
        if len(idle := built.outputs.index[built.outputs == 0]):
            say(f"No output, and so no purchases: {listing(idle)}.")
        if inverse:
            table = built.system.inverse().rename_axis("account").reset_index(allow_duplicates=True)
        elif flows:
            table = _table_of(built)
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
    where: WhereOption = None,
    year: YearOption = None,
    keep: KeepOption = None,
    ignore: IgnoreOption = None,
) -> None:
    """The economic base multiplier, by assignment or by location quotient.

    Example: seasam base jobs.csv --reference Nation
    """
    from seasam.impacts.base import economic_base
    from seasam.stages.impacts.any_table import built_sam, read_roles

    if not basic and reference is None:
        raise SeasamError("Name the --basic industries, or a --reference economy for location quotients, or both.")
    matrix = read(file or built_sam(), sheet, cell_range, where, year, keep, ignore)
    if file is None:
        name_project(Path())
    matrix.require_complete()
    say(*matrix.notes())
    roles = read_roles(matrix, accounts)
    with blaming(matrix.path):
        activity = _activity(matrix, roles, measure or [], industries or [])
        wider = None if reference is None else _reference(matrix, reference, activity.index)
        result = economic_base(activity, matrix.labels(basic or (), activity.index, "--basic"), wider)
    table = result.table if format is Format.TABLE else result.table.assign(multiplier=result.multiplier)
    print_table(table.reset_index(), format, title=f"Economic base multiplier: {result.multiplier:.4f}")
