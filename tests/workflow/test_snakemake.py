"""seasam as a citizen of Snakemake, and a stage that is added from outside."""

import os
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest

from seasam.audit import verify
from seasam.errors import SeasamError
from seasam.project import BUNDLE, PACKAGE
from seasam.workflow import internals
from support import seasam

AS_A_MODULE = """
from seasam.workflow import SNAKEFILE

module seasam:
    snakefile: SNAKEFILE
    config: config

use rule * from seasam as seasam_*

rule mine:
    input: rules.seasam_all.input
    output: touch("mine.done")

rule mine_with_stocks:
    input: rules.seasam_world.input
"""
NEW_STAGE = {
    "stages/harbor/__init__.py": "",
    "stages/harbor/settings.py": """
from seasam.strict import Strict
class Harbor(Strict):
    berths: int = 3
SECTIONS = {"harbor": Harbor}
""",
    "stages/harbor/jobs.py": """
import pandas as pd
def count_berths(job):
    job.store(berths=pd.DataFrame({"count": [job.params["berths"]]}))
""",
    "bundle/config/contracts/harbor.yaml": """
rules:
  - {name: Has berths, table: berths, expect: column_values_to_be_between, arguments: {column: count, min_value: 1}}
""",
    "bundle/rules/harbor.smk": """
if wanted("harbor"):
    STAGES += ["harbor"]

    rule count_berths:
        output: stage=directory("interim/harbor")
        log: "logs/count_berths.log"
        params: job=PLAN.job("harbor.count_berths"), berths=SETTINGS.harbor.berths
        run:
            PLAN.work(input, output, params, wildcards, threads, log)
""",
}


def snakemake(project, *arguments):
    command = [sys.executable, "-m", "snakemake", *arguments, "--cores", "2"]
    return subprocess.run(command, cwd=project, capture_output=True, text=True, check=False)


@pytest.mark.slow
def test_as_a_module_its_rules_run_under_other_names_and_keep_the_last_outputs(project, default_run):
    (project / "Snakefile").write_text(AS_A_MODULE)
    finished = snakemake(project, "mine", "--forcerun", "seasam_write_manifest")
    assert finished.returncode == 0, finished.stderr
    assert "rule seasam_write_manifest" in finished.stderr
    assert (project / "mine.done").exists()
    assert verify(project) == []
    assert (project / "earlier_run/outputs/manifest.json").read_bytes() == (
        default_run / "outputs/manifest.json"
    ).read_bytes()
    # An optional target that was seen too late must not pass for built.
    assert "add `targets: [world]`" in snakemake(project, "mine_with_stocks", "--dry-run").stderr


def test_conda_is_refused_with_the_cure(project):
    refused = seasam("run", project, "--", "--sdm", "conda")
    assert refused.returncode == 1
    assert "Leave out `--sdm conda`" in refused.stderr


def test_a_snakemake_that_has_changed_stops_the_run():
    with pytest.raises(SeasamError, match="has changed something that seasam relies on"):
        internals.invocation(SimpleNamespace())


@pytest.mark.parametrize(("arguments", "runs"), [("-n", False), ("--dag", False), ("--lint", False), ("-k -F", True)])
def test_a_question_to_snakemake_is_told_from_a_run(arguments, runs):
    assert internals.runs_jobs(arguments.split()) is runs


@pytest.mark.slow
def test_a_stage_takes_one_folder_one_rule_file_and_one_contract(project, tmp_path):
    later = shutil.copytree(PACKAGE, tmp_path / "site/seasam")
    for name in ("rules", "config", "raw", "profiles"):
        shutil.copytree(BUNDLE / name, later / "bundle" / name)
    shutil.copy(BUNDLE / "Snakefile", later / "bundle")
    for name, text in NEW_STAGE.items():
        (later / name).parent.mkdir(exist_ok=True)
        (later / name).write_text(text)
    installed = {"env": os.environ | {"PYTHONPATH": str(later.parent)}}
    # The project is older than the stage, and lacks its contract.
    stopped = seasam(
        "run",
        project,
        "interim/contracts/harbor.json",
        "interim/harbor",
        "--",
        "--config",
        "harbor={berths: 0}",
        **installed,
    )
    assert "run `seasam upgrade`" in stopped.stderr
    assert "config/contracts/harbor.yaml: the rule 'Has berths' failed" in stopped.stderr
    assert "rule count_berths" in seasam("run", project, "harbor", "--", "-n", **installed).stdout
