"""Social accounting matrices and equilibrium models for fishing regions.

The public API is the ``__all__`` of this package and of ``cge``, ``balancing``, ``impacts``, ``audit``, ``stocks`` and
``world``. Everything else is internal.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any

__version__ = "0.1.0"
# The version of what a project stores: its folders, config, database and manifest.
FORMAT_VERSION = 1

# Imported on first use, so that the command line starts without NumPy and pandas.
_PUBLIC = {
    "errors": ["SeasamError"],
    "balancing": ["Balanced", "Block", "balance_sam", "balance_table"],
    "cge.calibration": ["calibrate"],
    "cge.economy": ["Economy", "Elasticities"],
    "cge.fishery": ["Fleet", "QuotaSpecies"],
    "cge.residency": ["Residency"],
    "cge.scenario": ["FleetChange", "Scenario"],
    "cge.solutions": ["Solutions", "solve"],
    "stages.cge.economy": ["load_economy"],
    "stages.impacts.alternatives_file": ["read_alternatives"],
    "stages.impacts.export": ["write_analysis"],
    "stages.impacts.stored": ["load_impact_model"],
    "stages.world.base_year": ["load_world"],
    "stages.cge.scenario_files": ["solve_file"],
}
_MODULE_OF = {name: module for module, names in _PUBLIC.items() for name in names}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'seasam' has no attribute '{name}'")
    return import_module("seasam.public").guarded(getattr(import_module(f"seasam.{_MODULE_OF[name]}"), name))


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
