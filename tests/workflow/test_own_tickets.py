"""A team's own tickets through the workflow, the publishing mode and `seasam tickets`."""

import contextlib
import io
import json
import re
import shutil
import zipfile
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest

from example_region import write_tickets
from seasam import SeasamError
from seasam.audit.contracts import require_passed, run_contract
from seasam.audit.oddities import Accepted
from seasam.cli import main
from seasam.stages.publishing.reach import OF_ONE_REGION, Reach, reach_of
from seasam.stages.tickets.jobs import rows_behind
from seasam.tables import read_stored
from support import ROOT, _rules, build, edit, run_rule
from ticket_files import cfec_text

ENTRY = '  own: {file: own.csv, title: t, publisher: Us, table: t, year: 2014, unit: u, grade: licensed, sha256: ""}\n'


def items(first=71_000, thin_port="KOD"):
    """Five vessels in each of six cells, and one vessel alone in a seventh."""
    cells = [(gear, species) for gear in ("07", "61") for species in ("270", "110", "710")]
    rows = [
        {"gear": gear, "species": species, "vessel": int(gear) * 10 + at, "dollars": 100.5 + 7 * at + int(species)}
        for gear, species in cells
        for at in range(5)
    ]
    rows.append({"gear": "61", "species": "200", "vessel": 999, "dollars": 432.19, "port": thin_port})
    return [
        row
        | {"vessel": first + row["vessel"], "permit": first * 10 + row["vessel"], "processor": f"F{first + at % 5}"}
        | {"CFEC_PMT_ID": f"{first}-00-{at}", "CFEC_PPL_NAME": f"HOLDER {first}"}
        for at, row in enumerate(rows)
    ]


def use(project, text, **publishing):
    (project / "raw/own.csv").write_text(text)
    if "own.csv" not in (project / "raw/sources.yaml").read_text():
        edit(project, "raw/sources.yaml", r"^sources:\n", "sources:\n" + ENTRY)
    settings = "  sources: [own]\npublishing: " + json.dumps({"enabled": True, **publishing})
    edit(project, "config/config.yaml", r"^  sources: \[.*\](\npublishing: .*)?", settings)


def run(project, *names):
    """Run just these rules, over what the default run left."""
    with contextlib.chdir(project):
        for rule in (rule for rule in _rules(project) if rule.name in names):
            run_rule(rule)
    return read_stored(project / "interim/tickets")


def verdicts(project):
    listed = pd.read_csv(project / "outputs/shareable/files.csv").set_index("file")["verdict"]
    copied = [(project / "outputs/shareable" / Path(file).relative_to("outputs")).exists() for file in listed.index]
    assert copied == (listed != "refused").tolist()
    return listed


def test_a_thin_cell_is_flagged_and_every_file_computed_from_it_is_refused(project):
    use(project, cfec_text(items()), release=["outputs/cge/results.csv"])
    tables = run(project, "read_tickets", "write_shareable")
    assert tables["confidentiality"].query("thin")["species"].tolist() == ["Halibut"]
    listed = verdicts(project)
    assert listed[listed != "refused"].to_dict() == {"outputs/cge/results.csv": "released"}
    assert {"outputs/sam/sam.csv", "outputs/mrsam/gear.csv", "outputs/impacts/app.html", "outputs/seasam.duckdb"} < set(
        listed.index
    )
    assert not any("432.19" in file.read_text() for file in (project / "outputs/shareable").glob("*.csv"))

    rows = rows_behind(project, "tickets:KIB:Hook and Line:Halibut")
    assert rows.to_dict("records") == [{"file": "raw/own.csv", "line": 32, "pounds": 100, "dollars": 432.19}]
    use(project, cfec_text(items()).replace("432.19", "1"))
    with pytest.raises(SeasamError, match="have changed"):
        rows_behind(project, "tickets:KIB:Hook and Line:Halibut")


def test_a_thin_cell_elsewhere_leaves_the_regions_own_results_shareable(project):
    use(project, cfec_text(items(thin_port="DUT")))
    run(project, "write_shareable")
    listed = verdicts(project)
    assert set(listed[["outputs/sam/sam.csv", "outputs/cge/results.csv"]]) == {"shared"}
    assert set(listed[["outputs/mrsam/species.csv", "outputs/impacts/app.html", "outputs/seasam.duckdb"]]) == {
        "refused"
    }


def test_an_output_reaches_as_far_as_its_widest_input():
    made_from = {
        "interim/ledger": ["interim/tickets"],
        "interim/mrsam": ["interim/ledger"],
        "outputs/sam/own.csv": ["interim/ledger", "raw/quota.csv"],
        "outputs/sam/joined.csv": ["interim/mrsam"],
        "outputs/sam/weights.csv": ["interim/tickets"],
    }
    outputs = [*list(made_from)[2:], "outputs/untraced.csv"]
    reaches = [Reach.REGION, Reach.MODELED_REGIONS, Reach.EVERY_ROW, Reach.EVERY_ROW]
    assert list(reach_of(outputs, made_from, []).values()) == reaches


@pytest.mark.slow
def test_what_is_shared_for_one_region_does_not_move_with_anothers_landings(project):
    rows, written = pd.read_csv(project / "interim/standin_tickets/tickets.csv", dtype=str), []
    for factor in (1, 1.01):
        paid = rows["CFEC_VALUE"].astype(float) * np.where(rows["ADFG_H_PORT_CODE"] == "DUT", factor, 1)
        use(project, rows.assign(CFEC_VALUE=paid).to_csv(index=False))
        build(project, "calibration", "outputs/sam/sam.csv", rerun=["tickets"])
        files = [file for folder in OF_ONE_REGION for file in (project / folder).iterdir()]
        written.append({file: file.read_bytes() for file in [*files, project / "interim/ledger/lineage.parquet"]})
    assert [file.parent.name for file in written[0] if written[0][file] != written[1][file]] == ["ledger"]


def test_figures_of_part_of_a_cell_keep_the_database_private(project):
    use(project, cfec_text([*items()[:-1], items()[0] | {"pounds": "", "dollars": 3.21}]))
    run(project, "write_shareable")
    listed = verdicts(project)
    assert (listed["outputs/sam/sam.csv"], listed["outputs/seasam.duckdb"]) == ("shared", "refused")


def test_a_run_on_the_estimated_landings_can_be_shared_whole(project):
    use(project, cfec_text(items()))
    run(project, "write_shareable")
    estimates = (project / "outputs/shareable/estimated_landings.csv").read_text()
    use(project, estimates)
    landings = run(project, "read_tickets", "write_shareable")["landings"]
    assert set(verdicts(project)) == {"shared"}
    assert landings["dollars"].sum() == pytest.approx(pd.read_csv(io.StringIO(estimates))["dollars"].sum())


def text_of(file):
    if file.suffix == ".duckdb":
        with duckdb.connect(file, read_only=True) as database:
            names = database.execute("SELECT schema_name, table_name FROM duckdb_tables()").fetchall()
            tables = (database.execute(f'FROM "{schema}"."{name}"').df() for schema, name in names)
            return "".join(table.select_dtypes(exclude="number").to_csv() for table in tables)
    if file.suffix == ".xlsx":
        with zipfile.ZipFile(file) as archive:
            return "".join(archive.read(name).decode("latin-1") for name in archive.namelist())
    return pd.read_parquet(file).to_csv() if file.suffix == ".parquet" else file.read_text("latin-1")


def test_no_vessel_permit_or_processor_number_reaches_any_output(project):
    # All later stages see the tickets only through this one, and it is the same whatever the numbers are.
    written = []
    for first in (71_000, 85_000):
        use(project, cfec_text(items(first)))
        run(project, "read_tickets", "write_shareable")
        files = [*(project / "interim/tickets").iterdir(), *(project / "outputs/shareable").glob("*.csv")]
        written.append({file.name: file.read_bytes() for file in [*files, project / "logs/read_tickets.log"]})
    assert written[0] == written[1]


def test_the_stand_ins_pass_the_price_checks_as_a_teams_own_and_a_true_oddity_is_accepted(project):
    rows = pd.read_csv(project / "interim/standin_tickets/tickets.csv", dtype=str)
    use(project, rows.to_csv(index=False))
    contract = project / "config/contracts/tickets.yaml"
    require_passed(run_contract(contract, run(project, "read_tickets")))
    use(project, rows.assign(CFEC_WHOLE_POUNDS=rows["CFEC_WHOLE_POUNDS"].astype(float) * 0.4536).to_csv(index=False))
    tables = run(project, "read_tickets")
    with pytest.raises(SeasamError, match=r"(?s)Kilograms read as pounds.*oddity: price_level"):
        require_passed(run_contract(contract, tables))
    require_passed(run_contract(contract, tables, [Accepted(oddity="price_level", reason="All sold live that year")]))


def test_the_stand_ins_processor_codes_are_in_no_output(default_run):
    code = re.compile(r"\bF000[01]\d\b(?![\"'])|ADFG_H|CORRECTED_ADFG")
    assert code.search(text_of(default_run / "interim/standin_tickets/tickets.csv"))
    files = [file for file in (default_run / "outputs").rglob("*.*") if file.suffix != ".png"]
    assert [file.name for file in files if code.search(text_of(file))] == []


def test_a_ports_published_total_is_split_by_the_projects_shares(project, stage):
    use(project, 'Year ,Port ,Millions of Pounds, Millions of Dollars\n2014,"Kodiak, AK",477.1,143.1\n')
    tables = run(project, "read_tickets")
    tables["published"] = tables["published"].query("region == 'KIB'")
    require_passed(run_contract(project / "config/contracts/tickets.yaml", tables))
    standins = stage("tickets")["landings"].query("region == 'KIB'").set_index("ref")["value"]
    assert tables["landings"].set_index("ref")["value"].to_dict() == pytest.approx(
        (standins * 143.1 / 141.95).to_dict()
    )
    assert tables["lineage"].set_index("ref")["inputs"]["tickets:KIB:Trawl:Pollock"][0] == "reported:KIB:all:all"
    behind = rows_behind(project, "tickets:KIB:Salmon Gillnet:Salmon")
    assert behind["line"].tolist() == [2]


@pytest.fixture
def command(tmp_path, capsys, monkeypatch):
    """`seasam tickets`, outside any project."""
    monkeypatch.chdir(tmp_path)

    def call(text, *options):
        Path("t.csv").write_text(text)
        with pytest.raises(SystemExit) as stop:
            main(["tickets", "t.csv", *options])
        assert not stop.value.code, stop.value.code
        return capsys.readouterr()

    return call


def test_the_command_prints_sectors_and_accounts_for_every_row(command):
    rows = [{}, {"gear": "61", "vessel": 2, "species": "200", "dollars": 500.25}, {"status": "N"}, {"year": 2013}]
    printed = command(cfec_text(rows), "--format", "csv")
    assert printed.out == (
        "region,sector,species,pounds,dollars\nKIB,non_trawl,Halibut,100.0,500.25\nKIB,trawl,Pollock,100.0,12.5\n"
    )
    assert re.search(r"(?s)4 rows, for 2014.*not commercial: 1.*another year: 1.*2 of the 2 rows rest on", printed.err)
    assert "No ticket item is given twice" in command(cfec_text([{"ticket": 1}] * 2)).err


def test_outside_a_project_the_command_warns_of_prices_and_names_no_installed_file(command):
    warnings = command(cfec_text([{"dollars": 9000}, {"port": "UNK", "dollars": 10_000}])).err
    assert "'Prices are those of fish, in dollars a pound' fails" in warnings and "species=270, price=90" in warnings
    assert "Most of the value is landed at ports" in warnings and "config" not in warnings
    with pytest.raises(AssertionError, match=r"seasam init DIR`, add the code to DIR/config/maps/ports\.csv") as stop:
        command(cfec_text([{"port": "ZZZ"}]))
    assert str(ROOT) not in str(stop.value)


def test_the_command_withholds_a_dominated_cell_and_its_warnings_hold_no_figure(command):
    sales = enumerate([(10_000, 7_654_321), (10, 1.2), (10, 1.2)], 1)
    text = cfec_text(
        [
            {"vessel": at, "permit": at, "processor": f"F{at}", "gear": "26", "pounds": a, "dollars": b}
            for at, (a, b) in sales
        ]
    )
    printed = command(text, "--publish")
    assert "Warning" in printed.err and not re.search("765|7,654", printed.out + printed.err)
    assert "7,654," in command(text, "--publish", "--dominance", "0").out
    assert "7,654," not in command(text, "--publish", "--dominance", "1,90").out


@pytest.mark.parametrize("format", ["table", "csv", "json"])
def test_the_command_withholds_a_thin_cell_and_prints_no_sum_that_holds_it(command, format):
    printed = command(cfec_text(items()), "--publish", "--format", format)
    everything = printed.out + printed.err
    kept = sum(row["dollars"] for row in items())
    assert "Halibut" in everything and "rows are withheld" in everything
    assert not re.search(rf"432|{kept:.0f}|{kept:,.0f}|71\d\d\d", everything)


def in_cents(rows):
    return rows.assign(EXVESSEL_REVENUE=rows.eval("EXVESSEL_REVENUE * (1 + 99 * (PACFIN_SPECIES_CODE == 'PWHT'))"))


def with_march_twice(rows):
    march = rows[rows["LANDING_DATE"].str.contains("MAR")]
    return pd.concat([rows, march.assign(FTID="Y" + march["FTID"])])


@pytest.mark.parametrize(
    ("change", "ports", "oddities"),
    [
        (pd.DataFrame, "NEW", []),
        (in_cents, "NEW", ["species_price", "price_level"]),
        (lambda rows: rows.eval("LANDED_WEIGHT_LBS = LANDED_WEIGHT_LBS * 0.4536"), "NEW", ["price_level"]),
        (with_march_twice, "NEW", ["copied_tickets"]),
        (
            lambda rows: rows.assign(PACFIN_PORT_CODE=np.where(rows.index % 11, "NEW", "DPO")),
            "NWE;DPO",
            ["ports_left_out"],
        ),
    ],
)
def test_faults_in_a_teams_own_region_are_found_and_can_be_accepted(command, tmp_path, change, ports, oddities):
    shutil.copytree(ROOT / "config", tmp_path / "config")
    shutil.copytree(ROOT / "raw", tmp_path / "raw")
    edit(tmp_path, "config/config.yaml", "^region: KIB\nyear: 2014", "region: NEWPORT\nyear: 2016")
    edit(tmp_path, "config/config.yaml", r"^mrsam:\n(  .*\n)+", "")
    (tmp_path / "config/maps/ports.csv").write_text(f"region,codes,pacfin\nNEWPORT,,{ports}\n,,*\n")
    text = change(pd.read_csv(write_tickets(tmp_path / "made.csv"))).to_csv(index=False)
    found = re.findall(r"oddity: (\w+)", command(text).err)
    assert found == oddities
    if found:
        accepted = [{"oddity": each, "reason": "We have checked it"} for each in found]
        edit(tmp_path, "config/config.yaml", "^seed: 1", f"accept: {json.dumps(accepted)}")
        assert "Warning" not in command(text).err
