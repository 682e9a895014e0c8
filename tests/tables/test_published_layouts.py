import numpy as np
import pytest

from commands import command, written
from decorated import Publisher
from seasam.tables.matrix import read_matrix
from support import REFERENCE, needs_reference

PUBLISHED = REFERENCE / "data/published-tables"
# Coefficients [[0.1, 0.1], [0.3, 0.05]], so that I − A has the determinant 0.825.
RIGHT = [1.25 / 0.825, 1 / 0.825]
FLOWS = ",Cod,Inn\nCod,10,20\nInn,30,10\n"
SOLD = ",Cod,Inn,Uso\nCod,10,20,70\nInn,30,10,160\n"
YEARS = "".join(
    f"{year},{row},{column},{value}\n"
    for year, values in ((2019, (10, 20, 30, 10, 100, 200)), (2020, (40, 60, 30, 50, 100, 200)))
    for (row, column), value in zip(
        ((a, b) for a in ("Cod", "Inn", "Output") for b in ("Cod", "Inn")), values, strict=True
    )
)
WIDE_YEARS = "Year,,Cod,Inn\n" + "".join(
    f"{year},Cod,{first},20\n{year},Inn,30,10\n{year},Output,100,200\n" for year, first in ((2018, 5), (2019, 10))
)


@pytest.fixture
def multipliers(tmp_path):
    def run(source, *options):
        path = written(tmp_path, "t.csv", source) if isinstance(source, str) else source
        return command("multipliers", path, "--format", "csv", *options)

    return run


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (FLOWS + "Tuonti,12,23\nArvo,48,147\nPalkat,31,99\nYli,17,48\nTuotos,100,200\n", []),
        (FLOWS + "Tuotos,100,200\nTuonti,12,23\nArvo,48,147\n", []),
        (FLOWS + "Imports,12,23\nValue added,48,147\nWages,31,99\nProfit,17,48\n", []),
        (FLOWS + "Imports,12,23\nTotal,52,53\nWages,48,147\n", []),
        (FLOWS + "Wages,60,170\nVäki,40,90\n", ["--employment", "Väki"]),
        (FLOWS + "Wages,30,100\nTotal value added,60,170\n", []),
        (",Cod,Inn,Σ\nCod,1,2,3\nInn,3,1,4\nΣ,4,3,7\nWages,6,17,23\nOutput,10,20,30\n", []),
        (",Cod,Inn,Uso,Tuo\nCod,10,20,70,100\nInn,30,10,160,200\nVäli,40,30,,\nArvo,60,170,,\nTuo,100,200,,\n", []),
        (FLOWS + "Wages,60,170\nCO2,40,90\n", []),
        (FLOWS + "Tuotos,100,200\n", ["--output-row", "tuotos"]),
        (FLOWS + "Arvo,60,170\n", ["--value-added", "Arvo"]),
        (FLOWS + "Wages,60,170\nTarkiste,ok,ok\n", ["--ignore", "Tarkiste"]),
        (SOLD + "Palkat,60,170,\nVäki,2,4,\n", []),
        (SOLD + "Labor,30,85,\nCapital,30,85,\n", []),
        (",Cod,Inn,Uso,Brutto\nCod,10,20,70,100\nInn,30,10,160,200\nPalkat,60,170,,\nPanos,100,200,,\n", []),
        (",Cod,Inn,Yht\nCod,10,20,100\nInn,30,10,200\nYht,100,200,\n", ["--output-row", "Yht"]),
        (",D01,D03,HFCE\nTTL_03,30,10,160\nTTL_01,10,20,70\nVALU,60,170,...\n", []),
        (",1,2,Uso\n1. Cod,10,20,70\n2. Inn,30,10,160\nPalkat,60,170,\n", []),
        (",Cod,Inn,Uso\nFisk,10,20,70\nKro,30,10,160\nPalkat,60,170,\n", []),
        (",Cod,Inn,Uso\nFisk,10,20,70\nInn,30,10,160\nPalkat,60,170,\nTuotos,100,200,\n", []),
        (",Cod,Inn\nFisk,10,20\nKro,30,10\nWages,60,170\n", ["--industries", "1-2"]),
        ("Title\n,Cod,Inn\n,$m,$m\nCod (a),10,20\nInn,30,10\nWages,60,170\n(a) Boats only\n", []),
        (",,Cod,Inn,Uso\nCode,Name,114,720,900\n114,Boats,10,20,70\n720,Beds,30,10,160\nV1,Wages,60,170,\n", []),
        (",Cod,Inn,Wages\nCod,10,30,60\nInn,20,10,170\n", ["--transpose"]),
        ("year,row,column,value\n" + YEARS, ["--year", "2019"]),
        ("vuosi,rivi,sarake,arvo\n" + YEARS, ["--where", "vuosi=2019"]),
        (WIDE_YEARS, ["--year", "2019"]),
        (",Cod,Inn,Uso,Imports\nCod,20,40,140,-100\nInn,30,10,160,0\nWages,50,150,,\n", ["--imports", "Imports"]),
    ],
)
def test_one_economy_in_many_layouts(multipliers, text, options):
    np.testing.assert_allclose(sorted(multipliers(text, *options).table()["output"], reverse=True), RIGHT)


@pytest.mark.parametrize(
    ("text", "question"),
    [
        (FLOWS + "Tuotos,100,200\n", "output could be the row 'Tuotos', or that row may be an input"),
        (FLOWS + "Tuonti,12,23\nYht,52,53\nArvo,48,147\n", "'Yht', or that may be a subtotal, with 'Arvo' still"),
        (FLOWS + "Arvo,60,170\nTuotos,100,200\nTuonti,25,0\nTarjonta,125,200\n", "'Tuotos' or 'Tarjonta'"),
        (SOLD + "Wages,60,170,\nOutput,150,300,\n", "the row 'Output', or each industry's purchases plus 'Wages'"),
        (FLOWS + "Wages,30,85\nValue added,30,85\n", "repeats another"),
        (",Cod,Inn,Tuotos\nCod,10,20,100\nInn,30,10,200\n", "'Tuotos' could be output, or final demand"),
        ("year,row,column,value\n" + YEARS, "each year: '2019', '2020'. Which one?"),
        ("region,row,column,value\n" + YEARS.replace("2019", "N").replace("2020", "S"), "--where region=N"),
        (WIDE_YEARS, "--where Year=2018"),
        (FLOWS + "Output,100,200\n\n" + FLOWS + "Output,110,210\n", "A1:C4\n  A6:C9"),
    ],
)
def test_where_two_readings_fit_it_asks(multipliers, text, question):
    assert question in multipliers(text).error


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        (SOLD + "Wages,60,170,\n", [], "Industries: 'Cod', 'Inn'.\nOutput is each industry's purchases plus 'Wages'"),
        (FLOWS + "Wages,60,170\nVäki,4,9\n", [], "Nothing in the table confirms this"),
        (",Cod,Inn,Wages\nCod,10,30,60\nInn,20,10,170\nExports,70,160,\n", [], "looks transposed"),
        (",a,Labor,HH,x\na,1,5,0,2\nLabor,0,0,5,0\nHH,4,0,0,1\nx,3,0,0,0\n", ["--exogenous", "x"], "looks transposed"),
        (",Cod,Inn,Uso,Tuonti\nCod,20,40,140,-100\nInn,30,10,160,0\nWages,50,150,,\n", [], "include imports"),
        (",Cod,Inn,Uso\nCod,10,20,90\nInn,30,10,140\nWages,60,170,\nOutput,100,200,\n", [], "commodity by industry"),
    ],
)
def test_it_says_what_it_read_and_what_looks_wrong(multipliers, text, options, said):
    assert said in multipliers(text, *options).stderr


@pytest.mark.parametrize("outer", ["Act,Act,Com,Com,Inst", "Act,,Com,,Inst"])
def test_two_levels_of_labels_keep_an_activity_apart_from_its_commodity(multipliers, outer):
    lines = ["Cod,0,0,100,0,0", "Inn,0,0,0,200,0", "Cod,10,20,0,0,70", "Inn,30,10,0,0,160", "ROW,60,170,0,0,0"]
    body = "".join(f"{group},{line}\n" for group, line in zip(outer.split(","), lines, strict=True))
    found = multipliers(
        f",,{outer}\n,,Cod,Inn,Cod,Inn,ROW\n{body}", "--exogenous", "ROW", "--industries", "Act"
    ).table()
    assert list(found.index) == ["Act: Cod", "Act: Inn", "Com: Cod", "Com: Inn"]
    np.testing.assert_allclose(found["output"], RIGHT * 2)


@pytest.mark.parametrize("industries", ["1-2", "Cod-Inn", "Cod,Inn"])
def test_a_sams_total_and_checks_under_any_name(multipliers, industries):
    text = ",Cod,Inn,X,Σ,Σ2,Δ,?\nCod,10,20,70,100,100,0,ok\nInn,30,10,160,200,200,0,ok\n"
    text += "X,60,170,0,230,230,0,ok\nΣ,100,200,230,,,,\n"
    np.testing.assert_allclose(
        multipliers(text, "--exogenous", "X", "--industries", industries).table()["output"], RIGHT
    )


def test_an_account_that_only_looks_like_a_total_can_be_kept(tmp_path):
    path, out = written(tmp_path, "t.csv", ",x,y\na,110,220\nb,330,140\nc,440,360\n"), tmp_path / "out.csv"
    targets = written(tmp_path, "targets.csv", "a,330\nb,470\nc,800\nx,880\ny,720\n")
    assert "no 'c'" in command("balance", path, "--targets", targets).error
    assert command("balance", path, "--targets", targets, "--keep", "c", "-o", out).error is None


def test_household_groups_split_by_fixed_shares_are_no_subtotals(tmp_path):
    text = ",a,b,h1,h2,h3\na,0,900,100,200,300\nb,500,0,300,600,900\nh1,150,250,,,\nh2,300,500,,,\nh3,450,750,,,\n"
    assert read_matrix(written(tmp_path, "t.csv", text)).table.shape == (5, 5)


@pytest.mark.parametrize(
    "make", [",Cod,Inn\nFish,90,0\nBeds,10,150\nMeals,0,50\n", ",Fish,Beds,Meals\nCod,90,10,0\nInn,0,150,50\n"]
)
def test_the_symmetric_table_of_a_supply_and_a_use_table(multipliers, tmp_path, make):
    use = ",Cod,Inn,Final demand\nFish,10,20,60\nBeds,16,32,112\nMeals,5,0,45\nWages,69,148,\n"
    flows = np.array([[1, 10 / 160, 0], [0, 150 / 160, 1]]) @ [[10, 20], [16, 32], [5, 0]]
    expected, made = np.linalg.inv(np.eye(2) - flows / [100, 200]).sum(axis=0), written(tmp_path, "make.csv", make)
    np.testing.assert_allclose(multipliers(use, "--make", made).table()["output"], expected)
    symmetric = multipliers(use, "--make", made, "--flows")
    np.testing.assert_allclose(symmetric.table()[:2], flows)
    np.testing.assert_allclose(multipliers(symmetric.stdout).table()["output"], expected)


def test_a_label_may_wrap_in_its_cell(multipliers):
    found = multipliers(',"Cod\r\nboats",Inn\n"Cod\nboats",10,20\nInn,30,10\nWages,60,170\n').table()
    assert list(found.index) == ["Cod boats", "Inn"]


@pytest.mark.parametrize("seeds", [range(40), pytest.param(range(40, 240), marks=pytest.mark.slow)])
def test_no_decoration_changes_a_multiplier_without_a_message(multipliers, tmp_path, seeds):
    proven = answered = 0
    for seed in seeds:
        publisher, path = Publisher(seed), tmp_path / f"{seed}.csv"
        published = publisher.table(path) if seed % 4 else publisher.sam(path)
        finished = multipliers(path, *published.options)
        proven += published.is_proven
        if finished.error or (not published.is_proven and "Nothing in the table confirms" in finished.stderr):
            continue
        found = finished.table()["output"]
        labels = [next((each for each in headings if each in found.index), None) for headings in published.headings]
        assert set(labels) == set(found.index), seed
        # The cells are rounded to whole numbers.
        np.testing.assert_allclose(found[labels], published.multipliers, rtol=2e-3, err_msg=str(seed))
        answered += published.is_proven
    assert answered >= 0.95 * proven


@needs_reference
@pytest.mark.parametrize(
    ("file", "options", "count", "first"),
    [
        ("BEL2020ttl.csv", [], 50, [2.5928, 2.5815, 2.4567]),
        ("Croatia_2010.xlsx", ["--range", "A520:CE598"], 65, [1.6010, 1.5654, 1.4681]),
        ("IOUse_Before_Redefinitions_PRO_1997-2015_Summary.xlsx", ["--sheet", "2014"], 71, [2.2856, 1.5912, 1.3763]),
    ],
)
def test_statistical_offices_tables(multipliers, file, options, count, first):
    found = multipliers(PUBLISHED / file, *options).table()["output"]
    assert (len(found), list(found[:3])) == (count, pytest.approx(first, abs=5e-5))


@needs_reference
def test_germany_whose_rows_and_columns_have_different_names(multipliers):
    lines = (PUBLISHED / "germany_2009.csv").read_text(encoding="utf-8").splitlines()
    *flows, output = np.array([lines[at].split(",")[-13:-7] for at in (1, 2, 3, 4, 5, 6, 16)], float)
    expected = np.linalg.inv(np.eye(6) - flows / output).sum(axis=0)
    np.testing.assert_allclose(multipliers(PUBLISHED / "germany_2009.csv").table()["output"], expected)


@needs_reference
def test_zimbabwes_checks_are_no_accounts():
    table = read_matrix(PUBLISHED / "Zimbabwe_2013_SAM.xlsx", "SAM").table
    np.testing.assert_allclose(table.sum(axis=1), table.sum()[table.index], atol=1e-9)
