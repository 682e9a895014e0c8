"""rules/sources.smk"""

from __future__ import annotations

import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.lineage import NODE_COLUMNS
from seasam.sources.layouts import PARAMETERS, STATEMENTS
from seasam.sources.layouts.accounts import STANDIN_ACCOUNT_SOURCES, STANDIN_TICKET_SOURCES
from seasam.sources.lookup import refuse_unknown
from seasam.sources.parameter_checks import Known, check_parameters
from seasam.stages.catalog import LAYOUTS, source_nodes
from seasam.stages.job import Job, Tables


def _control_checks(controls: pd.DataFrame) -> pd.DataFrame:
    """Each printed total beside the sum of its parts."""
    is_total = controls["kind"] == "total"
    parts = controls[~is_total].groupby(["region", "measure"])["value"].sum().rename("parts").reset_index()
    checks = controls.loc[is_total, ["region", "measure", "value"]].merge(parts, how="left")
    return checks.assign(relative_gap=(checks["parts"] / checks["value"] - 1).abs())


def _require_standin_sources(job: Job, tables: Tables) -> None:
    """A region with no files of its own needs the public figures that stand in for them."""
    for what, needed, regions, cure in (
        (
            "accounts",
            STANDIN_ACCOUNT_SOURCES,
            job.params["standin_accounts"],
            "Name an IMPLAN export under `accounts.exports` in the config, or build the figures with `seasam bea`",
        ),
        ("tickets", STANDIN_TICKET_SOURCES, job.params["standin_tickets"], "Name them under `tickets.sources`"),
    ):
        for region in regions:
            lacking = [source for source in needed if tables[source].empty]
            if lacking or region not in set(tables["control_totals"]["region"]):
                known = tables["control_totals"]["region"].unique()
                raise SeasamError(
                    f"config/config.yaml names no {what} for '{region}', and raw/ has no "
                    f"{listing(lacking or ['control_totals'])} of it from which to build stand-ins. {cure}."
                    + (f" Or correct the region. {suggest(region, known)}" if not lacking else "")
                )


def read_sources(job: Job) -> None:
    tables, used = job.sources(*job.params["sources"]), job.params["regions"]
    regions = [*job.map("regions")["region"], *job.params["regions_with_accounts"]]
    _require_standin_sources(job, tables)
    known = Known(regions, used, job.params["fleets"], job.map("species")["species"].tolist())
    for source, rows in tables.items():
        if LAYOUTS[source] is PARAMETERS:
            check_parameters(source, rows, known)
        elif "region" in rows:
            refuse_unknown(rows, {"region": regions})
    # A source whose rows are all of other regions plays no part, so its year does not matter.
    idle = [
        source for source, rows in tables.items() if "region" in rows and not rows["region"].isin([*used, ""]).any()
    ]
    years = pd.DataFrame(job.params["years"].items(), columns=["source", "year"]).assign(base_year=job.params["year"])
    job.store(
        **tables,
        years=years[~years["source"].isin(idle)].astype(str),
        control_checks=_control_checks(tables["control_totals"]),
        fleet_cost_sums=tables["fleet_costs"].groupby("gear")["value"].sum().reset_index(),
    )
    job.say(f"Read the {len(tables)} sources of the SAM.")


def list_sources(job: Job) -> None:
    tables = job.sources(
        *(source for source in {**job.catalog.sources, "published_results": None} if source in LAYOUTS)
    )
    figures = {source: rows for source, rows in tables.items() if "value" in rows}
    rows = pd.concat(
        source_nodes(source, each).assign(source=source, file=each["file"], line=each["line"], note=each["note"])
        for source, each in figures.items()
    )
    job.store(
        sources=job.catalog.listing(),
        figures=rows[["source", "file", "line", "label", "value", "grade", "note", "ref"]],
        statements=pd.concat(
            each.assign(year=str(job.catalog.entry(source).year) if len(each) else "")
            for source, each in tables.items()
            if LAYOUTS[source] is STATEMENTS
        ),
        lineage=rows[NODE_COLUMNS],
    )
    job.say(f"Listed {len(job.catalog.sources)} sources.")
