"""rules/accounts.smk"""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from seasam.accounts import standin
from seasam.accounts.chart import STANDIN_SCHEME, Chart
from seasam.accounts.regional import regional_accounts
from seasam.accounts.standin.evidence import SOURCES
from seasam.balancing import account_gaps
from seasam.lineage import NODE_COLUMNS, nodes
from seasam.sources.implan import Export, read_export
from seasam.sources.implan.codes import LAST_YEAR
from seasam.stages.cge.economy import square_of
from seasam.stages.job import Job
from seasam.tables import write_csv

STANDINS = Path("interim/standin_accounts")
FIRST_LINE = {"sam": 1, "industries": 2}

# A year by itself, and not that of a date on which a file was downloaded.
_YEAR = re.compile(r"(?<!\d)(?<!\d[-_.]\d\d[-_.])(?<!\d[-_.]\d[-_.])20[0-4]\d(?!\d|[-_.]\d\d?[-_.]\d)")


def _standin_files(folder: Path, region: str) -> dict[str, Path]:
    return {"sam": folder / f"{region}.gms", "industries": folder / f"{region}_industry_detail.csv"}


def write_standin_accounts(job: Job) -> None:
    tables, chart, figures, origins = job.sources(*SOURCES), job.chart(), [], []
    job.output["stage"].mkdir()
    for region in job.params["regions"]:
        export = standin.build_export(standin.Evidence(region, job.map("regions"), chart, tables))
        files = _standin_files(job.output["stage"], region)
        files["sam"].write_text(export.gams_text, encoding="utf-8", newline="")
        write_csv(export.industry_table, files["industries"])
        for part, behind in (("sam", export.gams_figures), ("industries", export.job_figures)):
            figures += behind
            origins += [
                (f"export:{region}:{part}:{line}", each.ref) for line, each in enumerate(behind, FIRST_LINE[part])
            ]
    job.store(lineage=nodes(figures), origins=pd.DataFrame(origins, columns=["ref", "origin"]))
    job.say(f"Built stand-in regional accounts for {', '.join(job.params['regions'])}.")


def _gaps(flows: pd.DataFrame, chart: Chart) -> pd.DataFrame:
    cells = flows.groupby(["receiver", "payer"])["value"].sum().reset_index()
    return account_gaps(square_of(cells, chart.accounts()["account"].tolist()))


def _line_nodes(lines: pd.DataFrame, grade: str | None, origin_of: Mapping[str, str]) -> pd.DataFrame:
    """A team's lines are leaves of the lineage. A stand-in's lead on to the figures that they were written from."""
    return lines.assign(
        label=lines["file"] + ", line " + lines["line"].astype(str),
        formula="" if grade else "$1",
        inputs=[[] if grade else [origin_of[ref]] for ref in lines["ref"]],
        grade=grade,
    )[NODE_COLUMNS]


def _summary(region: str, export: Export, flows: pd.DataFrame, chart: Chart) -> dict[str, object]:
    output = flows.groupby("payer")["value"].sum().reindex(chart.sectors["sector"], fill_value=0.0)
    replaced = {f"{kind}_output": output[chart.sectors_of(kind)].sum() for kind in ("fishing", "processing")}
    return {
        "region": region,
        "file": export.path.as_posix(),
        "scheme": export.scheme,
        "output": output.sum(),
        **replaced,
    }


def _years(job: Job, region: str, sources: Mapping[str, str], scheme: int) -> list[tuple[str, str, str, int]]:
    """An export holds no year, so this is all that speaks of one: each with the year that is nearest the base year."""
    base, rows = job.params["year"], []
    for source in sources.values():
        entry = job.catalog.entry(source)
        for evidence, text in (
            ("raw/sources.yaml", str(job.params["years"][source])),
            ("the file's name", Path(entry.file).stem),
        ):
            if named := [int(each) for each in _YEAR.findall(text)]:
                rows.append((region, entry.file, evidence, min(named, key=lambda year: abs(year - base))))
    file = job.catalog.entry(sources["sam"]).file
    return [*rows, (region, file, f"the last year of the {scheme} scheme", min(base, LAST_YEAR.get(scheme, base)))]


def read_accounts(job: Job) -> None:
    chart, own = job.chart(), job.params["exports"]
    built = job.stage("standin_accounts") if job.inputs["standins"] else {}
    origin_of = dict(built["origins"].to_numpy()) if built else {}
    flows, jobs, gaps, summaries, lineage = [], [], [], [], [built.get("lineage")]
    years = []
    for region in job.params["regions"]:
        sources = own[region]["files"] if region in own else {}
        if sources:
            files = {part: job.source_file(source) for part, source in sources.items()}
            export = read_export(files, own[region]["scheme"], own[region]["unit"])
            years += _years(job, region, sources, export.scheme)
        else:
            export = read_export(_standin_files(STANDINS, region), STANDIN_SCHEME)
        read = regional_accounts(region, export, chart)
        flows.append(read.flows.assign(region=region))
        jobs.append(read.jobs.assign(region=region))
        gaps.append(_gaps(read.flows, chart).assign(region=region))
        summaries.append(_summary(region, export, read.flows, chart))
        for part, lines in read.lines.items():
            lineage.append(_line_nodes(lines, job.params["grades"][sources[part]] if sources else None, origin_of))
        lineage.append(read.lineage if len(read.lineage) else None)
        if sources:
            job.say(
                "Read {file} in the {scheme} scheme: ${output:,.1f} million of output, of which ${fishing_output:,.1f} "
                "million is fishing and ${processing_output:,.1f} million seafood processing.".format_map(summaries[-1])
            )
    job.store(
        flows=pd.concat(flows),
        jobs=pd.concat(jobs),
        gaps=pd.concat(gaps),
        summary=pd.DataFrame(summaries),
        years=pd.DataFrame(years, columns=["region", "file", "evidence", "year"])
        .astype({"region": "str", "file": "str", "evidence": "str", "year": int})
        .assign(base_year=job.params["year"]),
        lineage=pd.concat(lineage),
    )
    job.say(f"Read {sum(map(len, flows)):,} flows of the regional accounts.")
