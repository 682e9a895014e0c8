"""Base-year quantities in the paper's symbols, for one SAM or a batch of them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from seasam.cge.arrays import Arrays, share
from seasam.cge.fishery import Fleet
from seasam.cge.netting import LARGEST_GAP, spans
from seasam.cge.quantities import Flows
from seasam.errors import SeasamError, listing
from seasam.roles import Role

# Below this share of the larger side, what is left of a commodity for local sale is rounding.
NO_LOCAL_SALES = 1e-11


class Faults:
    """The first reason why each case of a batch cannot be solved, so that one bad case does not stop the others."""

    def __init__(self, count: int, reasons: Mapping[int, str] | None = None) -> None:
        self.count, self.reasons = count, dict(reasons or {})

    def refuse(self, bad: np.ndarray, reason: Callable[[int], str]) -> None:
        """``bad`` has one entry a case, or one for all."""
        if bad.any():
            for case in np.flatnonzero(np.broadcast_to(bad, self.count)).tolist():
                self.reasons.setdefault(case, reason(case % len(bad)))

    def refuse_accounts(self, bad: np.ndarray, accounts: Sequence[str], reason: str) -> None:
        """``bad`` is by case and account, and the accounts go in place of ``{}``."""
        self.refuse(np.asarray(bad.any(axis=1)), lambda case: reason.format(listing(np.array(accounts)[bad[case]])))

    def raise_first(self) -> None:
        for reason in self.reasons.values():
            raise SeasamError(reason)


@dataclass(frozen=True)
class BaseYears:
    """Base years with the same accounts. Each array has the draw as its first axis; ``faults`` are by draw."""

    flows: Flows
    elasticities: Arrays
    fleets: Mapping[str, Fleet]
    faults: Mapping[int, str]
    # Multiplies any change in catchability that comes with rationalization.
    catchability_scale: np.ndarray | float = 1.0

    def __len__(self) -> int:
        return len(self.flows.X)


def _refuse_unmodellable(cells: np.ndarray, base: Flows, accounts: Mapping[Role, list[str]], faults: Faults) -> None:
    size, labels = abs(cells).sum(axis=0), [label for role in Role for label in accounts[role]]
    # Netting can leave an account little but rounding, so a gap is also measured against the largest account.
    allowed = LARGEST_GAP * (2 * size + 1e-2 * size.max(axis=0))
    gaps = abs(cells.sum(axis=0) - cells.sum(axis=1))
    faults.refuse_accounts(~(gaps <= allowed).T, labels, "The SAM is out of balance in {}. Balance it first.")
    for role, bad, fault in (
        (Role.INDUSTRY, base.X <= 0, "has purchases but no output"),
        (Role.INDUSTRY, base.labor_income + base.capital_income <= 0, "pays nothing to labor or capital"),
        (Role.HOUSEHOLD, base.HC.sum(axis=0) <= 0, "buys nothing"),
    ):
        faults.refuse_accounts(bad.T, accounts[role], f"In the SAM, {{}} {fault}. Merge it with another account.")


def base_flows(cells: np.ndarray, accounts: Mapping[Role, list[str]], faults: Faults) -> Flows:
    """Quantities, and every parameter that is a plain ratio of them, from netted SAMs whose last axis is the draw."""
    of = {role: slice(span.start, span.stop) for role, span in spans(accounts).items()}

    def block(receivers: Role, payers: Role) -> np.ndarray:
        return cells[of[receivers], of[payers]]

    def flow(receivers: Role, payers: Role) -> np.ndarray:
        """A block with one row or one column, as a vector."""
        return block(receivers, payers).reshape(-1, cells.shape[2])

    def amount(receivers: Role, payers: Role) -> np.ndarray:
        return flow(receivers, payers).sum(axis=0)

    industry, commodity, labor, capital, tax, household, state, federal, savings, outside = Role
    make = block(industry, commodity)
    base = Flows(X=make.sum(axis=1), Z=make.sum(axis=0), HC=block(commodity, household))
    base.labor_income, base.capital_income = flow(labor, industry), flow(capital, industry)
    base.E, base.M = flow(commodity, outside), flow(outside, commodity)
    base.FTR, base.STR, base.REMH = flow(household, federal), flow(household, state), flow(household, outside)
    local = base.Z - base.E
    base.D = np.where(local > NO_LOCAL_SALES * np.maximum(base.Z, base.M), local, 0.0)
    base.Q = base.D + base.M
    _refuse_unmodellable(cells, base, accounts, faults)

    base.Delta, base.a = share(make, base.X[:, None]), share(block(commodity, industry), base.X)
    base.itr = share(flow(tax, industry), base.X)
    wages, profits = base.labor_income.sum(axis=0), base.capital_income.sum(axis=0)
    for symbol, receiver in (("wleakr", outside), ("sstr", federal)):
        base[symbol] = share(amount(receiver, labor), wages)
    for symbol, receiver in (("rleakr", outside), ("ktrfed", federal), ("ktrst", state), ("esrate", savings)):
        base[symbol] = share(amount(receiver, capital), profits)
    for symbol, factor in (("ll", labor), ("ee", capital)):
        base[symbol] = share(flow(household, factor), amount(household, factor))
    base.TYH = flow(household, labor) + flow(household, capital) + base.FTR + base.STR + base.REMH
    for symbol, receiver in (("trfed", federal), ("trst", state), ("MPS", savings)):
        base[symbol] = share(flow(receiver, household), base.TYH)
    base.HEXP = base.HC.sum(axis=0)
    base.beta = share(base.HC, base.HEXP)
    # Where taxes and subsidies cancel, the SAM does not say whose they are; the state takes any change.
    base.fibt = share(amount(federal, tax), amount(tax, industry))
    base.sibt = 1 - base.fibt
    for shares, whole, buyer in (
        ("fedgles", "FEDGDTOT", federal),
        ("stgles", "STGDTOT", state),
        ("invrat", "ITOT", savings),
    ):
        base[whole] = amount(commodity, buyer)
        base[shares] = share(flow(commodity, buyer), base[whole])
    federal_revenue = sum(amount(federal, payer) for payer in (labor, capital, tax, household))
    base.fsrat = share(amount(state, federal), federal_revenue)
    return Flows({name: np.ascontiguousarray(np.moveaxis(array, -1, 0)) for name, array in base.items()})
