from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from seasam.impacts.multipliers import exports_apart
from seasam.stages.comparison.models import Comparison

FISHERY = ["Trawl fishing", "Trawl processing"]


@pytest.fixture(scope="module")
def table(default_run):
    return pd.read_csv(default_run / "outputs/impacts/comparison.csv", index_col="model")


def test_every_model_takes_a_tenth_of_the_catch(table, kodiak):
    assert len(table) == 16
    np.testing.assert_allclose(table["catch"], -0.1 * kodiak.sam["Trawl fishing"].sum(), rtol=1e-8)


def test_the_mixed_row_is_the_sam_with_the_fisherys_rows_struck_out(table, kodiak):
    roles, sam = pd.Series(kodiak.roles), exports_apart(kodiak.sam, kodiak.roles)
    inside = roles.index[roles.isin(["industry", "commodity", "labor", "capital", "tax", "household"])]
    s = (sam / sam.sum()).loc[inside, inside]
    s.loc[[*FISHERY, "Non-trawl fishing", "Non-trawl processing"]] = 0
    shock = (-0.1 * sam[FISHERY].sum()).reindex(inside, fill_value=0)
    change = pd.Series(np.linalg.solve(np.eye(len(s)) - s, shock), inside)
    expected = [change[roles == "industry"].sum(), change["Labor"] + change["Capital"], change["Households"]]
    found = table.loc["Mixed, catch and plants", ["output", "factor_income", "household_income"]]
    assert found.tolist() == pytest.approx(expected)


def test_the_models_stand_as_theory_orders_them(table):
    output = table["output"]
    assert 0 > output["Input-output, open"] > output["Input-output, closed"] > output["SAM"]
    # With labor and capital free to leave, the CGE model is all but a fixed-price one.
    assert output["CGE, Model 8"] == pytest.approx(output["SAM"], rel=0.1)
    # FEAM spends the whole first round of income, of which the SAM taxes and saves a part.
    assert 1 < table.at["FEAM", "household_income"] / table.at["Mixed, catch and plants", "household_income"] < 1.1


def test_an_economy_without_jobs_leaves_them_empty(kodiak):
    found = Comparison(replace(kodiak, jobs=None), "non_trawl").table([1])
    assert found["employment"].isna().all()
    assert found.at["SAM", "output"] < found.at["SAM", "catch"] < 0
