"""Rows of a parameter table that nothing would ever read. Left alone, they would let a default stand in silence."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple

import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.sources.lookup import Parameters, place_of, refuse_unknown


class _Use(NamedTuple):
    """The sources in which a parameter is looked for, and what its rows may be about."""

    sources: tuple[str, ...]
    subject: str = ""
    by_species: bool = False


_LEDGER, _MODEL = ("base_year", "residency", "assumptions"), ("quota", "base_year", "assumptions")
_USES = {
    **dict.fromkeys(["substitution", "consumption", "armington", "transformation"], _Use(("elasticities",), "account")),
    **dict.fromkeys(
        ["lease_rate", "lease_price", "sale_price", "exvessel_price", "share_under_quota"], _Use(_MODEL, "fleet", True)
    ),
    **dict.fromkeys(["discount_rate", "revenue_per_value_added", "openness_cut", "stock"], _Use(_MODEL, "fleet")),
    **dict.fromkeys(["value_added_share", "labor_share", "traded_share"], _Use(_LEDGER, "fleet")),
    **dict.fromkeys(["resident_labor", "resident_owners"], _Use(_LEDGER, "activity")),
    **dict.fromkeys(["seafood_tax_rate", "revenue_per_vessel"], _Use(("assumptions",))),
    **dict.fromkeys(["flegg_delta", "local_service_weight"], _Use(("assumptions",))),
    **dict.fromkeys(["fish_bought", "seafood_sold_locally"], _Use(_LEDGER)),
    "jobs_per_million": _Use(_LEDGER, "activity", True),
    "markup": _Use(_LEDGER, by_species=True),
    "export_demand": _Use(("export_demand",)),
    **dict.fromkeys(
        ["origin_substitution", "depreciation", "investment_response", "migration_response"], _Use(("mobility",))
    ),
    "population": _Use(_MODEL),
}


class Known(NamedTuple):
    """The project's labels. ``used`` are the regions that this run builds."""

    regions: Collection[str]
    used: Collection[str]
    fleets: Collection[str]
    species: Collection[str]


def check_parameters(source: str, rows: pd.DataFrame, known: Known) -> None:
    Parameters([rows], "")
    confined = rows.assign(only_in=[re.split(r"[,;\s]+", each) for each in rows["only_in"]]).explode("only_in")
    refuse_unknown(confined, {"region": known.regions, "only_in": known.regions})
    applying = confined["region"].isin(["", *known.used]) & confined["only_in"].isin(["", *known.used])
    subjects = {"": [], "fleet": list(known.fleets), "activity": ["fishing", "processing"]}
    for row in confined[applying].itertuples():
        use, place = _USES[row.name], place_of(row)
        if source not in use.sources:
            raise SeasamError(f"{place}: {row.name} is not read from here. Move it to one of {listing(use.sources)}.")
        for column, allowed in (
            ("subject", subjects.get(use.subject)),
            ("species", list(known.species) if use.by_species else []),
        ):
            label = getattr(row, column)
            if label and allowed is not None and label not in allowed:
                cure = suggest(label, allowed) if allowed else f"{row.name} takes none; leave it empty."
                raise SeasamError(f"{place}: unknown {column} '{label}'. {cure}")
