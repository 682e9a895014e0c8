"""Equations 1 to 47 as the paper prints them, with the terms that scenarios add, to check solutions.

The solver works on shares and logarithms. This code shares nothing with it: it takes the variables in levels and
the paper's own share and shift parameters, and compares the two sides of every equation. Here the case is the
last axis of every array, so that the sums and products read as they do for one case.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from seasam.cge.closures import CLOSURES, FREE_CAPITAL
from seasam.cge.economy import Economy


class Equation(NamedTuple):
    """Two sides that must agree, relative to the larger of them and ``size``, for each of ``accounts``."""

    name: str
    left: Any
    right: Any
    accounts: Any = ""
    size: Any = 0.0
    where: Any = True


def _total(array: np.ndarray) -> np.ndarray:
    return array.sum(axis=0)


def _unit_cost(shift: Any, capital: Any, labor: Any, sigma: Any, R: Any, W: Any) -> Any:
    ces = (capital**sigma * R ** (1 - sigma) + labor**sigma * W ** (1 - sigma)) ** (1 / (1 - sigma))
    if (sigma == 1).any():
        ces = np.where(sigma == 1, (R / capital) ** capital * (W / labor) ** labor, ces)
    return ces / shift


def _only(arrays: Any, names: str, rows: Any) -> Any:
    return SimpleNamespace(**{name: getattr(arrays, name)[rows] for name in names.split()})


def _fleets(economy: Economy, every: Any, variables: Any) -> Iterator[Equation]:
    fs, W = economy.fishing, variables.W
    names = np.array(economy.industries)[fs]
    p = _only(every, "Psi alpha alpha_labor sigma f g d N X L K openness", fs)
    shock = _only(every, "catchability stock fixed_harvest catch_limit quota longest_season vessels", fs)
    v = _only(variables, "X EF N d C R L K PV PX RENT LEASE PERMIT SEASON", fs)
    yield Equation("7", v.X, v.SEASON * v.d * v.EF**p.f * v.N**p.g, names)
    yield Equation("8", v.C, _unit_cost(p.Psi, p.alpha, p.alpha_labor, p.sigma, v.R, W), names)
    yield Equation("9", p.openness * v.PV * v.X, v.C * v.EF + p.openness * (v.LEASE + v.PERMIT) * v.X, names)
    yield Equation("10", v.L, v.EF / p.Psi * (p.alpha_labor * p.Psi * v.C / W) ** p.sigma, names)
    yield Equation("10 for capital", v.K, v.EF / p.Psi * (p.alpha * p.Psi * v.C / v.R) ** p.sigma, names)
    yield Equation("for rent (C.4)", v.RENT, (v.PV - p.openness * (v.PV - v.LEASE - v.PERMIT)) * v.X, names)
    yield Equation("for the stock", v.N, p.N * shock.stock, names)
    fixed = shock.fixed_harvest
    yield Equation("for the shock", np.where(fixed, v.X, v.d), np.where(fixed, p.X, p.d * shock.catchability), names)
    # A limit is kept, and has a price only where it is reached.
    for name, used, limit, price in (
        ("for the catch limit", v.X, shock.catch_limit, v.LEASE),
        ("for the vessels", v.EF, shock.vessels * (p.L + p.K), v.PERMIT),
    ):
        yield Equation(name, used, np.where(price > 0, limit, np.minimum(used, limit)), names)
        yield Equation(f"{name}'s price", price, np.maximum(price, 0), names)
    # A season is cut short only at the limit. A quota never shortens it, and only a quota has a price.
    season, longest = v.SEASON, shock.longest_season
    yield Equation("for the season", v.X, shock.catch_limit, names, where=(season < longest) & (v.X > 0))
    allowed = np.clip(season, shock.quota * 1.0, longest)
    yield Equation("for the season's length", season, allowed, names, where=v.X > 0)
    yield Equation("for the lease price", v.LEASE, v.LEASE * shock.quota * (season < 1 + 1e-9), names)
    # The first unit of effort catches without bound, so a fleet stops only if fish are worth less than its materials.
    stopped = (v.X == 0) & (shock.catch_limit > 0)
    yield Equation("9 at no effort", v.PV, np.minimum(v.PV, 0), names, v.PX, stopped)


def _production(economy: Economy, p: Any, v: Any) -> Iterator[Equation]:
    names, goods = np.array(economy.industries), np.array(economy.commodities)
    nfs = np.ones((len(names), 1), bool)
    nfs[economy.fishing] = False
    yield Equation("5", v.PX, np.einsum("icn,cn->in", p.Delta, v.PZ), names)
    margin = v.PX - np.einsum("cin,cn->in", p.a, v.PQ) - (p.itr + p.landings_tax) * v.PX
    # A difference that is under a thousandth of the price has too few digits to be measured against itself.
    yield Equation("6", v.PV, margin, names, 1e-3 * v.PX)
    for name, left, right in (
        ("11", v.UC, _unit_cost(p.Phi, p.alpha, p.alpha_labor, p.sigma, v.R, v.W)),
        ("12", v.L, v.X / p.Phi * (p.alpha_labor * p.Phi * v.UC / v.W) ** p.sigma),
        ("13", v.K, v.X / p.Phi * (p.alpha * p.Phi * v.UC / v.R) ** p.sigma),
        ("16", v.PV * v.X, v.W * v.L + v.R * v.K),
    ):
        yield Equation(name, left, right, names, where=nfs)
    yield Equation("16 at no output", v.PV, np.minimum(v.PV, v.UC), names, where=nfs & (v.X == 0) & ~p.shut)
    yield Equation("for a closure", v.X, 0 * v.X, names, where=p.shut)
    yield Equation("for output", v.X, abs(v.X), names)
    yield Equation("14", v.ND, p.a * v.X, goods[:, None])
    yield Equation("15", v.Z, np.einsum("icn,in->cn", p.Delta, v.X), goods)


def _trade(economy: Economy, p: Any, v: Any) -> Iterator[Equation]:
    goods = np.array(economy.commodities)
    yield Equation("1", v.PM, p.PWM * v.ER, goods)
    yield Equation("2", v.PE, p.PWE * v.ER * np.where(p.eta > 0, v.E / p.E, 1) ** -p.eta, goods)
    bought = abs(v.HC).sum(axis=1) + abs(v.ND).sum(axis=1) + abs(v.ID) + abs(v.CFG) + abs(v.CSG)
    yield Equation("3", v.PQ * v.Q, v.PD * v.D + v.PM * v.M, goods, bought)
    yield Equation("4", v.PD * v.D, v.PZ * v.Z - v.PE * v.E, goods, v.Z * np.maximum(v.PZ, 1))
    # A commodity that lacked one side of a function in the base year goes on lacking it.
    sold_both_ways, bought_both_ways = (p.E > 0) & (p.D > 0) & (v.Z != 0), (p.M > 0) & (p.D > 0) & ~p.replaced
    # The functions are taken per unit of output, since powers of a sector that has all but closed would underflow.
    supply = v.Z * p.AT * (p.phi * (v.E / v.Z) ** p.theta + p.phi_local * (v.D / v.Z) ** p.theta) ** (1 / p.theta)
    yield Equation("39", v.Z, np.where(sold_both_ways, supply, v.E + v.D), goods)
    exports = (v.PE / v.PD * p.phi_local / p.phi) ** p.Lambda * v.D
    yield Equation("40", v.E, np.where(sold_both_ways, exports, np.where(p.E > 0, v.Z, 0)), goods)
    composite = v.Q * (p.delta * (v.M / v.Q) ** -p.rho + p.delta_local * (v.D / v.Q) ** -p.rho) ** (-1 / p.rho)
    if (p.nu == 1).any():
        composite = np.where(p.nu == 1, v.M**p.delta * v.D**p.delta_local, composite)
    yield Equation("41", v.Q, np.where(bought_both_ways, p.AC * composite, v.M + v.D), goods, bought)
    imports = (v.PD / v.PM * p.delta / p.delta_local) ** p.nu * v.D
    imports = np.where(bought_both_ways, imports, np.where((p.M > 0) | p.replaced, v.Q, 0))
    # A good whose makers are all shut by law has no local price.
    banned = np.einsum("icn,in->cn", p.Delta, (p.catch_limit > 0) * 1.0) == 0
    yield Equation("42", v.M, imports, goods, where=~(banned & bought_both_ways))
    yield Equation("43", v.Q, v.HC.sum(axis=1) + v.ND.sum(axis=1) + v.ID + v.CFG + v.CSG, goods, bought)


def _incomes(economy: Economy, p: Any, v: Any) -> Iterator[Equation]:
    goods, homes, PQ = np.array(economy.commodities), np.array(economy.households), v.PQ[:, None]
    demand = p.beta * v.HEXP / (PQ**p.gamma * _total(p.beta * PQ ** (1 - p.gamma)))
    yield Equation("17", v.HC, demand, goods[:, None])
    yield Equation("22", v.YH, p.ll * v.YLL + p.ee * v.YKK, homes)
    yield Equation("23", v.TYH, v.YH + p.FTR + p.STR + p.REMH, homes)
    yield Equation("24", v.HEXP, (1 - p.trfed - p.trst - p.MPS) * v.TYH, homes)
    yield Equation("27", v.PQ * v.CFG, p.fedgles * v.FEDGDTOT, goods)
    yield Equation("30", v.PQ * v.CSG, p.stgles * v.STGDTOT, goods)
    yield Equation("32", v.HSAV, p.MPS * v.TYH, homes)
    yield Equation("38", v.ID, p.invrat * v.ITOT / v.PQ, goods)
    rent, taxes = v.RENT[economy.fishing], _total(p.itr * v.PX * v.X)
    as_wages, as_profits = (part[economy.fishing] * rent for part in (p.rent_as_labor, p.rent_as_capital))
    wages, profits = _total(as_wages), _total(as_profits)
    # The paper's wleakr YL, rleakr YK and esrate YK, industry by industry.
    wages_out, profits_out, saved = (
        _total(of_pay * pay) + _total(of_rent[economy.fishing] * rents)
        for of_pay, pay, of_rent, rents in (
            (p.pay_wleak, v.W * v.L, p.rent_wleak, as_wages),
            (p.pay_rleak, v.R * v.K, p.rent_rleak, as_profits),
            (p.pay_retained, v.R * v.K, p.rent_retained, as_profits),
        )
    )
    for name, left, right in (
        ("18", v.YL, _total(v.W * v.L) + wages),
        ("19", v.YK, _total(v.R * v.K) + profits),
        ("25", v.FGREV, p.fibt * taxes + p.ktrfed * v.YK + _total(p.trfed * v.TYH) + p.sstr * v.YL),
        ("26", v.FGEXP, _total(v.PQ * v.CFG) + v.TRAFS + _total(p.FTR)),
        ("28", v.SGREV, p.sibt * taxes + p.ktrst * v.YK + _total(p.trst * v.TYH) + v.TRAFS + v.LTAX),
        ("29", v.SGEXP, _total(v.PQ * v.CSG) + _total(p.STR)),
        ("31", v.TRAFS, p.fsrat * v.FGREV),
        ("44", v.LTOT, _total(v.L)),
        ("45", v.KTOT, _total(v.K)),
        ("46", v.GRP, _total(v.PV * v.X) + taxes + v.LTAX),
        ("47", v.RGRP, _total(v.HC.sum(axis=1) + v.ID + v.CFG + v.CSG + v.E - v.M)),
        ("for the landings tax", v.LTAX, _total(p.landings_tax * v.PX * v.X)),
    ):
        yield Equation(name, left, right)
    # Where nobody lives, none of labor's income stays.
    yield Equation("20", v.YLL, (1 - p.sstr) * v.YL - wages_out, size=1e-3 * v.YL)
    # A balance can be near zero, so these are measured against gross regional product.
    leakage = wages_out + profits_out + v.RENTOUT
    for name, left, right in (
        ("21", v.YKK, (1 - p.ktrfed - p.ktrst) * v.YK - profits_out - saved),
        ("33", v.ENTSAV, saved),
        ("34", v.GSF, v.FGREV - v.FGEXP),
        ("35", v.GSS, v.SGREV - v.SGEXP),
        ("36", v.FSAV, _total(v.PM * v.M) - _total(v.PE * v.E) + leakage - _total(p.REMH)),
        ("37", v.TSAV, _total(v.HSAV) + v.ENTSAV + v.GSF + v.GSS + v.ER * v.FSAV),
        ("for rent owned outside", v.RENTOUT, _total(rent) - wages - profits),
        ("for Walras' law", v.TSAV, v.ITOT),
    ):
        yield Equation(name, left, right, size=v.GRP)


def _closure(economy: Economy, p: Any, v: Any) -> Iterator[Equation]:
    names = np.array(economy.industries)
    fishing = np.isin(np.arange(len(names)), economy.fishing)
    labor_moves = np.array([closure.labor_moves for closure in CLOSURES.values()])[p.model - 1]
    capital_moves = np.array([closure.capital_moves for closure in CLOSURES.values()])[p.model - 1]
    yield Equation("for the wage", v.W, p.outside_wage, where=labor_moves)
    migrants = _total(p.labor_stock) * ((v.W / p.outside_wage) ** p.migration - 1)
    yield Equation("for labor", v.LTOT, _total(p.labor_stock) + migrants, where=~labor_moves)
    hired = (capital_moves == "anywhere") | (p.specific & (capital_moves != "in the region"))
    yield Equation("for the return to capital", v.R, p.outside_return, names, where=hired)
    plants, specific, either = np.isin(np.arange(len(names)), economy.plants), p.specific.any(axis=0), True
    for market, closures, applies in (
        *((names == name, ["nowhere"], either) for name in names[fishing]),
        (fishing, ["among fleets"], either),
        (~fishing & ~plants, ["nowhere", "among fleets"], specific),
        (~fishing, ["nowhere", "among fleets"], ~specific),
        (fishing | ~fishing, ["in the region"], either),
    ):
        # Capital lies idle where every industry that could use it has stopped.
        used = applies & np.isin(capital_moves, closures) & (v.X[market] * p.K[market]).any(axis=0)
        if used.any():
            first, R = names[market][0], v.R[market]
            employed, owned = _total(v.K[market]), _total(p.capital_stock[market])
            is_free = R[0] < 2 * FREE_CAPITAL * p.price_level
            wanted = np.where(is_free, np.minimum(employed, owned), owned)
            yield Equation("for the stock of capital", employed, wanted, first, where=used)
            yield Equation("for the return to capital", R, R[0], names[market], where=used)


def _gaps(
    economy: Economy, parameters: Mapping[str, np.ndarray], variables: Mapping[str, np.ndarray]
) -> Iterator[tuple[Equation, np.ndarray]]:
    p, v = (
        SimpleNamespace(**{name: array.transpose(*range(1, array.ndim), 0) for name, array in arrays.items()})
        for arrays in (parameters, variables)
    )
    for block in (_fleets, _production, _trade, _incomes, _closure):
        for equation in block(economy, p, v):
            if equation.left.size and (equation.where is True or equation.where.any()):
                scale = np.maximum(np.maximum(abs(equation.left), abs(equation.right)), equation.size + 1e-300)
                gaps = abs(equation.left - equation.right) / scale
                yield equation, gaps if equation.where is True else np.where(equation.where, gaps, 0)


def largest_residuals(
    economy: Economy, parameters: Mapping[str, np.ndarray], variables: Mapping[str, np.ndarray]
) -> np.ndarray:
    """The largest relative residual of each case of a batch. NaN counts as infinite."""
    count = len(variables["X"])
    # Both branches of every np.where are computed, and the unused one may divide by zero.
    with np.errstate(all="ignore"):
        gaps = np.concatenate([each.reshape(-1, count) for _, each in _gaps(economy, parameters, variables)])
    return np.nan_to_num(gaps.max(axis=0), nan=np.inf, posinf=np.inf)


def worst_equations(
    economy: Economy, parameters: Mapping[str, np.ndarray], variables: Mapping[str, np.ndarray]
) -> list[tuple[float, str]]:
    """For a batch of one case, each equation's largest relative residual and where it is, the worst first."""
    found = []
    with np.errstate(all="ignore"):
        for equation, batch in _gaps(economy, parameters, variables):
            gaps = np.nan_to_num(batch[..., 0], nan=np.inf, posinf=np.inf)
            account = np.broadcast_to(equation.accounts, gaps.shape).flat[gaps.argmax()]
            found.append((float(gaps.max()), f"equation {equation.name}" + (f" in {account}" if account else "")))
    return sorted(found, key=lambda each: -each[0])
