# The regional accounts as read, before the fishery is replaced.
rules:
  - name: Every account nearly balances
    table: gaps
    expect: column_values_to_be_between
    arguments: {column: relative_gap, max_value: 0.001}
    cure: Export the accounts again, whole. Lines are missing or repeated.
  - name: Amounts are in millions of dollars
    table: summary
    expect: column_values_to_be_between
    # No county makes less than 10 million dollars, and the whole United States makes less than 80 trillion.
    arguments: {column: output, min_value: 10, max_value: 80000000}
    cure: Set the export's `unit` in config/config.yaml.
  - name: The accounts have a fishing or seafood sector to replace
    table: summary
    where: fishing_output <= 0 and processing_output <= 0 and not file.str.startswith('interim')
    may_be_empty: true
    expect: table_row_count_to_equal
    arguments: {value: 0}
    cure: >-
      In a model that is aggregated so as to hide them, the fishery would count twice: keep both sectors apart.
    oddity: no_seafood_sector
    labels: [region]
  - name: No industry has negative jobs
    table: jobs
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: value, min_value: 0}
  - name: An export is of the base year
    table: years
    may_be_empty: true
    expect: column_pair_values_to_be_equal
    arguments: {column_A: year, column_B: base_year}
    cure: Export the base year's accounts, or correct `year` in config/config.yaml or in raw/sources.yaml.
    oddity: export_year
    labels: [region]
