# The regional model at the world's fish prices.
rules:
  - name: Each solution at the world's prices satisfies the regional model's equations
    table: results
    expect: column_values_to_be_between
    arguments: {column: max_residual, max_value: 1.0e-8}
  - name: So does the solution of each year on the path
    table: path
    expect: column_values_to_be_between
    arguments: {column: max_residual, max_value: 1.0e-8}
  - name: Every price handed on stays above zero
    table: prices
    expect: column_values_to_be_between
    arguments: {column: price_pct, min_value: -100, strict_min: true}
