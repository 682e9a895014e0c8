"""The paragraphs on method, sources and limits, from a project's own regions, sources and grades."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

from seasam import __version__
from seasam.impacts.rounding import exact, series
from seasam.stages.catalog import LAYOUTS
from seasam.stages.job import Job

WEAK = ("assumed", "fitted", "synthetic")
MOST_NAMED = 8
GRADE_MEANINGS = {
    "published": "taken as printed",
    "licensed": "not public",
    "derived": "computed from other figures",
    "assumed": "set by judgment",
    "fitted": "chosen to match a published result",
    "synthetic": "made up to stand in for real records",
}
MEMORANDUM = (
    "Seung, C. K., and S. Miller. 2022. Regional economic analysis for fishery-dependent communities in Southwest "
    "Alaska. NOAA Technical Memorandum NMFS-AFSC-444."
)


def files_behind(target: str, made_from: Mapping[str, Sequence[str]]) -> set[str]:
    """What the rules read on the way to a target. A contract only checks its stage, so it is not followed."""
    inputs = [path for path in made_from.get(target, ()) if not path.startswith("interim/contracts/")]
    return {*inputs, *(path for each in inputs for path in files_behind(each, made_from))}


def source_table(job: Job) -> pd.DataFrame:
    """Each source behind the model, with the grades of its rows."""
    rows = []
    for source, entry in job.params["sources"].items():
        graded = job.source(source)["grade"] if source in LAYOUTS else pd.Series([entry["grade"]])
        if len(graded):
            counts = graded.value_counts()
            shown = [f"{grade} ({count:,})" for grade, count in counts.items()] if len(counts) > 1 else counts.index
            described = [entry["title"], entry["publisher"], str(entry["year"]), ", ".join(shown)]
            rows.append((source, *described, graded.isin(WEAK).mean()))
    return pd.DataFrame(rows, columns=["source", "title", "publisher", "year", "grade", "weak_share"])


def _cited(sources: pd.DataFrame, ids: Sequence[str]) -> str:
    rows = sources[sources["source"].isin(ids)]
    return series([f"“{each.title}” ({each.publisher}, {each.year})" for each in rows.itertuples()])


def _method(year: int, names: Mapping[str, str], ranges: Mapping[str, float]) -> Iterator[str]:
    yield (
        f"Impacts come from the adjusted demand-driven model of Seung and Miller (2022), on a social accounting matrix "
        f"for {year}. The matrix records the payments among industries, workers, owners, households and governments in "
        f"{len(names)} regions: {'; '.join(names.values())}. The model follows each change through suppliers and "
        "through the spending of incomes, within and between the regions."
    )
    yield (
        f"A change in catch is valued at the ex-vessel price of {year}, moved with general prices to the year of "
        "the dollars, unless another price is shown. Processing "
        f"changes in proportion, at the ratio of wholesale to ex-vessel value of {year}, unless it was unlinked. "
        "Because managers set the catch, no purchase in the model calls forth more fish or seafood, and so the "
        "harvest is not counted again as a supply to the plants. Jobs follow each industry's output."
    )
    share = {name: f"{exact(100 * value)}%" for name, value in ranges.items()}
    yield (
        f"Each range takes the amounts entered as exact. It lets direct jobs and income be off by {share['direct']}, "
        f"and indirect and induced effects by {share['secondary_in_region']} in one region and {share['secondary']} in "
        "all regions together, all in the same direction. It does not cover the forecast of the catch or its price."
    )
    yield f"The analysis was made with seasam {__version__}. Reference: {MEMORANDUM}"


def _sources(params: Mapping[str, Any], names: Mapping[str, str], sources: pd.DataFrame) -> Iterator[str]:
    estimated = [name for code, name in names.items() if code in params["standin_regions"]]
    supplied = [name for code, name in names.items() if code in params["own_regions"]]
    accounts = []
    if supplied:
        accounts.append(f"The regional accounts of {series(supplied)} were supplied to the project.")
    if estimated:
        which = (
            "the other regions on land" if supplied else "all regions on land" if len(estimated) > 1 else estimated[0]
        )
        accounts.append(f"The accounts of {which} are estimated from public statistics.")
    if params["tickets"]:
        how = "are estimated from" if _has_estimated_landings(params, sources) else "come from"
        accounts.append(f"Landings, weights and prices {how} {_cited(sources, params['tickets'])}.")
    else:
        accounts.append(
            f"No fish tickets were used. The value of landings comes from {_cited(sources, ['control_totals'])}, and "
            f"weights are that value over the prices in {_cited(sources, ['landing_prices'])}."
        )
    yield " ".join(accounts)
    used = [
        f"{grade} is {meaning}"
        for grade, meaning in GRADE_MEANINGS.items()
        if sources["grade"].str.contains(grade).any()
    ]
    yield f"Every input has a grade: {series(used)}. Where a source has several, the table counts its figures."


def _limits(params: Mapping[str, Any], regions: pd.DataFrame, sources: pd.DataFrame, thin: int) -> Iterator[str]:
    year = params["year"]
    if thin:
        yield (
            f"Check confidentiality before release: {thin} of the totals of landings behind this analysis rest on too "
            "few vessels or processors to be published, and baselines or changes here may reveal them."
        )
    yield (
        f"Prices, technology and trade stay as in {year}. Vessels, plants and workers do not turn to other fisheries "
        "or other work, and the stock does not respond. Losses are therefore likely to be overstated in later years. "
        "Impacts measure activity, and are not the net benefits to the nation that a review must also weigh."
    )
    yield (
        "Jobs count workers, whether full-time, part-time or seasonal, where they work and not where they live. They "
        "move in proportion to revenue, so a loss may come as shorter seasons and lower pay for more people."
    )
    if params["standin_regions"]:
        yield (
            "Estimated accounts apply national patterns of purchases to local totals. They do not record where "
            "vessels and plants buy, so one region's secondary effects are less certain than the total."
        )
    if weak := sources[sources["weak_share"] >= 0.25]["title"].tolist():
        listed = "; ".join(f"“{title}”" for title in weak)
        which = listed if len(weak) <= MOST_NAMED else "see their grades in the table of sources"
        yield f"In {len(weak)} of the {len(sources)} inputs, a quarter or more of the figures are unobserved: {which}."
    first_year = sources["year"].str.extract(r"^(\d{4})$")[0].astype(float)
    if old := [f"“{each.title}” ({each.year})" for each in sources[abs(first_year - year) > 3].itertuples()]:
        yield f"Some inputs are more than three years from {year}: {'; '.join(old)}."
    if pooled := regions.loc[regions["form"] == "other", "name"].tolist():
        yield (
            f"The accounts do not tell species apart in {'; '.join(pooled)}. A change in a species' catch leaves out "
            "what is landed there."
        )


def _has_estimated_landings(params: Mapping[str, Any], sources: pd.DataFrame) -> bool:
    return bool(sources.loc[sources["source"].isin(params["tickets"]), "weak_share"].any())


def _basis(params: Mapping[str, Any], sources: pd.DataFrame) -> Iterator[str]:
    estimated = params["region"] in params["standin_regions"]
    how = "estimated from public statistics and not surveyed" if estimated else "supplied to the project"
    others = "" if estimated or not params["standin_regions"] else " or, for some regions, estimated"
    yield f"The model rests on regional accounts for {params['year']} that were {how}{others}."
    if _has_estimated_landings(params, sources):
        yield "Its landings by species are estimates, not fish tickets."


def paragraphs(job: Job, regions: pd.DataFrame, sources: pd.DataFrame, ranges: Mapping[str, float]) -> pd.DataFrame:
    names, cells = dict(zip(regions["region"], regions["name"], strict=True)), job.stage("tickets")["confidentiality"]
    thin = int((cells["thin"] & cells["region"].isin(names)).sum()) if job.params["tickets"] else 0
    sections = {
        "basis": _basis(job.params, sources),
        "method": _method(job.params["year"], names, ranges),
        "sources": _sources(job.params, names, sources),
        "limits": _limits(job.params, regions, sources, thin),
    }
    return pd.DataFrame(
        [(name, text) for name, texts in sections.items() for text in texts], columns=["section", "text"]
    )
