# The stock estimates, their quota rules and their paths with the CGE model.
rules:
  - name: Every fit has a likelihood
    table: stocks
    expect: column_values_to_not_be_null
    arguments: {column: log_likelihood}
  - name: What is not identified has no number
    table: parameters
    where: status == 'not identified'
    may_be_empty: true
    expect: column_values_to_be_null
    arguments: {column: estimate}
  - name: No year's catch exceeds its stock
    table: biomass
    where: catch == catch
    may_be_empty: true
    expect: column_pair_values_a_to_be_greater_than_b
    arguments: {column_A: smoothed, column_B: catch}
    cure: Check the unit of the catch, and the values under `fixed` in config/stocks.yaml.
  - name: An MSY that the data give is at most ten times the largest catch
    table: stocks
    where: msy_over_largest_catch == msy_over_largest_catch
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: msy_over_largest_catch, max_value: 10}
    cure: Check that every index measures the stock, and the values under `fixed` in config/stocks.yaml.
  - name: No stock is put at over five times its unfished size
    table: status
    where: b_k == b_k
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: b_k, min_value: 0, max_value: 5}
    cure: Look for a change of unit or of gear in an index, and give its `break_year` in config/stocks.yaml.
  - name: The dynamic program sets no negative quota
    table: quota_schedule
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: dynamic_program, min_value: 0}
  - name: Every year of a path satisfies the CGE model's equations
    table: path
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: max_residual, max_value: 1.0e-8}
