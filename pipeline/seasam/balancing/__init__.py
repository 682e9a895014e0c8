"""Balancing a SAM or a table by RAS, GRAS or minimum cross-entropy."""

from seasam.balancing.conditions import Block
from seasam.balancing.problem import Balanced, balance_sam, balance_table
from seasam.balancing.report import account_gaps, movements
from seasam.balancing.suspects import suspect_cells
from seasam.public import guard

__all__ = ["Balanced", "Block", "account_gaps", "balance_sam", "balance_table", "movements", "suspect_cells"]
guard(globals())
