if SETTINGS.mrsam.regions:
    STAGES += ["mrsam"]

    rule build_mrsam:
        """Join the regions' ledgers by the trade table, balance, and sum by gear and by species."""
        input:
            checked=checked("accounts", "balanced"),
            accounts=rules.read_accounts.output.stage,
            balanced=rules.balance_ledger.output.stage,
            raw=PLAN.raw(
                "sector_map", "control_totals", "trade", *["at_sea_fleets"] if SETTINGS.mrsam.at_sea_region else []
            ),
            maps=PLAN.maps("regions", "institutions"),
        output:
            stage=directory("interim/mrsam"),
        log:
            "logs/build_mrsam.log",
        params:
            job=PLAN.job("mrsam.build_mrsam"),
            mrsam=SETTINGS.mrsam.model_dump(),
            gears=list(SETTINGS.fleet_of_gear),
        run:
            PLAN.work(input, output, params, wildcards, threads, log)
