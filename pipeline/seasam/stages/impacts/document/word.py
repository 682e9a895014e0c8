"""Blocks as a Word file, with the chart and the map as Word's own drawings.

The calculator must write the same file offline, where no Python library reaches. So the file's parts are templates
that both fill in: ``{{name}}`` is a value, and ``{{#name}}...{{/name}}`` repeats for a list, or shows if it is set.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Mapping
from html import escape
from importlib.resources import files
from typing import Any

from seasam.stages.impacts.document.content import Block

PARTS = {
    "[Content_Types].xml": "types.xml",
    "_rels/.rels": "package.rels",
    "word/document.xml": "document.xml",
    "word/_rels/document.xml.rels": "document.rels",
    "word/styles.xml": "styles.xml",
    "word/numbering.xml": "numbering.xml",
    "word/settings.xml": "settings.xml",
    "word/footer.xml": "footer.xml",
    "word/charts/chart1.xml": "chart.xml",
}
LOOK: dict[str, Any] = {
    "series": ["123C5C", "D98200", "4F97C4", "6B8E23", "8E4585", "8C99A6"],
    "loss": "D9661F",
    "gain": "246FA3",
    "land": "DDE3E9",
    "fishing": "BCCBD6",
    "home": "F3D9A4",
    # The width of the text in twentieths of a point, and Word's drawing units in one unit of the map.
    "page": 9360,
    "emu": 8255,
}
_TAG = re.compile(r"\{\{#(\w+)\}\}(.*?)\{\{/\1\}\}|\{\{(\w+)\}\}", re.DOTALL)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def templates() -> dict[str, str]:
    folder = files(__package__) / "parts"
    return {part: re.sub(r"\n\s*", "", (folder / name).read_text(encoding="utf-8")) for part, name in PARTS.items()}


def _filled(template: str, values: Mapping[str, Any]) -> str:
    def fill(tag: re.Match[str]) -> str:
        if tag[3]:
            return escape(_NOT_XML.sub("", str(values[tag[3]])))
        given = values.get(tag[1])
        items = given if isinstance(given, list) else [given if isinstance(given, dict) else {}] if given else []
        return "".join(_filled(tag[2], {**values, **item}) for item in items)

    return _TAG.sub(fill, template)


def _table(table: Block) -> Block:
    """Columns share the width by their longest text. A table of figures breaks over pages only between its groups."""
    count, body = len(table["head"]), [each["cells"] for each in table["rows"] if each["style"] != "group"]
    widest = 70 if table["texts"] == count else 42
    longest = [
        min(
            widest,
            3 + max(6, *map(len, title.split()), *(len(line) for cells in body for line in cells[at].split("\n"))),
        )
        for at, title in enumerate(table["head"])
    ]
    widths = [LOOK["page"] * each // sum(longest) for each in longest]

    def cell(text: str, at: int, style: str) -> Block:
        first, _, second = text.partition("\n")
        grouping = style == "group"
        return {
            "first": first,
            "second": second,
            "width": sum(widths) if grouping else widths[at],
            "span": count if grouping else 1,
            "align": "left" if at < table["texts"] else "right",
        }

    rows = [{"cells": table["head"], "style": "head"}, *table["rows"]]
    breaks = [len(rows) > 16 and each["style"] == "group" for each in rows[1:]] + [False]
    return table | {
        "widths": [{"width": width} for width in widths],
        "rows": [
            {
                "cells": [cell(text, at, each["style"]) for at, text in enumerate(each["cells"])],
                "header": each["style"] == "head",
                "shaded": each["style"] == "group",
                "bold": bool(each["style"]),
                "keep": each["style"] in ("head", "group") or (table["texts"] < count and not ends_part),
            }
            for each, ends_part in zip(rows, breaks, strict=True)
        ],
    }


def _chart(chart: Block) -> Block:
    years, colors = [{"at": at, "value": year} for at, year in enumerate(chart["years"])], LOOK["series"]
    series = [
        {"at": at, "name": each["name"], "color": colors[at % len(colors)]}
        | {"points": [{"at": place, "value": value} for place, value in enumerate(each["values"])]}
        for at, each in enumerate(chart["series"])
    ]
    # Bars start at zero, where Word would cut the axis of values that are close together.
    values = [float(value) for each in chart["series"] for value in each["values"]]
    ends = {"no_gain": min(values) < 0 >= max(values), "no_loss": min(values) >= 0}
    return chart | ends | {"series": series, "years": years, "count": len(years)}


def _map(drawn: Block) -> Block:
    emu, land, marks = LOOK["emu"], [], []
    for at, each in enumerate(drawn["land"]):
        rings = [[dict(zip("xy", point.split(","), strict=True)) for point in ring.split()] for ring in each["rings"]]
        color = LOOK["home" if each["home"] else "fishing" if each["region"] else "land"]
        land.append({"id": at, "color": color, "rings": [ring[0] | {"points": ring[1:]} for ring in rings]})
    for at, each in enumerate(drawn["marks"]):
        lines = each["label"].split("\n")
        marks.append(
            each
            | {
                "id": at,
                "color": LOOK["loss" if each["loss"] else "gain"],
                "left": emu * (each["x"] - each["radius"]),
                "top": emu * (each["y"] - each["radius"]),
                "size": emu * 2 * each["radius"],
                "label_left": emu * each["label_x"] - emu * (each["label_width"] + 20) // 2,
                "label_top": emu * each["label_y"],
                "label_cx": emu * (each["label_width"] + 20),
                "label_cy": emu * drawn["line"] * (len(lines) + 1),
                "lines": [{"words": line} for line in lines],
            }
        )
    sizes = {"cx": emu * drawn["width"], "cy": emu * drawn["height"], "frame_cy": emu * drawn["frame"]}
    return drawn | sizes | {"land": land, "marks": marks}


def word_file(blocks: list[Block]) -> bytes:
    counts, laid_out = {"table": 0, "figure": 0}, []
    for block in blocks:
        for kind, lay_out in (("table", _table), ("chart", _chart), ("map", _map)):
            if kind in block:
                counts[counter := "table" if kind == "table" else "figure"] += 1
                block = {kind: lay_out(block[kind]) | {"number": counts[counter]}}
        laid_out.append(block)
    graph = next((block["chart"] for block in laid_out if "chart" in block), None)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as package:
        for part, template in templates().items():
            if text := _filled(template, {"blocks": laid_out, "graph": graph}):
                package.writestr(zipfile.ZipInfo(part), text, zipfile.ZIP_DEFLATED)
    return content.getvalue()
