# Landings, summed from the tickets.
rules:
  - name: Every landing has a value
    table: landings
    expect: column_values_to_be_between
    arguments: {column: dollars, min_value: 0, strict_min: true}
  - name: Prices are those of fish, in dollars a pound
    table: landings
    # Some published tables give no weights.
    where: pounds > 0
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: price, min_value: 0.005, max_value: 50}
    cure: Check the units of pounds and value, and that no column has shifted.
    oddity: price
    labels: [region, species]
  - name: No species fetches over ten times its published price, or under a thirtieth
    table: odd_prices
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: times_published, min_value: 0.033, max_value: 10}
    cure: Look for a value in cents or in thousands, or a weight in tons. The prices are in config/maps/prices.csv.
    oddity: species_price
    labels: [species]
  - name: Prices as a whole are near the published ones
    table: price_levels
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: times_published, min_value: 0.5, max_value: 1.6}
    cure: >-
      Kilograms read as pounds make prices 2.2 times too high. If the weights are in kilograms, give their column as
      the field `kilograms`.
    oddity: price_level
    labels: [scope]
  - name: Each species is within 2% of the region's published landings
    table: published
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: gap_share, max_value: 0.02}
    cure: >-
      Look for tickets that are missing or counted twice, or control totals of another year.
      If you have no tickets for a region, take it out of `mrsam.fishing_regions`.
  # The rest need nothing but the tickets.
  - name: No ticket item is given twice
    table: checks
    expect: column_values_to_be_between
    arguments: {column: repeated_rows, max_value: 0}
    cure: Look for files that overlap. To count each item once and go on, delete this rule.
  - name: No ticket item is given in two versions
    table: checks
    expect: column_values_to_be_between
    arguments: {column: conflicting_rows, max_value: 0}
    cure: Look for an older and a newer download of the same tickets, and keep one.
  - name: Identical rows with no item number hold little of the value
    table: checks
    expect: column_values_to_be_between
    arguments: {column: identical_share, max_value: 0.02}
    cure: Look for tickets counted twice. Export the ticket and item numbers to tell real twins from copies.
  - name: No file or month is repeated under new ticket numbers
    table: copies
    where: copied_rows >= 5
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: copied_share, max_value: 0.1}
    cure: These rows match other tickets in all but the number. Look for a file or a month that was added twice.
    oddity: copied_tickets
    labels: [scope]
  - name: Most of the value is landed at ports of the map
    table: ports
    expect: column_values_to_be_between
    arguments: {column: left_out_share, max_value: 0.5}
    cure: >-
      Look for a mistyped port code, in the tickets or in config/maps/ports.csv. An extract of a whole coast truly
      leaves most of its value out.
    oddity: ports_left_out
  - name: No month is missing
    table: months
    where: neighbors >= 20 and not closed
    may_be_empty: true
    expect: column_values_to_be_between
    arguments: {column: share_of_neighbors, min_value: 0.01}
    cure: Download the month again. If nothing was landed then, list it under `tickets.closed_months` in the config.
  - name: No file stops where a spreadsheet is full
    table: files
    expect: column_values_to_be_in_set
    arguments: {column: fills_a_sheet, value_set: [false]}
    cure: A spreadsheet cut the file short. Use the download itself.
  - name: Landing dates fall in the year that their rows give
    table: checks
    expect: column_values_to_be_between
    arguments: {column: misdated_share, max_value: 0.01}
    cure: Check that the year is the year of landing, and that the files are of the base year.
  - name: The base year has at least a quarter of the rows of the busiest year
    table: checks
    expect: column_values_to_be_between
    arguments: {column: shortfall_from_busiest_year, max_value: 0.75}
    cure: Check `year` in the config, and that the year was downloaded in full.
  - name: Most commercial rows have a value
    table: checks
    expect: column_values_to_be_between
    arguments: {column: unpriced_share, max_value: 0.5}
    cure: Check that no column has shifted, and that the year has been priced.
  - name: Most rows with a value have a weight
    table: checks
    expect: column_values_to_be_between
    arguments: {column: weightless_share, max_value: 0.5}
    cure: Check that no column has shifted.
  - name: Dollars are not a copy of pounds
    table: checks
    expect: column_values_to_be_between
    arguments: {column: dollar_a_pound_share, max_value: 0.5}
    cure: Check that no column has shifted.
  - name: The cents are in the dollars, not in the pounds
    table: checks
    expect: column_values_to_be_between
    arguments: {column: swapped_share, max_value: 0.5}
    cure: Check that pounds and dollars have not changed places.
