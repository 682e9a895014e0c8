"""The `place` section."""

from __future__ import annotations

from seasam.strict import Strict


class PlaceSettings(Strict):
    rank_inputs: bool = False
    """Measure how far each kind of borrowed or assumed input moves the results, and rank what to replace first."""


SECTIONS = {"place": PlaceSettings}
