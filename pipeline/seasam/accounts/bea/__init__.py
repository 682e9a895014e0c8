"""BEA's input-output tables, cut to the source that the stand-in accounts read."""
