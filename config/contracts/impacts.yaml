# The multi-regional impact model.
rules:
  - name: The base year's injections give back every account's total
    table: base_year
    expect: column_values_to_be_between
    arguments: {column: relative_gap, max_value: 1.0e-8}
  - name: In the example, seafood output changes by the shocks and no more
    table: seafood
    expect: column_values_to_be_between
    arguments: {column: unasked, min_value: -1.0e-9, max_value: 1.0e-9}
  - name: No margin takes more than the whole of a charter purchase
    table: charter
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: share, min_value: 0, max_value: 1}
    cure: Check raw/margins.csv.
  - name: Each dollar that anglers spend goes somewhere, once
    table: angler_sums
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: share, min_value: 0.999, max_value: 1.001}
    cure: Make the shares in raw/impacts/angler_trips.csv, and each category's in angler_spending.csv, add to 1.
  - name: A range is a share of its effect
    table: ranges
    expect: column_values_to_be_between
    arguments: {column: value, min_value: 0, max_value: 1}
    cure: In raw/impacts/ranges.csv, write 25% as 0.25.
