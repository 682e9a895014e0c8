"""Reliabilities, methods, large tables, and problems on the edge of the possible."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize

from seasam import Block, SeasamError, balance_sam, balance_table
from seasam.balancing import account_gaps, blame, problem, scaling, suspect_cells


def table(rows):
    values = np.array(rows, float)
    return pd.DataFrame(values, *([f"a{at}" for at in range(size)] for size in values.shape))


def balanced_to(prior, truth, **options):
    return balance_table(table(prior), table(truth).sum(axis=1), table(truth).sum(), **options)


def regions(seed, size=300, negatives=0.0):
    """Five weakly linked regions, and the same table scaled by known factors."""
    random, region = np.random.default_rng(seed), np.arange(size) * 5 // size
    prior = random.lognormal(size=(size, size)) * (random.random((size, size)) < 0.3)
    prior *= np.where(region[:, None] == region, 1, 1e-4) * np.where(random.random((size, size)) < negatives, -1, 1)
    return prior, prior * np.outer(*random.lognormal(sigma=0.3, size=(2, size))) ** np.sign(prior)


@pytest.mark.parametrize("negatives", [0, 0.05])
def test_weakly_linked_regions_take_tens_of_sweeps(negatives, monkeypatch):
    monkeypatch.setattr(problem, "Conditions", None)
    prior, truth = regions(1, negatives=negatives)
    result = balanced_to(prior, truth)
    np.testing.assert_allclose(result.table, truth, rtol=1e-8)
    assert result.steps < 100


def test_conjugate_gradients_give_the_answer_of_a_factorization(monkeypatch):
    monkeypatch.setattr(scaling, "MOST_CONDITIONS_FACTORIZED", 0)
    prior, truth = regions(2, size=100)
    np.testing.assert_allclose(balanced_to(prior, truth).table, truth, rtol=1e-8)


@given(st.integers(0, 10_000), st.booleans())
def test_accounts_eight_orders_apart_balance_to_the_last_digits(seed, known):
    random, size = np.random.default_rng(seed), np.logspace(-2, 6, 30)
    half = random.lognormal(size=(30, 30)) * np.minimum.outer(size, size) * (random.random((30, 30)) < 0.4)
    truth = table(half + half.T)
    prior = truth * random.lognormal(sigma=0.3, size=(30, 30))
    result, again = (balance_sam(prior, totals=truth.sum() if known else None).table for _ in range(2))
    assert account_gaps(result)["relative_gap"].max() < 3e-13
    assert result.equals(again)


def least_entropy(prior, weights, rows, columns):
    """The same problem, stated in the cells and given to a general optimizer."""
    found = optimize.minimize(
        lambda x: weights.ravel() @ (x * np.log(x / prior.ravel()) - x),
        np.outer(rows, columns).ravel() / sum(rows),
        jac=lambda x: weights.ravel() * np.log(x / prior.ravel()),
        bounds=[(1e-9, None)] * prior.size,
        constraints=[
            {"type": "eq", "fun": lambda x: x.reshape(prior.shape).sum(axis=1) - rows},
            {"type": "eq", "fun": lambda x: (x.reshape(prior.shape).sum(axis=0) - columns)[1:]},
        ],
        options={"ftol": 1e-14, "maxiter": 500},
    )
    return found.x.reshape(prior.shape)


@pytest.mark.parametrize("method", ["cross-entropy", "coefficient-entropy"])
def test_each_method_minimizes_its_own_weighted_entropy(method):
    random = np.random.default_rng(3)
    prior, truth, reliability = random.uniform(1, 3, (3, 3, 4)) * [[[1, 2, 4, 8]], [[1, 2, 4, 8]], [[1, 1, 1, 1]]]
    weights = reliability / (truth.sum(axis=0) if method == "coefficient-entropy" else 1)
    expected = least_entropy(prior, weights, truth.sum(axis=1), truth.sum(axis=0))
    result = balanced_to(prior, truth, reliability=table(reliability), method=method)
    np.testing.assert_allclose(result.table, expected, rtol=1e-5)


@pytest.mark.parametrize(("reliability", "meeting"), [(3, 2), (np.inf, 1)])
def test_a_reliable_cell_moves_less(reliability, meeting):
    firm = pd.DataFrame({"a1": {"a0": reliability}})
    result = balance_sam(table([[0, 1], [16, 0]]), reliability=firm)
    np.testing.assert_allclose(result.table, [[0, meeting], [meeting, 0]])


def test_a_tiny_gap_among_negative_cells_moves_them_by_no_more_than_itself():
    prior = table([[0, 50, -10], [30, 0, 25], [10, 5, 0]]) + table([[0, 1e-3, 0], [0, 0, 0], [0, 0, 0]])
    result = balance_sam(prior)
    assert (result.table - prior).abs().max().max() <= 1e-3
    assert (result.method, result.table.at["a0", "a2"] < 0) == ("GRAS", True)


def test_an_empty_account_stays_empty():
    np.testing.assert_allclose(balance_sam(table([[0, 4, 0], [9, 0, 0], [0, 0, 0]])).table.sum(), [6, 6, 0])


@pytest.mark.parametrize(("trust", "total"), [("rows", 100), ("columns", 101), ("mean", 100.5)])
def test_a_gap_between_the_totals_is_closed_by_a_declared_rule_and_booked(trust, total):
    result = balance_table(table([[1, 2], [3, 4]]), {"a0": 40, "a1": 60}, {"a0": 50, "a1": 51}, trust=trust)
    np.testing.assert_allclose(result.table.sum(axis=1), np.array([0.4, 0.6]) * total)
    assert result.adjustments.eval("abs(used - stated)").sum() == pytest.approx(1)


@settings(max_examples=150)
@given(st.integers(0, 100_000))
def test_a_table_is_balanced_just_when_a_linear_program_finds_room_for_every_cell(seed):
    random = np.random.default_rng(seed)
    size = random.integers(2, 5)
    prior = random.integers(0, 4, (size, size)) * np.where(random.random((size, size)) < 0.1, -1, 1)
    truth = prior * random.integers(0, 3, (size, size)) + (random.random((size, size)) < 0.1)
    totals = np.concatenate([truth.sum(axis=1), truth.sum(axis=0)])
    if not totals.all():
        return
    at = np.nonzero(prior)
    sums, count = np.vstack([(each == np.arange(size)[:, None]) * np.sign(prior[at]) for each in at]), len(at[0])
    least_cell = optimize.linprog(
        np.append(np.zeros(count), -1),
        A_ub=np.column_stack([-np.eye(count), np.ones(count)]),
        b_ub=np.zeros(count),
        A_eq=np.column_stack([sums, np.zeros(2 * size)]),
        b_eq=totals,
        bounds=[(0, None)] * count + [(0, 1)],
    )
    if least_cell.success and least_cell.x[-1] > 1e-7:
        assert (np.sign(balanced_to(prior, truth).table.to_numpy()) == np.sign(prior)).all()
    else:
        with pytest.raises(SeasamError, match="to nothing" if least_cell.success else "no way to meet"):
            balanced_to(prior, truth)


def test_a_large_table_is_blamed_as_exactly_as_a_small_one(monkeypatch):
    monkeypatch.setattr(blame, "CELLS_A_ROUND", 300)
    prior = np.ones((40, 40))
    prior[:2, 1:] = 0
    truth = prior.copy()
    truth[:2, 1:] = 1
    with pytest.raises(SeasamError, match="'row a0', 'row a1', 'column a0' together; they are 40 apart"):
        balanced_to(prior, truth)


def test_sweeps_do_not_wipe_out_cells_either():
    prior = np.ones((200, 200))
    prior[100:, :100] = 0
    with pytest.raises(SeasamError, match="to nothing: row 'a0', column 'a100'"):
        balanced_to(prior, prior * prior.T)


ONE_WAY = table([[0, 1, 0, 0], [1, 0, 0, 0], [1e-6, 0, 0, 1], [0, 0, 1, 0]])


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: balance_sam(ONE_WAY), "only one way .*row 'a2', column 'a0'"),
        (lambda: balanced_to([[1, 1], [0, 1]], np.eye(2)), "to nothing: row 'a0', column 'a1'"),
        (lambda: balanced_to([[1, 1], [0, 0]], np.eye(2)), "meet 'row a1'"),
        (lambda: balance_sam(table([[0, 1], [2, 0]]), blocks=[Block("all", -1)]), "meet 'all'"),
        (lambda: balance_sam(table([[0, 1], [2, 0]]), totals={"a3": 1}), "'a3', which the table does not have"),
        (lambda: balance_sam(table([[0, 1], [2, 0]]), reliability=table([[1, 0]])), "above zero"),
        (lambda: balance_sam(table([[0, 1], [2, 0]]), method="rass"), "Did you mean 'ras'"),
    ],
)
def test_refusals(attempt, message):
    with pytest.raises(SeasamError, match=message):
        attempt()


@pytest.mark.parametrize(
    ("typed", "evidence"),
    [
        (173.4, "one digit differs"),
        (132.4, "two digits swapped"),
        (-123.4, "wrong sign"),
        (1234, "decimal point moved"),
    ],
)
def test_a_slip_of_the_pen_is_told_from_the_opposite_cell(typed, evidence):
    sam = table([[0, typed, 55.5], [99.9, 0, 98.7], [79, 75.2, 0]])
    first = suspect_cells(sam).iloc[0]
    assert first.tolist() == ["a0", "a1", typed, pytest.approx(123.4), pytest.approx(1), evidence]


def test_stated_totals_settle_which_cell_is_wrong_and_a_balanced_sam_has_no_suspect():
    truth = table([[0, 23, 5], [18, 0, 40], [10, 35, 0]])
    assert suspect_cells(truth).empty
    sam = truth + table([[0, 0, 0], [0, 0, 0], [0, 37, 0]])
    for is_sam in (True, False):
        first = suspect_cells(sam, truth.sum(axis=1), truth.sum(), is_sam=is_sam).iloc[0]
        assert first[["row", "column", "suggested"]].tolist() == ["a2", "a1", 35]


@pytest.mark.parametrize(("over", "message"), [(3.0, "'row r0', 'column c0'.* 3 apart"), (0.0, "nothing: row 'r2'")])
@pytest.mark.parametrize("negative", [False, True])
def test_a_large_table_is_refused_by_its_sweeps(monkeypatch, over, message, negative):
    """Two rows sell only to two columns, and have ``over`` more to sell than those buy in all."""
    monkeypatch.delattr("seasam.balancing.conditions.Conditions.solve")
    prior = pd.DataFrame(np.random.default_rng(0).integers(1, 9, (200, 200)), dtype=float)
    prior = prior.rename(index="r{}".format, columns="c{}".format)
    prior.iloc[:2, 2:], prior.iloc[50, 60] = 0, -1 if negative else 1
    rows, columns = prior.sum(axis=1), prior.sum()
    extra = columns.iloc[:2].sum() - rows.iloc[:2].sum() + over
    rows.iloc[0] += extra
    columns.iloc[2:66] += extra / 64
    with pytest.raises(SeasamError, match=message):
        balance_table(prior, rows, columns)
