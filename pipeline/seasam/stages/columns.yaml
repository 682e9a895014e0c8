# Each stage's columns.yaml says what its tables under outputs/ hold, for datapackage.json and the workbook.
# A column is [unit, meaning]. The unit `text` makes it text, and `*` stands for all other columns.
# The files are read as one, this first, so a table can borrow from here or from a stage earlier in the alphabet.
shared by the stages:
  square: &square
    account: [text, The account that receives]
    "*": [&money millions of base-year dollars, What the account that heads the column pays]
  region: &region [text, The region]
  year: &year [year, The year]
