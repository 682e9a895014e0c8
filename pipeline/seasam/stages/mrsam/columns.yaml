mrsam/gear.csv:
  sheet: MRSAM by gear
  title: The balanced multi-regional SAM with fleets by gear. Labels are REGION:ACCOUNT
  columns: *square
mrsam/species.csv:
  sheet: MRSAM by species
  title: The balanced multi-regional SAM with fleets by species. Labels are REGION:ACCOUNT
  columns: *square
mrsam/accounts.csv:
  sheet: MRSAM accounts
  title: The accounts of both multi-regional SAMs
  columns:
    version: [text, gear or species]
    label: [text, The account's label in the SAM]
    region: *region
    account: [text, The account's name within its region]
    kind: [text, "What the account is, such as an industry or a commodity"]
    jobs: [jobs, Full-time and part-time jobs in an industry]
    processor: [text, The industry that processes a harvester's catch]
    wholesale_ratio: [ratio, Wholesale value for each dollar of the catch]
