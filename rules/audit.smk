CONTRACTS = PLAN.contracts()
ACCEPTED = PLAN.accepted(CONTRACTS)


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
        accept=accepted_in,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule check_contracts:
    """The target of `seasam check`: every stage and its contract, and no output."""
    input:
        checked(*STAGES),


rule score_replication:
    """Set what the papers state beside what the run computes."""
    input:
        checked=checked(*STAGES),
        stages=expand("interim/{stage}", stage=STAGES),
    output:
        stage=directory("interim/replication"),
        replication="outputs/replication.csv",
    log:
        "logs/score_replication.log",
    params:
        job=PLAN.job("audit.score_replication"),
        region=SETTINGS.region,
        year=SETTINGS.year,
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


rule gather_run:
    """Write the database."""
    input:
        stages=expand("interim/{stage}", stage=STAGES),
        contracts=checked(*STAGES),
        replication=rules.score_replication.output.stage,
    output:
        database="outputs/seasam.duckdb",
        hashes="interim/table_hashes.json",
    log:
        "logs/gather_run.log",
    priority: 1
    params:
        job=PLAN.job("audit.gather_run"),
    run:
        PLAN.work(input, output, params, wildcards, threads, log)


PUBLISHED += [rules.score_replication.output.replication, rules.gather_run.output.database]
