"""What the catch is worth, and who buys it."""

from __future__ import annotations

from functools import cached_property

import pandas as pd

from seasam.world.base import STOCK, BaseYear
from seasam.world.imputation.catch import SELLER, Tables
from seasam.world.imputation.choices import USUAL, Choices
from seasam.world.policy import DOLLARS_PER_MILLION


class Markets:
    """All of a base year that does not depend on where the fish are caught."""

    def __init__(self, tables: Tables) -> None:
        self._tables = tables

    @cached_property
    def _food_balance(self) -> pd.DataFrame:
        species = self._tables["species"]
        groups = species.assign(food_group=species["food_group"].str.split(r"\s*;\s*", regex=True))
        balance = groups.explode("food_group")[["species", "food_group"]].merge(self._tables["food_balance"])
        balance = balance.pivot_table("value", SELLER, "measure", "sum", fill_value=0)
        return balance.reindex(columns=["production", "exports", "imports"], fill_value=0)

    def _parts(self, routes: pd.DataFrame) -> pd.DataFrame:
        """A country exports the share that its food balance does, to each partner by its ``pull``."""
        balance = self._food_balance
        exported = (balance["exports"] / (balance["production"] + balance["imports"])).clip(upper=1)
        routes = routes.join(exported.rename("exported"), SELLER).fillna({"exported": 0})
        part = routes["exported"] * routes["pull"] / routes.groupby(SELLER)["pull"].transform("sum")
        return routes.assign(part=part)[[*SELLER, "partner", "part"]]

    @cached_property
    def _by_distance(self) -> pd.DataFrame:
        one_way = self._tables["distances"][["country", "partner", "value"]]
        distances = pd.concat([one_way, one_way.rename(columns={"country": "partner", "partner": "country"})])
        imports = self._food_balance["imports"].rename_axis(["partner", "species"])
        routes = distances.merge(imports[imports > 0].reset_index())
        return self._parts(routes.assign(pull=routes["imports"] / routes["value"]))

    @cached_property
    def _as_observed(self) -> pd.DataFrame:
        seen, guessed = self._parts(self._tables["observed_trade"].rename(columns={"value": "pull"})), self._by_distance
        unseen = ~pd.MultiIndex.from_frame(guessed[SELLER]).isin(pd.MultiIndex.from_frame(seen[SELLER]))
        return pd.concat([guessed[unseen], seen])

    def trade(self, catch: pd.DataFrame, choices: Choices = USUAL) -> pd.DataFrame:
        """Partners are the observed ones where there are any, and else go by their imports over their distance."""
        supply = catch.groupby(SELLER)["value"].sum().reset_index()
        abroad = supply.merge(self._as_observed if choices.local_markets else self._by_distance)
        abroad["value"] *= abroad["part"]
        left = supply.join(abroad.groupby(SELLER)["value"].sum().rename("sold"), SELLER)
        home = supply.assign(partner=supply["country"], value=left["value"] - left["sold"].fillna(0))
        trade = pd.concat([abroad, home]).rename(columns={"country": "exporter", "partner": "importer"})
        return trade[trade["value"] > 0].groupby(["exporter", "importer", "species"])["value"].sum().reset_index()

    @cached_property
    def _countries(self) -> pd.DataFrame:
        subsidies = self._tables["fuel_subsidies"].sort_values("year").groupby("country")["value"].last()
        countries = self._tables["economies"].pivot(index="country", columns="measure", values="value")
        countries = countries.reindex(columns=["gdp", "employment"]).rename_axis(columns=None)
        return countries.assign(fuel_subsidy=subsidies.reindex(countries.index, fill_value=0.0)).reset_index()

    def assemble(self, cells: pd.DataFrame, stocks: pd.DataFrame, choices: Choices = USUAL) -> BaseYear:
        """Price the catch, and add trade and the countries' sizes and latest fuel subsidies."""
        catch = cells.groupby(["country", *STOCK])["tonnes"].sum().reset_index()
        price = catch["species"].map(self._tables["prices"].set_index("species")["value"])
        if choices.local_markets:
            price *= catch.join(self._tables["relative_prices"].set_index(SELLER)["value"], SELLER)["value"].fillna(1)
        catch["value"] = catch["tonnes"] * price / DOLLARS_PER_MILLION
        return BaseYear(self._countries, stocks, catch, self.trade(catch, choices))
