import os
import subprocess
import sys
import zipfile

import pytest

import seasam as package
from support import ROOT, seasam


@pytest.mark.slow
def test_a_wheel_carries_all_that_a_project_needs(tmp_path, default_run):
    subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, ROOT], check=True, capture_output=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    installed = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    assert seasam("init", "project", **installed).returncode == 0
    finished = seasam("run", "project", "outputs/cge/results.csv", **installed)
    assert finished.returncode == 0, finished.stderr
    assert str(ROOT / "rules") not in (tmp_path / "project/logs/snakemake.log").read_text()
    results = "outputs/cge/results.csv"
    assert (tmp_path / "project" / results).read_bytes() == (default_run / results).read_bytes()


def test_the_command_line_starts_without_the_slow_libraries():
    code = "import sys, seasam.cli; print(*{'numpy', 'pandas', 'duckdb', 'snakemake', 'pydantic'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "\n"


def test_every_public_name_is_there_and_documented():
    assert [name for name in package.__all__ if not getattr(package, name).__doc__] == []
