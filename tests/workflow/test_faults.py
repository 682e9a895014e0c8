"""Runs that are killed, starved of disk, doubled or broken. Every process here is started by the test."""

import json
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

import seasam as package
from seasam.audit import Lineage, diff, verify
from seasam.audit.manifest import hashes, table_hashes
from seasam.audit.stored import DATABASE, MANIFEST, NOT_CURRENT
from seasam.errors import SeasamError
from seasam.project import BUNDLE, lock
from seasam.project.earlier import EARLIER
from seasam.workflow.worker import Order, execute
from support import edit, seasam

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")
KILLS = 20
USERS_FILES = ["outputs/figures/mine.png", "outputs/cge/scenarios/mine.csv", "outputs/notes.txt"]
VIEWER = """
import sys, duckdb
database = duckdb.connect(sys.argv[1])
database.execute("CREATE TABLE scribbles AS SELECT 1")
print("open", flush=True)
sys.stdin.read()
"""


def start(*arguments, **options):
    command = [sys.executable, *map(str, arguments)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    return subprocess.Popen(command, **pipes, encoding="utf-8", start_new_session=True, **options)


def snakemake(project, *arguments, **options):
    with start("-m", "snakemake", "--cores", 2, *arguments, cwd=project, **options) as run:
        return SimpleNamespace(output=run.communicate()[0], returncode=run.returncode)


def jobs_in(log):
    return set(re.findall(r"(?m)^(?:local)?rule (\w+):", log))


def assert_whole(project, reference):
    """Whatever passes for an output is the right one, and there is no manifest unless all are there."""
    right = json.loads((reference / MANIFEST).read_text())
    there = {name: digest for name, digest in hashes(project, ["outputs"]).items() if "/.partial." not in name}
    for name in there.keys() - {path.as_posix() for path in (DATABASE, MANIFEST, NOT_CURRENT)}:
        assert there[name] == right["outputs"][name], name
    if (project / DATABASE).exists():
        assert table_hashes(project / DATABASE) == right["database"]
    if (project / MANIFEST).exists():
        assert verify(project) == []


def assert_finishes_as(project, reference):
    finished = seasam("run", project, "--cores", 2)
    assert finished.returncode == 0, finished.stderr
    assert (project / MANIFEST).read_bytes() == (reference / MANIFEST).read_bytes()
    assert verify(project) == []
    assert not [*project.rglob(".partial*"), *project.glob(NOT_CURRENT.as_posix())]


def raw_files(project):
    return {path: (path.stat().st_mtime_ns, path.read_bytes()) for path in project.glob("raw/**/*") if path.is_file()}


@pytest.mark.slow
def test_a_run_killed_twenty_times_resumes_to_identical_outputs(project, default_run):
    raw, chance = raw_files(project), random.Random(1)
    # The run has the model to calibrate and solve, and every output to write.
    for folder in ("interim/calibration", "outputs"):
        shutil.rmtree(project / folder)
    for kills_left in range(KILLS, 0, -1):
        with start("-m", "seasam", "run", project, "--cores", 2) as run:
            try:
                first = run.stdout.readline()
                assert first.startswith("Running"), first + run.stdout.read()
                # Spread the kills over the whole run: let a share of the jobs speak, then wait a moment.
                spare = max(0, int(first.split()[1]) - 2)
                for _ in range(int(spare / kills_left + chance.random())):
                    run.stdout.readline()
                time.sleep(chance.uniform(0, 1))
            finally:
                # A crash takes every process; `kill -9` takes the launcher alone and leaves jobs running.
                chance.choice([os.killpg, os.kill])(run.pid, signal.SIGKILL)
        assert (project / NOT_CURRENT).exists() or (project / MANIFEST).exists()
        assert_whole(project, default_run)
        assert raw_files(project) == raw
        # Should the run have got to its end, the next still has something to be killed in.
        (project / MANIFEST).unlink(missing_ok=True)
    assert_finishes_as(project, default_run)


@pytest.mark.slow
def test_a_write_that_fails_leaves_nothing_partial(project, default_run):
    import resource

    raw = raw_files(project)
    (project / DATABASE).unlink()
    (project / MANIFEST).unlink()
    stopped = seasam("run", project, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500_000,) * 2))
    assert stopped.returncode == 1
    assert re.search("Error: gather_run could not write .* free space", stopped.stderr)
    assert not [*project.rglob(".partial*"), *project.glob("outputs/seasam.duckdb*")]
    assert_whole(project, default_run)
    assert_finishes_as(project, default_run)
    assert raw_files(project) == raw


def test_a_job_that_outlives_its_run_writes_nothing(project, monkeypatch):
    monkeypatch.chdir(project)
    monkeypatch.setenv(lock.RUN_ID, "an earlier run")
    inputs = {"inputs": [], "outputs": [], "tables": ["interim/table_hashes.json"]}
    late = Order(
        "manifest.write_manifest", inputs, {"manifest": "outputs/late.json"}, {"choices": {}}, {}, 1, "late.log"
    )
    with pytest.raises(SeasamError, match="replaced by a later one"):
        execute(late)
    assert not list(project.glob("outputs/*late.json"))


def test_a_failed_rebuild_withdraws_what_it_outdates_and_keeps_the_last_outputs(project, default_run):
    edit(project, "raw/quota.csv", "non_trawl,,0.5", "non_trawl,,0.8")
    retired = [project / "outputs/no longer asked for.csv", project / "interim/contracts/dropped.json"]
    for path in retired:
        path.touch()
    edit(project, MANIFEST, '"outputs": {', '"outputs": {"outputs/no longer asked for.csv": "",')
    # Plain Snakemake, asked for one file: the results that it was not asked for go too.
    stopped = snakemake(project, "outputs/cge/results.csv")
    assert (stopped.returncode, "implies g = 1.127" in stopped.output) == (1, True)
    assert not any(map(Path.exists, retired))
    left = set(hashes(project, ["outputs"]))
    assert {"outputs/sam/sam.csv", NOT_CURRENT.as_posix()} <= left
    assert not [name for name in left if re.search("/cge/|/figures/|/report/|manifest|seasam|replication", name)]
    for read in (verify, Lineage.load, package.load_economy):
        with pytest.raises(SeasamError, match=r"did not finish|no checked calibration"):
            read(project)
    kept = hashes(project / EARLIER, ["outputs"])
    # The manifest is the one that this test edited.
    assert [name for name, digest in hashes(default_run, ["outputs"]).items() if kept[name] != digest] == [
        MANIFEST.as_posix()
    ]
    assert "earlier run" in (project / EARLIER / NOT_CURRENT.name).read_text()


@pytest.mark.slow
def test_a_run_that_cannot_start_marks_the_outputs_until_it_is_put_right(project):
    edit(project, "config/config.yaml", "^region:", "regoin:")
    assert snakemake(project, "--dry-run").returncode == 1
    assert not (project / NOT_CURRENT).exists()
    assert snakemake(project).returncode == 1
    assert (project / NOT_CURRENT).exists()
    edit(project, "config/config.yaml", "^regoin:", "region:")
    assert snakemake(project).returncode == 0
    assert not (project / NOT_CURRENT).exists()
    assert verify(project) == []


@pytest.mark.slow
def test_an_upgrade_reruns_everything(project, tmp_path):
    upgraded = shutil.copytree(Path(package.__file__).parent, tmp_path / "site/seasam")
    shutil.copytree(BUNDLE / "rules", upgraded / "bundle/rules")
    shutil.copytree(BUNDLE / "config", upgraded / "bundle/config")
    for name in ("raw", "profiles"):
        shutil.copytree(BUNDLE / name, upgraded / "bundle" / name)
    shutil.copy2(BUNDLE / "Snakefile", upgraded / "bundle")
    installed = {"env": os.environ | {"PYTHONPATH": str(upgraded.parent)}}
    assert jobs_in(snakemake(project, "--dry-run", **installed).output) == set()
    with (upgraded / "errors.py").open("a") as file:
        file.write("# A new release.\n")
    planned = jobs_in(snakemake(project, "--dry-run", **installed).output)
    assert planned >= {path.stem for path in project.glob("logs/*.log") if not re.match("check_|snakemake", path.stem)}


@pytest.fixture(scope="module")
def leased(default_run, tmp_path_factory):
    """One lease rate is changed and run, with a viewer on the database, no home folder, and a second run."""
    folder = tmp_path_factory.mktemp("leased")
    project = shutil.copytree(default_run, folder / "O'Brien data")
    (folder / "a file").touch()
    homeless = {key: value for key, value in os.environ.items() if not key.startswith(("XDG_", "MPL"))}
    with start("-c", VIEWER, project / DATABASE) as viewer:
        assert viewer.stdout.readline() == "open\n"
        viewed = SimpleNamespace(
            trace=Lineage.load(project).trace("parameter:trawl.q"), diff=diff(default_run, project)
        )
        for name in USERS_FILES:
            (project / name).write_text("mine")
        edit(project, "raw/quota.csv", "Halibut,0.446", "Halibut,0.5")
        with start("-m", "seasam", "run", project, env=homeless | {"HOME": str(folder / "a file/home")}) as run:
            said = run.stdout.readline()
            os.killpg(run.pid, signal.SIGSTOP)
            try:
                second = [seasam("run", project).stderr, snakemake(project).output]
            finally:
                os.killpg(run.pid, signal.SIGCONT)
            said += run.stdout.read()
        assert run.returncode == 0, said
        viewer.kill()
    return SimpleNamespace(project=project, viewed=viewed, second=second, said=said)


@pytest.mark.slow
def test_a_viewer_stops_neither_a_run_nor_a_trace_nor_a_diff(leased):
    assert leased.viewed.trace.value == pytest.approx(1900 * 0.07 / 1.07 / 375)
    assert leased.viewed.diff == []
    assert verify(leased.project) == []


def test_users_files_among_the_outputs_stay_and_are_no_part_of_the_run(leased):
    assert [(leased.project / name).read_text() for name in USERS_FILES] == ["mine"] * 3
    recorded = json.loads((leased.project / MANIFEST).read_text())
    assert recorded["others"] == sorted(USERS_FILES)
    assert not recorded["outputs"].keys() & set(USERS_FILES)
    assert "mine" not in re.findall(r"/(\w+)\.csv", (leased.project / "outputs/datapackage.json").read_text())


def test_a_run_counts_its_steps_and_ends_by_naming_the_report(leased):
    first, *steps, place, last = leased.said.splitlines()
    count = re.fullmatch(r"Running (\d+) steps\.", first)[1]
    assert steps
    assert all(re.match(rf"\[ ?\d+/{count}\] ", line) for line in steps)
    assert (place, last) == (
        "Project: KIB, 2014.",
        f"Done. The report is {leased.project / 'outputs/report/index.html'}",
    )


def test_a_dropped_targets_outputs_go_even_if_the_manifest_went_first(project):
    (project / "outputs/stocks/cod").mkdir(parents=True)
    for name in ("cod/biomass.csv", "mine.csv"):
        (project / "outputs/stocks" / name).touch()
    (project / "interim/written/publish_stocks").write_text("outputs/stocks/cod/biomass.csv\n")
    (project / MANIFEST).unlink()
    assert seasam("run", project).returncode == 0
    assert [path.name for path in (project / "outputs/stocks").iterdir()] == ["mine.csv"]
    assert verify(project) == []


def test_a_second_run_is_refused_while_the_first_lives(leased):
    assert all("Another run is at work" in said for said in leased.second)


def test_one_lease_rate_reruns_only_what_depends_on_it(leased, default_run):
    assert {"calibrate_model", "solve_grid"} <= jobs_in((leased.project / "logs/snakemake.log").read_text())
    for untouched in ("interim/tickets/landings.parquet", "interim/balanced/cells.parquet", "outputs/sam/sam.csv"):
        assert (leased.project / untouched).stat().st_mtime_ns == (default_run / untouched).stat().st_mtime_ns


def test_one_lease_rate_shows_up_in_the_diff(leased, default_run):
    changes = json.loads(seasam("diff", default_run, leased.project, "--format", "json").stdout)
    assert json.loads(seasam("diff", "--format", "json", cwd=leased.project).stdout) == changes
    of_kind = {kind: [each for each in changes if each["kind"] == kind] for kind in ("source", "sam", "result")}
    (rate,) = of_kind["source"]
    assert (rate["name"], rate["a"], rate["b"]) == ("raw/quota.csv: lease_rate, non_trawl, Halibut", 0.446, 0.5)
    assert of_kind["sam"] == []
    names = {each["name"] for each in changes}
    assert {"raw/quota.csv", "parameter:non_trawl.v", "result:baseline,3,rent"} <= names
    assert "parameter:trawl.v" not in names
    sizes = [abs(each["percent"]) for each in of_kind["result"] if each["percent"] is not None]
    assert sizes == sorted(sizes, reverse=True)


def test_an_optional_target_joins_the_run_only_when_asked_for(project):
    with (project / "Snakefile").open("a") as file:
        file.write("\nprint('wanted:', wanted('stocks'), wanted('world'))\nraise SystemExit\n")
    assert "wanted: False True" in snakemake(project, "--dry-run", "world").output
