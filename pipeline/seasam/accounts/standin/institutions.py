"""Where factor income goes, and what households, governments and investors do with it."""

from __future__ import annotations

from seasam.accounts.chart import commodity_of
from seasam.accounts.standin.evidence import Evidence
from seasam.accounts.standin.flows import Flows
from seasam.accounts.standin.industries import Industries, national_totals
from seasam.lineage import Figure, largest, smallest, total
from seasam.sources.implan import SAVING

LEVELS = ("federal", "state")
_STATE_REVENUE = (
    "federal_grants",
    *(f"state_{each}_taxes" for each in ("income", "other_personal", "production", "corporate")),
)


def _government(evidence: Evidence, level: str) -> str:
    return evidence.chart.account(f"{level}_government")


def _pay_households(evidence: Evidence, flows: Flows, payer: str, amount: Figure, source: str) -> None:
    classes = {each: evidence.regional("class", each, source) for each in evidence.chart.of_kind("household")}
    for household, share in evidence.shares(classes, f"{source} by class").items():
        flows.book(household, payer, amount * share)


def _household_income(evidence: Evidence, source: str) -> Figure:
    """The part of published household income that comes from one source, by BEA's shares."""
    share = evidence.regional("income", source) / evidence.regional("income", "personal_income")
    return evidence.name(evidence.control("household_income", "household") * share, f"Households' {source}")


def _receipts(evidence: Evidence, flows: Flows, account: str) -> Figure:
    return evidence.name(total(flows.received_by(account)), f"Receipts of {account}")


def _book_property(evidence: Evidence, flows: Flows) -> Figure:
    """Rent goes to local households, and is returned. The rest, after tax, is pooled with savings."""
    national, factor, savings = evidence.national, *map(evidence.chart.account, ("property", "investment"))
    income = _receipts(evidence, flows, factor)
    nationwide = national("net_operating_surplus") + national("depreciation") - national("proprietors_income")
    for level in LEVELS:
        flows.book(_government(evidence, level), factor, income * national(f"{level}_corporate_taxes") / nationwide)
    most = _household_income(evidence, "property_income")
    rent = evidence.name(smallest(income * national("rental_income") / nationwide, most), "Rental income")
    _pay_households(evidence, flows, factor, rent, "property_income")
    flows.book(savings, factor, income - total(flows.paid_by(factor)), SAVING)
    return rent


def _book_earnings(evidence: Evidence, flows: Flows, room: Figure) -> Figure:
    """What residents keep of the earnings here: BEA's share, as far as their income has ``room`` for it."""
    chart = evidence.chart
    earned = {each: _receipts(evidence, flows, each) for each in map(chart.account, ("labor", "proprietor"))}
    gross, insurance = (evidence.regional("income", item) for item in ("earnings", "social_insurance"))
    rate, measured = insurance / gross, evidence.regional("income", "net_earnings") / (gross - insurance)
    net = evidence.name((1 - rate) * total(earned.values()), "Earnings after social insurance")
    kept = evidence.name(smallest(1, measured, room / net), "Share of earnings that residents keep")
    for factor, amount in earned.items():
        flows.book(_government(evidence, "federal"), factor, amount * rate)
        flows.book(chart.account("domestic"), factor, amount * (1 - rate) * (1 - kept))
        _pay_households(evidence, flows, factor, amount * (1 - rate) * kept, "earnings")
    return net * kept


def book_incomes(evidence: Evidence, flows: Flows) -> None:
    """What local incomes and transfers leave of households' total is interest and dividends, then outside earnings."""
    rent = _book_property(evidence, flows)
    dividends = _household_income(evidence, "property_income") - rent
    room = evidence.name(
        _household_income(evidence, "net_earnings") + dividends, "Households' income but for rent and transfers"
    )
    rest = evidence.name(largest(room - _book_earnings(evidence, flows, room), 0), "Households' income from outside")
    _pay_households(evidence, flows, evidence.chart.account("investment"), smallest(dividends, rest), "property_income")
    _pay_households(evidence, flows, evidence.chart.account("domestic"), largest(rest - dividends, 0), "earnings")
    tax = evidence.chart.account("tax")
    collected, transfers = _receipts(evidence, flows, tax), _household_income(evidence, "transfers")
    taxes, benefits = (
        evidence.shares({level: evidence.national(f"{level}_{item}") for level in LEVELS}, f"national {item}")
        for item in ("production_taxes", "benefits")
    )
    for level in LEVELS:
        flows.book(_government(evidence, level), tax, collected * taxes[level])
        _pay_households(evidence, flows, _government(evidence, level), transfers * benefits[level], "transfers")


def _national_pattern(evidence: Evidence, column: str) -> dict[str, Figure]:
    return {commodity_of(row): evidence.national_use(row, column) for row in evidence.chart.sectors["sector"]}


def _book_household_spending(evidence: Evidence, flows: Flows) -> None:
    national, households = evidence.national, evidence.chart.of_kind("household")
    state_taxes = national("state_other_personal_taxes")
    if evidence.has_income_tax:
        state_taxes += national("state_income_taxes")
    taxes = {"federal": national("federal_personal_taxes"), "state": state_taxes}
    taxable = national("personal_income") - national("federal_benefits") - national("state_benefits")
    spent = national("consumption") / (national("personal_income") - national("personal_taxes"))
    pattern = evidence.shares(_national_pattern(evidence, "households"), "national consumption")
    for household in households:
        income = _receipts(evidence, flows, household)
        benefits = total(each for level in LEVELS for each in flows.between(household, _government(evidence, level)))
        for level in LEVELS:
            flows.book(_government(evidence, level), household, (income - benefits) * taxes[level] / taxable)
        disposable = evidence.name(income - total(flows.paid_by(household)), f"Disposable income of {household}")
        flows.book(evidence.chart.account("investment"), household, disposable * (1 - spent), SAVING)
        for commodity, share in pattern.items():
            flows.buy(commodity, household, disposable * spent * share)


def book_final_demand(evidence: Evidence, flows: Flows, industries: Industries) -> None:
    chart = evidence.chart
    _book_household_spending(evidence, flows)
    size = total(evidence.control("value_added", kind) for kind in ("labor", "proprietor", "property", "tax"))
    for commodity, amount in _national_pattern(evidence, "investment").items():
        flows.buy(commodity, chart.account("investment"), amount * size / evidence.national("gross_domestic_product"))
    own_sectors = {level: sectors for level in LEVELS if (sectors := chart.sectors_of(f"{level}_government"))}
    for level, sectors in own_sectors.items():
        scale = total(industries.value_added[sector] for sector in sectors)
        scale /= total(national_totals(evidence, sector)[1] for sector in sectors)
        for commodity, amount in _national_pattern(evidence, f"{level}_government").items():
            if commodity not in map(commodity_of, sectors):
                flows.buy(commodity, _government(evidence, level), amount * scale)
    # A government buys whatever of its own services nobody else does.
    for level, sector in ((level, sector) for level, sectors in own_sectors.items() for sector in sectors):
        sold = total(amount for (good, _), amount in flows.demand.items() if good == commodity_of(sector))
        flows.buy(commodity_of(sector), _government(evidence, level), largest(industries.output[sector] - sold, 0))


def _close(evidence: Evidence, flows: Flows, account: str) -> None:
    """What an account has left is saved, and what it lacks is drawn from savings."""
    savings = evidence.chart.account("investment")
    left = total(flows.received_by(account)) - total(flows.paid_by(account))
    if left.value >= 0:
        flows.book(savings, account, left, SAVING)
    else:
        flows.book(account, savings, 0 - left, SAVING)


def book_savings(evidence: Evidence, flows: Flows) -> None:
    federal, state = (_government(evidence, level) for level in LEVELS)
    spending = evidence.name(total(flows.paid_by(state)), f"Spending of {state}")
    flows.book(state, federal, spending * evidence.national("federal_grants") / evidence.national("state_expenditure"))
    # A region's governments borrow as the nation's do. Their state pays the rest, from taxes raised elsewhere.
    revenue = total(evidence.national(item) for item in _STATE_REVENUE)
    borrowed = spending * largest(1 - revenue / evidence.national("state_expenditure"), 0)
    lacking = spending - total(flows.received_by(state)) - borrowed
    flows.book(state, evidence.chart.account("domestic"), largest(lacking, 0))
    _close(evidence, flows, state)
    # IMPLAN's revenue counts what one state or local fund pays another, which Table B.1 has on the diagonal.
    published = evidence.control("government_revenue", "state_government")
    flows.book(state, state, largest(published - total(flows.received_by(state)), 0))
    for account in (federal, *map(evidence.chart.account, ("foreign", "domestic"))):
        _close(evidence, flows, account)
