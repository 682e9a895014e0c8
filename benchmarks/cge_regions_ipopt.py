"""All regions, literally and in levels, solved by IPOPT: do the solutions agree, and how much quicker are we?

python benchmarks/cge_regions_ipopt.py PROJECT [MODEL ...]      (one that has been run; needs `pip install casadi`)

Base-year flows, elasticities, Appendix C's g and v, and each industry's leakage and homes come from seasam. All else is
calibrated here. Variables and equations are scaled to the base year, without which IPOPT cannot reach the smallest.
"""

import sys
import time
import warnings
from pathlib import Path
from types import SimpleNamespace

import casadi as ca
import numpy as np

import seasam
from seasam.cge.nation.scenarios import by_region
from seasam.cge.paths import Mobility, Walk
from seasam.stages.regions.finished import Finished
from seasam.stages.regions.nation import nation_of, nation_tables
from seasam.stages.settings import read_settings

warnings.simplefilter("ignore", FutureWarning)  # CasADi's notice about arrays times symbols.
AGREEMENT, ORIGIN, RISES = 1e-7, 3.0, range(0, 30, 3)
project, models = Path(sys.argv[1]), [int(each) for each in sys.argv[2:]] or list(range(1, 9))
settings = read_settings(project)
nation = nation_of(nation_tables(Finished(project), settings.fleets))
NAMES, total = list(nation.regions), ca.sum1


class Region:
    """Its variables ``v``, their base-year values, and its own equations. ``rise`` is that in catchability."""

    def __init__(self, name, model, rise):
        economy = nation.regions[name]
        self.p = p = SimpleNamespace(**seasam.calibrate(economy).values)
        self.model, self.fs, self.plants, self.goods = model, economy.fishing, economy.plants, economy.commodities
        self.nfs = [i for i in range(len(p.X)) if i not in self.fs]
        self.openness, self.d = p.v.copy(), ca.SX(p.X / ((p.L + p.K) ** p.f * p.N**p.g))
        if name == nation.home:
            changed = self.fs[list(economy.fleets).index(settings.cge.fleet)]
            self.openness[changed], self.d[changed] = p.f[changed], self.d[changed] * (1 + rise)
        ones, by_good, value_added = np.ones(len(p.X)), np.ones(len(p.Z)), p.labor_income + p.capital_income
        self.base = {symbol: getattr(p, symbol) for symbol in ["X", "L", "K", "D", "E", "M", "Q", "Z", "TYH", "HEXP"]}
        self.base |= dict.fromkeys(["R", "PX"], ones) | dict.fromkeys(["PD", "PE", "PM", "PQ", "PZ"], by_good)
        self.base |= {"PV": value_added / p.X, "EF": (p.L + p.K)[self.fs], "C": ones[self.fs], "W": ones[:1]}
        self.base |= {"UC": (value_added / p.X)[self.nfs], "ND": (p.a * p.X).ravel(), "HC": p.HC.ravel()}
        self.base |= {"ID": p.invrat * p.ITOT, "CFG": p.fedgles * p.FEDGDTOT, "CSG": p.stgles * p.STGDTOT}
        self.unknowns = {symbol: ca.SX.sym(symbol, len(values)) for symbol, values in self.base.items()}
        self.v = SimpleNamespace(**{each: self.unknowns[each] * unit(self.base[each]) for each in self.base})

    def production(self):
        p, v, fs, nfs = self.p, self.v, self.fs, self.nfs
        yield v.PX - ca.sparsify(ca.DM(p.Delta)) @ v.PZ  # 5
        yield v.PV - (v.PX - ca.sparsify(ca.DM(p.a.T)) @ v.PQ - p.itr * v.PX)  # 6
        for i, sigma in enumerate(p.sigma):
            made, cost = (v.EF[fs.index(i)], v.C[fs.index(i)]) if i in fs else (v.X[i], v.UC[nfs.index(i)])
            alpha, shift = weights([p.K[i], p.L[i]], sigma, p.L[i] + p.K[i] if i in fs else p.X[i])
            inner = alpha[0] ** sigma * v.R[i] ** (1 - sigma) + alpha[1] ** sigma * v.W ** (1 - sigma)
            yield cost - inner ** (1 / (1 - sigma)) / shift  # 8 and 11
            yield v.K[i] - made / shift * (alpha[0] * shift * cost / v.R[i]) ** sigma  # 10 and 13
            yield v.L[i] - made / shift * (alpha[1] * shift * cost / v.W) ** sigma  # 10 and 12
            if i in fs:
                yield v.X[i] - self.d[i] * made ** p.f[i] * p.N[i] ** p.g[i]  # 7
                yield self.openness[i] * v.PV[i] * v.X[i] / made - cost  # 9 and 9'
            else:
                yield v.PV[i] - (v.W * v.L[i] + v.R[i] * v.K[i]) / v.X[i]  # 16
        yield v.ND - ca.vec((p.a * ca.repmat(v.X.T, len(p.Z), 1)).T)  # 14
        yield v.Z - ca.sparsify(ca.DM(p.Delta.T)) @ v.X  # 15

    def trade(self):
        p, v = self.p, self.v
        for c, (Lambda, nu) in enumerate(zip(p.Lambda, p.nu, strict=True)):
            E, D, M, PD = v.E[c], v.D[c], v.M[c], v.PD[c]
            if p.E[c] > 0 and p.D[c] > 0:
                (phi, rest), AT, theta = *weights([p.E[c], p.D[c]], -Lambda, p.Z[c]), 1 + 1 / Lambda
                yield v.Z[c] - AT * (phi * E**theta + rest * D**theta) ** (1 / theta)  # 39
                yield E - (v.PE[c] / PD * rest / phi) ** Lambda * D  # 40
                yield PD * D - v.PZ[c] * v.Z[c] + v.PE[c] * E  # 4
            else:
                yield from (v.Z[c] - D, E, v.PZ[c] - PD) if p.D[c] > 0 else (v.Z[c] - E, D, v.PZ[c] - v.PE[c])
            if p.M[c] > 0 and p.D[c] > 0:
                (delta, rest), AC, rho = *weights([p.M[c], p.D[c]], nu, p.Q[c]), 1 / nu - 1
                yield v.Q[c] - AC * (delta * M**-rho + rest * D**-rho) ** (-1 / rho)  # 41
                yield M - (PD / v.PM[c] * delta / rest) ** nu * D  # 42
                yield v.PQ[c] * v.Q[c] - PD * D - v.PM[c] * M  # 3
            else:
                yield from (v.Q[c] - D, M, v.PQ[c] - PD) if p.D[c] > 0 else (v.Q[c] - M, PD - 1, v.PQ[c] - v.PM[c])
        used = [
            ca.sum1(ca.reshape(each, each.numel() // len(p.Z), len(p.Z))).T for each in (v.HC, v.ND) if each.numel()
        ]
        yield v.Q - sum(used) - v.ID - v.CFG - v.CSG  # 43
        yield from (v.PQ * v.ID - p.invrat * p.ITOT, v.PQ * v.CFG - p.fedgles * p.FEDGDTOT)  # 38 and 27
        yield v.PQ * v.CSG - p.stgles * p.STGDTOT  # 30

    def markets(self):
        """The industries that share a fixed stock of capital."""
        others = [i for i in self.nfs if i not in self.plants]
        alone = [[i] for i in self.fs]
        found = [[*alone, others], [self.fs, others], [self.fs + self.nfs], []][(self.model - 1) % 4]
        return [each for each in found if each]

    def closure(self, wage, interest):
        p, v = self.p, self.v
        yield total(v.L) - p.L.sum() if self.model <= 4 else v.W - wage
        for market in self.markets():
            yield total(v.K[market]) - p.K[market].sum()
            yield from (v.R[i] - v.R[market[0]] for i in market[1:])
        yield from (v.R[i] - interest for i in range(len(p.X)) if not any(i in each for each in self.markets()))

    def reaching(self, of_labor, of_capital):
        """What some households get now and in the base year, given their share of each industry's incomes."""
        p, v, of_wages, of_returns = self.p, self.v, of_labor.copy(), of_capital.copy()
        if self.model <= 4:
            of_wages[:] = of_labor @ p.L / p.L.sum()
        for market in self.markets():
            of_returns[market] = of_capital[market] @ p.K[market] / p.K[market].sum()
        rent = (1 - self.openness) * v.PV * v.X
        labor = total(of_wages * v.W * v.L + of_labor * p.theta_L * rent)
        capital = total(of_returns * v.R * v.K + of_capital * p.theta_K * rent)
        return labor, capital, of_labor @ p.labor_income + of_capital @ p.capital_income

    def households(self, from_elsewhere):
        p, v, count = self.p, self.v, len(self.p.TYH)
        labor, capital, _ = self.reaching(1 - p.sstr - p.wleak, 1 - p.ktrfed - p.ktrst - p.rleak - p.retained)
        for h, gamma in enumerate(p.gamma):
            given = p.FTR[h] + p.STR[h] + p.REMH[h] + from_elsewhere * p.TYH[h] / p.TYH.sum()
            yield v.TYH[h] - p.ll[h] * labor - p.ee[h] * capital - given  # 18 to 23
            yield v.HEXP[h] - (1 - p.trfed[h] - p.trst[h] - p.MPS[h]) * v.TYH[h]  # 24
            index = total(p.beta[:, h] * v.PQ ** (1 - gamma))
            yield v.HC[h::count] - p.beta[:, h] * v.HEXP[h] / (v.PQ**gamma * index)  # 17


def unit(values):
    return np.where(values == 0, 1, abs(values))


def weights(sides, sigma, made):
    """The share and shift parameters with which a CES function of two sides gives ``made``."""
    sides = np.array(sides)
    shares, power = sides ** (1 / sigma) / (sides ** (1 / sigma)).sum(), 1 - 1 / sigma
    return shares, made / (shares[sides > 0] @ sides[sides > 0] ** power) ** (1 / power)


def between(regions):
    """Each importer's choice among origins, and each exporter's market."""
    flows = {}
    for (r, s, g), value in np.ndenumerate(nation.shipments):
        if value > 0:
            sold, bought = (regions[each].goods.index(nation.goods[g]) for each in (r, s))
            flows |= {(r, sold, s, bought): value} if regions[r].p.eta[sold] > 0 else {}
    for at, region in enumerate(regions):
        p, v = region.p, region.v
        for c in range(len(p.Z)):
            origins = [(value / p.M[c], regions[r].v.PE[e]) for (r, e, *to), value in flows.items() if to == [at, c]]
            abroad = 1 - sum(share for share, _ in origins)
            yield v.PM[c] - (abroad + sum(share * price ** (1 - ORIGIN) for share, price in origins)) ** (
                1 / (1 - ORIGIN)
            )
            buyers = [(value, regions[s], m) for (*source, s, m), value in flows.items() if source == [at, c]]
            shipped = sum(value * to.v.M[m] / to.p.M[m] * (to.v.PM[m] / v.PE[c]) ** ORIGIN for value, to, m in buyers)
            abroad = p.E[c] - sum(value for value, _, _ in buyers)
            yield v.E[c] - shipped - abroad * v.PE[c] ** (-1 / p.eta[c]) if p.eta[c] > 0 else v.PE[c] - 1


def solver(model):
    rise, wage, interest = ca.SX.sym("rise"), ca.SX.sym("wage"), ca.SX.sym("interest")
    regions = [Region(name, model, rise) for name in NAMES]
    equations = [*between(regions)]
    for home, region in enumerate(regions):
        sent = [
            each.reaching(each.p.wleak * homes[0, home], each.p.rleak * homes[1, home])
            for each, homes in zip(regions, nation.homes, strict=True)
        ]
        equations += [*region.production(), *region.trade(), *region.closure(wage, interest)]
        equations += region.households(sum(labor + capital - before for labor, capital, before in sent))
    equations.append(sum(total(each.v.L) - each.p.L.sum() for each in regions) if model > 4 else wage - 1)
    equations.append(sum(total(each.v.K) - each.p.K.sum() for each in regions) if model % 4 == 0 else interest - 1)
    unknowns = ca.vertcat(*(symbol for each in regions for symbol in each.unknowns.values()), wage, interest)
    base = np.concatenate([*(values for each in regions for values in each.base.values()), [1, 1]])
    equations, start = ca.vertcat(*equations), np.sign(base)
    assert equations.numel() == unknowns.numel()
    slopes = ca.Function("slopes", [unknowns, rise], [ca.jacobian(equations, unknowns)])(start, 0).sparse()
    problem = {"x": unknowns, "p": rise, "f": 0, "g": equations / abs(slopes).max(axis=1).toarray().ravel()}
    quiet = {"print_level": 0, "sb": "yes", "tol": 1e-10, "constr_viol_tol": 1e-10}
    options = {"ipopt": quiet, "print_time": False, "show_eval_warnings": False}
    return ca.nlpsol("model", "ipopt", problem, options), start, unit(base), regions


def with_seasam():
    changes = [{settings.cge.fleet: {"regime": "rationalized", "catchability": f"+{rise}%"}} for rise in RISES]
    scenarios = [by_region(nation, seasam.Scenario(fleets=each)) for each in changes]
    return next(Walk(nation, scenarios, models, Mobility(ORIGIN)).through(1)).cleared


def flat(cleared, regions, case):
    for values, region in zip(cleared.values, regions, strict=True):
        subset = {"EF": region.fs, "C": region.fs, "UC": region.nfs}
        yield from (np.ravel(values[symbol][case][subset.get(symbol, ...)]) for symbol in region.base)


ours, theirs, gap = np.inf, 0.0, 0.0
for at, model in enumerate(models):
    solve, start, units, regions = solver(model)
    began = time.process_time()
    cleared = with_seasam()
    ours = min(ours, time.process_time() - began)
    assert not cleared.failures, cleared.failures
    for number, rise in enumerate(RISES):
        began = time.process_time()
        expected = np.ravel(solve(x0=start, p=rise / 100, lbg=0, ubg=0)["x"])
        theirs += time.process_time() - began
        assert solve.stats()["success"], solve.stats()["return_status"]
        found = np.concatenate(list(flat(cleared, regions, number * len(models) + at)))
        gap = max(gap, abs(found / units[:-2] - expected[:-2]).max())
print(f"{len(models) * len(RISES)} solves of {len(NAMES)} regions, {len(start):,} equations each")
print(f"The largest gap in any variable, over its base-year value, is {gap:.1e}")
print(f"IPOPT (CasADi {ca.__version__}), set-up not counted: {theirs:.2f} s of CPU")
print(f"seasam, with calibration and checks:      {ours:.2f} s of CPU, {theirs / ours:.0f} times quicker")
sys.exit(0 if gap <= AGREEMENT else 1)
