import io

import pandas as pd
import pytest

from seasam import SeasamError
from seasam.cli.output import Format
from seasam.cli.project import init, places
from seasam.places.gazetteer import find
from seasam.stages.place.regions import region_of, surroundings


@pytest.mark.parametrize(
    ("text", "areas"),
    [
        ("New Bedford, MA", "25005"),
        ("new bedford", "25005"),
        ("Newport (Oregon)", "41041"),
        ("Lincoln County, OR", "41041"),
        ("Sitka", "02220"),
        ("2220", "02220"),
        ("Unalaska", "02016"),
        ("Venice, Louisiana", "22075"),
        ("Saint Augustine", "12109"),
        ("the state of Louisiana", "22000"),
        ("22", "22000"),
        ("Washington", "53000"),
        ("Washington County, Maine", "23029"),
        ("Tampa Bay", "12057 12103"),
    ],
)
def test_a_place_is_found_as_people_name_it(text, areas):
    assert find(text).areas == tuple(areas.split())


def test_an_ambiguous_name_lists_candidates_that_are_not():
    with pytest.raises(SeasamError, match="several places") as refusal:
        find("Newport")
    offered = str(refusal.value).split('"')[1::2]
    assert {find(each).areas for each in offered} == {("41041",), ("44005",)}


@pytest.mark.parametrize(
    ("place", "options", "message"),
    [
        (["New Bedfrod"], {}, "New Bedford, MA"),
        (["Denver, CO"], {}, "seasam bea"),
        (["Sitka"], {"year": 2011}, "2012 to 2022"),
        (["Michigan"], {"year": 2022}, "There are some for 2012, .* 2018"),
        (["Sitka"], {"sectors": 40}, "16, 26 and 71"),
        (None, {"year": 2019}, "need a --place"),
    ],
)
def test_a_refusal_gives_the_cure_and_writes_nothing(tmp_path, place, options, message):
    with pytest.raises(SeasamError, match=message):
        init(tmp_path / "project", place, **options)
    assert not (tmp_path / "project").exists()


def test_the_list_has_a_row_for_each_year(capsys):
    places("new bedford", format=Format.CSV)
    table = pd.read_csv(io.StringIO(capsys.readouterr().out), dtype={"fips": str})
    assert list(table) == ["place", "kind", "fips", "year", "landings"]
    assert table["year"].tolist() == list(range(2012, 2023))
    assert table.set_index("year").loc[2019].tolist() == ["New Bedford, MA", "port", "25005", 450.8]


@pytest.mark.parametrize(
    "names", [["Astoria", "Ilwaco"], ["Oregon", "Newport, OR"], ["Oregon", "Westport, WA"], ["10001", "10003", "10005"]]
)
def test_a_place_and_its_surroundings_cover_the_nation_once(names):
    _, place = region_of([find(name) for name in names])
    net = pd.DataFrame([each.signs for each in (place, *surroundings(list(place.signs)).values())]).sum()
    whole = {"10001": 1, "10003": 1, "10005": 1, "10000": -1} if "10001" in names else {}
    assert net[net != 0].to_dict() == {"00000": 1, **whole}
