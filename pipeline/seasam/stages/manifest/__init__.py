"""The record of what went into a run and what came out."""
