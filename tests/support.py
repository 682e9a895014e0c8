"""Helpers that tests share."""

import contextlib
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from snakemake.api import SnakemakeApi
from snakemake.settings.enums import Quietness
from snakemake.settings.types import ConfigSettings, OutputSettings, ResourceSettings

from seasam.audit.contracts import require_passed, run_contract
from seasam.project.outputs import declared
from seasam.sources.catalog import update_checksums
from seasam.stages.settings import read_settings
from seasam.tables import read_stored
from seasam.workflow import SNAKEFILE
from seasam.workflow.worker import Order, execute

ROOT = Path(__file__).parents[1]
REFERENCE = Path(os.environ.get("SEASAM_REFERENCE", ROOT.parent / "shared"))
needs_reference = pytest.mark.skipif(
    not (REFERENCE / "data").is_dir(), reason="the public reference files are absent; set SEASAM_REFERENCE"
)


def seasam(*arguments, cwd=None, **options):
    """Run the command line as a user would."""
    command = [sys.executable, "-m", "seasam", *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", check=False, **options)


def edit(project, file, old, new):
    """Replace a pattern in a project's file, and pin the sources again."""
    path = project / file
    text, count = re.subn(old, new, path.read_text(encoding="utf-8"), flags=re.MULTILINE)
    assert count, f"{file} has no {old}"
    path.write_text(text, encoding="utf-8")
    update_checksums(project / "raw")


def _rules(project, targets=()):
    with SnakemakeApi(OutputSettings(quiet={Quietness.ALL}, dryrun=True)) as api:
        config = ConfigSettings(config={"targets": list(targets)})
        workflow = api.workflow(ResourceSettings(cores=1), config, snakefile=SNAKEFILE, workdir=project)
        return [rule for rule in workflow._workflow.rules if rule.output and not rule.has_wildcards()]


def run_rule(rule):
    execute(Order.of(rule.params.job({})["function"], rule.input, rule.output, rule.params, {}, 1, rule.log))


def build(project, *targets, rerun=(), contracts=False):
    """Run the workflow's own rules in this process, which is far quicker than Snakemake.

    ``targets`` are stages, or paths under outputs/. A rule runs if its output is missing, if its stage is in
    ``rerun``, or if a rule before it ran. Returns the tables of every stage that the targets rest on.
    ``contracts`` may be a function to use in place of ``run_contract``.
    """
    with contextlib.chdir(project):
        maker = {str(path): rule for rule in _rules(project, targets) for path in rule.output}
        maker |= {declared(path).as_posix(): rule for path, rule in maker.items()}
        ran, stages = {}, {}

        def make(path):
            if path.startswith("interim/contracts/"):
                make(f"interim/{Path(path).stem}")
                return False
            rule = maker.get(path)
            if rule is not None and rule.name not in ran:
                stale = [make(str(each)) for each in rule.input]
                stale += [not Path(each).exists() or Path(each).name in rerun for each in rule.output]
                ran[rule.name] = any(stale)
                if ran[rule.name]:
                    run_rule(rule)
                if "stage" in rule.output.keys():  # noqa: SIM118
                    name = Path(rule.output.stage).name
                    stages[name] = read_stored(Path(rule.output.stage))
                    contract = Path(f"config/contracts/{name}.yaml")
                    if contracts and ran[rule.name] and contract.exists():
                        judge = contracts if callable(contracts) else run_contract
                        require_passed(judge(contract, stages[name], read_settings(Path()).accept))
            return rule is not None and ran[rule.name]

        for target in targets:
            make(target if "/" in target else f"interim/{target}")
        return stages
