"""A stock's yearly series, from one or several tables whose headers are the user's own."""

from __future__ import annotations

import re
import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.stages.stocks.headers import DETAILS, NAMEABLE, owners, role_of, words
from seasam.stages.stocks.sheets import Found, Named, Sheet, read_sheet
from seasam.stocks.search import Z
from seasam.stocks.series import COLUMNS, catchability
from seasam.tables.columns import folded

ErrorKind = Literal["cv", "log", "absolute"]
_KINDS = {
    "cv": "a CV",
    "log": "the standard error of the logarithm",
    "absolute": "a standard error in the index's unit",
}


@dataclass(frozen=True)
class StockSeries:
    """``series`` and ``lines`` are by year. ``headers`` gives the file's header for each series.

    ``unused`` gives the role that each unused column of numbers might have, and ``remarks`` the choices that were made.
    """

    series: pd.DataFrame
    lines: pd.Series
    headers: dict[str, str]
    unused: dict[str, str]
    remarks: list[str]

    def account(self) -> Iterator[str]:
        """What was read and what was not, for the user of the command."""
        yield "Read " + ", ".join(f"{name} from '{header}'" for name, header in self.headers.items()) + "."
        yield from self.remarks
        for header, role in self.unused.items():
            # Naming one index or catch turns off the search for others, so those in use are named too.
            kept = [
                each
                for name, headers in self.headers.items()
                for each in headers.split("' and '")
                if name.partition("_")[0] == role and role in ("index", "catch")
            ]
            flags = (shlex.quote(f"{role}={each}") for each in dict.fromkeys([*kept, header]))
            yield f"Not used: '{header}'. To use it, add --column {' --column '.join(flags)}."


def _refuse_negative(column: Found) -> None:
    for year, value in column.values[column.values < 0].items():
        raise SeasamError(
            f"{column.path}, line {column.lines[year]}, column '{column.header}': {value:g} is negative. "
            "Correct it, or leave it empty if it is unknown."
        )


def _with_role(columns: Sequence[Found], role: str) -> list[Found]:
    """The columns that the user has named for a role, or else those whose words say so."""
    having = [each for each in columns if each.role == role]
    return [each for each in having if each.given] or having


def _single(place: str, role: str, columns: list[Found]) -> list[Found]:
    """The one column of a series. Catches that the user names are added up."""
    if role == "catch" and columns and columns[0].given:
        return columns
    for preferred in (lambda text: text == words(role), lambda text: {"total", role} <= set(text.split())):
        columns = [each for each in columns if preferred(words(each.header))] or columns
    if len(columns) > 1:
        cure = f"Choose one with --column {role}=HEADER" + ", or repeat that to add them up" * (role == "catch")
        raise SeasamError(f"{place}: {listing(each.header for each in columns)} could each be the {role}. {cure}.")
    return columns


def _only_counts(column: Found) -> bool:
    """Whether a column is a code that never changes, or the rows' numbers."""
    steps = column.values.dropna().diff().dropna()
    return len(steps) > 3 and bool((steps == 0).all() or (steps == 1).all())


def _indices(main: Sheet, sheets: Sequence[Sheet], errors: Sequence[Found]) -> list[Found]:
    """A column is an index by its words, by having errors, or by being in a file of indices that marks none."""
    columns = []
    for sheet in (main, *sheets):
        plain = [each.header for each in sheet.columns if each.role in (None, "index")]
        details = [each.header for each in (*sheet.columns, *errors) if each.role == "error"]
        with_errors = {
            header
            for detail in details
            for header in owners(detail, "error", plain)
            if words(header).split()[0] in words(detail).split()
        }
        beside = {each.header for each in sheet.columns if each.role == "error"}
        marked = any(each.role == "index" for each in sheet.columns) or bool(
            with_errors and beside and not sheet.is_long
        )
        for each in sheet.columns:
            unmarked = sheet is not main and not marked and not _only_counts(each)
            is_index = each.role is None and (unmarked or each.header in with_errors)
            columns.append(replace(each, role="index") if is_index else each)
    found = [each for each in _with_role(columns, "index") if each.values.notna().any()]
    for sheet in (
        each for each in sheets if not any(one.role == "index" and one.origin == each.origin for one in columns)
    ):
        if not any(each.role == "effort" for each in sheet.columns):
            raise SeasamError(
                f"{sheet.place}: none of {listing(sheet.headers, limit=20)} is an index. "
                "Name one with --column index=HEADER."
            )
    return found


def _index_names(columns: Sequence[Found]) -> dict[str, Found]:
    """``index``, or for several, ``index_`` and their headers' other words, or their files' where those are alike."""
    if len(columns) == 1:
        return {"index": columns[0]}
    texts, named = [words(each.header) for each in columns], dict[str, Found]()
    for text, column in zip(texts, columns, strict=True):
        parts = (words(column.path.stem) if texts.count(text) > 1 else text).split()
        name = "_".join(["index", *(part for part in parts if part != "index")])
        if name in named:
            raise SeasamError(f"{column.path}: the index '{column.header}' is given twice. Remove or rename one.")
        named[name] = column
    return named


def _owners(detail: Found, indices: Mapping[str, Found]) -> list[str]:
    """Indices in the detail's own file come first. One date may be that of several, but one error may not."""
    near = {name: each for name, each in indices.items() if each.origin == detail.origin} or indices
    if same := [name for name, each in near.items() if folded(each.header) == folded(detail.header)]:
        return same if len(same) == 1 else []
    headers = owners(detail.header, str(detail.role), [each.header for each in near.values()])
    if not headers and detail.given and len(near) == 1:
        return list(near)
    found = [name for name, each in near.items() if each.header in headers]
    return found if len(found) == 1 or detail.role == "time" else []


def _error_kind(error: Found, values: pd.Series, index: pd.Series, beside: bool) -> ErrorKind:
    text = set(words(error.header).split())
    if text & {"log", "ln", "sigma"}:
        return "log"
    if text & {"cv", "cvs", "rse", "pse", "variation"}:
        return "cv"
    relative = (values / index).dropna()
    as_log, as_absolute = 0.005 < values.median() <= 1.5, 0.01 <= relative.median() <= 1.5
    if as_log and as_absolute:
        # A survey's own error rises and falls with it. A file of errors under the indices' names is JABBA's layout.
        follows = relative.std() / relative.mean() < values.std() / values.mean()
        return "absolute" if beside and follows else "log"
    return "absolute" if as_absolute or values.median() > 1.5 else "log"


def _log_errors(error: Found, index: Found, kind: ErrorKind | None) -> tuple[pd.Series, str]:
    """The standard errors of an index's logarithm, and a remark on how they were read."""
    _refuse_negative(error)
    values, text = error.values.reindex(index.values.index[index.values > 0]), set(words(error.header).split())
    is_variance = bool(text & {"var", "variance"})
    values = values**0.5 if is_variance else values
    kind = kind or _error_kind(error, values, index.values, error.header != index.header)
    in_percent = kind == "cv" and bool(values.median() > 2)
    relative = values / (index.values if kind == "absolute" else 100 if in_percent else 1)
    remark = f"'{error.header}' is taken as {'the square of ' * is_variance}{_KINDS[kind]}{', in percent' * in_percent}"
    return values if kind == "log" else np.log1p(relative**2) ** 0.5, remark


class _Assembly:
    """The series, as columns are taken into them."""

    def __init__(self) -> None:
        self.series, self.headers = dict[str, pd.Series](), dict[str, str]()
        self.used, self.remarks = set[tuple[str, str]](), list[str]()

    def take(self, name: str, values: pd.Series, *columns: Found) -> None:
        if name in self.series:
            raise SeasamError(
                f"{columns[0].path}: '{self.headers[name]}' and '{columns[0].header}' could each be {name}. "
                f"Choose one with --column {columns[0].role}=HEADER."
            )
        self.series[name], self.headers[name] = values, "' and '".join(each.header for each in columns)
        self.used |= {(each.origin, each.header) for each in columns}

    def take_series(self, name: str, columns: Sequence[Found]) -> None:
        for each in columns:
            _refuse_negative(each)
        if columns:
            self.take(name, pd.concat([each.values for each in columns], axis=1).sum(axis=1, min_count=1), *columns)

    def take_index(self, name: str, column: Found) -> None:
        self.take_series(name, [replace(column, values=column.values.where(column.values != 0))])
        if len(years := column.values.index[column.values == 0]):
            self.remarks.append(
                f"'{column.header}' is 0 in {listing(years)}, which has no logarithm and is taken as a gap. "
                "If the survey did run, that makes the stock look larger: give a small number instead."
            )

    def take_details(self, columns: Sequence[Found], indices: Mapping[str, Found], kind: ErrorKind | None) -> None:
        about = {
            name: {
                role: [
                    each
                    for each in _with_role(columns, role)
                    if each.values.notna().any() and name in _owners(each, indices)
                ]
                for role in DETAILS
            }
            for name in indices
        }
        for name, details in about.items():
            lower, upper = ([each for each in details[end] if each.given] for end in ("lower", "upper"))
            if lower and upper:
                ratio = (upper[0].values / lower[0].values).where(lower[0].values > 0)
                self.take(f"se_{name}", np.log(ratio) / (2 * Z), lower[0], upper[0])
                self.remarks.append(f"'{self.headers[f'se_{name}']}' are taken as 95% limits.")
            elif details["error"]:
                # Where a table gives both, a CV needs no guess at its scale.
                error = min(details["error"], key=lambda each: "cv" not in words(each.header).split())
                values, remark = _log_errors(error, indices[name], kind)
                self.take(f"se_{name}", values, error)
                self.remarks += [f"{remark}; --errors-as overrides that."] * (kind is None)
            for time in details["time"][:1]:
                self.take(f"timing_{name}", time.values, time)


def _catch_columns(main: Sheet, alone: bool) -> list[Found]:
    """A file that is there for the catch alone need not call it so."""
    columns = _with_role(main.columns, "catch")
    if not columns and alone:
        columns = [each for each in main.columns if each.role is None and not _only_counts(each)]
        columns = [each for each in columns if words(each.header) == "total"] or columns
    if not columns:
        raise SeasamError(
            f"{main.place}: the header has no column 'catch'. Add it, or name one with --column catch=HEADER. "
            f"It has {listing(main.headers, limit=20)}."
        )
    return _single(main.place, "catch", columns)


def _check_named(named: Named, sheets: Sequence[Sheet]) -> None:
    known = [header for sheet in sheets for header in (*sheet.headers, *(each.header for each in sheet.columns))]
    for absent in (header for headers in named.values() for header in headers if header not in known):
        raise SeasamError(f"{sheets[0].place}: the header has no column '{absent}'. {suggest(absent, known)}")


def _hint(column: Found) -> str:
    if re.search(r"discard|bycatch|sport|recreation|subsistence|personal.use", column.header.casefold()):
        return "catch"
    role = column.role if column.role in NAMEABLE and column.role != "year" else role_of(column.header)
    return "effort" if role == "work" else role if role in NAMEABLE and role != "year" else "index"


def read_series(
    path: Path,
    columns: Named | None = None,
    stock: str | None = None,
    sheet: str | None = None,
    index_files: Sequence[Path] = (),
    error_files: Sequence[Path] = (),
    error_kind: ErrorKind | None = None,
    index_sheet: str | None = None,
    error_sheet: str | None = None,
) -> StockSeries:
    """Read one stock. ``columns`` gives the headers of any role that is not to be recognized from its words."""
    named, taken = columns or {}, _Assembly()
    for role in (each for each in named if each not in NAMEABLE):
        raise SeasamError(f"{path}: '{role}' is not a series that the model knows. {suggest(role, NAMEABLE)}")
    main = read_sheet(path, "series", named, stock, sheet)
    others = [read_sheet(each, "indices", named, stock, index_sheet) for each in index_files]
    of_errors = [read_sheet(each, "errors", named, stock, error_sheet) for each in error_files]
    _check_named(named, [main, *others, *of_errors])
    if stock is not None and not any(each.has_stocks for each in (main, *others)):
        raise SeasamError(f"{path}: no row has the stock '{stock}', since no column names stocks.")
    errors = [
        replace(each, role="error", given=True)
        for one in of_errors
        for each in one.columns
        if each.role in (None, "index", "error")
    ]
    everything = [each for one in (main, *others) for each in one.columns]
    catches, indices = _catch_columns(main, bool(others)), _index_names(_indices(main, others, errors))
    taken.take_series("catch", catches)
    for name, column in indices.items():
        taken.take_index(name, column)
    for role in (each for each in COLUMNS if each not in ("catch", "index")):
        having = _with_role(everything, role)
        if role == "effort" and not (having or indices):
            having = _with_role(everything, "work")
        taken.take_series(role, _single(main.place, role, having))
    taken.take_details([*everything, *errors], indices, error_kind)
    for one in of_errors:
        if not any((each.origin, each.header) in taken.used for each in one.columns):
            raise SeasamError(
                f"{one.place}: none of {listing(one.headers, limit=20)} can be matched to an index. "
                f"Give each column its index's header: {listing(each.header for each in indices.values())}."
            )
    unused = [each for each in (*everything, *errors) if (each.origin, each.header) not in taken.used]
    return StockSeries(
        pd.DataFrame(taken.series).sort_index().rename_axis("year"),
        catches[0].lines.sort_index(),
        taken.headers,
        {each.header: _hint(each) for each in unused if each.role != "time" or each.values.notna().any()},
        taken.remarks
        + [
            f"Not used: '{each.header}', whose times are unclear or outside their years. --timing gives an index's."
            for each in unused
            if each.role == "time" and each.values.isna().all()
        ],
    )


def with_timings(read: StockSeries, timings: Mapping[str, float]) -> pd.DataFrame:
    """The series, with the share of the year gone at each index, named by its header or name. "" is every index."""
    names = [name for name in read.series.columns if name.partition("_")[0] == "index"]
    known = {key: name for name in names for key in (read.headers[name], catchability(name)[2:] or name, name)}
    series = read.series.copy()
    for key, share in sorted(timings.items()):
        if not names or (key and key not in known):
            raise SeasamError(f"There is no index '{key}' to give a timing. {suggest(key, known)}")
        if not 0 <= share <= 1:
            raise SeasamError(f"A timing of {share:g} is not a share of the year. Give 0 to 1, such as 0.5 for July.")
        for name in [known[key]] if key else names:
            series[f"timing_{name}"] = share
    return series
