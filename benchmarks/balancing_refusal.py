"""Refusing 3,000 accounts whose totals cannot be met, against balancing them when they can.

python benchmarks/balancing_refusal.py
"""

from peers import time_ours  # isort: skip

import pandas as pd

from balancing_speed import ACCOUNTS, LINK, problem
from seasam import SeasamError, balance_table

LABELS = [f"account {number}" for number in range(ACCOUNTS)]


def seconds(prior, rows, columns):
    given = pd.DataFrame(prior, LABELS, LABELS), pd.Series(rows, LABELS), pd.Series(columns, LABELS)

    def attempt():
        try:
            return f"{balance_table(*given).steps} sweeps"
        except SeasamError as error:
            return str(error)

    return time_ours(attempt, 2)


def spoiled(prior, rows, columns, size, excess):
    """The first rows sell only to the first columns, which cannot take all of it."""
    prior, rows = prior.copy(), rows.copy()
    prior[:size, size:], prior[0, 0] = 0, 1
    rows[:size] *= (1 + excess) * columns[:size].sum() / rows[:size].sum()
    rows[size:] *= (columns.sum() - rows[:size].sum()) / rows[size:].sum()
    return prior, rows, columns


if __name__ == "__main__":
    for name, link in (("Random, 30% dense", 1), ("Ten weakly linked regions", LINK)):
        given = problem(link)
        balancing, how = seconds(*given)
        print(f"{name}: balanced in {balancing:.2f} s, {how}")
        for size, excess in ((1, 1.0), (300, 0.1), (300, 0.001)):
            refusing, why = seconds(*spoiled(*given, size, excess))
            print(
                f"  {size} rows over by {excess:.1%}: {refusing:.2f} s, ratio {refusing / balancing:.1f}; {why[-110:]}"
            )
