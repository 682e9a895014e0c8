from seasam.stages.uncertainty.chunks import chunks, studies_to_sample
from seasam.project.marks import stopping_clearly

with stopping_clearly():
    SAMPLED = studies_to_sample(GRID, SETTINGS.uncertainty)
CHUNKS = chunks(SAMPLED, SETTINGS.uncertainty.chunk_size)
REPLAYED = [each for each in ("catalog", "accounts", "tickets", "ledger", "balanced") if each in STAGES]
REPLAYED += ["calibration", *STOCK_LINK]
RANGES = PLAN.raw("uncertainty_ranges") if "uncertainty_ranges" in PLAN.catalog.sources or wanted("uncertainty") else []


# These rules stand outside `if wanted`, since a job on a cluster reads this file without knowing the target.
rule solve_chunk:
    """Solve some draws of a sample, or some points of a factorial grid."""
    input:
        checked=checked("calibration"),
        stages=expand("interim/{stage}", stage=REPLAYED),
        raw=RANGES,
    output:
        stage=directory("interim/chunks/{chunk}"),
    log:
        "logs/solve_chunk/{chunk}.log",
    wildcard_constraints:
        chunk=r"[^/]+",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        job=PLAN.job("uncertainty.solve_chunk"),
        chunk=lambda wildcards: CHUNKS[wildcards.chunk],
        method=SETTINGS.uncertainty.method,
        seed=SETTINGS.seed,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule gather_chunks:
    """Sum up the chunks: intervals, the probability of a gain, the inputs that matter and the failures."""
    input:
        chunks=expand("interim/chunks/{chunk}", chunk=CHUNKS),
        stages=expand("interim/{stage}", stage=REPLAYED),
        raw=RANGES,
    output:
        stage=directory("interim/uncertainty"),
    log:
        "logs/gather_chunks.log",
    threads: 1
    resources:
        mem_mb=1000 + sum(study.draws * len(study.models) for study in SAMPLED) // 100,
    params:
        job=PLAN.job("uncertainty.gather_chunks"),
        studies=[study.to_json() for study in SAMPLED],
        method=SETTINGS.uncertainty.method,
        seed=SETTINGS.seed,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule publish_uncertainty:
    """Write the tables and figures of the samples and grids."""
    input:
        checked=checked("uncertainty"),
        uncertainty=rules.gather_chunks.output.stage,
    output:
        folder=PLAN.folder("outputs/uncertainty"),
    log:
        "logs/publish_uncertainty.log",
    params:
        job=PLAN.job("uncertainty.publish_uncertainty"),
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


if wanted("uncertainty"):
    STAGES += ["uncertainty"]
    PUBLISHED += rules.publish_uncertainty.output
