from seasam.stages.world.layouts import INPUTS as WORLD_SOURCES

if wanted("world"):
    STAGES += ["world", "world_link"]

    rule solve_global_model:
        """Build the world's base year, and solve open access, the planner and each policy."""
        input:
            raw=PLAN.raw(*WORLD_SOURCES, *filter(None, [SETTINGS.world.fao_catch, SETTINGS.world.fao_species])),
        output:
            stage=directory("interim/world"),
        log:
            "logs/solve_global_model.log",
        params:
            job=PLAN.job("world.solve_global_model"),
            settings=SETTINGS.world.model_dump(exclude={"link"}),
            seed=SETTINGS.seed if SETTINGS.world.fao_catch else None,
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    rule link_world:
        """Solve the regional model at one world scenario's fish prices."""
        input:
            checked=checked("world", "calibration"),
            world=rules.solve_global_model.output.stage,
            calibration=rules.calibrate_model.output.stage,
            species=PLAN.maps("world_species"),
        output:
            stage=directory("interim/world_link"),
        log:
            "logs/link_world.log",
        params:
            job=PLAN.job("world.link_world"),
            scenario=SETTINGS.world.link,
            fleet=SETTINGS.cge.fleet,
            models=PLAN.grid.models,
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    rule publish_world:
        """Write the global model's tables and pictures."""
        input:
            checked=checked("world", "world_link"),
            link=rules.link_world.output.stage,
            world=rules.solve_global_model.output.stage,
        output:
            folder=PLAN.folder("outputs/world"),
        log:
            "logs/publish_world.log",
        params:
            job=PLAN.job("world.publish_world"),
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    PUBLISHED += rules.publish_world.output
