"""outputs/seasam.duckdb: every stage's tables, and one graded lineage across them."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import duckdb
import pandas as pd

from seasam import FORMAT_VERSION, __version__
from seasam.audit.stored import quoted
from seasam.lineage import graded

Stages = Mapping[str, Mapping[str, pd.DataFrame]]
# Most tables are small, and each takes at least one block.
BLOCK_BYTES = 16384


def joined_lineage(stages: Stages) -> pd.DataFrame:
    parts = [tables["lineage"] for tables in stages.values() if "lineage" in tables]
    return pd.concat(parts, ignore_index=True).drop_duplicates("ref")


def write_database(path: Path, stages: Stages, extra: Mapping[str, pd.DataFrame]) -> None:
    """One schema a stage; ``about``, ``lineage`` and the ``extra`` tables go in the main one."""
    about = pd.DataFrame({"format_version": [FORMAT_VERSION], "seasam_version": [__version__]})
    main = {"about": about, "lineage": graded(joined_lineage(stages)), **extra}
    tables = {("main", name): table for name, table in main.items()}
    tables |= {
        (stage, name): table for stage, own in stages.items() for name, table in own.items() if name != "lineage"
    }
    try:
        with duckdb.connect(path, config={"threads": 1, "default_block_size": BLOCK_BYTES}) as database:
            database.begin()
            for (schema, name), table in tables.items():
                database.register("incoming", table)
                database.execute(f"CREATE SCHEMA IF NOT EXISTS {quoted(schema)}")
                database.execute(f"CREATE TABLE {quoted(schema, name)} AS FROM incoming")
            database.commit()
            # Closing would do this too, but would keep quiet about a full disk.
            database.execute("CHECKPOINT")
    except (duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
        Path(f"{path}.wal").unlink(missing_ok=True)
        raise OSError(str(error).splitlines()[0]) from error
