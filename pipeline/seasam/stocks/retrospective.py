"""Whether the estimate would have been the same with fewer years."""

from __future__ import annotations

import pandas as pd

from seasam.errors import SeasamError
from seasam.stocks.fit import StockFit, last_fished_year
from seasam.stocks.series import FEWEST_YEARS

MEASURES = ["b_bmsy", "f_fmsy"]


def retrospective_runs(fit: StockFit, runs: int = 5) -> pd.DataFrame:
    """B/Bmsy and F/Fmsy by year, from the whole series and from each with one more year cut off its end.

    ``last_year`` names the run. The runs stop early where too few years are left.
    """
    last = last_fished_year(fit.series)
    tables = {last: fit.status.loc[:last, MEASURES]}
    for year in range(last - 1, last - 1 - runs, -1):
        shorter = fit.series.loc[:year].dropna(axis=1, how="all")
        if fit._refit is None or len(shorter) < FEWEST_YEARS:
            break
        try:
            tables[year] = fit._refit(shorter).status[MEASURES]
        except SeasamError:
            break
    return pd.concat(tables, names=["last_year", "year"]).reset_index()


def mohns_rho(runs: pd.DataFrame) -> pd.DataFrame:
    """The mean relative gap between each shorter run's last year and the whole series' estimate of that year."""
    whole = runs["last_year"] == runs["last_year"].max()
    ends = runs[~whole & (runs["year"] == runs["last_year"])].set_index("year")[MEASURES]
    gaps = ends / runs[whole].set_index("year")[MEASURES].reindex(ends.index) - 1
    return pd.DataFrame({"rho": gaps.mean(), "runs": gaps.count()}).rename_axis("quantity").reset_index()
