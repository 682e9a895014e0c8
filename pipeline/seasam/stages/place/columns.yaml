place/replace_first.csv:
  sheet: Replace first
  title: The borrowed and assumed inputs, by how far they move the results
  columns:
    rank: [text, 1 is the first to replace]
    input: [text, The kind of input]
    mean_swing_pct: [percent, Its mean effect on five results when it takes the ends of its range]
    moves_most: [text, The result that it moves most]
    swing_pct: [percent, Its effect on that result]
    cure: [text, How to replace it]
