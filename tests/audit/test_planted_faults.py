"""For each stage, a realistic fault that passes every earlier contract and is caught by that stage's own."""

import shutil
from xml.etree import ElementTree

import pandas as pd
import pytest
import yaml

from seasam.audit.contracts import require_passed, run_contract
from seasam.errors import SeasamError
from seasam.sources.catalog import update_checksums
from support import ROOT, build, edit, seasam


def change_table(project, file, change):
    change(pd.read_csv(project / file, dtype=str, keep_default_na=False)).to_csv(project / file, index=False)
    update_checksums(project / "raw")


def scaled(file, where, factor):
    def scale(rows):
        chosen = rows.eval(where)
        return rows.assign(value=rows["value"].mask(chosen, (rows["value"].astype(float) * factor).astype(str)))

    return lambda project: change_table(project, file, scale)


def adopt(project, standin, source, section, setting):
    """Make a stand-in file the team's own."""
    file = shutil.copy(project / "interim" / standin, project / "raw")
    entry = {"title": "Ours", "publisher": "Us", "table": "", "year": 2014, "unit": "", "grade": "licensed"}
    catalog, config = (project / "raw/sources.yaml", project / "config/config.yaml")
    listed, settings = (yaml.safe_load(path.read_text(encoding="utf-8")) for path in (catalog, config))
    listed["sources"][source] = entry | {"file": standin.split("/")[-1], "sha256": "new"}
    settings[section] = settings.get(section, {}) | setting
    settings.pop("mrsam")  # One region is quicker.
    catalog.write_text(yaml.safe_dump(listed))
    config.write_text(yaml.safe_dump(settings))
    return project / file


def tickets(change):
    def plant(project):
        adopt(project, "standin_tickets/tickets.csv", "ours", "tickets", {"sources": ["ours"]})
        change_table(project, "raw/tickets.csv", change)

    return plant


def export(change):
    def plant(project):
        file = adopt(
            project,
            "standin_accounts/KIB.gms",
            "ours",
            "accounts",
            {"exports": {"KIB": {"sam": "ours", "scheme": 536}}},
        )
        lines = [line.split() for line in file.read_text().splitlines()]
        file.write_text("".join(f"{cell} {value}\n" for cell, value in change(lines)))
        update_checksums(project / "raw")

    return plant


def edited(file, old, new):
    return lambda project: edit(project, file, old, new)


def in_month(rows, month):
    return rows["ADFG_H_DATE_LANDED"].str[4:6] == month


def last_years(rows):
    return rows.assign(ADFG_B_BATCH_YEAR=rows["ADFG_B_BATCH_YEAR"].mask(rows.index % 5 > 0, "2013"))


TOTALS = "raw/control_totals.csv"
FAULTS = {
    "a wrong year": ("sources", "are of the base year", edited("config/config.yaml", "^year: 2014", "year: 2015")),
    "one total in dollars": (
        "sources",
        "Parts add up",
        scaled(TOTALS, "region == 'KIB' and account == 'H-Pollock'", 1e6),
    ),
    "percentages for shares": ("sources", "add to about 1", scaled("raw/fleet_costs.csv", "gear == 'Trawl'", 100)),
    "an assumption with no reason": (
        "catalog",
        "has a reason",
        edited("raw/assumptions.csv", "assumed,Appendix C.2.*", "assumed,"),
    ),
    "tickets counted twice": (
        "tickets",
        "given twice",
        tickets(lambda rows: pd.concat([rows, rows[in_month(rows, "03")]])),
    ),
    "a missing month": ("tickets", "No month is missing", tickets(lambda rows: rows[~in_month(rows, "07")])),
    "tickets of a wrong year": ("tickets", "published landings", tickets(last_years)),
    "a shifted column": (
        "tickets",
        "copy of pounds",
        tickets(lambda rows: rows.assign(CFEC_VALUE=rows["CFEC_WHOLE_POUNDS"])),
    ),
    "dollars for millions": (
        "accounts",
        "in millions",
        export(lambda lines: [(cell, float(value) * 1e6) for cell, value in lines]),
    ),
    "an export cut short": ("accounts", "nearly balances", export(lambda lines: lines[:-40])),
    "a larger region's export": (
        "ledger",
        "each control total",
        export(lambda lines: [(cell, float(value) * 3) for cell, value in lines]),
    ),
    "an export in a later year's prices": (
        "balanced",
        "at most 1%",
        export(lambda lines: [(cell, float(value) * 1.08) for cell, value in lines]),
    ),
    "a slipped decimal point": (
        "calibration",
        "usable range",
        edited("raw/elasticities.csv", "^consumption,,1.125", "consumption,,112.5"),
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_caught_at_its_stage(project, fault):
    stage, rule, plant = FAULTS[fault]
    plant(project)
    # An export reaches the later stages through the accounts, which must let it pass.
    first = "accounts" if stage in ("ledger", "balanced") else stage
    with pytest.raises(SeasamError, match=rf"config/contracts/{stage}\.yaml: the rule '.*{rule}.*' failed"):
        build(project, stage, rerun=[first], contracts=True)


@pytest.mark.parametrize(
    ("name", "table", "column", "value", "rule"),
    [
        pytest.param("results", "checks", "max_residual", 1e-5, "the paper's equations", id="a solve stopped early"),
        pytest.param("mrsam", "agreement", "largest_difference", 0.01, "its own SAM", id="a region moved by joining"),
        pytest.param("impacts", "seafood", "unasked", 0.01, "by the shocks", id="seafood counted twice"),
        pytest.param("comparison", "checks", "share_of_cut", 1.2, "the same cut", id="a larger cut in one model"),
    ],
)
def test_a_fault_in_a_solvers_answer_is_caught_at_its_stage(stage, name, table, column, value, rule):
    tables = stage(name)
    tables[table].loc[2, column] = value
    with pytest.raises(SeasamError, match=rf"{rule}.*' failed .* 1 of \d+ rows break it\n  .*{column}={value}"):
        require_passed(run_contract(ROOT / f"config/contracts/{name}.yaml", tables))


def cases(path):
    return {(case.get("file"), case.get("name")): list(case) for case in ElementTree.parse(path).iter("testcase")}


def test_check_passes_the_default_project_and_runs_every_rule(project):
    passed = seasam("check", project, "--junit", project / "reports/junit.xml")
    assert passed.returncode == 0, passed.stderr
    built = [project / f"config/contracts/{path.stem}.yaml" for path in (project / "interim/contracts").iterdir()]
    rules = [rule for path in built for rule in yaml.safe_load(path.read_text(encoding="utf-8"))["rules"]]
    assert list(cases(project / "reports/junit.xml").values()) == [[]] * len(rules)
    assert (project / "outputs/manifest.json").exists()


OUR_RULES = """
  - name: Lease rates & <such> are below a half
    table: fishery_parameters
    expect: column_values_to_be_between
    arguments: {column: q, max_value: 0.4}
  - name: A slip
    table: fishery_parameter
    expect: column_to_exist
"""


@pytest.mark.slow
def test_check_tells_a_failed_rule_from_one_that_could_not_run(project):
    contract = "config/contracts/calibration.yaml"
    with (project / contract).open("a") as file:
        file.write(OUR_RULES)
    stopped = seasam("check", "--junit", "junit.xml", cwd=project)
    assert stopped.returncode == 1
    assert f"{contract}: the rule 'Lease rates & <such> are below a half' failed" in stopped.stderr
    assert "\n  sector=non_trawl, q=0.5," in stopped.stderr
    marked = {key: marks[0] for key, marks in cases(project / "junit.xml").items() if marks}
    assert {name: mark.tag for (_, name), mark in marked.items()} == {
        "Lease rates & <such> are below a half": "failure",
        "A slip": "error",
        "All rules": "skipped",
    }
    assert ("config/contracts/results.yaml", "All rules") in marked


def test_check_passes_nothing_when_the_run_cannot_start(project):
    (project / "config/contracts/ticket.yaml").write_text("rules: []\n")
    stopped = seasam("check", "--junit", "junit.xml", cwd=project)
    assert (stopped.returncode, "Did you mean 'tickets.yaml'" in stopped.stderr) == (1, True)
    assert all(cases(project / "junit.xml").values())
