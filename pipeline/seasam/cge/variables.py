"""Every variable of Appendix A, from a solution of the reduced system."""

from __future__ import annotations

import numpy as np
import pandas as pd

from seasam.cge.arrays import ByIndustry, ByUnknown, share
from seasam.cge.blocks.production import Activity
from seasam.cge.economy import Economy
from seasam.cge.quantities import Cases, Variables
from seasam.cge.reduction import effort_ceilings
from seasam.cge.residency import reaching_before
from seasam.cge.system import System
from seasam.roles import Role


def _fishery(cases: Cases, system: System, now: Activity, size: ByIndustry) -> Variables:
    """Effort, catchability and rent, with what a unit of catch would pay for more quota or more vessels."""
    by_catch, by_vessels = effort_ceilings(cases)
    held = (size >= system.shock.highest_input) & system.production.is_open
    surplus = np.where(held, np.maximum(now.value_added - now.unit_cost / cases.openness, 0), 0)
    after = Variables(LEASE=surplus * (by_catch <= by_vessels), PERMIT=surplus * (by_catch > by_vessels))
    # Where an industry breaks even, its cost gives PV with all its digits, however little is left of the price.
    even = now.unit_cost / cases.openness + surplus
    after.PV = np.where(abs(even - now.value_added) < 1e-10 * now.price, even, now.value_added)
    after.RENT = ((1 - cases.openness) * after.PV + cases.openness * surplus) * now.output
    after.EF, after.N = system.production.input * now.scale, cases.N * cases.stock
    after.d = cases.d * np.where(cases.fixed_harvest, now.scale**-cases.f / cases.stock**cases.g, cases.catchability)
    in_base_season = after.d * after.EF**cases.f * after.N**cases.g
    closed_early = cases.fishes & (now.response == 0) & ~cases.fixed_harvest
    after.SEASON = np.where(cases.shut, 0, np.where(closed_early, now.output / in_base_season, cases.longest_season))
    return after


def expand(cases: Cases, system: System, unknowns: ByUnknown) -> Variables:
    """The variables of the cases whose reduced ``system`` is solved by ``unknowns``."""
    point = system.evaluate(unknowns)
    prices, now, spent = point.prices, point.activity, point.spending
    after = _fishery(cases, system, now, unknowns[:, system.layout.inputs])
    after.PD, after.PQ, after.PZ, after.PX = np.exp(prices.log_local), prices.paid, prices.received, now.price
    after.ER, after.PM, after.PE = (
        np.ones(len(unknowns)),
        cases.PWM,
        np.where(cases.eta > 0, np.exp(prices.log_export), cases.PWE),
    )
    after.X, after.L, after.K, after.Q, after.Z = now.output, now.labor, now.capital, point.use, point.supply
    after.W, after.R, after.C, after.UC = now.wage[:, 0], now.capital_return, now.input_cost, now.unit_cost
    after.YLL, after.YKK, after.HEXP = spent.labor_income[:, 0], spent.capital_income[:, 0], spent.by_household
    after.FEDGDTOT, after.STGDTOT, after.ITOT = cases.FEDGDTOT, cases.STGDTOT, cases.ITOT
    after.ND, after.HC = cases.a * after.X[:, None], spent.basket * after.HEXP[:, None] / after.PQ[..., None]
    after.D = system.trade.local_of_supply * after.Z * (after.PD / after.PZ) ** cases.Lambda
    after.E = share(cases.E, cases.Z) * after.Z * (after.PE / after.PZ) ** cases.Lambda
    after.M = np.where(cases.replaced, 1, share(cases.M, cases.Q)) * after.Q * (after.PQ / after.PM) ** cases.nu
    after.CFG = cases.fedgles * cases.FEDGDTOT[:, None] / after.PQ
    after.CSG = cases.stgles * cases.STGDTOT[:, None] / after.PQ
    after.ID = cases.invrat * cases.ITOT[:, None] / after.PQ

    def summed(array: np.ndarray) -> np.ndarray:
        return array.sum(axis=1)

    after.LTOT, after.KTOT = summed(after.L), summed(after.K)
    wages, returns = after.W[:, None] * after.L, after.R * after.K
    labor_rent, capital_rent = cases.rent_as_labor * after.RENT, cases.rent_as_capital * after.RENT
    after.YL, after.YK = summed(wages + labor_rent), summed(returns + capital_rent)
    after.YH = cases.ll * after.YLL[:, None] + cases.ee * after.YKK[:, None]
    after.TYH = after.YH + cases.FTR + cases.STR + cases.REMH
    taxes = summed(cases.itr * after.PX * after.X)
    after.LTAX = summed(cases.landings_tax * after.PX * after.X)
    after.RENTOUT = summed(np.where(np.isnan(cases.rent_outside), 0, after.RENT - labor_rent - capital_rent))
    after.FGREV = cases.fibt * taxes + cases.ktrfed * after.YK + summed(cases.trfed * after.TYH) + cases.sstr * after.YL
    after.TRAFS = cases.fsrat * after.FGREV
    after.FGEXP = cases.FEDGDTOT + after.TRAFS + summed(cases.FTR)
    after.SGREV = (
        cases.sibt * taxes + cases.ktrst * after.YK + summed(cases.trst * after.TYH) + after.TRAFS + after.LTAX
    )
    after.SGEXP = cases.STGDTOT + summed(cases.STR)
    after.HSAV = cases.MPS * after.TYH
    after.ENTSAV = summed(cases.pay_retained * returns + cases.rent_retained * capital_rent)
    after.GSF, after.GSS = after.FGREV - after.FGEXP, after.SGREV - after.SGEXP
    leakage = summed(cases.pay_wleak * wages + cases.pay_rleak * returns) + after.RENTOUT
    leakage += summed(cases.rent_wleak * labor_rent + cases.rent_rleak * capital_rent)
    after.FSAV = summed(after.PM * after.M - after.PE * after.E) + leakage - summed(cases.REMH)
    after.TSAV = summed(after.HSAV) + after.ENTSAV + after.GSF + after.GSS + after.FSAV
    after.GRP = summed(after.PV * after.X) + taxes + after.LTAX
    after.RGRP = summed(after.HC.sum(axis=2) + after.ID + after.CFG + after.CSG + after.E - after.M)
    # The equivalent variation of a CES household is its real spending less its base-year spending.
    after.EV = after.HEXP / spent.price_index - cases.HEXP
    # Workers who live elsewhere come and go without changing the population.
    kept, then = system.incomes.of_wages, reaching_before(cases).wages
    anyone = summed(then * cases.L)[:, None] > 0
    kept, then = np.where(anyone, kept, 1), np.where(anyone, then, 1)
    after.POP = cases.population * summed(kept * after.L) / summed(then * cases.L)
    return after


def implied_sam(economy: Economy, case: Cases, after: Variables) -> pd.DataFrame:
    """The SAM of one solution, in the form of the netted one."""
    industry, commodity, labor, capital, tax, household, state, federal, savings, outside = Role
    taxes = case.itr * after.PX * after.X
    wages = after.W * after.L + case.rent_to_labor * after.RENT
    profits = after.R * after.K + (1 - case.rent_to_labor) * after.RENT
    flows = {
        (industry, commodity): case.Delta * after.X[:, None] * after.PZ,
        (commodity, industry): after.ND * after.PQ[:, None],
        (commodity, household): after.HC * after.PQ[:, None],
        (commodity, state): after.PQ * after.CSG,
        (commodity, federal): after.PQ * after.CFG,
        (commodity, savings): after.PQ * after.ID,
        (commodity, outside): after.PE * after.E,
        (outside, commodity): after.PM * after.M,
        (labor, industry): wages,
        (capital, industry): profits,
        (tax, industry): taxes + case.landings_tax * after.PX * after.X,
        (household, labor): case.ll * after.YLL,
        (household, capital): case.ee * after.YKK,
        (household, state): case.STR,
        (household, federal): case.FTR,
        (household, outside): case.REMH,
        (state, capital): case.ktrst * after.YK,
        (state, tax): case.sibt * taxes.sum() + after.LTAX,
        (state, household): case.trst * after.TYH,
        (state, federal): after.TRAFS,
        (federal, labor): case.sstr * after.YL,
        (federal, capital): case.ktrfed * after.YK,
        (federal, tax): case.fibt * taxes.sum(),
        (federal, household): case.trfed * after.TYH,
        (savings, capital): after.ENTSAV,
        (savings, household): after.HSAV,
        (savings, state): after.GSS,
        (savings, federal): after.GSF,
        (savings, outside): after.FSAV,
        (outside, labor): wages.sum() - after.YLL - case.sstr * after.YL,
        (outside, capital): profits.sum() - after.YKK - (case.ktrfed + case.ktrst) * after.YK - after.ENTSAV,
    }
    model = economy.model_sam
    at = {role: model.table.index.get_indexer(names) for role, names in model.accounts.items()}
    cells = np.zeros(model.table.shape)
    for (receivers, payers), block in flows.items():
        cells[np.ix_(at[receivers], at[payers])] = np.reshape(block, (len(at[receivers]), len(at[payers])))
    return pd.DataFrame(cells, model.table.index, model.table.columns)
