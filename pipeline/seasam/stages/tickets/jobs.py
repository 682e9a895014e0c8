"""rules/tickets.smk"""

from __future__ import annotations

from pathlib import Path

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.lineage import NODE_COLUMNS, Figure, nodes, total
from seasam.project.folder import checked_stage
from seasam.sources import tickets
from seasam.sources.landings.parties import Rule
from seasam.sources.landings.prices import read_prices
from seasam.sources.landings.rows import ALL
from seasam.sources.landings.unsplit import pieces_of, reported
from seasam.sources.lookup import Figures, Parameters
from seasam.sources.standin_tickets import published_landings, standin_tickets
from seasam.sources.tickets import CELL, Tickets
from seasam.stages.job import Job
from seasam.stages.tickets.landings import (
    PRICES,
    STANDIN,
    TicketProject,
    against_published,
    column_map_of,
    public_totals,
    refuse_unused_headers,
)
from seasam.stages.tickets.settings import TicketSettings
from seasam.tables import read_stored, write_csv


def _maps(job: Job) -> tickets.TicketMaps:
    ports, species, gears = map(job.map, ("ports", "species", "gears"))
    prices = next((read_prices(path) for path in job.inputs["maps"] if path.match(PRICES)), None)
    return tickets.TicketMaps(ports, species, gears, job.params.get("fleet_of_gear", {}), prices)


def write_standin_tickets(job: Job) -> None:
    landings = published_landings(job.source("control_totals"), job.source("gear_shares"))
    per_vessel = Parameters([job.source("assumptions")], "")("revenue_per_vessel").value
    prices = Figures(job.source("landing_prices"), "species")
    rows = standin_tickets(landings, prices, _maps(job), per_vessel, job.params["year"], job.params["seed"])
    job.store(lineage=nodes(landings.values()))
    write_csv(rows, job.output["stage"] / STANDIN.name)
    job.say(f"Wrote {len(rows):,} stand-in ticket rows that add up to published landings.")


def optional_source(job: Job, source: str) -> pd.DataFrame | None:
    return job.source(source) if source in job.params["optional"] else None


def tickets_of(job: Job) -> Tickets:
    own = TicketSettings(**job.params["tickets"])
    paths = [job.source_file(source) for source in own.sources]
    if paths:
        refuse_unused_headers(paths, list(own.columns.values()))
    column_map = column_map_of(own) if paths else None
    year, closed = job.params["year"], own.closed_months
    read = tickets.read_tickets(paths or [STANDIN], _maps(job), year, job.threads, column_map, closed, False)
    if read.landings["dollars"].isna().any():
        raise SeasamError(f"{listing(paths)}: a table gives weights but no dollars. Use one of ex-vessel value.")
    return read


def _lineage(read: Tickets, grade: str | None) -> pd.DataFrame:
    landings = read.landings
    rows = landings["row_count"].astype(str)
    return landings.assign(
        label="Tickets for " + landings["species"] + " landed by " + landings["gear"] + " in " + landings["region"],
        formula="sum over " + rows + " commercial rows of " + ", ".join(read.signs["files"]["file"]),
        # A stand-in's total is set by the published figure, whatever the seed, so it takes that figure's grade.
        inputs=[[] if grade else [ref.replace("tickets:", "landings:", 1)] for ref in landings["ref"]],
        grade=grade,
    )[NODE_COLUMNS]


def _split(job: Job, landings: pd.DataFrame, lineage: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The landings and their lineage, once every cell of the modeled regions has a gear and a species."""
    shares = (optional_source(job, source) for source in ("control_totals", "gear_shares"))
    pieces, fleets = pieces_of(landings, job.params["regions"], *shares), {ALL: ALL, **job.params["fleet_of_gear"]}
    if strays := sorted(set(pieces["gear"]) - set(fleets)):
        raise SeasamError(f"The gear {listing(strays)} is in no fleet. List it under `fleets` in the config.")
    lineage, records, figures = lineage.assign(ref=lineage["ref"].map(reported)), [], []
    for (region, gear, species), own in pieces.groupby(CELL):
        cells, weights = landings.loc[own["cell"]], own["share"].map(float).to_numpy()
        sums = (Figure(lineage.at[cell, "value"], lineage.at[cell, "ref"]) for cell in own["cell"])
        value = total(each * share for each, share in zip(sums, own["share"], strict=True)).named(
            f"tickets:{region}:{gear}:{species}", f"Landings of {species} by {gear} in {region}"
        )
        amounts, counts = weights @ cells[["pounds", "dollars"]].to_numpy(), cells[["row_count", "vessels"]].sum()
        price = weights @ (cells["price"] * cells["pounds"]).fillna(0) / amounts[0] if amounts[0] > 0 else np.nan
        records.append((region, gear, fleets[gear], species, *amounts, *counts, value.value, value.ref, price))
        figures.append(value)
    return pd.DataFrame(records, columns=landings.columns), pd.concat([lineage, nodes(figures)])


def _confidentiality(read: Tickets, rule: Rule) -> pd.DataFrame:
    counts = pd.DataFrame([each.counts for each in read.parties]).reindex(
        columns=["harvesters", "permits", "processors"]
    )
    flagged = (
        read.landings[CELL].join(counts.astype(float)).assign(thin=[rule.is_thin([each]) for each in read.parties])
    )
    return flagged[[not each.public for each in read.parties]]


def read_tickets(job: Job) -> None:
    read, regions, rule = tickets_of(job), job.params["regions"], Rule(**job.params["rule"])
    landings, lineage = read.landings, _lineage(read, job.params["grade"])
    if (landings.loc[landings["region"].isin(regions), ["gear", "species"]] == ALL).any(axis=None):
        landings, lineage = _split(job, landings, lineage)
    if not job.params["tickets"]["sources"]:
        lineage = pd.concat([job.stage("standin_tickets")["lineage"], lineage])
    flagged = _confidentiality(read, rule)
    job.store(
        landings=landings,
        fates=read.fates,
        **read.signs,
        confidentiality=flagged,
        notes=pd.DataFrame({"note": read.notes}, dtype="str"),
        published=against_published(landings, public_totals(optional_source(job, "control_totals")), regions),
        lineage=lineage,
    )
    for fate in read.fates.itertuples():
        job.note(f"{fate.fate}: {fate.row_count:,} rows, {fate.pounds:,.0f} pounds, ${fate.dollars:,.2f}")
    for note in (*read.notes, *read.details):
        (job.say if job.params["tickets"]["sources"] else job.note)(note)
    job.say(f"Summed {read.landings['row_count'].sum():,} of {read.fates['row_count'].sum():,} ticket rows.")
    if thin := flagged["thin"].sum():
        job.say(
            f"{thin} cells of the landings rest on {rule} and are confidential. "
            "Share only what `publishing.enabled` writes to outputs/shareable."
        )


def rows_behind(project: Path, ref: str) -> pd.DataFrame:
    """The ``file``, ``line``, ``pounds`` and ``dollars`` of the rows that add up to ``tickets:REGION:GEAR:SPECIES``.

    A published row that names no gear or species is listed with the share of it that went to this total.
    """
    stored = read_stored(checked_stage(project, "tickets"))["landings"].set_index("ref")
    if ref not in stored.index:
        raise SeasamError(f"There is no ticket total '{ref}'. {suggest(ref, stored.index)}")
    own = TicketProject(project)
    read, shares = own.tickets(), (own.source(source) for source in ("control_totals", "gear_shares"))
    pieces = pieces_of(read.landings, own.settings.regions, *shares)
    share = pieces[(pieces[CELL] == stored.loc[ref, CELL]).all(axis=1)].set_index("cell")["share"].map(float)
    rows = read.rows[read.rows["cell"].isin(share.index)]
    amounts = rows[["pounds", "dollars"]].mul(rows["cell"].map(share).astype(float), axis=0)
    if not np.isclose(amounts["dollars"].sum(), stored.at[ref, "dollars"], rtol=1e-9, atol=1e-4 * len(rows)):
        raise SeasamError(f"{project.resolve()}: the tickets or their maps have changed. Run `seasam run` again.")
    names = read.signs["files"]["file"].str.removeprefix(f"{project.as_posix()}/")
    return pd.DataFrame({"file": rows["file"].map(names), "line": rows["line"], **amounts}).reset_index(drop=True)
