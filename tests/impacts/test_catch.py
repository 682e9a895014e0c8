"""Catches, spending and the fishery's contribution, against figures worked out from the SAM and the tickets."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seasam.errors import SeasamError
from seasam.impacts import Catch, Shock
from seasam.impacts.rounding import dollars, exact, rounded
from seasam.stages.impacts.shocks import parse_catch

POUNDS_A_TONNE = 2204.6226218


@pytest.fixture(scope="module")
def cod(stage):
    """Each region's pounds and dollars of cod on the tickets."""
    return stage("tickets")["landings"].query("species == 'Pcod'").groupby("region")[["pounds", "dollars"]].sum()


def amounts(impacts):
    return impacts.shocks.set_index(impacts.shocks["region"] + ":" + impacts.shocks["account"])["amount"]


def result(impacts, region, measure):
    return impacts.summary.set_index(["region", "measure"]).loc[region, measure]


@pytest.mark.parametrize("year", [None, 2024])
def test_four_units_give_one_tenth_of_harvest_and_processing(model, cod, year):
    pounds, value = cod.loc["KIB"]
    tenth = model.run([Shock("KIB", each, -10, percent=True) for each in ("H-Pcod", "P-Pcod")], year=year)
    for text in (f"{-pounds / 10}lb", f"{-pounds / 10 / POUNDS_A_TONNE} t", "-10%", -value / 1e7 * tenth.deflator):
        ours = model.run([parse_catch(f"Kodiak:pacific cod={text}")], year=year)
        pd.testing.assert_frame_equal(ours.summary, tenth.summary, rtol=1e-6)
        assert (ours.missing_processing, ours.notes, ours.questions) == ([], [], [])


def test_with_no_region_each_loses_the_same_share_and_the_weights_add_up(model):
    impacts, targets = model.run([Catch("Pcod", -10000)]), model.targets().query("species == 'Pcod'")
    shares = amounts(impacts)[targets.index] / targets["baseline"]
    np.testing.assert_allclose(shares, shares.iloc[0])
    assert (shares * targets["pounds"]).sum() == pytest.approx(-10000 * POUNDS_A_TONNE)
    assert "divided in proportion" in impacts.notes[0]
    assert "At-sea fleet has no fish tickets" in impacts.notes[1]
    assert set(model.run([Catch("Pcod", -10000, region="KIB+AEB")]).shocks["region"]) == {"KIB", "AEB"}


def test_at_a_price_of_ones_own_dollars_follow_it_and_seafood_jobs_follow_the_weight(model, cod):
    tonnes = cod.at["KIB", "pounds"] / POUNDS_A_TONNE
    impacts = model.run([parse_catch(f"KIB:Pcod={-tonnes}t@$1,000/t")])
    assert amounts(impacts)["KIB:H-Pcod"] == pytest.approx(-tonnes * 1000 / 1e6)
    jobs = impacts.table.query("region == 'KIB' and measure == 'employment' and account in ['H-Pcod', 'P-Pcod']")
    np.testing.assert_allclose(jobs["percent"], -100, rtol=1e-6)


def test_unlinked_processing_stays_and_a_second_row_for_it_is_questioned(model):
    alone = model.run([Catch("Pcod", -10, "percent", "KIB", processing=False)])
    assert list(amounts(alone).index) == ["KIB:H-Pcod"]
    assert "processing stays as it is" in alone.notes[0]
    assert "both count" in model.run([Catch("Pcod", -10, "percent", "KIB"), Shock("KIB", "P-Pcod", -1)]).questions[0]


def test_a_gear_has_its_own_weight(model, stage):
    trawl = stage("tickets")["landings"].query("region == 'KIB' and gear == 'Trawl'")
    impacts = model.run([Catch("Trawl", -trawl["pounds"].sum() / 2, "pounds", "KIB")])
    assert amounts(impacts)["KIB:Trawl"] == pytest.approx(-trawl["value"].sum() / 2)
    assert amounts(impacts)["KIB:SHOREPROC"] < amounts(impacts)["KIB:Trawl"]


@pytest.mark.parametrize(
    ("change", "question"),
    [
        (Catch("Pcod", 10000, "millions", "KIB"), "times its baseline. Amounts are in millions"),
        (Catch("Pcod", 2e6, "tonnes", "KIB"), "times its baseline. Check its unit"),
        (Catch("Pcod", 40000, "tonnes", "KIB"), "new catch and not a change"),
        (Catch("Pcod", -100, "tonnes", "KIB", price=600), "far from the base year's"),
        (Shock("KIB", "Relief payments", 5000), "of all household income"),
    ],
)
def test_an_unlikely_entry_is_questioned(model, change, question):
    assert question in " ".join(model.run([change]).questions)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("KIB:Pcod=-2000000t", "a cut of 2,000,000 tonnes is more than the"),
        ("KIB:cod=-1t", "Did you mean 'Pcod'"),
        ("Aleutians:Pcod=-1t", "could be 'Aleutians West"),
        ("BBB:Pollock=-1t", "BBB has no landings of 'Pollock'"),
        ("WOC:Pcod=-1t", "hold all species as 'OTHHARV'"),
        ("WOC:OTHHARV=-1t", "no weight for it"),
        ("Pcod=-100 tons", "'tons' is not a unit"),
        ("Pcod=-1,5t", "is not an amount"),
        ("Pcod=-1t@0.3", "is not a price"),
        ("Pcod=-1t@0/lb", "must be above 0"),
        ("Pcod=-1@0.3/lb", "not with dollars"),
        ("Pcod", "write it as"),
    ],
)
def test_a_catch_that_cannot_be_is_refused(model, text, message):
    with pytest.raises(SeasamError, match=message):
        model.run([parse_catch(text)])


def test_relief_is_direct_income_and_calls_forth_no_fish(model):
    impacts = model.run([Shock("KIB", "Relief payments", 5)])
    income, jobs = result(impacts, "KIB", "household_income"), result(impacts, "KIB", "employment")
    assert income["direct"] == pytest.approx(5)
    assert 5 < income["low"] < income["total"] < income["high"] < 10
    assert jobs["induced"] == pytest.approx(jobs["total"])
    assert not impacts.table.query("kind in ['fishing', 'processing']")["total"].any()


def test_anglers_buy_goods_from_elsewhere_and_lodging_at_home(model):
    runs = {each: model.run([Shock("KIB", f"Angler {each}", 1)]) for each in ("fuel", "lodging and meals", "trips")}
    fuel, lodging, trips = (result(each, "KIB", "output")["direct"] for each in runs.values())
    assert 0 < fuel < trips < lodging <= 1
    assert not runs["trips"].table.query("kind in ['fishing', 'processing']")["total"].any()


@pytest.mark.slow
def test_contributions_count_nothing_twice(model):
    whole, sam = model.contribution("KIB"), model.sams["species"]
    seafood = whole.table.query("kind in ['fishing', 'processing']")
    np.testing.assert_allclose(seafood["total"], seafood["baseline"].where(seafood["region"] == "KIB", 0), atol=1e-9)
    plants, landed = sam.filter(like="KIB:P-"), sam.filter(like="KIB:H-").sum().sum()
    fish = model.accounts["species"].query("kind == 'raw_fish'").index
    assert whole.resold == pytest.approx(min(plants.loc[fish].sum().sum(), landed))
    # The species add up to the fishery, and no account owes more to all fisheries than it has.
    parts = [
        model.contribution("KIB", each)
        for each in model.targets().query("region == 'KIB' and species != ''")["species"]
    ]
    np.testing.assert_allclose(sum(each.summary["total"] for each in parts), whole.summary["total"], atol=1e-8)
    assert model.contribution("+".join(model.regions)).table["percent"].max() <= 100 + 1e-6


def test_the_range_is_the_stated_shares_of_the_effects(model):
    impacts = model.run([Catch("Pcod", -40, "percent", "KIB")])
    for region, secondary in {"KIB": 0.5, "All regions": 0.25}.items():
        jobs = result(impacts, region, "employment")
        margin = 0.25 * jobs["direct"] + secondary * (jobs["indirect"] + jobs["induced"])
        assert [jobs["low"], jobs["high"]] == pytest.approx([jobs["total"] + margin, jobs["total"] - margin], rel=1e-6)


def test_numbers_are_rounded_to_what_is_known():
    jobs = [rounded(each, decimals=0, signed=True) for each in (-44.21, 813, 99.7, 1.5, -0.2, 1e-14)]
    assert jobs == ["−44", "+810", "+100", "+2", "<1", "0"]
    assert [dollars(each) for each in (-3.14, 0.4321, 0.99999, 1234, 0)] == [
        *("−$3.1 million", "$430,000", "$1.0 million", "$1.2 billion", "$0")
    ]
    assert [exact(each) for each in (-10000, 2.5, 0.1 + 0.2)] == ["−10,000", "2.5", "0.3"]


@given(st.floats(1, 1e12), st.integers(1, 4))
def test_rounding_moves_a_number_by_half_its_last_digit_at_most(value, digits):
    assert float(rounded(value, digits, 6).replace(",", "")) == pytest.approx(value, rel=5.01 * 10**-digits)
