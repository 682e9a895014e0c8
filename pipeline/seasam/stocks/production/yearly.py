"""The posterior's tables by year."""

from __future__ import annotations

import numpy as np
import pandas as pd

from seasam.stocks.fit import QUANTILES, bounded
from seasam.stocks.kalman import Array, Filtered, Linearized, run_filter
from seasam.stocks.production.model import Production
from seasam.stocks.production.sampling import Posterior
from seasam.stocks.production.states import shock_variances, stepped


def bands(name: str, draws: Array, first_year: int) -> pd.DataFrame:
    """The median and 95% band of draws by years."""
    years = pd.RangeIndex(first_year, first_year + draws.shape[1], name="year")
    return pd.DataFrame(np.quantile(draws, QUANTILES, axis=0).T, years, [name, f"{name}_low", f"{name}_high"])


def filtered(model: Production, posterior: Posterior) -> Filtered:
    """The Kalman filter for each draw, on the stock equation as linearized at its mode."""
    known, count, seen = model.values(posterior.points), model.years + 1, model.observations
    around = posterior.modes[:, : count - 1]
    expected, slopes = stepped(model.growth(known), around, model.catch)
    shocks = np.broadcast_to(shock_variances(model, known["stock_sd"][:, None], expected), around.shape)
    (targets, variances), constants = model.targets(known), posterior.states[:, count:] @ model.design[:, count:].T
    places = (seen["year"].to_numpy() - model.series.index[0], seen["index"].map(model.indices.index).to_numpy())
    observed, rows = np.full((model.years, len(model.indices)), np.nan), np.zeros((count, len(model.indices)), int)
    observed[places], rows[places], timings = np.log(seen["observed"]), seen.index, seen["timing"].to_numpy()

    def step(year: int, state: Array) -> Linearized:
        return expected[:, year] + slopes[:, year] * (state - around[:, year]), slopes[:, year], shocks[:, year]

    def measure(year: int, index: int, state: Array) -> Linearized:
        row, (following, slope, shock) = rows[year, index], step(year, state)
        late = timings[row]
        value = constants[:, row] + (1 - late) * state + late * following
        return value, 1 - late + late * slope, variances[:, row] + late**2 * shock

    first = [at for at in range(len(seen), len(model.rows)) if 0 in model.rows[at].weights]
    variance = 1 / (1 / variances[:, first]).sum(axis=1)
    return run_filter(variance * (targets / variances)[:, first].sum(axis=1), variance, observed, step, measure)


def biomass_table(model: Production, posterior: Posterior, run: Filtered, rng: np.random.Generator) -> pd.DataFrame:
    """``*_sd`` is the error that would remain if the parameters were known."""
    logs, tables = posterior.states[:, : model.years + 1], []
    normal = rng.standard_normal((len(logs), 1))
    predicted = run.predicted.T + normal * np.sqrt(run.predicted_variance.T)
    predicted[:, -1] = logs[:, -1]
    for name, draws, variance in (
        ("predicted", predicted, run.predicted_variance),
        ("updated", run.updated.T + normal * np.sqrt(run.updated_variance.T), run.updated_variance),
        ("smoothed", logs[:, :-1], run.smoothed()[1]),
    ):
        table = np.exp(bands(name, draws, model.series.index[0]))
        table.insert(1, f"{name}_sd", table[name] * np.sqrt(np.median(variance, axis=1)))
        tables.append(table)
    return bounded(pd.concat(tables, axis=1))


def index_table(model: Production, posterior: Posterior) -> pd.DataFrame:
    """Each observation, with its fitted value and that value's band."""
    seen = model.observations
    fitted, low, high = np.exp(np.quantile(posterior.states @ model.design[: len(seen)].T, QUANTILES, axis=0))
    return seen[["index", "year", "timing", "observed", "se"]].assign(fitted=fitted, low=low, high=high)
