"""A project for any US fishing place, and what its results rest on."""
