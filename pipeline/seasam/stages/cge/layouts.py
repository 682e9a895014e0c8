"""The sources that only the CGE model reads."""

from __future__ import annotations

from seasam.sources.layouts.common import PARAMETERS, Layout

LAYOUTS: dict[str, Layout] = {"export_demand": PARAMETERS, "mobility": PARAMETERS}
