"""Bias and coverage of maximum likelihood on simulated fisheries, and the time that a fit takes.

python benchmarks/stocks_simulated.py [RUNS]
"""

import sys
import time
from pathlib import Path

import pandas as pd

from seasam.stocks import fit_stock

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from simulated_stocks import FIRST_STOCK, TRUTH, paper_fishery, schaefer_fishery

RUNS = int(sys.argv[1]) if sys.argv[1:] else 40
SCHAEFER = {"r": 0.4, "K": 1000, "msy": 100, "q": 0.002}
CASES = {
    "Five equations, parameters known": (paper_fishery, TRUTH | FIRST_STOCK, {}),
    "Five equations, first stock known as in Table 1": (paper_fishery, FIRST_STOCK, TRUTH),
    "Five equations, nothing known": (paper_fishery, {}, {}),
    "Schaefer with an index, nothing known": (schaefer_fishery, {}, SCHAEFER),
}

for title, (fishery, fixed, truth) in CASES.items():
    stocks, parameters, began = [], [], time.process_time()
    for seed in range(RUNS):
        series, stock = fishery(seed)
        fit = fit_stock(series, "power" if fishery is paper_fishery else "schaefer", fixed=fixed, priors=False)
        assumed = (fit.parameters["status"] == "assumed").any()
        stocks.append(fit.biomass.assign(true=stock, seed=seed, assumed=assumed).dropna())
        parameters.append(fit.parameters.assign(true=pd.Series(truth, dtype=float)).dropna(subset=["true", "low"]))
    seconds, stocks, parameters = (time.process_time() - began) / RUNS, pd.concat(stocks), pd.concat(parameters)
    print(f"\n{title}: {seconds:.2f} s of CPU a fit")
    print(f"  A stock is given in {stocks['seed'].nunique()} of {RUNS} runs.")
    for assumed, rows in stocks.groupby("assumed"):
        covered = rows["true"].between(rows["smoothed_low"], rows["smoothed_high"]).mean()
        print(f"  {rows['seed'].nunique()} assume {'an' if assumed else 'no'} elasticity: coverage {covered:.1%}")
    for kind in ("predicted", "updated", "smoothed"):
        covered = stocks["true"].between(stocks[f"{kind}_low"], stocks[f"{kind}_high"]).mean()
        bias, sd = (stocks[kind] / stocks["true"] - 1).median(), stocks[f"{kind}_sd"].median()
        print(f"  {kind:10} median bias {bias:+6.1%}, coverage {covered:6.1%}, the filter's own sd {sd:,.0f}")
    for name, rows in parameters.groupby("parameter", sort=False):
        bias = (rows["estimate"] / rows["true"] - 1).median()
        covered = rows["true"].between(rows["low"], rows["high"]).mean()
        print(f"  {name:10} median bias {bias:+6.1%}, coverage {covered:6.1%}, identified in {len(rows)}")
