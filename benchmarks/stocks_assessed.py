"""The default fit of every RAM Legacy stock that has a catch and an index, beside its assessment.

python benchmarks/stocks_assessed.py REFERENCE [EVERY]

With EVERY, the index is instead the assessment's own total biomass, for every so-manyth stock that has it and B/Bmsy.
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.stages.stocks.series import read_series
from seasam.stocks import fit_stock

folder = Path(sys.argv[1], "data", "stocks")
everything = pd.read_csv(folder / "ram_legacy_series.csv.gz", index_col="year")
assessed_msy = pd.read_csv(folder / "ram_legacy_stocks.csv", index_col="stock")["msy_t"]
EVERY = int(sys.argv[2]) if sys.argv[2:] else None
INDICES = {"total_biomass_t": "index"} if EVERY else {"cpue": "cpue", "survey": "survey"}


def fitted(rows):
    """Through a file, as the command would."""
    with tempfile.TemporaryDirectory() as temporary:
        rows[["catch_t", *INDICES]].rename(columns=INDICES).to_csv(path := Path(temporary, "stock.csv"))
        return fit_stock(read_series(path).series)


def has_enough(rows):
    needed = [["catch_t"], list(INDICES), *[["b_bmsy"]] * bool(EVERY)]
    return all(rows[columns].notna().any(axis=None) for columns in needed)


stocks, pairs, seconds = {}, [], []
for name, rows in [each for each in everything.groupby("stock") if has_enough(each[1])][::EVERY]:
    began = time.process_time()
    try:
        fit = fitted(rows)
    except SeasamError as refusal:
        print(f"{name}: {refusal}")
        stocks[name] = dict.fromkeys(["b_bmsy", "f_fmsy", "msy", "K"], "refused")
        continue
    seconds.append(time.process_time() - began)
    stocks[name] = fit.parameters.loc[["b_bmsy", "f_fmsy", "msy", "K"], "status"].to_dict()
    pairs.append(("msy", *fit.parameters.loc["msy", ["status", "estimate", "low", "high"]], assessed_msy.get(name)))
    for ours, theirs in (("b_bmsy", "b_bmsy"), ("f_fmsy", "u_umsy")):
        both = fit.status[[ours, f"{ours}_low", f"{ours}_high"]].assign(assessed=rows[theirs]).dropna()
        if len(both := both[(both > 0).all(axis=1)]):
            pairs.append((ours, stocks[name][ours], *both.iloc[-1]))

print(
    f"\n{len(stocks)} stocks; a fit takes {np.median(seconds):.2f} s of CPU at the median, {max(seconds):.2f} at most"
)
print(pd.DataFrame(stocks).T.apply(pd.Series.value_counts).fillna(0).astype(int).to_string())
print("\nAgainst the assessments, in the last year that both have:")
table = pd.DataFrame(pairs, columns=["quantity", "status", "ours", "low", "high", "assessed"]).dropna()
for (quantity, status), rows in pd.concat([table.assign(status="all"), table]).groupby(["quantity", "status"]):
    ratio, held = rows["ours"] / rows["assessed"], rows["assessed"].between(rows["low"], rows["high"])
    line = f"{quantity:7}{status:13}{len(rows):3} stocks: median ratio {ratio.median():.2f}, "
    line += f"within a factor of 1.5 {ratio.between(1 / 1.5, 1.5).mean():.0%}, in our interval {held.mean():.0%}"
    if quantity != "msy":
        line += f", same side of 1 {((rows['ours'] > 1) == (rows['assessed'] > 1)).mean():.0%}"
        line += f", rank correlation {rows['ours'].corr(rows['assessed'], method='spearman'):.2f}"
    print(line)
