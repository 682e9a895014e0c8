"""`seasam stock`"""

from __future__ import annotations

import math
import re
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from seasam.cli.output import Format, FormatOption, print_table
from seasam.errors import SeasamError

if TYPE_CHECKING:
    import pandas as pd

DATA, MODEL, QUOTA, CATCH_ONLY = "The files", "The model", "Projections and the quota", "With catch alone"


class Growth(StrEnum):
    POWER = "power"
    SCHAEFER = "schaefer"
    FOX = "fox"
    PELLA = "pella"


class ErrorKind(StrEnum):
    CV = "cv"
    LOG = "log"
    ABSOLUTE = "absolute"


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


def _catches(given: list[str] | None) -> list[float] | None:
    for text in (each for each in given or [] if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", each.strip())):
        raise SeasamError(f"--project {text} could be one catch or several. Repeat --project, with no commas.")
    return [_number("--project", each) for text in given or [] for each in text.split(",")] or None


def _print(tables: dict[str, pd.DataFrame], format: Format) -> None:
    if format is not Format.TABLE:
        print_table(tables["parameters"], format)
        return
    shown = {"Estimates, with 95% intervals": tables["parameters"]}
    if "priors" in tables:
        columns = ["parameter", "origin", "prior_low", "prior_high", "low", "high", "shift", "narrowing"]
        shown["Priors, and how far the data moved them"] = (
            tables["priors"].filter(columns).round({"shift": 2, "narrowing": 2})
        )
    for name, title in (("diagnostics", "Prediction errors"), ("mohns_rho", "Retrospective runs: Mohn's rho")):
        if name in tables:
            shown[title] = tables[name]
    if "projections" in tables:
        last = tables["projections"].groupby("scenario", sort=False).last().reset_index()
        columns = ["scenario", *last.filter(regex="^b_bmsy|_chance$").columns]
        shown[f"Projections, for the start of {last['year'].iloc[0]}"] = last[columns].round(2)
    if "quota" in tables:
        shown["Quota"] = tables["quota"].drop(columns="quantity")
    for title, table in shown.items():
        print_table(_readable(table), format, title=title)


def stock(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The catch by year, and any effort or index.")],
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
    index: Annotated[list[Path] | None, _option(DATA, "--index", "FILE", "Indices by year. May be repeated.")] = None,
    errors: Annotated[
        list[Path] | None, _option(DATA, "--errors", "FILE", "The indices' standard errors, under the same headers.")
    ] = None,
    index_sheet: Annotated[str | None, _option(DATA, "--index-sheet", "NAME", "The sheet of --index.")] = None,
    errors_sheet: Annotated[str | None, _option(DATA, "--errors-sheet", "NAME", "The sheet of --errors.")] = None,
    errors_as: Annotated[
        ErrorKind | None, _option(DATA, "--errors-as", None, "CVs, errors of the logarithm, or in the index's unit.")
    ] = None,
    timing: Annotated[
        list[str] | None, _option(DATA, "--timing", "[INDEX=]SHARE", "When in the year an index is taken: 0 to 1.")
    ] = None,
    prior: Annotated[
        list[str] | None,
        _option(
            MODEL,
            "--prior",
            "NAME=LOW:HIGH",
            "A 95% range for r, K, n, depletion, final_depletion, stock_sd, error_ratio or a q.",
        ),
    ] = None,
    no_priors: Annotated[bool, _option(MODEL, "--no-priors", None, "Estimate by maximum likelihood.")] = False,
    retrospective: Annotated[
        int | None, _option(MODEL, "--retrospective", "RUNS", "Fit again with fewer years. With priors, 5 by default.")
    ] = None,
    project: Annotated[
        list[str] | None, _option(QUOTA, "--project", "CATCH", "A fixed catch to project. May be repeated.")
    ] = None,
    horizon: Annotated[int, _option(QUOTA, "--horizon", "YEARS", "The length of the projections.")] = 10,
    rule_rate: Annotated[float, _option(QUOTA, "--rule-rate", "SHARE", "The control rule's share of Fmsy.")] = 0.8,
    rule_ramp: Annotated[
        str, _option(QUOTA, "--rule-ramp", "LIMIT:TRIGGER", "The B/Bmsy over which that rate rises from zero.")
    ] = "0.25:1",
) -> None:
    """Estimate a fish stock's status and MSY from its catch and an index or effort, and project it.

    Example: seasam stock catch.csv --index survey.csv --errors cv.csv --prior r=0.2:0.8 --project 5000
    """
    from seasam.project.results import results_folder
    from seasam.stages.stocks import results as stock_results
    from seasam.stages.stocks.series import read_series, with_timings
    from seasam.stocks import ControlRule, catch_only, fit_stock

    if not 0 < discount_rate < 1 or not 0 <= (price_flexibility or 0) < 1:
        raise SeasamError("--discount-rate and --price-flexibility are shares between 0 and 1, such as 0.05.")
    if resilience is None and (start or end):
        raise SeasamError("--start and --end are priors of the catch-only estimate. Add --resilience.")
    if resilience is not None and (growth or equations or fix or break_year or prior or index or errors or project):
        raise SeasamError(
            "--resilience estimates from catch alone. Leave out the model's options, or give --prior r=CLASS instead."
        )
    if prior and no_priors:
        raise SeasamError("--prior and --no-priors contradict each other. Leave one out.")
    if (retrospective or 0) < 0:
        raise SeasamError("--retrospective is a number of runs. Give 0 or more.")
    rule = ControlRule(rule_rate, *_range("--rule-ramp", rule_ramp))
    outlook = stock_results.Outlook(
        discount_rate, price_flexibility, rule, _catches(project), horizon, retrospective, seed
    )
    beliefs = {key: _range("--prior", text) if ":" in text else text for key, text in _pairs("--prior", prior)}
    timings = {
        key.strip(): _number("--timing", text) for key, _, text in (each.rpartition("=") for each in timing or [])
    }
    folder, named = out or Path(f"{file.stem}_stock"), dict[str, list[str]]()
    for role, header in _pairs("--column", column):
        named.setdefault(role, []).append(header)
    fixed = {key: _number("--fix", value) for key, value in _pairs("--fix", fix)}
    priors = {key: _range(f"--{key}", text) for key, text in (("start", start), ("end", end)) if text}
    kind: Literal["cv", "log", "absolute"] | None = errors_as.value if errors_as else None
    read = read_series(file, named, name, sheet, index or [], errors or [], kind, index_sheet, errors_sheet)
    series = with_timings(read, timings)
    series = series if years is None else series.loc[slice(*_range("--years", years))]
    print(*read.account(), sep="\n", file=sys.stderr)
    fit = None
    try:
        if resilience is not None:
            growth_rate = _range("--resilience", resilience) if ":" in resilience else resilience
            catch = series["catch"].dropna()
            tables = stock_results.catch_only_tables(catch_only(catch, growth_rate, **priors, seed=seed), catch)
        else:
            chosen = None if equations is None else [each.strip() for each in equations.split(",")]
            fit = fit_stock(
                series, growth and growth.value, chosen, fixed, break_year, False if no_priors else beliefs, seed
            )
            tables = stock_results.fit_tables(fit, *stock_results.rules_or_reason(fit, outlook), outlook)
    except SeasamError as error:
        hint = (
            " For an index in another file, give --index; for catch alone, --resilience."
            if "catch and priors" in str(error)
            else ""
        )
        raise SeasamError(f"{file}: {error}{hint}") from None
    with results_folder(folder, [file, *(index or []), *(errors or [])]) as fresh:
        stock_results.write_results(fresh, name or file.stem, f"in the unit of '{read.headers['catch']}'", tables)
    _print(tables, format)
    if fit is not None:
        print(stock_results.status_line(fit), file=sys.stdout if format is Format.TABLE else sys.stderr)
    for note in tables["notes"]["note"]:
        print(f"Note: {note}", file=sys.stderr)
    print(f"Wrote the tables and pictures to {folder}.", file=sys.stderr)
