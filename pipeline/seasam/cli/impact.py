"""`seasam impact`."""

from __future__ import annotations

import shlex
import shutil
import sys
import textwrap
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from seasam.cli.outdated import name_project
from seasam.cli.output import Format, FormatOption, _draw, print_table
from seasam.cli.project import ProjectArgument
from seasam.errors import SeasamError
from seasam.project.results import refuse_overwriting

if TYPE_CHECKING:
    from seasam.impacts import Comparison, ImpactModel, Impacts
    from seasam.impacts.catch import Change
    from seasam.stages.impacts.document.content import Block

PRINTED = ("findings", "changes", "baselines", "summary", "years", "present_values", "regions")
UNNAMED = "The change"


class Split(StrEnum):
    ROUND = "round"
    REGION = "region"


def _option(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help)


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def _print_blocks(blocks: Iterable[Block]) -> None:
    width = min(shutil.get_terminal_size().columns, 110)
    for block in blocks:
        if table := block.get("table"):
            rows = [[cell.replace("\n", " ") for cell in each["cells"]] for each in table["rows"]]
            _draw(table["head"], rows, table["head"][table["texts"] :], table["caption"])
        else:
            print(textwrap.fill(block.get("lead", "") + block["text"], width), end="\n\n")


def _effects(split: Split) -> list[str]:
    from seasam.impacts.model import BY_REGION, BY_ROUND

    return BY_ROUND if split is Split.ROUND else BY_REGION


def _print_rows(impacts: Impacts, split: Split, format: Format) -> None:
    columns = ["region", "measure", "account", "baseline", *_effects(split), "total", "percent"]
    print_table(impacts.table[columns], format)


def _print_comparison(comparison: Comparison, folder: Path, split: Split) -> None:
    from seasam.stages.impacts.document.content import detail, results_of
    from seasam.stages.impacts.stored import load_background

    pieces = results_of(comparison, load_background(folder))
    if len(comparison.impacts) == 1:
        pieces["regions"] = detail(next(iter(comparison.impacts.values())), comparison.model, _effects(split))
    print(f"{pieces['title'][0]['title']}\n{pieces['title'][1]['subtitle']}\n")
    _print_blocks(block for name in PRINTED for block in pieces[name])
    _say("Figures are rounded, and ranges are judgments. `--format csv` has every digit.")


def _contribution(
    model: ImpactModel, text: str, folder: Path, prices: dict[str, Any], output: Path | None
) -> tuple[Impacts, list[Block]]:
    from seasam.impacts.catch import find_region
    from seasam.impacts.wording import say
    from seasam.stages.impacts.document import content
    from seasam.stages.impacts.export import write_contribution
    from seasam.stages.impacts.stored import load_background

    place, _, species = (part.strip() for part in text.partition(":"))
    region, base_year = find_region(place, model.priced(), model.regions), load_background(folder)["base_year"]
    whole = model.contribution(region, species, **prices)
    if whole.shocks.empty:
        raise SeasamError(f"{region} has no harvesting or processing in the accounts. Choose another region.")
    harvest = model.names.get(first := whole.shocks["account"].iloc[0], first).removesuffix(" harvest")
    blocks = content.contribution(whole, model, region, base_year, species and harvest)
    dollars = f"Money is in {content.prices_of(prices['year'], whole.deflator, base_year)}."
    if output:
        title = [{"title": say("title", community=model.regions[region])}, {"subtitle": dollars}]
        write_contribution(whole, {"title": title, "contribution": blocks}, model, output, folder)
    return whole, [*blocks, {"text": f"{blocks[1]['table']['note']} {dollars}"}]


def _spending(model: ImpactModel, flag: str, text: str, usual: str) -> Change:
    """``REGION[:CATEGORY]=AMOUNT``, where a category may go without its first word."""
    from seasam.stages.impacts.alternatives_file import change_of
    from seasam.stages.impacts.shocks import parse_amount

    label, _, amount = text.rpartition("=")
    region, _, category = (part.strip() for part in label.partition(":"))
    if not region:
        raise SeasamError(f"{flag} '{text}': write it as REGION=AMOUNT, in millions of dollars.")
    word = usual.split()[0]
    name = category if category.casefold().startswith(word.casefold()) else f"{word} {category}" if category else usual
    return change_of(model, region, name, *parse_amount(amount, f"{flag} '{text}'"), None, False)


def _filed(model: ImpactModel, path: Path) -> list[Change]:
    from seasam.stages.impacts.shocks import read_shocks

    filed = read_shocks(path)
    for place, each in filed.items():
        try:
            model.entries([each])
        except SeasamError as error:
            raise SeasamError(f"{place}: {error}") from None
    return list(filed.values())


def _rate(text: str) -> float:
    from seasam.tables.numbers import parse_number

    if (rate := parse_number(text.strip().removesuffix("%"))) is None:
        raise SeasamError(f"--discount-rate '{text}' is not a number. Write it in percent, as 3.")
    return rate


def impact(
    folder: ProjectArgument = Path(),
    catch: Annotated[
        list[str] | None,
        _option(
            "[REGION:]SPECIES=AMOUNT",
            "A change in catch, which processing follows: -10000t, -2000000lb, -10%, or millions of dollars. "
            "Add @0.45/lb for a price of your own. With no region, wherever the species is landed.",
        ),
    ] = None,
    unlink: Annotated[bool, typer.Option("--no-processing", help="Leave processing as it is under --catch.")] = False,
    alternatives: Annotated[
        Path | None, _option("FILE", "A CSV file or workbook of alternative, year, region, species and amount.")
    ] = None,
    anglers: Annotated[
        list[str] | None,
        _option("REGION[:KIND]=AMOUNT", "A change in private anglers' spending, in millions of dollars."),
    ] = None,
    relief: Annotated[
        list[str] | None, _option("REGION=AMOUNT", "Payments to a region's households, in millions of dollars.")
    ] = None,
    contribution: Annotated[
        str | None, _option("REGION[:SPECIES]", "What a region's whole fishery supports, in place of a change.")
    ] = None,
    shock: Annotated[
        list[str] | None,
        _option(
            "REGION:ACCOUNT=AMOUNT",
            "A change in one industry's output or in charter spending: millions of dollars, or percent with %.",
        ),
    ] = None,
    shocks: Annotated[Path | None, _option("FILE", "A CSV file or workbook of region, account and amount.")] = None,
    community: Annotated[str | None, _option("REGION", "The region to lead with. By default, the first named.")] = None,
    year: Annotated[int | None, typer.Option(help="The year whose dollars the amounts and results are in.")] = None,
    deflator: Annotated[
        float | None, typer.Option(help="Prices relative to the base year, in place of a year.")
    ] = None,
    discount_rate: Annotated[
        list[str] | None, _option("PERCENT", "A rate for present values; repeat it for more. By default, 3 and 7.")
    ] = None,
    split: Annotated[
        Split, typer.Option(help="Direct, indirect and induced effects, or own-region, spillover and feedback.")
    ] = Split.ROUND,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Also write a .docx, .xlsx or .csv file.")
    ] = None,
    list_targets: Annotated[bool, typer.Option("--list", help="List what can change, with baselines.")] = False,
    format: FormatOption = Format.TABLE,
) -> None:
    """Estimate what a change in catch, processing or spending does to jobs and income in every region.

    Example: seasam impact --catch KIB:Pcod=-10000t --year 2024 -o cod.docx
    """
    from seasam.impacts import compare_alternatives
    from seasam.impacts.catch import POUNDS
    from seasam.impacts.shocks import ANGLER_TRIPS, RELIEF_PAYMENTS
    from seasam.stages.impacts.alternatives_file import read_alternatives
    from seasam.stages.impacts.export import require_suffix, write_analysis
    from seasam.stages.impacts.shocks import parse_catch, parse_shock
    from seasam.stages.impacts.stored import load_background, load_impact_model
    from seasam.stages.impacts.tables import records

    asked = [bool(catch or anglers or relief or shock or shocks), bool(alternatives), bool(contribution)]
    if not (any(asked) or list_targets):
        raise SeasamError(
            "Give --shock REGION:ACCOUNT=AMOUNT, --catch [REGION:]SPECIES=AMOUNT or --alternatives FILE. "
            "`--list` shows the names."
        )
    if sum(asked) > 1:
        raise SeasamError(
            "--alternatives and --contribution each go alone. Put other changes in the alternatives' file."
        )
    if unlink and not catch:
        raise SeasamError("--no-processing goes with --catch. In a file, write no in a column 'processing'.")
    if output:
        require_suffix(output)
    refuse_overwriting(output, [shocks, alternatives])
    changes: list[Change] = [*(parse_catch(each, not unlink) for each in catch or []), *map(parse_shock, shock or [])]
    model, prices = load_impact_model(folder), dict[str, Any](year=year, deflator=deflator)
    name_project(folder)
    if list_targets:
        listed = model.targets(**prices)
        listed.insert(len(listed.columns) - 2, "tonnes", listed["pounds"] / POUNDS["tonnes"])
        print_table(listed if format is not Format.TABLE else listed.drop(columns=["version", "pounds"]), format, 2)
        return
    if contribution:
        whole, blocks = _contribution(model, contribution, folder, prices, output)
        _print_blocks(blocks) if format is Format.TABLE else _print_rows(whole, split, format)
    else:
        changes = [*(_filed(model, shocks) if shocks else []), *changes]
        changes += [_spending(model, "--anglers", each, ANGLER_TRIPS) for each in anglers or []]
        changes += [_spending(model, "--relief", each, RELIEF_PAYMENTS) for each in relief or []]
        named = read_alternatives(alternatives, model) if alternatives else {UNNAMED: {1: changes}}
        rates = list(map(_rate, discount_rate or []))
        comparison = compare_alternatives(model, named, **prices, discount_rates=rates, community=community)
        if output:
            write_analysis(comparison, output, folder)
        if format is Format.TABLE:
            _print_comparison(comparison, folder, split)
        elif alternatives:
            print_table(records(comparison, load_background(folder)["base_year"]), format)
        else:
            _print_rows(comparison.impacts[UNNAMED, 1], split, format)
        _remark(comparison, advising=bool(shock or shocks))
    if output:
        _say(f"Wrote {output}.")


def _remark(comparison: Comparison, advising: bool) -> None:
    for note in comparison.notes:
        _say(f"Note: {note}")
    for each in comparison.impacts[UNNAMED, 1].missing_processing if advising else []:
        proportional = shlex.quote(f"{each.region}:{each.account}={each.amount:.8g}")
        _say(f"Note: for processing in proportion, use --catch, or add --shock {proportional}")
    for question in comparison.questions:
        _say(f"Check: {question}")
