"""The catalog of inputs, and the checks of the SAM's sources."""
