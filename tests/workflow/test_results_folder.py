"""No command removes a file that it did not write, or writes over one of its inputs."""

import pytest

from commands import command, written
from seasam.errors import SeasamError
from seasam.project.folder import create_project
from seasam.project.results import results_folder


def write(folder, inputs=(), **tables):
    with results_folder(folder, inputs) as fresh:
        for name, text in tables.items():
            written(fresh, f"{name}.csv", text)


def contents(folder):
    return {path.stem: path.read_text() for path in folder.glob("*.csv")}


def test_only_unchanged_results_of_its_own_are_removed(tmp_path):
    write(tmp_path, stale="a\n1", annotated="a\n1", kept="a\n1")
    written(tmp_path, "annotated.csv", "a\n1\nmy note")
    written(tmp_path, "mine.csv", "b\n2")
    write(tmp_path, kept="a\n3")
    assert contents(tmp_path) == {"annotated": "a\n1\nmy note", "mine": "b\n2", "kept": "a\n3"}


def test_a_file_in_the_way_stops_everything_from_being_written(tmp_path):
    written(tmp_path, "quota.csv", "vessel,pounds\n1,2")
    with pytest.raises(SeasamError, match=r"quota\.csv would be written over"):
        write(tmp_path, biomass="year\n1", quota="quantity,value\nx,1")
    assert contents(tmp_path) == {"quota": "vessel,pounds\n1,2"}


def test_results_of_a_release_that_kept_no_record_are_replaced(tmp_path):
    written(tmp_path, "results.csv", "model,rent\n1,2")
    write(tmp_path, results="model,rent,jobs\n1,2,3")
    assert contents(tmp_path) == {"results": "model,rent,jobs\n1,2,3"}


def test_an_earlier_result_that_is_now_an_input_is_neither_replaced_nor_removed(tmp_path):
    write(tmp_path, biomass="year\n1")
    with pytest.raises(SeasamError, match="is the input"):
        write(tmp_path, [tmp_path / "biomass.csv"], biomass="year\n2")
    write(tmp_path, [tmp_path / "biomass.csv"], other="year\n2")
    assert contents(tmp_path)["biomass"] == "year\n1"


def test_a_projects_inputs_are_safe(tmp_path):
    create_project(tmp_path)
    before = contents(tmp_path / "raw")
    with pytest.raises(SeasamError, match="an input of the project"):
        write(tmp_path / "raw", quota=before["quota"].splitlines()[0])
    write(tmp_path / "raw", biomass="year\n1")
    assert contents(tmp_path / "raw") == before | {"biomass": "year\n1"}


@pytest.mark.parametrize("option", ["--targets", "--fixed", "--blocks", "--reliability"])
def test_balance_writes_over_none_of_its_inputs(tmp_path, option):
    sam, given = (
        written(tmp_path, "sam.csv", ",a,b\na,1,2\nb,3,4\n"),
        written(tmp_path, "t.csv", "account,total\na,4\nb,6\n"),
    )
    assert (
        "is the input" in command("balance", sam, option, given, "-o", tmp_path / ".." / tmp_path.name / "t.csv").error
    )
    assert given.read_text() == "account,total\na,4\nb,6\n"
