import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

from seasam.stages.cge.economy import load_economy
from seasam.tables import read_stored
from support import seasam

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")

# Files go to the workers in order. The second needs no default run, so it works while the first builds one; the long
# ones follow, so that no worker is left alone with one at the end.
FIRST = ["test_faults", "test_own_data", "test_verify", "test_run", "test_uncertainty", "test_planted_faults"]


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: FIRST.index(item.path.stem) if item.path.stem in FIRST else len(FIRST))


@pytest.fixture(scope="session")
def default_run(tmp_path_factory, worker_id):
    """The whole default workflow, run once by the command line for all tests. Read it; do not write to it."""
    if finished_before := os.environ.get("SEASAM_TEST_PROJECT"):
        return Path(finished_before)
    base = tmp_path_factory.getbasetemp()
    project = (base if worker_id == "master" else base.parent) / "O'Brien data"
    with FileLock(f"{project}.lock"):
        if not project.exists():
            assert seasam("init", project).returncode == 0
        if not (project / "outputs/manifest.json").exists():
            finished = seasam("run", project, "--cores", 2)
            assert finished.returncode == 0, finished.stderr
    return project


@pytest.fixture
def project(default_run, tmp_path):
    """A copy of the finished default project, to change."""
    return shutil.copytree(default_run, tmp_path / "project")


@pytest.fixture(scope="session")
def stage(default_run):
    """The tables of a stage of the default run, by the stage's name."""
    return lambda name: read_stored(default_run / "interim" / name)


@pytest.fixture(scope="session")
def kodiak(default_run):
    return load_economy(default_run)


@pytest.fixture(scope="session")
def browser():
    """Headless Chromium, found on PATH or named by SEASAM_CHROMIUM."""
    executable = os.environ.get("SEASAM_CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    if executable is None:
        pytest.skip("Chromium is not installed")
    from playwright.sync_api import sync_playwright

    quiet = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=quiet)
