# The ledger before balancing.
rules:
  - name: Every account nearly balances
    table: gaps
    expect: column_values_to_be_between
    arguments: {column: relative_gap, max_value: 0.01}
    cure: >-
      For a ready-made SAM, `seasam balance FILE -o OUT` shows the cells that would explain the gaps. If they are
      known and meant, raise this limit and those in balanced.yaml.
  - name: The ledger is within 15% of each control total
    table: controls
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: relative_gap, max_value: 0.15}
    cure: The accounts and the control totals must be of one region and year, in millions of dollars.
  - name: Fish is worth no less after processing
    table: products
    may_be_empty: true
    expect: column_values_to_be_between
    # Tickets are rounded to the cent.
    arguments: {column: margin, min_value: -1.0e-8}
    cure: Check the landings against the wholesale values in the processor report or the control totals.
  - name: No fleet or plant has costs above its revenue
    table: cells
    where: payer_role == 'industry' and receiver_role in ['labor', 'capital'] and payer.str.contains('fishing|processing')
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: value, min_value: 0}
    cure: Check the fleet and plant cost shares, and the wholesale values.
  - name: Output is not negative, nor trade unless it came so
    table: cells
    # National accounts have a few negative imports, such as visitors' spending, which the CGE model nets.
    where: >-
      (payer_role == 'commodity' or (receiver_role == 'commodity' and payer_role == 'outside'))
      and (as_read >= 0 or receiver_role == 'industry')
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: value, min_value: -0.000001}
  # Balanced is not the same as right. The config's `accept` lets a true oddity past each of the rest.
  - name: Landings are at least a quarter of the regional accounts' own fishing output
    table: sizes
    where: fishing_output > 0
    may_be_empty: true
    expect: column_values_to_be_between
    # The accounts count boats where they are owned and tickets where they land, so the two are never close.
    arguments: {column: landed_over_accounts, min_value: 0.25}
    cure: Look for a mistyped or missing port in config/maps/ports.csv, and for missing ticket files.
    oddity: landings_against_accounts
    labels: [region]
  - name: Landings are at most twenty times an export's own fishing output
    table: sizes
    where: fishing_output > 0 and not file.str.startswith('interim')
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: landed_over_accounts, max_value: 20}
    cure: Look for another region's ports in config/maps/ports.csv, and check the units of the tickets and the export.
    oddity: landings_against_accounts
    labels: [region]
  - name: No stated markup is above 10
    table: markups
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: markup, max_value: 10}
    cure: A markup is wholesale value per dollar of fish, such as 2.2, and not a percentage.
    oddity: markup
    labels: [region, species]
  - name: Plants sell at most ten times what they pay for fish
    table: sizes
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: markup, max_value: 10}
    cure: Check the markups, the areas and units of the processor report, and that no landings are missing.
    oddity: wholesale_against_landings
    labels: [region]
  - name: Processing is smaller than the whole economy in the regional accounts
    table: sizes
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: share_of_economy, max_value: 1}
    cure: Check the markups or the processor report, and that the tickets and the accounts are of one region.
    oddity: processing_size
    labels: [region]
  - name: Pay is between $2,000 and $500,000 a job
    table: pay
    # A sliver of a job says nothing. Seasonal work at a plant pays about $6,000.
    where: jobs >= 5 or pay >= 0.25
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: dollars_a_job, min_value: 2000, max_value: 500000}
    cure: >-
      Check the unit of the jobs in the industry table or the control totals, and the cost shares of labor.
      `jobs_per_million` in raw/base_year.csv sets the jobs of fleets and plants.
    oddity: pay_per_job
    labels: [region, account]
