"""Fits to real series, each beside its published estimate, and the two quota rules in simulation.

python benchmarks/stocks_published.py REFERENCE
"""

import sys
import time
from pathlib import Path

import pandas as pd

from seasam.stages.stocks.settings import StockModels
from seasam.stocks import fit_stock, quota_rules
from seasam.tables import read_yaml

ROOT, DATA = Path(__file__).parents[1], Path(sys.argv[1], "data", "stocks")
MODELS = StockModels.model_validate(read_yaml(ROOT / "config/stocks.yaml"))
TONNES_PER_MILLION_POUNDS = 453.592


def show(title, series, **model):
    began = time.process_time()
    fit = fit_stock(series, **model)
    found = fit.parameters.filter(["r", "K", "msy", "index_break"], axis=0)
    print(f"\n{title} ({time.process_time() - began:.1f} s of CPU)")
    print(
        "  "
        + "; ".join(
            f"{each.Index} {each.estimate:.5g} ({each.low:.4g} to {each.high:.4g})" for each in found.itertuples()
        )
    )
    return fit


def beside(title, ours, theirs):
    print(f"  {title}: correlation {ours.corr(theirs):.2f}; ours is {(ours / theirs).median():.2f} times as large")


def reference(name):
    return pd.read_csv(DATA / f"{name}.csv", index_col="year")


halibut = show("Halibut", pd.read_csv(ROOT / "raw/stocks/halibut.csv"))
tonnes = halibut.biomass["updated"] * TONNES_PER_MILLION_POUNDS
beside("Berck and Johns, area 2 alone", tonnes, reference("halibut_area2_berck_johns_estimates")["updated_t"])
beside("The Commission's spawning stock", tonnes, reference("halibut_ssb_1929_1991")["ssb_t"])
rows = reference("halibut_coastwide_1888_2014").loc[1935:]
series = pd.DataFrame({"catch": rows.filter(regex="_mlb$").sum(axis=1), "index": rows["commercial_wpue_lb_per_skate"]})
show(
    "Halibut to 2014 with the change of hooks, for which the Commission uses 2.2",
    series.dropna(subset="catch"),
    break_year=1984,
)

published = pd.read_csv(DATA / "polacheck_1993_estimates.csv", index_col="stock")
for name, rows in reference("polacheck_1993").groupby("stock"):
    series = rows[["catch", "cpue"]].rename(columns={"cpue": "index"})
    show(f"{name}, default priors", series)
    show(f"{name}, unfished at first and with no error in the stock", series, fixed={"depletion": 1, "stock_sd": 0})
    print("  Published: " + "; ".join(f"{key} {published.at[name, key]:g}" for key in ("r", "K", "msy")))

pollock = show("Pollock", pd.read_csv(ROOT / "raw/stocks/pollock.csv"), fixed=MODELS.stocks["pollock"].fixed)
surveyed = pollock.biomass["smoothed"].loc[pollock.residuals.dropna(how="all").index[0] :]
spawners = reference("goa_pollock_1970_2024")["assessment_ssb_t"]
beside("The assessment's spawning stock, since the surveys began", surveyed, spawners)
beside("The same, in all years", pollock.biomass["smoothed"], spawners)

for name, fit in (("halibut", halibut), ("pollock", pollock)):
    for flexibility in (0, 0.2):
        table = quota_rules(fit, MODELS.discount_rate, flexibility).comparison.set_index(["information", "rule"])
        print(f"\n{name}, price flexibility {flexibility}: present value, against the program's on a known stock")
        print((table["present_value"] / table["present_value"].iloc[0] - 1).map("{:+.2%}".format).unstack().to_string())
