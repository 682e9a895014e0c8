"""The manual and the product name the same things."""

import importlib
import re
import shlex

import pytest
from typer.main import get_command
from typer.testing import CliRunner

from seasam.cli import COMMANDS, app
from seasam.stages.settings import Settings
from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    titles = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def test_every_link_in_the_readme_leads_somewhere():
    """`make docs` checks those of the manual."""
    page, broken = PAGES[0], []
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{file}#{anchor}")
    assert broken == []


def parses(line):
    name, *arguments = shlex.split(line, comments=True)
    ends = [at for at, each in enumerate(arguments) if each in ("--", ">")]
    return get_command(app).commands[name].make_context(name, arguments[: min(ends, default=None)])


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_every_command_in_the_manual_is_one_that_seasam_takes():
    pages = [*PAGES, *(ROOT / "docs/ci").glob("*.yml")]
    text = "\n".join(page.read_text(encoding="utf-8").replace("\\\n", " ") for page in pages)
    commands = re.findall(rf"(?m)^(?: +- (?:run: )?)?seasam ((?:{'|'.join(COMMANDS)})\b.*)$", text)
    assert len(commands) > 40
    assert all(map(parses, commands))


@pytest.mark.parametrize("name", COMMANDS)
def test_every_help_page_has_an_example_that_parses_and_no_type_beside_a_flag(name):
    assert parses(re.search(r"Example: seasam (.*)", get_command(app).commands[name].help)[1])
    assert "<bool>" not in CliRunner().invoke(app, [name, "--help"]).output


def test_every_command_is_shown():
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert [command for command in COMMANDS if f"seasam {command}" not in manual] == []


def test_every_setting_is_listed():
    keys = []
    for name, field in Settings.model_fields.items():
        keys += [f"{name}.{key}" for key in getattr(field.annotation, "model_fields", ())] or [name]
    page = (ROOT / "docs/configuration.md").read_text(encoding="utf-8")
    assert [key for key in keys if f"`{key}`" not in page] == []


def test_the_public_names_are_those_on_the_page():
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    listed = {}
    for module, names in re.findall(r"(?m)^\| `(seasam[.\w]*)` \| (.*?) \|", page):
        listed.setdefault(module, set()).update(re.findall(r"`(\w+)`", names))
    listed["seasam"] |= listed["seasam.cge"] | {"balance_sam", "balance_table", "Block", "Balanced"}
    assert listed == {module: set(importlib.import_module(module).__all__) for module in listed}
