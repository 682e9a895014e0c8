import numpy as np
import pytest

from seasam.errors import SeasamError
from seasam.stages.stocks.headers import role_of
from seasam.stages.stocks.series import read_series, with_timings

CATCH = "year,catch\n2000,10\n2001,20\n2002,30\n"


@pytest.fixture
def read(tmp_path):
    def saved(name, text):
        (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
        return tmp_path / f"{name}.csv"

    def reading(text, indices=None, errors=None, **options):
        index_files = [saved(*each) for each in (indices or {}).items()]
        error_files = [saved("errors", errors)] if errors else []
        return read_series(saved("stock", text), index_files=index_files, error_files=error_files, **options)

    return reading


def table(found):
    return found.series.round(3).fillna(-1).to_dict("list")


@pytest.mark.parametrize(
    ("role", "headers"),
    [
        ("effort", ["Days fished", "fishing_days", "Days at sea", "effort_days", "Fishing effort (hours)"]),
        ("index", ["CPUE (kg/hr)", "kg per tow", "Survey biomass", "Catch per day", "JP_LL_CPUE", "Upper Bay survey"]),
        ("time", ["survey_time", "Survey date", "survey month", "timeI", "cpue_date"]),
        ("lower", ["survey_lci", "Index LCL", "CPUE lower 95% CI", "index_lwr", "survey 2.5%", "Lower"]),
        ("upper", ["survey_uci", "index_upper", "CPUE upper limit", "index_q975"]),
        ("error", ["survey_cv", "SE", "Standard error", "index_log_sd"]),
        ("aside", ["survey stations", "sample size", "survey depth", "log_cpue", "survey effort", "Index CI"]),
        ("catch", ["Landings (t)", "High seas catch", "Catch (t/yr)", "obsC"]),
    ],
)
def test_headers_are_known_by_their_words(role, headers):
    assert {header: role_of(header) for header in headers} == dict.fromkeys(headers, role)


def test_a_file_as_people_save_it(read):
    found = read("\ufeffCod\n\nYear;Landings;Catch per unit effort;CPUE CV;Price\n2001;1.200,5;NA;;3\n2000;7;0,5;1;2\n")
    assert table(found) == {"price": [2, 3], "index": [0.5, -1], "catch": [7, 1200.5], "se_index": [0.833, -1]}


def test_one_of_several_stocks_with_two_indices(read):
    text = "stock,year,catch,trawl survey,sonar\na,2000,1,2,3\nb,2000,4,5,6\n"
    found = read(text, columns={"index": ["trawl survey", "sonar"]}, stock="b")
    assert found.series.loc[2000].to_dict() == {"index_trawl_survey": 5, "index_sonar": 6, "catch": 4}
    with pytest.raises(SeasamError, match="several stocks, 'a', 'b'"):
        read(text)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("survey_time", ["2000.5", "2001.5", "2002.5"]),
        ("survey", ["2000.5", "2001.5", "2002.5"]),
        ("survey", ["20000702", "20010702", "20020702"]),
        ("Survey date", ["2000-07-02", "2001-07-02", "2002-07-02"]),
        ("survey month", ["7", "7", "7"]),
        ("month", ["July", "Jul", "July"]),
    ],
)
def test_dates_time_an_index_and_are_not_one(read, header, cells):
    rows = "".join(f"{2000 + at},1,{cell},5\n" for at, cell in enumerate(cells))
    found = read(f"year,catch,{header},index\n{rows}").series
    assert list(found) == ["catch", "index", "timing_index"]
    np.testing.assert_allclose(found["timing_index"], 0.52, atol=0.025)


def test_limits_and_unknown_numbers_are_named_with_their_flags(read):
    text = "year,catch,survey,survey_lci,survey_uci,Bay sonar\n2000,1,10,5,20,3\n"
    found = read(text)
    assert list(found.series) == ["catch", "index"]
    assert found.unused == {"survey_lci": "lower", "survey_uci": "upper", "Bay sonar": "index"}
    assert " --column 'index=Bay sonar'." in list(found.account())[-1]
    used = read(text, columns={"lower": ["survey_lci"], "upper": ["survey_uci"]})
    assert used.series.at[2000, "se_index"] == pytest.approx(np.log(2) / 1.96, rel=1e-4)


def test_the_flag_for_an_unused_column_adds_to_the_indices(read):
    text = "year,catch,survey,sonar\n2000,1,10,3\n"
    flag = list(read(text).account())[-1]
    assert flag.endswith("--column index=survey --column index=sonar.")


EXPECTED = {
    "catch": [10, 20, 30],
    "index_east": [5, 4, -1],
    "index_west": [-1, 2, 1],
    "se_index_east": [0.1, 0.2, -1],
    "se_index_west": [-1, 0.3, 0.4],
}


@pytest.mark.parametrize(
    ("text", "indices", "errors"),
    [
        (
            "Yr,Total\n2000,10\n2001,20\n2002,30\n",
            {"cpue": "Yr,east,west\n2000,5,NA\n2001,4,2\n2002,NA,1\n"},
            "Yr,west,east\n2000,NA,0.1\n2001,0.3,0.2\n2002,0.4,NA\n",
        ),
        (
            CATCH,
            {"east": "year,index,log_se\n2000,5,.1\n2001,4,.2\n", "west": "year,index,log_se\n2001,2,.3\n2002,1,.4\n"},
            None,
        ),
        (
            CATCH,
            {"all": "survey,year,value,log se\neast,2000,5,.1\neast,2001,4,.2\nwest,2001,2,.3\nwest,2002,1,.4\n"},
            None,
        ),
        (
            CATCH,
            {"all": "year,fleet,cpue\n2000,east,5\n2001,east,4\n2001,west,2\n2002,west,1\n"},
            "year,fleet,se\n2000,east,.1\n2001,east,.2\n2001,west,.3\n2002,west,.4\n",
        ),
        (
            "year,series,value,log_se\n2000,catch,10,\n2001,Catch,20,\n2002,catch,30,\n"
            "2000,east,5,.1\n2001,east,4,.2\n2001,west,2,.3\n2002,west,1,.4\n",
            None,
            None,
        ),
        (
            "year,catch,survey,index,log_se\n2000,10,east,5,.1\n2001,20,east,4,.2\n2001,20,west,2,.3\n2002,30,west,1,.4\n",
            None,
            None,
        ),
        (
            "year,catch,east,east_log_se,west,west_log_se\n2000,10,5,.1,,\n2001,20,4,.2,2,.3\n2002,30,,,1,.4\n",
            None,
            None,
        ),
    ],
)
def test_every_layout_gives_the_same_series(read, text, indices, errors):
    assert table(read(text, indices, errors)) == EXPECTED


@pytest.mark.parametrize(
    ("header", "cells"), [("cv", (0.2, 0.2)), ("CV (%)", (20, 20)), ("se", (200, 100)), ("var", (4e4, 1e4))]
)
def test_errors_become_those_of_the_logarithm(read, header, cells):
    found = read(CATCH, {"survey": f"year,biomass,{header}\n2000,1000,{cells[0]}\n2001,500,{cells[1]}\n"})
    np.testing.assert_allclose(found.series["se_index"].dropna(), [np.log(1.04) ** 0.5] * 2)
    assert f"'{header}' is taken as" in found.remarks[0]


def test_decimal_years_time_an_index_and_a_flag_overrides_them(read):
    found = read("timeC,obsC\n2000,1\n2001,2\n", {"survey": "timeI,obsI\n2000.25,5\n2001.75,4\n"})
    assert table(found) == {"catch": [1, 2], "index": [5, 4], "timing_index": [0.25, 0.75]}
    assert with_timings(found, {"obsI": 0.5})["timing_index"].tolist() == [0.5, 0.5]


def test_codes_counts_and_row_numbers_in_a_survey_export_are_not_indices(read):
    rows = [f"{at + 1},{2000 + at},21740,{900 - at * at},{9000 - at * at},{50 + at * at}" for at in range(5)]
    found = read(CATCH, {"survey": "\n".join(["X,YEAR,TAXON,BIOMASS_MT,BIOMASS_VAR,POPULATION", *rows])})
    assert found.headers == {"catch": "catch", "index": "BIOMASS_MT", "se_index": "BIOMASS_VAR"}
    found = read(CATCH, {"survey": "\n".join(["X,YEAR,TAXON,a,b,c", *rows])})
    assert list(found.unused) == ["X", "TAXON"]


def test_named_catches_add_up_and_a_zero_index_is_a_gap(read):
    found = read("year,pot,trawl,cpue\n2000,1,2,0\n2001,,3,1\n", columns={"catch": ["pot", "trawl"]})
    assert table(found) == {"catch": [3, 3], "index": [-1, 1]}
    assert "is 0 in '2000'" in found.remarks[0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["year,catch\n2000,1\n2000,2\n"], "lines 2 and 3: the year 2000 is repeated"),
        (["year,catch\n2000,-1\n"], "line 2, column 'catch': -1 is negative"),
        (["year,catch\n1999-00,1\n"], "'1999-00' is not a year"),
        (["year,catch,cpue\n2000,1,1\n2001,1,l.5\n2002,1,2\n"], "line 3, column 'cpue'"),
        (["year,catch\n"], "no rows follow"),
        (["year,tonnes\n2000,1\n"], "no column 'catch'"),
        (["year,sport catch,trawl catch\n2000,1,2\n"], "could each be the catch"),
        ([CATCH, {"survey": "year,cv\n2000,1\n"}], "survey.csv, line 1: none of .* is an index"),
        ([CATCH, {"survey": "year,a,b\n2000,1,2\n"}, "year,c,d\n2000,1,2\n"], "errors.csv.*can be matched"),
    ],
)
def test_a_bad_file_is_named(read, arguments, message):
    with pytest.raises(SeasamError, match=message):
        read(*arguments)
