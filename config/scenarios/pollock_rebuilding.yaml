# yaml-language-server: $schema=../schemas/scenario.json
# Cut Gulf pollock by 30% for five years to rebuild it. `seasam run regions` solves it.
# From the sixth year the limit is the share of the stock that the base year took, as it is all along without the plan.
regions:
  KIB:
    species:
      Pollock:
        catch_limit: {1: -30%, 6: base_rate}
        limit_binds: +50%
years: 20
models: [1]
draws: 64
