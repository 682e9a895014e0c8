"""A comparison as paragraphs, tables and figures. calculator/content.js builds the same, and a test compares them.

A block is a dict with one of the keys ``title``, ``subtitle``, ``heading``, ``text``, ``bullet``, ``warning``,
``table``, ``chart`` and ``map``. Pieces are the lists of blocks that :data:`OUTLINE` names.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from seasam.impacts.alternatives import MOST_YEARS, Comparison, spans, year_name
from seasam.impacts.catch import POUNDS, Entry, tonnes
from seasam.impacts.model import ALL_REGIONS, BY_ROUND, KINDS_OF_MEASURE, ImpactModel, Impacts
from seasam.impacts.rounding import ESTIMATE, FACT, dollars, exact, rounded
from seasam.impacts.wording import MEASURE_NAMES, OUTLINE, say
from seasam.stages.impacts.stored import Background

Block = dict[str, Any]
Pieces = dict[str, list[Block]]
LEADING = ("employment", "household_income")
EVERYWHERE = (*LEADING, "value_added", "output")
# Below this change in output, in millions, tables are in thousands of dollars.
SMALL = 2


def table(caption: str, head: Sequence[str], rows: Iterable[Block], note: str = "", texts: int = 1) -> Block:
    """``texts`` is the number of columns that hold words."""
    return {"table": {"caption": caption, "head": list(head), "rows": list(rows), "note": note, "texts": texts}}


def row(*cells: str, style: str = "") -> Block:
    """``style`` is ``group`` for a heading within the table, or ``sum``. A cell's second line is its range."""
    return {"cells": list(cells), "style": style}


def between(low: float, high: float, show: Callable[[float], str], unsigned: bool = False) -> str:
    """From the smaller effect to the larger."""
    if low * high > 0:
        ends = sorted((low, high), key=abs)
        low, high = map(abs, ends) if unsigned else ends
    return f"{show(low)} to {show(high)}"


def _count(jobs: float) -> str:
    return rounded(jobs, decimals=0)


def _jobs(change: float) -> str:
    count, word = _count(abs(change)), "fewer" if change < 0 else "more"
    few = {"0": "no more or fewer jobs", "<1": f"less than one job {word}", "1": f"about one job {word}"}
    return few.get(count, f"about {count} {word} jobs")


def _plotted(jobs: float) -> str:
    return rounded(jobs, FACT).replace("−", "-").replace(",", "").replace("<0.01", "0")


def _moves(change: float, show: Callable[[float], str] = dollars) -> str:
    return f"{'falls' if change < 0 else 'rises'} by {show(abs(change))}"


def _peak(line: list[float]) -> int | None:
    """Where a line is farthest from zero, unless it is flat. Of equals, but for the solver's noise, the first."""
    most = max(map(abs, line))
    flat = max(line) - min(line) <= 1e-9 * most
    return None if flat else next(at for at, each in enumerate(line) if abs(each) >= most * (1 - 1e-9))


def _percent(value: float) -> str:
    return rounded(abs(value))


class Units:
    """One unit for all the money in a document's tables."""

    def __init__(self, largest_output: float) -> None:
        self.scale, self.money = (1000, "$ thousand") if 0 < largest_output < SMALL else (1, "$ million")

    def name(self, measure: str) -> str:
        return MEASURE_NAMES[measure] + ("" if measure == "employment" else f", {self.money}")

    def show(self, value: float, measure: str = "", digits: int = ESTIMATE, signed: bool = True) -> str:
        if measure == "employment":
            return rounded(value, digits, 0, signed)
        return rounded(value * self.scale, digits, 2 if self.scale == 1 else 0, signed)

    def ranged(self, result: Any, measure: str, signed: bool = True) -> str:
        def show(value: float) -> str:
            return self.show(value, measure, signed=signed)

        wide = result.high > result.low and show(result.low) != show(result.high)
        return show(result.total) + (f"\n({between(result.low, result.high, show)})" if wide else "")


def _entered(entry: Entry) -> str:
    amount = entry.change.amount
    if entry.unit == "millions":
        return dollars(amount, 4, signed=True)
    text = exact(amount, signed=True) + {"percent": "%", "tonnes": " t", "pounds": " lb"}[entry.unit]
    return text + (f" at ${rounded(entry.price, FACT, 3)}/lb" if entry.price else "")


def prices_of(year: int | None, deflator: float, base_year: int) -> str:
    if year or deflator == 1:
        return say("dollars_of", year=year or base_year)
    return say("deflated", deflator=exact(deflator), year=base_year)


class _Content:
    def __init__(self, comparison: Comparison, background: Background) -> None:
        self.of, self.background, self.model = comparison, background, comparison.model
        self.names, self.years, self.home = list(comparison.entries), comparison.years, comparison.community
        self.community, self.base_year = self.model.regions[self.home], background["base_year"]
        self.mean = {(r.alternative, r.region, r.measure): r for r in comparison.average.itertuples()}
        self.yearly = {(r.alternative, r.year, r.region, r.measure): r.total for r in comparison.by_year.itertuples()}
        self.present = {
            (r.alternative, r.discount_rate, r.region, r.measure): r for r in comparison.present_values.itertuples()
        }
        self.rates = comparison.present_values["discount_rate"].unique().tolist() if len(self.years) > 1 else []
        self.units = Units(max(abs(self.mean[name, ALL_REGIONS, "output"].total) for name in self.names))
        self.prices = prices_of(comparison.dollar_year, comparison.deflator, self.base_year)
        one = "in a year" if self.years[0] <= MOST_YEARS else f"in {self.years[0]}"
        self.period, self.when = (f"over {spans(self.years)}", "in an average year") if self.rates else (one, one)
        self.jobs = {n: [self.yearly[n, year, self.home, "employment"] for year in self.years] for n in self.names}
        changes = comparison.changes
        self.fish = changes[(changes["region"] == self.home) & (changes["baseline_tonnes"] > 0)]
        self.targets = self.model.priced(comparison.deflator)

    def has(self, region: str, measure: str) -> bool:
        return self.mean[self.names[0], region, measure].baseline != 0

    def under(self, name: str) -> str:
        return f" under “{name}”" if len(self.names) > 1 else ""

    def mean_tonnes(self, name: str) -> float:
        return self.fish.loc[self.fish["alternative"] == name, "tonnes"].sum() / len(self.years)

    def landings(self, name: str) -> str:
        harvests = self.fish.loc[self.fish["alternative"] == name, "name"].unique().tolist()
        if abs(change := self.mean_tonnes(name)) < 1e-9:
            return ""
        what = f"{harvests[0]} in {self.community}" if len(harvests) == 1 else f"The catch landed in {self.community}"
        return say("landings", harvests=what, moves=_moves(change * POUNDS["tonnes"], tonnes), when=self.when)

    def finding(self, name: str) -> Block:
        jobs, income, all_jobs, all_income = (
            self.mean[name, at, m] for at in (self.home, ALL_REGIONS) for m in LEADING
        )
        if not any(entry.amount for each in self.of.entries[name].values() for entry in each):
            return {"lead": f"{name}. ", "text": say("no_change")}
        spread = between(income.low, income.high, dollars, unsigned=True)
        earned = say("income", moves=_moves(income.total), range=spread, percent=_percent(income.percent))
        present = "".join(
            say("present", value=dollars(self.present[name, rate, ALL_REGIONS, LEADING[1]].total), rate=exact(rate))
            for rate in self.rates[:1]
        )
        at, landings = _peak(self.jobs[name]), self.landings(name)
        text = say(
            "finding",
            landings=landings,
            community="The community" if landings else self.community,
            peak="" if at is None else say("peak", year=year_name(self.years[at]), jobs=_jobs(self.jobs[name][at])),
            jobs=_jobs(jobs.total),
            when=self.when,
            jobs_range=between(jobs.low, jobs.high, _count, unsigned=True),
            percent=_percent(jobs.percent),
            income=earned if income.baseline else "",
            all_jobs=_jobs(all_jobs.total),
            all_range=between(all_jobs.low, all_jobs.high, _count, unsigned=True),
            all_income=_moves(all_income.total),
            present=present,
        )
        return {"lead": f"{name}. ", "text": text}

    def summary(self) -> Block:
        rows = []
        if len(self.fish):
            whole = self.fish.drop_duplicates("account")["baseline_tonnes"].sum()
            cells = [rounded(self.mean_tonnes(name), FACT, signed=True) for name in self.names]
            rows.append(row("Landings affected, tonnes", rounded(whole, FACT), *cells))
        for measure in (each for each in MEASURE_NAMES if self.has(self.home, each)):
            results = [self.mean[name, self.home, measure] for name in self.names]
            level = self.units.show(results[0].baseline, measure, FACT, signed=False)
            rows.append(row(self.units.name(measure), level, *(self.units.ranged(each, measure) for each in results)))
        rows.append(row("All regions together", style="group"))
        for measure in EVERYWHERE:
            cells = [self.units.ranged(self.mean[name, ALL_REGIONS, measure], measure) for name in self.names]
            rows.append(row(self.units.name(measure), "", *cells))
        caption, note = (
            say("summary", community=self.community, when=self.when),
            say("summary_note", dollars=self.prices),
        )
        return table(caption, ["Measure", f"Level in {self.base_year}", *self.names], rows, note)

    def changes(self) -> Block:
        rows = []
        for name, years in self.of.entries.items():
            lines: dict[str, dict[tuple[Any, ...], list[int]]] = {}
            for year, entries in years.items():
                repeats = Counter[tuple[str, ...]]()
                for entry in entries:
                    landed = self.units.show(entry.amount, digits=FACT) if entry.kind == "fishing" else ""
                    sold = sum(part.amount for part in entry.linked) + entry.amount * (entry.kind == "processing")
                    cells = (_entered(entry), landed, self.units.show(sold, digits=FACT) if sold else "")
                    repeats[entry.name, *cells] += 1
                    lines.setdefault(entry.name, {}).setdefault((*cells, repeats[entry.name, *cells]), []).append(year)
            rows.append(row(name, style="group"))
            for what, amounts in lines.items():
                for at, (key, when) in enumerate(amounts.items()):
                    rows.append(row("" if at else what, "any" if self.when == "in a year" else spans(when), *key[:-1]))
        head = ["Change", "Years", "Amount", MEASURE_NAMES["ex_vessel"], MEASURE_NAMES["wholesale"]]
        return table(say("changes"), head, rows, say("changes_note", unit=self.units.money), texts=2)

    def baselines(self) -> list[Block]:
        entries = (entry for years in self.of.entries.values() for each in years.values() for entry in each)
        labels = dict.fromkeys(label for entry in entries if entry.kind == "fishing" for label in entry.labels)
        rows = [
            row(
                f"{each.name} in {self.model.regions[each.region]}",
                rounded(each.pounds / POUNDS["tonnes"], FACT),
                rounded(each.pounds / 1e6, FACT),
                rounded(each.price, FACT, 3),
                self.units.show(each.baseline, digits=FACT, signed=False),
            )
            for each in self.targets.loc[list(labels)].itertuples()
        ]
        head = ["Harvest", "Tonnes", "Million pounds", "Price, $ a pound", self.units.name("ex_vessel")]
        note = say("baselines_note", dollars=self.prices)
        return [table(say("baselines", year=self.base_year), head, rows, note)] if rows else []

    def chart(self) -> Block:
        name = max(self.names, key=lambda name: max(map(abs, self.jobs[name])))
        at = _peak(self.jobs[name])
        peak, jobs = "" if at is None else say("at_peak", year=year_name(self.years[at])), self.jobs[name][at or 0]
        return {
            "chart": {
                "caption": say("chart", community=self.community, peak=peak, jobs=_jobs(jobs), under=self.under(name)),
                "note": say("chart_note"),
                "years": ["A year" if self.when == "in a year" else year_name(y).capitalize() for y in self.years],
                "series": [{"name": name, "values": list(map(_plotted, line))} for name, line in self.jobs.items()],
            }
        }

    def by_year(self) -> Block:
        rows = []
        for measure in (each for each in (*LEADING, "ex_vessel") if self.has(self.home, each)):
            rows.append(row(self.units.name(measure), style="group"))
            for year in self.years:
                cells = [self.units.show(self.yearly[name, year, self.home, measure], measure) for name in self.names]
                rows.append(row(year_name(year).capitalize(), *cells))
        return table(say("years", community=self.community), ["Year", *self.names], rows, say("years_note"))

    def present_values(self) -> Block:
        rows = []
        for region, title in ((self.home, self.community), (ALL_REGIONS, "All regions together")):
            rows.append(row(title, style="group"))
            for measure in ("household_income", "ex_vessel", "wholesale", "value_added"):
                for at, rate in enumerate(self.rates if self.has(region, measure) else []):
                    cells = [self.units.ranged(self.present[n, rate, region, measure], measure) for n in self.names]
                    rows.append(row("" if at else MEASURE_NAMES[measure], f"{exact(rate)}%", *cells))
        caption = say("present_values", period=self.period, unit=self.units.money)
        return table(caption, ["Measure", "Discount rate", *self.names], rows, say("present_note"))

    def map(self) -> Block:
        name = max(self.names, key=lambda name: abs(self.mean[name, self.home, "employment"].total))
        jobs = {region: self.mean[name, region, "employment"].total for region in self.model.regions}
        layout, most = self.background["map"], max(jobs, key=lambda region: abs(jobs[region]))
        marks = [
            mark
            | {
                "figure": rounded(change := jobs[mark["region"]], decimals=0, signed=True),
                "radius": math.floor(2.5 + (layout["radius"] - 2) * math.sqrt(abs(change / (jobs[most] or 1)))),
                "loss": change < -1e-9,
            }
            for mark in layout["marks"]
        ]
        land = [each | {"home": each["region"] == self.home} for each in layout["land"]]
        caption = say("map", region=self.model.regions[most], under=self.under(name))
        return {
            "map": layout | {"caption": caption, "note": say("map_note", when=self.when), "marks": marks, "land": land}
        }

    def regions(self) -> Block:
        places = {self.home: self.community} | self.model.regions | {ALL_REGIONS: ALL_REGIONS}
        rows = []
        for measure in LEADING:
            rows.append(row(self.units.name(measure), style="group"))
            for region in (each for each in places if self.has(each, measure)):
                cells = [self.units.show(self.mean[name, region, measure].total, measure) for name in self.names]
                rows.append(row(places[region], *cells, style="sum" if region == ALL_REGIONS else ""))
        return table(say("regions", when=self.when), ["Region", *self.names], rows, say("regions_note"))

    def rounds(self) -> Block:
        rows = []
        for measure in (each for each in LEADING if self.has(self.home, each)):
            rows.append(row(self.units.name(measure), style="group"))
            for effect in (*BY_ROUND, "total"):
                cells = [
                    self.units.show(getattr(self.mean[n, self.home, measure], effect), measure) for n in self.names
                ]
                rows.append(row(effect.capitalize(), *cells, style="sum" if effect == "total" else ""))
        caption = say("rounds", community=self.community, when=self.when)
        return table(caption, ["Effect", *self.names], rows, say("rounds_note"))


def contribution(whole: Impacts, model: ImpactModel, region: str, base_year: int, species: str = "") -> list[Block]:
    """``whole`` is the model's contribution for the region."""
    if whole.shocks.empty:
        return []
    results, community = {(r.region, r.measure): r for r in whole.summary.itertuples()}, model.regions[region]
    units, jobs, rows = Units(results[ALL_REGIONS, "output"].total), results[region, "employment"], []
    for measure in (each for each in (*EVERYWHERE, "government_revenue") if results[region, each].baseline):
        here, twice = results[region, measure], whole.resold * (measure == "output")
        amounts = (here.direct - twice, here.total - here.direct, here.total - twice)
        cells = [
            units.show(each, measure, signed=False) for each in (*amounts, results[ALL_REGIONS, measure].total - twice)
        ]
        share = _percent(100 * amounts[2] / (here.baseline - twice))
        rows.append(row(units.name(measure), *cells[:3], f"{share}%", cells[3]))
    words = {
        "community": community,
        "fishery": say("one_fishery", species=species) if species else say("whole_fishery"),
    }
    text = say(
        "contribution",
        **words,
        year=base_year,
        jobs=_count(jobs.total),
        range=between(jobs.low, jobs.high, _count),
        percent=_percent(jobs.percent),
        income=dollars(results[region, "household_income"].total),
        all_jobs=_count(results[ALL_REGIONS, "employment"].total),
    )
    head = ["Measure", "Direct", "Indirect and induced", "Total", "Share of the region", ALL_REGIONS]
    note = say("contribution_note", resold=dollars(whole.resold))
    return [{"text": text}, table(say("contribution_table", **words), head, rows, note)]


def detail(impacts: Impacts, model: ImpactModel, effects: Sequence[str]) -> list[Block]:
    """The memorandum's Tables B and C and the effects, as the command prints them for a single change."""
    results = {(each.region, each.measure): each for each in impacts.summary.itertuples()}
    units, places = Units(abs(results[ALL_REGIONS, "output"].total)), model.regions | {ALL_REGIONS: ALL_REGIONS}
    measures = [each for each in MEASURE_NAMES if each in KINDS_OF_MEASURE]
    amounts = [row(name, *(units.show(results[at, m].total, m) for m in measures)) for at, name in places.items()]
    shares = [
        row(name, *(rounded(results[at, m].percent, signed=True) for m in measures)) for at, name in places.items()
    ]
    split = [
        row(units.name(m), *(units.show(getattr(results[ALL_REGIONS, m], each), m) for each in (*effects, "total")))
        for m in measures
    ]
    head, titles = (
        ["Region", *map(MEASURE_NAMES.__getitem__, measures)],
        [e.replace("_", " ").capitalize() for e in effects],
    )
    return [
        table(f"Change by region, in jobs and {units.money}", head, amounts),
        table("Percent change by region", head, shares),
        table("Change in all regions, by effect", ["Measure", *titles, "Total"], split),
    ]


def about(background: Background) -> Pieces:
    """Method, sources and limits."""
    texts = background["paragraphs"]
    rows = [row(*cells) for cells in background["sources"]]
    sources = table("The data behind the model", ["Data", "Publisher", "Year", "Grade"], rows, texts=4)
    return {
        "method": [{"text": text} for text in texts["method"]],
        "sources": [*({"text": text} for text in texts["sources"]), sources],
        "limits": [{"bullet": text} for text in texts["limits"]],
    }


def results_of(comparison: Comparison, background: Background) -> Pieces:
    """The pieces that the command prints too."""
    content = _Content(comparison, background)
    return {
        "title": [
            {"title": say("title", community=content.community)},
            {"subtitle": say("scope", period=content.period, dollars=content.prices)},
        ],
        "questions": [{"warning": text} for text in comparison.questions],
        "findings": list(map(content.finding, content.names)),
        "summary": [content.summary()],
        "caution": [{"text": say("caution", basis=" ".join(background.get("paragraphs", {}).get("basis", [])))}],
        "changes": [content.changes()],
        "baselines": content.baselines(),
        "notes": [{"bullet": text} for text in comparison.notes],
        "chart": [content.chart()] if len(comparison.impacts) > 1 else [],
        "years": [content.by_year()] if content.rates else [],
        "present_values": [content.present_values()] if content.rates else [],
        "map": [content.map()] if "map" in background else [],
        "regions": [content.regions()],
        "rounds": [content.rounds()],
    }


def pieces_of(comparison: Comparison, background: Background) -> Pieces:
    model, region = comparison.model, comparison.community
    whole = model.contribution(region, deflator=comparison.deflator)
    supported = contribution(whole, model, region, background["base_year"])
    return results_of(comparison, background) | {"contribution": supported} | about(background)


def outlined(pieces: Pieces) -> list[Block]:
    blocks: list[Block] = []
    for heading, names in OUTLINE.items():
        under = [block for name in names for block in pieces.get(name, [])]
        blocks += [{"heading": heading}, *under] if heading and under else under
    return blocks
