"""Equations 1 to 47, literally and in levels, solved by IPOPT: do the 80 solutions agree, and how much quicker are we?

python benchmarks/cge_ipopt.py PROJECT      (a project that has been run; needs `pip install casadi`)

Only the base-year flows and Appendix C's g and v come from seasam. All else is calibrated here.
"""

import sys
import time
import warnings
from pathlib import Path
from types import SimpleNamespace

import casadi as ca
import numpy as np

import seasam
from seasam.cge.values import changed
from seasam.stages.cge.grid import read_grid
from seasam.stages.settings import read_settings

warnings.simplefilter("ignore", FutureWarning)  # CasADi's notice about arrays times symbols.
AGREEMENT, REPEATS = 1e-7, 5
project = Path(sys.argv[1])
economy, settings = seasam.load_economy(project), read_settings(project)
grid = read_grid(project / "config/scenarios.yaml").for_project(settings.region, settings.year)
b = SimpleNamespace(**economy.base)
n, m, fs = len(economy.industries), len(economy.commodities), economy.fishing
nfs = [i for i in range(n) if i not in fs]
given = {name: values[0] for name, values in economy.base_year.elasticities.items()}
nu, Lambda, gamma = given["armington"], given["transformation"], given["consumption"]
SIZES = {
    **dict.fromkeys(["X", "L", "K", "R", "PX", "PV"], n),
    **dict.fromkeys(["EF", "C", "d"], len(fs)),
    "UC": len(nfs),
    **dict.fromkeys(["PD", "PE", "PM", "PQ", "PZ", "D", "E", "M", "Q", "Z", "ID", "CFG", "CSG"], m),
    "ND": m * n,
    "HC": m * len(gamma),
    **dict.fromkeys(["YH", "TYH", "HEXP", "HSAV"], len(gamma)),
    **dict.fromkeys(["W", "LTOT", "KTOT", "YL", "YK", "YLL", "YKK", "FGREV", "FGEXP", "TRAFS", "SGREV"], 1),
    **dict.fromkeys(["SGEXP", "ENTSAV", "GSF", "GSS", "FSAV", "TSAV", "GRP", "RGRP"], 1),
}
PARAMETERS = ["sigma", "alpha", "shift", "f", "g", "v", "N", "d", "fixed", "theta_L", "L", "K"]


def calibrated(scenario):
    """The parameters that differ among the scenarios, by industry."""
    appendix_c, p = seasam.calibrate(economy, scenario).values, SimpleNamespace(sigma=given["substitution"].copy())
    p.g, p.v, p.N, p.fixed = appendix_c["g"], appendix_c["v"].copy(), appendix_c["N"], np.zeros(n)
    value_added = b.labor_income + b.capital_income
    p.f, p.theta_L = 1 - p.g, b.labor_income / value_added * (scenario.rent_to == "factors")
    rent = (1 - p.v) * value_added
    p.L, p.K = b.labor_income - p.theta_L * rent, b.capital_income - (1 - p.theta_L) * rent
    p.d = b.X / ((p.L + p.K) ** p.f * p.N**p.g)
    base_d = p.d.copy()
    for name, change in scenario.fleets.items():
        i = fs[list(economy.fleets).index(name)]
        p.sigma[i], p.d[i] = changed(p.sigma[i], change.substitution), changed(p.d[i], change.catchability)
        p.v[i], p.fixed[i] = p.f[i] if change.regime == "rationalized" else p.v[i], change.harvest == "fixed"
    p.alpha = p.K ** (1 / p.sigma) / (p.K ** (1 / p.sigma) + p.L ** (1 / p.sigma))
    power, made = (p.sigma - 1) / p.sigma, np.where(np.isin(range(n), fs), p.L + p.K, b.X)
    p.shift = made / (p.alpha * p.K**power + (1 - p.alpha) * p.L**power) ** (1 / power)
    return p, base_d


def production(v, p, ND):
    def unit_cost(i):
        sigma, alpha = p.sigma[i], p.alpha[i]
        inner = alpha**sigma * v.R[i] ** (1 - sigma) + (1 - alpha) ** sigma * v.W ** (1 - sigma)
        return inner ** (1 / (1 - sigma)) / p.shift[i]

    def demands(i, made, cost):
        yield v.L[i] - made / p.shift[i] * ((1 - p.alpha[i]) * p.shift[i] * cost / v.W) ** p.sigma[i]
        yield v.K[i] - made / p.shift[i] * (p.alpha[i] * p.shift[i] * cost / v.R[i]) ** p.sigma[i]

    yield v.PX - ca.sparsify(ca.DM(b.Delta)) @ v.PZ  # 5
    yield v.PV - (v.PX - ca.sparsify(ca.DM(b.a.T)) @ v.PQ - b.itr * v.PX)  # 6
    yield v.X[fs] - v.d * v.EF ** p.f[fs] * p.N[fs] ** p.g[fs]  # 7
    yield v.C - unit_cost(fs)  # 8
    yield p.v[fs] * v.PV[fs] * v.X[fs] / v.EF - v.C  # 9 and 9'
    yield from demands(fs, v.EF, v.C)  # 10
    yield p.fixed[fs] * (v.X[fs] - b.X[fs]) + (1 - p.fixed[fs]) * (v.d / p.d[fs] - 1)
    yield v.UC - unit_cost(nfs)  # 11
    yield from demands(nfs, v.X[nfs], v.UC)  # 12 and 13
    yield ca.vec(ND - b.a * ca.repmat(v.X.T, m, 1))  # 14
    yield v.Z - ca.sparsify(ca.DM(b.Delta.T)) @ v.X  # 15
    yield (v.PV * v.X - v.W * v.L - v.R * v.K)[nfs]  # 16


def trade(v, ND, HC):
    yield v.PM - 1  # 1
    yield v.PE - 1  # 2
    yield v.PQ * v.Q - v.PD * v.D - v.PM * v.M  # 3
    yield v.PD * v.D - v.PZ * v.Z + v.PE * v.E  # 4
    for c in range(m):
        E, D, M, theta, rho = v.E[c], v.D[c], v.M[c], 1 + 1 / Lambda[c], 1 / nu[c] - 1
        if b.E[c] > 0:
            phi = 1 / (1 + (b.E[c] / b.D[c]) ** (1 / Lambda[c]))
            AT = b.Z[c] / (phi * b.E[c] ** theta + (1 - phi) * b.D[c] ** theta) ** (1 / theta)
            yield v.Z[c] - AT * (phi * E**theta + (1 - phi) * D**theta) ** (1 / theta)  # 39
            yield E - (v.PE[c] / v.PD[c]) ** Lambda[c] * ((1 - phi) / phi) ** Lambda[c] * D  # 40
        else:
            yield from (v.Z[c] - D, E)
        if b.M[c] > 0:
            delta = 1 / (1 + (b.D[c] / b.M[c]) ** (1 / nu[c]))
            AC = b.Q[c] / (delta * b.M[c] ** -rho + (1 - delta) * b.D[c] ** -rho) ** (-1 / rho)
            yield v.Q[c] - AC * (delta * M**-rho + (1 - delta) * D**-rho) ** (-1 / rho)  # 41
            yield M - (v.PD[c] / v.PM[c]) ** nu[c] * (delta / (1 - delta)) ** nu[c] * D  # 42
        else:
            yield from (v.Q[c] - D, M)
    yield v.Q - ca.sum2(HC) - ca.sum2(ND) - v.ID - v.CFG - v.CSG  # 43


def incomes(v, p, HC):
    total, rent = ca.sum1, ((1 - p.v) * v.PV * v.X)[fs]
    taxes = total(b.itr * v.PX * v.X)
    for h, each in enumerate(gamma):
        yield HC[:, h] - b.beta[:, h] * v.HEXP[h] / (v.PQ**each * total(b.beta[:, h] * v.PQ ** (1 - each)))  # 17
    yield v.YL - total(v.W * v.L) - total(p.theta_L[fs] * rent)  # 18
    yield v.YK - total(v.R * v.K) - total((1 - p.theta_L[fs]) * rent)  # 19
    yield v.YLL - (1 - b.wleakr - b.sstr) * v.YL  # 20
    yield v.YKK - (1 - b.rleakr - b.ktrfed - b.ktrst - b.esrate) * v.YK  # 21
    yield v.YH - b.ll * v.YLL - b.ee * v.YKK  # 22
    yield v.TYH - v.YH - b.FTR - b.STR - b.REMH  # 23
    yield v.HEXP - (1 - b.trfed - b.trst - b.MPS) * v.TYH  # 24
    yield v.FGREV - b.fibt * taxes - b.ktrfed * v.YK - total(b.trfed * v.TYH) - b.sstr * v.YL  # 25
    yield v.FGEXP - total(v.PQ * v.CFG) - v.TRAFS - b.FTR.sum()  # 26
    yield v.PQ * v.CFG - b.fedgles * b.FEDGDTOT  # 27
    yield v.SGREV - b.sibt * taxes - b.ktrst * v.YK - total(b.trst * v.TYH) - v.TRAFS  # 28
    yield v.SGEXP - total(v.PQ * v.CSG) - b.STR.sum()  # 29
    yield v.PQ * v.CSG - b.stgles * b.STGDTOT  # 30
    yield v.TRAFS - b.fsrat * v.FGREV  # 31
    yield v.HSAV - b.MPS * v.TYH  # 32
    yield v.ENTSAV - b.esrate * v.YK  # 33
    yield v.GSF - v.FGREV + v.FGEXP  # 34
    yield v.GSS - v.SGREV + v.SGEXP  # 35
    yield v.FSAV - total(v.PM * v.M - v.PE * v.E) - b.wleakr * v.YL - b.rleakr * v.YK + b.REMH.sum()  # 36
    yield v.TSAV - total(v.HSAV) - v.ENTSAV - v.GSF - v.GSS - v.FSAV  # 37
    yield v.ID - b.invrat * b.ITOT / v.PQ  # 38
    yield v.LTOT - total(v.L)  # 44
    yield v.KTOT - total(v.K)  # 45
    yield v.GRP - total(v.PV * v.X + b.itr * v.PX * v.X)  # 46
    yield v.RGRP - total(ca.sum2(HC) + v.ID + v.CFG + v.CSG + v.E - v.M)  # 47


def closure(v, p, model):
    """Table A.1."""
    yield v.LTOT - ca.sum1(p.L) if model <= 4 else v.W - 1
    markets = [[*([i] for i in fs), nfs], [fs, nfs], [fs + nfs], []][(model - 1) % 4]
    for market in markets:
        yield ca.sum1(v.K[market] - p.K[market])
        yield from (v.R[i] - v.R[market[0]] for i in market[1:])
    if not markets:
        yield v.R - 1


def solver(model):
    v = SimpleNamespace(**{name: ca.SX.sym(name, size) for name, size in SIZES.items()})
    p = SimpleNamespace(**{name: ca.SX.sym(name, n) for name in PARAMETERS})
    ND, HC = ca.reshape(v.ND, n, m).T, ca.reshape(v.HC, len(gamma), m).T
    equations = ca.vertcat(*production(v, p, ND), *trade(v, ND, HC), *incomes(v, p, HC), *closure(v, p, model))
    problem = {"x": ca.vertcat(*vars(v).values()), "p": ca.vertcat(*vars(p).values()), "f": 0, "g": equations}
    assert equations.numel() == problem["x"].numel()
    quiet = {"print_level": 0, "sb": "yes", "tol": 1e-10, "constr_viol_tol": 1e-10}
    return ca.nlpsol("model", "ipopt", problem, {"ipopt": quiet, "print_time": False, "show_eval_warnings": False})


def flat(values, case):
    subset = {"EF": fs, "C": fs, "d": fs, "UC": nfs}
    return np.concatenate([np.ravel(values[name][case][subset.get(name, ...)]) for name in SIZES])


def with_ipopt(problems):
    found = []
    for solve, start, parameters in problems:
        found.append(np.ravel(solve(x0=start, p=parameters, lbg=0, ubg=0)["x"]))
        assert solve.stats()["success"], solve.stats()["return_status"]
    return np.array(found)


def timed(work, *arguments):
    start = time.process_time()
    result = work(*arguments)
    return time.process_time() - start, result


solvers, problems = {model: solver(model) for model in grid.models}, []
for scenario in grid.scenarios.values():
    p, base_d = calibrated(scenario)
    # Like seasam, IPOPT starts each solve from the base year.
    base = seasam.solve(economy, {"base": seasam.Scenario(rent_to=scenario.rent_to)}, [1]).values
    start = flat(base | {"L": [p.L], "K": [p.K], "EF": [p.L + p.K], "d": [base_d]}, 0)
    problems += [(solvers[model], start, np.concatenate([getattr(p, x) for x in PARAMETERS])) for model in grid.models]

theirs, ours = [], []
for _ in range(REPEATS):
    theirs.append(timed(with_ipopt, problems))
    ours += [timed(seasam.solve, economy, grid.scenarios, grid.models) for _ in range(REPEATS)]
(their_time, expected), (our_time, solutions) = (min(runs, key=lambda run: run[0]) for runs in (theirs, ours))
found = np.array([flat(solutions.values, case) for case in range(len(problems))])
# A variable that is zero in the base year has nothing to be relative to.
gap = (abs(found - expected) / np.where(found == 0, 1, abs(found))).max()
print(f"{len(problems)} solves of {found.shape[1]} equations; the largest relative gap in any variable is {gap:.1e}")
print(f"IPOPT (CasADi {ca.__version__}), set-up not counted: {their_time:.3f} s of CPU")
print(f"seasam, with calibration and checks:      {our_time:.3f} s of CPU, {their_time / our_time:.0f} times quicker")
sys.exit(0 if gap <= AGREEMENT else 1)
