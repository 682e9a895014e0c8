"""The equations between regions, in levels, to check solutions. Each region's own are those of ``cge.equations``."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from seasam.cge.closures import CLOSURES
from seasam.cge.nation.base import Nation
from seasam.cge.quantities import Cases, Variables

Sides = tuple[str, np.ndarray, np.ndarray]


def _trade(nation: Nation, given: Sequence[Cases], found: Sequence[Variables], origin: np.ndarray) -> Iterator[Sides]:
    """Axes are the case, the origin, the destination and the good."""
    E0, M0, eta = (nation.by_good([each[symbol] for each in given]) for symbol in ("E", "M", "eta"))
    PWE, PWM = (nation.by_good([each[symbol] for each in given], 1) for symbol in ("PWE", "PWM"))
    E, M = (nation.by_good([each[symbol] for each in found]) for symbol in ("E", "M"))
    PE, PM = (nation.by_good([each[symbol] for each in found], 1) for symbol in ("PE", "PM"))
    sigma, grown, priced = origin[:, None, None], np.where(M0 > 0, M / M0, 1), eta > 0
    base = nation.shipments * priced[:, :, None]
    shipped = base * grown[:, None] * (PM[:, None] / PE[:, :, None]) ** sigma[..., None]
    base_abroad = M0 - base.sum(axis=1)
    bought_abroad = base_abroad * grown * (PM / PWM) ** sigma
    sold_abroad = np.where(priced, (E0 - base.sum(axis=2)) * (PWE / PE) ** (1 / eta), E)
    yield "the market for exports", E, shipped.sum(axis=2) + sold_abroad
    yield "the price of exports", PE, np.where(priced, PE, PWE)
    paid = (PE[:, :, None] * shipped).sum(axis=1) + PWM * bought_abroad
    yield "the cost of imports", PM * M, np.where(M0 > 0, paid, PM * M)
    # The cost says nothing where the elasticity is 1, but the mean of the log prices then does.
    logs = ((base * np.log(PE)[:, :, None]).sum(axis=1) + base_abroad * np.log(PWM)) / M0
    yield "the price of imports", PM, np.where(M0 > 0, np.where(sigma == 1, np.exp(logs), PM), PWM)


def _incomes(given: Sequence[Cases], linked: Sequence[Cases], found: Sequence[Variables], sent: Any) -> Iterator[Sides]:
    now = sum(
        np.einsum("nhi,ni->nh", rates, income)
        for v, own in zip(found, sent, strict=True)
        for rates, income in ((own.wages, v.W[:, None] * v.L), (own.returns, v.R * v.K), (own.rent, v.RENT))
    )
    gained = np.stack([(after.REMH - before.REMH).sum(axis=1) for before, after in zip(given, linked, strict=True)], 1)
    # A small flow is the difference of two large sums in the region that gets it, and has only their digits.
    size = 1e-4 * np.stack([abs(each.TYH).sum(axis=1) for each in given], axis=1)
    yield "income sent home", size + sum(own.before for own in sent) + gained, size + now


def _factors(
    nation: Nation, given: Sequence[Cases], linked: Sequence[Cases], found: Sequence[Variables]
) -> Iterator[Sides]:
    closures = [CLOSURES[model] for model in linked[0].model.tolist()]
    labor_moves = np.array([each.labor_moves for each in closures]) | (linked[0].migration > 0)
    capital_moves = np.array([each.capital_moves == "anywhere" for each in closures])
    for name, moves, used, stock, price in (
        ("labor", labor_moves, "LTOT", "labor_stock", "outside_wage"),
        ("capital", capital_moves, "KTOT", "capital_stock", "outside_return"),
    ):
        national, owned = (
            moves & linked[0].conserved & nation.is_whole,
            np.sum([each[stock].sum(axis=1) for each in linked], axis=0),
        )
        yield f"the nation's {name}", np.where(national, np.sum([each[used] for each in found], axis=0), owned), owned
        prices = np.stack([each[price] for each in linked], axis=1)
        yield f"the price of {name}", prices, np.where(national, prices[:, 0], given[0][price])[:, None]


def national_residuals(
    nation: Nation,
    given: Sequence[Cases],
    linked: Sequence[Cases],
    found: Sequence[Variables],
    origin: np.ndarray,
    sent: Any,
) -> dict[str, np.ndarray]:
    """Each equation's largest relative residual, by case. ``given`` are the cases before they were ``linked``."""
    gaps = {}
    with np.errstate(all="ignore"):
        blocks = _trade(nation, given, found, origin), _incomes(given, linked, found, sent)
        for name, left, right in (*blocks[0], *blocks[1], *_factors(nation, given, linked, found)):
            relative = abs(left - right) / (np.maximum(abs(left), abs(right)) + 1e-300)
            gaps[name] = np.nan_to_num(relative, nan=np.inf).max(axis=tuple(range(1, relative.ndim)), initial=0)
    return gaps
