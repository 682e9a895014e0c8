from seasam.stages.regions.chunks import region_chunks, stock_models
from seasam.project.marks import stopping_clearly

WIDER = list(PLAN.grid.wider.values())
REGION_CHUNKS = region_chunks(WIDER)
HAS_REGIONS = any(study.scenario.regions is not None for study in WIDER) and bool(SETTINGS.mrsam.regions)
JOINED = ["calibration", *["balanced", "mrsam"] * HAS_REGIONS]
with stopping_clearly():
    FOLLOWED = stock_models(Path(SETTINGS.stocks.models), WIDER, wanted("regions"))


# These rules stand outside `if wanted`, since a job on a cluster reads this file without knowing the target.
rule gather_nation:
    """Calibrate every region of the multi-regional SAM, and solve them together with no shock."""
    input:
        checked=checked(*JOINED),
        stages=expand("interim/{stage}", stage=JOINED),
        raw=in_catalog(
            *"elasticities quota base_year residency assumptions export_demand regional_income at_sea_fleets".split()
        ),
        maps=PLAN.maps("regions", "institutions"),
    output:
        stage=directory("interim/nation"),
    log:
        "logs/gather_nation.log",
    params:
        job=PLAN.job("regions.gather_nation"),
        fleets=dict(SETTINGS.fleets),
        has_regions=HAS_REGIONS,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule solve_outlook:
    """Solve a scenario that has `regions` or `years`, or some of its draws or grid points."""
    input:
        checked=checked("catalog"),
        stages=["interim/catalog", "interim/calibration", rules.gather_nation.output.stage],
        raw=in_catalog(
            "mobility", "uncertainty_ranges", *(stock.source for stock in FOLLOWED.stocks.values()) if FOLLOWED else ()
        ),
    output:
        stage=directory("interim/outlooks/{chunk}"),
    log:
        "logs/solve_outlook/{chunk}.log",
    wildcard_constraints:
        chunk=r"[^/]+",
    threads: 1
    resources:
        mem_mb=2000,
    params:
        job=PLAN.job("regions.solve_outlook"),
        chunk=lambda wildcards: REGION_CHUNKS[wildcards.chunk],
        stocks=FOLLOWED and FOLLOWED.model_dump(),
        year=SETTINGS.year,
        method=SETTINGS.uncertainty.method,
        seed=SETTINGS.seed,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule gather_outlooks:
    """Sum up the scenarios across regions and years, with their intervals."""
    input:
        nation=rules.gather_nation.output.stage,
        chunks=expand("interim/outlooks/{chunk}", chunk=REGION_CHUNKS),
    output:
        stage=directory("interim/regions"),
    log:
        "logs/gather_outlooks.log",
    params:
        job=PLAN.job("regions.gather_outlooks"),
        studies=[study.to_json() for study in WIDER],
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule publish_outlooks:
    """Write the tables and charts of the scenarios across regions and years."""
    input:
        checked=checked("regions"),
        regions=rules.gather_outlooks.output.stage,
    output:
        folder=PLAN.folder("outputs/regions"),
    log:
        "logs/publish_outlooks.log",
    params:
        job=PLAN.job("regions.publish_outlooks"),
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


if wanted("regions"):
    STAGES += ["regions"]
    PUBLISHED += rules.publish_outlooks.output
