"""Regions and years on the default project, as users ask for them."""

import numpy as np
import pandas as pd
import pytest

from seasam import Scenario, SeasamError, solve, solve_file
from seasam.cge.nation.results import NATION, blocks_of
from seasam.cge.nation.scenarios import by_region
from seasam.cge.paths import Mobility, Walk
from seasam.impacts.rerouting import reroute
from seasam.stages.cge.economy import square_of
from seasam.stages.regions.finished import Finished
from seasam.stages.regions.nation import nation_of, nation_tables
from seasam.stages.settings import read_settings
from support import edit, seasam

GROWTH = "growth: {r: 0.4, b_k: 0.3, biomass: 300, r_range: [0.3, 0.5]}"
REBUILD = f"species:\n  Pollock:\n    catch_limit: {{1: -30%, 4: base_rate}}\n    limit_binds: +50%\n    {GROWTH}\n"


@pytest.fixture(scope="module")
def nation(default_run):
    return nation_of(nation_tables(Finished(default_run), read_settings(default_run).fleets))


@pytest.fixture
def solved(default_run, tmp_path):
    def solve_text(text, **options):
        (tmp_path / "it.yaml").write_text(text, encoding="utf-8")
        return solve_file(tmp_path / "it.yaml", default_run, **options)

    return solve_text


def year_of(nation, scenarios, models):
    year = next(
        Walk(nation, [by_region(nation, Scenario(**each)) for each in scenarios], models, Mobility(4.0)).through(1)
    )
    assert year.cleared.failures == {}
    return year


def test_all_ten_regions_return_their_base_year(nation):
    cleared = year_of(nation, [{}], range(1, 9)).cleared
    assert len(cleared.values) == 10
    for cases, after in zip(cleared.cases, cleared.values, strict=True):
        np.testing.assert_allclose(after.X, cases.X, rtol=1e-9)
        np.testing.assert_allclose(after.EV, 0, atol=1e-4)
        np.testing.assert_allclose(after.TSAV - after.ITOT, 0, atol=1e-9 * after.GRP.max())


def test_kodiak_in_the_nation_is_close_to_kodiak_alone(nation, kodiak):
    changes = {"fleets": {"trawl": {"stock": "-30%"}}}
    within = year_of(nation, [changes], range(1, 9)).cleared.values[list(nation.regions).index("KIB")]
    np.testing.assert_allclose(within.EV, solve(kodiak, {"it": Scenario(**changes)}).values.EV, rtol=0.1)


@pytest.mark.slow
def test_questions_of_known_direction_hold_for_the_nation_and_those_who_own_the_fleets(nation):
    changes = [
        ("price", "-10%", -1),
        ("price", "+10%", 1),
        ("stock", "-30%", -1),
        ("stock", "+10%", 1),
        ("catch_limit", "-20%", -1),
    ]
    questions = [{"species": {"Pollock": {key: change}}} for key, change, _ in changes]
    questions += [{"regions": {"KIB": {"fleets": {each: {"catch_limit": 0} for each in ("trawl", "non_trawl")}}}}]
    year, signs = year_of(nation, questions, range(1, 9)), np.repeat([*(each[2] for each in changes), -1], 8)
    found = {each.region: each.columns for each in blocks_of(nation, year, "trawl") if each.table == "results"}
    for region, measure in ((NATION, "net_benefit"), ("KIB", "welfare_change"), ("WOC", "earned_elsewhere_change")):
        np.testing.assert_array_equal(np.sign(found[region][measure]), signs, err_msg=region)


def test_at_fixed_prices_industries_answer_spending_as_the_mrsam_multipliers_say(nation, stage):
    changes = {"transfers": 1.0, "national_supply": "unlimited", "elasticities": {"transformation": 1e3}}
    cleared, mrsam = year_of(nation, [changes], [8]).cleared, stage("mrsam")
    spent, made = {}, {}
    for (region, economy), cases, after in zip(nation.regions.items(), cleared.cases, cleared.values, strict=True):
        spent |= dict(
            zip((f"{region}:{each}" for each in economy.commodities), (after.HC - cases.HC)[0].sum(1), strict=True)
        )
        made |= dict(zip((f"{region}:{each}" for each in economy.industries), (after.X - cases.X)[0], strict=True))
    accounts = mrsam["accounts"].query("version == 'gear'").set_index("label")
    sam = square_of(mrsam["cells"].query("version == 'gear'"), accounts.index.tolist())
    outside, accounts = (
        accounts.index[accounts["kind"].isin(["foreign", "domestic"])],
        accounts[accounts["region"] != ""],
    )
    ours = accounts.index[accounts["kind"].isin(["industry", "commodity"])]
    a = reroute(sam, accounts.assign(exports=sam.loc[accounts.index, outside].sum(axis=1))).coefficients.loc[ours, ours]
    expected = pd.Series(np.linalg.solve(np.eye(len(a)) - a, pd.Series(spent).reindex(ours, fill_value=0)), ours)
    industries, region = ours.intersection(list(made)), accounts["region"]
    found, expected = (
        each[industries].groupby(region).sum()[["KIB", "RAK", "WOC", "RUS"]] for each in (pd.Series(made), expected)
    )
    np.testing.assert_allclose(found, expected, rtol=0.02)


def test_a_path_of_one_region_has_years_stocks_and_present_values(solved):
    tables = solved(REBUILD + "years: 12\ndiscount_rate: 3%\nmodels: [8]\n")
    results, stocks = tables["results"], tables["stocks"]
    assert "region" not in results
    assert results["year"].tolist() == list(range(2014, 2026))
    biomass, catch = stocks["biomass"].to_numpy(), stocks["catch"].to_numpy()
    np.testing.assert_allclose(biomass[1:], (biomass + 0.4 * biomass * (1 - biomass / 1000) - catch)[:-1])
    np.testing.assert_allclose(stocks["reference_biomass"], 300)
    np.testing.assert_allclose(catch[:3], 0.7 * 0.4 * 300 * 0.7)
    sums = (results["welfare_change"] / 1.03 ** np.arange(12)).cumsum()
    row = tables["present_values"].set_index("measure").loc["welfare_change"]
    assert row["present_value"] == pytest.approx(sums.iloc[-1])
    assert row["payback_year"] == results["year"][sums > 0].iloc[0] > 2017


def test_a_projected_stock_takes_the_place_of_growth(solved):
    text = "species:\n  Pollock: {stock: {2015: +20%}, reference_stock: [0%, -10%]}\nyears: 2\nmodels: [8]\n"
    tables = solved(text)
    np.testing.assert_allclose(tables["stocks"][["biomass", "reference_biomass"]], [[1, 1], [1.2, 0.9]])
    assert np.sign(tables["results"]["welfare_change"].round(6)).tolist() == [0, 1]


@pytest.mark.slow
def test_a_draw_does_not_depend_on_the_size_of_the_sample(solved):
    few, more = (solved(REBUILD + "years: 5\nmodels: [5]\n", draws=count) for count in (3, 20))
    shared = more["draws"].query("draw < 3")
    np.testing.assert_allclose(few["draws"]["welfare_change"], shared["welfare_change"], atol=1e-8)
    spread = more["present_value_intervals"].set_index("measure").loc["welfare_change"]
    assert spread["low"] < spread["central"] < spread["high"]
    assert spread["solved"] == 20


def test_a_comparison_and_a_grid_work_across_years(solved):
    text = "like: catchability_30\ncompare_to: baseline\nyears: 2\nmodels: [8]\nspecies: {Pollock: {growth: false}}\n"
    tables = solved(text + "vary: {discount_rate: [0, 1]}\n")
    gap = tables["results"].query("scenario == 'it minus baseline'")["harvest_pct"]
    assert gap.iloc[0] == pytest.approx(gap.iloc[1])
    assert gap.iloc[0] > 5
    undiscounted, halved = tables["grid"].query("measure == 'welfare_change'")["present_value"]
    assert halved == pytest.approx(0.75 * undiscounted)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("species: {Pcod: {catch_limit: control_rule}}\nyears: 3", "no stock is known there. Give it `growth`"),
        ("species: {Pcod: {growth: polock}}\nyears: 3", "Did you mean 'pollock'"),
        ("species: {Halibut: {growth: halibut}}\nyears: 3", "no catch for the base year, 2014"),
        ("species: {Pcod: {catch_limit: {2025: -5%}}}\nyears: 3", "the year 2025, and the path runs from 2014 to 2016"),
    ],
)
def test_a_mistake_names_the_file_and_the_cure(solved, text, message):
    with pytest.raises(SeasamError, match=f"it.yaml: .*{message}"):
        solved(text)


def test_an_unknown_region_is_named(nation):
    with pytest.raises(SeasamError, match=r"names 'KIb'.*Did you mean 'KIB'"):
        by_region(nation, Scenario(regions={"KIb": {}}))


@pytest.mark.slow
def test_the_target_gives_tables_charts_and_a_section_of_the_report(project):
    for name in ("catch_shares_by_region", "pollock_rebuilding"):
        edit(project, f"config/scenarios/{name}.yaml", r"^draws: \d+", "draws: 2")
    edit(project, "config/scenarios/pollock_rebuilding.yaml", "^years: 20", "years: 7")
    finished = seasam("run", project, "regions")
    assert finished.returncode == 0, finished.stderr
    folder = project / "outputs/regions"
    results = pd.read_csv(folder / "results.csv").query("scenario == 'catch_shares_by_region' and model == 1")
    by_name = results.set_index("region")
    assert by_name.at["WOC", "earned_elsewhere_change"] > 1
    assert by_name.at[NATION, "welfare_change"] == pytest.approx(by_name["welfare_change"].drop(NATION).sum())
    stocks = pd.read_csv(folder / "stocks.csv")
    assert (stocks["biomass"] > stocks["reference_biomass"])[1:].all()
    assert len(list(folder.glob("*.png"))) == 6
    assert "Pollock rebuilding" in (project / "outputs/report/index.html").read_text(encoding="utf-8")
