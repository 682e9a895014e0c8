import pytest

from seasam.project.folder import create_project
from seasam.sources.register import add_source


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
