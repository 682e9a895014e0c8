"""What the Snakefile needs to lay out the jobs. Bad settings stop the run here, before any job starts."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from threading import Lock
from typing import Any

from snakemake.exceptions import WorkflowError

from seasam.audit.contracts import accepted_by_stage
from seasam.audit.manifest import LARGEST_HASHED_AT_START, files_in, versions
from seasam.errors import SeasamError, suggest
from seasam.project import BUNDLE, PACKAGE, upgrade
from seasam.project.defaults import located
from seasam.project.folder import CONFIG
from seasam.project.marks import PROBLEM, PROGRESS, stopping_clearly, tell
from seasam.project.outputs import LISTING
from seasam.sources.catalog import checksum
from seasam.stages.catalog import Catalog
from seasam.stages.cge.grid import read_grid
from seasam.stages.settings import Settings
from seasam.strict import parse
from seasam.tables.documents import read_yaml
from seasam.tables.text import read_bytes
from seasam.workflow.guard import Guard, clear_the_way
from seasam.workflow.worker import Order, attempt, explained


def _fingerprint() -> str:
    """A hash of the package's code and its libraries' versions, so that an upgrade reruns every job."""
    digest = hashlib.sha256(str(versions()).encode())
    for file in sorted(PACKAGE.rglob("*.*")):
        if file.is_file() and not {"__pycache__", "bundle"} & set(file.relative_to(PACKAGE).parts):
            digest.update(file.read_bytes())
    return digest.hexdigest()[:16]


def _overridden(settings: dict[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    for key, value in overrides.items():
        both = isinstance(value, Mapping) and isinstance(settings.get(key), dict)
        settings[key] = _overridden(settings[key], value) if both else value
    return settings


def rule_files(first: Sequence[str], last: Sequence[str]) -> list[str]:
    """Every file in rules/. Those that are not named here come after the ``first``, and before the ``last``."""
    others = sorted({path.stem for path in (BUNDLE / "rules").glob("*.smk")} - {*first, *last})
    return [f"rules/{name}.smk" for name in (*first, *others, *last)]


class Plan:
    """The project in the working directory, from the Snakefile's guard, ``config`` and ``rules``.

    Each rule file adds to ``stages``, which have contracts, and to ``published``, the outputs that users receive.
    """

    def __init__(self, guard: Guard, config: Mapping[str, Any], rules: Any) -> None:
        self.stages: list[str] = []
        self.published: list[str] = []
        # Each optional target, and whether it is part of this run.
        self.optional: dict[str, bool] = {}
        self._rules, self._functions = rules, list[str]()
        self._checking, self._clearing = Lock(), Lock()
        self._guard = guard
        overrides = {key: value for key, value in config.items() if key != "targets"}
        with stopping_clearly():
            self.settings = parse(Settings, _overridden(read_yaml(CONFIG), overrides), str(CONFIG))
            self.grid = read_grid(Path(self.settings.cge.scenarios))
            self.catalog = Catalog.load(Path("raw"))
            for source in self.catalog.sources:
                read_bytes(self.catalog.path(source), 0)
                if self.catalog.path(source).stat().st_size <= LARGEST_HASHED_AT_START:
                    self.catalog.verified(source)
            if self._guard.leads_a_run and upgrade.due(Path()):
                tell(PROGRESS, "Corrections to this project's default files are available: run `seasam upgrade`.")
        self._fingerprint = _fingerprint()

    def wanted(self, target: str) -> bool:
        """An optional target joins the run when it is asked for, and stays current once its stage has been built."""
        asked = any(target in Path(each).parts[-3:] or each.endswith(f"_{target}") for each in self._guard.requested)
        return self.optional.setdefault(target, asked or Path("interim", target).is_dir())

    def reached_by(self, target: str) -> Callable[[Any], list[str]]:
        """The input of an optional target's rule. Reached by way of another rule, it was not seen in time."""

        def manifest(_: Any) -> list[str]:
            if not self.optional[target]:
                tell(PROBLEM, f"Name '{target}' on the command line, or add `targets: [{target}]` to the config.")
                raise SystemExit(1)
            return list(map(str, self._rules.write_manifest.output))

        return manifest

    def raw(self, *sources: str) -> list[str]:
        with stopping_clearly():
            return [self.catalog.path(source).as_posix() for source in sources]

    def files(self, *paths: str) -> list[str]:
        """Files of the project that must be there. The package supplies those that are newer than the project."""
        with stopping_clearly():
            found = [located(Path(), path) for path in paths]
            for path in found:
                read_bytes(path, 0)
        return [path.as_posix() for path in found]

    def maps(self, *names: str) -> list[str]:
        return self.files(*(f"config/maps/{name}.csv" for name in names))

    def own_files(self) -> list[str]:
        """Every input that lies in the project."""
        raw = [path for path in self.raw(*self.catalog.sources) if not Path(path).is_relative_to(BUNDLE)]
        return ["raw/sources.yaml", *raw, *files_in(Path(), [CONFIG.parent, self.settings.cge.scenarios])]

    def contracts(self) -> dict[str, str]:
        """Each stage's contract. One that is named for no stage would never run, so it is refused."""
        folder = CONFIG.parent / "contracts"
        known = sorted(
            {*(f"{stage}.yaml" for stage in self.stages), *(path.name for path in (BUNDLE / folder).iterdir())}
        )
        with stopping_clearly():
            for path in map(Path, files_in(Path(), [folder])):
                if path.suffix in (".yaml", ".yml") and path.name not in known:
                    raise SeasamError(
                        f"{path} is named for no stage. Put its rules in one's file. {suggest(path.name, known)}"
                    )
        return {stage: self.files(f"{folder.as_posix()}/{stage}.yaml")[0] for stage in self.stages}

    def accepted(self, contracts: Mapping[str, str]) -> dict[str, list[dict[str, Any]]]:
        with stopping_clearly():
            by_stage = accepted_by_stage(contracts, self.settings.accept)
        return {stage: [each.model_dump() for each in accepted] for stage, accepted in by_stage.items()}

    def folder(self, path: str) -> str:
        """The output by which a rule declares a folder under outputs/, in which users may keep files of their own."""
        return f"{path}/{LISTING}"

    def job(self, function: str, *, light: bool = False) -> Callable[[Any], dict[str, Any]]:
        """A rule's ``job`` parameter. ``function`` is ``STAGE.RULE``, for the function RULE in stages/STAGE/jobs.py.

        It holds hashes of the code and of the rule's files in raw/ and config/. Snakemake goes by dates, and so
        would miss a file that is replaced by an older one. A ``light`` job is done in Snakemake's own process; no
        model is, since the number of threads, and so the last digit, is not fixed there.
        """
        self._functions.append(function)
        pinned = {self.catalog.path(source).as_posix(): entry.sha256 for source, entry in self.catalog.sources.items()}

        def described(wildcards: Any) -> dict[str, Any]:
            paths = (each(wildcards) if callable(each) else each for each in self._rule(function).input)
            files = [path for path in map(str, paths) if not path.startswith(("interim/", "outputs/"))]
            pins = [pinned.get(path) or checksum(Path(path)) for path in files]
            return {"function": function, "light": light, "code": self._fingerprint, "pins": pins}

        return described

    def _rule(self, function: str) -> Any:
        return getattr(self._rules, function.partition(".")[2])

    def made_from(self) -> dict[str, list[str]]:
        """The inputs of each output of the rules so far, those with wildcards apart."""
        made = {f"interim/contracts/{stage}.json": [f"interim/{stage}"] for stage in self.stages}
        for function in self._functions:
            with suppress(WorkflowError):  # The rule that is being read is not there yet.
                rule = self._rule(function)
                if not any(map(callable, rule.input)):
                    made |= {str(path): list(map(str, rule.input)) for path in rule.output if "{" not in str(path)}
        return made

    def work(self, input: Any, output: Any, params: Any, wildcards: Any, threads: int, log: Any) -> None:
        """The body of every rule."""
        order = Order.of(params.job["function"], input, output, params, wildcards, threads, log)
        remade, failure = list(order.outputs.values()), None
        if self._guard.leads_a_run:
            # A run that begins with its sources has seconds to wait for their contract, and then jobs side by side.
            self._guard.workers.warm_up(2 if order.function.startswith("sources.") else 1)
        try:
            with self._clearing:
                published = list(map(str, self.published))
                clear_the_way(remade, self.made_from(), self.stages, published, self.settings.model_dump(mode="json"))
        except (SeasamError, OSError) as error:
            failure = explained(order, error)
        if failure is None and order.name == "check_stage":
            with self._checking:
                failure = self._guard.checker.attempt(order)
        elif failure is None:
            failure = attempt(order) if params.job["light"] else self._guard.workers.attempt(order)
        if failure is not None:
            tell(PROBLEM, failure)
            raise WorkflowError(f"{order.name} failed.")
