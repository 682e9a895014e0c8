import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seasam.errors import SeasamError
from seasam.stocks import ControlRule, fit_stock, projections, retrospective_runs
from seasam.stocks.control import kobe_draws
from seasam.stocks.growth import PellaTomlinson, Power, Schaefer
from seasam.stocks.retrospective import mohns_rho
from simulated_stocks import schaefer_fishery, varied_fishery

SERIES, STOCK = schaefer_fishery(0)
KNOWN = {"r": 0.4, "K": 1000, "q": 0.002, "stock_sd": 0.05, "index_sd": 0.08, "depletion": 0.9}


@pytest.fixture(scope="module")
def fit():
    return fit_stock(SERIES)


@given(st.floats(0.1, 0.9), st.sampled_from([0.6, 1.0, 2.0, 3.5]))
def test_each_curve_peaks_where_it_says(r, shape):
    growth, stocks = PellaTomlinson(r, 500.0, shape), np.linspace(1, 500, 5000)
    surplus = growth.next_stock(stocks, 0) - stocks
    assert growth.steady_state(0) == pytest.approx((stocks[surplus.argmax()], surplus.max()), rel=1e-3)
    assert growth.slopes(growth.steady_state(0.03)[0], 0)[0] == pytest.approx(1.03)
    np.testing.assert_allclose(
        np.gradient(np.gradient(surplus, stocks), stocks)[2500], growth.curvature(stocks[2500], 0)[0, 0], rtol=1e-3
    )
    if shape == 1:
        np.testing.assert_allclose(surplus, r * stocks * np.log(500 / stocks), atol=1e-6)
    if shape == 2:
        np.testing.assert_allclose(surplus + stocks, Schaefer(r, 500.0).next_stock(stocks, 0))


@pytest.mark.parametrize("kind", [Power, Schaefer])
def test_a_curve_is_found_from_its_peak(kind):
    assert kind.yielding(30.0, 200.0).steady_state(0) == pytest.approx((200, 30))


def particle_filter(series, K=1000, count=20_000):
    """The log likelihood, and the last year's stocks, at the known values."""
    rng, total = np.random.default_rng(0), 0
    stock = 0.9 * K * rng.lognormal(0, 0.05, count)
    for year in series.itertuples():
        following = np.maximum(stock + 0.4 * stock * (1 - stock / K) - year.catch, 1e-9) * rng.lognormal(0, 0.05, count)
        if year.index > 0:
            sd, late = np.hypot(0.08, year.se_index), year.timing_index
            miss = np.log(year.index / (0.002 * stock ** (1 - late) * following**late))
            weights = np.exp(-((miss / sd) ** 2) / 2) / (sd * np.sqrt(2 * np.pi))
            total += np.log(weights.mean())
            kept = rng.choice(count, count, p=weights / weights.sum())
            stock, following = stock[kept], following[kept]
        last, stock = stock, following
    return total, last


DETAILED = SERIES.assign(index=SERIES["index"].loc[1980:], se_index=np.resize([0.02, 0.15], 50), timing_index=0.4)


def test_the_likelihood_and_the_states_agree_with_a_particle_filter():
    (log_likelihood, last), found = particle_filter(DETAILED), fit_stock(DETAILED, fixed=KNOWN)
    assert found.log_likelihood == pytest.approx(log_likelihood, abs=0.3)
    ours = found.biomass.loc[2019, ["smoothed", "smoothed_low", "smoothed_high"]].tolist()
    assert ours == pytest.approx(np.quantile(last, [0.5, 0.025, 0.975]), rel=0.015)


def test_the_posterior_agrees_with_quadrature():
    grid = np.geomspace(850, 1200, 25)
    logs = np.array([particle_filter(DETAILED, K, 3000)[0] for K in grid]) - (np.log(grid / 900) / 0.05) ** 2 / 2
    weights = np.exp(logs - logs.max())
    expected = np.interp([0.5, 0.025, 0.975], (np.cumsum(weights) - weights / 2) / weights.sum(), grid)
    fixed = {name: value for name, value in KNOWN.items() if name != "K"}
    found = fit_stock(DETAILED, fixed=fixed, priors={"K": tuple(900 * np.exp([-0.098, 0.098]))})
    assert found.parameters.loc["K", ["estimate", "low", "high"]].tolist() == pytest.approx(expected, rel=0.01)


def test_the_status_is_found_and_is_owed_to_the_data(fit):
    for name, true in {"b_bmsy": STOCK / 500, "f_fmsy": SERIES["catch"] / STOCK / 0.2}.items():
        assert true.between(fit.status[f"{name}_low"], fit.status[f"{name}_high"]).mean() > 0.9
        assert fit.parameters.at[name, "estimate"] == pytest.approx(fit.status.at[2019, name])
        assert fit.parameters.at[name, "prior_share"] < 0.1
    assert fit.priors.at["r", "narrowing"] > 0.7


def test_a_prior_does_not_pass_for_an_estimate():
    found = fit_stock(SERIES, priors={"r": (0.39, 0.41)})
    assert found.parameters.at["r", "status"] == "mostly prior"
    assert found.priors.at["r", "narrowing"] == pytest.approx(0, abs=0.12)
    assert found.parameters.at["msy", "status"] == "estimated"


def test_the_status_outlives_an_unknown_size():
    swing = np.exp(0.5 * np.sin(np.arange(40) / 3) + np.random.default_rng(0).normal(0, 0.1, 40))
    found = fit_stock(pd.DataFrame({"catch": 100 * swing, "index": swing}))
    assert found.parameters.loc[["K", "msy"], "status"].tolist() == ["not identified", "mostly prior"]
    assert found.status.notna().all(axis=None)
    assert "control rule" not in set(projections(found)["scenario"])


def test_a_year_with_a_large_error_counts_for_little(fit):
    spoiled = SERIES.assign(index=SERIES["index"] * np.where(SERIES.index == 2019, 3, 1))
    found = fit_stock(spoiled.assign(se_index=np.where(SERIES.index == 2019, 2, 0.05)))
    assert found.parameters.at["b_bmsy", "estimate"] == pytest.approx(fit.parameters.at["b_bmsy", "estimate"], rel=0.1)


def test_the_shape_sets_the_peak():
    fox, free = (fit_stock(SERIES, growth).parameters for growth in ("fox", "pella"))
    assert fox.at["stock_msy", "estimate"] / fox.at["K", "estimate"] == pytest.approx(1 / np.e)
    assert free.at["n", "low"] < 2 < free.at["n", "high"]


def test_projections_settle_at_the_closed_form():
    found = fit_stock(SERIES, fixed=KNOWN | {"stock_sd": 0.005})
    ends = projections(found, [0, 75, 130], years=60).groupby("scenario").last()
    assert ends["b_bmsy"].tolist() == pytest.approx([2, 0, 1.5, 1.2], abs=0.02)
    assert ends["shortfall_chance"].tolist() == [0, 1, 0, 0]


def test_the_control_rule_closes_ramps_and_stops_at_msy():
    assert ControlRule().quota(np.array([0.2, 0.625, 1, 3]), 100) == pytest.approx([0, 25, 80, 100])


def test_a_retrospective_run_is_the_fit_of_the_shorter_series(fit):
    runs, shorter = retrospective_runs(fit, 1), fit_stock(SERIES.loc[:2018]).status.at[2018, "b_bmsy"]
    assert mohns_rho(runs).at[0, "rho"] == pytest.approx(shorter / fit.status.at[2018, "b_bmsy"] - 1)


def test_maximum_likelihood_has_a_status_and_draws_that_match_it(fit):
    found = fit_stock(SERIES, priors=False)
    ours = found.parameters.loc["b_bmsy", ["estimate", "low", "high"]].tolist()
    assert ours == pytest.approx(fit.parameters.loc["b_bmsy", ["estimate", "low", "high"]].tolist(), rel=0.05)
    assert kobe_draws(found)["b_bmsy"].quantile([0.5, 0.025, 0.975]).tolist() == pytest.approx(ours, rel=0.02)


@pytest.mark.slow
def test_the_bands_hold_the_truth_on_varied_stocks():
    covered = []
    for seed in range(16):
        series, options, course, _ = varied_fishery(seed)
        status = fit_stock(series, **options).status
        covered += [
            course[name].between(status[f"{name}_low"], status[f"{name}_high"]).mean() for name in ("b_bmsy", "f_fmsy")
        ]
    assert np.mean(covered) > 0.9


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"priors": {"k": (1, 2)}}, "Did you mean 'K'"),
        ({"priors": {"r": (0.5, 0.5)}}, "rising range"),
        ({"priors": {"r": "medum"}}, "Did you mean 'medium'"),
        ({"priors": {"depletion": (40, 80)}}, "Give shares"),
        ({"priors": {"r": "low"}, "fixed": {"r": 0.3}}, "Keep one"),
        ({"priors": {"r": "low"}, "growth": "power"}, "do not go with the power equation"),
        ({"growth": "fox", "fixed": {"n": 3}}, "choose the growth 'pella'"),
        ({"fixed": {"K": 50}}, "below the largest catch"),
        ({"fixed": {"index_sd": 0}}, "no standard error"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(SeasamError, match=message):
        fit_stock(SERIES, **options)
