"""Each industry's value added, purchases, output and jobs."""

from __future__ import annotations

from dataclasses import dataclass

from seasam.accounts.chart import commodity_of
from seasam.accounts.standin.evidence import Evidence
from seasam.accounts.standin.flows import Flows
from seasam.errors import SeasamError
from seasam.lineage import Figure, largest, total
from seasam.sources.implan import FACTOR_RECEIPTS

COMPONENTS = ("compensation", "taxes", "surplus")


@dataclass(frozen=True)
class Industries:
    output: dict[str, Figure]
    value_added: dict[str, Figure]
    jobs: dict[str, Figure]


def national_totals(evidence: Evidence, sector: str) -> tuple[Figure, Figure]:
    """A national industry's purchases and value added."""
    sectors = evidence.chart.sectors["sector"]
    purchases = total(evidence.national_use(row, sector) for row in sectors)
    value_added = total(evidence.national_use(row, sector) for row in COMPONENTS)
    if value_added.value <= 0:
        raise SeasamError(f"The national use table has no value added for '{sector}'. Add its column.")
    return (
        evidence.name(purchases, f"National purchases of {sector}"),
        evidence.name(value_added, f"National value added of {sector}"),
    )


def _buy_inputs(evidence: Evidence, flows: Flows, sector: str, scale: Figure) -> None:
    scale = evidence.name(scale, f"Purchases of {sector} relative to the nation's")
    for row in evidence.chart.sectors["sector"]:
        flows.buy(commodity_of(row), sector, evidence.national_use(row, sector) * scale)


def _book_seafood(evidence: Evidence, flows: Flows) -> None:
    """Fishing and processing at their published size with the nation's technology, as IMPLAN has them."""
    chart = evidence.chart
    for activity, owners in (("fishing", "proprietor"), ("processing", "property")):
        (sector,) = chart.sectors_of(activity)
        output = evidence.control("output", activity)
        purchases, value_added = national_totals(evidence, sector)
        scale = output / (purchases + value_added)
        _buy_inputs(evidence, flows, sector, scale)
        wages = evidence.national_use("compensation", sector) * scale
        taxes = output * evidence.assumed("seafood_tax_rate") if activity == "processing" else Figure(0.0)
        for kind, amount in (("labor", wages), ("tax", taxes), (owners, value_added * scale - wages - taxes)):
            flows.book(chart.account(kind), sector, amount, FACTOR_RECEIPTS)


def _book_value_added(evidence: Evidence, flows: Flows, sectors: list[str]) -> None:
    """Share each published factor total among the other industries as BEA's figures do."""
    chart = evidence.chart
    seafood_taxes = total(flows.received_by(chart.account("tax")))
    for kind, component, among in (
        ("labor", "compensation", sectors),
        ("proprietor", "surplus", chart.sectors_of("private")),
        ("property", "surplus", sectors),
        ("tax", "taxes", sectors),
    ):
        amount = evidence.control("value_added", kind)
        weights = {sector: evidence.regional("industry", sector, component) for sector in among}
        if kind == "tax":
            amount -= seafood_taxes
        else:
            # A region that is the rest of a state can be left with less than nothing.
            weights = {sector: largest(weight, 0) for sector, weight in weights.items()}
        for sector, share in evidence.shares(weights, f"{component} behind {kind} income").items():
            flows.book(chart.account(kind), sector, amount * share, FACTOR_RECEIPTS)


def book_industries(evidence: Evidence, flows: Flows) -> Industries:
    chart = evidence.chart
    seafood = chart.sectors_of("fishing", "processing")
    others = [sector for sector in chart.sectors["sector"] if sector not in seafood]
    _book_seafood(evidence, flows)
    _book_value_added(evidence, flows, others)
    value_added = {sector: evidence.name(total(flows.paid_by(sector)), f"Value added of {sector}") for sector in others}

    # Purchases follow national ratios to value added, all scaled alike to reach the published output.
    room = evidence.name(
        evidence.control("output", "industry") - total(value_added.values()), "Purchases of non-seafood industries"
    )
    if room.value <= 0:
        raise SeasamError(
            f"The control totals of {evidence.region} give its non-seafood industries more value added than "
            "output. Check their units."
        )
    national = {sector: national_totals(evidence, sector) for sector in others}
    weights = {sector: value_added[sector] * national[sector][0] / national[sector][1] for sector in others}
    for sector, share in evidence.shares(weights, "purchases at national ratios").items():
        # General government on its own is a payroll, and buys nothing.
        if national[sector][0].value:
            _buy_inputs(evidence, flows, sector, room * share / national[sector][0])

    counted = {sector: largest(evidence.regional("industry", sector, "jobs"), 0) for sector in others}
    jobs = {
        sector: evidence.control("employment", "industry") * share
        for sector, share in evidence.shares(counted, "jobs").items()
    }
    jobs |= {chart.sectors_of(kind)[0]: evidence.control("employment", kind) for kind in ("fishing", "processing")}
    sectors = list(chart.sectors["sector"])
    return Industries(
        {sector: evidence.name(total(flows.paid_by(sector)), f"Output of {sector}") for sector in sectors},
        value_added,
        {sector: evidence.name(jobs[sector], f"Jobs in {sector}") for sector in sectors},
    )
