"""Named alternatives against no action, year by year. calculator/analysis.js compares them in the same way."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import pandas as pd

from seasam.errors import SeasamError
from seasam.impacts.catch import POUNDS, Change, Entry, find_region
from seasam.impacts.model import ALL_REGIONS, BY_ROUND, ImpactModel, Impacts, percent_of
from seasam.impacts.rounding import series
from seasam.impacts.wording import MEASURE_NAMES, say

DISCOUNT_RATES = (3.0, 7.0)
MOST_YEARS = 100
NO_ACTION = r"no[\s_-]*action|status[\s_-]*quo"
REVENUES = {"fishing": "ex_vessel", "processing": "wholesale"}
AMOUNTS = [*BY_ROUND, "total", "low", "high"]

Entries = dict[str, dict[int, list[Entry]]]


@dataclass(frozen=True)
class Comparison:
    """Alternatives against no action. Money is in millions of constant dollars, and employment in jobs."""

    community: str
    """The region that results lead with."""
    changes: pd.DataFrame
    """What each alternative does to each account in each year: its ``amount`` and, for a harvest, its ``tonnes``."""
    by_year: pd.DataFrame
    """One row for each alternative, year, region and measure."""
    average: pd.DataFrame
    """The mean year of each alternative, region and measure."""
    present_values: pd.DataFrame
    """The same for each ``discount_rate`` in percent, discounted to the first year. Jobs have none."""
    questions: list[str]
    """Entries that look like mistakes."""
    notes: list[str]
    """Choices that were made for you, and that move the answer."""
    dollar_year: int | None
    deflator: float
    impacts: dict[tuple[str, int], Impacts] = field(repr=False)
    """The results by account, for each alternative and year."""
    entries: Entries = field(repr=False)
    model: ImpactModel = field(repr=False)

    @property
    def years(self) -> list[int]:
        return list(next(iter(self.entries.values())))


def year_name(year: int) -> str:
    """Years may be counted from 1."""
    return str(year) if year > MOST_YEARS else f"year {year}"


def spans(years: Iterable[int]) -> str:
    """``2026 to 2028 and 2030``."""
    runs: list[list[int]] = []
    for year in years:
        if runs and runs[-1][-1] == year - 1:
            runs[-1].append(year)
        else:
            runs.append([year])
    lead = "" if runs[0][0] > MOST_YEARS else "years " if len(runs) > 1 or len(runs[0]) > 1 else "year "
    return lead + series([f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs])


def _period(alternatives: Mapping[str, Mapping[int, object]]) -> range:
    years = {year for each in alternatives.values() for year in each}
    if not years:
        raise SeasamError("Give at least one alternative, with its changes for at least one year.")
    if max(years) - min(years) >= MOST_YEARS:
        raise SeasamError(f"The years run from {min(years)} to {max(years)}. Correct them: {MOST_YEARS} is the most.")
    return range(min(years), max(years) + 1)


def _against(no_action: str, name: str, given: Entries, model: ImpactModel, deflator: float) -> dict[int, list[Entry]]:
    """An alternative less no action, where both give levels."""
    stated, net = {entry.name for entries in given[no_action].values() for entry in entries}, {}
    for year, entries in given[name].items():
        left, changes = list(given[no_action][year]), []
        for entry in entries:
            same = [
                each for each in left if (each.name, each.unit, each.price) == (entry.name, entry.unit, entry.price)
            ]
            if not same and entry.name in stated:
                sides = {"has": name, "lacks": no_action, "name": entry.name}
                raise SeasamError(say("no_action_unmatched", no_action=no_action, year=year_name(year), **sides))
            level = left.pop(left.index(same[0])).change.amount if same else 0.0
            changes.append(replace(entry.change, amount=entry.change.amount - level))
        for entry in left:
            sides = {"has": no_action, "lacks": name, "name": entry.name}
            raise SeasamError(say("no_action_unmatched", no_action=no_action, year=year_name(year), **sides))
        net[year] = model.entries(changes, deflator)
    return net


def _totals(impacts: Impacts) -> pd.DataFrame:
    """The summary, and the revenues of vessels and plants. Those are as entered, and so have no range."""
    table, amounts = impacts.table, ["baseline", *BY_ROUND, "total"]
    sales = table[(table["measure"] == "output") & table["kind"].isin(list(REVENUES))]
    sales = sales.assign(measure=sales["kind"].map(REVENUES))
    sales = pd.concat([sales, sales.assign(region=ALL_REGIONS)]).groupby(["region", "measure"])[amounts].sum()
    both = pd.concat(
        [impacts.summary.set_index(["region", "measure"]), sales.assign(low=sales["total"], high=sales["total"])]
    )
    every = pd.MultiIndex.from_product([impacts.summary["region"].unique(), MEASURE_NAMES], names=both.index.names)
    return both[["baseline", *AMOUNTS]].reindex(every, fill_value=0.0).reset_index()


def _changes(entries: Entries, targets: pd.DataFrame) -> pd.DataFrame:
    columns = ["alternative", "year", "entered", "unit", "linked", "label", "amount", "volume"]
    rows = [
        (name, year, entry.change.amount, entry.unit, part in entry.linked, *part)
        for name, years in entries.items()
        for year, each in years.items()
        for entry in each
        for part in (*entry.parts, *entry.linked)
    ]
    table = pd.DataFrame(rows, columns=columns).join(targets, on="label")
    pounds = table["pounds"] * table["volume"] / table["baseline"]
    return table.assign(
        tonnes=pounds / POUNDS["tonnes"],
        baseline_tonnes=table["pounds"] / POUNDS["tonnes"],
        price=(1e6 * table["amount"] / pounds.where(pounds != 0)).fillna(table["price"]),
    )[
        [
            *columns[:2],
            "region",
            "account",
            "name",
            *columns[2:5],
            "baseline",
            "amount",
            "baseline_tonnes",
            "tonnes",
            "price",
        ]
    ]


def _community(entries: Entries, changes: pd.DataFrame, model: ImpactModel) -> str:
    """The first region that was named alone; or the project's own, if it is touched; or the one that changes most."""
    for entry in (entry for years in entries.values() for each in years.values() for entry in each):
        if len(entry.parts) == 1:
            return model.priced().at[entry.labels[0], "region"]
    sizes = changes["amount"].abs().groupby(changes["region"], sort=False).sum()
    if model.home in sizes.index or sizes.empty:
        return model.home if model.home and model.home in model.regions else next(iter(model.regions))
    return sizes.idxmax()


def _rates(discount_rates: Sequence[float]) -> list[float]:
    for rate in discount_rates:
        if not 0 <= rate <= 100:
            raise SeasamError(f"The discount rate is {rate:g}%, but must be from 0 to 100.")
        if 0 < rate < 0.2:
            raise SeasamError(f"Discount rates are in percent. For {100 * rate:g}%, write {100 * rate:g}.")
    return list(dict.fromkeys(map(float, discount_rates or DISCOUNT_RATES)))


def _present_values(by_year: pd.DataFrame, rates: list[float]) -> pd.DataFrame:
    money, keys = by_year[by_year["measure"] != "employment"], ["alternative", "region", "measure"]
    waits, parts = money["year"] - money["year"].min(), []
    for rate in rates:
        discounted = money[keys].assign(discount_rate=rate).join(money[AMOUNTS].div((1 + rate / 100) ** waits, axis=0))
        parts.append(discounted.groupby([*keys, "discount_rate"], sort=False).sum(skipna=False).reset_index())
    return pd.concat(parts, ignore_index=True)


def compare_alternatives(
    model: ImpactModel,
    alternatives: Mapping[str, Mapping[int, Iterable[Change]]],
    *,
    year: int | None = None,
    deflator: float | None = None,
    discount_rates: Sequence[float] = DISCOUNT_RATES,
    community: str | None = None,
) -> Comparison:
    """``alternatives`` gives each name its changes by year, all in the dollars of ``year`` or of a ``deflator``.

    Changes are against no action. If an alternative is itself called "No action" or "Status quo", its amounts are
    subtracted from the others', so that all may be given as catch limits. ``discount_rates`` are in percent.
    """
    prices, rates, period = model.deflator_of(year, deflator), _rates(discount_rates), _period(alternatives)
    named = [name for name in alternatives if re.search(NO_ACTION, name, re.IGNORECASE)]
    no_action = min(named, key=len, default=None)
    if len(alternatives) == bool(no_action):
        raise SeasamError(say("only_no_action"))
    given: Entries = {name: {} for name in alternatives}
    entries: Entries = {}
    impacts, solved, questions, notes = {}, {}, list[str](), list[str]()

    def placed(error: SeasamError, name: str, when: int) -> SeasamError:
        return error if len(alternatives) == len(period) == 1 else SeasamError(f"{name}, {year_name(when)}: {error}")

    for name, when in ((name, when) for name in alternatives for when in period):
        try:
            given[name][when] = model.entries(alternatives[name].get(when, ()), prices)
        except SeasamError as error:
            raise placed(error, name, when) from None
    levels = (
        no_action if no_action and any(e.change.amount for each in given[no_action].values() for e in each) else None
    )
    if levels:
        notes.append(say("netted", no_action=levels))
    for name in (name for name in alternatives if name != no_action):
        entries[name] = _against(levels, name, given, model, prices) if levels else given[name]
        for when, each in entries[name].items():
            if (key := tuple(entry.change for entry in each)) not in solved:
                try:
                    solved[key] = model.solve(each, prices, are_changes=no_action is not None)
                except SeasamError as error:
                    raise placed(error, name, when) from None
            impacts[name, when] = solved[key]
            questions, notes = questions + solved[key].questions, notes + solved[key].notes
        if idle := [when for when, each in entries[name].items() if not each]:
            notes.append(say("missing_years", alternative=name, years=spans(idle)))
    totals = {id(each): _totals(each) for each in solved.values()}
    by_year = pd.concat({key: totals[id(each)] for key, each in impacts.items()}, names=["alternative", "year"])
    by_year = by_year.droplevel(-1).reset_index()
    keys, changes = ["alternative", "region", "measure"], _changes(entries, model.priced(prices))
    average = by_year.drop(columns="year").groupby(keys, sort=False).mean().reset_index()
    return Comparison(
        find_region(community, model.priced(), model.regions) if community else _community(entries, changes, model),
        changes,
        by_year.assign(percent=percent_of(by_year["total"], by_year["baseline"])),
        average.assign(percent=percent_of(average["total"], average["baseline"])),
        _present_values(by_year, rates),
        list(dict.fromkeys(questions)),
        list(dict.fromkeys(notes)),
        year,
        prices,
        impacts,
        entries,
        model,
    )
