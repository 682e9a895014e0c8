CONTRACTS = PLAN.contracts()


rule check_stage:
    """Run a stage's contract. Nothing downstream starts until it holds."""
    input:
        tables="interim/{stage}",
        contract=lambda wildcards: CONTRACTS[wildcards.stage],
    output:
        passed="interim/contracts/{stage}.json",
    log:
        "logs/check_{stage}.log",
    wildcard_constraints:
        stage="|".join(STAGES),
    params:
        job=PLAN.job("audit.check_stage"),
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule check_contracts:
    """The target of `seasam check`: every stage and its contract, and no output."""
    input:
        checked(*STAGES),


rule gather_run:
    """Write the replication table and the database."""
    input:
        stages=expand("interim/{stage}", stage=STAGES),
        contracts=expand("interim/contracts/{stage}.json", stage=STAGES),
    output:
        replication="outputs/replication.csv",
        database="outputs/seasam.duckdb",
    log:
        "logs/gather_run.log",
    params:
        job=PLAN.job("audit.gather_run"),
        region=SETTINGS.region,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


PUBLISHED += rules.gather_run.output
