"""Fixed-price models of economic impacts. Mathematics on labeled arrays; nothing here touches a file."""

from seasam.impacts.alternatives import Comparison, compare_alternatives
from seasam.impacts.base import EconomicBase, economic_base
from seasam.impacts.budgets import Budgets
from seasam.impacts.catch import Catch
from seasam.impacts.feam import feam_impact, feam_statements
from seasam.impacts.mixed import MixedModel
from seasam.impacts.model import ImpactModel, Impacts
from seasam.impacts.multipliers import FixedPriceModel, close_model, io_model, sam_model
from seasam.impacts.shocks import Shock
from seasam.public import guard

__all__ = [
    "Budgets",
    "Catch",
    "Comparison",
    "EconomicBase",
    "FixedPriceModel",
    "ImpactModel",
    "Impacts",
    "MixedModel",
    "Shock",
    "close_model",
    "compare_alternatives",
    "economic_base",
    "feam_impact",
    "feam_statements",
    "io_model",
    "sam_model",
]
guard(globals())
