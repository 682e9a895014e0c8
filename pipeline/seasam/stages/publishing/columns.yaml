# The tables in outputs/shareable.
landings.csv:
  title: Landings and their totals, with the confidential figures withheld
  columns: &landings
    region: *region
    fleet: [text, The fleet]
    gear: [text, The gear]
    species: [text, The species]
    pounds: [pounds, Landed weight]
    dollars: [dollars, Ex-vessel value]
    withheld: [text, "Why the figure is withheld, if it is"]
estimated_landings.csv:
  title: Landings with the withheld figures estimated from what is published
  columns:
    <<: *landings
    year: *year
    estimated: [text, yes or no]
files.csv:
  title: Which outputs may be handed out
  columns:
    file: [text, The output]
    verdict: [text, "shared, released or refused"]
    reason: [text, What it could give away]

