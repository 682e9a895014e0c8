from seasam.stages.impacts.provenance import files_behind

if SETTINGS.mrsam.regions:
    STAGES += ["impacts"]
    # The sources that a document cites.
    BEHIND_MRSAM = {*files_behind("interim/mrsam", PLAN.made_from()), *PLAN.raw("deflators")}
    CITED = {name: entry for name, entry in PLAN.catalog.sources.items() if PLAN.raw(name)[0] in BEHIND_MRSAM}
    IMPACT_SOURCES = ["sector_map", "margins", "example_shocks", "angler_spending", "angler_trips", "impact_ranges"]

    rule solve_impacts:
        """Set up the adjusted demand-driven model, and solve the memorandum's example."""
        input:
            checked=checked("tickets", "mrsam"),
            tickets=rules.read_tickets.output.stage,
            mrsam=rules.build_mrsam.output.stage,
            raw=PLAN.raw(*dict.fromkeys([*IMPACT_SOURCES, *CITED])),
            maps=PLAN.maps("institutions", "regions"),
            charter=PLAN.maps("charter_categories"),
            names=PLAN.maps("account_names"),
        output:
            stage=directory("interim/impacts"),
        log:
            "logs/solve_impacts.log",
        params:
            job=PLAN.job("impacts.solve_impacts"),
            region=SETTINGS.region,
            sources={name: entry.model_dump(exclude={"file", "sha256"}) for name, entry in CITED.items()},
            tickets=SETTINGS.tickets.sources,
            own_regions=OWN_REGIONS,
            standin_regions=STANDIN_REGIONS,
            year=SETTINGS.year,
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    rule publish_impacts:
        """Write both multi-regional SAMs and the calculator."""
        input:
            checked=checked("mrsam", "impacts"),
            mrsam=rules.build_mrsam.output.stage,
            impacts=rules.solve_impacts.output.stage,
        output:
            gear="outputs/mrsam/gear.csv",
            species="outputs/mrsam/species.csv",
            accounts="outputs/mrsam/accounts.csv",
            calculator="outputs/impacts/app.html",
        log:
            "logs/publish_impacts.log",
        params:
            job=PLAN.job("impacts.publish_impacts"),
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    PUBLISHED += rules.publish_impacts.output
