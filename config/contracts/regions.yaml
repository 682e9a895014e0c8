# The scenarios across regions and years. A solve that fails is kept and counted; one that counts as solved must be right.
rules:
  - name: With no shock, every region returns its base year
    table: base_year
    expect: column_values_to_be_between
    arguments: {column: output_gap, max_value: 1.0e-9}
  - name: Savings equal investment in every region, though no equation asks for it
    table: base_year
    expect: column_values_to_be_between
    arguments: {column: walras_gap, max_value: 1.0e-9}
  - name: Each solved year satisfies every region's equations, and those between regions
    table: results
    where: failure == ''
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: max_residual, max_value: 1.0e-8}
  - name: So does each solved draw
    table: draws
    where: failure == ''
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: max_residual, max_value: 1.0e-8}
  - name: There is one row for each scenario, model, region and year
    table: results
    expect: compound_columns_to_be_unique
    arguments: {column_list: [scenario, model, region, year]}
