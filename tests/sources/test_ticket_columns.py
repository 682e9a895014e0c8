"""Units, absent columns, placeholders and catch-alls."""

import pytest
from openpyxl import Workbook

from seasam import SeasamError
from seasam.sources.landings.parties import Rule
from seasam.sources.landings.unsplit import pieces_of
from seasam.sources.tickets import ColumnMap, read_tickets
from ticket_files import by_cell, cfec_text, packaged_maps, read_texts

POLLOCK = ("KIB", "Trawl", "Pollock")
FOSS = "Year,State,NMFS Name,Pounds,Dollars\n"


@pytest.mark.parametrize(
    ("headers", "columns", "pounds", "dollars"),
    [
        ("kilograms,dollars", {}, 2.20462, 1),
        ("Weight (kg),Value ($1000)", {}, 2.20462, 1e3),
        ("Tonnes,Thousands of dollars", {}, 2204.62, 1e3),
        ("Landings (t),REVENUE_MILLIONS", {}, 2204.62, 1e6),
        ('thousand_pounds,"Value ($\'000)"', {}, 1e3, 1e3),
        ("Short tons,Value in cents", {}, 2000, 0.01),
        ("pounds,Paid", {"kilograms": "pounds", "thousand_dollars": "Paid"}, 2.20462, 1e3),
        ("Net kg,Paid (000s)", {"pounds": "Net kg", "dollars": "Paid (000s)"}, 2.20462, 1e3),
        ("Catch,pounds,Paid", {"tons": "Catch", "dollars": "Paid"}, 2204.62, 1),
    ],
)
def test_units(tmp_path, headers, columns, pounds, dollars):
    text = f"year,port,gear,species,{headers}\n2014,KOD,47,270" + ",10" * (headers.count(",") + 1) + "\n"
    landings = read_texts(tmp_path, text, column_map=ColumnMap(columns)).landings
    assert landings.loc[0, ["pounds", "dollars"]].tolist() == pytest.approx([10 * pounds, 10 * dollars], rel=1e-5)


def test_a_unit_is_never_guessed_in_silence(tmp_path):
    with pytest.raises(SeasamError, match=r"'Live kg', 'Landed kg' could each hold the pounds"):
        read_texts(tmp_path, "year,port,gear,species,Live kg,Landed kg,dollars\n2014,KOD,47,270,2,1,1\n")
    titled = read_texts(tmp_path, "In thousands\nyear,port,gear,species,pounds,dollars\n2014,KOD,47,270,2,1\n")
    assert "'In thousands', which was not applied" in titled.notes[0]


def test_a_table_with_no_gear_and_no_year(tmp_path):
    text = "vessel,port,species,pounds,dollars\n1,KOD,270,100,12\n1,KOD,910,100,300\n"
    tickets = read_texts(tmp_path, text)
    assert by_cell(tickets) == {("KIB", "all", "Pollock"): 12, ("KIB", "Crabbers", "Ocrab"): 300}
    assert "no gear column" in tickets.notes[0] and "taken to be of 2014" in tickets.notes[-1]
    assert by_cell(read_texts(tmp_path, text, year=None)) == by_cell(tickets)
    with pytest.raises(SeasamError, match="no column 'year'"):
        read_texts(tmp_path, text.replace("vessel", "Fishing Yr"))


@pytest.mark.parametrize(
    ("text", "region"),
    [
        ("Year,Region Name,NMFS Name,Pounds,Dollars\n2014,Gulf,TUNA,2,9\n", "Gulf"),
        ("State,NMFS Name,Metric Tons,Dollars\nMAINE,TUNA,2,9\n", "MAINE"),
        ("Year,NMFS Name,Pounds,Dollars\n2014,TUNA,2,9\n", "all"),
    ],
)
def test_foss_by_other_places(tmp_path, text, region):
    assert by_cell(read_texts(tmp_path, text)) == {(region, "all", "OtherSpp"): 9}


def test_catch_alls_and_dollars_with_no_pounds_are_reported(tmp_path):
    rows = '2014,MAINE,POLLOCK,200,300\n2014,MAINE,SHARKS **,,900\n2014,MAINE,"SHARK, SALMON",100,60\n'
    tickets = read_texts(tmp_path, FOSS + rows)
    assert by_cell(tickets) == {("MAINE", "all", "OtherSpp"): 1260}
    assert by_cell(tickets, "price") == {("MAINE", "all", "OtherSpp"): 1.2}
    listed, unlisted, unweighed = tickets.details
    assert listed.startswith("$60 is of codes") and unweighed.startswith("$900 is in rows with no pounds")
    assert unlisted.startswith("$1,200 went to the catch-all") and "'SHARKS **' $900, 'POLLOCK' $300" in unlisted


def test_withheld_species_are_split_like_the_rest_where_there_are_no_control_totals(tmp_path):
    rows = "".join(f"2014,KIB,{name},Trawl,1,{paid},no\n" for name, paid in (("Pcod", 30), ("Pollock", 10), ("all", 8)))
    landings = read_texts(tmp_path, "year,region,species,gear,pounds,dollars,estimated\n" + rows).landings
    pieces = pieces_of(landings, ["KIB"], None, None).query("cell == 2")
    assert dict(zip(pieces["species"], map(float, pieces["share"]), strict=True)) == pytest.approx(
        {"Pcod": 0.75, "Pollock": 0.25}
    )


HEADERS = {
    "other": "year,port,gear,species,pounds,dollars,vessel,permit,processor\n2014,KOD,47,270",
    "PacFIN": "LANDING_YEAR,PACFIN_PORT_CODE,PACFIN_GEAR_CODE,PACFIN_SPECIES_CODE,ROUND_WEIGHT_LBS,EXVESSEL_REVENUE,"
    "VESSEL_NUM,permit,DEALER_NUM\n2014,NEW,GFT,SABL",
    "CFEC": "F_YEAR,F_PORT,F_GEAR,F_SPCS,F_POUNDS,G_EARN,F_ADFG,P_FILENO,F_PROCSS\n2014,KOD,47,270",
}


@pytest.mark.parametrize("layout", HEADERS)
@pytest.mark.parametrize(
    ("kind", "nobodies"),
    [
        ("vessels", ["99999", "99998", "99996", "98000", "999999", "00000", "-1", "Unknown", "n/a", "No vessel"]),
        ("permits", ["999999", "99998", "0", "MISSING", "?"]),
        ("processors", ["F9999", "F0000", "9999", "XXXX", "f-02", "unk"]),
    ],
)
def test_placeholders_count_as_no_one(tmp_path, layout, kind, nobodies):
    header, start = HEADERS[layout].split("\n")
    rows = [{"vessels": 71 + at, "permits": 501 + at, "processors": f"F{at + 1}"} for at in range(2 + len(nobodies))]
    for row, nobody in zip(rows[2:], nobodies, strict=True):
        row[kind] = nobody
    text = "\n".join([header, *(f"{start},10,5,{','.join(map(str, row.values()))}" for row in rows)]) + "\n"
    (parties,) = read_texts(tmp_path, text).parties
    assert parties.counts[kind] == 2
    assert Rule(3).is_thin([parties]) == (kind != "vessels")


def test_a_team_can_name_its_own_placeholders(tmp_path):
    text = cfec_text([{"vessel": each} for each in (98001, 5, 6, 7)])
    assert by_cell(read_texts(tmp_path, text, column_map=ColumnMap(placeholders=["5-6"])), "vessels") == {POLLOCK: 2}


@pytest.mark.parametrize(
    ("cell", "message"), [*((cell, f"cell {cell} holds the error #N/A") for cell in ("B3", "C3", "G3")), ("", "merged")]
)
def test_a_workbooks_error_or_merged_figure_is_refused(tmp_path, cell, message):
    sheet = Workbook().active
    sheet.append(["year", "ticket", "port", "gear", "species", "pounds", "dollars"])
    for ticket in (1, 2, 3):
        sheet.append([2014, ticket, "KOD", 47, 270, 100, 12])
    if cell:
        sheet[cell] = "#N/A"
    else:
        sheet.merge_cells("G2:G3")
    sheet.parent.save(tmp_path / "t.xlsx")
    with pytest.raises(SeasamError, match=f"line 3, .*{message}"):
        read_tickets([tmp_path / "t.xlsx"], packaged_maps(), 2014)
