import sys

from seasam.project.folder import REPORT
from seasam.project.outputs import LISTING, declared
from seasam.workflow.guard import Guard

# Takes the project's lock. It comes before the slow imports, so that the contracts' worker starts beside them.
GUARD = Guard(workflow, config)

from seasam.workflow.plan import Plan, rule_files

# Checks config/ and raw/sources.yaml. `--config KEY=VALUE` overrides config/config.yaml.
PLAN = Plan(GUARD, config, rules)
# The stages in order. A new file in rules/ comes after the first list, and need not be named here.
BUILD = "common sources accounts tickets sam cge mrsam impacts comparison uncertainty stocks world"
GATHER = "audit handover report publishing manifest"

for rule_file in rule_files(BUILD.split(), GATHER.split()):

    include: rule_file


rule all:
    default_target: True
    input:
        rules.write_manifest.output,


# Asking for an optional target adds its stages to the run, and so to the database, the report and the manifest.
for target in PLAN.optional:

    rule:
        name:
            target
        input:
            PLAN.reached_by(target),


# A published folder can be asked for by its own name.
for listing in [path for path in PUBLISHED if Path(path).name == LISTING]:

    rule:
        name:
            declared(listing).as_posix()
        input:
            listing,


onsuccess:
    print(f"The report is {REPORT}" if REPORT.is_file() else f"The target `all` also writes {REPORT}", file=sys.stderr)
