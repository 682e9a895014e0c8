site_name: seasam
theme: {name: readthedocs, highlightjs: false}
extra_css: [site.css]
strict: true
validation: {omitted_files: warn, absolute_links: warn, unrecognized_links: warn, anchors: warn}
nav:
  - index.md
  - Tutorials: [analyst.md, economist.md, data-team.md, own-data.md, auditor.md, contracts.md]
  - Reference:
      - configuration.md
      - data-sources.md
      - regional-accounts.md
      - tickets.md
      - files.md
      - impacts.md
      - scenarios.md
      - uncertainty.md
      - balancing.md
      - multipliers.md
      - outputs.md
      - audit.md
      - confidentiality.md
      - python.md
      - upgrading.md
  - Methods: [sam.md, places.md, mrsam.md, cge.md, regions.md, stocks.md, world.md, measurements.md]
  - More: [glossary.md, bibliography.md, architecture.md]
