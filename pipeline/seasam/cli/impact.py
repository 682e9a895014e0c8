"""`seasam impact`."""

from __future__ import annotations

import shlex
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from seasam.cli.outdated import name_project
from seasam.cli.output import Format, FormatOption, print_table
from seasam.cli.project import ProjectArgument
from seasam.errors import SeasamError
from seasam.project.results import refuse_overwriting

if TYPE_CHECKING:
    from seasam.impacts import Impacts

# A rise of more than this many baselines was probably typed in dollars.
IMPLAUSIBLE_RISE = 10


class Split(StrEnum):
    ROUND = "round"
    REGION = "region"


def _print(impacts: Impacts, split: Split, format: Format) -> None:
    from seasam.impacts.model import BY_REGION, BY_ROUND
    from seasam.stages.impacts.tables import COUNTED_ONCE, UNITS, by_effect, by_region

    effects = BY_ROUND if split is Split.ROUND else BY_REGION
    if format is not Format.TABLE:
        print_table(impacts.table[["region", "measure", "account", "baseline", *effects, "total", "percent"]], format)
        return
    print_table(impacts.shocks, format, 2, f"Shocks, at a deflator of {impacts.deflator:.6g}")
    print_table(by_region(impacts, "total"), format, 2, "Change by region")
    print_table(by_region(impacts, "percent"), format, 3, "Percent change by region")
    print_table(by_effect(impacts, effects), format, 2, "Change in all regions, by effect")
    print(UNITS, COUNTED_ONCE, "`--format csv` lists every account.", sep="\n", file=sys.stderr)


def impact(
    folder: ProjectArgument = Path(),
    shock: Annotated[
        list[str] | None,
        typer.Option(
            metavar="REGION:ACCOUNT=AMOUNT",
            help="A change in an industry's output or in charter spending: millions of dollars, or percent with %.",
        ),
    ] = None,
    shocks: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A CSV file or workbook of region, account and amount.")
    ] = None,
    year: Annotated[int | None, typer.Option(help="The year whose dollars the shocks are in.")] = None,
    deflator: Annotated[
        float | None, typer.Option(help="Prices relative to the base year, in place of a year.")
    ] = None,
    split: Annotated[
        Split, typer.Option(help="Direct, indirect and induced effects, or own-region, spillover and feedback.")
    ] = Split.ROUND,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE.xlsx", help="Also write Tables A to E to a workbook.")
    ] = None,
    list_targets: Annotated[bool, typer.Option("--list", help="List what can be shocked.")] = False,
    format: FormatOption = Format.TABLE,
) -> None:
    """Estimate the impacts of a change in catch, processing or charter spending on every region."""
    from seasam.stages.impacts.shocks import parse_shock, read_shocks
    from seasam.stages.impacts.stored import load_impact_model
    from seasam.stages.impacts.tables import write_workbook

    if output and output.suffix.lower() != ".xlsx":
        raise SeasamError(f"{output}: the workbook's name must end in .xlsx. For CSV, use `--format csv`.")
    refuse_overwriting(output, [shocks])
    filed, typed = read_shocks(shocks) if shocks else {}, list(map(parse_shock, shock or []))
    if not (filed or typed or list_targets):
        raise SeasamError("Give --shock REGION:ACCOUNT=AMOUNT or --shocks FILE. `--list` shows the names.")
    model = load_impact_model(folder)
    name_project(folder)
    if list_targets:
        print_table(model.targets(year=year, deflator=deflator), format, 2)
        return
    targets = model.targets()
    for place, each in filed.items():
        if f"{each.region}:{each.account}" not in targets.index:
            try:
                model.run([each])
            except SeasamError as error:
                raise SeasamError(f"{place}: {error}") from None
    impacts = model.run([*filed.values(), *typed], year=year, deflator=deflator)
    if output:
        write_workbook(impacts, output)
    _print(impacts, split, format)
    for row in impacts.shocks.query(f"amount > {IMPLAUSIBLE_RISE} * baseline").itertuples():
        times = f"{row.amount / row.baseline:,.0f} times its baseline"
        print(f"Note: the rise in {row.region}:{row.account} is {times}. Amounts are in millions.", file=sys.stderr)
    for each in impacts.missing_processing:
        proportional = shlex.quote(f"{each.region}:{each.account}={each.amount:.8g}")
        print(
            f"Note: a harvest in {each.region} changes, but its processing does not, and the model does not infer it. "
            f"For a proportional change, add --shock {proportional}",
            file=sys.stderr,
        )
    if output:
        print(f"Wrote {output}.", file=sys.stderr)
