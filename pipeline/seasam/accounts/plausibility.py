"""A ledger's figures, each set against something independent of it, for the rules of plausibility."""

from __future__ import annotations

import pandas as pd

from seasam.accounts.ledger import Ledger

_WAGES, _SEAFOOD = ["fishery_labor", "labor"], ["fishing", "processing"]
ALL_INDUSTRIES = "All industries"


def pay_per_job(book: Ledger, measured: bool) -> pd.DataFrame:
    """Dollars of pay a job in each industry with jobs, and in all.

    Unless the accounts are ``measured``, other industries' pay and jobs are separate estimates, and only their sum is
    listed. Proprietors hold jobs too, so their income counts as pay; a loss of theirs does not.
    """
    accounts, entries = book.accounts.set_index("account"), book.entries
    kind = entries["receiver"].map(accounts["kind"])
    wages, owners = (
        entries["value"][kind.isin(kinds)].groupby(entries["payer"]).sum().reindex(accounts.index, fill_value=0.0)
        for kinds in (_WAGES, ["proprietor"])
    )
    rows = accounts.assign(pay=wages + owners.clip(lower=0)).query("role == 'industry' and jobs > 0")
    listed = rows.loc[measured | rows["kind"].isin(_SEAFOOD), ["jobs", "pay"]]
    if len(rows):
        listed.loc[ALL_INDUSTRIES] = rows[["jobs", "pay"]].sum()
    return listed.eval("dollars_a_job = pay / jobs * 1e6").reset_index()


def fishery_size(products: pd.DataFrame, summary: pd.DataFrame) -> pd.DataFrame:
    """The fishery that is booked, beside the regional accounts that it is booked into: their one row of ``summary``."""
    sizes = summary[["file", "output", "fishing_output"]].assign(**products[["landed", "bought", "wholesale"]].sum())
    return sizes.eval(
        """
        landed_over_accounts = landed / fishing_output
        markup = wholesale / bought
        share_of_economy = wholesale / output
        """
    )
