"""The impact model of a project that has been run, and what the project says about it."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from seasam.errors import SeasamError
from seasam.impacts.model import ImpactModel
from seasam.project.folder import CONFIG, checked_stage, require_project
from seasam.stages.impacts import geography
from seasam.tables import read_stored, read_yaml

Background = dict[str, Any]
"""The base year, the map, and the paragraphs and table that end a document. The calculator holds it as JSON."""


def _pairs(table: pd.DataFrame, key: str, value: str) -> dict[Any, Any]:
    return dict(zip(table[key].tolist(), table[value].tolist(), strict=True))


def model_of(tables: Mapping[str, pd.DataFrame]) -> ImpactModel:
    """A run of an earlier release has no table ``project``, and gives a model without weights or anglers."""
    sams = {}
    for version, cells in tables["cells"].groupby("version"):
        labels = tables["accounts"].loc[tables["accounts"]["version"] == version, "label"].tolist()
        square = cells.pivot(index="receiver", columns="payer", values="value").reindex(index=labels, columns=labels)
        sams[version] = square.fillna(0.0).rename_axis(index=None, columns=None)
    more: dict[str, Any] = {"regions": _pairs(tables["regions"], "region", "name")}
    if "project" in tables:
        more |= {
            "anglers": tables["anglers"],
            "landings": tables["landings"],
            "names": _pairs(tables["names"], "account", "name"),
            "ranges": _pairs(tables["ranges"], "effect", "value"),
            "home": tables["project"]["region"].iloc[0],
        }
    deflators = _pairs(tables["deflators"], "year", "deflator")
    return ImpactModel(sams, tables["accounts"], tables["charter"], deflators, **more)


def background_of(tables: Mapping[str, pd.DataFrame]) -> Background:
    marks, shapes = tables["map_marks"], tables["map_shapes"]
    return {
        "base_year": int(tables["project"]["year"].iloc[0]),
        "paragraphs": tables["paragraphs"].groupby("section")["text"].agg(list).to_dict(),
        "sources": tables["sources"][["title", "publisher", "year", "grade"]].to_numpy().tolist(),
        "map": {
            "width": geography.WIDTH,
            "frame": geography.FRAME_HEIGHT if len(shapes) else 0,
            "height": max(
                geography.FRAME_HEIGHT * bool(len(shapes)), int(marks["label_y"].max()) + 3 * geography.LINE + 4
            ),
            "line": geography.LINE,
            "radius": geography.LARGEST_RADIUS,
            "land": [{"region": region, "rings": list(rings)} for region, rings in shapes.groupby("region")["points"]],
            "marks": marks.to_dict("records"),
        },
    }


def _stage(project: str | Path, stage: str) -> Path:
    folder = require_project(Path(project))
    if not (folder / "interim" / "mrsam").is_dir() and not read_yaml(folder / CONFIG).get("mrsam"):
        raise SeasamError(
            f"{folder / CONFIG} has no regions under `mrsam`. List them, or let `seasam bea` add the surrounding ones. "
            "Then run `seasam run`."
        )
    return checked_stage(folder, stage)


def load_impact_model(project: str | Path = ".") -> ImpactModel:
    """The multi-regional impact model of a project that has been run."""
    mrsam = _stage(project, "mrsam")
    tables = {name: pd.read_parquet(mrsam / f"{name}.parquet") for name in ("accounts", "cells", "regions")}
    return model_of(tables | read_stored(_stage(project, "impacts")))


def load_background(project: str | Path) -> Background:
    """A run of an earlier release has only its base year."""
    tables = read_stored(_stage(project, "impacts"))
    if "project" in tables:
        return background_of(tables)
    return {"base_year": int(tables["deflators"].query("deflator == 1")["year"].iloc[0])}
