"""The imputed base year, FAO's catch, and a user's own tables."""

import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from seasam.errors import SeasamError
from seasam.stages.catalog import Catalog
from seasam.stages.world.base_year import catalog_of, imputed_base, load_world, parameters_of, read_inputs
from seasam.stages.world.fao import fao_base
from seasam.world import imputation, invert, open_access
from seasam.world.market import base_year_gaps
from support import REFERENCE, ROOT, edit, needs_reference
from worlds import TABLE_4


@pytest.fixture(scope="module")
def inputs():
    return read_inputs(catalog_of(None).table)


@pytest.fixture(scope="module")
def base(inputs):
    return imputed_base(inputs)


def test_the_default_world_has_the_papers_size_and_inputs(inputs, base):
    stocks = base.stocks.eval("ratio = stock / capacity")
    assert (len(base.countries), stocks["location"].nunique(), stocks["species"].nunique()) == (30, 46, 10)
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
    assert imputation.implied_growth_rate(40, 40, 100, np.full(30, 6.0)) == pytest.approx(6 / (40 * 0.6))
    assert np.isnan(imputation.implied_growth_rate(40, 10, 100, np.full(5, 1.0)))


def table(text, **types):
    header, *rows = (line.strip().split(",") for line in text.strip().splitlines())
    return pd.DataFrame(rows, columns=header).astype(types)


def test_catch_goes_to_the_high_seas_then_home_then_hosts():
    tables = {
        "areas": table("area,high_seas,coasts\n1,Open,A B\n2,Polar,"),
        "species": table("species,offshore\ntuna,yes\ncrab,no"),
        "high_seas_effort": table("country,area,value\nA,1,1\nB,1,1", value=float),
        "parameters": table("name,value\nhigh_seas_catch_share,0.1", value=float),
    }
    rows = (
        "country,area,species,tonnes\nA,1,tuna,500\nA,1,crab,100\nB,1,tuna,20\nB,1,crab,300\nC,1,crab,40\nC,2,crab,40"
    )
    found = imputation.split_zones(table(rows, tonnes=float), tables).set_index(["country", "location", "species"])
    assert dict(found["tonnes"]) == {
        ("A", "Open", "tuna"): 50,
        ("A", "A", "tuna"): 450,
        ("A", "A", "crab"): 100,
        ("B", "Open", "tuna"): 20,
        ("B", "B", "crab"): 300,
        ("C", "A", "crab"): 10,
        ("C", "B", "crab"): 30,
        ("C", "Polar", "crab"): 40,
    }


def test_exports_follow_the_food_balance_and_distance():
    balance = "country,food_group,measure,value\nA,f,production,80\nA,f,imports,20\nA,f,exports,40\nB,f,imports,10"
    tables = {
        "species": table("species,food_group\ntuna,f"),
        "food_balance": table(balance + "\nC,f,imports,60", value=float),
        "distances": table("country,partner,value\nA,B,1\nC,A,2\nB,C,1", value=float),
    }
    trade = imputation.impute_trade(table("country,species,value\nA,tuna,100\nB,tuna,7", value=float), tables)
    expected = {("A", "A"): 60, ("A", "B"): 10, ("A", "C"): 30, ("B", "B"): 7}
    assert dict(trade.set_index(["exporter", "importer"])["value"]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("prices", "^tunas", "tuna", r"prices.csv, line \d+: unknown species 'tuna'. Did you mean 'tunas'"),
        ("prices", "^tunas.*\n", "", "prices.csv: no row for species 'tunas'"),
        ("catch", "^BGD,,shellfish", "BGD,57,shellfish", "catch.csv, line 4: a total is by two"),
        ("catch_history", "^cods,1990.*\n", "", "no growth rate takes 'cods'"),
        ("parameters", "share,0.05", "share,5", "high_seas_catch_share is a share"),
        ("parameters", "8.08", "0.8", "parameters.csv: location_elasticity is 0.8, but must be above 1"),
    ],
)
def test_a_bad_input_is_named(tmp_path, file, old, new, message):
    shutil.copytree(ROOT / "raw", tmp_path / "raw")
    edit(tmp_path, f"raw/world/{file}.csv", old, new)
    with pytest.raises(SeasamError, match=message):
        tables = read_inputs(Catalog.load(tmp_path / "raw").table)
        parameters_of(tables["parameters"]), imputed_base(tables)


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
    expected = catch.query("year == 2018 and isscaap < 70")["tonnes"].sum()
    assert base.catch["tonnes"].sum() == pytest.approx(expected, rel=1e-4)
    assert open_access(invert(base, TABLE_4), years=20).residual < 1e-9


@needs_reference
def test_the_shipped_totals_are_what_the_script_cuts(tmp_path):
    shutil.copy(ROOT / "raw/world/species.csv", tmp_path)
    subprocess.run([sys.executable, ROOT / "scripts/extract_world.py", REFERENCE, "--raw", tmp_path], check=True)
    cut = list(tmp_path.iterdir())
    assert len(cut) == 12
    assert [path.name for path in cut if path.read_bytes() != (ROOT / "raw/world" / path.name).read_bytes()] == []
