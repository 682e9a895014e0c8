"""The `stocks` section, and the file of stock models that it names."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from seasam.errors import SeasamError, suggest
from seasam.strict import Name, Strict, parse
from seasam.tables.documents import read_yaml


class StockSettings(Strict):
    models: str = "config/stocks.yaml"
    """The file that declares the stocks and how each is estimated."""
    to_cge: dict[Name, list[Literal["stock", "stock_elasticity"]]] = {}  # noqa: RUF012
    """By stock, what its fleet takes from the estimate: N (`stock`), g (`stock_elasticity`) or both."""

    @property
    def feeds_cge(self) -> bool:
        return any(self.to_cge.values())


class FishedBy(Strict):
    """Where a stock is in the SAM."""

    region: Name
    fleet: Name
    species: str


class StockModel(Strict):
    """One stock. From `growth` to `price_flexibility`, the keys are the options of `seasam stock`."""

    title: str
    source: Name
    """The id of its series in the catalog."""
    growth: Literal["power", "schaefer"] | None = None
    equations: list[str] | None = None
    fixed: dict[str, float] = {}  # noqa: RUF012
    break_year: int | None = None
    price_flexibility: float | None = Field(default=None, ge=0, lt=1)
    fished_by: FishedBy | None = None


class PathSettings(Strict):
    """The multi-year run of the CGE model and the stock equation."""

    years: int = Field(default=20, ge=2, le=200)
    model: int = Field(default=1, ge=1, le=8)
    """The closure, from Table A.1."""
    harvest_rates: list[Annotated[float, Field(ge=0, lt=1)]] = []  # noqa: RUF012
    """Rules to set beside the dynamic program's. Each makes the quota this share of the stock."""


class StockModels(Strict):
    discount_rate: float = Field(gt=0, lt=1)
    stocks: dict[Name, StockModel] = Field(min_length=1)
    path: PathSettings = PathSettings()


def read_stock_models(settings: StockSettings, region: str, fleets: Iterable[str]) -> StockModels:
    """The file of models, if every stock that feeds the CGE model is fished by one of its fleets."""
    models = parse(StockModels, read_yaml(Path(settings.models)), settings.models)
    known, given = list(fleets), set()
    for name, taken in settings.to_cge.items():
        place = f"config/config.yaml, at stocks.to_cge.{name}"
        if name not in models.stocks:
            raise SeasamError(f"{place}: {settings.models} has no such stock. {suggest(name, models.stocks)}")
        fished = models.stocks[name].fished_by
        if fished is None or fished.region != region or fished.fleet not in known:
            raise SeasamError(f"{place}: no fleet of {region} fishes it. Set its `fished_by` in {settings.models}.")
        for each in taken:
            if (fished.fleet, each) in given:
                raise SeasamError(f"{place}: the fleet '{fished.fleet}' is given its {each} twice. Keep one.")
            given.add((fished.fleet, each))
    return models


SECTIONS = {"stocks": StockSettings}
