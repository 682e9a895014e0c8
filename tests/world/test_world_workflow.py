"""The `world` target, its link to the regional model, and `seasam world`."""

import io
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from seasam.audit.contracts import run_contract
from seasam.audit.database import joined_lineage
from seasam.audit.replication import replication_table
from seasam.cli import main
from seasam.errors import SeasamError
from seasam.lineage import graded
from seasam.stages.cge.scenario_files import solve_file
from seasam.stages.world.base_year import base_tables, catalog_of, imputer_of, read_inputs
from seasam.stages.world.region import summed_up
from seasam.stages.world.scenarios import cautions, solve_world
from seasam.stages.world.settings import WorldSettings
from seasam.tables import read_stored
from seasam.world import Measure, invert, open_access, ranges
from seasam.world.imputation import IMPUTATIONS, USUAL, Choices
from support import ROOT, build
from worlds import TABLE_4, random_paper


@pytest.fixture(scope="module")
def solved(default_run, tmp_path_factory):
    project = shutil.copytree(default_run, tmp_path_factory.mktemp("world") / "project")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ranges, "IMPUTATIONS", {name: IMPUTATIONS[name] for name in ("slower_growth", "tax_on_cost")})
        build(project, "world", "outputs/world", rerun=["world"], contracts=True)
    return project, {path.name: read_stored(path) for path in (project / "interim").iterdir()}


def test_every_statement_of_the_paper_has_a_result_beside_it_graded_assumed(solved):
    _, stages = solved
    lineage = graded(joined_lineage(stages)).set_index("ref")
    statements = stages["catalog"]["statements"].query("paper == 'Kang 2025'")
    table = replication_table(statements, dict(lineage["value"]), "")
    assert len(table) == len(statements) > 30
    assert "fitted" not in set(table["role"])
    assert set(table[table["figure"].str.startswith("6.1")]["agrees"]) == {"yes"}
    assert set(lineage.filter(regex="^world(_price)?:", axis=0)["grade"]) == {"assumed"}


def test_the_contract_fails_on_each_kind_of_fault(solved):
    tables = solved[1]["world"]
    broken = {
        "checks": tables["checks"].assign(value=tables["checks"]["check"].map({"planner_lead": -1e-9}).fillna(1.01)),
        "fundamentals": tables["fundamentals"].assign(value=0.99),
        # Antarctic salmon, and Italy's subsidy over one tonne of tuna.
        "stocks": tables["stocks"].assign(
            first_harvest=tables["stocks"]["first_harvest"].mask(lambda x: x.index == 0, 4)
        ),
        "subsidies": tables["subsidies"].assign(tax_pct=4945316.0 * (tables["subsidies"]["country"] == "ITA")),
    }
    assert {each.status for each in run_contract(ROOT / "config/contracts/world.yaml", broken)} == {"failed"}


def test_ending_fuel_subsidies_is_within_two_points_of_the_paper(solved):
    values = solved[1]["world"]["lineage"].set_index("ref")["value"]
    ref = "world:no_fuel_subsidies,stock_ratio,steady_state_pct"
    assert values[ref] == pytest.approx(3.22, abs=2)
    assert values[f"{ref}:low"] <= values[ref] < values[f"{ref}:high"]
    assert "takes back $" in cautions(solved[1]["world"])[0]


@pytest.mark.slow
def test_every_imputation_has_an_answer_of_its_own():
    tables = solve_world(imputer_of(read_inputs(catalog_of(None).table)), TABLE_4, WorldSettings())
    gains = tables["imputations"].query("scenario == 'no_fuel_subsidies' and measure == 'stock_ratio'")
    assert gains["steady_state_pct"].round(6).nunique() == len(IMPUTATIONS) + 1
    assert list(gains["steady_state_pct"]) == pytest.approx([3.22] * len(gains), abs=2)


def test_the_region_is_solved_in_every_year_of_the_path(solved):
    world, linked = solved[1]["world"], solved[1]["world_link"]
    assert list(linked["path"]["year"].unique()) == list(range(200))
    cod = world["price_paths"].query("scenario == 'no_fuel_subsidies' and species == 'cods'")["price_pct"].to_numpy()
    assert cod[5] > cod[0] > 0 > cod[-1]
    added = linked["path"].query("model == 1")["rva_change"].to_numpy()
    assert np.corrcoef(added, cod[:-1])[0, 1] > 0.99
    summary = linked["summary"].query("model == 1 and measure == 'rva_change'").set_index("when")
    ends = linked["results"].query("model == 1").set_index("when")["rva_change"]
    assert list(summary["value"][ends.index]) == pytest.approx(list(ends), rel=1e-6)
    worth = 0.97 ** np.arange(200) @ added + 0.97**200 / 0.03 * ends["steady_state"]
    assert summary.at["present_value", "value"] == pytest.approx(worth, rel=1e-6)
    assert ((summary["low"] <= summary["value"]) & (summary["low"] < summary["high"])).all()


def test_years_that_are_not_solved_lie_on_a_line():
    results = pd.DataFrame({"model": 1, "year": [0, 2], "rva_change": [8.0, 0.0], "welfare_change": 3.0})
    found = summed_up(results, 0.5)[1]
    assert found["rva_change", "present_value"] == pytest.approx(8 + 4 / 2)
    assert found["welfare_change", "discounted_mean"] == pytest.approx(3)


def test_the_link_weights_world_prices_by_the_regions_landings(solved):
    _, stages = solved
    world = stages["world"]["prices"].query("scenario == 'no_fuel_subsidies'").set_index("species")["steady_state_pct"]
    handed = stages["world_link"]["prices"].query("when == 'steady_state'").set_index("commodity")["price_pct"]
    base = stages["calibration"]["lineage"].set_index("ref")["value"]
    cods = (base["base:trawl.Pollock.revenue"] + base["base:trawl.Pcod.revenue"]) / base["base:trawl.revenue"]
    assert handed["Trawl fishing-C"] == pytest.approx(cods * world["cods"] + (1 - cods) * world["other_marine"])
    costs = stages["calibration"]["sam"].query("payer == 'Trawl processing'").set_index("receiver")["value"]
    passed_on = costs["Trawl fishing-C"] / costs.sum() * handed["Trawl fishing-C"]
    assert handed["Trawl processing-C"] == pytest.approx(passed_on)


def test_seasam_solve_reads_the_scenario_file_and_gives_the_same_results(solved):
    project, stages = solved
    again = solve_file(project / "outputs/world/link/steady_state.yaml", project, models=[1, 8])["results"]
    stored = stages["world_link"]["results"].query("when == 'steady_state' and model in [1, 8]")
    assert list(again["rva_change"]) == pytest.approx(list(stored["rva_change"]), rel=1e-7)
    assert (stored["rva_change"].abs() > 1e-3).all()


@pytest.fixture
def own_world(tmp_path, monkeypatch):
    """A folder that is no project, with a small base year in `mine`."""
    monkeypatch.chdir(tmp_path)
    paper = random_paper(1, 2, 3, 1)
    paper.M, paper.x0 = paper.M * 1.5, paper.x0 * 1.5
    world = invert(paper.base_year(), TABLE_4)
    Path("mine").mkdir()
    for name, table in base_tables(world).items():
        table.to_csv(f"mine/{name}.csv", index=False)
    return world


def test_the_command_solves_a_users_own_world_and_policy(own_world, capsys):
    Path("own.yaml").write_text("policies:\n  levy: {locations: high_seas, percent: 10}\n")
    with pytest.raises(SystemExit, match=r"^0$"):
        main(["world", "own.yaml", "--data", "mine", "-o", "out", "--format", "csv"])
    printed = pd.read_csv(io.StringIO(capsys.readouterr().out)).set_index(["scenario", "measure"])
    expected = open_access(own_world, [Measure(locations=["l02"], percent=10)]).totals.at["steady", "harvest"]
    assert printed.at[("levy", "harvest"), "steady_state"] == pytest.approx(expected)
    assert Path("out/base/catch.csv").read_text() == Path("mine/catch.csv").read_text()
    assert len(list(Path("out").glob("*.png"))) == 3


@pytest.mark.parametrize(
    ("policy", "message"),
    [
        ("park: {locations: l2, closed: true}", "The policy 'park': The world has no location 'l2'. Did you mean"),
        ("park: {locations: l02}", "own.yaml, at policies.park.0: this measure does nothing"),
        ("planner: {percent: 5}", "'planner' is a built-in scenario"),
    ],
)
def test_a_bad_policy_gets_one_message(own_world, policy, message):
    Path("own.yaml").write_text(f"policies:\n  {policy}\n")
    with pytest.raises(SystemExit, match=message):
        main(["world", "own.yaml", "--data", "mine"])


def test_steps_are_shortened_when_a_policy_would_empty_a_stock_in_one(own_world):
    rush = {"policies": {"rush": {"locations": "l00", "percent": -45}}}
    with pytest.raises(SeasamError, match="The policy 'rush': Fleets take the whole stock of 'l00'"):
        solve_world(own_world.base, TABLE_4, WorldSettings(**rush, steps_per_year=own_world.steps_per_year))
    checks = solve_world(own_world.base, TABLE_4, WorldSettings(**rush))["checks"].groupby("check")["value"].min()
    assert checks["steps_per_year"] > own_world.steps_per_year
    assert checks["lowest_stock_ratio"] > 0


def test_a_range_is_that_of_full_solves_and_names_what_has_no_answer(own_world, monkeypatch):
    def faster(scale):
        return replace(own_world.base, stocks=own_world.base.stocks.eval(f"growth_rate = growth_rate * {scale}"))

    monkeypatch.setattr(ranges, "IMPUTATIONS", {"faster": Choices(growth=1.2), "barren": Choices(growth=0.01)})
    settings = WorldSettings(policies={"levy": {"percent": 10}}, steps_per_year=own_world.steps_per_year)
    tables = solve_world({USUAL: own_world.base}.get, TABLE_4, settings)
    full = solve_world(faster(1.2), TABLE_4, settings)
    assert "ranges" not in full
    key = ["scenario", "measure"]
    quick = tables["imputations"].query("imputation == 'faster'").drop(columns="imputation").set_index(key)
    pd.testing.assert_series_equal(quick["steady_state"], full["summary"].set_index(key)["steady_state"], rtol=1e-8)
    gain = ("planner", "present_value"), "first_year_pct"
    assert quick.at[gain] == pytest.approx(full["summary"].set_index(key).at[gain], rel=0.02)
    stock = tables["ranges"].set_index([*key, "column"]).loc["levy", "stock_ratio", "steady_state"]
    assert (stock["low_under"], stock["high"]) == ("as_used", quick.at[("levy", "stock_ratio"), "steady_state"])
    assert "leave out barren, which has no answer: Fleets take the whole stock" in cautions(tables)[-1]


def test_a_bad_base_year_is_named_by_file_and_line(own_world):
    pd.read_csv("mine/stocks.csv").assign(growth_rate=[0.2, -1, 0.2]).to_csv("mine/stocks.csv", index=False)
    with pytest.raises(SystemExit, match=r"stocks.csv, line 3, 'l01', 's00': growth_rate must be above zero"):
        main(["world", "--data", "mine"])
