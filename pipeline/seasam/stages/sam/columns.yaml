sam/sam.csv:
  sheet: SAM
  title: The balanced social accounting matrix. Rows receive and columns pay
  columns: *square
sam/accounts.csv:
  sheet: SAM accounts
  title: The accounts of the SAM
  columns:
    account: [text, The account's label in the SAM]
    role: [text, "What the account is in the model, such as industry, commodity, labor or household"]
    jobs: [jobs, Full-time and part-time jobs in an industry]
sam/balancing.csv:
  sheet: SAM balancing
  title: What balancing did to each cell of the SAM
  columns:
    receiver: [text, The cell's row]
    payer: [text, The cell's column]
    before: [*money, The cell as booked from the sources]
    after: [*money, The cell as balanced]
    change: [*money, After less before]
    percent: [percent, The change relative to the cell as booked]
    share_of_payer: [share, The size of the change relative to all that the payer pays]
