"""`seasam feam`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from seasam.cli.matrices import blaming, say, split_amount
from seasam.cli.output import Format, FormatOption, print_table
from seasam.errors import SeasamError

if TYPE_CHECKING:
    from seasam.impacts.budgets import Budgets


def _income_multipliers(path: Path | None, budgets: Budgets) -> dict[str, float]:
    """Those of the file named, else of the budgets, else of the project's SAM."""
    from seasam.impacts.multipliers import regional_model
    from seasam.stages.impacts.any_table import BUILT_SAM, read_roles
    from seasam.tables import Column, read_table
    from seasam.tables.matrix import read_matrix

    if path is not None:
        columns = [Column("account"), Column("income", "number", aliases=("household_income",))]
        return dict(read_table(path, columns, key=["account"]).set_index("account")["income"])
    if budgets.income_multipliers is not None:
        return budgets.income_multipliers
    matrix = read_matrix(BUILT_SAM) if BUILT_SAM.is_file() else None
    if matrix is None or (roles := read_roles(matrix, None)) is None:
        raise SeasamError("Give income_multipliers, or --multipliers FILE, or run this in a project that has a SAM.")
    say(f"Took the multipliers of household income from {BUILT_SAM}.")
    return dict(regional_model(matrix.table, dict(roles["role"])).multipliers()["household_income"])


def _landed(before: Budgets, texts: list[str]) -> Budgets:
    changes: dict[str, float] = {}
    for name, amount, is_share in (split_amount(text, "--landings") for text in texts):
        if name in changes:
            raise SeasamError(f"--landings names '{name}' twice. Keep one.")
        changes[name] = amount * before.resources[name].landings if is_share and name in before.resources else amount
    return before.with_landings(changes)


def feam(
    file: Annotated[Path, typer.Argument(metavar="BUDGETS.yaml", help="Vessel and processor budgets.")],
    landings: Annotated[
        list[str] | None, typer.Option(metavar="RESOURCE=AMOUNT", help="A change in weight landed, or a percentage.")
    ] = None,
    after: Annotated[Path | None, typer.Option(help="The budgets after any other change, such as a price.")] = None,
    multipliers: Annotated[Path | None, typer.Option(help="What `seasam multipliers --format csv` printed.")] = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """FEAM's change in regional income. With no change, the fishery's profit and loss.

    Example: seasam feam budgets.yaml --landings cod=-10%
    """
    from seasam.impacts.budgets import Budgets
    from seasam.impacts.feam import feam_impact, feam_statements
    from seasam.strict import parse
    from seasam.tables import read_yaml

    before = parse(Budgets, read_yaml(file), str(file))
    if not landings and after is None:
        print_table(feam_statements(before), format, digits=2, title="Profit and loss")
        return
    changed = before if after is None else parse(Budgets, read_yaml(after), str(after))
    with blaming(file):
        table = feam_impact(before, _landed(changed, landings or []), _income_multipliers(multipliers, before))
    jobs = f", and jobs by {table['jobs'].sum():z,.1f}" if before.average_wage else ""
    print_table(table, format, title=f"Regional income changes by {table['income'].sum():z,.2f}{jobs}")
