# yaml-language-server: $schema=../schemas/scenario.json
# Catch shares for Kodiak's trawlers: who gains, in which region. `seasam run regions` solves it.
regions:
  KIB:
    fleets:
      trawl: {regime: rationalized, catchability: +20%}
draws: 64
