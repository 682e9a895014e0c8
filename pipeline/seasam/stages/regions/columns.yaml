regions/results.csv:
  sheet: Regions and years
  title: Each scenario by region and year, against the path without it
  columns: &by_region_and_year
    <<: *results
    region: &region_or_nation [text, "The region, or Nation for them all"]
    year: *year
    income_change: [*money, Change in households' income]
    earned_elsewhere_change: [*money, The part of it that comes from other regions]
    rent_change: [*money, Change in all fleets' resource rent]
    population_change: [people, Change in the population]
    net_benefit: [*money, "Change in the nation's real income, with what is taxed or saved"]
regions/draws.parquet:
  title: The same in each draw
  columns:
    <<: *by_region_and_year
    draw: [number, The draw]
regions/welfare.csv:
  title: The parts of the change in welfare, by region and year
  columns:
    <<: *by_region_and_year
    "*": [*money, The part of the change in welfare that the column names]
regions/fleets.csv:
  title: Each fleet by region and year
  columns: {<<: *fleets, region: *region, year: *year}
regions/sectors.csv:
  title: Each industry by region and year
  columns: {<<: *sectors, region: *region, year: *year}
regions/households.csv:
  title: Each class of household by region and year
  columns: {<<: *households, region: *region, year: *year}
regions/species.csv:
  title: Each species' landings by region and year
  columns:
    <<: *by_region_and_year
    species: [text, The species]
    landings: [*money, Landings at base-year prices]
    landings_change: [*money, Their change]
regions/stocks.csv:
  title: Each fish stock by year, with the policy and without
  columns:
    <<: *by_region_and_year
    stock: [text, The stock]
    biomass: [that of the stock, The stock at the start of the year]
    quota: [that of the stock, The catch limit]
    catch: [that of the stock, The catch]
    reference_biomass: [that of the stock, The stock without the policy]
    reference_catch: [that of the stock, The catch without the policy]
regions/present_values.csv:
  title: Each path's discounted sums
  columns: &present_values
    <<: *by_region_and_year
    measure: [text, The result]
    discount_rate: [share, The discount rate]
    present_value: [*money, "The sum over the years, discounted to the first"]
    payback_year: [year, The first year from which the discounted sum stays above zero]
regions/*intervals.csv:
  title: The spread of each result over the draws
  columns:
    <<: *present_values
    stock: [text, The stock]
    central: [that of the measure, The result with every input as in its source]
    low: [that of the measure, The 2.5th percentile]
    median: [that of the measure, The median]
    high: [that of the measure, The 97.5th percentile]
    mean: [that of the measure, The mean]
    probability_of_gain: [share, The share of the solved draws in which the change is above zero]
    solved: [draws, The draws that were solved]
    failed: [draws, The draws that were not]
    payback_low: [year, The 2.5th percentile of the year of payback; empty if after the path]
    payback_median: [year, Its median]
    payback_high: [year, Its 97.5th percentile]
regions/grid.csv:
  title: The results or present values at each point of a factorial grid
  columns:
    <<: *present_values
    "*": [text, The value of the key that the column names]
regions/inputs.csv:
  title: The uncertain inputs and their ranges
  columns:
    scenario: *scenario
    ref: [text, "The input's ref, for seasam trace"]
    input: [text, The input's source and key]
    grade: [text, The input's grade]
    distribution: [text, The distribution that it is drawn from]
    low: [that of the input, The lowest value drawn]
    value: [that of the input, The value in the source]
    high: [that of the input, The highest value drawn]
regions/notes.csv:
  title: What a reader of each scenario must know
  columns:
    scenario: *scenario
    kind: [text, A choice of method or a warning]
    note: [text, The note]
