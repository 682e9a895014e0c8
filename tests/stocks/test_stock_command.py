import io

import pandas as pd
import pytest

from seasam.cli import main
from simulated_stocks import schaefer_fishery

SERIES, STOCK = schaefer_fishery(0)


def test_the_command_writes_estimates_a_quota_rule_and_pictures(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    SERIES.assign(effort=SERIES["catch"] / SERIES["index"]).drop(columns="index").to_csv("cod.csv")
    with pytest.raises(SystemExit, match=r"^0$"):
        main(["stock", "cod.csv", "--format", "csv"])
    printed = pd.read_csv(io.StringIO(capsys.readouterr().out), index_col="parameter")
    assert printed.at["msy", "estimate"] == pytest.approx(100, rel=0.15)
    written = {path.name for path in (tmp_path / "cod_stock").iterdir()}
    assert {
        "biomass.csv",
        "quota.csv",
        "biomass.png",
        "kobe.png",
        "projections.csv",
        "residuals.png",
        "quota.png",
    } <= written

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
        (["--prior", "r=0.8:0.2"], "lower end first"),
        (["--timing", "7"], "not a share of the year"),
        (["--project", "1,500"], "one catch or several"),
        (["--rule-rate", "80"], "share of Fmsy"),
        (["-o", ".", "--retrospective", "0"], "is the input"),
    ],
)
def test_bad_options_are_named(tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    SERIES.to_csv("biomass.csv")
    with pytest.raises(SystemExit, match=message):
        main(["stock", "biomass.csv", *options])


def run(*arguments):
    with pytest.raises(SystemExit, match=r"^0$"):
        main(["stock", *arguments])


def test_a_catch_file_and_an_index_file_give_status_a_kobe_plot_and_projections(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    SERIES["catch"].rename("Total").to_csv("catch.csv")
    late = SERIES.loc[1985:, ["index"]].set_axis(["Trawl"], axis=1)
    late.assign(stations=80).to_csv("survey.csv")
    late.assign(Trawl=0.05).to_csv("se.csv")
    files = ["catch.csv", "--index", "survey.csv", "--errors", "se.csv"]
    run(*files, "--project", "0", "--project", "200", "--retrospective", "1", "--prior", "r=medium")
    printed, folder = capsys.readouterr(), tmp_path / "catch_stock"
    assert "In 2019, B/Bmsy is 1." in printed.out
    assert "Not used: 'stations'. To use it, add --column index=Trawl --column index=stations." in printed.err
    found = pd.read_csv(folder / "parameters.csv", index_col="parameter")
    for name, true in {"b_bmsy": STOCK[2019] / 500, "f_fmsy": 1, "msy": 100}.items():
        assert found.at[name, "low"] < true < found.at[name, "high"]
    ends = pd.read_csv(folder / "projections.csv").groupby("scenario")["b_bmsy"].last()
    assert ends["catch 200"] < 0.1 < 1 < ends["control rule"] < ends["catch 0"]
    assert (
        pd.read_csv(folder / "quota.csv", index_col="quantity").at["rule_quota", "value"] <= found.at["msy", "estimate"]
    )
    for name in ("kobe", "status", "projections", "priors", "retrospective", "indices"):
        assert (folder / f"{name}.png").stat().st_size > 1000
    assert pd.read_csv(folder / "biomass.csv").max(axis=None) < 1e5
