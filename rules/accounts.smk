EXPORTS = {
    region: {"files": export.files, "scheme": export.scheme, "unit": export.unit}
    for region, export in SETTINGS.accounts.exports.items()
}
EXPORT_SOURCES = [source for export in EXPORTS.values() for source in export["files"].values()]
if not READY_MADE:
    STAGES += ["accounts"]


rule write_standin_accounts:
    """Build IMPLAN-style accounts from public statistics, for each region that has no export."""
    input:
        checked=checked("sources"),
        raw=PLAN.raw(
            "sector_map",
            "control_totals",
            "national_use",
            "national_income",
            "regional_industries",
            "regional_income",
            "household_classes",
            "assumptions",
        ),
        maps=PLAN.maps("regions", "institutions"),
    output:
        stage=directory("interim/standin_accounts"),
    log:
        "logs/write_standin_accounts.log",
    params:
        job=PLAN.job("accounts.write_standin_accounts"),
        regions=STANDIN_REGIONS,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule read_accounts:
    """Read each region's export, the team's own or the stand-in, and map its codes to accounts."""
    input:
        checked=checked("sources"),
        standins=rules.write_standin_accounts.output.stage if STANDIN_REGIONS else [],
        raw=PLAN.raw("sector_map", *EXPORT_SOURCES),
        maps=PLAN.maps("institutions"),
    output:
        stage=directory("interim/accounts"),
    log:
        "logs/read_accounts.log",
    params:
        job=PLAN.job("accounts.read_accounts"),
        regions=SETTINGS.account_regions,
        exports=EXPORTS,
        year=SETTINGS.year,
        years={source: PLAN.catalog.sources[source].year for source in EXPORT_SOURCES if source in PLAN.catalog.sources},
        grades={source: weakest_grade([source]) for source in EXPORT_SOURCES},
    run:
        PLAN.work(input, output, params, wildcards, threads, log)
