import io

import pandas as pd
import pytest

from seasam.cli import main
from seasam.errors import SeasamError
from seasam.stages.stocks.series import read_series
from simulated_stocks import schaefer_fishery

SERIES, _ = schaefer_fishery(0)


def read(tmp_path, text, **options):
    (tmp_path / "stock.csv").write_text(text, encoding="utf-8")
    return read_series(tmp_path / "stock.csv", **options)


def test_the_command_writes_estimates_a_quota_rule_and_pictures(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    SERIES.assign(effort=SERIES["catch"] / SERIES["index"]).drop(columns="index").to_csv("cod.csv")
    with pytest.raises(SystemExit, match=r"^0$"):
        main(["stock", "cod.csv", "--format", "csv"])
    printed = pd.read_csv(io.StringIO(capsys.readouterr().out), index_col="parameter")
    assert printed.at["msy", "estimate"] == pytest.approx(100, rel=0.15)
    written = {path.name for path in (tmp_path / "cod_stock").iterdir()}
    assert {"biomass.csv", "quota.csv", "biomass.png", "residuals.png", "quota.png"} <= written

    with pytest.raises(SystemExit, match=r"^0$"):
        main(["stock", "cod.csv", "--resilience", "medium", "--start", "0.8:1", "--end", "0.4:0.7"])
    assert not (tmp_path / "cod_stock/quota.csv").exists()
    found = pd.read_csv("cod_stock/parameters.csv", index_col="parameter")
    assert found.at["msy", "low"] < 100 < found.at["msy", "high"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--years", "1970:1974"], "biomass.csv: Too few years"),
        (["--fix", "r"], "write a name"),
        (["--discount-rate", "7"], "between 0 and 1"),
        (["--column", "catch=Cach"], "Did you mean 'catch'"),
        (["-o", "."], "would be written over"),
    ],
)
def test_bad_options_are_named(tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    SERIES.to_csv("biomass.csv")
    with pytest.raises(SystemExit, match=message):
        main(["stock", "biomass.csv", *options])


def test_a_file_as_people_save_it(tmp_path):
    text = "\ufeffCod\n\nYear;Landings;Catch per unit effort;CPUE CV;Price\n2001;1.200,5;NA;;3\n2000;7;0,5;1;2\n"
    found = read(tmp_path, text)
    assert found.series.fillna(-1).to_dict("list") == {"price": [2, 3], "index": [0.5, -1], "catch": [7, 1200.5]}
    assert found.unused == ["CPUE CV"]


def test_one_of_several_stocks_with_two_indices(tmp_path):
    text = "stock,year,catch,trawl survey,sonar\na,2000,1,2,3\nb,2000,4,5,6\n"
    found = read(tmp_path, text, columns={"index": ["trawl survey", "sonar"]}, stock="b")
    assert found.series.loc[2000].to_dict() == {"index_trawl_survey": 5, "index_sonar": 6, "catch": 4}
    with pytest.raises(SeasamError, match="several stocks, 'a', 'b'"):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("year,catch\n2000,1\n2000,2\n", "lines 2 and 3: the year 2000 is repeated"),
        ("year,catch\n2000,-1\n", "line 2, column 'catch': -1 is negative"),
        ("year,catch\n1999-00,1\n", "'1999-00' is not a year"),
        ("year,tonnes\n2000,1\n", "no column 'catch'"),
        ("year,sport catch,trawl catch\n2000,1,2\n", "could each be the catch"),
    ],
)
def test_a_bad_file_is_named(tmp_path, text, message):
    with pytest.raises(SeasamError, match=message):
        read(tmp_path, text)
