import csv
import json
import math
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seasam import lineage as recording
from seasam.audit import Lineage, graph
from seasam.audit.trace import BALANCING
from seasam.errors import SeasamError
from seasam.sources.catalog import checksum, entries_of
from seasam.sources.register import add_source
from support import ROOT, seasam

RENT = "result:baseline,3,rent"


@pytest.fixture(scope="module")
def lineage(default_run):
    return Lineage.load(default_run)


def square(path):
    return pd.read_csv(path, index_col=0)


def walk(tree):
    yield tree
    for child in tree["children"]:
        yield from walk(child)


def test_every_cells_entries_add_up_to_it_with_balancing_apart(lineage, default_run):
    sam = square(default_run / "outputs/sam/sam.csv")
    moved = pd.read_csv(default_run / "outputs/sam/balancing.csv").set_index(["receiver", "payer"])["change"]
    cells = sam.stack()
    assert (cells != 0).sum() > 300
    for (row, column), value in cells[cells != 0].items():
        cell = lineage.trace(f"sam:{row},{column}", depth=1)
        assert cell.value == value
        assert math.fsum(entry.value for entry in cell.children) == pytest.approx(value, rel=1e-12, abs=1e-12)
        apart = [entry.value for entry in cell.children if entry.label == BALANCING]
        assert sum(apart) == pytest.approx(moved.get((row, column), 0), abs=1e-11)
        assert not [entry for entry in cell.children if "(balancing)" in entry.label]


def test_an_account_is_its_row_or_its_column_and_an_empty_cell_is_zero(lineage, default_run):
    sam = square(default_run / "outputs/sam/sam.csv")
    for ref, flows in (("sam:Labor", sam.loc["Labor"]), ("sam:,Labor", sam["Labor"])):
        account = lineage.trace(ref, depth=1)
        assert [cell.value for cell in account.children] == sorted(flows[flows != 0], key=abs, reverse=True)
        assert account.value == pytest.approx(flows.sum())
    assert (lineage.trace("sam:Labor,Labor").value, lineage.trace("sam:Labor,Labor").children) == (0, [])


def test_a_worked_formula_gives_its_value(lineage):
    steps = [step for _, step in lineage.trace("parameter:trawl.d").walk() if "$" in step.formula]
    steps = [step for step in steps if "terms" not in step.worked]
    assert len(steps) > 50
    for step in steps:
        assert eval(step.worked) == pytest.approx(step.value, rel=1e-4), step.ref


def printed(project, *arguments, columns=80):
    done = seasam("trace", *arguments, cwd=project, env=os.environ | {"COLUMNS": str(columns)})
    assert done.returncode == 0, done.stderr
    assert max(map(len, done.stdout.splitlines())) <= columns
    return done.stdout


def test_a_trace_opens_with_the_scenario_and_what_matters_and_fits_the_terminal(default_run):
    text = printed(default_run, RENT)
    assert len(text.splitlines()) < 70
    opening, _, rest = (" ".join(part.split()) for part in text.partition("How it was computed"))
    assert opening.startswith("The fleet's rent, $ million a year (scenario baseline, Model 3) = ")
    assert "regime, trawl: rationalized catchability, trawl, % change = 20 (1% more of it changes" in opening
    assert "sale_price, trawl = 1900 [published] raw/quota.csv, line 3" in opening
    assert "= 1900 * 0.07 / (1 + 0.07) / 375" in rest
    assert "The authors and the date are unknown" in rest


def test_jobs_are_followed_to_a_work_that_can_be_looked_up(default_run):
    text = printed(default_run, "jobs:Trawl fishing", "--sources", columns=100)
    assert "KIB, employment, H-Pollock" in text
    assert "NMFS-AFSC-444" in text
    assert "https://repository.library.noaa.gov" in text
    assert checksum(default_run / "raw/control_totals.csv") in text


def test_a_deep_tree_fits_a_narrow_terminal(default_run):
    assert printed(default_run, "parameter:trawl.d", "--depth", 12, columns=60).count("\n") > 100


def test_jobs_are_those_of_the_outputs(lineage, default_run):
    base = pd.read_csv(default_run / "outputs/sam/accounts.csv", index_col=0)["jobs"]
    assert lineage["jobs:all"].value == pytest.approx(13_664.45)  # Table 7 of the memorandum.
    assert sum(each.value for each in lineage.trace("jobs:Trawl fishing", depth=1).children) == pytest.approx(
        base["Trawl fishing"]
    )
    sectors = pd.read_csv(default_run / "outputs/cge/sectors.csv").query("scenario == 'baseline' and model == 3")
    traced = [lineage[f"result:baseline,3,jobs_change,{name}"].value for name in sectors["sector"]]
    assert traced == pytest.approx(sectors["jobs_change"].tolist())
    assert "raw/control_totals.csv" in {each.file for each in lineage.sources("jobs:Trawl fishing")}


def test_a_tree_toward_an_input_opens_only_the_way_to_it(lineage):
    steps = [step for _, step in lineage.trace(RENT, toward=["source:quota:3"]).walk()]
    opened = [step.ref for step in steps if step.children]
    assert opened == [RENT, "model:calibrated", "parameter:trawl.g", "parameter:trawl.q"]
    assert "source:quota:3" in [step.ref for step in steps]


def test_every_default_source_is_cited_unless_it_is_seasam_s_own():
    for name, entry in entries_of(ROOT / "raw/sources.yaml").items():
        assert entry.citation or entry.publisher in ("seasam", "This project"), name
        assert re.fullmatch(r"(https?://\S+)?", entry.url), name


def test_a_file_is_added_with_its_citation_and_the_catalog_keeps_its_comments(tmp_path):
    (tmp_path / "raw").mkdir()
    catalog = Path(shutil.copy(ROOT / "raw/sources.yaml", tmp_path / "raw"))
    before = catalog.read_text(encoding="utf-8")
    (tmp_path / "survey.csv").write_text("value\n1\n", encoding="utf-8")
    about = {"publisher": "Us", "year": 2020, "grade": "licensed", "citation": "Us. 2020. Costs: a survey.", "url": ""}
    add_source(catalog.parent, tmp_path / "survey.csv", None, about)
    assert catalog.read_text(encoding="utf-8").startswith(before)
    assert (entries_of(catalog)["survey"].citation, entries_of(catalog)["survey"].url) == (about["citation"], "")


def test_a_results_inputs_are_ranked_in_its_json(default_run):
    tree = json.loads(seasam("trace", RENT, default_run, "--depth", 1, "--format", "json").stdout)
    sizes = [abs(each["elasticity"]) for each in tree["influences"]]
    assert sizes == pytest.approx(sorted(sizes, reverse=True), abs=1e-4)
    by_line = {(at["file"], at["line"]): each["elasticity"] for each in tree["influences"] for at in each["sources"]}
    # The lease rate is the price of quota over the price of fish, so the two pull equally and in opposite ways.
    assert by_line["raw/quota.csv", 3] == pytest.approx(-by_line["raw/quota.csv", 4], rel=1e-3)
    assert by_line["raw/quota.csv", 3] > 0.1


def test_the_rows_behind_a_ticket_total_add_up_to_it(lineage, default_run):
    ref = "tickets:KIB:Trawl:Pollock"
    rows = json.loads(seasam("trace", ref, default_run, "--rows", "--format", "json").stdout)
    assert sum(row["dollars"] for row in rows) == pytest.approx(1e6 * lineage[ref].value, rel=1e-12)


@pytest.mark.parametrize("version", ["gear", "species"])
def test_every_multiregional_cells_entries_add_up_to_it(lineage, default_run, version):
    cells = square(default_run / f"outputs/mrsam/{version}.csv").stack()
    cells, gaps, balanced = cells[cells != 0], [], 0
    for (row, column), value in cells.items():
        entries = lineage.trace(f"mrsam:{version}:{row},{column}", depth=1).children
        gaps.append(abs(math.fsum(entry.value for entry in entries) - value) / max(abs(value), 1))
        balanced += entries[-1].label == BALANCING
    assert max(gaps) < 1e-10
    assert balanced > 1000
    assert lineage.trace(f"mrsam:{version}:{row}", depth=0).value == pytest.approx(cells[row].sum())


def test_every_leaf_of_the_json_is_a_line_of_a_file_that_holds_its_value(default_run):
    tree = json.loads(seasam("trace", "sam:Labor,Retail Trade", default_run, "--format", "json").stdout)
    assert sum(entry["value"] for entry in tree["children"]) == pytest.approx(tree["value"])
    leaves = {node["ref"]: node for node in walk(tree) if not (node["children"] or node["repeated"])}
    read = [leaf for leaf in leaves.values() if leaf["sources"]]
    assert len(read) > 20
    assert [leaf["ref"] for leaf in leaves.values() if not leaf["sources"] and leaf["value"] != 0] == []
    for leaf in read:
        (origin,) = leaf["sources"]
        rows = list(csv.DictReader((default_run / origin["file"]).read_text(encoding="utf-8").splitlines()))
        assert float(rows[origin["line"] - 2]["value"]) == leaf["value"]
        assert origin["sha256"] == checksum(default_run / origin["file"])
        assert origin["publisher"]


def test_the_reverse_agrees_with_a_recursive_query(lineage, default_run):
    query = """
        WITH RECURSIVE uses AS (SELECT ref, unnest(inputs) AS input FROM lineage),
        after AS (SELECT 'source:quota:3' AS ref UNION SELECT uses.ref FROM uses JOIN after ON input = after.ref)
        FROM after WHERE ref != 'source:quota:3'
    """
    with duckdb.connect(default_run / "outputs/seasam.duckdb", read_only=True) as database:
        expected = {ref for (ref,) in database.execute(query).fetchall()}
    listed = json.loads(seasam("trace", "raw/quota.csv:3", default_run, "--format", "json").stdout)
    assert {row["ref"] for row in listed} == expected
    assert {RENT, "parameter:trawl.v"} <= expected
    assert not {"parameter:non_trawl.v", "sam:Labor,Trawl fishing"} & expected
    assert "parameter:non_trawl.v" in {node.ref for node in lineage.dependents("quota")}


@pytest.mark.parametrize(
    ("ref", "message"),
    [
        ("sam:Labr,Retail Trade", "no account 'Labr'. Did you mean 'Labor'"),
        ("parameter:trawl.vv", "Did you mean 'parameter:trawl.v'"),
        ("rent", "such as sam:ROW,COLUMN"),
        ("sam:x'); DROP TABLE lineage; --", "has no account"),
    ],
)
def test_an_unknown_ref_is_refused_with_a_cure(lineage, ref, message):
    with pytest.raises(SeasamError, match=message):
        lineage.trace(ref)


def test_a_trace_imports_no_slow_library(default_run):
    code = "import sys, seasam.audit as a; a.Lineage.load(sys.argv[1]).trace('sam:Labor'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code, default_run], capture_output=True, text=True, check=True)
    assert not {"pandas", "scipy", "snakemake", "great_expectations"} & set(loaded.stdout.split())
    assert graph.GRADES == recording.GRADES


def source(name, file):
    return {"source": name, "file": file, "sha256": name * 2, "publisher": "P", "table": "T", "grade": "licensed"}


def test_a_teams_own_files_are_leaves_and_an_account_may_hold_a_comma():
    own = Lineage(
        [
            ("export:R:sam:7", "raw/sam.csv, line 7", 2.0, "", [], "licensed"),
            ("tickets:R:G:S", "Tickets", 3.0, "sum over 9 commercial rows of raw/a.csv, raw/b.csv", [], "licensed"),
            (
                "sam:Fish, shellfish,Labor",
                "Labor pays Fish, shellfish",
                5.0,
                "sum($*)",
                ["export:R:sam:7", "tickets:R:G:S"],
                "licensed",
            ),
        ],
        [source("sam", "sam.csv"), source("a", "a.csv"), source("b", "b.csv"), source("other", "a.csv.old")],
        {},
    )
    places = [(each.file, each.line, each.sha256) for each in own.sources("sam:Fish, shellfish")]
    assert places == [("raw/a.csv", None, "aa"), ("raw/b.csv", None, "bb"), ("raw/sam.csv", 7, "samsam")]
    assert [node.ref for node in own.dependents("raw/b.csv")] == ["sam:Fish, shellfish,Labor"]


@given(st.data(), st.sampled_from([None, 1, 10, 40]))
def test_any_tree_of_sums_adds_up_and_opens_each_step_once(data, size):
    nodes = [(f"n:{at}", "leaf", float(at - 2), "", [], "published") for at in range(8)]
    for at in range(8, 24):
        terms = data.draw(st.lists(st.sampled_from(nodes), min_size=1, max_size=9, unique_by=lambda node: node[0]))
        label = data.draw(st.sampled_from(["booked", "moved (balancing)"]))
        nodes.append(
            (f"n:{at}", label, sum(term[2] for term in terms), "sum($*)", [term[0] for term in terms], "derived")
        )
    lineage = Lineage(nodes, [], {})
    steps = [step for _, step in lineage.trace("n:23", size=size).walk()]
    opened = [step.ref for step in steps if step.ref and step.children]
    assert len(opened) == len(set(opened))
    assert all(step.value == sum(child.value for child in step.children) for step in steps if step.children)
    assert all(step.ref in opened for step in steps if step.repeated)
    if size is None:
        assert {step.ref for step in steps} - {""} == {node.ref for node in lineage.behind("n:23")}
