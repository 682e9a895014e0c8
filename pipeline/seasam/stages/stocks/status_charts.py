"""The pictures of a stock's status, its future, and how far they can be trusted."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.ticker import NullFormatter

from seasam.report.style import INK, MUTED, SEQUENCE
from seasam.stages.stocks.charts import ACCENT, finish, grid_of_panels, limit_height, panel_title

RATIOS = {"b_bmsy": "B/Bmsy", "f_fmsy": "F/Fmsy"}
# By whether the stock is above Bmsy, and the harvest rate above Fmsy.
QUADRANTS = {
    (True, False): ("Above Bmsy, no overfishing", "#bfe3c0"),
    (True, True): ("Above Bmsy, overfishing", "#fbd9a8"),
    (False, False): ("Below Bmsy, no overfishing", "#fbf3b4"),
    (False, True): ("Below Bmsy, overfishing", "#f2b8b2"),
}


def _band(axes: Axes, table: pd.DataFrame, name: str) -> None:
    low, high = table[f"{name}_low"], table[f"{name}_high"]
    axes.fill_between(table.index, low, high, color=SEQUENCE[0], alpha=0.5, lw=0, label="95% band")


def kobe_chart(title: str, status: pd.DataFrame, draws: pd.DataFrame | None, remark: str) -> Figure:
    figure, (axes,) = grid_of_panels(f"{title}: Kobe plot{remark}", 1, 1, height=6.2)
    path = status[list(RATIOS)].dropna()
    reach = path.max() if draws is None else np.maximum(path.max(), np.minimum(draws.quantile(0.975), 2 * path.max()))
    right, top = np.maximum(1.08 * reach, 2)
    for (above, over), (label, color) in QUADRANTS.items():
        if draws is not None:
            chance = (((draws["b_bmsy"] >= 1) == above) & ((draws["f_fmsy"] > 1) == over)).mean()
            label = f"{label}: {chance:.0%}"
        size = (right if above else 1, top if over else 1)
        axes.add_patch(Rectangle((float(above), float(over)), *size, color=color, lw=0, label=label, zorder=0))
    if draws is not None:
        label = f"Draws for {path.index[-1]}"
        axes.plot(draws["b_bmsy"], draws["f_fmsy"], ".", color=MUTED, ms=4, alpha=0.3, mew=0, label=label)
    axes.plot(path["b_bmsy"], path["f_fmsy"], "-o", color=SEQUENCE[3], lw=1.2, ms=3, label="Each year")
    for year, marker in ((path.index[0], "s"), (path.index[-1], "o")):
        axes.plot(*path.loc[year], marker, color=INK, mfc="white", ms=9, mew=2, label=str(year), clip_on=False)
    axes.set(xlim=(0, right), ylim=(0, top), xlabel="Stock over Bmsy", ylabel="Harvest rate over Fmsy")
    axes.grid(False)
    figure.legend(loc="outside lower center", ncols=4, fontsize=9)
    return figure


def status_chart(
    title: str, status: pd.DataFrame, runs: pd.DataFrame | None = None, rho: pd.Series | None = None
) -> Figure:
    """The two ratios by year, and with ``runs``, as each shorter series gives them."""
    figure, panels = grid_of_panels(f"{title}: {'status' if runs is None else 'retrospective runs'}", 2, 1)
    for axes, (name, label) in zip(panels, RATIOS.items(), strict=True):
        axes.plot(status[name], color=SEQUENCE[3], lw=2, label="Estimate" if runs is None else "All years", zorder=3)
        _band(axes, status, name)
        shorter = [] if runs is None else list(runs.groupby("last_year"))[:-1]
        for (year, rows), shade in zip(shorter, np.linspace(0.95, 0.4, len(shorter)), strict=True):
            color = colormaps["Oranges"](shade)
            axes.plot(rows["year"], rows[name], "-o", color=color, lw=1.2, ms=4, markevery=[-1], label=f"To {year}")
        axes.axhline(1, color=MUTED, lw=0.8, ls="--")
        panel_title(axes, label if rho is None else f"{label}; Mohn's rho is {rho[name]:+z.2f}")
        limit_height(axes, max(status[name].max(), 1, 0 if runs is None else runs[name].max()))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=7, fontsize=9)
    finish(panels)
    return figure


def projection_chart(title: str, status: pd.DataFrame, projections: pd.DataFrame, remark: str) -> Figure:
    scenarios = list(projections.groupby("scenario", sort=False))
    columns = min(len(scenarios), 3)
    figure, panels = grid_of_panels(
        f"{title}: projected B/Bmsy{remark or ', with 95% bands'}", -(-len(scenarios) // columns), columns
    )
    past = status.iloc[-15:]
    highest = max(projections["b_bmsy"].max(), past["b_bmsy"].max(), 1)
    top = min(1.05 * max(projections["b_bmsy_high"].max(), highest), 2 * highest)
    for axes, (name, rows) in zip(panels, scenarios, strict=False):
        future = rows.set_index("year")
        whole, (kind, _, amount) = pd.concat([past, future]), str(name).partition(" ")
        _band(axes, whole, "b_bmsy")
        axes.plot(whole["b_bmsy"].loc[: future.index[0]], color=SEQUENCE[3], lw=2)
        axes.plot(future["b_bmsy"], color=ACCENT, lw=2)
        axes.axhline(1, color=MUTED, lw=0.8, ls="--")
        axes.set_ylim(0, top)
        label = f"Catch of {float(amount):,.12g}" if kind == "catch" else "Control rule"
        panel_title(axes, f"{label}\n{future['above_bmsy_chance'].iloc[-1]:.0%} above Bmsy in {future.index[-1]}")
    for axes in panels[len(scenarios) :]:
        axes.set_visible(False)
    finish(panels)
    return figure


def prior_chart(title: str, priors: pd.DataFrame) -> Figure:
    heading = f"{title}: how far the data moved each prior"
    figure, panels = grid_of_panels(heading, len(priors), 1, height=1 + 0.8 * len(priors), share=False)
    for axes, row in zip(panels, priors.itertuples(), strict=True):
        for height, ends, middle, color, label in (
            (1, (row.prior_low, row.prior_high), row.prior_median, SEQUENCE[0], "Prior: median and 95% range"),
            (0, (row.low, row.high), row.median, SEQUENCE[3], "With the data"),
        ):
            axes.plot(ends, [height] * 2, color=color, lw=5, solid_capstyle="butt", label=label)
            axes.plot(middle, height, "o", color=INK, mfc="white", ms=6)
        axes.set(xscale="log", ylim=(-0.8, 1.8), yticks=[])
        ticks = np.geomspace(row.prior_low, row.prior_high, 3)
        axes.set_xticks(ticks, [f"{float(f'{each:.3g}'):,.10g}" for each in ticks], fontsize=9)
        axes.xaxis.set_minor_formatter(NullFormatter())
        change = f"{abs(row.narrowing):.0%} {'narrower' if row.narrowing >= 0 else 'wider'}"
        panel_title(axes, f"{row.meaning}: {change}")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def index_chart(title: str, indices: pd.DataFrame) -> Figure:
    groups = list(indices.groupby("index", sort=False))
    columns = 1 + (len(groups) > 3)
    figure, panels = grid_of_panels(f"{title}: the indices and their fit", -(-len(groups) // columns), columns)
    for axes, (name, rows) in zip(panels, groups, strict=False):
        when = rows["year"] + rows["timing"]
        axes.plot(when, rows["observed"], "o", color=ACCENT, ms=3.5, label="Observed", zorder=3)
        axes.plot(when, rows["fitted"], color=SEQUENCE[3], lw=2, label="Fitted")
        axes.fill_between(when, rows["low"], rows["high"], color=SEQUENCE[0], alpha=0.5, lw=0, label="95% band")
        panel_title(axes, str(name))
        limit_height(axes, rows["observed"].max())
    for axes in panels[len(groups) :]:
        axes.set_visible(False)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    finish(panels)
    return figure


def status_figures(title: str, tables: Mapping[str, pd.DataFrame]) -> dict[str, Figure]:
    """A picture for each of these tables that the stock has."""
    figures = {}
    if "status" in tables:
        status = tables["status"].set_index("year")
        figures["status"] = status_chart(title, status)
        verdicts = tables["parameters"].set_index("parameter").loc[list(RATIOS), "status"]
        remark = ", resting largely on priors" * bool((verdicts == "mostly prior").any())
        if status[list(RATIOS)].notna().all(axis=1).any():
            figures["kobe"] = kobe_chart(title, status, tables.get("kobe"), remark)
        if "projections" in tables:
            figures["projections"] = projection_chart(title, status, tables["projections"], remark)
        if "retrospective" in tables:
            rho = tables["mohns_rho"].set_index("quantity")["rho"]
            figures["retrospective"] = status_chart(title, status, tables["retrospective"], rho)
    if len(tables.get("priors", ())):
        figures["priors"] = prior_chart(title, tables["priors"])
    if "indices" in tables:
        figures["indices"] = index_chart(title, tables["indices"])
    return figures
