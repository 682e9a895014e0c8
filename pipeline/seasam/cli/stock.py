"""`seasam stock`"""

from __future__ import annotations

import math
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from seasam.cli.output import Format, FormatOption, print_table
from seasam.errors import SeasamError, listing

if TYPE_CHECKING:
    import pandas as pd

DATA, MODEL, QUOTA, CATCH_ONLY = "The file", "The model", "The quota", "With catch alone"


class Growth(StrEnum):
    POWER = "power"
    SCHAEFER = "schaefer"


def _option(panel: str, name: str, metavar: str | None, help: str) -> typer.models.OptionInfo:
    return typer.Option(name, metavar=metavar, help=help, rich_help_panel=panel)


def _pairs(option: str, given: list[str] | None) -> list[tuple[str, str]]:
    parts = [each.partition("=") for each in given or []]
    for name, _, value in parts:
        if not value:
            raise SeasamError(f"{option} {name}: write a name, '=' and a value.")
    return [(name.strip(), value.strip()) for name, _, value in parts]


def _number(option: str, text: str) -> float:
    from seasam.tables.numbers import parse_number

    if (value := parse_number(text)) is None:
        raise SeasamError(f"{option}: '{text}' is not a number. Correct it.")
    return value


def _range(option: str, text: str) -> tuple[float, float]:
    if text.count(":") != 1:
        raise SeasamError(f"{option} {text}: write the two ends with a colon between them.")
    low, high = (_number(option, end) for end in text.split(":"))
    if low > high:
        raise SeasamError(f"{option} {text}: write the lower end first.")
    return low, high


def _readable(table: pd.DataFrame) -> pd.DataFrame:
    """Four significant digits, since one column holds both stocks and catchabilities."""

    def shown(value: float) -> str:
        return "" if math.isnan(value) else f"{value:,.0f}" if 1e4 <= abs(value) < 1e13 else f"{value:z.4g}"

    return table.assign(**{name: table[name].map(shown) for name in table.select_dtypes("float").columns})


def _print(tables: dict[str, pd.DataFrame], format: Format) -> None:
    if format is not Format.TABLE:
        print_table(tables["parameters"], format)
        return
    titles = {"parameters": "Estimates, with 95% intervals", "diagnostics": "Prediction errors", "quota": "Quota"}
    for name, title in titles.items():
        if name in tables:
            print_table(_readable(tables[name].drop(columns="quantity", errors="ignore")), format, title=title)


def stock(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table of year, catch, and effort or an index.")],
    out: Annotated[
        Path | None, typer.Option("--out", "-o", help="The folder for the results. By default, FILE's name and _stock.")
    ] = None,
    column: Annotated[
        list[str] | None, _option(DATA, "--column", "SERIES=HEADER", "Which column is the catch, an index, and so on.")
    ] = None,
    name: Annotated[str | None, _option(DATA, "--stock", "NAME", "Which stock, if the file has several.")] = None,
    years: Annotated[str | None, _option(DATA, "--years", "FIRST:LAST", "Use these years only.")] = None,
    sheet: Annotated[str | None, _option(DATA, "--sheet", "NAME", "The sheet of a workbook.")] = None,
    growth: Annotated[Growth | None, _option(MODEL, "--growth", None, "The stock equation.")] = None,
    equations: Annotated[
        str | None, _option(MODEL, "--equations", "A,B", "Some of catch, effort, season, price and index.")
    ] = None,
    fix: Annotated[list[str] | None, _option(MODEL, "--fix", "NAME=VALUE", "A parameter that is known.")] = None,
    break_year: Annotated[
        int | None, _option(MODEL, "--break-year", "YEAR", "The first year of a new catchability.")
    ] = None,
    discount_rate: Annotated[
        float, _option(QUOTA, "--discount-rate", "RATE", "The default is that of Berck and Johns.")
    ] = 0.07,
    price_flexibility: Annotated[
        float | None, _option(QUOTA, "--price-flexibility", "RATIO", "Percent fall in price for 1% more catch.")
    ] = None,
    resilience: Annotated[
        str | None, _option(CATCH_ONLY, "--resilience", "CLASS", "high, medium, low, very_low, or LOW:HIGH for r.")
    ] = None,
    start: Annotated[str | None, _option(CATCH_ONLY, "--start", "LOW:HIGH", "The first year's stock over K.")] = None,
    end: Annotated[str | None, _option(CATCH_ONLY, "--end", "LOW:HIGH", "The last year's stock over K.")] = None,
    seed: Annotated[int, typer.Option(min=0, help="The seed of the simulations.")] = 1,
    format: FormatOption = Format.TABLE,
) -> None:
    """Estimate a fish stock from its catch and effort or index, and find the best quota."""
    from seasam.project.results import results_folder
    from seasam.stages.stocks import results as stock_results
    from seasam.stages.stocks.series import read_series
    from seasam.stocks import catch_only, fit_stock

    if not 0 < discount_rate < 1 or not 0 <= (price_flexibility or 0) < 1:
        raise SeasamError("--discount-rate and --price-flexibility are shares between 0 and 1, such as 0.05.")
    if resilience is None and (start or end):
        raise SeasamError("--start and --end are priors of the catch-only estimate. Add --resilience.")
    if resilience is not None and (growth or equations or fix or break_year):
        raise SeasamError("--resilience estimates from catch alone. Leave it out, or leave out the model's options.")
    folder, named = out or Path(f"{file.stem}_stock"), dict[str, list[str]]()
    for role, header in _pairs("--column", column):
        named.setdefault(role, []).append(header)
    fixed = {key: _number("--fix", value) for key, value in _pairs("--fix", fix)}
    priors = {key: _range(f"--{key}", text) for key, text in (("start", start), ("end", end)) if text}
    read = read_series(file, named, name, sheet)
    series = read.series if years is None else read.series.loc[slice(*_range("--years", years))]
    used = ", ".join(f"{role} from '{header}'" for role, header in read.headers.items())
    print(f"Read {used}." + f" Not used: {listing(read.unused)}." * bool(read.unused), file=sys.stderr)
    try:
        if resilience is not None:
            prior = _range("--resilience", resilience) if ":" in resilience else resilience
            catch = series["catch"].dropna()
            tables = stock_results.catch_only_tables(catch_only(catch, prior, **priors, seed=seed), catch)
        else:
            chosen = None if equations is None else [each.strip() for each in equations.split(",")]
            fit = fit_stock(series, growth and growth.value, chosen, fixed, break_year)
            tables = stock_results.fit_tables(
                fit, *stock_results.rules_or_reason(fit, discount_rate, price_flexibility, seed)
            )
    except SeasamError as error:
        hint = " For that, give --resilience." if "catch and priors" in str(error) else ""
        raise SeasamError(f"{file}: {error}{hint}") from None
    with results_folder(folder, [file]) as fresh:
        stock_results.write_results(fresh, name or file.stem, f"in the unit of '{read.headers['catch']}'", tables)
    _print(tables, format)
    for note in tables["notes"]["note"]:
        print(f"Note: {note}", file=sys.stderr)
    print(f"Wrote the tables and pictures to {folder}.", file=sys.stderr)
