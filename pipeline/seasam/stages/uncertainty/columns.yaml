uncertainty/inputs.csv:
  title: The uncertain inputs and their ranges
  columns:
    ref: &ref [text, "The input's ref, for seasam trace"]
    input: &input [text, The input's source and key]
    grade: [text, The input's grade]
    distribution: [text, The distribution that it is drawn from]
    low: [that of the input, The lowest value drawn]
    value: [that of the input, The value in the source]
    high: [that of the input, The highest value drawn]
uncertainty/intervals.csv:
  title: The spread of each result over the draws
  columns: &intervals
    scenario: *scenario
    model: *model
    measure: &measure [text, The result]
    central: [that of the measure, The result with every input as in its source]
    low: [that of the measure, The 2.5th percentile]
    median: [that of the measure, The median]
    high: [that of the measure, The 97.5th percentile]
    mean: [that of the measure, The mean]
    probability_of_gain: [share, The share of the solved draws in which the change is above zero]
    solved: [draws, The draws that were solved]
    failed: [draws, The draws that were not]
uncertainty/account_intervals.csv:
  title: The spread of each fleet's, industry's and household's results over the draws
  columns:
    <<: *intervals
    account: [text, "The fleet, industry or class of household"]
uncertainty/drivers.csv:
  title: The inputs that account for each result's variance
  columns:
    scenario: *scenario
    model: *model
    measure: *measure
    input: *input
    ref: *ref
    variance_share: [share, The share of the result's variance that the input accounts for]
    direction: [text, Whether more of the input raises or lowers the result]
uncertainty/failures.csv:
  title: The draws that could not be solved
  columns: {scenario: *scenario, draw: &draw [number, The draw], model: *model, failure: *failure}
uncertainty/grid.csv:
  title: The results at each point of the scenario files' grids
  columns:
    <<: *results
    "*": [text, "The value of the setting that heads the column, as the scenario file gives it"]
uncertainty/draws.parquet:
  title: The results of every draw
  columns: {<<: *results, draw: *draw}
uncertainty/input_draws.parquet:
  title: The inputs of every draw
  columns: {draw: *draw, ref: *ref, value: [that of the input, The value drawn]}

