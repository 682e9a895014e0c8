"""Faults that balance, planted in a team's own region. Each must stop the run, unless the config accepts it."""

import pandas as pd
import pytest

from seasam import SeasamError
from seasam.audit.contracts import require_passed, run_contract
from seasam.audit.oddities import Accepted
from seasam.cli.sources import sources
from support import build, edit, seasam


def change_table(project, name, change):
    change(pd.read_csv(project.folder / "raw" / name)).to_csv(project.folder / "raw" / name, index=False)
    project.add(name)


def mistype_the_main_port(project):
    ports = ["DPO" if at % 11 == 0 else "NEW" for at in range(320)]
    change_table(project, "tickets.csv", lambda rows: rows.assign(PACFIN_PORT_CODE=ports))
    edit(project.folder, "config/maps/ports.csv", '"NEW,', '"NWE,')


def stated(old, new):
    return lambda project: edit(project.folder, "raw/our_region.csv", old, new)


def jobs_times(factor):
    def scale(rows):
        return rows.assign(**rows.filter(like="Employment") * factor)

    return lambda project: change_table(project, "Industry Detail.csv", scale)


def added_as_of_2019(project):
    sources(project.folder, add=[project.folder / "raw/Detail IxC SAM.zip"], year=2019)


def named_for_2015(project):
    (project.folder / "raw/Industry Detail.csv").rename(project.folder / "raw/Lincoln_2015_industries.csv")
    project.add("Lincoln_2015_industries.csv", source="industry_detail")


def later_than_its_scheme(project):
    edit(project.folder, "config/config.yaml", "^year: 2016", "year: 2019")
    edit(project.folder, "raw/sources.yaml", "year: 2016", "year: 2019")


def case(plant, stage, oddities, shown, name, slow=False):
    return pytest.param(plant, stage, oddities, shown, id=name, marks=[pytest.mark.slow] * slow)


MARKUP = ["markup", "wholesale_against_landings", "processing_size", "pay_per_job"]
FAULTS = [
    case(
        mistype_the_main_port, "ledger", ["landings_against_accounts"], "landed_over_accounts=0.12", "a mistyped port"
    ),
    case(stated("^markup,,,2.2", "markup,,,22"), "ledger", MARKUP, r"markup=22, stated_in=raw/our_region", "markup 22"),
    case(stated("^markup,,,2.2", "markup,,,220"), "ledger", MARKUP, "smaller than the whole", "markup 220", True),
    case(stated("Ocrab,1.6", "Ocrab,16"), "ledger", MARKUP, "species=Ocrab, markup=16", "one markup", True),
    case(stated("47000", "47"), "calibration", ["income_per_head"], "population=47,", "population in thousands", True),
    case(jobs_times(1 / 60), "ledger", ["pay_per_job"], r"dollars_a_job=\d\.\d+e\+06", "millions a job", True),
    case(jobs_times(125), "ledger", ["pay_per_job"], r"dollars_a_job=\d{3}\.", "hundreds a job", True),
    case(added_as_of_2019, "accounts", ["export_year"], "sources.yaml, year=2019, base_year=2016", "a stated year"),
    case(named_for_2015, "accounts", ["export_year"], "name, year=2015", "a year in the name", True),
    case(later_than_its_scheme, "accounts", ["export_year"], "536 scheme, year=2017", "a scheme that had ended", True),
]


@pytest.mark.parametrize(("plant", "stage", "oddities", "shown"), FAULTS)
def test_a_fault_is_caught_unless_it_is_accepted(newport, plant, stage, oddities, shown):
    plant(newport)
    tables, contract = build(newport.folder, stage)[stage], newport.folder / f"config/contracts/{stage}.yaml"
    with pytest.raises(SeasamError, match=rf"(?s){shown}.*accept:\n +- {{oddity: "):
        require_passed(run_contract(contract, tables))
    require_passed(run_contract(contract, tables, [Accepted(oddity=each, reason="We checked it") for each in oddities]))


@pytest.mark.slow
def test_the_date_of_a_download_is_not_the_year_of_its_data(newport):
    (newport.folder / "raw/Industry Detail.csv").rename(newport.folder / "raw/industries 2024-03-01.csv")
    newport.add("industries 2024-03-01.csv", source="industry_detail")
    assert set(build(newport.folder, "accounts")["accounts"]["years"]["year"]) == {2016}


@pytest.mark.slow
def test_a_run_goes_on_past_an_accepted_oddity_and_says_why(newport):
    stated("Ocrab,1.6", "Ocrab,11")(newport)
    accept = "accept:\n  - {oddity: markup, where: {species: Ocrab}, reason: The crab is sold live in Asia}\n"
    edit(newport.folder, "config/config.yaml", r"\Z", accept)
    done = seasam("run", newport.folder, "--cores", 1, "--", "interim/contracts/ledger.json")
    assert done.returncode == 0, done.stderr
    assert "the config accepts that: The crab is sold live in Asia" in done.stdout + done.stderr
