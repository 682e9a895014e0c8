"""What each of the plants' products pays for fish and labor, and what it has left for other costs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from seasam.lineage import Figure, largest, smallest, total

Product = dict[str, Any]


def share_fish_bills(
    products: Sequence[Product], wage_share: Figure, name: Callable[[Figure, str], Figure]
) -> list[dict[str, Any]]:
    """Give each of one fleet's products its ``wages`` and what is ``left``. Returns the fish bills that others bear.

    A plant's jobs are counted by wholesale value, so its wages are too. A product that is sold on for little more
    than it was bought cannot then pay for both its fish and its workers. The fleet's other products bear that part
    of its fish bill, as they have room, since a loss on it would make a cut in its catch seem a gain.
    """
    due = [each["wholesale"] * wage_share for each in products]
    after = [each["wholesale"] - each["bought"] - wages for each, wages in zip(products, due, strict=True)]
    short = [
        name(largest(0 - rest, 0), f"Shortfall of {each['processing']}")
        for each, rest in zip(products, after, strict=True)
    ]
    spare = [
        name(largest(rest, 0), f"Margin after wages of {each['processing']}")
        for each, rest in zip(products, after, strict=True)
    ]
    lack, room = (
        name(total(parts), f"{what} of the plants of {products[0]['fleet']}")
        for what, parts in (("Shortfall", short), ("Margin after wages", spare))
    )
    scale = name(largest(lack, room, 1e-12), f"Larger of the two for {products[0]['fleet']}")
    for each, wages, lacking, spared in zip(products, due, short, spare, strict=True):
        unpaid = smallest(lacking * (1 - room / scale), wages)
        each["wages"] = name(wages - unpaid, f"Wages of {each['processing']}")
        each["left"] = name(spared * (1 - lack / scale), f"What {each['processing']} has left for other costs")
    return [
        {
            "raw_fish": thin["raw_fish"],
            "relieved": thin["processing"],
            "bearer": ample["processing"],
            "bill": name(lacking * spared / scale, f"Fish bill of {thin['processing']} on {ample['processing']}"),
        }
        for thin, lacking in zip(products, short, strict=True)
        for ample, spared in zip(products, spare, strict=True)
        if lacking.value and spared.value
    ]
