"""The uncertain inputs of a nation's model. Its SAMs and its trade are the same in every draw."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd

from seasam.cge.base_year import BaseYears
from seasam.cge.nation.base import Nation
from seasam.cge.paths import Mobility
from seasam.cge.scenario import Scenario
from seasam.cge.values import changed
from seasam.lineage import Figure
from seasam.recompute import Graph
from seasam.sources.lookup import Parameters, refuse_unknown
from seasam.stages.cge import ranges
from seasam.stages.cge.draws import years_of
from seasam.stages.job import Tables

SOURCE = "mobility"


def mobility_figures(rows: pd.DataFrame) -> dict[str, Figure]:
    refuse_unknown(rows, {"name": vars(Mobility()), "region": [], "subject": [], "species": []})
    parameters = Parameters([rows], "")
    return {name: parameters(name) for name in vars(Mobility())}


def mobility(figures: Mapping[str, Figure], scenario: Scenario, values: Mapping[str, np.ndarray]) -> Mobility:
    """The source's figures, as a draw has them and as the scenario changes them."""
    given = scenario.adjustment.model_dump() | {"origin_substitution": scenario.elasticities.origin}
    return Mobility(**{name: changed(values.get(each.ref, each.value), given[name]) for name, each in figures.items()})


class Redrawn:
    """Each region's parameters under other values of the ``sources``' figures, which are lineage nodes."""

    def __init__(self, nation: Nation, by_region: Mapping[str, Tables], sources: pd.DataFrame) -> None:
        self._nation, self._tables, self._sources = (
            nation,
            by_region,
            sources[sources["grade"].notna()].set_index("ref"),
        )
        self._graphs, self._orders = dict[str, Graph](), dict[str, list[str]]()
        for region, tables in by_region.items():
            own = tables["lineage"]
            used = [*own["ref"][own["ref"].str.startswith("parameter:")], *tables["elasticities"]["ref"]]
            leaves = pd.Index([*used, *(ref for refs in own["inputs"] for ref in refs)]).difference(own["ref"])
            known = pd.DataFrame(
                {"ref": leaves, "value": self._sources["value"].reindex(leaves).to_numpy(), "formula": ""}
            )
            self._graphs[region] = Graph(pd.concat([own, known.assign(inputs=[[]] * len(known))]))
            self._orders[region] = self._graphs[region].behind(used)

    def inputs(self, rules: pd.DataFrame, more: list[str]) -> pd.DataFrame:
        """Those behind any region's parameters, and ``more``, that the ``rules`` give a range."""
        refs = self._sources.index.intersection([*more, *(ref for order in self._orders.values() for ref in order)])
        leaves = self._sources.loc[refs.sort_values()].rename_axis("ref").reset_index()
        leaves["source"] = leaves["ref"].str.split(":").str[1]
        found = ranges.uncertain_inputs(rules, leaves[["ref", "source", "label", "value", "grade"]], complete=False)
        return found[found["ref"] != ranges.LOCAL_PURCHASES].reset_index(drop=True)

    def years(self, values: Mapping[str, np.ndarray]) -> list[BaseYears]:
        found = []
        for region, economy in self._nation.regions.items():
            moved = dict(values)
            with np.errstate(all="ignore"):
                self._graphs[region].recompute(self._orders[region], moved)
            found.append(years_of(economy, self._tables[region], moved))
        return found
