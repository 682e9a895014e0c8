# yaml-language-server: $schema=../schemas/scenario.json
# Rationalization under every combination of who gets the rent and where they live.
like: baseline
vary:
  fleets:
    trawl:
      rent_to_labor: [0%, 25%, 50%]
      # In the base year 40% is owned outside, so that share is no change.
      rent_outside: [0%, 40%, 80%]
  migration_elasticity: [0, 1]
