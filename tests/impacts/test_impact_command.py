import io

import openpyxl
import pandas as pd
import pytest

from seasam.cli import main
from seasam.errors import SeasamError
from seasam.impacts import Catch, Shock
from seasam.stages.impacts.shocks import parse_shock, read_shocks
from seasam.stages.impacts.stored import load_impact_model

EXAMPLE = ["--shock", "AWCA:H-Pollock=-12.58", "--shock", "AWCA:P-Pollock=-27.46"]
IN_FILE = [Shock("AWCA", "H-Pollock", -12.58), Shock("AWCA", "P-Pollock", -10, percent=True)]


@pytest.fixture
def impact(default_run, capsys):
    """Runs the command, and gives its exit code or message, its output and its notes."""

    def run(*arguments, folder=default_run):
        with pytest.raises(SystemExit) as stopped:
            main(["impact", str(folder), *map(str, arguments)])
        return stopped.value.code, *capsys.readouterr()

    return run


def test_csv_has_the_agreed_columns_and_pythons_numbers(impact, default_run):
    code, out, notes = impact(*EXAMPLE, "--year", 2016, "--format", "csv")
    assert (code, "Note:" in notes, "Check:" in notes) == (0, False, False)
    assert out.startswith("region,measure,account,baseline,direct,indirect,induced,total,percent\n")
    printed = pd.read_csv(io.StringIO(out))
    ours = load_impact_model(default_run).run(map(parse_shock, EXAMPLE[1::2]), year=2016).table
    pd.testing.assert_frame_equal(printed, ours[printed.columns], check_dtype=False)
    assert printed.query("region == 'KIB' and measure == 'employment'")["baseline"].sum() == pytest.approx(
        13664.45, abs=0.05
    )
    assert "own_region,spillover,feedback,total" in impact(*EXAMPLE, "--split", "region", "--format", "csv")[1]


def test_a_catch_anglers_and_relief_give_pythons_numbers(impact, model):
    flags = ["--catch", "Pcod=-2000000lb", "--no-processing", "--anglers", "Kodiak:fuel=-0.5", "--relief", "KIB=$3"]
    printed = pd.read_csv(io.StringIO(impact(*flags, "--format", "csv")[1]))
    catch = Catch("Pcod", -2e6, "pounds", processing=False)
    ours = model.run([catch, Shock("KIB", "Angler fuel", -0.5), Shock("KIB", "Relief payments", 3)]).table
    pd.testing.assert_frame_equal(printed, ours[printed.columns], check_dtype=False)


def test_a_lone_harvest_shock_is_answered_with_advice(impact):
    code, out, notes = impact("--shock", "AT-SEA:CP harvesting=-1%")
    assert (code, "All regions" in out) == (0, True)
    assert "add --shock 'AT-SEA:CP processing=-11.95312'" in notes


def test_an_amount_typed_in_dollars_is_questioned(impact):
    assert "times its baseline. Amounts are in millions" in impact("--shock", "KIB:H-Pollock=2000000")[2]
    assert "times its baseline" not in impact("--shock", "KIB:H-Pollock=2")[2]


def test_list_names_what_can_be_shocked(impact):
    listed = pd.read_csv(io.StringIO(impact("--list", "--format", "csv")[1])).set_index(["region", "account"])
    assert listed.at[("AWCA", "H-Pollock"), "baseline"] == pytest.approx(125.78)
    assert ("KIB", "Vessel fuel") in listed.index
    assert ("BBB", "H-Pollock") not in listed.index


def test_a_file_of_shocks_gives_a_workbook(impact, tmp_path):
    (tmp_path / "shocks.csv").write_text("region,account,amount\nAWCA,H-Pollock,-12.58\nAWCA,P-Pollock,-10%\n")
    assert impact("--shocks", tmp_path / "shocks.csv", "-o", tmp_path / "out.xlsx")[0] == 0
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert [name[0] for name in book.sheetnames[1:6]] == list("ABCDE")

    def cell(sheet, measure, account):
        rows = {row[:2]: row for row in book[sheet].values}
        return rows[measure, account][rows["measure", "account"].index("AWCA")]

    assert cell("A Baseline", "output", "P-Pollock") == pytest.approx(274.58)
    assert cell("D Change in detail", "employment", "P-Pollock") == pytest.approx(-197.918)
    assert cell("E Percent in detail", "output", "P-Pollock") == pytest.approx(-10)


@pytest.mark.parametrize(
    "content",
    [
        "Pollock cut\n\nRegion;Account;Amount;Unit\nAWCA;H-Pollock;-12,58;\nAWCA;P-Pollock;-10;Percent\n".encode(
            "utf-16"
        ),
        '\ufeffamount,region,account\r\n($12.58), AWCA ,H-Pollock\r\n"−10 %",AWCA,P-Pollock\r\n,,\r\n'.encode(),
    ],
)
def test_shocks_as_people_save_them(tmp_path, content):
    (tmp_path / "shocks.csv").write_bytes(content)
    assert list(read_shocks(tmp_path / "shocks.csv").values()) == IN_FILE


def test_a_workbooks_percent_cell_is_not_taken_for_dollars(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "shocks.xlsx"
    for row in (
        ["region", "account", "amount", "unit"],
        ["AWCA", "H-Pollock", -12.58],
        ["AWCA", "P-Pollock", -10, "percent"],
    ):
        book.active.append(row)
    book.save(path)
    assert list(read_shocks(path).values()) == IN_FILE
    for number_format in ("0%", "0.0%"):
        book.active["C3"].value, book.active["C3"].number_format = -0.1, number_format
        book.save(path)
        with pytest.raises(SeasamError, match="C3 is formatted as a percentage"):
            read_shocks(path)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Give --shock"),
        (["--shock", "H-Pollock=-1"], "REGION:ACCOUNT=AMOUNT"),
        (["--shock", "AWCA:H-Pollock=-12,58"], "'-12,58' is not an amount"),
        (["--shock", "AWCA:H-Pollock=-12580000"], "amounts are in millions"),
        ([*EXAMPLE, "-o", "out.pdf"], "must end in .docx, .xlsx or .csv"),
        ([*EXAMPLE, "--alternatives", "shocks.csv"], "each go alone"),
        (["--alternatives", "shocks.csv", "-o", "shocks.csv"], "is the input"),
        (["--anglers", "KIB:fule=1"], "Did you mean 'Angler fuel'"),
        (["--catch", "Pcod=-1t", "--discount-rate", "0.03"], "For 3%, write 3"),
        (["--shocks", "shocks.csv"], "shocks.csv, line 3: There is no region 'Kib'. Did you mean 'KIB'"),
    ],
)
def test_bad_input_gets_one_message(impact, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shocks.csv").write_text("region,account,amount\nAWCA,H-Pollock,-1\nKib,Trawl,-1\n")
    stopped, out, _ = impact(*arguments)
    assert message in stopped
    assert not out


def test_a_project_of_one_region_is_told_what_to_add(impact, tmp_path):
    (tmp_path / "config").mkdir()
    (tmp_path / "config/config.yaml").write_text("region: KIB\n")
    assert "no regions under `mrsam`" in impact(*EXAMPLE, folder=tmp_path)[0]
