"""The layouts of fish tickets, and the ways in which they mislead."""

import gzip
import io
import zipfile
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from seasam import SeasamError
from seasam.audit.contracts import preview, run_contract
from seasam.sources.landings import checks
from seasam.sources.landings.parties import Rule
from seasam.sources.tickets import ColumnMap, read_tickets
from seasam.tables import containers
from support import ROOT
from ticket_files import by_cell, by_fate, cfec_text, packaged_maps, read_texts

POLLOCK = ("KIB", "Trawl", "Pollock")
PACFIN = """\
LANDING_YEAR,LANDING_DATE,FTID,VESSEL_NUM,DEALER_NUM,PACFIN_PORT_CODE,PACFIN_GEAR_CODE,PACFIN_SPECIES_CODE,\
REMOVAL_TYPE_CODE,COUNCIL_CODE,PARTICIPATION_GROUP_CODE,LANDED_WEIGHT_LBS,EXVESSEL_REVENUE,AFI_EXVESSEL_REVENUE
2014,05-MAR-14,X1,612345,0001,AST,LGL,SABL,C,P,C,1000,2500,9
2014,06-MAR-14,0002,MISSING,0001,MOS,LGL,SABL,D,P,C,40,100,9
2014,06-MAR-14,0003,612346,0001,AST,CPT,DCRB,C,P,C,10,30,9
2014,07-MAR-14,0004,612345,0001,AST,LGL,SABL,P,P,C,1,1,9
2014,08-MAR-14,0005,612345,0001,SEA,LGL,SABL,C,N,C,2,2,9
2014,09-MAR-14,0006,612345,0001,SEA,LGL,SABL,C,P,A,4,4,9
"""


@pytest.fixture
def read(tmp_path):
    return lambda *items, **options: read_texts(tmp_path, cfec_text(items, **options))


def test_long_and_short_names_read_alike(read):
    items = ({"date": "0315"}, {"species": "110", "dollars": 30, "date": "1101"})
    short = read(*items, short=True)
    assert by_cell(short) == by_cell(read(*items)) == {POLLOCK: 12.5, ("KIB", "Trawl", "Pcod"): 30}
    assert short.signs["months"].query("row_count > 0")["month"].tolist() == [3, 11]


def test_pacfin_keeps_commercial_west_coast_landings_under_its_own_codes(tmp_path):
    tickets = read_texts(tmp_path, PACFIN)
    # MOS is also a port of Kodiak's borough, among ADF&G's codes.
    assert by_cell(tickets) == {("WOC", "Hook and Line", "Sablefish"): 2600, ("WOC", "Crabbers", "Ocrab"): 30}
    assert by_cell(tickets, "vessels")["WOC", "Hook and Line", "Sablefish"] == 1
    assert by_fate(tickets, "dollars") == {"kept": 2630, "not commercial": 5, "caught off another coast": 2}


def test_akfin_answers_labels_read_with_names_and_prices(tmp_path):
    text = "\ufeffDate Landed,Gear Code,Port Name,Species Common Name,Pounds (Detail),CFEC Price per Pound\n"
    tickets = read_texts(tmp_path, text + '20140315,47,Kodiak,"pollock, walleye",1000,0.125\n')
    assert by_cell(tickets) == {POLLOCK: 125}


def test_any_layout_reads_through_a_column_map(tmp_path):
    text = "Day,Boat,Harbor,Method,Fish,Tonnes,Paid,Kind,dollars\n2014-03-15,Ada,KOD,47,270,2,500,sold,1\n"
    text += "2014-03-16,Ada,KOD,47,270,1,7,research,1\n"
    fields = ("date", "vessel", "port", "gear", "species", "tons", "dollars", "status")
    columns = dict(zip(fields, text.split(","), strict=False))
    tickets = read_texts(tmp_path, text, column_map=ColumnMap(columns, ["Sold"]))
    assert (by_cell(tickets), by_cell(tickets, "vessels")) == ({POLLOCK: 500}, {POLLOCK: 1})
    assert by_cell(tickets, "pounds")[POLLOCK] == pytest.approx(4409.245, abs=1e-3)
    with pytest.raises(SeasamError, match="line 1: the header has no column 'Payed'"):
        read_texts(tmp_path, text, column_map=ColumnMap(columns | {"dollars": "Payed"}))


def test_every_packing_gives_the_same_landings(tmp_path):
    text = cfec_text([{}, {"species": "110", "dollars": 30.25}, {"vessel": "", "gear": "04", "species": "420"}])
    typed, expected = pd.read_csv(io.StringIO(text)), read_texts(tmp_path, text).landings
    (tmp_path / "t.csv.gz").write_bytes(gzip.compress(text.encode("utf-16")))
    typed.assign(ADFG_H_DATE_LANDED=pd.Timestamp("2014-03-15")).to_parquet(tmp_path / "t.parquet")
    with pd.ExcelWriter(tmp_path / "t.xlsx") as book:
        pd.DataFrame({"Query": ["all of it"]}).to_excel(book, sheet_name="About")
        typed[:1].to_excel(book, sheet_name="First", index=False)
        typed[1:].to_excel(book, sheet_name="Second", index=False)
    with zipfile.ZipFile(tmp_path / "t.zip", "w") as archive:
        archive.writestr("a.csv", typed[:2].to_csv(index=False))
        archive.writestr("b.csv", typed[2:].to_csv(index=False, sep=";", decimal=","))
    for name in ("t.csv.gz", "t.parquet", "t.xlsx", "t.zip"):
        pd.testing.assert_frame_equal(read_tickets([tmp_path / name], packaged_maps(), 2014).landings, expected)


def test_trap_1_the_status_decides_what_was_sold_not_the_disposition(read):
    codes = [
        ("60", "11"),
        ("41", "11"),
        ("", "11"),
        ("62", "81"),
        ("60", "21"),
        ("60", "41"),
        ("99", "11"),
        ("62", "11"),
    ]
    items = [
        {"ADFG_I_DISPOSITION_CODE": fate, "ADFG_I_HARVEST_CODE": kind, "dollars": 2**at, "status": "CN"[at >= 4]}
        for at, (fate, kind) in enumerate(codes)
    ]
    assert by_cell(read(*items)) == by_cell(read(*items, without=["status"])) == {POLLOCK: 15}


def test_trap_2_commercial_rows_with_no_price_are_reported(read):
    tickets = read({}, {"dollars": "", "pounds": 7}, {"dollars": 0, "pounds": 2}, {"dollars": -9999, "pounds": 1})
    assert by_fate(tickets, "pounds") == {"kept": 100, "commercial, with no value": 9, "withheld by the publisher": 1}


@pytest.mark.parametrize("mark", [{"ADFG_I_DELIVERY_CODE": "14"}, {"ADFG_I_ANCILLARY_PRIMARY": "A"}])
def test_trap_3_by_products_add_value_but_no_weight(read, mark):
    tickets = read({"ADFG_I_POUNDS": 100}, {"ADFG_I_POUNDS": 5} | mark, without=["pounds"])
    assert (by_cell(tickets, "pounds"), by_cell(tickets)) == ({POLLOCK: 100}, {POLLOCK: 25})
    assert "pounds are as landed" in tickets.notes[0]


def test_trap_4_weight_is_round_and_value_goes_with_landed_pounds(read):
    cut = {"ADFG_I_POUNDS": 6300, "ADFG_I_WHOLE_POUNDS": 10000, "CFEC_PRICE_PER_POUND": 5}
    tickets = read(cut, cut | {"ADFG_I_POUNDS": 10, "ADFG_I_WHOLE_POUNDS": ""}, without=["pounds", "dollars"])
    assert (by_cell(tickets, "pounds"), by_cell(tickets)) == ({POLLOCK: 10010}, {POLLOCK: 31550})


def test_trap_5_only_certain_repeats_are_dropped(read, tmp_path):
    keyed = read({"ticket": 7}, {"ticket": 7, "item": 2}, {"ticket": "007"}, {"ticket": 8})
    assert by_fate(keyed) == {"kept": 3, "repeat of an earlier row": 1}
    twins = cfec_text([{"ticket": 7}, {"ticket": 7}], without=["item"])
    assert by_fate(read_texts(tmp_path, twins)) == {"kept": 2}
    assert by_fate(read_texts(tmp_path, twins, twins)) == {"kept": 2, "repeat of an earlier row": 2}
    assert by_fate(read({"ticket": 7, "CFEC_DATABASE_CODE": "G"}, {"ticket": 7, "CFEC_DATABASE_CODE": "S"})) == {
        "kept": 2
    }


def test_trap_6_codes_match_with_or_without_their_zeros(read):
    tickets = read({}, {"vessel": "1", "gear": "7"}, {"vessel": "1.0", "gear": "7.0", "processor": "F00001"})
    assert by_cell(tickets, "row_count") == {POLLOCK: 3}
    assert tickets.parties[0].counts == {"vessels": 1, "harvesters": 1, "permits": 1, "processors": 1}


def test_trap_7_the_year_is_that_of_the_landing(read):
    items = ({"ADFG_H_TICKET_YEAR": 12, "date": "15-MAR-14"}, {"ADFG_H_TICKET_YEAR": 14, "date": "15-MAR-99"})
    assert by_fate(read(*items, without=["year"])) == {"kept": 1, "another year": 1}


def test_trap_8_set_netters_are_neither_merged_nor_dropped(read):
    sites = [
        {"vessel": code, "permit": at + 1, "gear": "04", "species": "420"}
        for at, code in enumerate(["99996", "", "99996"])
    ]
    tickets = read(*sites, {"vessel": "99996", "dollars": 900})
    assert by_cell(tickets) == {("KIB", "Salmon Gillnet", "Salmon"): 37.5, POLLOCK: 900}
    assert (tickets.parties[0].counts["vessels"], tickets.parties[0].counts["harvesters"]) == (0, 3)


def test_trap_9_numeric_ports_are_mapped_with_a_warning_or_refused(read):
    tickets = read({"port": "146", "species": "200", "gear": "61"})
    assert by_cell(tickets) == {("KIB", "Hook and Line", "Halibut"): 12.5}
    assert "'146' are taken for IFQ port codes" in tickets.notes[0]
    with pytest.raises(SeasamError, match="the port code '987' is not mapped"):
        read({"port": "987"})


def test_trap_10_a_borough_has_many_ports_and_a_floater_has_none(read):
    tickets = read(*({"port": port} for port in ("KOD", "LRB", "OLD", "LIO", "ali", "MOS", "PTB", "IFP", "", "UNK")))
    assert (by_cell(tickets, "row_count"), by_fate(tickets)["port in no region"]) == ({POLLOCK: 7}, 3)


def test_trap_11_paired_gear_codes_are_one_gear(read):
    tickets = read(*({"gear": gear, "vessel": at + 1} for at, gear in enumerate(["06", "61", "09", "91"])))
    assert tickets.landings.set_index("gear")["row_count"].to_dict() == {"Hook and Line": 2, "Groundfish Pot": 2}


def test_trap_12_short_downloads_are_noticed(tmp_path):
    chunks = [cfec_text([{"ticket": start + at} for at in range(1234)]) for start in (1, 5001)]
    assert "exactly 1,234 rows" in read_texts(tmp_path, *chunks).notes[0]
    with pytest.raises(SeasamError, match="line 1235: the file ends in the middle of a row"):
        read_texts(tmp_path, chunks[0][:-5])
    with pytest.raises(SeasamError, match="line 1236: the total of 'CFEC_VALUE' is 20,000, but the rows add to 15,425"):
        read_texts(tmp_path, chunks[0] + "Total,,,,,,,,,,,20000,\n")


def test_trap_13_the_threshold_is_of_vessels_or_processors(read):
    def is_thin(vessels, processors, rule):
        items = [{"vessel": at + 1, "permit": at + 1, "processor": f"F{at % processors}"} for at in range(vessels)]
        return rule.is_thin(read(*items).parties)

    assert [is_thin(*counts, Rule(3)) for counts in ((3, 3), (2, 2), (9, 2))] == [False, True, True]
    assert is_thin(3, 3, Rule(4))
    assert not is_thin(9, 1, Rule(3, count_processors=False))


def test_trap_14_residency_and_addresses_decide_nothing(read):
    homes = [
        {"CFEC_ADR_RESIDENCY": "R", "CFEC_ADR_CITY": "UNALASKA"},
        {"CFEC_ADR_RESIDENCY": "N", "CFEC_ADR_CITY": "X"},
    ]
    assert by_cell(read(*homes)) == {POLLOCK: 25}


def year_of_tickets(count=600):
    random = np.random.default_rng(1)
    days = pd.Timestamp("2014-01-01") + pd.to_timedelta(random.integers(365, size=count), "D")
    pounds = random.integers(100, 9000, count)
    return [
        {"date": f"{day:%Y%m%d}", "vessel": at % 40 + 1, "pounds": int(each), "dollars": round(each * 0.1321, 2)}
        for at, (day, each) in enumerate(zip(days, pounds, strict=True))
    ]


YEAR = year_of_tickets()
FAULTS = {
    None: [cfec_text(YEAR)],
    "No ticket item is given twice": [cfec_text(YEAR), cfec_text(YEAR[:30])],
    "No ticket item is given in two versions": [cfec_text(YEAR), cfec_text([YEAR[0] | {"dollars": 500.5}])],
    "Identical rows": [cfec_text(YEAR + YEAR[:60], without=["ticket", "item"])],
    "No file or month is repeated": [cfec_text(YEAR + [item for item in YEAR if item["date"][4:6] == "03"])],
    "Most of the value is landed": [cfec_text(YEAR[:250] + [item | {"port": "UNK"} for item in YEAR[250:]])],
    "No species fetches": [cfec_text([*YEAR, {"species": "110", "pounds": 1000, "dollars": 21_700}])],
    "Prices as a whole": [cfec_text([item | {"pounds": round(item["pounds"] * 0.4536)} for item in YEAR])],
    "No month is missing": [cfec_text([item for item in YEAR if item["date"][4:6] != "12"])],
    "Landing dates fall in the year": [cfec_text([item | {"date": "2013" + item["date"][4:]} for item in YEAR])],
    "The base year has at least": [cfec_text(YEAR[:20] + [{"year": 2015, "date": ""}] * 600)],
    "Dollars are not a copy": [cfec_text([item | {"dollars": item["pounds"]} for item in YEAR])],
    "The cents are in": [cfec_text([item | {"dollars": item["pounds"], "pounds": item["dollars"]} for item in YEAR])],
    "Prices are those of fish": [cfec_text([item | {"dollars": 0.43} for item in YEAR])],
    "Most commercial rows have a value": [cfec_text(YEAR[:100] + [item | {"dollars": ""} for item in YEAR[100:]])],
    "Most rows with a value have": [cfec_text(YEAR[:100] + [item | {"pounds": ""} for item in YEAR[100:]])],
    "No file stops where": [cfec_text([item | {"vessel": at + 1} for at, item in enumerate((YEAR * 110)[:65535])])],
}


def broken_rules(tickets, judge=preview):
    tables = tickets.signs | {"landings": tickets.landings, "published": pd.DataFrame()}
    return [each.rule for each in judge(ROOT / "config/contracts/tickets.yaml", tables) if each.status != "passed"]


@pytest.mark.parametrize("rule", FAULTS)
def test_the_contract_catches_a_bad_extract_with_no_published_total(tmp_path, rule):
    tickets = read_texts(tmp_path, *FAULTS[rule])
    broken = broken_rules(tickets, run_contract)
    assert broken_rules(tickets) == broken
    # A column in the wrong place also puts the prices off.
    others = [name for name in broken if rule is None or not name.startswith(rule)]
    assert len(broken) - len(others) == bool(rule)
    assert not others or (rule in SHIFTED and all("price" in name.lower() for name in others))


SHIFTED = ("Dollars are not a copy", "The cents are in", "Prices are those of fish")


def test_copies_are_found_in_a_small_file_in_another_month_and_in_a_sample(tmp_path, monkeypatch):
    def copied(*texts):
        return read_texts(tmp_path, *texts).signs["copies"].query("copied_share > 0.1")["scope"].tolist()

    renumbered = [item | {"ticket": at + 1} for at, item in enumerate(YEAR)]
    assert copied(cfec_text(YEAR), cfec_text(renumbered[:12])) == [(tmp_path / "tickets1.csv").as_posix()]
    march = [item | {"date": "201405" + item["date"][6:]} for item in YEAR if item["date"][4:6] == "03"]
    assert copied(cfec_text(YEAR + march)) == ["month 5"]
    # A vessel that lands its trip limit day after day is no copy.
    assert copied(cfec_text([{"date": day} for day in dict.fromkeys(item["date"] for item in YEAR)])) == []
    monkeypatch.setattr(checks, "SAMPLE", 200)
    overall = read_texts(tmp_path, cfec_text(YEAR + YEAR)).signs["copies"].iloc[0]
    assert overall["copied_share"] == 0.5 and overall["rows_compared"] < 300


def test_another_agencys_species_numbers_are_not_priced_as_alaskas(tmp_path):
    (tmp_path / "t.csv").write_text("year,port,gear,species,pounds,dollars\n2014,KOD,47,270,10,120\n")
    maps = packaged_maps()
    own = replace(maps, species=maps.species.replace({"species": {"Pollock": "Scallop"}}))
    assert [len(read_tickets([tmp_path / "t.csv"], each, 2014).signs["odd_prices"]) for each in (maps, own)] == [1, 0]


def test_a_closed_month_is_not_missing(tmp_path):
    assert broken_rules(read_texts(tmp_path, *FAULTS["No month is missing"], closed_months=[12])) == []


def test_sums_depend_neither_on_order_nor_blocks_nor_threads(tmp_path, monkeypatch):
    random = np.random.default_rng(2)
    items = [
        item | {"ticket": at + 1, "port": random.choice(["KOD", "DUT"]), "species": random.choice(["110", "270"])}
        for at, item in enumerate(YEAR)
    ]
    whole = read_texts(tmp_path, cfec_text(items))
    cents = pd.DataFrame(items).eval("cents = dollars * 100").round().groupby(["port", "species"])["cents"].sum()
    assert whole.landings["dollars"].tolist() == (cents / 100).tolist()
    monkeypatch.setattr(containers.byte_blocks, "__defaults__", (None, 3000))
    pd.testing.assert_frame_equal(read_texts(tmp_path, cfec_text(items[::-1]), threads=2).landings, whole.landings)
