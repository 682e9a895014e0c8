# The global model: its base year, its solves, and what must be true of the planner.
rules:
  - name: The model reproduces the base year's catch and trade
    table: checks
    where: check == 'base_year_gap'
    expect: column_values_to_be_between
    arguments: {column: value, max_value: 1.0e-9}
  - name: Each steady state and path satisfies its equations
    table: checks
    where: check == 'residual'
    expect: column_values_to_be_between
    arguments: {column: value, max_value: 1.0e-9}
  - name: Open access under the optimal tax keeps the planner's stocks
    table: checks
    where: check == 'optimal_tax_gap'
    expect: column_values_to_be_between
    arguments: {column: value, max_value: 1.0e-7}
  - name: No scenario, and no small change to the optimal tax, gives more welfare than the planner
    table: checks
    where: check == 'planner_lead'
    expect: column_values_to_be_between
    arguments: {column: value, min_value: 0}
  - name: Stocks stay between zero and capacity
    table: checks
    where: check in ['lowest_stock_ratio', 'highest_stock_ratio']
    expect: column_values_to_be_between
    arguments: {column: value, min_value: 0, strict_min: true, max_value: 1}
  - name: No iceberg cost is below 1
    table: fundamentals
    where: parameter in ['commuting_cost', 'trade_cost']
    expect: column_values_to_be_between
    arguments: {column: value, min_value: 1}
  - name: Every stock has a real fishery, since the mean counts each stock alike
    table: stocks
    where: scenario == 'open_access'
    expect: column_values_to_be_between
    arguments: {column: first_harvest, min_value: 100}
    cure: Look for the stock's species and area in raw/world/catch.csv, or in your own catch.
  - name: The tax that stands for a fuel subsidy is less than the whole cost of fishing
    table: subsidies
    expect: column_values_to_be_between
    arguments: {column: tax_pct, min_value: 0, max_value: 100}
    cure: Compare the country's subsidy in raw/world/fuel_subsidies.csv with its catch on the high seas.
