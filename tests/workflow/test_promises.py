"""The two promises to users, against the last release's own code, which is taken from git."""

import csv
import io
import json
import os
import subprocess
import sys
import tarfile

import pytest

from seasam.audit.manifest import hashes
from seasam.project import defaults, upgrade
from support import ROOT, seasam

RELEASE = "6752b79"
# Each side prints what a program may rely on. A list holds names whose order matters.
INTERFACE = """
import importlib, inspect, json, typer.main, seasam.cli
found = {}
def describe(name, thing):
    found[name] = []
    if inspect.isfunction(thing) or (inspect.isclass(thing) and not issubclass(thing, Exception)):
        given = inspect.signature(thing).parameters.values()
        found[name] = [each.name for each in given if each.kind is each.POSITIONAL_OR_KEYWORD]
        found.update({f"{name}({each.name})": [] for each in given})
        found.update({f"{name}({each.name} optional)": [] for each in given if each.default is not each.empty})
for part in ("", ".cge", ".balancing", ".impacts", ".audit", ".stocks", ".world"):
    module = importlib.import_module("seasam" + part)
    for name in module.__all__:
        describe(f"{module.__name__}.{name}", thing := getattr(module, name))
        for base in getattr(thing, "__mro__", ()):
            for member in vars(base) if base.__module__.startswith("seasam") else ():
                if not member.startswith(("_", "model_")):
                    describe(f"{module.__name__}.{name}.{member}", getattr(thing, member, None))
for name, command in typer.main.get_command(seasam.cli.app).commands.items():
    found.update({f"seasam {name} {flag}": [] for each in command.params for flag in each.opts if flag[0] == "-"})
print(json.dumps(found))
"""


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], capture_output=True, check=False)
    if archive.returncode:
        pytest.skip(f"this copy has no git history with {RELEASE}")
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def on(code):
    return {"env": os.environ | {"PYTHONPATH": str(code / "pipeline")}}


def keys_of(schema):
    groups = {"": schema, **schema["$defs"]}
    return {(name, key) for name, group in groups.items() for key in group.get("properties", ())}


def columns_of(project):
    """Every output, and the columns of those that are tables and not square matrices."""
    found = set()
    for name in hashes(project, ["outputs"]):
        found.add((name, ""))
        if name.endswith(".csv"):
            with (project / name).open(encoding="utf-8", newline="") as file:
                header, *rows = csv.reader(file)
            found |= set() if [row[0] for row in rows] == header[1:] else {(name, column) for column in header}
    return found


def test_every_released_name_argument_and_flag_is_still_there(release):
    then, now = (
        json.loads(subprocess.check_output([sys.executable, "-c", INTERFACE], **on(code))) for code in (release, ROOT)
    )
    assert len(then) > 500
    assert [name for name, order in then.items() if name not in now or now[name][: len(order)] != order] == []


def test_every_released_setting_is_still_there(release):
    for path in (release / "config/schemas").iterdir():
        then, now = (keys_of(json.loads(each.read_text())) for each in (path, ROOT / "config/schemas" / path.name))
        assert then - now == set()


def test_a_project_with_no_record_is_taken_to_have_the_first_releases_defaults(release):
    assert defaults.received(release) == defaults.digests(release, list(defaults.COPIED))


@pytest.mark.slow
def test_a_stored_project_opens_runs_and_upgrades_to_todays_default(release, default_run, tmp_path):
    project = tmp_path / "stored"
    for arguments in (["init", project], ["run", project]):
        assert seasam(*arguments, **on(release)).returncode == 0
    inputs, outputs = hashes(project, ["raw", "config"]), columns_of(project)
    for arguments in (
        ["verify"],
        ["trace", "result:baseline,3,rent"],
        ["solve", "config/scenarios/trawl_limit_cut.yaml"],
        ["impact", "--shock", "KIB:H-Pollock=-10%"],
        ["run"],
        ["verify"],
        ["diff"],
    ):
        finished = seasam(*arguments, cwd=project)
        assert finished.returncode == 0, finished.stderr
        assert finished.stderr.count("Corrections to this project") == (arguments == ["run"])
    assert hashes(project, ["raw", "config"]) == inputs
    assert outputs - columns_of(project) == set()

    assert seasam("upgrade", project).returncode == 0
    assert upgrade.steps(project) == []
    ours, todays = (defaults.digests(each, list(defaults.COPIED)) for each in (project, default_run))
    assert todays.items() <= ours.items()
    assert seasam("run", project, "--", "--dry-run").returncode == 0
