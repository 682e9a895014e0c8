"""The multi-regional SAMs."""
