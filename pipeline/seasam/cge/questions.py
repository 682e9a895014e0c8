"""Policy questions whose direction is known, to test the sense of a region's model."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd

from seasam.cge.closures import CLOSURES
from seasam.cge.draws import solve_scenarios
from seasam.cge.economy import Economy
from seasam.cge.sampling import NO_CHANGE
from seasam.cge.scenario import Scenario
from seasam.cge.shutdown import plants_of, seafood
from seasam.cge.solutions import checked_models
from seasam.cge.welfare import largest_parts
from seasam.errors import SeasamError


class Question(NamedTuple):
    """A scenario for any change, the ``sign`` of its effect on welfare, and a ``small`` and a ``large`` change."""

    scenario: Callable[[str], Scenario]
    sign: int
    small: str
    large: str


def _questions(economy: Economy) -> dict[str, Question]:
    goods = np.array(economy.commodities)[seafood(economy.base_year.flows, economy.fishing)[0]].tolist()

    def fleets(key: str, **others: object) -> Callable[[str], Scenario]:
        return lambda change: Scenario.model_validate({"fleets": dict.fromkeys(economy.fleets, {key: change} | others)})

    def prices(change: str) -> Scenario:
        return Scenario(export_prices=dict.fromkeys(goods, change))

    def imports(change: str) -> Scenario:
        return Scenario(import_prices={good: change for good in economy.commodities if good not in goods})

    season = fleets("catch_limit", limit_as="season")
    return {
        "lower seafood prices": Question(prices, -1, "-5%", "-10%"),
        "higher seafood prices": Question(prices, 1, "+5%", "+10%"),
        "smaller stocks": Question(fleets("stock"), -1, "-20%", "-50%"),
        "larger stocks": Question(fleets("stock"), 1, "+10%", "+20%"),
        "dearer imports": Question(imports, -1, "+2%", "+5%"),
        "cheaper imports": Question(imports, 1, "-2%", "-5%"),
        "a shorter season": Question(season, -1, "-10%", "-20%"),
        "a longer season": Question(fleets("catch_limit", limit_binds="+50%"), 1, "+5%", "+10%"),
        "closure": Question(season, -1, "-50%", "-100%"),
    }


def policy_questions(economy: Economy, models: Iterable[int] = CLOSURES) -> pd.DataFrame:
    """One row for each question and closure, with the results of the question's larger change.

    ``right_sign`` is whether total welfare moves as ``expected`` after both changes, ``grows_with_shock`` whether the
    larger moves it further, and ``plants_follow`` whether each fleet's plants move the way that its catch does.
    ``why`` is the largest part of a change that has the other sign.
    """
    if not economy.fleets:
        raise SeasamError("The policy questions are about fisheries, and this economy has no fleet.")
    chosen, questions = checked_models(models), _questions(economy)
    scenarios = [each.scenario(change) for each in questions.values() for change in (each.small, each.large)]
    cases, solved = solve_scenarios(economy, scenarios, chosen)
    small, large = np.arange(len(cases.X)).reshape(len(questions), 2, -1).transpose(1, 0, 2).reshape(2, -1)
    after, plants = solved.values, plants_of(cases, economy.fishing)
    sign = np.repeat([each.sign for each in questions.values()], len(chosen))
    welfare, moved = after.EV.sum(axis=1), after.X - cases.X
    # By case and plant: how the catch that it buys has moved.
    supplied = ((moved / cases.X)[:, economy.fishing, None] * plants).sum(axis=1)
    is_plant, is_still = plants.any(axis=1), (abs(supplied) < NO_CHANGE) & (abs(moved / cases.X) < NO_CHANGE)
    follow = (~is_plant | is_still | (supplied * moved > 0)).all(axis=1)
    right = (sign * welfare[small] > 0) & (sign * welfare[large] > 0)
    reasons = np.array(largest_parts(cases, after, welfare > 0))

    def percent(industries: np.ndarray) -> np.ndarray:
        before = (cases.X * industries).sum(axis=1)
        return (100 * (moved * industries).sum(axis=1) / np.where(before > 0, before, np.nan))[large]

    failures = [
        solved.failures.get(one) or solved.failures.get(other, "") for one, other in zip(large, small, strict=True)
    ]
    explained = np.where(sign * welfare[large] > 0, reasons[small], reasons[large])
    return pd.DataFrame(
        {
            "question": np.repeat(list(questions), len(chosen)),
            "model": cases.model[large],
            "expected": np.where(sign > 0, "gain", "loss"),
            "welfare_change": welfare[large],
            "harvest_pct": percent(cases.fishes),
            "plants_pct": percent(plants.sum(axis=1)),
            "right_sign": right,
            "plants_follow": follow[small] & follow[large],
            "grows_with_shock": sign * (welfare[large] - welfare[small]) > 0,
            "why": np.where(right | (np.array(failures) != ""), "", explained),
            "failure": failures,
        }
    )
