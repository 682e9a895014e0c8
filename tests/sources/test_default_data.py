import shutil
import subprocess
import sys

from seasam.stages.catalog import Catalog
from support import REFERENCE, ROOT, needs_reference

CATALOG = Catalog.load(ROOT / "raw")


def test_the_catalog_pins_every_file_in_raw():
    files = {path for path in (ROOT / "raw").rglob("*") if path.is_file() and path.name != "sources.yaml"}
    assert {CATALOG.verified(source) for source in CATALOG.sources} == files


def test_each_fitted_input_has_one_fitted_figure():
    assumptions, statements = CATALOG.table("assumptions"), CATALOG.table("published_results")
    assert (assumptions["grade"] == "fitted").sum() == 3
    # A fitted figure is no prediction under another closure either, nor is its sign.
    assert set(statements.query("role == 'fitted'")["published"]) == {"16.3 to 16.4", "13", "-38.8", "negative"}
    assert not statements.query("role != 'fitted'")["published"].isin(["16.3 to 16.4", "13", "-38.8"]).any()


@needs_reference
def test_the_script_rebuilds_the_extracted_tables(tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts/extract_sources.py", REFERENCE, "--raw", tmp_path], check=True)
    rebuilt = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert len(rebuilt) == 11
    assert rebuilt == {name: (ROOT / "raw" / name).read_bytes() for name in rebuilt}


@needs_reference
def test_the_script_rebuilds_the_tables_of_trade_and_impacts(tmp_path):
    for folder in ("raw", "config"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    names = [f"raw/impacts/{name}.csv" for name in ("trade", "deflators", "example_shocks", "published_impacts")]
    for name in names:
        (tmp_path / name).unlink()
    subprocess.run([sys.executable, ROOT / "scripts/extract_impacts.py", REFERENCE], cwd=tmp_path, check=True)
    assert [name for name in names if (tmp_path / name).read_bytes() != (ROOT / name).read_bytes()] == []
