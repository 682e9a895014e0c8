"""The impact model of a project that has been run."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from seasam.errors import SeasamError
from seasam.impacts.model import ImpactModel
from seasam.project.folder import CONFIG, checked_stage, require_project
from seasam.tables import read_yaml

STORED = {"mrsam": ("accounts", "cells"), "impacts": ("charter", "deflators")}


def model_of(tables: Mapping[str, pd.DataFrame]) -> ImpactModel:
    sams = {}
    for version, cells in tables["cells"].groupby("version"):
        labels = tables["accounts"].loc[tables["accounts"]["version"] == version, "label"].tolist()
        square = cells.pivot(index="receiver", columns="payer", values="value").reindex(index=labels, columns=labels)
        sams[version] = square.fillna(0.0).rename_axis(index=None, columns=None)
    deflators = dict(zip(tables["deflators"]["year"].tolist(), tables["deflators"]["deflator"].tolist(), strict=True))
    return ImpactModel(sams, tables["accounts"], tables["charter"], deflators)


def load_impact_model(project: str | Path = ".") -> ImpactModel:
    """The multi-regional impact model of a project that has been run."""
    folder = require_project(Path(project))
    if not (folder / "interim" / "mrsam").is_dir() and not read_yaml(folder / CONFIG).get("mrsam"):
        raise SeasamError(f"{folder / CONFIG} has no regions under `mrsam`. List them, and run `seasam run`.")
    return model_of(
        {
            name: pd.read_parquet(checked_stage(folder, stage) / f"{name}.parquet")
            for stage, names in STORED.items()
            for name in names
        }
    )
