"""What a scenario may change."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, NonNegativeFloat, PositiveFloat, model_validator

from seasam.cge.values import (
    NO_LIMIT,
    RULES,
    Binding,
    ChangeSchedule,
    Cut,
    ElasticityChange,
    LevelOrPercent,
    Limit,
    LimitSchedule,
    Percent,
    PriceChanges,
    Share,
    Transfers,
    entries_of,
)
from seasam.strict import Strict

METHOD = {"residency", "export_demand", "plant_capital"}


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
    limit_binds: Binding = False
    """Today's limit ends the season early, so a higher one raises the catch. A change says how far it could grow."""
    vessels: Cut | None = None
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


class Growth(Strict):
    """A surplus-production equation: the stock B grows by r B (1 - (B/K)^(shape - 1)) / (shape - 1) a year."""

    r: float = Field(gt=0, lt=2)
    b_k: float = Field(gt=0, le=1)
    """The base year's stock over the unfished one."""
    shape: float = Field(default=2, gt=0, le=10)
    """2 is Schaefer's curve, and 1 is Fox's."""
    harvest_rate: Share | None = None
    """The base year's catch over its stock. By default, the catch is just what the stock grows by."""
    biomass: PositiveFloat = 1.0
    """The base year's stock, in any unit."""
    r_range: tuple[PositiveFloat, PositiveFloat] | None = None
    """Draws take r evenly from this range."""

    @model_validator(mode="after")
    def _is_fished(self) -> Self:
        if self.harvest_rate == 0 or (self.harvest_rate is None and self.b_k == 1):
            raise ValueError("the base year has a catch, so give a harvest_rate above 0")
        if self.r_range and not self.r_range[0] <= self.r <= self.r_range[1]:
            raise ValueError("r_range must go from below r to above it")
        return self


def _growth(given: Any) -> Any:
    """Parameters are read on their own, so that a fault in them gives one message."""
    return Growth.model_validate(given) if isinstance(given, dict) else given


class SpeciesChange(Strict):
    """What changes for one species, in every fleet that lands it. With `years`, the first three may be schedules."""

    catch_limit: LimitSchedule | None = None
    """A change from the base-year catch, millions of base-year dollars, `control_rule`, `base_rate` or `unlimited`."""
    stock: ChangeSchedule | None = None
    """The change from the base-year stock. With `growth`, it is the change in the first year's."""
    price: ChangeSchedule | None = None
    """The change in the outside price of what is made from it."""
    limit_as: Literal["season", "quota"] | None = None
    """As for a fleet, in each fleet that does not say."""
    limit_binds: Binding = False
    """As for a fleet, in each fleet that does not say."""
    growth: Annotated[Growth | str | Literal[False] | None, BeforeValidator(_growth)] = None
    """A stock of config/stocks.yaml, your own parameters, or false for a stock that does not answer the catch."""
    reference_limit: LimitSchedule | None = None
    """The limit without the policy. By default, the rule in which the schedule ends, or else the base-year catch."""
    reference_stock: ChangeSchedule | None = None
    """The projected stock without the policy. By default, the base year's."""

    @property
    def limit_otherwise(self) -> Any:
        if self.reference_limit is not None or self.catch_limit is None:
            return self.reference_limit
        *earlier, last = entries_of(self.catch_limit)
        return last if earlier and last in (*RULES, NO_LIMIT) else "0%"

    @property
    def follows_a_rule(self) -> bool:
        return any(each in RULES for limit in (self.catch_limit, self.reference_limit) for each in entries_of(limit))

    @property
    def needs_years(self) -> bool:
        by_year = any(isinstance(each, dict) for each in (self.catch_limit, self.stock, self.price))
        others = self.growth or self.reference_limit is not None or self.reference_stock
        return bool(by_year or self.follows_a_rule or others)

    @model_validator(mode="after")
    def _a_stock_grows_or_is_projected(self) -> Self:
        if self.growth and (isinstance(self.stock, dict) or self.reference_stock):
            raise ValueError("a stock follows `growth` or a projected path, not both. Remove one")
        return self


class Adjustment(Strict):
    """How fast capital and people follow pay from year to year. Each replaces its row of raw/mobility.csv."""

    depreciation: Share | None = None
    """The share of capital that wears out in a year."""
    investment_response: NonNegativeFloat | None = None
    """The elasticity of investment to the return to capital."""
    migration_response: NonNegativeFloat | None = None
    """The percent by which labor grows in a year where the wage is 1% above that elsewhere."""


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
    origin: LevelOrPercent | None = None
    """Among the origins of a region's imports, with `regions`."""


class RegionChange(Strict):
    """What changes in one region."""

    fleets: dict[str, FleetChange] = Field(default={})
    """Changes by fleet."""
    species: dict[str, SpeciesChange] = Field(default={})
    """Changes by species."""
    export_prices: PriceChanges | None = None
    """The change in the outside price of exports, for all commodities or by commodity."""
    import_prices: PriceChanges | None = None
    """The change in the outside price of imports, for all commodities or by commodity."""
    transfers: Transfers | None = None
    """New federal transfers in millions a year, by household, or one sum that households share by their income."""


def _regions(given: Any) -> Any:
    if isinstance(given, dict):
        return {str(name): each or {} for name, each in given.items()}
    return {} if given == "all" else given


class Scenario(RegionChange):
    """A set of changes from the base year. With none, the model returns the base year."""

    rent_to: Literal["factors", "capital"] = "factors"
    """Who receives rent, in the base year too: labor and capital by their shares of value added, or capital."""
    residency: Literal["own", "average"] = "own"
    """Whether each fleet's and plant's income leaves the region at its own rate, or at the average, as in the paper."""
    export_demand: Literal["sloping", "flat"] = "sloping"
    """Whether exports must get cheaper to sell more, the local catch apart, or sell without limit, as in the paper."""
    plant_capital: Literal["specific", "shared"] = "specific"
    """Whether plants' spare capacity stands idle in Models 1, 2, 5 and 6, or finds other uses, as in the paper."""
    migration_elasticity: NonNegativeFloat = 0.0
    """How labor supply follows the wage in Models 1 to 4. At 0 it is fixed; Models 5 to 8 are the other extreme."""
    elasticities: ElasticityChanges = ElasticityChanges()
    regions: Annotated[
        dict[str, RegionChange] | None,
        BeforeValidator(_regions, json_schema_input_type=dict[str, RegionChange | None] | Literal["all"] | None),
    ] = None
    """Changes by region, or `all`. Either solves every region of the multi-regional SAM together."""
    national_supply: Literal["fixed", "unlimited"] = "fixed"
    """Whether labor and capital that move come from other regions, or from nowhere, as with multipliers."""
    years: int | None = Field(default=None, ge=1, le=200)
    """The length of a path, whose first year is the base year."""
    discount_rate: Share = 0.07
    """For a path's present values. The default is that of Appendix C.1."""
    adjustment: Adjustment = Adjustment()

    @property
    def is_wide(self) -> bool:
        """Whether it goes beyond one region in one year."""
        return self.regions is not None or self.years is not None

    @model_validator(mode="after")
    def _only_a_path_has_years(self) -> Self:
        places: list[RegionChange] = [self, *(self.regions or {}).values()]
        for place in places:
            for name, change in place.species.items():
                if change.needs_years and self.years is None:
                    raise ValueError(f"the change for '{name}' unfolds over time. Add `years`, such as `years: 20`")
        return self
