"""What the Snakefile needs to lay out the jobs. Bad settings stop the run here, before any job starts."""

from __future__ import annotations

import hashlib
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from seasam.audit.manifest import LARGEST_HASHED_AT_START, files_in, versions
from seasam.errors import SeasamError, suggest
from seasam.project.folder import CONFIG
from seasam.sources.catalog import Catalog, checksum
from seasam.stages.cge.grid import read_grid
from seasam.stages.settings import Settings
from seasam.strict import parse
from seasam.tables.documents import read_yaml
from seasam.tables.text import read_bytes
from seasam.workflow import BUNDLE, PROBLEM, marked


@contextmanager
def stopping_clearly() -> Iterator[None]:
    try:
        yield
    except (SeasamError, OSError) as error:
        sys.stderr.write(marked(PROBLEM, error))
        raise SystemExit(1) from None


def _fingerprint() -> str:
    """A hash of the package's code and its libraries' versions, so that an upgrade reruns every job."""
    package, digest = Path(__file__).parents[1], hashlib.sha256(str(versions()).encode())
    for file in sorted(package.rglob("*.*")):
        if file.is_file() and not {"__pycache__", "bundle"} & set(file.relative_to(package).parts):
            digest.update(file.read_bytes())
    return digest.hexdigest()[:16]


def _overridden(settings: dict[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    for key, value in overrides.items():
        both = isinstance(value, Mapping) and isinstance(settings.get(key), dict)
        settings[key] = _overridden(settings[key], value) if both else value
    return settings


class Plan:
    """The project in the working directory. ``overrides`` is what Snakemake's ``--config`` was given."""

    def __init__(self, overrides: Mapping[str, Any]) -> None:
        with stopping_clearly():
            self.settings = parse(Settings, _overridden(read_yaml(CONFIG), overrides), str(CONFIG))
            self.grid = read_grid(Path(self.settings.cge.scenarios))
            self.catalog = Catalog.load(Path("raw"))
            for source in self.catalog.sources:
                read_bytes(self.catalog.path(source), 0)
                if self.catalog.path(source).stat().st_size <= LARGEST_HASHED_AT_START:
                    self.catalog.verified(source)
        self._fingerprint = _fingerprint()

    def job(self, module: str) -> str:
        """Names the module of ``seasam.workflow.jobs`` whose function, named as the rule, does the work."""
        return f"{module}@{self._fingerprint}"

    def raw(self, *sources: str) -> list[str]:
        with stopping_clearly():
            return [self.catalog.path(source).as_posix() for source in sources]

    def files(self, *paths: str) -> list[str]:
        """Files of the project that must be there."""
        with stopping_clearly():
            for path in paths:
                read_bytes(Path(path), 0)
        return list(paths)

    def maps(self, *names: str) -> list[str]:
        return self.files(*(f"config/maps/{name}.csv" for name in names))

    def config_files(self) -> list[str]:
        return files_in(Path(), [CONFIG.parent, self.settings.cge.scenarios])

    def contracts(self, stages: Sequence[str]) -> list[str]:
        """The stages' contracts. One that is named for no stage would never run, so it is refused."""
        folder = CONFIG.parent / "contracts"
        known = sorted({*(f"{stage}.yaml" for stage in stages), *(path.name for path in (BUNDLE / folder).iterdir())})
        with stopping_clearly():
            for path in map(Path, files_in(Path(), [folder])):
                if path.suffix in (".yaml", ".yml") and path.name not in known:
                    raise SeasamError(
                        f"{path} is named for no stage. Put its rules in one's file. {suggest(path.name, known)}"
                    )
        return self.files(*(f"{folder.as_posix()}/{stage}.yaml" for stage in stages))

    def pin_inputs(self, rules: Iterable[Any]) -> None:
        """Make each job depend on the content of its files in raw/ and config/.

        Snakemake goes by dates, and so would miss a file that is replaced by an older one.
        """
        pinned = {self.catalog.path(source).as_posix(): entry.sha256 for source, entry in self.catalog.sources.items()}
        for rule in rules:
            files = [
                str(path) for path in rule.input if not callable(path) and str(path).startswith(("raw/", "config/"))
            ]
            rule.set_params(pins=[pinned.get(path) or checksum(Path(path)) for path in files if Path(path).is_file()])
