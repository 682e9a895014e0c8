"""A nation's base year: its regions, their trade, and where their workers and owners live."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from seasam.cge.arrays import share
from seasam.cge.economy import Economy
from seasam.cge.shutdown import seafood


@dataclass(frozen=True, eq=False)
class Nation:
    """``regions`` by name, of which ``home`` is the one that a scenario means where it names none.

    ``trade`` is by origin, destination and commodity, in millions. ``labor_homes`` and ``owner_homes`` are by region
    and industry, and give each other region's share of the income that leaves it. What they leave out goes outside.
    """

    regions: Mapping[str, Economy]
    home: str
    trade: Mapping[tuple[str, str, str], float] = field(default_factory=dict)
    labor_homes: Mapping[tuple[str, str], Mapping[str, float]] = field(default_factory=dict)
    owner_homes: Mapping[tuple[str, str], Mapping[str, float]] = field(default_factory=dict)

    @property
    def is_whole(self) -> bool:
        """Whether labor and capital have nowhere else to go. A region alone is a small part of the country."""
        return len(self.regions) > 1

    @cached_property
    def goods(self) -> list[str]:
        return sorted({good for _, _, good in self.trade})

    @cached_property
    def places(self) -> list[tuple[np.ndarray, np.ndarray]]:
        """By region, the positions of its traded commodities among its own, and among ``goods``."""
        found = []
        for economy in self.regions.values():
            pairs = [(at, self.goods.index(good)) for at, good in enumerate(economy.commodities) if good in self.goods]
            own, common = np.array(pairs, int).reshape(-1, 2).T
            found.append((own, common))
        return found

    def by_good(self, arrays: list[np.ndarray], otherwise: float = 0.0) -> np.ndarray:
        """Each region's array by case and commodity, as one by case, region and traded good."""
        joined = np.full((len(arrays[0]), len(arrays), len(self.goods)), float(otherwise))
        for at, (array, (own, common)) in enumerate(zip(arrays, self.places, strict=True)):
            joined[:, at, common] = array[:, own]
        return joined

    @cached_property
    def shipments(self) -> np.ndarray:
        """By origin, destination and good. Netting takes re-exports off a region's trade, and so off these.

        Seafood has its own demand, which is the same whoever buys it, and so is left out.
        """
        names, flows = list(self.regions), [economy.base_year.flows for economy in self.regions.values()]
        shipped = np.zeros((len(names), len(names), len(self.goods)))
        for (origin, destination, good), value in self.trade.items():
            shipped[names.index(origin), names.index(destination), self.goods.index(good)] = value
        exports, imports = (self.by_good([each[symbol] for each in flows])[0] for symbol in "EM")
        shipped *= np.minimum(share(exports, shipped.sum(axis=1)), 1)[:, None]
        shipped *= np.minimum(share(imports, shipped.sum(axis=0)), 1)
        of_fleets = [seafood(each.base_year.flows, each.fishing) for each in self.regions.values()]
        return shipped * (1 - self.by_good(of_fleets)[0])[:, None]

    @cached_property
    def homes(self) -> list[np.ndarray]:
        """By region: by factor, home and industry, what households get of a dollar that leaves.

        Income is taxed where it is earned, unless nobody lives there. It then bears the taxes of its home.
        """
        bases = [economy.base for economy in self.regions.values()]
        after_tax = np.array([[1 - base["sstr"], 1 - base["ktrfed"] - base["ktrst"]] for base in bases]).T
        peopled, found = np.array([bool(economy.households) for economy in self.regions.values()]), []
        for name, economy in self.regions.items():
            shares = [
                [[given.get((name, each), {}).get(home, 0.0) for each in economy.industries] for home in self.regions]
                for given in (self.labor_homes, self.owner_homes)
            ]
            found.append(np.array(shares) * peopled[:, None] * (1 if economy.households else after_tax[..., None]))
        return found
