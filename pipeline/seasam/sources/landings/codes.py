"""From an agency's codes and names to the project's regions, gears and species."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath

import numpy as np
import pandas as pd

from seasam.errors import SeasamError, listing
from seasam.sources.landings.catch_alls import CatchAlls, Match
from seasam.sources.landings.reports import BY_AGENCY
from seasam.sources.landings.rows import ALL, Extract, Fate, labeled, set_fate
from seasam.sources.lookup import place_of
from seasam.sources.maps import by_species, codes_of

ANY_OTHER = "*"


@dataclass(frozen=True)
class TicketMaps:
    """The port, species and gear maps, the fleet of each gear, and published prices to check tickets by.

    ``installed`` maps are the package's own, which no user should edit.
    """

    ports: pd.DataFrame
    species: pd.DataFrame
    gears: pd.DataFrame
    fleet_of_gear: Mapping[str, str]
    prices: pd.DataFrame | None = None
    installed: bool = False


def _plain(code: str) -> str:
    return code.lstrip("0") or "0" if code.isdigit() else " ".join(code.upper().split())


class _Lookup:
    """A map's label for a code, else for a name, else for the longest pattern that fits, else for any other code."""

    def __init__(self, rows: list[tuple[str, str, str]], codes: dict[str, str], extract: Extract) -> None:
        """``rows`` has each row's label, names and place."""
        self.codes, self.names = codes, dict[str, str]()
        for label, names, place in rows:
            for name in filter(None, map(_plain, names.split(";"))):
                if self.names.setdefault(name, label) != label:
                    raise SeasamError(f"{place}: the name {name} is mapped twice. Keep one.")
        self.residuals = {each.get(ANY_OTHER) for each in (self.codes, self.names)} - {None}
        any_name = self.names.pop(ANY_OTHER, None)
        # Publishers list hundreds of minor names. On a ticket, an unknown one is more likely a fault.
        self.other = any_name if extract.published and any_name is not None else codes.get(ANY_OTHER)
        self.patterns = sorted((name for name in self.names if ANY_OTHER in name), key=len, reverse=True)
        # FOSS covers every coast: its POLLOCK is not the pollock of a map that spells out the names it means.
        spelled_out = {label for label, names, _ in rows if names and extract.layout == "FOSS"}
        self.names = {_plain(label): label for label, *_ in rows if label and label not in spelled_out} | self.names

    def __call__(self, cell: str) -> Match:
        code = _plain(cell)
        if cell == ALL:
            return Match(self.names.get(code))
        label = self.codes.get(code, self.names.get(code))
        if label is None:
            label = next((self.names[name] for name in self.patterns if _fits(name, code)), None)
        if label is None:
            return Match(self.other, unlisted=self.other is not None)
        return Match(label, residual=label in self.residuals)


def _fits(pattern: str, name: str) -> bool:
    pieces = re.split(r"\*+", pattern)
    return all(each in name for each in pieces) and bool(re.fullmatch(".*".join(map(re.escape, pieces)), name))


def _column(rows: pd.DataFrame, extract: Extract) -> str:
    """PacFIN gives some of ADF&G's codes to other things, so a map may hold its codes apart."""
    return "pacfin" if extract.layout.startswith("PacFIN") and (rows["pacfin"] != "").any() else "codes"


def _lookup(rows: pd.DataFrame, label: str, column: str, extract: Extract) -> _Lookup:
    codes = {code: getattr(row, label) for row, code in codes_of(rows, column)}
    return _Lookup([(getattr(row, label), row.names, place_of(row)) for row in rows.itertuples()], codes, extract)


def _refuse_unmapped(extract: Extract, name: str, unmapped: np.ndarray, rows: pd.DataFrame, installed: bool) -> None:
    if unmapped.any():
        width = {"species": 3, "gear": 2}.get(name, 0)
        first, *others = (
            code.zfill(width) if code.isdigit() else code for code in extract.rows[name][unmapped].unique()
        )
        place, column = f"{extract.name}, line {extract.rows['line'][unmapped].iloc[0]}", _column(rows, extract)
        if not first:
            raise SeasamError(f"{place}: the {name} is empty. Fill it in.")
        column, file = "names" if " " in first or "," in first else column, rows["file"].iloc[0]
        cure = f"Add it to {file}, under `{column}`."
        if installed:
            cure = (
                f"Make a project with `seasam init DIR`, add the code to DIR/config/maps/{PurePosixPath(file).name} "
                f"under `{column}`, and pass `--project DIR`."
            )
        raise SeasamError(
            f"{place}: the {name} code '{first}' is not mapped. {cure}"
            + (f" The same goes for {listing(others)}." if others else "")
        )


def _regions(extract: Extract, ports: pd.DataFrame, keep_places: bool) -> list[tuple[str, Match]]:
    lookup = _lookup(ports, "region", _column(ports, extract), extract)

    def region(port: str) -> Match:
        if not extract.published:
            found = lookup(port) if port else Match("")
        else:
            # An agency's letter is no port code.
            found = Match(lookup.names.get(_plain(port))) if extract.layout == BY_AGENCY else lookup(port)
        if found.label is None and extract.published:
            return Match(port if keep_places else "")
        return Match(found.label, found.unlisted)

    return [(port, region(port)) for port in extract.rows["port"].array.categories]


def _groups(extract: Extract, species: pd.DataFrame) -> list[tuple[str, Match]]:
    lookup = _lookup(species, "species", _column(species, extract), extract)
    unsplit = Match(ALL, residual=extract.layout.startswith("PacFIN"))
    return [
        (code, unsplit if code == ALL and extract.published and not lookup(code).label else lookup(code))
        for code in extract.rows["species"].array.categories
    ]


def _gears(extract: Extract, groups: list[str], gears: pd.DataFrame) -> list[tuple[str, Match]]:
    """Each code's match for each species group. A row for certain species comes before the row for all."""
    column, wanted = _column(gears, extract), [*groups, ""]
    lookups = {
        group: _lookup(rows, "gear", column, extract)
        for group, rows in by_species(gears).groupby("species")
        if group in wanted
    }
    classes = {_plain(name): name for name in gears["gear"]} if extract.published else {}

    def gear(code: str, group: str) -> Match:
        own = (lookups[key](code) for key in (group, "") if key in lookups)
        found = (Match(classes.get(_plain(code))), *own, Match(ALL if code == ALL else None))
        return next((each for each in found if each.label), Match(None))

    return [(code, gear(code, group)) for group in wanted for code in extract.rows["gear"].array.categories]


def label(extract: Extract, maps: TicketMaps, keep_places: bool, catch_alls: CatchAlls) -> None:
    """Add ``region``, ``ticket_gear`` and ``group``. Only rows that were sold in the year need be mapped.

    A published table's place that is in no map keeps its name, or with ``keep_places`` false is left out.
    """
    rows, fates = extract.rows, extract.rows["fate"].to_numpy(copy=True)
    sold, dollars = fates == Fate.KEPT, rows["dollars"].to_numpy()

    def assign(kind: str, name: str, found: list[tuple[str, Match]], codes: np.ndarray, table: pd.DataFrame) -> None:
        rows[name] = labels = labeled([match.label for _, match in found], codes)
        kept = fates == Fate.KEPT
        # A sale anywhere counts toward a vessel's class, but a published row outside the regions counts for nothing.
        unmapped = (kept if extract.published else sold) & (labels.codes < 0)
        _refuse_unmapped(extract, kind, unmapped, table, maps.installed)
        catch_alls.add(kind, found, codes, kept, dollars)

    assign("port", "region", _regions(extract, maps.ports, keep_places), rows["port"].array.codes, maps.ports)
    set_fate(fates, (rows["region"] == "").to_numpy(), Fate.NO_REGION)
    species = _groups(extract, maps.species)
    assign("species", "group", species, rows["species"].array.codes, maps.species)
    extract.group_of = {code: match.label for code, match in species}
    groups, codes = rows["group"].array, rows["gear"].array
    gears = _gears(extract, list(groups.categories), maps.gears)
    # A row with no group has the code -1, and takes the matches for any species, which come last.
    pairs = groups.codes.astype(np.result_type(np.min_scalar_type(-2 * len(gears)), groups.codes))
    pairs[groups.codes < 0] = len(groups.categories)
    assign("gear", "ticket_gear", gears, pairs * len(codes.categories) + codes.codes, maps.gears)
    rows["fate"] = fates
    numeric_ports = [port for port in rows["port"].array.categories if port.isdigit()]
    if extract.layout == "CFEC" and numeric_ports:
        extract.notes.append(f"the ports {listing(numeric_ports)} are taken for IFQ port codes. Check them in the map.")
