"""Jobs mark their lines, so that `seasam run` can pick them out of Snakemake's."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from seasam.errors import SeasamError

PROGRESS, PROBLEM = "seasam: ", "seasam error: "


def tell(mark: str, message: object) -> None:
    # One write, so that the lines of jobs that run side by side do not mix.
    sys.stderr.write("".join(f"{mark}{line}\n" for line in str(message).splitlines()))
    sys.stderr.flush()


@contextmanager
def stopping_clearly() -> Iterator[None]:
    try:
        yield
    except (SeasamError, OSError) as error:
        tell(PROBLEM, error)
        raise SystemExit(1) from None
