# The gear-based and the species-based multi-regional SAM.
rules:
  - name: Every account of both SAMs balances, small or large
    table: gaps
    expect: column_values_to_be_between
    arguments: {column: relative_gap, max_value: 1.0e-9}
  - name: Both SAMs meet every control total
    table: controls
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: relative_gap, max_value: 1.0e-9}
  - name: Each fishing region has the cells of its own SAM, to the dollar
    table: agreement
    expect: column_values_to_be_between
    arguments: {column: largest_difference, max_value: 1.0e-6}
  - name: No account is negative
    table: gaps
    expect: column_values_to_be_between
    arguments: {column: receipts, min_value: 0}
  - name: Balancing moved at most 5% of the other regions' flows
    table: summary
    expect: column_values_to_be_between
    arguments: {column: share_moved, max_value: 0.05}
    cure: Look in interim/mrsam/national_gaps.parquet for a commodity whose supply is far from its demand.
