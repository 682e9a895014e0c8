"""Withheld cells, attacked from the published table alone."""

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

from seasam import SeasamError
from seasam.sources.landings.parties import Parties, Rule
from seasam.sources.landings.shareable import shareable
from seasam.sources.landings.suppression import bounds_of
from seasam.stages.tickets.landings import public_totals

LABELS = ["fleet", "gear", "species"]
FLEET = {"a": "mobile", "b": "fixed", "c": "fixed"}
MANY = range(100, 110)


def protected(cells, public=None, protection=0.25):
    """``cells`` has the dollars and the vessels of each gear and species."""
    rows = [("R", FLEET[gear], gear, species, 2.0 * paid, float(paid)) for (gear, species), (paid, _) in cells.items()]
    landings = pd.DataFrame(rows, columns=["region", *LABELS, "pounds", "dollars"])
    tokens = [{"harvesters": frozenset(vessels), "processors": frozenset(MANY)} for _, vessels in cells.values()]
    parties = [Parties({kind: len(ids) for kind, ids in each.items()}, each, False) for each in tokens]
    totals = [("R", species, paid / 1e6) for species, paid in (public or {}).items()]
    elsewhere = pd.DataFrame(totals, columns=["region", "species", "value"]) if public else public_totals(None)
    return shareable(landings, parties, Rule(3), protection, elsewhere)


def attack(figures, wanted, column="dollars"):
    """The least and greatest sum of the wanted cells that the printed figures allow."""
    cells = figures[(figures[LABELS] != "total").all(axis=1)]
    shown = figures.dropna(subset=column)
    labels = cells[LABELS].to_numpy()
    sums = [((labels == row) | (row == "total")).all(axis=1) for row in shown[LABELS].to_numpy()]
    target = np.array([key in wanted for key in zip(cells["gear"], cells["species"], strict=True)], float)
    known = {"A_eq": np.array(sums, float).reshape(-1, len(cells)), "b_eq": shown[column]}
    least, most = linprog(target, **known), linprog(-target, **known)
    return least.fun, -most.fun if most.success else np.inf


def withheld_cells(figures):
    cells = figures[(figures[LABELS] != "total").all(axis=1) & (figures["withheld"] != "")]
    return set(zip(cells["gear"], cells["species"], strict=True))


def test_bounds_of_a_two_by_two_table_are_frechets():
    margins = np.array([[1, 1, 0, 0], [0, 0, 1, 1], [1, 0, 1, 0], [0, 1, 0, 1.0]])
    # Row 70, column 80, total 100: from 70 + 80 - 100 to the lesser of the two.
    assert bounds_of(np.array([1.0, 0, 0, 0]), margins, np.array([60.0, 10, 20, 10])) == pytest.approx((50, 70))


SQUARE = {(gear, species): (100, MANY) for gear in "bc" for species in "xyz"}


def test_one_thin_cell_takes_three_others_with_it_and_no_total():
    figures = protected(SQUARE | {("b", "x"): (40, [1, 2]), ("b", "z"): (900, MANY)}).figures
    assert withheld_cells(figures) == {("b", "x"), ("b", "y"), ("c", "x"), ("c", "y")}
    assert figures["dollars"].isna().sum() == 4
    assert attack(figures, {("b", "x")}) == pytest.approx((0, 140))


def test_two_cells_of_one_vessel_do_not_protect_each_other():
    own = {("b", "x"): (40, [1]), ("b", "y"): (50, [1])}
    least, most = attack(protected(SQUARE | own).figures, set(own))
    assert least <= 0.75 * 90 and most >= 1.25 * 90


def test_nothing_is_withheld_where_nothing_is_thin():
    shared = protected(SQUARE)
    assert shared.regions_with_secrets == []
    assert shared.figures["dollars"].max() == 600 and shared.figures["dollars"].notna().all()


def test_a_cell_that_a_public_total_would_give_away_takes_the_split_by_gear_with_it():
    cells = SQUARE | {("a", "w"): (40, [1])}
    assert set(protected(cells).figures["gear"]) == {"a", "b", "c", "total"}
    figures = protected(cells, public={"w": 40}).figures
    assert set(figures["gear"]) == set(figures["fleet"]) == {"total"}
    assert figures.set_index("species")["dollars"].isna()["w"]


@pytest.mark.parametrize("seed", range(6))
def test_no_thin_cell_of_a_random_table_can_be_narrowed_down(seed):
    random = np.random.default_rng(seed)
    cells = {
        (gear, species): (int(random.lognormal(8, 2)) + 1, random.choice(12, random.choice([1, 2, 6, 6, 6]), False))
        for gear in "abc"
        for species in "wxyz"
        if random.random() < 0.8
    }
    shared = protected(cells)
    thin = {key: paid for key, (paid, vessels) in cells.items() if len(vessels) < 3}
    assert thin and set(thin) <= withheld_cells(shared.figures)
    for key, paid in thin.items():
        for column, value in (("dollars", paid), ("pounds", 2 * paid)):
            least, most = attack(shared.figures, {key}, column)
            assert least <= 0.7501 * value and most >= 1.2499 * value


def test_estimates_come_from_the_public_figures_alone():
    def estimates(shift):
        cycle = {("b", "x"): (40 + shift, [1]), ("b", "y"): (100 - shift, MANY)}
        cycle |= {("c", "x"): (100 - shift, MANY), ("c", "y"): (100 + shift, MANY)}
        return protected(cycle).estimates

    pd.testing.assert_frame_equal(estimates(0), estimates(7))
    # With only its margins known, a cell is its row times its column over the total.
    assert estimates(0)["dollars"].iloc[0] == pytest.approx(140 * 140 / 340, abs=0.005)


def test_tickets_with_no_processors_cannot_be_cleared():
    landings = pd.DataFrame([("R", "f", "g", "s", 1.0, 1.0)], columns=["region", *LABELS, "pounds", "dollars"])
    parties = [Parties({"harvesters": 10}, {"harvesters": frozenset(MANY)}, False)]
    with pytest.raises(SeasamError, match="name no processors"):
        shareable(landings, parties, Rule(3), 0.25, public_totals(None))
    assert shareable(landings, parties, Rule(3, False), 0.25, public_totals(None)).figures["dollars"].notna().all()
