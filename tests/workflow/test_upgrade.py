import json
import shutil

import pytest

from commands import command
from seasam.project import BUNDLE, defaults, upgrade
from seasam.project.folder import create_project
from seasam.sources.register import remove_source
from seasam.stages.catalog import Catalog
from support import edit


@pytest.fixture
def older(tmp_path):
    """A project of a release whose defaults differed in a map, a source and a contract, and lacked two files."""
    create_project(tmp_path)
    for name in ("config/maps/regions.csv", "raw/quota.csv", "config/contracts/ledger.yaml"):
        edit(tmp_path, name, r"\Z", "\n\n")
    remove_source(tmp_path / "raw", "margins")
    for name in ("raw/margins.csv", "config/maps/gears.csv"):
        (tmp_path / name).unlink()
    defaults.record(tmp_path, defaults.digests(tmp_path, list(defaults.COPIED)))
    return tmp_path


def test_a_new_project_has_nothing_to_upgrade_even_with_windows_line_ends(tmp_path):
    create_project(tmp_path)
    config = tmp_path / "config/config.yaml"
    config.write_bytes(b"\xef\xbb\xbf" + config.read_bytes().replace(b"\n", b"\r\n"))
    assert upgrade.upgrade(tmp_path) == ([], None)


def test_until_it_is_upgraded_a_project_reads_newer_files_from_the_package(older):
    assert defaults.located(older, "config/maps/gears.csv") == BUNDLE / "config/maps/gears.csv"
    assert set(Catalog.load(older / "raw").table("margins")["file"]) == {"(packaged) raw/margins.csv"}
    (older / "config/maps/ports.csv").unlink()
    assert defaults.located(older, "config/maps/ports.csv") == older / "config/maps/ports.csv"


def test_an_upgrade_replaces_what_is_unedited_and_keeps_everything(older):
    edit(older, "config/contracts/ledger.yaml", r"\Z", "# mine")
    edit(older, "config/config.yaml", "seed: 1", "seed: 2")
    remove_source(older / "raw", "residency")
    old_quota, mine = (older / "raw/quota.csv").read_bytes(), (older / "config/contracts/ledger.yaml").read_bytes()
    planned = command("upgrade", older, "--dry-run", "--format", "json").stdout
    assert (older / "raw/quota.csv").read_bytes() == old_quota
    assert command("upgrade", older, "--format", "json").stdout == planned
    assert {row["file"]: row["action"] for row in json.loads(planned)} == {
        "config/config.yaml": "yours",
        "config/contracts/ledger.yaml": "yours, outdated",
        "config/maps/gears.csv": "added",
        "config/maps/regions.csv": "updated",
        "raw/margins.csv": "added",
        "raw/quota.csv": "updated",
        "raw/sources.yaml#margins": "added",
    }
    assert (older / "upgrades/1/old/raw/quota.csv").read_bytes() == old_quota
    assert (older / "config/contracts/ledger.yaml").read_bytes() == mine
    assert (older / "upgrades/1/new/config/contracts/ledger.yaml").is_file()
    catalog = Catalog.load(older / "raw")
    for source in ("quota", "margins"):
        assert catalog.verified(source) == older / f"raw/{source}.csv"
        assert catalog.path(source).read_bytes() == (BUNDLE / f"raw/{source}.csv").read_bytes()
    assert "residency" not in catalog.sources
    assert upgrade.due(older) == []


def test_a_users_file_under_the_name_of_a_new_default_stays_theirs(older):
    shutil.copy(older / "raw/quota.csv", older / "raw/margins.csv")
    mine = (older / "raw/margins.csv").read_bytes()
    upgrade.upgrade(older)
    assert (older / "raw/margins.csv").read_bytes() == mine
    assert len(Catalog.load(older / "raw").table("margins")) > 0
