import json
import re
from contextlib import chdir

import duckdb
import frictionless
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seasam.stages.handover.gams import gams_include
from seasam.stages.handover.published import data_package, read_published, undescribed
from seasam.stages.handover.workbook import write_workbook
from seasam.tables import write_csv
from support import ROOT

AWKWARD = ["NA", "02013", "=1+1", "@SUM(A1)", "-x", "http://example.org", 'O\'Brien, "Jr"', "{=A1}", "1e5"]


def test_the_data_package_is_valid_and_describes_every_column_of_every_table(default_run):
    outputs = default_run / "outputs"
    package = json.loads((outputs / "datapackage.json").read_text(encoding="utf-8"))
    tables = {
        path.relative_to(outputs).as_posix() for kind in ("csv", "parquet") for path in outputs.rglob(f"*.{kind}")
    }
    assert {each["path"] for each in package["resources"]} == tables
    assert undescribed(read_published(outputs / name, outputs) for name in tables) == [], "add to audit/columns.yaml"
    fields = [field for each in package["resources"] for field in each["schema"]["fields"]]
    assert [field for field in fields if field["type"] in ("number", "integer") and "unit" not in field] == []
    with chdir(outputs):
        assert frictionless.validate("datapackage.json", limit_rows=100).flatten(["message"]) == []


def test_the_workbook_holds_the_published_numbers(default_run):
    sheets = {"SAM": "sam/sam.csv", "Results": "cge/results.csv", "Parameters": "cge/parameters.csv"}
    book = pd.read_excel(default_run / "outputs/seasam.xlsx", list(sheets), engine="calamine")
    for sheet, file in sheets.items():
        pd.testing.assert_frame_equal(
            book[sheet], pd.read_csv(default_run / "outputs" / file), check_dtype=False, rtol=1e-15, atol=0
        )


def test_users_text_stays_text_even_in_a_table_that_nothing_describes(tmp_path):
    write_csv(pd.DataFrame({"=label": AWKWARD, "code": "01", "amount": 1.5}), tmp_path / "odd [name].csv")
    table = read_published(tmp_path / "odd [name].csv", tmp_path)
    assert len(undescribed([table])) == 3
    (resource,) = data_package([table], [], "R", 2000)["resources"]
    assert [field["type"] for field in resource["schema"]["fields"]] == ["string", "string", "number"]
    write_workbook(tmp_path / "book.xlsx", "=title", [table, table], [])
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    assert book.sheetnames == ["Contents", "odd  name", "odd  name 2", "Columns", "Sources"]
    assert list(book["odd  name"].values) == [("=label", "code", "amount"), *((text, "01", 1.5) for text in AWKWARD)]
    assert {cell.data_type for sheet in book for row in sheet.rows for cell in row} == {"s", "n"}


def gams_cells(text):
    return {
        (row, column): float(value) for row, column, value in re.findall(r'(?m)^  "([^"]+)"\."([^"]+)" (\S+)$', text)
    }


def test_the_gams_file_has_every_cell_to_the_last_digit(default_run):
    cells = pd.read_csv(default_run / "outputs/sam/sam.csv", index_col=0).stack()
    assert gams_cells((default_run / "outputs/sam/sam.inc").read_text()) == cells[cells != 0].to_dict()


@given(
    st.lists(
        st.text() | st.sampled_from([*AWKWARD, "na", "%x%", "a" * 70, "a" * 71, "\n$call x"]), max_size=6, unique=True
    )
)
def test_any_accounts_get_gams_labels_that_are_legal_and_distinct(accounts):
    text = gams_include(accounts, [[1.0] * len(accounts)] * len(accounts), "title")
    cells = gams_cells(text)
    assert len({(row.lower(), column.lower()) for row, column in cells}) == len(accounts) ** 2
    assert all(len(row) <= 63 and row == row.strip() for row, _ in cells)
    assert text.isascii()
    assert "%" not in text
    assert [line for line in text.splitlines() if line.startswith("$")] == ["$offDigit"]


@pytest.fixture(scope="module")
def database(default_run):
    with duckdb.connect(default_run / "outputs/seasam.duckdb", read_only=True) as opened:
        yield opened


def page():
    return (ROOT / "docs/outputs.md").read_text(encoding="utf-8")


def test_the_documented_queries_run_and_find_rows(database):
    queries = re.findall(r"(?s)```sql\n(.*?)```", page())
    assert len(queries) >= 5
    assert [query for query in queries if not database.execute(query).fetchall()] == []


def test_the_documented_tables_have_the_documented_columns(database):
    documented = re.findall(r"(?m)^\| `(\w+(?:\.\w+)?)` \| (`.*?) \|", page().partition("## The database")[2])
    assert len(documented) >= 15
    for table, columns in documented:
        database.execute(f"""SELECT {columns.replace("`", '"')} FROM {table}""")
