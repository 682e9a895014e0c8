"""The harvest function's parameters, from quota prices (Appendix C)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add
from typing import Any

import numpy as np

from seasam.cge.values import changed
from seasam.lineage import Figure, Number, as_figure, largest

Refuse = Callable[[np.ndarray, Callable[[int], str]], None]


@dataclass(frozen=True)
class QuotaSpecies:
    """A fleet's landings of a species that is already under quota.

    Without a ``lease_rate`` of its own, the species takes the fleet's stock elasticity.
    """

    name: str
    revenue: Number
    value_added: Number
    lease_rate: Number | None = None


@dataclass(frozen=True)
class Fleet:
    """A fishing ``industry`` of the SAM, with what is known of its rents.

    ``lease_rate`` is q, rent over revenue once rationalized. ``revenue_per_value_added`` is PX/PV in the fishery
    that q was seen in, if that is not this one. ``openness_cut`` is the share by which v is lowered for the
    rent of limited entry, and ``stock`` is N. A ``stock_elasticity`` replaces the g that the lease rate implies.
    """

    industry: str
    lease_rate: Number
    revenue_per_value_added: Number | None = None
    quota_species: Sequence[QuotaSpecies] = ()
    openness_cut: Number = 0.0
    stock: Number = 1.0
    stock_elasticity: Number | None = None


def lease_rate_from_sale(sale_price: Number, exvessel_price: Number, discount_rate: Number) -> Figure:
    """Rent over revenue, where a quota's price is the value of a rent that starts in the year it is bought."""
    return as_figure(sale_price) * discount_rate / (1 + as_figure(discount_rate)) / exvessel_price


def _values(number: Any) -> np.ndarray:
    return np.atleast_1d(number.value if isinstance(number, Figure) else number)


def _refuse_impossible(refuse: Refuse, about: str, lease_rate: Any, ratio: Any) -> None:
    where = f" ({lease_rate.label})" if isinstance(lease_rate, Figure) and lease_rate.label else ""
    q, per = np.broadcast_arrays(_values(lease_rate), _values(ratio))
    refuse(
        ~((q * per >= 0) & (q * per < 1)),
        lambda at: (
            f"The lease rate of {about}, {q[at]:.4g}{where}, implies g = {q[at] * per[at]:.4g}: "
            "the stock elasticity must be below 1, or rent would take all of value added. "
            f"With revenue at {per[at]:.4g} times value added, the rate must be below {1 / per[at]:.4g}."
        ),
    )


def harvest_parameters(
    name: str, fleet: Fleet, revenue: Any, value_added: Any, refuse: Refuse, change: float | str | None = None
) -> dict[str, Any]:
    """q, g, f, v and d of one fleet, and the steps to them. ``change`` is a scenario's change in g.

    Where ``revenue`` is a figure, so is every result, with its lineage. Otherwise all are arrays by draw.
    """
    found: dict[str, Any] = {}

    def keep(symbol: str, meaning: str, number: Any) -> Any:
        traced = isinstance(revenue, Figure)
        ref, label = f"parameter:{name}.{symbol}", f"{meaning} of {name}"
        found[symbol] = as_figure(number).named(ref, label) if traced else _values(number)
        return found[symbol]

    q = keep("q", "Lease rate", fleet.lease_rate)
    ratio = revenue / value_added if fleet.revenue_per_value_added is None else fleet.revenue_per_value_added
    ratio = keep("revenue_per_value_added", "Revenue per dollar of value added", ratio)
    if fleet.stock_elasticity is None:
        _refuse_impossible(refuse, name, fleet.lease_rate, ratio)
    g = keep("g", "Stock elasticity", q * ratio if fleet.stock_elasticity is None else fleet.stock_elasticity)  # C.3
    g = keep("g", "Stock elasticity", changed(g, change)) if change is not None else g
    refuse(
        ~((_values(g) >= 0) & (_values(g) < 1)),
        lambda at: f"The stock elasticity g of {name} would be {_values(g)[at]:.4g}. Keep it from 0 to below 1.",
    )
    f = keep("f", "Effort elasticity", 1 - g)

    rents = []
    for species in fleet.quota_species:
        own, its = g, species.name
        landed = keep(f"{its}.revenue_under_quota", f"Revenue from {its} under quota", species.revenue)
        earned = keep(f"{its}.value_added_under_quota", f"Value added from {its} under quota", species.value_added)
        if species.lease_rate is not None:
            lease_rate = keep(f"{its}.q", f"Lease rate of {its}", species.lease_rate)
            own = keep(f"{its}.g", f"Stock elasticity of {its}", lease_rate * (landed / earned))
            _refuse_impossible(refuse, its, species.lease_rate, landed / earned)
        rents.append(keep(f"{its}.rent", f"Rent on {its}", own * earned))  # C.5
    uncut = keep("v_before_cut", "Openness before the cut", 1 - reduce(add, rents or [0.0]) / value_added)  # C.8, C.10
    cut = uncut * (1 - keep("openness_cut", "Cut in the openness", fleet.openness_cut))
    refuse(
        ~(_values(cut) > 0),
        lambda at: f"Rent takes all the value added of {name} (v = {_values(cut)[at]:.4g}). Check its quota species.",
    )
    # No fishery earns more rent than a rationalized one, which matters where the lease rate is low.
    v = keep("v", "Openness", largest(cut, f) if isinstance(revenue, Figure) else np.maximum(cut, f))
    stock = keep("N", "Stock", fleet.stock)
    refuse(~(_values(stock) > 0), lambda at: f"The stock of {name} is {_values(stock)[at]:.4g}. It must be above 0.")
    # A unit of effort costs 1 in the base year, so effort is the value added that is not rent.
    keep("d", "Catchability", revenue / ((v * value_added) ** f * stock**g))
    return found
