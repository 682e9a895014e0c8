"""A fit with priors: its estimates, and how much of each is owed to the priors."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np
import pandas as pd
from scipy import special

from seasam.errors import listing
from seasam.stocks.diagnostics import diagnose
from seasam.stocks.fit import (
    DERIVED,
    ESTIMATED,
    FIXED,
    MOSTLY_PRIOR,
    NOT_IDENTIFIED,
    NUMBERS,
    QUANTILES,
    RATIOS,
    Draws,
    StockFit,
    general_notes,
    last_fished_year,
)
from seasam.stocks.growth import PellaTomlinson
from seasam.stocks.kalman import Array
from seasam.stocks.production.model import Production
from seasam.stocks.production.priors import Prior, Range
from seasam.stocks.production.sampling import Posterior, posterior_of
from seasam.stocks.production.yearly import bands, biomass_table, filtered, index_table
from seasam.stocks.search import WIDEST, Z
from seasam.stocks.series import catchability

MEANINGS = {
    "initial": "First year's stock",
    "r": "Growth rate",
    "n": "Shape: 2 is Schaefer's, and 1 Fox's",
    "depletion": "First year's stock over K",
    "stock_sd": "Error in stock (log)",
    "final_depletion": "Last year's stock over K",
    "fmsy": "Harvest rate at MSY",
    **DERIVED,
}
FEWEST_EFFECTIVE = 100
# A stock whose logarithm has a smaller standard deviation over the years shows nothing of its growth.
LEAST_MOVEMENT = 0.1
# Above this, a yearly shock is larger than most that growth and catch explain.
LARGE_SHOCK = 0.3


class _Summary:
    def __init__(self, model: Production, posterior: Posterior) -> None:
        self.model, self.posterior = model, posterior
        known, self.year = model.values(posterior.points), last_fished_year(model.series)
        self.stocks, self.at = np.exp(posterior.states[:, : model.years + 1]), self.year - model.series.index[0]
        self.growth = PellaTomlinson(known["r"], known["K"], known["n"])
        stock_msy, msy = self.growth.steady_state(0)
        stocks = self.stocks[:, :-1]
        self.ratios = {
            "b_bmsy": stocks / stock_msy[:, None],
            "f_fmsy": model.series["catch"].to_numpy() / stocks * (stock_msy / msy)[:, None],
            "b_k": stocks / known["K"][:, None],
        }
        self.meanings = MEANINGS | {name: text.format(self.year) for name, text in RATIOS.items()}
        draws = {"initial": stocks[:, 0], "r": known["r"], "n": known["n"], "depletion": self.ratios["b_k"][:, 0]}
        draws["stock_sd"] = known["stock_sd"]
        for index, se in model.observations.groupby("index", sort=False)["se"]:
            self.meanings |= {
                f"{index}_break": f"Factor on {index} from the break",
                catchability(index): f"Catchability of {index}",
                f"{index}_sd": f"Error in {index} (log)" + ", beyond its standard errors" * bool(se.any()),
            }
            for name in (each for each in (f"{index}_break", catchability(index)) if each in model.position):
                draws[name] = np.exp(posterior.states[:, model.position[name]])
            draws[f"{index}_sd"] = known[f"{index}_sd"]
        draws |= {"K": known["K"], "msy": msy, "stock_msy": stock_msy, "fmsy": msy / stock_msy}
        self.draws = draws | {name: ratio[:, self.at] for name, ratio in self.ratios.items()}
        self.believed = self._believed()
        self.open_above = self._open_above()
        self.only_noise = self.open_above and self._only_noise()
        low, high = np.quantile(stocks, QUANTILES[1:], axis=0)
        self.size_known = not self.only_noise and np.median(high / low) < WIDEST

    def _believed(self) -> dict[str, tuple[Prior, Array]]:
        """Each prior, and the logarithms of the draws of what it is about."""
        model, draws = self.model, self.draws | {"final_depletion": self.ratios["b_k"][:, -1]}
        found = {name: (prior, np.log(draws[name])) for name, prior in model.priors.items() if name in draws}
        for index in (each for each in model.indices if f"{each}_sd" in model.sampled):
            name = "error_ratio" + index.removeprefix("index")
            self.meanings[name] = f"Error in {index} over that in stock"
            found[name] = (model.priors["error_ratio"], np.log(draws[f"{index}_sd"] / draws["stock_sd"]))
        return found

    def _open_above(self) -> bool:
        """Whether the top tenth of K's prior fits about as well as its best tenth, so that only the prior bounds K."""
        if "K" not in self.believed:
            return False
        prior, logs = self.believed["K"]
        tenths = np.histogram(special.ndtr(prior.standardized(logs)), 10, (0, 1))[0]
        return bool(tenths[-1] > np.exp(-(Z**2) / 2) * tenths.max() and logs.std() > 0.4 * prior.sd)

    def _only_noise(self) -> bool:
        """Whether the stock barely moves over the years that have an index."""
        seen = self.model.observations["year"].unique() - self.model.series.index[0]
        return bool(np.log(np.median(self.ratios["b_k"][:, seen], axis=0)).std() < LEAST_MOVEMENT)

    def _prior_share(self, logs: Array) -> float:
        """The share of a quantity's variance that is the priors' own. For a normal posterior this is exact."""
        centered = logs - logs.mean()
        pulls = [np.mean(centered * prior.standardized(own)) for prior, own in self.believed.values()]
        return min(float(np.square(pulls).sum() / centered.var()), 1.0)

    def _row(self, name: str) -> tuple[list[float], str, float]:
        draws, blank = self.draws[name], [np.nan] * 4
        if name in self.model.fixed:
            return [self.model.fixed[name], *blank[1:]], FIXED, np.nan
        median, low, high = np.quantile(draws, QUANTILES)
        if high - low <= 1e-9 * median:
            return [median, 0.0, low, high], ESTIMATED if name in RATIOS else FIXED, np.nan
        logs = np.log(draws)
        share = self._prior_share(logs)
        follows_size = self.open_above and (name == "msy" or abs(np.corrcoef(logs, self.believed["K"][1])[0, 1]) > 0.5)
        if name in ("initial", "K", "stock_msy", *map(catchability, self.model.indices)):
            unknown = not self.size_known
        else:
            unknown = self.only_noise and name in ("msy", "r", "fmsy")
        if unknown:
            return blank, NOT_IDENTIFIED, share
        vague = share > 0.5 or follows_size or high > WIDEST * low or (self.only_noise and name in RATIOS)
        return [median, median * logs.std(), low, high], MOSTLY_PRIOR if vague else ESTIMATED, share

    def parameters(self) -> pd.DataFrame:
        rows = {name: self._row(name) for name in self.draws}
        return pd.DataFrame(
            [(self.meanings[name], *numbers, status, share) for name, (numbers, status, share) in rows.items()],
            pd.Index(rows, name="parameter"),
            ["meaning", *NUMBERS, "status", "prior_share"],
        )

    def priors(self) -> pd.DataFrame:
        rows = {}
        for name, (prior, logs) in self.believed.items():
            median, low, high = np.quantile(logs, QUANTILES)
            rows[name] = {
                "meaning": self.meanings[name],
                "origin": "default" if prior.default else "given",
                "prior_median": np.exp(prior.mean),
                "prior_low": prior.low,
                "prior_high": prior.high,
                **dict(zip(("median", "low", "high"), np.exp([median, low, high]), strict=True)),
                "shift": (median - prior.mean) / prior.sd,
                "narrowing": 1 - (high - low) / (2 * Z * prior.sd),
            }
        return pd.DataFrame.from_dict(rows, orient="index").rename_axis("parameter")

    def notes(self, parameters: pd.DataFrame, priors: pd.DataFrame) -> Iterator[str]:
        if self.only_noise:
            yield "The indices show no change beyond their own noise, so they say nothing of the stock's size or yield."
        elif self.open_above:
            yield (
                "The indices show no clear effect of fishing: a far larger stock fits about as well. Only the prior "
                "on K bounds the stock and MSY from above, and F/Fmsy from below."
            )
        if held := [name for name in self.model.fixed if name != "n"]:
            yield f"Fixed rather than estimated: {listing(held)}. The status and every band rest on that."
        if len(vague := parameters.index[parameters["status"] == MOSTLY_PRIOR]):
            yield f"Owed more to the priors than to the data: {listing(vague, limit=30)}. Try other priors."
        for name, row in priors.iterrows():
            if abs(row["shift"]) > Z and not (str(name).startswith("error_ratio") and row["origin"] == "default"):
                yield (
                    f"The data put {name} at {row['median']:.3g}, outside its prior of {row['prior_low']:.3g} to "
                    f"{row['prior_high']:.3g}. One of them, or the model, is wrong."
                )
        if (shock := np.median(self.draws["stock_sd"])) > LARGE_SHOCK:
            yield f"The stock's yearly error is {shock:.2f}: much of its course is not explained by growth and catch."
        if (size := self.posterior.effective_size) < FEWEST_EFFECTIVE:
            yield f"The posterior rests on only {size:.0f} effective draws, so it is rough. Compare another seed."


def fit_production(
    series: pd.DataFrame,
    growth: str,
    equations: list[str] | None,
    fixed: Mapping[str, float],
    break_year: int | None,
    priors: Mapping[str, Range | str],
    seed: int,
) -> StockFit:
    """The posterior medians and 95% intervals of checked series."""
    model = Production(series, growth, equations, fixed, break_year, priors)
    posterior = posterior_of(model, seed)
    with np.errstate(all="ignore"):
        summary, run = _Summary(model, posterior), filtered(model, posterior)
        parameters, believed = summary.parameters(), summary.priors()
        biomass = biomass_table(model, posterior, run, np.random.default_rng(seed))
        status = pd.concat([bands(name, ratio, series.index[0]) for name, ratio in summary.ratios.items()], axis=1)
        residuals = pd.DataFrame(np.median(run.residuals, axis=2), series.index, model.indices)
    diagnostics, draws = diagnose(residuals), summary.draws
    return StockFit(
        series,
        growth,
        parameters,
        biomass if summary.size_known else biomass * np.nan,
        residuals,
        diagnostics,
        posterior.log_likelihood,
        (*model.notes, *summary.notes(parameters, believed), *general_notes(series, parameters, diagnostics)),
        PellaTomlinson(*(float(np.median(draws[name])) for name in ("r", "K", "n"))),
        status,
        believed,
        index_table(model, posterior),
        Draws(summary.growth, draws["stock_sd"], True, summary.stocks[:, summary.at], summary.stocks[:, -1]),
        partial(
            fit_production,
            growth=growth,
            equations=equations,
            fixed=fixed,
            break_year=break_year,
            priors=priors,
            seed=seed,
        ),
    )
