"""IMPLAN's account and transfer codes, and which sector scheme a file is in."""

from __future__ import annotations

from collections.abc import Mapping

import pandas as pd

# A commodity's code is its main producer's plus this.
COMMODITY_OFFSET = 3000
INDUSTRIES, COMMODITIES = range(1, 1000), range(COMMODITY_OFFSET + 1, COMMODITY_OFFSET + 1000)
INSTITUTIONS = range(10000, 15000)
FOREIGN, DOMESTIC = 25001, 28001
USE, MAKE, FACTOR_RECEIPTS, TRANSFER, SAVING = "15050", "15052", "15053", "15010", "15011"
TRADE = (15051, 15056)
# Vintages with three state and local accounts call investment 12003; those with four call hospitals that.
HOSPITALS, STATE_INVESTMENT = 12003, 12004

SCHEMES = (528, 536, 546)
# Earlier years are reissued in a new scheme, but a later year never comes in an old one.
LAST_YEAR = {536: 2017, 546: 2022}
_SCHEME_OF_SEAFOOD = {87: 528, 93: 536, 92: 546}
# Every scheme ends with government payrolls, which every county has. A model that its user has aggregated lacks them.
_PAYROLLS = {528: range(521, 529), 536: range(531, 537), 546: range(539, 547)}
_FEWEST_DETAILED_INDUSTRIES = 60


def among(codes: pd.Series, group: range) -> pd.Series:
    return codes.between(group.start, group.stop - 1)


def evident_scheme(industries: set[int], descriptions: Mapping[int, str]) -> int | None:
    """The scheme that a file's own content shows, if it does. The year does not tell, as years are reissued."""
    named = {
        scheme for code, scheme in _SCHEME_OF_SEAFOOD.items() if "seafood" in descriptions.get(code, "").casefold()
    }
    if len(named) == 1:
        return named.pop()
    if len(industries) >= _FEWEST_DETAILED_INDUSTRIES:
        return next((scheme for scheme, payrolls in _PAYROLLS.items() if max(industries) in payrolls), None)
    return None


def with_four_state_accounts(flows: pd.DataFrame, scheme: int, descriptions: Mapping[int, str]) -> pd.DataFrame:
    """The flows with state and local investment as 12004, whatever the vintage calls it."""
    ends = flows[["receiver", "payer"]]
    described = descriptions.get(HOSPITALS, "").casefold()
    is_hospitals = "hospital" in described or (scheme == 528 and "investment" not in described)
    if is_hospitals or (ends == STATE_INVESTMENT).any(axis=None):
        return flows
    return flows.assign(**ends.replace(HOSPITALS, STATE_INVESTMENT))
