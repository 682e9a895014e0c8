"""The impact calculator: one page that holds the model's coefficients and solves them in the browser."""

from __future__ import annotations

import base64
import hashlib
import json
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

import jinja2
import numpy as np
import pandas as pd

from seasam import __version__
from seasam.impacts.model import KINDS_OF_MEASURE, ImpactModel
from seasam.impacts.multiregional import COMMODITIES, INDUSTRIES, INSTITUTIONS, SEAFOOD_COMMODITIES, RegionalSystem
from seasam.impacts.shocks import ROUNDING

SCRIPTS = ("model.js", "scenario.js", "results.js", "app.js")
ACCOUNT_COLUMNS = ["region", "account", "kind", "baseline", "jobs", "kept", "processor", "wholesale_ratio"]


def _version(model: ImpactModel, version: str) -> dict[str, Any]:
    accounts = model.accounts[version]
    system = RegionalSystem(model.sams[version], accounts, adjusted=False)
    a, sent_home = system.coefficients.to_numpy(), system.rerouted.sent_home.to_numpy()
    rows, columns = np.nonzero(a)
    return {
        "accounts": accounts[ACCOUNT_COLUMNS].fillna({"processor": "", "wholesale_ratio": 0.0}).to_dict("list"),
        "rows": rows.tolist(),
        "columns": columns.tolist(),
        "values": a[rows, columns].tolist(),
        "sentHome": [[row, column, sent_home[row, column]] for row, column in np.argwhere(sent_home).tolist()],
    }


def _edition(versions: Mapping[str, Any]) -> str:
    """Tells links made with other data. The last digits, which differ between machines, are left out."""
    figures = [each for version in versions.values() for each in version["values"] + version["accounts"]["baseline"]]
    return hashlib.sha256(" ".join(f"{each:.4g}" for each in figures).encode()).hexdigest()[:8]


def _text(name: str) -> str:
    return (files(__package__) / name).read_text(encoding="utf-8")


def calculator_page(
    model: ImpactModel,
    *,
    regions: Mapping[str, str],
    names: Mapping[str, str],
    example: pd.DataFrame,
    base_year: int,
    standins: bool,
) -> str:
    """``regions`` and ``names`` give the plain names of regions and accounts."""
    versions = {version: _version(model, version) for version in model.accounts}
    data = {
        "versions": versions,
        "regions": list(regions.items()),
        "names": list(names.items()),
        "charter": model.charter.to_dict("records"),
        "deflators": list(model.deflators.items()),
        "baseYear": base_year,
        "example": example[["region", "account", "amount"]].to_dict("records"),
        "measures": KINDS_OF_MEASURE,
        "kinds": {
            "industries": INDUSTRIES,
            "commodities": COMMODITIES,
            "seafoodCommodities": SEAFOOD_COMMODITIES,
            "institutions": INSTITUTIONS,
        },
        "rounding": ROUNDING,
    }
    script = "\n".join(map(_text, SCRIPTS))
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, keep_trailing_newline=True)
    return environment.from_string(_text("page.html")).render(
        # With no "<" left, no label can close the element that holds the data.
        data=json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c"),
        style=_text("style.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        edition=_edition(versions),
        region_count=len(regions),
        base_year=base_year,
        standins=standins,
        has_example=len(example) > 0,
        version=__version__,
    )
