"""A stock's yearly series, checked."""

from __future__ import annotations

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, suggest

COLUMNS = ("catch", "effort", "index", "season", "price", "quota", "other_catch", "income", "holdings")
FEWEST_YEARS, LONGEST_SPAN = 10, 500
# A catch this many times the third largest is taken for a slip.
SPIKE = 10
LARGEST_SE = 5


def indices(series: pd.DataFrame) -> list[str]:
    """The columns that are indices of abundance: ``index``, and any that start with ``index_``."""
    return [name for name in series.columns if str(name).partition("_")[0] == "index"]


def catchability(index: str) -> str:
    return "q" + index.removeprefix("index")


def index_details(series: pd.DataFrame) -> list[str]:
    """The columns ``se_INDEX``, an index's log standard error, and ``timing_INDEX``, the share of the year gone."""
    return [f"{kind}_{name}" for name in indices(series) for kind in ("se", "timing") if f"{kind}_{name}" in series]


def _refuse(wrong: pd.Series, values: pd.Series, problem: str) -> None:
    if wrong.any():
        year = wrong.idxmax()
        raise SeasamError(f"The {values.name} of {year}, {values[year]:g}, {problem}")


def checked(given: pd.DataFrame) -> pd.DataFrame:
    """The series by year, with a row for every year from the first catch to the last."""
    series = given.set_index("year") if "year" in given else given
    for name in series.columns.difference([*COLUMNS, *indices(series), *index_details(series)]):
        raise SeasamError(f"'{name}' is not a series that the model knows. {suggest(name, COLUMNS)}")
    if "catch" not in series:
        raise SeasamError("There is no series 'catch'. Add it.")
    for year in series.index[series.index % 1 != 0]:
        raise SeasamError(f"{year:g} is not a whole year. Give one row a year.")
    series = series.astype(float).set_axis(series.index.astype(int)).sort_index().dropna(axis=1, how="all")
    for year in series.index[series.index.duplicated()]:
        raise SeasamError(f"The year {year} is given twice. Remove one, or give each stock its own file.")
    for name, values in series.items():
        _refuse(values < 0, values, "is negative. Correct it, or leave it empty if it is unknown.")
        _refuse(np.isinf(values), values, "is not a number. Leave it empty if it is unknown.")
        if name in indices(series):
            _refuse(values == 0, values, "cannot be an index of a living stock. Leave it empty.")
        elif str(name).startswith("timing_"):
            _refuse(values > 1, values, "is not a share of the year. Give 0 for its start and 1 for its end.")
        elif str(name).startswith("se_"):
            _refuse(values > LARGEST_SE, values, "is too large for the standard error of a logarithm. Give a CV.")
    catch = series["catch"].dropna() if "catch" in series else pd.Series()
    if (fished := int((catch > 0).sum())) < FEWEST_YEARS:
        raise SeasamError(f"Too few years: only {fished} have a catch. Give at least {FEWEST_YEARS}.")
    _refuse(
        catch > SPIKE * catch.nlargest(3).iloc[-1],
        catch,
        f"is over {SPIKE} times that of other years, and above any stock that they could come from. Check its unit.",
    )
    first, last = catch.index[0], series.dropna(how="all").index[-1]
    if last - first >= min(LONGEST_SPAN, 2 * len(catch)):
        raise SeasamError(
            f"The years run from {first} to {last}, but only {len(catch)} have a catch. "
            "Look for a mistyped year, or keep to the years whose catch is known."
        )
    return series.reindex(pd.RangeIndex(first, last + 1, name="year"))


def removals(series: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """Every year's catch, and its variance: zero where it is known, and a random walk's across a gap."""
    catch = series["catch"]
    known = pd.Series(catch.index, catch.index).where(catch.notna())
    since, until = catch.index - known.ffill(), known.bfill() - catch.index
    steps = (since * until / (since + until)).fillna(since)
    yearly = (catch.dropna().diff() ** 2 / known.dropna().diff()).mean()
    return catch.interpolate(), steps * yearly
