"""The chart of accounts: every ledger account, its kind, and the SAM account that it is summed into."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.roles import ROLE_OF_KIND, Role
from seasam.sources.implan import COMMODITY_OFFSET
from seasam.sources.lookup import place_of
from seasam.sources.maps import by_code

STANDIN_SCHEME = 536
COLUMNS = ["account", "kind", "sam_account", "sector", "fleet", "gear", "species"]
_KINDS_OF_SECTOR = {"fishing": ("fishing", "raw_fish"), "processing": ("processing", "seafood")}
_SINGLE_KINDS = [
    kind for kind, role in ROLE_OF_KIND.items() if role not in (Role.INDUSTRY, Role.COMMODITY, Role.HOUSEHOLD)
]


def commodity_of(industry: str) -> str:
    return f"{industry}-C"


def fleet_industry(fleet: str, activity: str) -> str:
    """A fleet's fishing or processing account in the SAM: ``non_trawl`` gives "Non-trawl fishing"."""
    return f"{fleet[:1].upper()}{fleet[1:].replace('_', '-')} {activity}"


def product_industry(gear: str, species: str, activity: str) -> str:
    """The ledger keeps each gear and species apart, so that a SAM by fleet, gear or species is a sum."""
    return f"{gear}/{species} {activity}"


def in_role_order(accounts: pd.DataFrame) -> pd.DataFrame:
    """Accounts with the ``role`` of their ``kind``, in the order in which a SAM lists them."""
    accounts = accounts.assign(role=accounts["kind"].map(lambda kind: ROLE_OF_KIND[kind].value))
    order = {role.value: position for position, role in enumerate(Role)}
    return accounts.sort_values("role", key=lambda roles: roles.map(order), kind="stable", ignore_index=True)


@dataclass(frozen=True)
class Chart:
    """The sectors of the sector map, and the factors and institutions of config/maps/institutions.csv."""

    sectors: pd.DataFrame
    institutions: pd.DataFrame
    _account_of: dict[int, dict[str, str]] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        needs = [(self.institutions, _SINGLE_KINDS), (self.sectors, list(_KINDS_OF_SECTOR))]
        for rows, kinds in needs:
            for kind in kinds:
                if (rows["kind"] == kind).sum() != 1:
                    raise SeasamError(f"{rows['file'].iloc[0]}: exactly one row must be of the kind '{kind}'.")
        accounts = self.accounts()
        roles = accounts["kind"].map(ROLE_OF_KIND).groupby(accounts["sam_account"]).nunique()
        clashes = [*roles.index[roles > 1], *accounts.loc[accounts["account"].duplicated(), "account"]]
        if clashes:
            raise SeasamError(
                f"{self.institutions['file'].iloc[0]}: {listing(clashes)} names accounts with different roles. "
                "Rename one."
            )

    @cached_property
    def _kinds(self) -> tuple[list[list[str]], list[list[str]]]:
        """As plain lists, since they are looked up thousands of times."""
        institutions, sectors = self.institutions[["account", "kind"]], self.sectors[["sector", "kind"]]
        return institutions.to_numpy().tolist(), sectors.to_numpy().tolist()

    def account(self, kind: str) -> str:
        return self.of_kind(kind)[0]

    def of_kind(self, kind: str) -> list[str]:
        return [account for account, own in self._kinds[0] if own == kind]

    def sectors_of(self, *kinds: str) -> list[str]:
        return [sector for sector, own in self._kinds[1] if own in kinds]

    def codes(self, scheme: int = STANDIN_SCHEME) -> dict[str, str]:
        """IMPLAN's codes with their accounts; an account's first code comes first."""
        if scheme not in self._account_of:
            self._account_of[scheme] = dict(self._listed_codes(scheme).to_numpy().tolist())
        return self._account_of[scheme]

    def _listed_codes(self, scheme: int) -> pd.DataFrame:
        listed = self.sectors.assign(codes=self.sectors[f"codes_{scheme}"])
        industries = by_code(listed).rename(columns={"sector": "account"})
        for row in industries[~industries["code"].str.isdigit()].itertuples():
            raise SeasamError(f"{place_of(row)}: '{row.code}' is not a sector number. Correct it.")
        commodities = industries.assign(
            code=(industries["code"].astype(int) + COMMODITY_OFFSET).astype(str),
            account=industries["account"].map(commodity_of),
        )
        together = pd.concat([industries, commodities, by_code(self.institutions)])
        return by_code(together.rename(columns={"code": "codes"}))[["code", "account"]]

    def accounts(self, products: pd.DataFrame | None = None) -> pd.DataFrame:
        """The accounts, with four more for each row (``fleet``, ``gear``, ``species``) of ``products``."""
        rows = []
        for activity, kinds in _KINDS_OF_SECTOR.items():
            for each in () if products is None else products.itertuples():
                industry = product_industry(each.gear, each.species, activity)
                summed, labels = fleet_industry(each.fleet, activity), (each.fleet, each.gear, each.species)
                rows.append((industry, kinds[0], summed, activity, *labels))
                rows.append((commodity_of(industry), kinds[1], commodity_of(summed), activity, *labels))
        for each in self.sectors.itertuples():
            kinds = _KINDS_OF_SECTOR.get(each.kind, ("industry", "commodity"))
            for account, kind in zip((each.sector, commodity_of(each.sector)), kinds, strict=True):
                rows.append((account, kind, account, each.sector, "", "", ""))
        rows += [(each.account, each.kind, each.sam_account, "", "", "", "") for each in self.institutions.itertuples()]
        return in_role_order(pd.DataFrame(rows, columns=COLUMNS))

    def labelled(self, rows: pd.DataFrame, *columns: str, scheme: int = STANDIN_SCHEME) -> pd.DataFrame:
        """Rows of an export with their codes turned into accounts."""
        account_of = {"": "", **self.codes(scheme)}
        accounts = {
            column: pd.Series([*map(account_of.get, rows[column].tolist())], rows.index, "str") for column in columns
        }
        for column, found in accounts.items():
            for row in rows[found.isna()].itertuples():
                raise SeasamError(
                    f"{place_of(row)}: the code {getattr(row, column)} is not mapped. Add it to codes_{scheme} in "
                    f"{self.sectors['file'].iloc[0]}, or to {self.institutions['file'].iloc[0]}."
                )
        return rows.assign(**accounts)
