"""Open and closed input-output models and SAM models: equations 5 to 27 of Seung and Waters (2005)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import pandas as pd

from seasam.errors import SeasamError, listing, suggest
from seasam.impacts.leontief import Leontief, coefficients, in_row_order, require_accounts, spread
from seasam.impacts.mixed import MixedModel
from seasam.roles import Role

Amounts: TypeAlias = Mapping[str, float] | pd.Series
VALUE_ADDED = (Role.LABOR, Role.CAPITAL, Role.TAX)
ENDOGENOUS = {
    "open": (Role.INDUSTRY, Role.COMMODITY),
    "closed": (Role.INDUSTRY, Role.COMMODITY, Role.LABOR, Role.HOUSEHOLD),
    "sam": (Role.INDUSTRY, Role.COMMODITY, *VALUE_ADDED, Role.HOUSEHOLD),
}


@dataclass(frozen=True, eq=False)
class FixedPriceModel:
    """The ``coefficients`` and base-year ``outputs`` of the endogenous accounts.

    ``per_unit`` has a column for each measure, starting with ``output``: how much of it one unit of an account holds.
    """

    coefficients: pd.DataFrame
    outputs: pd.Series
    per_unit: pd.DataFrame

    @cached_property
    def system(self) -> Leontief:
        return Leontief(self.coefficients)

    def multipliers(self, ratios: bool = False) -> pd.DataFrame:
        """Each measure per unit of final demand for each account, or with ``ratios`` per unit of its direct effect.

        ``output`` counts industries only. Where there are other accounts, ``all_accounts`` adds up the whole column
        of the inverse, as equation 19 does.
        """
        weights = self.per_unit if self.per_unit["output"].all() else self.per_unit.assign(all_accounts=1.0)
        effects = self.system.effects(weights)
        return (effects / weights.where(weights != 0) if ratios else effects).rename_axis("account")

    def impact(self, demand: Amounts | None = None, supply: Amounts | None = None) -> pd.DataFrame:
        """The change in every account and measure, when final ``demand`` changes or output is set by ``supply``.

        Any ``supply`` makes this the mixed model. An account with a supply of zero is held at its base.
        """
        accounts, wanted = self.outputs.index, {} if demand is None else demand
        given = {} if supply is None else dict(supply)
        for shock in (spread(wanted, accounts), spread(given, accounts)):
            for name in accounts[shock < -self.outputs.abs() * (1 + 1e-12)]:
                raise SeasamError(
                    f"A cut of {-shock[name]:,.6g} in '{name}' is more than its whole output, "
                    f"{self.outputs[name]:,.6g}. Check the amount and its unit."
                )
        if given:
            change, final = (each for _, each in MixedModel(self.coefficients, given).solve(given, wanted).items())
        else:
            change, final = self.system.solve(wanted), spread(wanted, accounts)
        percent = 100 * change / self.outputs.where(self.outputs != 0)
        table = pd.DataFrame({"baseline": self.outputs, "change": change, "percent": percent, "final_demand": final})
        return table.join(self.per_unit.mul(change, axis=0) + 0.0).rename_axis("account")


def _per_unit(outputs: pd.Series, industries: pd.Index, measures: Mapping[str, Amounts] | None) -> pd.DataFrame:
    per_unit = {"output": pd.Series(outputs.index.isin(industries), outputs.index, dtype=float)}
    for name, amounts in (measures or {}).items():
        per_unit[name] = (spread(amounts, outputs.index) / outputs.where(outputs != 0)).fillna(0.0)
    return pd.DataFrame(per_unit)


def io_model(flows: pd.DataFrame, outputs: Amounts, measures: Mapping[str, Amounts] | None = None) -> FixedPriceModel:
    """The open model (Type I) of the square table of ``flows`` between industries.

    ``measures`` holds base-year amounts by industry, such as income and employment.
    """
    direct = coefficients(in_row_order(flows), outputs)
    totals = pd.Series(outputs, dtype=float)[direct.index]
    if (totals < 0).any():
        raise SeasamError(f"The output of {listing(totals.index[totals < 0])} is negative. Correct it.")
    return FixedPriceModel(direct, totals, _per_unit(totals, direct.index, measures))


def close_model(
    model: FixedPriceModel, spending: Amounts, household_income: float | None = None, name: str = "Households"
) -> FixedPriceModel:
    """The closed model (Type II): households earn the measure ``income``, and spend in proportion to it.

    ``spending`` is divided by ``household_income`` (equation 14), which is by default what the industries pay.
    """
    if "income" not in model.per_unit:
        raise SeasamError("A closed model needs the income that each industry pays to households. Name its row.")
    if name in model.outputs.index:
        raise SeasamError(f"'{name}' is already endogenous, so the model cannot be closed with it again.")
    earned = model.per_unit["income"]
    total = earned @ model.outputs if household_income is None else household_income
    if not 0 < total < float("inf"):
        raise SeasamError(f"Household income is {total:g}. Give an amount above zero.")
    accounts = model.outputs.index.append(pd.Index([name]))
    direct = model.coefficients.reindex(index=accounts, columns=accounts, fill_value=0.0)
    direct.loc[name] = spread(earned, accounts)
    direct[name] = spread(spending, accounts) / total
    outputs = model.outputs.reindex(accounts, fill_value=float(total))
    return FixedPriceModel(direct, outputs, model.per_unit.reindex(accounts, fill_value=0.0))


def sam_model(
    sam: pd.DataFrame,
    exogenous: Iterable[str],
    industries: Iterable[str] | None = None,
    measures: Mapping[str, Amounts] | None = None,
) -> FixedPriceModel:
    """The SAM model (equations 24 to 26). Unless ``industries`` are named, output counts all endogenous accounts."""
    table, outside = in_row_order(sam), list(exogenous)
    require_accounts(outside, table.index)
    inside = table.index[~table.index.isin(outside)]
    counted = inside if industries is None else pd.Index(list(industries))
    require_accounts(counted, inside, "endogenous account")
    totals = table[inside].sum(skipna=False)
    # Cells that cancel leave no total, and neither has an account that pays but receives nothing.
    totals = totals.mask((totals.abs() <= 1e-12 * table[inside].abs().sum()) | (table.loc[inside] == 0).all(axis=1), 0)
    direct = coefficients(table[inside], totals).loc[inside]
    return FixedPriceModel(direct, totals, _per_unit(totals, counted, measures))


def exports_apart(sam: pd.DataFrame, roles: Mapping[str, str], exogenous: Iterable[str] | None = None) -> pd.DataFrame:
    """The SAM with exports bought from industries, so that a commodity's column gives its true local share.

    Exports are all made here. Left in the commodity, they would pass for local supply to local buyers.
    """
    industries, goods, buyers = (
        [name for name in sam.index if roles[name] == role] for role in (Role.INDUSTRY, Role.COMMODITY, Role.OUTSIDE)
    )
    sam = sam.astype(float)
    for outside in buyers if exogenous is None else [name for name in exogenous if name in buyers]:
        made = sam.loc[industries, goods]
        exported = made * (sam.loc[goods, outside] / made.sum()).fillna(0.0).clip(0, 1)
        sam.loc[industries, goods] -= exported
        sam.loc[industries, outside] += exported.sum(axis=1)
        sam.loc[goods, outside] -= exported.sum()
    return sam


def regional_model(
    sam: pd.DataFrame,
    roles: Mapping[str, str],
    jobs: Amounts | None = None,
    kind: str = "sam",
    exogenous: Iterable[str] | None = None,
) -> FixedPriceModel:
    """The ``open``, ``closed`` or ``sam`` model of a SAM whose accounts have roles, as the built SAM's do.

    ``exogenous`` replaces the choice that ``kind`` makes. ``income`` is what industries pay to labor.
    """
    if kind not in ENDOGENOUS:
        raise SeasamError(f"There is no model '{kind}'. {suggest(kind, ENDOGENOUS)}")
    role = pd.Series(dict(roles), dtype="str").reindex(sam.index)
    if (unknown := ~role.isin(list(Role))).any():
        raise SeasamError(f"{listing(sam.index[unknown])} has no known role. The roles are {listing(Role, 16)}.")
    outside = list(sam.index[~role.isin(ENDOGENOUS[kind])] if exogenous is None else exogenous)
    industries = sam.index[(role == Role.INDUSTRY) & ~sam.index.isin(outside)]
    measures = {
        "income": sam.loc[role == Role.LABOR, industries].sum(),
        "value_added": sam.loc[role.isin(VALUE_ADDED), industries].sum(),
    }
    if jobs is not None and (employed := pd.Series(dict(jobs), dtype=float).reindex(industries)).gt(0).any():
        measures["employment"] = employed.fillna(0.0)
    sam = exports_apart(in_row_order(sam), roles, outside)
    # A commodity that is all exported is left with nothing, but for rounding.
    sam = sam.mask(sam.abs() < 1e-14 * sam.abs().max().max(), 0.0)
    model = sam_model(sam, outside, industries, measures)
    households = (role[model.outputs.index] == Role.HOUSEHOLD).astype(float)
    if not households.any():
        return model
    # What households pay one another is no new income.
    new_income = households * (1 - households @ model.coefficients)
    return replace(model, per_unit=model.per_unit.assign(household_income=new_income))
