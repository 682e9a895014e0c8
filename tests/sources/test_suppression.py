"""Withheld cells, attacked from the published table alone."""

import numpy as np
import pandas as pd
import pytest

from attacks import LABELS, USUAL, bounds, breaches, evenly, protected, random_cells, stakes
from seasam import SeasamError
from seasam.sources.landings import secrets
from seasam.sources.landings import shareable as module
from seasam.sources.landings.disclosure import room_for
from seasam.sources.landings.parties import NOBODY, Parties, Rule
from seasam.sources.landings.secrets import Cases
from seasam.stages.tickets.landings import public_totals

MANY = range(100, 110)
SQUARE = {(gear, species): evenly(100, MANY) for gear in "bc" for species in "xyz"}


def withheld_cells(figures):
    cells = figures[(figures[LABELS] != "total").all(axis=1) & (figures["withheld"] != "")]
    return set(zip(cells["gear"], cells["species"], strict=True))


def test_the_audit_finds_frechets_bounds_in_a_two_by_two_table():
    margins = np.array([[1, 1, 0, 0], [0, 0, 1, 1], [1, 0, 1, 0], [0, 1, 0, 1]], bool)
    # Row 70, column 80, total 100: the cell of 60 lies from 70 + 80 - 100 to the lesser of the two.
    moves, cells = np.array([[40.0, 0, 0, 0], [-20, 0, 0, 0], [5, 0, 0, 0]]), np.array([0.0, 10, 20, 10])
    assert room_for(Cases(moves, moves != 0, np.tile(cells, (3, 1))), margins) == pytest.approx([0.25, 0.5, 1])


def test_one_thin_cell_takes_three_others_with_it_and_no_total():
    cells = SQUARE | {("b", "x"): evenly(40, [1, 2]), ("b", "z"): evenly(900, MANY)}
    figures = protected(cells).figures
    assert withheld_cells(figures) == {("b", "x"), ("b", "y"), ("c", "x"), ("c", "y")}
    assert figures["dollars"].isna().sum() == 4
    assert bounds(figures, cells, {("b", "x")}) == pytest.approx((0, 140, 40))


@pytest.mark.parametrize(
    "thin",
    [
        pytest.param({("b", "x"): {1: 40}, ("b", "y"): {1: 50}}, id="two cells of one vessel"),
        pytest.param({("b", "x"): {1: 40}, ("b", "y"): {2: 50}}, id="each of two vessels knows its own"),
        pytest.param({("b", "x"): {1: 40}, ("b", "y"): {2: 20}, ("c", "x"): {3: 9}, ("c", "y"): {4: 30}}, id="a ring"),
        pytest.param({("b", "x"): {1: 200}, ("b", "y"): {2: 35, 3: 12, 4: 12}}, id="a vessel in the cover"),
    ],
)
def test_thin_cells_that_seem_to_cover_each_other_do_not(thin):
    assert list(breaches(protected(SQUARE | thin).figures, SQUARE | thin)) == []


def test_a_sum_that_one_vessel_dominates_is_protected_though_it_has_three():
    cells = SQUARE | {("b", "x"): {1: 400, 2: 1}, ("b", "y"): {1: 500, 3: 1}}
    least, most, truth = bounds(protected(cells).figures, cells, {("b", "x"), ("b", "y")})
    assert least <= 0.7501 * truth and most >= 1.2499 * truth


@pytest.mark.parametrize(
    ("paid", "rule", "is_thin"),
    [
        ([100, 50, 10], USUAL, False),
        ([100, 50, 9.9], USUAL, True),
        ([100, 50, 9.9], Rule(3), False),
        ([60, 30, 10], Rule(3, n_k=(2, 90)), False),
        ([60, 31, 9], Rule(3, n_k=(2, 90)), True),
        ([76, 12, 12], Rule(3, n_k=(1, 75)), True),
    ],
)
def test_dominance_at_its_bounds(paid, rule, is_thin):
    assert rule.is_thin([Parties({"harvesters": stakes(dict(enumerate(paid)))})]) == is_thin


def test_landings_of_no_known_vessel_hide_no_one_and_may_be_one_vessels():
    def is_thin(paid):
        return USUAL.is_thin([Parties({"harvesters": stakes(paid)})])

    assert is_thin({1: 1000, 2: 1, 3: 1, NOBODY: 1000}) and is_thin({1: 1, 2: 1, 3: 1, NOBODY: 1000})
    assert not is_thin({1: 100, 2: 100, 3: 100, NOBODY: 1000})


def test_nothing_is_withheld_where_nothing_is_thin():
    shared = protected(SQUARE)
    assert shared.regions_with_secrets == []
    assert shared.figures["dollars"].max() == 600 and shared.figures["dollars"].notna().all()


def test_a_cell_that_a_public_total_would_give_away_takes_the_split_by_gear_with_it():
    cells = SQUARE | {("a", "w"): {1: 40}}
    assert set(protected(cells).figures["gear"]) == {"a", "b", "c", "total"}
    figures = protected(cells, public={"w": 40}).figures
    assert set(figures["gear"]) == set(figures["fleet"]) == {"total"}
    assert figures.set_index("species")["dollars"].isna()["w"]


@pytest.mark.parametrize("seed", [0, 1, 2, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(3, 15))])
def test_no_outsider_and_no_vessel_can_narrow_down_a_thin_sum_of_a_random_table(seed):
    cells = random_cells(seed)
    figures = protected(cells).figures
    assert figures["dollars"].notna().any() and figures["dollars"].isna().any()
    assert list(breaches(figures, cells, "pounds" if seed % 3 == 2 else "dollars")) == []


def test_too_many_sets_of_vessels_are_protected_as_one(monkeypatch):
    monkeypatch.setattr(secrets, "MOST_SETS", 1)
    assert list(breaches(protected(random_cells(1)).figures, random_cells(1))) == []


def test_the_audit_lets_nothing_out_when_the_search_fails(monkeypatch):
    cells = SQUARE | {("b", "x"): {1: 40}}
    monkeypatch.setattr(module, "hidden_for", lambda cases, figures, hidden, *_: hidden)
    assert set(protected(cells).figures["gear"]) == {"total"}


def test_the_table_is_the_same_however_the_vessels_are_numbered():
    cells = random_cells(4)
    renumbered = {key: {(5 * vessel + 3) % 8: paid for vessel, paid in cell.items()} for key, cell in cells.items()}
    pd.testing.assert_frame_equal(protected(cells).figures, protected(renumbered).figures)


def test_estimates_come_from_the_public_figures_alone():
    def estimates(shift):
        cycle = {("b", "x"): {1: 40 + shift}, ("b", "y"): evenly(100 - shift, MANY)}
        cycle |= {("c", "x"): evenly(100 - shift, MANY), ("c", "y"): evenly(100 + shift, MANY)}
        return protected(cycle).estimates

    pd.testing.assert_frame_equal(estimates(0), estimates(7))
    # With only its margins known, a cell is its row times its column over the total.
    assert estimates(0)["dollars"].iloc[0] == pytest.approx(140 * 140 / 340, abs=0.005)


def test_tickets_with_no_processors_cannot_be_cleared():
    landings = pd.DataFrame([("R", "f", "g", "s", 20.0, 10.0)], columns=["region", *LABELS, "pounds", "dollars"])
    parties = [Parties({"harvesters": stakes(evenly(10, MANY))})]
    with pytest.raises(SeasamError, match="name no processors"):
        module.shareable(landings, parties, Rule(3), 0.25, public_totals(None))
    shared = module.shareable(landings, parties, Rule(3, False), 0.25, public_totals(None))
    assert shared.figures["dollars"].notna().all()
