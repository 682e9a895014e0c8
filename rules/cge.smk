STAGES += ["calibration", "results"]

GRID = PLAN.grid.for_project(SETTINGS.region, SETTINGS.year)
OPTIONAL_SOURCES = [source for source in ["export_demand"] if source in PLAN.catalog.sources]
STOCK_LINK = ["stock_link"] if SETTINGS.stocks.feeds_cge else []


rule calibrate_model:
    """Calibrate the CGE model, and solve it with no shock under every closure."""
    input:
        checked=checked("sources", "balanced", *STOCK_LINK),
        balanced=rules.balance_ledger.output.stage,
        stock_link=expand("interim/{stage}", stage=STOCK_LINK),
        raw=PLAN.raw(
            "elasticities", "quota", "base_year", "residency", "assumptions", "regional_income", *OPTIONAL_SOURCES
        ),
        maps=PLAN.maps("regions", "species"),
    output:
        stage=directory("interim/calibration"),
    log:
        "logs/calibrate_model.log",
    params:
        job=PLAN.job("cge.calibrate_model"),
        region=SETTINGS.region,
        fleets=list(SETTINGS.fleets),
        fleet=SETTINGS.cge.fleet,
        optional=OPTIONAL_SOURCES,
        classes=SETTINGS.cge.household_classes,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule solve_grid:
    """Solve every scenario under every closure."""
    input:
        checked=checked("calibration"),
        calibration=rules.calibrate_model.output.stage,
    output:
        stage=directory("interim/results"),
    log:
        "logs/solve_grid.log",
    params:
        job=PLAN.job("cge.solve_grid"),
        fleet=SETTINGS.cge.fleet,
        models=PLAN.grid.models,
        scenarios={name: each.model_dump(exclude={"like"}) for name, each in GRID.scenarios.items()},
        studies=[study.to_json() for study in PLAN.grid.studies.values()],
        waiting=list(PLAN.grid.wider),
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule publish_results:
    """Write the parameters and results."""
    input:
        checked=checked("results"),
        calibration=rules.calibrate_model.output.stage,
        results=rules.solve_grid.output.stage,
    output:
        fishery_parameters="outputs/cge/fishery_parameters.csv",
        parameters="outputs/cge/parameters.csv",
        model_sam="outputs/cge/model_sam.csv",
        results="outputs/cge/results.csv",
        variables="outputs/cge/variables.parquet",
        fleets="outputs/cge/fleets.csv",
        sectors="outputs/cge/sectors.csv",
        households="outputs/cge/households.csv",
        welfare="outputs/cge/welfare.csv",
        notes="outputs/cge/notes.csv",
        scenarios=PLAN.folder("outputs/cge/scenarios"),
    log:
        "logs/publish_results.log",
    params:
        job=PLAN.job("cge.publish_results"),
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule draw_figures:
    """Draw the comparisons that the grid declares."""
    input:
        checked=checked("results"),
        results=rules.solve_grid.output.stage,
    output:
        figures=PLAN.folder("outputs/figures"),
    log:
        "logs/draw_figures.log",
    params:
        job=PLAN.job("cge.draw_figures"),
        figures=[comparison.model_dump() for comparison in PLAN.grid.figures],
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


PUBLISHED += rules.publish_results.output + rules.draw_figures.output
