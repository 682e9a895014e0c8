from seasam.stages.publishing.reach import reach_of

if SETTINGS.publishing.enabled:

    rule write_shareable:
        """Withhold the thin landings, and copy the outputs that cannot give them away."""
        input:
            **(TICKET_INPUTS if "tickets" in STAGES else {}),
            checked=checked(*STAGES),
            outputs=list(PUBLISHED),
        output:
            folder=PLAN.folder("outputs/shareable"),
        log:
            "logs/write_shareable.log",
        params:
            **TICKET_PARAMS,
            job=PLAN.job("publishing.write_shareable"),
            has_tickets="tickets" in STAGES,
            region=SETTINGS.region,
            reported=list(SETTINGS.fishery.processor_reports),
            publishing=SETTINGS.publishing.model_dump(),
            reaches=reach_of(PUBLISHED, PLAN.made_from(), PLAN.raw(*SETTINGS.tickets.sources)),
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    PUBLISHED += rules.write_shareable.output
