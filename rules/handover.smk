rule write_handover:
    """Write the workbook, the SAM for GAMS, and the description of every published table."""
    input:
        published=[path for path in PUBLISHED if Path(path).suffix in ("", ".csv", ".parquet")],
        sam=rules.publish_sam.output.sam,
        catalog=rules.list_sources.output.stage,
    output:
        workbook="outputs/seasam.xlsx",
        gams="outputs/sam/sam.inc",
        package="outputs/datapackage.json",
    log:
        "logs/write_handover.log",
    params:
        job=PLAN.job("handover.write_handover"),
        region=SETTINGS.region,
        year=SETTINGS.year,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


PUBLISHED += rules.write_handover.output
