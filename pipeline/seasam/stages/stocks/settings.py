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
    growth: Literal["power", "schaefer", "fox", "pella"] | None = None
    equations: list[str] | None = None
    fixed: dict[str, float] = {}  # noqa: RUF012
    priors: dict[str, tuple[float, float] | str] | Literal[False] = {}  # noqa: RUF012
    """95% ranges that replace the defaults, or false for maximum likelihood."""
    timing: dict[str, Annotated[float, Field(ge=0, le=1)]] = {}  # noqa: RUF012
    """By index, the share of the year gone when it is taken."""
    errors_as: Literal["cv", "log", "absolute"] | None = None
    break_year: int | None = None
    catches: list[Annotated[float, Field(ge=0)]] | None = Field(default=None, min_length=1)
    """The fixed catches to project."""
    retrospective: int | None = Field(default=None, ge=0)
    price_flexibility: float | None = Field(default=None, ge=0, lt=1)
    fished_by: FishedBy | None = None


class PathSettings(Strict):
    """The multi-year run of the CGE model and the stock equation."""

    years: int = Field(default=20, ge=2, le=200)
    model: int = Field(default=1, ge=1, le=8)
    """The closure, from Table A.1."""
    harvest_rates: list[Annotated[float, Field(ge=0, lt=1)]] = []  # noqa: RUF012
    """Rules to set beside the dynamic program's. Each makes the quota this share of the stock."""


class RuleSettings(Strict):
    """The harvest control rule: a share of Fmsy, cut below the trigger to nothing at the limit, both over Bmsy."""

    rate: float = Field(default=0.8, gt=0, le=1)
    limit: float = Field(default=0.25, ge=0)
    trigger: float = Field(default=1.0, gt=0, le=3)


class StockModels(Strict):
    discount_rate: float = Field(gt=0, lt=1)
    control_rule: RuleSettings = RuleSettings()
    horizon: int = Field(default=10, ge=1, le=200)
    """The years of the projections."""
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
    # Only the paper's catch equation has a stock elasticity.
    by_likelihood = {
        name: models.stocks[name].model_copy(update={"priors": False})
        for name, taken in settings.to_cge.items()
        if "stock_elasticity" in taken and not models.stocks[name].priors
    }
    return models.model_copy(update={"stocks": models.stocks | by_likelihood})


SECTIONS = {"stocks": StockSettings}
