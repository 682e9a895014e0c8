"""`seasam check`, `trace`, `verify` and `diff`."""

from __future__ import annotations

import gc
import json
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from seasam.audit import changes, manifest
from seasam.audit.graph import kind_of
from seasam.audit.stored import MANIFEST
from seasam.audit.trace import Lineage, Step
from seasam.cli import tracing
from seasam.cli.outdated import name_project, name_region
from seasam.cli.output import Format, FormatOption, print_records, print_table
from seasam.cli.project import CoresOption, ProjectArgument
from seasam.errors import SeasamError
from seasam.project.folder import require_project
from seasam.project.results import refuse_overwriting

TREE_SIZE = 30
# A trace lists this many of the inputs that matter most, and its tree leads to the first few.
INPUTS_SHOWN, INPUTS_FOLLOWED = 5, 3
RANKED = ("parameter", "sam", "jobs")
# How many rows of each kind a table for people shows.
ROWS_SHOWN = 10
Ranker = Callable[[], list[dict[str, Any]]]
AllOption = Annotated[bool, typer.Option("--all", help="Leave nothing out of the table.")]


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def _print_by_kind(rows: Sequence[Sequence[Any]], columns: Sequence[str], format: Format, everything: bool) -> None:
    """Print rows that begin with their kind; for people, only the first of each."""
    if format is not Format.TABLE:
        print_records(rows, columns, format)
        return
    seen: Counter[str] = Counter()
    kept = []
    for row in rows:
        seen[row[0]] += 1
        if everything or seen[row[0]] <= ROWS_SHOWN:
            kept.append(row)
    print_records(kept, columns, format)
    if len(kept) < len(rows):
        _say(f"In all: {', '.join(f'{count:,} {kind}' for kind, count in seen.items())}. --all shows every row.")


def check(
    folder: ProjectArgument = Path(),
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write JUnit XML, for CI.")] = None,
    cores: CoresOption = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Run the data contracts, building the stages that are out of date.

    Example: seasam check --junit contracts.xml
    """
    from seasam.audit.junit import junit_xml
    from seasam.workflow.check import check_project

    name_region(require_project(folder), reads_run=False)
    refuse_overwriting(junit)
    if junit:
        junit.parent.mkdir(parents=True, exist_ok=True)
        # Should the check stop short, CI must not read the last one's passes.
        if junit.is_file() and b"<testsuite" in junit.read_bytes()[:200]:
            junit.unlink()
    outcomes = check_project(folder, cores)
    if junit:
        junit.write_text(junit_xml(outcomes), encoding="utf-8")
    rows = [(each.contract, each.rule, each.status) for each in outcomes]
    print_records(rows, ["contract", "rule", "status"], format)
    if broken := [each.message() for each in outcomes if each.status in ("failed", "could not run")]:
        raise SeasamError("\n".join(broken))
    accepted = sum(each.status == "accepted" for each in outcomes)
    _say(f"All {len(outcomes)} rules hold" + (f", {accepted} of them as the config accepts." if accepted else "."))


def _echo(title: str, lines: Iterable[str]) -> None:
    if text := "\n".join(lines):
        typer.echo(f"\n{typer.style(title, bold=True)}\n{text}" if title else text)


def _print_dependents(lineage: Lineage, name: str, format: Format, everything: bool) -> None:
    first = ("result", "parameter", "sam", "mrsam")
    rows = [(kind_of(each.ref), each.ref, each.label, each.value, each.grade) for each in lineage.dependents(name)]
    rows.sort(key=lambda row: (first.index(row[0]) if row[0] in first else len(first), row[0]))
    if format is Format.TABLE and not everything and (main := [row for row in rows if row[0] in first]):
        _say(f"{len(main):,} results, parameters and cells rest on {name}, by way of {len(rows) - len(main):,} steps.")
        rows = main
    if rows or format is not Format.TABLE:
        _print_by_kind(rows, ["kind", "ref", "label", "value", "grade"], format, everything)
    else:
        _say(f"No number of this run rests on {name}.")


def _ranking(folder: Path, lineage: Lineage, ref: str, asked: bool) -> list[dict[str, Any]]:
    from seasam.stages.uncertainty.influence import influences

    try:
        ranked = influences(folder, ref)
    except SeasamError as error:
        if asked:
            _say(f"The inputs are not ranked. {error}")
        return []
    rows = ranked.astype(object).where(ranked.notna(), None).to_dict("records")
    return [row | {"sources": list(map(vars, lineage.origins_of(row["ref"])))} for row in rows]


def _print_rows(folder: Path, ref: str, format: Format, everything: bool) -> None:
    from seasam.stages.tickets.jobs import rows_behind

    rows = rows_behind(folder, ref)
    cut = format is Format.TABLE and not everything and len(rows) > ROWS_SHOWN
    print_table(rows.head(ROWS_SHOWN) if cut else rows, format, digits=2)
    totals = f"{len(rows):,} rows, {rows['pounds'].sum():,.0f} pounds, ${rows['dollars'].sum():,.2f}"
    _say(f"In all: {totals}." + " --all shows every row." * cut)


def _print_for_programs(root: Step, format: Format, rank: Ranker | None) -> None:
    if format is Format.JSON:
        print(json.dumps(root.as_dict() | ({"influences": rank()} if rank else {}), ensure_ascii=False))
        return
    origin = ["file", "line", "sha256", "publisher", "citation", "url"]
    rows = [
        (level, step.ref, step.label, step.value, step.worked, step.grade, *map(place.get, origin))
        for level, step in root.walk()
        for place in list(map(vars, step.sources)) or [{}]
    ]
    print_records(rows, ["depth", "ref", "label", "value", "worked", "grade", *origin], format)


def _print_for_people(
    lineage: Lineage, ref: str, depth: int | None, everything: bool, all_sources: bool, rank: Ranker | None
) -> None:
    page, node, whole = tracing.Page(), lineage[ref], everything or depth is not None
    _echo("", page.opening(node))
    ranking = rank() if rank else []
    settings = [each for ref in node.inputs if kind_of(ref) == "scenario" for each in lineage.behind(ref)[1:]]
    _echo("The scenario", page.settings(settings, ranking))
    figures = [row for row in ranking if kind_of(row["ref"]) != "scenario"]
    shown = figures if everything else figures[:INPUTS_SHOWN]
    _echo("The inputs that matter most", page.ranking(shown, len(figures) - len(shown)))

    toward = [] if whole else [row["ref"] for row in shown[:INPUTS_FOLLOWED]]
    root = lineage.trace(ref, depth, None if whole else TREE_SIZE, toward)
    _echo("How it was computed", page.tree(root, whole))
    origins = lineage.sources(ref)
    seen = {origin["file"] for row in shown for origin in row["sources"]}
    seen |= {origin.file for _, step in root.walk() for origin in step.sources}
    _echo("Sources", page.sources(origins, None if everything or all_sources or not seen else seen))
    if any(step.folded for _, step in root.walk()):
        _say("\n(+) marks a folded step. Trace its ref, or add --depth N or --all.")


def trace(
    ref: Annotated[
        str,
        typer.Argument(
            metavar="REF",
            help="sam:ROW,COLUMN, sam:ACCOUNT, parameter:FLEET.v, jobs:INDUSTRY, result:SCENARIO,MODEL,MEASURE, "
            "result:SCENARIO,MODEL,jobs_change,INDUSTRY, a ref from another trace, "
            "or a source such as raw/quota.csv:3.",
        ),
    ],
    folder: ProjectArgument = Path(),
    reverse: Annotated[bool, typer.Option("--reverse", help="List what rests on REF instead.")] = False,
    rows: Annotated[bool, typer.Option("--rows", help="List the ticket rows behind a tickets: total.")] = False,
    depth: Annotated[int | None, typer.Option(min=0, help="Show every step down to this level.")] = None,
    rank: Annotated[
        bool | None, typer.Option(help="Rank the inputs by elasticity.", show_default="if it can be done")
    ] = None,
    everything: AllOption = False,
    format: FormatOption = Format.TABLE,
    sources: Annotated[bool, typer.Option("--sources", help="List every source, with lines and checksum.")] = False,
) -> None:
    """Follow a number back to its source rows, or a source on to the numbers that rest on it.

    Example: seasam trace "result:baseline,3,jobs_change,Trawl fishing"
    """
    gc.disable()  # The lineage is a great many objects and no garbage, and loads a third quicker so.
    lineage = Lineage.load(require_project(folder))
    name_project(folder)
    is_row = kind_of(ref) == "source" and ref.count(":") > 1
    if rows:
        _print_rows(folder, ref, format, everything)
    elif reverse or (not is_row and lineage.rows_of(ref)):
        _print_dependents(lineage, ref, format, everything)
    else:
        is_result, for_people = kind_of(ref) == "result", format is Format.TABLE
        usual = is_result or (for_people and depth is None and kind_of(ref) in RANKED)
        ranked = usual if rank is None else rank
        ranker = partial(_ranking, folder, lineage, ref, is_result or bool(rank)) if ranked else None
        if for_people:
            _print_for_people(lineage, ref, depth, everything, sources, ranker)
        else:
            _print_for_programs(lineage.trace(ref, depth), format, ranker)


def verify(
    folder: ProjectArgument = Path(),
    rebuild: Annotated[bool, typer.Option("--rebuild", help="Also run again in an empty folder, and compare.")] = False,
    cores: CoresOption = None,
) -> None:
    """Check the inputs and outputs against the manifest.

    Example: seasam verify --rebuild
    """
    recorded = manifest.read_manifest(require_project(folder))
    name_region(folder)
    if found := manifest.verify(folder):
        cure = "Restore them, or run `seasam run -- --forceall` to build the outputs from the inputs as they are."
        lines = [f"  {state}: {name}" for name, state in found]
        raise SeasamError("\n".join([f"These are not as {folder / MANIFEST} records them:", *lines, cure]))
    counts = (len(recorded[section]) for section in ("inputs", "outputs", "database"))
    print("{} inputs, {} outputs and {} database tables match the manifest.".format(*counts), flush=True)
    if rebuild:
        from seasam.workflow.rebuild import rebuild as rebuilt

        if found := rebuilt(folder, cores):
            then, now = recorded["versions"], manifest.versions()
            upgrades = [
                f"{name} was {then[name]} and is {now.get(name)}." for name in then if then[name] != now.get(name)
            ]
            lines = [f"  {state}: {name}" for name, state in found]
            raise SeasamError("\n".join(["These are not what the inputs produce:", *lines, *upgrades]))
        print("A rebuild in an empty folder gave identical outputs.")


def diff(
    a: Annotated[Path, typer.Argument(metavar="[A]", help="The earlier project or, alone, the only one.")] = Path(),
    b: Annotated[Path | None, typer.Argument(metavar="[B]", help="The later project.")] = None,
    everything: AllOption = False,
    format: FormatOption = Format.TABLE,
) -> None:
    """Show the sources, settings, cells, parameters and results that differ between two runs.

    With no folders, they are this project's run and the one before it.

    Example: seasam diff ../before .
    """
    from seasam.project.earlier import earlier_run

    first, second = (a, b) if b else (earlier_run(require_project(a)), a)
    moved = changes.diff(first, second)
    (name_project if b else name_region)(first, label="A" if b else "A, the earlier run")
    name_project(second, label="B" if b else "B, this run")
    if moved or format is not Format.TABLE:
        _print_by_kind(moved, changes.Change._fields, format, everything)
    if not moved:
        _say("The two runs do not differ.")
