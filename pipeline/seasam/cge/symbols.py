"""The paper's symbols, the sets that index them, and their long form.

Sets: i industries, f fishing industries, n the other industries, c commodities, h households.
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product

import numpy as np
import pandas as pd

from seasam.cge.economy import Economy


def _indexed(**symbols: str) -> dict[str, str]:
    return {symbol: sets.strip("_") for sets, names in symbols.items() for symbol in names.split()}


PARAMETERS = _indexed(
    f="f g v d N Psi theta_L theta_K",
    n="Phi",
    i="alpha sigma itr wleak rleak retained",
    ic="Delta",
    ci="a",
    c="AC delta rho nu AT phi theta Lambda eta stgles fedgles invrat",
    ch="beta",
    h="gamma ee ll MPS trst trfed FTR STR REMH",
    _="wleakr rleakr sstr esrate sibt fibt ktrfed ktrst fsrat",
)
VARIABLES = _indexed(
    f="EF C N d RENT LEASE PERMIT SEASON",
    n="UC",
    i="X L K R PX PV",
    c="PD PE PM PQ PZ D E M Q Z ID CFG CSG",
    ci="ND",
    ch="HC",
    h="YH TYH HEXP HSAV EV",
    _="W ER LTOT KTOT YL YK YLL YKK FGREV FGEXP FEDGDTOT TRAFS SGREV SGEXP STGDTOT "
    "ENTSAV GSF GSS FSAV TSAV ITOT GRP RGRP POP LTAX RENTOUT",
)


def long_form(
    economy: Economy, symbols: Mapping[str, str], values: Mapping[str, np.ndarray], title: str
) -> pd.DataFrame:
    """Arrays whose first axis is the solve, as one row a number, one solve after another."""
    labels = {"i": economy.industries, "c": economy.commodities, "h": economy.households}
    others = [at for at in range(len(economy.industries)) if at not in economy.fishing]
    subsets = {"f": economy.fishing, "n": others}
    labels |= {name: [economy.industries[at] for at in positions] for name, positions in subsets.items()}
    keys, columns = [], []
    for symbol, sets in symbols.items():
        array = values[symbol][:, subsets[sets]] if sets in subsets else values[symbol]
        columns.append(array.reshape(len(array), -1))
        keys += [(symbol, *accounts, "", "")[:3] for accounts in product(*(labels[each] for each in sets))]
    numbers = np.hstack(columns)
    table = pd.DataFrame(keys, columns=[title, "account", "other_account"])
    return table.take(np.tile(np.arange(len(keys)), len(numbers))).reset_index(drop=True).assign(value=numbers.ravel())
