"""Alternatives over years: their file, their comparison, and the files that are written."""

import re
import shutil
import subprocess
import zipfile
from types import SimpleNamespace
from xml.etree import ElementTree

import openpyxl
import pandas as pd
import pytest

from commands import command, written
from seasam import SeasamError, read_alternatives, write_analysis
from seasam.impacts import Catch, Shock, compare_alternatives
from seasam.stages.impacts.geography import FRAME_HEIGHT, WIDTH, map_tables
from seasam.stages.impacts.provenance import paragraphs
from support import build, edit

HEADER = "alternative,year,region,species,amount\n"


def cod(tonnes):
    return [Catch("Pcod", tonnes, region="KIB")]


def text_of(document):
    with zipfile.ZipFile(document) as package:
        parts = {name: ElementTree.fromstring(package.read(name)) for name in package.namelist()}
    return "\n".join("".join(each.itertext()) for each in parts["word/document.xml"].iterfind(".//{*}p"))


def test_present_values_are_an_annuitys_and_a_missing_year_is_no_action(model):
    plans = {"Steady": dict.fromkeys(range(2027, 2032), cod(-10000)), "Late": {2031: cod(-10000)}}
    comparison = compare_alternatives(model, plans, year=2024, discount_rates=[0, 7])
    year = model.run(cod(-10000), year=2024).summary.query("region == 'KIB' and measure == 'household_income'")
    values = comparison.present_values.query("region == 'KIB' and measure == 'household_income'")
    factors = [5, 1, (1 - 1.07**-5) / 0.07 * 1.07, 1.07**-4]
    for column in ("total", "low", "high"):
        assert values[column].tolist() == pytest.approx([each * year[column].item() for each in factors])
    assert "employment" not in set(comparison.present_values["measure"])
    steady, late = comparison.average.query("region == 'KIB' and measure == 'employment'")["total"]
    assert late == pytest.approx(steady / 5)
    assert comparison.notes == ["Late has no entry for 2027 to 2030, and is the same as no action then."]


def test_catch_limits_are_compared_with_those_of_no_action(model):
    limits = compare_alternatives(model, {"1. Status quo": {2027: cod(45000)}, "Lower": {2027: cod(38000)}})
    pd.testing.assert_frame_equal(limits.by_year, compare_alternatives(model, {"Lower": {2027: cod(-7000)}}).by_year)
    assert not limits.questions
    for lacking in ({2027: cod(38000)}, {2027: cod(1), 2028: [Catch("Pcod", 1, "pounds", "KIB")]}):
        with pytest.raises(SeasamError, match="Give it once in each"):
            compare_alternatives(model, {"No action": {2027: cod(45000), 2028: cod(45000)}, "Lower": lacking})


def test_results_lead_with_the_community_that_was_asked_about(model):
    def community(change, **options):
        return compare_alternatives(model, {"A": {1: [change]}}, **options).community

    assert community(Catch("Pcod", -1, region="AEB")) == "AEB"
    assert community(Catch("Pcod", -1)) == "KIB"
    assert community(Catch("Pcod", -1), community="Dillingham") == "DCA"


@pytest.mark.parametrize(
    "content",
    [
        f'{HEADER}Cut,2027-2028,KIB,Pcod,"-1,500.5t"\ncut,2027,Kodiak,Relief payments,$2\n'.encode(),
        "Plan\n\nAlternative;Years;Region;Species;Change;Unit\nCut;2027 to 2028;KIB;H-Pcod;-1500,5;MT\n"
        "Cut;2027;KIB;relief payments;2;\n".encode("utf-16"),
        b"alternative,year,region,species,tonnes,millions,note\nCut,2027,KIB,Pacific cod,(1500.5),,TAC\n"
        b"Cut,2027,KIB,Relief payments,,2,\nCut,2028,KIB,Pacific cod,1500.5-,,\n",
        b"alternative,region,species,unit,2027,2028\nCut,KIB,Pcod,t,-1500.5,-1500.5\nCut,KIB,Relief payments,,2,\n",
    ],
)
def test_alternatives_as_people_write_them(model, tmp_path, content):
    (tmp_path / "plan.csv").write_bytes(content)
    ((name, years),) = read_alternatives(tmp_path / "plan.csv", model).items()
    parts = {year: [entry.parts for entry in model.entries(changes)] for year, changes in years.items()}
    cut, relief = (entry.parts for entry in model.entries([*cod(-1500.5), Shock("KIB", "Relief payments", 2)]))
    assert (name, parts) == ("Cut", {2027: [cut, relief], 2028: [cut]})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEADER}A,2027,KIB,Pcod,-1t\nA,2026-2027,KIB,Pacific cod,-2t\n", "line 3: .* is on line 2 too, for 2027"),
        (f"{HEADER}A,27/28,KIB,Pcod,-1t\n", "line 2: the year is '27/28'"),
        (f"{HEADER}A,2027,KIB,Pcod,\n", "line 2: the row has no amount"),
        (f"{HEADER}A,2027,KIB,Pcod,-99999t\n", "line 2: .* is more than the"),
        (f"{HEADER}A,2027,,Relief payments,1\n", "line 2: 'Relief payments' needs a region"),
        (f"{HEADER}A,2027,KIB,P-Pcod,-1t\n", "line 2: 'P-Pcod' is no catch"),
        (f"{HEADER}A,2027,KIB,Pcod,-1t\nA,27,KIB,Pcod,-1t\n", "The years run from 27 to 2027"),
        (f"{HEADER}No action,,,,\n", "at least one alternative"),
        ("alternative,year,species,amount,measured in\nA,2027,Pcod,5,tonnes\n", "unknown column 'measured in'"),
        (f"{HEADER}A,2027,KIB,Pcod,-60%\nA,2027,,Pcod,-60%\nB,2027,,Pcod,0\n", "A, 2027: The cut of"),
    ],
)
def test_a_faulty_file_is_refused_by_its_line(model, tmp_path, text, message):
    with pytest.raises(SeasamError, match=message):
        compare_alternatives(model, read_alternatives(written(tmp_path, "plan.csv", text), model))


def test_one_command_writes_a_document_that_is_true_of_the_project(default_run, cod_file, tmp_path):
    run = command("impact", default_run, "--alternatives", cod_file, "--year", 2024, "-o", tmp_path / "cod.docx")
    text = text_of(tmp_path / "cod.docx")
    assert text.startswith(
        "Economic impacts on Kodiak Island Borough\nChanges from no action over 2027 to 2031, in 2024"
    )
    assert "Cut & rebuild. Pacific cod harvest in Kodiak Island Borough falls by 8,400 tonnes" in text
    assert "The largest change is in 2027" in " ".join(run.stdout.split())
    assert re.findall(r"\d\.\d+ (?:fewer |more )?jobs", text) == []
    for claim in (
        "No fish tickets were used",
        "Cost shares of West Coast vessel classes",
        "direct jobs and income be off by 25%",
    ):
        assert claim in text
    assert "Elasticities" not in text


@pytest.mark.slow
def test_the_workbook_and_the_csv_file_stand_alone(model, default_run, cod_file, tmp_path):
    comparison = compare_alternatives(model, read_alternatives(cod_file, model), year=2024)
    for name in ("cod.xlsx", "out.csv"):
        write_analysis(comparison, tmp_path / name, default_run)
    table = pd.read_csv(tmp_path / "out.csv")
    assert set(table["dollar_year"]) == {2024}
    changes = table.query("record == 'change' and alternative == 'Phased cut' and name == 'Pacific cod harvest'")
    assert changes["tonnes"].tolist() == pytest.approx([-4000, -8000, -12000, -16000, -20000])
    jobs = table.query("record == 'year' and year == 2027 and name == 'Jobs'")
    by_place = jobs.groupby(jobs["region"] == "All regions")["total"].sum()
    assert by_place[True] == pytest.approx(by_place[False])
    sides = list(openpyxl.load_workbook(tmp_path / "cod.xlsx")["Side by side"].values)
    assert sides[3][3:] == ("Steady cut", "Phased cut", "Cut & rebuild")
    assert sides[4][3:] == pytest.approx(jobs.query("region_name == 'Kodiak Island Borough'")["total"].tolist())


@pytest.mark.parametrize(("weak_share", "thin"), [(0.0, True), (1.0, False)])
def test_a_teams_own_data_get_their_own_paragraphs(model, weak_share, thin):
    params = {"region": "A", "year": 2022, "tickets": ["ours"], "own_regions": ["A"], "standin_regions": ["B"]}
    cells = pd.DataFrame({"region": ["A", "Elsewhere"], "thin": [thin, True]})
    regions = pd.DataFrame({"region": ["A", "B"], "name": ["Astoria", "Beyond"], "form": ["fishing", "other"]})
    ours = {"source": "ours", "title": "Tickets", "publisher": "ODFW", "year": "2022", "grade": "licensed"}
    job = SimpleNamespace(params=params, stage=lambda _: {"confidentiality": cells})
    text = " ".join(paragraphs(job, regions, pd.DataFrame([ours | {"weak_share": weak_share}]), model.ranges)["text"])
    assert "accounts of Astoria were supplied" in text
    assert "“Tickets” (ODFW, 2022)" in text
    assert ("Check confidentiality before release: 1 of" in text) == thin
    assert ("estimates, not fish tickets" in text) == bool(weak_share)


def test_a_map_of_any_coast_or_of_none():
    regions = pd.DataFrame({"region": ["NEW", "AST", "US"], "name": ["Lincoln County", "Clatsop County", "Elsewhere"]})
    regions["form"] = ["fishing", "fishing", "other"]
    drawn = map_tables(regions, regions.assign(areas=["41041", "41007", "00000"], less_areas=""))
    newport, astoria, rest = drawn["map_marks"].itertuples()
    assert 0 < astoria.y < newport.y < FRAME_HEIGHT < rest.y
    assert 0 < newport.x < astoria.x < WIDTH
    assert set(drawn["map_shapes"]["region"]) == {"NEW", "AST", ""}
    abroad = map_tables(regions, regions.assign(areas="", less_areas=""))
    assert (len(abroad["map_shapes"]), abroad["map_marks"]["y"].nunique()) == (0, 1)


@pytest.mark.slow
def test_a_run_of_the_first_release_still_answers(project, tmp_path):
    (project / "interim/impacts/project.parquet").unlink()
    shock = ["impact", project, "--shock", "AWCA:H-Pollock=-12.58", "-o"]
    assert "All regions" in command(*shock, tmp_path / "a.xlsx").stdout
    assert "Run `seasam run`" in command(*shock, tmp_path / "a.docx").error


@pytest.mark.slow
def test_the_paragraphs_follow_the_projects_grades_and_ranges(project, tmp_path):
    edit(project, "raw/impacts/ranges.csv", "^direct,0.25", "direct,0.1")
    edit(
        project, "raw/sources.yaml", r"(?s)(^  plant_costs:.*?title: )[^\n]*(.*?grade: )\w+", r"\1Our guesses\2assumed"
    )
    build(project, "impacts", rerun=["impacts"])
    assert command("impact", project, "--contribution", "KIB:Salmon", "-o", tmp_path / "a.docx").error is None
    text = text_of(tmp_path / "a.docx")
    assert "the harvest and processing of Salmon in Kodiak Island Borough supported" in text
    assert "off by 10%" in text
    assert re.search("are unobserved: .*“Our guesses”", text)


@pytest.mark.slow
@pytest.mark.skipif(not (shutil.which("soffice") and shutil.which("pdftotext")), reason="LibreOffice is not installed")
def test_a_word_processor_draws_the_chart_and_the_map(model, default_run, cod_file, tmp_path):
    write_analysis(compare_alternatives(model, read_alternatives(cod_file, model)), tmp_path / "a.docx", default_run)
    convert = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--convert-to", "pdf", "a.docx"]
    subprocess.run(convert, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    text = subprocess.run(["pdftotext", "a.pdf", "-"], cwd=tmp_path, check=True, capture_output=True, text=True).stdout
    assert "Change in jobs" in text
    assert re.search(r"(?m)^Kodiak Island$", text)
