"""PacFIN's codes and its public reports."""

import runpy

import pandas as pd
import pytest

from seasam import SeasamError
from seasam.sources.tickets import read_tickets
from support import REFERENCE, ROOT, needs_reference
from ticket_files import by_cell, by_fate, packaged_maps, read_texts

LISTS = REFERENCE / "data/fisheries/pacfin"
TICKETS = "LANDING_YEAR,PACFIN_PORT_CODE,PACFIN_GEAR_CODE,PACFIN_SPECIES_CODE,ROUND_WEIGHT_LBS,EXVESSEL_REVENUE\n"
LABELS = "LANDING_YEAR,AGENCY_CODE,MANAGEMENT_GROUP_CODE,PACFIN_SPECIES_COMMON_NAME,PACFIN_SPECIES_CODE,"
MEASURES = ("LANDED_WEIGHT_MTONS", "EXVESSEL_REVENUE", "CONFIDENTIAL_FLAG")


def labels_of(tmp_path, codes):
    """The cell of each (port, gear, species), as a ticket with no vessel."""
    tickets = read_texts(tmp_path, TICKETS + "".join(f"2014,{','.join(each)},1,2\n" for each in codes))
    assert not any("does not list" in line for line in tickets.details)
    return tickets.landings.reindex(tickets.rows["cell"]).reset_index(drop=True)


def report(*groups):
    header = LABELS + ",".join(f"{group}_{measure}" for group in (*groups, "TOTAL") for measure in MEASURES)
    return (
        f"{header}\n2014,O,GRND,SABLEFISH,SABL,1,700,,2,900,,3,1600,\n2014,O,GRND,DOVER SOLE,DOVR,,,*,4,80,,4,80,*\n"
        "2014,O,GRND SUBTOTAL,__ALL GROUNDFISH,,1,700,,6,980,,7,1680,\n"
        "2014,O,XXXX SUBTOTAL,WITHHELD FOR CONFIDENTIALITY**,,0.5,11,,,,,0.5,11,\n"
        "2014,O TOTAL,,,,1.5,711,,6,980,,7.5,1691,\n"
    )


def test_codes_that_are_easily_mistaken(tmp_path):
    right = {
        ("BTT", "STAR"): ("Trawl", "Rockfish"),
        ("GFT", "STRY"): ("Trawl", "Flatfish"),
        ("GFT", "YTR1"): ("Trawl", "Rockfish"),
        ("CLP", "RCRB"): ("Crabbers", "Ocrab"),
        ("CPT", "OCTP"): ("Crabbers", "OtherSpp"),
        ("DGN", "CHNK"): ("Salmon Gillnet", "Salmon"),
        ("DGN", "SWRD"): ("Other Gear", "OtherSpp"),
    }
    found = labels_of(tmp_path, [("NEW", *codes) for codes in right])
    assert list(zip(found["gear"], found["species"], strict=True)) == list(right.values())


@needs_reference
def test_every_species_code_goes_where_its_name_says(tmp_path):
    codes = pd.read_csv(LISTS / "pacfin_species_code_list_alphabetical.csv", keep_default_na=False)
    found = labels_of(tmp_path, [("NEW", "GFT", code) for code in codes["SPECIES_CODE"]])["species"]
    names = codes["SPECIES_COMMON_NAME"] + " " + codes["SPECIES_SCIENTIFIC_NAME"]
    words = {
        "Rockfish": "ROCKFISH|RC?KFSH|SEBAST|SCORPAENA|THORNY|RF N/A|POP |SLOPE|DEMERSAL|SRKR|ROUGHEYE",
        "Flatfish": "SOLE |FLOUNDER|FLATFISH|TURBOT|SANDDAB|PLAICE|(?:CALIF.*|UNSP.) HALIBUT",
        "Salmon": "SALMON|STEELHEAD",
        "Kcrab": "KING CRAB",
        "Tcrab": "TANNER",
        "Ocrab": "CRAB",
        "Halibut": "PACIFIC HALIBUT",
        "Pcod": "PACIFIC COD",
        "Pollock": "POLLOCK",
        "Sablefish": "SABLEFISH",
    }
    right = pd.Series("OtherSpp", codes.index).case_when([(names.str.contains(each), k) for k, each in words.items()])
    assert codes["SPECIES_CODE"].nunique() > 400 and names[found != right].tolist() == []


@needs_reference
def test_every_gear_and_port_code_is_mapped(tmp_path):
    gears = pd.read_csv(LISTS / "pacfin_gear_code_list.csv", dtype=str).query("GEAR_TYPE == '1'", engine="python")
    for species, by_group in {"DCRB": {"POT": "Crabbers"}, "SABL": {"TWL": "Trawl", "HKL": "Hook and Line"}}.items():
        found = labels_of(tmp_path, [("NEW", code, species) for code in gears["GEAR_CODE"]])["gear"].to_numpy()
        for group, gear in by_group.items():
            assert set(found[gears["GEAR_GROUP_CODE"] == group]) == {gear}
    ports = pd.read_csv(LISTS / "pacfin_port_codes_alpha.csv", dtype=str)
    regions = labels_of(tmp_path, [(code, "GFT", "SABL") for code in ports["Pacfin Port Code"]])["region"]
    assert (regions == "WOC").tolist() == ports["Agency Name"].isin(["WDFW", "ODFW", "CDFW"]).tolist()


@needs_reference
def test_the_maps_are_what_their_script_writes():
    script = runpy.run_path(ROOT / "scripts/extract_landing_codes.py")
    for name, text in script["maps"](REFERENCE, ROOT / "config/maps").items():
        assert text == (ROOT / f"config/maps/{name}.csv").read_text(encoding="utf-8")


def test_a_report_by_port_or_by_gear_counts_each_dollar_once(tmp_path):
    by_port = read_texts(tmp_path, report("NPA", "4K"))
    assert by_cell(by_port) == {
        ("WOC", "all", "Sablefish"): 700,
        ("WOC", "all", "all"): 11,
        ("KIB", "all", "Sablefish"): 900,
        ("KIB", "all", "Flatfish"): 80,
    }
    assert by_fate(by_port)["withheld by the publisher"] == 1
    assert by_cell(read_texts(tmp_path, report("POT", "TWL"))) == {
        ("O", "Groundfish Pot", "Sablefish"): 700,
        ("O", "Other Gear", "all"): 11,
        ("O", "Trawl", "Sablefish"): 900,
        ("O", "Trawl", "Flatfish"): 80,
    }


def test_a_report_reads_alike_with_its_columns_reversed_and_without_names(tmp_path):
    rows = [line.split(",") for line in report("NPA", "4K").splitlines()]
    changed = "".join(",".join(reversed(row[:3] + row[4:])) + "\n" for row in rows)
    assert by_cell(read_texts(tmp_path, changed)) == by_cell(read_texts(tmp_path, report("NPA", "4K")))


@pytest.mark.parametrize(("old", "new", "line"), [("2,900", "2,90", 2), ("1.5,711", "1.5,7110", 6)])
def test_a_report_that_does_not_add_up_is_refused(tmp_path, old, new, line):
    with pytest.raises(SeasamError, match=f"line {line}: the total revenue is not the sum"):
        read_texts(tmp_path, report("NPA", "CBA").replace(old, new))


def xml_report(cell):
    def row(*cells, first=""):
        data = (
            f'<Cell{first if at == 0 else ""}><Data ss:Type="String">{each}</Data></Cell>'
            for at, each in enumerate(cells)
        )
        return f"<Row>{''.join(data)}</Row>"

    gears = row("HOOK&LINE", "NON-TRAWL", first=' ss:Index="4" ss:MergeAcross="2"')
    header = row(
        "Year", "Agency", "Species Code", *["Confidential", "Landed Weight (mt)", "<![CDATA[Revenue ($)]]>"] * 2
    )
    body = row(2014, "W", "SABL", "", "1,000.0", "5,000,000", "", "-", "@").replace('"String">@', cell)
    return (
        '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="A">'
        f"<Table>{row('A title')}{gears}{header}{body}{row('* Withheld')}</Table></Worksheet></Workbook>"
    )


def test_the_report_sites_xml_workbook(tmp_path):
    tickets = read_texts(tmp_path, xml_report('"Number">7'))
    assert by_cell(tickets) == {("W", "Hook and Line", "Sablefish"): 5e6, ("W", "Other Gear", "Sablefish"): 7}
    with pytest.raises(SeasamError, match="cell I4 holds the error #REF!"):
        read_texts(tmp_path, xml_report('"Error">#REF!'))
    with pytest.raises(SeasamError, match="ends in the middle"):
        read_texts(tmp_path, xml_report('"Number">7')[:-40])


@needs_reference
@pytest.mark.slow
def test_real_reports_match_their_own_totals():
    def landings(name, year):
        return read_tickets([next(LISTS.glob(f"{name}*"))], packaged_maps(), year).landings

    rows = pd.read_csv(next(LISTS.glob("ALL001*"))).query("LANDING_YEAR == 2016")
    by_species = landings("ALL001", 2016).groupby("species")["dollars"].sum()
    assert by_species["Rockfish"] == rows.loc[rows["COMPLEX"] == "ROCK", "EXVESSEL_REVENUE"].sum()
    assert by_species.sum() == rows["EXVESSEL_REVENUE"].sum()
    assert landings("ALL005", 2016)["dollars"].sum() == pytest.approx(by_species.sum(), rel=1e-4)
    assert landings("ALL002", 1999)[["gear", "dollars"]].to_numpy().tolist() == [["Trawl", 12_344_931]]
