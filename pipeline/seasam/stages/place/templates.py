"""The config and scenarios of a place's project."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

CONFIG = """\
# yaml-language-server: $schema=schemas/config.json
format_version: 1

# {name}, from maps/regions.csv. raw/ holds the figures of this place and year only.
region: {region}
year: {year}
seed: 1

# The fishing sectors of the SAM, each with its gears from maps/gears.csv.
fleets:
{fleets}

# Your own files, by their ids in raw/sources.yaml. An IMPLAN export goes under `exports`, as {region}: {{sam: ID}}.
accounts:
  exports: {{}}
# `seasam sources --add FILE` puts your tickets in place of the public landings.
tickets:
  sources: [landings]
accept:
  - {{oddity: ports_left_out, reason: "The map knows the other ports too, so a whole state's tickets will do"}}

# The multi-regional SAMs and the impact calculator. Remove this section to model one region only.
mrsam:
  fishing_regions: [{region}]
  other_regions: [{others}]

# The report ranks the borrowed and assumed inputs by how far they move the results.
place:
  rank_inputs: true

cge:
  fleet: {fleet}
  scenarios: config/scenarios.yaml
"""
_SCENARIOS = """\
# yaml-language-server: $schema=schemas/scenarios.json
# {about} Every scenario is solved under every model.
models: [1, 2, 3, 4, 5, 6, 7, 8]

scenarios:
{scenarios}

# Scenarios of your own, one a file. Their results go to outputs/cge/scenarios/.
files: [scenarios/*.yaml]

figures:
  - subject: {subject}
    scenarios: {labels}
    measures: [harvest_pct, rent, rva_change, welfare_change]
"""
OPEN_ACCESS = {
    "about": "The first puts the largest fleet under catch shares.",
    "scenarios": """\
  baseline:
    fleets: {FLEET: {regime: rationalized, catchability: +20%}}
  catchability_0:
    like: baseline
    fleets: {FLEET: {catchability: 0%}}
  fixed_harvest:
    fleets: {FLEET: {regime: rationalized, harvest: fixed}}
  limit_cut:
    fleets: {FLEET: {catch_limit: -20%}}
  smaller_stock:
    fleets: {FLEET: {stock: -20%}}""",
    "subject": "under catch shares",
    "labels": "{catchability_0: No rise in catchability, baseline: +20% (main case), fixed_harvest: Fixed harvest}",
}
CATCH_SHARES = {
    "about": "The largest fleet is already under catch shares, so the first cuts its quota.",
    "scenarios": """\
  baseline:
    fleets: {FLEET: {catch_limit: -20%, limit_as: quota}}
  quota_cut_10:
    like: baseline
    fleets: {FLEET: {catch_limit: -10%}}
  quota_cut_40:
    like: baseline
    fleets: {FLEET: {catch_limit: -40%}}
  smaller_stock:
    fleets: {FLEET: {stock: -20%}}""",
    "subject": "by cut in quota",
    "labels": "{quota_cut_10: 10% less, baseline: 20% less (main case), quota_cut_40: 40% less}",
}
EXAMPLE = """\
# yaml-language-server: $schema=../schemas/scenario.json
# A fifth of the largest fleet's boats are removed, and nobody is paid.
fleets:
  FLEET: {vessels: -20%}
"""


def config_text(name: str, region: str, year: int, fleets: Mapping[str, list[str]], others: Sequence[str]) -> str:
    listed = "\n".join(f"  {fleet}: [{', '.join(gears)}]" for fleet, gears in fleets.items())
    return CONFIG.format(
        name=name, region=region, year=year, fleets=listed, others=", ".join(others), fleet=next(iter(fleets))
    )


def scenario_files(fleet: str, under_catch_shares: bool) -> dict[str, str]:
    grid = _SCENARIOS.format_map(CATCH_SHARES if under_catch_shares else OPEN_ACCESS)
    files = {"config/scenarios.yaml": grid, "config/scenarios/vessel_removal.yaml": EXAMPLE}
    return {name: text.replace("FLEET", fleet) for name, text in files.items()}
