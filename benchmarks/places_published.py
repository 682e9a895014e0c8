"""Places against figures that they were not built from: the MRSAM memorandum's Table 7, and six impact studies.

python benchmarks/places_published.py [table7 | studies]
"""

import sys
import tempfile
from contextlib import redirect_stderr
from io import StringIO
from pathlib import Path

import pandas as pd

from seasam.impacts.shocks import Shock
from seasam.stages.impacts.stored import model_of
from seasam.stages.place.project import describe_place, write_place

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support import REFERENCE, ROOT, build

BOROUGHS = {"AWCA": "02016", "AEB": "02013", "LPB": "02164", "BBB": "02060", "DCA": "02070", "KIB": "02150"}
# The start of a study's name; its areas and nearest year; the species that it shocks; and whether plants are in it.
# The studies' summaries count their counties and do not name them, so these are the coast of each sanctuary.
STUDIES = {
    "Channel Islands": ("06079 06083 06111 06037 06059", 2012, "", False),
    "Gulf of the Farallones": ("06023 06045 06097 06041 06075 06001 06013 06081 06087 06053", 2012, "", False),
    "Monterey Bay": ("06045 06097 06041 06075 06001 06013 06081 06087 06053 06079 06083 06111", 2012, "", False),
    "IO-PAC": ("CA OR WA", 2012, "Sablefish", True),
    "SEAMaine": ("ME", 2019, "Lobster", False),
}
IOPAC_LANDED = 0.5


def table7() -> pd.DataFrame:
    """Each estimate over the published figure."""
    key = ["measure", "kind"]
    published = pd.read_csv(ROOT / "raw/control_totals.csv").groupby(["region", *key])["value"].sum()
    ratios = {}
    for borough, area in BOROUGHS.items():
        project = describe_place([area], 2014)
        totals = project.sources["control_totals"]
        ours = totals[totals["region"] == project.fleets.region].set_index(key)["value"]
        ratios[borough], ratios[f"{borough} ours"] = ours / published[borough], ours
    table = pd.DataFrame(ratios).drop(index="government_revenue")
    together = table.filter(like="ours").sum(axis=1) / published[list(BOROUGHS)].groupby(key).sum()
    return table[list(BOROUGHS)].assign(all=together).dropna()


def _per_dollar(areas: str, year: int, species: str, with_plants: bool, direct: float) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder, redirect_stderr(StringIO()):
        project = describe_place(areas.split(), year)
        write_place(Path(folder), project)
        stages = build(Path(folder), "impacts")
    model, region = model_of(stages["mrsam"] | stages["impacts"]), project.fleets.region
    targets = model.targets()
    targets = targets[(targets["region"] == region) & (targets["version"] != "gear")]
    targets = targets[targets["account"].str.startswith(species)]
    harvest = IOPAC_LANDED / direct if with_plants else 1.0
    shocks = []
    for kind, part in (("fishing", harvest), ("processing", 1 - harvest)):
        ours = targets[targets["kind"] == kind]
        shocks += [
            Shock(region, row.account, part * row.baseline / ours["baseline"].sum()) for row in ours.itertuples()
        ]
    effects = model.run([each for each in shocks if each.amount]).summary.set_index(["region", "measure"])["total"]
    return effects[region][["output", "value_added", "employment"]].to_dict()


def studies() -> pd.DataFrame:
    """Output and value added per direct dollar, and jobs per million."""
    published, rows = pd.read_csv(REFERENCE / "data/us-counties/published_impacts.csv"), {}
    for start, case in STUDIES.items():
        ours = published[published["study"].str.startswith(start)]
        found = _per_dollar(*case, ours["direct_usd"].iloc[0] / 1e6)
        for each in ours.itertuples():
            theirs = [each.output_usd, each.value_added_usd, each.jobs * 1e6]
            for (measure, value), total in zip(found.items(), theirs, strict=True):
                rows[each.study, measure] = {"seasam": value, "published": total / each.direct_usd}
    return pd.DataFrame(rows).T.dropna()


if __name__ == "__main__":
    for part in sys.argv[1:] or ["table7", "studies"]:
        print({"table7": table7, "studies": studies}[part]().round(2).to_string(), end="\n\n", flush=True)
