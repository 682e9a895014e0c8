"""The only code that opens a user's file, and the writers of ours."""

from seasam.tables.columns import Column, read_table
from seasam.tables.containers import zip_members
from seasam.tables.documents import read_yaml
from seasam.tables.grid import read_grid
from seasam.tables.store import csv_text, read_stored, write_csv, write_json, write_stored

__all__ = [
    "Column",
    "csv_text",
    "read_grid",
    "read_stored",
    "read_table",
    "read_yaml",
    "write_csv",
    "write_json",
    "write_stored",
    "zip_members",
]
