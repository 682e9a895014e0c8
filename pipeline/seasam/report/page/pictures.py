"""Published pictures, as the page holds them."""

from __future__ import annotations

import base64
from pathlib import Path

from markupsafe import Markup
from PIL import Image


def embedded(path: Path) -> Markup:
    return Markup("data:image/png;base64," + base64.b64encode(path.read_bytes()).decode())


def own_caption(path: Path) -> tuple[str, str]:
    """The finding that a picture states and its sentence on how to read it, if it has them."""
    with Image.open(path) as image:
        return str(image.info.get("Title", "")), str(image.info.get("Description", ""))
