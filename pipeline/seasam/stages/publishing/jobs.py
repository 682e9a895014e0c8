"""rules/publishing.smk"""

from __future__ import annotations

import shutil
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.project.outputs import files_of
from seasam.sources.landings.parties import Rule
from seasam.sources.landings.shareable import shareable
from seasam.stages.job import Job
from seasam.stages.publishing.reach import Reach
from seasam.stages.publishing.settings import PublishingSettings
from seasam.stages.tickets.jobs import optional_source, tickets_of
from seasam.stages.tickets.landings import public_totals
from seasam.tables import write_csv

OUTPUTS = Path("outputs")


def _objections(job: Job, regions: list[str], uncleared: list[str]) -> dict[Reach, str]:
    """Why a file of each reach is refused; empty if it is not."""

    def about(reached: list[str]) -> str:
        secret = [region for region in regions if region in reached]
        if secret:
            return f"It is computed from withheld landings in {listing(secret, 99)}."
        if job.params["rule"]["count_processors"] and (reported := sorted(set(job.params["reported"]) & set(reached))):
            return f"It is computed from processor reports of {listing(reported, 99)}, whose filers are not counted."
        return ""

    left_out = f"It can show the amounts of {listing(uncleared)}, which may be thin." if uncleared else ""
    return {
        Reach.NOTHING: "",
        Reach.REGION: about([job.params["region"]]),
        Reach.MODELED_REGIONS: about(job.params["regions"]),
        Reach.EVERY_ROW: about([*regions, *job.params["regions"]]) or left_out,
    }


def _files(reaches: Mapping[str, int]) -> dict[str, Reach]:
    return {file.as_posix(): Reach(reach) for name, reach in reaches.items() for file in files_of(Path(name))}


def _share_landings(job: Job, settings: PublishingSettings) -> dict[Reach, str]:
    read, rule = tickets_of(job), Rule(**settings.rule)
    public = public_totals(optional_source(job, "control_totals"))
    shared = shareable(read.landings, read.parties, rule, settings.protection, public)
    write_csv(shared.figures, job.output["folder"] / "landings.csv")
    shared.estimates.insert(0, "year", read.year)
    write_csv(shared.estimates, job.output["folder"] / "estimated_landings.csv")
    job.say(f"Withheld {(shared.figures['withheld'] != '').sum()} of the {len(shared.figures)} figures of landings.")
    if shared.proofs:
        job.say(f"The audit proved {shared.proofs:,} cases of a thin sum and a reader to have their room.")
    thin_fates = [
        f"rows left out as {fate}"
        for fate, each in zip(read.fates["fate"], read.parties_of_fates, strict=True)
        if fate != "kept" and rule.is_thin([each])
    ]
    return _objections(job, shared.regions_with_secrets, [*thin_fates, *read.asides])


def write_shareable(job: Job) -> None:
    settings, files = PublishingSettings(**job.params["publishing"]), _files(job.params["reaches"])
    for name in set(settings.release) - set(files):
        raise SeasamError(f"config/config.yaml, at publishing.release: no output '{name}'. {suggest(name, files)}")
    folder = job.output["folder"]
    folder.mkdir()
    objections = _share_landings(job, settings) if job.params["has_tickets"] else _objections(job, [], [])
    verdicts = []
    for name, reach in sorted(files.items()):
        verdict = "shared" if not objections[reach] else "released" if name in settings.release else "refused"
        verdicts.append((name, verdict, objections[reach]))
        if verdict != "refused":
            copy = folder / Path(name).relative_to(OUTPUTS)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(name, copy)
    table = pd.DataFrame(verdicts, columns=["file", "verdict", "reason"])
    write_csv(table, folder / "files.csv")
    for (verdict, reason), rows in table[table["verdict"] != "shared"].groupby(["verdict", "reason"]):
        job.say(f"{verdict.capitalize()} {listing(rows['file'], 12)}. {reason}")
    job.say(
        f"Put {(table['verdict'] != 'refused').sum()} of the {len(table)} outputs in outputs/shareable; see files.csv."
    )
