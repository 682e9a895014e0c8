stocks/*/parameters.csv:
  title: The estimated parameters of the stock
  columns:
    parameter: [text, The symbol]
    meaning: &meaning [text, What it is]
    estimate: [that of the parameter, "The posterior median, or the maximum-likelihood estimate"]
    standard_error: [that of the parameter, Its standard error]
    low: [that of the parameter, The low end of its 95% interval]
    high: [that of the parameter, The high end of its 95% interval]
    status: [text, "Whether it was estimated, fixed, owed mostly to the priors or could not be identified"]
    prior_share: [share, The share of its variance that is the priors' own; empty without priors]
stocks/*/status.csv:
  title: The stock and its harvest rate over their reference points, year by year
  columns:
    year: *year
    <<: &ratios
      b_bmsy: &b_bmsy [ratio, The stock at the start of the year over the stock that yields MSY]
      b_bmsy_low: &low [ratio, The low end of its 95% band]
      b_bmsy_high: &high [ratio, The high end of its 95% band]
      f_fmsy: &f_fmsy [ratio, The share of the stock that is caught over that share at MSY]
      f_fmsy_low: *low
      f_fmsy_high: *high
    b_k: [ratio, The stock over the unfished stock]
    b_k_low: *low
    b_k_high: *high
stocks/*/kobe.csv:
  title: Equally likely draws of the last year's status
  columns: {b_bmsy: *b_bmsy, f_fmsy: *f_fmsy}
stocks/*/projections.csv:
  title: The stock's future under fixed catches and under the control rule
  columns:
    scenario: [text, "The fixed catch, or the control rule"]
    year: *year
    catch: [the weight unit of the stock's source, The median catch taken]
    <<: *ratios
    above_bmsy_chance: [probability, The chance that the stock is at or above Bmsy]
    overfishing_chance: [probability, The chance that the harvest rate is above Fmsy]
    shortfall_chance: [probability, The chance that the stock is too small to give the catch]
stocks/*/retrospective.csv:
  title: The status as shorter series give it
  columns:
    last_year: [year, The last year of the run's series]
    year: *year
    b_bmsy: *b_bmsy
    f_fmsy: *f_fmsy
stocks/*/mohns_rho.csv:
  title: How far the shorter series' last years lie from today's estimates
  columns:
    quantity: [text, The ratio]
    rho: [share, The mean relative gap]
    runs: [count, The runs in that mean]
stocks/*/priors.csv:
  title: Each prior, and how far the data moved it
  columns:
    parameter: [text, The symbol]
    meaning: *meaning
    origin: [text, Whether it is the default or was given]
    prior_median: [that of the parameter, The prior's median]
    prior_low: [that of the parameter, The low end of the prior's 95% range]
    prior_high: [that of the parameter, The high end of the prior's 95% range]
    median: [that of the parameter, The posterior's median]
    low: [that of the parameter, The low end of the posterior's 95% interval]
    high: [that of the parameter, The high end of the posterior's 95% interval]
    shift: [standard deviations of the prior, How far the median moved]
    narrowing: [share, "How much of the range's width the data took away, in logarithms"]
stocks/*/indices.csv:
  title: Each index beside its fitted value
  columns:
    index: [text, The index]
    year: *year
    timing: [share, The share of the year gone when it was taken]
    observed: [that of the index, The observation]
    se: [logarithm, "Its given standard error, or zero"]
    fitted: [that of the index, The posterior median of its true value]
    low: [that of the index, The low end of that value's 95% band]
    high: [that of the index, The high end of that value's 95% band]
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
  title: Next year's quota by the control rule, and the revenue optimum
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
    control_rule: [*weight, The quota by the harvest control rule]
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

