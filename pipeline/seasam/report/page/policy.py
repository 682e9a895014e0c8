"""A scenario as a council member would say it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from seasam.cge.changes import amount_of, settings_of, with_setting
from seasam.cge.scenario import METHOD
from seasam.report.words import described, joined, millions, plain

Changes = Mapping[str, Any]
# Settings that only qualify another.
QUALIFIERS = (*METHOD, "limit_as", "limit_binds")
_CHANGES_IN = {"catchability": "catching efficiency", "stock": "stock of fish", "vessels": "number of vessels"}
_SHARES = {
    "landings_tax": "a {share} tax on {fleet}'s landings",
    "rent_to_labor": "{share} of {fleet}'s rent paid to crews",
    "rent_outside": "{share} of {fleet}'s rent owned outside the region",
}


def without_method(changes: Changes) -> dict[str, Any]:
    return {key: value for key, value in changes.items() if key not in METHOD}


def _change(percent: str, what: str, fall: str = "fall") -> str:
    amount = amount_of(percent) or 0
    size = f"{abs(amount):g}"
    article = "an" if size.startswith("8") or size.partition(".")[0] in ("11", "18") else "a"
    return f"{article} {size}% {'rise' if amount > 0 else fall} in {what}" if amount else f"no change in {what}"


def _for_fleet(name: str, key: str, value: Any, own: Changes) -> str | None:
    fleet = f"the {plain(name)} fleet"
    if key == "regime":
        return f"catch shares for {fleet}"
    if key == "harvest":
        return f"{fleet}'s catch held as it is"
    if key == "catch_limit":
        limit = "quota" if own.get("limit_as") == "quota" else "catch limit"
        if value in (0, "-100%"):
            return f"an end to {fleet}'s fishing"
        by_percent = isinstance(value, str)
        return (
            _change(value, f"{fleet}'s {limit}", "cut") if by_percent else f"a {limit} of {millions(value)} for {fleet}"
        )
    if key in _CHANGES_IN:
        return _change(value, f"{fleet}'s {_CHANGES_IN[key]}")
    return _SHARES[key].format(share=f"{100 * value:g}%", fleet=fleet) if key in _SHARES else None


def phrase(changes: Changes, keys: tuple[str, ...]) -> str:
    """One setting: "a 20% cut in the trawl fleet's quota"."""
    value, said = settings_of(changes)[keys], None
    if keys[0] == "fleets" and len(keys) == 3:
        said = _for_fleet(keys[1], keys[2], value, changes["fleets"][keys[1]])
    elif keys[0] in ("export_prices", "import_prices"):
        said = _change(value, plain(keys[0]) + "".join(f" of {each.removesuffix('-C')}" for each in keys[1:]))
    elif keys[0] == "transfers":
        said = f"federal payments of {millions(value)} a year to {keys[1].lower() if keys[1:] else 'households'}"
    elif keys == ("rent_to",):
        said = "all rent paid to owners"
    return said or f"the setting “{described(with_setting({}, keys, value))}”"


def policy(changes: Changes) -> str:
    """All that a scenario changes: "catch shares for the trawl fleet, with a 20% rise in its catching efficiency"."""
    parts = [phrase(changes, keys) for keys in settings_of(changes) if keys[-1] not in QUALIFIERS]
    if len(fleets := changes.get("fleets", {})) == 1:
        owner = f"the {plain(next(iter(fleets)))} fleet's"
        parts[1:] = [part.replace(owner, "its") for part in parts[1:]]
    return f"{parts[0]}, with {joined(parts[1:])}" if parts[1:] else parts[0] if parts else "no change"
