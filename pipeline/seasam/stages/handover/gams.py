"""A SAM as a GAMS include file."""

from __future__ import annotations

import re
from collections.abc import Sequence

from seasam import FORMAT_VERSION

LONGEST_LABEL, LONGEST_TEXT = 63, 255


def _inert(text: str) -> str:
    """Text that can stand between double quotes. GAMS would expand ``%name%`` even there."""
    return re.sub(r"[^ -~]|%", "_", text.replace('"', "'"))


def _labels(accounts: Sequence[str]) -> list[str]:
    """GAMS labels are short and blind to case, so those that would clash are numbered."""
    labels: dict[str, str] = {}
    for account in accounts:
        plain, number = _inert(account).strip() or "_", 1
        label = plain[:LONGEST_LABEL].rstrip()
        while label.lower() in labels:
            number += 1
            label = f"{plain[: LONGEST_LABEL - len(str(number)) - 1]}_{number}"
        labels[label.lower()] = label
    return list(labels.values())


def gams_include(accounts: Sequence[str], cells: Sequence[Sequence[float]], title: str) -> str:
    """Declares the set ``ac``, its alias ``acp`` and the parameter ``sam(ac,acp)``, with every digit."""
    labels = _labels(accounts)
    members = [
        f'  "{label}"' + ("" if label == account else f' "{_inert(account)[:LONGEST_TEXT]}"')
        for label, account in zip(labels, accounts, strict=True)
    ]
    entries = [
        f'  "{receiver}"."{payer}" {value!r}'
        for receiver, row in zip(labels, cells, strict=True)
        for payer, value in zip(labels, row, strict=True)
        if value
    ]
    lines = [f"* {_inert(title)}", f"* Written by seasam, format version {FORMAT_VERSION}.", "$offDigit", ""]
    lines += ['Set ac "accounts" /', *members, "/;", "Alias (ac, acp);", ""]
    lines += ['Parameter sam(ac,acp) "what acp pays ac, in millions of dollars" /', *entries, "/;", ""]
    return "\n".join(lines)
