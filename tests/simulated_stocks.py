"""Fisheries whose true stock is known."""

from pathlib import Path

import numpy as np
import pandas as pd

PRINTED = pd.read_csv(Path(__file__).parents[1] / "raw/stocks/berck_johns.csv")
TABLES = PRINTED.dropna(subset="year").pivot(index="year", columns="name", values="value").rename(index=int)
TABLE_3 = PRINTED[PRINTED["note"] == "Table 3"].set_index("name")["value"].to_dict()
FIRST_STOCK = {"initial": TABLES["predicted"].iloc[0], "initial_sd": TABLES["predicted_sd"].iloc[0]}
# The paper prints no variances. The first is what its tables imply; the others are assumed, and give an updated
# standard deviation near Table 2's.
ERRORS = {"stock_sd": 3605, "catch_sd": 1000, "effort_sd": 150, "season_sd": 45, "price_sd": 40}
# The season's equation is linear and can go below zero, so every season is this much longer. Only sl1 absorbs it.
TRUTH = TABLE_3 | ERRORS | {"sl1": TABLE_3["sl1"] + 1000}


def _paper_draw(rng):
    p, count = TRUTH, len(TABLES) - 1
    implied_catch = TABLES["updated"] - (TABLES["predicted"].shift(-1) / p["s1"]) ** (1 / p["s2"])
    series = pd.DataFrame(
        {
            "quota": implied_catch.iloc[:-1],
            "other_catch": rng.normal(17_000, 3000, count),
            "income": np.linspace(2500, 3500, count),
            "holdings": rng.normal(4000, 400, count),
        }
    )
    stock, rows = rng.normal(*FIRST_STOCK.values()), []
    for year in series.itertuples():
        error = {name: rng.normal(0, sd) for name, sd in ERRORS.items()}
        catch = year.quota
        for _ in range(15):  # Catch, price and effort are settled together.
            price = p["h1"] + p["h2"] * (catch + year.other_catch) + p["h3"] * year.income + p["h4"] * year.holdings
            price += error["price_sd"]
            effort = p["e1"] * stock ** p["e2"] * price ** p["e3"] * year.quota ** p["e4"] + error["effort_sd"]
            catch = p["c1"] * stock ** p["c2"] * effort ** p["c3"] + error["catch_sd"]
        season = p["sl1"] + p["sl2"] * stock + p["sl3"] * effort + p["sl4"] * year.quota + error["season_sd"]
        rows.append((catch, effort, season, price, stock))
        stock = p["s1"] * (stock - catch) ** p["s2"] + error["stock_sd"]
        if not (catch > 0 and stock > 5000):
            return None
    return series.join(pd.DataFrame(rows, series.index, ["catch", "effort", "season", "price", "stock"]))


def paper_fishery(seed):
    """All five equations with Table 3's values, under quotas equal to the catches that the paper's tables imply.

    Returns the series and the true stock. A stock that collapses is drawn again.
    """
    rng = np.random.default_rng(seed)
    while (series := _paper_draw(rng)) is None:
        pass
    return series.drop(columns="stock"), series["stock"]


def schaefer_fishery(seed, stock_sd=0.03, index_sd=0.08):
    """Fifty years of a stock with r = 0.4, K = 1000 and q = 0.002 that is fished down and recovers."""
    rng, stock, rows = np.random.default_rng(seed), 900.0, []
    for rate in np.r_[np.linspace(0.03, 0.38, 22), np.linspace(0.3, 0.08, 14), np.linspace(0.08, 0.2, 14)]:
        rows.append((rate * stock, 0.002 * stock * rng.lognormal(0, index_sd), stock))
        stock = (stock + 0.4 * stock * (1 - stock / 1000) - rate * stock) * rng.lognormal(0, stock_sd)
    series = pd.DataFrame(rows, pd.RangeIndex(1970, 2020, name="year"), ["catch", "index", "stock"])
    return series.drop(columns="stock"), series["stock"]


# Harvest rates over Fmsy, at even steps through the series.
HISTORIES = {
    "fished down, then eased": (0.2, 1.2, 2.0, 0.8, 0.6),
    "one-way trip": (0.1, 0.5, 1.0, 1.4, 1.7),
    "depleted at first": (1.8, 1.6, 0.7, 0.4, 0.8),
    "lightly fished": (0.1, 0.3, 0.5, 0.6, 0.5),
}


def varied_fishery(seed):
    """A stock with K = 1000 whose curve, growth, errors, history and surveys are all drawn at random.

    Returns the series, the options that a user would know, the true course by year, and the true parameters.
    """
    rng = np.random.default_rng(seed)
    history, is_fox, years = list(HISTORIES)[seed % 4], rng.random() < 0.3, int(rng.integers(25, 56))
    fmsy, stock_sd = np.exp(rng.uniform(np.log(0.05), np.log(0.35))), rng.uniform(0.03, 0.15)
    stock_msy = 1000 / (np.e if is_fox else 2)
    pressure = np.interp(np.linspace(0, 4, years), range(5), HISTORIES[history]) * rng.lognormal(0, 0.15, years)
    rates = np.minimum(fmsy * pressure, 0.8)
    stocks = [1000 * (rng.uniform(0.25, 0.6) if history == "depleted at first" else rng.uniform(0.8, 1.05))]
    for rate in rates:
        growth = fmsy * np.log(1000 / stocks[-1]) if is_fox else 2 * fmsy * (1 - stocks[-1] / 1000)
        stocks.append(stocks[-1] * (1 + growth - rate) * rng.lognormal(0, stock_sd))
    now, following = np.array(stocks[:-1]), np.array(stocks[1:])
    series = pd.DataFrame({"catch": rates * now}, pd.RangeIndex(1970, 1970 + years, name="year"))
    for name in ("index_a", "index_b")[: rng.integers(1, 3)]:
        timing, se = rng.choice([0, 0.5]), rng.uniform(0.1, 0.3) * rng.uniform(0.7, 1.3, years)
        index = 0.01 * (now + timing * (following - now)) * rng.lognormal(0, se)
        seen = (np.arange(years) >= rng.integers(0, years // 2)) & (rng.random(years) > 0.15)
        series[name], series[f"timing_{name}"] = np.where(seen, index, np.nan), timing
        if rng.random() < 0.5:
            series[f"se_{name}"] = 0.7 * se  # A survey's own errors leave some out.
    course = pd.DataFrame({"smoothed": now, "b_bmsy": now / stock_msy, "f_fmsy": rates / fmsy}, series.index)
    truth = {"msy": fmsy * stock_msy, "K": 1000, "fmsy": fmsy, **course.iloc[-1][["b_bmsy", "f_fmsy"]]}
    return series, {"growth": "fox" if is_fox else "schaefer"}, course, truth
