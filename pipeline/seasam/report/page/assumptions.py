"""The main scenario solved again without each of its assumptions, to find the one that its result turns on."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from seasam.cge import measures
from seasam.cge.changes import amount_of, settings_of, with_setting
from seasam.cge.draws import solve_scenarios
from seasam.cge.scenario import Scenario
from seasam.report.page.policy import phrase
from seasam.report.page.run import Run
from seasam.report.words import plain, signs_of

STAYERS = "stayer_welfare_change"
# An assumption that the scenario states is named first if it reverses the result in this share of the models.
DECISIVE = 0.25


class Doubt(NamedTuple):
    """What was ``assumed``, what is supposed ``instead``, and the scenario's ``changes`` then."""

    assumed: str
    instead: str
    changes: dict[str, Any]
    stated: bool = False


@dataclass(frozen=True)
class Variant:
    """``outcomes`` are by model, for those that were solved. In ``reversed`` models, gain and loss change places."""

    doubt: Doubt
    outcomes: pd.DataFrame
    reversed: int


@dataclass(frozen=True)
class Assumptions:
    """``break_even`` is the rise in catching efficiency at which catch shares leave the catch as it is."""

    variants: list[Variant]
    break_even: pd.Series | None

    @property
    def decisive(self) -> Variant | None:
        turning = [each for each in self.variants if each.reversed]
        stated = [each for each in turning if each.doubt.stated and each.reversed >= DECISIVE * len(each.outcomes)]
        return max(stated or turning, key=lambda each: each.reversed, default=None)


def _doubts(run: Run) -> Iterator[Doubt]:
    changes, fleet = run.changes[run.scenario], f"the {plain(run.subject)} fleet"
    settings, at = settings_of(changes), ("fleets", run.subject)
    for keys, value in settings.items():
        # Alone, a rise in efficiency is the question itself. With catch shares, it is a guess at what they bring.
        if keys[-1] == "catchability" and amount_of(value) and (*keys[:-1], "regime") in settings:
            assumed = "the assumed " + phrase(changes, keys).partition(" ")[2]
            instead = f"the {plain(keys[1])} fleet's catching efficiency does not change"
            yield Doubt(assumed, instead, with_setting(changes, keys, None), stated=True)
    if (*at, "regime") in settings and (*at, "rent_outside") not in settings:
        instead = f"all of {fleet}'s rent goes to people who live elsewhere"
        yield Doubt("who ends up owning the quota", instead, with_setting(changes, (*at, "rent_outside"), 1.0))
    if (*at, "stock_elasticity") not in settings:
        instead = f"{fleet}'s quota is worth a quarter less"
        yield Doubt("what quota is worth", instead, with_setting(changes, (*at, "stock_elasticity"), "-25%"))
    if run.economy.residency:
        usual = "residency" not in changes
        rate = "the region's average rate" if usual else "its own estimated rates"
        changed = with_setting(changes, ("residency",), "average" if usual else None)
        yield Doubt("where crews and owners live", f"the fishery's income leaves at {rate}", changed)
    if run.economy.elasticities.export_demand:
        usual = "export_demand" not in changes
        instead = "other industries " + (
            "can export any amount at today's prices" if usual else "must cut prices to export more"
        )
        changed = with_setting(changes, ("export_demand",), "flat" if usual else None)
        yield Doubt("how easily other industries can export more", instead, changed)
    if run.economy.plants:
        usual = "plant_capital" not in changes
        instead = "idle plants " + ("find other uses at once" if usual else "have no other use")
        changed = with_setting(changes, ("plant_capital",), "shared" if usual else None)
        yield Doubt("what becomes of idle plants", instead, changed)


def solve_without(run: Run) -> Assumptions:
    changes, economy, stated = run.changes[run.scenario], run.economy, run.outcomes[STAYERS]
    doubts, models, own = list(_doubts(run)), stated.index.tolist(), changes.get("fleets", {}).get(run.subject, {})
    asked = [changes, *(doubt.changes for doubt in doubts)]
    if breaks_even := "regime" in own and own.keys() <= {"regime", "catchability"}:
        asked.append(with_setting(changes, ("fleets", run.subject), {"regime": own["regime"], "harvest": "fixed"}))
    cases, solved = solve_scenarios(economy, [Scenario(**each) for each in asked], models)
    with np.errstate(all="ignore"):
        found = measures.headline(economy, cases, solved.values, run.subject)
        jobs = measures.by_fleet(economy, cases, solved.values)["jobs_change"]
    table = pd.DataFrame(found | {"fleet_jobs_change": jobs[:, list(economy.fleets).index(run.subject)]}, cases.model)
    again, *others = (
        table.iloc[at : at + len(models)].dropna(subset=STAYERS) for at in range(0, len(table), len(models))
    )
    # A scenario that another model solves, over regions or years, cannot be varied with this one.
    if len(again) != len(stated) or not np.allclose(again[STAYERS], stated, atol=1e-3):
        return Assumptions([], None)
    variants = [
        Variant(doubt, rows, int((signs_of(rows[STAYERS]) * signs_of(stated[rows.index]) < 0).sum()))
        for doubt, rows in zip(doubts, others, strict=False)
        if len(rows)
    ]
    return Assumptions(variants, others[-1]["catchability_pct"] if breaks_even and len(others[-1]) else None)
