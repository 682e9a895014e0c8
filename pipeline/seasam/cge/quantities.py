"""The model's arrays in the symbols of Appendix A, each with its shape and meaning."""

from __future__ import annotations

from seasam.cge.arrays import (
    ByCase,
    ByGood,
    ByHousehold,
    ByIndustry,
    GoodByHousehold,
    GoodByIndustry,
    IndustryByGood,
    Symbols,
)


class Flows(Symbols):
    """Base-year quantities, and the parameters that are plain ratios of them."""

    X: ByIndustry  # output
    labor_income: ByIndustry  # wages paid, with labor's part of any rent
    capital_income: ByIndustry  # profits, with capital's part of any rent
    itr: ByIndustry  # indirect taxes over output
    jobs: ByIndustry  # NaN where they are not known
    resident_labor: ByIndustry  # residents' share of labor income after tax; NaN where it is not known
    resident_owners: ByIndustry  # the same of capital income
    Delta: IndustryByGood  # each good's share of an industry's output
    a: GoodByIndustry  # inputs per unit of output
    Z: ByGood  # local supply
    E: ByGood  # exports
    M: ByGood  # imports
    D: ByGood  # local sales of local supply
    Q: ByGood  # local use
    fedgles: ByGood  # shares of federal purchases
    stgles: ByGood  # shares of state and local purchases
    invrat: ByGood  # shares of investment
    HC: GoodByHousehold  # consumption
    beta: GoodByHousehold  # shares of consumption
    TYH: ByHousehold  # income
    HEXP: ByHousehold  # spending
    FTR: ByHousehold  # federal transfers
    STR: ByHousehold  # state and local transfers
    REMH: ByHousehold  # remittances from outside
    ll: ByHousehold  # shares of the labor income that households get
    ee: ByHousehold  # shares of the capital income that households get
    trfed: ByHousehold  # federal income tax rate
    trst: ByHousehold  # state and local income tax rate
    MPS: ByHousehold  # saving rate
    wleakr: ByCase  # share of labor income that leaves the region
    sstr: ByCase  # social security tax rate
    rleakr: ByCase  # share of capital income that leaves the region
    ktrfed: ByCase  # federal tax rate on capital income
    ktrst: ByCase  # state and local tax rate on capital income
    esrate: ByCase  # share of capital income that firms save
    fibt: ByCase  # federal share of indirect taxes
    sibt: ByCase  # state and local share of indirect taxes
    fsrat: ByCase  # grants to the state over federal revenue
    FEDGDTOT: ByCase  # federal purchases
    STGDTOT: ByCase  # state and local purchases
    ITOT: ByCase  # investment
    population: ByCase  # residents
    export_demand: ByCase  # elasticity of outside demand for exports other than the fishery's


class Parameters(Flows):
    """The calibrated model. An industry that does not fish is a fleet with f = v = 1 and g = 0."""

    sigma: ByIndustry  # elasticity of substitution between labor and capital
    nu: ByGood  # Armington elasticity
    Lambda: ByGood  # elasticity of transformation
    eta: ByGood  # fall in the log export price with log exports; 0 in the paper
    gamma: ByHousehold  # elasticity of substitution in consumption
    f: ByIndustry  # elasticity of harvest to effort
    g: ByIndustry  # elasticity of harvest to the stock
    v: ByIndustry  # openness: the share of value added that effort costs
    d: ByIndustry  # catchability
    N: ByIndustry  # fish stock
    theta_L: ByIndustry  # labor's share of base-year rent
    theta_K: ByIndustry  # capital's share of base-year rent
    L: ByIndustry  # labor
    K: ByIndustry  # capital
    wleak: ByIndustry  # share of its labor income that leaves the region
    rleak: ByIndustry  # share of its capital income that leaves the region
    retained: ByIndustry  # share of its capital income that firms save
    alpha: ByIndustry  # capital's weight in effort or value added
    alpha_labor: ByIndustry  # labor's weight
    Psi: ByIndustry  # shift of effort
    Phi: ByIndustry  # shift of value added
    rho: ByGood  # exponent of the Armington function
    delta: ByGood  # imports' weight in it
    delta_local: ByGood  # local goods' weight in it
    AC: ByGood  # its shift
    theta: ByGood  # exponent of the transformation function
    phi: ByGood  # exports' weight in it
    phi_local: ByGood  # local sales' weight in it
    AT: ByGood  # its shift


class Cases(Parameters):
    """The calibrated model, with what a scenario changes after the base year and the closure to solve it under."""

    fishes: ByIndustry  # whether it is a fleet
    specific: ByIndustry  # whether it is a plant whose capital is its own
    catchability: ByIndustry  # over the base year's
    stock: ByIndustry  # over the base year's
    fixed_harvest: ByIndustry  # whether catchability adjusts to hold the harvest
    catch_limit: ByIndustry  # at base-year prices; infinite if there is none
    quota: ByIndustry  # whether the limit is a quota, and not the end of the season
    longest_season: ByIndustry  # over the base year's; above 1 only where today's limit binds
    vessels: ByIndustry  # the most effort, over the base year's
    shut: ByIndustry  # whether it may produce nothing
    openness: ByIndustry  # v after the change
    landings_tax: ByIndustry  # share of revenue
    rent_to_labor: ByIndustry  # labor's share of rent after the change
    rent_outside: ByIndustry  # share of rent that leaves; NaN for no change
    rent_as_labor: ByIndustry  # share of rent that counts in labor income
    rent_as_capital: ByIndustry  # share of rent that counts in capital income
    rent_wleak: ByIndustry  # wleak of that rent
    rent_rleak: ByIndustry  # rleak of that rent
    rent_retained: ByIndustry  # retained of that rent
    pay_wleak: ByIndustry  # wleak of wages, under the closure
    pay_rleak: ByIndustry  # rleak of the return to capital, under the closure
    pay_retained: ByIndustry  # retained of the return to capital, under the closure
    replaced: ByGood  # whether imports take the place of local supply, one for one
    PWE: ByGood  # export price
    PWM: ByGood  # import price
    transfers: ByHousehold  # new federal payments, which FTR includes
    labor_stock: ByIndustry  # the region's labor, by the industry whose residency it has
    capital_stock: ByIndustry  # the same of its capital
    outside_wage: ByCase  # what labor earns elsewhere
    outside_return: ByCase  # what capital earns elsewhere
    conserved: ByCase  # whether a whole nation has only so much labor and capital
    migration: ByCase  # elasticity of labor supply to the wage
    price_level: ByCase  # multiplies every outside price and fixed sum of money
    model: ByCase  # the closure's number


class Variables(Symbols):
    """A solution. Prices are 1 in the base year, and a symbol that is also a flow is that flow after the change."""

    X: ByIndustry  # output
    L: ByIndustry  # labor
    K: ByIndustry  # capital
    EF: ByIndustry  # effort
    N: ByIndustry  # fish stock
    d: ByIndustry  # catchability
    SEASON: ByIndustry  # length of the season, over the base year's
    R: ByIndustry  # return to capital
    PX: ByIndustry  # price of output
    PV: ByIndustry  # value added per unit of output
    C: ByIndustry  # cost of a unit of effort
    UC: ByIndustry  # cost of labor and capital per unit of output
    RENT: ByIndustry  # resource rent
    LEASE: ByIndustry  # what a unit of catch would pay for more quota
    PERMIT: ByIndustry  # what a unit of catch would pay for more vessels
    PD: ByGood  # price of local sales
    PE: ByGood  # price of exports
    PM: ByGood  # price of imports
    PQ: ByGood  # price to local buyers
    PZ: ByGood  # price to local makers
    D: ByGood  # local sales
    E: ByGood  # exports
    M: ByGood  # imports
    Q: ByGood  # local use
    Z: ByGood  # local supply
    ID: ByGood  # investment
    CFG: ByGood  # federal purchases
    CSG: ByGood  # state and local purchases
    ND: GoodByIndustry  # intermediate inputs
    HC: GoodByHousehold  # consumption
    YH: ByHousehold  # factor income
    TYH: ByHousehold  # all income
    HEXP: ByHousehold  # spending
    HSAV: ByHousehold  # saving
    EV: ByHousehold  # equivalent variation
    W: ByCase  # wage
    ER: ByCase  # exchange rate
    LTOT: ByCase  # all labor
    KTOT: ByCase  # all capital
    YL: ByCase  # labor income
    YK: ByCase  # capital income
    YLL: ByCase  # labor income that households get
    YKK: ByCase  # capital income that households get
    FGREV: ByCase  # federal revenue
    FGEXP: ByCase  # federal outlays
    FEDGDTOT: ByCase  # federal purchases
    TRAFS: ByCase  # federal grants to the state
    SGREV: ByCase  # state and local revenue
    SGEXP: ByCase  # state and local outlays
    STGDTOT: ByCase  # state and local purchases
    ENTSAV: ByCase  # firms' saving
    GSF: ByCase  # federal saving
    GSS: ByCase  # state and local saving
    FSAV: ByCase  # saving from outside
    TSAV: ByCase  # all saving
    ITOT: ByCase  # investment
    GRP: ByCase  # gross regional product
    RGRP: ByCase  # the same at base-year prices
    POP: ByCase  # population
    LTAX: ByCase  # landings taxes
    RENTOUT: ByCase  # rent that leaves beyond the usual rates
