import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from commands import SAMS, command, us_1982, written
from seasam import SeasamError
from seasam.impacts import leontief
from seasam.impacts.base import economic_base
from seasam.impacts.leontief import Leontief
from seasam.impacts.mixed import MixedModel
from seasam.impacts.multipliers import exports_apart, regional_model
from seasam.tables.matrix import read_matrix
from support import ROOT, needs_reference

# Coefficients [[0.15, 0.25], [0.20, 0.05]], so that I − A has the determinant 0.7575.
IO = (
    ",Fish,Shops,Homes,Exports\nFish,150,500,50,300\nShops,200,100,400,1300\nWages,300,500,0,0\n"
    "Other,350,900,0,0\nJobs,30,20,,\n"
)
INVERSE = np.array([[0.95, 0.25], [0.20, 0.85]]) / 0.7575


def square(values):
    labels = list("abcdefgh")[: len(values)]
    return pd.DataFrame(values, labels, labels, dtype=float)


@pytest.fixture
def multipliers(tmp_path):
    def run(source, *options):
        path = written(tmp_path, "t.csv", source) if isinstance(source, str) else source
        return command("multipliers", path, "--format", "csv", *options)

    return run


def test_the_open_model_is_equations_18_20_and_22(multipliers):
    found = multipliers(IO).table()
    np.testing.assert_allclose(found, (np.array([[1, 1], [0.3, 0.25], [0.03, 0.01]]) @ INVERSE).T)
    assert list(found) == ["output", "income", "employment"]
    np.testing.assert_allclose(multipliers(IO, "--ratios").table()["income"], found["income"] / [0.3, 0.25])
    np.testing.assert_allclose(multipliers(IO, "--inverse").table(), INVERSE)


def test_the_closed_model_is_equations_19_21_and_23(multipliers):
    inverse = np.linalg.inv(np.eye(3) - [[0.15, 0.25, 50 / 800], [0.2, 0.05, 400 / 800], [0.3, 0.25, 0]])[:, :2]
    found = multipliers(IO, "--households", "homes").table()[:2]
    np.testing.assert_allclose(found.T, [inverse[:2].sum(0), inverse[2], [0.03, 0.01, 0] @ inverse, inverse.sum(0)])


@pytest.mark.parametrize(
    "text",
    [
        ",Shops,Fish\nFish,500,150\nShops,100,200\nOutput,2000,1000\n",
        ",Fish,Shops,Sold\nFish,150,500,350\nShops,200,100,1700\nTotal,350,600,2050\n",
        "row,column,value\nFish,Fish,150\nShops,Fish,200\nVA,Fish,650\nFish,Shops,500\nShops,Shops,100\nVA,Shops,1400\n",
    ],
)
def test_output_is_found_wherever_the_table_has_it(multipliers, text):
    np.testing.assert_allclose(multipliers(text).table()["output"], INVERSE.sum(axis=0))


def test_an_industry_with_no_output_has_zero_coefficients_and_is_listed(multipliers):
    finished = multipliers(",a,b,Sold\na,5,0,5\nb,0,0,0\nVA,5,0,0\n")
    assert finished.table()["output"].tolist() == [2, 1]
    assert "No output, and so no purchases: 'b'" in finished.stderr


def test_a_zero_shock_is_exactly_the_base_and_a_share_is_of_final_demand(multipliers):
    assert not multipliers(IO, "--supply", "Fish=0").table()["change"].any()
    np.testing.assert_allclose(multipliers(IO, "--demand", "Fish=-10%").table()["change"], -35 * INVERSE[:, 0])


def test_a_supply_cut_lands_whole_on_its_industry(multipliers):
    found = multipliers(IO, "--supply", "Fish=-10%").table()
    np.testing.assert_allclose(found["change"], [-100, -20 / 0.95])
    np.testing.assert_allclose(found["final_demand"], [-100 / INVERSE[0, 0], 0])


@given(st.integers(0, 10_000))
def test_the_mixed_model_is_equation_27(seed):
    random = np.random.default_rng(seed)
    s, given = random.random((6, 6)) / 6, random.normal(size=6)
    b = np.eye(6) - s
    w = -b[:, :2] @ given[:2] + np.append([0, 0], given[2:])
    b[:, :2] = -np.eye(6)[:, :2]
    found = MixedModel(square(s), "ab").solve(pd.Series(given[:2], list("ab")), pd.Series(given[2:], list("cdef")))
    np.testing.assert_allclose([*found["final_demand"][:2], *found["output"][2:]], np.linalg.solve(b, w), atol=1e-12)


@given(st.integers(0, 10_000), st.booleans(), st.sampled_from([0.5, 0.999, 1.001, 3]))
def test_a_table_is_refused_just_when_its_rounds_of_spending_grow(seed, negatives, radius):
    a = np.random.default_rng(seed).uniform(-negatives, 1, (6, 6))
    a *= radius / abs(np.linalg.eigvals(a)).max()
    if radius < 1:
        np.testing.assert_allclose(Leontief(square(a)).inverse() @ (np.eye(6) - a), np.eye(6), atol=1e-9)
    else:
        with pytest.raises(SeasamError, match="not productive"):
            Leontief(square(a))


def test_a_large_table_with_negative_cells_is_judged_the_same_way(monkeypatch):
    monkeypatch.setattr(leontief, "LARGEST_DENSE_EIGENPROBLEM", 7)
    a = np.random.default_rng(1).uniform(-0.5, 1, (8, 8))
    a /= abs(np.linalg.eigvals(a)).max()
    assert np.isfinite(Leontief(square(0.99 * a)).solve({"a": 1})).all()
    with pytest.raises(SeasamError, match="not productive"):
        Leontief(square(1.01 * a))


def test_only_the_circuit_at_fault_is_blamed():
    subsidized = [[0.1, 1.5, 0, 0], [0.1, 0, 0, 0], [0, 0, 0.6, 0.7], [0, 0, 0.7, 0.5]]
    assert Leontief(square(subsidized).iloc[:2, :2]).solve({"b": 1})["b"] == pytest.approx(0.9 / 0.75)
    with pytest.raises(SeasamError, match=r"more than it makes in 'c', 'd'\. 'c' buys 1\.3"):
        Leontief(square(subsidized))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (",a,b,x\na,6,6,-2\nb,6,6,-2\nx,-2,-2,0\n", ["--exogenous", "x"], "uses more than it makes in 'a', 'b'"),
        (",a,b,x\na,1,2,0\nb,2,1,0\nx,0,0,1\n", ["--exogenous", "x"], "'a', 'b' spend all they receive"),
        (",a,b,Total\na,1,20,22\nb,20,1,22\nTotal,22,22,\n", [], "name the --exogenous accounts"),
        (",a,b\na,1,2\nb,1,0\nOutput,10,0\n", [], "'b' has purchases but no output"),
        (",a,b,x\na,1,2,3\nb,0,0,0\nx,5,1,0\n", ["--exogenous", "x"], "'b' has purchases but no output"),
        (",a,b,Sold\na,1,2,7\nb,1,0,9\nWages,2,2,0\n", [], "inputs and the sales of 'a', 'b'"),
        (",a,Fishing\na,1,2\nFishnig,1,0\nVA,5,5\n", [], "'Fishnig' and the column 'Fishing' are in the same place"),
        (IO, ["--exogenous", "Shop"], "Did you mean 'Shops'"),
        (IO, ["--supply", "Fish=-1001"], "more than its whole output, 1,000"),
        (IO, ["--supply", "Fish=1", "--demand", "Fish=1"], "Both the output and the final demand of 'Fish'"),
        (IO, ["--supply", "Fish"], "write a name, '=' and an amount"),
    ],
)
def test_refusals(multipliers, text, options, message):
    assert message in multipliers(text, *options).error


def test_an_exogenous_account_may_have_two_names(multipliers):
    text = ",a,b,Exports\na,0,2,2\nb,3,0,0\nImports,1,1,0\n"
    found = multipliers(text, "--exogenous", "Imports,Exports", "--industries", "a").table()
    assert found.at["a", "output"] == pytest.approx(1 / (1 - 3 / 4 * 2 / 3))


def test_labels_with_commas_and_formulas_stay_text(multipliers):
    text = ',=1+1,"tax, local",tax\n=1+1,1,1,2\n"tax, local",1,0,0\ntax,2,0,0\n'
    assert multipliers(text, "--exogenous", "tax, local,tax").stdout == "account,output\n'=1+1,1.3333333333333333\n"


@needs_reference
@pytest.mark.parametrize("kind", ["I", "II"])
def test_scotlands_published_multipliers(multipliers, kind):
    file, closed = SAMS / "Scotland_IO_2019.xlsx", ["--households", "Households", "--household-income", 156_241]
    published = pd.read_excel(file, f"Type {kind} multipliers", header=6, dtype={"SIC": str}, engine="calamine")
    found = multipliers(file, "--sheet", "IxI", *(closed if kind == "II" else [])).table().loc[published["SIC"]]
    assert len(found) == 98
    expected = published[["Output \nmultiplier", "Income \neffect", "GVA \neffect"]]
    np.testing.assert_allclose(found[["output", "income", "value_added"]], expected, atol=1e-6)


@needs_reference
def test_a_range_of_flows_takes_output_from_its_sheet(multipliers):
    found = multipliers(SAMS / "Scotland_IO_2019.xlsx", "--sheet", "IxI", "--range", "D8:CW105").table()
    assert found.at["03.1", "output"] == pytest.approx(1.197707, abs=1e-6)


@needs_reference
def test_eurostats_published_multipliers(multipliers):
    published = [
        [1.7048, 1.8413, 1.8136, 1.6035, 1.5951, 1.3782],
        [0.8450, 0.7647, 0.8615, 0.9019, 0.9393, 0.9199],
        [0.0326, 0.0162, 0.0207, 0.0237, 0.0112, 0.0242],
    ]
    found = multipliers(SAMS / "Beutel_15_4.csv").table()
    np.testing.assert_allclose(found[["output", "value_added", "employment"]].T, published, atol=5e-5)


@needs_reference
def test_the_1982_us_sam_sums_its_rounds_of_spending(multipliers, tmp_path):
    sam = read_matrix(path := us_1982(tmp_path)).table.to_numpy()
    rounds = sum(np.linalg.matrix_power((sam / sam.sum(axis=0))[:12, :12], power) for power in range(400))
    options = ["--exogenous", "Capital account,Gov't,ROW", "--industries", "Agriculture,Agr-related,Other"]
    found = multipliers(path, *options).table()
    np.testing.assert_allclose(found[["output", "all_accounts"]].T, [rounds[:3].sum(0), rounds.sum(0)], atol=1e-10)


def test_base_year_demand_gives_back_the_built_sam(kodiak):
    model = regional_model(kodiak.sam, kodiak.roles, kodiak.jobs)
    outside = kodiak.sam.columns.difference(model.outputs.index)
    impact = model.impact(exports_apart(kodiak.sam, kodiak.roles).loc[model.outputs.index, outside].sum(axis=1))
    np.testing.assert_allclose(impact["change"], model.outputs, rtol=1e-9)
    assert impact["employment"].sum() == pytest.approx(sum(kodiak.jobs.values()))


def test_exports_do_not_pass_for_local_supply():
    """Of 100 made, 80 are exported, so local buyers get 20 of their 50 here. Each dollar made buys 0.5."""
    roles = {"mill": "industry", "flour": "commodity", "world": "outside"}
    sam = pd.DataFrame([[0, 100, 0], [50, 0, 80], [50, 30, 0]], list(roles), list(roles))
    assert regional_model(sam, roles).multipliers().at["mill", "output"] == pytest.approx(1 / (1 - 0.5 * 20 / 50))


def test_the_built_sam_needs_no_options_and_each_closure_adds_to_the_last(default_run, monkeypatch):
    monkeypatch.chdir(default_run)
    found = [
        command("multipliers", "--model", kind, "--format", "csv").table().at["Trawl processing", "output"]
        for kind in ("open", "closed", "sam")
    ]
    assert 1 < found[0] < found[1] < found[2] < 2
    jobs = pd.read_csv("outputs/sam/accounts.csv", index_col=0)["jobs"]
    base = command("base", "--basic", "Trawl fishing", "--format", "csv").table()
    assert base["multiplier"].iloc[0] == pytest.approx(jobs.sum() / jobs["Trawl fishing"])


@pytest.mark.parametrize(
    ("options", "basic"),
    [
        (["--basic", "fishing"], [300, 0, 0]),
        (["--reference", "Nation"], [290, 0, 0]),
        (["--reference", "nation.csv", "--basic", "Mills"], [290, 100, 0]),
    ],
)
def test_the_economic_base_by_assignment_and_by_location_quotient(tmp_path, monkeypatch, options, basic):
    monkeypatch.chdir(tmp_path)
    written(tmp_path, "jobs.csv", "Industry,Port,Nation\nFishing,300,1\nMills,100,19\nShops,600,80\nTotal,1000,100\n")
    written(tmp_path, "nation.csv", "Industry,Jobs\nshops,80\nmills,19\nfishing,1\n")
    found = command("base", "jobs.csv", "--format", "csv", *options).table()
    assert [*found["basic"], found["multiplier"].iloc[0]] == pytest.approx([*basic, 1000 / sum(basic)])


def test_a_region_like_its_reference_has_no_base():
    with pytest.raises(SeasamError, match="No activity is basic"):
        economic_base({"a": 1, "b": 2}, reference={"a": 10, "b": 20})


@pytest.mark.parametrize(("page", "printed"), [("multipliers", "1.518152"), ("balancing", "Outside")])
def test_the_python_in_the_docs_runs(page, printed, capsys):
    exec((ROOT / f"docs/{page}.md").read_text(encoding="utf-8").split("```python\n")[1].split("```")[0], {})
    assert printed in capsys.readouterr().out
