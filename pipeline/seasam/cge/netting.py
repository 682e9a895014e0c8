"""From any balanced SAM to one that has only the cells of the model's equations.

Every step either sends a flow through a third account or turns it round, so each account stays balanced.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import accumulate, product

import numpy as np
import pandas as pd

from seasam.balancing import account_gaps
from seasam.balancing.problem import square
from seasam.cge.arrays import share
from seasam.errors import SeasamError, listing, suggest
from seasam.roles import Role

MANY = (Role.INDUSTRY, Role.COMMODITY, Role.HOUSEHOLD)
LARGEST_GAP = 1e-9


@dataclass(frozen=True)
class ModelSam:
    """A netted ``table``, the ``accounts`` of each role, the ``netting`` entries, and the ``idle`` accounts.

    ``position`` is where each active account of the original SAM went.
    """

    table: pd.DataFrame
    accounts: dict[Role, list[str]]
    netting: pd.DataFrame
    idle: list[str]
    position: dict[str, int]


def spans(accounts: Mapping[Role, list[str]]) -> dict[Role, range]:
    """The positions of each role's accounts in a netted table."""
    ends = accumulate(len(accounts[role]) for role in Role)
    return {role: range(end - len(accounts[role]), end) for role, end in zip(Role, ends, strict=True)}


class _Book:
    """Tables by position, with the draw as their last axis, and the entries that change them."""

    def __init__(self, cells: np.ndarray, accounts: Mapping[Role, list[str]]) -> None:
        self.cells, self.of = cells, spans(accounts)
        self.entries: list[tuple[str, int, int, np.ndarray]] = []

    def add(self, rule: str, receiver: int, payer: int, value: np.ndarray) -> None:
        if value.any():
            self.cells[receiver, payer] += value
            self.entries.append((rule, receiver, payer, value))

    def found(
        self, receivers: Iterable[Role], payers: Iterable[Role], negative: bool = False
    ) -> list[tuple[int, int, np.ndarray]]:
        rows, columns = ([at for role in roles for at in self.of[role]] for roles in (receivers, payers))
        block = self.cells[np.ix_(rows, columns)]
        block = np.minimum(block, 0) if negative else block
        return [(rows[row], columns[column], block[row, column]) for row, column in np.argwhere(block.any(axis=2))]

    def reroute(
        self, rule: str, receivers: Iterable[Role], payers: Iterable[Role], via: Role, negative: bool = False
    ) -> None:
        for receiver, payer, value in self.found(receivers, payers, negative):
            self.add(rule, receiver, payer, -value)
            self.add(rule, self.of[via][0], payer, value)
            self.add(rule, receiver, self.of[via][0], value)

    def turn(self, rule: str, receivers: Iterable[Role], payers: Iterable[Role], negative: bool = False) -> None:
        for receiver, payer, value in self.found(receivers, payers, negative):
            self.add(rule, receiver, payer, -value)
            self.add(rule, payer, receiver, -value)

    def drop_diagonal(self) -> None:
        for at in range(len(self.cells)):
            self.add("transfers within an account", at, at, -self.cells[at, at])

    def pay_dividends(self) -> None:
        """What households draw from saving comes from profits, as far as firms save any."""
        (capital,), (savings,), homes = self.of[Role.CAPITAL], self.of[Role.INVESTMENT], self.of[Role.HOUSEHOLD]
        drawn = np.maximum(self.cells[homes, savings], 0)
        paid = drawn * np.clip(share(self.cells[savings, capital], drawn.sum(axis=0)), 0, 1)
        for home, value in zip(homes, paid, strict=True):
            for receiver, payer, sign in ((home, savings, -1), (savings, capital, -1), (home, capital, 1)):
                self.add("dividends follow profits", receiver, payer, sign * value)

    def pass_through(self, rule: str, account: Role, to: Iterable[Role]) -> None:
        """What an account receives from anyone but industries goes straight to those whom it pays."""
        for receiver, payer, value in self.found([account], [role for role in Role if role != Role.INDUSTRY]):
            onward = [at for role in to for at in self.of[role]]
            weights = abs(self.cells[onward, receiver])
            weights += ~weights.any(axis=0)
            self.add(rule, receiver, payer, -value)
            for final, part in zip(onward, weights / weights.sum(axis=0), strict=True):
                self.add(rule, final, receiver, -value * part)
                self.add(rule, final, payer, value * part)


def _net_commodities(book: _Book) -> None:
    commodity, outside = [Role.COMMODITY], [Role.OUTSIDE]
    book.turn("negative purchases are sales", commodity, [Role.HOUSEHOLD, Role.OUTSIDE], negative=True)
    sellers = [role for role in Role if role not in (Role.INDUSTRY, Role.COMMODITY, Role.OUTSIDE)]
    book.reroute("sales by institutions count as imports", sellers, commodity, Role.OUTSIDE)
    book.turn("negative imports are exports", outside, commodity, negative=True)
    (world,) = book.of[Role.OUTSIDE]
    for good in book.of[Role.COMMODITY]:
        excess = np.maximum(0, book.cells[good, world] - book.cells[book.of[Role.INDUSTRY], good].sum(axis=0))
        book.add("re-exports", good, world, -excess)
        book.add("re-exports", world, good, -np.minimum(excess, book.cells[world, good]))


def _net_incomes(book: _Book) -> None:
    state, federal, savings, outside = (Role.STATE_GOVERNMENT, Role.FEDERAL_GOVERNMENT, Role.INVESTMENT, Role.OUTSIDE)
    households, factors = [Role.HOUSEHOLD], [Role.LABOR, Role.CAPITAL]
    book.reroute("industries' payments to government are taxes", [state, federal], [Role.INDUSTRY], Role.TAX)
    book.reroute("a loss is a subsidy", factors, [Role.INDUSTRY], Role.TAX, negative=True)
    book.drop_diagonal()
    for factor in factors:
        # It is residents' income, so none of it leaves again.
        book.pass_through("income earned elsewhere goes straight on", factor, [*households, state, federal, savings])
    book.pay_dividends()
    book.pass_through("taxes not paid by industries go straight to government", Role.TAX, [state, federal])
    book.reroute("taxes reach others through government", [*households, savings, outside], [Role.TAX], federal)
    book.reroute("social insurance is federal", [state], [Role.LABOR], federal)
    book.reroute("labor income that is saved counts as leakage", [savings], [Role.LABOR], outside)
    book.drop_diagonal()
    book.reroute("transfers and investment income are remittances", households, [*households, savings], outside)
    book.turn("household leakage comes off remittances", [outside], households)
    book.turn("payments between governments are net", [federal], [state])
    book.reroute("government leakage is saving", [outside], [state, federal], savings)
    book.reroute("government leakage is saving", [state, federal], [outside], savings)
    book.turn("savings are net", [state, federal, outside], [savings])


def _modelled_cells() -> set[tuple[Role, Role]]:
    governments = [Role.STATE_GOVERNMENT, Role.FEDERAL_GOVERNMENT]
    spenders = [Role.HOUSEHOLD, *governments, Role.OUTSIDE]
    blocks = [
        ([Role.INDUSTRY, Role.OUTSIDE], [Role.COMMODITY]),
        ([Role.COMMODITY], [Role.INDUSTRY, Role.INVESTMENT, *spenders]),
        ([Role.LABOR, Role.CAPITAL, Role.TAX], [Role.INDUSTRY]),
        ([Role.HOUSEHOLD, Role.FEDERAL_GOVERNMENT, Role.OUTSIDE], [Role.LABOR, Role.CAPITAL]),
        (governments, [Role.CAPITAL, Role.TAX, Role.HOUSEHOLD]),
        ([Role.HOUSEHOLD], [*governments, Role.OUTSIDE]),
        ([Role.STATE_GOVERNMENT], [Role.FEDERAL_GOVERNMENT]),
        ([Role.INVESTMENT], [Role.CAPITAL, *spenders]),
    ]
    return {cell for receivers, payers in blocks for cell in product(receivers, payers)}


def _arranged(roles: Mapping[str, Role], peopled: bool) -> tuple[dict[Role, list[str]], dict[str, int]]:
    """The model's accounts, with exactly one for each role that it has one of, and where each account goes."""
    members = {role: [label for label in roles if roles[label] == role] for role in Role}
    for role in MANY:
        if not members[role] and (peopled or role != Role.HOUSEHOLD):
            raise SeasamError(f"The SAM has no account with the role '{role}'. The model needs at least one.")
    accounts = {role: names if role in MANY else [" + ".join(names) or f"({role})"] for role, names in members.items()}
    return accounts, {
        label: span[at if role in MANY else 0]
        for role, span in spans(accounts).items()
        for at, label in enumerate(members[role])
    }


def _netted(cells: np.ndarray, accounts: Mapping[Role, list[str]]) -> _Book:
    book = _Book(cells, accounts)
    book.drop_diagonal()
    _net_commodities(book)
    _net_incomes(book)
    return book


def net_draws(model: ModelSam, cells: Mapping[tuple[str, str], np.ndarray]) -> np.ndarray:
    """Net other SAMs with the same accounts, given as each cell's value in every draw. The draw is the last axis."""
    tables = np.zeros((*model.table.shape, len(next(iter(cells.values())))))
    for (receiver, payer), values in cells.items():
        tables[model.position[receiver], model.position[payer]] += values
    return _netted(tables, model.accounts).cells


def net_sam(sam: pd.DataFrame, roles: Mapping[str, str], peopled: bool = True) -> ModelSam:
    """Net a balanced SAM, whose accounts have the given roles, into the model's form.

    One that is not ``peopled`` needs no household.
    """
    sam = square(sam)
    for label in sam.index:
        if roles.get(label) not in list(Role):
            raise SeasamError(f"The account '{label}' needs a role. {suggest(roles.get(label), Role)}")
    gaps = account_gaps(sam).query("relative_gap > @LARGEST_GAP")
    if len(gaps):
        raise SeasamError(f"The SAM is out of balance in {listing(gaps['account'])}. Balance it first.")
    active = sam.index[sam.any(axis=0) | sam.any(axis=1)]
    accounts, position = _arranged({label: Role(roles[label]) for label in active}, peopled)
    labels, at = [label for role in Role for label in accounts[role]], [position[label] for label in active]
    cells = np.zeros((len(labels), len(labels)))
    np.add.at(cells, np.ix_(at, at), sam.loc[active, active].to_numpy(float))
    book = _netted(cells[..., None], accounts)
    for receivers, payers in sorted(set(product(Role, Role)) - _modelled_cells()):
        for receiver, payer, value in book.found([receivers], [payers]):
            raise SeasamError(
                f"The model has no place for the {value[0]:g} that '{labels[payer]}' ({payers}) pays to "
                f"'{labels[receiver]}' ({receivers}). Check their roles, or book it through a commodity."
            )
    entries = [(rule, labels[receiver], labels[payer], value[0]) for rule, receiver, payer, value in book.entries]
    return ModelSam(
        pd.DataFrame(book.cells[..., 0], labels, labels),
        accounts,
        pd.DataFrame(entries, columns=["rule", "receiver", "payer", "value"]),
        sam.index.difference(active, sort=False).tolist(),
        position,
    )
