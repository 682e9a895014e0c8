import zipfile

import openpyxl
import pytest
import xlsxwriter

from seasam import SeasamError
from seasam.tables import Column, read_grid, read_table
from seasam.tables.matrix import read_matrix

COLUMNS = [Column("port"), Column("pounds", "number", blank=True)]


def workbook(folder, rows, merged=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(folder / "book.xlsx")
    return folder / "book.xlsx"


@pytest.mark.parametrize(
    ("cell", "message"), [("#REF!", "cell C3 holds the error #REF!"), ("=1+2", "cell C3 is a formula with no saved")]
)
def test_a_faulty_cell_is_refused_by_its_address(tmp_path, cell, message):
    with pytest.raises(SeasamError, match=message):
        read_matrix(workbook(tmp_path, [[None, "a", "b"], ["a", 1, 2], ["b", 3, cell]]))
    for header in (["note", "port", "pounds"], ["note", "pounds", "port"]):
        with pytest.raises(SeasamError, match=message):
            read_table(workbook(tmp_path, [header, [1, 1, 1], [2, 2, cell]]), COLUMNS)


def test_a_faulty_cell_that_nothing_uses_does_no_harm(tmp_path):
    path = workbook(tmp_path, [["port", "pounds", "price"], ["Sitka", 0, "#DIV/0!"]])
    assert read_table(path, COLUMNS)["port"].tolist() == ["Sitka"]


@pytest.mark.parametrize("saved", [0, 3])
def test_a_zero_that_stands_in_for_a_formulas_value_is_not_believed(tmp_path, saved):
    with xlsxwriter.Workbook(path := tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["port", "pounds"])
        sheet.write(1, 0, "Sitka")
        sheet.write_formula(1, 1, "=1+2", None, saved)
    if saved:
        assert read_table(path, COLUMNS)["pounds"].tolist() == [3]
    else:
        with pytest.raises(SeasamError, match="cell B2 is a formula"):
            read_table(path, COLUMNS)


def test_a_merged_cell_fills_its_range_unless_it_only_makes_room(tmp_path):
    rows = [["Landings"], ["port", "pounds", None], ["Sitka", 1], [None, 2], ["Kake", 3]]
    grid = read_grid(workbook(tmp_path, rows, ["A1:C1", "B2:C2", "A3:A4"]))
    assert [row[:2] for row in grid.rows] == [
        ["Landings", ""],
        rows[1][:2],
        ["Sitka", "1"],
        ["Sitka", "2"],
        ["Kake", "3"],
    ]
    assert grid.repeats == {(4, 0)}


def test_an_error_cell_in_an_opendocument_file(tmp_path):
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'.format
    error = text("#DIV/0!").replace('"string"', '"string" table:formula="of:=1/0" calcext:value-type="error"')
    rows = "".join(
        f"<table:table-row>{a}{b}</table:table-row>" for a, b in [(text("port"), text("pounds")), (error, "")]
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path := tmp_path / "book.ods", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        book.writestr(
            "content.xml",
            f'<office:document-content {spaces} xmlns:calcext="urn:calcext"><office:body><office:spreadsheet>'
            f'<table:table table:name="a">{rows}</table:table></office:spreadsheet></office:body>'
            "</office:document-content>",
        )
    with pytest.raises(SeasamError, match="cell A2 holds the error #DIV/0!"):
        read_table(path, COLUMNS)
