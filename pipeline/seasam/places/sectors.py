"""Sector maps that are finer than the default, and the tables that name sectors, restated for them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import pandas as pd

from seasam.accounts.bea.national import by_prefix
from seasam.errors import SeasamError
from seasam.places import data

# The default's count has two fleets and their plants. The others count BEA's industries or lines.
DEFAULT, LEVELS = 16, {26: "group", 71: "name"}
KEPT = "Miscellaneous"
# IMPLAN's government sectors have no NAICS code.
_GOVERNMENT_546 = {
    "GFE": range(526, 529),
    "GSLE": range(529, 535),
    "GSLG": range(539, 545),
    "GFGD": [545],
    "GFGN": [546],
}
_KINDS = {"GFGD": "federal_government", "GFGN": "federal_government", "GSLG": "state_government"}
# Services that the default lumps with the rest, though they are used where they are made.
_IN_PLACE = ("HS", "ORE", "62", "722", "81")


def _ranges(codes: Iterable[int]) -> str:
    runs = ([code for _, code in run] for _, run in groupby(enumerate(sorted(codes)), lambda each: each[1] - each[0]))
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


@dataclass(frozen=True)
class Detail:
    """One ``level`` of detail. ``default`` is the default sector map, and ``summaries`` config/maps/bea.csv."""

    level: int
    default: pd.DataFrame
    summaries: pd.DataFrame

    def __post_init__(self) -> None:
        if self.level not in (DEFAULT, *LEVELS):
            raise SeasamError(f"--sectors {self.level}: the choices are {DEFAULT}, {' and '.join(map(str, LEVELS))}.")

    @cached_property
    def _industries(self) -> pd.DataFrame:
        """Each summary industry's ``sector``, the default sector that is its ``parent``, and its detail codes."""
        rows = data.industries().join(self.summaries.set_index("summary")["detail"])
        # The summary map shortens GSLG.
        general = {"GS": self.default.loc[self.default["kind"] == "state_government", "sector"].iloc[0]}
        parent_of = by_prefix(self.default.assign(file="raw/sector_map.csv"), "sector", "codes_bea", general)
        return rows.assign(
            sector=rows[LEVELS[self.level]], parent=[parent_of(each.split()[0]) for each in rows["detail"]]
        )

    def sector_map(self) -> pd.DataFrame:
        if self.level == DEFAULT:
            return self.default
        default, listed = self.default.set_index("sector"), data.published("implan_codes")
        kept = default[default["kind"].isin(["fishing", "processing"]) | (default.index == KEPT)]
        taken = {int(code) for cell in kept["codes_546"] for code in cell.split(", ") if code.isdigit()}
        listed = listed[~listed["code"].isin(taken) & (listed["code"] < min(_GOVERNMENT_546["GFE"]))]
        codes = listed.groupby("industry")["code"].agg(list).to_dict() | _GOVERNMENT_546
        rows = []
        for sector, members in self._industries.groupby("sector", sort=False):
            row = default.loc[members["parent"].iloc[-1]].to_dict()
            row["kind"] = next((_KINDS[each] for each in members.index if each in _KINDS), "private")
            row["codes_536"] = ", ".join(filter(None, members["codes_536"]))
            row["codes_546"] = _ranges(int(code) for each in members.index for code in codes.get(each, []))
            row["codes_528"], row["codes_bea"] = "", ", ".join(" ".join(members["detail"]).split())
            if members.index.str.startswith(_IN_PLACE).all():
                row["delivery"] = "in_place"
            rows.append({"sector": sector, **row})
        table = pd.concat([kept.iloc[:2].reset_index(), pd.DataFrame(rows), kept.iloc[2:].reset_index()])
        return table.reset_index(drop=True)

    def _restated(self, category: str, sector: str) -> str:
        if self.level == DEFAULT or sector not in set(self._industries["parent"]):
            return sector
        industry_of = data.labelled("purchases").set_index("category")["industry"]
        listed = self._industries.loc[industry_of.reindex([category, sector]).dropna()]
        listed = listed.loc[listed["parent"] == sector, "sector"]
        return str(listed.iloc[0]) if len(listed) else sector

    def purchases(self, table: pd.DataFrame, column: str) -> pd.DataFrame:
        """A table of cost categories or margins, with the finer sector that supplies each."""
        categories = table.get("category", table[column])
        return table.assign(**{column: list(map(self._restated, categories, table[column]))})

    def elasticities(self, table: pd.DataFrame) -> pd.DataFrame:
        """A default sector's row, repeated for each of its parts."""
        if self.level == DEFAULT:
            return table
        parts = self._industries.drop_duplicates("sector", keep="last").groupby("parent")["sector"].agg(list)
        return table.assign(subject=[parts.get(each, [each]) for each in table["subject"]]).explode("subject")
