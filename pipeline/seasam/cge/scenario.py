"""What a scenario may change."""

from __future__ import annotations

import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, NonNegativeFloat, model_validator

from seasam.strict import Strict

_NUMBER = r"\d+(\.\d+)?(e[+-]?\d+)?"


def _tidy(given: Any) -> str:
    return str(given).replace(" ", "").replace("\N{NO-BREAK SPACE}", "").replace("−", "-")


def _unquoted(given: Any) -> Any:
    """YAML reads `"40"` and `4e1` as text. A sign is kept as text, since it may be a change that lacks its %."""
    return float(given) if isinstance(given, str) and re.fullmatch(_NUMBER, given.strip()) else given


def _is_number(given: Any) -> bool:
    return hasattr(given, "__float__") and not isinstance(given, bool)


def _percent(given: Any, may_end: bool = False) -> str:
    text = _tidy(given)
    if not re.fullmatch(rf"[+-]{_NUMBER}%|0%", text):
        raise ValueError(f"write a change as a percentage with its sign, such as +20% or -10%, not {given!r}")
    if may_end and float(text[:-1]) < -100:
        raise ValueError(f"a change of {text} takes more than there is; it cannot be below -100%")
    if not may_end and float(text[:-1]) <= -100:
        raise ValueError(f"a change of {text} leaves nothing; it must be above -100%")
    return text


def _level_or_percent(given: Any, may_end: bool = False) -> float | str:
    if isinstance(given := _unquoted(given), str):
        return _percent(given, may_end)
    if not _is_number(given) or not 0 <= given < float("inf"):
        raise ValueError(f"write a level above 0, or a change such as +20% or -10%, not {given!r}")
    if given == 0 and not may_end:
        raise ValueError("a level must be above 0. For no change, write 0%")
    return float(given)


def _cut(given: Any) -> str:
    if float(_percent(given)[:-1]) > 0:
        raise ValueError(f"vessels can only be removed, so write 0% or a cut such as -20%, not {given!r}")
    return _percent(given)


def _binding(given: Any) -> bool | str:
    if not isinstance(given, bool) and not re.fullmatch(rf"\+{_NUMBER}%", _tidy(given)):
        raise ValueError(f"write true, false, or how much longer the season could be, such as +50%, not {given!r}")
    return given if isinstance(given, bool) else _tidy(given)


def _share(given: Any) -> float:
    is_percent = isinstance(given, str) and re.fullmatch(rf"{_NUMBER}%", _tidy(given))
    share = float(_tidy(given)[:-1]) / 100 if is_percent else _unquoted(given)
    if not _is_number(share) or not 0 <= share <= 1:
        raise ValueError(f"write a share from 0 to 1, or from 0% to 100% with no sign, not {given!r}")
    return float(share)


def _each(read: Any) -> BeforeValidator:
    """Reads one value for all accounts, or a value by account, so that a fault gives one message."""

    def read_all(given: Any) -> Any:
        return {str(name): read(each) for name, each in given.items()} if isinstance(given, dict) else read(given)

    return BeforeValidator(read_all)


def _amount(given: Any) -> float:
    given = _unquoted(given)
    if not _is_number(given) or not abs(given) < float("inf"):
        raise ValueError(f"write an amount in millions of dollars, such as 6 or -1.5, not {given!r}")
    return float(given)


Percent = Annotated[str, BeforeValidator(lambda given: _percent(given))]
LevelOrPercent = Annotated[float | str, BeforeValidator(lambda given: _level_or_percent(given))]
Limit = Annotated[float | str, BeforeValidator(lambda given: _level_or_percent(given, may_end=True))]
Share = Annotated[float, BeforeValidator(_share, json_schema_input_type=float | str)]
PriceChanges = Annotated[str | dict[str, str], _each(_percent)]
ElasticityChange = Annotated[float | str | dict[str, float | str], _each(_level_or_percent)]


def changed(base: Any, change: float | str | None) -> Any:
    """A number replaces ``base``; a percentage moves it."""
    if isinstance(change, str):
        return base * (1 + float(change[:-1]) / 100)
    return base if change is None else change


class FleetChange(Strict):
    """What changes for one fleet."""

    regime: Literal["open_access", "rationalized"] = "open_access"
    """Regulated open access is equation 9, as in the base year. Rationalized is equation 9': v becomes f."""
    catchability: Percent | None = None
    """The change in d."""
    stock: Percent | None = None
    """The change in N."""
    harvest: Literal["free", "fixed"] = "free"
    """At a fixed harvest, catchability is solved for instead."""
    catch_limit: Limit | None = None
    """The most that may be caught: a change from the base-year catch, or millions of base-year dollars."""
    limit_as: Literal["season", "quota"] | None = None
    """A season closes at the limit, and rent is competed away. A quota keeps it. The default follows the regime."""
    limit_binds: Annotated[bool | str, BeforeValidator(_binding)] = False
    """Today's limit ends the season early, so a higher one raises the catch. A change says how far it could grow."""
    vessels: Annotated[str, BeforeValidator(_cut)] | None = None
    """The share of vessels removed. Their capital leaves the region, and effort cannot grow back."""
    landings_tax: Share | None = None
    """A new tax, as a share of ex-vessel value, paid to state and local government."""
    rent_to_labor: Share | None = None
    """Labor's share of the fleet's rent after the change. Capital has the rest."""
    rent_outside: Share | None = None
    """The share of the fleet's rent that is owned outside the region after the change."""
    stock_elasticity: LevelOrPercent | None = None
    """Another g. The base year is calibrated again with it."""
    substitution: LevelOrPercent | None = None
    """Another elasticity of substitution in the effort function. The base year is calibrated again with it."""

    @property
    def has_quota(self) -> bool:
        return self.limit_as == "quota" if self.limit_as else self.regime == "rationalized"

    @model_validator(mode="after")
    def _a_fixed_harvest_stands_alone(self) -> Self:
        if self.harvest == "fixed" and self.catchability is not None:
            raise ValueError("at a fixed harvest the model solves for catchability; leave it out, or set it to null")
        if self.harvest == "fixed" and (self.catch_limit is not None or self.limit_binds):
            raise ValueError("a fixed harvest cannot also have a catch limit; leave one out, or set it to null")
        return self


class ElasticityChanges(Strict):
    """Each is a level or a change, for all accounts or by account. The base year is calibrated again with them."""

    substitution: ElasticityChange | None = None
    """Between labor and capital, by industry."""
    armington: ElasticityChange | None = None
    """Between imports and local goods, by commodity."""
    transformation: ElasticityChange | None = None
    """Between exports and local sales, by commodity."""
    consumption: ElasticityChange | None = None
    """Among goods, by household."""


class Scenario(Strict):
    """A set of changes from the base year. With none, the model returns the base year."""

    fleets: dict[str, FleetChange] = Field(default={})
    """Changes by fleet."""
    rent_to: Literal["factors", "capital"] = "factors"
    """Who receives rent, in the base year too: labor and capital by their shares of value added, or capital."""
    residency: Literal["own", "average"] = "own"
    """Whether each fleet's and plant's income leaves the region at its own rate, or at the average, as in the paper."""
    export_demand: Literal["sloping", "flat"] = "sloping"
    """Whether exports other than seafood must get cheaper to sell more, or sell without limit, as in the paper."""
    export_prices: PriceChanges | None = None
    """The change in the outside price of exports, for all commodities or by commodity."""
    import_prices: PriceChanges | None = None
    """The change in the outside price of imports, for all commodities or by commodity."""
    transfers: Annotated[float | dict[str, float], _each(_amount)] | None = None
    """New federal transfers in millions a year, by household, or one sum that households share by their income."""
    migration_elasticity: NonNegativeFloat = 0.0
    """How labor supply follows the wage in Models 1 to 4. At 0 it is fixed; Models 5 to 8 are the other extreme."""
    elasticities: ElasticityChanges = ElasticityChanges()
