replication.csv:
  sheet: Replication
  title: What the papers state, beside what seasam computes
  columns:
    paper: [text, The publication]
    figure: [text, "Where it is stated, and what it is"]
    published: [text, "The number, range or sign as published"]
    computed: [that of the figure, "What this run gives; for a trend, its step that is least in the stated direction"]
    role: [text, "input, fitted or predicted. Only a predicted figure is a reproduction"]
    tolerance: [that of the figure, The largest gap that counts as agreement]
    agrees: [text, "yes or no; empty for an input with no tolerance"]
    kind: [text, "result, range, sign, size or arithmetic. The score counts each apart"]
    low: [that of the figure, "The least value across imputations, where there are several"]
    high: [that of the figure, The greatest]

