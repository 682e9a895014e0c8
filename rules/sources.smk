STAGES += ["sources", "catalog"]
SAM_SOURCES = [
    "control_totals",
    "sector_map",
    "national_use",
    "national_income",
    "regional_industries",
    "regional_income",
    "household_classes",
    "gear_shares",
    "landing_prices",
    "fleet_costs",
    "plant_costs",
    "margins",
    "base_year",
    "residency",
    "assumptions",
]
READY_MADE = SETTINGS.accounts.ready_made
OWN_REGIONS = [SETTINGS.region] if READY_MADE else list(SETTINGS.accounts.exports)
STANDIN_REGIONS = [region for region in SETTINGS.account_regions if region not in OWN_REGIONS]


rule read_sources:
    """Read the sources of the SAM with their declared types, for their contract."""
    input:
        raw=PLAN.raw(*SAM_SOURCES),
        maps=PLAN.maps("regions", "species"),
    output:
        stage=directory("interim/sources"),
    log:
        "logs/read_sources.log",
    params:
        job=PLAN.job("sources.read_sources", light=True),
        sources=SAM_SOURCES,
        year=SETTINGS.year,
        years={source: entry.year for source, entry in PLAN.catalog.sources.items() if source in SAM_SOURCES},
        regions=SETTINGS.account_regions,
        fleets=list(SETTINGS.fleets),
        regions_with_accounts=OWN_REGIONS,
        standin_accounts=STANDIN_REGIONS,
        standin_tickets=[] if SETTINGS.tickets.sources or READY_MADE else [SETTINGS.region],
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule list_sources:
    """Record every source, and its rows as the leaves of the lineage. No model waits for this."""
    input:
        catalog="raw/sources.yaml",
        raw=PLAN.raw(*PLAN.catalog.sources),
    output:
        stage=directory("interim/catalog"),
    log:
        "logs/list_sources.log",
    params:
        job=PLAN.job("sources.list_sources", light=True),
    run:
        PLAN.work(input, output, params, wildcards, threads, log)
