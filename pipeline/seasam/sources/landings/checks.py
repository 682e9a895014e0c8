"""Signs of a bad extract that need no published total to compare with."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd

from seasam.sources.landings.rows import PARTIES, Extract, Fate, mixed

# The rows that fit below a header in the old and the new spreadsheet formats.
SPREADSHEET_CAPS = (2**16 - 1, 2**20 - 1)
ROUND_CAP = 5000
# The shape of the amounts is judged on so many rows, spread over the extract.
SAMPLE = 50_000


def find_repeats(rows: pd.DataFrame) -> tuple[np.ndarray, dict[str, int | float]]:
    """The positions of rows that are certainly repeats, and measures of those that may be.

    Identical rows with no item number can be real items, unless their ticket turns up again in another file.
    """
    hashes = np.sort(rows["identity"].to_numpy())
    shared = np.unique(hashes[1:][hashes[1:] == hashes[:-1]])
    del hashes
    if not len(shared):
        return np.array([], int), {"repeated_rows": 0, "conflicting_rows": 0, "identical_dollars": 0.0}
    twins = rows.iloc[np.flatnonzero(rows["identity"].isin(shared))]
    twins = twins[twins["fate"].isin([Fate.KEPT, Fate.NO_REGION]) & ~twins["published"]]
    later = twins.duplicated("identity")
    same_item = twins.duplicated(["identity", "region", "ticket_gear", "species", "pounds", "dollars"])
    copy = twins.groupby(["identity", "file"]).cumcount()
    in_another_file = twins.assign(copy=copy).duplicated(["identity", "copy"]) & (twins["ticket"] != 0)
    certain = same_item.where(twins["itemized"], in_another_file)
    return twins.index[certain].to_numpy(), {
        "repeated_rows": int(certain.sum()),
        "conflicting_rows": int((later & twins["itemized"] & ~certain).sum()),
        "identical_dollars": float(twins.loc[later & ~twins["itemized"] & ~certain, "dollars"].sum()),
    }


def copies_of(rows: pd.DataFrame, fates: np.ndarray, files: pd.Series) -> pd.DataFrame:
    """The rows that repeat another ticket's under a new number, in all, in each month and in each file.

    Such a row has the same parties, place, gear, species, pounds and dollars, and the same date; or, if the two are
    the only ones alike, the same day of another month. Rows are sampled by their dollars, so a pair stays together.
    """
    dollars, step = rows["dollars"].to_numpy().view(np.uint64), len(rows) // SAMPLE + 1
    at = np.flatnonzero(dollars * np.uint64(0x9E3779B97F4A7C15) <= np.uint64((2**64 - 1) // step))
    sample = rows.iloc[at[fates[at] == Fate.KEPT]]
    sample = sample[sample["ticket"] != 0]
    labels = (sample[name].array.codes for name in ("region", "ticket_gear", "species", *PARTIES) if name in sample)
    amounts = (np.nan_to_num(sample[name].to_numpy()).view(np.uint64) for name in ("pounds", "dollars"))
    alike = pd.Series(mixed(np.zeros(len(sample), np.uint64), [*labels, *amounts]), sample.index)
    twins = sample[["day", "month", "ticket"]].assign(alike=alike)[alike.duplicated(keep=False)]
    tickets = twins.groupby("alike")["ticket"].transform("nunique")
    twins = twins.assign(day=twins["day"].where(tickets > 2, twins["day"] % 100))[(twins["day"] > 0) | (tickets == 2)]
    copied = twins["ticket"] != twins.groupby(["alike", "day"])["ticket"].transform("first")
    is_copy = sample.index.isin(twins.index[copied])
    records: list[tuple[object, ...]] = [("all tickets", is_copy.sum(), len(sample))]
    for name, scopes in (("month", {each: f"month {each}" for each in range(1, 13)}), ("file", dict(files))):
        counts = (np.bincount(sample[name].to_numpy(), weights).astype(int) for weights in (is_copy, None))
        records += [(scopes[key], *each) for key, each in enumerate(zip(*counts, strict=True)) if key in scopes]
    copies = pd.DataFrame(records, columns=["scope", "copied_rows", "rows_compared"]).query("rows_compared > 0")
    return copies.assign(copied_share=copies["copied_rows"] / copies["rows_compared"]).reset_index(drop=True)


def left_out_ports(extracts: Sequence[Extract]) -> pd.DataFrame:
    """The share of the tickets' value that is at ports in no region, and the busiest of those ports."""
    sold, dropped, ports = 0.0, 0.0, Counter[str]()
    for rows in (each.rows for each in extracts if not each.published):
        fates, dollars, codes = rows["fate"].to_numpy(), rows["dollars"].to_numpy(), rows["port"].array
        if (outside := fates == Fate.NO_REGION).any():
            dropped += dollars.sum(where=outside)
            ports.update(dict(zip(codes.categories, np.bincount(codes.codes[outside]).tolist(), strict=False)))
        sold += dollars.sum(where=outside | (fates == Fate.KEPT))
    busiest = ", ".join(port or "(blank)" for port, count in ports.most_common(3) if count)
    return pd.DataFrame({"left_out_share": [round(dropped / (sold or 1), 3)], "busiest_left_out": [busiest]})


def months_of(rows: pd.DataFrame, year: int, closed: Collection[int]) -> pd.DataFrame:
    """Rows by month, each beside the quieter of the nearest months before and after it that have any."""
    in_year = (rows["year"] == year).to_numpy() & ~rows["published"].to_numpy()
    counts = np.bincount(rows["month"].to_numpy()[in_year], minlength=13)[1:]

    def neighbors(month: int) -> int:
        others = [count for count in np.roll(counts, -month)[1:] if count]
        return int(min(others[0], others[-1])) if others else 0

    months = pd.DataFrame({"month": range(1, 13), "row_count": counts, "neighbors": map(neighbors, range(12))})
    share = (months["row_count"] / months["neighbors"].clip(lower=1)).clip(upper=1)
    return months.assign(share_of_neighbors=share, closed=months["month"].isin(list(closed)))


def files_of(extracts: Sequence[Extract]) -> pd.DataFrame:
    """Each table's layout and length. Adds a note where the length looks like a download's cap."""
    lengths = [0 if each.published else len(each.rows) for each in extracts]
    for extract, length in zip(extracts, lengths, strict=True):
        is_round = length > 1 and min(length % ROUND_CAP, -length % ROUND_CAP) <= 1
        if length in SPREADSHEET_CAPS or is_round or (length >= 1000 and lengths.count(length) > 1):
            extract.notes.append(f"it has exactly {length:,} rows. Check that the download was not cut short.")
    return pd.DataFrame(
        {
            "file": [each.name for each in extracts],
            "layout": [each.layout for each in extracts],
            "row_count": [len(each.rows) for each in extracts],
            "fills_a_sheet": [length in SPREADSHEET_CAPS for length in lengths],
        }
    )


def rows_by_year(years: np.ndarray, year: int = 0) -> np.ndarray:
    if len(years) and years.min() == years.max():
        return np.bincount(years[:1], minlength=year + 1) * len(years)
    return np.bincount(years, minlength=year + 1)


def shape_of(rows: pd.DataFrame, year: int) -> dict[str, float]:
    """Shares that are near 0 in a sound extract."""
    tickets = rows if not rows["published"].any() else rows[~rows["published"]]
    by_year = rows_by_year(tickets["year"].to_numpy(), year)
    sample = tickets[["fate", "pounds", "dollars"]].iloc[:: max(1, len(tickets) // SAMPLE) | 1]
    sold = sample[sample["fate"].isin([Fate.KEPT, Fate.NO_REGION, Fate.NO_VALUE])]
    priced = sold[sold["fate"] != Fate.NO_VALUE]

    def share(holds: pd.Series) -> float:
        return float(holds.mean()) if len(holds) else 0.0

    def has_cents(amounts: pd.Series) -> pd.Series:
        return (amounts % 1 > 0) & ((amounts * 100 - (amounts * 100).round()).abs() < 1e-6)

    return {
        "misdated_share": share(tickets["misdated"]),
        "shortfall_from_busiest_year": 1 - by_year[year] / by_year.max() if len(tickets) else 0.0,
        "unpriced_share": share(sold["fate"] == Fate.NO_VALUE),
        "weightless_share": share(~(priced["pounds"].abs() > 0)),
        "dollar_a_pound_share": share(priced["pounds"] == priced["dollars"]),
        "swapped_share": max(0.0, share(has_cents(priced["pounds"])) - share(priced["dollars"] % 1 > 0)),
    }
