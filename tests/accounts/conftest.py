import pytest

import example_region as example
from own_data_guide import FILES
from seasam.project.folder import create_project
from seasam.sources.layouts.accounts import OPTIONAL
from seasam.sources.register import add_source, remove_source


class NewProject:
    """A fresh default project, to which a team's files are added."""

    def __init__(self, folder):
        self.folder = folder
        create_project(folder)

    def add(self, name, text=None, source=None):
        file = self.folder / "raw" / name
        if text is not None:
            file.write_text(text, encoding="utf-8")
        return add_source(self.folder / "raw", file, source, {"publisher": "A team", "year": 2016, "grade": "licensed"})

    def configure(self, text):
        (self.folder / "config/config.yaml").write_text(text, encoding="utf-8")


@pytest.fixture
def fresh(tmp_path):
    return NewProject(tmp_path / "project")


@pytest.fixture
def newport(fresh):
    """The guide's project, smaller, and with none of the sources that only the stand-ins need."""
    for name, text in FILES.items():
        (fresh.folder / name).write_text(text, encoding="utf-8")
    example.write_downloads(fresh.folder / "raw", step=25)
    for file in (
        "Detail IxC SAM.zip",
        "Industry Detail.csv",
        "Commodity Imports.csv",
        "Commodity Exports.csv",
        "tickets.csv",
    ):
        fresh.add(file)
    for source in OPTIONAL - {"residency"}:
        remove_source(fresh.folder / "raw", source)
    fresh.add("our_region.csv", source="base_year")
    fresh.add("our_quota.csv", source="quota")
    return fresh
