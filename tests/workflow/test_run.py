import json
import os

import pandas as pd
import pytest

from seasam.sources.catalog import checksum
from seasam.stages.schemas import schemas
from support import ROOT, edit, seasam


def test_the_default_run_writes_everything_and_leaves_raw_alone(default_run):
    manifest = json.loads((default_run / "outputs/manifest.json").read_text())
    assert len(list((default_run / "outputs/figures").glob("D??_*.png"))) == 17
    assert {"outputs/sam/sam.csv", "outputs/cge/variables.parquet"} <= set(manifest["outputs"])
    assert "main.lineage" in manifest["database"]
    assert all(checksum(default_run / path) == digest for path, digest in manifest["outputs"].items())
    assert all(checksum(ROOT / path) == digest for path, digest in manifest["inputs"].items())
    assert not list(default_run.rglob(".partial*"))
    columns = "scenario,model,effort_pct,harvest_pct,rent,rva_change,welfare_change,per_capita_welfare_change"
    assert (default_run / "outputs/cge/results.csv").read_text().startswith(f"{columns},catchability_pct,max_residual,")


def test_a_second_run_has_nothing_to_do(project):
    assert seasam("run", project).stderr.splitlines()[-1].startswith("Nothing to do. The report is")


@pytest.mark.parametrize("dated", [None, (0, 0)], ids=["now", "long ago"])
@pytest.mark.slow
def test_an_edited_elasticity_reruns_the_model_and_not_the_sam(project, dated):
    edit(project, "raw/elasticities.csv", "^consumption,,1.125", "consumption,,0.9")
    os.utime(project / "raw/elasticities.csv", dated)
    planned = seasam("run", project, "--", "--dry-run")
    jobs = {
        line.split()[1].rstrip(":")
        for line in (planned.stdout + planned.stderr).splitlines()
        if line.startswith("rule ")
    }
    assert {"calibrate_model", "solve_grid"} <= jobs
    assert not {"read_tickets", "read_accounts", "build_ledger", "balance_ledger"} & jobs


@pytest.mark.slow
def test_aleutians_east_needs_only_its_name_and_later_commands_say_whose_answer_it_is(project):
    finished = seasam("run", project, "outputs/cge/results.csv", "outputs/sam/sam.csv", "--", "--config", "region=AEB")
    assert finished.returncode == 0, finished.stderr
    assert "localrule" not in finished.stderr + finished.stdout
    solved = seasam("solve", "config/scenarios/vessel_buyback.yaml", cwd=project)
    assert "Project: AEB, 2014 (config/config.yaml says KIB, 2014)." in solved.stderr
    sam = pd.read_csv(project / "outputs/sam/sam.csv", index_col=0)
    assert sam.loc[["Trawl fishing", "Non-trawl fishing"]].sum().sum() == pytest.approx(202.9)
    assert (pd.read_csv(project / "outputs/cge/results.csv")["max_residual"] <= 1e-8).sum() == 80


def replace_text(path, old, new):
    path.write_text(path.read_text().replace(old, new))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda at: (at / "raw/quota.csv").unlink(), "raw/quota.csv: no such file"),
        (lambda at: replace_text(at / "raw/quota.csv", "1900", "1901"), "raw/quota.csv has changed"),
        (lambda at: (at / "config/maps/gears.csv").unlink(), "config/maps/gears.csv: no such file"),
        (lambda at: replace_text(at / "config/config.yaml", "region:", "regoin:"), "Did you mean 'region'"),
        (lambda at: replace_text(at / "config/scenarios.yaml", "+30%}}", "30}}"), "such as +20%"),
        (lambda at: edit(at, "raw/quota.csv", "non_trawl,,0.5", "non_trawl,,0.8"), "implies g = 1.127"),
        (lambda at: replace_text(at / "config/config.yaml", "2014", "2015"), "The control totals are of the base year"),
    ],
)
def test_bad_input_stops_the_run_with_one_message(project, spoil, message):
    spoil(project)
    stopped = seasam("run", project, "outputs/cge/results.csv")
    assert stopped.returncode == 1
    assert message in stopped.stderr
    assert stopped.stderr.count("Error") == 1
    assert "Traceback" not in stopped.stderr
    assert "Solved" not in stopped.stderr
    assert not list(project.rglob(".partial*"))


def test_a_misspelt_target_is_named(project):
    assert seasam("run", project, "stock").stderr == "Error: There is no target 'stock'. Did you mean 'stocks'?\n"


def test_init_overwrites_nothing(project):
    refused = seasam("init", project)
    assert (refused.returncode, "already has" in refused.stderr) == (1, True)


def test_the_schemas_are_in_step_with_the_settings():
    assert {path.name: json.loads(path.read_text()) for path in (ROOT / "config/schemas").iterdir()} == schemas()
