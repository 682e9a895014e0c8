import json

import duckdb
import pytest

from seasam.audit import Lineage, diff, verify
from seasam.errors import SeasamError
from seasam.project.folder import require_project
from seasam.sources.catalog import checksum
from support import seasam

DATABASE, MANIFEST = "outputs/seasam.duckdb", "outputs/manifest.json"


def append(path, text="\n"):
    with path.open("a") as file:
        file.write(text)


def run_sql(project, statement):
    with duckdb.connect(project / DATABASE) as database:
        database.execute(statement)


def rewrite_manifest(project, change):
    manifest = json.loads((project / MANIFEST).read_text())
    change(manifest)
    (project / MANIFEST).write_text(json.dumps(manifest))


def test_verify_names_each_file_and_table_that_changed(project):
    append(project / "raw/quota.csv")
    append(project / "config/scenarios.yaml")
    append(project / "outputs/cge/results.csv")
    append(project / "outputs/cge/results_final.csv")
    append(project / "outputs/~$seasam.xlsx")
    (project / "outputs/sam/sam.csv").unlink()
    run_sql(project, "UPDATE results.results SET rent = nextafter(rent, 100) WHERE rowid = 2")
    run_sql(project, "ALTER TABLE balanced.cells RENAME value TO worth")
    stopped = seasam("verify", project)
    assert stopped.returncode == 1
    assert stopped.stderr.splitlines()[2:-1] == [
        "  changed: config/scenarios.yaml",
        "  changed: raw/quota.csv",
        "  changed: outputs/cge/results.csv",
        "  added: outputs/cge/results_final.csv",
        "  missing: outputs/sam/sam.csv",
        f"  changed: {DATABASE}, table balanced.cells",
        f"  changed: {DATABASE}, table results.results",
    ]
    assert "out of date" in seasam("trace", "parameter:trawl.v", project).stderr


def test_a_damaged_database_is_named(project):
    (project / DATABASE).write_bytes((project / DATABASE).read_bytes()[:20_000])
    assert verify(project) == [(DATABASE, "changed")]
    with pytest.raises(SeasamError, match=r"seasam\.duckdb cannot be read"):
        Lineage.load(project)


@pytest.mark.slow
def test_a_rebuild_on_one_core_finds_a_forged_result_and_no_other_difference(project):
    forged = "outputs/cge/results.csv"
    append(project / forged)
    rewrite_manifest(project, lambda manifest: manifest["outputs"].update({forged: checksum(project / forged)}))
    stopped = seasam("verify", project, "--rebuild", "--cores", 1)
    assert "match the manifest" in stopped.stdout
    assert stopped.returncode == 1
    assert stopped.stderr.endswith(f"These are not what the inputs produce:\n  changed: {forged}\n")


def test_a_newer_format_is_refused(project):
    newer = "has format version 99, which is newer .* Upgrade seasam"
    run_sql(project, "UPDATE about SET format_version = 99")
    for read in (Lineage.load, verify, lambda folder: diff(folder, folder)):
        with pytest.raises(SeasamError, match=rf"seasam\.duckdb {newer}"):
            read(project)
    (project / MANIFEST).write_text('{"format_version": 99, "files": []}')
    with pytest.raises(SeasamError, match=rf"manifest\.json {newer}"):
        verify(project)
    assert "manifest.json has format version 99" in seasam("run", project).stderr
    (project / "config/config.yaml").write_text("a_new_key: 1\nformat_version: 99\n")
    with pytest.raises(SeasamError, match=rf"config\.yaml {newer}"):
        require_project(project)


def test_diff_ranks_cells_by_money_and_passes_over_rounding(project, default_run):
    assert diff(default_run, project) == []
    for cell, value in {"Retail Trade": "value + 2", "Utilities": "value - 3", "Construction": "value + 1e-12"}.items():
        run_sql(project, f"UPDATE lineage SET value = {value} WHERE ref = 'sam:Labor,{cell}'")
    run_sql(project, "DELETE FROM lineage WHERE ref = 'result:baseline,3,rent'")
    rewrite_manifest(project, lambda manifest: manifest["scenarios"]["baseline"].update(like="other"))
    assert [(each.kind, each.name, each.change) for each in diff(default_run, project)] == [
        ("setting", "scenarios.baseline.like", None),
        ("sam", "sam:Labor,Utilities", pytest.approx(-3)),
        ("sam", "sam:Labor,Retail Trade", pytest.approx(2)),
        ("result", "result:baseline,3,rent", None),
    ]
