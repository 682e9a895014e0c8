"""A base year from public totals, where the paper's own data cannot be had.

Each function is one rule of docs/world.md. None of them reads a result of the paper.
"""

from seasam.world.imputation.catch import CELL, catch_cube, located_catch, oceanic_part
from seasam.world.imputation.choices import IMPUTATIONS, USUAL, Choices
from seasam.world.imputation.markets import Markets
from seasam.world.imputation.stocks import estimated_stocks, published_stocks, species_biology

__all__ = [
    "CELL",
    "IMPUTATIONS",
    "USUAL",
    "Choices",
    "Markets",
    "catch_cube",
    "estimated_stocks",
    "located_catch",
    "oceanic_part",
    "published_stocks",
    "species_biology",
]
