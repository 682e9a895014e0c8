# yaml-language-server: $schema=schemas/scenarios.json
# Table D.1 of the Kodiak appendices. Every scenario is solved under every model.
models: [1, 2, 3, 4, 5, 6, 7, 8]

scenarios:
  baseline:
    fleets: {trawl: {regime: rationalized, catchability: +20%}}
  stock_elasticity_low:
    like: baseline
    fleets: {trawl: {stock_elasticity: -10%}}
  stock_elasticity_high:
    like: baseline
    fleets: {trawl: {stock_elasticity: +10%}}
  substitution_low:
    like: baseline
    fleets: {trawl: {substitution: 0.55}}
  substitution_high:
    like: baseline
    fleets: {trawl: {substitution: 0.67}}
  catchability_0:
    like: baseline
    fleets: {trawl: {catchability: 0%}}
  catchability_10:
    like: baseline
    fleets: {trawl: {catchability: +10%}}
  catchability_30:
    like: baseline
    fleets: {trawl: {catchability: +30%}}
  rent_to_capital:
    like: baseline
    rent_to: capital
  fixed_harvest:
    fleets: {trawl: {regime: rationalized, harvest: fixed}}

# For this region and year alone, these follow the paper: income leaves at the region's average rates, demand for
# exports is unlimited, and plants' capital can turn to any use. No other scenario does, not even one that is `like`
# them. `replication: null` turns this off.
replication:
  region: KIB
  year: 2014
  scenarios: [baseline, stock_elasticity_low, stock_elasticity_high, substitution_low, substitution_high,
    catchability_0, catchability_10, catchability_30, rent_to_capital, fixed_harvest]

# Scenarios of your own, one a file. Their results go to outputs/cge/scenarios/.
files: [scenarios/*.yaml]

# One figure for each measure, numbered in this order from D.1.
figures:
  - subject: by stock elasticity
    scenarios: {stock_elasticity_low: 10% lower, baseline: As calibrated, stock_elasticity_high: 10% higher}
    measures: [effort_pct, harvest_pct, rent, rva_change, welfare_change, per_capita_welfare_change]
  - subject: by rise in catchability
    scenarios: {catchability_0: No rise, catchability_10: +10%, baseline: +20% (main case), catchability_30: +30%}
    measures: [effort_pct, harvest_pct, rent, rva_change, welfare_change, per_capita_welfare_change]
  - subject: at a fixed harvest
    scenarios: {baseline: Variable harvest (main case), fixed_harvest: Fixed harvest}
    measures: [effort_pct, rent, rva_change, welfare_change, per_capita_welfare_change]
