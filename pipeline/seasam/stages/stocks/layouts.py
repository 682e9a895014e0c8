"""The sources of the stock estimates. A stock's own series has free headers, and is read by ``stock_series``."""

from __future__ import annotations

from seasam.sources.layouts.common import STATEMENTS, Layout, figures
from seasam.tables import Column

LAYOUTS: dict[str, Layout] = {
    "berck_johns": figures("name", Column("year", optional=True)),
    "berck_johns_results": STATEMENTS,
}
