stocks/*/parameters.csv:
  title: The estimated parameters of the stock
  columns:
    parameter: [text, The symbol]
    meaning: &meaning [text, What it is]
    estimate: [that of the parameter, The maximum-likelihood estimate]
    standard_error: [that of the parameter, Its standard error]
    low: [that of the parameter, The low end of its 95% interval]
    high: [that of the parameter, The high end of its 95% interval]
    status: [text, "Whether it was estimated, fixed or could not be identified"]
stocks/*/biomass.csv:
  title: The size of the stock, year by year
  columns:
    year: *year
    catch: [&weight the weight unit of the stock's source, The catch]
    predicted: [*weight, The stock as predicted from earlier years]
    predicted_sd: [*weight, The standard deviation of the predicted stock]
    predicted_low: [*weight, The low end of the band around the predicted stock]
    predicted_high: [*weight, The high end of the band around the predicted stock]
    updated: [*weight, The stock as updated by the year's own data]
    updated_sd: [*weight, The standard deviation of the updated stock]
    updated_low: [*weight, The low end of the band around the updated stock]
    updated_high: [*weight, The high end of the band around the updated stock]
    smoothed: [*weight, The stock as estimated from all years]
    smoothed_sd: [*weight, The standard deviation of the smoothed stock]
    smoothed_low: [*weight, The low end of the band around the smoothed stock]
    smoothed_high: [*weight, The high end of the band around the smoothed stock]
stocks/*/residuals.csv:
  title: The filter's errors of prediction
  columns:
    year: *year
    equation: &equation [text, The observed series]
    residual: [standard deviations, The standardized error]
stocks/*/diagnostics.csv:
  title: Tests of the errors of prediction
  columns:
    equation: *equation
    years: [years, The years with an error]
    mean: [standard deviations, The mean of the errors]
    sd: [standard deviations, Their standard deviation]
    autocorrelation: [correlation, Their correlation from one year to the next]
    independence_p: [probability, The p-value of the test that they are independent]
    normality_p: [probability, The p-value of the test that they are normal]
stocks/*/notes.csv:
  title: What the estimate rests on, and what it lacks
  columns: {note: [text, One remark]}
stocks/*/quota.csv:
  title: The quota rule and next year's quota
  columns:
    quantity: [text, The quantity's name]
    meaning: *meaning
    value: [that of the quantity, Its value]
stocks/*/quota_schedule.csv:
  title: The quota at each size of the stock
  columns:
    stock: [*weight, The stock]
    dynamic_program: [*weight, The quota by the dynamic program]
    linear_quadratic: [*weight, The quota by the linear rule]
stocks/*/quota_comparison.csv:
  title: The quota rules, simulated side by side
  columns:
    rule: &rule [text, The quota rule]
    information: [text, Whether the stock is known or estimated]
    present_value: [&revenue the revenue unit of the quota rule, Mean discounted revenue]
    gap: [*revenue, That less the dynamic program's]
    gap_standard_error: [*revenue, The standard error of the gap]
    mean_stock: [*weight, The mean stock]
    mean_catch: [*weight, The mean catch]
    closed_share: [share, The share of years with no catch]
stocks/*/path.csv:
  title: The stock and the regional economy, year by year under each quota rule
  columns:
    <<: *results
    rule: *rule
    year: *year
    biomass: [*weight, The stock]
    quota: [*weight, The quota]
    catch: [*weight, The catch]

