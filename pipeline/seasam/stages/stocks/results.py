"""One stock's results as flat tables, and the folder that holds them. The command and the target share both."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from seasam.errors import SeasamError
from seasam.stocks import CatchOnly, ControlRule, QuotaRules, StockFit, projections, quota_rules, retrospective_runs
from seasam.stocks.control import kobe_draws, next_status, supports_rule
from seasam.stocks.fit import MOSTLY_PRIOR, last_fished_year
from seasam.stocks.retrospective import mohns_rho
from seasam.tables import write_csv

RETROSPECTIVE_RUNS = 5
# Mohn's rho beyond this, and an optimum above this many times MSY, each get a note.
LARGE_RHO, LARGE_OPTIMUM = 0.2, 1.25


@dataclass(frozen=True)
class Outlook:
    """What is asked of a fit, beyond its estimates."""

    discount_rate: float
    price_flexibility: float | None = None
    control_rule: ControlRule = field(default_factory=ControlRule)
    catches: Sequence[float] | None = None
    horizon: int = 10
    retrospective: int | None = None
    seed: int = 1


def rules_or_reason(fit: StockFit, outlook: Outlook) -> tuple[QuotaRules | None, list[str]]:
    """An estimate is worth having even where no quota follows from it."""
    if not fit.identified:
        return None, ["The stock's size or yield is not identified, so there is no revenue optimum."]
    try:
        rules = quota_rules(fit, outlook.discount_rate, outlook.price_flexibility, outlook.seed, outlook.control_rule)
    except SeasamError as reason:
        return None, [str(reason)]
    note = "The revenue optimum is not advice: it has no cost of fishing, and no margin for error in the parameters."
    if (times := rules.summary.at["next_quota", "value"] / fit.parameters.at["msy", "estimate"]) > LARGE_OPTIMUM:
        note += f" Next year it would take {times:.1f} times MSY, by fishing the stock down once."
    if rules.summary.at["price_slope", "value"] == 0:
        note += " At a constant price it goes to the steady state at once; a price flexibility makes it gentler."
    return rules, [note]


def status_line(fit: StockFit) -> str:
    rows = fit.parameters.loc[["b_bmsy", "f_fmsy"]].set_axis(["B/Bmsy", "F/Fmsy"])
    parts = [
        f"{each.Index} is not identified"
        if np.isnan(each.estimate)
        else f"{each.Index} is {each.estimate:.2f} ({each.low:.2f} to {each.high:.2f}"
        + f"{', mostly prior' * (each.status == MOSTLY_PRIOR)})"
        for each in rows.itertuples()
    ]
    return f"In {last_fished_year(fit.series)}, {' and '.join(parts)}."


def _rule_rows(fit: StockFit, rule: ControlRule) -> pd.DataFrame | None:
    if fit.draws is None or not supports_rule(fit):
        return None
    msy, verdict = fit.parameters.loc["msy", ["estimate", "status"]]
    (stock_msy, yields), year = fit.draws.growth.steady_state(0), fit.series.index[-1] + 1
    low, high = np.quantile(rule.quota(fit.draws.next_stock / stock_msy, yields), [0.025, 0.975])
    rows = [
        (
            "rule_quota",
            f"Quota for {year}, by the control rule" + ", mostly prior" * (verdict == MOSTLY_PRIOR),
            rule.quota(next_status(fit)[0], msy),
        ),
        ("rule_quota_low", "The low end of its 95% interval", low),
        ("rule_quota_high", "The high end of its 95% interval", high),
        ("rule_rate", "Control rule: highest harvest rate, over Fmsy", rule.rate),
        ("rule_trigger", "Control rule: B/Bmsy below which that rate is cut", rule.trigger),
        ("rule_limit", "Control rule: B/Bmsy at which fishing stops", rule.limit),
    ]
    return pd.DataFrame(rows, columns=["quantity", "meaning", "value"]).astype({"value": float})


def _retrospective(fit: StockFit, asked: int | None) -> tuple[dict[str, pd.DataFrame], list[str]]:
    """A maximum-likelihood fit takes seconds, so it is run again only on request."""
    wanted = RETROSPECTIVE_RUNS * (not fit.priors.empty) if asked is None else asked
    if not wanted or fit.status["b_bmsy"].isna().all():
        return {}, []
    runs = retrospective_runs(fit, wanted)
    made, rho = runs["last_year"].nunique() - 1, mohns_rho(runs)
    notes = [f"Only {made} of {wanted} retrospective runs had enough years."] * (made < wanted)
    for name, value in zip(("B/Bmsy", "F/Fmsy"), rho["rho"], strict=True):
        if abs(value) > LARGE_RHO:
            notes.append(
                f"With fewer years, the last year's {name} came out {abs(value):.0%} "
                f"{'higher' if value > 0 else 'lower'} on average than it does now. Today's may be revised likewise."
            )
    return {"retrospective": runs, "mohns_rho": rho} if made else {}, notes


def fit_tables(fit: StockFit, rules: QuotaRules | None, notes: list[str], outlook: Outlook) -> dict[str, pd.DataFrame]:
    residuals = fit.residuals.melt(var_name="equation", value_name="residual", ignore_index=False).dropna()
    tables, more_notes = _retrospective(fit, outlook.retrospective)
    tables |= {
        "parameters": fit.parameters.reset_index(),
        "residuals": residuals.reset_index(),
        "diagnostics": fit.diagnostics.reset_index(),
    }
    if fit.biomass["smoothed"].notna().any():
        tables["biomass"] = fit.series[["catch"]].join(fit.biomass, how="right").reset_index()
    if fit.status["b_bmsy"].notna().any():
        tables["status"] = fit.status.reset_index()
    if not fit.indices.empty:
        tables |= {"priors": fit.priors.reset_index(), "indices": fit.indices}
    if fit.draws is None:
        more_notes.append("The stock's status or yield is not identified, so there are no projections.")
    else:
        more_notes += ["MSY is too uncertain for the control rule to give a quota."] * (not supports_rule(fit))
        tables["kobe"] = kobe_draws(fit)
        tables["projections"] = projections(fit, outlook.catches, outlook.horizon, outlook.control_rule, outlook.seed)
    quotas = [_rule_rows(fit, outlook.control_rule), None if rules is None else rules.summary.reset_index()]
    if any(each is not None for each in quotas):
        tables["quota"] = pd.concat(quotas, ignore_index=True)
    if rules is not None:
        tables |= {"quota_schedule": rules.schedule, "quota_comparison": rules.comparison}
    return tables | {"notes": pd.DataFrame({"note": [*fit.notes, *more_notes, *notes]}, dtype="str")}


def catch_only_tables(estimate: CatchOnly, catch: pd.Series) -> dict[str, pd.DataFrame]:
    note = "From catch and priors alone: depletion mostly repeats its prior, and there is no quota rule."
    return {
        "parameters": estimate.parameters.reset_index(),
        "biomass": catch.to_frame().join(estimate.biomass, how="right").reset_index(),
        "notes": pd.DataFrame({"note": [note]}),
    }


def write_results(folder: Path, title: str, unit: str, tables: Mapping[str, pd.DataFrame]) -> None:
    """Write the tables and their pictures."""
    from seasam.report.style import save
    from seasam.stages.stocks import charts as stock_charts
    from seasam.stages.stocks.status_charts import status_figures

    figures = status_figures(title, tables)
    if "biomass" in tables:
        biomass = tables["biomass"].set_index("year")
        figures["biomass"] = stock_charts.biomass_chart(title, unit, biomass, biomass["catch"].dropna())
    if "residuals" in tables:
        residuals = tables["residuals"].pivot(index="year", columns="equation", values="residual")
        figures["residuals"] = stock_charts.residual_chart(title, residuals)
    if "quota_schedule" in tables:
        summary = tables["quota"].set_index("quantity")["value"]
        figures["quota"] = stock_charts.quota_chart(title, unit, tables["quota_schedule"], summary)
    if "path" in tables:
        figures["path"] = stock_charts.path_chart(title, unit, tables["path"])
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        write_csv(table, folder / f"{name}.csv")
    for name, figure in figures.items():
        save(figure, folder / f"{name}.png")
