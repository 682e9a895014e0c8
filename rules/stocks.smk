from seasam.stages.stocks.settings import read_stock_models
from seasam.project.marks import stopping_clearly

if wanted("stocks") or SETTINGS.stocks.feeds_cge:
    with stopping_clearly():
        STOCK_MODELS = read_stock_models(SETTINGS.stocks, SETTINGS.region, SETTINGS.fleets)


if SETTINGS.stocks.feeds_cge:
    STAGES += ["stock_link"]
    LINKED_STOCKS = {name: STOCK_MODELS.stocks[name] for name, taken in SETTINGS.stocks.to_cge.items() if taken}

    rule link_stocks:
        """Estimate the stocks that give the CGE model its N or g."""
        input:
            raw=PLAN.raw(*(stock.source for stock in LINKED_STOCKS.values())),
        output:
            stage=directory("interim/stock_link"),
        log:
            "logs/link_stocks.log",
        params:
            job=PLAN.job("stocks.link_stocks"),
            year=SETTINGS.year,
            stocks={name: stock.model_dump() for name, stock in LINKED_STOCKS.items()},
            seed=SETTINGS.seed,
            to_cge=SETTINGS.stocks.to_cge,
            grades=[PLAN.catalog.sources[stock.source].grade for stock in LINKED_STOCKS.values()],
        run:
            PLAN.work(input, output, params, wildcards, threads, log)


if wanted("stocks"):
    STAGES += ["stocks"]
    STOCK_SOURCES = [stock.source for stock in STOCK_MODELS.stocks.values()]
    STOCK_PAPER = [source for source in ["berck_johns"] if source in PLAN.catalog.sources]

    rule estimate_stocks:
        """Estimate each stock, find its quota rules, and step it together with the CGE model."""
        input:
            checked=checked("calibration"),
            calibration=rules.calibrate_model.output.stage,
            raw=PLAN.raw(*STOCK_SOURCES, *STOCK_PAPER),
        output:
            stage=directory("interim/stocks"),
        log:
            "logs/estimate_stocks.log",
        params:
            job=PLAN.job("stocks.estimate_stocks"),
            models=STOCK_MODELS.model_dump(),
            paper=STOCK_PAPER,
            entries=[PLAN.catalog.sources[source].model_dump(include={"grade", "unit"}) for source in STOCK_SOURCES],
            region=SETTINGS.region,
            year=SETTINGS.year,
            seed=SETTINGS.seed,
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    rule publish_stocks:
        """Write each stock's tables and pictures."""
        input:
            checked=checked("stocks"),
            stocks=rules.estimate_stocks.output.stage,
        output:
            folder=PLAN.folder("outputs/stocks"),
        log:
            "logs/publish_stocks.log",
        params:
            job=PLAN.job("stocks.publish_stocks"),
        run:
            PLAN.work(input, output, params, wildcards, threads, log)

    PUBLISHED += rules.publish_stocks.output
