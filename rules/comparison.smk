STAGES += ["comparison"]


rule compare_models:
    """Put one cut in catch through the fixed-price models and the CGE model."""
    input:
        checked=checked("sources", "calibration"),
        calibration=rules.calibrate_model.output.stage,
        # Only the location quotients need the nation's jobs.
        industries=in_catalog("regional_industries"),
    output:
        stage=directory("interim/comparison"),
    log:
        "logs/compare_models.log",
    params:
        job=PLAN.job("comparison.compare_models"),
        fleet=SETTINGS.cge.fleet,
        models=PLAN.grid.models,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule publish_comparison:
    """Write the comparison."""
    input:
        checked=checked("comparison"),
        comparison=rules.compare_models.output.stage,
    output:
        table="outputs/impacts/comparison.csv",
    log:
        "logs/publish_comparison.log",
    params:
        job=PLAN.job("comparison.publish_comparison", light=True),
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


PUBLISHED += rules.publish_comparison.output
