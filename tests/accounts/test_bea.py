import zipfile

import pandas as pd
import pytest

import example_region as example
from seasam import SeasamError
from seasam.accounts.bea.national import Benchmark, check_against_make
from seasam.cli.accounts import bea
from seasam.sources.bea import read_io_table, read_regional
from seasam.stages.catalog import Catalog
from support import REFERENCE, ROOT, build, needs_reference

ACCOUNTS = REFERENCE / "data/us-accounts"
SUMMARY = """The Use of Commodities by Industries
(Millions of dollars)

,Commodities/Industries,111CA,113FF,,F010,F050
IOCode,Name,Farms,Forestry and fishing,Total Intermediate,Consumption,Imports
111CA,Farms,10,"1,000",1010,...,-5
113FF,Forestry and fishing,40,...,40,8,-4
,Total Intermediate,50,1000,1050,,
V001,Compensation,20,200,220,,
Legend / Footnotes:
"""
DETAIL = """,,Oilseeds,Logging,Fishing,Total,Imports
Code,Commodity Description,1111A0,113000,114000,T001,F05000
1111A0,Oilseeds,1,3,1,5,-1
113000,Logging,9,,,9,-1
114000,Fishing,1,,,1,-3
V00100,Compensation,1,1,1,3,
T008,Total output,12,4,2,18,
"""
REGIONAL = """GeoFIPS,GeoName,Region,TableName,LineCode,IndustryClassification,Description,Unit,2013,2014
 "01001","Autauga, AL",5,CAGDP2,1,"...","All industry total","Thousands of dollars",1500,(D)
 "01001","Autauga, AL",5,CAEMP25N,10,"...","Total employment","Number of jobs",70,80
 "01003","Baldwin, AL",5,CAGDP2,1,"...","All industry total","Thousands of dollars",1,2
"Note: See the included footnote file."
"""


def table(folder, text):
    (folder / "table.csv").write_text(text)
    return read_io_table(folder / "table.csv")


def test_a_summary_cell_is_split_as_its_block_is_or_else_as_its_margins_are(tmp_path):
    sectors = Catalog.load(ROOT / "raw").table("sector_map")
    benchmark = Benchmark.of(table(tmp_path, DETAIL), sectors, ROOT / "config/maps/bea.csv")
    summary = table(tmp_path, SUMMARY)
    with pytest.raises(SeasamError, match="the code F010 has no part in"):
        benchmark.use_by_sector(summary)
    summary.loc[summary["column"] == "F010", "column"] = "113FF"
    use = benchmark.use_by_sector(summary).set_index(["row", "column"])["value"]
    assert use["Agriculture and Mining", "Fishing"] == 250 + round(8 * 10 / 14 * 2 / 6)
    assert use["Fishing"].to_dict() == {
        "Agriculture and Mining": 4 + round(8 * 4 / 14 * 4 / 6),
        "Fishing": 1,
        "imports": -3,
    }
    assert use["compensation", "Fishing"] == 100
    with pytest.raises(SeasamError, match="no column of imports"):
        benchmark.use_by_sector(summary[summary["column"] != "F050"])
    with pytest.raises(SeasamError, match="--detail"):
        Benchmark.of(summary, sectors, ROOT / "config/maps/bea.csv")


def test_a_workbook_is_read_at_the_sheet_of_the_year(tmp_path):
    cells = table(tmp_path, SUMMARY).pivot(index="row", columns="column", values="value")
    with pd.ExcelWriter(tmp_path / "use.xlsx") as book:
        for name, scale in (("NAICS Codes", 0), ("2013", 1), ("2014", 2)):
            (cells * scale).to_excel(book, sheet_name=name, startrow=5, na_rep="...")
    assert [read_io_table(tmp_path / "use.xlsx", year)["value"].sum() for year in (2013, None)] == [1269, 2538]
    with pytest.raises(SeasamError, match="no sheet for 2015"):
        read_io_table(tmp_path / "use.xlsx", 2015)


def test_regional_tables_read_as_downloaded(tmp_path):
    with zipfile.ZipFile(tmp_path / "CAGDP2.zip", "w") as archive:
        archive.writestr("CAGDP2__ALL_AREAS_2013_2014.csv", REGIONAL)
        archive.writestr("CAGDP2__Footnotes.html", "")
    figures = read_regional([tmp_path / "CAGDP2.zip"], {"01001"})
    assert figures.fillna(-1).droplevel(["area", "code"]).to_dict() == {
        ("CAEMP25", 2013): 70,
        ("CAEMP25", 2014): 80,
        ("CAGDP2", 2013): 1.5,
        ("CAGDP2", 2014): -1,
    }


@needs_reference
def test_the_make_table_tells_a_use_table_of_another_year():
    use, *makes = (
        read_io_table(ACCOUNTS / f"bea_summary_{name}.csv") for name in ("use_2014", "make_2014", "make_2012")
    )
    check_against_make(use, makes[0])
    with pytest.raises(SeasamError, match=r"use_2014\.csv, but .* in .*make_2012\.csv"):
        check_against_make(use, makes[1])


@needs_reference
def test_the_map_of_summary_codes_is_cut_from_the_concordance(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    import extract_national

    assert extract_national.summary_map(ACCOUNTS).equals(pd.read_csv(ROOT / "config/maps/bea.csv", dtype=str))


@needs_reference
@pytest.mark.slow
def test_a_team_without_implan_builds_another_region(fresh, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    import extract_regional

    wide = extract_regional.figures(ACCOUNTS).unstack("year").rename_axis(["TableName", "GeoFIPS", "LineCode"])
    wide.assign(Unit="Millions").to_csv(tmp_path / "regional.csv", na_rep="(D)")
    fresh.configure(
        "region: KENAI\nyear: 2014\nfleets: {all: [Trawl, Crabbers, Hook and Line, Other Gear]}\n"
        "tickets: {sources: [tickets]}\ncge: {fleet: all, scenarios: config/scenarios.yaml}\n"
    )
    with (fresh.folder / "config/maps/regions.csv").open("a") as regions:
        regions.write("KENAI,Kenai Peninsula,02122\n")
    (fresh.folder / "config/maps/ports.csv").write_text("region,codes,pacfin\nKENAI,,NEW\n")
    monkeypatch.setattr(example, "YEAR", 2014)
    fresh.add(example.write_tickets(fresh.folder / "raw/tickets.csv").name)
    figures = {"markup": 2.2, "traded_share": 0, "resident_labor": 0.7, "resident_owners": 0.7, "lease_rate": 0.2}
    fresh.add("ours.csv", pd.Series(figures, name="value").rename_axis("name").to_csv(), "base_year")
    fresh.add("none.csv", "name,value\n", "quota")

    bea(
        ACCOUNTS / "bea_summary_use_2014.csv",
        fresh.folder,
        ACCOUNTS / "bea_detail_use_2012.csv",
        regional=[tmp_path / "regional.csv"],
    )
    assert (fresh.folder / "raw/bea/national_use.csv").read_text().replace(".0\n", "\n") == (
        ROOT / "raw/national_use.csv"
    ).read_text()
    stages = build(fresh.folder, "calibration", contracts=True)
    flows, published = stages["accounts"]["flows"], wide[2014].xs("02122", level="GeoFIPS")
    value_added = flows.loc[flows["receiver"].isin(["LAB OTHER", "PROPR OTHER", "OPI", "INDT"]), "value"].sum()
    assert value_added == pytest.approx(published["CAGDP2", 1], rel=0.005)
    assert stages["calibration"]["region"]["population"].item() == published["CAINC4", 20]
    assert stages["balanced"]["cells"].query("receiver == 'All fishing'")["value"].sum() == pytest.approx(40)
