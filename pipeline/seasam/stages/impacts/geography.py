"""The map of a project's regions, from the FIPS codes of config/maps/regions.csv. Positions are in map units."""

from __future__ import annotations

import gzip
import itertools
import math
import re
import textwrap
from importlib.resources import files

import numpy as np
import pandas as pd

WIDTH, FRAME_HEIGHT = 720, 400
LARGEST_RADIUS, LINE, LETTER = 26, 16, 7.4
# Below the frame, each region that has no place on it gets a slot.
SLOTS, SLOT_HEIGHT = 4, 112
LEAST_DEGREES, PADDING = 2.0, 1.25
SHAPE_COLUMNS = ["region", "points"]
MARK_COLUMNS = ["region", "x", "y", "label", "label_x", "label_y", "label_width", "leader_x", "leader_y"]
_KIND_OF_COUNTY = re.compile(r" \(.*\)| (Census Area|City and Borough|Borough|County|Parish|Municipality)\b")

Box = tuple[float, float, float, float]


def _outlines() -> list[tuple[str, np.ndarray]]:
    """Each ring's county and its points, in degrees. scripts/extract_outlines.py describes the file."""
    text = gzip.decompress((files(__package__) / "outlines.txt.gz").read_bytes()).decode()
    rings = (line.split() for line in text.splitlines())
    return [(fips, np.array(steps, dtype=int).reshape(-1, 2).cumsum(axis=0) / 100) for fips, *steps in rings]


def _covered(codes: str) -> tuple[str, ...]:
    """The starts of the counties' codes: a state's code ends in 000, and the nation's is all zeros."""
    padded = [code.zfill(5) for code in re.findall(r"\d+", codes)]
    return tuple("" if code == "00000" else code[:2] if code.endswith("000") else code for code in padded)


def _center(rings: list[np.ndarray]) -> np.ndarray:
    """The centroid of some land or, if that lies far out at sea, the nearest coast."""
    area, moment = 0.0, np.zeros(2)
    for ring in rings:
        following = np.roll(ring, -1, axis=0)
        cross = ring[:, 0] * following[:, 1] - ring[:, 1] * following[:, 0]
        area, moment = area + cross.sum(), moment + cross @ (ring + following) / 3
    coast = np.vstack(rings)
    center = moment / area if abs(area) > 1e-9 else coast[0]
    among = any((ring.min(axis=0) <= center).all() and (center <= ring.max(axis=0)).all() for ring in rings)
    return center if among else coast[np.hypot(*(coast - center).T).argmin()]


def _overlap(a: Box, b: Box) -> float:
    return max(0, min(a[2], b[2]) - max(a[0], b[0])) * max(0, min(a[3], b[3]) - max(a[1], b[1]))


def _label_box(x: float, y: float, lines: list[str], taken: list[Box], land: list[Box]) -> Box:
    """The nearest place for a name and a figure that is inside the frame and clear of all else, at sea if it can be."""
    half_width, half_height = LETTER * max(6, *map(len, lines)) / 2, LINE * (len(lines) + 1) / 2
    boxes = {}
    for gap, (across, down) in itertools.product(
        (LARGEST_RADIUS + 6, 2 * LARGEST_RADIUS, 3 * LARGEST_RADIUS),
        ((0, 1), (-1, 0), (1, 0), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)),
    ):
        middle_x, middle_y = x + across * (gap + half_width), y + down * (gap + half_height)
        boxes[middle_x - half_width, middle_y - half_height, middle_x + half_width, middle_y + half_height] = gap

    def clash(box: Box) -> tuple[int, int, bool]:
        outside = _overlap(box, box) - _overlap(box, (0, 0, WIDTH, FRAME_HEIGHT))
        ashore = sum(_overlap(box, each) for each in land) > _overlap(box, box) / 4
        return round(3 * outside + sum(_overlap(box, other) for other in taken)), boxes[box], ashore

    return min(boxes, key=clash)


def _marks(names: dict[str, str], places: dict[str, np.ndarray], land: list[Box]) -> pd.DataFrame:
    top, marks, slots = FRAME_HEIGHT if places else 0, [], itertools.count()
    taken = [
        (x - LARGEST_RADIUS, y - LARGEST_RADIUS, x + LARGEST_RADIUS, y + LARGEST_RADIUS) for x, y in places.values()
    ]
    across = min(SLOTS, len(names) - len(places))
    for region, name in names.items():
        if region in places:
            (x, y), lines = places[region], textwrap.wrap(_KIND_OF_COUNTY.sub("", name), 18, max_lines=2)
            taken.append(box := _label_box(x, y, lines, taken, land))
            leader = np.clip([x, y], box[:2], box[2:])
            label = ((box[0] + box[2]) / 2, box[1], box[2] - box[0])
        else:
            row, column = divmod(next(slots), SLOTS)
            x, y = WIDTH * (column + 0.5) / across, top + row * SLOT_HEIGHT + LARGEST_RADIUS + 6
            lines, leader = textwrap.wrap(name, 22, max_lines=2), np.array([x, y])
            label = (x, y + LARGEST_RADIUS + 2, WIDTH / SLOTS)
        marks.append((region, round(x), round(y), "\n".join(lines), *map(round, (*label, *leader))))
    return pd.DataFrame(marks, columns=MARK_COLUMNS)


def map_tables(regions: pd.DataFrame, areas: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The land around the fishing regions, and a place for each region's circle and label.

    ``regions`` is the table of the multi-regional SAM, and ``areas`` the map of regions.
    """
    fishing = areas[areas["region"].isin(regions.loc[regions["form"] == "fishing", "region"])]
    covers = {row.region: (_covered(row.areas), _covered(row.less_areas)) for row in fishing.itertuples()}
    rings = [
        (
            next(
                (code for code, (of, less) in covers.items() if fips.startswith(of) and not fips.startswith(less)), ""
            ),
            ring,
        )
        for fips, ring in _outlines()
    ]
    drawn = {code: own for code in covers if (own := [ring for region, ring in rings if region == code])}
    centers, shapes, places = {code: _center(own) for code, own in drawn.items()}, [], {}
    land: list[Box] = []
    if centers:
        # Far islands may leave the frame, if many regions must share it.
        framed = np.vstack([*centers.values(), *(next(iter(drawn.values())) if len(drawn) == 1 else [])])
        middle = (framed.min(axis=0) + framed.max(axis=0)) / 2
        stretch, size = np.array([math.cos(math.radians(middle[1])), -1]), np.array([WIDTH, FRAME_HEIGHT])
        reach = np.maximum(np.ptp(framed * stretch, axis=0) * PADDING + 1, LEAST_DEGREES)
        scale = stretch * (size / reach).min()
        places = {code: (center - middle) * scale + size / 2 for code, center in centers.items()}
        for region, ring in rings:
            points = (ring - middle) * scale + size / 2
            if (points.max(axis=0) > 0).all() and (points.min(axis=0) < size).all():
                inside = [f"{x},{y}" for x, y in np.clip(points, 0, size).round().astype(int)]
                if len(distinct := [point for point, _ in itertools.groupby(inside)]) > 2:
                    shapes.append((region, " ".join(distinct)))
                    land.append((*points.min(axis=0).tolist(), *points.max(axis=0).tolist()))
    return {
        "map_shapes": pd.DataFrame(shapes, columns=SHAPE_COLUMNS, dtype="str"),
        "map_marks": _marks(dict(zip(regions["region"], regions["name"], strict=True)), places, land),
    }
