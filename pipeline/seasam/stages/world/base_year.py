"""The global model's base year: from the packaged totals, from FAO's catch, or from a user's own tables."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict
from functools import cache
from pathlib import Path

import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.project import BUNDLE
from seasam.project.folder import require_project
from seasam.sources.lookup import Figures, place_of, refuse_unknown
from seasam.stages.catalog import Catalog
from seasam.stages.world.layouts import INPUTS
from seasam.tables import Column, read_table
from seasam.world import BaseYear, Parameters, World, imputation, invert
from seasam.world.base import PARAMETER_NAMES, TABLES, ZONES
from seasam.world.imputation import USUAL, Choices

Tables = dict[str, pd.DataFrame]
Imputer = Callable[[Choices], BaseYear]
_STOCK_RATIOS = [f"{zone}_stock_ratio" for zone in ZONES]
_SHARES = ["high_seas_catch_share", *_STOCK_RATIOS]
_ABOVE_ZERO = ("distances", "prices", "relative_prices", "stocks", "stock_status", "economies", "observed_trade")


def _words(rows: pd.DataFrame, column: str, separator: str | None = None) -> pd.DataFrame:
    """A row for each item of a cell that lists several."""
    listed = rows.assign(**{column: rows[column].str.split(separator)}).explode(column).dropna(subset=column)
    return listed.assign(**{column: listed[column].str.strip()})


def _check_labels(tables: Tables) -> None:
    known = {
        "country": set(tables["economies"]["country"]),
        "species": set(tables["species"]["species"]),
        "area": set(tables["areas"]["area"]),
    }
    known |= dict.fromkeys(["partner", "host"], known["country"])
    for name, rows in tables.items():
        labels = {column: known[column] for column in known if column in rows}
        # A table that is newer than the project cannot know what the project has renamed or removed.
        for column in labels if rows["file"].str.startswith("(packaged)").all() else ():
            tables[name] = tables[name][tables[name][column].isin([*labels[column], ""])]
        refuse_unknown(tables[name], labels)
    refuse_unknown(_words(tables["areas"], "coasts"), {"coasts": known["country"]})
    refuse_unknown(_words(tables["species"], "food_group", ";"), {"food_group": tables["food_balance"]["food_group"]})
    refuse_unknown(tables["parameters"], {"name": [*PARAMETER_NAMES, *_SHARES]})
    for species in sorted(known["species"]):
        Figures(tables["prices"], "species")(species)
        Figures(tables["stocks"].query("measure == 'capacity'"), "species")(species)
    sizes = Figures(tables["economies"], "country", "measure")
    for country in sorted(known["country"]):
        sizes(country, "gdp"), sizes(country, "employment")


def read_inputs(source: Callable[[str], pd.DataFrame]) -> Tables:
    """The tables of raw/world by their short names, checked against each other."""
    tables = {name.removeprefix("world_"): source(name) for name in INPUTS}
    for name, rows in tables.items():
        if "value" in rows:
            strict = name in _ABOVE_ZERO
            for row in rows[(rows["value"] <= 0) if strict else (rows["value"] < 0)].itertuples():
                least = "above zero" if strict else "zero or more"
                raise SeasamError(f"{place_of(row)}: the value must be {least}. Correct it.")
        if "year" in rows:
            for row in rows[~rows["year"].str.fullmatch(r"\d{4}")].itertuples():
                raise SeasamError(f"{place_of(row)}: '{row.year}' is not a year. Correct it.")
            rows["year"] = rows["year"].astype(int)
    catch = pd.concat([tables["catch"], tables["oceanic_catch"]])
    for row in catch[(catch[imputation.CELL] == "").sum(axis=1) != 1].itertuples():
        raise SeasamError(f"{place_of(row)}: a total is by two of country, area and species. Leave one empty.")
    _check_labels(tables)
    given = Figures(tables["parameters"], "name")
    for name in _SHARES:
        if (given(name) if name in _STOCK_RATIOS else given.get(name)).value > 1:
            raise SeasamError(f"{tables['parameters']['file'].iloc[0]}: {name} is a share. Give one from 0 to 1.")
    return tables


def parameters_of(rows: pd.DataFrame) -> Parameters:
    given = Figures(rows, "name")
    values = {name: given(name).value for name in PARAMETER_NAMES}
    try:
        return Parameters(**values)
    except SeasamError as problem:
        raise SeasamError(f"{rows['file'].iloc[0]}: {problem}") from None


def imputer_of(tables: Tables) -> Imputer:
    """What builds the base year from the totals, under any choices."""
    cube, biology = imputation.catch_cube(tables), imputation.species_biology(tables)
    markets = imputation.Markets(tables)

    @cache
    def located(high_seas_yield: float, smallest_fishery: float) -> pd.DataFrame:
        return imputation.located_catch(cube, tables, Choices(high_seas_yield, smallest_fishery))

    def base_year(choices: Choices) -> BaseYear:
        cells = located(choices.high_seas_yield, choices.smallest_fishery)
        return markets.assemble(cells, imputation.published_stocks(cells, biology, tables, choices), choices)

    return base_year


def base_tables(world: World) -> Tables:
    """The base year in the files that :func:`read_base` reads."""
    tables = {name: getattr(world.base, name).drop(columns="line", errors="ignore") for name in TABLES}
    return tables | {"parameters": pd.DataFrame(asdict(world.parameters).items(), columns=["name", "value"])}


def read_base(folder: Path) -> tuple[BaseYear, Parameters]:
    """A user's own base year and parameters."""
    files = {name: folder / f"{name}.csv" for name in (*TABLES, "parameters")}
    if missing := [path.name for path in files.values() if not path.is_file()]:
        raise SeasamError(f"{folder} has no {listing(missing)}. `seasam world -o DIR` writes examples to DIR/base.")
    tables = {}
    for name, (key, numbers) in TABLES.items():
        labels = [*map(Column, key), *([Column("zone", choices=ZONES)] if name == "stocks" else [])]
        tables[name] = read_table(files[name], [*labels, *(Column(each, "number") for each in numbers)], key)
    base = BaseYear(**tables)
    base.check({name: str(path) for name, path in files.items()})
    rows = read_table(files["parameters"], [Column("name"), Column("value", "number")], ["name"])
    rows = rows.assign(file=str(files["parameters"]), ref="")
    refuse_unknown(rows, {"name": PARAMETER_NAMES})
    return base, parameters_of(rows)


def catalog_of(project: str | Path | None) -> Catalog:
    return Catalog.load((BUNDLE if project is None else require_project(Path(project))) / "raw")


def load_world(project: str | Path | None = None) -> World:
    """The global model on the totals in a project's raw/world, or else on the packaged ones."""
    tables = read_inputs(catalog_of(project).table)
    return invert(imputer_of(tables)(USUAL), parameters_of(tables["parameters"]))
