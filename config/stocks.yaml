# The stocks of the `stocks` target; see docs/stocks.md.
discount_rate: 0.07 # That of Berck and Johns (1985), and of the Kodiak appendices.
control_rule: {rate: 0.8, limit: 0.25, trigger: 1} # An example, not any agency's rule.

stocks:
  halibut:
    title: Pacific halibut, coastwide
    source: halibut_series
    fished_by: {region: KIB, fleet: non_trawl, species: Halibut}
  pollock:
    title: Gulf of Alaska pollock
    source: pollock_series
    # The surveys alone do not identify the stock's size. So the bottom trawl survey is assumed to count all of the
    # stock, and the stock to start unfished.
    fixed: {q_bottom_trawl: 1, depletion: 1}
    errors_as: log
    fished_by: {region: KIB, fleet: trawl, species: Pollock}

# The multi-year run with the CGE model, for each stock whose series has the base year.
path:
  years: 20
  model: 1
  harvest_rates: [0.15, 0.1] # Examples, not any agency's rules.
