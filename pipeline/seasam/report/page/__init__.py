"""outputs/report/index.html: the whole run on one page that needs nothing else."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from importlib.resources import files

import jinja2
import pandas as pd
from markupsafe import Markup

from seasam import __version__
from seasam.audit.replication import scores
from seasam.cge.closures import CLOSURES
from seasam.report import words
from seasam.report.page import economy, findings, grades, pictures
from seasam.report.page.assumptions import solve_without
from seasam.report.page.cautions import cautions
from seasam.report.page.flow import flow_picture
from seasam.report.page.policy import policy
from seasam.report.page.run import Run
from seasam.report.page.traces import lineage_behind, trace_data

__all__ = ["Run", "report_page"]

TRACED_STAGES = ("catalog", "accounts", "tickets", "ledger", "balanced", "stock_link", "calibration", "results")


def _records(rows: pd.DataFrame) -> list[dict[str, object]]:
    """As ``to_dict("records")``, which is slow on many small tables."""
    columns = rows.columns.tolist()
    return [dict(zip(columns, row, strict=True)) for row in rows.to_numpy(dtype=object).tolist()]


def _link(url: str) -> str:
    """What an address or DOI links to. Anything else stays text."""
    if doi := re.fullmatch(r"(?i)(?:doi:\s*)?(10\.\d+/\S+)", url):
        return f"https://doi.org/{doi[1]}"
    return url if re.fullmatch(r"https?://\S+", url) else ""


def report_page(run: Run, sections: Mapping[str, str]) -> str:
    """``sections`` are the stages' own templates. Each opens with its title, as a comment."""
    traceable = {name: tables for name, tables in run.stages.items() if name in TRACED_STAGES}
    kinds = ("sam:", "parameter:", "jobs:all", *(f"result:{name}," for name in (run.scenario, run.first_scenario)))
    lineage, traced = lineage_behind(traceable, kinds)
    cells, assumptions = run.ours("balanced", "cells"), solve_without(run)
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader(
            [
                jinja2.DictLoader({f"{name}.html": text for name, text in sections.items()}),
                jinja2.PackageLoader(__package__),
            ]
        ),
        autoescape=True,
        optimized=False,  # Each template runs once, so optimizing it costs more than it saves.
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {name: getattr(words, name) for name in words.FILTERS} | {
        "embedded": pictures.embedded,
        "own_caption": pictures.own_caption,
        "policy": policy,
        "named": run.names,
        "input_named": run.names.of_input,
        "link": _link,
        "records": _records,
        "formatted": lambda value, name, *arguments: environment.filters[name](value, *arguments),
    }
    figures = run.stages["catalog"]["figures"]
    used = figures[figures["ref"].isin([node.ref for node in lineage])]
    return environment.get_template("index.html").render(
        run=run,
        stages=run.stages,
        stage_titles={name: text.partition("\n")[0].strip("{#} ") for name, text in sections.items()},
        version=__version__,
        findings=findings.findings(run, assumptions),
        assumptions=assumptions,
        cautions=cautions(run, lineage, used),
        groups={words.WORKERS[moves]: rows for moves, rows in findings.by_workers(run.outcomes).items()},
        capital={model: words.CAPITAL[each.capital_moves] for model, each in CLOSURES.items()},
        used=used,
        scores=scores(run.replication),
        size=economy.size(run),
        flow=flow_picture(cells, run.accounts),
        heat=economy.heat_map(cells, run.accounts),
        grades=grades.shares(run, lineage),
        # With no "<" in it, nothing that a user wrote can close the script element.
        traces=Markup(
            json.dumps(trace_data(lineage, traced, run.names), separators=(",", ":")).replace("<", "\\u003c")
        ),
        asset=lambda name: Markup((files(__package__) / "templates" / name).read_text(encoding="utf-8")),
    )
