from seasam.stages.publishing.reach import reach_of

if SETTINGS.publishing.enabled:

    rule write_shareable:
        """Withhold the thin landings, and copy the outputs that cannot give them away."""
        input:
            **(TICKET_INPUTS if "tickets" in STAGES else {}),
            checked=checked(*STAGES),
            outputs=list(PUBLISHED),
        output:
            folder=directory("outputs/shareable"),
        log:
            "logs/write_shareable.log",
        conda:
            ENVIRONMENT
        params:
            **TICKET_PARAMS,
            job=PLAN.job("publishing"),
            has_tickets="tickets" in STAGES,
            region=SETTINGS.region,
            reported=list(SETTINGS.fishery.processor_reports),
            publishing=SETTINGS.publishing.model_dump(),
            reaches=reach_of(PUBLISHED, workflow.rules, PLAN.raw(*SETTINGS.tickets.sources)),
        script:
            "job.py"

    PUBLISHED += rules.write_shareable.output
