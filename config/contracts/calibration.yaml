# The calibrated model, solved with no shock under all eight closures.
rules:
  - name: All eight closures were tried
    table: base_year
    expect: table_row_count_to_equal
    arguments: {value: 8}
  - name: A zero shock returns the SAM
    table: base_year
    expect: column_values_to_be_between
    arguments: {column: sam_gap, max_value: 1.0e-9}
  - name: Savings equal investment, though no equation asks for it
    table: base_year
    expect: column_values_to_be_between
    arguments: {column: walras_gap, max_value: 1.0e-9}
  - name: The base year satisfies the paper's equations
    table: base_year
    expect: column_values_to_be_between
    arguments: {column: max_residual, max_value: 1.0e-8}
  - name: Stock elasticities lie between 0 and 1
    table: fishery_parameters
    expect: column_values_to_be_between
    arguments: {column: g, min_value: 0, max_value: 1, strict_min: true, strict_max: true}
  - name: No fleet earns more rent now than it would if rationalized
    table: fishery_parameters
    expect: column_pair_values_a_to_be_greater_than_b
    arguments: {column_A: v, column_B: f, or_equal: true}
    cure: The lease rates of its quota species are too high for the fleet's own. Check raw/quota.csv.
  - name: Share parameters lie between 0 and 1
    table: parameters
    where: parameter in ['alpha', 'delta', 'phi', 'beta', 'll', 'ee', 'theta_L', 'theta_K']
    expect: column_values_to_be_between
    arguments: {column: value, min_value: 0, max_value: 1}
  - name: Elasticities are in a usable range
    table: elasticities
    expect: column_values_to_be_between
    arguments: {column: value, min_value: 0.05, max_value: 20}
  - name: Households' income is between $5,000 and $600,000 a resident
    table: region
    expect: column_values_to_be_between
    arguments: {column: income_per_head, min_value: 5000, max_value: 600000}
    cure: Give `population` in persons, not thousands, and for the region of the accounts.
    oddity: income_per_head
