"""`seasam check`: bring the stages up to date, and run every contract on them."""

from __future__ import annotations

from pathlib import Path

from seasam.audit.contracts import Outcome, run_contract
from seasam.errors import SeasamError
from seasam.project import BUNDLE
from seasam.project.defaults import located
from seasam.stages.settings import read_settings
from seasam.tables import read_stored
from seasam.workflow.launch import run_quietly

CONTRACTS = Path("config/contracts")
BUILD = "Every stage can be built"


def _outcomes(folder: Path, contract: Path) -> list[Outcome]:
    try:
        tables = read_stored(folder / "interim" / contract.stem)
        return run_contract(located(folder, contract.as_posix()), tables, read_settings(folder).accept)
    except SeasamError as error:
        return [Outcome(contract.as_posix(), "The contract can be read", "", "could not run", str(error))]


def check_project(folder: Path, cores: int | None) -> list[Outcome]:
    """Every rule's outcome. Contracts that have passed before are run again, on the tables as they are now."""
    run = run_quietly(folder, ["check_contracts"], cores, ["--keep-going"])
    names = {path.name for home in (folder, BUNDLE) for path in (home / CONTRACTS).glob("*.yaml")}
    contracts = [CONTRACTS / name for name in sorted(names) if located(folder, (CONTRACTS / name).as_posix()).is_file()]
    outcomes: list[Outcome] = []
    for contract in contracts:
        # A run withdraws the passes that it outdates, but one that could not start has withdrawn none.
        passed = (folder / "interim/contracts" / f"{contract.stem}.json").is_file()
        broken = any(line.startswith((contract.as_posix(), str(contract))) for line in run.problems)
        if (passed or broken) and (run.started or not run.problems):
            outcomes += _outcomes(folder, contract)
        elif run.problems:
            why = "an earlier fault stopped the run, or the stage was not asked for"
            outcomes.append(Outcome(contract.as_posix(), "All rules", "", "not reached", why))
    explained = {line for outcome in outcomes for line in outcome.message().splitlines()}
    if others := [line for line in run.problems if line not in explained]:
        outcomes.insert(0, Outcome("workflow", BUILD, "", "could not run", "\n".join(others)))
    return outcomes
