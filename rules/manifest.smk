rule write_manifest:
    """Record the hashes of everything that went in and came out."""
    input:
        inputs=PLAN.own_files(),
        tables=rules.gather_run.output.hashes,
        outputs=PUBLISHED,
    output:
        manifest="outputs/manifest.json",
    log:
        "logs/write_manifest.log",
    params:
        job=PLAN.job("manifest.write_manifest", light=True),
        choices={
            "settings": SETTINGS.model_dump(mode="json"),
            "scenarios": PLAN.grid.model_dump(mode="json", exclude_defaults=True)["scenarios"],
            "targets": [target for target, is_wanted in PLAN.optional.items() if is_wanted],
        },
    run:
        PLAN.work(input, output, params, wildcards, threads, log)
