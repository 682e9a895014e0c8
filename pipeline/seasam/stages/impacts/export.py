"""An analysis as a Word document, a workbook or a CSV file."""

from __future__ import annotations

from pathlib import Path

import pandas as pd

from seasam.errors import SeasamError
from seasam.impacts.alternatives import Comparison
from seasam.impacts.model import ImpactModel, Impacts
from seasam.stages.impacts.document import content
from seasam.stages.impacts.document.word import word_file
from seasam.stages.impacts.stored import Background, load_background
from seasam.stages.impacts.tables import MONEY, Sheet, comparison_sheets, impact_sheets, records, write_workbook
from seasam.tables import write_csv

SUFFIXES = (".docx", ".xlsx", ".csv")


def require_suffix(path: Path) -> str:
    if path.suffix.lower() not in SUFFIXES:
        raise SeasamError(f"{path}: the name must end in .docx, .xlsx or .csv.")
    return path.suffix.lower()


def _complete(background: Background, project: str | Path) -> Background:
    if "paragraphs" not in background:
        raise SeasamError(f"The run in {Path(project).resolve()} is from an earlier seasam. Run `seasam run` there.")
    return background


def _about(background: Background, remarks: dict[str, list[str]]) -> dict[str, Sheet]:
    texts = remarks | background.get("paragraphs", {})
    rows = pd.DataFrame([(name, text) for name, each in texts.items() for text in each], columns=["section", "text"])
    sources = pd.DataFrame(background.get("sources", []), columns=["data", "publisher", "year", "grade"])
    return {"Notes": ("Method, sources and limits", [], rows, MONEY), "Sources": ("Sources", [], sources, MONEY)}


def write_analysis(comparison: Comparison, path: str | Path, project: str | Path = ".") -> None:
    """Write a comparison to a ``.docx``, ``.xlsx`` or ``.csv`` file. ``project`` is where its model came from."""
    path, background = Path(path), load_background(project)
    suffix, base_year = require_suffix(path), background["base_year"]
    if suffix == ".docx":
        path.write_bytes(word_file(content.outlined(content.pieces_of(comparison, _complete(background, project)))))
    elif suffix == ".csv":
        write_csv(records(comparison, base_year), path)
    else:
        sheets = comparison_sheets(
            comparison, content.prices_of(comparison.dollar_year, comparison.deflator, base_year)
        )
        if len(comparison.impacts) == 1:
            sheets = impact_sheets(*comparison.impacts.values()) | sheets
        write_workbook(sheets | _about(background, {"check": comparison.questions, "note": comparison.notes}), path)


def write_contribution(whole: Impacts, pieces: content.Pieces, model: ImpactModel, path: Path, project: Path) -> None:
    """``pieces`` holds its title and its text."""
    suffix, background = require_suffix(path), load_background(project)
    told = [block.get("text") or block["table"]["note"] for block in pieces["contribution"]]
    if suffix == ".docx":
        path.write_bytes(word_file(content.outlined(pieces | content.about(_complete(background, project)))))
    elif suffix == ".csv":
        summary = whole.summary
        names = summary["region"].replace(model.regions)
        write_csv(summary.assign(region_name=names, deflator=whole.deflator, resold=whole.resold), path)
    else:
        write_workbook(impact_sheets(whole) | _about(background, {"note": told}), path)
