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
from seasam.impacts import alternatives, remarks, wording
from seasam.impacts.catch import EVERYWHERE, POUNDS
from seasam.impacts.model import KINDS_OF_MEASURE, ImpactModel
from seasam.impacts.multiregional import COMMODITIES, INDUSTRIES, INSTITUTIONS, SEAFOOD_COMMODITIES, RegionalSystem
from seasam.impacts.shocks import ANGLER_TRIPS, ROUNDING, SPENDING
from seasam.stages.impacts.document import content, word
from seasam.stages.impacts.stored import Background
from seasam.stages.impacts.tables import RECORD_COLUMNS

SCRIPTS = ("words", "model", "catch", "analysis", "content", "word", "files", "scenario", "figures", "results", "app")
ACCOUNT_COLUMNS = ["region", "account", "kind", "baseline", "jobs", "kept"]
TARGET_COLUMNS = [
    *("region", "account", "kind", "version", "baseline", "name"),
    *("price", "borrowed", "processor", "wholesale_ratio", "fish_bill"),
]


def _columns(table: pd.DataFrame) -> dict[str, list[Any]]:
    return table.astype(object).where(table.notna(), None).to_dict("list")


def _version(model: ImpactModel, version: str) -> dict[str, Any]:
    accounts = model.accounts[version]
    system = RegionalSystem(model.sams[version], accounts, adjusted=False)
    a, sent_home = system.coefficients.to_numpy(), system.rerouted.sent_home.to_numpy()
    rows, columns = np.nonzero(a)
    return {
        "accounts": _columns(accounts[ACCOUNT_COLUMNS]),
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


def _example(model: ImpactModel, shocks: pd.DataFrame) -> list[dict[str, Any]]:
    """A harvest whose plant changes in proportion, but for rounding, becomes one linked row."""
    rows = shocks.set_index(shocks["region"] + ":" + shocks["account"])[["amount"]].join(model.priced())
    in_proportion = rows["amount"].reindex(rows["processor"]).to_numpy() / (rows["amount"] * rows["wholesale_ratio"])
    rows["processing"] = abs(in_proportion - 1) < 1e-3
    rows = rows.drop(rows.loc[rows["processing"], "processor"]).query("kind != 'industry'")
    return rows[["region", "account", "amount", "processing"]].to_dict("records")


def calculator_page(model: ImpactModel, background: Background, example: pd.DataFrame) -> str:
    versions = {version: _version(model, version) for version in model.accounts}
    data = {
        "versions": versions,
        "targets": _columns(model.priced().query("baseline != 0")[TARGET_COLUMNS]),
        "spending": _columns(model.spending),
        "regions": list(model.regions.items()),
        "home": model.home,
        "names": list(model.names.items()),
        "deflators": list(model.deflators.items()),
        "ranges": model.ranges,
        "example": _example(model, example),
        "background": background,
        "about": content.about(background),
        "wording": {"phrases": wording.PHRASES, "measures": wording.MEASURE_NAMES, "outline": wording.OUTLINE},
        "word": {"templates": word.templates(), "look": word.LOOK},
        "rules": {
            "thresholds": remarks.THRESHOLDS,
            "rates": alternatives.DISCOUNT_RATES,
            "mostYears": alternatives.MOST_YEARS,
            "noAction": alternatives.NO_ACTION,
            "pounds": POUNDS,
            "everywhere": EVERYWHERE,
            "anglerTrips": ANGLER_TRIPS,
            "small": content.SMALL,
            "recordColumns": RECORD_COLUMNS,
        },
        "measures": KINDS_OF_MEASURE,
        "kinds": {
            "industries": INDUSTRIES,
            "commodities": COMMODITIES,
            "seafoodCommodities": SEAFOOD_COMMODITIES,
            "institutions": INSTITUTIONS,
            "spending": SPENDING,
        },
        "rounding": ROUNDING,
    }
    script = "\n".join(_text(f"{name}.js") for name in SCRIPTS)
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, keep_trailing_newline=True)
    return environment.from_string(_text("page.html")).render(
        # With no "<" left, no label can close the element that holds the data.
        data=json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c"),
        style=_text("style.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        edition=_edition(versions),
        region_count=len(model.regions),
        base_year=background["base_year"],
        has_example=bool(data["example"]),
        version=__version__,
    )
