"""The imputed base year, FAO's catch, and a user's own tables."""

import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from seasam.errors import SeasamError
from seasam.stages.catalog import Catalog
from seasam.stages.world.base_year import catalog_of, imputer_of, load_world, parameters_of, read_inputs
from seasam.stages.world.fao import fao_imputer
from seasam.world import imputation, invert, open_access
from seasam.world.imputation import USUAL, Choices
from seasam.world.imputation.catch import spread_catch
from seasam.world.imputation.stocks import implied_growth_rate
from seasam.world.market import base_year_gaps
from support import REFERENCE, ROOT, edit, needs_reference
from worlds import TABLE_4


@pytest.fixture(scope="module")
def inputs():
    return read_inputs(catalog_of(None).table)


@pytest.fixture(scope="module")
def base(inputs):
    return imputer_of(inputs)(USUAL)


def fao_base(*arguments):
    return fao_imputer(*arguments)(USUAL)


def test_the_default_world_has_the_papers_size_and_inputs(inputs, base):
    stocks = base.stocks.eval("ratio = stock / capacity")
    # The paper's 46th location, the Northeast Pacific's high seas, has no fishery of 500 tonnes.
    assert (len(base.countries), stocks["location"].nunique(), stocks["species"].nunique()) == (30, 45, 10)
    assert parameters_of(inputs["parameters"]) == TABLE_4
    assert dict(stocks.groupby("zone")["ratio"].mean()) == pytest.approx({"eez": 0.431, "high_seas": 0.379})
    assert stocks.groupby("species")["capacity"].sum()["tunas"] == pytest.approx(112.3e6)
    assert base.countries["fuel_subsidy"].sum() == pytest.approx(7727, abs=3)
    assert base_year_gaps(load_world()).max() < 1e-9


def test_imputation_keeps_each_countrys_catch(inputs, base):
    given = inputs["catch"].query("area == ''").set_index(["country", "species"])["value"] * 1000
    imputed = base.catch.groupby(["country", "species"])["tonnes"].sum()
    pd.testing.assert_series_equal(imputed, given.sort_index(), check_names=False, atol=10, rtol=0)


def test_a_stock_that_holds_still_grows_by_its_catch():
    assert implied_growth_rate(40, 40, 100, np.full(30, 6.0)) == pytest.approx(6 / (40 * 0.6))
    assert np.isnan(implied_growth_rate(40, 10, 100, np.full(5, 1.0)))


def table(text, **types):
    header, *rows = (line.strip().split(",") for line in text.strip().splitlines())
    return pd.DataFrame(rows, columns=header).astype(types)


def located(choices=USUAL, parameters=""):
    """A and B have coasts on area 1. The world's tracked effort is 1 for every 1,000 tonnes."""
    tables = {
        "areas": table("area,high_seas,coasts\n1,Open,A B\n2,Polar,"),
        "catch": table("area,value\n,200", value=float),
        "high_seas_effort": table("country,area,value\nA,1,30\nB,1,2\nC,1,30", value=float),
        "eez_effort": table("country,area,host,value\nA,1,A,96\nA,1,B,24\nC,1,B,18", value=float),
        "parameters": table("name,value\n" + parameters, value=float),
    }
    rows = """country,area,species,tonnes,oceanic
        A,1,tuna,50000,50000
        A,1,crab,10000,0
        B,1,tuna,30000,20000
        B,1,crab,30000,0
        C,1,tuna,8000,8000
        D,1,crab,4000,0
        D,2,crab,3000,0
        D,2,salmon,3,0"""
    cells = imputation.located_catch(table(rows, tonnes=float, oceanic=float), tables, choices)
    return cells.groupby(["country", "location", "species"])["tonnes"].sum()


def test_catch_follows_tracked_effort_and_untracked_boats_stay_at_home():
    assert dict(located()) == {
        ("A", "Open", "tuna"): 10000,
        ("A", "A", "tuna"): 32000,
        ("A", "B", "tuna"): 8000,
        ("A", "A", "crab"): 8000,
        ("A", "B", "crab"): 2000,
        # All of B's tracked effort is on the high seas, but it is a tenth of what its oceanic catch takes.
        ("B", "Open", "tuna"): 2000,
        ("B", "B", "tuna"): 28000,
        ("B", "B", "crab"): 30000,
        ("C", "Open", "tuna"): 5000,
        ("C", "B", "tuna"): 3000,
        # D is not tracked at all, and goes where the hosts' own catch is.
        ("D", "A", "crab"): 1000,
        ("D", "B", "crab"): 3000,
        ("D", "Polar", "crab"): 3000,
    }


def test_a_small_fishery_gives_its_tonnes_to_the_countrys_others():
    found = located(Choices(smallest_fishery=5000))
    assert dict(found["A"].xs("crab", level="species")) == {"A": 10000}
    assert found["D"].sum() == 7000


@pytest.mark.parametrize(("given", "tonnes"), [(0.2, 27000), (0, 0), (1, 78000)])
def test_a_given_share_of_the_high_seas_is_met_as_far_as_oceanic_catch_allows(given, tonnes):
    found = located(parameters=f"high_seas_catch_share,{given}")
    assert found[found.index.get_level_values("location") == "Open"].sum() == pytest.approx(tonnes, abs=3)


def test_a_species_that_rounding_left_with_no_area_goes_to_the_countrys_main_one():
    totals = "country,area,species,value\nA,1,,90\nA,2,,10\n,1,cod,89\n,2,cod,10\nA,,cod,99\nA,,salmon,1"
    cells = spread_catch(table(totals, value=float))
    assert dict(cells.xs("salmon", level="species")) == {("A", "1"): 1000}


def test_an_area_that_is_assessed_as_more_depleted_starts_lower():
    cells = table("area,location,species,zone,tonnes\n1,A,cod,eez,10\n2,B,cod,eez,10", tonnes=float)
    status = "area,species,measure,value\n1,cod,b_bmsy,0.8\n2,cod,b_bmsy,1.2\n1,cod,msy_over_catch,3"
    tables = {
        "stock_status": table(status + "\n2,cod,msy_over_catch,2", value=float),
        "parameters": table("name,value\neez_stock_ratio,0.5", value=float),
    }
    biology = pd.DataFrame({"capacity": 100.0, "ratio": 0.3, "growth_rate": 0.2}, ["cod"])
    stocks = imputation.published_stocks(cells, biology, tables)
    np.testing.assert_allclose(stocks[["capacity", "stock"]], [[60, 24], [40, 24]])


def test_no_stock_is_a_phantom(base):
    assert base.catch["tonnes"].min() >= 499
    far = base.stocks[base.stocks["zone"] == "high_seas"]
    assert not far["species"].isin(["salmons", "other_diadromous", "shrimps", "herrings"]).any()


@needs_reference
def test_high_seas_tuna_is_near_sea_around_us_which_is_no_input(inputs):
    cells = imputation.located_catch(imputation.catch_cube(inputs), inputs)
    ours = cells.query("zone == 'high_seas' and species == 'tunas'").groupby("area")["tonnes"].sum()
    theirs = pd.read_csv(REFERENCE / "data/global/sea_around_us_high_seas_2019.csv", dtype={"fao_area": str})
    theirs = theirs[theirs["commercial_group"] == "Tuna & billfishes"].set_index("fao_area")["tonnes"]
    # Theirs is reconstructed, and so above what FAO was told.
    assert 0.6 < ours.sum() / theirs.sum() < 1
    assert ours.reindex(theirs.index, fill_value=0).corr(theirs) > 0.8


def test_a_stored_project_that_renamed_a_country_can_use_the_newer_tables(tmp_path):
    shutil.copytree(ROOT / "raw", tmp_path / "raw")
    newer = ("oceanic_catch", "eez_effort", "relative_prices", "stock_status", "observed_trade")
    for path in (tmp_path / "raw/world").iterdir():
        if path.stem not in newer and "TWN" in path.read_text():
            edit(tmp_path, f"raw/world/{path.name}", "TWN", "TPE")
    own = Catalog.load(tmp_path / "raw")

    def source(name):
        rows = own.table(name)
        return rows.assign(file="(packaged) " + rows["file"]) if name.removeprefix("world_") in newer else rows

    assert "TPE" in set(imputer_of(read_inputs(source))(USUAL).catch["country"])
    with pytest.raises(SeasamError, match="unknown country 'TWN'"):
        read_inputs(own.table)


def test_exports_follow_the_food_balance_and_distance():
    balance = "country,food_group,measure,value\nA,f,production,80\nA,f,imports,20\nA,f,exports,40\nB,f,imports,10"
    tables = {
        "species": table("species,food_group\ntuna,f"),
        "food_balance": table(balance + "\nC,f,imports,60", value=float),
        "distances": table("country,partner,value\nA,B,1\nC,A,2\nB,C,1", value=float),
        "observed_trade": table("country,partner,species,value\nA,B,tuna,3\nA,A,tuna,1", value=float),
    }
    catch, markets = table("country,species,value\nA,tuna,100\nB,tuna,7", value=float), imputation.Markets(tables)
    # What the members of one region sell to each other stays at home.
    assert list(markets.trade(catch)["value"]) == pytest.approx([70, 30, 7])
    trade = markets.trade(catch, Choices(local_markets=False))
    expected = {("A", "A"): 60, ("A", "B"): 10, ("A", "C"): 30, ("B", "B"): 7}
    assert dict(trade.set_index(["exporter", "importer"])["value"]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("prices", "^tunas", "tuna", r"prices.csv, line \d+: unknown species 'tuna'. Did you mean 'tunas'"),
        ("prices", "^tunas.*\n", "", "prices.csv: no row for species 'tunas'"),
        ("catch", "^BGD,,shellfish", "BGD,57,shellfish", "catch.csv, line 4: a total is by two"),
        ("catch_history", "^cods,1990.*\n", "", "no growth rate takes 'cods'"),
        ("parameters", "^discount", "high_seas_catch_share,5,,\ndiscount", "high_seas_catch_share is a share"),
        ("eez_effort", "^BRA,41,BRA", "BRA,41,BRZ", r"eez_effort.csv, line \d+: unknown host 'BRZ'"),
        ("parameters", "8.08", "0.8", "parameters.csv: location_elasticity is 0.8, but must be above 1"),
    ],
)
def test_a_bad_input_is_named(tmp_path, file, old, new, message):
    shutil.copytree(ROOT / "raw", tmp_path / "raw")
    edit(tmp_path, f"raw/world/{file}.csv", old, new)
    with pytest.raises(SeasamError, match=message):
        tables = read_inputs(Catalog.load(tmp_path / "raw").table)
        parameters_of(tables["parameters"]), imputer_of(tables)(USUAL)


def test_faos_download_and_a_table_by_group_give_one_base_year(inputs, tmp_path):
    years = range(1990, 2021)
    by_group = ["iso3,fao_area,isscaap,year,tonnes"]
    download = ["COUNTRY.UN_CODE,SPECIES.ALPHA_3_CODE,AREA.CODE,MEASURE,PERIOD,VALUE,STATUS"]
    for year in years:
        by_group += [f"NOR,27,32,{year},3000", f"BRA,41,36,{year},{year - 1500}"]
        download += [f"578,COD,27,Q_tlw,{year},2000,A", f"578,HAD,27,Q_tlw,{year},1000,A"]
        download += [f"76,SKJ,41,Q_tlw,{year},{year - 1500},E", f"578,COD,05,Q_tlw,{year},9,A"]
        download += [f"578,MIW,27,Q_no_1,{year},500,A"]
    species = ["3A_Code,ISSCAAP_Group_En", 'SKJ,"Tunas, bonitos, billfishes"']
    species += [f'{code},"Cods, hakes, haddocks"' for code in ("COD", "HAD")]
    for name, lines in (("groups", by_group), ("download", download), ("species", species)):
        (tmp_path / name).write_text("\n".join(lines))
    said = []
    first = fao_base(tmp_path / "groups", None, inputs, 1, print)
    second = fao_base(tmp_path / "download", tmp_path / "species", inputs, 1, said.append)
    for name, rows in vars(first).items():
        pd.testing.assert_frame_equal(rows, getattr(second, name))
    assert dict(first.catch.groupby("species")["tonnes"].sum()) == {"cods": 3000, "tunas": 518}
    assert "Left out 9 tonnes of 2018 that are inland" in said[0]
    # A catch that has been kept up for 29 years is near the stock's greatest yield.
    assert first.stocks.eval("growth_rate * capacity / 4")[first.stocks["species"] == "cods"].sum() == pytest.approx(
        3000, rel=0.3
    )
    with pytest.raises(SeasamError, match="give FAO's list of species too"):
        fao_base(tmp_path / "download", None, inputs, 1, print)
    (tmp_path / "groups").write_text("\n".join(by_group[:30]))
    with pytest.raises(SeasamError, match="no marine catch of 2018"):
        fao_base(tmp_path / "groups", None, inputs, 1, print)


@needs_reference
def test_faos_real_catch_of_one_ocean_gives_a_world_that_solves(inputs, tmp_path):
    catch = pd.read_csv(REFERENCE / "data/global/fao_catch_country_area_group.csv.gz", keep_default_na=False)
    catch = catch[catch["fao_area"] == 67]
    catch.to_csv(tmp_path / "catch.csv", index=False)
    base = fao_base(tmp_path / "catch.csv", None, inputs, 1, print)
    groups = {int(code): row.species for row in inputs["species"].itertuples() for code in row.isscaap.split()}
    latest = catch[catch["year"] == 2018]
    landed = latest.groupby(["iso3", latest["isscaap"].map(groups)])["tonnes"].sum()
    expected = landed[landed >= 500].sum()
    assert base.catch["tonnes"].sum() == pytest.approx(expected, rel=1e-4)
    assert open_access(invert(base, TABLE_4), years=20).residual < 1e-9


@needs_reference
def test_the_shipped_totals_are_what_the_script_cuts(tmp_path):
    for name in ("species", "areas"):
        shutil.copy(ROOT / f"raw/world/{name}.csv", tmp_path)
    subprocess.run([sys.executable, ROOT / "scripts/extract_world.py", REFERENCE, "--raw", tmp_path], check=True)
    cut = list(tmp_path.iterdir())
    assert len(cut) == 18
    assert [path.name for path in cut if path.read_bytes() != (ROOT / "raw/world" / path.name).read_bytes()] == []
