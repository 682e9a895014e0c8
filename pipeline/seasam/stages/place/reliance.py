"""Which results rest on borrowed or assumed inputs, by moving each kind of input to the ends of its range."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from seasam.recompute import Graph
from seasam.roles import Role
from seasam.stages.cge.draws import solve_draws
from seasam.stages.cge.replay import Replay, Stages, Values

# A kind's inputs each take one end of their range at random, this many times.
DRAWS = 8
WEAK = ("assumed", "fitted", "synthetic")
_SPENDING = (Role.INDUSTRY, Role.COMMODITY, Role.LABOR, Role.CAPITAL, Role.HOUSEHOLD)


class Kind(NamedTuple):
    """Inputs that a team replaces together. ``names`` are sources, or parameters."""

    names: tuple[str, ...]
    cure: str


KINDS = {
    "Landings": Kind(("reported", "tickets"), "Add your fish tickets: `seasam sources --add FILE`."),
    "Vessels' costs": Kind(("fleet_costs",), "Name a cost survey under `fishery.vessel_survey` in the config."),
    "Plants' costs": Kind(("plant_costs",), "Name a cost survey under `fishery.plant_survey` in the config."),
    "The size of the plants": Kind(
        ("fish_bought", "markup", "seafood_sold_locally"),
        "Give plants' purchases and sales as fish_bought and markup in raw/base_year.csv.",
    ),
    "Jobs per dollar": Kind(("jobs_per_million",), "Give counts of crew and plant workers in raw/base_year.csv."),
    "Where crews and owners live": Kind(
        ("residency",), "Give shares from permit and payroll files in raw/residency.csv."
    ),
    "Lease rates and catch shares": Kind(("quota", "openness_cut"), "Give this fishery's prices in raw/quota.csv."),
    "The other industries' accounts": Kind(("",), "Name an IMPLAN export under `accounts.exports` in the config."),
}


def kind_of(figure: pd.Series) -> str:
    names = (figure["label"].split(", ")[0], figure["source"], "")
    return next(kind for name in names for kind, each in KINDS.items() if name in each.names)


class Reliance:
    """The model region of a run, from the stages that :class:`Replay` reads and the results."""

    def __init__(self, stages: Stages) -> None:
        self._stages, self._replay = stages, Replay(stages)
        region = stages["calibration"]["region"]["region"].iloc[0]
        accounts = stages["balanced"]["accounts"]
        accounts = accounts[(accounts["region"] == region) & accounts["kind"].isin(["fishing", "processing"])]
        nodes = pd.concat(tables["lineage"] for tables in stages.values() if "lineage" in tables).drop_duplicates("ref")
        self._graph, self._jobs = Graph(nodes), [ref for ref in accounts["jobs_ref"] if ref]
        self._seafood, self._behind_jobs = set(accounts["sam_account"]), self._graph.behind(self._jobs)
        leaves = nodes[nodes["ref"].isin(self._behind_jobs) & nodes["grade"].notna() & (nodes["inputs"].map(len) == 0)]
        leaves = leaves.assign(source=leaves["ref"].str.removeprefix("source:").str.split(":").str[0])
        self.inputs = pd.concat([self._replay.inputs, leaves[self._replay.inputs.columns]], ignore_index=True)
        self.inputs = self.inputs.drop_duplicates("ref")

    def _supported(self, values: Values, count: int) -> dict[str, np.ndarray]:
        """What the seafood industries' spending brings the other industries and households, at fixed prices."""
        roles = self._stages["calibration"]["accounts"].set_index("account")["role"]
        sam, at = (
            np.zeros((count, len(roles), len(roles))),
            {account: place for place, account in enumerate(roles.index)},
        )
        for ref, (receiver, payer) in self._replay.sam_cells.items():
            sam[:, at[receiver], at[payer]] = values[ref]
        seafood, industry = roles.index.isin(self._seafood), (roles == Role.INDUSTRY).to_numpy()
        # Exports pass through the commodity, but are no part of what local buyers draw on.
        exports = sam[:, :, roles == Role.OUTSIDE].sum(axis=2) * (roles == Role.COMMODITY).to_numpy()
        made = sam[:, industry].sum(axis=1)
        sam[:, industry] *= np.divide(made - exports, made, out=np.ones_like(made), where=made > 0).clip(0)[:, None]
        inside, paid = roles.isin(_SPENDING).to_numpy() & ~seafood, sam.sum(axis=1)[:, None]
        shares = np.divide(sam, paid, out=np.zeros_like(sam), where=paid > 0)[:, inside][:, :, inside]
        spent = sam[:, inside][:, :, seafood].sum(axis=2, keepdims=True)
        effects = np.linalg.solve(np.eye(inside.sum()) - shares, spent)[:, :, 0]
        return {
            "Other industries' sales that the fishery supports": effects[:, industry[inside]].sum(axis=1),
            "Residents' income that the fishery supports": effects[:, roles[inside] == Role.HOUSEHOLD].sum(axis=1),
        }

    def results(self, draws: dict[str, np.ndarray], count: int) -> pd.DataFrame:
        """One row a draw. The policy is the first scenario, under the last model that it was solved for."""
        moved, known = dict(draws), set(self._replay.inputs["ref"])
        self._graph.recompute(self._behind_jobs, moved)
        jobs = sum((moved.get(ref, self._graph.values[ref]) for ref in self._jobs), np.zeros(count))
        values = self._replay.run({ref: each for ref, each in draws.items() if ref in known})
        solved = self._stages["results"]["results"]
        policy = solve_draws(self._stages, values, solved["scenario"].iloc[0], [int(solved["model"].max())])
        return pd.DataFrame(
            {
                "Seafood jobs": jobs,
                **self._supported(values, count),
                "Rent in the main case": policy["rent"],
                "Change in welfare in the main case": policy["welfare_change"],
            }
        )

    def swings(self, ranges: pd.DataFrame, seed: int) -> pd.DataFrame:
        """Each ``result``'s ``value``, and its root-mean-square change in percent as each kind of ``input`` moves."""
        ranges = ranges[ranges["grade"].isin(WEAK)].merge(self.inputs[["ref", "source", "label"]])
        kinds, random = ranges.apply(kind_of, axis=1), np.random.default_rng(seed)
        moving = np.array(["", *np.repeat(kinds.unique(), DRAWS)])
        draws = {}
        for row, kind in zip(ranges.itertuples(), kinds, strict=True):
            draws[row.ref] = np.full(len(moving), row.value)
            draws[row.ref][moving == kind] = random.permutation([row.low, row.high] * (DRAWS // 2))
        results = self.results(draws, len(moving))
        base = results.iloc[0]
        changes = ((results - base) ** 2).groupby(moving).mean().drop(index="") ** 0.5
        swings = (100 * changes / base.abs().where(base.abs() > 1e-9)).rename_axis(index="input", columns="result")
        table = swings.stack().dropna().round(3).rename("swing_pct").reset_index()
        return table.assign(value=table["result"].map(base))[["result", "value", "input", "swing_pct"]]


def ranking(swings: pd.DataFrame) -> pd.DataFrame:
    """The kinds of input by their mean swing. A result near zero can swing without bound, so each counts to 100%."""
    mean = (
        swings["swing_pct"].clip(upper=100).groupby(swings["input"]).mean().sort_values(ascending=False, kind="stable")
    )
    largest = swings.sort_values("swing_pct", kind="stable").groupby("input").last()
    table = largest.loc[mean.index].rename(columns={"result": "moves_most"}).assign(mean_swing_pct=mean).reset_index()
    table = table.assign(rank=table.index + 1, cure=[KINDS[kind].cure for kind in table["input"]])
    return table[["rank", "input", "mean_swing_pct", "moves_most", "swing_pct", "cure"]]
