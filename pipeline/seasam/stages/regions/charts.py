"""Who gains, where and when."""

from __future__ import annotations

from collections.abc import Iterator
from textwrap import shorten

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from seasam.cge.nation.results import NATION
from seasam.cge.sampling import NO_CHANGE
from seasam.report.style import INK, MUTED, SEQUENCE, chart
from seasam.report.words import rough, sentence
from seasam.stages.job import Tables

LOSS, MONEY = "#b4532a", "$ million a year"


def _rows(tables: Tables, table: str, **wanted: object) -> pd.DataFrame:
    rows = tables.get(table, pd.DataFrame(columns=list(wanted)))
    return rows[(rows[list(wanted)] == pd.Series(wanted)).all(axis=1)]


def _fares(who: str, amount: float) -> str:
    return f"{who} {'gains' if amount > 0 else 'loses'} {rough(abs(amount), '$ million')}"


def _by_region(central: pd.Series, spread: pd.DataFrame, names: pd.Series, home: str, about: str, unit: str) -> Figure:
    """``central`` and ``spread`` are by region and measure."""
    own, nation = central[home, "welfare_change"], central[NATION, "net_benefit"]
    reading = (
        f"{about}. Bars are households' welfare, with the pay of any who move in or out; the last adds taxes and "
        "saving. Lines hold 95% of any draws."
    )
    place = shorten(names[home], 26, placeholder="…")
    figure, axes = chart(f"{_fares(place, own)}; {_fares('the nation', nation)}", "", reading)
    box = axes.get_position()
    axes.set_position((0.29, box.y0, 0.68, box.height))
    places = np.arange(len(central))
    axes.barh(places, central, 0.7, color=np.where(central < 0, LOSS, SEQUENCE[1]))
    ends = central.clip(lower=0)
    if len(spread):
        spread = spread.reindex(central.index)
        axes.hlines(places, spread["low"], spread["high"], INK, linewidth=1)
        ends = np.fmax(ends, spread["high"])
    for row, value, end in zip(places, central, ends, strict=True):
        text = f"{value:+,.2f}".replace("-", "−") if abs(value) >= 0.005 else "0.00"
        axes.annotate(text, (end, row), (4, 0), textcoords="offset points", va="center", fontsize=8.5)
    whole = {"welfare_change": "All households", "net_benefit": "Net benefit to the nation"}
    labels = [whole[measure] if region == NATION else names[region] for region, measure in central.index]
    axes.set_yticks(places, [shorten(each, 36, placeholder="…") for each in labels], fontsize=9)
    axes.axhline(len(central) - 2.5, color=MUTED, linewidth=0.5)
    axes.axvline(0, color=INK, linewidth=0.8)
    axes.invert_yaxis()
    axes.margins(x=0.1, y=0.02)
    axes.grid(False, axis="y")
    axes.grid(True, axis="x")
    axes.set_xlabel(unit)
    return figure


def _over_years(axes: Axes, years: pd.Series, values: pd.Series, spread: pd.DataFrame, label: str, color: str) -> None:
    axes.plot(years, values, color=color, linewidth=2, marker="o", markersize=3, label=label)
    if len(spread):
        axes.fill_between(spread["year"], spread["low"], spread["high"], color=color, alpha=0.14, linewidth=0)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    axes.legend(loc="best")


def _welfare_path(tables: Tables, key: dict[str, object], home: str, home_name: str, about: str) -> Figure:
    whole = _rows(tables, "present_values", **key, region=home, measure="welfare_change")["present_value"].item()
    title = _fares("Over all years, the region", whole) + " in present value"
    reading = f"{about}. Each year is set against the same year without the policy. Bands hold 95% of any draws."
    figure, axes = chart(title, MONEY, reading)
    lines = (
        (home, "welfare_change", f"Households of {home_name}", SEQUENCE[2]),
        (NATION, "net_benefit", "Net benefit to the nation", LOSS),
    )
    for region, measure, label, color in lines:
        if len(rows := _rows(tables, "results", **key, region=region)):
            spread = _rows(tables, "intervals", **key, region=region, measure=measure)
            _over_years(axes, rows["year"], rows[measure], spread, label, color)
    axes.axhline(0, color=INK, linewidth=0.8)
    return figure


def _stock_path(tables: Tables, key: dict[str, object], measure: str, what: str, about: str) -> Figure:
    rows = _rows(tables, "stocks", **key)
    last = rows.iloc[-1]
    gap = 100 * (last[measure] / last[f"reference_{measure}"] - 1) if last[f"reference_{measure}"] > 0 else 0
    stands = f"{rough(abs(gap), '%')} {'larger' if gap > 0 else 'smaller'}" if abs(gap) > NO_CHANGE else "much the same"
    reading = f"{about}. Lines are the central case. Bands hold 95% of any draws."
    figure, axes = chart(
        f"By {last['year']} the {what} is {stands} with the policy", "In the stock's own unit", reading
    )
    for column, label, color in (
        (measure, "With the policy", SEQUENCE[2]),
        (f"reference_{measure}", "Without it", MUTED),
    ):
        _over_years(
            axes, rows["year"], rows[column], _rows(tables, "stock_intervals", **key, measure=column), label, color
        )
    axes.set_ylim(bottom=0)
    if rows[measure].max() > 1000:
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
        box = axes.get_position()
        axes.set_position((0.125, box.y0, 0.86, box.height))
    return figure


def figures_of(tables: Tables, scenario: str, is_path: bool) -> Iterator[tuple[str, Figure]]:
    """For the first and the last of the scenario's models that solved, each under the stem of its file."""
    results, regions = _rows(tables, "results", scenario=scenario), tables["regions"].set_index("region")
    models = results["model"][~results["model"].isin(results.loc[results["failure"] != "", "model"])].tolist()
    home, name = regions.index[regions["home"]][0], scenario.replace("_", " ")
    for model in dict.fromkeys(models[:1] + models[-1:]):
        key, about = {"scenario": scenario, "model": model}, f"{sentence(name)}, Model {model}"
        if (results["region"] == NATION).any():
            if is_path:
                central = _rows(tables, "present_values", **key).set_index(["region", "measure"])["present_value"]
            else:
                central = _rows(tables, "results", **key).set_index("region")[["welfare_change", "net_benefit"]].stack()
            peopled = tables["households"]["region"].unique()
            central = central[[*((each, "welfare_change") for each in (*peopled, NATION)), (NATION, "net_benefit")]]
            spread = _rows(tables, "present_value_intervals" if is_path else "intervals", **key)
            spread = spread.set_index(["region", "measure"]) if len(spread) else spread
            unit = "Present value, $ million" if is_path else MONEY
            yield f"model_{model}.regions", _by_region(central, spread, regions["name"], home, about, unit)
        if is_path:
            yield (
                f"model_{model}.welfare",
                _welfare_path(tables, key, home, regions.at[home, "name"], about),
            )
            for number, stock in enumerate(_rows(tables, "stocks", **key)["stock"].unique(), 1):
                for measure, word in (("biomass", "stock"), ("catch", "catch")):
                    figure = _stock_path(tables, key | {"stock": stock}, measure, f"{word} of {stock}", about)
                    yield f"model_{model}.stock_{number}_{measure}", figure
