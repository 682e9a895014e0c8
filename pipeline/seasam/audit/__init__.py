"""Where a number came from, whether the outputs are what the inputs produce, and what changed."""

from seasam.audit.changes import diff
from seasam.audit.manifest import verify
from seasam.audit.trace import Lineage
from seasam.public import guard

__all__ = ["Lineage", "diff", "verify"]
guard(globals())
