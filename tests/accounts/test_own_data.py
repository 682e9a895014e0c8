import json
import re
import shlex
import subprocess
import sys

import duckdb
import numpy as np
import pandas as pd
import pytest

import example_region as example
from own_data_guide import FILES, GUIDE
from seasam import SeasamError
from seasam.recompute import Graph
from support import build, edit


@pytest.mark.slow
def test_the_guide_takes_a_full_size_export_and_pacfin_tickets_to_results(tmp_path):
    truth = example.write_downloads(tmp_path / "downloads")
    assert truth["payer"].nunique() > 950
    script = "\n".join([f'seasam() {{ {shlex.quote(sys.executable)} -m seasam "$@"; }}', *GUIDE])
    done = subprocess.run(["bash", "-ec", script], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    project = tmp_path / "newport"
    assert "in the 536 scheme" in done.stderr
    assert "tickets.csv" in done.stdout

    outcomes = [
        each for path in (project / "interim/contracts").glob("*.json") for each in json.loads(path.read_text())
    ]
    assert {each["status"] for each in outcomes} == {"passed"}
    assert {"accounts", "tickets", "ledger", "balanced", "calibration", "results"} <= {
        re.split(r"[/.]", each["contract"])[-2] for each in outcomes
    }
    sam = pd.read_csv(project / "outputs/sam/sam.csv", index_col=0)
    output = sam.sum(axis=1)
    np.testing.assert_allclose(output, sam.sum(axis=0), rtol=1e-9)
    assert output[["Trawl fishing", "Crab fishing", "Line fishing"]].tolist() == pytest.approx([18, 14, 8])
    assert output[["Trawl processing", "Crab processing"]].tolist() == pytest.approx([18 * 2.2, 14 * 1.6])
    assert not {"Fishing", "Seafood Processing"} & set(sam.index)
    assert output["Construction"] == pytest.approx(truth.query("52 <= payer <= 64")["value"].sum(), rel=1e-5)
    jobs = pd.read_csv(project / "outputs/sam/accounts.csv", index_col=0)["jobs"]
    assert jobs["Crab fishing"] == pytest.approx((30e6 * 0.3 / 50_000 + 30e6 * 0.05 / 30_000) * 14 / 40)

    rates = pd.read_csv(project / "outputs/cge/fishery_parameters.csv", index_col=0)["q"]
    assert rates.to_dict() == pytest.approx({"trawl": 0.12 / 0.45, "crab": 0.25, "line": 14 * 0.07 / 1.07 / 3})
    results = pd.read_csv(project / "outputs/cge/results.csv")
    assert len(results) == 16
    assert (results["max_residual"] < 1e-8).all()
    assert ((results["rent"] > 0) & (results["effort_pct"] < 0)).all()

    with duckdb.connect(project / "outputs/seasam.duckdb", read_only=True) as database:
        lineage = database.execute("FROM lineage").df()
    used = lineage.set_index("ref").loc[Graph(lineage).behind(["model:calibrated"])]
    defaults = {"fleet_costs", "plant_costs", "margins", "elasticities", "assumptions", "export_demand"}
    assert {ref.split(":")[1] for ref in used.index if ref.startswith("source:")} == {"base_year", "quota", *defaults}
    assert set(used.filter(like="source:assumptions", axis=0)["label"]) == {"openness_cut", "stock"}
    assert pd.read_csv(project / "outputs/replication.csv").empty


@pytest.mark.slow
def test_reports_and_surveys_take_the_place_of_the_defaults(newport):
    production = [
        ("OR", code, 3_000_000) for code in ("DOVR", "SABL", "PWHT", "PSHP", "CHNK", "ALBC") for _ in range(5)
    ]
    rows = [
        f"2016,F{at},{code},{area},{dollars}"
        for at, (area, code, dollars) in enumerate([*production, ("WA", "SABL", 9)])
    ]
    newport.add("plants.csv", "\n".join(["year,processor_code,species_code,area_of_processing,wholesale_value", *rows]))
    newport.add(
        "vessels.csv",
        "Vessel,Class,Revenue,Crew,Fuel\nSECRET1,Big,600,200,30\nSECRET2,Big,400,200,70\nSECRET3,Small,100,50,\n",
    )
    # A stated share must not override the survey.
    edit(newport.folder, "raw/our_region.csv", r"\Z", "labor_share,crab,,0.1,Stated before the survey\n")
    classes = "{Trawl: Big, Crabbers: Big, Hook and Line: Small, Other Gear: Small}"
    newport.configure(
        FILES["config/config.yaml"]
        + "fishery:\n  processor_reports: {NEWPORT: {source: plants, areas: [OR]}}\n"
        + f"  vessel_survey: {{source: vessels, classes: {classes}}}\n"
    )
    stages = build(newport.folder, "catalog", "calibration", contracts=True)
    cells = stages["ledger"]["cells"].set_index(["receiver", "payer"])["value"]
    assert cells["Labor", "Crab fishing"] == pytest.approx(14 * 0.4)
    assert cells["Wholesale Trade-C", "Crab fishing"] == pytest.approx(14 * 0.1 * 0.1525)
    assert cells["Capital", "Line fishing"] == pytest.approx(8 * 0.5)
    wholesale = stages["ledger"]["products"].groupby("species")["wholesale"].sum()
    assert wholesale[["Flatfish", "Sablefish", "Ocrab"]].tolist() == pytest.approx([15, 15, 14 * 1.6])
    assert stages["ledger"]["processor_fates"].set_index("fate")["row_count"].to_dict() == {
        "another area": 1,
        "kept": 30,
    }
    assert not any("SECRET" in table.to_csv() for table in stages["ledger"].values())


def test_alaska_s_figures_never_fill_a_gap_elsewhere(newport):
    for name, message in [
        ("resident_owners", "no row gives resident_owners for 'fishing' in NEWPORT"),
        ("markup", "is landed in NEWPORT, but has no processing output there"),
    ]:
        edit(newport.folder, "raw/our_region.csv", f"^{name},.*\n", "")
        with pytest.raises(SeasamError, match=message):
            build(newport.folder, "ledger")


def test_an_awkward_export_reaches_the_model(newport):
    flows = example.economy(step=25)
    # It has no seafood processing, no proprietors, and visitors' spending as a negative import.
    flows = flows.replace({"receiver": {93: 92, 3093: 3092, 6001: 7001}, "payer": {93: 92, 3093: 3092, 6001: 7001}})
    visitors = [(28001, 10009, 15051, 3529, -3.0), (14001, 10009, 15011, 0, 3.0), (14001, 28001, 15011, 0, -3.0)]
    flows = pd.concat([flows.replace({"commodity": {3093: 3092}}), pd.DataFrame(visitors, columns=example.COLUMNS)])
    newport.add(example.write_gams_blocks(flows, newport.folder / "raw/blocks.zip").name)
    edit(newport.folder, "config/config.yaml", r"(?s)sam: detail.*commodity_exports$", "sam: blocks\n      scheme: 536")
    stages = build(newport.folder, "results", contracts=True)
    assert stages["balanced"]["cells"].query("payer == 'Miscellaneous-C'")["value"].item() == pytest.approx(-3)
    assert stages["balanced"]["summary"]["share_moved"].item() < 1e-8


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (r"(?s)^accounts:.*?(?=^tickets)", "", "names no accounts for 'NEWPORT'.*seasam bea"),
        (r"\[tickets\]", "[]", "names no tickets for 'NEWPORT'"),
    ],
)
def test_a_region_with_no_files_and_no_public_figures_is_refused(newport, old, new, message):
    edit(newport.folder, "config/config.yaml", old, new)
    with pytest.raises(SeasamError, match=message):
        build(newport.folder, "sources")


def test_plants_may_buy_less_than_is_landed_and_jobs_may_follow_value(newport):
    stated = "fish_bought,,,30,\njobs_per_million,fishing,,8,\njobs_per_million,fishing,Ocrab,12,\n"
    edit(newport.folder, "raw/our_region.csv", r"\Z", stated)
    ledger = build(newport.folder, "ledger", contracts=True)["ledger"]
    cells = ledger["cells"].set_index(["receiver", "payer"])["value"]
    assert cells["Crab fishing-C", "Crab processing"] == pytest.approx(14 * 30 / 40)
    assert cells["Crab fishing-C", "Rest of the world"] == pytest.approx(14 * 10 / 40)
    assert cells["Crab processing", "Crab processing-C"] == pytest.approx(14 * 30 / 40 * 1.6)
    jobs = ledger["accounts"].groupby("sam_account")["jobs"].sum()
    assert jobs[["Crab fishing", "Trawl fishing"]].tolist() == pytest.approx([14 * 12, 18 * 8])


def test_raw_fish_is_traded_where_a_team_has_a_figure(newport):
    edit(newport.folder, "raw/our_region.csv", r"\Z", "traded_share,crab,,0.25,\n")
    cells = build(newport.folder, "ledger")["ledger"]["cells"].query("receiver == 'Rest of the world'")
    assert cells.set_index("payer")["value"].filter(like="fishing-C").to_dict() == pytest.approx(
        {"Crab fishing-C": 3.5}
    )
