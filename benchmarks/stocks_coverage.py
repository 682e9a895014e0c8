"""How often the surplus-production model's 95% bands hold the truth, on simulated stocks of many kinds.

python benchmarks/stocks_coverage.py [STOCKS]
"""

import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd

from seasam.stocks import fit_stock

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from simulated_stocks import HISTORIES, varied_fishery

STOCKS = int(sys.argv[1]) if sys.argv[1:] else 200
rows, began = [], time.process_time()
for seed in range(STOCKS):
    series, options, course, truth = varied_fishery(seed)
    fit, history = fit_stock(series, **options), list(HISTORIES)[seed % len(HISTORIES)]
    yearly = fit.status.join(fit.biomass)
    found = {
        f"{name}, every year": (true, *(yearly[name + end] for end in ("", "_low", "_high")))
        for name, true in course.items()
    }
    found |= {name: (true, *fit.parameters.loc[name, ["estimate", "low", "high"]]) for name, true in truth.items()}
    for name, (true, estimate, low, high) in found.items():
        if not np.isnan(estimate).all():
            rows.append((name, history, np.mean((low <= true) & (true <= high)), np.median(estimate / true) - 1))

table = pd.DataFrame(rows, columns=["quantity", "history", "covered", "bias"])
print(f"{STOCKS} stocks, {(time.process_time() - began) / STOCKS:.2f} s of CPU a fit")
overall = table.groupby("quantity").agg(given=("bias", "size"), covered=("covered", "mean"), bias=("bias", "median"))
print(overall.join(table.pivot_table("covered", "quantity", "history")).round(3).to_string())
