from seasam.project.marks import stopping_clearly
from seasam.stages.place.own_tickets import refuse_counting_twice

with stopping_clearly():
    refuse_counting_twice(PLAN.catalog.sources, SETTINGS.tickets.sources)

if SETTINGS.place.rank_inputs:
    STAGES += ["place"]

    rule rank_inputs:
        """Measure how far each kind of borrowed or assumed input moves the results."""
        input:
            checked=checked("catalog", "results"),
            stages=expand("interim/{stage}", stage=[*REPLAYED, "results"]),
            raw=PLAN.raw("uncertainty_ranges", "quota"),
        output:
            stage=directory("interim/place"),
        log:
            "logs/rank_inputs.log",
        params:
            job=PLAN.job("place.rank_inputs"),
            seed=SETTINGS.seed,
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    rule publish_ranking:
        """Write the ranking."""
        input:
            checked=checked("place"),
            place=rules.rank_inputs.output.stage,
        output:
            table="outputs/place/replace_first.csv",
        log:
            "logs/publish_ranking.log",
        params:
            job=PLAN.job("place.publish_ranking", light=True),
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    PUBLISHED += rules.publish_ranking.output
