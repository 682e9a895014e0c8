"""Expected values are the publishers' own: BEA's and NOAA's tables, and County Business Patterns."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seasam.places import data, gazetteer
from seasam.places.filling import fill
from seasam.places.industries import without_seafood
from seasam.places.landings import landed_in, landings_of, leaning_fit
from seasam.places.species import group_of
from seasam.places.statistics import COUNTY_GDP, JOBS, STATE_GDP, Statistics, shipped, with_downloads
from support import REFERENCE, ROOT, needs_reference


@given(st.integers(0, 10_000))
def test_filled_cells_meet_every_total_and_leave_known_cells_alone(seed):
    random = np.random.default_rng(seed)
    truth = random.lognormal(size=(6, 5))
    known, pair = np.where(random.random(truth.shape) < 0.7, np.nan, truth), np.arange(5) < 2
    prior = truth * random.lognormal(0, 0.3, truth.shape)
    found = fill(known, prior, truth.sum(axis=1), truth.sum(axis=0), [(pair, truth[:, pair].sum(axis=1))])
    np.testing.assert_array_equal(found[~np.isnan(known)], known[~np.isnan(known)])
    np.testing.assert_allclose(found.sum(axis=1), truth.sum(axis=1), rtol=1e-9)
    np.testing.assert_allclose(found.sum(axis=0), truth.sum(axis=0), rtol=5e-3)
    np.testing.assert_allclose(found[:, pair].sum(axis=1), truth[:, pair].sum(axis=1), rtol=5e-3)
    assert (found > 0).all()


def test_a_state_s_counties_add_up_to_it_and_to_their_own_totals():
    alaska = Statistics("02000")
    gdp, published = alaska.gdp(2017), alaska.sheet(COUNTY_GDP, 2017)
    assert published.loc[gdp.index, gdp.columns].isna().sum(axis=None) > 100
    np.testing.assert_allclose(gdp.sum(axis=1), published.loc[gdp.index, 1], rtol=1e-4)
    np.testing.assert_allclose(gdp.sum(), published.loc["02000", gdp.columns], rtol=0.01)


def test_a_carried_year_has_bea_s_total():
    assert Statistics("25000").gdp(2022).loc["25005"].sum() == pytest.approx(32_502.754)


@pytest.mark.parametrize("state", ["44000", "10000", "28000"])
def test_withheld_state_lines_are_filled(state):
    statistics = Statistics(state)
    lines = statistics.sheet(STATE_GDP, 2019).loc[state]
    industries = statistics.state_industries(2019)
    assert industries.notna().all(axis=None)
    assert industries["gdp"].sum() == pytest.approx(lines[1], rel=1e-4)


def test_a_newer_download_needs_no_table_of_jobs():
    """BEA ended CAEMP25N with 2022."""
    older = shipped()[COUNTY_GDP].loc[["44005", "44000"], 2018] * 1.5
    downloads = pd.concat({(COUNTY_GDP, 2024): older}, names=["table", "year"])
    statistics = Statistics("44000", with_downloads(downloads.reorder_levels(["table", "area", "year", "code"])))
    assert 2024 not in statistics.sheets(JOBS)
    assert statistics.gdp(2024).at["44005", 35] == older["44005", 35]
    assert statistics.gdp(2024).notna().all(axis=None)
    assert statistics.jobs(2024).sum(axis=None) == pytest.approx(statistics.jobs(2022).sum(axis=None), rel=0.02)


def test_seafood_comes_out_of_food_and_then_of_other_nondurables():
    table = pd.DataFrame(1.0, data.industries().index, ["compensation", "taxes", "surplus", "jobs"])
    left = without_seafood(table, fishing=1.5, processing=10).drop(columns="jobs").sum(axis=1)
    assert left[["113FF", "311FT", "322", "321"]].tolist() == pytest.approx([1.5, 0, 2, 3])
    assert left.sum() == pytest.approx(71 * 3 - 11.5)


def test_a_port_s_weight_tells_its_species():
    state = pd.DataFrame({"value": [50.0, 50.0], "price": [10.0, 1.0]})
    cells = leaning_fit(np.ones((1, 2)), np.array([40.0]), np.array([30 / 10 + 10 / 1]), state)
    np.testing.assert_allclose(cells, [[30, 10], [20, 40]], rtol=0.01)


def test_landings_are_noaa_s_and_counties_never_exceed_their_state():
    assert landed_in("02220", 2017)["value"].sum() == pytest.approx(75.4)
    assert not landed_in("02220", 2017)["value"].get("Pollock", 0) > 0.01
    # The table by species has Hawaii's 2019 twice.
    assert landed_in("15000", 2019)["value"].sum() == pytest.approx(110, abs=0.5)
    for shore, year in (("OREGON", 2022), ("MAINE", 2019), ("LOUISIANA", 2020)):
        found = landings_of(shore, year)
        assert (found.counties.sum() <= found.state * (1 + 1e-9)).all()


@pytest.mark.parametrize(
    ("name", "group"),
    [
        ("POLLOCK", "Groundfish"),
        ("POLLOCK, WALLEYE", "Pollock"),
        ("crab, blue king", "King crab"),
        ("CRAB, BLUE", "Blue crab"),
        ("shark, salmon", "Other species"),
        ("HALIBUT, CALIFORNIA", "Flatfish"),
    ],
)
def test_like_names_fall_in_their_own_groups(name, group):
    assert group_of(name) == group


def test_the_shipped_data_is_under_ten_megabytes():
    assert sum(path.stat().st_size for path in data.FOLDER.iterdir()) < 10e6


@pytest.mark.slow
@needs_reference
def test_the_script_cuts_the_shipped_tables(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    import extract_places

    tables = extract_places.tables(REFERENCE / "data") | {gazetteer.INDEX: gazetteer.index_of_landings()}
    assert set(tables) == {path.stem for path in data.FOLDER.glob("*.parquet")}
    for name, table in tables.items():
        pd.testing.assert_frame_equal(table.reset_index(drop=True), data.published(name), check_dtype=False, obj=name)
