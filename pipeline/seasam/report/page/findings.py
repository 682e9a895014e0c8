"""What the run found, in plain words. Every sentence is made from the results."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from seasam.cge.closures import CLOSURES
from seasam.report.page.assumptions import STAYERS, Assumptions
from seasam.report.page.run import Run
from seasam.report.words import (
    NO_CHANGE,
    joined,
    more_or_fewer,
    movement,
    plain,
    rough,
    rough_span,
    sentence,
    signs_of,
    tally,
    where,
)

MILLIONS = "$ million"
# Each part of the change in welfare, as a gain and as a loss.
PARTS = {
    "rent": ("more rent", "less rent"),
    "wages": ("higher wages", "lower wages"),
    "capital_income": ("higher returns on capital", "lower returns on capital"),
    "consumer_prices": ("lower local prices", "higher local prices"),
    "transfers": ("larger federal payments", "smaller federal payments"),
    "migration": ("the pay of people who move in", "the pay of people who move away"),
}
# A part below this share of the largest goes unmentioned.
MINOR = 0.15
LIKELY = 0.95


class Finding(NamedTuple):
    """A headline, and one or two paragraphs."""

    headline: str
    detail: str
    more: str = ""


def by_workers(outcomes: pd.DataFrame) -> dict[bool, pd.DataFrame]:
    """The models in which workers stay (False), and those in which they can move."""
    moves = outcomes.index.map(lambda model: CLOSURES[model].labor_moves)
    return {bool(key): rows for key, rows in outcomes.groupby(moves)}


def _said(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def _parts(outcomes: pd.DataFrame) -> pd.DataFrame:
    """Wages move only where workers stay, and people only where they do not, so a part that is nil is left blank."""
    parts = outcomes[[f"part_{name}" for name in PARTS]].set_axis(list(PARTS), axis=1)
    return parts.where(parts.abs() > NO_CHANGE)


def _why(outcomes: pd.DataFrame) -> str:
    """The main parts of households' gain or loss, each on the side of its mean."""
    parts = _parts(outcomes)
    means = parts.mean().dropna()
    means = means[means.abs() >= MINOR * means.abs().max()].sort_values(key=abs, ascending=False)

    def part(name: str) -> str:
        gains, values = means[name] > 0, parts[name].dropna()
        usual = values[(values > 0) == gains].abs()
        size = rough_span(usual, MILLIONS)
        if len(usual) < len(values):
            size = f"up to {rough(usual.max(), MILLIONS)}, in {len(usual)} of {len(outcomes)} models"
        return f"{PARTS[name][0 if gains else 1]} ({size})"

    sides = {"gain from": means.index[means > 0], "lose through": means.index[means < 0]}
    return " ".join(f"They {verb} {joined(map(part, names))}." for verb, names in sides.items() if len(names))


def _stayers(outcomes: pd.DataFrame) -> str:
    stayers, groups = outcomes[STAYERS], by_workers(outcomes)

    def amount(values: pd.Series) -> str:
        return f"{'gain' if values.iloc[0] > 0 else 'lose'} {rough_span(values.abs(), '$')}"

    if signs_of(stayers).nunique() == 1:
        return f"Residents who stay {amount(stayers)} a year each" + ", in every model" * (len(stayers) > 1)
    if len(groups) == 2 and all(set(signs_of(each[STAYERS])) in ({1}, {-1}) for each in groups.values()):
        return (
            f"Residents {amount(groups[False][STAYERS])} a year each if workers cannot leave. "
            f"If they can, those who stay {amount(groups[True][STAYERS])}"
        )
    return f"Residents who stay {movement(stayers, '$', ('gain', 'lose'), ' a year each')}"


def _residents(run: Run) -> Finding:
    rows = run.outcomes
    stayers, total = rows[STAYERS], rows["welfare_change"]
    if not signs_of(stayers).any():
        return Finding("Residents are no better or worse off.", "What their incomes buy does not change.")
    hidden = rows[(stayers > NO_CHANGE) & (total < -NO_CHANGE)]
    # The headline must not show a gain alone where the region loses.
    but = ""
    if len(hidden) and (total.max() < 0 or stayers.min() > 0):
        some = f"loses in {len(hidden)} of them"
        but = ", but the region as a whole " + ("always loses" if total.max() < 0 else some)
    share = 100 * stayers.abs().max() / run.stages["calibration"]["region"]["income_per_head"].iloc[0]
    return Finding(
        f"{_stayers(rows)}{but}.",
        f"That is the change in what a person's income buys. At its largest it is {rough(share, '%')} of "
        "the average income. Those who lose a job or own quota feel far more than this average.",
        _said(
            f"All households together {movement(total, MILLIONS, ('gain', 'lose'), ' a year')}."
            * bool(signs_of(total).any()),
            _why(rows),
            f"{sentence(where(hidden.index, rows.index))}, those who stay gain while the region loses: they have "
            f"{PARTS[_parts(hidden).mean().idxmax()][0]}, and the loss of those who go is not counted as theirs."
            if len(hidden)
            else "",
        ),
    )


def _jobs(run: Run) -> Iterator[Finding]:
    rows, fleet, before = run.outcomes, f"The {plain(run.subject)} fleet", rough(run.subject_jobs)
    own = rows["fleet_jobs_change"]
    if not run.subject_jobs or not signs_of(rows[["jobs_change", "fleet_jobs_change"]].stack()).any():
        return
    everywhere = ", in every model" * (len(rows) > 1)
    if own.max() <= -0.5:
        headline = f"{fleet} loses {rough_span(-own)} of its {before} jobs{everywhere}."
    elif own.min() >= 0.5:
        headline = f"{fleet} adds {rough_span(own)} jobs to its {before}{everywhere}."
    else:
        headline = f"{fleet}, which has {before} jobs, would have {more_or_fewer(own, 'jobs')}."
    plants, others, groups = rows["fleet_plant_jobs_change"], rows["other_seafood_jobs"], by_workers(rows)
    whole = [
        f"{more_or_fewer(each['jobs_change'], 'jobs')} if workers {'can' if moves else 'cannot'} leave"
        for moves, each in groups.items()
    ]
    yield Finding(
        headline,
        _said(
            f"The plants that buy its catch {movement(plants, '', ('add', 'lose'), ' jobs')}."
            * bool(plants.abs().max() >= 1),
            f"The other fleets and their plants have {more_or_fewer(others, 'jobs')}." * bool(others.abs().max() >= 1),
            "Jobs include seasonal ones, and those that nonresidents hold.",
        ),
        _said(
            f"The whole region has {', and '.join(whole)}.",
            "Where they cannot, the model assumes that all find other work, and the count moves only because "
            "some jobs pay less than others." * (False in groups),
        ),
    )


def _chances(run: Run) -> str:
    if "uncertainty" not in run.stages:
        return ""
    tables = run.stages["uncertainty"]
    rows = tables["intervals"]
    chances = rows["probability_of_gain"][(rows["scenario"] == run.scenario) & (rows["measure"] == STAYERS)].dropna()
    if chances.empty:
        return ""
    gains, losses = (chances >= LIKELY).sum(), (chances <= 1 - LIKELY).sum()
    return (
        f"With {len(tables['inputs'])} uncertain inputs varied at once over assumed ranges, a gain is at least "
        f"{LIKELY:.0%} likely in {gains or 'none'} of the {len(chances)} models, and a loss in {losses or 'none'}."
    )


def _steady_jobs(run: Run, assumptions: Assumptions) -> str:
    jobs = pd.concat([run.outcomes, *(each.outcomes for each in assumptions.variants)])["fleet_jobs_change"].dropna()
    if not run.subject_jobs or jobs.empty or jobs.abs().min() < 0.5 or signs_of(jobs).nunique() > 1:
        return ""
    return f"In every case tried, the fleet {'loses' if jobs.max() < 0 else 'adds'} jobs: {rough_span(jobs.abs())}."


def _turning_point(run: Run, assumptions: Assumptions) -> Iterator[Finding]:
    variants, decisive, stated = assumptions.variants, assumptions.decisive, run.outcomes[STAYERS]
    if not variants or not signs_of(stated).any():
        return
    closing = _said(_steady_jobs(run, assumptions), _chances(run))
    if decisive is None:
        moved = max(variants, key=lambda each: (each.outcomes[STAYERS] - stated).abs().mean())
        yield Finding(
            f"None of the {len(variants)} assumptions tried changes whether residents gain or lose."
            if variants[1:]
            else f"Whether residents gain or lose does not turn on {moved.doubt.assumed}.",
            f"The amount depends most on {moved.doubt.assumed}. If {moved.doubt.instead}, those who stay "
            f"{movement(moved.outcomes[STAYERS], '$', ('gain', 'lose'), ' a year')}.",
            closing,
        )
        return
    stayers, rest = decisive.outcomes[STAYERS], [each for each in variants if each.reversed and each is not decisive]
    gains, before = (stayers > NO_CHANGE).sum(), (stated > NO_CHANGE).sum()
    outcome = movement(stayers, "$", ("gain", "lose"), " a year each")
    if 0 < gains < before:
        worst = rough(-stayers.min(), "$")
        outcome = f"gain in {gains} of the {len(stayers)} models, not {before}, and can lose {worst} a year each"
    yield Finding(
        f"Whether residents gain turns on {decisive.doubt.assumed}.",
        _said(
            f"If {decisive.doubt.instead}, those who stay {outcome}.",
            *(
                f"It also turns on {each.doubt.assumed}: if {each.doubt.instead}, they {tally(each.outcomes[STAYERS])}."
                for each in sorted(rest, key=lambda each: -each.reversed)[:1]
            ),
            f"The table of assumptions shows {len(rest) - 1} more that can change it." * (len(rest) > 1),
        ),
        closing,
    )


def _fishery(run: Run, assumptions: Assumptions) -> Iterator[Finding]:
    rows, name, even = run.outcomes, run.subject, assumptions.break_even
    value = run.stages["calibration"]["lineage"].set_index("ref")["value"]
    before = (1 - value[f"parameter:{name}.v"]) * value[f"base:{name}.value_added"]
    if not signs_of(pd.concat([rows["fleet_rent"] - before, rows["fleet_harvest_pct"]])).any():
        return
    own = run.changes[run.scenario].get("fleets", {}).get(name, {})
    unlimited = own.keys().isdisjoint({"catch_limit", "harvest", "limit_binds"})
    yield Finding(
        f"The {plain(name)} fleet's rent would be {rough_span(rows['fleet_rent'], MILLIONS)} a year, "
        f"against {rough(before, MILLIONS)} in {run.year}.",
        _said(
            f"Fishing effort {movement(rows['fleet_effort_pct'], '%')}.",
            f"The catch{', which no limit holds here,' * unlimited} {movement(rows['fleet_harvest_pct'], '%')}.",
            f"To keep today's catch, the fleet must become {rough_span(even, '%')} more efficient."
            if even is not None and even.min() > NO_CHANGE
            else "",
        ),
    )


def findings(run: Run, assumptions: Assumptions) -> list[Finding]:
    return [_residents(run), *_jobs(run), *_turning_point(run, assumptions), *_fishery(run, assumptions)]
