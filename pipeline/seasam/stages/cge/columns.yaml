cge/fishery_parameters.csv:
  sheet: Fishery parameters
  title: The calibrated harvest function of each fleet
  columns:
    sector: [text, The fleet]
    q: [share, "Lease rate: the price of a year's quota over the ex-vessel price"]
    g: [elasticity, Stock elasticity of harvest]
    f: [elasticity, "Effort elasticity of harvest, 1 - g"]
    v: [share, "Openness: the share of value added that pays for effort. The rest is rent"]
    d: [scale factor, Catchability]
cge/parameters.csv:
  sheet: Parameters
  title: Every calibrated parameter of the CGE model
  columns:
    parameter: [text, The symbol in the model's equations]
    account: [text, The account that it belongs to]
    other_account: [text, "Its second account, if it has two"]
    value: [that of the parameter, The calibrated value]
cge/model_sam.csv:
  sheet: Model SAM
  title: The SAM that the CGE model reproduces, with the flows that it has no equation for netted out
  columns: *square
cge/results.csv:
  sheet: Results
  title: Each scenario under each closure, against the base year
  columns: &results
    scenario: &scenario [text, The scenario's name]
    model: &model [number, "The closure, 1 to 8"]
    effort_pct: [percent, Change in the fleet's effort]
    harvest_pct: [percent, Change in the fleet's harvest]
    rent: [*money, The fleet's resource rent]
    rva_change: [*money, Change in the region's real value added]
    welfare_change: [*money, Change in the households' welfare]
    per_capita_welfare_change: [base-year dollars a person, Change in welfare per resident]
    catchability_pct: [percent, Change in the fleet's catchability]
    shadow_lease_rate: [share, "What one more dollar of allowed catch would earn, where a catch limit binds"]
    jobs_change: [jobs, Change in the region's jobs]
    stayer_welfare_change:
      [base-year dollars a person, "Change in welfare per resident who stays, if people who move take their transfers"]
    max_residual: [ratio, The largest scaled error left in any equation]
    failure: &failure [text, "Why the solve failed, if it did"]
cge/fleets.csv:
  sheet: Results by fleet
  title: Each fleet in each scenario and closure
  columns: &fleets
    <<: *results
    fleet: [text, The fleet]
    landings_tax: [*money, The landings tax that the fleet pays]
    season_pct: [percent, Change in the length of the fleet's season]
    jobs_change: [jobs, Change in the fleet's jobs]
    plant_output_pct: [percent, Change in the output of the plants that buy its catch]
    plant_jobs_change: [jobs, Change in those plants' jobs]
cge/sectors.csv:
  sheet: Results by sector
  title: Each industry in each scenario and closure
  columns: &sectors
    scenario: *scenario
    model: *model
    sector: [text, The industry]
    output: [*money, Output at base-year prices]
    output_pct: [percent, Change in output]
    jobs: [jobs, Jobs after the change]
    jobs_change: [jobs, Change in jobs]
    price_pct: [percent, Change in the price of output]
    value_added: [*money, Value added after the change]
    value_added_change: [*money, Change in value added]
cge/households.csv:
  sheet: Results by household
  title: Each class of household in each scenario and closure
  columns: &households
    scenario: *scenario
    model: *model
    household: [text, The class of household]
    income_change: [*money, Change in total income]
    welfare_change: [*money, Equivalent variation]
    per_capita_welfare_pct: [percent, Change in welfare a person]
    stayer_welfare_pct: [percent, "Change in welfare a person, if people who move take their transfers"]
    jobs_change: [jobs, "Change in the jobs that the class holds, by its share of residents' wages"]
cge/welfare.csv:
  sheet: Parts of welfare
  title: The change in households' welfare in each scenario and closure, split into parts that add up to it
  columns: &welfare
    scenario: *scenario
    model: *model
    wages: [*money, From the change in the wage]
    capital_income: [*money, "From the change in residents' capital income, rent apart"]
    rent: [*money, From the change in residents' part of the resource rent]
    transfers: [*money, From new transfers]
    consumer_prices: [*money, From the change in what a dollar buys]
    migration: [*money, "From residents who come or go, at base-year pay"]
    welfare_change: [*money, The sum of the parts]
cge/notes.csv:
  sheet: Notes on results
  title: The choices of method behind each scenario's results, and warnings about them
  columns: &notes
    scenario: *scenario
    kind: [text, "method, or warning"]
    note: [text, The note]
cge/scenarios/welfare.csv:
  {sheet: Scenario files welfare, title: The parts of the change in welfare in the scenario files, columns: *welfare}
cge/scenarios/notes.csv: {sheet: Scenario files notes, title: The notes on the scenario files, columns: *notes}
cge/scenarios/results.csv: {sheet: Scenario files, title: The results of the scenario files, columns: *results}
cge/scenarios/fleets.csv: {sheet: Scenario files by fleet, title: Each fleet in the scenario files, columns: *fleets}
cge/scenarios/sectors.csv:
  {sheet: Scenario files by sector, title: Each industry in the scenario files, columns: *sectors}
cge/scenarios/households.csv:
  {sheet: Scenario files by household, title: Each class of household in the scenario files, columns: *households}
cge/variables.parquet:
  title: Every variable of every solve
  columns:
    scenario: *scenario
    model: *model
    variable: [text, The symbol in the model's equations]
    account: [text, The account that it belongs to]
    other_account: [text, "Its second account, if it has two"]
    value: ["that of the variable: millions of base-year dollars, or a price index", The solved value]
