import pandas as pd
import pytest

from seasam import SeasamError
from seasam.sources.lookup import Parameters
from seasam.sources.maps import read_map
from seasam.sources.processors import read_production
from seasam.sources.surveys import read_survey
from seasam.stages.catalog import Catalog
from seasam.stages.cge.economy import gather_fleet
from seasam.stages.settings import Settings
from seasam.strict import parse
from support import REFERENCE, ROOT, needs_reference

CATEGORIES, SPECIES = (read_map(ROOT / f"config/maps/{name}.csv", name) for name in ("cost_categories", "species"))
COAR = """year,processor_code,species_code,area_of_processing,form,net_pounds,wholesale_value
2014,F1,270,K,Production,1,"$440,000"
2014,F2,270,k,Custom production for you,1,60000
2014,F3,270,K,Custom production by you,1,60000
2014,F1,270,K,Late adjustment,0,(1000)
2014.0,F1,0430,K,Production,1,2000000
2014,F4,270,O,Production,1,7
2013,F1,270,K,Production,1,8
"""


def written(folder, text):
    (folder / "file.csv").write_text(text, encoding="utf-8")
    return folder / "file.csv"


def shares(path, group=None, year=2014):
    return read_survey(path, CATEGORIES, year).shares(group, "key").set_index("category")["value"].to_dict()


def test_a_production_report_counts_each_product_once(tmp_path):
    values, fates = read_production(written(tmp_path, COAR), SPECIES, 2014, ["K"])
    assert values.set_index("species")["value"].to_dict() == pytest.approx({"Pollock": 0.499, "Salmon": 2})
    assert fates.set_index("fate")["dollars"].to_dict() == {
        "kept": 2_499_000,
        "custom processing for others": 60_000,
        "another area": 7,
        "another year": 8,
    }


@pytest.mark.parametrize(
    ("text", "year", "areas", "message"),
    [
        (COAR, 2014, [], "covers the areas 'K', 'O'"),
        (COAR, 2014, ["K", "T"], "no row is of the area 'T'"),
        (COAR, 2015, ["K"], "no production in 2015"),
        (COAR.replace(",0430,", ",7777,"), 2014, ["K"], "line 6: the species '7777' is not mapped"),
        (COAR.replace("2000000", "(D)"), 2014, ["K"], "line 6: the wholesale value is empty or withheld"),
        (COAR.replace(",O,", ",,"), 2014, ["K"], "line 7: the area is empty"),
        (COAR.replace("wholesale_value", "amount_paid"), 2014, ["K"], "no column 'wholesale_value'"),
    ],
)
def test_a_doubtful_report_is_refused(tmp_path, text, year, areas, message):
    with pytest.raises(SeasamError, match=message):
        read_production(written(tmp_path, text), SPECIES, year, areas)


@pytest.mark.parametrize(
    "text",
    [
        "category,share\nCrew,0.4\nFuel,0.1\nAll variable costs,0.5\n",
        "vessel_class,category,percent_of_revenue\nA,CREW,40\nA,fuel,10\n",
        "year,category,share\n2013,Crew,0.9\n2014,Crew,40%\n2014,Fuel,10%\n",
        "vessel,category,dollars\n1,Revenue,900\n1,Crew,350\n1,Fuel,100\n2,Revenue,100\n2,Crew,50\n",
        "Cost survey\nVessel ID,Revenue,Crew,Fuel,Total costs\n1,$900,350,100,450\n2,100,50,,50\n",
    ],
)
def test_a_survey_gives_the_same_shares_in_any_layout(tmp_path, text):
    assert shares(written(tmp_path, text)) == pytest.approx({"Crew": 0.4, "Fuel": 0.1})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("category,share\nCrews,0.4\n", "line 2: the cost category 'Crews' is not mapped.*'Crew'"),
        ("Revenue,Crew,Coffee\n10,4,1\n", "line 1: the cost category 'Coffee' is not mapped"),
        ("Revenue,Crew\n10,4\n10,(D)\n", "line 3: 'Crew' is empty or withheld"),
        ("category,dollars\nCrew,400\n", "no revenue beside them"),
        ("category,share\nCrew,40\n", "add to 4000% of revenue"),
        ("category,share\nCrew,0.4\nCrew,0.3\n", "line 3: a second share for 'Crew'"),
        ("fleet,category,share\nA,Crew,0.4\n,Fuel,0.3\n", "line 3: the class is empty"),
        ("fleet,category,share\nA,Crew,0.4\nB,Crew,0.3\n", "several groups"),
        ("year,category,share\n2011,Crew,0.4\n2012,Crew,0.3\n", "but not 2014"),
    ],
)
def test_a_doubtful_survey_is_refused(tmp_path, text, message):
    with pytest.raises(SeasamError, match=message):
        shares(written(tmp_path, text))


@needs_reference
def test_published_surveys_read_as_they_are():
    folder, catalog = REFERENCE / "data/fisheries/tables", Catalog.load(ROOT / "raw")
    plants = catalog.table("plant_costs").set_index("category")["value"].to_dict()
    assert shares(folder / "edc_processor_cost_shares.csv", "All production") == pytest.approx(plants)
    trawl = catalog.table("fleet_costs").query("gear == 'Trawl'").set_index("category")["value"].to_dict()
    assert shares(folder / "iopac_vessel_cost_shares.csv", "Large groundfish trawler") == pytest.approx(trawl)
    # The file's own subtotals of fixed and variable costs.
    vessels = shares(folder / "edc_catcher_vessel_cost_shares.csv", "All fisheries")
    assert sum(vessels.values()) == pytest.approx(0.192673 + 0.612007, abs=1e-5)


def fleet_with(fresh, rows):
    fresh.add("ours.csv", "name,subject,species,value\n" + rows, "quota")
    parameters = Parameters(map(Catalog.load(fresh.folder / "raw").table, ["quota", "assumptions"]), "R")
    accounts = pd.DataFrame(
        [("Boats", "fishing", "line", "Cod", "industry", "Line fishing"), ("Crew", "labor", "", "", "labor", "Labor")],
        columns=["account", "kind", "fleet", "species", "role", "sam_account"],
    )
    entries = pd.DataFrame(
        {"receiver": ["Boats", "Crew"], "payer": ["Fish", "Boats"], "value": [10, 6], "ref": ["a", "b"]}
    )
    return gather_fleet("line", parameters, entries, accounts)[0]


@pytest.mark.parametrize(
    "rows",
    [
        "lease_rate,line,{0},0.25",
        "lease_price,line,{0},0.5\nexvessel_price,line,{0},2",
        # Half a dollar a year for ever, paid in advance, is worth 10.50 at 5%.
        "sale_price,line,{0},10.5\nexvessel_price,line,{0},2\ndiscount_rate,,,0.05",
    ],
)
def test_quota_may_be_a_lease_rate_a_lease_price_or_a_sale_price(fresh, rows):
    assert float(fleet_with(fresh, rows.format("")).lease_rate) == pytest.approx(0.25)
    (cod,) = fleet_with(fresh, rows.format("Cod") + "\nlease_rate,line,,0.4\nmarkup,,Crab,2").quota_species
    assert float(cod.lease_rate) == pytest.approx(0.25)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("lease_rate,line,,0.2\nlease_price,line,,1", "line 2 and .*line 3 each set the lease rate"),
        ("lease_price,line,,1", "no row gives exvessel_price for 'line'"),
        ("lease_rate,line,,25", "must be between 0 and 1"),
    ],
)
def test_doubtful_quota_figures_are_refused(fresh, rows, message):
    with pytest.raises(SeasamError, match=message):
        fleet_with(fresh, rows)


def test_the_default_quota_figures_are_alaska_s_alone():
    quota = [Catalog.load(ROOT / "raw").table("quota")]
    assert Parameters(quota, "KIB").find("sale_price", "trawl").value == 1900
    assert Parameters(quota, "NEWPORT").find("sale_price", "trawl") is None


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"accounts": {"exports": {"NEWPOTR": {"sam": "a"}}}}, "names 'NEWPOTR'.*Did you mean 'NEWPORT'"),
        ({"fishery": {"processor_reports": {"OTHER": {"source": "a"}}}}, "names 'OTHER'"),
        ({"fishery": {"vessel_survey": {"source": "a", "classes": {"Trawls": "b"}}}}, "'Trawls', which is no gear"),
    ],
)
def test_a_file_that_would_be_ignored_is_refused(more, message):
    given = {"region": "NEWPORT", "year": 2016, "fleets": {"t": ["Trawl"]}, "cge": {"fleet": "t", "scenarios": "s"}}
    with pytest.raises(SeasamError, match=message):
        parse(Settings, given | more, "config")
