"""A multi-regional SAM's flows, sent straight to where they end up.

In the memorandum's layout a commodity pays the same commodity elsewhere, and a factor the same factor. Coefficients
taken from that as it stands are wrong twice. Exports count as local supply, so local buyers seem to buy more at home
than they do. And pay that is sent home is taxed, and leaks, again at the rates of the region that it arrives in.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from seasam.impacts.leontief import coefficients
from seasam.roles import ROLE_OF_KIND, Role

PAY = ("fishery_labor", "labor", "fishery_proprietor", "proprietor")
# Below this share of an account, what is left of it is rounding.
_EMPTIED = 1e-12


@dataclass(frozen=True)
class Rerouted:
    """A system with the same base year as the SAM. Only a commodity's total differs, being less its exports."""

    coefficients: pd.DataFrame
    sent_home: pd.DataFrame
    """The share of each factor's pay (columns) that another region's factor (rows) counts, and does not spend."""
    injections: pd.Series
    totals: pd.Series

    def kept(self, factors: pd.Index) -> pd.Series:
        """Weights on the ``factors``' totals, such that income which passes from one to another counts once."""
        passed, sent_home = (each.loc[factors, factors].to_numpy() for each in (self.coefficients, self.sent_home))
        return pd.Series(np.linalg.solve(np.eye(len(factors)) + sent_home.T, 1 - passed.sum(axis=0)), factors)


def _divert(flows: np.ndarray, account: int, payers: np.ndarray, receivers: np.ndarray) -> np.ndarray:
    """Let ``payers`` pay the account's ``receivers`` themselves, as far as it paid them. Returns what each moved."""
    paid, passed = flows[account] * payers, flows[:, account].clip(0) * receivers
    if paid.sum() <= 0 or passed.sum() <= 0:
        return np.zeros_like(paid)
    paid *= min(1, passed.sum() / paid.sum())
    rows, columns, shares = np.flatnonzero(passed), np.flatnonzero(paid), passed / passed.sum()
    flows[np.ix_(rows, columns)] += np.outer(shares[rows], paid[columns])
    flows[account] -= paid
    flows[:, account] -= shares * paid.sum()
    return paid


def reroute(sam: pd.DataFrame, accounts: pd.DataFrame) -> Rerouted:
    """``accounts`` gives each endogenous label's ``region``, ``kind`` and ``exports`` to the outside accounts."""
    labels, count = accounts.index, len(accounts)
    # The exogenous accounts come last, as two: the buyers of exports, and all the rest.
    flows, shared = np.zeros((count + 2, count + 2)), sam.index.difference(labels)
    flows[:count, :count], flows[:count, count] = sam.loc[labels, labels], accounts["exports"]
    flows[:count, -1] = sam.loc[labels, shared].sum(axis=1) - accounts["exports"]
    flows[-1, :count] = sam.loc[shared, labels].sum()
    kind, region = (np.array([*accounts[column], "", ""]) for column in ("kind", "region"))
    role = np.array([ROLE_OF_KIND[each].value if each else "" for each in kind])
    before, sent_home = flows.sum(axis=0), np.zeros_like(flows)

    is_commodity, is_pay, is_household = role == Role.COMMODITY, np.isin(kind, PAY), role == Role.HOUSEHOLD
    exporting = is_commodity | (np.arange(count + 2) == count)
    for at in np.flatnonzero(is_commodity).tolist():
        _divert(flows, at, exporting & (region != region[at]), (role == Role.INDUSTRY) & (region == region[at]))
    # Nobody lives at sea and no tax is taken there, so that pay bears the taxes of its home.
    ashore = np.isin(region, region[is_household])
    for at in np.flatnonzero(is_pay).tolist():
        home = region == region[at]
        sent_home[at] = _divert(flows, at, is_pay & ~home & ashore, is_household & home)
        sent_home[at] += _divert(flows, at, is_pay & ~home & ~ashore, (home & ~is_pay) | (kind == ""))

    totals = flows.sum(axis=0)
    emptied = abs(totals) <= _EMPTIED * abs(before)
    flows[:, emptied & (kind != "")], totals[emptied] = 0, 0
    spent = pd.Series(totals[:count], labels)
    shares = [coefficients(pd.DataFrame(each[:count, :count], labels, labels), spent) for each in (flows, sent_home)]
    injections = pd.Series(flows[:count, count:].sum(axis=1), labels)
    return Rerouted(shares[0], shares[1], injections, spent + sent_home[:count].sum(axis=1))
