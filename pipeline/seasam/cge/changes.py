"""A scenario's changes, as they are stored, taken one setting at a time."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any


def settings_of(changes: Mapping[str, Any], above: tuple[str, ...] = ()) -> dict[tuple[str, ...], Any]:
    """Each value that a scenario sets, by the keys that lead to it."""
    found: dict[tuple[str, ...], Any] = {}
    for key, value in changes.items():
        found |= settings_of(value, (*above, key)) if isinstance(value, Mapping) else {(*above, key): value}
    return found


def with_setting(changes: Mapping[str, Any], keys: tuple[str, ...], value: Any) -> dict[str, Any]:
    """The changes with one value set, or with None, left out."""
    inner = with_setting(changes.get(keys[0], {}), keys[1:], value) if keys[1:] else value
    return {key: each for key, each in {**changes, keys[0]: inner}.items() if each not in (None, {})}


def amount_of(setting: Any) -> float | None:
    """The number in a setting: 20 for ``+20%``, and None for a word."""
    if isinstance(setting, str):
        return float(setting[:-1]) if setting.endswith("%") else None
    return float(setting) if isinstance(setting, int | float) and not isinstance(setting, bool) else None
