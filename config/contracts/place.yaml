# What the results rest on.
rules:
  - name: No fleet has more than all its revenue under catch shares
    table: fleets
    expect: column_values_to_be_between
    arguments: {column: share_under_quota, min_value: 0, max_value: 1.000001}
    cure: Check share_under_quota in raw/quota.csv.
