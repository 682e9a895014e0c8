"""One folder for each file in rules/. What is shared finds a stage's parts by their names:

``jobs.py``       a function for each rule
``settings.py``   ``SECTIONS``, its part of config/config.yaml
``layouts.py``    ``LAYOUTS``, the columns of its sources
``columns.yaml``  what its published tables hold
``report.html``   its section of the report
"""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import Any


def files_named(name: str) -> dict[str, Path]:
    """The file of this name in each stage that has one."""
    return {path.parent.name: path for path in sorted(Path(__file__).parent.glob(f"*/{name}"))}


def gathered(module: str, name: str) -> dict[str, Any]:
    """One dictionary from those of this name in the stages' modules."""
    modules = (import_module(f"{__name__}.{stage}.{module}") for stage in files_named(f"{module}.py"))
    return {key: value for each in modules for key, value in getattr(each, name, {}).items()}
