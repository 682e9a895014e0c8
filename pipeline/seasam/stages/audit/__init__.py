"""The contracts and the database."""
