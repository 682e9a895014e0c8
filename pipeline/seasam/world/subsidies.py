"""Ending fuel subsidies, as a tax on the high seas (Kang 2025, section 6.2)."""

from __future__ import annotations

from functools import lru_cache
from typing import Literal

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.world.base import HIGH_SEAS
from seasam.world.market import clear
from seasam.world.model import World, share
from seasam.world.policy import DOLLARS_PER_MILLION, Measure, Wedges, high_seas_revenue

MATCHES = ("paper", "revenue", "effort")
MOST_ROUNDS, RATE_TOLERANCE, NUDGE, LONGEST_STEP = 200, 1e-7, 1e-3, 0.5
# A country with nowhere else to fish can raise ever more, up to its sales, so the search needs an end.
HIGHEST_RATE = 10.0
# Where the search may start, as shares of the cost of fishing.
_FIRST_RATES = np.array([0.01, 0.03, 0.1, 0.3, 1.0])


def _offshore(world: World) -> np.ndarray:
    return (world.fisheries[["zone"]] == HIGH_SEAS).to_numpy()


def high_seas_cost(world: World) -> np.ndarray:
    """What a tonne from the high seas costs each country in the base year, on average, in millions of dollars."""
    market, offshore = clear(world, world.start), _offshore(world)
    return share(world.by_country @ (market.wages * offshore), world.by_country @ (market.tonnes * offshore))[:, 0]


def _rates_raising_subsidies(world: World, per_tonne: bool) -> np.ndarray:
    """Given the others' rates, each country's is the lowest that raises its subsidy, or else the one that raises most.

    Rates are shares of the base year's cost. Each round fits a parabola to every country's log revenue in its log rate.
    """
    subsidy, cost, offshore = world.countries["fuel_subsidy"].to_numpy(), high_seas_cost(world), _offshore(world)
    payers, rates = np.flatnonzero((subsidy > 0) & (cost > 0)), np.zeros(len(subsidy))

    def surplus(tried: np.ndarray) -> np.ndarray:
        """Log revenue over the subsidy, as each payer alone moves to each of the rates in its row."""
        mover, case = np.repeat(payers, tried.shape[1]), np.arange(tried.size)
        cases = np.repeat(rates[:, None], tried.size, axis=1)
        cases[mover, case] = tried.ravel()
        levy = offshore * (cases * cost[:, None] if per_tonne else cases)[world.country_of]
        nothing, everywhere = np.zeros(offshore.shape), np.ones(offshore.shape, bool)
        wedges = Wedges(1 + nothing, levy, everywhere) if per_tonne else Wedges(1 + levy, nothing, everywhere)
        market = clear(world, world.start, wedges)
        raised = world.by_country @ (levy * (market.tonnes if per_tonne else market.wages))
        return np.log(raised[mover, case] / subsidy[mover]).reshape(tried.shape)

    if not len(payers):
        return rates
    first = np.minimum(surplus(np.tile(_FIRST_RATES, (len(payers), 1))), 0)
    rates[payers] = _FIRST_RATES[first.argmax(axis=1)]
    for done in range(MOST_ROUNDS):
        below, level, above = surplus(rates[payers, None] * np.exp([-NUDGE, 0, NUDGE])).T
        slope, bend = (above - below) / (2 * NUDGE), np.minimum((above + below - 2 * level) / NUDGE**2, -1e-3)
        step = (np.sqrt(np.maximum(slope**2 - 2 * bend * level, 0)) - slope) / bend
        moved = np.minimum(rates[payers] * np.exp(np.clip(step, -LONGEST_STEP, LONGEST_STEP)), HIGHEST_RATE)
        if abs(moved / rates[payers] - 1).max() < RATE_TOLERANCE:
            return rates
        # Countries that keep answering each other's moves are slowed down.
        rates[payers] += (moved - rates[payers]) / (1 if done < MOST_ROUNDS / 10 else 3)
    raise SeasamError("The tax rates that match the fuel subsidies did not converge. Check them against the catch.")


@lru_cache(maxsize=2)
def subsidy_per_tonne(world: World) -> pd.Series:
    """The paper's tax by country, in millions of dollars a tonne: as much of the subsidy as the model can hold."""
    return pd.Series(_rates_raising_subsidies(world, per_tonne=True) * high_seas_cost(world), world.countries.index)


def end_fuel_subsidies(world: World, match: Literal["paper", "revenue", "effort"] = "paper") -> list[Measure]:
    """A tax on each country's high-seas fishing that stands for the end of its fuel subsidy.

    As in the paper, the subsidies go to the high seas alone, so a country that does not fish there pays nothing.

    Parameters
    ----------
    match
        With ``paper``, the tax is on each tonne (equation 23), and raises the subsidy in the base year after fleets
        have moved. Where no rate can, it is the rate that raises most, and takes back only a part of the subsidy.
        ``revenue`` is the same with a tax on cost. With ``effort``, the tax on cost would raise the subsidy if no
        fleet moved, which all but closes the high seas to a country whose subsidy exceeds its revenue there.
    """
    if match not in MATCHES:
        raise SeasamError(f"match is '{match}', but must be one of {listing(MATCHES)}.")
    if match == "paper":
        taxes = subsidy_per_tonne(world) * DOLLARS_PER_MILLION
        return [Measure([country], [HIGH_SEAS], per_tonne=tax) for country, tax in taxes.items() if tax]
    if match == "revenue":
        rates = _rates_raising_subsidies(world, per_tonne=False)
    else:
        rates = share(world.countries["fuel_subsidy"].to_numpy(), high_seas_revenue(world).to_numpy())
    by_country = zip(world.countries.index, rates, strict=True)
    return [Measure([country], [HIGH_SEAS], percent=100 * rate) for country, rate in by_country if rate]
