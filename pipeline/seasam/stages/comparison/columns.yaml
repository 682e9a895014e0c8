impacts/comparison.csv:
  sheet: Model comparison
  title: The same cut in catch in each kind of model
  columns:
    model: [text, The kind of model]
    catch: [*money, Change in the fleet's output]
    processing: [*money, Change in the output of its plants]
    output: [*money, Change in the region's output]
    employment: [jobs, Change in the region's jobs]
    factor_income: [*money, Change in the income of labor and capital]
    household_income: [*money, Change in the income of households]

