from seasam.accounts.fishery import SOURCES as FISHERY_SOURCES

STAGES += ["ledger", "balanced"]
if READY_MADE:
    OWN_SOURCES = [READY_MADE.sam, READY_MADE.account_map]
    LEDGER_INPUTS = {"checked": checked("sources"), "raw": PLAN.raw("control_totals", "sector_map", *OWN_SOURCES)}
    if not SETTINGS.tickets.sources:
        STAGES.remove("tickets")
else:
    OWN_SOURCES = SETTINGS.fishery.sources
    LEDGER_INPUTS = {
        "checked": checked("accounts", "tickets"),
        "accounts": rules.read_accounts.output.stage,
        "tickets": rules.read_tickets.output.stage,
        "raw": PLAN.raw(*FISHERY_SOURCES, *OWN_SOURCES),
        "maps": PLAN.maps("institutions", "cost_categories", "species"),
    }


rule build_ledger:
    """Book the regional accounts and put the fleets and plants in place of their seafood, or book a ready-made SAM."""
    input:
        **LEDGER_INPUTS,
    output:
        stage=directory("interim/ledger"),
    log:
        "logs/build_ledger.log",
    threads: min(len(SETTINGS.regions), 4)
    params:
        job=PLAN.job("sam.build_ledger"),
        regions=SETTINGS.regions,
        year=SETTINGS.year,
        fleets=list(SETTINGS.fleets),
        fishery=SETTINGS.fishery.model_dump(),
        ready_made=READY_MADE and READY_MADE.model_dump(),
        grades={source: weakest_grade([source]) for source in OWN_SOURCES},
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule balance_ledger:
    """Balance each region with its landings and control totals held, and book the moves as entries."""
    input:
        checked=checked("ledger"),
        ledger=rules.build_ledger.output.stage,
        raw=PLAN.raw("control_totals"),
    output:
        stage=directory("interim/balanced"),
    log:
        "logs/balance_ledger.log",
    params:
        job=PLAN.job("sam.balance_ledger"),
        region=SETTINGS.region,
        ready_made=bool(READY_MADE),
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule publish_sam:
    """Write the balanced SAM of the configured region."""
    input:
        checked=checked("balanced"),
        balanced=rules.balance_ledger.output.stage,
    output:
        sam="outputs/sam/sam.csv",
        accounts="outputs/sam/accounts.csv",
        movements="outputs/sam/balancing.csv",
    log:
        "logs/publish_sam.log",
    params:
        job=PLAN.job("sam.publish_sam", light=True),
        region=SETTINGS.region,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


PUBLISHED += rules.publish_sam.output
