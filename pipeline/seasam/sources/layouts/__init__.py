"""The columns of tabular sources. A stage declares those of its own in its ``layouts.py``."""

from seasam.sources.layouts.common import GRADE, NOTE, PARAMETERS, STATEMENTS, Layout

__all__ = ["GRADE", "NOTE", "PARAMETERS", "STATEMENTS", "Layout"]
