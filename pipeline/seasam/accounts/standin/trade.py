"""Local supply, imports and exports, by Flegg's location quotients capped at what the region can supply."""

from __future__ import annotations

import math
from collections.abc import Mapping

from seasam.accounts.standin.evidence import Evidence
from seasam.accounts.standin.flows import Flows
from seasam.accounts.standin.industries import national_totals
from seasam.lineage import Figure, largest, smallest, total
from seasam.sources.implan import MAKE, USE


def _foreign_shares(evidence: Evidence, sector: str, made: Figure) -> tuple[Figure, Figure]:
    """The nation's imports over its use, and its exports over its output. BEA's imports are negative."""
    imports = largest(0 - evidence.national_use(sector, "imports"), 0)
    exports = smallest(largest(evidence.national_use(sector, "exports"), 0), made)
    return (
        evidence.name(imports / (made - exports + imports), f"Foreign share of the use of {sector}"),
        evidence.name(exports / made, f"Foreign share of the sales of {sector}"),
    )


def _flegg_factors(evidence: Evidence, share_of_nation: Figure) -> dict[str, Figure]:
    """Each sector's λ = log2(1 + the region's share of the nation) ** δ, after Flegg and Webber (2000).

    The smaller a region, the more it buys elsewhere of what it also sells elsewhere. Local services take only a part
    of δ, and what is used where it stands takes none.
    """
    delta, weight = (evidence.assumed.find(name) or Figure(0.0) for name in ("flegg_delta", "local_service_weight"))
    # A stored formula has no logarithm, so this one is written as a multiple of its argument.
    size = evidence.name(
        share_of_nation * (math.log2(1 + share_of_nation.value) / share_of_nation.value), "Flegg's size"
    )
    factors = {
        "shipped": evidence.name(size**delta, "Flegg's factor on goods"),
        "local": evidence.name(size ** (delta * weight), "Flegg's factor on local services"),
        "in_place": Figure(1.0),
    }
    return {row.sector: factors[row.delivery or "local"] for row in evidence.chart.sectors.itertuples()}


def book_trade(evidence: Evidence, flows: Flows, makers: Mapping[str, str], output: Mapping[str, Figure]) -> None:
    """Split every demand by origin, and every industry's output by destination."""
    foreign, domestic = map(evidence.chart.account, ("foreign", "domestic"))
    national = {sector: total(national_totals(evidence, sector)) for sector in output}
    here, nationwide = evidence.shares(output, "output"), evidence.shares(national, "national output")
    factors = _flegg_factors(evidence, smallest(total(output.values()) / total(national.values()), 1))
    for commodity, sector in makers.items():
        buyers = {buyer: flows.demand.pop((good, buyer)) for good, buyer in list(flows.demand) if good == commodity}
        demand = evidence.name(total(buyers.values()), f"Demand for {commodity}")
        imported, exported = _foreign_shares(evidence, sector, national[sector])
        quotient = evidence.name(here[sector] / nationwide[sector] * factors[sector], f"Flegg's quotient of {sector}")
        available = output[sector] * (1 - exported)
        if sector in evidence.chart.sectors_of("state_government", "federal_government"):
            quotient = Figure(1.0)  # A government's payroll is spent where it works.
        capacity = available / demand if demand.value > 0 else Figure(0.0)
        local = evidence.name(
            smallest(smallest(quotient, 1) * (1 - imported), capacity), f"Regional purchase coefficient of {commodity}"
        )
        for buyer, amount in buyers.items():
            flows.book(commodity, buyer, amount * local, USE)
            flows.book(foreign, buyer, amount * imported, commodity)
            flows.book(domestic, buyer, amount * (1 - imported - local), commodity)
        flows.book(sector, commodity, demand * local, MAKE)
        flows.book(sector, foreign, output[sector] * exported, commodity)
        flows.book(sector, domestic, available - demand * local, commodity)
