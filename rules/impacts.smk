if SETTINGS.mrsam.regions:
    STAGES += ["impacts"]

    rule solve_impacts:
        """Set up the adjusted demand-driven model, and solve the memorandum's example."""
        input:
            checked=checked("mrsam"),
            mrsam=rules.build_mrsam.output.stage,
            raw=PLAN.raw("sector_map", "margins", "deflators", "example_shocks"),
            maps=PLAN.maps("institutions"),
            charter=PLAN.maps("charter_categories"),
        output:
            stage=directory("interim/impacts"),
        log:
            "logs/solve_impacts.log",
        params:
            job=PLAN.job("impacts.solve_impacts"),
            year=SETTINGS.year,
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    rule publish_impacts:
        """Write both multi-regional SAMs and the calculator."""
        input:
            checked=checked("mrsam", "impacts"),
            mrsam=rules.build_mrsam.output.stage,
            impacts=rules.solve_impacts.output.stage,
            names=PLAN.maps("account_names"),
        output:
            gear="outputs/mrsam/gear.csv",
            species="outputs/mrsam/species.csv",
            accounts="outputs/mrsam/accounts.csv",
            calculator="outputs/impacts/app.html",
        log:
            "logs/publish_impacts.log",
        params:
            job=PLAN.job("impacts.publish_impacts"),
            year=SETTINGS.year,
            standins=bool(STANDIN_REGIONS or not SETTINGS.tickets.sources),
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    PUBLISHED += rules.publish_impacts.output
