STAGES += ["tickets"]

if not SETTINGS.tickets.sources:

    rule write_standin_tickets:
        """Write seeded tickets in the CFEC layout that add up to published landings."""
        input:
            checked=checked("sources"),
            raw=PLAN.raw("control_totals", "gear_shares", "landing_prices", "assumptions"),
            maps=PLAN.maps("ports", "species", "gears"),
        output:
            stage=directory("interim/standin_tickets"),
        log:
            "logs/write_standin_tickets.log",
        params:
            job=PLAN.job("tickets.write_standin_tickets"),
            year=SETTINGS.year,
            seed=SETTINGS.seed,
        run:
            PLAN.work(input, output, params, wildcards, threads, log)


# Control totals check the tickets. With gear shares, they split published landings that name no species or gear.
TICKET_AIDS = [source for source in ("control_totals", "gear_shares") if source in PLAN.catalog.sources]
TICKET_INPUTS = {
    "standins": [] if SETTINGS.tickets.sources else rules.write_standin_tickets.output.stage,
    "raw": PLAN.raw(*TICKET_AIDS, *SETTINGS.tickets.sources),
    "maps": PLAN.maps("ports", "species", "gears", *(["prices"] if SETTINGS.tickets.sources else [])),
}
TICKET_PARAMS = {
    "tickets": SETTINGS.tickets.model_dump(),
    "optional": TICKET_AIDS,
    "year": SETTINGS.year,
    "regions": SETTINGS.regions,
    "fleet_of_gear": SETTINGS.fleet_of_gear,
    "rule": SETTINGS.publishing.rule,
}


rule read_tickets:
    """Sum commercial landings by region, gear and species."""
    input:
        **TICKET_INPUTS,
        checked=checked("sources"),
    output:
        stage=directory("interim/tickets"),
    log:
        "logs/read_tickets.log",
    threads: 4 if SETTINGS.tickets.sources else 1
    params:
        **TICKET_PARAMS,
        job=PLAN.job("tickets.read_tickets"),
        grade=weakest_grade(SETTINGS.tickets.sources),
    run:
        PLAN.work(input, output, params, wildcards, threads, log)
