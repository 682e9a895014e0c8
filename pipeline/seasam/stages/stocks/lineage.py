"""The lineage of the stock estimates, and of the figures set beside Berck and Johns's."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from seasam.lineage import NODE_COLUMNS, Figure, nodes
from seasam.sources.lookup import Figures
from seasam.stocks import StockFit, linear_quadratic
from seasam.stocks.growth import Power
from seasam.stocks.kalman import predict

CONTROL = ("A", "B", "g", "h", "G", "H")
# How a parameter, a year's stock and the likelihood are found.
BY_LIKELIHOOD = ("maximum likelihood estimate", "smoothed by the extended Kalman filter", "extended Kalman filter")
WITH_PRIORS = ("posterior median", "posterior median", "surplus-production model, by Laplace's approximation")


def _table(rows: Sequence[tuple[str, str, float, str, list[str], str | None]]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=NODE_COLUMNS).astype({"value": float})


def estimate_nodes(
    name: str, fit: StockFit, source: str, lines: pd.Series, grade: str, results: Mapping[str, pd.DataFrame]
) -> pd.DataFrame:
    """``stock:NAME.PARAMETER``, ``stock:NAME.biomass.YEAR`` and ``stock:NAME.QUANTITY``, down to the rows read."""
    parameters, whole = fit.parameters.dropna(subset="estimate"), f"stock:{name}"
    held = parameters["status"].isin(["fixed", "assumed"])
    leaves = _table(
        [
            (f"source:{source}:{line}", f"{name} in {year}: catch, with the row's other series", catch, "", [], grade)
            for year, line, catch in pd.concat([lines, fit.series["catch"]], axis=1, join="inner").itertuples()
        ]
        + [
            (f"{whole}.{each.Index}", f"{each.meaning} of {name}, held by its model", each.estimate, "", [], "assumed")
            for each in parameters[held].itertuples()
        ]
        + [
            (
                f"{whole}.prior.{key}",
                f"{row['meaning']} of {name}, its prior's median",
                row["prior_median"],
                "",
                [],
                "assumed",
            )
            for key, row in fit.priors.iterrows()
        ]
    )
    estimate, smoothed, method = BY_LIKELIHOOD if fit.priors.empty else WITH_PRIORS
    found = [(each.Index, each.meaning, each.estimate, estimate) for each in parameters[~held].itertuples()]
    found += [
        (f"biomass.{year}", f"Stock in {year}", stock, smoothed)
        for year, stock in fit.biomass["smoothed"].dropna().items()
    ]
    if "quota" in results:
        found += [
            (key, label, value, "from the quota rules of the fitted model")
            for key, label, value in results["quota"].to_numpy()
        ]
    fitted = (whole, f"Log likelihood of {name}", fit.log_likelihood, method, [*leaves["ref"]], None)
    computed = [(f"{whole}.{key}", f"{label} ({name})", value, how, [whole], None) for key, label, value, how in found]
    return pd.concat([leaves, _table([fitted, *computed])], ignore_index=True)


def _prediction_nodes(rows: pd.DataFrame) -> pd.DataFrame:
    """Table 1's standard deviations from Table 2, by the filter's own prediction step.

    The paper prints no catch, so each year's is what the two tables' stocks imply. Nor does it print the process
    error, so that is taken from the first step.
    """
    printed = Figures(rows, "name", "year")
    s1, s2 = printed("s1", ""), printed("s2", "")
    growth, years, steps = Power(s1.value, s2.value), sorted(rows.loc[rows["name"] == "predicted", "year"]), []
    for before, year in pairwise(years):
        stock, sd = printed("updated", before), printed("updated_sd", before)
        catch = (stock - (printed("predicted", year) / s1) ** (1 / s2)).named(
            f"paper:berck_johns.catch.{before}", f"Catch of {before}, as Tables 1 and 2 imply it"
        )
        steps.append((year, stock, sd, catch, growth.slopes(stock.value, catch.value)[0]))
    year, stock, sd, catch, _ = steps[0]
    carried = s1 * s2 * (stock - catch) ** (s2 - 1) * sd
    shock = ((printed("predicted_sd", year) ** 2 - carried**2) ** 0.5).named(
        "paper:berck_johns.stock_sd", f"Process error, from the step into {year}"
    )
    predicted = []
    for year, stock, sd, catch, slope in steps:
        step = (growth.next_stock(stock.value, catch.value), slope, np.array(shock.value**2))
        value = float(np.sqrt(predict(step, np.array(sd.value**2))[1]))
        inputs = [each.ref for each in (stock, sd, catch, s1, s2, shock)]
        label = f"Standard deviation of the predicted stock of {year}"
        predicted.append((f"paper:berck_johns.predicted_sd.{year}", label, value, "the filter's step b", inputs, None))
    return pd.concat([nodes([shock, *(step[3] for step in steps)]), _table(predicted)])


def _control_nodes(rows: pd.DataFrame) -> pd.DataFrame:
    printed = Figures(rows[rows["year"] == ""], "name")
    given, factor, periods = [printed(name) for name in CONTROL], printed("r"), printed("periods")
    A, B, g, h, G, H = (each.value for each in given)
    rule = linear_quadratic(A, B, g, h, G, H, factor.value - 1, int(periods.value))
    inputs = [each.ref for each in (*given, factor, periods)]
    found = {name: Figure(getattr(rule, name).item(), f"paper:berck_johns.{name}") for name in vars(rule)}
    solved = [
        (each.ref, f"The printed problem's {name.replace('_', ' ')}", each.value, "Riccati recursion", inputs, None)
        for name, each in found.items()
    ]
    rest = (given[1] * found["intercept"] / (1 - given[0] - given[1] * found["slope"])).named(
        "paper:berck_johns.steady_state", "Rise in the stock at which the rule comes to rest"
    )
    return pd.concat([_table(solved), nodes([rest])])


def paper_nodes(rows: pd.DataFrame) -> pd.DataFrame:
    return pd.concat([_prediction_nodes(rows), _control_nodes(rows)], ignore_index=True)
