"""Printing a trace for people, no wider than the terminal."""

from __future__ import annotations

import re
import shutil
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import groupby
from typing import Any

from typer import style

from seasam.audit.graph import Node, Origin
from seasam.audit.trace import Step, shown, titled

RUNS_SHOWN, LONGEST_FORMULA, LONGEST_NOTE = 10, 60, 110
# However deep a step lies, its text keeps this many columns.
LEAST_ROOM = 40
_COLORS = {"published": "green", "licensed": "green", "derived": "cyan", "assumed": "yellow"}
Ranking = Sequence[dict[str, Any]]


def _unstyled(text: str) -> str:
    return re.sub(r"\x1b\[\d+m", "", text)


def _grade(grade: str) -> str:
    return style(f"[{grade}]", fg=_COLORS.get(grade, "magenta"))


def _place(origin: Origin) -> str:
    return style(origin.file + (f", line {origin.line}" if origin.line else ""), underline=True)


def _figure(label: str, value: float | None) -> str:
    return label + (f" = {style(shown(value), bold=True)}" if shown(value) else "")


def _short(text: str, width: int) -> str:
    return textwrap.shorten(text, width, placeholder=" ...")


def _elasticity(row: dict[str, Any]) -> str:
    return "unsolved" if row["elasticity"] is None else f"{row['elasticity']:+#.3g}".rstrip(".") + "%"


def _runs(lines: Sequence[int]) -> str:
    """Line numbers, with neighbors joined: ``lines 2-5, 9``."""
    runs = [[line for _, line in run] for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0])]
    named = [f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs[:RUNS_SHOWN]]
    rest = sum(map(len, runs[RUNS_SHOWN:]))
    return f"line{'s' * (len(lines) > 1)} {', '.join(named)}" + (f" and {rest} more" if rest else "")


def _parts(step: Step, whole: bool) -> Iterator[str]:
    value = shown(step.value)
    yield _figure(step.label, step.value)
    yield _grade(step.grade)
    if step.repeated or step.folded:
        yield "(opened elsewhere)" if step.repeated else "(+)"
    if step.worked not in ("", value) and not step.repeated and (whole or not step.folded):
        worked = step.worked if whole else _short(step.worked, LONGEST_FORMULA)
        yield f"= {worked}" if value and "$" in step.formula else f"({worked})"
    for origin in step.sources:
        yield _place(origin)
        yield origin.note * whole
    if not step.sources and (whole or step.folded or not step.children):
        yield style(step.ref, dim=True) if step.ref else ""


class Page:
    """The parts of a trace, as lines."""

    def __init__(self) -> None:
        self.width = shutil.get_terminal_size().columns

    def _filled(self, parts: Iterable[str], first: str = "", later: str = "  ") -> Iterator[str]:
        """As many parts to a line as fit. A part is broken only if it is longer than a line."""
        room, line = max(self.width - max(len(_unstyled(first)), len(later)), LEAST_ROOM // 2), ""
        for part in filter(None, parts):
            plain = _unstyled(part)
            for piece in [part] if len(plain) <= room else textwrap.wrap(plain, room, break_on_hyphens=False):
                if line and len(_unstyled(f"{line}  {piece}")) > room:
                    yield first + line
                    first, line = later, ""
                line += f"  {piece}" if line else piece
        if line:
            yield first + line

    def opening(self, node: Node) -> Iterator[str]:
        return self._filled([_figure(titled(node), node.value), _grade(node.grade)])

    def settings(self, settings: Sequence[Node], ranking: Ranking) -> Iterator[str]:
        """All that the scenario sets, with the elasticity of each that has one."""
        moves = {row["ref"]: _elasticity(row) for row in ranking}
        for node in settings:
            effect = f"(1% more of it changes this number's size by {moves[node.ref]})" if node.ref in moves else ""
            yield from self._filled([_figure(node.label, node.value), effect], "  ", "    ")

    def ranking(self, ranking: Ranking, others: int) -> Iterator[str]:
        if ranking:
            yield from self._filled(["The change in this number's size for 1% more of each:"], "  ")
        for row in ranking:
            origins = [Origin(**origin) for origin in row["sources"]]
            parts = [_figure(row["label"], row["value"]), _grade(row["grade"])]
            parts += [place for place in map(_place, origins) if _unstyled(place) != row["label"]]
            parts += [_short(origin.note, LONGEST_NOTE) for origin in origins] or [row["ref"]]
            yield from self._filled(parts, style(f"{_elasticity(row):>9}  ", bold=True), " " * 13)
        if others:
            yield f"{'':11}and {others:,} more"

    def tree(self, root: Step, whole: bool) -> Iterator[str]:
        waiting, deepest = [(root, "", "")], max(self.width - LEAST_ROOM, 4)

        def cut(branch: str) -> str:
            return branch if len(branch) <= deepest else "…" + branch[1 - deepest :]

        while waiting:
            step, branch, trunk = waiting.pop()
            yield from self._filled(_parts(step, whole), cut(branch), cut(trunk + ("│ " if step.children else "  ")))
            for place, child in enumerate(reversed(step.children)):
                waiting.append((child, trunk + ("├ " if place else "└ "), trunk + ("│ " if place else "  ")))

    def sources(self, origins: Sequence[Origin], only: Set[str] | None) -> Iterator[str]:
        """Each file with its lines and checksum; or the works behind ``only`` some files, and a count of the rest."""
        by_file = {file: list(rows) for file, rows in groupby(origins, lambda origin: origin.file)}
        if only is None:
            for file, rows in by_file.items():
                yield from self._file(file, rows)
            return
        works: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for file, (first, *_) in by_file.items():
            if file in only:
                works[first.citation or first.publisher, first.url].append(style(file, bold=True))
        for (work, url), files in works.items():
            yield from self._filled([*files, work], "  ", "    ")
            yield from self._filled([url], "    ", "    ")
        if by_file:
            listed = f"It rests on {len(by_file)} file{'s' * (len(by_file) > 1)} in all."
            yield from self._filled([listed, "--sources gives their lines and checksums."], "  ")

    def _file(self, file: str, rows: Sequence[Origin]) -> Iterator[str]:
        by_grade: defaultdict[str, list[int]] = defaultdict(list)
        for row in rows:
            by_grade[row.grade] += [row.line] if row.line else []
        read = (f"{_runs(lines) if lines else 'all rows'} {_grade(grade)}" for grade, lines in by_grade.items())
        yield from self._filled([style(file, bold=True), *read], "", "    ")
        first = rows[0]
        table = "" if first.table == "none" else first.table
        for parts in ([first.citation or first.publisher, table], [first.url]):
            yield from self._filled(parts, "    ", "    ")
        yield from self._filled([style(f"sha256 {first.sha256}", dim=True)], "    ", "    ")
