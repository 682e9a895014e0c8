"""A harvest control rule, and the stock's future under it and under fixed catches."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.stocks.fit import DRAWS, ESTIMATED, QUANTILES, Draws, StockFit
from seasam.stocks.growth import Values
from seasam.stocks.kalman import Array
from seasam.stocks.model import MOST_TAKEN

LONGEST_PROJECTION = 200
# The default fixed catches, as multiples of the mean of the last three.
MULTIPLES = (0, 0.5, 0.75, 1, 1.25)


@dataclass(frozen=True)
class ControlRule:
    """The harvest rate is ``rate`` times Fmsy above ``trigger`` times Bmsy, and falls in a line to 0 at ``limit``.

    The quota is never above MSY. The defaults are an example, and no agency's rule.
    """

    rate: float = 0.8
    limit: float = 0.25
    trigger: float = 1.0

    def __post_init__(self) -> None:
        if not (0 < self.rate <= 1 and 0 <= self.limit < self.trigger <= 3):
            raise SeasamError(
                "A control rule's rate is a share of Fmsy, such as 0.8. Its limit and its trigger are rising "
                "multiples of Bmsy, such as 0.25 and 1."
            )

    def quota(self, b_bmsy: Values, msy: Values) -> Values:
        ramp = np.clip((b_bmsy - self.limit) / (self.trigger - self.limit), 0, 1)
        return msy * np.minimum(self.rate * ramp * b_bmsy, 1)


def _draws(fit: StockFit) -> Draws:
    if fit.draws is None:
        raise SeasamError("The stock's status or yield is not identified, so there are no projections.")
    return fit.draws


def supports_rule(fit: StockFit) -> bool:
    """The control rule needs the status, and an MSY that is more than its prior or a stock whose size is known."""
    return fit.draws is not None and (fit.identified or fit.parameters.at["msy", "status"] == ESTIMATED)


def next_status(fit: StockFit) -> Array:
    """The median B/Bmsy in the year after the data, and its 95% interval."""
    draws = _draws(fit)
    return np.quantile(draws.next_stock / draws.growth.steady_state(0)[0], QUANTILES)


def kobe_draws(fit: StockFit) -> pd.DataFrame:
    """The last year's B/Bmsy and F/Fmsy, a row for each draw."""
    draws = _draws(fit)
    (stock_msy, msy), catch = draws.growth.steady_state(0), fit.series["catch"].dropna().iloc[-1]
    b_bmsy = draws.last_stock / stock_msy
    return pd.DataFrame({"b_bmsy": b_bmsy, "f_fmsy": catch / (b_bmsy * msy)})


def _projected(draws: Draws, quota: Callable[[Array], Array], normal: Array) -> pd.DataFrame:
    (stock_msy, msy), stock, rows = draws.growth.steady_state(0), draws.next_stock, []
    for shock in normal * draws.shock_sd:
        wanted = quota(stock)
        catch, b_bmsy = np.minimum(wanted, MOST_TAKEN * stock), stock / stock_msy
        f_fmsy = catch / (b_bmsy * msy)
        row = {"catch": np.median(catch)}
        for name, values in (("b_bmsy", b_bmsy), ("f_fmsy", f_fmsy)):
            row |= zip((name, f"{name}_low", f"{name}_high"), np.quantile(values, QUANTILES), strict=True)
        chances = {"above_bmsy": b_bmsy >= 1, "overfishing": f_fmsy > 1, "shortfall": catch < wanted}
        rows.append(row | {f"{name}_chance": happens.mean() for name, happens in chances.items()})
        stock = draws.growth.next_stock(stock, catch)
        stock = np.maximum(stock * np.exp(shock) if draws.proportional else stock + shock, 1e-6 * stock_msy)
    return pd.DataFrame(rows)


def projections(
    fit: StockFit,
    catches: Iterable[float] | None = None,
    years: int = 10,
    control_rule: ControlRule | None = None,
    seed: int = 1,
) -> pd.DataFrame:
    """B/Bmsy and F/Fmsy by year under each fixed catch and under the control rule, with the parameters' error.

    ``catches`` default to five multiples of the recent catch. No year takes over 95% of the stock, and
    ``shortfall_chance`` is the chance that this cuts the catch. The rule's manager sees each change in the stock, but
    keeps today's error in its level and in MSY.
    """
    draws, rule, msy = _draws(fit), control_rule or ControlRule(), fit.parameters.at["msy", "estimate"]
    if not 1 <= years <= LONGEST_PROJECTION:
        raise SeasamError(f"A projection of {years} years is not possible. Give 1 to {LONGEST_PROJECTION}.")
    if catches is None:
        known = fit.series["catch"].dropna()
        # A closed fishery's choices are about opening it.
        base = known.iloc[-3:].mean() or known.mean()
        catches = [float(f"{share * base:.3g}") for share in MULTIPLES]
    quotas: dict[str, Callable[[Array], Array]] = {}
    for catch in sorted(catches):
        if not 0 <= catch < np.inf:
            raise SeasamError(f"A catch of {catch:g} cannot be projected. Give zero or more.")
        quotas[f"catch {catch:.12g}"] = partial(np.full_like, fill_value=catch)
    if supports_rule(fit):
        seen = next_status(fit)[0] / draws.next_stock
        quotas["control rule"] = lambda stock: rule.quota(seen * stock, msy)
    # One more row than years, for the stock that the last catch leaves.
    normal, first = np.random.default_rng(seed).standard_normal((years + 1, DRAWS)), fit.series.index[-1] + 1
    tables = {name: _projected(draws, quota, normal).rename(lambda at: first + at) for name, quota in quotas.items()}
    return pd.concat(tables, names=["scenario", "year"]).reset_index()
