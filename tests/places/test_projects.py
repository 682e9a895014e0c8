import random
import shutil

import pandas as pd
import pytest

import example_region as example
from own_data_guide import FILES
from place_checks import measures, wrong_answers
from seasam import SeasamError
from seasam.audit.contracts import preview
from seasam.cge.questions import policy_questions
from seasam.cli.accounts import bea
from seasam.cli.sources import sources
from seasam.places import gazetteer
from seasam.places.statistics import COUNTY_GDP, shipped
from seasam.project.folder import create_project
from seasam.project.upgrade import due
from seasam.stages.catalog import Catalog
from seasam.stages.cge.economy import economy_of
from seasam.stages.place.own_tickets import refuse_counting_twice
from seasam.stages.place.project import describe_place, write_place
from support import build, edit


@pytest.fixture(scope="module")
def newport(tmp_path_factory):
    """Read it; do not write to it."""
    folder = tmp_path_factory.mktemp("places") / "newport"
    write_place(folder, describe_place(["Newport, OR"], example.YEAR))
    return folder


def totals_of(project):
    rows = project.sources["control_totals"]
    return rows.set_index(["region", "measure", "kind"])["value"].sort_index()


def test_sitka_has_the_census_bureau_s_plant_workers_and_bea_s_jobs():
    totals = totals_of(describe_place(["Sitka"], 2017))
    assert totals["SITKA", "employment", "processing"] == 367
    assert totals["SITKA", "employment"].sum() == pytest.approx(shipped()["CAEMP25"].at[("02220", 10), 2017], rel=0.1)
    assert (totals >= 0).all()


@pytest.mark.parametrize("level", [16, 71])
def test_nothing_counts_twice_at_any_detail(level):
    project = describe_place(["Lincoln County, OR"], example.YEAR, level)
    rows, seafood = project.sources["regional_industries"], project.fleets.seafood
    others = rows.query("area == '41041' and item != 'jobs'")["value"].sum()
    gdp = shipped()[COUNTY_GDP].at[("41041", 1), example.YEAR]
    assert others + seafood.fleet_income + seafood.plant_value_added == pytest.approx(gdp, rel=0.005)
    assert len(project.sources["sector_map"]) == {16: 14, 71: 73}[level]


def test_a_fleet_under_catch_shares_is_not_offered_them(newport):
    assert "crab_pot: {regime: rationalized" in (newport / "config/scenarios.yaml").read_text()
    trawl_port = describe_place(["Newport, OR"], 2022)
    assert trawl_port.fleets.largest == "trawl"
    assert "rationalized" not in trawl_port.files["config/scenarios.yaml"]


def test_an_upgrade_leaves_a_place_s_files_alone(newport):
    assert due(newport) == []


@pytest.mark.slow
def test_tickets_take_the_place_of_the_public_landings_with_no_other_edit(newport, tmp_path):
    folder = shutil.copytree(newport, tmp_path / "project")
    with pytest.raises(SeasamError, match="twice"):
        refuse_counting_twice(Catalog.load(folder / "raw").sources, ["landings", "tickets"])
    sources(folder, add=[example.write_tickets(tmp_path / "tickets.csv")])
    stages = build(folder, "place", contracts=preview)
    accounts = stages["balanced"]["accounts"]
    assert stages["tickets"]["landings"]["value"].sum() == pytest.approx(40)
    assert stages["place"]["fleets"]["revenue"].sum() == pytest.approx(40)
    assert accounts.query("kind == 'processing'")["jobs"].sum() == pytest.approx(251, abs=0.01)
    swings = stages["place"]["swings"].set_index(["input", "result"])["swing_pct"]
    assert "Landings" not in swings
    assert swings["Jobs per dollar", "Seafood jobs"] > 5
    assert swings["Lease rates and catch shares", "Seafood jobs"] == 0


@pytest.mark.slow
def test_bea_on_the_default_project_keeps_its_published_seafood_and_no_other_year_s_population(tmp_path):
    create_project(tmp_path)
    bea(folder=tmp_path)
    totals = Catalog.load(tmp_path / "raw").table("control_totals")
    assert totals.query("kind != 'tax'")["value"].min() >= 0
    assert totals.query("region == 'KIB' and account == 'H-Pollock' and measure == 'output'")["value"].item() == 34.23
    edit(tmp_path, "config/config.yaml", "^year: 2014", "year: 2019")
    bea(folder=tmp_path)
    catalog = Catalog.load(tmp_path / "raw")
    assert catalog.table("control_totals").query("kind != 'tax'")["value"].min() >= 0
    assert "population" not in set(catalog.table("base_year")["name"])
    (tmp_path / "raw/bea/regional_income.csv").write_text("mine")
    with pytest.raises(SeasamError, match="would be written over"):
        bea(folder=tmp_path)


@pytest.mark.slow
def test_an_implan_export_gets_its_surroundings_and_a_calculator(tmp_path):
    folder = tmp_path / "project"
    create_project(folder)
    example.write_downloads(tmp_path / "downloads")
    for name, text in FILES.items():
        (folder / name).write_text(text)
    with (folder / "config/maps/regions.csv").open("a") as regions:
        regions.write("NEWPORT,Lincoln County,41041\n")
    sources(folder, add=sorted((tmp_path / "downloads").iterdir()))
    sources(folder, add=[folder / "raw/our_region.csv"], source="base_year")
    bea(folder=folder)
    stages = build(folder, "outputs/impacts/app.html", contracts=preview)
    assert stages["mrsam"]["regions"]["region"].tolist() == ["NEWPORT", "REST_OF_OR", "REST_OF_US"]
    assert "Rest of Oregon" in (folder / "outputs/impacts/app.html").read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "year"), [(1, 2014), (2, 2019), (3, 2022)])
def test_a_county_drawn_at_random_passes_every_contract_and_answers_the_right_way_or_says_why(tmp_path, seed, year):
    counties = [each for each in gazetteer.places() if each.kind == "county"]
    drawn = random.Random(seed).sample(counties, len(counties))
    county = next(each for each in drawn if len(gazetteer.landings_table([each], [year])))
    write_place(tmp_path, describe_place(list(county.areas), year))
    stages = build(tmp_path, "results", "impacts", contracts=preview)
    found = pd.Series(measures(stages))
    # Models 3 and 7 can truly give the other sign, since the fishery's capital then moves every local price.
    answers = policy_questions(economy_of(stages["calibration"]))
    against = answers.query("not right_sign")
    assert answers["failure"].eq("").all()
    assert set(against["model"]) <= {3, 7}
    assert against["why"].ne("").all()
    assert found["fishing_output"] == pytest.approx(
        gazetteer.landings_table([county], [year])["landings"].item(), abs=1e-3
    )
    assert found[["fishing_multiplier", "processing_multiplier"]].between(1, 2.5).all()
    assert found[["fishing_pay", "processing_pay", "other_pay"]].between(8, 150).all()


@pytest.mark.slow
def test_a_small_fleet_in_a_city_does_not_set_its_own_price(tmp_path):
    write_place(tmp_path, describe_place(["Alameda County, CA"], 2014))
    stages = build(tmp_path, "impacts", "calibration")
    found = measures(stages)
    assert 1 < found["dock_price_after_cut"] < 1.05
    assert 0.8 < found["crew_after_cut"] < 0.9
    assert wrong_answers(stages) == []


@pytest.mark.slow
@pytest.mark.parametrize("county", ["Beaufort County, NC", "Erie County, PA"])
def test_a_county_named_as_another_s_port_or_with_its_state_s_whole_fishery_is_built(tmp_path, county):
    write_place(tmp_path, describe_place([county], 2014))
    landed = gazetteer.landings_table([gazetteer.find(county)], [2014])["landings"].item()
    found = measures(build(tmp_path, "calibration", "impacts", contracts=preview))
    assert found["fishing_output"] == pytest.approx(landed, abs=1e-3)
