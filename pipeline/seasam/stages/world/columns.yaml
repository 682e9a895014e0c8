world/summary.csv:
  title: The world's totals under each policy
  columns: &moments
    scenario: &policy [text, The policy]
    measure: [text, "The total, named as in paths.csv"]
    first_year: [that of the measure, In the first year]
    steady_state: [that of the measure, In the steady state]
    first_year_pct: &first_gap [percent, The first year's difference from open access]
    steady_state_pct: &steady_gap [percent, The steady state's difference from open access]
world/prices.csv:
  title: The price of each species under each policy
  columns:
    <<: *moments
    species: &species [text, The group of species]
    first_year: [price index, In the first year]
    steady_state: [price index, In the steady state]
world/price_paths.csv:
  title: The price of each species, year by year
  columns:
    scenario: *policy
    year: [years, Years since the base year; empty for the steady state]
    species: *species
    price: [price index, 1 in the base year]
    price_pct: [percent, The difference from open access at the same date]
world/imputations.csv:
  title: The world's totals under each imputation of the base year
  columns:
    <<: *moments
    imputation: &imputation [text, "The rule that is changed, or as_used"]
world/ranges.csv:
  title: How far each total moves across the imputations
  columns:
    scenario: *policy
    measure: [text, "The total, named as in paths.csv"]
    column: [text, Its column in summary.csv]
    value: &value [that of the measure, Under the imputation that is used]
    low: &least [that of the measure, The least under any imputation]
    high: &greatest [that of the measure, The greatest under any imputation]
    low_under: [text, The imputation that gives the least]
    high_under: [text, The imputation that gives the greatest]
world/headlines.csv:
  title: The main results with their ranges across the imputations
  columns:
    scenario: *policy
    headline: [text, "The steady state's stock or harvest, or discounted welfare; % is against open access"]
    value: *value
    low: *least
    high: *greatest
world/unsolved.csv:
  title: What the ranges leave out, because it has no answer
  columns:
    imputation: *imputation
    scenario: [text, "The policy, or all"]
    reason: [text, Why there is no answer]
world/table_*.csv:
  title: A table of Kang (2025), as this run computes it
  columns:
    measure: [text, The row of the paper's table]
    first_year_pct: *first_gap
    steady_state_pct: *steady_gap
    "*": [that of the measure, The measure under the policy and at the date that head the column]
world/paths.csv:
  title: The world's totals, year by year
  columns:
    scenario: *policy
    year: [years, Years since the base year]
    stock_ratio: [share, "Stock over capacity, as the plain mean over stocks"]
    eez_stock_ratio: [share, The same within exclusive economic zones]
    high_seas_stock_ratio: [share, The same on the high seas]
    weighted_stock_ratio: [share, All stocks over all capacity]
    harvest: [tonnes a year, The catch]
    fishery_labor_share: [share, The share of labor in fishing]
    outside_labor_share: [share, The share of labor in all else]
    tax_revenue: [&flow millions of dollars a year, The revenue of the policy's tax]
    subsidy_cost: [*flow, "The cost of fuel subsidies, at the rates in subsidies.csv"]
    fish_welfare: [*flow, Welfare from fish]
    outside_welfare: [*flow, Welfare from all else]
    welfare: [*flow, The two together]
    welfare_pct: [percent, The difference in welfare from open access]
world/locations.csv:
  title: Each location under each policy
  columns: &locations
    scenario: *policy
    zone: &zone [text, eez or high_seas]
    location: &location [text, The fishing ground]
    first_stock_ratio: [share, Stock over capacity in the first year]
    steady_stock_ratio: [share, Stock over capacity in the steady state]
    first_harvest: [tonnes a year, The catch in the first year]
    steady_harvest: [tonnes a year, The catch in the steady state]
world/stocks.csv:
  title: Each stock under each policy
  columns:
    <<: *locations
    species: *species
    first_tax: [dollars a tonne, The tax in the first year]
    steady_tax: [dollars a tonne, The tax in the steady state]
world/subsidies.csv:
  title: The tax on the high seas that stands for the end of each country's fuel subsidy
  columns:
    country: &country [text, The country]
    fuel_subsidy: &subsidy [*flow, The fuel subsidy in the base year]
    high_seas_revenue: [*flow, The value of the catch on the high seas in the base year]
    tax_pct: [percent, The tax over the base year's cost of fishing on the high seas]
    first_tax_revenue: [*flow, Its revenue in the first year]
    steady_tax_revenue: [*flow, Its revenue in the steady state]
    tax_per_tonne: [dollars a tonne, The tax]
world/fundamentals.csv:
  title: The calibrated shifters, productivities and costs
  columns:
    parameter: [text, The parameter]
    country: *country
    importer: &importer [text, The country that buys]
    location: *location
    species: *species
    value: [that of the parameter, The calibrated value]
world/checks.csv:
  title: The checks on the solutions
  columns:
    check: [text, What is checked]
    subject: [text, The policy or quantity that it is checked on]
    value: [ratio, What was found]
world/link/prices.csv:
  title: The world's fish prices, as the outside prices of the regional model
  columns:
    scenario: *policy
    when: &when [text, first_year or steady_state]
    commodity: [text, The region's commodity]
    price_pct: [percent, "The change in its outside price, against open access at the same date"]
world/link/price_path.csv:
  title: The same prices, year by year
  columns:
    scenario: *policy
    year: &path_year [years, Years since the base year]
    commodity: [text, The region's commodity]
    price_pct: [percent, "The change in its outside price, against open access at the same date"]
world/link/path.csv:
  title: The region in each year, under each closure
  columns: {<<: *results, year: *path_year}
world/link/summary.csv:
  title: The region's value added and welfare over the whole path
  columns:
    scenario: *policy
    model: [number, The closure]
    measure: [text, rva_change or welfare_change]
    when: [text, "first_year, steady_state, discounted_mean over all years, or present_value"]
    value: ["millions of dollars a year, or in all for present_value", Under the imputation that is used]
    low: [that of the value, The least under any imputation]
    high: [that of the value, The greatest under any imputation]
world/link/results.csv:
  title: The region at those prices, under each closure
  columns: {<<: *results, when: *when}
world/link/fleets.csv:
  title: Each of the region's fleets at those prices, under each closure
  columns: {<<: *fleets, when: *when}
world/base/countries.csv:
  title: The countries in the base year
  columns:
    country: *country
    gdp: [*flow, Gross domestic product]
    employment: [people, People in work]
    fuel_subsidy: *subsidy
world/base/stocks.csv:
  title: The stocks in the base year
  columns:
    location: *location
    species: *species
    zone: *zone
    capacity: [tonnes, Carrying capacity]
    stock: [tonnes, The stock]
    growth_rate: [share a year, The intrinsic rate of growth]
world/base/catch.csv:
  title: The catch in the base year
  columns:
    country: *country
    location: *location
    species: *species
    tonnes: [tonnes a year, The catch]
    value: [*flow, Its landed value]
world/base/trade.csv:
  title: Sales of fish in the base year, at home and abroad
  columns:
    exporter: [text, The country that sells]
    importer: *importer
    species: *species
    value: [*flow, The value sold]
world/base/parameters.csv:
  title: The global model's elasticities and discount factor
  columns:
    name: [text, The parameter]
    value: [ratio, Its value]
