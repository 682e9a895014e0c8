"""Solving a study: its own scenario, its factorial grid and its sample of the inputs.

Outcomes are kept wide, one row a solve and one column for each ``table|measure|account``. Grids and samples are
solved in fixed blocks, so that no digit depends on how the blocks are shared among jobs.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seasam.cge import measures, sampling
from seasam.cge.base_year import BaseYears
from seasam.cge.batch import Solved
from seasam.cge.draws import solve_scenarios, solve_years
from seasam.cge.economy import Economy
from seasam.cge.notes import Note, notes_on
from seasam.cge.quantities import Cases
from seasam.cge.scenario import Scenario
from seasam.errors import SeasamError
from seasam.stages.cge.draws import Tables, years_of
from seasam.stages.cge.economy import economy_of
from seasam.stages.cge.study import BLOCK, Study

ACCOUNT_OF = {"fleets": "fleet", "sectors": "sector", "households": "household"}
# The tables that come with `results`.
DETAILS = (*ACCOUNT_OF, "welfare", "notes")
# These are amounts and not changes, so being above zero is no gain.
LEVELS = ("rent", "shadow_lease_rate", "landings_tax", "output", "jobs", "value_added")
STAYERS = "stayer_welfare_change"
_KEYS = ["scenario", "model"]


def blocks(count: int) -> list[range]:
    return [range(first, min(first + BLOCK, count)) for first in range(0, count, BLOCK)]


def _columns(wide: pd.DataFrame, table: str = "") -> list[str]:
    return [name for name in wide.columns if name.count("|") >= 2 and name.startswith(table)]


def headline_of(wide: pd.DataFrame) -> pd.DataFrame:
    """The keys of each solve, the region's and the main fleet's measures, and how the solve went."""
    ours, checks = _columns(wide, "results|"), ["max_residual", "failure"]
    keys = wide.columns.drop([*_columns(wide), *checks])
    named = wide[[*keys, *ours, *checks]].rename(columns={name: name.split("|")[1] for name in ours})
    # The newest column goes last, so that the others keep their places in files.
    return named[[*named.columns.drop(STAYERS), STAYERS]]


def tables_of(wide: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """``results``, ``fleets``, ``sectors``, ``households`` and ``welfare``."""
    tables = {"results": headline_of(wide)}
    for table, title in ACCOUNT_OF.items():
        parts = [name.split("|", 2) for name in _columns(wide, f"{table}|")]
        names, accounts = (list(dict.fromkeys(part[at] for part in parts)) for at in (1, 2))
        keys = wide[_KEYS].take(np.arange(len(wide)).repeat(len(accounts))).reset_index(drop=True)
        found = {name: wide[[f"{table}|{name}|{each}" for each in accounts]].to_numpy().ravel() for name in names}
        tables[table] = keys.assign(**{title: accounts * len(wide)}, **found)
    welfare = {name: name.split("|")[1] for name in _columns(wide, "welfare|")}
    return tables | {"welfare": wide[[*_KEYS, *welfare]].rename(columns=welfare)}


@dataclass(frozen=True)
class Sample:
    """The uncertain ``inputs``, and their quantiles in each draw."""

    inputs: pd.DataFrame
    quantiles: np.ndarray

    @classmethod
    def of(cls, inputs: pd.DataFrame, method: str, draws: int, seed: int) -> Sample:
        return cls(inputs, sampling.design(method, draws, len(inputs), seed))

    def values(self, draws: Sequence[int]) -> dict[str, np.ndarray]:
        return {
            row.ref: sampling.drawn(column, row.distribution, row.low, row.value, row.high)
            for row, column in zip(self.inputs.itertuples(), self.quantiles[draws].T, strict=True)
        }


class Model:
    """The calibrated model of a project, from the tables of its calibration stage."""

    def __init__(self, calibration: Tables) -> None:
        self._calibration, self._fleet = calibration, calibration["region"]["fleet"].iloc[0]
        self.economy: Economy = economy_of(calibration)

    def _outcomes(self, cases: Cases, solved: Solved) -> pd.DataFrame:
        economy, v = self.economy, solved.values
        with np.errstate(all="ignore"):
            headline, parts = measures.headline(economy, cases, v, self._fleet), measures.by_part(cases, v)
            found = {
                "fleets": (list(economy.fleets), measures.by_fleet(economy, cases, v)),
                "sectors": (economy.industries, measures.by_sector(cases, v)),
                "households": (economy.households, measures.by_household(cases, v)),
            }
        columns = {f"results|{name}|": values for name, values in headline.items()}
        columns |= {f"welfare|{name}|": values for name, values in parts.items()}
        for table, (accounts, by_name) in found.items():
            for name, values in by_name.items():
                columns |= {f"{table}|{name}|{each}": values[:, at] for at, each in enumerate(accounts)}
        failures = [solved.failures.get(row, "") for row in range(len(cases.model))]
        return pd.DataFrame({"model": cases.model, **columns, "max_residual": solved.max_residuals}).assign(
            failure=failures
        )

    def _compared(self, study: Study, years: BaseYears | None) -> list[pd.DataFrame]:
        """The study's outcomes and, if it has a reference, their differences from it."""

        def outcomes(scenario: Scenario) -> pd.DataFrame:
            if years is None:
                return self._outcomes(*solve_scenarios(self.economy, [scenario], study.models, strict=True))
            return self._outcomes(*solve_years(self.economy, years, scenario, study.models))

        try:
            own = outcomes(study.scenario)
        except SeasamError as error:
            raise SeasamError(f"{study.origin}: {error}") from None
        found = {study.name: own}
        if study.reference:
            name, other, columns = study.reference[0], outcomes(study.reference[1]), _columns(own)
            why = own["failure"].mask((own["failure"] == "") & (other["failure"] != ""), f"{name}: " + other["failure"])
            found[f"{study.name} minus {name}"] = pd.concat(
                [own["model"], own[columns] - other[columns]], axis=1
            ).assign(max_residual=np.maximum(own["max_residual"], other["max_residual"]), failure=why)
        return [pd.concat([pd.Series(name, wide.index, name="scenario"), wide], axis=1) for name, wide in found.items()]

    def central(self, study: Study) -> pd.DataFrame:
        """The outcomes with every input at its own value."""
        return pd.concat(self._compared(study, None), ignore_index=True)

    def notes(self, studies: Sequence[Study]) -> pd.DataFrame:
        rows = []
        for study in studies:
            cases, solved = solve_scenarios(self.economy, [study.scenario], study.models)
            rows += [(study.name, *note) for note in notes_on(self.economy, study.scenario, cases, solved.values)]
        return pd.DataFrame(rows, columns=["scenario", *Note._fields], dtype="str")

    def grid(self, study: Study, numbers: range) -> pd.DataFrame:
        """The headline results at some points of the factorial grid, with a column for each factor."""
        points = [study.point(number) for number in numbers]
        scenarios = [study.at(point) for point in points]
        try:
            found = headline_of(self._outcomes(*solve_scenarios(self.economy, scenarios, study.models)))
        except SeasamError as error:
            raise SeasamError(f"{study.origin}, under `vary`: {error}") from None
        labels = [{".".join(keys): "null" if at is None else str(at) for keys, at in each.items()} for each in points]
        keys = pd.DataFrame([{"scenario": study.name, **each} for each in labels for _ in study.models])
        return pd.concat([keys, found], axis=1)

    def drawn(self, study: Study, draws: range, values: Mapping[str, np.ndarray]) -> pd.DataFrame:
        """The outcomes in some draws, given the ``values`` of the lineage's nodes in them."""
        parts = self._compared(study, years_of(self.economy, self._calibration, values))
        for part in parts:
            part.insert(1, "draw", np.repeat(draws, len(study.models)))
        return pd.concat(parts, ignore_index=True)


def _drivers(sample: Sample, solved: pd.DataFrame) -> list[pd.DataFrame]:
    outcomes = solved[_columns(solved, "results|")].dropna(axis=1)
    shares, signs = sampling.variance_shares(sample.quantiles[solved["draw"]], outcomes.to_numpy())
    return [
        pd.DataFrame(
            {"measure": name.split("|")[1], **sample.inputs[["input", "ref"]], "variance_share": shares[:, at]}
        )
        .assign(direction=np.where(signs[:, at] > 0, "raises", "lowers"))
        .sort_values("variance_share", ascending=False, kind="stable")
        .query("variance_share > 0")
        for at, name in enumerate(outcomes.columns)
    ]


def summed_up(study: Study, central: pd.DataFrame, drawn: pd.DataFrame, sample: Sample) -> dict[str, pd.DataFrame]:
    """``intervals``, ``account_intervals`` and ``drivers`` over the draws that solved, and all the ``draws``."""
    columns, spreads, drivers = [name for name in _columns(drawn) if not name.startswith("welfare|")], [], []
    names = pd.DataFrame([name.split("|", 2) for name in columns], columns, ["table", "measure", "account"])
    centers = central.set_index(_KEYS)
    for (scenario, model), rows in drawn.groupby(_KEYS, sort=False):
        solved, key = rows[rows["failure"] == ""], {"scenario": scenario, "model": model}
        spread = sampling.intervals(solved[columns])
        if scenario == study.name:
            spread["probability_of_gain"] = spread["probability_of_gain"].mask(names["measure"].isin(LEVELS))
        center = centers.loc[(scenario, model), columns].astype(float)
        counts = {"solved": len(solved), "failed": len(rows) - len(solved)}
        spreads.append(pd.DataFrame({**key, **names, "central": center, **spread, **counts}))
        drivers += [pd.DataFrame({**key, **each}) for each in _drivers(sample, solved)]
    spread = pd.concat(spreads, ignore_index=True)
    is_headline = spread.pop("table") == "results"
    return {
        "intervals": spread[is_headline].drop(columns="account").reset_index(drop=True),
        "account_intervals": spread[~is_headline].reset_index(drop=True),
        "drivers": pd.concat(drivers, ignore_index=True),
        "draws": headline_of(drawn).sort_values("scenario", kind="stable", ignore_index=True),
    }
