"""A project folder: making, locking and upgrading it, and keeping its last good outputs."""
