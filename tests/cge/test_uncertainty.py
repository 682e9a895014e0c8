import io
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from seasam import Scenario, SeasamError, load_economy, solve, solve_file
from seasam.cge import sampling
from seasam.lineage import Figure
from seasam.sources.lookup import Parameters
from seasam.stages.cge.draws import solve_draws
from seasam.stages.cge.economy import gather_fleet
from seasam.stages.cge.replay import Replay
from seasam.tables import read_stored
from support import build, edit, seasam

BASELINE = Scenario(fleets={"trawl": {"regime": "rationalized", "catchability": "+20%"}})
PAPER = {"residency": "average", "export_demand": "flat", "plant_capital": "shared"}
MEASURES = ["effort_pct", "harvest_pct", "rent", "rva_change", "welfare_change", "per_capita_welfare_change"]


@pytest.fixture(scope="module")
def replay(default_run):
    return Replay.load(default_run)


def ref_of(replay, label):
    return replay.inputs.set_index("label").at[label, "ref"]


def written(folder, text, name="mine.yaml"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("uniform", stats.uniform(1, 3)),
        ("log_uniform", stats.loguniform(1, 4)),
        ("triangular", stats.triang(1 / 3, 1, 3)),
    ],
)
def test_distributions(name, expected):
    quantiles = np.linspace(0, 1, 21)
    np.testing.assert_allclose(sampling.drawn(quantiles, name, 1, 2, 4), expected.ppf(quantiles))


@pytest.mark.parametrize("method", ["sobol", "monte_carlo"])
def test_a_sample_is_seeded_and_a_larger_one_extends_it(method):
    small, large, other = (sampling.design(method, *each) for each in ((100, 5, 1), (700, 5, 1), (100, 5, 2)))
    assert (small == large[:100]).all()
    assert (small != other).all()


def test_variance_shares_match_a_closed_form():
    quantiles = sampling.design("sobol", 4096, 5, 1)
    x = 2 * quantiles.T - 1
    # On [-1, 1], x has the variance 1/3, its square 4/45, and a product of two 1/9.
    outcome, parts = -2 * x[0] + 3 * x[1] ** 2 + 3 * x[2] * x[3], np.array([4 / 3, 0.8, 0, 0, 0])
    shares, signs = sampling.variance_shares(quantiles, np.column_stack([outcome, 0 * outcome]))
    np.testing.assert_allclose(shares[:, 0], parts / (parts.sum() + 1), atol=0.005)
    assert signs[0, 0] == -1
    assert np.isnan(shares[:, 1]).all()


def test_a_draw_gives_the_results_of_a_project_rebuilt_with_its_inputs(replay, project, stage):
    changes = {
        "labor_share, KIB": ("assumptions", "^(labor_share,KIB,,)0.48", 0.43),
        "openness_cut": ("assumptions", "^(openness_cut,,,)0.1", 0.15),
        "sale_price, trawl": ("quota", "^(sale_price,trawl,,)1900", 1700),
        "lease_rate, non_trawl, Halibut": ("quota", "(Halibut,)0.446", 0.35),
        "armington, fishing": ("elasticities", "^(armington,fishing,)1.42", 3),
        "resident_labor, KIB, fishing": ("residency", "^(resident_labor,KIB,fishing,)0.599", 0.5),
        "export_demand": ("export_demand", "^(export_demand,,)4", 5),
    }
    values = replay.run({ref_of(replay, label): np.array([value]) for label, (*_, value) in changes.items()})
    drawn = solve_draws({name: stage(name) for name in ("calibration", "results")}, values, "catch_shares")
    for source, old, value in changes.values():
        edit(project, f"raw/{source}.csv", old, rf"\g<1>{value}")
    edit(project, "config/config.yaml", r"(?s)^mrsam:.*?(?=^\w|\Z)|\Z", "")
    build(project, "calibration", rerun=["ledger"])
    rebuilt = solve(load_economy(project), {"s": BASELINE}).results("trawl")
    np.testing.assert_allclose(drawn[MEASURES], rebuilt[MEASURES], rtol=1e-4, atol=1e-4)


def test_the_scales_are_the_scenario_and_the_sam_that_they_stand_for(replay, stage, kodiak):
    values = replay.run({"model:catchability": np.array([0.5]), "model:local_purchase_share": np.array([0.8])})
    drawn, sam = solve_draws({"calibration": stage("calibration")}, values, BASELINE), kodiak.sam.copy()
    for good, local, exports, imports in zip(kodiak.commodities, *map(kodiak.base.get, "DEM"), strict=True):
        if exports and imports and "processing-C" not in good:
            sam.loc[good, "Rest of the world"] += 0.2 * local
            sam.loc["Rest of the world", good] += 0.2 * local
    scenario = Scenario(fleets={"trawl": {"regime": "rationalized", "catchability": "+10%"}})
    expected = solve(replace(kodiak, sam=sam), {"s": scenario}).results("trawl")
    np.testing.assert_allclose(drawn[MEASURES], expected[MEASURES], rtol=1e-7)


def test_a_draw_that_fails_is_kept_and_spoils_no_other(replay, stage):
    values = replay.run({ref_of(replay, "sale_price, trawl"): np.array([1900, 4000, np.nan])})
    drawn = solve_draws({"calibration": stage("calibration")}, values, BASELINE.model_copy(update=PAPER), [3])
    expected = stage("results")["results"].query("scenario == 'baseline' and model == 3")
    np.testing.assert_allclose(drawn.loc[[0], MEASURES], expected[MEASURES], rtol=1e-8)
    assert "implies g = 1.231" in drawn.at[1, "failure"]
    assert drawn.at[2, "failure"]
    assert drawn.loc[1:, MEASURES].isna().all(axis=None)


def test_a_short_file_gives_intervals_under_all_closures(default_run):
    file = default_run / "config/scenarios/trawl_limit_cut.yaml"
    assert len(file.read_text().splitlines()) <= 10
    finished = seasam("solve", file, default_run, "--draws", 64, "--format", "csv")
    assert finished.returncode == 0, finished.stderr
    table = pd.read_csv(io.StringIO(finished.stdout), index_col=["scenario", "measure", "model"]).sort_index()
    welfare = table.loc["trawl_limit_cut", "welfare_change"]
    assert welfare.index.tolist() == list(range(1, 9))
    assert ((welfare["low"] < welfare["central"]) & (welfare["central"] < welfare["high"])).all()
    assert welfare.at[3, "probability_of_gain"] > 0.8
    assert welfare.at[8, "probability_of_gain"] == 0
    assert "Residency: each fleet's and plant's own" in finished.stderr
    # A limit can only lower the catch, which shows only if each draw is compared with itself.
    assert (table.loc["trawl_limit_cut minus baseline", "harvest_pct"]["high"] <= 1e-7).all()


def test_failed_draws_are_counted_and_left_out_of_the_intervals(project, tmp_path):
    edit(
        project, "raw/uncertainty/ranges.csv", "^,sale_price,,,triangular,-20%,.20%", ",sale_price,,,uniform,1000,5000"
    )
    tables = solve_file(written(tmp_path, "like: baseline\ndraws: 64\nmodels: [3]"), project)
    # g reaches 1 at a price of 1900 / 0.5847, and Sobol points fall evenly on either side.
    rent = tables["intervals"].set_index("measure").loc["rent"]
    assert rent["failed"] == pytest.approx(64 * (5000 - 3249.5) / 4000, abs=1)
    assert rent["failed"] == (tables["draws"]["failure"] != "").sum() == 64 - rent["solved"]
    assert [rent["low"], rent["high"]] == pytest.approx(np.nanquantile(tables["draws"]["rent"], [0.025, 0.975]))


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (",labour_share,,,uniform,-5%,+5%,", "the model has no input.*Did you mean 'labor_share'"),
        (",labor_share,,,uniform,0.6,0.7,", "for 'labor_share, KIB'.*must hold the figure itself"),
        (",labor_share,,,uniform,,+5%,", "low is ''"),
    ],
)
def test_a_bad_range_is_refused(project, tmp_path, row, message):
    edit(project, "raw/uncertainty/ranges.csv", r"\Z", row + "\n")
    last = len((project / "raw/uncertainty/ranges.csv").read_text(encoding="utf-8").splitlines())
    with pytest.raises(SeasamError, match=f"line {last}: {message}"):
        solve_file(written(tmp_path, "draws: 4"), project)


def test_a_factorial_grid_has_every_combination(default_run, tmp_path, stage):
    text = "like: baseline\nresidency: average\nexport_demand: flat\nplant_capital: shared\n"
    text += "vary:\n  fleets: {trawl: {catchability: [0%, +20%], stock_elasticity: [+10%, 1.5, null]}}"
    grid = solve_file(written(tmp_path, text), default_run)["grid"]
    assert len(grid) == 2 * 3 * 8
    rents = grid.groupby(["fleets.trawl.catchability", "fleets.trawl.stock_elasticity"])["rent"].agg(list)
    expected = stage("results")["results"].groupby("scenario")["rent"].agg(list)
    assert rents["+20%", "+10%"] == pytest.approx(expected["stock_elasticity_high"])
    assert rents["0%", "null"] == pytest.approx(expected["catchability_0"])
    assert grid["failure"].str.contains("would be 1.5").sum() == 16


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("like: basline", "mine.yaml, at like: there is no scenario 'basline'. Did you mean 'baseline'"),
        ("fleets: {trawl: {catchlimit: -5%}}", "mine.yaml, at fleets.trawl: unknown key.*'catch_limit'"),
        ("fleets: {seine: {stock: -5%}}", "mine.yaml: `fleets` names 'seine'"),
        ("vary: {transfers: 3}", "at vary.transfers: give a list"),
        ("vary: {transfer: [3]}", "under `vary`: unknown key 'transfer'"),
        ("models: [9]", "mine.yaml, at models"),
    ],
)
def test_a_bad_scenario_file_is_refused(default_run, tmp_path, text, message):
    with pytest.raises(SeasamError, match=message):
        solve_file(written(tmp_path, text), default_run)


def test_the_workflow_solves_the_examples_with_results_for_every_sector(default_run):
    results, sectors = (pd.read_csv(default_run / f"outputs/cge/scenarios/{x}.csv") for x in ("results", "sectors"))
    assert {"scarcer_fish", "vessel_buyback", "vessel_removal"} <= set(results["scenario"])
    assert results["failure"].isna().all()
    totals = sectors.groupby(["scenario", "model"], sort=False).agg({"jobs_change": "sum", "price_pct": "count"})
    np.testing.assert_allclose(totals["jobs_change"], results["jobs_change"], atol=1e-8)
    assert (totals["price_pct"] == 16).all()


def test_household_classes_split_welfare_and_can_be_sampled(project, tmp_path, stage):
    edit(project, "config/config.yaml", "^cge:", "cge:\n  household_classes: true")
    build(project, "calibration", rerun=["calibration"])
    tables = solve_file(written(tmp_path, "like: baseline\ndraws: 8"), project)
    welfare = tables["households"].pivot(index="model", columns="household", values="welfare_change")
    assert welfare.shape == (8, 3)
    np.testing.assert_allclose(welfare.sum(axis=1), tables["results"]["welfare_change"])
    together = stage("results")["scenario_results"].query("scenario == 'catch_shares'")
    np.testing.assert_allclose(tables["results"]["rent"], together["rent"], rtol=1e-3)
    assert (tables["draws"]["failure"] == "").all()


def gathered(stage, quota, link=None):
    """The trawl fleet of accounts that name no species."""
    balanced = {name: stage("balanced")[name].query("region == 'KIB'") for name in ("entries", "accounts")}
    rows = [("lease_rate", "", 0.3), ("openness_cut", "", 0), ("stock", "", 1), *quota]
    rows = pd.DataFrame(rows, columns=["name", "species", "value"])
    parameters = Parameters([rows.assign(region="", subject="", only_in="", file="quota.csv", line=2, ref="r")], "KIB")
    accounts = balanced["accounts"].assign(species="").replace({"sam_account": {"Trawl fishing": "Draggers"}})
    return gather_fleet("trawl", parameters, balanced["entries"], accounts, link)[0]


def test_accounts_with_no_species_need_the_share_under_quota(stage):
    fleet = gathered(stage, [("share_under_quota", "Rockfish", 0.1)])
    assert (fleet.industry, float(fleet.quota_species[0].revenue)) == ("Draggers", pytest.approx(5.235, abs=1e-3))
    with pytest.raises(SeasamError, match="does not tell Rockfish from the rest"):
        gathered(stage, [("lease_rate", "Rockfish", 0.4)])


def test_stock_estimates_replace_only_what_they_give(stage):
    link = pd.DataFrame({"fleet": ["trawl"], "stock": np.nan, "stock_elasticity": 0.4, "stock_elasticity_ref": "s:g"})
    fleet = gathered(stage, [], link)
    assert isinstance(fleet.stock_elasticity, Figure)
    assert (fleet.stock_elasticity.value, fleet.stock_elasticity.ref, fleet.stock.ref) == (0.4, "s:g", "r")


@pytest.mark.slow
def test_chunks_run_on_a_cluster_resume_and_move_no_digit(project):
    edit(project, "config/config.yaml", r"\Z", "\nuncertainty: {scenarios: [mine], chunk_size: 1}\n")
    file = written(project / "config/scenarios", "like: baseline\nmodels: [1, 8]\ndraws: 300")
    written(project, '#!/bin/sh\necho "$1" >> submitted\nsh "$1" > /dev/null 2>&1 &\necho $!\n', "submit").chmod(0o755)

    def on_the_cluster(target):
        remote = ["--executor", "cluster-generic", "--cluster-generic-submit-cmd", "./submit", "--jobs", "2"]
        only = ["--allowed-rules", "solve_chunk", "gather_chunks", "--seconds-between-status-checks", "1"]
        command = [sys.executable, "-m", "snakemake", target, *remote, *only]
        finished = subprocess.run(command, cwd=project, capture_output=True, text=True, timeout=900, check=False)
        assert finished.returncode == 0, finished.stderr
        return len((project / "submitted").read_text().splitlines())

    assert on_the_cluster("interim/chunks/mine.draws.256-300") == 1
    # The finished chunk is not solved again: only the other one and the summary are.
    assert on_the_cluster("interim/uncertainty") == 3
    chunked = read_stored(project / "interim/uncertainty")
    assert seasam("solve", file, project, "-o", project / "at once").returncode == 0
    for name in ("draws", "intervals", "account_intervals", "drivers"):
        numbers = chunked[name].select_dtypes("number")
        at_once = pd.read_csv(project / f"at once/{name}.csv")
        pd.testing.assert_frame_equal(numbers, at_once[numbers.columns], check_exact=True, check_dtype=False)
