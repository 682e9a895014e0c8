"""The regional model along a path of outside prices."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seasam.cge.economy import Economy
from seasam.cge.scenario import Scenario
from seasam.cge.solutions import Solutions, solve
from seasam.errors import SeasamError
from seasam.stages.world.link import scenario_of

MEASURES = ["rva_change", "welfare_change"]
# For a range, the region is solved in these years and its results are joined by straight lines.
RANGE_YEARS = (0, 1, 2, 4, 7, 11, 16, 23, 33, 50)


@dataclass(frozen=True)
class Region:
    """Each year is a solve of its own: nothing in the region carries over to the next."""

    economy: Economy
    models: Sequence[int]
    fleet: str

    def solved(self, changes: Mapping[str, Mapping[str, float]]) -> Solutions:
        scenarios = {name: Scenario.model_validate(scenario_of(own)) for name, own in changes.items()}
        solutions = solve(self.economy, scenarios, self.models)
        for (when, model), why in solutions.failures.items():
            raise SeasamError(f"The region has no answer at the world's prices ({when}), in Model {model}: {why}.")
        return solutions

    def along(self, prices: pd.DataFrame) -> pd.DataFrame:
        """The results by ``year`` and ``model``, for prices by year and commodity."""
        names = {f"year {year}": year for year in prices.index}
        results = self.solved(dict(zip(names, prices.to_dict("records"), strict=True))).results(self.fleet)
        return results.assign(scenario=results["scenario"].map(names)).rename(columns={"scenario": "year"})


def summed_up(results: pd.DataFrame, discount_factor: float) -> pd.Series:
    """By model, measure and ``when``. The last year of ``results`` stands for the steady state, and lasts for ever."""
    weights = (1 - discount_factor) * discount_factor ** np.arange(results["year"].max() + 1)
    weights[-1] /= 1 - discount_factor
    rows = {}
    for model, own in results.groupby("model"):
        for measure in MEASURES:
            path = np.interp(range(len(weights)), own["year"], own[measure])
            rows[model, measure, "first_year"], rows[model, measure, "steady_state"] = path[0], path[-1]
            rows[model, measure, "discounted_mean"] = weights @ path
            rows[model, measure, "present_value"] = weights @ path / (1 - discount_factor)
    return pd.Series(rows).rename_axis(["model", "measure", "when"])


def with_ranges(
    region: Region,
    usual: pd.Series,
    others: Mapping[str, pd.DataFrame],
    discount_factor: float,
    say: Callable[[str], None],
) -> pd.DataFrame:
    """``usual`` as ``value``, with its ``low`` and ``high`` over the other imputations' price paths, if any."""
    found = [usual]
    for name, prices in others.items():
        try:
            if prices.empty or not np.isfinite(prices.to_numpy()).all():
                raise SeasamError("Some species has no world price.")
            chosen = prices.index.isin(RANGE_YEARS) | (prices.index >= len(prices) - 2)
            found.append(summed_up(region.along(prices[chosen]), discount_factor))
        except SeasamError as problem:
            say(f"The region's ranges leave out {name}. {problem}")
    every = pd.concat(found, axis=1) * (1 if len(found) > 1 else np.nan)
    return pd.DataFrame({"value": usual, "low": every.min(axis=1), "high": every.max(axis=1)}).reset_index()
