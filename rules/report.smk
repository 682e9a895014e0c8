from seasam.project.defaults import located

ACCOUNT_NAMES = located(Path(), "config/maps/account_names.csv")
STANDINS = ["regional accounts"] if SETTINGS.region in STANDIN_REGIONS and "accounts" in STAGES else []
STANDINS += ["fish tickets"] if "tickets" in STAGES and not SETTINGS.tickets.sources else []


rule write_report:
    """Write the whole run as one page."""
    input:
        checked=checked(*STAGES),
        stages=expand("interim/{stage}", stage=STAGES),
        replication=rules.score_replication.output.replication,
        folders=[path for path in PUBLISHED if not Path(path).suffix],
        maps=PLAN.maps("regions"),
        names=PLAN.maps("account_names") if ACCOUNT_NAMES.is_file() else [],
    output:
        report="outputs/report/index.html",
    log:
        "logs/write_report.log",
    params:
        job=PLAN.job("report.write_report"),
        region=SETTINGS.region,
        year=SETTINGS.year,
        standins=STANDINS,
        tickets=list(SETTINGS.tickets.sources) if "tickets" in STAGES else [],
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


PUBLISHED += rules.write_report.output
